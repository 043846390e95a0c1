"""The doubt about a magnitude or a phase whose region holds zero, where the GUM fails (JCGM 102, 9.3)."""

from collections.abc import Iterator

import numpy as np

from budgetkit.diagnostics import Diagnostic, doubt, shortened
from budgetkit.document.loading import Document
from budgetkit.engines.linear import ErrorColumns, Linearised
from budgetkit.model.nodes import Axes, Node, OneCaseAtATime, flat, labels_at
from budgetkit.model.program import Program
from budgetkit.results.ellipses import USUAL_PROBABILITY, region_factor, spread_of
from budgetkit.results.evaluation import Evaluation
from budgetkit.rules.results.edits import by_monte_carlo

_FEWEST_DOF = 4  # with fewer, the region of any few readings would reach to zero


def near_zero(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    if not (polar := evaluation.model.polar_nodes):
        return
    by_gum = (each.output for each in evaluation.propagations if each.terms and each.methods[0].states_k_times_u)
    nodes = (node for output in by_gum for node in output.program.nodes)
    for node in {node.inputs[:2]: node for node in nodes if node in polar}.values():
        axes = polar[node]
        if (element := _first_at_zero(evaluation.errors, node, axes)) is None:
            continue
        where = f" at {', '.join(labels_at(axes, element))}" if axes else ""
        message = f"the complex value in `{shortened(node.span.text)}` may be zero{where}, for its uncertainty"
        suggestion = "There the GUM is wrong about a magnitude and a phase. Put `monte-carlo` first under `methods`."
        yield doubt("near-zero", node.span, message, suggestion, lambda: [by_monte_carlo(document, evaluation.model)])


@np.errstate(all="ignore")
def _first_at_zero(errors: ErrorColumns, node: Node, axes: Axes) -> int | None:
    parts = [Linearised(errors, Program([part]), part, axes) for part in node.inputs[:2]]
    re, im = (flat(part.estimate, axes) for part in node.inputs[:2])
    widest = region_factor(USUAL_PROBABILITY, _FEWEST_DOF)
    is_near = re**2 + im**2 < widest**2 * (parts[0].variance + parts[1].variance)
    if is_near.shape[1] > 1 and is_near.any():
        raise OneCaseAtATime
    for element in np.flatnonzero(is_near).tolist():
        covariance, dof = spread_of(parts, element)
        z = np.array([re[element, 0], im[element, 0]])
        distance = z @ np.linalg.solve(covariance + 1e-12 * np.trace(covariance) * np.eye(2), z)
        if distance < region_factor(USUAL_PROBABILITY, max(dof, _FEWEST_DOF)) ** 2:
            return element
    return None
