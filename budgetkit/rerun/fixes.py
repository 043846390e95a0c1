"""Loads and evaluates a budget for a person: each proposal is tried on a copy, and offered only if it works."""

import os
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import islice, takewhile
from pathlib import PurePath
from typing import NamedTuple

import numpy as np

from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog, Fix, Suggestion, edited
from budgetkit.document.changes import Change
from budgetkit.document.loading import read_tree
from budgetkit.document.nodes import Map
from budgetkit.files import LIBRARIES, Files, record_around
from budgetkit.rerun.attempts import Attempt, Attempts
from budgetkit.rerun.blame import at_their_cause
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run
from budgetkit.results.evaluation import Effort

_MOST_STEPS = 4  # of one fix, where one mistake hides behind another
_MOST_FIXES = 8
# One author's habit gives the same message on many lines. A `k` or a distribution is each source's own.
_SETTLED_TOGETHER = ("dimension", "temperature", "bare-offset", "level", "percent", "unit")
_ANSWERS_FOR_ALL, _MOST_LINES = 2, 12
_MANY_ALIKE, _TRIED_OF_MANY = 10, 4  # doubts of one code
# A file is read in stages, and an error of one stage hides those of the later ones.
_STAGES = {
    "yaml": 0,
    "comma": 0,
    "version": 0,
    "shape": 1,
    "unknown-key": 1,
    "unknown-word": 1,
    "name": 1,
    "formula": 2,
}
_LAST_STAGE = 3
_FAILED_LOOK_UPS = ("unknown-name", "unit", "unit-or-name")
_FROZEN = "This file is frozen in a record. Correct the lab's own file, and `amend` that record with `--use`."
_NOT_TRIED = "Mend the messages above and check again, to get fixes for this one."


def read(path: str, files: Files, diagnostics: DiagnosticLog) -> Map:
    """`read_tree`, with fixes on its errors."""
    try:
        return read_tree(path, files, diagnostics)
    except BudgetError as failure:
        raise BudgetError(with_fixes(failure.diagnostics, path, files)) from None


def load(
    path: str,
    files: Files,
    changes: Sequence[Change] = (),
    tree: Map | None = None,
    diagnostics: DiagnosticLog | None = None,
    *,
    takes_tables: bool = False,
) -> LoadedBudget:
    """`Rerun.load`, with fixes on its errors."""
    try:
        return Rerun(path, files, changes, tree, takes_tables=takes_tables).load(diagnostics=diagnostics)
    except BudgetError as failure:
        found = at_their_cause(failure.diagnostics, Rerun(path, files, changes))
        raise BudgetError(with_fixes(found, path, files, changes)) from None


def evaluate(budget: LoadedBudget, effort: Effort | None = None) -> Run:
    """A `Run`, with fixes on its errors, doubts and warnings."""
    try:
        evaluation = Run.of(budget, effort=effort)
    except BudgetError as failure:
        raise BudgetError(tried_on(budget, failure.diagnostics)) from None
    return evaluation.with_warnings(tried_on(budget, evaluation.warnings))


def tried_on(budget: LoadedBudget, found: Iterable[Diagnostic]) -> list[Diagnostic]:
    return with_fixes(list(found), budget.path, budget.files, budget.changes)


def with_fixes(
    found: Sequence[Diagnostic], path: str, files: Files, changes: Sequence[Change] = ()
) -> list[Diagnostic]:
    """The diagnostics of one run of the budget at `path`, each with those of its proposals that remove it."""
    attempts = Attempts(Rerun(path, files, changes, takes_tables=True))
    alike, seen = Counter(each.code for each in found if each.doubt), Counter[str]()
    offered = []
    for each in found:
        seen[each.code] += 1
        is_one_of_many = alike[each.code] > _MANY_ALIKE and seen[each.code] > _TRIED_OF_MANY
        if each.has_proposals and "files" in PurePath(each.file).parts and record_around(each.file):
            offered.append(each.proposing(None)._replace(suggestion=f"{each.suggestion}\n{_FROZEN}".strip()))
        elif not each.has_proposals:
            offered.append(each)
        elif attempts.is_spent or is_one_of_many:
            offered.append(_untried(each))
        else:
            with np.errstate(all="ignore"):  # a proposal may compile a formula, as `build` does
                offered.append(_tried(each, found, attempts))
    return offered


class _Outcome(NamedTuple):
    """A file before and after one reading is applied. `left` has the errors that it brings up."""

    titles: tuple[str, ...]
    file: str
    old: str
    new: str
    attempt: Attempt
    left: Sequence[Diagnostic] = ()
    works: bool = True
    is_for_all: bool = False  # it mends other lines of the same kind too


