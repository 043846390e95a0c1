"""What is typed or pasted into a grid. Each action gives the grid's new columns and rows. Row −1 has the headings."""

from collections.abc import Callable, Mapping, Sequence

from budgetkit.diagnostics import counted
from budgetkit.document.editing import YamlText
from budgetkit.document.tables.headings import split_heading
from budgetkit.editor.actions import placing
from budgetkit.editor.grids.grid import MOST_COLUMNS, MOST_ROWS, Grid, GridColumn, Rows, padded
from budgetkit.editor.pasted import converting, table
from budgetkit.editor.pasted.roles import Role
from budgetkit.editor.pasted.table import Choices, Column, Plan, Question
from budgetkit.editor.refusal import Refusal
from budgetkit.formula.cell_numbers import unit_in

Content = tuple[Sequence[GridColumn], Rows]


def _rows_up_to(grid: Grid, count: int) -> Rows:
    if count > len(grid.rows) and grid.has_fixed_rows:
        raise Refusal(f"There are only {counted(len(grid.rows), 'row')} here. Nothing was entered.")
    if count > MOST_ROWS:
        raise Refusal(f"A grid takes {MOST_ROWS} rows. Keep a longer table in a file of its own.")
    return padded([*grid.rows, *[[]] * (count - len(grid.rows))], len(grid.columns))


def type_cell(grid: Grid, row: int, column: int, typed: str) -> Content:
    columns, rows, typed = list(grid.columns), _rows_up_to(grid, row + 1), " ".join(typed.split())
    if row < 0:
        columns[column] = columns[column]._replace(heading=typed or "?")  # a heading may not vanish
    else:
        rows[row][column] = typed
    return columns, rows


def insert_row(grid: Grid, row: int) -> Content:
    rows = _rows_up_to(grid, row)
    return grid.columns, [*rows[:row], [""] * len(grid.columns), *rows[row:]]


def remove_row(grid: Grid, row: int) -> Content:
    return grid.columns, [*grid.rows[:row], *grid.rows[row + 1 :]]


def add_column(grid: Grid, column: int) -> Content:
    """To the right of this one."""
    if len(grid.columns) >= MOST_COLUMNS:
        raise Refusal(f"A grid takes {MOST_COLUMNS} columns.")
    at, new = column + 1, GridColumn("new") if grid.is_a_table else grid.columns[column]
    return [*grid.columns[:at], new, *grid.columns[at:]], [[*row[:at], "", *row[at:]] for row in grid.rows]


def remove_column(grid: Grid, column: int) -> Content:
    own = grid.columns[column]
    if sum((each.path, each.place[:-1]) == (own.path, own.place[:-1]) for each in grid.columns) < 2:
        raise Refusal("The last column cannot be removed.")
    columns = [each for at, each in enumerate(grid.columns) if at != column]
    return columns, [[*row[:column], *row[column + 1 :]] for row in grid.rows]


def usual_labels(grid: Grid) -> Content:
    return grid.columns, grid.rows if any(map(any, grid.rows)) else padded(grid.usual_labels, len(grid.columns))


def plan_of(grid: Grid, text: YamlText | None, row: int, column: int, pasted: str, choices: Choices) -> Plan:
    """The role of a pasted column is the number of the grid's column that it goes into."""
    if not all(line.strip() for line in pasted.strip("\r\n").splitlines()):
        raise Refusal("There is an empty row among these cells. Paste the parts above and below it one by one.")
    plan = table.read(
        text,
        pasted,
        choices,
        lambda headings, columns: placing.columns_for(grid, column, headings, columns),
        grid.columns[column].unit,
        is_series=False,
        beside=[cell for cells in grid.rows for cell in cells],
    )
    plan, converted = _in_units_of(grid, plan)
    try:
        rows = [grid.rows[at] for at in placing.rows_for(grid, max(row, 0), plan, choices) if at < len(grid.rows)]
    except Refusal:  # the preview shows it, and lets the user change the roles
        rows = []
    old = [
        cells[int(each.role)]
        for each in plan.counting
        for cells, new in zip(rows, each.cells)
        if cells[int(each.role)] not in ("", new) and not grid.columns[int(each.role)].is_fixed
    ]
    replacing = Question("old", f"{counted(len(old), 'cell')} there now", {"replace": "replace them"}, "replace")
    roles = {str(at): each.heading for at, each in enumerate(grid.columns)} | {Role.LEFT_OUT: "leave out"}
    questions = [*plan.questions, *placing.questions_on(grid, max(row, 0), plan), *([replacing] if old else [])]
    return plan._replace(questions=questions, notes=[*placing.notes_on(grid, plan), *converted], roles=roles, unit="")


