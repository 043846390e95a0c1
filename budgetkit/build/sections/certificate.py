"""`certificate`: its tables as the model keeps them, with the texts that they take from data tables."""

from collections.abc import Iterable, Iterator, Mapping, Sequence

from budgetkit.build.scope import Scope
from budgetkit.diagnostics import BudgetError, Text, correcting, did_you_mean, error, listing
from budgetkit.document.keys.certificate import Certificate, CertificateChart, CertificateColumn, CertificateTable
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import fold
from budgetkit.model.complex import PARTS, POLAR_PARTS
from budgetkit.model.inputs import Input
from budgetkit.model.nodes import Axes, Axis, labels_at, size_of
from budgetkit.model.particulars import (
    CellTexts,
    CertificateLayout,
    ColumnRole,
    Label,
    Translations,
    WantedChart,
    WantedColumn,
    WantedTable,
)
from budgetkit.model.term import Term

_SOURCES = ("name", "readings", "table", "text")


def declare_layout(scope: Scope) -> CertificateLayout:
    if (wanted := scope.document.declared.certificate) is None:
        return CertificateLayout()
    for name in filter(scope.has_complex, shown_names(scope)):
        raise _needs_parts(scope, name)
    tables = list(_short_tables(scope, wanted))
    if tables and wanted.tables:
        suggestion = "Make it one of the `tables`. Results before an adjustment get `adjustment: before`."
        message = f"`{'table' if wanted.table else 'before_adjustment'}` cannot stand beside `tables`"
        raise error("conflict", tables[-1].columns[0].heading, message, suggestion)
    for table in wanted.tables:
        with scope.diagnostics.collecting():
            tables += [_in_section(scope, own, _table(own, table)) for own in scopes_of_table(scope, table)]
    translations: Translations = {code: dict((texts or {}).items()) for code, texts in wanted.translations.items()}
    return CertificateLayout(True, str(wanted.kind or "calibration"), tables, translations)


def _needs_parts(scope: Scope, name: Text) -> BudgetError:
    is_polar = f"{fold(name)}.{POLAR_PARTS[0]}" in scope.terms
    parts = [f"{name}.{part}" for part in (POLAR_PARTS if is_polar else PARTS)]
    message = f"`{name}` is complex, and a column holds one number"
    return error("complex", name, message, f"Give each of {listing(parts)} a column.")


def shown_names(scope: Scope) -> list[Text]:
    """As they are declared."""
    if (wanted := scope.document.declared.certificate) is None:
        return []
    columns = (column for table in wanted.tables for column in table.columns.values() if column)
    names = [*wanted.table.values(), *wanted.before_adjustment.values()]
    return [name for name in [*names, *(column.name or column.readings for column in columns)] if name]


def shown_lines(scope: Scope) -> Iterator[Input]:
    """The model lines that it shows as it would a quantity."""
    for name in shown_names(scope):
        for own in scope.scopes_of(name) if scope.kinds.get(fold(name).partition(".")[0]) == "model line" else ():
            if not isinstance(term := own.terms.get(fold(name)), Term):
                continue
            if term.node.fault:
                raise term.node.fault
            axes = scope.graph.axes_of(term.node.mask)
            yield Input(str(own.own_name(name)), term.node, term.node, term.unit, axes, name.span, scope.document.path)


def scopes_of_table(scope: Scope, table: CertificateTable) -> Sequence[Scope]:
    return _scopes_of(scope, [each.name or each.readings for each in table.columns.values() if each])


def _scopes_of(scope: Scope, names: Iterable[Text | None]) -> Sequence[Scope]:
    """Those of the sections, if each has a copy of any of these."""
    divided = (scopes for name in names if name and scope not in (scopes := scope.scopes_of(name)))
    return next(divided, [scope])


def _in_section(shared: Scope, scope: Scope, table: WantedTable) -> WantedTable:
    """With the names of the section's copies."""

    def own(name: Text | None) -> Text | None:
        return Text(scope.own_name(name), name.span) if name and scope in shared.scopes_of(name) else name

    columns = [column._replace(name=own(column.name)) for column in table.columns]
    return table._replace(columns=columns, across=own(table.across), section=getattr(scope, "label", ""))


def _short_tables(scope: Scope, wanted: Certificate) -> Iterator[WantedTable]:
    has_adjustment = any(wanted.before_adjustment.values())
    for state, names in (("before", wanted.before_adjustment), ("after", wanted.table)):
        if columns := [WantedColumn(heading, name) for heading, name in names.items() if name]:
            table = WantedTable(columns, state if has_adjustment else "")
            yield from (_in_section(scope, own, table) for own in _scopes_of(scope, names.values()))


def _table(scope: Scope, table: CertificateTable) -> WantedTable:
    declared = {heading: column for heading, column in table.columns.items() if column}
    if not declared:
        raise error("empty", table.span, "this table has no columns", "List them under `columns`, as `heading: name`.")
    for heading, column in declared.items():
        _check_source(scope, heading, column)
    _refuse_repeated_role(declared)
    across = scope.axis(table.across) if table.across else None
    axes = _axes_of(scope, [name for each in declared.values() if (name := each.name or each.readings)])
    if table.across and across not in axes:
        raise error("certificate", table.across, f"no column of this table runs over `{table.across}`", "Remove it.")
    rows = tuple(axis for axis in axes if axis is not across)
    columns = [_column(scope, heading, column, rows) for heading, column in declared.items()]
    return WantedTable(
        columns=columns,
        state=str(table.adjustment or ""),
        title=table.title or "",
        note=table.note or "",
        across=table.across,
        chart=_chart(table.chart, columns) if table.chart else None,
        shows_tur=table.tur == "true",
        is_short=False,
    )


