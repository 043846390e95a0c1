"""A data file's row of headings, and the columns of cells below it."""

import re
from collections.abc import Callable, Container, Iterator, Sequence, Set
from copy import copy
from functools import cached_property
from typing import Any, NamedTuple, Protocol

from budgetkit import limits
from budgetkit.diagnostics import (
    BudgetError,
    DiagnosticLog,
    Place,
    Position,
    Proposal,
    Propose,
    did_you_mean,
    error,
    listing,
    shortened,
)
from budgetkit.document import schema
from budgetkit.document.decoding import Hints
from budgetkit.document.nodes import Scalar
from budgetkit.document.tables.cells import Grid, cell_at, cells_of, count_filled, filled_width, with_signs_joined
from budgetkit.document.tables.grids import HEADING_SEARCH_ROWS, grids_of
from budgetkit.document.tables.heading_rows import (
    check_heading,
    has_headings,
    headings_proposals,
    is_cut_otherwise,
    is_toa5,
    likeness_to_headings,
    stated_headings,
    units_below,
)
from budgetkit.document.tables.headings import (
    Wanted,
    headed,
    headed_before_unit,
    likeliest,
    plain_heading,
    split_heading,
    unit_readings,
)
from budgetkit.document.tables.inline import content_of
from budgetkit.document.tables.other_rows import other_rows
from budgetkit.document.tables.row_choice import RowChoice, adding, is_for_hidden
from budgetkit.document.tables.summaries import commented_rows, summary_rows
from budgetkit.document.tables.touchstone import has_own_headings, is_touchstone, touchstone_grid
from budgetkit.document.tables.words import SIGN_HEADINGS
from budgetkit.files import Files
from budgetkit.formula.cell_numbers import NOWHERE
from budgetkit.formula.fields import Dialect
from budgetkit.formula.numbers import Notation, Number, decimal_sign, evident_sign, leading_number
from budgetkit.formula.unit_parser import is_reserved, parse_unit, try_unit
from budgetkit.formula.units import Unit

__all__ = ["DataTable", "Use", "View", "Wanted", "headed", "plain_heading", "split_heading"]

_SETTLE = "Or give the table `decimal: comma` or `decimal: point`."
_MOST_ENTRIES = 200  # in one fix
_SAMPLED_ROWS = 2000  # for the decimal sign
_MISFIT = "With decimal commas, separate the cells with `;` or tabs. Give each column a heading."


class Omitted(NamedTuple):
    """Why a row does not count: see `model.data.LeftOut`."""

    cause: str
    reason: str = ""


class SheetSection(Protocol):
    """The rows with this `label` under this `heading`: see `sections`."""

    heading: Scalar
    label: str
    typed_units: dict[str, Unit]


