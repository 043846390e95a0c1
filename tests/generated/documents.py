"""Reads the stated numbers back from statements and documents, as a person would."""

import math
import re
from collections.abc import Iterator, Mapping
from decimal import Decimal
from pathlib import Path
from typing import Any, NamedTuple

import openpyxl

from tests.generated.draft import STEP, Draft
from tests.generated.outcomes import factor_of, name_of
from tests.reports.reading import text_of

_NUMBER = r"-?\d+(?:\.\d+)?"
_POWER = r" × 10(?P<power>[⁻⁰¹²³⁴-⁹]+)"
_SIDES = rf"(?:± (?P<both>{_NUMBER})|\(\+(?P<plus>{_NUMBER}); -(?P<minus>{_NUMBER})\))"
_ABSOLUTE = re.compile(rf"= \(?(?P<value>{_NUMBER}) {_SIDES}\)?(?:{_POWER})?")
_IN_PERCENT = re.compile(rf"= (?P<value>{_NUMBER})(?:{_POWER})? \S+ {_SIDES} %")
_PLAIN_DIGITS = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")


class Statement(NamedTuple):
    """The numbers as they are printed. They are multiplied by `scale`, unless the sides are in percent."""

    value: Decimal
    plus: Decimal
    minus: Decimal
    scale: Decimal
    is_in_percent: bool


def faults_in(path: Path, language: str, draft: Draft, record: Mapping[str, Any]) -> Iterator[tuple[str, list[str]]]:
    """For each result, what its statement has wrong, and what the file lacks of it."""
    suffix = path.suffix[1:]
    if suffix == "xlsx":
        cells = [cell for sheet in openpyxl.load_workbook(path, data_only=True) for row in sheet.values for cell in row]
        numbers = [cell for cell in cells if isinstance(cell, int | float)]
    elif suffix != "statement":
        digits = _digits_in(text_of(str(path)), "en" if suffix == "xml" else language)
    for name, result in record["results"].items():
        options = draft.tree["results"][name_of(name)[0].partition(".")[0]]
        has_step = "step" in {**draft.tree.get("rounding", {}), **options.get("rounding", {})}
        faults = list(_misstated(result, STEP / factor_of(draft, name) if has_step else 0))
        if suffix == "xlsx":
            for wanted in (result["value"], result["stated"]["U"]):
                if wanted and not any(math.isclose(wanted, number, rel_tol=1e-9) for number in numbers):
                    faults.append(f"{wanted} is missing")
        elif suffix != "statement":
            faults += [f"{number} is missing" for number in _missing_from(digits, result["statement"], suffix)]
        yield name, [f"{fault}: {result['statement']}" for fault in faults]


def _read_statement(text: str) -> Statement | None:
    text = text.replace("−", "-")
    found = _ABSOLUTE.search(text) or _IN_PERCENT.search(text)
    if not found:
        return None
    plus, minus = (Decimal(found["both"] or found[side]) for side in ("plus", "minus"))
    scale = Decimal(1).scaleb(int((found["power"] or "0").translate(_PLAIN_DIGITS)))
    return Statement(Decimal(found["value"]), plus, minus, scale, found.re is _IN_PERCENT)


def _misstated(result: Mapping[str, Any], step: float) -> Iterator[str]:
    """What a result's statement has that rounding cannot explain. `step` is the one that the file asks for, or 0."""
    printed, stated = _read_statement(result["statement"]), result["stated"]
    if printed is None or not printed.plus + printed.minus:
        return
    scale = float(printed.scale)
    unit = abs(result["value"]) / 100 if printed.is_in_percent else scale
    half_width = max(float(printed.plus), float(printed.minus)) * unit
    last_digit = max(step, max(_last_digit(printed.plus), _last_digit(printed.minus)) * unit)
    if abs(float(printed.value) * scale - result["value"]) > 0.5001 * max(step, _last_digit(printed.value) * scale):
        yield "the value"
    if abs(half_width - stated["U"]) > 1.0001 * last_digit + _shift(printed, result):
        yield "U"
    if stated.get("raised_to_cmc") and half_width < stated["U"] * (1 - 1e-9):
        yield "U is below the CMC"


def _shift(printed: Statement, result: Mapping[str, Any]) -> float:
    """Unequal sides are measured from the rounded value."""
    is_lopsided = printed.plus != printed.minus or result["stated"]["method"] != "gum"
    return abs(float(printed.value * printed.scale) - result["value"]) if is_lopsided else 0


def _last_digit(number: Decimal) -> float:
    """The zeros at the end of a whole number may only fill places."""
    exponent = number.as_tuple().exponent or number.normalize().as_tuple().exponent
    return 10.0 ** int(exponent) if number or exponent else float("inf")


def _digits_in(text: str, language: str) -> set[Decimal]:
    """Every number of a document, without its sign."""
    decimal_sign = "." if language == "en" else ","
    numbers = re.findall(rf"\d+(?:{re.escape(decimal_sign)}\d+)?", text)
    return {Decimal(number.replace(",", ".")) for number in numbers}


def _missing_from(digits: set[Decimal], statement: str, suffix: str) -> list[Decimal]:
    """The numbers of a statement that a document lacks. A table may have multiplied out the power of ten."""
    printed = _read_statement(statement)
    if printed is None:
        return []
    numbers = [abs(printed.value), printed.plus, printed.minus]
    if suffix == "xml" and (printed.is_in_percent or printed.plus != printed.minus):
        del numbers[1:]  # a DCC has U in the unit of the value, and the ends of a lopsided interval
    return [number for number in numbers if not digits & {number, number * printed.scale}]
