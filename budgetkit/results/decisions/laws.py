"""The distribution of the measurand about the stated value, for each way of stating a result."""

import math
from typing import NamedTuple

import numpy as np

from budgetkit.methods import Method
from budgetkit.results.parts import Gum, MonteCarlo, Stated
from budgetkit.stats.arrays import Array
from budgetkit.stats.convolution import Convolution
from budgetkit.stats.student import coverage_factor, probability_below

_PER_DB = math.log(10) / 10


def one_sided_factor(probability: float, dof: float = math.inf) -> float:
    """The k below which t lies with this probability."""
    return math.copysign(coverage_factor(abs(2 * probability - 1), dof), probability - 0.5)


class StudentLaw(NamedTuple):
    """The scaled t of the GUM (JCGM 106, 7.2.3), which is normal for infinite degrees of freedom."""

    u: float
    dof: float

    def between(self, low: float, high: float) -> float:
        low, high = (-high, -low) if low > 0 else (low, high)  # keeps the digits of a far tail
        return probability_below(high / self.u, self.dof) - probability_below(low / self.u, self.dof)

    def quantile(self, probability: float) -> float:
        return one_sided_factor(probability, self.dof) * self.u

    def below(self, errors: Array) -> Array:
        from scipy.special import ndtr, stdtr

        return np.asarray(ndtr(errors / self.u) if math.isinf(self.dof) else stdtr(self.dof, errors / self.u))


class ExposureLaw(NamedTuple):
    """The relative change of exposure is normal on each side, with the standard deviations `up` and `down`.

    What falls at an exposure of zero or less lies below every level.
    """

    u: float
    up: float
    down: float

    def _below(self, level: float) -> float:
        if math.isinf(level):
            return float(level > 0)
        change = math.expm1(min(level * _PER_DB, 700))
        return probability_below(change / (self.up if change > 0 else self.down))

    def between(self, low: float, high: float) -> float:
        return self._below(high) - self._below(low)

    def below(self, errors: Array) -> Array:
        return np.array([self._below(level) for level in errors.tolist()])

    def quantile(self, probability: float) -> float:
        change = one_sided_factor(probability) * (self.up if probability > 0.5 else self.down)
        return math.log1p(change) / _PER_DB if change > -1 else -math.inf


class TabulatedLaw(NamedTuple):
    """A distribution function: rising `errors` at rising `probabilities`.

    It is that of the trials (JCGM 101, annex D), or else the one that `coverage.distribution` assumes.
    """

    u: float
    errors: Array
    probabilities: Array
    is_from_trials: bool

    def _below(self, error: float, is_included: bool) -> float:
        """Many trials can have one value, as counts do."""
        after = int(self.errors.searchsorted(error, "right" if is_included else "left"))
        if after in (0, len(self.errors)):
            return float(after > 0)
        return float(np.interp(error, self.errors[after - 1 : after + 1], self.probabilities[after - 1 : after + 1]))

    def between(self, low: float, high: float) -> float:
        return self._below(high, True) - self._below(low, False)

    def quantile(self, probability: float) -> float:
        return float(np.interp(probability, self.probabilities, self.errors))

    def below(self, errors: Array) -> Array:
        return np.interp(errors, self.errors, self.probabilities, left=0, right=1)


# Each has the standard uncertainty `u`, the probability `between` two errors or `below` each of many, and the error at
# a `quantile`.
Law = StudentLaw | ExposureLaw | TabulatedLaw


def assumed_law(stated: Stated, shape: Convolution) -> TabulatedLaw:
    """`shape` is in units of u, and gave the stated k."""
    errors, probabilities = shape.tabulated(stated.probability)
    return TabulatedLaw(stated.u, errors * stated.u, probabilities, is_from_trials=False)


def analytic_law(stated: Stated, gum: Gum) -> Law:
    """The law whose coverage interval is the stated one, where that does not come from trials."""
    if stated.method != Method.EXPOSURE or not stated.plus > 0:
        return StudentLaw(stated.u, gum.whole_dof if stated.method != Method.MONTE_CARLO else math.inf)
    z = coverage_factor(stated.probability)
    up = math.expm1(min(stated.plus * _PER_DB, 700))
    down = max(up, 1.0) if math.isnan(stated.minus) else -math.expm1(-stated.minus * _PER_DB)
    return ExposureLaw(stated.u, up / z, down / z)


def trials_law(
    value: float, stated: Stated, trials: MonteCarlo, quantiles: tuple[Array, Array], spare_u: float
) -> TabulatedLaw:
    """A CMC stretches the trials until their interval is the stated one. `spare_u` serves where they have no u."""
    probabilities, values = quantiles
    errors, stretch = values - value, 1.0
    if stated.is_raised_to_cmc:
        stretch = (stated.plus + stated.minus) / (trials.high - trials.low)
        errors = (values - trials.low) * stretch - stated.minus
    u = spare_u * stretch if math.isnan(stated.u) else stated.u
    return TabulatedLaw(u, errors, probabilities, is_from_trials=True)
