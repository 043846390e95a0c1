"""Arithmetic on pairs of nodes, with their units."""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from budgetkit.compile.context import Context
from budgetkit.compile.terms import factor_between
from budgetkit.diagnostics import Span, error, shortened
from budgetkit.formula.dates import is_date
from budgetkit.formula.unit_parser import known_unit
from budgetkit.formula.units import PLAIN, Unit, product, raised
from budgetkit.model.complex import MAGNITUDE, PHASE, Pair
from budgetkit.model.nodes import Node, Operation
from budgetkit.model.operations import ADD, DIVIDE, FUNCTIONS, MULTIPLY, POWER, SQUARE, SUBTRACT
from budgetkit.model.term import Term

_MOST_FACTORS = 16  # of a whole power that is multiplied out


def _is_zero(node: Node) -> bool:
    return not node.uncertain and not node.estimate.any()


def refuse_scale(term: Term, span: Span) -> None:
    """A level and a temperature in °C have no zero about which a phase could turn."""
    if term.unit.kind in ("level", "pH", "log count") or term.on_offset_scale or is_date(term.unit):
        message = f"`{shortened(span.text)}` is in `{term.unit.text}`, so it cannot be part of a complex value"
        raise error("complex", span, message, "Use a linear unit. An amplitude in dB becomes `10^(x / 20 dB)`.")


