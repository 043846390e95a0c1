"""Generalised distance regression in each Monte Carlo trial.

Each step solves for the parameters and the errors of the data together, with the equation taken as a line at the
points that the last step reached.
"""

from collections.abc import Sequence

import numpy as np

from budgetkit.build.fitting.data_errors import DataErrors
from budgetkit.build.fitting.problem import Problem
from budgetkit.build.fitting.solution import Solution
from budgetkit.build.fitting.trial_curve import TrialCurve, inputs_from_outside
from budgetkit.model.nodes import Node
from budgetkit.model.program import Program, Values
from budgetkit.model.sensitivities import sensitivities
from budgetkit.stats.arrays import Array
from budgetkit.stats.many_fits import SETTLED, length, of_trials

_MOST_STEPS, _USUAL_STEPS = 200, 5
_LEAST_PACE = 0.05


class TrialDistances:
    """`moving` is the part of the graph that the fit moves. `inputs` are the nodes whose values `parameters` takes."""

    def __init__(self, problem: Problem, solutions: Sequence[Solution]) -> None:
        self._curve, self._whole, self._residual = TrialCurve(problem, solutions), problem.whole, problem.residual
        self._errors = [each.errors for each in solutions if each.errors]
        self.moving = _moving_part(problem, self._errors)
        leaves = [node for node in self.moving.nodes if node.errors]
        self.inputs = [*leaves, *inputs_from_outside(self.moving)]
        widest = max(errors.width for errors in self._errors)
        self.width = max(problem.residual.size, widest // 4)
        mixed = problem.residual.size if problem.whole.along & problem.residual.mask else 1
        passes = (len(problem.unknowns) + 4) ** 2 * problem.residual.size
        step = (3 + 3 * mixed) * problem.whole.work + passes + max(errors.work for errors in self._errors)
        self.work = _USUAL_STEPS * len(solutions) * step

    def parameters(self, *inputs: Array) -> Array:
        """As (parameter, element, trial). Elements may share their x, and each moves it to a place of its own."""
        data, trials = dict(zip(self.inputs, inputs)), max(value.shape[-1] for value in inputs)
        steps = [self._fitted(element, data, trials) for element in range(len(self._errors))]
        return self._curve.parameters(np.stack(steps, 1))

    def _fitted(self, element: int, data: Values, count: int) -> Array:
        """The steps of one element, as (parameter, trial). NaN where they do not settle."""
        found = np.full((len(self._curve.unknowns), count), np.nan)
        trials: Array = np.arange(count)
        steps: Array = np.zeros((len(found), 1))
        moved: Array = np.zeros((self._errors[element].size, 1))
        pace: Array = np.ones(count)
        last: Array = np.full(count, np.inf)
        for _ in range(_MOST_STEPS):
            step, move = self._step(element, data, steps, moved)
            size = np.maximum(length(step), np.abs(move).max(0) / 10)
            is_settled = size <= SETTLED
            found[:, trials[is_settled]] = (steps + step)[:, is_settled]
            pace = np.where(size > 0.9 * last, np.maximum(pace / 2, _LEAST_PACE), np.minimum(pace * 1.2, 1))
            steps, moved, last = steps + pace * step, moved + pace * move, size
            kept = np.flatnonzero(size > SETTLED)
            if not kept.size:
                break
            if kept.size < trials.size:
                data = {node: of_trials(value, kept) for node, value in data.items()}
                trials, steps, moved, pace, last = (x.take(kept, -1) for x in (trials, steps, moved, pace, last))
        return found

    def _step(self, element: int, data: Values, steps: Array, moved: Array) -> tuple[Array, Array]:
        """How the parameters and the errors of the data change."""
        curve, errors = self._curve, self._errors[element]
        among_all = np.broadcast_to(steps[:, None], (len(steps), len(self._errors), steps.shape[-1]))
        values = self.moving.displaced(errors.of_components(moved), {**data, **curve.given(among_all)})
        residuals, jacobian = curve.at(among_all, values)
        c = sensitivities(self._whole, self._residual, curve.axes, values).c
        c = c.reshape(*curve.shape, *c.shape[1:])[element]
        step, nearest = errors.step_of_trials(c, residuals[element], [column[element] for column in jacobian], moved)
        return step, nearest - moved


def _moving_part(problem: Problem, errors: Sequence[DataErrors]) -> Program:
    components = {component for each in errors for component in each.components}
    moving: set[Node] = set()
    for node in problem.whole.nodes:
        has_error = any(component in components for component, _ in node.errors)
        if node.unknowns or has_error or any(source in moving for source in node.inputs):
            moving.add(node)
    return Program([problem.residual], moving.__contains__)
