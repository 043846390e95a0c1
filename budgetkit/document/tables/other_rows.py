"""Rows that an instrument or a person put among the readings: comments, headings that come again, closing lines."""

import re
from collections.abc import Container, Iterator, Sequence
from typing import NamedTuple

from budgetkit.document.tables.cells import Grid, cell_at, count_filled, filled_width
from budgetkit.document.tables.words import UNIT_WORDS
from budgetkit.formula.cell_numbers import starts_with_number
from budgetkit.patterns import regex

_ROWS_SAMPLED = 200
# `#3` is a label, and `#N/A` is a spreadsheet's fault. A `!` alone is a flag.
_COMMENT = regex(r"!\s*\S|//|;\s*[^\W\d]|#+\s+[^\d\s]|#+[^\W\d]*[a-z]{2}|% [^\W\d]+ [^\W\d]")
_RULE = regex(r"[-=*_~#─═ ]{3,}")
_CLOSING = regex(
    r"\W*(?:(?i:end[ _]of[ _](?:the )?(?:data|file|log|report|list|record|transmission|measurement)s?|eof|dateiende"
    r"|ende der (?:daten|datei|messung)|fin d[eu]s? (?:fichier|données))|END|ENDE)(?:\W*$| )"
    r"|[^\w\s]+ ?(?i:ende?|fin)\W*$"
)
_OPENS_A_SUMMARY = regex(r"(?i)\b(?:whole|overall|summary|statistics|totals?|gesamt\w*|zusammenfassung)\b")
_TIME = regex(r"[0-9]{1,2}:[0-9]{2}|[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4}")
_WORD = regex(r"[^\W\d_]{3,}")
_UNIT_NOTE = regex(rf"\b(?:{UNIT_WORDS})\b", re.IGNORECASE)


class OtherRow(NamedTuple):
    """`cause` is "heading" or "comment". A row that `is_plain` cannot be data, and goes without a doubt."""

    cause: str
    is_plain: bool


def other_rows(
    grid: Grid, heading_row: int, first: int, indices: Sequence[int], labels_in_use: Container[str]
) -> dict[int, OtherRow]:
    """Among the rows at these `indices` of the grid. Those from `heading_row` to before `first` head the table."""
    found = dict(_repeated_headings(grid, heading_row, first, indices))
    remaining = [index for index in indices if index not in found] if found else indices
    style = _Style.of([grid.rows[index] for index in remaining[:_ROWS_SAMPLED]], filled_width(grid.rows[heading_row]))
    for index in remaining:
        cells = grid.rows[index]
        start = cells[0]
        if start[:1].isdigit() or (not style.has_numbers and start[-1:].isdigit() and start[0].isalpha()):
            continue  # the quick way past numbers, and past labels such as `S17`
        if start.strip().casefold() not in labels_in_use and (other := _comment(cells, style)):
            found[index] = other
    return found if len(found) < len(indices) else {}


def _trimmed(cells: Sequence[str]) -> list[str]:
    return [cell.strip().lstrip("\ufeff") for cell in cells[: filled_width(cells)]]


def _repeated_headings(
    grid: Grid, heading_row: int, first: int, indices: Sequence[int]
) -> Iterator[tuple[int, OtherRow]]:
    """With their row of units, which must be the same again, and with the lines that open each session."""
    head = [_trimmed(cells) for cells in grid.rows[heading_row:first]]
    words = [at for at, cell in enumerate(head[0]) if cell and not starts_with_number(cell)]
    if not words or not indices or _trimmed(grid.rows[indices[0]]) == head[0]:
        return  # the headings look like a row of data
    column, word = words[0], head[0][words[0]]
    alike = [index for index in indices if word in cell_at(grid.rows[index], column)]
    counting = set(indices) if alike else set()
    for index in alike:
        if [_trimmed(cells) for cells in grid.rows[index : index + len(head)]] != head:
            continue
        own = dict.fromkeys(range(index, index + len(head)), OtherRow("heading", True))
        own |= _opening_lines(grid, heading_row, index)
        if index == alike[-1] and _opens_a_summary(grid.rows[index - 1]):
            own |= dict.fromkeys(range(index + len(head), len(grid.rows)), OtherRow("comment", False))
        yield from ((at, other) for at, other in own.items() if at in counting)


def _opens_a_summary(cells: Sequence[str]) -> bool:
    """A title above headings that come again, such as `Results over the whole period`."""
    return count_filled(cells) == 1 and bool(_OPENS_A_SUMMARY.search(" ".join(cells)[:200]))


def _opening_lines(grid: Grid, heading_row: int, again: int) -> dict[int, OtherRow]:
    """Those that mirror the lines above the first headings. Where one differs, this may be another sample."""
    found = {}
    for step in range(1, min(heading_row + 1, again - heading_row - 1)):
        model, own = _trimmed(grid.rows[heading_row - step]), _trimmed(grid.rows[again - step])
        names_other_unit = own != model and _UNIT_NOTE.search(" ".join(own))
        if _outline(own) != _outline(model) or names_other_unit:
            break
        found[again - step] = OtherRow("heading", own == model)
    return found


def _outline(cells: list[str]) -> tuple[str, list[bool]]:
    """The first word, and which cells are filled."""
    return re.split(r"[\s:=0-9]", next(filter(None, cells), ""))[0], [bool(cell) for cell in cells]


class _Style(NamedTuple):
    """How most rows of a table begin."""

    is_wide: bool
    has_numbers: bool
    has_times: bool
    has_colons: bool
    has_marks: bool

    @classmethod
    def of(cls, rows: Sequence[Sequence[str]], width: int) -> "_Style":
        starts = [cell_at(cells, 0) for cells in rows]
        unmarked = [start for start in starts if not start.startswith(("!", "#", "//", ";"))]
        half = len(unmarked) / 2
        return cls(
            is_wide=width > 1,
            has_numbers=sum(map(starts_with_number, unmarked)) > half,
            has_times=sum(bool(_TIME.match(start)) for start in unmarked) > half,
            has_colons=2 * sum(_label(cells).endswith(":") for cells in rows) > len(rows),
            has_marks=not unmarked or any(re.match("#[0-9]", start) for start in starts),
        )


def _label(cells: Sequence[str]) -> str:
    return cell_at(cells, 0) or cell_at(cells, 1)


def _comment(cells: Sequence[str], style: _Style) -> OtherRow | None:
    start, line = cells[0].strip(), " ".join(cells[:20]).strip()[:200]
    is_marked = _COMMENT.match(line if len(start) == 1 and style.has_numbers else start)
    if is_marked and not style.has_marks:
        hides_reading = starts_with_number(line.lstrip("!#/; "))
        return OtherRow("comment", not hides_reading and (style.has_numbers or count_filled(cells) == 1))
    if style.is_wide and start and _RULE.fullmatch(line):
        return OtherRow("comment", True)
    if _CLOSING.match(line):
        if not any(map(starts_with_number, cells)):
            return OtherRow("comment", True)
        return OtherRow("comment", False) if style.has_numbers else None
    return OtherRow("comment", False) if _is_remark(cells, style) else None


def _is_remark(cells: Sequence[str], style: _Style) -> bool:
    """A setting such as `Battery: | 3.6`, a word among times, or a sentence among numbered rows."""
    start = cells[0].strip()
    if _label(cells).endswith(":") and not style.has_colons:
        return bool(_WORD.search(_label(cells)))
    if not (style.is_wide and style.has_numbers and _WORD.match(start)):
        return False
    if style.has_times:
        return not _TIME.search(start)
    return len(_WORD.findall(" ".join(cells[:20]))) > 1 and not any(map(starts_with_number, cells))
