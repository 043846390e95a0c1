"""Which nodes are phases, and where a formula takes two on both sides of ±180° for numbers a whole turn apart.

A phase comes from `arg`, or is a typed angle. Such an angle may be no phase at all, so only a step of nearly a whole
turn counts there. Whoever adds whole turns to an angle, or 0°, has seen to the matter.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np

from budgetkit.model.complex import NEARLY_A_TURN, PHASE
from budgetkit.model.inputs import Input
from budgetkit.model.nodes import Node
from budgetkit.model.operations import ADD, DIVIDE, MULTIPLY, SUBTRACT
from budgetkit.stats.arrays import Array

EXTREMES = ("min", "max")
_PICKING = ("select", "range", *EXTREMES)
_MIXING = ("interp", "spline", "median")
_PERIODIC = ("sin", "cos", "tan")
_NOTABLE = 1e-5  # of a turn
_AT_ZERO = 0.99  # of a turn, as from 359° to 0°
_LEAST_WEIGHT = 0.02  # a smaller factor converts a unit, as π/180 does
_NOWHERE = np.zeros(1, bool)


class Phase(NamedTuple):
    """`turn` is in the unit of its node. A `weight` below 1 makes it a term of a weighted mean."""

    turn: float
    is_from_arg: bool
    weight: float = 1.0
    is_seen_to: bool = False

    @property
    def largest_step(self) -> float:
        """In turns."""
        return math.inf if self.is_seen_to else 0.5 if self.is_from_arg else NEARLY_A_TURN

    def times(self, factor: float) -> "Phase":
        weight = self.weight * factor if _LEAST_WEIGHT < factor < 1 else self.weight
        return self._replace(turn=self.turn * factor, weight=weight)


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


def _are_whole_turns(node: Node, phase: Phase) -> bool:
    turns = node.estimate / phase.turn
    is_typed = not node.uncertain and node.size == 1
    return is_typed and bool((np.abs(turns - np.round(turns)) < _NOTABLE).all())


class Phases:
    """Among all that the `ends` are worked out from. `angles` are the quantities with the unit of an angle."""

    def __init__(self, ends: Sequence[Node], angles: Iterable[Input]) -> None:
        self.nodes = _in_order(ends)
        self.of = {each.node: Phase(math.tau / float(each.unit.scale), False) for each in angles}
        self._users: dict[Node, list[Node]] = defaultdict(list)
        for node in self.nodes:
            for source in _inputs_of(node):
                self._users[source].append(node)
            if phase := self._phase_of(node):
                self.of[node] = phase

    def _phase_of(self, node: Node) -> Phase | None:
        if not node.written:
            return None
        operation, inputs = node.written
        first, last = self.of.get(inputs[0]), self.of.get(inputs[-1])
        if operation is PHASE:
            return Phase(math.tau, True)
        if operation.name in _PICKING + _MIXING:
            return first
        if operation in (ADD, SUBTRACT):
            return self._of_a_sum(node, first, last)
        if operation in (MULTIPLY, DIVIDE) and first and (factor := _factor(inputs[1])):
            return first.times(factor if operation is MULTIPLY else 1 / factor)
        if operation is MULTIPLY and last and (factor := _factor(inputs[0])):
            return last.times(factor)
        return None

    def _of_a_sum(self, node: Node, first: Phase | None, last: Phase | None) -> Phase | None:
        if first and last:
            both = Phase(first.turn, first.is_from_arg or last.is_from_arg, 1.0, first.is_seen_to or last.is_seen_to)
            is_a_mean = _name_of(node) == ADD.name and max(first.weight, last.weight) < 1
            return both._replace(turn=first.turn + last.turn, weight=first.weight + last.weight) if is_a_mean else both
        phase = first or last
        return phase._replace(is_seen_to=True) if phase and self._adds_turns(node, phase) else phase

    def _adds_turns(self, node: Node, phase: Phase) -> bool:
        others = (each for each in _inputs_of(node) if each not in self.of)
        return _name_of(node) in (ADD.name, SUBTRACT.name) and any(_are_whole_turns(each, phase) for each in others)

    def crosses(self, node: Node) -> Array:
        if not node.written:
            return _NOWHERE
        operation, inputs = node.written
        phase = self.of.get(node) or self.of.get(inputs[0])
        if not phase or phase.is_seen_to:
            return _NOWHERE
        if operation is SUBTRACT:
            return self._in_a_difference(node, phase)
        if operation is ADD and all(each in self.of for each in inputs):
            return self._in_a_mean_of_two(node, phase)
        is_a_mean = operation.name == "sum" and (
            phase.is_from_arg or self._is_averaged(node, inputs[0].size // node.size)
        )
        if is_a_mean or (operation.name in EXTREMES and operation.along):
            return _unwrapped(node, phase) != inputs[0].estimate
        if operation.name in _MIXING:
            others = (each.estimate for each in inputs[1:])
            moved = operation.value(_unwrapped(node, phase), *others).reshape(node.estimate.shape) - node.estimate
            return np.abs(moved / phase.turn - np.round(moved / phase.turn)) > _NOTABLE
        return _NOWHERE

    def _in_a_difference(self, node: Node, phase: Phase) -> Array:
        """Typed angles beyond half a turn are positions, as on a polygon. Only those at its zero are neighbours."""
        is_a_span = any(_name_of(each) in EXTREMES and self.crosses(each).any() for each in _inputs_of(node))
        if is_a_span or self._is_harmless(node, phase):
            return _NOWHERE
        largest = np.maximum(*(np.abs(each.estimate) for each in _inputs_of(node))) / phase.turn
        is_wrapped = largest < (1 - _NOTABLE if phase.is_from_arg else 0.5 + _NOTABLE)
        step = np.abs(node.estimate) / phase.turn
        is_at_zero = (largest < 1 + _NOTABLE) & (step > _AT_ZERO)
        return (is_wrapped & (step > phase.largest_step)) | is_at_zero

    def _is_harmless(self, node: Node, phase: Phase, depth: int = 8) -> bool:
        """Whether turns are added to it later in its sum, or it only goes into `polar` or a sine."""

        def minds(user: Node) -> bool:
            if _name_of(user) in _PERIODIC or self._adds_turns(user, phase):
                return False
            keeps_it = user in self.of and user.written and user.written[0] in (ADD, SUBTRACT, MULTIPLY)
            return not (keeps_it and depth and self.of[user].weight >= 1 and self._is_harmless(user, phase, depth - 1))

        return bool(self._users[node]) and not any(map(minds, self._users[node]))

    def _in_a_mean_of_two(self, node: Node, phase: Phase) -> Array:
        inputs = _inputs_of(node)
        if not (self._is_averaged(node, 2) or all(self.of[each].weight < 1 for each in inputs)):
            return _NOWHERE
        first, last = (each.estimate / self.of[each].turn for each in inputs)
        is_wrapped = _looks_wrapped(np.minimum(first, last), np.maximum(first, last))
        return is_wrapped & (np.abs(first - last) > phase.largest_step)

    def _is_averaged(self, total: Node, count: int) -> bool:
        written = (user.written for user in self._users[total] if user.written)
        return any(
            (operation is DIVIDE and _factor(inputs[1]) == count)
            or (operation is MULTIPLY and any(math.isclose(_factor(each) * count, 1) for each in inputs))
            for operation, inputs in written
        )


def _looks_wrapped(least: Array, most: Array) -> Array:
    """In turns: from −180° to 180°, or from 0 to 360°."""
    return ((least > -0.5 - _NOTABLE) & (most < 0.5 + _NOTABLE)) | ((least >= 0) & (most < 1))


def _unwrapped(node: Node, phase: Phase) -> Array:
    """The first input of an operation along an axis."""
    assert node.written
    operation, (source, *_) = node.written
    angles, axis = source.estimate, -1 - operation.along.bit_length()
    turns = angles / phase.turn
    is_wrapped = phase.is_from_arg | _looks_wrapped(turns.min(axis, keepdims=True), turns.max(axis, keepdims=True))
    return np.where(is_wrapped, np.unwrap(angles, phase.largest_step * phase.turn, axis, period=phase.turn), angles)
