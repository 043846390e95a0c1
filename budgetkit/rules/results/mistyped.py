"""Numbers in a formula that a slip of the hand has spoilt. Each is told from the formula alone."""

import re
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from budgetkit.diagnostics import Diagnostic, Edit, Proposal, Span, doubt
from budgetkit.document.loading import Document
from budgetkit.formula.syntax import Call, Expression, Literal, Name, Power, Product, Sum, walk
from budgetkit.results.evaluation import Evaluation

# Each has so many digits that another number is not spelt like it by chance.
_CONSTANTS = ("273.15", "459.67", "9.80665", "101325", "1013.25", "101.325", "3.14159", "8.31446", "6894.76", "133.322")
_DECIBELS = (10, 20)


def _doubt(span: Span, message: str, readings: dict[str, list[Edit]]) -> Diagnostic:
    proposals = [Proposal(title, edits) for title, edits in readings.items()]
    return doubt("mistyped", span, message, "Check the formula against its source.", lambda: proposals)


def _with_digits(literal: Literal, digits: str) -> list[Edit]:
    return [Edit(literal.span, literal.span.text.replace(literal.digits, digits, 1))]


@cache
def _transposed() -> dict[str, str]:
    """For two digits that have changed places, the constant."""
    found = {}
    for constant in _CONSTANTS:
        for at, (first, second) in enumerate(pairwise(constant)):
            if at and first != second and "." not in (first, second):
                found[constant[:at] + second + first + constant[at + 2 :]] = constant
    return found


def _swapped_digits(part: Expression) -> Diagnostic | None:
    if not isinstance(part, Literal) or not (meant := _transposed().get(part.digits)):
        return None
    kept = f"{part.digits}0" if "." in part.digits else f"{part.digits}.0"
    readings = {f"it is {meant}": _with_digits(part, meant), f"{part.digits} is meant": _with_digits(part, kept)}
    return _doubt(part.span, f"`{part.digits}` is {meant} with two digits changed round", readings)


def _ten_too_many(part: Expression) -> Diagnostic | None:
    """`11.5 * 10e-6` is ten times 11.5·10⁻⁶."""
    for (_, before), (power, ten) in pairwise(part.factors) if isinstance(part, Product) else ():
        if isinstance(before, Literal) and power > 0 and (found := _as_power_of_ten(ten)):
            return found
    return None


def _in_parts_per_million(part: Expression) -> Diagnostic | None:
    """In `1 + d * 10e-6`. Elsewhere, `10e-6` may well be 10 ppm of the other factor."""
    match part:
        case Sum(((1, Literal(1.0)), (_, Product(((_, Name()), (_, ten)) | ((_, ten), (_, Name())))))):
            return None if isinstance(ten, Literal) and ten.unit else _as_power_of_ten(ten)
    return None


def _as_power_of_ten(ten: Expression) -> Diagnostic | None:
    if not isinstance(ten, Literal) or not (found := re.fullmatch(r"10[eE]([-+]?[0-9]+)", ten.digits)):
        return None
    exponent = int(found[1])
    readings = {f"it is 10^{each}": _with_digits(ten, f"1e{each}") for each in (exponent, exponent + 1)}
    return _doubt(ten.span, f"`{ten.digits}` is 10^{exponent + 1}, and not 10^{exponent}", readings)


def _numbered_alike(total: Sum) -> bool:
    """As `d1 + d2 + d3` are."""
    names = [term.name for sign, term in total.terms if sign > 0 and isinstance(term, Name)]
    stems = {name.rstrip("0123456789") for name in names if name[-1].isdigit()}
    return len(stems) == 1 and len({*names} - stems) == len(total.terms) > 2


def _other_count(part: Expression) -> Diagnostic | None:
    for (power, total), (next_power, count) in pairwise(part.factors) if isinstance(part, Product) else ():
        if (power, next_power) != (1, -1) or not isinstance(total, Sum) or not isinstance(count, Literal):
            continue
        terms = len(total.terms)
        is_miscounted = count.digits.isdigit() and count.value > 2 and abs(count.value - terms) == 1
        if is_miscounted and not count.unit and _numbered_alike(total):
            readings = {
                f"it is their mean, over {terms}": _with_digits(count, str(terms)),
                "it is no mean": _with_digits(count, f"{count.digits}.0"),
            }
            return _doubt(count.span, f"this sum has {terms} terms, and is divided by {count.digits}", readings)
    return None


def _divisor_in(term: Expression) -> Literal | None:
    """The 20 of `10^(L / 20)`."""
    match term:
        case Power(Literal(10), Product(((1, _), (-1, Literal() as divisor)))) if divisor.value in _DECIBELS:
            return divisor
    return None


def _ten_and_twenty(part: Expression) -> Diagnostic | None:
    """Levels that go in as amplitudes, and come out as powers, or the other way round."""
    match part:
        case Product(((1, Literal() as factor), (1, Call(Name("lg" | "log10"), (Sum(terms),))))):
            divisors = [found for _, term in terms if (found := _divisor_in(term))]
        case _:
            return None
    is_mixed = factor.digits in ("10", "20") and {each.value for each in divisors} == {30 - factor.value}
    if not is_mixed or len(divisors) != len(terms) or len(terms) < 2:
        return None
    kinds = {"the powers add": "10", "the amplitudes add, in phase": "20"}
    readings = {
        title: [edit for each in (factor, *divisors) for edit in _with_digits(each, n)] for title, n in kinds.items()
    }
    readings["both numbers are meant"] = _with_digits(factor, f"{factor.digits}.0")
    message = f"the levels go in over {divisors[0].digits}, and come out times {factor.digits}"
    return _doubt(factor.span, message, readings)


def mistyped(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    for line in evaluation.model.lines:
        for part in walk(line.expression):
            for rule in (_swapped_digits, _ten_too_many, _in_parts_per_million, _other_count, _ten_and_twenty):
                if found := rule(part):
                    yield found
