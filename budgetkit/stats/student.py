"""The normal and t distributions. Infinite degrees of freedom mean the normal one.

Importing SciPy takes longer than a million trials, so the usual coverage factors are worked out here.
"""

import math
from functools import lru_cache

import numpy as np

from budgetkit.stats.arrays import Array

TWO_SIGMA = math.erf(math.sqrt(2))
_SERIES_DOF = 1000


def _normal_factor(probability: float) -> float:
    if probability == TWO_SIGMA:
        return 2.0
    from statistics import NormalDist

    return -NormalDist().inv_cdf((1 - probability) / 2)


def _expansion(z: float, dof: float) -> float:
    """Abramowitz and Stegun, 26.7.5."""
    terms = (
        (z**2 + 1) / 4,
        (5 * z**4 + 16 * z**2 + 3) / 96,
        (3 * z**6 + 19 * z**4 + 17 * z**2 - 15) / 384,
        (79 * z**8 + 776 * z**6 + 1482 * z**4 - 1920 * z**2 - 945) / 92160,
    )
    return z * (1 + sum(term * dof**-order for order, term in enumerate(terms, 1)))


def _covered(angle: float, dof: int) -> tuple[float, float]:
    """The probability within t = ±√dof·tan(angle), and its slope: Abramowitz and Stegun, 26.7.3 and 4."""
    cosine, odd = math.cos(angle), dof % 2
    total, term = 0.0, cosine**odd
    for power in range(odd, dof, 2):
        total += term
        term *= cosine**2 * (power + 1) / (power + 2)
    covered, slope = math.sin(angle) * total, dof * term / cosine
    return ((covered + angle) * 2 / math.pi, slope * 2 / math.pi) if odd else (covered, slope)


@lru_cache(maxsize=4096)
def coverage_factor(probability: float, dof: float = math.inf) -> float:
    """The k for which ±k holds this probability."""
    z = _normal_factor(probability)
    if math.isinf(dof):
        return z
    if probability > 0.9999 or (dof <= _SERIES_DOF and dof != int(dof)):
        from scipy.special import stdtrit

        return -float(stdtrit(dof, (1 - probability) / 2))
    if dof > _SERIES_DOF:
        return _expansion(z, dof)
    angle = math.atan(z / math.sqrt(dof))
    for _ in range(50):  # Newton's method, from below on a concave curve
        covered, slope = _covered(angle, int(dof))
        angle += (step := (probability - covered) / slope)
        if abs(step) <= 1e-11 * angle:
            break
    return math.sqrt(dof) * math.tan(angle)


def coverage_factors(probability: float, dof: Array) -> Array:
    factors = {each: coverage_factor(probability, each) for each in set(dof.ravel().tolist())}
    return np.array([factors[each] for each in dof.ravel().tolist()]).reshape(dof.shape)


def probability_below(x: float, dof: float = math.inf) -> float:
    if math.isinf(dof) or math.isinf(x):
        return math.erfc(-x / math.sqrt(2)) / 2
    from scipy.special import stdtr

    return float(stdtr(dof, x))


def t_coverage(k: float, dof: float) -> float:
    """The probability within ±k. Whole degrees of freedom have a closed form, which spares loading SciPy."""
    if 1 <= dof <= 1000 and dof == int(dof):
        return _covered(math.atan(k / math.sqrt(dof)), int(dof))[0]
    return 1 - 2 * probability_below(-k, dof)


def normal_coverage(k: float) -> float:
    return math.erf(k / math.sqrt(2))


def density(x: Array, dof: float) -> Array:
    dof = min(dof, 1e6)
    height = math.exp(math.lgamma((dof + 1) / 2) - math.lgamma(dof / 2)) / math.sqrt(dof * math.pi)
    return height * (1 + x**2 / dof) ** (-(dof + 1) / 2)


def chi_squared_tail(chi_squared: float, dof: int) -> float:
    """The probability of a χ² this large or larger."""
    from scipy.special import chdtrc

    return float(chdtrc(dof, chi_squared))