class DataTable:
    """A data file. Its row of headings is found by the columns that are asked for, which gives a `View`."""

    section: SheetSection | None = None  # where it has only the rows of one section

    def __init__(
        self, path: str, place: Place, files: Files, dialect: Dialect, diagnostics: DiagnosticLog,
        sheet: Scalar | None = None, decimal: str | None = None, *, declared: schema.Table | None = None,
    ) -> None:  # fmt: skip
        self.path, self.dialect, self.diagnostics, self.declared = path, dialect, diagnostics, declared
        self.decimal = declared.decimal if declared else decimal
        self.declared_units: Sequence[str] = ()
        self.typed_labels: Container[str] = ()  # those of the budget's axes, in lower case
        self.has_totals = False  # rows that sum up the others are expected
        self.is_read_in_blocks = False  # a view has only the first rows, and `View.blocks` gives all
        rows = declared.rows if declared else None
        content = files.read(path, place, limits.TABLE_BYTES) if rows is None else content_of(rows)
        hints = Hints.of_budget(declared.encoding, declared.span.source.text) if declared else None
        self.grids = grids_of(content, path, declared.sheet if declared else sheet, diagnostics, hints)
        self._fault: BudgetError | None = None  # why it is no Touchstone file, though it is named as one
        if is_touchstone(path) and not (declared and declared.headings):
            self._add_touchstone(content)
        self._heading_rows = stated_headings(self.grids, declared)
        self._views: dict[tuple[int, int], View] = {}
        self._with_heading: dict[str, View | None] = {}
        for grid in self.grids:
            grid.fill_merged()

    def _add_touchstone(self, content: bytes) -> None:
        """Its numbers can also be read as those of any text file."""
        try:
            grid = touchstone_grid(content, self.path)
        except BudgetError as failure:
            self._fault = failure
            return
        self.grids.insert(len(self.grids) if has_own_headings(self.grids, self.path) else 0, grid)

    def of_specifications(self, heading: Scalar) -> "View":
        """The only view of a copy of this table. Its rows are no readings, so none sums up the others."""
        table = copy(self)
        table._views, table._with_heading, table.has_totals = {}, {}, True
        view = table.with_column(heading, heading)[0]
        table._heading_rows = [[view.heading_row] if grid is view.grid else [] for grid in self.grids]
        return view

    def _possible_heading_rows(self, number: int) -> Sequence[int]:
        grid = self.grids[number]
        if self._heading_rows is not None:
            return self._heading_rows[number]
        return [1] if is_toa5(grid) else range(min(len(grid.rows), HEADING_SEARCH_ROWS))

    def find(self, wanted: Sequence[Wanted], least: int | None = None) -> "View | None":
        """The part below the row that has these headings, or at least so many of them."""
        found: list[tuple[int, int]] = []
        for number, grid in enumerate(self.grids):
            rows = [
                row
                for row in self._possible_heading_rows(number)
                if (len(grid.rows[row]) > 1 or not grid.separator)
                and has_headings(grid.rows[row], wanted, least or len(wanted))
                and not (grid.separator == " " and is_cut_otherwise(self.grids, grid.lines[row]))
            ]
            if rows:
                best = max(rows, key=lambda row: likeness_to_headings(grid, row, wanted[0]))
                # Where the headings come again, the rows below the first ones count too.
                found.append((number, next(row for row in rows if grid.rows[row] == grid.rows[best])))
                if not grid.sheet:
                    break
        if len(found) > 1:
            sheets = listing(self.grids[number].sheet for number, _ in found)
            message = f"the sheets {sheets} all have these headings"
            raise error("table", Position(self.path), message, "Name one: `{file: …, sheet: …}`.")
        if found and found[0] not in self._views:
            self._views[found[0]] = View(self, self.grids[found[0][0]], found[0][1])
        return self._views[found[0]] if found else None

    def with_column(self, name: str, place: Place) -> tuple["View", int]:
        """The view that has this column, and the column's index."""
        if name not in self._with_heading:
            found = self.find([headed(name)]) or self.find([headed_before_unit(name, self.dialect.units)])
            self._with_heading[name] = found
        view = self._with_heading[name]
        column = view.column_for(name) if view else None
        if view is None or column is None:
            raise self.no_column(name, place)
        check_heading(view.grid, view.heading_row, column, self.declared, self.diagnostics)
        return view, column

    def no_column(self, name: str, place: Place) -> BudgetError:
        if self._fault:
            return self._fault
        propose = headings_proposals(self.grids, self.declared, name)
        suggestion = "If the file has no headings, give the table `headings: [...]`." if propose else self.suggest(name)
        return error("table", place, f"`{self.path}` has no column `{name}`", suggestion, propose)

    def first_view(self) -> "View":
        """For a table whose headings are not known beforehand: the first of its widest rows has them."""
        for grid in self.grids:
            rows = grid.rows[:HEADING_SEARCH_ROWS]
            widths = list(map(count_filled, rows))
            if not widths:
                continue
            widest = max(widths)
            is_cut_from_the_top = not grid.separator or (grid.separator != " " and len(rows[0]) > 1)
            is_cut_evenly = grid.separator in ("\t", ";") and widest > 1 and widths.count(widest) > 1
            if is_cut_from_the_top or is_cut_evenly or (grid.separator == "," and widest > 2):
                return View(self, grid, widths.index(widest))
        raise error("table", Position(self.path), "this table is empty", "It needs headings, and rows below them.")

    def suggest(self, name: str) -> str:
        rows = ([grid.rows[row] for row in self._possible_heading_rows(at)[:20]] for at, grid in enumerate(self.grids))
        widest = max(next(filter(None, rows), [[]]), key=lambda cells: len(list(filter(None, cells))))
        return did_you_mean(name, [split_heading(cell).name for cell in widest if cell.strip()]) or "It is empty."


