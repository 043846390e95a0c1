"""One result before and after an edit, and the gates that it must pass."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from budgetkit.results.result import Result
from budgetkit.review.safeguards import Loosened

_AGREEMENT = {True: "agrees", False: "differs", None: "none"}


class Gates(NamedTuple):
    """The largest `change` of U, as a share, and the largest `shift` of a value, in old U's. None sets no limit."""

    change: float | None = None
    shift: float | None = None

    @property
    def notable_shift(self) -> float:
        """A move beyond this is pointed out, whether it fails or not."""
        return 1.0 if self.shift is None else min(1.0, self.shift)


NO_GATES = Gates()


def is_above_cmc(result: Result) -> bool:
    """Whether U, before rounding, is larger than the CMC. False without one."""
    return result.stated.expanded > result.stated.cmc * (1 + 1e-9) > 0


def _flips(before: Result, after: Result) -> Iterator[tuple[str, str, str]]:
    """A first limit is tighter than none, and changes no decision if the result meets it."""
    old, new = (each.conformity.decision if each.conformity else "none" for each in (before, after))
    if old != new and (before.conformity or new != "pass"):
        yield "decision", old, new
    old, new = ((each.grading and each.grading.name) or "none" for each in (before, after))
    if old != new and before.grading:
        yield "class", old, new
    if before.comparison and after.comparison and before.comparison.agrees != after.comparison.agrees:
        yield "comparison", _AGREEMENT[before.comparison.agrees], _AGREEMENT[after.comparison.agrees]
    old, new = (each.withheld.reason.value if each.withheld else "stated" for each in (before, after))
    if old != new:
        yield "detection", old, new
    if before.stated.cmc > 0 and not is_above_cmc(before) and is_above_cmc(after):
        yield "cmc", "reached", "exceeded"


class Shift(NamedTuple):
    """One result before and after. `causes` has the change in U that each edit makes alone, in the new unit."""

    name: str
    before: Result | None
    after: Result | None
    factor: float
    causes: list[tuple[str, float]]
    loosened: Sequence[Loosened] = ()

    @property
    def change(self) -> float:
        """Of U, in the new unit."""
        if not (self.before and self.after):
            return math.nan
        return self.after.stated.expanded - self.before.stated.expanded * self.factor

    @property
    def relative(self) -> float:
        """The change as a share of the old U."""
        old = self.before.stated.expanded * self.factor if self.before else math.nan
        if abs(self.change) <= 1e-9 * old:
            return 0.0
        return self.change / old if old else math.inf

    @property
    def value_change(self) -> float:
        """In the new unit. NaN where a side is missing, or the units do not convert."""
        return self.after.value - self.before.value * self.factor if self.before and self.after else math.nan

    @property
    def value_shift(self) -> float:
        """How far the value moves, in old U's. Any move of a value that had no U is infinite."""
        if not (self.before and self.after) or math.isnan(gap := abs(self.value_change)):
            return math.nan
        if gap <= 4 * math.ulp(self.after.value):
            return 0.0
        old = self.before.stated.expanded * self.factor
        if old > 0:
            return gap / old
        return math.inf if gap > 1e-12 * abs(self.after.value) else 0.0

    def moves_beyond(self, multiple: float) -> bool:
        """Whether the value moves by more than so many old U's."""
        return self.value_shift > multiple * (1 + 1e-9)

    @property
    def interaction(self) -> float:
        """The part of the change that no single edit explains."""
        rest = self.change - sum(change for _, change in self.causes)
        return 0.0 if self.after and abs(rest) <= 1e-9 * self.after.stated.expanded else rest

    @property
    def has_moved(self) -> bool:
        if not (self.before and self.after):
            return True
        noise = 1e-12 * abs(self.after.value) + 1e-9 * np.nan_to_num(self.after.stated.expanded)
        keeps_value = abs(self.value_change) <= noise
        has_no_expanded = math.isnan(self.before.stated.expanded) and math.isnan(self.after.stated.expanded)
        return not (keeps_value and (self.relative == 0 or has_no_expanded))

    @property
    def flips(self) -> list[tuple[str, str, str]]:
        """The verdicts that differ, and a CMC that U outgrows: which, the old and the new."""
        return list(_flips(self.before, self.after)) if self.before and self.after else []

    def reasons(self, gates: Gates) -> list[str]:
        """Why it fails: "gone", "unit", what flips, what is loosened, "change" or "shift"."""
        if not (self.before and self.after):
            return ["gone"] if self.before else []
        reasons = [what for what, _, _ in self.flips]
        reasons += self.loosened
        if math.isnan(self.factor):
            return [*reasons, "unit"]
        if gates.change is not None and self.has_moved and not abs(self.relative) <= gates.change:
            reasons.append("change")
        if gates.shift is not None and self.moves_beyond(gates.shift):
            reasons.append("shift")
        return reasons
