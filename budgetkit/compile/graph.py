"""Makes the nodes of one graph, each evaluated at the estimates as soon as it exists."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import reduce
from operator import or_
from typing import Any, NamedTuple

import numpy as np

from budgetkit import limits
from budgetkit.compile.facts import BareAngle, HandConversion, MissingAngle
from budgetkit.compile.level_facts import LevelNotes
from budgetkit.compile.statements import Statement
from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog, Place, Span, error, shortened
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.files import LIBRARIES
from budgetkit.formula.units import Unit
from budgetkit.model.axis_operations import Range, holds, narrowing, places_of, whole_of
from budgetkit.model.inputs import Block, Component
from budgetkit.model.nodes import Axes, Axis, Node, Operation, rescaled, shape_of, size_of
from budgetkit.model.operations import ADD, DIVIDE, MULTIPLY, SUBTRACT
from budgetkit.stats.arrays import Array


def times(values: Any, factor: Fraction) -> Any:
    """Divides where that is exact, so that 3 mm is 0.003 m to the last digit."""
    try:
        return values / float(factor.denominator) if factor.numerator == 1 else values * float(factor)
    except OverflowError:
        return values * math.nan


class TypedLabel(NamedTuple):
    """A label as its author wrote it. `unit` is that of a bare number."""

    text: str
    unit: Unit | None
    place: Place


class Graph:
    """The nodes, axes and components of one run, which chained budgets share. It also holds the run to its limits."""

    def __init__(self, diagnostics: DiagnosticLog) -> None:
        self.diagnostics = diagnostics
        self.statement: Statement | None = None  # the formula that is being compiled
        self.refused: list[Statement] = []  # the formulas that have an error
        self.statements: dict[int, Statement] = {}  # those that have a `Constant`
        self.conversions: list[HandConversion] = []  # those that are not reported yet
        self.missing_angles: dict[Span, MissingAngle] = {}  # likewise, by the place of the speed
        self.bare_angles: list[BareAngle] = []  # likewise
        self.levels = LevelNotes()
        self.units_in_use: list[str] = []  # those of the results first
        self.axes: list[Axis] = []
        self.range_bits = 0  # of those axes that are ranges of others
        self.components: list[Component] = []
        self.blocks: list[Block] = []
        self.calls: list[tuple[str, Span, bool]] = []  # name, place, and whether it is from a library
        self.active: list[object] = []  # the functions being expanded
        self.declarations: dict[Node, tuple[Scalar, schema.Quantity]] = {}  # of the quantities, for fixes
        self.label_readers: list[Callable[[Axis], list[TypedLabel] | None]] = []  # one for each budget
        self.products: dict[tuple[Component, Component, bool], Component] = {}  # of unknown phases
        self.polar_nodes: dict[Node, Axes] = {}
        self.columns = self.steps = self.elements = 0
        self.pools = 0  # estimated variances, numbered as the columns are

    def axis(self, name: str, labels: Sequence[str], numbers: Array | None, unit: Unit, place: Place) -> Axis:
        """Chained budgets share an axis that they declare alike."""
        for axis in self.axes_of(~self.range_bits):
            if axis.name == name and axis.labels == labels and axis.unit.same_as(unit):
                return axis
        limits.enforce(len(self.axes) + 1, limits.AXES, "axes", place)
        self.axes.append(Axis(str(name), labels, numbers, unit, len(self.axes)))
        return self.axes[-1]

    def typed_labels(self, axis: Axis, place: Place) -> list[TypedLabel]:
        """`place` stands in for theirs, where no budget declares the axis."""
        found = next(filter(None, (read(axis) for read in self.label_readers)), None)
        return found or [TypedLabel(label, axis.unit if axis.unit.factors else None, place) for label in axis.labels]

    def range_of(self, whole: Axis, places: range, span: Span) -> Axis:
        """The one axis that stands for these places of a declared axis."""
        for axis in self.axes:
            if whole_of(axis) is whole and places_of(axis) == places:
                return axis
        limits.enforce(len(self.axes) + 1, limits.AXES, "axes and ranges of labels", span)
        part = slice(places.start, places.stop)
        numbers = None if whole.numbers is None else whole.numbers[part]
        self.axes.append(Range(whole.name, whole.labels[part], numbers, whole.unit, len(self.axes), whole, part.start))
        self.range_bits |= self.axes[-1].bit
        return self.axes[-1]

    def parts_of(self, axis: Axis, mask: int) -> Axes:
        """Those axes of the mask that are the same declared axis, or ranges of it."""
        return tuple(other for other in self.axes_of(mask) if whole_of(other) is whole_of(axis))

    def narrowest(self, mask: int, span: Span) -> int:
        """The axes of a combination of arrays. Of an axis and a range within it, only the range remains."""
        for axis in self.axes_of(mask & self.range_bits):
            inner, *others = sorted(self.parts_of(axis, mask), key=lambda part: part.size)
            for other in others:
                if not holds(other, inner):
                    ends = " and ".join(f"`{part.labels[0]} to {part.labels[-1]}`" for part in (inner, other))
                    message = f"this combines two ranges of `{axis.name}`, {ends}, of which neither holds the other"
                    suggestion = "Elements combine by their labels, and never by their order. Select the same range."
                    raise error("label-range", span, message, suggestion)
                mask &= ~other.bit
        return mask

    def narrowed(self, node: Node, mask: int, span: Span) -> Node:
        """The node over the ranges of the mask, wherever it runs over more labels than these."""
        for inner in self.axes_of(mask & self.range_bits & ~node.mask):
            for outer in self.parts_of(inner, node.mask):
                node = self.apply(narrowing(outer, inner), [node], span, node.mask & ~outer.bit | inner.bit)
        return node

    def aligned(self, nodes: Sequence[Node], span: Span, ignored: int = 0) -> Sequence[Node]:
        """Nodes that combine element by element, over the same labels. The `ignored` axes stay as they are."""
        mask = reduce(or_, (node.mask for node in nodes)) & ~ignored
        if not mask & self.range_bits:
            return nodes
        mask = self.narrowest(mask, span)
        return [self.narrowed(node, mask, span) for node in nodes]

    def axes_of(self, mask: int) -> Axes:
        return tuple(axis for axis in self.axes if axis.bit & mask)

    def add_component(self, component: Component, weight: Array) -> None:
        """Gives its errors their columns, and adds them to its quantity with the factor `weight`."""
        self.reserve(component.size, component.span)
        component.first_column = self.columns
        self.columns += component.size
        self.components.append(component)
        component.quantity.components.append(component)
        component.quantity.leaf.errors.append((component, weight))

    def reserve(self, size: int, span: Span) -> None:
        """Counts a new array of this size against the limits."""
        limits.enforce(size, limits.ARRAY_ELEMENTS, "elements in one array", span, "Check which axes are combined.")
        self.spend(size, 1, span)

    def spend(self, elements: int, steps: int, span: Span) -> None:
        """Counts work against the limits."""
        self.steps += steps
        self.elements += elements
        limits.enforce(self.steps, limits.FORMULA_STEPS, "operations, with functions written out", span)
        limits.enforce(self.elements, limits.MODEL_ELEMENTS, "array elements in the whole model", span)

    def leaf(self, estimate: Any, axes: Axes, span: Span, uncertain: bool = False) -> Node:
        """A node with no inputs: a constant, or the estimate of an `uncertain` quantity."""
        self.reserve(size_of(axes), span)
        array = np.atleast_1d(np.asarray(estimate, float))
        if axes:
            array = np.broadcast_to(array, np.broadcast_shapes(array.shape, shape_of(axes)))
        return Node(array, sum(axis.bit for axis in axes), span, uncertain=uncertain)

    def placeholder(self, estimate: Any, axes: Axes, span: Span) -> Node:
        """A node for an unknown that is found later, such as that of `solve`."""
        node = self.leaf(estimate, axes, span, uncertain=True)
        node.unknowns = frozenset([node])
        return node

    def apply(self, operation: Operation, inputs: Sequence[Node], span: Span, mask: int | None = None) -> Node:
        """Constants are folded. `mask` gives the axes of the result, where the operation changes them."""
        if mask is None:
            inputs, mask = self.aligned(inputs, span) if self.range_bits else inputs, 0
            for source in inputs:
                mask |= source.mask
        self.reserve(size_of(self.axes_of(mask)) if mask else 1, span)
        estimate = operation.value(*(source.estimate for source in inputs))
        if estimate.ndim > mask.bit_length() + 1:
            estimate = estimate.reshape(estimate.shape[-1 - mask.bit_length() :])
        node = Node(estimate, mask, next((call for _, call, foreign in self.calls if foreign), span))
        node.written = operation, tuple(inputs)
        if any(source.uncertain for source in inputs):
            node.uncertain = True
            node.unknowns = frozenset().union(*(source.unknowns for source in inputs))
            node.operation, node.inputs = self._merged(operation, inputs, span)
        if not np.isfinite(estimate).all():
            node.estimate = np.where(np.isfinite(estimate), estimate, np.nan)
            inherited = next((source.fault for source in inputs if source.fault), None)
            node.fault = inherited or self._fault(operation, inputs, node, span)
        if any(source.rescaled for source in inputs):
            node.rescaled = rescaled(operation, inputs, node.estimate.shape)
        return node

    def _merged(self, operation: Operation, inputs: Sequence[Node], span: Span) -> tuple[Operation, tuple[Node, ...]]:
        """Constants that follow each other in a sum or a product become one, which saves work in each trial."""
        if operation in (ADD, MULTIPLY) and not inputs[0].uncertain:
            inputs = inputs[::-1]
        if operation not in (ADD, SUBTRACT, MULTIPLY, DIVIDE) or inputs[1].uncertain:
            return operation, tuple(inputs)
        varying, constant = inputs
        joined, neutral = (ADD, 0.0) if operation in (ADD, SUBTRACT) else (MULTIPLY, 1.0)
        first, mask = np.array([neutral]), constant.mask
        if varying.operation is joined and not varying.inputs[1].uncertain:
            first, mask = varying.inputs[1].estimate, mask | varying.inputs[1].mask
            varying = varying.inputs[0]
        return joined, (varying, Node(operation.value(first, constant.estimate), mask, span))

    def scaled(self, node: Node, factor: Fraction, span: Span) -> Node:
        if factor == 1:
            return node
        if factor.numerator == 1 and factor.denominator < 1e300:
            return self.apply(DIVIDE, [node, self.leaf(float(factor.denominator), (), span)], span)
        return self.apply(MULTIPLY, [node, self.leaf(times(1.0, factor), (), span)], span)

    def _fault(self, operation: Operation, inputs: Sequence[Node], node: Node, span: Span) -> BudgetError:
        shape = node.estimate.shape
        at = np.unravel_index(int(np.isnan(node.estimate).argmax()), shape)
        where = self.labels_of(node, at)
        suggestion = "Check the estimates and the formula."
        if operation.name == "solve":
            cause = "the two sides do not cross between the bounds"
            suggestion = "Choose bounds that hold exactly one root, and at which both sides have a value."
        elif operation is DIVIDE and not inputs[1].estimate.all():
            cause = "it divides by zero"
        elif operation.along:
            cause = "it is too large"
        else:
            arguments = [f"{np.broadcast_to(source.estimate, shape)[at]:.6g}" for source in inputs]
            is_infix = not operation.name[0].isalpha()
            cause = f" {operation.name} ".join(arguments) if is_infix else f"{operation.name}({', '.join(arguments)})"
            cause = f"it needs {cause}"
        message = f"`{shortened(span.text)}` has no value at the estimates{where and f' ({where})'}: {cause}"
        failure = error("domain", span, message, suggestion)
        for found in self.diagnostics.warnings:
            if found.code == "temperature-or-difference":  # a lost offset may be the cause
                failure = error("domain", span, message, f"{suggestion}\n{found.message}.", found.proposer.propose)
        return self.at_calls(failure)

    def labels_of(self, node: Node, index: Sequence[Any]) -> str:
        return ", ".join(f"{axis.name} = {axis.labels[index[axis.dim]]}" for axis in self.axes_of(node.mask))

    def at_calls(self, failure: BudgetError) -> BudgetError:
        """The failure, with a note at each function call that led to it."""
        for call in reversed(self.calls):
            failure = at_call(failure, *call)
        return failure


def at_call(failure: BudgetError, name: str, call: Span, foreign: bool) -> BudgetError:
    """An error inside a library is shown at the user's own line first."""
    if not foreign:
        return failure.noting(f"`{name}` is called here", call)
    return BudgetError(
        _for_caller(found)._replace(position=call.position()).noting(f"inside `{name}`", found.position)
        for found in failure.diagnostics
    )


def _for_caller(found: Diagnostic) -> Diagnostic:
    """The formulas of a bundled library are sound, and are not the user's to change."""
    if found.code in ("dimension", "numbers-in") and found.file.startswith(LIBRARIES):
        return found._replace(suggestion="Check the order of the arguments, and give each its unit.").proposing(None)
    return found
