"""The row that has the headings, the rows of units below it, and files that have no headings."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence

from budgetkit.diagnostics import DiagnosticLog, Proposal, Propose, error
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.document.tables.cells import Grid, cell_at, cells_of, count_filled, filled_width, with_signs_joined
from budgetkit.document.tables.grids import HEADING_SEARCH_ROWS
from budgetkit.document.tables.headings import Wanted, mended, plain_heading
from budgetkit.document.tables.row_choice import adding, row_number
from budgetkit.document.tables.words import NO_UNIT
from budgetkit.formula.cell_numbers import NOWHERE, shown_number, starts_with_number
from budgetkit.formula.unit_parser import OwnUnits, try_unit
from budgetkit.formula.unit_spellings import with_degree_sign

_ROWS_COMPARED = 50


def has_headings(cells: list[str], wanted: Sequence[Wanted], least: int) -> bool:
    missed = 0
    for is_wanted in wanted:
        missed += not any(map(is_wanted, cells))
        if len(wanted) - missed < least:
            return False
    return True


def is_cut_otherwise(grids: Sequence[Grid], line: int) -> bool:
    """Whether a true separator cuts this line and the next alike. Then the space in `Nitrate mg/L` is none."""
    for grid in grids:
        if grid.separator and grid.separator != " " and line in grid.lines[:HEADING_SEARCH_ROWS]:
            at = grid.lines.index(line)
            widths = [count_filled(cells) for cells in grid.rows[at : at + 2]]
            if len(widths) == 2 and widths[0] == widths[1] > 1:
                return True
    return False


def likeness_to_headings(grid: Grid, row: int, wanted: Wanted) -> tuple[bool, int, bool]:
    """A title or a line of settings may have the same word as a heading."""
    cells, below = grid.rows[row], grid.rows[row + 1 : row + 2]
    column = next((i for i, cell in enumerate(cells) if wanted(cell)), 0)
    above_number = bool(below) and starts_with_number(cell_at(below[0], column))
    return bool(below), count_filled(cells), above_number


def is_toa5(grid: Grid) -> bool:
    """Campbell's loggers write a line about the station, the headings, their units, and the kind of processing."""
    return len(grid.rows) > 2 and cell_at(grid.rows[0], 0) == "TOA5"


def units_below(grid: Grid, heading_row: int, own: OwnUnits) -> tuple[list[str], int]:
    """The row of units, which is empty if there is none, and the index of the first row of data."""
    first = heading_row + 1
    if heading_row == 1 and is_toa5(grid):
        about = [row for row in grid.rows[first : first + 2] if not starts_with_number(cell_at(row, 0))]
        has_units = about and (len(about) == 2 or cell_at(about[0], 0) or grid.lines[first] == grid.lines[1] + 1)
        return [_logger_unit(text.strip()) for text in about[0]] if has_units else [], first + len(about)
    if first >= len(grid.rows) - 1:
        return [], first
    line = grid.lines[first]
    cells = ["" if (line, column) in grid.repeated else cell for column, cell in enumerate(grid.rows[first])]
    cells = [_logger_unit(cell) if re.match(r"(?i)\s*deg", cell) else cell for cell in cells]
    cells = [mended(cell) if len(cell) < 8 and "?" not in cell else cell for cell in cells]
    return (cells, first + 1) if _is_unit_row(cells, grid.rows[first + 1], own) else ([], first)


def _logger_unit(text: str) -> str:
    return "" if text.casefold() in NO_UNIT else with_degree_sign(text)


def _is_unit_row(cells: Sequence[str], below: Sequence[str], own: OwnUnits) -> bool:
    """Units stand above numbers. Above a time or a text there may be anything, such as `hh:mm`."""
    filled = {column: cell.strip("[]() ") for column, cell in enumerate(cells) if cell.strip()}
    if any(text[:1].isdigit() for text in filled.values()):
        return False
    units = {column for column, text in filled.items() if try_unit(text, NOWHERE, own)}
    if units == set(filled):
        return any(starts_with_number(cell_at(below, column)) for column in units)
    above_numbers = {column for column in filled if shown_number(cell_at(below, column))}
    is_layout = all(re.search(r"(?i)hh|yy|jj|mm:|/mm|\.mm", filled[column]) for column in set(filled) - units)
    return is_layout and any(filled[column] != "-" for column in above_numbers) and above_numbers <= units


def looks_like_data(heading: str, below: Sequence[str], has_fixed_digits: bool) -> bool:
    """Whether a heading is a number much like those below it. A nominal value or a band is rounder, or far off."""
    first, others = shown_number(heading), [number for cell in below if (number := shown_number(cell))]
    if not first or len(others) < max(2, len(below) / 2):
        return False
    low, high = min(number.value for number in others), max(number.value for number in others)
    steps = {number.last_digit for number in others}
    reach = 4 * max(high - low, min(steps))
    has_like_digits = first.last_digit <= max(steps) or (not has_fixed_digits and first.last_digit < 1)
    return has_like_digits and low - reach <= first.value <= high + reach


def stated_headings(grids: Sequence[Grid], declared: schema.Table | None) -> list[list[int]] | None:
    """For each grid, the row that the budget makes its headings, if any. `headings` are put into the grid."""
    if not declared or not (declared.headings or declared.heading_row):
        return None
    first_rows = [[0] if grid.rows else [] for grid in grids]
    rows = _at_line(grids, declared.heading_row) if declared.heading_row else first_rows
    return _with_headings(grids, rows, declared) if declared.headings else rows


