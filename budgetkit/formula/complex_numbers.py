"""Complex numbers as people type them: `0.15 + 0.10j`, `0.15 - j0.10`, `(50 + 3j) Ω`, and a spreadsheet's `1+2i`."""

from typing import NamedTuple

from budgetkit.formula.cell_numbers import NOWHERE
from budgetkit.formula.fields import Dialect
from budgetkit.formula.numbers import tidy
from budgetkit.formula.unit_parser import try_unit
from budgetkit.patterns import regex

_LONGEST = 200
_NUMBER = r"(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:\([0-9.,]+\))?(?:[eE][-+]?[0-9]+)?"
_BRACKETED = regex(r"\((.*)\) ?([^\s()]*)")
_TYPED = regex(
    rf"(?:(?P<real>[-+]? ?{_NUMBER})(?: (?P<real_unit>[^\s+-]\S*) | ?)(?=[-+]))?(?P<sign>[-+]?) ?"
    rf"(?:(?P<before>{_NUMBER})(?P<letter> ?j|i)|j(?P<after>{_NUMBER}))(?: (?P<unit>\S+))?"
)


class TypedParts(NamedTuple):
    """Each part as the text of a real number, with its unit if it has one."""

    re: str
    im: str


def typed_parts(text: str, dialect: Dialect) -> TypedParts | None:
    """None for a real number and for a formula, and where the letter is the file's own name or unit."""
    text, common = " ".join(tidy(text).split()), ""
    if len(text) > _LONGEST:
        return None
    if bracketed := _BRACKETED.fullmatch(text):
        text, common = bracketed[1].strip(), bracketed[2]
    if not (found := _TYPED.fullmatch(text)):
        return None
    letter, unit = (found["letter"] or "j").strip(), found["unit"] or common
    real_unit = found["real_unit"] or unit
    if letter in dialect.names or letter in dialect.units or (real_unit and not unit) or (common and found["unit"]):
        return None
    if any(each and not try_unit(each, NOWHERE, dialect.units) for each in (unit, real_unit)):
        return None
    real, imaginary = found["real"] or "0", found["sign"] + (found["before"] or found["after"])
    return TypedParts(f"{real} {real_unit}".strip(), f"{imaginary} {unit}".strip())
