"""Numbers in cells, for tables, batches, `import` and the editor's pasting. The cases are in `tests/numbers.txt`."""

import re
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from budgetkit.diagnostics import BudgetError, Position
from budgetkit.formula.numbers import ALWAYS_DECIMAL, PLUS_MINUS, Notation, Number, leading_number
from budgetkit.formula.unit_parser import OwnUnits, try_unit
from budgetkit.formula.units import Unit
from budgetkit.patterns import regex

NOWHERE = Position("")
# What `float` reads as `leading_number` does, and within its range.
PLAIN_NUMBER = regex(r"[-+]?+[0-9]{1,20}+(?:\.[0-9]{1,99}+)?+(?:[eE][-+]?+[0-9]{1,2}+)?+")
_PLAIN_NUMBERS = regex(rf"(?:{PLAIN_NUMBER.pattern}\n)*+")
_STARTS_WITH_NUMBER = regex(r"\s*(?:[-+−–‐‑] ?)?[.,]?[0-9]")
_MARKS = regex(rf"^(?:[\s']|{PLUS_MINUS})+")
_LARGEST_SHOWN = 1e130  # so that squares can be summed


def starts_with_number(cell: str) -> bool:
    return bool(_STARTS_WITH_NUMBER.match(cell))


def without_marks(cell: str) -> str:
    """Without a leading ±, and the apostrophe with which a spreadsheet keeps a number as text."""
    return _MARKS.sub("", cell)


def plain_numbers(cells: list[str], notation: Notation, ending: str = "") -> NDArray[np.float64] | None:
    """The quick way, where every cell has this `ending` and `float` can read what stands before it."""
    joined = "\n".join(cells) + "\n"
    if ending:
        if joined.count(f"{ending}\n") != len(cells):
            return None
        joined = joined.replace(f"{ending}\n", "\n")
    if notation.comma == "decimal" and "." not in joined:
        joined = joined.replace(",", ".")
    elif notation.point != "decimal":
        return None
    if joined.count("\n") != len(cells) or not _PLAIN_NUMBERS.fullmatch(joined):
        return None
    return np.fromiter(map(float, joined.split()), float, len(cells))


@lru_cache(maxsize=4096)
def shown_number(cell: str) -> Number | None:
    """A bare number or a percentage, with either decimal sign. It serves to recognise rows, never to give a result."""
    try:
        number = leading_number(cell, NOWHERE, ALWAYS_DECIMAL)
    except BudgetError:
        return None
    if number is None or number.concise is not None or number.rest not in ("", "%"):
        return None
    is_moderate = abs(number.value) < _LARGEST_SHOWN and 0 < number.last_digit < _LARGEST_SHOWN
    return number if is_moderate else None


def unit_in(text: str, own: OwnUnits | None = None) -> Unit | None:
    """None for what is no unit, and for a dash or a `1`."""
    unit = try_unit(text, NOWHERE, own)
    return unit if unit and unit.factors else None


def is_unit_in_formula(rest: str, own: OwnUnits) -> bool:
    """Whether what follows a number is its unit even where a formula may stand. `/n` and `kg / m` divide there."""
    is_one_word = re.match(r"[^\W\d_]|[%°‰]|1/", rest) and not re.search(r"\s[-+*/]", rest)
    return bool(is_one_word and try_unit(rest, NOWHERE, own))
