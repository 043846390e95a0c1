"""A table with a row for each test point, for reports and certificates alike. Each `Finding` gives a column."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

from budgetkit.model.nodes import labels_at
from budgetkit.reports.blocks import TextTable
from budgetkit.reports.content.comparison_lines import en_text
from budgetkit.reports.content.decision_lines import tur_text
from budgetkit.reports.content.detection_lines import limit_figures
from budgetkit.reports.style import Style, joined
from budgetkit.reports.typesetting import unit_text
from budgetkit.results.detection import amount_text
from budgetkit.results.result import Result


class PrintedColumn(NamedTuple):
    """`align` is "l" for text, and "r" for numbers, which are never wrapped."""

    heading: str
    align: str
    cells: Sequence[str]


class FindingCell(NamedTuple):
    """One finding on one result."""

    heading: str
    text: str
    unit: str = ""
    align: str = "r"
    has_number: bool = True

    @property
    def with_unit(self) -> str:
        return joined(self.text, self.unit) if self.has_number else self.text


Finding = Callable[[Result, Style], FindingCell | None]


def decision_cell(result: Result, style: Style) -> FindingCell | None:
    if not (decided := result.conformity):
        return None
    return FindingCell(style.say("decisions.decision"), style.term("terms.decision", decided.decision), align="l")


def tur_cell(result: Result, style: Style) -> FindingCell | None:
    text = tur_text(result.conformity, style) if result.conformity else ""
    return FindingCell(style.say("risk.tur_short"), text) if text else None


def risk_cell(key: str, result: Result, style: Style) -> FindingCell | None:
    """The key of the heading ends in the name of the field."""
    if not (risks := result.conformity and result.conformity.risks):
        return None
    return FindingCell(style.say(key), style.probability(getattr(risks, key.removeprefix("risk."))))


def en_cell(result: Result, style: Style) -> FindingCell | None:
    found = result.comparison
    return FindingCell("En", en_text(found, style)) if found and not found.has_only_z else None


def zeta_cell(result: Result, style: Style) -> FindingCell | None:
    found = result.comparison
    return FindingCell("ζ", style.fixed(found.zeta)) if found and not found.has_only_z else None


def z_cell(result: Result, style: Style) -> FindingCell | None:
    found = result.comparison
    return FindingCell("z", style.fixed(found.z)) if found and result.output.sigma_pt is not None else None


def z_prime_cell(result: Result, style: Style) -> FindingCell | None:
    found = result.comparison
    return FindingCell("z′", style.fixed(found.z_prime)) if found and result.output.sigma_pt is not None else None


SCORE_CELLS: Sequence[Finding] = (en_cell, zeta_cell, z_cell, z_prime_cell)


def limit_cell(kind: str, result: Result, style: Style) -> FindingCell | None:
    """One of its characteristic limits. The key of the heading ends in the kind."""
    for key, figure in limit_figures(result).items():
        if key.endswith(f".{kind}"):
            text = amount_text(figure, "", style.language)
            return FindingCell(style.say(key), text, result.unit, has_number=figure is not None)
    return None


LIMIT_CELLS: Sequence[Finding] = [partial(limit_cell, kind) for kind in ("threshold", "limit", "quantification")]


def columns_of(
    cells: Sequence[FindingCell | None], style: Style, has_units_in_cells: bool, missing: str = ""
) -> Iterator[PrintedColumn]:
    """A column for each heading among these cells. A row that has no such cell gets the text `missing`."""
    for heading, first in {cell.heading: cell for cell in cells if cell}.items():
        own = [cell if cell and cell.heading == heading else FindingCell(heading, missing) for cell in cells]
        if has_units_in_cells:
            yield PrintedColumn(heading, first.align, [cell.with_unit for cell in own])
        else:
            unit = style.say("certificate.column.in_unit", unit=unit_text(first.unit)) if first.unit else ""
            unit = "(in)" if first.unit == "in" else unit  # never "in in"
            yield PrintedColumn(f"{heading}\n{unit}".strip(), first.align, [cell.text for cell in own])


def finding_columns(
    findings: Iterable[Finding],
    results: Sequence[Result | None],
    style: Style,
    has_units_in_cells: bool = True,
    missing: str = "",
) -> Iterator[PrintedColumn]:
    for finding in findings:
        cells = [finding(result, style) if result else None for result in results]
        yield from columns_of(cells, style, has_units_in_cells, missing)


def point_column(results: Sequence[Result], style: Style) -> PrintedColumn:
    """The labels of the elements."""
    axes = results[0].output.axes
    names = (joined(style.name(axis.name), f"({unit_text(axis.unit.text)})" if axis.unit.text else "") for axis in axes)
    between = ", " if style.language.decimal_sign == "." else "; "
    labels = [
        between.join(
            label if axis.numbers is None else style.local(label)
            for axis, label in zip(axes, labels_at(axes, result.element))
        )
        for result in results
    ]
    return PrintedColumn(between.join(names), "l", labels)


def table_of(caption: str, columns: Sequence[PrintedColumn]) -> TextTable:
    """Without the columns that are empty."""
    headings, sides, cells = zip(*(column for column in columns if any(column.cells)))
    return TextTable(caption, headings, "".join(sides), list(zip(*cells)))
