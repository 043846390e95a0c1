"""`from`: a result of another budget as a quantity, with all of that budget's components."""

import re
from collections.abc import Sequence

import numpy as np

from budgetkit.build.scope import Scope
from budgetkit.build.sections.quantities import axes_of, register, stated_unit
from budgetkit.compile.labels import LabelIndex
from budgetkit.compile.terms import converted
from budgetkit.diagnostics import correcting, did_you_mean, error, listing
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import fold
from budgetkit.model import axis_operations
from budgetkit.model.inputs import Component
from budgetkit.model.model import Output
from budgetkit.model.nodes import Axes, mask_of
from budgetkit.model.operations import ADD
from budgetkit.model.term import DIFFERENCE, Term


def declare_import(scope: Scope, name: Scalar, declared: schema.Quantity, outputs: Sequence[Output]) -> Output:
    """Gives the one of the outputs that it takes."""
    graph, span = scope.graph, name.span
    output, term, axes, taken = _result(scope, declared, outputs)
    over = axes_of(scope, declared) or axes
    if mask_of(over) != mask_of(axes) or any(axis not in scope.origins for axis in axes):
        found = listing(axis.name for axis in axes) or "no axis"
        suggestion = "Declare the same axes with the same labels here, or take one element: `result: E[100]`."
        raise error("axis", declared.result or name, f"`{taken}` runs over {found} in its own file", suggestion)
    if declared.difference == "true":
        term = term._replace(role=DIFFERENCE)
    if declared.unit and (unit := stated_unit(scope, declared.unit)):
        term = converted(graph, term, unit, declared.unit.span)
    # The stand-in has no uncertainty. Its sensitivity is that of the imported result as a whole.
    leaf = graph.leaf(0.0, over, span, uncertain=True)
    quantity = register(
        scope, name, declared, term._replace(node=graph.apply(ADD, [term.node, leaf], span)), leaf, over
    )
    quantity.imported, quantity.imported_node = f"{taken} in {declared.from_}", term.node
    quantity.imported_from = str(taken), str(declared.from_)
    stand_in = Component(
        quantity, None, over, np.zeros((1, 1)), term.unit, span, origin="import", dependence_stated=True
    )
    stand_in.group, stand_in.source = quantity.group, quantity.source or quantity.imported
    graph.add_component(stand_in, np.ones(1))
    return output


def _result(scope: Scope, declared: schema.Quantity, outputs: Sequence[Output]) -> tuple[Output, Term, Axes, str]:
    names = [output.name for output in outputs]
    if declared.result is None:
        if len(outputs) > 1:
            message = f"`{declared.from_}` has several results"
            raise error("missing", declared.span, message, f"Add `result`, with one of {listing(names)}.")
        return outputs[0], outputs[0].term, outputs[0].axes, names[0]
    text = declared.result
    wanted, selection = re.fullmatch(r"(.*?)\s*(?:\[(.*)\])?", text, re.DOTALL).groups()  # type: ignore[union-attr]
    output = next((output for output in outputs if fold(output.name) == fold(wanted)), None)
    if output is None:
        message, typed = f"`{declared.from_}` has no result `{wanted}`", Scalar(wanted, text.part(0, len(wanted)))
        raise error("unknown-name", text, message, did_you_mean(wanted, names), correcting(typed, names))
    if selection is None:
        return output, output.term, output.axes, text
    node, labels = output.node, selection.split(",")
    if len(labels) != len(output.axes):
        raise error("axis", text, f"`{wanted}` has {len(output.axes)} axes", "Give one label for each.")
    for axis, label in zip(output.axes, labels):
        at = LabelIndex(axis, scope.dialect).require(label.removeprefix(axis.name).strip(" ="), text)
        node = scope.graph.apply(axis_operations.selection(axis, at), [node], text.span, node.mask & ~axis.bit)
    return output, output.term._replace(node=node), (), text
