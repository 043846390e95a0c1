"""The tables as one section of a sheet sees them: only the rows that have its label."""

from collections.abc import Container, Sequence
from copy import copy

from budgetkit.diagnostics import error, listing, shortened
from budgetkit.document.nodes import Scalar
from budgetkit.document.tables.heading_rows import has_headings
from budgetkit.document.tables.views import DataTable, View, Wanted, headed
from budgetkit.formula.units import Unit


def section_labels(view: View, column: int) -> list[str]:
    """One for each row."""
    return [" ".join(cell.split()) for cell in view.labels(column)]


def doubt_other_labels(view: View, column: int, known: Container[str]) -> None:
    """In a second table, a slip in the label of a section would lose a reading."""
    labels = section_labels(view, column)
    if not (rows := [row for row, label in enumerate(labels) if label not in known]):
        return
    unknown = listing(dict.fromkeys(shortened(labels[row], 30) for row in rows), 4)
    message = f"{view.named(rows)} {'is' if len(rows) == 1 else 'are'} not used, because there is no section {unknown}"
    suggestion = "Correct the label, or list the row under the table's `leave_out`."
    both = view.either_way(rows, lambda: view.choice.entries_for([view.indices[row] for row in rows], column))
    view.table.diagnostics.doubt("unused-rows", view.place(rows[0], column), message, suggestion, lambda: [*both()][:1])


class SectionRows:
    """`heading` is that of the column of sections. Where a table has no such column, all its rows count.

    `typed_units` gathers those of the values that the section reads.
    """

    def __init__(self, heading: Scalar, label: str) -> None:
        self.heading, self.label = heading, label
        self.typed_units: dict[str, Unit] = {}
        self._tables: dict[DataTable, DataTable] = {}
        self._views: dict[View, View] = {}

    def of_table(self, whole: DataTable) -> DataTable:
        if whole not in self._tables:
            self._tables[whole] = _SectionTable(whole, self)
        return self._tables[whole]

    def of_view(self, whole: View) -> View:
        if whole not in self._views:
            self._views[whole] = self._narrowed(whole)
        return self._views[whole]

    def whole_of(self, part: View) -> View:
        return next(whole for whole, each in self._views.items() if each is part)

    def _narrowed(self, whole: View) -> View:
        part, labelled = copy(whole), whole.looked_up_for or whole
        part.table = self.of_table(whole.table)
        part.looked_up_for = whole.looked_up_for and self.of_view(whole.looked_up_for)
        if (column := labelled.column_for(self.heading)) is None:
            return part
        rows = [row for row, label in enumerate(section_labels(labelled, column)) if label == self.label]
        if not rows:
            message = f"`{labelled.table.path}` has no row with `{self.label}` under `{self.heading}`"
            raise error("sections", labelled.heading_place(column), message, "Add the rows, or correct the label.")
        part.indices, part.rows = [whole.indices[row] for row in rows], [whole.rows[row] for row in rows]
        part._columns = {}
        # The decimal sign is that of the whole file, also where the rows of one section do not show it.
        vars(part).update(_evident_sign=whole._evident_sign)
        return part


class _SectionTable(DataTable):
    section: SectionRows

    def __init__(self, whole: DataTable, section: SectionRows) -> None:
        vars(self).update(vars(whole))
        self.whole, self.section, self._with_heading = whole, section, {}

    def find(self, wanted: Sequence[Wanted], least: int | None = None) -> View | None:
        self.whole.typed_labels = self.typed_labels
        # Only one row can have the headings. A section may be so short that a row of data has all of its labels.
        view = self.whole.find([headed(self.section.heading)])
        if view and not has_headings(view.headings, wanted, least or len(wanted)):
            return None
        view = view or self.whole.find(wanted, least)
        return view and self.section.of_view(view)

    def first_view(self) -> View:
        return self.section.of_view(self.whole.first_view())
