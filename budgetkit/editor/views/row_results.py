"""The results that belong to the rows of a grid. A row is found by its labels, and never by its place."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from budgetkit.editor.grids.grid import Grid, RowAxis
from budgetkit.formula.cell_numbers import shown_number
from budgetkit.formula.names import fold
from budgetkit.formula.prefixes import readable
from budgetkit.model.model import Model
from budgetkit.model.nodes import Axis, labels_at
from budgetkit.model.typed import decimal_shift
from budgetkit.reports.certificate.cells import has_uncertainty
from budgetkit.reports.style import PLAIN
from budgetkit.results import rounding
from budgetkit.results.detection import withheld_text
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result
from budgetkit.results.rounding import Rounded

_MOST_COLUMNS = 4


class RowColumn(NamedTuple):
    """One result beside a grid, by the rows that have one."""

    heading: str
    results: dict[int, Result]


def _key(label: str) -> str | float:
    number = shown_number(label)
    return number.value if number and not number.rest else fold(" ".join(label.split()))


def _rows_of(grid: Grid, axis: Axis, place: RowAxis, section: str) -> dict[str, list[int]]:
    """For each label. One such as `50 (2)` is the second row with 50."""
    by_key: dict[str | float, list[int]] = {}
    unit = f" {axis.unit.text}"
    for at, row in enumerate(grid.rows):
        if row[place.column] and (place.sections is None or _key(row[place.sections]) == _key(section)):
            by_key.setdefault(_key(row[place.column].removesuffix(unit)), []).append(at)
    named = [(label, re.fullmatch(r"(.*) \(([0-9]+)\)", label)) for label in axis.labels]
    repeats = {label: (_key(again[1]), int(again[2])) for label, again in named if again and _key(label) not in by_key}
    are_separate = {key for key, _ in repeats.values()}
    found = {}
    for label in axis.labels:
        key, number = repeats.get(label, (_key(label), 1))
        rows = by_key.get(key, [])
        found[label] = rows[number - 1 : number] if key in are_separate else rows
    return found


def _is_in_its_unit(grid: Grid, axis: Axis, place: RowAxis) -> bool:
    """Labels that the axis has converted could meet the wrong row."""
    return axis.numbers is None or grid.columns[place.column].unit in ("", axis.unit.text) or not axis.unit.factors


def _placed(grid: Grid, model: Model, group: Sequence[Result]) -> Iterator[tuple[str, int, Result]]:
    """Each result with its labels on the axes that the rows lack, and with the last row that has the others."""
    output = group[0].output
    section, axes = model.sections.section_of(output.name), {fold(name): place for name, place in grid.axes.items()}
    places = [axes.get(fold(model.sections.declared_name(axis.name))) for axis in output.axes]
    rows = [
        _rows_of(grid, axis, place, section.label if section else "") if place else None
        for axis, place in zip(output.axes, places)
    ]
    if not any(places) or not all(_is_in_its_unit(grid, axis, at) for axis, at in zip(output.axes, places) if at):
        return
    for element, result in enumerate(group):
        labelled = list(zip(labels_at(output.axes, element), rows))
        if fitting := set.intersection(*(set(own[label]) for label, own in labelled if own is not None)):
            yield ", ".join(label for label, own in labelled if own is None), max(fitting), result


def heading_of(model: Model, result: Result) -> str:
    """As the certificate heads it."""
    name = model.sections.declared_name(result.output.name)
    columns = (column for table in model.particulars.certificate.tables for column in table.columns)
    headed = (
        column.heading
        for column in columns
        if column.name and fold(column.name) in (fold(name), fold(result.output.name))
    )
    return PLAIN.own(next(headed, "") or result.output.description or name)


def columns_for(grid: Grid, evaluation: Evaluation) -> list[RowColumn]:
    """Those with a decision, or else the first with an uncertainty."""
    found: dict[tuple[str, str], RowColumn] = {}
    for group in evaluation.groups:
        name = evaluation.model.sections.declared_name(group[0].output.name)
        if group[0].conformity or group[0].withheld or has_uncertainty(group[0]):
            for labels, row, result in _placed(grid, evaluation.model, group):
                heading = ", ".join(filter(None, [heading_of(evaluation.model, result), labels]))
                found.setdefault((name, labels), RowColumn(heading, {})).results[row] = result
    counts = Counter(name for name, _ in found)
    fitting = {key: column for key, column in found.items() if counts[key[0]] <= _MOST_COLUMNS}
    decided = [column for column in fitting.values() if any(each.conformity for each in column.results.values())]
    first = [column for (name, _), column in fitting.items() if name == next(iter(fitting))[0]]
    return (decided or first)[:_MOST_COLUMNS]


def _texts(result: Result, *, is_among_other_units: bool) -> tuple[str, str, str]:
    """The value, U and their unit. A prefix takes the place of a power of ten, and changes no digit."""
    numbers, unit = result.rounded, result.output.unit
    if result.withheld:
        return withheld_text(result.withheld, "", PLAIN.language), "", unit.text
    if numbers.plus and (is_among_other_units or "×" in rounding.parts(numbers)[0]):
        suiting = readable(unit, float(numbers.plus))
        if (shift := decimal_shift(unit, suiting)) is not None:
            numbers, unit = Rounded(*(each if each is None else each.scaleb(shift) for each in numbers)), suiting  # type: ignore[arg-type]
    value, expanded = rounding.parts(numbers)
    return value, expanded if has_uncertainty(result) else "", unit.text


def _cell_of(result: Result, *, is_among_other_units: bool) -> dict[str, str]:
    value, expanded, unit = _texts(result, is_among_other_units=is_among_other_units)
    decision = result.conformity.decision if result.conformity else ""
    verdict = PLAIN.term("terms.decision", decision) if decision else ""
    return {"value": value, "U": expanded, "unit": unit, "decision": decision, "verdict": verdict}


def shown(columns: Sequence[RowColumn]) -> list[dict[str, Any]]:
    """A column has a `unit` where all its rows have the same."""
    answer = []
    for heading, results in columns:
        is_mixed = len({result.unit for result in results.values()}) > 1
        cells = {row: _cell_of(result, is_among_other_units=is_mixed) for row, result in results.items()}
        units = {cell["unit"] for cell in cells.values()}
        answer.append({"heading": heading, "unit": units.pop() if len(units) == 1 else "", "cells": cells})
    return answer
