"""The syntax tree of a formula."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple, TypeAlias

from budgetkit.diagnostics import Span, Text


class Literal(NamedTuple):
    value: float
    digits: str
    unit: str
    span: Span


class Date(NamedTuple):
    """`seconds` count from 1970."""

    seconds: float
    span: Span


class Name(NamedTuple):
    name: str
    span: Span


class Sum(NamedTuple):
    """Each term has the sign +1 or −1. A negation is a sum of one term."""

    terms: tuple[tuple[int, "Expression"], ...]
    span: Span


class Product(NamedTuple):
    """Each factor has the exponent +1 or −1."""

    factors: tuple[tuple[int, "Expression"], ...]
    span: Span


class Power(NamedTuple):
    base: "Expression"
    exponent: "Expression"
    span: Span


class Call(NamedTuple):
    function: Name
    arguments: tuple["Expression", ...]
    span: Span


class Select(NamedTuple):
    """One label of an axis, or a range of labels, picked from an array."""

    array: "Expression"
    axis: Name
    label: str
    span: Span


class Relation(NamedTuple):
    """A comparison, or with `=` an equation."""

    operator: str
    left: "Expression"
    right: "Expression"
    span: Span


class InUnits(NamedTuple):
    """A formula in its long form. With `numbers_in`, it sees each of these names as a plain number in its unit."""

    formula: "Expression"
    numbers_in: Mapping[Text, Text] | None
    unit: Text | None
    is_difference: bool | None  # None where the file does not say
    span: Span


Expression: TypeAlias = Literal | Date | Name | Sum | Product | Power | Call | Select | Relation | InUnits


def children(expression: Expression) -> tuple[Expression, ...]:
    match expression:
        case Sum(parts) | Product(parts):
            return tuple(part for _, part in parts)
        case Power(first, second) | Relation(_, first, second):
            return first, second
        case Call(_, arguments):
            return arguments
        case Select(array, axis):
            return array, axis
        case InUnits(formula):
            return (formula,)
    return ()


def walk(expression: Expression) -> Iterator[Expression]:
    """The expression and all of its parts."""
    pending = [expression]
    while pending:
        yield (current := pending.pop())
        pending += reversed(children(current))


def free_names(expression: Expression) -> Iterator[Name]:
    """The names that an expression takes from outside: all but the unknown of a `solve`."""
    match expression:
        case Name():
            yield expression
        case Call(Name("solve"), (Name(unknown), equation, *bounds)):
            yield from (name for name in free_names(equation) if name.name != unknown)
            yield from (name for bound in bounds for name in free_names(bound))
        case _:
            for child in children(expression):
                yield from free_names(child)
