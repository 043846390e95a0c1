"""Warnings about how the inputs reach the results."""

from collections.abc import Iterator, Sequence

import numpy as np

from budgetkit.diagnostics import Diagnostic, listing, shortened, warning
from budgetkit.document.loading import Document
from budgetkit.engines.linear import Linearised
from budgetkit.methods import Method
from budgetkit.model.inputs import Component
from budgetkit.model.nodes import Node, element_name, mask_of, spread
from budgetkit.model.program import Program
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.propagation import Propagation
from budgetkit.rules.results.joint import joint_doubts
from budgetkit.rules.results.sharing import sharing_doubts
from budgetkit.stats.student import coverage_factors, probability_below

_SLIGHT_BEND = 0.05  # of the u of the interpolated value, over one u of the position


def how_inputs_reach_results(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    """Those about the first order are left out where Monte Carlo alone runs."""
    propagations, methods = evaluation.stated, evaluation.methods
    yield from sharing_doubts(propagations)
    yield from _unknown_correlations(propagations, methods)
    yield from joint_doubts(propagations)
    if set(methods) != {Method.MONTE_CARLO}:
        yield from _hidden_inputs(propagations)
        for propagation in propagations:
            for node, code, text in propagation.cautions:
                if not _is_a_slight_bend(evaluation, propagation, node):
                    yield warning(code, node.span, f"`{shortened(node.span.text)}` {text}", "Rely on Monte Carlo here.")
    for propagation in propagations:
        yield from _few_dof(propagation)
        if propagation.exposure and (open_ended := np.isnan(propagation.exposure.minus)).any():
            message = (
                f"the interval of `{_name(propagation, int(open_ended.argmax()))}` "
                "has no lower limit: its exposure can be zero"
            )
            yield warning(
                "no-lower-limit", propagation.output.span, message, "Take more readings, or lower the background."
            )


def _is_a_slight_bend(evaluation: Evaluation, propagation: Propagation, node: Node) -> bool:
    """Such as that of a table of corrections, read at one of its own points."""
    axes = tuple(axis for axis in propagation.output.axes if axis.bit & node.mask)
    if not node.operation or node.operation.name != "interp" or mask_of(axes) != node.mask:
        return False
    table, position = node.inputs
    u, step = (
        spread(np.sqrt(Linearised(evaluation.errors, Program([each]), each, axes).variance), axes)
        for each in (node, position)
    )
    below, above = (node.operation.value(table.estimate, position.estimate + sign * step) for sign in (-1, 1))
    bend = (below + above).reshape(node.estimate.shape) - 2 * node.estimate
    return bool((np.abs(bend) < _SLIGHT_BEND * u).all())


def _name(propagation: Propagation, element: int) -> str:
    return element_name(propagation.output.name, propagation.output.axes, element)


def _unknown_correlations(propagations: Sequence[Propagation], methods: Sequence[Method]) -> Iterator[Diagnostic]:
    takers = [method for method in methods if method in (Method.GUM, Method.MONTE_CARLO)]
    blocks = (
        found.block for propagation in propagations if propagation.terms for found in propagation.terms.block_terms
    )
    for block in dict.fromkeys(blocks) if takers else ():
        if block.matrix is None:
            stated = block.stated[0]
            inputs = ", ".join(stated.inputs) + (f" along {', '.join(stated.along)}" if stated.along else "")
            message = f"the unknown correlation of {inputs} is taken as 0 by {listing(takers)}"
            shown = (
                "The worst-case range shows" if Method.WORST_CASE in methods else "Add the method `worst-case` to see"
            )
            yield warning("unknown-correlation", block.span, message, f"{shown} what it can do.")


def _hidden_inputs(propagations: Sequence[Propagation]) -> Iterator[Diagnostic]:
    found: dict[tuple[object, bool], tuple[Component, list[str]]] = {}
    for propagation in propagations:
        if (terms := propagation.terms) is None or not terms.hidden.any():
            continue
        for component, part in terms.parts:
            is_undefined = bool(np.isnan(terms.t[:, part]).any())
            if is_undefined or (not propagation.output.second_order and propagation.unseen[:, part].any()):
                names = found.setdefault((component.quantity, is_undefined), (component, []))[1]
                if propagation.output.name not in names:
                    names.append(propagation.output.name)
    for (_, is_undefined), (component, results) in found.items():
        name, them = component.quantity.name, listing(results)
        if is_undefined:
            message = (
                f"the sensitivity of {them} to `{name}` is undefined at the estimates, so the GUM gives no uncertainty"
            )
            yield warning(
                "zero-sensitivity",
                component.quantity.span,
                message,
                "Put `monte-carlo` first under `methods`.",
            )
        else:
            message = f"`{name}` acts on {them}, but its sensitivity is zero at the estimates, so the GUM leaves it out"
            suggestion = "Compare with Monte Carlo, or give the result `second_order: true`."
            yield warning("zero-sensitivity", component.quantity.span, message, suggestion)


def _few_dof(propagation: Propagation) -> Iterator[Diagnostic]:
    k = propagation.output.coverage.k
    if not (k and k > 1 and propagation.methods[0].states_k_times_u and propagation.whole_dof.min() < 10):
        return
    whole_dof = propagation.whole_dof
    if (cmc := propagation.output.cmc) is not None:
        is_made_up_for = cmc >= coverage_factors(propagation.probability, whole_dof) * propagation.u
        whole_dof = np.where(is_made_up_for, np.inf, whole_dof)
    if (dof := float(whole_dof.min())) < 10:
        name = _name(propagation, int(whole_dof.min(1).argmin()))
        covered = 100 * (2 * probability_below(k, dof) - 1)
        message = f"`{name}` has only {dof:.3g} effective degrees of freedom, so k = {k:g} covers about {covered:.0f} %"
        yield warning(
            "few-dof",
            propagation.output.span,
            message,
            "State a `probability` in place of `k`, or take more readings.",
        )
