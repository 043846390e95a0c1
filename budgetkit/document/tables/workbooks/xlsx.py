"""Excel's .xlsx. openpyxl gives the values; its streaming reader drops the rest, which a second pass collects."""

import io
from typing import Any

from openpyxl import load_workbook
from openpyxl.formula.translate import Translator, TranslatorError
from openpyxl.utils.cell import coordinate_to_tuple, range_boundaries

from budgetkit.document.tables.cells import Grid, Merged, column_letters
from budgetkit.document.tables.workbooks.filling import NOT_CALCULATED, Book, XmlReader, date_cell
from budgetkit.document.tables.workbooks.number_formats import formatted

_TRUE = ("1", "true")


def read_xlsx(content: bytes, book: Book) -> None:
    workbook = load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    settings = _Settings()
    # openpyxl reports `fullCalcOnLoad` where the file says nothing, so the file itself is asked.
    if "xl/workbook.xml" in workbook._archive.namelist():
        settings.read(workbook._archive.read("xl/workbook.xml"))
    for sheet in workbook.worksheets:
        if grid := book.sheet(sheet.title, sheet.sheet_state == "visible"):
            with sheet._get_source() as source:
                _Structure(grid).read(source.read())
            sheet.reset_dimensions()
            for line, cells in enumerate(sheet.iter_rows(), 1):
                book.reserve(len(cells) + 1)
                texts = [_cell_text(cell, (line, column) in grid.formulas) for column, cell in enumerate(cells)]
                book.add_row(grid, line, texts)
            if settings.awaits_calculation:
                _mark_placeholders(grid)


def _cell_text(cell: Any, is_formula: bool) -> str:
    value = cell.value
    if value is None:
        return NOT_CALCULATED if is_formula and cell.data_type != "str" else ""
    if isinstance(value, str | bool):
        return str(value)
    if not isinstance(value, int | float):
        return date_cell(value)
    return formatted(value, cell.number_format or "")


def _mark_placeholders(grid: Grid) -> None:
    """A program stores 0 for a formula unless it knows the value. Then other formulas of the column show one."""
    rows = dict(zip(grid.lines, grid.rows))
    cells = [(rows[line], column) for line, column in grid.formulas if column < len(rows.get(line, ()))]
    calculated = {column for row, column in cells if row[column] not in ("0", "0 %", "", NOT_CALCULATED)}
    for row, column in cells:
        if column not in calculated and row[column]:
            row[column] = NOT_CALCULATED


class _Settings(XmlReader):
    awaits_calculation = False

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "calcPr":
            self.awaits_calculation = attributes.get("fullCalcOnLoad") in _TRUE


class _Structure(XmlReader):
    """Puts a sheet's hidden rows, formulas and merged cells on its grid."""

    def __init__(self, grid: Grid) -> None:
        self.grid = grid
        self.line = self.columns_since = 0
        self.address = ""  # the last that a cell of this row has stated
        self.formula: list[str] | None = None
        self.shared_as: str | None = None
        self.shared: dict[str, Any] = {}

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        if tag == "c":
            self.columns_since = 0 if "r" in attributes else self.columns_since + 1
            self.address = attributes.get("r", self.address)
        elif tag == "f":
            self.formula, self.shared_as = [], attributes.get("si")
        elif tag == "row":
            self.line, self.address, self.columns_since = int(float(attributes.get("r", self.line + 1))), "", 0
            if attributes.get("hidden") in _TRUE or float(attributes.get("ht", 1)) == 0:
                self.grid.hidden.add(self.line)
        elif tag == "mergeCell":
            left, top, right, bottom = range_boundaries(attributes["ref"])
            if left and top and right and bottom:
                self.grid.merged.append(Merged(top, bottom, left - 1, right - 1))

    def text(self, text: str) -> None:
        if self.formula is not None:
            self.formula.append(text)

    def end(self, tag: str) -> None:
        if tag == "f" and self.formula is not None:
            column = (coordinate_to_tuple(self.address)[1] if self.address else 0) + self.columns_since - 1
            self.grid.formulas[self.line, column] = self._own("".join(self.formula), column)
            self.formula = None
        elif tag == "sheetData":  # rules of formatting come later, and have formulas too
            self.line = 0

    def _own(self, formula: str, column: int) -> str:
        """Excel stores a formula that was filled down or across only in its first cell."""
        address = f"{column_letters(column)}{self.line}"
        if self.shared_as is None:
            return formula
        if formula:
            self.shared[self.shared_as] = Translator(f"={formula}", address) if len(formula) < 200 else None
            return formula
        try:
            first = self.shared.get(self.shared_as)
            return str(first.translate_formula(address))[1:] if first else ""
        except TranslatorError:
            return ""
