"""The doubt where phases on both sides of ±180° are taken for numbers that lie a whole turn apart."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from budgetkit.build.sizes.owner import enclosed
from budgetkit.diagnostics import Diagnostic, Proposal, doubt, shortened
from budgetkit.document.loading import Document
from budgetkit.model.model import GivenReference, Output, OwnReference
from budgetkit.model.nodes import Node, OneCaseAtATime, flat
from budgetkit.model.operations import SUBTRACT
from budgetkit.model.phases import EXTREMES, Phases
from budgetkit.results.evaluation import Evaluation
from budgetkit.stats.arrays import Array

_ADVICE = (
    "Make each angle a complex value with `polar(1, angle)`, work with those, and take `arg` last. "
    "If the angles are meant as they stand, add `0°` to one."
)


def phase_turns(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    model = evaluation.model
    quantities = [*model.inputs, *(component.quantity for component in model.components)]
    angles = [each for each in quantities if each.unit.kind == "angle"]
    if not (angles or model.polar_nodes):
        return
    phases = Phases([output.node for output in model.outputs], angles)
    for node in phases.nodes:
        if _in_some_element(phases.crosses(node)):
            message = f"the angles in `{shortened(node.span.text)}` lie a turn apart, as on both sides of ±180°"
            yield doubt("phase-turn", node.span, message, _ADVICE, partial(_readings, node))
    for output in model.outputs:
        phase = phases.of.get(output.node)
        if phase and _in_some_element(np.abs(_from_reference(output)) > phase.largest_step * phase.turn):
            message = f"`{output.name}` and its reference lie on both sides of ±180°"
            yield doubt("phase-turn", output.span, message, "Add a whole turn to the reference, or take one off.")


def _readings(node: Node) -> Iterator[Proposal]:
    """Those of a difference."""
    if node.written and node.written[0] is SUBTRACT:
        # The extremes of wrapped angles are not the ends of their span.
        if not any(each.written and each.written[0].name in EXTREMES for each in node.written[1]):
            yield Proposal("the short way round is meant", enclosed(node.span, "arg(polar(1, ", "))"))
        yield Proposal("the whole difference is meant", enclosed(node.span, "(", " + 0°)"))


def _in_some_element(holds: Array) -> bool:
    if holds.any() and holds.shape[-1] > 1:
        raise OneCaseAtATime
    return bool(holds.any())


def _from_reference(output: Output) -> Array:
    if isinstance(output.reference, GivenReference):
        return flat(output.node.estimate, output.axes) - output.reference.value
    return output.reference.difference.node.estimate if isinstance(output.reference, OwnReference) else np.zeros(1)
