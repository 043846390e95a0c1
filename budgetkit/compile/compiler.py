"""A syntax tree to a term: names are resolved, units checked and nodes made."""

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from functools import cached_property

import numpy as np

from budgetkit.compile import angles, calls, dates, level_products, levels, spreadsheet, temperatures
from budgetkit.compile.complex.formulas import not_real, squared_magnitude
from budgetkit.compile.complex.kinds import is_complex
from budgetkit.compile.context import Context, is_pi
from budgetkit.compile.labels import dates_of, no_dates
from budgetkit.compile.numerical import in_stated_unit, without_units
from budgetkit.compile.products import Factor, finished, multiplied
from budgetkit.compile.ranges import chosen
from budgetkit.compile.readings import Readings, reading
from budgetkit.compile.statements import Purpose
from budgetkit.compile.terms import measured, summands
from budgetkit.diagnostics import BudgetError, DiagnosticLog, Span, error
from budgetkit.formula import date_spellings, powers_of_ten
from budgetkit.formula.dates import DATE, is_date
from budgetkit.formula.names import fold
from budgetkit.formula.per_unit import with_units_joined
from budgetkit.formula.syntax import Call, Date, Expression, InUnits, Literal, Name, Power, Product, Select, Sum
from budgetkit.formula.unit_parser import parse_unit, spelled_out, symbols_in, try_unit
from budgetkit.formula.units import TEMPERATURE, Unit, raised, unit_of
from budgetkit.model import axis_operations
from budgetkit.model.nodes import Axis, Node, spread
from budgetkit.model.operations import ADD, FUNCTIONS, MULTIPLY, POWER, SQUARE, SUBTRACT
from budgetkit.model.term import LITERAL, Term


