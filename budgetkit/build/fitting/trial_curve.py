"""The residuals of a fit and their derivatives, for a block of Monte Carlo trials."""

from collections.abc import Sequence

import numpy as np

from budgetkit.build.fitting.problem import Problem
from budgetkit.build.fitting.solution import Solution
from budgetkit.model.nodes import Node, flat, shape_of, spread
from budgetkit.model.program import Program, Values, reducer
from budgetkit.model.trial_graph import constant, rebuilt
from budgetkit.stats.arrays import Array


def inputs_from_outside(program: Program) -> list[Node]:
    """The uncertain nodes that a part of the graph takes from the rest."""
    inside = set(program.nodes)
    sources = dict.fromkeys(source for node in program.nodes for source in node.inputs)
    return [source for source in sources if source.uncertain and source not in inside]


class TrialCurve:
    """Parameters are counted as `steps` from their estimates, in coordinates in which JᵀJ is the identity there.

    Steps are arrays (parameter, element, trial), and residuals (element, point, trial).
    `data` are the uncertain nodes that the residuals take beside the parameters.
    """

    def __init__(self, problem: Problem, solutions: Sequence[Solution]) -> None:
        self.others, self.axes, self.shape = problem.others, problem.axes, problem.shape
        self.unknowns, self.data = problem.unknowns, inputs_from_outside(problem.body)
        self.estimates = np.array([each.p for each in solutions]).T[..., None]
        self._inverse = np.array([each.inverse for each in solutions])
        # With the data as constants, the reverse sweep spends nothing on them.
        self._constants = {node: constant(node) for node in self.data}
        self._residual = rebuilt([problem.residual], self._constants.get)[problem.residual]
        self._body = Program([self._residual])

    def parameters(self, steps: Array) -> Array:
        return self.estimates + np.einsum("epq,qet->pet", self._inverse, steps)

    def given(self, steps: Array) -> dict[Node, Array]:
        """The values of the unknowns."""
        return {node: spread(rows, self.others) for node, rows in zip(self.unknowns, self.parameters(steps))}

    def points(self, array: Array) -> Array:
        return flat(array, self.axes).reshape(*self.shape, -1)

    def at(self, steps: Array, data: Values) -> tuple[Array, list[Array]]:
        """The residuals, and their derivatives by each of the steps."""
        given = {leaf: data[node] for node, leaf in self._constants.items() if node in data}
        values = self._body.run(given | self.given(steps))
        reduce = reducer(self._residual.mask, self._body.mask.bit_length())
        adjoints = self._body.pull(values, np.ones(shape_of(self.axes)), reduce)
        slopes = [self.points(adjoints[node]) for node in self.unknowns]
        return self.points(values[self._residual]), [self._by_step(slopes, step) for step in range(len(slopes))]

    def _by_step(self, slopes: Sequence[Array], step: int) -> Array:
        """The inverse factor is upper triangular."""
        total = slopes[0] * self._inverse[:, 0, step, None, None]
        for parameter in range(1, step + 1):
            total = total + slopes[parameter] * self._inverse[:, parameter, step, None, None]
        return total
