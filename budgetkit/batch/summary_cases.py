"""Rows of a table of cases that sum up the others, such as `Mean` and `SD`. They are no cases."""

from budgetkit.batch.cases import BLOCK
from budgetkit.diagnostics import listing, shortened
from budgetkit.document.tables.cells import Grid, cell_at
from budgetkit.document.tables.summaries import SummaryRow, summary_rows
from budgetkit.document.tables.views import View

_MOST_SEARCHED = 500  # rows at the end of a table
_FEWEST_SUMMED_UP = 2  # so `low, mean, high` are three cases


def count_cases(view: View, names: int | None) -> tuple[int, set[int]]:
    """The number of cases, and the lines that are left out with a doubt. `names` is the column of names."""
    total = 0
    rows: list[list[str]] = []
    lines: list[int] = []
    for block in view.blocks(BLOCK):
        total += len(block.rows)
        rows = [*rows, *block.grid.rows[-_MOST_SEARCHED:]][-_MOST_SEARCHED:]
        lines = [*lines, *block.grid.lines[-_MOST_SEARCHED:]][-_MOST_SEARCHED:]
    end = view.grid.with_rows(rows, lines)
    end.formulas = view.grid.formulas
    found = [each for each in summary_rows(end, range(len(rows)), rows, ()) if _is_no_case(each, end, names)]
    if found:
        _doubt(view, end, found)
    return total - len(found), {lines[each.row] for each in found}


def _is_no_case(summary: SummaryRow, end: Grid, names: int | None) -> bool:
    name = "" if names is None else cell_at(end.rows[summary.row], names)
    return summary.row >= _FEWEST_SUMMED_UP and not name.casefold().startswith("case")


def _doubt(view: View, end: Grid, found: list[SummaryRow]) -> None:
    rows = listing(str(end.lines[each.row]) for each in found).replace("`", "")
    if labels := listing(dict.fromkeys(shortened(each.label, 30) for each in found if each.label)):
        rows = f"{rows} ({labels})"
    if len(found) == 1:
        message = f"row {rows} sums up the others, and is not taken as a case"
    else:
        message = f"rows {rows} sum up the others, and are not taken as cases"
    suggestion = "Remove such a row. If it is a case, begin its cell under `name` with the word `case`."
    place = end.position(found[0].row, found[0].column)
    view.table.diagnostics.doubt("summary-row", place, message, suggestion)
