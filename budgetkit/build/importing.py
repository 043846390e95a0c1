"""The imports of one budget: their sources, the drift of standards, and all that a result rests on."""

import datetime
import os
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, NamedTuple, Protocol

import numpy as np

from budgetkit.build.chain import Chain
from budgetkit.build.complex.imports import by_imported_parts, with_cartesian_parts
from budgetkit.build.facts import ChosenCertificate, NewPoints, ShortHistory
from budgetkit.build.refinements import Refinements
from budgetkit.build.scope import Scope
from budgetkit.build.sections import drift
from budgetkit.build.sections.imported_tables import refuse_keys_of_a_file, table_taken
from budgetkit.build.sections.imports import Taken, declare_import, taken_from
from budgetkit.build.sizes.components import add_components
from budgetkit.diagnostics import BudgetError, Text, error
from budgetkit.document import schema
from budgetkit.document.entries import by_standard_key, date_of
from budgetkit.document.loading import Document
from budgetkit.document.nodes import Scalar
from budgetkit.document.sources import FoundSource, Occasion, find_source
from budgetkit.document.standards import StandardCertificate, refuse_one_date
from budgetkit.files import is_xml, is_yaml, shown_path
from budgetkit.formula.names import fold
from budgetkit.model.inputs import Component, Input
from budgetkit.model.model import Output
from budgetkit.model.nodes import element_name
from budgetkit.model.sources import UsedSource
from budgetkit.stats.arrays import Array

if TYPE_CHECKING:
    from budgetkit.document.tables.views import DataTable


class BuiltBudget(Protocol):
    document: Document
    scope: Scope
    outputs: list[Output]
    refinements: Refinements
    as_stated: dict[Output, Output]  # where it is an issued record

    def sources_behind(self, names: Iterable[str]) -> list[UsedSource]: ...

    def files_in_use(self) -> set[str]: ...


class _Import(NamedTuple):
    """`own` are the source itself, and the earlier certificates that show its drift."""

    quantity: Input
    taken: Taken
    source: FoundSource
    built: BuiltBudget
    own: list[UsedSource]
    drift_key: Scalar | None
    drift: drift.Drift | None


