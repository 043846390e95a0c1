"""A column of a view as numbers with their units."""

import re
from collections.abc import Sequence
from itertools import cycle
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from budgetkit.diagnostics import BudgetError, DiagnosticLog, shortened
from budgetkit.document.tables.cells import MINUS_SIGNS, StoredNumber, Unusable, notation_for
from budgetkit.document.tables.row_choice import one_of
from budgetkit.document.tables.signs import negative_rows
from budgetkit.document.tables.stray_commas import doubt_stray_commas
from budgetkit.document.tables.suspects import (
    doubt_codes,
    doubt_hidden_rows,
    doubt_qualifiers,
    doubt_unstable,
    without_cells,
)
from budgetkit.document.tables.unit_hints import column_units
from budgetkit.document.tables.views import Use, View
from budgetkit.document.tables.workbooks.filling import NOT_CALCULATED
from budgetkit.formula.cell_numbers import plain_numbers, shown_number, unit_in, without_marks
from budgetkit.formula.complex_numbers import is_polar, typed_parts
from budgetkit.formula.dates import DATE, HOW_TO_WRITE, dates_in, looks_like_date, why_no_dates
from budgetkit.formula.numbers import Notation
from budgetkit.formula.units import Unit

_MOST_ERRORS = 5
_SAMPLED_CELLS = 50
_RECALCULATE = "Open the workbook in Excel and save it. In LibreOffice, press Ctrl+Shift+F9 first to calculate it."


class Numbers(NamedTuple):
    """`units` has one entry for all values, or one for each. None stands for a bare number."""

    values: NDArray[np.float64]
    units: list[Unit | None]


def missing_cells(view: View, column: int) -> list[int]:
    """The rows whose cell holds what the table declares as `missing`."""
    codes = view.table.declared.missing if view.table.declared else ()
    if not codes:
        return []
    cells = view.cells(column)
    matching = set(filter(one_of(codes), set(cells)))
    return [row for row, cell in enumerate(cells) if cell in matching]


def read_column(view: View, column: int, rows: Sequence[int], use: Use) -> Numbers:
    """The numbers on these rows, which are in order. What may be no reading gets a doubt."""
    numbers = _numbers(view, column, rows, use)
    if view.table.section:
        from budgetkit.document.tables.section_units import check_rows

        check_rows(view, column, rows, numbers.values, numbers.units, use)
    return numbers


def _numbers(view: View, column: int, rows: Sequence[int], use: Use) -> Numbers:
    every = view.cells(column)
    cells = every if len(rows) == len(every) else [every[row] for row in rows]
    _refuse_gaps(view, column, rows, use)
    if use.part:
        return _parts(view, column, rows, use)
    if _are_dates(cells, use):
        return _dates(view, column, rows, cells)
    notation = view.notation(every)
    values, own_units = plain_numbers(cells, notation), None
    if values is None:
        values, own_units = _one_by_one(view, column, rows, notation, use)
        doubt_stray_commas(view, column, rows)
    if not use.is_size:
        values[negative_rows(view, column, rows)] *= -1
        doubt_unstable(view, column, rows, use)
    if use.are_readings:
        doubt_hidden_rows(view, rows)
    doubt_qualifiers(view, column, rows)
    doubt_codes(view, column, rows, values, use)
    found = column_units(view, column, rows, use)
    if found.is_as_shown:
        values *= [cell.shown_scale if isinstance(cell, StoredNumber) else 1.0 for cell in cells]
    if own_units is None:
        return Numbers(values, found.units)
    shared = found.units * len(rows) if len(found.units) == 1 else found.units
    return Numbers(values, [own or other for own, other in zip(own_units, shared)])


def _parts(view: View, column: int, rows: Sequence[int], use: Use) -> Numbers:
    """One part of each complex number. A real one may stand among them."""
    cells = view.cells(column)
    typed = [typed_parts(cells[row], view.table.dialect) for row in rows]
    notation = view.notation([text for parts in typed if parts for text in parts])
    shared = column_units(view, column, rows, use).units
    values, units = [], []
    for row, parts, other in zip(rows, typed, cycle(shared)):
        value, unit = _number(view, getattr(parts, use.part) if parts else cells[row], row, column, notation)
        values.append(value if parts or use.part == "re" else 0.0)
        units.append(unit or other)
    if use.are_readings:
        doubt_hidden_rows(view, rows)
    return Numbers(np.array(values), units)


def _are_dates(cells: Sequence[str], use: Use) -> bool:
    """Among numbers, a date is a cell that a spreadsheet has spoilt."""
    if use.are_readings or use.is_size:
        return False
    sample = cells[:_SAMPLED_CELLS]
    return 2 * sum(map(looks_like_date, sample)) > len(sample)


