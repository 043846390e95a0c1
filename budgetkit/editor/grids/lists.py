"""Lists that run side by side, as the columns of one grid."""

from collections.abc import Sequence
from itertools import groupby
from typing import Any, NamedTuple

from budgetkit.document.editing import Path, YamlText
from budgetkit.editor.grids.grid import MOST_COLUMNS, MOST_ROWS, Grid, GridColumn, Rows, without_blank_end
from budgetkit.editor.pasted.table import unit_of, with_unit
from budgetkit.editor.values import put


class ListInGrid(NamedTuple):
    """`column` is what its columns have in common. Each item is a list over the `series`, if there are any.

    With `repeats`, each item or each series is a list of at least so many readings.
    `fixed` has the items of a list that is only shown.
    """

    column: GridColumn
    series: Sequence[str] = ()
    repeats: int = 0
    fixed: Sequence[str] = ()

    def items_in(self, text: YamlText) -> Any:
        return list(self.fixed) or text.get(self.column.path) or []

    def fits(self, text: YamlText) -> bool:
        """Whether the grid would show all of it."""

        def has_shape(stated: Any, depth: int) -> bool:
            if stated in (None, ""):
                return True
            if not depth:
                return isinstance(stated, str)
            return isinstance(stated, list) and all(has_shape(item, depth - 1) for item in stated)

        items = self.items_in(text)
        if not has_shape(items, 1 + bool(self.series) + bool(self.repeats)) or len(items) > MOST_ROWS:
            return False
        has_more_series = self.series and any(len(item or ()) > len(self.series) for item in items)
        return not has_more_series and len(self.columns_for(items)) <= MOST_COLUMNS

    def columns_for(self, items: list[Any]) -> list[GridColumn]:
        columns = []
        for number, label in enumerate(self.series or [""]):
            place = (number,) if self.series else ()
            column = self.column._replace(heading=", ".join(filter(None, [self.column.heading, label])), place=place)
            count = max([self.repeats, *(len(_at(item, place) or ()) for item in items)]) if self.repeats else 0
            repeats = (
                column._replace(heading=f"{column.heading} {at + 1}", place=(*place, at), repeats=True)
                for at in range(count)
            )
            columns += list(repeats) or [column]
        return columns


def _at(item: Any, place: Sequence[int]) -> Any:
    for step in place:
        item = item[step] if isinstance(item, list) and step < len(item) else None
    return item


def _readings(cells: list[str], is_kept_whole: bool) -> list[str]:
    """A row may have fewer readings than others. One row keeps an empty last column in being."""
    filled = [at for at, cell in enumerate(cells) if cell]
    return cells if is_kept_whole else cells[: max(filled, default=-1) + 1]


def _items(own: ListInGrid, columns: Sequence[GridColumn], rows: Rows) -> list[Any]:
    """From the columns and the cells of this one list."""
    if not own.repeats:
        return [list(row) if own.series else row[0] for row in rows]
    items: list[list[list[str]]] = [[] for _ in rows]
    for _, group in groupby(range(len(columns)), lambda at: columns[at].place[:-1]):
        places = list(group)
        has_empty_end = len(places) > own.repeats and not any(row[places[-1]] for row in rows)
        for number, (item, row) in enumerate(zip(items, rows)):
            item.append(_readings([row[at] for at in places], has_empty_end and number == 0))
    return list(items) if own.series else [only for (only,) in items]


def _with_list(text: YamlText, own: ListInGrid, columns: Sequence[GridColumn], rows: Rows) -> YamlText:
    path, places = own.column.path, [at for at, each in enumerate(columns) if each.path == own.column.path]
    cells = [[row[at] for at in places] for row in rows]
    if own.column.unit and any(unit_of(cell) for row in cells for cell in row):  # a list takes no bare number then
        cells = [[with_unit(cell, own.column.unit) for cell in row] for row in cells]
    is_widened = own.repeats and len(places) > own.repeats * max(1, len(own.series))
    if any(map(any, cells)) or is_widened:
        return put(text, path, _items(own, [columns[at] for at in places], cells or [[""] * len(places)]))
    return put(text, path, "") if text.get(path) else text


def grid_of(text: YamlText, lists: Sequence[ListInGrid], **more: Any) -> Grid | None:
    """None where one of the lists has a form that a grid cannot show."""
    if not all(each.fits(text) for each in lists):
        return None
    items = [each.items_in(text) for each in lists]
    placed = [(column, own) for each, own in zip(lists, items) for column in each.columns_for(own)]
    count = max(map(len, items))
    rows = [[_at(own, (at, *column.place)) or "" for column, own in placed] for at in range(count)]

    def write(columns: Sequence[GridColumn], rows: Rows) -> str:
        changed = text
        for each in lists:
            changed = changed if each.fixed else _with_list(changed, each, columns, without_blank_end(rows))
        return changed.source.text

    columns = [column for column, _ in placed]
    return Grid(columns=columns, rows=rows, write=write, has_fixed_rows=bool(lists[0].fixed), **more)


def list_at(path: Path, heading: str, **more: Any) -> ListInGrid:
    return ListInGrid(GridColumn(heading, path=tuple(path), **more))
