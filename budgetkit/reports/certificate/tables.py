"""The test points as printed tables."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import groupby, takewhile, zip_longest

from budgetkit.reports.blocks import Block, Paragraph, Picture, Role, SideBySide, TextTable, Together
from budgetkit.reports.certificate.basis import Basis
from budgetkit.reports.certificate.cells import PointColumn, has_uncertainty
from budgetkit.reports.certificate.charts import chart_of, has_a_course
from budgetkit.reports.certificate.findings import InUnits, findings_of
from budgetkit.reports.certificate.points import Points, by_table
from budgetkit.reports.content.points.columns import FindingCell, PrintedColumn, columns_of, finding_columns, table_of
from budgetkit.reports.style import NOTHING, Style
from budgetkit.reports.typesetting import plain
from budgetkit.results.detection import Reason, Withheld, withheld_text

_ROOM = 105  # characters across a page
_PADDING = 2
_WIDEST_TEXT = 30
_HALF, _ROOM_BESIDE, _ROWS_BESIDE = 0.5, 58, 32  # of a table with a chart beside it: share, characters and rows
_ROW = 0.2  # inches


def tables_of(basis: Basis, style: Style) -> Iterator[Block]:
    """Each table of the author's, in as many parts as its axes and the page need, with its chart and its note."""
    tables = by_table(basis.points)
    for parts, following in zip_longest(tables, tables[1:]):
        wanted, printed = parts[0].wanted, list(_printed(basis, parts, style))
        caption = caption_of(basis, parts[0], style)
        chart = chart_of(basis, parts, style) if wanted.chart and has_a_course(parts) else None
        if chart and wanted.chart and wanted.chart.is_beside and _leaves_room(printed):
            yield _with_chart_beside(table_of(caption, printed[0]), chart)
            chart = None
        else:
            yield from (table_of("" if at and wanted.title else caption, each) for at, each in enumerate(printed))
        note = _note_of(basis, parts[0], style)
        goes_on = wanted.section and following and _note_of(basis, following[0], style) == note
        if note and not goes_on:  # the sections of a sheet have it once, below the last
            yield Paragraph(note, Role.NOTE)
        if chart:
            yield chart


def _printed(basis: Basis, parts: Sequence[Points], style: Style) -> Iterator[list[PrintedColumn]]:
    for points in parts:
        is_list = not points.axes and _is_list(points)
        yield from _panels(*(_listed if is_list else _side_by_side)(basis, points, style))


def _leaves_room(printed: Sequence[Sequence[PrintedColumn]]) -> bool:
    """Whether it is one table that fits on its half of one page."""
    return len(printed) == 1 and _width(printed[0]) <= _ROOM_BESIDE and len(printed[0][0].cells) <= _ROWS_BESIDE


def _with_chart_beside(table: TextTable, chart: Picture) -> Block:
    """The chart is about as high as the table."""
    picture = chart._replace(height=max(chart.height, _ROW * (len(table.rows) + 2)), share=_HALF)
    title = [Paragraph(table.caption, Role.CAPTION)] if table.caption else []
    return Together([*title, SideBySide([[table._replace(caption="")], [picture]], [_HALF, _HALF])], must_stay=True)


def _note_of(basis: Basis, points: Points, style: Style) -> str:
    return basis.own_text(points.wanted.note, style, points.wanted.section)


def caption_of(basis: Basis, points: Points, style: Style) -> str:
    """The title, the section and the state of adjustment."""
    title = basis.own_text(points.title, style, points.wanted.section)
    section = basis.own_text(points.wanted.section, style)
    state = style.term("certificate.state", points.state) if points.state else ""
    return " – ".join(filter(None, [style.labelled(title, section) if title and section else title or section, state]))


def _is_list(points: Points) -> bool:
    """Single values stand one below the other, unless they are one result with what belongs to it."""
    if any(column.across for column in points.columns):
        return False
    if not points.wanted.is_short:
        return True
    return len(points.measured) > 1 or not points.measured[0].heading


