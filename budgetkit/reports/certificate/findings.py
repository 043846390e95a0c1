"""The columns that follow a result on a certificate. A further one is one more function in `findings_of`."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from functools import partial

from budgetkit.formula.names import NAME, fold
from budgetkit.formula.units import Unit
from budgetkit.reports.certificate.basis import Basis
from budgetkit.reports.certificate.cells import PointColumn, has_uncertainty
from budgetkit.reports.certificate.points import Points
from budgetkit.reports.content import comparison_lines
from budgetkit.reports.content.coverage import coverage_text, has_k
from budgetkit.reports.content.points.columns import (
    LIMIT_CELLS,
    SCORE_CELLS,
    Finding,
    FindingCell,
    decision_cell,
    risk_cell,
    tur_cell,
)
from budgetkit.reports.style import Style
from budgetkit.results import rounding
from budgetkit.results.result import Result
from budgetkit.results.rounding import Rounded, at_place
from budgetkit.results.stated_numbers import rounded_limit, rounded_reference
from budgetkit.results.statement import uncertainty_unit

_WRITTEN_OUT = range(-10, 3)  # the last places that need no power of ten in a table
_MOST_COMPARED = 200


def _place(number: Decimal) -> int:
    return int(number.as_tuple().exponent)


class InUnits:
    """The numbers of some columns' results, each in the unit that its row is printed in."""

    def __init__(self, columns: Sequence[PointColumn]) -> None:
        self._cells = {result: (column, row) for column in columns for row, result in enumerate(column.results)}
        self._known_limits: dict[Result, list[Decimal | None]] = {}

    def unit(self, result: Result) -> Unit:
        column, row = self._cells[result]
        return column.row_units[row] if column.row_units else column.unit

    def rounded(self, result: Result, numbers: Rounded) -> Rounded:
        column, row = self._cells[result]
        plus, minus = (None if end is None else column.in_row_unit(row, end) for end in numbers[1:])
        return Rounded(column.in_row_unit(row, numbers.value), plus, minus)

    def texts(self, result: Result) -> tuple[str, str]:
        """The value and its uncertainty."""
        numbers = self.rounded(result, result.rounded)
        if numbers.plus and numbers.plus == numbers.minus and _place(numbers.value) in _WRITTEN_OUT:
            return f"{numbers.value:f}", f"{numbers.plus:f}"
        return rounding.parts(numbers)

    def limits(self, result: Result) -> list[Decimal | None]:
        """They are filled to the decimals of the limits of like size in their column."""
        column, _ = self._cells[result]
        own = self._limits(result)
        size = max((abs(limit) for limit in own if limit), default=Decimal(0))
        places = [_place(limit) for limit in own if limit is not None]
        for other in column.results[:_MOST_COMPARED]:
            if self.unit(other).same_as(self.unit(result)):
                places += [_place(each) for each in self._limits(other) if each and size < 10 * abs(each) < 100 * size]
        return [None if limit is None else at_place(limit, min(places)) for limit in own]

    def _limits(self, result: Result) -> list[Decimal | None]:
        if result not in self._known_limits:
            (column, row), decided = self._cells[result], result.conformity
            found = [rounded_limit(result, limit) for limit in (decided.low, decided.high)] if decided else []
            self._known_limits[result] = [None if each is None else column.in_row_unit(row, each) for each in found]
        return self._known_limits[result]


def _uncertainty(units: InUnits, result: Result, style: Style) -> FindingCell | None:
    if not has_uncertainty(result):
        return None
    say, text = style.say, style.local(units.texts(result)[1])
    unit = uncertainty_unit(units.unit(result)).text
    if percent := result.percent:
        return FindingCell(say("statement.column_in_percent"), style.local(rounding.parts(percent)[1]), "%")
    if result.method.states_k_times_u:
        return FindingCell(say("certificate.column.U"), text, unit)
    return FindingCell(say("certificate.column.interval"), f"±{text}" if text[0].isdigit() else text, unit)


