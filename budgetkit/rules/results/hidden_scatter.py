"""Repeats that a formula averages. Unlike `readings`, a mean in a formula takes no uncertainty from their scatter."""

import math
import statistics
from collections.abc import Iterator, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from budgetkit.build.sizes.owner import written
from budgetkit.diagnostics import BudgetError, Diagnostic, Edit, Proposal, Propose, Span, doubt
from budgetkit.document import schema
from budgetkit.document.loading import Document
from budgetkit.document.nodes import Scalar
from budgetkit.formula.fields import read_field
from budgetkit.formula.syntax import Call, Expression, Literal, Name, Product, Sum, walk
from budgetkit.model.model import Line, Model
from budgetkit.model.nodes import Axis, Node, OneCaseAtATime, flat
from budgetkit.model.roundoff import as_written, in_written_order
from budgetkit.patterns import regex
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.propagation import Propagation
from budgetkit.rules.adding import with_component
from budgetkit.rules.results.edits import declaration_of, setting
from budgetkit.rules.results.probing import moved_by
from budgetkit.stats.arrays import Array

# A mean over positions or bands is what is measured. Only a mean over repeats estimates something.
_REPEATS = regex(
    r"(?i)(?:run|rep|repeat|repetition|replicate|trial|cycle|reading|shot|measurement|observation|determination"
    r"|weighing|injection|aliquot|titration|messung|wiederholung|zyklus|essai|mesure|répétition|[ijn])s?(?:_?n[or])?"
)
_OUTWEIGHS = 2  # times u, so that a budget which has the scatter in another place is left alone
_MOST_SCATTER = 0.3  # of the mean, among typed numbers that are repeats


class _Mean(NamedTuple):
    """`step` is what s/√n does to the `node`."""

    span: Span
    node: Node
    step: Array
    propose: Propose


def _calls_of(model: Model, name: str) -> Iterator[Call]:
    """Those with an array and an axis."""
    for part in (part for line in model.lines for part in walk(line.expression)):
        if isinstance(part, Call) and part.function.name.casefold() == name and len(part.arguments) == 2:
            yield part


def _axes_of_repeats(model: Model) -> dict[int, Axis]:
    """By their bits. Who takes `sd` along one has seen to its scatter."""
    seen_to = {call.arguments[1].span.text for call in _calls_of(model, "sd")}
    repeats = (axis for axis in model.axes if axis.size > 2 and _REPEATS.fullmatch(axis.name))
    return {axis.bit: axis for axis in repeats if axis.name not in seen_to}


def _means_along_axes(model: Model, document: Document, nodes: Sequence[Node]) -> Iterator[_Mean]:
    axes, means = _axes_of_repeats(model), {call.span: call for call in _calls_of(model, "mean")}
    for node in nodes if axes else ():
        operation, inputs = as_written(node)
        if not (call := means.get(node.span)) or not operation or operation.name != "sum":
            continue
        if (axis := axes.get(operation.along)) and inputs[0].mask & axis.bit:
            step = inputs[0].estimate.std(axis.dim, ddof=1, keepdims=True) * math.sqrt(axis.size)
            propose = partial(_readings_of_a_mean, document, call, axis.size)
            yield _Mean(call.span, node, step.reshape(node.estimate.shape), propose)


def _readings_of_a_mean(document: Document, call: Call, count: int) -> Iterator[Proposal]:
    array, axis = (argument.span.text for argument in call.arguments)
    scatter = {"standard": f"sd({array}, {axis})", "type": "A", "dof": count - 1}
    declared = declaration_of(document, array) if isinstance(call.arguments[0], Name) else None
    if not declared:
        return
    yield Proposal("add their scatter", with_component(declared, "scatter", {**scatter, "shared": "none"}, {}))
    yield Proposal("they are no repeats", [Edit(call.span, f"(sum({array}, {axis}) / count({axis}))")])


def _typed_repeats(expression: Expression) -> tuple[Sum, list[Literal]] | None:
    """As in `(10.1 + 10.4 + 9.8) / 3`."""
    factors = expression.factors if isinstance(expression, Product) else ()
    for (power, total), (next_power, count) in pairwise(factors):
        if isinstance(total, Sum) and isinstance(count, Literal) and (power, next_power) == (1, -1):
            numbers = [term for sign, term in total.terms if isinstance(term, Literal) and sign > 0]
            if 2 < len(numbers) == len(total.terms) == count.value and len({each.unit for each in numbers}) == 1:
                return total, numbers
    return None


