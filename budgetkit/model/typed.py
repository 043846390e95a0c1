"""Numbers as they were typed, so that a document can keep their digits and their units."""

import math
from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import NamedTuple

from budgetkit.formula.units import Unit

_MOST_DIGITS = 15  # that a double carries
_LEAST_CONVERTED_DIGITS = 4  # so that 6 in is 152.4 mm, and not 150 mm


class TypedNumber(NamedTuple):
    """`value` is in the unit of its quantity. `last_digit` is in the `unit` that it was typed in.

    It is NaN where the digits are not known: for a formula, and for a workbook's cell without a number format.
    """

    value: float
    last_digit: float
    unit: Unit

    def digits(self, own: Unit, shown: Unit) -> Decimal | None:
        """In the unit `shown`, where `own` is that of the quantity. None where its digits are not known."""
        if not 0 < self.last_digit < math.inf:
            return None
        number = Decimal(f"{self.value * float(own.scale / shown.scale) + 0.0:.{_MOST_DIGITS}g}")
        place = Decimal(f"{self.last_digit * float(self.unit.scale / shown.scale):.6g}").adjusted()
        if (number.adjusted() if number else 0) - place >= _MOST_DIGITS:
            return number
        if decimal_shift(self.unit, shown) is None:
            least = Decimal(f"{number:.{_LEAST_CONVERTED_DIGITS}g}").normalize()
            return number.quantize(Decimal(1).scaleb(min(place, 0, int(least.as_tuple().exponent))))
        kept = number.quantize(Decimal(1).scaleb(place))
        return kept if abs(kept - number) <= abs(number).scaleb(2 - _MOST_DIGITS) else None


# For each element its value, or all its readings. Few runs need them, so they are worked out on demand.
TypedNumbers = Callable[[], Sequence[Sequence[TypedNumber]]]


def decimal_shift(unit: Unit, other: Unit) -> int | None:
    """The places by which the decimal point moves from `unit` to `other`. None where they differ by more than that."""
    if (unit.dimension, unit.kind, unit.reference) != (other.dimension, other.kind, other.reference):
        return None
    exponent = math.log10(unit.scale / other.scale)
    return round(exponent) if abs(exponent - round(exponent)) < 1e-12 else None


def mean_digits(readings: Sequence[Decimal], mean: float) -> Decimal:
    """With the decimals of the readings, and one more where the mean needs it."""
    place = min(int(each.as_tuple().exponent) for each in readings)
    number = Decimal(f"{mean + 0.0:.{_MOST_DIGITS}g}")
    if (number.adjusted() if number else 0) - place >= _MOST_DIGITS:
        return number
    finer, same = (number.quantize(Decimal(1).scaleb(each), "ROUND_HALF_UP") for each in (place - 1, place))
    return same if same == finer else finer
