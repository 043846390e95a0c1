"""What a formula can refer to while it is compiled: the graph, and the names and axes in sight."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Container, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, Protocol, Self

from budgetkit.compile.conversion_names import is_named_as_conversion
from budgetkit.compile.conversions import scalings_of_sum
from budgetkit.compile.graph import Graph
from budgetkit.compile.numerical import PlainNumbers
from budgetkit.compile.ranges import WholeBesideRange, chosen
from budgetkit.compile.readings import Ambiguity
from budgetkit.compile.statements import Purpose, Statement
from budgetkit.compile.terms import alike, converted, measured
from budgetkit.diagnostics import (
    BudgetError,
    Diagnostic,
    Edit,
    Fact,
    Proposal,
    Propose,
    Span,
    advising,
    already_reported,
    correcting,
    did_you_mean,
    error,
    nearest,
    shortened,
)
from budgetkit.formula.fields import Dialect
from budgetkit.formula.mending import reconsidered
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Call, Expression, InUnits, Name, Product, Select, free_names, walk
from budgetkit.formula.unit_parser import try_unit
from budgetkit.formula.units import PLAIN, Unit
from budgetkit.model.axis_operations import total
from budgetkit.model.complex import Pair
from budgetkit.model.nodes import Axis, Node, Operation, spread
from budgetkit.model.operations import FUNCTIONS, MULTIPLY
from budgetkit.model.scaling import Constant, Scaling, indirect
from budgetkit.model.term import LITERAL, MEASURED, Term


@dataclass(frozen=True)
class _Either:
    first: Container[str]
    second: Container[str]

    def __contains__(self, name: object) -> bool:
        return name in self.first or name in self.second


def with_names(dialect: Dialect, names: Container[str]) -> Dialect:
    """The dialect of a formula that also sees these names."""
    return dialect._replace(names=_Either(names, dialect.names))


def is_pi(expression: Expression) -> bool:
    if isinstance(expression, Call):
        return expression.function.name == "PI" and not expression.arguments
    return isinstance(expression, Name) and expression.name in ("pi", "π")


class Names(Protocol):
    """What the formulas of one file can refer to."""

    @property
    def dialect(self) -> Dialect: ...
    @property
    def functions(self) -> Mapping[str, Any]: ...
    def look_up(self, name: str) -> Term | Axis | None: ...
    def is_complex(self, name: str) -> bool: ...
    def known_names(self) -> Iterable[str]: ...
    def may_have_lost_axes(self) -> bool: ...


class UncertaintySource(Protocol):
    """The budget that is being built, which knows the sizes and correlations behind a value."""

    def of(self, site: "Site", term: Term, name: str = "") -> Node:
        """What the call asks for, in the unit of the term. `name` is the budget's own for it, if it has one."""

    def product(self, first: Pair, second: Pair, found: Pair, span: Span) -> Pair:
        """`found`, with its true uncertainty where both factors have an unknown phase."""


class Alias(NamedTuple):
    """The formula that a local name stands for. `value` `is_magnitude`: it has lost its sign and its uncertainty."""

    context: "Context"
    expression: Expression
    is_magnitude: bool = False