def _at_line(grids: Sequence[Grid], stated: Scalar) -> list[list[int]]:
    line = row_number(stated)
    for grid in grids:
        if grid.lines and grid.lines[-1] < line:
            grid.read_all()
    rows = [[grid.lines.index(line)] if line in grid.lines else [] for grid in grids]
    if not any(rows):
        raise error("table", stated, f"row {line} is empty", "Give the row that has the headings.")
    return rows


def _with_headings(grids: Sequence[Grid], rows: list[list[int]], declared: schema.Table) -> list[list[int]]:
    """Only the grids with as many columns as headings can be meant."""
    widths = [_width(grid.rows[at[0] :]) if at else 0 for grid, at in zip(grids, rows)]
    fitting = [number for number, width in enumerate(widths) if width == len(declared.headings)]
    for number, (grid, at) in enumerate(zip(grids, rows)):
        if at and grid.separator == " " and not fitting:
            joined = [with_signs_joined(cells) for cells in grid.rows[at[0] : at[0] + _ROWS_COMPARED]]
            fitting = [number] if _width(joined) == len(declared.headings) else []
    # Any text can be read as one column, so one heading must not hide a plain separator.
    is_cut = any(grid.separator in ("\t", ";", "|") and width > 1 for grid, width in zip(grids, widths))
    if not fitting or (is_cut and len(declared.headings) == 1):
        width = next(filter(None, widths), 0)
        message = f"there are {len(declared.headings)} heading(s) here, but the file has {width} column(s)"
        raise error("table", declared.headings[0], message, "Give one heading for each column, from the left.")
    for number in fitting:
        grid, row = grids[number], rows[number][0]
        if not declared.heading_row:
            grid.rows.insert(0, [])
            grid.lines.insert(0, grid.lines[0])
        grid.rows[row] = list(map(str, declared.headings))
    return [at if number in fitting else [] for number, at in enumerate(rows)]


def _width(rows: Sequence[Sequence[str]]) -> int:
    """The usual number of cells, without empty ones at the end."""
    widths = Counter(map(filled_width, rows[:_ROWS_COMPARED]))
    return max((width for width, count in widths.items() if 4 * count >= max(widths.values())), default=0)


def _starts_with_data(grid: Grid) -> bool:
    """The first row has numbers just where the second has."""

    def kinds(row: int) -> list[bool]:
        return [starts_with_number(cell) for cell in grid.rows[row] if cell.strip()]

    return len(grid.rows) > 1 and kinds(0) == kinds(1) and any(map(shown_number, grid.rows[0]))


def headings_proposals(grids: Sequence[Grid], declared: schema.Table | None, name: str) -> Propose | None:
    """For a column that was not found: if the file starts with data, each column of numbers may be the one."""
    starting = [grid for grid in grids if _starts_with_data(grid)]
    if not declared or declared.headings or not starting:
        return None
    # `10,012` alone on its line is one number or two.
    rivals = [starting[0], *(grid for grid in starting[1:] if grid.separator == "")][::-1]

    def propose() -> Iterator[Proposal]:
        for grid in rivals:
            width = _width(grid.rows)
            numeric = [column for column in range(width) if shown_number(cell_at(grid.rows[0], column))]
            for column in numeric[::-1][:4]:
                headings = [name if at == column else f"column {at + 1}" for at in range(width)]
                title = "the file has no headings"
                if width > 1:
                    title += f", and `{name}` is column {column + 1}"
                yield Proposal(title, adding(declared, "headings", headings))

    return propose


def check_heading(grid: Grid, row: int, column: int, declared: schema.Table | None, log: DiagnosticLog) -> None:
    """Objects where a heading is likely the first reading, or a row of headings is likely taken for readings."""
    if not declared or declared.headings or declared.heading_row:
        return
    cells, below = grid.rows[row], grid.rows[row + 1 : row + 1 + _ROWS_COMPARED]
    merged = grid.merged_at(row, column)
    if merged and merged.last_column > column:
        numbers = [cell_at(below[0], at) for at in range(column, min(merged.last_column, column + 50) + 1)]
        if numbers == [str(count + 1) for count in range(len(numbers))]:
            message = f"`{plain_heading(cells[column])}` heads several numbered columns"
            suggestion = f"Read them with `columns: [{', '.join(numbers)}]`, and give the table `heading_row`."
            raise error("table", grid.position(row, column), message, suggestion)
    are_alike = all(starts_with_number(one) == starts_with_number(other) for one, other in zip(cells, below[0]))
    if not are_alike or not looks_like_data(cells[column], cells_of(below, column), not grid.sheet):
        return

    def propose() -> Iterator[Proposal]:
        from budgetkit.document.editing import set_keys

        names = [plain_heading(cell) for cell in cells[: _width([cells])]]
        names = [name if name and names.index(name) == at else f"column {at + 1}" for at, name in enumerate(names)]
        yield Proposal("the file has no headings", adding(declared, "headings", names))
        yield Proposal("it is a heading", set_keys(declared.span, {"heading_row": grid.lines[row]}))

    message = f"`{cells[column].strip()}` in row {grid.lines[row]} is taken as a heading, but looks like a reading"
    suggestion = (
        f"If the file has no headings, give the table `headings: [...]`. Else `heading_row: {grid.lines[row]}`."
    )
    log.doubt("no-headings", grid.position(row, column), message, suggestion, propose)
