"""The rows of a standard's certificate that has only tables. No result shows their change, so they are compared."""

from collections.abc import Iterator

from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import DiagnosticLog
from budgetkit.document.tables.views import DataTable
from budgetkit.files import beside


def rows_in(budget: LoadedBudget) -> Iterator[tuple[str, str]]:
    """What each row is called, and its cells. A table that comes from elsewhere is compared there."""
    for name, declared in budget.declared.tables.items():
        if declared and (stated := declared.file or declared.rows) is not None:
            path = beside(budget.path, declared.file, declared.file) if declared.file else budget.path
            table = DataTable(path, stated.span, budget.files, budget.model.dialect, DiagnosticLog(), declared=declared)
            view = table.first_view()
            for number, cells in enumerate([view.headings, *view.rows], 1):
                yield f"{name}, row {number}", "; ".join(cell.strip() for cell in cells)
