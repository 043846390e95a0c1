"""The doubt where phases on both sides of ±180° are taken for numbers that lie a whole turn apart."""

import math
from collections.abc import Iterator

import numpy as np

from budgetkit.diagnostics import Diagnostic, doubt, shortened
from budgetkit.document.loading import Document
from budgetkit.model.complex import PHASE
from budgetkit.model.model import GivenReference, Output, OwnReference
from budgetkit.model.nodes import Node, OneCaseAtATime, flat
from budgetkit.model.operations import ADD, MULTIPLY, SUBTRACT
from budgetkit.results.evaluation import Evaluation
from budgetkit.stats.arrays import Array

_PICKING = ("select", "range")
_MIXING = ("sum", "interp", "spline", "median")
_ADVICE = "Work with the complex values, and take `arg` last: `arg(a / b)` is the angle between two."


def phase_turns(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    for output in evaluation.model.outputs if evaluation.model.polar_nodes else ():
        half_turns = _half_turns(output)
        for node in output.program.nodes:
            if _in_some_element(_crosses(node, half_turns)):
                message = f"the phases in `{shortened(node.span.text)}` lie on both sides of ±180°"
                yield doubt("phase-turn", node.span, message, _ADVICE)
        if output.node in half_turns and _in_some_element(np.abs(_from_reference(output)) > half_turns[output.node]):
            message = f"`{output.name}` and its reference lie on both sides of ±180°"
            yield doubt("phase-turn", output.span, message, "Add a whole turn to the reference, or take one off.")


def _in_some_element(holds: Array) -> bool:
    if holds.any() and holds.shape[-1] > 1:
        raise OneCaseAtATime
    return bool(holds.any())


def _half_turns(output: Output) -> dict[Node, float]:
    """For each node that is a phase, half a turn in its unit."""
    found: dict[Node, float] = {}
    for node in output.program.nodes:
        if node.operation is PHASE:
            found[node] = math.pi
        elif node.operation and node.inputs[0] in found:
            first, last = node.inputs[0], node.inputs[-1]
            if node.operation.name in _PICKING or (node.operation is ADD and last not in found):
                found[node] = found[first]
            elif node.operation is MULTIPLY and not last.uncertain and last.estimate.size == 1:
                found[node] = found[first] * abs(last.estimate.item())
    return found


def _crosses(node: Node, half_turns: dict[Node, float]) -> Array:
    if node.operation and (half := half_turns.get(node.inputs[0])):
        if node.operation is SUBTRACT and node.inputs[1] in half_turns:
            return np.abs(node.estimate) > half
        if node.operation.name in _MIXING:
            return np.abs(np.diff(node.inputs[0].estimate, axis=-1 - node.operation.along.bit_length())) > half
    return np.zeros(1, bool)


def _from_reference(output: Output) -> Array:
    if isinstance(output.reference, GivenReference):
        return flat(output.node.estimate, output.axes) - output.reference.value
    return output.reference.difference.node.estimate if isinstance(output.reference, OwnReference) else np.zeros(1)
