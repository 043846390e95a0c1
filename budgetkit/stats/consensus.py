"""What the results of several laboratories say together. `x` has their values, and `u` their standard uncertainties."""

import math
from itertools import combinations
from typing import NamedTuple

import numpy as np

from budgetkit.stats.arrays import Array
from budgetkit.stats.student import chi_squared_tail

LEVEL_OF_AGREEMENT = 0.05
_CLIP, _OF_THE_MAD, _OF_THE_CLIPPED = 1.5, 1.483, 1.134  # ISO 13528, C.3
_MOST_ROUNDS, _MOST_SUBSETS = 10_000, 100_000


def chi_squared(x: Array, u: Array) -> float:
    """About their weighted mean."""
    weights = u**-2.0
    return float((weights * (x - np.average(x, weights=weights)) ** 2).sum())


def agree(x: Array, u: Array) -> bool:
    return chi_squared_tail(chi_squared(x, u), len(x) - 1) >= LEVEL_OF_AGREEMENT


def dersimonian_laird(x: Array, u: Array) -> float:
    """τ, the standard deviation between the laboratories."""
    weights = u**-2.0
    excess = chi_squared(x, u) - (len(x) - 1)
    return math.sqrt(max(0.0, excess / (weights.sum() - (weights**2).sum() / weights.sum())))


def paule_mandel(x: Array, u: Array) -> float:
    """The τ that makes χ² equal its degrees of freedom."""
    from scipy.optimize import brentq

    def excess(tau: float) -> float:
        return chi_squared(x, np.hypot(u, tau)) - (len(x) - 1)

    if excess(0.0) <= 0:
        return 0.0
    largest = 2 * float(np.ptp(x))
    return float(brentq(excess, 0.0, largest, xtol=1e-14 * largest))


class Robust(NamedTuple):
    """x* and s*. `is_inside` tells the results that were not clipped."""

    mean: float
    s: float
    is_inside: Array


def algorithm_a(x: Array) -> Robust:
    """ISO 13528, C.3. s* is 0 where more than half of the results are the same."""
    mean = float(np.median(x))
    s = _OF_THE_MAD * float(np.median(np.abs(x - mean)))
    for _ in range(_MOST_ROUNDS if s else 0):
        clipped, before = x.clip(mean - _CLIP * s, mean + _CLIP * s), (mean, s)
        mean, s = float(clipped.mean()), _OF_THE_CLIPPED * float(clipped.std(ddof=1))
        if max(abs(mean - before[0]), abs(s - before[1])) <= 1e-13 * s:
            break
    return Robust(mean, s, np.abs(x - mean) <= _CLIP * s)


def _nearest_subsets(x: Array, u: Array, size: int) -> list[tuple[int, ...]]:
    """The subset with the least χ² is among these: those nearest to some value, by their own u (Cox, 2007)."""
    first, second = np.triu_indices(len(x), 1)
    with np.errstate(all="ignore"):
        crossings = [(x[first] * u[second] + s * x[second] * u[first]) / (u[second] + s * u[first]) for s in (1, -1)]
    edges = np.unique(np.concatenate([x, *crossings]))
    edges = edges[(edges >= x.min()) & (edges <= x.max())]
    between = (edges[1:] + edges[:-1]) / 2
    nearest = np.argsort(np.abs(x - between[:, None]) / u, 1)[:, :size]
    return [tuple(row) for row in np.unique(np.sort(nearest, 1), axis=0).tolist()]


def largest_consistent_subsets(x: Array, u: Array) -> list[tuple[int, ...]]:
    """The places of each, the one with the least χ² first. Among very many results, a tie may be missed."""
    from scipy.special import chdtri

    for size in range(len(x) - 1, 1, -1):
        is_small = math.comb(len(x), size) <= _MOST_SUBSETS
        subsets = np.array([*combinations(range(len(x)), size)] if is_small else _nearest_subsets(x, u, size))
        weights, values = u[subsets] ** -2.0, x[subsets]
        squares = (weights * (values - np.average(values, 1, weights, keepdims=True)) ** 2).sum(1)
        if (agreeing := np.flatnonzero(squares <= chdtri(size - 1, LEVEL_OF_AGREEMENT))).size:
            return [tuple(subsets[at].tolist()) for at in agreeing[np.argsort(squares[agreeing], kind="stable")]]
    return []