class Arithmetic(NamedTuple):
    """For the part of a formula at `span`."""

    context: Context
    span: Span

    def _apply(self, operation: Operation, *inputs: Node) -> Node:
        return self.context.graph.apply(operation, inputs, self.span)

    def _function(self, name: str, node: Node) -> Node:
        return self._apply(FUNCTIONS[name].operation, node)

    def _constant(self, value: float, mask: int = 0) -> Node:
        return self.context.graph.leaf(value, self.context.graph.axes_of(mask), self.span)

    def _times(self, a: Node, b: Node) -> Node:
        """A part that is exactly zero must not bring the other factor into a budget table."""
        if (_is_zero(a) or _is_zero(b)) and not (a.fault or b.fault):
            return self._constant(0.0, self.context.graph.narrowest(a.mask | b.mask, self.span))
        return self._apply(MULTIPLY, a, b)

    def pair(self, re: Node, im: Node, unit: Unit, origin: int) -> Pair:
        if re.mask != im.mask:
            zeros = self._constant(0.0, self.context.graph.narrowest(re.mask | im.mask, self.span))
            re, im = (self._apply(ADD, part, zeros) for part in (re, im))
        return Pair(Term(re, unit, origin=origin), Term(im, unit, origin=origin))

    def real(self, term: Term) -> Pair:
        refuse_scale(term, self.span)
        return self.pair(term.node, self._constant(0.0), term.unit, term.origin)

    def imaginary(self, term: Term) -> Pair:
        re, im = self.real(term)
        return Pair(im, re)

    def scaled(self, z: Pair, factor: Fraction, unit: Unit) -> Pair:
        re, im = (self.context.graph.scaled(part.node, factor, self.span) for part in z)
        return self.pair(re, im, unit, z.re.origin)

    def converted(self, z: Pair, unit: Unit) -> Pair:
        return self.scaled(z, factor_between(z.re.unit, unit, self.span), unit)

    def conjugate(self, z: Pair) -> Pair:
        return Pair(z.re, z.im._replace(node=self._apply(SUBTRACT, self._constant(0.0), z.im.node)))

    def added(self, a: Pair, b: Pair, sign: int) -> Pair:
        """Both are in one unit."""
        re, im = (self._apply(ADD if sign > 0 else SUBTRACT, x.node, y.node) for x, y in zip(a, b))
        return self.pair(re, im, a.re.unit, max(a.re.origin, b.re.origin))

    def multiplied(self, a: Pair, b: Pair) -> Pair:
        (a_re, a_im), (b_re, b_im) = ((z.re.node, z.im.node) for z in (a, b))
        re = self._apply(SUBTRACT, self._times(a_re, b_re), self._times(a_im, b_im))
        im = self._apply(ADD, self._times(a_re, b_im), self._times(a_im, b_re))
        unit = self._unit(a.re.unit, b.re.unit)
        found = self.pair(re, im, unit, max(a.re.origin, b.re.origin))
        if self.context.uncertainties and _may_have_unknown_phase(a, b):
            found = self.context.uncertainties().product(a, b, found, self.span)
        return self.scaled(found, Fraction(a.re.unit.scale * b.re.unit.scale / unit.scale), unit)

    def _unit(self, a: Unit, b: Unit | Fraction) -> Unit:
        try:
            return product(a, b, 1) if isinstance(b, Unit) else raised(a, b)
        except OverflowError:
            raise error("dimension", self.span, "the powers of the units here are too high") from None

    def inverse(self, z: Pair) -> Pair:
        square = self.squared_magnitude(z).node
        re, im = (self._apply(DIVIDE, part.node, square) for part in self.conjugate(z))
        return self.pair(re, im, self._unit(z.re.unit, Fraction(-1)), z.re.origin)

    def squared_magnitude(self, z: Pair) -> Term:
        """Unlike the magnitude, it has a slope at zero."""
        node = self._apply(ADD, *(self._apply(SQUARE, part.node) for part in z))
        return Term(node, self._unit(z.re.unit, Fraction(2)), origin=z.re.origin)

    def magnitude(self, z: Pair) -> Term:
        return z.re._replace(node=self._of_both(MAGNITUDE, z))

    def _of_both(self, operation: Operation, z: Pair, *more: Node) -> Node:
        node, graph = self._apply(operation, z.re.node, z.im.node, *more), self.context.graph
        graph.polar_nodes[node] = graph.axes_of(node.mask)
        return node

    def phase(self, z: Pair) -> Term:
        re, im = z.re.node, z.im.node
        if re.unknowns or im.unknowns:  # there is no estimate to stay near
            return Term(self._apply(FUNCTIONS["atan2"].operation, im, re), known_unit("rad"))
        centre = Node(np.arctan2(im.estimate + 0.0, re.estimate), re.mask, self.span)
        return Term(self._of_both(PHASE, z, centre), known_unit("rad"))

    def polar(self, size: Term, radians: Node) -> Pair:
        refuse_scale(size, self.span)
        turned = (self._function(name, radians) for name in ("cos", "sin"))
        re, im = (self._times(size.node, _without_dust(part)) for part in turned)
        return self.pair(re, im, size.unit, size.origin)

    def exp(self, z: Pair) -> Pair:
        re, im = self.converted(z, PLAIN)
        return self.polar(re._replace(node=self._function("exp", re.node)), im.node)

    def ln(self, z: Pair) -> Pair:
        z = self.converted(z, PLAIN)
        return self.pair(self._function("ln", self.magnitude(z).node), self.phase(z).node, PLAIN, z.re.origin)

    def power(self, z: Pair, exponent: float) -> Pair:
        if exponent.is_integer() and 0 < abs(exponent) <= _MOST_FACTORS:
            found = z
            for _ in range(int(abs(exponent)) - 1):
                found = self.multiplied(found, z)
            return found if exponent > 0 else self.inverse(found)
        simple = Fraction(exponent).limit_denominator(12)
        if not z.re.unit.dimension or not math.isclose(simple, exponent, rel_tol=1e-12):
            z = self.converted(z, PLAIN)
        size = self._apply(POWER, self.magnitude(z).node, self._constant(exponent))
        angle = self._times(self.phase(z).node, self._constant(exponent))
        return self.polar(Term(size, self._unit(z.re.unit, simple), origin=z.re.origin), angle)


def _may_have_unknown_phase(*factors: Pair) -> bool:
    are_uncertain = all(part.node.uncertain and not part.node.unknowns for z in factors for part in z)
    return are_uncertain and not all(z.estimate.all() for z in factors)


def _without_dust(node: Node) -> Node:
    """The cosine of 90° is 0, and the sine of 180° must not decide between +180° and −180°."""
    node.estimate = np.where(np.abs(node.estimate) < 1e-15, 0.0, node.estimate)
    return node
