"""The budget as it would be at another true value: its gross quantity is moved, and all sizes are worked out again."""

import math
from collections.abc import Container
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from budgetkit.diagnostics import BudgetError, error
from budgetkit.formula.names import fold
from budgetkit.methods import Method
from budgetkit.model.inputs import Component
from budgetkit.model.model import Output
from budgetkit.model.nodes import flat, spread
from budgetkit.rerun.budget import Rerun
from budgetkit.results.passes import evaluate
from budgetkit.results.propagation import Propagation
from budgetkit.stats.arrays import Array

_MOST_STEPS, _MOST_HALVINGS = 60, 40
_CLOSE, _NEXT_TO_ZERO = 1e-11, 1e-9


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
        self._obstacle = ""  # why the model last had no value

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
        if level == self.measured and self._is_own.sum() > 1:
            self._check_one_direction(found, parts)
        variances = (flat(spread(each.u**2, each.axes if len(each.u) > 1 else ()), gross.axes) for each in parts)
        variance = sum(float(each[self._is_own].sum()) for each in variances)
        self._check_no_negative_count(float(estimates[self._is_own].sum()), variance)
        at = self._element, 0
        return Assumed(found.value.item(at), found.spreads.u.item(at), found.whole_dof.item(at), variance)

    def _check_no_negative_count(self, level: float, variance: float) -> None:
        """`sqrt(value)` takes the magnitude, so the budget itself would put up with one."""
        if not level < 0 < self.measured or math.isclose(-level, self.measured):
            return
        if variance and math.isclose(variance / -level, self.at(self.measured).gross_variance / self.measured):
            raise error("detection", self._span, "a count cannot be negative", "Check the signs in the model.")

    def _check_one_direction(self, found: Propagation, own: Container[Component]) -> None:
        """A blank among the elements would shrink with the sample, and take its uncertainty with it."""
        terms = found.terms
        slopes = [terms.c[self._element, part] for component, part in terms.parts if component in own] if terms else []
        if any((each > 0).any() and (each < 0).any() for each in slopes):
            message = f"some values of `{self.gross.name}` raise `{self.output.name}`, and others lower it"
            raise error("detection", self._span, message, "Keep the sample's signal in a quantity of its own.")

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
            if self._stands_for_zero(other, scale):
                return other, slope
            level, other = other, self._within_reach(other, other - self.at(other).value / slope)
            if abs(self.at(other).value) <= _CLOSE * scale:
                return other, slope
        message = f"no value of `{self.gross.name}` makes `{self.output.name}` zero"
        suggestion = "Check that the model takes the background off it."
        obstacle = f" On the way to zero, {self._obstacle}." if self._obstacle else ""
        raise error("detection", self._span, message, suggestion + obstacle)

    def _stands_for_zero(self, level: float, scale: float) -> bool:
        """A size such as `2 %` is refused at zero itself. A level next to it will do, if ũ has settled there."""
        if not 0 < abs(level) <= _NEXT_TO_ZERO * abs(self.measured):
            return False
        found = self.at(level)
        return abs(found.value) <= _NEXT_TO_ZERO * scale and math.isclose(found.u, self.at(2 * level).u)

    def above(self, known: float, wanted: float) -> float:
        """A level on the way to the wanted one that gives a greater result. So it stays on this side of a pole."""
        return self._within_reach(known, wanted, self.at(known).value)

    def _within_reach(self, known: float, wanted: float, floor: float = -math.inf) -> float:
        """The level nearest to the wanted one at which the model has a value, of those halfway and so on."""
        for _ in range(_MOST_HALVINGS):
            try:
                if self.at(wanted).value > floor:
                    return wanted
            except BudgetError as failure:
                self._obstacle = failure.diagnostics[0].message
            wanted = (known + wanted) / 2
        return known