def _untried(diagnostic: Diagnostic) -> Diagnostic:
    suggestion = f"{_without_untried(diagnostic.suggestion, [])} {_NOT_TRIED}".strip()
    return diagnostic.proposing(None)._replace(suggestion=suggestion)


def _tried(diagnostic: Diagnostic, found: Sequence[Diagnostic], attempts: Attempts) -> Diagnostic:
    known = [other for other in found if other is not diagnostic]
    outcomes = list(_outcomes(diagnostic, known, attempts, _MOST_STEPS))
    working = _best(outcomes)
    offered = [each for at, each in enumerate(working) if all(each.new != other.new for other in working[:at])]
    if diagnostic.code in _SETTLED_TOGETHER and diagnostic is next(d for d in found if d.code == diagnostic.code):
        ranked = enumerate(offered[:_ANSWERS_FOR_ALL])
        settled = [_on_all_lines(each, rank, diagnostic, known, attempts) for rank, each in ranked]
        offered = [*takewhile(lambda each: each not in offered, settled), *offered]
    rivals = [each.attempt.stated for each in offered]
    if len(rivals) == 1 and len(rivals[0]) > 1:
        rivals.append(attempts.run().stated)
    doubts = {other.code for other in found if other.doubt}
    fixes = tuple(_as_lines(_title(each, rivals, doubts), each) for each in offered[:_MOST_FIXES])
    suggestion = diagnostic.suggestion
    if len(working) < len(outcomes):
        suggestion = _without_untried(suggestion, fixes)
    return diagnostic.proposing(None)._replace(fixes=fixes, suggestion=suggestion)


def _on_all_lines(
    outcome: _Outcome, rank: int, diagnostic: Diagnostic, known: Sequence[Diagnostic], attempts: Attempts
) -> _Outcome:
    """The same answer for each other line that has the same message, and that has this answer at the same `rank`."""
    first = outcome.titles
    for _ in range(_MOST_LINES):
        left = outcome.attempt.diagnostics
        for other in (each for each in left if each.code == diagnostic.code and each.has_proposals):
            if attempts.is_spent:
                return outcome
            answers = _outcomes(other, [each for each in left if each is not other], attempts, _MOST_STEPS)
            answer = next(islice((each for each in answers if each.works), rank, None), None)
            lines = f"{diagnostic.position.excerpt} {other.position.excerpt}"
            if answer and answer.old == outcome.new and _gist(answer.titles, lines) == _gist(first, lines):
                errors = _new_errors(answer.attempt.diagnostics, known)
                outcome = answer._replace(titles=outcome.titles + answer.titles, old=outcome.old, left=errors)
                break
        else:
            break
    return outcome if outcome.titles == first else outcome._replace(is_for_all=True)


def _gist(titles: Sequence[str], lines: str) -> set[str]:
    """The words of an answer, without its numbers and the names in these lines."""
    words = r"[^\W\d]\w*"
    return {*re.findall(words, " ".join(titles))} - {*re.findall(words, lines), "is", "are", "and"}


def _best(outcomes: Sequence[_Outcome]) -> list[_Outcome]:
    """Those that work, with the ones that bring up no error first."""
    working = sorted((each for each in outcomes if each.works), key=lambda each: bool(each.left))
    if working and not working[0].left:  # a reading that runs speaks against one that ends at an error with no fix
        working = [each for each in working if all(other.has_proposals for other in each.left)]
    if any(each.attempt.stated for each in working):
        working = [each for each in working if each.attempt.stated or each.left or not each.attempt.diagnostics]
    return working


def _without_untried(suggestion: str, fixes: Sequence[Fix]) -> str:
    tried = "\n".join(fix.text for fix in fixes)
    return suggestion.borne_out_by(tried) if isinstance(suggestion, Suggestion) else suggestion


def _edited_texts(diagnostic: Diagnostic, attempts: Attempts) -> Iterator[tuple[_Outcome, bool]]:
    """Text from an option, a cell of a table or a bundled library is in no file that the author could edit."""
    files = attempts.budget.files
    try:
        proposals = list(diagnostic.proposals(attempts.rebuilt))
    except BudgetError:
        return
    for proposal in proposals:
        sources = {edit.span.source for edit in proposal.edits}
        if len(sources) != 1 or (source := sources.pop()).skipped or source.name not in files.contents:
            continue
        text = edited(source.text, proposal.edits)
        if text.rstrip("\n") != source.text.rstrip("\n") and os.path.dirname(source.name) != LIBRARIES:
            yield _Outcome((proposal.title,), source.name, source.text, text, Attempt()), proposal.is_tried


