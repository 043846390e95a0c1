"""Where a value lies among its limits and guard bands. It serves one result, or all elements and cases at once."""

from typing import Any, NamedTuple

import numpy as np

from budgetkit.model.model import Requirement
from budgetkit.stats.arrays import Array

Numbers = Any  # a number, or an array of them

_OUTCOMES = np.array(["pass", "conditional pass", "conditional fail", "fail"], object)
# ILAC-G8, 4.2.2 and 4.2.3, by the outcome.
_GUARDED = np.array(["pass", "undecided", "undecided", "fail"], object)
_GUARDED_ACCEPTANCE = np.array(["pass", "fail", "fail", "fail"], object)
_SIMPLE = np.array(["fail", "pass"], object)


@np.errstate(all="ignore")
def holds(low: Numbers, high: Numbers, value: Numbers, u: Numbers, noise: Numbers = 0.0) -> Numbers:
    """0.1 + 0.2 meets a limit of 0.3: binary arithmetic must not decide. `noise` is its error in the value."""
    size = np.abs(value)
    smaller = np.minimum(u, np.where(size > 0, size, np.inf))
    slack = np.maximum(np.maximum(noise, 1e-15 * size), np.where(u > 0, 1e-9 * smaller, 1e-12 * size))
    return (low - slack <= value) & (value <= high + slack)


@np.errstate(all="ignore")
def moved_inwards(low: Numbers, high: Numbers, lower: Numbers, upper: Numbers) -> tuple[Array, Array]:
    """An open side stays open."""
    return np.where(np.isinf(low), low, low + lower), np.where(np.isinf(high), high, high - upper)


def room(band: Numbers) -> Array:
    """A band that does not exist leaves no room."""
    return np.where(np.isnan(band), np.inf, band)


class Placement(NamedTuple):
    """The acceptance limits, and whether the value is within them, within the limits, or within a band beyond those."""

    accept_low: Numbers
    accept_high: Numbers
    is_clear: Numbers
    is_inside: Numbers
    is_near: Numbers

    @property
    def _rank(self) -> Array:
        conditional = np.where(self.is_inside, 1, 2)
        return np.where(self.is_clear, 0, np.where(self.is_near, conditional, 3))

    @property
    def outcome(self) -> Any:
        """One of the four of ILAC-G8, 4.2.3."""
        return _OUTCOMES[self._rank]

    def decision(self, rule: str) -> Any:
        if rule == "simple":
            return _SIMPLE[np.asarray(self.is_inside, int)]
        return (_GUARDED if rule == "guarded" else _GUARDED_ACCEPTANCE)[self._rank]


def placed(
    value: Numbers, u: Numbers, limits: tuple[Numbers, Numbers], minus: Numbers, plus: Numbers, noise: Numbers
) -> Placement:
    """`minus` is the room that a value needs above a lower limit, and `plus` below an upper one."""
    minus, plus = room(minus), room(plus)
    accepted = moved_inwards(*limits, minus, plus)
    widened = moved_inwards(*limits, -plus, -minus)
    is_clear, is_inside, is_near = (holds(low, high, value, u, noise) for low, high in (accepted, limits, widened))
    return Placement(*accepted, is_clear, is_inside, is_near)


def fixed_band(requirement: Requirement, u: Numbers, minus: Numbers, plus: Numbers) -> tuple[Numbers, Numbers]:
    """The `minus` and `plus` of a guard band that no probability sets: k times u, or else the stated interval."""
    if k := requirement.k:
        return k * u, k * u
    return minus, plus
