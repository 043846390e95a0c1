"""The methods of propagation."""

from enum import StrEnum


class Method(StrEnum):
    """Each value is the spelling in files, options and results."""

    GUM = "gum"
    WORST_CASE = "worst-case"
    MONTE_CARLO = "monte-carlo"
    EXPOSURE = "exposure"

    @property
    def states_k_times_u(self) -> bool:
        return self in (Method.GUM, Method.WORST_CASE)