def _dates(view: View, column: int, rows: Sequence[int], cells: Sequence[str]) -> Numbers:
    seconds = dates_in(cells)
    if seconds is None:
        at, fault = why_no_dates(cells)
        heading = view.headings[column].strip()
        message = f"`{shortened(cells[at])}` under `{heading}` {fault}"
        raise view.fault(rows[at], column, message, HOW_TO_WRITE, "date")
    return Numbers(np.array(seconds), [DATE])


def label_cells(view: View, column: int, unit: Unit | None) -> tuple[list[str], Unit | None]:
    """The labels of an axis in this `unit`, and the unit of those that are bare numbers."""
    cells = view.labels(column)
    found = column_units(view, column, range(len(cells)), Use(unit), strict=False)
    if found.is_as_shown:
        cells = [_as_shown(cell) for cell in cells]
    if len(found.units) == 1:
        return cells, found.units[0]
    labels = [f"{cell} {own.text}" if own and shown_number(cell) else cell for cell, own in zip(cells, found.units)]
    return labels, None


def _as_shown(cell: str) -> str:
    if isinstance(cell, StoredNumber) and cell.shown_scale != 1 and shown_number(cell):
        return StoredNumber(f"{float(cell) * cell.shown_scale:.15g}")
    return cell


def _refuse_gaps(view: View, column: int, rows: Sequence[int], use: Use) -> None:
    if not use.are_readings and (gaps := set(missing_cells(view, column)).intersection(rows)):
        message = f"`{view.cells(column)[min(gaps)]}` is `missing`, but a value must stand here"
        raise view.fault(min(gaps), column, message, "Fill it in, or leave the row out.", "cell")
    if not (use.are_readings and view.grid.repeated):
        return
    for row in rows:
        if (view.grid.lines[view.indices[row]], column) in view.grid.repeated:
            message = "a merged cell would count as several readings"
            raise view.fault(row, column, message, "Give each row its own reading.", "cell")


def _one_by_one(
    view: View, column: int, rows: Sequence[int], notation: Notation, use: Use
) -> tuple[NDArray[np.float64], list[Unit | None]]:
    """One mistake gets one error: a text that stands on many rows is reported at the first."""
    diagnostics, cells = DiagnosticLog(), view.cells(column)
    values, units, refused = [], [], set()
    for row in rows:
        if cells[row] in refused:
            continue
        try:
            value, unit = _number(view, cells[row], row, column, notation)
        except BudgetError as failure:
            refused.add(cells[row])
            (found,) = failure.diagnostics
            can_go = found.code == "cell" and cells[row] is not NOT_CALCULATED
            alike = [other for other in rows if cells[other] == cells[row]]
            diagnostics.errors.append(found.proposing(without_cells(view, column, alike, use) if can_go else None))
            if len(refused) == _MOST_ERRORS:
                break
        else:
            values.append(value)
            units.append(unit)
    diagnostics.raise_errors()
    return np.array(values), units


def _refuse_complex(view: View, cell: str, row: int, column: int) -> None:
    if typed_parts(cell, view.table.dialect):
        message = f"`{shortened(cell)}` is complex, and a real number must stand here"
        raise view.fault(row, column, message, "Make it the `value` of a quantity, and take its `abs`.", "complex")


def _number(view: View, cell: str, row: int, column: int, notation: Notation) -> tuple[float, Unit | None]:
    heading = view.headings[column].strip()
    if not cell:
        suggestion = "Fill it in, or leave the row out. Readings that are named with `columns` may have gaps."
        raise view.fault(row, column, f"a cell under `{heading}` is empty", suggestion, "cell")
    if isinstance(cell, Unusable):
        suggestion = _RECALCULATE if cell is NOT_CALCULATED else "Type a number into it, or leave the row out."
        raise view.fault(row, column, f"a cell under `{heading}` holds {cell}", suggestion, "cell")
    if looks_like_date(cell):
        message = f"a cell under `{heading}` holds the date {cell}"
        raise view.fault(row, column, message, "Type a number into it, or leave the row out.", "cell")
    if cell.endswith("i") or "j" in cell or is_polar(cell):
        _refuse_complex(view, cell, row, column)
    text = re.sub(rf"^([+{MINUS_SIGNS}])\s+", r"\1", without_marks(cell))  # a balance prints the sign at a fixed place
    text = re.sub(rf"^([0-9]*[.,][0-9]+) ?([{MINUS_SIGNS}])$", r"\2\1", text)
    number = view.number(text, row, column, notation_for(cell, notation))
    unit = unit_in(number.rest, view.table.dialect.units) if number and number.rest else None
    if number is None or number.concise is not None or (number.rest and not unit):
        suggestion = "Write the value that should count, or leave the row out."
        raise view.fault(row, column, f"`{shortened(cell)}` under `{heading}` is not a number", suggestion, "cell")
    return number.value, unit
