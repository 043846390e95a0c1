"""The normal and t distributions. Infinite degrees of freedom mean the normal one."""

import math
from functools import lru_cache
from statistics import NormalDist

TWO_SIGMA = math.erf(math.sqrt(2))


@lru_cache(maxsize=4096)
def coverage_factor(probability: float, dof: float = math.inf) -> float:
    """The k for which ±k holds this probability."""
    if math.isinf(dof):
        return 2.0 if probability == TWO_SIGMA else -NormalDist().inv_cdf((1 - probability) / 2)
    from scipy.special import stdtrit

    return -float(stdtrit(dof, (1 - probability) / 2))


def probability_below(x: float, dof: float = math.inf) -> float:
    if math.isinf(dof) or math.isinf(x):
        return math.erfc(-x / math.sqrt(2)) / 2
    from scipy.special import stdtr

    return float(stdtr(dof, x))


def normal_coverage(k: float) -> float:
    return math.erf(k / math.sqrt(2))