def _in_units_of(grid: Grid, plan: Plan) -> tuple[Plan, list[str]]:
    """With a note on each column that is converted. An empty column of a table takes the pasted unit instead."""
    columns, notes, beside = [], [], [cell for row in grid.rows for cell in row]
    for each in plan.columns:
        at = int(each.role) if each in plan.counting else None
        is_settled = at is not None and (not grid.is_a_table or any(row[at] for row in grid.rows))
        own = converting.in_unit(each, grid.columns[at].unit, beside) if at is not None and is_settled else each
        columns.append(own)
        if own.unit != each.unit:
            notes.append(f"The numbers in `{each.unit}` are converted into `{own.unit}`.")
        elif at is not None and not is_settled and (new := _with_unit(grid, at, each, [])[0]) != grid.columns[at]:
            notes.append(f"The heading `{grid.columns[at].heading}` becomes `{new.heading}`.")
    return plan._replace(columns=columns), list(dict.fromkeys(notes))


def _with_unit(grid: Grid, at: int, pasted: Column, rows: Rows) -> tuple[GridColumn, list[str]]:
    """The `rows` are those that stay. A table's column with no other number takes the unit into its heading."""
    own = grid.columns[at]
    if not pasted.unit or pasted.unit == own.unit:
        return own, pasted.cells
    if grid.is_a_table and unit_in(own.unit) and not any(row[at] for row in rows):
        return own._replace(heading=f"{split_heading(own.heading).name} ({pasted.unit})"), pasted.cells
    return own, pasted.written_for(own.unit)


def paste_cells(grid: Grid, text: YamlText | None, row: int, column: int, pasted: str, choices: Choices) -> Content:
    plan, first = plan_of(grid, text, row, column, pasted, choices), max(row, 0)
    if len({each.role for each in plan.counting}) < len(plan.counting):
        raise Refusal("Two of these columns would go into one. Leave one out.")
    targets = placing.rows_for(grid, first, plan, choices)
    columns, rows = list(grid.columns), _rows_up_to(grid, max(targets, default=0) + 1)
    others = [cells for at, cells in enumerate(rows) if at not in targets]
    for each in plan.counting:
        if not columns[at := int(each.role)].is_fixed:
            columns[at], cells = _with_unit(grid, at, each, others)
            for target, cell in zip(targets, cells):
                rows[target][at] = cell
    return columns, rows


ACTIONS: Mapping[str, Callable[..., Content]] = {
    "cell": type_cell,
    "insertRow": insert_row,
    "removeRow": remove_row,
    "addColumn": add_column,
    "removeColumn": remove_column,
    "usualLabels": usual_labels,
    "pasteCells": paste_cells,
}


def written(grid: Grid, content: Content) -> str:
    """The whole text. A column that counts has a number on each row that has anything else."""
    columns, rows = content
    for at in (at for at, column in enumerate(columns) if column.counts):
        count = 0
        for row in rows:
            is_filled = any(cell for other, cell in enumerate(row) if other != at)
            count += is_filled
            row[at] = str(count) if is_filled else ""
    return grid.write(columns, rows)
