"""What a report shows of a consensus value."""

from enum import StrEnum
from typing import NamedTuple

from budgetkit.formula.units import Unit
from budgetkit.model.nodes import Axes, Axis
from budgetkit.stats.arrays import Array


class ConsensusMethod(StrEnum):
    MEAN = "mean"
    WEIGHTED_MEAN = "weighted-mean"
    DERSIMONIAN_LAIRD = "dersimonian-laird"
    PAULE_MANDEL = "paule-mandel"
    ALGORITHM_A = "algorithm-a"


class Consensus(NamedTuple):
    """The arrays have a row for each element over `others`. Those of the members have a column for each of them.

    All numbers are in `unit`, and all uncertainties are standard ones. What does not exist is NaN.
    """

    name: str
    of: str
    description: str
    method: ConsensusMethod
    along: Axis
    others: Axes
    unit: Unit
    is_included: Array
    members: Array
    members_u: Array
    deviations_u: Array
    value: Array
    u: Array
    chi_squared: Array
    tau: Array
    s: Array

    @property
    def dof(self) -> int:
        return int(self.is_included.sum()) - 1

    @property
    def excluded(self) -> list[str]:
        return [label for label, counts in zip(self.along.labels, self.is_included.tolist()) if not counts]
