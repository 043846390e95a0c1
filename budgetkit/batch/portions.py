"""A piece of a batch, as one worker evaluates it. It brings all of the files that it needs."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from budgetkit.batch.cases import Case, CaseBlock
from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog
from budgetkit.document.changes import Change
from budgetkit.document.loading import read_tree
from budgetkit.document.nodes import Varying
from budgetkit.files import Bundle
from budgetkit.formula.units import Unit
from budgetkit.methods import Method
from budgetkit.model.nodes import OneCaseAtATime
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run
from budgetkit.results.columns import Columns, columns_of
from budgetkit.results.evaluation import Effort
from budgetkit.results.result import Result
from budgetkit.results.rounding import parts
from budgetkit.results.rows import Rows


class ResultLine(NamedTuple):
    """One result of one case. Results can be pooled where `kind` agrees; `scale` converts them.

    `outcome` is the decision on the requirement, if any. `grade` is None without classes, and empty if none is met.
    """

    result: str
    value: float
    unit: str
    u: float
    k: float
    expanded: float
    low: float
    high: float
    largest: str
    outcome: str
    grade: str | None
    rounded: tuple[str, str]
    scale: float
    kind: str
    u_by_method: dict[str, float] | None = None  # for a page
    histogram: tuple[float, float, list[float]] | None = None  # its ends, and the share of the trials in each bin
    withheld: str = ""  # why it is stated with no value

    @property
    def decision(self) -> str:
        """All in one cell, as the CSV has it."""
        grade = "no class" if self.grade == "" else self.grade
        return ", ".join(filter(None, [self.withheld.replace("-", " "), self.outcome, grade]))


class CaseOutcome(NamedTuple):
    """`record` is the JSON text of its results, if that was asked for. A case that ran alone has its `evaluation`."""

    case: Case
    lines: Sequence[ResultLine] = ()
    record: str = ""
    errors: tuple[Diagnostic, ...] = ()
    warnings: Sequence[Diagnostic] = ()
    evaluation: Run | None = None


class BlockOutcome(NamedTuple):
    """Cases of which only the numbers are wanted."""

    cases: CaseBlock
    results: list[Columns]
    warnings: Sequence[Diagnostic]


class Portion(NamedTuple):
    """A `CaseBlock` is evaluated as one. `own_files` has the digests of the files that only these cases read."""

    path: str
    files: Bundle
    common: Sequence[Change]
    cases: CaseBlock | Sequence[Case]
    # Besides lines: "records", "texts", "pages", "histograms" or nothing. With "numbers", columns may stand for them.
    wanted: str
    own_files: dict[str, str]
    threads: int | None = 1


def run_portion(portion: Portion) -> Iterator[CaseOutcome | BlockOutcome]:
    """In the order of the cases."""
    worker = _Worker(portion)
    return worker.together(portion.cases) if isinstance(portion.cases, CaseBlock) else map(worker.alone, portion.cases)


def can_be_joined(portion: Portion, cases: CaseBlock) -> bool:
    """Whether the budget lets these numbers vary within one evaluation. A fit does not, for one."""
    try:
        _Worker(portion).joined(cases.part(0, 2))
    except OneCaseAtATime:
        return False
    except BudgetError:
        pass
    return True


def pooling_of(unit: Unit) -> tuple[float, str]:
    """The `scale` and the `kind` of a `ResultLine`."""
    zero = unit.reference or (unit.kind if unit.kind in ("celsius", "fahrenheit", "level") else "")
    return float(unit.scale), " ".join([*(f"{base}^{power}" for base, power in unit.dimension), zero])


class _Worker:
    def __init__(self, portion: Portion) -> None:
        self.portion, self.path, self.read = portion, portion.files.spelt_here(portion.path), DiagnosticLog()
        self.tree = read_tree(self.path, portion.files, self.read)
        self.budget = Rerun(self.path, portion.files, portion.common, self.tree)

    def _evaluated(self, changes: Sequence[Change], count: int) -> Run:
        diagnostics = DiagnosticLog()
        diagnostics.warnings += self.read.warnings
        budget = self.budget.load(changes, diagnostics)
        if count > 1 and budget.model.methods != [Method.GUM]:
            raise OneCaseAtATime
        return Run.of(budget, count, Effort(self.portion.threads, histograms=self.portion.wanted == "histograms"))

    def alone(self, case: Case) -> CaseOutcome:
        if case.errors:
            return CaseOutcome(case, errors=case.errors)
        try:
            return _described(self._evaluated(case.changes(self.tree), 1), [case], self.portion.wanted)[0]
        except BudgetError as failure:
            return CaseOutcome(case, errors=failure.diagnostics)

    def joined(self, cases: CaseBlock) -> Run:
        changes = cases.case(0).changes(self.tree)
        for at, numbers in cases.numbers.items():
            varying = Varying(str(changes[at].value), changes[at].value.span)
            varying.numbers = numbers.tolist()
            changes[at] = changes[at]._replace(value=varying)
        return self._evaluated(changes, len(cases))

    def together(self, cases: CaseBlock) -> Iterator[CaseOutcome | BlockOutcome]:
        """A case that is bad, or that sits on a kink, is found by halving."""
        if len(cases) == 1:
            yield self.alone(cases.case(0))
            return
        try:
            evaluation = self.joined(cases)
            if self.portion.wanted == "numbers" and (results := columns_of(evaluation)):
                yield BlockOutcome(cases, results, evaluation.warnings)
            else:
                yield from _described(evaluation, list(cases), self.portion.wanted)
        except (BudgetError, OneCaseAtATime):
            yield from self.together(cases.part(0, len(cases) // 2))
            yield from self.together(cases.part(len(cases) // 2, len(cases)))


def _line(result: Result, scale: float, kind: str, wanted: str) -> ResultLine:
    is_page = wanted in ("pages", "histograms")
    stated, rounded = result.stated, is_page or wanted == "texts"
    outcome = result.conformity.decision if result.conformity else ""
    grade = (result.grading.name or "") if result.grading else None
    low = -math.inf if math.isnan(stated.minus) and not math.isnan(stated.plus) else stated.low
    return ResultLine(
        result.name, result.value, result.unit, stated.u, stated.k, stated.expanded, low, stated.high,
        result.largest_contributor, outcome, grade, _rounded(result) if rounded else ("", ""), scale, kind,
        _u_by_method(result) if is_page else None, _histogram(result) if wanted == "histograms" else None,
        result.withheld.reason.value if result.withheld else "",
    )  # fmt: skip


def _rounded(result: Result) -> tuple[str, str]:
    """The value and U. One that is withheld shows only the limit that it lies below."""
    if withheld := result.withheld:
        return "–" if withheld.limit is None else f"< {withheld.limit:f}", "–"
    return parts(result.rounded)


def _histogram(result: Result) -> tuple[float, float, list[float]] | None:
    if not (result.monte_carlo and result.monte_carlo.histogram):
        return None
    edges, densities = result.monte_carlo.histogram
    return float(edges[0]), float(edges[-1]), (densities * (edges[1] - edges[0])).tolist()


def _u_by_method(result: Result) -> dict[str, float]:
    trials = result.monte_carlo
    return {Method.GUM: result.gum.u} | ({Method.MONTE_CARLO: trials.u} if trials else {})


def _described(evaluation: Run, cases: Sequence[Case], wanted: str) -> list[CaseOutcome]:
    lines: list[list[ResultLine]] = [[] for _ in cases]
    records: list[list[str]] = [[] for _ in cases]
    for propagation in evaluation.propagations:
        scale, kind = pooling_of(propagation.output.unit)
        for element in range(propagation.output.size):
            results = [
                Result(propagation, element, at, evaluation.model.trials, evaluation.imports)
                for at in range(len(cases))
            ]
            for own, result in zip(lines, results):
                own.append(_line(result, scale, kind, wanted))
            for texts, text in zip(records, _records(results) if wanted == "records" else ()):
                texts.append(text)
    alone = evaluation if len(cases) == 1 else None
    return [
        CaseOutcome(case, lines[at], f"{{{', '.join(records[at])}}}", (), () if at else evaluation.warnings, alone)
        for at, case in enumerate(cases)
    ]


def _records(results: Sequence[Result]) -> list[str]:
    """For each case, the name and the record of one result as JSON text."""
    from budgetkit.results.records.json_text import compact, filled
    from budgetkit.results.records.record import budget_record, result_record

    first, name = results[0], compact(results[0].name)
    if len(results) == 1:
        return [f"{name}: {compact(result_record(first))}"]
    rows = Rows(first.propagation, first.element, range(len(results)), first.imports)
    return [
        f"{name}: " + compact(result_record(result, {"budget": None})).replace('"budget":null', budget[1:-1], 1)
        for result, budget in zip(results, filled(budget_record(rows), len(results)))
    ]
