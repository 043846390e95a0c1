"""`check`: finds the budgets among files, validates them, and holds them to their `expect`."""

import datetime
import os
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from budgetkit import limits
from budgetkit.batch.cases import matching_files
from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog, Position, nearest
from budgetkit.document.changes import scenario
from budgetkit.document.decoding import decode
from budgetkit.document.entries import by_standard_key
from budgetkit.files import RECORD_FILE, Files, is_yaml, write
from budgetkit.methods import Method
from budgetkit.patterns import regex
from budgetkit.rerun import fixes
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run
from budgetkit.results.evaluation import Effort
from budgetkit.review import expectations, letter_case
from budgetkit.review.advice import advice
from budgetkit.review.due_dates import expired, overdue_for_new_jobs
from budgetkit.rules.results import coverage, not_confirmed

_ADVICE_TRIALS = 100_000
_KEY = regex(r"^[ \t{]{0,4}[\"']?([A-Za-z_ -]+)[\"']?\s*:", re.MULTILINE)


class Checked(NamedTuple):
    """`status` is "ok", "updated", "failed" (its `expect`), "error" or "skipped"."""

    path: str
    status: str
    diagnostics: Sequence[Diagnostic] = ()

    @property
    def needs_action(self) -> bool:
        """`--strict` fails on advice, a doubt, a miswritten name, or a U that may be too small (not `wider`)."""
        unsafe = (not_confirmed.CODE, coverage.NOT_DOMINANT, letter_case.CODE)
        return any(
            d.doubt or d.code in unsafe or (d.severity == "advice" and d.code != coverage.WIDER)
            for d in self.diagnostics
        )


class Request(NamedTuple):
    """Due dates are held against `day`. `check_certificate` refuses what is wrong under a budget's `certificate`.

    `more_advice` comes from a layer above this one.
    """

    path: str
    is_named: bool
    update: bool
    day: datetime.date | None = None
    check_certificate: Callable[[Run], None] | None = None
    more_advice: Callable[[LoadedBudget], Iterator[Diagnostic]] | None = None


def yaml_files(folder: str) -> Iterator[str]:
    for root, folders, names in os.walk(folder):
        if "pyvenv.cfg" in names or RECORD_FILE in names:
            folders.clear()
            continue
        folders[:] = sorted(name for name in folders if not name.startswith(".") and name != "node_modules")
        yield from (os.path.normpath(os.path.join(root, name)) for name in sorted(names) if is_yaml(name))


def matching_places(places: Sequence[str]) -> Iterator[str]:
    return (path for place in places for path in matching_files(place) or [place])


def requests(places: Sequence[str], update: bool = False, day: datetime.date | None = None) -> list[Request]:
    """One for each file that is named, and for each YAML file in a folder that is named."""
    found: dict[str, bool] = {}
    for path in matching_places(places):
        found |= dict.fromkeys(yaml_files(path), False) if os.path.isdir(path) else {path: True}
    return [Request(path, is_named, update, day) for path, is_named in found.items()]


def _text_of(path: str, files: Files) -> str:
    return decode(files.read(path, Position(path), limits.BUDGET_BYTES), path, DiagnosticLog())


def _keys_in(text: str) -> tuple[set[str], set[str]]:
    """Those near the start of a line, and those of the top level."""
    keys = {key.strip().casefold() for key in _KEY.findall(text)}
    top = {key.strip().casefold() for key in re.findall(r"^([A-Za-z_ -]+):", text, re.MULTILINE) if key[0] != " "}
    return keys, top or keys


def is_job(path: str, files: Files) -> bool:
    """By its keys, so that one which is not yet filled in is a job too."""
    try:
        _, top = _keys_in(_text_of(path, files))
    except BudgetError:
        return False
    return "procedure" in top and "quantities" not in top


