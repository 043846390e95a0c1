"""A fit as an operation, which Monte Carlo repeats in each trial."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from typing import Any, NoReturn

import numpy as np

from budgetkit.build.fitting.problem import Problem
from budgetkit.build.fitting.solution import Solution
from budgetkit.build.fitting.trial_distances import TrialDistances
from budgetkit.build.fitting.trial_squares import TrialSquares
from budgetkit.model.axis_operations import selection
from budgetkit.model.inputs import Component, Input
from budgetkit.model.nodes import Node, Operation, Refit, mask_of, shape_of, spread
from budgetkit.model.operations import POLYNOMIAL
from budgetkit.model.program import Program, is_linear_use
from budgetkit.model.trial_graph import unrepeatable_fits, with_fits_repeated, without_errors
from budgetkit.stats.arrays import Array

TrialFit = TrialSquares | TrialDistances


def repeat_in_trials(
    problem: Problem, solutions: Sequence[Solution], parameters: Sequence[Input], replaced: Collection[Component]
) -> None:
    """Gives each parameter its `refit`. `replaced` are the errors of the data for which the residuals stand."""
    name, unrepeatable = str(problem.name), unrepeatable_fits(problem.whole)
    drawn = _as_drawn(problem, replaced)
    nodes: Sequence[Node | None] = [None] * len(parameters)
    is_adjusted = any(each.adjusted for each in solutions)  # then the weights move with the parameters
    if is_adjusted or not _is_linear(Program([drawn[problem.residual]])):
        if fit := _trial_fit(problem, solutions, parameters):
            nodes = _parameter_nodes(problem, fit, [drawn.get(node, node) for node in fit.inputs], parameters)
        else:
            unrepeatable.append(name)
    for parameter, node in zip(parameters, nodes):
        parameter.node.refit = Refit(name, node, tuple(unrepeatable))


def _as_drawn(problem: Problem, replaced: Collection[Component]) -> dict[Node, Node]:
    """For each node of the residuals, the one that the fit of a trial takes its value from."""
    scatters = {component.pool for component in replaced if component.origin == "fit"}

    def is_dropped(component: Component) -> bool:
        is_idle = not component.u.any() and not component.shift.any()
        return is_idle or component in replaced or (component.origin == "fit" and component.pool in scatters)

    repeated = with_fits_repeated([problem.residual])
    kept = without_errors(repeated.values(), is_dropped)
    return {node: kept.get(other, other) for node, other in repeated.items()}


def _is_linear(residuals: Program) -> bool:
    """In the parameters and the errors of the data together. Then the GUM's tangent is exact."""
    return all(
        is_linear_use(node) or (node.operation is POLYNOMIAL and not node.inputs[0].uncertain)
        for node in residuals.nodes
    )


def _trial_fit(problem: Problem, solutions: Sequence[Solution], parameters: Sequence[Input]) -> TrialFit | None:
    """None for a fit that cannot be repeated."""
    has_scatter = bool(parameters[0].components)
    if not any(each.adjusted for each in solutions):
        scatter = []
        if has_scatter:
            scatter = [*(each.leaf for each in parameters), _point_errors(problem, solutions, parameters[0])]
        return TrialSquares(problem, solutions, scatter)
    if has_scatter:  # its errors are those of the parameters, and say nothing of how x and y move
        return None
    if not all(each.errors and each.errors.weigh_exactly for each in solutions):
        return None
    fit = TrialDistances(problem, solutions)
    moves_another_fit = any(node.refit and node.refit.node for node in fit.moving.nodes)
    return None if moves_another_fit else fit


def _point_errors(problem: Problem, solutions: Sequence[Solution], parameter: Input) -> Node:
    """An error of the size s for each whitened point, on the same variance as the parameters. No table shows it."""
    s = np.array([np.linalg.norm(each.residuals) for each in solutions]) / np.sqrt(problem.dof)
    elements = np.repeat(np.arange(len(solutions)), problem.along.size)
    component = replace(parameter.components[0], axes=problem.axes, u=s[elements, None], pooled=elements)
    zeros = np.zeros(shape_of(problem.axes))
    return Node(zeros, problem.residual.mask, problem.name.span, uncertain=True, errors=[(component, np.ones(1))])


def _no_derivative(*_: Any) -> NoReturn:
    raise AssertionError("derivatives are taken on the graph of the GUM")


def _parameter_nodes(
    problem: Problem, fit: TrialFit, inputs: Sequence[Node], parameters: Sequence[Input]
) -> list[Node]:
    """One node fits, and holds the parameters in the dimension of the points. One more for each selects it."""
    listed = replace(problem.along, labels=[each.name for each in parameters])
    axes, span = (listed, *problem.others), problem.equation.span

    def value(*values: Array) -> Array:
        return spread(fit.parameters(*values), axes)

    operation = Operation("fit", value, _no_derivative, along=listed.bit, work=fit.work, width=fit.width)
    fitted = Node(np.zeros(shape_of(axes)), mask_of(axes), span, operation, tuple(inputs), uncertain=True)
    return [
        Node(each.node.estimate, each.node.mask, span, selection(listed, at), (fitted,), uncertain=True)
        for at, each in enumerate(parameters)
    ]
