"""The typed parts of a `Result`. Numbers are unrounded and in its unit; NaN stands for "does not exist"."""

import math
from typing import Literal, NamedTuple

from budgetkit.methods import Method
from budgetkit.stats.arrays import Array

Verdict = Literal["agrees", "wider", "few-readings", "off-centre", "differs", "fit-not-checked"]
Cause = Literal["kink", "zero-sensitivity", "nonlinear", "shape", "correlation", "unknown"]
Band = Literal["interval", "k", "trials", "probability", "risk", "given"]


class Spread(NamedTuple):
    """`plus` and `minus` are the distances from the value to the ends of its coverage interval."""

    u: float
    k: float
    plus: float
    minus: float


class Stated(NamedTuple):
    """What the statement says: the figures of the first method, after any CMC, which raises u along with U.

    `plus` and `minus` are the distances from the value to `high` and `low`, and `expanded` is the longer one: U.
    `dof` are the effective degrees of freedom, which Monte Carlo does not have. `cmc` is 0 where there is none.
    `relative` is U as a fraction of the result's `relative_to`, or of its value where U is asked for in percent.
    """

    method: Method
    u: float
    k: float
    dof: float
    probability: float
    expanded: float
    plus: float
    minus: float
    low: float
    high: float
    cmc: float
    is_raised_to_cmc: bool
    relative: float


class Gum(NamedTuple):
    """By the law of propagation (JCGM 100, 5 and G.4), before any CMC. A k from t is taken at `whole_dof`."""

    u: float
    dof: float
    whole_dof: float
    k: float
    expanded: float
    probability: float
    u_first_order: float


class Histogram(NamedTuple):
    """`densities` has one number for each pair of neighbouring `edges`."""

    edges: Array
    densities: Array


class MonteCarlo(NamedTuple):
    """From the trials (JCGM 101, 7.6 and 7.7). `low` and `high` are the interval that the file asks for.

    `k` is half its width in units of u. `noise` is the standard error of its less certain end.
    """

    mean: float
    u: float
    k: float
    probability: float
    low: float
    high: float
    shortest_low: float
    shortest_high: float
    skewness: float
    excess_kurtosis: float
    noise: float
    trials: int
    seed: int
    is_adaptive: bool
    is_shortest: bool
    histogram: Histogram | None


class GumCheck(NamedTuple):
    """How the GUM interval, `low` to `high`, compares with that of the trials.

    `validated` is the test of JCGM 101, 8.2: the `gap` between the ends against the `tolerance`. It is None where the
    trials are too few to tell. `coverage` is the share of the trials inside the GUM interval.
    A verdict `is_tentative` where only the allowance for sampling noise keeps it from `differs`.
    Where the `verdict` is `differs`, `cause` is the likely one, and `culprit` the input or formula behind it, if any.
    `unchecked_fits` names the fits that the trials follow only to first order. With any, they confirm nothing.
    """

    low: float
    high: float
    validated: bool | None
    gap: float
    tolerance: float
    coverage: float
    verdict: Verdict
    is_tentative: bool = False
    cause: Cause | None = None
    culprit: str = ""
    unchecked_fits: tuple[str, ...] = ()


class WorstCase(NamedTuple):
    """The range of u over the open correlations. `widest` counts the inputs of the largest open set."""

    u_min: float
    u_max: float
    u_all_plus: float
    u_all_minus: float
    u_shifted: float
    bound: float
    widest: int


class Exposure(NamedTuple):
    """The interval in dB. `up` and `down` are the relative changes of exposure that give it.

    The four arrays have a number for each `Row.entry`.
    """

    probability: float
    plus: float
    minus: float
    up: float
    down: float
    reaches: Array
    factors: Array
    ups: Array
    downs: Array


class Risks(NamedTuple):
    """Shares of all items of a population (JCGM 106, 9.5): those that conform, and those that are judged wrongly.

    A false accept passes and does not conform. A false reject conforms and does not pass.
    """

    mean: float
    standard: float
    in_tolerance: float
    false_accept: float
    false_reject: float


class Estimate(NamedTuple):
    """A value with its standard and its expanded uncertainty."""

    value: float
    u: float
    expanded: float


class Comparison(NamedTuple):
    """The `difference` is the result less the `reference`. `over_expanded` and `over_u` divide it by its U and its u.

    `plus` and `minus` are the halves of its interval. Where they differ, the one that faces zero is taken for U.
    """

    name: str
    reference: Estimate
    difference: Estimate
    plus: float
    minus: float
    correlation: float
    over_expanded: float
    over_u: float
    is_of_exact_result: bool
    sigma_pt: float = math.nan

    @property
    def has_only_z(self) -> bool:
        """A participant who states no uncertainty would be judged by that of the reference alone, and mostly fail."""
        return self.is_of_exact_result and not math.isnan(self.sigma_pt)

    @property
    def en(self) -> float:
        return math.nan if self.has_only_z else self.over_expanded

    @property
    def zeta(self) -> float:
        return math.nan if self.has_only_z else self.over_u

    @property
    def z(self) -> float:
        """ISO 13528, 9.4."""
        return self.difference.value / self.sigma_pt

    @property
    def z_prime(self) -> float:
        """ISO 13528, 9.5: it allows for the uncertainty of the reference."""
        return self.difference.value / math.hypot(self.sigma_pt, self.reference.u)

    @property
    def is_z_acceptable(self) -> bool:
        """ISO 13528, 9.4.2."""
        return abs(self.z) <= 2 + 1e-9

    @property
    def agrees(self) -> bool | None:
        """|En| ≤ 1. None where there is no En."""
        return None if math.isnan(self.en) else abs(self.en) <= 1 + 1e-9


class Conformity(NamedTuple):
    """`outcome` is one of the four of ILAC-G8, 4.2.3. The result passes between the acceptance limits.

    `band` says what the guard band is: the stated `interval`, `k` times u, a quantile of the `trials`, or else
    whatever gives the `probability` or the `risk` that is asked for, or the amount that is `given`.
    `tur` is the test uncertainty ratio: the width of the limits over that of the stated interval. One limit has none.
    """

    decision: str
    outcome: str
    probability: float
    rule: str
    band: Band
    k: float
    low: float
    high: float
    accept_low: float
    accept_high: float
    tur: float = math.nan
    risks: Risks | None = None

    @property
    def can_pass(self) -> bool:
        return self.accept_low <= self.accept_high


class Grading(NamedTuple):
    """`name` is the first class that the value meets, if any."""

    name: str | None
    probabilities: dict[str, float]