def _relative_error(numbers: Sequence[Literal]) -> float:
    values = [each.value for each in numbers]
    mean, s = statistics.fmean(values), statistics.stdev(values)
    return s / mean / math.sqrt(len(values)) if 0 < s < _MOST_SCATTER * mean else 0.0


def _as_readings(numbers: Sequence[Literal]) -> list[str]:
    return [each.span.text for each in numbers]


def _mean_as_a_number(numbers: Sequence[Literal]) -> Proposal:
    number = f"{written(math.fsum(each.value for each in numbers))} {numbers[0].unit}".strip()
    return Proposal(
        "they are no repeats, so their sum is written", [Edit(numbers[0].span.to(numbers[-1].span), number)]
    )


def _readings_in_a_line(document: Document, line: Line, numbers: Sequence[Literal]) -> Iterator[Proposal]:
    name = f"{line.name}_repeats"
    quantity = setting(document, ["quantities", name], {"readings": _as_readings(numbers)})
    formula = Edit(numbers[0].span.to(numbers[-1].span), f"{len(numbers)} * {name}")
    yield Proposal(f"they are the readings of a new quantity, {name}", [*quantity, formula])
    yield _mean_as_a_number(numbers)


def _readings_in_a_value(declared: schema.Quantity, numbers: Sequence[Literal]) -> Iterator[Proposal]:
    from budgetkit.document.editing import set_keys

    yield Proposal("they are its readings", set_keys(declared.span, {"value": None, "readings": _as_readings(numbers)}))
    yield _mean_as_a_number(numbers)


def _means_in_lines(model: Model, document: Document, nodes: Sequence[Node]) -> Iterator[_Mean]:
    for line in model.lines:
        for total, numbers in filter(None, map(_typed_repeats, walk(line.expression))):
            if node := next((each for each in reversed(nodes) if each.span == total.span), None):
                propose = partial(_readings_in_a_line, document, line, numbers)
                yield _Mean(total.span, node, node.estimate * _relative_error(numbers), propose)


def _means_in_values(model: Model, document: Document) -> Iterator[_Mean]:
    for quantity in model.inputs:
        declared = declaration_of(document, quantity.name)
        if not declared or not isinstance(typed := declared.value, Scalar) or typed.count("+") < 2:
            continue
        try:
            field = read_field(typed, model.dialect)
        except BudgetError:  # it was read with the units of a section
            continue
        if isinstance(field, Product) and len(field.factors) == 2 and (found := _typed_repeats(field)):
            step = quantity.leaf.estimate * _relative_error(found[1])
            yield _Mean(field.span, quantity.leaf, step, partial(_readings_in_a_value, declared, found[1]))


def _misses_it(propagation: Propagation, moved: dict[Node, Array]) -> bool:
    output = propagation.output
    if output.node not in moved or not output.node.uncertain:
        return False
    effect = np.abs(flat(moved[output.node] - output.node.estimate, output.axes))
    return bool((effect > _OUTWEIGHS * propagation.stated.u + 1e-12 * np.abs(propagation.value)).any())


def hidden_scatter(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    model, propagations = evaluation.model, evaluation.propagations
    in_values = list(_means_in_values(model, document))
    in_lines = any(_typed_repeats(part) for line in model.lines for part in walk(line.expression))
    if not (in_values or in_lines or _axes_of_repeats(model)):
        return
    nodes = in_written_order([each.output.node for each in propagations])
    means = [*_means_along_axes(model, document, nodes), *_means_in_lines(model, document, nodes)]
    for mean in [*means, *in_values]:
        moved = moved_by(mean.node, mean.step, nodes)
        if missing := next((each for each in propagations if _misses_it(each, moved)), None):
            if missing.cases > 1:
                raise OneCaseAtATime
            message = f"these repeats scatter more than the uncertainty of `{missing.output.name}` allows for"
            suggestion = "A mean in a formula leaves their scatter out. Give them as `readings`, or add a component."
            yield doubt("hidden-scatter", mean.span, message, suggestion, mean.propose)