def _check_source(scope: Scope, heading: Scalar, column: CertificateColumn) -> None:
    if sum(bool(getattr(column, key)) for key in _SOURCES) != 1 or (column.column and not column.table):
        suggestion = "Give one of `name`, `readings` and `text`, or a `table` with its `column`."
        raise error("conflict", heading, f"what stands under `{heading}` must come from one place", suggestion)
    name = column.name or column.readings
    if name and fold(name) not in scope.terms and fold(name) not in scope.dialect.names:
        known = [*scope.known_names(), *(axis.name for axis in scope.origins)]
        suggestion = did_you_mean(name, known) or "For a text write `{text: …}`, or `{table: …, column: …}`."
        message = f"`{name}` is no axis, quantity, model line or result"
        raise error("certificate", name, message, suggestion, correcting(name, known))
    if name and column.readings and not getattr(scope.inputs.get(fold(name)), "has_readings", False):
        scope.look_up(fold(name))  # its own error comes first
        raise error("certificate", name, f"`{name}` has no `readings`", "Write its name alone.")


def _refuse_repeated_role(columns: Mapping[Scalar, CertificateColumn]) -> None:
    seen: dict[str, Scalar] = {}
    for heading, column in columns.items():
        if column.role and (first := seen.setdefault(column.role, heading)) != heading:
            message = f"`{first}` has the role `{column.role}` already"
            raise error("repeated", column.role, message, "Each role occurs once in a table. Remove one.")


def _axes_of(scope: Scope, names: Sequence[Scalar]) -> Axes:
    found: list[Axis] = []
    for name in names:
        term = scope.look_up(fold(name))
        found += [term] if isinstance(term, Axis) else scope.graph.axes_of(term.node.mask) if term else ()
    return tuple(dict.fromkeys(found))


def _column(scope: Scope, heading: Scalar, column: CertificateColumn, rows: Axes) -> WantedColumn:
    role = ColumnRole(column.role) if column.role else None
    if column.table:
        return WantedColumn(heading, None, role, _from_table(scope, column.table, column.column or heading, rows))
    if column.text:
        return WantedColumn(heading, None, role, _typed_texts(scope, column.text, rows))
    return WantedColumn(heading, column.name or column.readings, role, shows_readings=bool(column.readings))


def _typed_texts(scope: Scope, texts: Sequence[Scalar], rows: Axes) -> CellTexts:
    if len(texts) == 1:
        return CellTexts((), texts)
    if len(rows) != 1 or len(texts) != rows[0].size:
        message = f"here are {len(texts)} texts, but this table has {size_of(rows)} rows along {len(rows)} axes"
        raise error("axis", texts[0], message, "Give one text, or one for each label of a single axis.")
    scope.refuse_order_of_the_sample(texts[0].span, rows, "this list")
    return CellTexts(rows, texts)


def _from_table(scope: Scope, table: Scalar, heading: Scalar, rows: Axes) -> CellTexts:
    from budgetkit.build.fields.table_entries import rows_of_elements
    from budgetkit.build.fields.table_uses import open_table
    from budgetkit.document.tables.typed_cells import amount_with_point

    data = open_table(scope, table)
    view, column = data.with_column(heading, heading)
    own = tuple(axis for axis, origin in scope.origins.items() if origin.table is data)
    axes, elements = rows_of_elements(scope, view, rows or own)
    cells = view.cells(column)
    found: dict[int, str] = {}
    for row, element in enumerate(elements.tolist()):
        if element >= 0 and cells[row] and found.setdefault(element, cells[row]) != cells[row]:
            message = f"`{heading}` has two texts for one test point: {listing([found[element], cells[row]])}"
            raise view.fault(row, column, message, "Give it the same text on all rows of one test point.")
    if missing := sorted(set(range(size_of(axes))) - set(elements.tolist())):
        message = f"`{data.path}` has no row for {listing(labels_at(axes, missing[0]))}"
        raise error("table", table, message, "Add the row. Its cell may be empty.")
    notation = view.notation(cells)
    texts = [found.get(element, "") for element in range(size_of(axes))]
    amounts = [amount_with_point(view, text, notation) for text in texts]
    return CellTexts(axes, [Label(amount) if amount else str(text) for text, amount in zip(texts, amounts)])


def _chart(chart: CertificateChart, columns: Sequence[WantedColumn]) -> WantedChart | None:
    def heading_of(word: Scalar) -> Text:
        by_heading = (each for each in columns if each.heading == word)
        by_name = (each for each in columns if each.name and fold(each.name) == fold(word))
        if found := next(by_heading, None) or next(by_name, None):
            return found.heading
        headings = [each.heading for each in columns]
        suggestion = did_you_mean(word, headings) or f"It has {listing(headings, 12)}."
        raise error("certificate", word, f"this table has no column `{word}`", suggestion, correcting(word, headings))

    words = [word.lower() for word in chart.of]
    if words in (["false"], ["no"]):
        return None
    drawn = [] if words in (["true"], ["yes"]) else list(map(heading_of, chart.of))
    against, by = (heading_of(word) if word else None for word in (chart.against, chart.by))
    lines = list(map(heading_of, chart.lines))
    return WantedChart(drawn, against, chart.span, lines, by, chart.logarithmic == "true", chart.beside == "true")
