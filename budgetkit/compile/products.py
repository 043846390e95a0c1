"""The unit of a product, and what is checked once all of its factors are known."""

import math
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from budgetkit.compile import conversions, roles, temperatures
from budgetkit.compile.addends import corrections_in, weighted
from budgetkit.compile.cases import by_case, in_all_elements
from budgetkit.compile.facts import PossibleDifferences
from budgetkit.compile.graph import Graph
from budgetkit.compile.readings import reading
from budgetkit.compile.usual_units import is_force
from budgetkit.diagnostics import Span, error, shortened
from budgetkit.formula.syntax import Expression, Literal
from budgetkit.formula.unit_parser import known_unit
from budgetkit.formula.units import OFFSET_SCALES, RATIOS, TEMPERATURE, Exponent, Unit, product, unit_of
from budgetkit.model.operations import DIVIDE, MULTIPLY
from budgetkit.model.scaling import UNSCALED, Constant, Scaling, TorqueAndSpeed, log_of, multiplied_out
from budgetkit.model.term import DIFFERENCE, LITERAL, OPEN, POINT, Term


class Factor(NamedTuple):
    """One factor of a whole product. `literal` is the number as typed, or "pi". `constant` is set for a bare number.

    It `is_unit` if it is a 1 with a unit, as in `p / 1 hPa`.
    """

    term: Term
    exponent: Exponent
    span: Span
    literal: float | str | None = None
    constant: Constant | None = None
    is_unit: bool = False
    typed: Expression | None = None


def multiplied(graph: Graph, left: Term, right: Term, exponent: int, span: Span) -> Term:
    """`exponent` is 1 for a product, and −1 for a quotient."""
    try:
        unit = product(left.unit, right.unit, exponent)
    except OverflowError:
        raise error("dimension", span, "the powers of the units here are too high") from None
    node = graph.apply(MULTIPLY if exponent > 0 else DIVIDE, [left.node, right.node], span)
    if left.unit.factors and right.unit.factors:
        node = graph.scaled(node, left.unit.scale * right.unit.scale**exponent / unit.scale, span)
    return Term(node, unit, "", max(left.origin, right.origin))


def finished(graph: Graph, term: Term, factors: Sequence[Factor], span: Span, sees_numbers: bool) -> Term:
    """Judges a whole product, such as `B * t^2`. It `sees_numbers` under `numbers_in`."""
    with_units = [factor for factor in factors if factor.term.unit.factors]
    if with_units:
        term = term._replace(role=_temperature_role(graph, term.unit, factors))
        term = _with_addends(graph, term, factors)
        term = _without_inverse_ratio(graph, term, with_units, span)
        if not sees_numbers:
            _note_converting_constants(graph, factors)
        if turn := next(filter(_converts_turns, factors), None):
            term = _with_turns_converted(graph, term, turn.exponent, span)
    return term._replace(scalings=_scalings(graph, term.unit, factors, with_units))


def _converts_turns(factor: Factor) -> bool:
    """`360° * f` is an angular speed, as `2 * pi * f` is."""
    typed, unit = factor.typed, factor.term.unit
    is_a_turn = isinstance(typed, Literal) and unit.kind == "angle" and math.isclose(typed.value * unit.scale, math.tau)
    return factor.literal == "pi" or is_a_turn


def _in_unit(graph: Graph, term: Term, unit: Unit, span: Span) -> Term:
    return term._replace(node=graph.scaled(term.node, Fraction(term.unit.scale / unit.scale), span), unit=unit)


def _without_inverse_ratio(graph: Graph, term: Term, factors: Sequence[Factor], span: Span) -> Term:
    """A concentration over a recovery is a concentration, and not in 1/%. A unit that was typed as mV/% stays."""
    if not any(symbol.kind in RATIOS and power < 0 for symbol, power in term.unit.factors):
        return term
    if any(symbol.kind in RATIOS and power < 0 for factor in factors for symbol, power in factor.term.unit.factors):
        return term
    unit = unit_of((symbol, power) for symbol, power in term.unit.factors if symbol.kind not in RATIOS or power > 0)
    if not unit.factors:
        above = (factor.term.unit for factor in factors if factor.exponent == 1)
        unit = next((own for own in above if not own.dimension and any(s.dimension for s, _ in own.factors)), unit)
    return _in_unit(graph, term, unit, span)


def _note_converting_constants(graph: Graph, factors: Sequence[Factor]) -> None:
    """A spreadsheet divides percent by 100, rpm by 60 and degrees by 180/π, right where they are used."""
    numbers = [f for f in factors if f.constant and f.literal and abs(f.exponent) == 1]
    for factor in factors if numbers else ():
        name, unit = shortened(factor.span.text), factor.term.unit
        if name != "value" and (found := _converting(factor, factors, numbers)):
            conversions.note_product(graph, [_constant(f) for f in found], f"`{name}` has its unit `{unit.text}`")


