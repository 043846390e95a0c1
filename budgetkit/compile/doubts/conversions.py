"""A conversion by hand on top of ours.

The rule: some constants of a product, folded together, are about a factor that the units apply, or its inverse. It is
tried wherever a value is taken into another unit: in a sum, by a function, by a limit and as a result.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from budgetkit.compile.cases import by_case, in_all_elements
from budgetkit.compile.doubts.ledger import HandConversion, MissingAngle
from budgetkit.compile.doubts.trails import (
    NEGLIGIBLE,
    UNTOUCHED,
    Constant,
    Trail,
    log_between,
    log_of,
    side_by_side,
    trails_of,
)
from budgetkit.compile.doubts.usual_units import is_concentration, is_force, rescaled
from budgetkit.diagnostics import Span
from budgetkit.formula.syntax import Literal
from budgetkit.formula.unit_parser import known_unit
from budgetkit.formula.units import RATIOS, Unit
from budgetkit.model.nodes import OneCaseAtATime
from budgetkit.model.term import LITERAL, MEASURED, Term
from budgetkit.stats.arrays import Array

TURN = math.log(2 * math.pi)
_MINUTE, _THOUSAND, _HUNDRED = math.log(60), math.log(1000), math.log(100)
_ROUNDING = 0.005  # 3.14 / 180 and 9550 are typed with few digits; a power of ten never is


class _Match(NamedTuple):
    """`turns` is not zero if the constants also hold the 2π of a turn."""

    constants: tuple[Constant, ...]
    turns: int = 0


def is_about(found: float, wanted: float) -> bool:
    """For two logarithms."""
    decades = wanted / math.log(10)
    is_decimal = abs(decades - round(decades)) < NEGLIGIBLE
    return abs(found - wanted) < (NEGLIGIBLE if is_decimal else min(_ROUNDING, abs(wanted) / 20))


def _folds(trail: Trail) -> Iterator[tuple[tuple[Constant, ...], float]]:
    """Each choice among the constants with its product, the largest choices first."""
    logs = [constant.log for constant in trail.constants]
    for size in range(len(logs), 0, -1):
        yield from zip(combinations(trail.constants, size), map(sum, combinations(logs, size)))


def _matching(trail: Trail, factors: Sequence[float], inverse: float = 0, turned: float | None = None) -> _Match | None:
    """The constants that repeat one of the factors. Only all of them together count as an inverse.

    A speed of rotation may also have its 2π folded into one of them, or into the factor `turned`.
    """
    factors = [factor for factor in dict.fromkeys(factors) if abs(factor) > 0.01]
    folds = list(_folds(trail)) if factors or turned is not None else []
    for chosen, fold in folds:
        if any(is_about(fold, factor) for factor in factors):
            return _Match(chosen)
    if abs(trail.turns) == 1:
        others = [-trail.turns * _MINUTE] if turned is None else [turned]
        with_turn = [factor + trail.turns * TURN for factor in (*factors, *others)]
        for chosen, fold in folds:
            if any(is_about(fold, factor) for factor in with_turn):
                return _Match(chosen, int(trail.turns))
    if folds and abs(inverse) > 0.01 and is_about(folds[0][1], -inverse):
        return _Match(trail.constants)
    return None


def _note_balance(trail: Trail) -> None:
    """Constants that cancel each other do no harm. But if one of them has to go, so have the others."""
    for chosen, fold in _folds(trail) if len(trail.constants) > 1 else ():
        if len(chosen) > 1 and abs(fold) < NEGLIGIBLE:
            chosen[0].statement.conversions.append(HandConversion(chosen, reason=""))
            return


def _repeated(trail: Trail, found: Unit, unit: Unit, is_result: bool) -> _Match | None:
    step = log_between(found, unit)
    total = trail.applied + step
    factors = [total, step, trail.applied, *trail.steps]
    if abs(total) < NEGLIGIBLE:  # the numbers as typed give the same, so the units have done nothing
        _note_balance(trail)
        if abs(sum(constant.log for constant in trail.constants)) < NEGLIGIBLE:
            return None
        factors = [step] if unit.kind in RATIOS else []
    if is_result and unit.kind in RATIOS and found.scale * 100 == 1:
        factors.append(_HUNDRED)
    if is_result and trail.is_derived and unit.dimension and not is_concentration(unit):
        factors.append(trail.applied + log_of(found.scale))  # by hand into coherent SI units
    return _matching(trail, factors, total if is_result else 0)


def _record(matches: Sequence[_Match | None], reason: str, **more: object) -> bool:
    """Only what multiplies every summand converts their sum."""
    found = [match for match in matches if match]
    if not found or len(found) < len(matches):
        return False
    for match in found:
        conversion = HandConversion(match.constants, reason, match.turns)._replace(**more)  # type: ignore[arg-type]
        match.constants[0].statement.conversions.append(conversion)
    return True


def _is_percent_by_hand(term: Term, unit: Unit) -> bool:
    """`a / b * 100` beside a `%`, which has always been refused."""
    constants = term.trails[0].constants
    if unit.kind not in RATIOS or term.unit.factors or len(constants) != 1:
        return False
    (constant,) = constants
    is_typed = constant.is_direct and constant.exponent == 1 and isinstance(constant.typed, Literal)
    return is_typed and constant.product is not None and constant.value * unit.scale == 1


def note_conversion(term: Term, unit: Unit, is_result: bool = False) -> bool:
    """Looks at a term that is taken into this unit, and tells whether its constants do that too."""
    if not any(trail.constants for trail in term.trails) or term.unit.dimension != unit.dimension:
        return False
    matches = [_repeated(trail, term.unit, unit, is_result) for trail in term.trails]
    reason = f"the units give {f'`{unit.text}`' if unit.factors else 'the plain number'} already"
    is_refused = _is_percent_by_hand(term, unit)
    if _record(matches, reason, is_refused=is_refused):
        return True
    if term.unit.factors or unit.kind not in RATIOS:
        return False
    # In `a / b * 100 - 0.15`, the rest of the sum is in percent too.
    partly = [match for trail in term.trails if (match := _matching(trail, [-log_of(unit.scale)]))]
    return _record(partly, reason, is_refused=is_refused, gives=unit.text)


def note_turns(term: Term, unit: Unit) -> bool:
    """Whether constants such as 0.1047 are to take turns into radians."""
    total = log_between(term.unit, unit)
    matches = [_matching(trail, [], turned=trail.applied + total) for trail in term.trails]
    return _record(matches, "the units apply all of it but the 2π", is_refused=True)


def note_product(constants: Sequence[Constant], reason: str) -> None:
    """Constants that stand in one product with the unit that they convert, which has always been refused."""
    _record([_Match(tuple(constants))], reason, is_refused=True)


def note_result(term: Term, unit: Unit | None, name: Span) -> None:
    """Looks at a result. Without a stated `unit`, its constants may also be meant to give it another one."""
    is_found = note_conversion(term, unit or term.unit, is_result=True)
    if unit is None and not is_found and term.trails:
        is_found = _note_other_unit(term, name)
    for trail in term.trails:
        if not trail.shaft or _has_angle(trail, unit or term.unit, term.unit):
            continue
        is_torque = unit is None or any(is_force(symbol) for symbol, _ in unit.factors)
        if trail.shaft.sign > 0 or is_torque:
            trail.shaft.statement.conversions.append(MissingAngle(trail.shaft))


def _has_angle(trail: Trail, unit: Unit, found: Unit) -> bool:
    """Whether a constant such as 6.283 or 9550 holds the 2π."""
    assert trail.shaft
    total = trail.applied + log_between(found, unit)
    sign = trail.shaft.sign
    factors = [sign * TURN + other for other in (0, total, -sign * _MINUTE, -sign * (_MINUTE + _THOUSAND))]
    return any(is_about(fold, factor) for _, fold in _folds(trail) for factor in factors)


def _note_other_unit(term: Term, name: Span) -> bool:
    """`1000 * m / V` comes out in mg/mL, and is meant for mg/L."""
    trail, unit = term.trails[0], term.unit
    if not trail.constants or not (unit.dimension or unit.kind == "angle"):
        return False
    factors = [
        sign * math.log(size) for size in (1e3, 1e6, 1e9, 60, 3600, 3.6, 25.4, 180 / math.pi) for sign in (1, -1)
    ]
    if is_concentration(unit) and not trail.is_derived:  # a dilution
        return False
    if trail.shaft:
        factors.append(-trail.shaft.sign * (_MINUTE + _THOUSAND))
    for factor in factors:
        matches = [_matching(each, [factor]) for each in term.trails]
        if not matches[0]:
            continue
        fold = sum(constant.log for constant in matches[0].constants) - matches[0].turns * TURN
        other = rescaled(unit, math.exp(trail.applied - fold))
        if other and _record(matches, f"`{name.text}` comes out in `{unit.text}`", result=(name, other, unit.text)):
            return True
    return False


def trails_of_sum(
    terms: Sequence[Term], unit: Unit, constants: Sequence[Constant | None], is_size: bool
) -> tuple[Trail, ...]:
    """Holds the summands against each other, and gives the trails of their sum in `unit`.

    `constants` stand for the summands that are bare numbers. In a size, a small factor is a share of the value.
    """
    if not any(constants) and all(term.unit is unit and not term.trails for term in terms):
        return ()
    present = [(term, constant) for term, constant in zip(terms, constants) if not _is_bare_zero(term)]
    summands = [term for term, _ in present]
    _hold_against_each_other(summands, is_size)
    trails, is_settled = [], False
    for term, constant in present:
        own = (Trail((constant,)),) if constant else trails_of(term)
        # What is added in a unit, or to a bare 1, has been brought into that unit.
        is_settled |= not own[0].constants and (bool(term.unit.factors) or term.origin == LITERAL)
        trails.append([trail.converted(log_between(term.unit, unit)) for trail in own])
    if trails and (is_settled or not any(own[0].constants for own in trails)):
        return _of_the_largest(summands, [own[0] for own in trails])
    return side_by_side(trail for own in trails for trail in own)


def _of_the_largest(terms: Sequence[Term], trails: Sequence[Trail]) -> tuple[Trail, ...]:
    """The author has a sum in mind in the unit of its largest term."""
    shaft = next((trail.shaft for trail in trails if trail.shaft), None)
    candidates = [trail._replace(constants=(), shaft=shaft) for trail in trails]
    leading = candidates[0]
    if any(candidate != leading for candidate in candidates):
        largest = np.argmax(np.broadcast_arrays(*map(_size, terms)), 0)
        leading = candidates[largest[0]]
        if any(candidates[at] != leading for at in np.unique(largest)):
            raise OneCaseAtATime
    return () if leading == UNTOUCHED else (leading,)


def _is_bare_zero(term: Term) -> bool:
    return term.origin == LITERAL and in_all_elements(term.node.estimate == 0)


def _size(term: Term) -> Array:
    """For each case."""
    return by_case(np.abs(term.node.estimate)).max(0) * float(term.unit.scale)


def _hold_against_each_other(terms: Sequence[Term], is_size: bool) -> None:
    suspects = [term for term in terms if term.trails and term.trails[0].constants]
    if not suspects or not any(term.unit.factors or trails_of(term)[0].applied for term in terms):
        return
    # The unit that each summand is in, for an author who takes the numbers as they are typed.
    typed_in = {
        round(trails_of(term)[0].applied + log_of(term.unit.scale), 11): term.unit
        for term in terms
        if term.origin == MEASURED or (term.origin == LITERAL and in_all_elements(term.node.estimate == 1))
    }
    for term in suspects:
        for scale, unit in typed_in.items():
            is_refused = _is_percent_by_hand(term, unit)
            if is_size and not is_refused:
                continue
            own = log_of(term.unit.scale)
            step = [own - log_of(unit.scale)] if unit.factors and not unit.dimension else []
            matches = [_matching(trail, [trail.applied + own - scale, *step]) for trail in term.trails]
            _record(matches, "the terms of the sum are brought into one unit already", is_refused=is_refused)


def is_speed(unit: Unit) -> bool:
    """Whether it counts turns: Hz, rpm or 1/min."""
    return unit.kind == "cycles" or (unit.factors[0][1] < 0 and unit.same_as(known_unit("1/min")))
