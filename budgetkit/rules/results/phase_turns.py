"""The doubt where phases on both sides of ±180° are taken for numbers that lie a whole turn apart.

A phase comes from `arg`, or is an angle in a budget with complex values. Such an angle may have been unwrapped by
hand, so only a step of nearly a whole turn counts there.
"""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from budgetkit.diagnostics import Diagnostic, doubt, shortened
from budgetkit.document.loading import Document
from budgetkit.model.complex import NEARLY_A_TURN, PHASE
from budgetkit.model.model import GivenReference, Model, Output, OwnReference
from budgetkit.model.nodes import Node, OneCaseAtATime, flat
from budgetkit.model.operations import ADD, DIVIDE, MULTIPLY, SUBTRACT
from budgetkit.results.evaluation import Evaluation
from budgetkit.stats.arrays import Array

_PICKING = ("select", "range")
_MIXING = ("interp", "spline", "median")
_PERIODIC = ("sin", "cos", "tan")
_NOTABLE = 1e-5  # of a turn
_ADVICE = "Work with the complex values, and take `arg` last: `arg(a / b)` is the angle between two."
_NOWHERE = np.zeros(1, bool)


class _Phase(NamedTuple):
    """`turn` is in the unit of its node."""

    turn: float
    is_from_arg: bool

    @property
    def largest_step(self) -> float:
        return self.turn * (0.5 if self.is_from_arg else NEARLY_A_TURN)


def phase_turns(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    if not (model := evaluation.model).has_complex_values:
        return
    formulas = _Formulas(model)
    for node in formulas.nodes:
        if _in_some_element(formulas.crosses(node)):
            message = f"the phases in `{shortened(node.span.text)}` lie on both sides of ±180°"
            yield doubt("phase-turn", node.span, message, _ADVICE)
    for output in model.outputs:
        phase = formulas.phases.get(output.node)
        if phase and _in_some_element(np.abs(_from_reference(output)) > phase.largest_step):
            message = f"`{output.name}` and its reference lie on both sides of ±180°"
            yield doubt("phase-turn", output.span, message, "Add a whole turn to the reference, or take one off.")


def _in_some_element(holds: Array) -> bool:
    if holds.any() and holds.shape[-1] > 1:
        raise OneCaseAtATime
    return bool(holds.any())


def _inputs_of(node: Node) -> Sequence[Node]:
    """As the formula has them, so that exact phases count too."""
    return node.written[1] if node.written else node.inputs


def _name_of(node: Node) -> str:
    return node.written[0].name if node.written else ""


def _in_order(ends: Sequence[Node]) -> list[Node]:
    """Each after its inputs."""
    found: dict[Node, None] = {}
    pending = [*ends]
    while pending:
        if waiting := [each for each in _inputs_of(pending[-1]) if each not in found]:
            pending += waiting
        else:
            found[pending.pop()] = None
    return list(found)


def _factor(node: Node) -> float:
    """Zero for all but one exact number."""
    return abs(node.estimate.item()) if not node.uncertain and node.estimate.size == 1 else 0.0


class _Formulas:
    """All that the results are worked out from."""

    def __init__(self, model: Model) -> None:
        self.nodes = _in_order([output.node for output in model.outputs])
        quantities = [*model.inputs, *(component.quantity for component in model.components)]
        angles = (each for each in quantities if each.unit.kind == "angle")
        self.phases = {each.node: _Phase(math.tau / float(each.unit.scale), False) for each in angles}
        self._users: dict[Node, list[Node]] = defaultdict(list)
        for node in self.nodes:
            for source in _inputs_of(node):
                self._users[source].append(node)
            if phase := self._phase_of(node):
                self.phases[node] = phase

    def _phase_of(self, node: Node) -> _Phase | None:
        if not node.written:
            return None
        operation, inputs = node.written
        first, last = self.phases.get(inputs[0]), self.phases.get(inputs[-1])
        if operation is PHASE:
            return _Phase(math.tau, True)
        if operation.name in _PICKING + _MIXING:
            return first
        if operation in (ADD, SUBTRACT):
            return max(filter(None, [first, last]), key=lambda each: each.is_from_arg, default=None)
        if operation in (MULTIPLY, DIVIDE) and first and (factor := _factor(inputs[1])):
            return first._replace(turn=first.turn * factor if operation is MULTIPLY else first.turn / factor)
        if operation is MULTIPLY and last and (factor := _factor(inputs[0])):
            return last._replace(turn=last.turn * factor)
        return None

    def crosses(self, node: Node) -> Array:
        if not node.written or not (phase := self.phases.get(node) or self.phases.get(node.written[1][0])):
            return _NOWHERE
        operation, inputs = node.written
        if operation is SUBTRACT and phase.is_from_arg and not self._is_only_turned_by(node):
            within_a_turn = np.maximum(*(np.abs(each.estimate) for each in inputs)) < phase.turn * (1 - _NOTABLE)
            return (np.abs(node.estimate) > phase.largest_step) & within_a_turn
        if operation is ADD and self._is_averaged(node, 2) and all(each in self.phases for each in inputs):
            return np.abs(inputs[0].estimate - inputs[1].estimate) > phase.largest_step
        if operation.name == "sum" and (phase.is_from_arg or self._is_averaged(node, inputs[0].size // node.size)):
            return _unwrapped(node, phase) != inputs[0].estimate
        if operation.name in _MIXING:
            others = (each.estimate for each in inputs[1:])
            moved = operation.value(_unwrapped(node, phase), *others).reshape(node.estimate.shape) - node.estimate
            return np.abs(moved / phase.turn - np.round(moved / phase.turn)) > _NOTABLE
        return _NOWHERE

    def _is_only_turned_by(self, node: Node) -> bool:
        """A whole turn more or less does nothing to `polar`."""
        return bool(self._users[node]) and all(_name_of(user) in _PERIODIC for user in self._users[node])

    def _is_averaged(self, total: Node, count: int) -> bool:
        written = (user.written for user in self._users[total] if user.written)
        return any(
            (operation is DIVIDE and _factor(inputs[1]) == count)
            or (operation is MULTIPLY and any(math.isclose(_factor(each) * count, 1) for each in inputs))
            for operation, inputs in written
        )


def _unwrapped(node: Node, phase: _Phase) -> Array:
    """The first input of an operation along an axis."""
    assert node.written
    operation, (phases, *_) = node.written
    axis = -1 - operation.along.bit_length()
    return np.unwrap(phases.estimate, phase.largest_step, axis, period=phase.turn)


def _from_reference(output: Output) -> Array:
    if isinstance(output.reference, GivenReference):
        return flat(output.node.estimate, output.axes) - output.reference.value
    return output.reference.difference.node.estimate if isinstance(output.reference, OwnReference) else np.zeros(1)