def _converting(factor: Factor, factors: Sequence[Factor], numbers: Sequence[Factor]) -> list[Factor]:
    """Those of the numbers that repeat the unit of this factor."""
    if factor.term.unit.kind == "angle":
        by_literal = {number.literal: number for number in numbers}
        return [by_literal["pi"], by_literal[180]] if {"pi", 180} <= by_literal.keys() else []
    for symbol, power in factor.term.unit.factors:
        is_cancelled = any(f.exponent * f.term.unit.power_of(symbol.kind) < 0 for f in factors)
        if (symbol.kind in RATIOS or symbol.text == "rpm") and power * factor.exponent == 1 and not is_cancelled:
            return [number for number in numbers if math.isclose(_constant(number).log, log_of(symbol.scale))][:1]
    return []


def _constant(factor: Factor) -> Constant:
    assert factor.constant
    return factor.constant._replace(exponent=float(factor.exponent), is_direct=abs(factor.exponent) == 1)


def _scalings(graph: Graph, unit: Unit, factors: Sequence[Factor], with_units: Sequence[Factor]) -> tuple[Scaling, ...]:
    if not graph.statement:
        return ()
    own = Scaling(tuple(_constant(factor) for factor in factors if factor.constant))
    if any(factor.is_unit and factor.exponent < 0 for factor in with_units):
        return (own,)  # `p / 1 hPa` asks for its conversion, so what follows is meant
    if with_units:
        own = _applied(unit, with_units)._replace(constants=own.constants)
    scalings = multiplied_out(own, ((f.term.scalings, float(f.exponent)) for f in factors if not f.constant))
    if scalings[0].rotation and _has_angle(factors, scalings[0]):
        scalings = tuple(scaling._replace(rotation=None) for scaling in scalings)
    return () if scalings == (UNSCALED,) else scalings


def _applied(unit: Unit, factors: Sequence[Factor]) -> Scaling:
    """What the units of these factors do on the way to the `unit` of their product. Each ratio is a step of its own."""
    scaling, rest = UNSCALED, -log_of(unit.scale)
    turns = dimensions = 0.0
    for factor in factors:
        own, exponent = factor.term.unit, float(factor.exponent)
        if own.kind in RATIOS and unit.kind not in RATIOS:
            scaling = scaling.converted(log_of(own.scale) * exponent)
        else:
            rest += log_of(own.scale) * exponent
        turns += exponent * conversions.is_speed(own)
        if own.dimension:
            dimensions += abs(exponent)
    rotation = _rotation(unit, factors) if turns else None
    return scaling.converted(rest)._replace(turns=turns, is_derived=dimensions > 1, rotation=rotation)


def _rotation(unit: Unit, factors: Sequence[Factor]) -> TorqueAndSpeed | None:
    """A speed of rotation that meets a torque, or that divides a power."""
    speed = next(factor for factor in factors if conversions.is_speed(factor.term.unit))
    others = [factor for factor in factors if factor is not speed]
    torque, power = known_unit("J").dimension, known_unit("W").dimension
    has_force = any(is_force(symbol) for factor in others for symbol, _ in factor.term.unit.factors)
    has_torque = any(factor.term.unit.dimension == torque and factor.exponent == 1 for factor in others)
    if speed.exponent == 1 and has_force and (has_torque or unit.dimension == power):
        return TorqueAndSpeed(1, speed.span)
    is_slow = speed.term.unit.scale < 1  # a power over a rate in Hz is the energy of a pulse
    if speed.exponent == -1 and unit.dimension == torque and is_slow:
        return TorqueAndSpeed(-1, speed.span)
    return None


def _has_angle(factors: Sequence[Factor], scaling: Scaling) -> bool:
    turns = (math.log(math.pi), conversions.TURN)
    has_pi = any(conversions.is_about(math.log(each.value), turn) for each in scaling.constants for turn in turns)
    named = (f.term.node for f in factors if not f.term.node.uncertain and f.term.node.size == 1)
    has_pi |= any(in_all_elements(np.isclose(n.estimate, math.exp(turn), 1e-3, 0)) for n in named for turn in turns)
    return has_pi or any(factor.term.unit.power_of("angle") for factor in factors)


def _with_turns_converted(graph: Graph, term: Term, exponent: Exponent, span: Span) -> Term:
    """After `2 * pi * f` or `ω / (2 * pi)`, the unit counts neither turns nor radians."""
    if not term.unit.dimension or not term.unit.power_of("cycles" if exponent > 0 else "angle"):
        return term
    if exponent > 0:
        second = known_unit("s").factors[0][0]
        unit = unit_of((second, -p) if s.kind == "cycles" else (s, p) for s, p in term.unit.factors)
    else:
        unit = unit_of((symbol, power) for symbol, power in term.unit.factors if symbol.kind != "angle")
    return _in_unit(graph, term, unit, span)


