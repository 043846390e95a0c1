"""The quantity or the result that a size belongs to, and how fixes write numbers for it."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from budgetkit.build.fields.entries import Entries
from budgetkit.build.scope import Scope
from budgetkit.compile.cases import by_case
from budgetkit.diagnostics import Edit, Fact, Span, error
from budgetkit.document import schema
from budgetkit.formula.names import fold
from budgetkit.formula.numbers import unambiguous
from budgetkit.formula.units import Unit
from budgetkit.model.nodes import Axes, mask_of, spread
from budgetkit.model.term import Term
from budgetkit.stats.arrays import Array

_MOST_OFFERED = 4


class MeasuringRange(NamedTuple):
    """In the owner's unit. `low` is zero where only one end is stated."""

    low: Array
    high: Array


class Owner(NamedTuple):
    """The quantity or the result that sizes and limits belong to.

    `is_within` is for limits on both sides of zero. The owner is then an error, and they are no share of itself.
    `open_order` is the place of a result's options, where no `over` gives the order of its axes.
    `bare_size_unit` is the unit of sizes that have none, where it is not the owner's.
    """

    scope: Scope
    name: str
    term: Term
    axes: Axes
    is_within: bool = False
    open_order: Span | None = None
    bare_size_unit: Unit | None = None

    @property
    def unit(self) -> Unit:
        return self.term.unit

    @property
    def estimate(self) -> Array:
        return self.term.node.estimate

    @property
    def declared(self) -> schema.Quantity | None:
        """None for a result that is no quantity."""
        spelling = self.scope.spellings.get(fold(self.name))
        return self.scope.document.declared.quantities.get(spelling) if spelling else None

    @property
    def as_declared(self) -> "Owner":
        """The quantity in its own unit and with its own order of axes, which a result may have changed."""
        key = fold(self.name)
        quantity, term = self.scope.inputs.get(key), self.scope.terms.get(key)
        return Owner(self.scope, self.name, term, quantity.axes) if quantity and isinstance(term, Term) else self

    @property
    def zero_cases(self) -> Array:
        """For each case, whether all of its elements are zero. One zero among other values is a test point."""
        return np.count_nonzero(by_case(self.estimate), axis=0) == 0

    @property
    def is_zero(self) -> bool:
        """In some case. Only for errors and fixes: after an error, the cases of a batch are built apart."""
        return bool(self.zero_cases.any())

    def check_bare(self, stated: object, entries: Entries) -> None:
        """A table's own bare numbers are checked row by row."""
        is_bare = not isinstance(stated, schema.Column) and entries.typed_unit is None and entries.values.any()
        if is_bare and not self.scope.lends_unit(self.name, self.unit):
            message = f"this number has no unit, and `{self.name}` has that of each section"
            suggestion = "Write it as a share, or take it from a column of the sheet."
            raise error("section-unit", entries.span, message, suggestion)

    def note(self, fact: Fact) -> None:
        self.scope.diagnostics.note(fact)

    def alike(self) -> Iterator["Owner"]:
        """The largest few of `candidates`, for fixes."""
        return iter(self.candidates()[:_MOST_OFFERED])

    def candidates(self) -> list["Owner"]:
        """The other quantities that a share in one of its sizes may refer to, the largest first."""
        found = list(self.test_points()) if self.is_within else []
        for key, quantity in self.scope.inputs.items():
            term = self.scope.terms[key]
            if key == fold(self.name) or not isinstance(term, Term) or term.node.mask & ~mask_of(self.axes):
                continue
            if key not in self.scope.spellings:  # a part of a complex quantity
                continue
            is_level = term.unit.kind == "level"
            if term.unit.dimension == self.unit.dimension and term.node.estimate.any() and not is_level:
                found.append(Owner(self.scope, str(self.scope.spellings[key]), term, quantity.axes))
        return sorted(found, key=lambda other: (-other.largest.max(), str(other.name)))

    def test_points(self) -> Iterator["Owner"]:
        """Its axes that have its kind of unit, as if they were quantities."""
        for axis in self.axes:
            if axis.numbers is not None and axis.unit.dimension == self.unit.dimension and axis.unit.factors:
                points = self.term._replace(
                    node=self.scope.graph.leaf(spread(axis.numbers, (axis,)), (axis,), self.term.node.span),
                    unit=axis.unit,
                )
                yield Owner(self.scope, str(self.scope.spellings.get(fold(axis.name), axis.name)), points, (axis,))

    @property
    def magnitude(self) -> Array:
        """Of each element in each case, in base units."""
        return np.abs(self.estimate) * float(self.unit.scale)

    @property
    def largest(self) -> Array:
        """The largest `magnitude` in each case."""
        return by_case(self.magnitude).max(0)


def written(number: float, unit: Unit | None = None) -> str:
    """A number as a fix writes it, without the noise of its last binary digits."""
    digits = unambiguous(float(f"{number:.13g}")).removesuffix(".0")
    return f"{digits} {unit.text if unit else ''}".strip()


def appended(span: Span, text: str) -> Edit:
    return Edit(Span(span.source, span.end, span.end), text)


def enclosed(span: Span, before: str, after: str) -> list[Edit]:
    return [Edit(Span(span.source, span.start, span.start), before), appended(span, after)]
