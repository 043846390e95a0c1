"""A second computation of the characteristic limits of ISO 11929, for a result that is linear in its gross value."""

from collections.abc import Callable
from statistics import NormalDist

from budgetkit.validation.example import Results

_ITERATIONS = 200


def limits_of(results: Callable[[float], Results], alpha: float = 0.05) -> dict[str, float]:
    """`results` gives the one result for a gross value. The detection limit is found by iteration, for β = 5 %."""
    ((name, at_one),) = results(1).items()
    slope = results(1_000_001)[name].nominal_value / 1e6 - at_one.nominal_value / 1e6

    def u_at(true_value: float) -> float:
        return float(results(1 + (true_value - at_one.nominal_value) / slope)[name].std_dev)

    limit = threshold = NormalDist().inv_cdf(1 - alpha) * u_at(0)
    for _ in range(_ITERATIONS):
        limit = threshold + NormalDist().inv_cdf(0.95) * u_at(limit)
    return {f"{name}.detection.threshold": threshold, f"{name}.detection.limit": limit}
