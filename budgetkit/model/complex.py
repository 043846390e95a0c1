"""A complex value as two real ones, and the operations that take such a pair."""

import math
from typing import NamedTuple

import numpy as np

from budgetkit.model.operations import by_element
from budgetkit.model.term import Term
from budgetkit.stats.arrays import Array

PARTS = ("re", "im")
POLAR_PARTS = ("magnitude", "phase")
NEARLY_A_TURN = 0.75  # angles that differ by more of a turn are neighbours across ±180°


class Pair(NamedTuple):
    """Both parts have one unit, and run over the same axes."""

    re: Term
    im: Term

    @property
    def estimate(self) -> Array:
        return self.re.node.estimate + 1j * self.im.node.estimate

    def named(self, name: str) -> dict[str, Term]:
        """As a namespace holds it. The bare name stands for no term."""
        return {f"{name}.{part}": term for part, term in zip(PARTS, self)}


def _phase_near(re: Array, im: Array, centre: Array) -> Array:
    phase = np.arctan2(im + 0.0, re)
    return phase - math.tau * np.round((phase - centre) / math.tau)


MAGNITUDE = by_element("magnitude", np.hypot, lambda y, re, im: re / y, lambda y, re, im: im / y)
# It stays within half a turn of its third input, so that the trials near ±180° are not torn apart.
PHASE = by_element(
    "arg",
    _phase_near,
    lambda y, re, im, centre: -im / (re * re + im * im),
    lambda y, re, im, centre: re / (re * re + im * im),
    lambda y, re, im, centre: 0.0,
)
# What the GUM takes for a product of unknown phases. The trials take `Node.in_trials`.
STAND_IN = by_element("product of unknown phases", np.positive, lambda y, x: 1.0)