def is_budget(path: str, files: Files, is_named: bool = False) -> bool:
    """By its keys, so that a budget with an error is not passed over as some other file."""
    try:
        text = _text_of(path, files)
    except BudgetError:
        return is_named or path in files.contents
    keys, top = _keys_in(text)
    if any(nearest(key, ["quantities"]) and key[:2] == "qu" and key[-2:] != "ty" for key in top) or top & {
        "fits",
        "studies",
        "consensus",
    }:
        return True
    if ("procedure" in top and top & {"given", "document"}) or top >= {"tables", "document"}:
        return True
    if top & {"functions", "units"} and "model" not in top:
        return False  # a library is checked with the budgets that use it
    return (
        "budgetkit" in top
        or bool(re.search(r"(?im)^\W*uncertainty\W*:|[{,] *uncertainty:", text))
        or (is_named and (not keys or "model" in top))
    )


def _for_checking(budget: LoadedBudget) -> LoadedBudget:
    """Monte Carlo runs in full where a number depends on it. For advice alone, fewer trials do."""
    model = budget.model
    is_expected = any(re.search("monte.carlo", path) for path in budget.declared.expect)
    if model.methods[0] != Method.MONTE_CARLO and not is_expected:
        work = sum(output.program.work for output in model.outputs)
        count = min(model.trials.number or _ADVICE_TRIALS, _ADVICE_TRIALS, max(1000, 200_000_000 // max(1, work)))
        return budget.with_settings(trials=model.trials._replace(number=count, stated=True))
    return budget


def evaluated_for_checking(budget: LoadedBudget) -> Run:
    """Where fewer trials leave a verdict open, all of them run, so that `check` and `run` agree."""
    quick = _for_checking(budget)
    evaluation = fixes.evaluate(quick, Effort(threads=1))
    checks = (result.gum_check for result in evaluation.results.values() if result.method == Method.GUM)
    if quick.model.trials.number != budget.model.trials.number and any(
        check and check.is_tentative for check in checks
    ):
        return fixes.evaluate(budget, Effort(threads=1))
    return evaluation


def _takes_expect(budget: LoadedBudget) -> bool:
    """A job and a standard's certificate stay as they were written, unless they have one."""
    declared = budget.declared
    return bool(declared.expect) or not (declared.procedure or "valid_until" in by_standard_key(declared.document))


def check_file(request: Request, files: Files | None = None) -> Checked:
    """Bad input is reported in the answer, and never raised. `files` keeps the bytes that were checked."""
    path, files, diagnostics = request.path, files or Files(), DiagnosticLog()
    if not is_budget(path, files, request.is_named):
        return Checked(path, "skipped")
    try:
        budget = fixes.load(path, files, takes_tables=True)
        for name in budget.declared.scenarios:
            try:
                fixes.load(path, files, scenario(budget.document.tree, name), budget.document.tree)
            except BudgetError as failure:
                diagnostics.add(failure.noting(f"in the scenario `{name}`", name))
        diagnostics.raise_errors()
        evaluation = evaluated_for_checking(budget)
        if request.check_certificate and budget.declared.certificate:
            request.check_certificate(evaluation)
        remarks = [
            *evaluation.warnings,
            *fixes.tried_on(budget, expired(budget, request.day)),
            *overdue_for_new_jobs(budget, request.day),
            *letter_case.miswritten_names(path, files),
            *advice(evaluation),
            *(request.more_advice(budget) if request.more_advice else ()),
        ]
        remarks += fixes.tried_on(budget, coverage.narrower_coverage(evaluation, budget.document))
        if request.update and evaluation.results and (request.is_named or _takes_expect(budget)):
            content = expectations.updated(evaluation)
            if content != files.contents[path]:
                Rerun(path, Files({**files.contents, path: content})).load()  # never leave a file that does not load
                write(path, content)
                return Checked(path, "updated", remarks)
        unmet = list(expectations.unmet(evaluation))
        return Checked(path, "failed" if unmet else "ok", [*unmet, *remarks])
    except BudgetError as failure:
        return Checked(path, "error", failure.diagnostics)
