"""What is known of a true value that cannot be negative: a normal distribution that is cut off at zero."""

import math
from typing import NamedTuple

from scipy.special import erfcx, log_ndtr, ndtri_exp

_FAR_BELOW = 300  # standard uncertainties; beyond it the exact form loses more digits than the exponential one


class BestEstimate(NamedTuple):
    """With the ends of the interval that leaves the same probability on each side."""

    value: float
    u: float
    low: float
    high: float


def best_estimate(y: float, u: float, gamma: float) -> BestEstimate:
    """As ISO 11929 has it. `gamma` is the probability outside the interval."""
    if not u:
        return BestEstimate(max(y, 0.0), 0.0, max(y, 0.0), max(y, 0.0))
    z, tails = y / u, (1 - gamma / 2, gamma / 2)
    if z < -_FAR_BELOW:
        mean = u / -z
        return BestEstimate(mean, mean, *(-mean * math.log(tail) for tail in tails))
    shift = math.sqrt(2 / math.pi) / float(erfcx(-z / math.sqrt(2)))  # φ(z)/Φ(z)
    low, high = (y - u * float(ndtri_exp(log_ndtr(z) + math.log(tail))) for tail in tails)
    return BestEstimate(y + u * shift, u * math.sqrt(1 - shift * (z + shift)), low, high)