def _outcomes(
    diagnostic: Diagnostic, known: Sequence[Diagnostic], attempts: Attempts, steps: int
) -> Iterator[_Outcome]:
    """Each proposal, tried. An error that it uncovers on its own lines is mended too, as part of the same fix."""
    for outcome, is_tried in _edited_texts(diagnostic, attempts):
        if is_tried:
            yield outcome
            continue
        attempt = attempts.run(outcome.file, outcome.new)
        outcome = outcome._replace(attempt=attempt, left=_new_errors(attempt.diagnostics, known))
        is_error = diagnostic.severity == "error"
        near = [other for other in outcome.left if not is_error or _is_near(other, diagnostic, outcome)]
        further = []
        if near and near[0].has_proposals and steps > 1 and not attempts.is_spent:
            further = [
                last._replace(titles=outcome.titles + last.titles, old=outcome.old)
                for last in _outcomes(near[0], known, attempts, steps - 1)
                if last.works and last.file == outcome.file and last.new != outcome.old
            ]
        for each in further or [outcome._replace(works=all(_hides(diagnostic, other) for other in near))]:
            works = each.works and (is_error or (not each.left and _is_gone(diagnostic, known, each)))
            yield each._replace(works=works)


def _new_errors(found: Sequence[Diagnostic], known: Sequence[Diagnostic]) -> list[Diagnostic]:
    unchanged = Counter((other.code, other.message, other.file) for other in known)
    new = []
    for other in found:
        unchanged[key := (other.code, other.message, other.file)] -= 1
        if unchanged[key] < 0 and other.severity == "error":
            new.append(other)
    return new


def _is_near(other: Diagnostic, diagnostic: Diagnostic, outcome: _Outcome) -> bool:
    """Whether it stands on a line that was edited, or on the line of the diagnostic."""
    line = other.position.excerpt
    if other.file == outcome.file and line and line not in outcome.old.split("\n"):
        return True
    growth = outcome.new.count("\n") - outcome.old.count("\n")
    return other.file == diagnostic.file and other.line in (diagnostic.line, diagnostic.line + growth)


def _hides(diagnostic: Diagnostic, other: Diagnostic) -> bool:
    """Whether the other error could not be found before this one was mended, and so is no fault of the fix."""
    if diagnostic.code == "formula" and other.code in _FAILED_LOOK_UPS:
        return False
    return _STAGES.get(diagnostic.code, _LAST_STAGE) < _STAGES.get(other.code, _LAST_STAGE)


def _is_gone(warning: Diagnostic, known: Sequence[Diagnostic], outcome: _Outcome) -> bool:
    """Its message may change with the numbers, so those of its code are counted, from its line to the edit."""
    fix = _as_lines("", outcome)
    first, last = fix.first_line, fix.last_line
    growth = outcome.new.count("\n") - outcome.old.count("\n")
    if warning.file == fix.file:
        first, last = min(first, warning.line), max(last, warning.line)

    def count(among: Sequence[Diagnostic], end: int) -> int:
        alike = [other for other in among if (other.code, other.file) == (warning.code, warning.file)]
        return sum(first <= other.line <= end or other.file != fix.file for other in alike)

    return count(outcome.attempt.diagnostics, last + growth) <= count(known, last)


def _as_lines(title: str, outcome: _Outcome) -> Fix:
    """The shortest run of whole lines that differs. An insertion takes the line above it along."""
    before, after = (text.removesuffix("\n").split("\n") for text in (outcome.old, outcome.new))
    head = tail = 0
    while head < min(len(before), len(after)) and before[head] == after[head]:
        head += 1
    while tail < min(len(before), len(after)) - head and before[-1 - tail] == after[-1 - tail]:
        tail += 1
    if head + tail == len(before):
        head, tail = (head - 1, tail) if head else (head, tail - 1)
    return Fix(title, outcome.file, head + 1, len(before) - tail, "\n".join(after[head : len(after) - tail]))


def _title(outcome: _Outcome, rivals: Sequence[Mapping[str, str]], doubts: set[str]) -> str:
    """With the first result that tells the readings apart, so that the author can choose by the number."""
    title, (diagnostics, stated, is_rough) = "; ".join(dict.fromkeys(outcome.titles)), outcome.attempt
    if outcome.is_for_all:
        title = f"on all such lines, {title}"
    if outcome.left:
        return f"{title} (another error follows)"
    if not stated:
        return title
    if any(other.doubt and other.code not in doubts for other in diagnostics):
        title += " (a doubt follows)"
    telling = (name for name in stated if any(other and other.get(name) != stated[name] for other in rivals))
    name = next(telling, next(iter(stated)))
    return f"{title}: {name} {'≈' if is_rough else '='} {stated[name]}"
