"""The fields of a complex quantity, taken apart into those of its two parts."""

import re
from contextlib import suppress
from typing import Any

from budgetkit.build.scope import Scope
from budgetkit.compile.complex.kinds import is_complex
from budgetkit.diagnostics import BudgetError, error, replacing
from budgetkit.document.keys.functions import Formula
from budgetkit.document.nodes import Scalar, Seq
from budgetkit.formula.complex_numbers import is_polar, typed_parts
from budgetkit.formula.fields import Amount


def as_list(readings: Any) -> Any:
    """Pasted readings, cut where no complex number has a gap."""
    if isinstance(readings, Seq):
        return Seq((as_list(item) if isinstance(item, Seq) else item for item in readings), readings.span)
    if not isinstance(readings, Scalar):
        return readings
    cells = re.split(r"[\t\n;]|,\s(?![^()]*\))|(?<=[0-9][ij]) (?=[-+]?[0-9.])", readings)
    return Seq((Scalar(cell.strip(), readings.span) for cell in cells if cell.strip()), readings.span)


def is_typed_complex(scope: Scope, stated: Any) -> bool:
    """Whether any of its entries is a complex number."""
    if isinstance(stated, Seq):
        return any(is_typed_complex(scope, item) for item in stated)
    if isinstance(stated, Scalar) and re.search(r"∠ ?[-+−]?[0-9.]+$", stated):
        propose = replacing(stated.span, {"it is in degrees": f"{stated}°", "it is in radians": f"{stated} rad"})
        raise error("complex", stated, f"the phase in `{stated}` has no unit", "Give the phase its unit.", propose)
    may_be = isinstance(stated, Scalar) and ("j" in stated or "i" in stated or is_polar(stated))
    return may_be and bool(typed_parts(stated, scope.dialect))


def has_complex_formula(scope: Scope, stated: Any) -> bool:
    if isinstance(stated, Seq):
        return any(has_complex_formula(scope, item) for item in stated)
    with suppress(BudgetError):
        if isinstance(stated, Scalar | Formula) and not isinstance(field := scope.field(stated), Amount):
            return is_complex(scope.compiler, field)
    return False


def part_of(scope: Scope, stated: Any, part: str, *, is_size: bool = False) -> Any:
    """A real size serves both parts, and a real value has no imaginary part. A formula or a column stays whole."""
    if isinstance(stated, Seq):
        return Seq((part_of(scope, item, part, is_size=is_size) for item in stated), stated.span)
    if not isinstance(stated, Scalar):
        return stated
    if parts := typed_parts(stated, scope.dialect):
        return Scalar(getattr(parts, part), stated.span)
    if part == "im" and not is_size and isinstance(scope.field(stated), Amount):
        return Scalar("0", stated.span)
    return stated
