"""The one namespace of a budget file, filled as its declarations are built."""

from collections.abc import Callable, Iterable, Iterator, MutableMapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, Protocol, TypeVar

from budgetkit.build.libraries import Library, LibraryCache
from budgetkit.compile.compiler import Compiler
from budgetkit.compile.graph import Graph
from budgetkit.compile.numerical import expression_of
from budgetkit.diagnostics import (
    BudgetError,
    DiagnosticLog,
    Proposal,
    Span,
    Text,
    already_reported,
    correcting,
    did_you_mean,
    error,
    nearest,
)
from budgetkit.document import schema
from budgetkit.document.jobs import axes_of_the_job
from budgetkit.document.keys.functions import Formula
from budgetkit.document.loading import Document
from budgetkit.document.nodes import Scalar
from budgetkit.files import beside
from budgetkit.formula.fields import Amount, read_field
from budgetkit.formula.names import fold, is_name
from budgetkit.formula.syntax import Expression
from budgetkit.formula.units import Unit
from budgetkit.model.complex import PARTS
from budgetkit.model.data import DataRecord
from budgetkit.model.inputs import Input
from budgetkit.model.nodes import Axis
from budgetkit.model.term import Term
from budgetkit.stats.arrays import Array

if TYPE_CHECKING:
    from budgetkit.document.tables.views import DataTable, View

Done = TypeVar("Done")


class AxisOrigin(NamedTuple):
    """An axis as it was declared. `kept` gives each of its labels a place in the axis in use, or −1."""

    whole: Axis
    kept: Array | None
    table: "DataTable | None"
    column: str


class Divided(Protocol):
    """The sections of an axis: see `dividing.division`."""

    axis_name: Scalar
    names: set[str]

    @property
    def scopes(self) -> Sequence["Scope"]: ...
    def find_copies(self, needs: Iterable[tuple[str, Sequence[str]]]) -> None: ...
    def in_each(self, work: Callable[["Scope"], Done]) -> list[Done]: ...
    def used_outside(self, key: str) -> BudgetError: ...
    def is_within_sections(self, correlation: schema.Correlation) -> bool: ...


class _Origins(dict[Axis, AxisOrigin]):
    def __missing__(self, axis: Axis) -> AxisOrigin:
        """A range of labels is declared nowhere. A list over it has one entry for each of its own labels."""
        return AxisOrigin(axis, None, None, axis.name)


def _declared_names(document: Document) -> Iterator[tuple[Scalar, str]]:
    declared = document.declared
    yield from ((name, "table") for name in declared.tables)
    yield from ((name, "axis") for name in declared.axes)
    yield from ((name, "quantity") for name in declared.quantities)
    yield from ((name, "study") for name in declared.studies)
    yield from ((name, "consensus value") for name in declared.consensus)
    for name, fit in declared.fits.items():
        yield name, "fit"
        yield from ((parameter, "parameter") for parameter in (fit.parameters if fit else ()))
    yield from ((name, "model line") for name in declared.model)