def _values(basis: Basis, column: PointColumn, units: InUnits, style: Style) -> list[FindingCell]:
    heading, cells = basis.heading(column, style), []
    for row, cell in enumerate(column.cells):
        unit = column.row_units[row] if column.row_units else column.unit
        if column.results and (withheld := column.results[row].withheld):
            cells.append(_withheld(heading, withheld, column, style))
        elif column.results and has_uncertainty(column.results[row]):
            cells.append(FindingCell(heading, style.local(units.texts(column.results[row])[0]), unit.text))
        elif isinstance(cell, Decimal):
            cells.append(FindingCell(heading, style.local(f"{column.in_row_unit(row, cell):f}"), unit.text))
        elif cell:
            cells.append(FindingCell(heading, basis.own_text(cell, style), unit.text, "l"))
        else:
            cells.append(FindingCell(heading, NOTHING, unit.text))
    only_counts = column.is_axis and not column.heading and not column.unit.text
    sides = {"l" if only_counts else cell.align for cell in cells}
    return [cell._replace(align=min(sides)) for cell in cells]


def _withheld(heading: str, withheld: Withheld, column: PointColumn, style: Style) -> FindingCell:
    """Words take no unit."""
    text = withheld_text(withheld, "", style.language)
    return FindingCell(heading, text, column.unit.text, has_number=withheld.reason is Reason.NOT_QUANTIFIED)


# What names a row, and groups of columns that stay together.
_Layout = tuple[list[PrintedColumn], list[list[PrintedColumn]]]


def _listed(basis: Basis, points: Points, style: Style) -> _Layout:
    """A row for each single result or quantity."""
    say, units = style.say, InUnits(points.columns)
    values = [_values(basis, column, units, style)[0] for column in points.columns]
    names = PrintedColumn(say("certificate.column.quantity"), "l", [cell.heading for cell in values])
    numbers = PrintedColumn(say("certificate.column.value"), "r", [cell.with_unit for cell in values])
    results = [column.results[0] if column.results else None for column in points.columns]
    findings = findings_of(basis, points, units, style)
    return [names], [[numbers, *finding_columns(findings, results, style, missing=NOTHING)]]


def _side_by_side(basis: Basis, points: Points, style: Style) -> _Layout:
    """A row for each test point. U stands right after its result, or it could be taken for that of another column."""
    units, groups = InUnits(points.columns), []
    findings = findings_of(basis, points, units, style)
    for _, same in groupby(points.columns, lambda column: (column.heading, column.name)):
        spread = []
        for column in same:
            has_units_in_cells = not points.axes or len({unit.text for unit in column.row_units}) > 1
            values = columns_of(_values(basis, column, units, style), style, has_units_in_cells)
            spread.append([*values, *finding_columns(findings, column.results, style, has_units_in_cells, NOTHING)])
        groups.append(_with_shared_findings_once(spread))
    naming = takewhile(lambda column: not (column.results or column.across), points.columns)
    leading = min(len(list(naming)), len(points.axes) + _further_keys(points), len(groups) - 1)
    return [group[0] for group in groups[:leading]], groups[leading:]


def _further_keys(points: Points) -> int:
    """Texts such as a range and a frequency name a row together with the first number."""
    return sum(not column.name for column in points.columns)


def _with_shared_findings_once(spread: Sequence[Sequence[PrintedColumn]]) -> list[PrintedColumn]:
    """What is the same for all the columns of one result follows the last of them."""
    shared = [finding for finding in spread[0][1:] if all(finding in columns for columns in spread)]
    return [*(column for columns in spread for column in columns if column not in shared), *shared]


def _width(columns: Sequence[PrintedColumn]) -> int:
    """In characters."""
    total = 0
    for heading, align, cells in columns:
        longest = max(len(plain(cell)) for cell in cells)
        word = max(map(len, plain(heading).split()), default=1)
        total += _PADDING + max(longest if align == "r" else min(longest, _WIDEST_TEXT), min(word, _WIDEST_TEXT))
    return total


def _panels(keys: list[PrintedColumn], groups: list[list[PrintedColumn]]) -> Iterator[list[PrintedColumn]]:
    """As many groups as fit beside the columns that name a row. A group that is too wide by itself is split."""
    room = _ROOM - _width(keys)
    panel: list[PrintedColumn] = []
    for group in groups:
        for piece in [group] if _width(group) <= room else [[column] for column in group]:
            if panel and _width(panel + piece) > room:
                yield keys + panel
                panel = []
            panel += piece
    yield keys + panel
