"""The doubt about arithmetic that looks like a date, such as `11/20/2026` and `2026-1-5`."""

import datetime
import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from budgetkit.diagnostics import Diagnostic, Edit, Proposal, Span, doubt
from budgetkit.formula.dates import HOW_TO_WRITE, YEAR, in_words, possible_days
from budgetkit.formula.numbers import tidy
from budgetkit.formula.syntax import Expression, Literal, walk
from budgetkit.patterns import regex

_THREE_NUMBERS = regex(r"([0-9]{1,4})([-/])([0-9]{1,2})\2([0-9]{1,4})")
_EIGHT_DIGITS = regex(rf"({YEAR})([0-9]{{2}})([0-9]{{2}})")
_LATEST_SHORT_YEAR = 2049  # `1/24/60` turns minutes into days


class _Suspect(NamedTuple):
    """`is_clear` where a year of four digits or a leading zero speaks for a date."""

    span: Span
    days: list[datetime.date]
    as_arithmetic: str
    is_clear: bool


def doubts(formula: Expression) -> list[Diagnostic]:
    """One for the whole formula, since its dates can only be respelt together."""
    numbers = [part for part in walk(formula) if isinstance(part, Literal)]
    suspects = [*_in_three_parts(numbers), *_run_together(numbers)]
    if not suspects or not _are_likely_dates(suspects, formula):
        return []
    first = suspects[0].span
    message = f"`{first.text}` looks like a date, and is worked out as arithmetic"
    suggestion = f"{HOW_TO_WRITE} As arithmetic it is `{suspects[0].as_arithmetic}`."
    return [doubt("date-or-arithmetic", first, message, suggestion, lambda: _proposals(suspects))]


def _are_likely_dates(suspects: Sequence[_Suspect], formula: Expression) -> bool:
    """With a year of two digits, one such group among other terms is more likely arithmetic."""
    first = suspects[0]
    is_alone = first.span == formula.span and not first.span.text.startswith("1/")
    return first.is_clear or is_alone or len(suspects) > 1


def _run_together(numbers: Sequence[Literal]) -> Iterator[_Suspect]:
    """The two sides of `20261120 - 20251015`."""
    for pair in pairwise(numbers):
        matches = [match for number in pair if (match := _EIGHT_DIGITS.fullmatch(number.span.text))]
        days = [possible_days("-".join(match.groups())) for match in matches]
        first, second = (number.span for number in pair)
        if len(days) == 2 and all(days) and tidy(first.source.text[first.end : second.start]).strip() == "-":
            for number, own in zip(pair, days):
                yield _Suspect(number.span, own, f"{number.digits}.0", is_clear=True)


def _in_three_parts(numbers: Sequence[Literal]) -> Iterator[_Suspect]:
    for first, last in zip(numbers, numbers[2:]):
        span = first.span.to(last.span)
        if not 0 < span.end - span.start <= 10 or not (match := _THREE_NUMBERS.fullmatch(tidy(span.text))):
            continue
        text = span.source.text
        neighbours = tidy(text[max(0, span.start - 1) : span.start] + text[span.end : span.end + 1])
        has_year = any(re.fullmatch(YEAR, match[at]) for at in (1, 4))
        if not has_year and (match[2] in neighbours or max(len(match[1]), len(match[4])) > 2):
            continue
        days = possible_days(match[0])
        if has_year and not days:  # year, day, month
            days = possible_days(f"{match[1]}-{match[4]}-{match[3]}")
        if not has_year:
            days = [day for day in days if day.year <= _LATEST_SHORT_YEAR]
        has_zero = any(re.match("0[0-9]", match[at]) for at in (1, 3, 4))
        if days or (has_year and _is_near_a_date(match[1], match[3], match[4])):
            yield _Suspect(span, days, match[0].replace(match[2], f" {match[2]} "), has_year or has_zero)


def _is_near_a_date(*numbers: str) -> bool:
    """As `2026/2/30` is."""
    low, high, _ = sorted(map(int, numbers))
    return 1 <= low <= 12 and 28 < high <= 31


def _proposals(suspects: Sequence[_Suspect]) -> Iterator[Proposal]:
    if all(suspect.days for suspect in suspects):
        for at in range(max(len(suspect.days) for suspect in suspects)):
            days = [suspect.days[min(at, len(suspect.days) - 1)] for suspect in suspects]
            edits = [Edit(suspect.span, day.isoformat()) for suspect, day in zip(suspects, days)]
            yield Proposal(f"it is {' and '.join(map(in_words, days))}", edits)
    yield Proposal("it is arithmetic", [Edit(each.span, each.as_arithmetic) for each in suspects])
