"""`from`: a result of another budget as a quantity, with all of that budget's components."""

import re
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from budgetkit.build.scope import Scope
from budgetkit.build.sections.quantities import register, stated_unit
from budgetkit.compile.labels import LabelIndex
from budgetkit.compile.terms import converted
from budgetkit.diagnostics import BudgetError, correcting, did_you_mean, error, listing
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import fold
from budgetkit.model import axis_operations
from budgetkit.model.inputs import Component, Input
from budgetkit.model.model import Output
from budgetkit.model.nodes import Axes, Axis, flat, spread
from budgetkit.model.operations import ADD
from budgetkit.model.term import DIFFERENCE
from budgetkit.stats.arrays import Array


class Taken(NamedTuple):
    """A result, or its `element` at these places. `axes` stand here for its own, and `over` is their order here."""

    output: Output
    text: str
    element: tuple[int, ...] | None
    axes: Axes = ()
    over: Axes = ()

    def of(self, rows: Array) -> Array:
        """From one number for each element of the result to one for each element of the quantity."""
        if self.element is not None:
            return rows.reshape([axis.size for axis in self.output.axes])[self.element].reshape(1)
        return flat(spread(rows[:, None], self.axes), self.over)[:, 0]


def taken_from(scope: Scope, name: Scalar, declared: schema.Quantity, outputs: Sequence[Output]) -> Taken:
    taken = _result(scope, declared, [output.with_uncertainty or output for output in outputs])
    own = taken.output.axes if taken.element is None else ()
    names = list(declared.over) or [Scalar(axis.name, name.span) for axis in own]
    if len({*map(fold, names)}) != len(names) or len(names) != len(own):
        raise _other_axes(name, declared, taken.text, own)
    by_name = {fold(each): each for each in names}
    others = iter([each for each in names if all(fold(each) != fold(axis.name) for axis in own)])
    local = [by_name.get(fold(axis.name)) or next(others) for axis in own]
    axes = tuple(scope.brought_axis(each, axis) for each, axis in zip(local, own))
    for here, there in zip(axes, own):
        if here.labels != there.labels or not here.unit.same_as(there.unit):
            contrast = f"`{here.name}` has {_labels_of(here)} here, and {_labels_of(there)} there."
            raise _other_axes(name, declared, taken.text, own, contrast)
    return taken._replace(axes=axes, over=tuple(axes[local.index(each)] for each in names))


def _labels_of(axis: Axis) -> str:
    return f"{listing(axis.labels)} {axis.unit.text}".strip()


def _other_axes(name: Scalar, declared: schema.Quantity, taken: str, axes: Axes, contrast: str = "") -> BudgetError:
    found = listing(axis.name for axis in axes) or "no axis"
    suggestion = (
        "Its axes come along. Where one has other labels here, give it a new name with `over`. "
        "Or take one element: `result: E[100]`."
    )
    return error(
        "axis",
        declared.result or name,
        f"`{taken}` runs over {found} in its own file",
        f"{contrast} {suggestion}".strip(),
    )


def declare_import(
    scope: Scope, name: Scalar, declared: schema.Quantity, taken: Taken, file: str, correction: Array | None
) -> Input:
    """`file` is how tables name its source. The `correction` is in the unit of the result."""
    graph, span, output = scope.graph, name.span, taken.output
    node = output.node
    for axis, at in zip(output.axes, taken.element or ()):
        place = (declared.result or name).span
        node = graph.apply(axis_operations.selection(axis, at), [node], place, node.mask & ~axis.bit)
    for old, new in zip(output.axes, taken.axes):
        if new is not old:
            node = graph.apply(axis_operations.relabelling(old, new), [node], span, node.mask & ~old.bit | new.bit)
    if correction is not None:
        node = graph.apply(ADD, [node, graph.leaf(spread(correction[:, None], taken.over), taken.over, span)], span)
    term = output.term._replace(node=node)
    if declared.difference == "true":
        term = term._replace(role=DIFFERENCE)
    if declared.unit and (unit := stated_unit(scope, declared.unit)):
        term = converted(graph, term, unit, declared.unit.span)
    # The stand-in has no uncertainty. Its sensitivity is that of the imported result as a whole.
    leaf = graph.leaf(0.0, taken.over, span, uncertain=True)
    with_leaf = term._replace(node=graph.apply(ADD, [term.node, leaf], span))
    quantity = register(scope, name, declared, with_leaf, leaf, taken.over)
    quantity.imported, quantity.imported_node = f"{taken.text} in {file}", term.node
    quantity.imported_from = str(taken.text), file
    stand_in = Component(
        quantity, None, taken.over, np.zeros((1, 1)), term.unit, span, origin="import", dependence_stated=True
    )
    stand_in.group, stand_in.source = quantity.group, quantity.source or quantity.imported
    graph.add_component(stand_in, np.ones(1))
    return quantity


def _result(scope: Scope, declared: schema.Quantity, outputs: Sequence[Output]) -> Taken:
    names = [output.name for output in outputs]
    if declared.result is None:
        if len(outputs) > 1:
            message = f"`{declared.from_}` has several results"
            raise error("missing", declared.span, message, f"Add `result`, with one of {listing(names)}.")
        return Taken(outputs[0], names[0], None)
    text = declared.result
    wanted, selection = re.fullmatch(r"(.*?)\s*(?:\[(.*)\])?", text, re.DOTALL).groups()  # type: ignore[union-attr]
    output = next((output for output in outputs if fold(output.name) == fold(wanted)), None)
    if output is None:
        message, typed = f"`{declared.from_}` has no result `{wanted}`", Scalar(wanted, text.part(0, len(wanted)))
        raise error("unknown-name", text, message, did_you_mean(wanted, names), correcting(typed, names))
    if selection is None:
        return Taken(output, text, None)
    labels = selection.split(",")
    if len(labels) != len(output.axes):
        raise error("axis", text, f"`{wanted}` has {len(output.axes)} axes", "Give one label for each.")
    places = [
        LabelIndex(axis, scope.dialect).require(label.removeprefix(axis.name).strip(" ="), text)
        for axis, label in zip(output.axes, labels)
    ]
    return Taken(output, text, tuple(places))
