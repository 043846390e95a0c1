"""The grids of one workbook while they are filled: the choice of sheets, and the limits on their size."""

import datetime
from typing import Any
from xml.parsers import expat

from budgetkit import limits
from budgetkit.diagnostics import Position, did_you_mean, error
from budgetkit.document.nodes import Scalar
from budgetkit.document.tables.cells import Grid, Unusable
from budgetkit.formula.dates import iso_text

NOT_CALCULATED = Unusable("a formula that was never calculated")
_FIRST_YEAR = 1906  # a small number in the format of a date falls just after 1900, or after 1904 on old Macs


def date_cell(value: object) -> str:
    """A date as its ISO text, whatever its format shows. A time of day alone and a duration are of no use."""
    if isinstance(value, datetime.date) and not isinstance(value, datetime.datetime):
        value = datetime.datetime.combine(value, datetime.time())
    if isinstance(value, datetime.datetime) and value.year >= _FIRST_YEAR:
        return iso_text(value)
    return Unusable(f"the date or time {value}")


class Book:
    """The limits hold for all sheets together, since a small file can describe many huge ones."""

    def __init__(self, name: str, wanted: Scalar | None) -> None:
        self.name, self.wanted = name, wanted
        self._titles: list[str] = []
        self._grids: list[Grid] = []
        self._cells = 0

    def sheet(self, title: str, is_visible: bool) -> Grid | None:
        """A grid to fill, or None for a sheet that is not read."""
        self._titles.append(title)
        is_chosen = title.strip().casefold() == self.wanted.strip().casefold() if self.wanted else is_visible
        if not is_chosen:
            return None
        self._grids.append(Grid(self.name, None, title or " "))
        return self._grids[-1]

    def reserve(self, cells: int) -> None:
        """Call it before the cells are made."""
        self._cells += cells
        limits.enforce(self._cells, limits.TABLE_CELLS, "cells in one table", Position(self.name))

    def add_row(self, grid: Grid, line: int, cells: list[str]) -> None:
        if "".join(cells).strip():
            limits.enforce(line, limits.TABLE_ROWS, "rows in one table", Position(self.name))
            grid.rows.append(cells)
            grid.lines.append(line)

    def finished(self) -> list[Grid]:
        if self.wanted and not self._grids:
            message = f"`{self.name}` has no sheet `{self.wanted}`"
            raise error("table", self.wanted, message, did_you_mean(self.wanted, self._titles))
        return self._grids


class XmlReader:
    """Calls `start`, `end` and `text` along a part of a workbook. Names come without their prefixes."""

    def read(self, content: bytes) -> None:
        def start(tag: str, attributes: dict[str, str]) -> None:
            self.start(tag.rpartition(":")[2], attributes)

        def refuse_entities(*_: Any) -> None:
            raise ValueError("a workbook defines no entities")

        parser = expat.ParserCreate()
        parser.buffer_text = True
        parser.StartElementHandler = start
        parser.EndElementHandler = lambda tag: self.end(tag.rpartition(":")[2])
        parser.CharacterDataHandler = self.text
        parser.EntityDeclHandler = refuse_entities
        parser.Parse(content, True)

    def start(self, tag: str, attributes: dict[str, str]) -> None:
        """An element opens."""

    def end(self, tag: str) -> None:
        """An element closes."""

    def text(self, text: str) -> None:
        """Characters between the tags."""
