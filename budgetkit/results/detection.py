"""The characteristic limits of a result, and why its value may be withheld. A limit that does not exist is NaN."""

import math
from decimal import Decimal
from enum import StrEnum
from typing import NamedTuple

from budgetkit.language import Language
from budgetkit.model.detection import DetectionRule
from budgetkit.results.rounding import at_place, exact, towards

_DIGITS = 3


class Detection(NamedTuple):
    """`best`, `best_u`, `low` and `high` allow for a true value that cannot be negative.

    `dof` are those of the quantiles. `quantification` exists only under DIN 32645.
    `relative_u` is that of a very large true value, and is given where it leaves no `limit`.
    `counts` is the expected gross count at a true value of zero, if the gross quantity is a count.
    `has_fixed_u` tells that the gross quantity seems to be a count or a rate, but its u does not follow its value.
    """

    threshold: float
    limit: float
    detected: bool
    best: float
    best_u: float
    low: float
    high: float
    quantification: float
    dof: float
    relative_u: float
    counts: float
    has_fixed_u: bool


class Reason(StrEnum):
    NOT_DETECTED = "not-detected"
    NOT_QUANTIFIED = "not-quantified"


class Withheld(NamedTuple):
    """A result that is stated with no value and no U. `limit` is that of detection, or of quantification."""

    reason: Reason
    limit: Decimal | None


def limit_figure(limit: float) -> Decimal | None:
    """Rounded up, to the safe side."""
    if not math.isfinite(limit):
        return None
    number = exact(limit, 12)
    return towards(number, number.adjusted() - _DIGITS + 1, above=True) if number else Decimal(0)


def typed_figure(limit: float, place: int | None) -> Decimal | None:
    """A limit of the author's keeps its digits."""
    number = exact(limit, 12)
    if place is not None:
        return at_place(number, min(place, 0))
    is_short = len(number.normalize().as_tuple().digits) <= _DIGITS
    return at_place(number, min(0, int(number.normalize().as_tuple().exponent))) if is_short else limit_figure(limit)


def amount_text(figure: Decimal | None, unit: str, language: Language) -> str:
    return "–" if figure is None else f"{language.number(f'{figure:f}')} {unit}".rstrip()


def withheld_text(withheld: Withheld, unit: str, language: Language) -> str:
    """What stands in place of the value."""
    if withheld.reason is Reason.NOT_DETECTED:
        return language.say("detection.not_detected")
    return f"< {amount_text(withheld.limit, unit, language)}"


def why_no_limit(found: Detection, language: Language) -> str:
    if not math.isfinite(found.relative_u):
        return language.say("detection.none_in_range")
    return language.say("detection.none", percent=language.number(f"{100 * found.relative_u:.0f}"))


def limit_clause(found: Detection, rule: DetectionRule, unit: str, language: Language) -> str:
    """Like "detection limit 5.43 Bq/L (ISO 11929)"."""
    standard = language.term("detection.rules", rule)
    if math.isnan(found.limit):
        return f"{why_no_limit(found, language)} ({standard})"
    return language.say(
        f"detection.with_limit.{rule}",
        limit=amount_text(limit_figure(found.limit), unit, language),
        rule=standard,
    )