def _refuse_arbitrary_zeros(graph: Graph, points: Sequence[Factor], others: Sequence[Factor]) -> None:
    """A temperature in °C may be a factor only where a unit such as 1/°C cancels it."""
    for kind in OFFSET_SCALES:
        powers = [factor.term.unit.power_of(kind) * factor.exponent for factor in others]
        for sign in (1, -1):
            own = [point for point in points if point.term.unit.kind == kind and point.exponent * sign > 0]
            if sign * sum(point.exponent for point in own) > -sign * sum(power for power in powers if power * sign < 0):
                span, symbol = own[0].span, own[0].term.unit.text
                name = shortened(span.text)
                absolute = reading(f"the absolute temperature is meant, kelvin({name})", span, f"kelvin({span.text})")
                by_kind = {"kelvin": absolute}
                if any(_is_coefficient(factor) for factor in others) and sign > 0:
                    counted = f"({span.text} - 0 {symbol})"
                    by_kind = {"zero": reading(f"{name} counts from 0 {symbol}", span, counted)} | by_kind
                fact = PossibleDifferences(by_kind, _unclear_parts(graph, points), graph.declarations)
                suggestion = "Say whether the formula wants the absolute temperature, a difference or the bare number."
                message = f"`{name}` is in {symbol}, whose zero is arbitrary"
                raise error("temperature", span, message, suggestion, fact)


def _is_coefficient(factor: Factor) -> bool:
    """Whether it is a sensor's change per kelvin, as in `R0 * (1 + α * t)`. That is stated from 0 °C."""
    powers = dict(factor.term.unit.dimension)
    is_per_kelvin = powers.pop("K", 0) * factor.exponent < 0
    return is_per_kelvin and (not powers or "A" in powers)


def _unclear_parts(graph: Graph, points: Sequence[Factor]) -> list[Term]:
    """The temperatures themselves, and the corrections in them, as `δt` is in `t - δt - t0`."""
    terms = [point.term for point in points]
    return terms + [each for term in terms for each in corrections_in(term, graph.declarations)]


def _may_be_absolute(graph: Graph, term: Term, factors: Sequence[Factor]) -> bool:
    """A quantity below 100 K may be a difference. But nobody would divide that by 1 °C."""
    is_over_celsius = any(factor.is_unit and factor.term.on_offset_scale for factor in factors)
    return temperatures.is_absolute(term) or (is_over_celsius and term.node in graph.declarations)


def _check_absolute_temperatures(graph: Graph, factors: Sequence[Factor]) -> None:
    for factor in factors:
        term = factor.term
        is_in_kelvin = term.unit.dimension == TEMPERATURE and not term.unit.kind and term.role in ("", POINT)
        if graph.statement and is_in_kelvin and not factor.is_unit:
            for scale in OFFSET_SCALES:
                others = (other for other in factors if other.is_unit or not other.term.on_offset_scale)
                power = sum(other.term.unit.power_of(scale) * other.exponent for other in others)
                if power * factor.exponent < 0 and _may_be_absolute(graph, term, factors):
                    temperatures.check_product(graph.statement, term, factor.span, scale, graph.declarations)


def _with_addends(graph: Graph, term: Term, factors: Sequence[Factor]) -> Term:
    """A temperature times plain factors keeps its addends. In any other product, its zero matters."""
    dimensioned = [factor for factor in factors if factor.term.unit.dimension]
    if not dimensioned:
        return term
    lead, *others = dimensioned
    if others or lead.exponent != 1 or lead.term.unit.dimension != TEMPERATURE:
        _check_differences(graph, factors)
        return term
    weight = np.ones(1)
    for factor in factors:
        if factor is not lead:
            values = factor.term.node.estimate * float(factor.term.unit.scale)
            weight = weight * by_case(values).mean(0) ** float(factor.exponent)
    return term._replace(addends=weighted([lead.term], [weight]))


def _check_differences(graph: Graph, factors: Sequence[Factor]) -> None:
    """`p / (R * t)` is refused for a temperature in °C. So `t` gets a doubt if it only passes for a difference."""
    for factor in factors:
        unit = factor.term.unit
        if unit.dimension == TEMPERATURE and unit.kind in OFFSET_SCALES and factor.term.role == DIFFERENCE:
            powers = (other.term.unit.power_of(unit.kind) * other.exponent for other in factors)
            is_cancelled = any(power * factor.exponent < 0 for power in powers)
            if not is_cancelled:
                roles.check_difference(graph, factor.term, factor.span)


def _temperature_role(graph: Graph, unit: Unit, factors: Sequence[Factor]) -> str:
    """The `Term.role` of a product."""
    points = [factor for factor in factors if factor.term.on_offset_scale and not factor.is_unit]
    others = [factor for factor in factors if not factor.term.on_offset_scale or factor.is_unit]
    if len(points) == 1 and points[0].exponent == 1 and not any(f.term.unit.dimension for f in others):
        return points[0].term.role
    if points:
        _refuse_arbitrary_zeros(graph, points, others)
    _check_absolute_temperatures(graph, factors)
    if unit.dimension != TEMPERATURE:
        return ""
    with_units = [factor.term for factor in factors if factor.term.unit.dimension and factor.term.origin != LITERAL]
    if len(with_units) == 1 and with_units[0].role == DIFFERENCE:
        return DIFFERENCE
    return OPEN if unit.kind in OFFSET_SCALES else ""
