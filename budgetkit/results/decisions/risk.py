"""The global risks of judging a population of items (JCGM 106, 9.5), and the guard band that limits one of them."""

import math
from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np

from budgetkit.model.model import Population
from budgetkit.results.decisions.laws import Law
from budgetkit.results.parts import Risks
from budgetkit.stats.arrays import Array
from budgetkit.stats.distributions import DISTRIBUTIONS
from budgetkit.stats.edges import edge
from budgetkit.stats.student import probability_below

Ends = tuple[float, float]
_REACH = 7.5  # of the normal deviate over which the integrals run; 3e-14 of the items lie beyond it
_HALVINGS = 44
# Distances from an acceptance limit, over u, between which the chance to pass is smooth. A rectangle ends at √3.
_STEPS = np.array([*np.arange(0.25, 4, 0.25), math.sqrt(3), *(4 * 1.6 ** np.arange(16))])


class Items(NamedTuple):
    """The true values of a population. `greatest_false_accept` is the risk that the rule may take, if it has one."""

    distribution: str
    mean: float
    standard: float
    greatest_false_accept: float | None

    def values(self, deviates: Array) -> Array:
        """The values that have the ranks of these normal deviates."""
        from scipy.special import ndtr

        if self.distribution != "normal":
            law = DISTRIBUTIONS[self.distribution]
            deviates = law.quantile(ndtr(deviates), self.standard / self.mean if law.positive else 0)
        return self.mean + self.standard * deviates

    def deviates(self, values: Array) -> Array:
        """The reverse of `values`, within the reach of the integrals."""
        from scipy.special import gammainc, ndtri

        z = (values - self.mean) / self.standard
        with np.errstate(divide="ignore"):
            if self.distribution == "rectangular":
                z = ndtri((0.5 + z / math.sqrt(12)).clip(0, 1))
            elif self.distribution == "gamma":
                z = ndtri(gammainc((self.mean / self.standard) ** 2, values.clip(0) * self.mean / self.standard**2))
            elif self.distribution == "lognormal":
                variance = math.log1p((self.standard / self.mean) ** 2)
                z = (np.log(values.clip(0) / self.mean) + variance / 2) / math.sqrt(variance)
        return z.clip(-_REACH, _REACH)


def _least(is_enough: Callable[[float], bool], scale: float) -> float:
    """The least positive number that is enough, from above. All larger ones must be enough too."""
    low, high = 0.0, scale
    while not is_enough(high):
        low, high = high, 2 * high
    return edge(is_enough, high, low, halvings=_HALVINGS)[0]


def _standard_for(in_tolerance: float, mean: float, limits: Ends) -> float:
    """The standard deviation of the normal population of which this share lies within the limits."""
    below, above = mean - limits[0], limits[1] - mean

    def has_enough_outside(standard: float) -> bool:
        return probability_below(-below / standard) + probability_below(-above / standard) >= 1 - in_tolerance

    return _least(has_enough_outside, min(below, above))


def items_of(population: Population, at: Callable[[Array], float], limits: Ends) -> Items:
    """`at` picks the number of one test point from an array."""
    mean = at(population.mean)
    if population.standard is None:
        standard = _standard_for(population.in_tolerance or 0, mean, limits)
    else:
        standard = at(population.standard)
    return Items(population.distribution, mean, standard, population.greatest_false_accept)


@cache
def _gauss_legendre() -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(8)
    return (nodes + 1) / 2, weights / 2


def _chance_to_pass(values: Array, law: Law, accepted: Ends) -> Array:
    """The law is that of the true value less the measured one."""
    low, high = accepted
    if not low <= high or math.inf in (low, -high):
        return np.zeros_like(values)
    if not law.u > 0:
        return ((low <= values) & (values <= high)).astype(float)
    return (law.below(values - low) - law.below(values - high)).clip(0, 1)


def risks(items: Items, law: Law, limits: Ends, accepted: Ends) -> Risks:
    """JCGM 106, formulas 19 and 20. Every item is taken to be measured with the uncertainty of this result.

    The integrals run over the normal deviate of an item's rank, in panels that end at the limits.
    """
    offsets = (law.u if law.u > 0 else 0) * np.concatenate([-_STEPS, [0], _STEPS])
    marks = np.concatenate([limits, *(end + offsets for end in accepted if math.isfinite(end))])
    edges = np.unique(np.concatenate([np.linspace(-_REACH, _REACH, 31), items.deviates(marks)]))
    (nodes, weights), widths = _gauss_legendre(), np.diff(edges)[:, None]
    z = (edges[:-1, None] + widths * nodes).ravel()
    shares = (widths * weights).ravel() * np.exp(-z * z / 2) / math.sqrt(2 * math.pi)
    lowest, highest = items.deviates(np.array(limits))
    conforms, passes = (lowest < z) & (z < highest), _chance_to_pass(items.values(z), law, accepted)
    return Risks(
        mean=items.mean,
        standard=items.standard,
        in_tolerance=float(shares[conforms].sum()),
        false_accept=float((shares * passes)[~conforms].sum()),
        false_reject=float((shares * (1 - passes))[conforms].sum()),
    )


def guard_band_for(greatest: float, items: Items, law: Law, limits: Ends) -> float:
    """The narrowest band that keeps the false accepts to this share (JCGM 106, 9.5.4). It is never negative."""

    def is_enough(band: float) -> bool:
        return risks(items, law, limits, (limits[0] + band, limits[1] - band)).false_accept <= greatest

    return 0.0 if not law.u > 0 or is_enough(0.0) else _least(is_enough, law.u)
