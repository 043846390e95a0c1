"""The numbers of a job as a record keeps them, their fingerprint, and how two sets of them differ."""

import math
from collections.abc import Iterator, Sequence

from budgetkit.document.fingerprints import Aspect, Fingerprints, digest_of, short
from budgetkit.document.issued import RecordedResult
from budgetkit.document.sources import Occasion
from budgetkit.rerun.run import Run
from budgetkit.results.result import Result

_SAME = 1e-6  # of U: far below any digit that is stated, and above what another processor changes
_NUMBERS = ("value", "U", "low", "high", "min", "max")
_VERDICTS = ("unit", "decision", "grade")


def recorded_results(run: Run) -> list[RecordedResult]:
    return [_recorded(result) for result in run.results.values()]


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None


def _recorded(result: Result) -> RecordedResult:
    stated, conformity = result.stated, result.conformity
    return RecordedResult(
        name=str(result.name),
        unit=str(result.unit),
        value=result.value,
        u=_finite(stated.u),
        u_first_order=_finite(result.gum.u_first_order),
        k=_finite(stated.k),
        U=_finite(stated.expanded),
        low=_finite(stated.low),
        high=_finite(stated.high),
        probability=stated.probability,
        method=str(stated.method),
        is_raised_to_cmc=stated.is_raised_to_cmc,
        decision=conformity.decision if conformity else None,
        min=_finite(conformity.low) if conformity else None,
        max=_finite(conformity.high) if conformity else None,
        grade=str(result.grading.name) if result.grading and result.grading.name else None,
        statement=result.statement,
    )


def fingerprint_of(run: Run) -> str:
    """Of what the job and all its sources declare, and of the results as they are stated."""
    budget = run.budget
    inputs = Fingerprints(budget.files).of(budget.document, Aspect.WHOLE, Occasion())
    return short(digest_of([inputs, [(result.name, result.numbers) for result in run.results.values()]]))


def differences(old: Sequence[RecordedResult], new: Sequence[RecordedResult]) -> Iterator[str]:
    """A line for each number and each verdict that is not the same."""
    before, after = ({each.name: each for each in side} for side in (old, new))
    for name in before | after:
        if name in before and name in after:
            yield from _differences(before[name], after[name])
        else:
            yield f"{name}: {'is gone' if name in before else 'is new'}"


def _differences(old: RecordedResult, new: RecordedResult) -> Iterator[str]:
    changed = [key for key in _NUMBERS if not _is_same(getattr(old, key), getattr(new, key), old.U or 0.0)]
    if {"value", "U"} & set(changed):  # the ends follow from these
        changed = [key for key in changed if key not in ("low", "high")]
    for key in changed:
        was, now = (_shown(getattr(side, key), side.unit) for side in (old, new))
        yield f"{old.name}: {key} {was} → {now}"
    if not _is_same(old.k, new.k, 1.0):
        yield f"{old.name}: k {_shown(old.k, '')} → {_shown(new.k, '')}"
    if old.limit_words != new.limit_words:
        yield f"{old.name}: `{old.statement}` → `{new.statement}`"
    for key in _VERDICTS:
        if getattr(old, key) != getattr(new, key):
            label = "class" if key == "grade" else key
            yield f"{old.name}: {label} {getattr(old, key) or 'none'} → {getattr(new, key) or 'none'}"


def _is_same(old: float | None, new: float | None, scale: float) -> bool:
    if old is None or new is None:
        return old is new
    return abs(new - old) <= _SAME * scale + 1e-13 * abs(old)


def _shown(number: float | None, unit: str) -> str:
    return "none" if number is None else f"{number:.10g} {unit}".strip()
