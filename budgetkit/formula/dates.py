"""Dates as values. A date is held as its seconds since 1970, so that the difference of two is exact.

All dates are read on one clock, which has no time zones, no summer time and no leap seconds.
"""

import datetime
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from fractions import Fraction

from budgetkit.diagnostics import BudgetError, Place, error, replacing, shortened
from budgetkit.formula.numbers import tidy
from budgetkit.formula.units import Symbol, Unit, unit_of
from budgetkit.patterns import regex

# A dimension of its own: no date is ever converted to a time, which would count from 1970.
DATE = unit_of([(Symbol("date", Fraction(1), (("date", 1),)), 1)])
SECONDS_OF_A_DAY = 86_400
HOW_TO_WRITE = "Write year, month and day, like `2026-06-30`."

YEAR = r"(?:1[89]|2[01])[0-9]{2}"  # outside these centuries, `1000-10-10` is arithmetic
_TIME = r"(?:T| +)[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]{1,9})?)?(?:Z|[-+][0-9]{2}:[0-9]{2})?"
ISO_DATE = rf"{YEAR}-[01][0-9]-[0-9]{{2}}(?:{_TIME})?(?![0-9]|\.[0-9]|[eE][-+]?[0-9])"
DOTTED_DATE = r"(?:[0-9]{1,2}\. ?[0-9]{1,2}\. ?(?:[0-9]{4}|[0-9]{2})|[0-9]{4}\.[0-9]{1,2}\.[0-9]{1,2})(?![0-9.])"

_ISO_DATE = regex(ISO_DATE)
_THREE_NUMBERS = r"([0-9]{1,4})([-./]) ?([0-9]{1,2})\2 ?([0-9]{1,4})"
_DAY_AND_TIME = regex(rf"{_THREE_NUMBERS}(?P<time>{_TIME})?")
_EPOCH = datetime.datetime(1970, 1, 1)
_MONTHS = (
    "January", "February", "March", "April", "May", "June", "July", "August", "September", "October", "November",
    "December",
)  # fmt: skip


def is_date(unit: Unit | None) -> bool:
    return unit is not None and unit.dimension == DATE.dimension


def moment_of(seconds: float) -> datetime.datetime:
    """To the millisecond. Beyond the years of the calendar, it is the nearest that there is."""
    try:
        return _EPOCH + datetime.timedelta(milliseconds=round(seconds * 1000))
    except (OverflowError, ValueError):
        return datetime.datetime.min if seconds < 0 else datetime.datetime.max


def iso_text(moment: datetime.datetime) -> str:
    """With as much of the time of day as it has."""
    if moment.microsecond:
        return moment.isoformat(" ").rstrip("0")
    if moment.second:
        return moment.isoformat(" ")
    return moment.isoformat(" ", "minutes").removesuffix(" 00:00")


def date_text(seconds: float) -> str:
    return iso_text(moment_of(seconds))


def in_words(day: datetime.date) -> str:
    return f"{day.day} {_MONTHS[day.month - 1]} {day.year}"


def _days_by_order(text: str) -> dict[str, datetime.date]:
    """The day that three numbers stand for in each order of day, month and year. `26` is the year 2026."""
    if not (match := re.fullmatch(_THREE_NUMBERS, text)):
        return {}
    first, second, third = (int(match[at]) for at in (1, 3, 4))
    orders = {}
    if len(match[4]) in (2, 4):
        year = third if len(match[4]) == 4 else 2000 + third
        orders["dmy"] = year, second, first
        if match[2] != ".":
            orders["mdy"] = year, first, second
    if len(match[1]) in (2, 4) and len(match[4]) <= 2:
        orders["ymd"] = first if len(match[1]) == 4 else 2000 + first, second, third
    days = {}
    for order, numbers in orders.items():
        with suppress(ValueError):
            days[order] = datetime.date(*numbers)
    return days


def possible_days(text: str) -> list[datetime.date]:
    """Each day that three numbers can stand for."""
    return list(dict.fromkeys(_days_by_order(text).values()))


def not_iso(text: str, place: Place) -> BudgetError:
    """The error for a day in another spelling. It offers each day that this can mean."""
    days = possible_days(text)
    readings = {f"it is {in_words(day)}": day.isoformat() for day in days}
    message = f"`{text}` can be read in more than one way" if len(days) > 1 else f"`{text}` is not a date in ISO form"
    return error("date", place, message, HOW_TO_WRITE, replacing(place, readings))


