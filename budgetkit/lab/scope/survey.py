"""`scope`: what each budget, procedure and standard states, when it is due, and what it draws on."""

import datetime
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog, Position, argument, doubt
from budgetkit.document.entries import by_standard_key
from budgetkit.document.jobs import is_procedure
from budgetkit.document.standards import StandardCertificate, certificates_in, history_until
from budgetkit.files import Files
from budgetkit.formula.names import keyword
from budgetkit.lab.scope.approvals import ScopedApproval, approval_of
from budgetkit.lab.scope.capabilities import Basis, Extent, FittedCmc, MeasuringRange, fitted_cmc, range_of, written_cmc
from budgetkit.lab.scope.chain import Due, Traceability
from budgetkit.lab.scope.contents import Listed, file_name
from budgetkit.lab.scope.sample import Sample
from budgetkit.model.model import Model
from budgetkit.rerun import fixes
from budgetkit.rerun.run import Run
from budgetkit.results.evaluation import Effort
from budgetkit.results.result import Result
from budgetkit.results.statement import uncertainty_unit
from budgetkit.review.checking import is_budget
from budgetkit.review.due_dates import components_behind, expired, working_on
from budgetkit.review.shifts import is_above_cmc

_REVISION_KEYS = ("revision", "rev", "version", "issue")
_FOR_THE_CMC = ("method", "conditions")


class Kind(StrEnum):
    BUDGET = "budget"
    PROCEDURE = "procedure"
    STANDARD = "standard"


class Point(NamedTuple):
    """One element of a result. `rounded_value` and `rounded_expanded` have the digits of its statement."""

    name: str
    value: float
    expanded: float
    rounded_value: Decimal
    rounded_expanded: Decimal | None
    cmc: float | None
    is_above_cmc: bool
    largest: str


class ScopedResult(NamedTuple):
    """One entry under `results`. `draws_on` has the budgets and standards behind it, through the whole chain.

    The `points` of a procedure are those of its sample. `cmc` is as it is written.
    """

    name: str
    description: str
    unit: str
    uncertainty_unit: str
    points: list[Point]
    axes: list[Extent]
    range: MeasuringRange | None
    cmc: str
    fitted_cmc: FittedCmc | None
    due: Due | None
    draws_on: list[str]

    @property
    def largest(self) -> str:
        """The largest contribution where U is largest."""
        return max(self.points, key=lambda point: point.rounded_expanded or 0).largest


class InForce(NamedTuple):
    """The certificate of a standard that holds on the day of the scope."""

    id: str
    date: datetime.date
    file: str
    item: str
    serial_number: str


class ScopeEntry(NamedTuple):
    """One budget, procedure or standard. It has `errors` if it does not load. `report` is the address of its page.

    `chain` gives, for this one and each behind it, those that it takes a result from.
    `texts` has its method and conditions by the code of a language, and under "" as they are typed.
    `issued` counts its standing certificates, where that was asked for.
    """

    file: str
    read: Sequence[str]
    errors: Sequence[Diagnostic] = ()
    kind: Kind = Kind.BUDGET
    title: str = ""
    revision: str = ""
    results: Sequence[ScopedResult] = ()
    doubts: Sequence[Diagnostic] = ()
    due: Due | None = None
    chain: Sequence[tuple[str, str]] = ()
    report: str = ""
    approval: ScopedApproval | None = None
    certificate: InForce | None = None
    texts: Mapping[str, Mapping[str, str]] = {}
    issued: int | None = None

    @property
    def draws_on(self) -> list[str]:
        """Through the whole chain."""
        return sorted({source for _, source in self.chain})

    def text(self, key: str, language: str) -> str:
        typed = self.texts.get("", {}).get(key, "")
        return typed and self.texts.get(language, {}).get(key, typed)


class LaboratoryScope(NamedTuple):
    """`day` is the one that the due dates are held against."""

    day: datetime.date
    entries: list[ScopeEntry]

    def of_kind(self, kind: Kind) -> list[ScopeEntry]:
        return [entry for entry in self.entries if entry.kind == kind]


def _point(result: Result) -> Point:
    rounded, has_cmc = result.rounded, result.output.cmc is not None
    return Point(
        name=result.name,
        value=result.value,
        expanded=result.stated.expanded,
        rounded_value=rounded.value,
        rounded_expanded=None if rounded.plus is None or rounded.minus is None else max(rounded.plus, rounded.minus),
        cmc=result.stated.cmc if has_cmc else None,
        is_above_cmc=is_above_cmc(result),
        largest=result.largest_contributor,
    )


def _result(evaluation: Run, results: Sequence[Result], sample: Sample, traceability: Traceability) -> ScopedResult:
    output = results[0].output
    behind = components_behind(evaluation.model, output.node)
    return ScopedResult(
        name=str(output.name),
        description=str(output.description),
        unit=str(output.unit.text),
        uncertainty_unit=str(uncertainty_unit(output.unit).text),
        points=[*map(_point, results)],
        axes=[
            Extent(str(axis.name), float(axis.numbers.min()), float(axis.numbers.max()), str(axis.unit.text))
            for axis in output.axes
            if axis.numbers is not None and not sample.has(axis.name)
        ],
        range=range_of(evaluation.budget, results, sample),
        cmc=written_cmc(evaluation.budget, output, sample),
        fitted_cmc=fitted_cmc(results),
        due=traceability.next_due(behind),
        draws_on=sorted({source for _, source in traceability.links(behind)}),
    )


