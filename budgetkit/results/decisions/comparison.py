"""En and ζ (ISO 13528, 9.6 and 9.7): the difference from a reference, over the uncertainty of that difference."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from budgetkit.methods import Method
from budgetkit.results.parts import Comparison, Estimate, Spread, Stated
from budgetkit.stats.student import coverage_factor

_NOISE_OF_SLOPES = 1e-12  # of the larger uncertainty
_NOISE_OF_TRIALS = 1e-14  # of the larger value


class Side(NamedTuple):
    """One of the two values, in the unit of the result.

    `from_cmc` is the standard uncertainty of the normal error that would raise its U to its CMC.
    """

    stated: Estimate
    from_cmc: float


def side_of(value: float, found: Spread, stated: Stated, *, towards: float, scale: float) -> Side:
    """Of an asymmetric interval, the half counts that faces the other value. `scale` leads to the unit of that one."""
    is_upper = towards - value * scale > _NOISE_OF_SLOPES * abs(towards) or math.isnan(stated.minus)
    before, after = (found.plus, stated.plus) if is_upper else (found.minus, stated.minus)
    from_cmc = 0.0
    if stated.is_raised_to_cmc and after > before:
        from_cmc = math.sqrt(after**2 - max(before, 0.0) ** 2) / coverage_factor(stated.probability)
    return Side(Estimate(value * scale, stated.u * scale, after * scale), from_cmc * scale)


def correlation_of(u: float, u_other: float, u_difference: float) -> float:
    """r between two values, from u²(a − b) = u²(a) + u²(b) − 2·r·u(a)·u(b). It is 0 where one of them has no u."""
    if not (u > 0 and u_other > 0 and math.isfinite(u_difference)):
        return 0.0
    r = 1 - (u_difference**2 - (u - u_other) ** 2) / (2 * u * u_other)
    return 0.0 if abs(r) < 1e-12 else max(-1.0, min(1.0, r))


def against_given(name: str, own: Estimate, other: Estimate) -> Comparison:
    """A value from elsewhere is independent, and only the stated uncertainties are known of both."""
    u, expanded = math.hypot(own.u, other.u), math.hypot(own.expanded, other.expanded)
    return _scored(name, own, other, own.value - other.value, Spread(u, math.nan, expanded, expanded), 0.0)


def against_own(name: str, sides: tuple[Side, Side], value: float, difference: Stated, r: float) -> Comparison:
    """`value` and `difference` are those of the one less the other, stated as any result is.

    What a CMC adds to either side is common to nothing, so it never cancels.
    """
    u, plus, minus = difference.u, difference.plus, difference.minus
    if _is_exact(sides, difference, r):
        u = plus = minus = 0.0
    if from_cmc := math.hypot(*(side.from_cmc for side in sides)):
        reach = coverage_factor(difference.probability) * from_cmc
        u, plus, minus = math.hypot(u, from_cmc), _widened(plus, reach), _widened(minus, reach)
    return _scored(name, sides[0].stated, sides[1].stated, value, Spread(u, math.nan, plus, minus), r)


def _is_exact(sides: Sequence[Side], difference: Stated, r: float) -> bool:
    """Where everything cancels on paper, the slopes keep their rounding errors, and the trials those of the values."""
    width = difference.plus + difference.minus
    if difference.method == Method.MONTE_CARLO and r > 1 - _NOISE_OF_SLOPES:
        return width < _NOISE_OF_TRIALS * max(abs(side.stated.value) + side.stated.expanded for side in sides)
    return width < _NOISE_OF_SLOPES * max(side.stated.expanded for side in sides)


def _widened(half: float, reach: float) -> float:
    """A half is negative where the trials lie to one side of the value."""
    return half + reach if half < 0 else math.hypot(half, reach)


def _en(value: float, plus: float, minus: float) -> float:
    """It lies between −1 and 1 just where the interval of the difference holds zero."""
    if min(plus, minus) <= 0 < plus + minus:  # the value is not within its own interval, so the middle stands in
        return (2 * value + plus - minus) / (plus + minus)
    facing = minus if value > 0 else plus
    return value / facing if facing > 0 else math.nan


def _scored(name: str, own: Estimate, reference: Estimate, value: float, spread: Spread, r: float) -> Comparison:
    """A score is NaN where the difference has no uncertainty."""
    u, _, plus, minus = spread
    expanded = minus if math.isnan(minus) else max(plus, minus)
    en, zeta = _en(value, plus, minus), value / u if u > 0 else math.nan
    return Comparison(name, reference, Estimate(value, u, expanded), plus, minus, r, en, zeta, own.u == 0)
