"""A readable prefix for a small or a large amount: 32 nm, not 0.000032 mm."""

import math
from functools import lru_cache

from budgetkit.formula import unit_table as table
from budgetkit.formula.unit_parser import known_unit, standard_spelling
from budgetkit.formula.units import Unit

_THOUSANDS = {exponent: prefix for prefix, exponent in table.PREFIXES.items() if exponent % 3 == 0} | {0: ""}
_UNPREFIXED = ("°", "C", "F", "in", "Torr", "gon", "sr", "M")


@lru_cache(maxsize=512)
def _family(text: str) -> list[Unit]:
    """The unit with each of the prefixes that labs use with it, the smallest first."""
    key = standard_spelling(text)
    for prefix in ("", *table.PREFIXES):
        stem = key.removeprefix(prefix)
        if stem in table.UNITS and (not prefix or prefix in table.UNITS[stem][2].split()):
            usual = [p for _, p in sorted(_THOUSANDS.items()) if not p or p in table.UNITS[stem][2].split()]
            return [] if stem in _UNPREFIXED else [known_unit((p + stem).replace("μ", "µ")) for p in usual]
    return []


def readable(unit: Unit, amount: float) -> Unit:
    """The unit as typed, unless it gives this amount more than two zeros."""
    if not 0 < amount < math.inf or 0.01 <= amount < 10_000 or len(unit.factors) != 1 or unit.factors[0][1] != 1:
        return unit
    family = [other for other in _family(unit.factors[0][0].text) if other.dimension == unit.dimension]
    fitting = [other for other in family if 0.1 <= amount * float(unit.scale / other.scale) < 1000]
    return fitting[-1] if fitting else unit