class View:
    """The rows that count below one row of headings. `indices` has the place of each in the grid."""

    def __init__(self, table: DataTable, grid: Grid, heading_row: int) -> None:
        if table.is_read_in_blocks:
            grid.read_some(heading_row + _SAMPLED_ROWS)
        else:
            grid.read_all()
        self.table, self.grid, self.heading_row = table, grid, heading_row
        self.headings = grid.rows[heading_row]
        self.unit_row, self.first = units_below(grid, heading_row, table.dialect.units)
        self.choice = RowChoice(grid, heading_row, self.first)
        self.indices: Sequence[int] = range(self.first, len(grid.rows))
        self.rows = grid.rows[self.first :]
        self.omitted: dict[int, Omitted] = {}  # these two go by the index in the grid
        self.kept: set[int] = set()
        self._columns: dict[int, list[str]] = {}
        self.looked_up_for: View | None = None  # the view whose rows these stand beside, and which has their labels
        if grid.separator == " " and not table.is_read_in_blocks:
            self._align_signs()
        if table.declared:
            self._follow(table.declared)
        if not self.rows:
            message = "there are no rows below these headings"
            if self.omitted:
                message = "all rows below these headings are left out"
            raise error("table", self.heading_place(0), message, "Add the data.")
        if not table.has_totals:
            unsure = self._set_other_rows_aside()
            self._refuse_commented_rows()
            self._set_summaries_aside()
            self._doubt_other_rows(unsure)
        self._refuse_stray_cells()

    def show_for(self, sheet: "View", rows: Sequence[int]) -> None:
        """From now on it has these rows, one for each row of the sheet. The decimal sign stays that of all rows."""
        vars(self).update(_evident_sign=self._evident_sign)
        self.indices, self.rows = [self.indices[row] for row in rows], [self.rows[row] for row in rows]
        self.looked_up_for, self._columns = sheet.looked_up_for or sheet, {}

    def _follow(self, declared: schema.Table) -> None:
        self.kept = {row for entry in declared.keep for row in self.choice.chosen(entry, must_match=False)}
        for entry in declared.leave_out:
            why = Omitted("hidden" if is_for_hidden(entry) else "listed", " ".join((entry.reason or "").split()))
            chosen = self.choice.chosen(entry, must_match=True)
            self._omit({row: why for row in chosen if entry.holds or row not in self.kept})

    def _omit(self, omitted: dict[int, Omitted]) -> None:
        if omitted:
            self.omitted |= omitted
            self.indices = [row for row in self.indices if row not in omitted]
            self.rows = [self.grid.rows[row] for row in self.indices]

    def _align_signs(self) -> None:
        """A balance prints a minus apart from its digits, and a space for a plus. So its rows differ in length."""
        width = filled_width(self.headings)
        signs = [at for at, cell in enumerate(self.headings) if re.fullmatch(SIGN_HEADINGS, cell)]
        for cells in self.rows:
            if len(cells) > width and len(joined := with_signs_joined(cells)) == width:
                cells[:] = joined
            elif len(cells) == width - 1 and len(signs) == 1 and cell_at(cells, signs[0])[:1].isdigit():
                cells.insert(signs[0], "")

    def _set_other_rows_aside(self) -> dict[int, str]:
        """Those that are plainly no data. It gives the cause of each other one, by its index in the grid."""
        found = other_rows(self.grid, self.heading_row, self.first, self.indices, self.table.typed_labels)
        found = {index: other for index, other in found.items() if index not in self.kept}
        self._omit({index: Omitted(other.cause) for index, other in found.items() if other.is_plain})
        return {index: other.cause for index, other in found.items() if not other.is_plain}

    def _doubt_other_rows(self, causes: dict[int, str]) -> None:
        """Some may have been known as summaries by now."""
        if not causes or not (rows := [row for row, index in enumerate(self.indices) if index in causes]):
            return
        if len(rows) == len(self.rows):
            return
        indices = [self.indices[row] for row in rows]
        verbs = ("looks", "is") if len(rows) == 1 else ("look", "are")
        message = f"{self.named(rows)} {verbs[0]} like a comment or a heading, and {verbs[1]} left out for now"
        suggestion = "Confirm it under the table's `leave_out`, or remove it from the file. Data go under `keep`."
        propose = self.either_way(rows, lambda: [self.choice.entry_for(index, 0) for index in indices])
        self.table.diagnostics.doubt("comment-row", self.place(rows[0], 0), message, suggestion, propose)
        self._omit({index: Omitted(causes[index]) for index in indices})

    def _refuse_stray_cells(self) -> None:
        """A comma that splits a number shifts all cells after it."""
        separator = self.grid.separator
        if separator not in (",", " "):
            return
        width = filled_width(self.headings)
        is_even = self.table.is_read_in_blocks or {*map(len, self.rows)} == {width}
        for row, cells in enumerate(() if is_even else self.rows):
            stray = len(cells) > len(self.headings) and "".join(cells[width:]).strip()
            if stray or (separator == " " and len(cells) != width):
                raise self.misfit(row, min(width, len(cells)), None if stray else self.leaving_out(row, 0))
        if separator == "," and width == 2:
            self._refuse_decimal_commas()

    def _refuse_decimal_commas(self) -> None:
        """Under `mass,mg`, the row `1,25` is one number or two."""
        is_unit = len(self.headings[1]) > 1 and is_reserved(self.headings[1])
        if is_unit and all("".join(cells).strip("-").isdigit() for cells in self.rows):
            message = "this can be one column with decimal commas, or two columns"
            suggestion = f"Head it `{self.headings[0]} [{self.headings[1]}]`, or put `sep=,` on the first line."
            if self.grid.lines[0] == 1 and not (self.table.declared and self.table.declared.headings):
                raise self.fault(0, 0, message, suggestion)

    def misfit(self, row: int, column: int, propose: Propose | None = None) -> BudgetError:
        """The error for a row that has a cell too many or too few."""
        return self.fault(row, column, "this row's cells do not match the headings", _MISFIT, propose=propose)

    def blocks(self, size: int, left_out: Set[int] = frozenset()) -> Iterator["View"]:
        """Views of all rows but those on the lines that are `left_out`, so many at a time."""
        for grid in self.grid.blocks(self.first, size):
            if left_out and not left_out.isdisjoint(grid.lines):
                kept = [row for row, line in enumerate(grid.lines) if line not in left_out]
                grid = grid.with_rows([grid.rows[row] for row in kept], [grid.lines[row] for row in kept])
            if not grid.rows:
                continue
            block = copy(self)
            block.grid, block.rows, block.indices, block._columns = grid, grid.rows, range(len(grid.rows)), {}
            yield block

    def _refuse_commented_rows(self) -> None:
        marked = commented_rows(self.rows) if self.grid.may_hold("#") else []
        if marked := self.unsettled(marked):
            suggestion = "List the row under the table's `leave_out`, or under `keep` if it should count."
            propose = self.either_way(marked, lambda: [self.choice.entry_for(self.indices[row], 0) for row in marked])
            raise self.fault(marked[0], 0, "a `#` does not take a row out of a table", suggestion, propose=propose)

    def _set_summaries_aside(self) -> None:
        """They are left out until the budget says otherwise, since they seldom have a number in every column."""
        found = summary_rows(self.grid, self.indices, self.rows, self.table.typed_labels)
        if not (found := [each for each in found if self.indices[each.row] not in self.kept]):
            return
        rows, column = [each.row for each in found], found[0].column
        indices = [self.indices[row] for row in rows]
        is_labelled = all(each.column == column and each.label[:1] not in ("", "=") for each in found)

        def entries() -> list[Any]:
            if is_labelled:
                return self.choice.entries_for(indices, column)
            return [self.choice.entry_for(index, each.column) for index, each in zip(indices, found)]

        labels = listing(dict.fromkeys(shortened(each.label, 30) for each in found if each.label))
        verbs = "sums up the others, and is" if len(rows) == 1 else "sum up the others, and are"
        message = f"{self.named(rows)}{labels and f' ({labels})'} {verbs} left out for now"
        suggestion = "Confirm it under the table's `leave_out`, or remove it from the file. Data go under `keep`."
        propose = self.either_way(rows, entries)
        self.table.diagnostics.doubt("summary-row", self.place(rows[0], column), message, suggestion, propose)
        self._omit(dict.fromkeys(indices, Omitted("summary")))

    def unsettled(self, rows: Sequence[int]) -> list[int]:
        """Those that the budget does not `keep`."""
        return [row for row in rows if self.indices[row] not in self.kept]

    def named(self, rows: Sequence[int]) -> str:
        """As a person would name them: `rows 4 and 7`."""
        lines = listing((str(self.grid.lines[self.indices[row]]) for row in rows), 6).replace("`", "")
        named = f"rows {lines}" if len(rows) > 1 else f"row {lines}"
        return f"{named} of the sheet `{self.grid.sheet}`" if self.grid.sheet else named

    def either_way(self, rows: Sequence[int], entries: Callable[[], Sequence[Any]]) -> Propose:
        """The two fixes for rows that may be no data. `entries` names the rows, as `leave_out` and `keep` do."""
        named = self.named(rows).partition(" of the sheet")[0]

        def propose() -> Iterator[Proposal]:
            if len(listed := entries()) <= _MOST_ENTRIES:
                yield Proposal(f"leave out {named}", adding(self.table.declared, "leave_out", listed))
                yield Proposal(f"keep {named}", adding(self.table.declared, "keep", listed))

        return propose

    def leaving_out(self, row: int, column: int) -> Propose:
        """The fix for a row that cannot be read."""
        both = self.either_way([row], lambda: [self.choice.entry_for(self.indices[row], column)])
        return lambda: list(both())[:1]

    def place(self, row: int, column: int) -> Position:
        return self.grid.position(self.indices[row], column)

    def heading_place(self, column: int) -> Position:
        return self.grid.position(self.heading_row, column)

    def fault(
        self, row: int, column: int, message: str, suggestion: str, code: str = "table", propose: Propose | None = None
    ) -> BudgetError:
        """An error at a cell."""
        where = self.grid.where(self.indices[row], column)
        return error(code, self.place(row, column), f"{message} ({where})", suggestion, propose)

    def column(self, wanted: Wanted) -> int | None:
        return self._only([column for column, cell in enumerate(self.headings) if wanted(cell)])

    def column_named(self, name: str) -> int | None:
        """Case counts only where it tells two headings apart, such as `t` and `T`."""
        is_wanted = headed(name)
        found = [column for column, cell in enumerate(self.headings) if is_wanted(cell)]
        exact = [c for c in found if name in (self.headings[c].strip(), split_heading(self.headings[c]).name)]
        return self._only(exact if len(exact) == 1 and len(name) < 3 else found)

    def column_for(self, name: str) -> int | None:
        """`column_named`, or else the column whose heading is this name with a unit joined to it."""
        column = self.column_named(name)
        return self.column(headed_before_unit(name, self.table.dialect.units)) if column is None else column

    def _only(self, found: list[int]) -> int | None:
        if len(found) > 1:
            message = f"{listing(self.headings[column].strip() for column in found)} head the same column"
            raise error("table", self.heading_place(found[1]), message, "Rename or remove one of them.")
        return found[0] if found else None

    def cells(self, column: int) -> list[str]:
        if self.grid.sheet:  # keeps the kind of each cell
            cells = [row[column] if column < len(row) else "" for row in self.rows]
            return [cell.strip() if type(cell) is str else cell for cell in cells]
        if column not in self._columns:
            self._columns[column] = cells_of(self.rows, column)
        return self._columns[column]

    def labels(self, column: int) -> list[str]:
        """`cells`, of which none may be empty."""
        cells = self.cells(column)
        if "" in cells:
            message = f"a label is missing under `{self.headings[column].strip()}`"
            raise self.fault(cells.index(""), column, message, "Fill it in on every row, or remove the row.")
        return cells

    def unit(self, column: int, strict: bool = True, wanted: Unit | None = None) -> Unit | None:
        """The unit in the heading, or in the row below it. `wanted` chooses where it can be read in two ways."""
        own = self.table.dialect.units
        readings = split_heading(self.headings[column]).units or unit_readings(cell_at(self.unit_row, column))
        text = likeliest(readings, wanted, own) if readings else ""
        if text in ("", "-") or (text in ("A", "C", "Z") and self.headings[column].lstrip().startswith("L")):
            return None
        if text in (text.upper(), text.lower()) and (meant := self._declared_in_any_case(text)):
            return meant
        return (parse_unit if strict else try_unit)(text, self.heading_place(column), own)

    def _declared_in_any_case(self, text: str) -> Unit | None:
        """For a heading all in one case: `TIME [S]` has the budget's seconds, and no siemens."""
        own = self.table.dialect.units
        literal = try_unit(text, NOWHERE, own)
        for declared in self.table.declared_units:
            meant = try_unit(declared, NOWHERE, own) if declared.casefold() == text.casefold() else None
            if meant and not (literal and literal.dimension == meant.dimension):
                return meant
        return None

    def number(self, cell: str, row: int, column: int, notation: Notation) -> Number | None:
        """The number that the cell starts with."""
        try:
            return leading_number(cell, NOWHERE, notation)
        except BudgetError as failure:
            found = failure.diagnostics[0]
            raise self.fault(row, column, found.message, found.suggestion, found.code) from None

    @cached_property
    def _evident_sign(self) -> str | None:
        return decimal_sign(cell for row in self.rows[:_SAMPLED_ROWS] for cell in row if type(cell) is str)

    def notation(self, cells: list[str]) -> Notation:
        """How these cells mark their decimals."""
        table, undecided = self.table, Notation(settle=_SETTLE)
        if table.decimal:
            return Notation("decimal", "thousands") if table.decimal == "comma" else undecided.with_sign("point")
        typed = [cell for cell in cells[:_SAMPLED_ROWS] if type(cell) is str]
        if sign := evident_sign(typed):
            return undecided.with_sign(sign)
        has_comma = any("," in cell for cell in typed)
        if self._evident_sign == "comma" or (self._evident_sign and self.grid.separator == ","):
            return undecided.with_sign(self._evident_sign)
        if table.dialect.notation.comma:
            return table.dialect.notation._replace(settle=_SETTLE)
        if self.grid.separator == ";" and not self._evident_sign:
            mixed = any(cell.isdigit() and len(cell) == 3 for cell in typed)
            return undecided.with_sign("comma") if has_comma or mixed else undecided
        return undecided


class Use(NamedTuple):
    """`unit` is the one that a bare number would get, if the budget gives any.

    `group` has all columns that are read together, as repeats side by side or as the labels of an axis.
    `name` is that of the quantity. `shares_rows` is true where the budget reads other columns of the table as well.
    """

    unit: Unit | None = None
    are_readings: bool = False
    is_size: bool = False
    is_difference: bool = False
    group: tuple[int, ...] = ()
    shares_rows: bool = False
    name: str = ""
    part: str = ""  # "re" or "im", where its cells are complex
