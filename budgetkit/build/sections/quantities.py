"""`quantities`: the estimate of each input, from a value, from readings or from its limits."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np

from budgetkit.build.fields.amounts import Stated, in_unit, read
from budgetkit.build.fields.entries import Entries
from budgetkit.build.fields.readings import add_scatter, read_series, sample_of_quantity
from budgetkit.build.pools import carry_over
from budgetkit.build.refusals import offering
from budgetkit.build.scope import Scope
from budgetkit.build.sections.facts import ComputedValue, RefusedValue, UncertainValue
from budgetkit.build.sizes.keys import limits_of
from budgetkit.compile.addends import as_declared
from budgetkit.compile.terms import converted, measured
from budgetkit.diagnostics import BudgetError, Proposal, error
from budgetkit.document import schema
from budgetkit.document.element_paths import ElementChange
from budgetkit.document.nodes import Scalar, Seq
from budgetkit.formula.dates import is_date
from budgetkit.formula.names import fold
from budgetkit.formula.numbers import without_noise
from budgetkit.formula.syntax import Expression
from budgetkit.formula.unit_parser import parse_unit
from budgetkit.formula.units import PLAIN, TEMPERATURE, Unit
from budgetkit.model.inputs import Component, Input
from budgetkit.model.nodes import Axes, Node, rows_of, size_of
from budgetkit.model.term import DIFFERENCE, LITERAL, Term
from budgetkit.stats.arrays import Array

_ONE = np.ones(1)


def axes_of(scope: Scope, declared: schema.Quantity) -> Axes:
    axes = tuple(scope.axis(name) for name in declared.over)
    if len(set(axes)) < len(axes):
        raise error("repeated", declared.over[-1], "`over` names an axis twice", "Declare a second axis.")
    scope.graph.reserve(size_of(axes), declared.span)
    return axes


def stated_unit(scope: Scope, text: Scalar | None) -> Unit | None:
    return parse_unit(text, text, scope.dialect.units) if text else None


def check_keys(name: Scalar, declared: schema.Quantity) -> None:
    origins = [key for key in ("value", "readings", "from_") if getattr(declared, key) is not None]
    if len(origins) > 1:
        first, second = (key.rstrip("_") for key in origins[:2])
        suggestion = "Keep one. Earlier readings that only give the repeatability go under `uncertainty`, with `n`."
        message = f"`{name}` has both `{first}` and `{second}`"
        raise error("conflict", getattr(declared, origins[1]).span, message, suggestion)
    for key, needed in (("scatter", "readings"), ("average", "readings"), ("result", "from_"), ("drift", "from_")):
        if (word := getattr(declared, key)) and needed not in origins:
            raise error("conflict", word, f"`{key}` goes with `{needed.rstrip('_')}`", "Remove it.")
    if isinstance(declared.uncertainty, Seq) and not declared.uncertainty:
        raise error("empty", declared.uncertainty.span, "`uncertainty` is empty", "Fill it in, or remove the key.")


def register(scope: Scope, name: Scalar, declared: schema.Quantity, term: Term, leaf: Node, axes: Axes) -> Input:
    if declared.difference == "true" and term.unit.dimension != TEMPERATURE:
        raise error("conflict", declared.difference, "`difference` is for temperatures", "Remove it, or add the unit.")
    quantity = Input(
        name=str(name),
        node=term.node,
        leaf=leaf,
        unit=term.unit,
        axes=axes,
        span=name.span,
        file=scope.document.path,
        description=str(declared.description or ""),
        source=str(declared.source or ""),
        group=str(declared.group or ""),
        symbol=str(declared.symbol or ""),
        is_unit_stated=bool(declared.unit),
    )
    scope.terms[fold(name)] = as_declared(term, declared.difference)
    scope.inputs[fold(name)] = quantity
    return quantity


class QuantityDraft:
    def __init__(self, scope: Scope, name: Scalar, declared: schema.Quantity) -> None:
        self.scope, self.name, self.declared = scope, name, declared
        self.axes = axes_of(scope, declared)
        self.unit = stated_unit(scope, declared.unit)
        self.difference = declared.difference == "true"
        self.computed: Node | None = None  # the last formula that was worked out

    def compiled(self, expression: Expression) -> Term:
        return self.scope.compiler.whole(expression, self.unit)

    def entries(self, stated: Stated, purpose: str) -> Entries:
        """Those of its "value" or of its "readings"."""
        if purpose == "readings":
            return read_series(self.scope, stated, self.axes, self.name)
        return read(self.scope, stated, self.axes, self.name, self.formula)

    def changes(self) -> Sequence[ElementChange]:
        return self.scope.document.elements.get(fold(self.name), ())

    def formula(self, expression: Expression) -> Term:
        term = self.compiled(expression)
        if term.node.uncertain:
            message = f"the value of `{self.name}` depends on an uncertain quantity, whose uncertainty would be lost"
            suggestion = "A formula of uncertain quantities belongs under `model`."
            raise error("conflict", expression.span, message, suggestion, self._uncertain(term))
        self.computed = term.node
        self.difference |= term.role == DIFFERENCE and self.declared.difference is None
        if self.unit and term.origin != LITERAL and not is_date(term.unit):
            term = as_declared(term, self.declared.difference)
            return converted(self.scope.graph, term, self.unit, expression.span)
        return term

    def _uncertain(self, value: Term) -> UncertainValue:
        return UncertainValue(self.scope, self.name, self.declared, self.unit, value)

    def changed(self, entries: Entries) -> Entries:
        """With the changes that paths such as `x[2]` make."""
        if not (changes := self.changes()):
            return entries
        from budgetkit.build.fields.elements import with_elements

        return with_elements(self.scope, entries, changes, self.axes, self.unit, difference=self.difference)

    def converted(self, entries: Entries) -> Array:
        if is_date(entries.typed_unit) and self.declared.unit:
            raise self._date_with_unit(self.declared.unit)
        self.unit = self.unit or self.scope.unit_among(entries.units) or PLAIN
        return in_unit(entries, self.unit, self.difference)

    def _date_with_unit(self, unit: Scalar) -> BudgetError:
        def propose() -> Iterator[Proposal]:
            from budgetkit.document.editing import YamlText

            text = YamlText(self.name.span.source, shared=True)
            yield Proposal(f"{self.name} is a date", text.remove([*text.path_of(self.name.span), "unit"]))

        suggestion = "A date has no unit. The difference of two dates is a time."
        return error("date-arithmetic", unit, f"`{self.name}` is a date, not a value in `{unit}`", suggestion, propose)

    def _uncertain_date(self, date: Term) -> BudgetError:
        message = f"`{self.name}` is a date, and a date is exact"
        suggestion = "Give the uncertainty to a time with the value `0 d`, and add that to the date under `model`."
        return error("date-arithmetic", self.name, message, suggestion, self._uncertain(date))

    def midpoint(self) -> Array:
        limits = [part.limits for part in self.declared.components() if part.limits is not None]
        if len(limits) != 1:
            suggestion = "Add `value` (0 for a correction), `readings` or `from`."
            raise error("missing", self.name, f"`{self.name}` has no value", suggestion)
        ends = [read(self.scope, end, self.axes, self.name, self.formula, True) for end in limits_of(limits[0])]
        self.unit = self.unit or ends[0].typed_unit or ends[1].typed_unit
        low, high = (end.arranged(self.converted(end)) for end in ends)
        middle = (low + high) / 2  # rounded, or that of 1.1 and 1.3 would be a hair above 1.2
        return np.array([without_noise(x) for x in middle.ravel().tolist()]).reshape(middle.shape)

    def register(self, estimate: Array, uncertain: bool) -> Input:
        uncertain = uncertain or self.declared.uncertainty is not None or self.declared.top_down is not None
        estimate = self.scope.document.moved.get(fold(self.scope.own_name(self.name)), estimate)
        leaf = self.scope.graph.leaf(estimate, self.axes, self.name.span, uncertain)
        term = measured(leaf, self.unit or PLAIN, self.difference)
        if is_date(term.unit) and (uncertain or self.declared.readings is not None):
            raise self._uncertain_date(term)
        return register(self.scope, self.name, self.declared, term, leaf, self.axes)

    def declare(self) -> None:
        scope, name, declared = self.scope, self.name, self.declared
        if declared.readings is not None:
            entries = self.changed(self.entries(declared.readings, "readings"))
            values = self.converted(entries)
            sample = sample_of_quantity(name, declared, entries, values, self.unit or PLAIN)
            quantity = self.register(sample.mean, declared.scatter != "none")
            quantity.typed, quantity.has_readings = partial(entries.typed, values, quantity.unit, quantity.axes), True
            add_scatter(scope, quantity, declared, sample, entries.span)
        elif declared.value is None:
            self.register(self.midpoint(), True)
        else:
            with offering(RefusedValue(scope, declared)):
                entries = self.entries(declared.value, "value")
            entries = self.changed(entries)
            values = self.converted(entries)
            quantity = self.register(entries.arranged(values), entries.concise is not None)
            if entries.last_digits:
                quantity.typed = partial(entries.typed, values, quantity.unit, quantity.axes)
            if self.computed and isinstance(declared.value, Scalar):
                scope.diagnostics.note(ComputedValue(scope, declared, declared.value, quantity))
                carry_over(self.computed, quantity.leaf)
            if entries.concise is not None:
                if unnamed := next((part for part in declared.components() if not part.name), None):
                    message = "the brackets in the value state an uncertainty already"
                    raise error(
                        "conflict", unnamed.span, message, "Remove one, or give this further component a `name`."
                    )
                u = rows_of(entries.arranged(in_unit(entries, quantity.unit, True, entries.concise)), quantity.axes)
                component = Component(quantity, None, quantity.axes, u, quantity.unit, entries.span)
                component.group, component.source = quantity.group, quantity.source
                scope.graph.add_component(component, _ONE)
