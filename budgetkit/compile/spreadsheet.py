"""A spreadsheet's functions, in capitals, as the formulas that they stand for. `LOG` is left out: it has two bases."""

import math
from collections.abc import Callable
from typing import NamedTuple

from budgetkit.compile.context import Context
from budgetkit.diagnostics import Span, Text, error
from budgetkit.formula.syntax import Call, Expression, InUnits, Literal, Name, Power, Product, Sum
from budgetkit.model.nodes import Axis

Arguments = tuple[Expression, ...]
_SAME = "SQRT EXP LN LOG10 SIN COS TAN ASIN ACOS ATAN SINH COSH TANH ABS MIN MAX ERF"
_RENAMED = {name: name.lower() for name in _SAME.split()} | {"IF": "where", "INT": "floor"}
_ALONG = {"SUM": "sum", "AVERAGE": "mean", "PRODUCT": "prod", "STDEV": "sd", "STDEV.S": "sd"}


def _number(value: float, span: Span, unit: str = "") -> Literal:
    return Literal(value, f"{value:g}", unit, span)


def _call(name: str, span: Span, *arguments: Expression) -> Call:
    return Call(Name(name, span), arguments, span)


def _total(terms: Arguments, span: Span) -> Expression:
    return Sum(tuple((1, term) for term in terms), span) if len(terms) > 1 else terms[0]


def _over(dividend: Expression, divisor: int, span: Span) -> Expression:
    """The divisor is wrapped, as it is no constant that the author typed."""
    return Product(((1, dividend), (-1, _call("abs", span, _number(divisor, span)))), span)


def _squares(terms: Arguments, span: Span) -> Expression:
    return _total(tuple(Power(term, _number(2, span), span) for term in terms), span)


def _deviation(terms: Arguments, span: Span) -> Expression:
    """With n − 1. From the differences between pairs, so that values in °C need no mean."""
    pairs = tuple(Sum(((1, a), (-1, b)), span) for at, a in enumerate(terms) for b in terms[:at])
    return _call("sqrt", span, _over(_squares(pairs, span), len(terms) * (len(terms) - 1), span))


def _rounded(arguments: Arguments, span: Span) -> Expression:
    step = Power(_number(10, span), _call("floor", span, arguments[1]), span)
    scaled = _call("round", span, Product(((1, arguments[0]), (1, _call("abs", span, step))), span))
    return Product(((1, scaled), (-1, _call("abs", span, step))), span)


class _Translation(NamedTuple):
    fewest: int
    most: int
    formula: Callable[[Arguments, Span], Expression]


_TRANSLATIONS = {
    "PI": _Translation(0, 0, lambda _, span: Name("π", span)),
    "POWER": _Translation(2, 2, lambda given, span: Power(given[0], given[1], span)),
    "ATAN2": _Translation(2, 2, lambda given, span: _call("atan2", span, given[1], given[0])),  # x comes first there
    "ROUND": _Translation(2, 2, _rounded),
    "SUM": _Translation(1, 255, _total),
    "SUMSQ": _Translation(1, 255, _squares),
    "AVERAGE": _Translation(1, 255, lambda given, span: _over(_total(given, span), len(given), span)),
    "PRODUCT": _Translation(1, 255, lambda given, span: Product(tuple((1, each) for each in given), span)),
    "STDEV": _Translation(2, 30, _deviation),
    "STDEV.S": _Translation(2, 30, _deviation),
}
NAMES = frozenset([*_RENAMED, *_TRANSLATIONS, "RADIANS", "DEGREES"])


def translated(compiler: Context, call: Call) -> Expression:
    """The formula that a call of one of `NAMES` stands for."""
    name, given, span = call.function.name, call.arguments, call.span
    if name in ("MIN", "MAX", "SUMSQ", *_ALONG) and (axis := _range_of(compiler, call)):
        array = Power(given[0], _number(2, span), span) if name == "SUMSQ" else given[0]
        return _call((_RENAMED | _ALONG).get(name, "sum"), span, array, axis)
    if name in _RENAMED:
        return call._replace(function=Name(_RENAMED[name], call.function.span))
    fewest, most, formula = _TRANSLATIONS.get(name) or _Translation(1, 1, lambda *_: _angle(compiler, call))
    if not fewest <= len(given) <= most:
        wanted = f"{fewest}" if fewest == most else f"{fewest} to {most}"
        raise error("formula", span, f"`{name}` takes {wanted} argument(s), not {len(given)}", "Check the brackets.")
    return formula(given, span)


def _range_of(compiler: Context, call: Call) -> Expression | None:
    """The axis that a function of a range runs along: the one that is named, or the only one of its argument."""
    found = [compiler.term_or_axis(argument) for argument in call.arguments]
    if len(found) == 2 and isinstance(found[1], Axis):
        return call.arguments[1]
    masks = [each.bit if isinstance(each, Axis) else each.node.mask for each in found]
    if not any(masks):
        return None
    axes = compiler.graph.axes_of(masks[0])
    if len(found) > 1 or len(axes) > 1:
        message = f"`{call.function.name}` of arrays can run over all their elements, or work element by element"
        raise error("axis", call.span, message, "Use the function in small letters, which names its axis.")
    return Name(axes[0].name, call.span)


def _angle(compiler: Context, call: Call) -> Expression:
    """`RADIANS` and `DEGREES`. An angle with its unit is converted anyway, and stays what it is."""
    (argument,), span = call.arguments, call.span
    term = compiler.term(argument)
    if term.unit.kind == "angle" and not compiler.numbers:
        return InUnits(argument, None, Text("°" if call.function.name == "DEGREES" else "rad", span), None, span)
    exponent = 1 if call.function.name == "RADIANS" else -1
    degree = _call("abs", span, _number(math.pi / 180, span))
    return Product(((1, argument), (exponent, degree)), span)