class Context(ABC):
    """`local` holds the names that only this formula has, such as the arguments of a function.

    `numbers` is set in a formula that sees plain numbers. `aliases` say where local names come from.
    """

    def __init__(self, graph: Graph, names: Names, local: Mapping[str, Term | Axis] | None = None) -> None:
        self.graph, self.names, self.local = graph, names, dict(local or {})
        self.numbers: PlainNumbers | None = None
        self.aliases: dict[str, Alias] = {}
        self.uncertainties: Callable[[], UncertaintySource] | None = None  # made when first needed

    def within(self, local: Mapping[str, Term | Axis], names: Names | None = None) -> Self:
        """A context that also sees these local names. With `names`, it sees nothing of this one."""
        inner = type(self)(self.graph, names or self.names, local if names else {**self.local, **local})
        inner.uncertainties = self.uncertainties
        if not names:
            inner.numbers = self.numbers
            inner.aliases = {name: alias for name, alias in self.aliases.items() if name not in local}
        return inner

    def seeing(self, stated: InUnits) -> Self:
        """The context for the formulas that these keys belong to."""
        inner = self.within({})
        if stated.numbers_in is not None:
            inner.numbers = PlainNumbers(self.graph, stated, self.names.dialect, self.local)
        return inner

    def whole(self, expression: Expression, bare: Unit | None = None, purpose: Purpose | None = None) -> Term:
        """A complete formula, which must have a value at the estimates."""
        term = self.judged(expression, bare, purpose or Purpose(bare, is_size=bare is not None))
        if term.node.fault and not term.node.unknowns:
            raise term.node.fault
        return term

    def judged(self, expression: Expression, bare: Unit | None, purpose: Purpose) -> Term:
        """A complete formula. Its doubts are reported, and its errors get their fixes."""
        statement = Statement(expression, self.find, purpose)
        try:
            return self.compiled(statement, bare)
        except BudgetError as failure:
            raise self._refusal(failure, statement, bare) from None

    def _refusal(self, failure: BudgetError, statement: Statement, bare: Unit | None) -> BudgetError:
        """The failure of a formula, with fixes for all of it."""
        vocabulary = with_names(self.names.dialect, self.local)
        if not _is_repairable(failure):
            return reconsidered(failure, statement.formula, vocabulary)
        self.graph.refused.append(statement)
        (found,) = failure.diagnostics
        (shown,) = reconsidered(BudgetError([found.proposing(None)]), statement.formula, vocabulary).diagnostics
        return BudgetError([shown.proposing(RefusedFormula(self, statement, bare, found, shown))])

    def compiled(self, statement: Statement, bare: Unit | None) -> Term:
        outer, self.graph.statement = self.graph.statement, statement
        try:
            term = self.term(statement.expression, bare)
        finally:
            self.graph.statement = outer
        if self.graph.range_bits:
            WholeBesideRange(self.graph, statement, self.names.dialect).refuse(self.local.values())
        statement.report(self.graph.diagnostics)
        return term

    def constant(self, term: Term, typed: Expression, product: Product | None = None) -> Constant | None:
        """The record of a bare number that may be a conversion by hand: one that is typed, or named as one."""
        if term.origin == MEASURED or not self.graph.statement or term.node.estimate.size != 1:
            return None
        if isinstance(typed, Name) and not is_pi(typed):
            is_bare = not term.node.uncertain and not any(scaling.constants for scaling in term.scalings)
            if not (product and is_bare and is_named_as_conversion(typed.name)):
                return None
        elif term.origin != LITERAL or (isinstance(typed, Call) and not is_pi(typed)):
            return None
        value = abs(float(term.node.estimate.flat[0]))
        if not 0 < value < math.inf or abs(value - 1) < 0.01:  # a correction such as 1.002 converts nothing
            return None
        key = id(self.graph.statement)
        self.graph.statements[key] = self.graph.statement
        return Constant(value, 1, typed, product, key)

    def side_by_side(self, terms: Sequence[Term], parts: Sequence[Expression], unit: Unit) -> tuple[Scaling, ...]:
        """The scalings of terms that are added, or that stand for each other."""
        if not self.graph.statement or all(term.origin == LITERAL for term in terms):
            return ()
        constants = [None if unit.factors else self.constant(term, part) for term, part in zip(terms, parts)]
        return scalings_of_sum(self.graph, terms, unit, constants, self.graph.statement.purpose.takes_shares)

    @abstractmethod
    def term(self, expression: Expression, bare: Unit | None = None) -> Term:
        """`bare` is the unit of bare numbers that are added to the rest, or compared with it."""

    def number(self, value: float, span: Span) -> Term:
        return Term(self.graph.leaf(value, (), span), origin=LITERAL)

    def plain(self, term: Term, span: Span) -> Node:
        """The term as a plain number: 5 % is 0.05."""
        return converted(self.graph, term, PLAIN, span).node

    def find(self, name: str) -> Term | Axis | None:
        """Of a complex value, it finds only the parts."""
        if self.local and f"{fold(name)}.re" in self.local:
            return None
        return self.local.get(fold(name)) or self.names.look_up(fold(name))

    def term_or_axis(self, expression: Expression) -> Term | Axis:
        if part := self.range_of_axis(expression):
            return part
        if not isinstance(expression, Name):
            return self.term(expression)
        if found := self.find(expression.name):
            if self.numbers and isinstance(found, Term):
                return self.numbers.of(expression.name, found, expression.span)
            return found
        if expression.name in ("pi", "π"):
            return self.number(math.pi, expression.span)
        raise self._unknown(expression)

    def range_of_axis(self, expression: Expression) -> Axis | None:
        """What `band[band = 100 to 3150]` stands for: an axis with these labels."""
        if not isinstance(expression, Select) or not isinstance(expression.array, Name):
            return None
        axis = self.find(expression.array.name)
        if not isinstance(axis, Axis) or axis is not self.find(expression.axis.name):
            return None
        found = chosen(self.graph, axis, expression, self.names.dialect)
        return found if isinstance(found, Axis) else None

    def _unknown(self, name: Name) -> BudgetError:
        known = [*self.local, *self.names.known_names(), "pi"]
        guess = nearest(name.name, known)
        if not guess and self.names.may_have_lost_axes():
            return already_reported()
        if guess and guess != name.name and any(name.name.replace(guess, "", 1).strip("_") == other for other in known):
            guess = None  # a product of two names, of which the guess would drop one
        suggestion = advising("Did you mean {}?", guess) if guess else did_you_mean("", known)
        meant = {f"`{guess}` is meant": guess} if guess else {}
        if name.name in FUNCTIONS or fold(name.name) in self.names.functions:
            suggestion, meant = "It is a function, and needs its arguments in brackets.", {}
        elif name.name == "e":
            suggestion, meant = "The base of the natural logarithm has no name here.", {"e is 2.718…": "exp(1)"}
        elif try_unit(name.name, name.span):
            suggestion = f"A unit needs a number before it. {suggestion}"
            if not _is_under_logarithm(name):  # lg(1) would make 0 of the number before it
                meant = {f"{name.name} is the unit": f"(1 {name.name})"} | meant
        return error("unknown-name", name.span, f"unknown name `{name.name}`", suggestion, self.renaming(name, meant))

    def renaming(self, name: Name, meant: Mapping[str, str], is_function: bool = False) -> Propose:
        """Proposals by their titles, each of which replaces this name throughout the formula."""
        formula = self.graph.statement.formula if self.graph.statement else name

        def propose() -> Iterator[Proposal]:
            called = (part.function for part in walk(formula) if isinstance(part, Call))
            places = [each.span for each in (called if is_function else free_names(formula)) if each.name == name.name]
            for title, text in meant.items():
                yield Proposal(title.replace("`", ""), [Edit(place, text) for place in places or [name.span]])

        return propose

    def axis(self, expression: Expression) -> Axis:
        found = self.term_or_axis(expression) if isinstance(expression, Name) else self.range_of_axis(expression)
        if not isinstance(found, Axis):
            span, known = expression.span, [axis.name for axis in self.graph.axes]
            message = f"`{shortened(span.text)}` is not an axis"
            raise error("axis", span, message, did_you_mean(span.text, known), correcting(span, known))
        return found

    def labels(self, axis: Axis, span: Span, name: str = "") -> Term:
        """The numbers of an axis, as an exact array over it. `name` is what a function calls the axis."""
        if axis.numbers is None:
            message = f"the labels of `{axis.name}` are not all numbers, so it has no value"
            raise error("axis", span, message, "Declare a quantity over this axis, and use that.")
        term = measured(self.graph.leaf(spread(axis.numbers, (axis,)), (axis,), span), axis.unit)
        return self.numbers.of(name or axis.name, term, span) if self.numbers else term

    def over(self, expression: Expression, axis: Axis) -> tuple[Term, Axis]:
        """The term of an expression that must run over the axis, and that axis or the range of it that it runs over."""
        term = self.term(expression)
        if parts := self.graph.parts_of(axis, term.node.mask):
            return term, parts[0]
        if not term.node.unknowns:
            message = f"`{shortened(expression.span.text)}` does not run over `{axis.name}`"
            raise error("axis", expression.span, message, f"Check the axis, or give a quantity `over: {axis.name}`.")
        ones = self.graph.leaf(1.0, (axis,), expression.span)
        return term._replace(node=self.graph.apply(MULTIPLY, [term.node, ones], expression.span)), axis


