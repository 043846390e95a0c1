"""The evaluation of a text that keeps changing: at once without Monte Carlo, and then in full."""

from collections.abc import Callable, Sequence
from contextlib import nullcontext
from threading import Lock
from typing import Any, NamedTuple

from budgetkit.diagnostics import BudgetError, Diagnostic
from budgetkit.document.nodes import Map
from budgetkit.editor.drafts import drafted_among
from budgetkit.editor.inputs import EarlierFiles, StampedFiles, Stamps, stamps_of
from budgetkit.editor.open_budget import Snapshot
from budgetkit.editor.sheets import entries, provisional
from budgetkit.editor.sheets.provisional import Provisional
from budgetkit.editor.sheets.sheet import Sheet
from budgetkit.editor.views import at_points, figures, vocabulary
from budgetkit.editor.views.problems import described
from budgetkit.files import Files
from budgetkit.machine import cores
from budgetkit.methods import Method
from budgetkit.rerun import fixes
from budgetkit.results.evaluation import Effort, Evaluation


class _Stale(Exception):
    """Ends the trials of a text that has changed."""


class _Found(NamedTuple):
    """`pending` is what is still to do: to "check" or to "state" the result by Monte Carlo, or to try the "gaps"."""

    evaluation: Evaluation | None
    diagnostics: Sequence[Diagnostic]
    pending: str = ""
    functions: Sequence[dict[str, str]] = ()


class _LiveOutcome(NamedTuple):
    """`shown` is all that does not depend on the chosen result."""

    revision: int
    found: _Found
    shown: dict[str, Any]
    stamps: Stamps


def _found(path: str, files: Files, effort: Effort, *, in_full: bool, tree: Map | None = None) -> _Found:
    pending, functions = "", list[dict[str, str]]()
    try:
        budget = fixes.load(path, files, tree=tree, takes_tables=True)
        if not budget.model.outputs:
            return _Found(None, fixes.tried_on(budget, budget.model.warnings))
        methods = budget.model.methods
        functions = [] if budget.declared.procedure else vocabulary.functions_of(budget)
        if not in_full and Method.MONTE_CARLO in methods:
            pending = "state" if methods[0] == Method.MONTE_CARLO else "check"
            others = [method for method in methods if method != Method.MONTE_CARLO]
            budget = budget.with_settings(methods=others or [Method.GUM])
        evaluation = fixes.evaluate(budget, effort)
    except BudgetError as failure:
        if pending == "state":  # the trials may manage a model that has no derivative
            return _Found(None, [], pending, functions)
        return _Found(None, failure.diagnostics, "", functions)
    return _Found(evaluation, evaluation.warnings, pending, functions)


def _problems(found: _Found, sheet: Sheet, tried: Provisional) -> list[dict[str, Any]]:
    """A fix for a provisional text does not fit the real one."""
    problems = described(found.diagnostics, tried.sheet)
    for problem in problems if tried.finished else ():
        problem["fixes"], cell = [], problem["cell"] or {}
        if "row" in cell and cell["grid"] in tried.origins:
            cell["row"] = tried.origins[cell["grid"]][cell["row"]]
    problems = [each for each in problems if not provisional.is_in_a_gap(sheet, each["cell"] or {})]
    faults = entries.faults_of(sheet.text.source) if sheet.text and sheet.text.get(["document"]) else []
    stop_nothing = [each._replace(severity="error" if sheet.job else "warning") for each in faults]
    places = [problem["path"] for problem in problems]
    return problems + [each for each in described(stop_nothing, sheet) if each["path"] not in places]


class LiveResults:
    """Keeps the last outcome, so that a look at another result runs nothing. `revision` gives that of the text."""

    def __init__(self, revision: Callable[[], int]) -> None:
        self._revision = revision
        self._last: _LiveOutcome | None = None
        self._read = StampedFiles({})
        self.as_saved = EarlierFiles()
        self._trials = Lock()  # a second request waits for the trials that are running

    def note_a_save(self) -> None:
        self.as_saved = EarlierFiles()
        self.as_saved.note(self._read)

    def is_outdated(self) -> bool:
        """Whether a table or another file that the last evaluation read has changed."""
        return self._last is not None and stamps_of(self._last.stamps) != self._last.stamps

    def drafted_inputs(self) -> list[str]:
        """The files with unsaved work among those that the last evaluation read."""
        return drafted_among(self._read.stamps)

    def of(self, snapshot: Snapshot, wanted: str | None, *, in_full: bool, is_listing: bool) -> dict[str, Any]:
        """What the page shows of this snapshot. Trials that a newer text overtakes give only `isDropped`."""
        try:
            with self._trials if in_full else nullcontext():
                revision, found, shown, _ = self._kept_or_new(snapshot, in_full)
        except _Stale:
            return {"isDropped": True}
        answer = {"revision": revision, "pending": found.pending, "functions": found.functions, **shown}
        if not found.evaluation:
            return answer | {"figures": None}
        own = figures.of(found.evaluation, wanted, is_sheet=shown["isSheet"], is_listing=is_listing)
        return answer | {"figures": own}

    def _kept_or_new(self, snapshot: Snapshot, in_full: bool) -> _LiveOutcome:
        last = self._last
        is_enough = last and last.revision == snapshot.revision and not (in_full and last.found.pending)
        if last and is_enough and not self.is_outdated():
            return last
        outcome = self._outcome(snapshot, in_full)
        if snapshot.revision == self._revision():
            self._last = outcome
        return outcome

    def _outcome(self, snapshot: Snapshot, in_full: bool) -> _LiveOutcome:
        def go_on(done: int, total: int) -> None:
            if self._revision() != snapshot.revision:
                raise _Stale

        sheet, path = snapshot.sheet(), snapshot.reader or snapshot.path
        gaps = provisional.gaps_in(sheet)
        is_whole = not gaps or (in_full and provisional.runs_as_it_is(sheet))
        tried = Provisional(sheet, {}, {}) if is_whole else provisional.of(sheet)
        files = StampedFiles({sheet.path: tried.sheet.content.encode() if tried.finished else snapshot.content})
        effort = Effort(threads=max(1, cores() - 1), progress=go_on)  # one core stays free for the next keystroke
        found = _found(path, files, effort, in_full=in_full)
        is_short = bool(sheet.job and not found.evaluation and provisional.are_only_requirements(found.diagnostics))
        if is_short:
            anyway = _found(path, files, effort, in_full=False, tree=provisional.without_requirements(path, files))
            found = found._replace(evaluation=anyway.evaluation)
        if gaps and not in_full and not found.pending:
            found = found._replace(pending="gaps")
        self._read = files
        self.as_saved.note(files)
        shown: dict[str, Any] = {
            "problems": _problems(found, sheet, tried),
            "gaps": [] if is_whole else gaps,
            "isSheet": bool(sheet.job or snapshot.reader),
        }
        for problem in shown["problems"] if is_short else ():
            if problem["cell"] and "row" not in problem["cell"]:  # such as the least number of points
                problem |= {"kind": "wanting", "suggestion": ""}
        shown |= at_points.of(sheet, tried, found.evaluation, is_provisional=is_short or bool(tried.finished))
        return _LiveOutcome(snapshot.revision, found, shown, files.stamps)
