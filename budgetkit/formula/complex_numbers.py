"""Complex numbers as people type them: `0.15 + 0.10j`, `0.15 - j0.10`, `(50 + 3j) Ω`, `1+2i` and `0.2∠30°`."""

import math
from typing import NamedTuple

from budgetkit.formula.cell_numbers import NOWHERE
from budgetkit.formula.fields import Dialect
from budgetkit.formula.numbers import FLOAT, tidy, unambiguous
from budgetkit.formula.unit_parser import try_unit
from budgetkit.patterns import regex

_LONGEST = 200
_NUMBER = r"(?:[0-9]+(?:[.,][0-9]*)?|\.[0-9]+)(?:\([0-9.,]+\))?(?:[eE][-+]?[0-9]+)?"
_BRACKETED = regex(r"\((.*)\) ?([^\s()]*)")
_TYPED = regex(
    rf"(?:(?P<real>[-+]? ?{_NUMBER})(?: (?P<real_unit>[^\s+-]\S*) | ?)(?=[-+]))?(?P<sign>[-+]?) ?"
    rf"(?:(?P<before>{_NUMBER})(?P<letter> ?j|i)|j(?P<after>{_NUMBER}))(?: (?P<unit>\S+))?"
)
_SIZE, _ANGLE = rf"(?P<size>{FLOAT})(?: (?P<unit>[^\s,∠]+))? ?", rf" ?(?P<angle>[-+]?{FLOAT}) ?(?P<turn>°|deg|rad)"
_POLAR = regex(rf"polar\( ?{_SIZE},{_ANGLE} ?\)"), regex(f"{_SIZE}∠{_ANGLE}")


class TypedParts(NamedTuple):
    """Each part as the text of a real number, with its unit if it has one."""

    re: str
    im: str


def is_polar(text: str) -> bool:
    return "∠" in text or text.lstrip().startswith("polar")


def turned(size: float, radians: float) -> complex:
    """With a part that is exactly zero at a multiple of 90°."""
    return complex(*(0.0 if abs(part) < 1e-15 else size * part for part in (math.cos(radians), math.sin(radians))))


def _from_polar(typed: dict[str, str], dialect: Dialect) -> TypedParts | None:
    size, angle, unit = float(typed["size"]), float(typed["angle"]), typed["unit"]
    if not math.isfinite(size + angle) or (unit and not try_unit(unit, NOWHERE, dialect.units)):
        return None
    z = turned(size, angle if typed["turn"] == "rad" else math.radians(angle))
    return TypedParts(*(f"{unambiguous(part)} {unit}".strip() for part in (z.real, z.imag)))


def typed_parts(text: str, dialect: Dialect) -> TypedParts | None:
    """None for a real number and for a formula, and where the letter is the file's own name or unit."""
    text, common = " ".join(tidy(text).split()), ""
    if len(text) > _LONGEST:
        return None
    if polar := next(filter(None, (pattern.fullmatch(text) for pattern in _POLAR)), None):
        return _from_polar(polar.groupdict(""), dialect)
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
    real, imaginary = found["real"] or "0", found["sign"].strip("+") + (found["before"] or found["after"])
    return TypedParts(f"{real} {real_unit}".strip(), f"{imaginary} {unit}".strip())
