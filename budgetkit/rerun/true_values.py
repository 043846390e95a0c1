"""The budget as it would be at another true value: its gross quantity is moved, and all sizes are worked out again."""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from budgetkit.diagnostics import BudgetError, error
from budgetkit.formula.names import fold
from budgetkit.methods import Method
from budgetkit.model.model import Output
from budgetkit.model.nodes import flat, spread
from budgetkit.rerun.budget import Rerun
from budgetkit.results.passes import evaluate
from budgetkit.stats.arrays import Array

_MOST_STEPS, _MOST_HALVINGS = 60, 40
_CLOSE = 1e-11


class Assumed(NamedTuple):
    """ỹ and ũ of ISO 11929, with the degrees of freedom. `gross_variance` is that of the gross quantity itself."""

    value: float
    u: float
    dof: float
    gross_variance: float


class TrueValues:
    """For one element of a result. A `level` is the sum of the gross quantity's elements that belong to it."""

    def __init__(self, budget: Rerun, output: Output, element: int, method: Method) -> None:
        assert output.detection
        self._budget, self.output, self._element, self._method = budget, output, element, method
        self.gross, self._span = output.detection.gross, output.detection.span
        self._is_own = self._own_elements()
        self._estimates = flat(self.gross.leaf.estimate, self.gross.axes)[:, 0]
        own = np.where(self._is_own, self._estimates, 0)
        self.measured = float(own.sum())
        # Counts in several channels keep their proportions, so that none falls below zero.
        is_proportional = (own >= 0).all() and self.measured > 0
        self._shares = own / self.measured if is_proportional else self._is_own / self._is_own.sum()
        self._known: dict[float, Assumed] = {}

    def _own_elements(self) -> Array:
        axes, gross = self.output.axes, self.gross
        places = dict(zip(axes, np.unravel_index(self._element, [axis.size for axis in axes]))) if axes else {}
        is_own = np.ones(gross.leaf.estimate.shape, bool)
        for axis in gross.axes:
            if axis in places:
                is_own &= spread(np.arange(axis.size) == places[axis], (axis,))
        return flat(is_own, gross.axes)[:, 0]

    def at(self, level: float) -> Assumed:
        """Raises where the model has no value there."""
        if level not in self._known:
            self._known[level] = self._worked_out(level)
        return self._known[level]

    def _worked_out(self, level: float) -> Assumed:
        gross, name = self.gross, fold(self.gross.name)
        estimates = (self._estimates - self._shares * self.measured) + self._shares * level
        estimates = np.where(np.abs(estimates) < _CLOSE * np.abs(self._estimates), 0.0, estimates)
        model = self._budget.with_estimates({name: spread(estimates[:, None], gross.axes)})
        output = next(each for each in model.outputs if each.name == self.output.name)
        alone = replace(model, outputs=[replace(output, reference=None)], methods=[self._method])
        (found,) = evaluate(alone).propagations
        parts = next(each for each in model.inputs if fold(each.name) == name).components
        variances = (flat(spread(each.u**2, each.axes if len(each.u) > 1 else ()), gross.axes) for each in parts)
        variance = sum(float(each[self._is_own].sum()) for each in variances)
        at = self._element, 0
        return Assumed(found.value.item(at), found.spreads.u.item(at), found.whole_dof.item(at), variance)

    def level_of_zero(self) -> tuple[float, float]:
        """The level at which the result is zero, and its slope there. The secant method, kept where it has values."""
        level = self.measured
        start = self.at(level)
        other = self._within_reach(level, level + (math.sqrt(start.gross_variance) or abs(level) / 100 or 1.0))
        scale = max(abs(start.value), abs(self.at(other).value - start.value))
        for _ in range(_MOST_STEPS):
            if other == level or not (slope := (self.at(other).value - self.at(level).value) / (other - level)):
                break
            if abs(self.at(other).value) <= _CLOSE * scale:
                return other, slope
            level, other = other, self._within_reach(other, other - self.at(other).value / slope)
            if abs(self.at(other).value) <= _CLOSE * scale:
                return other, slope
        message = f"no value of `{self.gross.name}` makes `{self.output.name}` zero"
        raise error("detection", self._span, message, "Check that the model takes the background off it.")

    def _within_reach(self, known: float, wanted: float) -> float:
        """The level nearest to the wanted one at which the model has a value, of those halfway and so on."""
        for _ in range(_MOST_HALVINGS):
            try:
                self.at(wanted)
            except BudgetError:
                wanted = (known + wanted) / 2
            else:
                return wanted
        return known
