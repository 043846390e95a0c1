"""A formula as a text that is the same for all its spellings: terms in a fixed order, and numbers in base units."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from budgetkit.compile.labels import label_number
from budgetkit.diagnostics import Text
from budgetkit.formula.dates import date_text, looks_like_date
from budgetkit.formula.fields import Dialect
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import (
    Call,
    Date,
    Expression,
    InUnits,
    Literal,
    Name,
    Power,
    Product,
    Relation,
    Select,
    Sum,
)
from budgetkit.formula.unit_parser import parse_unit
from budgetkit.formula.units import OFFSET_SCALES, PLAIN, Unit


def kind_of(unit: Unit) -> tuple[Any, ...]:
    """Units of one kind differ by a factor alone."""
    return unit.dimension, unit.kind if unit.kind in (*OFFSET_SCALES, "level") else "", unit.reference


class FormulaForms(NamedTuple):
    """For the formulas of one file. `spell` gives the text that stands for a name."""

    dialect: Dialect
    spell: Callable[[str], str]

    def of(self, part: Expression) -> str:
        match part:
            case Literal(value, _, text, span):
                unit = parse_unit(text, span, self.dialect.units)
                return f"<{value * float(unit.scale):.14g} {kind_of(unit)}>"
            case Date(seconds):
                return f"<{date_text(seconds)}>"
            case Name(name):
                return self.spell(name)
            case Sum() | Product():
                return f"{type(part).__name__}({' '.join(sorted(self._members(part, 1)))})"
            case Power(base, exponent):
                return f"Power({self.of(base)} {self.of(exponent)})"
            case Call(function, arguments):
                return f"{fold(function.name).replace('log10', 'lg')}({' '.join(map(self.of, arguments))})"
            case Select(array, axis, label):
                notation = self.dialect.notation._replace(comma="decimal", point="decimal")
                number = None if looks_like_date(label) else label_number(label, notation, self.dialect, part.span)
                chosen = number[0] * float((number[1] or PLAIN).scale) if number else label
                return f"{self.of(array)}[{self.of(axis)} {chosen}]"
            case Relation(sign, left, right):
                return f"({self.of(left)} {sign} {self.of(right)})"
            case InUnits(formula, numbers_in, unit, is_difference):
                listed = sorted(f"{self.spell(name)}:{self._unit(text)}" for name, text in (numbers_in or {}).items())
                return f"InUnits{self.of(formula), numbers_in is None, listed, self._unit(unit), is_difference}"

    def _unit(self, text: Text | None) -> str:
        unit = parse_unit(text, text, self.dialect.units) if text else PLAIN
        return f"<{float(unit.scale):.14g} {kind_of(unit)}>"

    def _members(self, whole: Sum | Product, sign: int) -> Iterator[str]:
        """The terms or factors, each with its sign, with needless brackets opened."""
        for own_sign, inner in whole[0]:
            if isinstance(inner, Sum | Product) and type(inner) is type(whole):
                yield from self._members(inner, sign * own_sign)
            else:
                yield f"{sign * own_sign:+}{self.of(inner)}"