class Scope(Library):
    def __init__(self, document: Document, graph: Graph, libraries: LibraryCache) -> None:
        self.document, self.graph, self.files = document, graph, libraries.files
        self.libraries = libraries
        self.division: Divided | None = None  # where an axis has sections
        self.diagnostics: DiagnosticLog = libraries.diagnostics
        self.kinds: dict[str, str] = {}
        self.spellings: MutableMapping[str, Scalar] = {}
        for name, kind in _declared_names(document):
            with self.diagnostics.collecting():
                self._declare(name, kind)
        values = [name for name, kind in self.kinds.items() if kind not in ("table", "fit", "study")]
        super().__init__(document.path, document.declared, libraries, values)
        self.terms: MutableMapping[str, Term | Axis] = {}
        self.inputs: MutableMapping[str, Input] = {}
        self.origins: dict[Axis, AxisOrigin] = _Origins()
        self.data = DataRecord()
        self.varied: set[int] = set()  # the batch columns that have been read
        self.lost_axes: set[str] = set()  # an import that failed was to bring them
        self.import_all: Callable[[], None] = lambda: None
        self.import_table: Callable[[schema.Table], DataTable]  # the build sets it
        self.axes_of_the_job = axes_of_the_job(document.tree) if document.declared.procedure else frozenset()
        self.compiler = Compiler(graph, self)
        entries: list[Any] = [*document.declared.quantities.values(), *document.declared.axes.values()]
        self._declared_units = sorted({str(entry.unit) for entry in entries if entry and entry.unit})
        self._tables: dict[str, DataTable | None] = {}
        self._opening: set[str] = set()  # the tables that wait for the one which they are looked up for
        self._fields: dict[int, tuple[Text | Formula, Amount | Expression]] = {}

    def _declare(self, name: Scalar, kind: str) -> None:
        if not is_name(name):
            suggestion = "A name has letters, digits, `_` and primes."
            raise error("name", name, f"`{name}` cannot be a name", suggestion, lambda: self._renamings(name))
        if first := self.spellings.get(fold(name)):
            message = f"`{name}` names both a {self.kinds[fold(name)]} and a {kind}".replace("a axis", "an axis")
            raise error("repeated", name, message, "Rename one.").noting("the first is here", first)
        self.kinds[fold(name)], self.spellings[fold(name)] = kind, name

    def _renamings(self, name: Scalar) -> Iterator[Proposal]:
        from budgetkit.document.editing import rename_everywhere

        mended = "_".join("".join(c if c.isalnum() or c in "'′" else " " for c in name).split())
        mended = mended if is_name(mended) else f"x_{mended}"
        while fold(mended) in self.kinds:
            mended += "_2"
        yield Proposal(f"named `{mended}`", rename_everywhere(name, mended))

    def look_up(self, name: str) -> Term | Axis | None:
        if name in self.terms:
            return self.terms[name]
        if self.division and self.division.scopes and name in self.division.names:
            raise self.division.used_outside(name)
        if self.is_complex(name):
            return None
        owner = name.partition(".")[0]
        has_members = self.kinds.get(owner) in ("fit", "study", "consensus value")
        is_built = any(known.startswith(f"{owner}.") for known in self.terms) if has_members else False
        if name in self.dialect.names or name in self.lost_axes or (has_members and not is_built):
            raise already_reported()
        return None

    def is_complex(self, name: str) -> bool:
        return f"{name}.im" in self.terms

    def has_complex(self, name: str) -> bool:
        """Here, or in the sections."""
        return any(each.is_complex(fold(name)) for each in self.scopes_of(name))

    def inputs_of(self, name: str) -> list[Input]:
        """One, or the two parts of a complex quantity. None of them where the name is no quantity that was built."""
        keys = [f"{name}.{part}" for part in PARTS] if self.is_complex(name) else [name]
        return [self.inputs[key] for key in keys if key in self.inputs]

    def scopes_of(self, name: str) -> Sequence["Scope"]:
        """That of each section, if each has a copy of what has this name. Otherwise this one."""
        return self.division.scopes if self.division and fold(name) in self.division.names else [self]

    def in_scopes_of(self, name: str, work: Callable[["Scope"], Done]) -> list[Done]:
        """Does the work in each of these. A mistake that shows in several sections is put in the log once."""
        return self.division.in_each(work) if self.division and fold(name) in self.division.names else [work(self)]

    def own_name(self, name: str) -> str:
        """The name in the model of what is built in this scope."""
        return name

    def unit_among(self, typed: Iterable[Unit | None]) -> Unit | None:
        """The unit of a quantity that states none."""
        return next(filter(None, typed), None)

    def refuse_undivided(self, view: "View", axes: Iterable[Axis]) -> None:
        """For a table that is read over these axes. Only a section needs a column that tells which rows are its own."""

    def lends_unit(self, name: str, unit: Unit) -> bool:
        """Whether a size or a limit that the budget types with no unit takes this one, which is that of `name`."""
        return True

    def known_names(self) -> Iterable[str]:
        return [*(n for n in self.kinds if n in self.dialect.names), *(n for n in self.terms if "." in n)]

    def may_have_lost_axes(self) -> bool:
        quantities = self.document.declared.quantities.items()
        imports = (fold(name) for name, each in quantities if each and each.from_ and not each.over)
        return bool(self.diagnostics.errors) and any(name not in self.terms for name in imports)

    def field(self, stated: Text | Formula, size: bool = False) -> Amount | Expression:
        """What a field says, read once. `size` allows a leading ±."""
        if id(stated) not in self._fields:
            found: Amount | Expression
            if isinstance(stated, Formula):
                found = expression_of(stated, self.dialect)
            else:
                found = read_field(stated, self.dialect, size)
            self._fields[id(stated)] = stated, found
        return self._fields[id(stated)][1]

    def axis(self, name: Scalar) -> Axis:
        if fold(name) not in self.kinds:
            self.import_all()  # one of them may bring it
        found = self.look_up(fold(name))
        if found is None and self.may_have_lost_axes() and not nearest(name, self.document.declared.axes):
            raise already_reported()
        if not isinstance(found, Axis):
            suggestion = did_you_mean(name, self.document.declared.axes) or "Declare it under `axes`."
            message = f"`{name}` is not an axis"
            raise error("axis", name, message, suggestion, correcting(name, self.document.declared.axes))
        return found

    def brought_axis(self, name: Scalar, like: Axis) -> Axis:
        """The axis of this name. Where the file declares none, an import brings one with the labels of its own."""
        key = fold(name)
        if key not in self.kinds and is_name(name):
            axis = like if key == fold(like.name) else self.graph.axis(name, like.labels, like.numbers, like.unit, name)
            self.kinds[key], self.spellings[key], self.terms[key] = "axis", name, axis
            self.origins[axis] = AxisOrigin(axis, None, None, axis.name)
        if self.kinds.get(key, "axis") != "axis":
            message = f"`{name}` is an axis of this import, and a {self.kinds[key]} here"
            raise error("axis", name, message, "Give the axis another name with `over`.")
        return self.axis(name)

    def refuse_order_of_the_sample(self, place: Span, axes: Iterable[Axis], what: str) -> None:
        """For numbers that go to the elements by their order. Those of a procedure do not fit a job's own points."""
        given = [axis.name for axis in axes if fold(axis.name) in self.axes_of_the_job]
        if given and place.source is self.document.tree.span.source:
            message = f"{what} belongs to the procedure's own points, but the job gives its own `{given[0]}`"
            raise error("asks", place, message, "Ask for it too, or write it as a formula or a table with labels.")

    def _place_of(self, table: schema.Table) -> tuple[str, Span]:
        if table.file and table.rows is not None:
            raise error("conflict", table.file, "a table has either `file` or `rows`", "Keep one.")
        if table.rows is not None:
            return table.rows.span.source.name, table.rows.span
        if table.file is None:
            raise error("missing", table.span, "`file` is missing here", "Name a file, or give the table's `rows`.")
        return beside(self.document.path, table.file, table.file), table.file.span

    def _opened(self, name: Scalar, declared: schema.Table) -> "DataTable":
        from budgetkit.document.tables.look_ups import looked_up
        from budgetkit.document.tables.views import DataTable

        if declared.from_:
            table = self.import_table(declared)
        elif declared.table:
            raise error("missing", declared.table, "`table` needs `from`", "Name the standard that has this table.")
        else:
            path, place = self._place_of(declared)
            table = DataTable(path, place, self.files, self.dialect, self.diagnostics, declared=declared)
        if not declared.look_up:
            return table
        sheet = declared.look_up.for_
        if fold(sheet) in self._opening:
            raise error("cycle", sheet, f"`{name}` is looked up for itself", "Name the table of the test points.")
        return looked_up(table, self.table(sheet), declared.look_up)

    def table(self, name: Scalar) -> "DataTable":
        key, tables = fold(name), self.document.declared.tables
        if self.kinds.get(key) != "table":
            suggestion = did_you_mean(name, tables) or "Declare it under `tables`, as `name: file.csv`."
            raise error("unknown-name", name, f"there is no table `{name}`", suggestion, correcting(name, tables))
        if key not in self._tables:
            self._tables[key] = None
            if declared := tables[self.spellings[key]]:
                self._opening.add(key)
                try:
                    self._tables[key] = self._opened(name, declared)
                finally:
                    self._opening.remove(key)
        table = self._tables[key]
        if table is None:
            raise already_reported()
        table.declared_units = self._declared_units
        return table