class Importer:
    def __init__(self, scope: Scope, chain: Chain[BuiltBudget], occasion: Occasion, refinements: Refinements) -> None:
        self.scope, self.chain, self.occasion, self.refinements = scope, chain, occasion, refinements
        self.imports: dict[str, _Import] = {}
        self._of_tables: list[UsedSource] = []
        self._drifts: dict[object, tuple[Input, list[tuple[Component, Array]]]] = {}

    def declare(self, name: Scalar, declared: schema.Quantity) -> None:
        scope, owner, place = self.scope, self.scope.document.path, declared.from_
        assert place
        source = find_source(owner, place, self.occasion, scope.files)
        built, content = self.chain.imported(owner, place, source, self.occasion)
        if source.certificate:
            scope.diagnostics.note(ChosenCertificate(place, source))
        if not built.outputs:
            raise error("missing", place, f"`{built.document.path}` has only tables", "Name it under `tables`.")
        is_record = bool(source.certificate and source.certificate.record)
        for part in by_imported_parts(name, declared, built.outputs, is_record=is_record):
            self._declare(*part, source, built, content)

    def _declare(
        self, name: Scalar, declared: schema.Quantity, source: FoundSource, built: BuiltBudget, content: str
    ) -> None:
        scope, owner, place = self.scope, self.scope.document.path, declared.from_
        assert place
        taken = self._taken(name, declared, built)
        own = [self._used(source, built, content, place)]
        found = self._drift(declared.drift, declared.result or "", source, taken, own) if declared.drift else None
        correction = taken.of(found.correction) if found and found.correction.any() else None
        certificate, stated = source.certificate, taken
        if certificate and certificate.record:
            stated = taken._replace(output=self._as_stated(built, taken.output, certificate, place))
        is_elsewhere = (certificate and not is_yaml(place)) or (
            place.span.source.is_file and place.span.source.name != owner
        )
        file = shown_path(certificate.path if certificate else source.budget, owner) if is_elsewhere else str(place)
        quantity = declare_import(scope, name, declared, stated, file, correction)
        if not (certificate and certificate.record):  # a record brings its stated u, by whatever method
            self.refinements.add_import(quantity, taken.output, built.refinements)
        self.imports[fold(name)] = _Import(quantity, taken, source, built, own, declared.drift, found)

    def table(self, declared: schema.Table) -> "DataTable":
        """A table of a standard's certificate, or of another budget."""
        scope, owner, place = self.scope, self.scope.document.path, declared.from_
        assert place
        refuse_keys_of_a_file(declared)
        source = find_source(owner, place, self.occasion, scope.files)
        built, content = self.chain.imported(owner, place, source, self.occasion)
        if source.certificate:
            scope.diagnostics.note(ChosenCertificate(place, source))
        table = built.scope.table(table_taken(declared, built.document))
        self._of_tables += _behind(source, [self._used(source, built, content, place)], built.sources_behind([]))
        return table

    def _as_stated(self, built: BuiltBudget, output: Output, certificate: StandardCertificate, place: Text) -> Output:
        from budgetkit.build.sections.records import as_stated

        assert certificate.record
        if output not in built.as_stated:
            graph, file, checks = self.scope.graph, built.document.path, not self.chain.corrections
            built.as_stated[output] = as_stated(graph, output, certificate.record, file, place, checks=checks)
        return built.as_stated[output]

    def _taken(self, name: Scalar, declared: schema.Quantity, built: BuiltBudget) -> Taken:
        if is_xml(built.document.path):
            from budgetkit.build.sections.digital_results import in_own_names

            declared = in_own_names(self.scope, name, declared, built.document.path)
        is_part = "." in name
        outputs = with_cartesian_parts(built.outputs, built.scope) if is_part else built.outputs
        return taken_from(self.scope, name, declared, outputs)

    def _called(self, result: str, built: BuiltBudget) -> list[Output]:
        """What `result` means in an earlier certificate, of which a digital one knows several names. Or else all."""
        names = [result.partition("[")[0].strip()]
        if is_xml(path := built.document.path):
            from budgetkit.document.dcc.translation import read_certificate

            certificate = read_certificate(path, self.scope.files)
            names = [each.name for each in certificate.called(result) or certificate.called(names[0])]
        return [each for each in built.outputs if fold(each.name) in map(fold, names)] or built.outputs

    def _used(self, source: FoundSource, built: BuiltBudget, content: str, place: Text) -> UsedSource:
        path, certificate = built.document.path, source.certificate
        if not certificate:
            entries = {key: text.strip() for key, text in by_standard_key(built.document.declared.document).items()}
            return UsedSource(path, "", entries, None, None, content, place)
        dues = [each.valid_until for each in self.scope.graph.components if each.quantity.file == path]
        due = min(filter(None, [certificate.valid_until, *dues]), default=None)
        used = UsedSource(path, source.standard, certificate.entries, certificate.date, due, content, place)
        return used._replace(item_names=tuple(_item_names(built.document)))

    def _drift(
        self, key: Scalar, result: str, source: FoundSource, taken: Taken, own: list[UsedSource]
    ) -> drift.Drift | None:
        """Adds the earlier certificates that it rests on to `own`."""
        if not source.certificate:
            message = "`drift` needs the certificates of a standard, but `from` names one budget"
            raise error("conflict", key, message, "Name the standard's folder.")
        rows, dates = [], []
        for certificate in source.history[:-1]:
            refuse_one_date(source.history, certificate.date, key)
            earlier = FoundSource(certificate.budget, source.standard, [certificate])
            built, content = self._apart(earlier, key)
            if (values := drift.values_like(taken.output, self._called(result, built))) is not None:
                rows.append(values)
                dates.append(certificate.date)
                own.append(self._used(earlier, built, content, own[0].place)._replace(is_history=True))
                for inner in built.sources_behind([taken.output.name]):
                    through = (certificate.name, *inner.through)
                    own.append(inner._replace(place=own[0].place, through=through, is_history=True))
        latest = drift.values_like(taken.output, [taken.output])
        assert latest is not None
        values, dates = np.array([*rows, latest]), [*dates, source.certificate.date]
        needed = drift.FEWEST_CERTIFICATES[key]
        usable = int((~np.isnan(values)).sum(0).max())
        if usable < needed or len(values) < len(source.history):
            self.scope.diagnostics.note(ShortHistory(key, source.standard, usable, len(source.history), needed))
        if usable < needed:
            return None
        found, is_new = drift.drift_of(key, values, dates, self._day() or dates[-1])
        if taken.of(is_new).any():
            names = [element_name(taken.output.name, taken.output.axes, int(at)) for at in np.flatnonzero(is_new)]
            self.scope.diagnostics.note(NewPoints(key, source.standard, names))
        return found

    def _day(self) -> datetime.date | None:
        return date_of(self.occasion.day) if self.occasion.day else None

    def _apart(self, source: FoundSource, place: Text) -> tuple[BuiltBudget, str]:
        chain = self.chain.apart()
        try:
            found = chain.imported(self.scope.document.path, place, source, Occasion())
        except BudgetError as failure:
            chain.diagnostics.add(failure)
        chain.diagnostics.raise_errors()
        return found

    def add_drift(self, name: str) -> None:
        """A standard that is used twice has drifted only once."""
        found = self.imports.get(name)
        if not (found and found.drift and found.drift_key):
            return
        quantity, taken = found.quantity, found.taken
        key = id(found.built), taken, found.drift_key
        if key in self._drifts:
            first, errors = self._drifts[key]
            factor = float(first.unit.scale / quantity.unit.scale)
            quantity.leaf.errors += [(component, weight * factor) for component, weight in errors]
            return
        sizes = taken.of(found.drift.size) * float(taken.output.unit.scale / quantity.unit.scale)
        certificates = [each for each in [*found.own[1:], found.own[0]] if not each.through]
        cited = ", ".join(each.id or os.path.basename(each.file) for each in certificates)
        declared = drift.as_component(quantity, sizes, found.drift.dof, found.drift_key, f"certificates {cited}")
        known = len(quantity.leaf.errors)
        add_components(self.scope, quantity, [declared])
        self._drifts[key] = quantity, quantity.leaf.errors[known:]
        for component, _ in quantity.leaf.errors[known:]:  # nobody typed its digits, so a table rounds them
            component.stated, component.is_formula = f"drift: {found.drift_key}", True

    def sources_of(self, names: Iterable[str]) -> list[UsedSource]:
        """Those behind the quantities of these names, through the whole chain. A table stands behind them all."""
        wanted, sources = set(names), list[UsedSource]()
        for name, found in self.imports.items():
            if name.partition(".")[0] in wanted:
                sources += _behind(found.source, found.own, found.built.sources_behind([found.taken.output.name]))
        sources += self._of_tables
        return list({(each.file, each.through, each.is_history): each for each in sources}.values())

    def files_in_use(self) -> set[str]:
        """The plain budgets that are part of this work, unlike those behind a certificate."""
        plain: Sequence[BuiltBudget] = [each.built for each in self.imports.values() if not each.source.certificate]
        return set().union(*(built.files_in_use() for built in dict.fromkeys(plain)))


def _behind(source: FoundSource, own: Sequence[UsedSource], further: Iterable[UsedSource]) -> Iterator[UsedSource]:
    yield from own
    certificate = source.certificate
    for inner in further:
        through = (certificate.name, *inner.through) if certificate else inner.through
        yield inner._replace(place=own[0].place, through=through)


def _item_names(document: Document) -> Iterator[tuple[str, str]]:
    """What a standard is called in each language that its file translates."""
    certificate = document.declared.certificate
    for code, texts in certificate.translations.items() if certificate else ():
        if item := by_standard_key(texts).get("item"):
            yield code.lower(), item.strip()