class RefusedFormula(Fact):
    """`found` is where compiling stopped. It is `shown` as another error if the formula also lacks an operator."""

    context: Context
    statement: Statement
    bare: Unit | None
    found: Diagnostic
    shown: Diagnostic


def _is_under_logarithm(name: Name) -> bool:
    source, start, _ = name.span
    return bool(re.search(r"\b(?:ln|lg|log|log10|log2)\($", source.text[max(0, start - 8) : start]))


def _is_repairable(failure: BudgetError) -> bool:
    if len(failure.diagnostics) != 1:
        return False
    (found,) = failure.diagnostics
    is_own = not found.notes and isinstance(found.proposer.propose, Ambiguity | None)  # and not of a function called
    return is_own and found.code in ("dimension", "temperature", "unit-or-name", "level")


class Site(NamedTuple):
    """One call that is being compiled."""

    compiler: Context
    name: str
    arguments: tuple[Expression, ...]
    span: Span
    bare: Unit | None

    def apply(self, operation: Operation, *inputs: Node, without: Axis | None = None) -> Node:
        """`without` is the axis that the operation uses up."""
        mask = inputs[0].mask & ~without.bit if without else None
        return self.compiler.graph.apply(operation, inputs, self.span, mask)

    def alike(self, *arguments: Expression) -> list[Term]:
        """The arguments, compiled and brought into one unit."""
        terms = [self.compiler.term(argument, self.bare) for argument in arguments]
        nodes = self.compiler.graph.aligned([term.node for term in terms], self.span)
        terms = [term._replace(node=node) for term, node in zip(terms, nodes)]
        first, *others = alike(self.compiler.graph, terms, [argument.span for argument in arguments], self.bare)
        scalings = self.compiler.side_by_side(terms, arguments, first.unit) if others else terms[0].scalings
        return [first._replace(scalings=indirect(scalings)), *others]

    def mean(self, node: Node, axis: Axis) -> Node:
        summed = self.apply(total(axis), node, without=axis)
        return self.compiler.graph.scaled(summed, Fraction(1, axis.size), self.span)

    def needs_two(self, axis: Axis) -> None:
        if axis.size < 2:
            message = f"`{self.name}` needs at least two points, and `{axis.name}` has one"
            raise error("axis", self.span, message, "Add points.")