def _texts(model: Model) -> dict[str, dict[str, str]]:
    translations = {code.lower(): texts for code, texts in model.particulars.certificate.translations.items()}
    found = {}
    for code, texts in {"": model.particulars.entries, **translations}.items():
        entries = by_standard_key(texts or {})
        found[code] = {key: " ".join(entries[key].split()) for key in _FOR_THE_CMC if key in entries}
    return found


def _described(entry: ScopeEntry, evaluation: Run, listed: Listed) -> ScopeEntry:
    model = evaluation.model
    control = {keyword(key): text for key, text in model.particulars.entries.items() if text}
    sample, traceability = Sample(evaluation.budget), Traceability(model, entry.file, listed.standards)
    imports = [each.imported_node for each in model.inputs if each.imported_node]
    counted = [each for each in model.components if each.quantity.file == model.path]
    counted += [each for node in imports for each in components_behind(model, node)]
    # A procedure has this day as that of its work, and a standard's certificate is judged as a whole.
    day = listed.request.day if entry.kind == Kind.BUDGET else None
    return entry._replace(
        title=model.title,
        revision=next((str(control[key]) for key in _REVISION_KEYS if key in control), ""),
        results=[_result(evaluation, group, sample, traceability) for group in evaluation.groups],
        doubts=_in_its_file([*evaluation.doubts, *expired(evaluation.budget, day)], model.path),
        due=traceability.next_due(counted),
        chain=traceability.links(counted),
        texts=_texts(model),
    )


def _as_standard(
    entry: ScopeEntry, evaluation: Run, certificate: StandardCertificate, day: datetime.date
) -> ScopeEntry:
    """It is due when its certificate is, whatever has become of the standards that it was calibrated with."""
    model = evaluation.model
    own = [each.valid_until for each in model.components if each.quantity.file == model.path]
    last = min(filter(None, [certificate.valid_until, *own]), default=None)
    due = Due(last, certificate.name, entry.file) if last else None
    doubts = list(entry.doubts)
    if last and last < day:
        message = f"the certificate `{certificate.name}` was valid until {last}, so it is overdue on {day}"
        place = by_standard_key(model.particulars.entries).get("valid_until") or Position(certificate.budget)
        doubts.append(doubt("expired", place, message, "Add its new certificate to its folder."))
    results = [result._replace(due=due, range=_own_range(result)) for result in entry.results]
    title = model.particulars.subject if not certificate.record else ""
    return entry._replace(title=certificate.entries.get("item") or title, due=due, doubts=doubts, results=results)


def _own_range(result: ScopedResult) -> MeasuringRange | None:
    """The value of the standard that it was compared with is no range of this one."""
    return result.range if result.range and result.range.basis == Basis.POINTS else None


def _in_force(folder: str, day: datetime.date, files: Files) -> StandardCertificate | None:
    """None before its first certificate."""
    place = argument(folder, folder)
    certificates = list(certificates_in(folder, files, place))
    if certificates and all(each.date > day for each in certificates):
        return None
    return history_until(certificates, argument("--on", day.isoformat()), place)[-1]


def _in_its_file(found: Iterable[Diagnostic], path: str) -> list[Diagnostic]:
    """A message about the day of the scope has no line of its own."""
    return [each._replace(position=Position(path)) if each.file == "--on" else each for each in found]


def surveyed(listed: Listed, *, for_a_report: bool = False) -> tuple[ScopeEntry | None, Run | None]:
    """Nothing for a file that is no budget. Bad input is reported in the entry, and never raised.

    Only the method that states the results runs, unless the evaluation is to serve a report too.
    """
    path, day, files = listed.request.path, listed.request.day, Files()
    assert day
    if not listed.is_standard and not is_budget(path, files, listed.request.is_named):
        return None, None
    entry = ScopeEntry(file_name(path), [path], kind=Kind.STANDARD if listed.is_standard else Kind.BUDGET)
    try:
        certificate = _in_force(path, day, files) if listed.is_standard else None
        if certificate:
            item, serial = (certificate.entries.get(key, "") for key in ("item", "serial_number"))
            in_force = InForce(certificate.id, certificate.date, file_name(certificate.path), item, serial)
            entry, path = entry._replace(certificate=in_force), certificate.budget
        elif listed.is_standard:
            return entry._replace(read=list(files.contents)), None
        tree, made = fixes.read(path, files, diagnostics := DiagnosticLog()), []
        if is_procedure(tree) and not certificate:
            entry, made = entry._replace(kind=Kind.PROCEDURE), working_on(day, tree)
            entry = entry._replace(approval=approval_of(path, files))
        budget = fixes.load(path, files, made, tree, diagnostics, takes_tables=True)
        budget = budget if for_a_report else budget.by_stating_method()
        evaluation = fixes.evaluate(budget, Effort(threads=1, histograms=for_a_report))
        entry = _described(entry._replace(read=list(files.contents)), evaluation, listed)
        entry = _as_standard(entry, evaluation, certificate, day) if certificate else entry
        return entry, evaluation if evaluation.results else None
    except BudgetError as failure:
        return entry._replace(read=[path, *files.contents], errors=_in_its_file(failure.diagnostics, path)), None