class Compiler(Context):
    """Compiles each kind of expression. Calls are left to `calls`."""

    @cached_property
    def _dates(self) -> dict[Span, Term]:
        """The parts of formulas that were found to be dates."""
        return {}

    def judged(self, expression: Expression, bare: Unit | None, purpose: Purpose) -> Term:
        self.graph.diagnostics.warnings += date_spellings.doubts(without_units(expression))
        try:
            return super().judged(expression, bare, purpose)
        except BudgetError as failure:
            raise dates.traced_to_spelling(self.graph, failure) from None

    def labels(self, axis: Axis, span: Span, name: str = "") -> Term:
        if (seconds := dates_of(axis)) is None:
            if failure := no_dates(axis, span):
                raise failure
            return super().labels(axis, span, name)
        return measured(self.graph.leaf(spread(seconds, (axis,)), (axis,), span), DATE)

    def term(self, expression: Expression, bare: Unit | None = None) -> Term:
        """`bare` is the unit that a number without one takes, where the place of the formula gives it one."""
        term = self._term(expression, bare)
        if is_date(term.unit):
            if self.numbers:
                suggestion = "Subtract the dates in a line of its own, and list that time under `numbers_in`."
                raise error("date-arithmetic", expression.span, "a date is no plain number", suggestion)
            self._dates[expression.span] = term
        if term.unit.reference:
            levels.note_term(self.graph, term, expression)
        return term

    def _term(self, expression: Expression, bare: Unit | None) -> Term:
        match expression:
            case Date(seconds, span):
                return measured(self.graph.leaf(seconds, (), span), DATE)
            case Literal() | Name() if is_complex(self, expression):
                raise not_real(expression.span)
            case Literal():
                return self._literal(expression)
            case Name():
                found = self.term_or_axis(expression)
                return self.labels(found, expression.span, expression.name) if isinstance(found, Axis) else found
            case Sum():
                return self._sum(expression, bare)
            case Product() | Power():
                factors: list[Factor] = []
                term = self._factor(expression, factors, None)
                term = finished(self.graph, term, factors, expression.span, self.numbers is not None)
                level_products.note_product(self.graph, term, expression, factors)
                return term
            case Call(Name(name)) if name in spreadsheet.NAMES and not self._is_taken(name):
                return self.term(spreadsheet.translated(self, expression), bare)
            case Call(Name(name)) if self._is_taken(name):
                return calls.call(self, expression, bare)
            case Call():
                return self._built_in(expression, bare)
            case Select():
                return self._select(expression)
            case InUnits():
                inner = self.seeing(expression)
                term = inner.term(expression.formula, None if inner.numbers else bare)
                return in_stated_unit(self.graph, term, expression, self.names.dialect)
        suggestion = "The name stands before the colon, and only the formula after it."
        if expression.operator != "=":
            suggestion = "A comparison can only be the first argument of `where`."
        raise error("formula", expression.span, f"`{expression.operator}` cannot stand here", suggestion)

    def _is_free(self, word: str) -> bool:
        """Whether the file has no such name, not even in the other case."""
        spellings = {fold(word), fold(word.lower()), fold(word.upper())}
        is_named = any(each in self.local or each in self.names.dialect.names for each in spellings)
        return not is_named and not self.find(word)

    def _is_taken(self, function: str) -> bool:
        return fold(function) in self.names.functions

    def _built_in(self, call: Call, bare: Unit | None) -> Term:
        try:
            term = calls.call(self, call, bare)
        except BudgetError:
            self._refuse_dates(call)  # it says more than that the dimensions differ
            raise
        self._refuse_dates(call)
        level_products.note_call(self.graph, term, call)
        if is_date(term.unit):
            dates.refuse_zero(call)
        return dates.in_days(self.graph, call, term)

    def _refuse_dates(self, call: Call) -> None:
        name = call.function.name
        for at, argument in enumerate(call.arguments):
            if (date := self._dates.get(argument.span)) and not dates.takes_date(name, at):
                raise dates.misused(self.graph, date, argument.span, f"`{name}` needs a number here") from None

    def _unit_or_name(self, literal: Literal, symbol: str) -> BudgetError:
        span = literal.span
        before = span.source.text[max(0, span.start - 9) : span.start].rstrip()
        product = f"{literal.digits} * {literal.unit}"
        product = f"({product})" if before.endswith(("/", "^", "÷", "**", "√")) else product
        by_kind = {"name": reading(f"{symbol} is your name", span, product)}
        if not try_unit(literal.unit, span, self.names.dialect.units):
            message = f"an operator is missing before `{symbol}`"
            return error("formula", span, message, "Every product needs its `*`.", Readings(by_kind))
        if word := spelled_out(symbol):
            unit = re.sub(rf"(?<![^\W\d]){re.escape(symbol)}(?![^\W\d²³])", word, literal.unit)
            by_kind["unit"] = reading(f"{symbol} is the unit, {word}", span, f"{literal.digits} {unit}")
        suggestion = "For the name, put a `*` before it. " + (
            "For the unit, spell it out." if word else "Or rename it."
        )
        message = f"`{symbol}` is a unit, and a name in this file"
        return error("unit-or-name", span, message, suggestion, Readings(by_kind))

    def _literal(self, literal: Literal) -> Term:
        if not literal.unit:
            return self.number(literal.value, literal.span)
        for symbol in symbols_in(literal.unit):
            if fold(symbol) in self.local or fold(symbol) in self.names.dialect.names:
                raise self._unit_or_name(literal, symbol)
        unit = parse_unit(literal.unit, literal.span, self.names.dialect.units)
        if unit.kind == "log count" and not unit.factors[0][0].reference:  # `10 lg * x` must not pass for a product
            message = f"`{literal.unit}` needs its argument, or the count that it is the logarithm of"
            raise error("formula", literal.span, message, "Write it like `10 * lg(x)`, or like `2 log cfu/g`.")
        if self.numbers:
            self.numbers.check_literal(literal, unit)
        return measured(self.graph.leaf(literal.value, (), literal.span), unit, bare=LITERAL)

    def _sum(self, expression: Sum, bare: Unit | None) -> Term:
        span, diagnostics, terms = expression.span, DiagnosticLog(), []
        for _, part in expression.terms:
            try:
                terms.append(self.term(part, bare))
            except BudgetError as failure:
                if not failure.diagnostics or any(found.code != "unknown-name" for found in failure.diagnostics):
                    raise BudgetError([*diagnostics.errors, *failure.diagnostics]) from None
                said = {found.message for found in diagnostics.errors}
                diagnostics.add(BudgetError(found for found in failure.diagnostics if found.message not in said))
        diagnostics.raise_errors()
        parts = [dates.SignedTerm(sign, term, part) for (sign, part), term in zip(expression.terms, terms)]
        if any(is_date(term.unit) for term in terms):
            start, parts = dates.paired(self.graph, parts, span)
            if start:
                return dates.moved(self.graph, start.term, parts, span)
        return self._added(parts, span, bare)

    def _added(self, parts: Sequence[dates.SignedTerm], span: Span, bare: Unit | None) -> Term:
        signs, terms = [part.sign for part in parts], [part.term for part in parts]
        spans = [part.typed.span for part in parts]
        nodes, total = [terms[0].node], terms[0]
        if len(terms) > 1:
            if self.graph.statement and any(term.unit.dimension == TEMPERATURE for term in terms):
                temperatures.check_sum(self.graph.statement, terms, signs, spans, span)
            nodes, total = summands(self.graph, terms, signs, spans, bare)
            total = total._replace(scalings=self.side_by_side(terms, [part.typed for part in parts], total.unit))
        node = nodes[0] if signs[0] > 0 else self.graph.scaled(nodes[0], Fraction(-1), span)
        for sign, other in zip(signs[1:], nodes[1:]):
            node = self.graph.apply(ADD if sign > 0 else SUBTRACT, [node, other], span)
        total = total._replace(node=node)
        levels.note_sum(self.graph, total, [(part.sign, part.term, part.typed) for part in parts], span)
        for term, place in zip(terms, spans) if total.unit.kind == "angle" and not self.numbers else ():
            angles.note_angle(self.graph, term, place)
        return total

    def _factor(self, expression: Expression, factors: list[Factor], within: Product | None) -> Term:
        """A part of the product `within`. Its factors are added to `factors`."""
        if isinstance(expression, Product):
            self.graph.diagnostics.warnings += powers_of_ten.doubts(expression)
            (_, lead), *others = with_units_joined(expression, self._is_free)
            term = self._factor(lead, factors, expression)
            for exponent, part in others:
                first = len(factors)
                term = multiplied(self.graph, term, self._factor(part, factors, expression), exponent, expression.span)
                if exponent != 1:
                    factors[first:] = [f._replace(exponent=f.exponent * exponent) for f in factors[first:]]
            return term
        if isinstance(expression, Sum) and len(expression.terms) == 1:
            term = self._factor(expression.terms[0][1], factors, None)
            return term._replace(node=self.graph.scaled(term.node, Fraction(-1), expression.span))
        if isinstance(expression, Power):
            first = len(factors)
            term = self._power(expression, factors)
            if (
                within
                and isinstance(expression.base, Literal)
                and (constant := self.constant(term, expression, within))
            ):
                factors[first:] = [Factor(term, 1, expression.span, None, constant)]  # 10^3 is one number
            return term
        term = self.term(expression)
        if is_date(term.unit):
            raise dates.misused(self.graph, term, expression.span, "cannot be multiplied, divided or raised")
        literal: float | str | None = None
        if isinstance(expression, Literal) and not expression.unit:
            literal = expression.value
        elif term.origin == LITERAL and is_pi(expression):
            literal = "pi"
        is_unit = isinstance(expression, Literal) and bool(expression.unit) and expression.value == 1
        constant = self.constant(term, expression, within) if within else None
        factors.append(Factor(term, 1, expression.span, literal, constant, is_unit, expression))
        return term

    def _power(self, expression: Power, factors: list[Factor]) -> Term:
        graph, span = self.graph, expression.span
        if square := squared_magnitude(self, expression):
            factors.append(Factor(square, 1, span))
            return square
        term = self.term(expression.exponent)
        exponent = self.plain(term, expression.exponent.span)
        fixed = float(exponent.estimate.flat[0])
        if exponent.uncertain or exponent.fault or exponent.mask or (exponent.estimate != fixed).any():
            factors.append(Factor(self._varying_power(expression, exponent, term.origin), 1, span))
            return factors[-1].term
        first, power = len(factors), Fraction(fixed).limit_denominator(12)
        base = self._factor(expression.base, factors, None)
        factors[first:] = [f._replace(exponent=f.exponent * power) for f in factors[first:]]
        origin, is_simple = max(base.origin, term.origin), math.isclose(power, fixed, rel_tol=1e-12)
        if not is_simple or (not base.unit.dimension and base.unit.kind != "level" and base.unit.scale != 1):
            base = Term(self.plain(base, expression.base.span)) if not (is_simple and power == 2) else base
        try:
            unit = raised(base.unit, power)
        except OverflowError:
            raise error("dimension", span, "the powers of the units here are too high") from None
        if power.denominator != 1 and unit.power_of("count") > 0:  # the root of a number of counts is one too
            unit = unit_of((symbol, 1 if symbol.kind == "count" else own) for symbol, own in unit.factors)
        node = graph.apply(SQUARE, [base.node], span) if fixed == 2 else graph.apply(POWER, [base.node, exponent], span)
        return Term(node, unit, origin=origin)

    def _varying_power(self, expression: Power, exponent: Node, origin: int) -> Term:
        graph, span, base = self.graph, expression.span, self.term(expression.base)
        node, origin = self.plain(base, expression.base.span), max(base.origin, origin)
        if not node.uncertain and exponent.uncertain and (node.estimate > 0).all():  # exp is faster
            scaled = graph.apply(MULTIPLY, [exponent, Node(np.log(node.estimate), node.mask, span)], span)
            result = graph.apply(FUNCTIONS["exp"].operation, [scaled], span)
            result.estimate = np.where(np.isnan(result.estimate), np.nan, node.estimate**exponent.estimate)
            return Term(result, origin=origin)
        return Term(graph.apply(POWER, [node, exponent], span), origin=origin)

    def _select(self, expression: Select) -> Term:
        graph, span = self.graph, expression.span
        term, axis = self.over(expression.array, self.axis(expression.axis))
        found = chosen(graph, axis, expression, self.names.dialect)
        if isinstance(found, Axis):
            return term._replace(node=graph.narrowed(term.node, found.bit, span))
        node = graph.apply(axis_operations.selection(axis, found), [term.node], span, term.node.mask & ~axis.bit)
        return term._replace(node=node)