def relative_cell(basis: Basis, result: Result, style: Style) -> FindingCell | None:
    """It says what U is relative to, where the reader can know that."""
    relative_to, percent = result.output.relative_to, result.relative_percent
    if not relative_to or not percent or result.withheld:
        return None
    typed = relative_to[0].strip()
    words = (style.symbols or {}).get(fold(typed), "")
    if not words and not any(fold(name) in basis.model.dialect.names for name in re.findall(NAME, typed)):
        words = style.local(typed).replace(" ", "\u00a0")
    say = style.say
    heading = say("certificate.column.relative", reference=words) if words else say("certificate.column.relative_alone")
    return FindingCell(heading, style.local(f"{percent:f}"), "%")


def _factor(result: Result, style: Style) -> FindingCell | None:
    return FindingCell("k", style.fixed(result.stated.k)) if has_k(result) and has_uncertainty(result) else None


def _coverage(result: Result, style: Style) -> FindingCell | None:
    if not result.rounded.plus or result.withheld:
        return None
    return FindingCell(style.say("certificate.column.coverage"), coverage_text(result, style))


def _limits(units: InUnits, result: Result, style: Style) -> FindingCell | None:
    if not (decided := result.conformity):
        return None
    low, high = (_written(limit, style) for limit in units.limits(result))
    if decided.low == -decided.high:
        text = f"±{high}"
    else:
        text = f"≤ {high}" if math.isinf(decided.low) else f"≥ {low}" if not high else style.range(low, high)
    return FindingCell(style.say("certificate.column.limits"), text, units.unit(result).text)


def _written(limit: Decimal | None, style: Style) -> str:
    if limit is None:
        return ""
    return (
        style.local(f"{limit:f}") if _place(limit) >= _WRITTEN_OUT[0] and limit.adjusted() < 9 else style.decimal(limit)
    )


def class_name(basis: Basis, name: str | None, style: Style) -> str:
    """In the author's translation, if there is one."""
    return basis.own_words.get(name, name) if name else style.say("decisions.none")


def _class(basis: Basis, result: Result, style: Style) -> FindingCell | None:
    if not (graded := result.grading):
        return None
    return FindingCell(style.say("decisions.class"), class_name(basis, graded.name, style), "", "l")


def _reference(units: InUnits, result: Result, style: Style) -> FindingCell | None:
    if not (found := result.comparison):
        return None
    text = style.local(rounding.written(units.rounded(result, rounded_reference(result, found))))
    return FindingCell(comparison_lines.heading(found, style), text, units.unit(result).text)


def _unless_withheld(finding: Finding, result: Result, style: Style) -> FindingCell | None:
    """For a figure from which a reader could work out the value or U."""
    return None if result.withheld else finding(result, style)


def findings_of(basis: Basis, points: Points, units: InUnits, style: Style) -> list[Finding]:
    """k and the coverage probability get columns only where one sentence cannot give them."""
    stated = [result for result in basis.results if result.rounded.plus and not result.withheld]
    findings: list[Finding] = [partial(_uncertainty, units), partial(relative_cell, basis)]
    if len({style.fixed(result.stated.k) for result in stated if has_k(result)}) > 1:
        findings.append(_factor)
    if len({coverage_text(result, style) for result in stated}) > 1:
        findings.append(_coverage)
    if any(result.detection for result in basis.results):  # a limit of quantification alone shows in its "<"
        findings += LIMIT_CELLS
    findings += [partial(_limits, units), decision_cell]
    if points.wanted.shows_tur:
        findings.append(partial(_unless_withheld, tur_cell))
    findings += [partial(risk_cell, "risk.false_accept"), partial(risk_cell, "risk.false_reject")]
    scores = (partial(_unless_withheld, score) for score in SCORE_CELLS)
    return [*findings, partial(_class, basis), partial(_reference, units), *scores]
