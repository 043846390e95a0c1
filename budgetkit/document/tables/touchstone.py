"""A Touchstone file of one or two ports as a grid: `frequency`, and a column of complex numbers for each S."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, Position, error, shortened
from budgetkit.document.tables.cells import Grid
from budgetkit.formula.complex_numbers import turned
from budgetkit.formula.numbers import FLOAT, unambiguous

_COLUMNS = {".s1p": ("S11",), ".s2p": ("S11", "S21", "S12", "S22")}  # in the order of the file
_UNITS = {"HZ": "Hz", "KHZ": "kHz", "MHZ": "MHz", "GHZ": "GHz"}
_NOISE_CELLS = 5
_AGAIN = "Save it again from the analyser, as S-parameters in the Touchstone format of version 1."


class _Options(NamedTuple):
    unit: str = "GHz"
    form: str = "MA"


def is_touchstone(name: str) -> bool:
    return name[-4:].lower() in _COLUMNS


def has_own_headings(grids: list[Grid], name: str) -> bool:
    """Whether a comment heads the numbers cell by cell, with a heading that the grid of `touchstone_grid` has too."""
    columns = _COLUMNS[name[-4:].lower()]
    own = {"frequency", *(column.lower() for column in columns)}
    rows = (row for grid in grids for row in grid.rows if len(row) == 1 + 2 * len(columns) and row[0].strip() != "!")
    return any(own.intersection(cell.strip().lower() for cell in row) for row in rows)


def touchstone_grid(content: bytes, name: str) -> Grid:
    columns, grid, options = _COLUMNS[name[-4:].lower()], Grid(name, "\t"), None
    for place, words in _lines(content, name):
        if words[0].startswith("#"):
            if not options:  # later ones do not count
                options = _options(" ".join(words)[1:].upper().split(), place)
                grid.rows.append([f"frequency [{options.unit}]", *columns])
                grid.lines.append(place.line)
            continue
        if not options:
            raise _fault(place, "a line such as `# MHz S DB R 50` must come before this one")
        numbers = _numbers(words, place)
        is_noise = len(columns) > 1 and len(numbers) == _NOISE_CELLS and len(grid.rows) > 1
        if is_noise and numbers[0] <= float(grid.rows[-1][0]):
            break
        if len(numbers) != 1 + 2 * len(columns):
            raise _fault(place, f"this row has {len(numbers)} numbers, and must have {1 + 2 * len(columns)}")
        cells = (_cell(first, second, options.form, place) for first, second in zip(numbers[1::2], numbers[2::2]))
        grid.rows.append([unambiguous(numbers[0]), *cells])
        grid.lines.append(place.line)
    if not options:
        raise _fault(Position(name), "this file has no line such as `# MHz S DB R 50`")
    return grid


def _fault(place: Position, message: str) -> BudgetError:
    return error("table", place, message, _AGAIN)


def _lines(content: bytes, name: str) -> Iterator[tuple[Position, list[str]]]:
    """Only a comment may hold more than ASCII."""
    for number, line in enumerate(re.split(r"\r\n?|\n", content.decode("utf-8-sig", "replace")), 1):
        if words := line.partition("!")[0].strip("\x1a").split():
            yield Position(name, number, 1, line, 0, len(line)), words


def _options(words: list[str], place: Position) -> _Options:
    options, unread = _Options(), iter(words)
    for word in unread:
        if word in _UNITS:
            options = options._replace(unit=_UNITS[word])
        elif word in ("RI", "MA", "DB"):
            options = options._replace(form=word)
        elif word == "R":
            next(unread, None)
        elif word != "S":
            raise _fault(place, f"`{shortened(word)}` is no unit of frequency, and none of `S`, `RI`, `MA` and `DB`")
    return options


def _numbers(words: list[str], place: Position) -> list[float]:
    for word in words:
        if not re.fullmatch(f"[-+]?{FLOAT}", word) or not math.isfinite(float(word)):
            raise _fault(place, f"`{shortened(word)}` is not a number")
    return [float(word) for word in words]


def _cell(first: float, second: float, form: str, place: Position) -> str:
    if form == "DB" and first > 3000:
        raise _fault(place, f"{first:g} dB is too large")
    size = 10 ** (first / 20) if form == "DB" else first
    z = complex(first, second) if form == "RI" else turned(size, math.radians(second))
    return f"{unambiguous(z.real)}{'-' if z.imag < 0 else '+'}{unambiguous(abs(z.imag))}j"