def is_iso_date(text: str) -> bool:
    """By its form: it may yet be a day that the calendar lacks."""
    return bool(_ISO_DATE.fullmatch(tidy(text).strip()))


def looks_like_date(text: str) -> bool:
    """Three numbers in any order, perhaps with a time of day."""
    match = _DAY_AND_TIME.fullmatch(tidy(text).strip())
    return bool(match and possible_days(match[0].removesuffix(match["time"] or "")))


def read_date(text: str, place: Place) -> float:
    """The seconds of a text that has the ISO form."""
    text = tidy(text).strip()
    day, time = text[:10], text[10:]
    if not (days := possible_days(day)):
        year, month, number = day.split("-")
        swapped = possible_days(f"{year}-{number}-{month}")
        readings = {f"it is {in_words(other)}": f"{other}{time}" for other in swapped}
        if not time:
            readings["it is a subtraction"] = day.replace("-", " - ")
        message = f"there is no such day as `{day}`"
        raise error("date", place, message, "The order is year, month, day.", replacing(place, readings))
    if re.search("[-+]", time):
        suggestion = "Give all dates by one clock, and leave the offset out."
        raise error("date", place, f"`{shortened(text)}` has a time zone", suggestion)
    seconds = _seconds(days[0], time)
    if seconds is None:
        message = f"there is no such time of day as `{time.lstrip('T ')}`"
        raise error("date", place, message, "A day runs from 00:00 to 23:59:59.")
    return seconds


def _seconds(day: datetime.date, time: str) -> float | None:
    """None for a time that no day has, or that has a zone."""
    if re.search("[-+]", time):
        return None
    hours, minutes, seconds = [*map(float, re.findall("[0-9.]+", time)), 0.0, 0.0, 0.0][:3]
    if hours >= 24 or minutes >= 60 or seconds >= 60:
        return None
    return (day - _EPOCH.date()).days * SECONDS_OF_A_DAY + hours * 3600 + minutes * 60 + seconds


def _readings_of_cell(cell: str) -> Iterator[tuple[str, float]]:
    """Each order in which it is a date, with its seconds. A year of two digits is never guessed."""
    match = _DAY_AND_TIME.fullmatch(tidy(cell).strip())
    if not match or not any(re.fullmatch(YEAR, match[at]) for at in (1, 4)):
        return
    time = match["time"] or ""
    for order, day in _days_by_order(match[0].removesuffix(time)).items():
        if (seconds := _seconds(day, time)) is not None:
            yield order, seconds


def column_readings(cells: Sequence[str]) -> list[list[float]]:
    """Each way to read all these cells as dates. One `25/03/2026` shows that `03/04/2026` below it is in April."""
    by_order: dict[str, list[float]] = {"dmy": [], "mdy": []}
    for cell in cells:
        found = dict(_readings_of_cell(cell))
        for order in list(by_order):
            seconds = found.get("ymd", found.get(order))
            if seconds is None:
                del by_order[order]
            else:
                by_order[order].append(seconds)
        if not by_order:
            return []
    first, *others = by_order.values()
    return [first, *(other for other in others if other != first)]


def dates_in(cells: Sequence[str]) -> list[float] | None:
    """The seconds of cells or labels, if they are dates that can be read in one way only."""
    readings = column_readings(cells)
    return readings[0] if len(readings) == 1 else None


def why_no_dates(cells: Sequence[str]) -> tuple[int, str]:
    """For cells that `dates_in` refuses: the place of one that is at fault, and what is wrong with it."""
    for at, cell in enumerate(cells):
        if not column_readings([cell]):
            if is_iso_date(cell):
                return at, "has a time zone" if re.search(":.*[-+]", cell) else "is a day or a time that does not exist"
            return at, "is not a date with a year of four digits" if looks_like_date(cell) else "is not a date"
    if column_readings(cells):
        at = next(at for at, cell in enumerate(cells) if dates_in([cell]) is None)
        return at, "can have the day or the month first"
    at = next(at for at, cell in enumerate(cells) if list(dict(_readings_of_cell(cell))) == ["mdy"])
    return at, "has the month first, and another date has the day first"
