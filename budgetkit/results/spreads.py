"""u, k and the interval that an output states, for all its elements and cases at once. Nothing else works out U."""

from typing import NamedTuple

import numpy as np

from budgetkit.engines.exposure import ExposureArrays
from budgetkit.stats.arrays import Array
from budgetkit.stats.student import coverage_factor


class Spreads(NamedTuple):
    """Each array has the shape (elements, cases). `plus` and `minus` reach from the value to the ends."""

    u: Array
    k: Array
    plus: Array
    minus: Array

    @property
    def expanded(self) -> Array:
        return np.maximum(self.plus, self.minus)

    def is_below(self, cmc: Array) -> Array:
        """An interval that is open below is judged by its upper side."""
        shorter = np.where(self.minus < self.plus, self.minus, self.plus)
        return (cmc > 0) & (shorter < cmc * (1 - 1e-12))

    @np.errstate(all="ignore")
    def raised(self, cmc: Array, probability: float) -> "Spreads":
        """With neither side below the CMC (ILAC-P14, 5.5). u grows as the interval does, so k stays."""
        plus, minus = np.maximum(self.plus, cmc), np.maximum(self.minus, cmc)
        is_open = np.isnan(minus)
        before = np.where(is_open, self.plus, self.plus + self.minus)
        after = np.where(is_open, plus, plus + minus)
        u = np.where(before > 0, self.u * (after / before), cmc / coverage_factor(probability))
        is_raised = self.is_below(cmc)
        return Spreads(*(np.where(is_raised, new, old) for new, old in zip((u, self.k, plus, minus), self)))


@np.errstate(all="ignore")
def symmetric(u: Array, k: Array) -> Spreads:
    return Spreads(*np.broadcast_arrays(u, k, k * u, k * u))


@np.errstate(all="ignore")
def of_trials(value: Array, u: Array, low: Array, high: Array) -> Spreads:
    """`u` and the ends have one number for each element."""
    u, low, high = u[:, None], low[:, None], high[:, None]
    k = np.where(u == 0, np.nan, (high - low) / 2 / u)
    return Spreads(*np.broadcast_arrays(u, k, high - value, value - low))


def of_exposure(u: Array, found: ExposureArrays) -> Spreads:
    return Spreads(*np.broadcast_arrays(u, np.nan, found.plus[:, None], found.minus[:, None]))
