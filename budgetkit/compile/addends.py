"""What a temperature is the sum of, and what that says about it.

Count each temperature in a sum with its weight, and leave out the differences. A temperature comes to 1, as
`(t1 + t2) / 2` does, and a difference to 0. What is left to guess is which of the addends are differences.
"""

from collections.abc import Iterable, Sequence
from enum import Enum
from typing import Any, NamedTuple

import numpy as np

from budgetkit.compile.cases import agreed, by_case, in_all_elements
from budgetkit.compile.doubts.offsets import Declarations
from budgetkit.compile.doubts.temperatures import LARGEST_DIFFERENCE, NAMED_AS_DIFFERENCE
from budgetkit.formula.units import OFFSET_SCALES, TEMPERATURE
from budgetkit.model.nodes import Node
from budgetkit.model.term import DIFFERENCE, OPEN, POINT, Addend, Term
from budgetkit.patterns import regex
from budgetkit.stats.arrays import Array

_NAMED_AS_CORRECTION = regex(
    r"(?i)(?:^|_)(?:[ck]orr(?!ected|igiert)|err|fehler|drift|offset|bias|dev(?!ice)|abw|rise|drop|gradient|diff|delta)"
)
_NAMED_AS_TEMPERATURE = regex(r"[tTθϑ](?![a-z]{2})|(?i:.*(?:temp|theta|ref|std|standard|ice|cold|junction|ambient))")
_LARGEST_CORRECTION = 5.0  # in K
_SLACK = 0.25  # a gain of 1.02 leaves a temperature a temperature


class Likely(Enum):
    TEMPERATURE = "temperature"
    DIFFERENCE = "difference"
    EITHER = "either"
    UNKNOWN = "unknown"  # the addends do not tell


class Guess(NamedTuple):
    """`unsettled` are the addends whose role had to be guessed."""

    likely: Likely
    unsettled: Sequence[Addend] = ()


def addends_of(term: Term) -> tuple[Addend, ...]:
    """A value that was not added up is its own only addend."""
    if term.role == DIFFERENCE and is_single(term):
        return ()
    return term.addends or (Addend(term.node, term.unit, term.role),)


def is_single(term: Term) -> bool:
    """Whether it is one value as it was declared, or a mean or an element of one."""
    return not term.addends or (len(term.addends) == 1 and bool(np.all(term.addends[0].weight == 1)))


def weighted(terms: Iterable[Term], weights: Iterable[Any]) -> tuple[Addend, ...]:
    """The addends of a weighted sum of temperatures."""
    found: dict[Node, Addend] = {}
    for term, weight in zip(terms, weights):
        for addend in addends_of(term):
            before = found[addend.node].weight if addend.node in found else 0.0
            found[addend.node] = addend._replace(weight=before + addend.weight * weight)
    return tuple(found.values())


def as_temperature(term: Term) -> Term:
    """The term, of which the file says that it is no difference."""
    return term._replace(role=POINT, addends=(Addend(term.node, term.unit, POINT, is_stated=True),), magnitude=None)


def as_declared(term: Term, difference: str | None) -> Term:
    """The term under the key `difference`, which is None where the file does not have it."""
    if difference is None or term.unit.dimension != TEMPERATURE:
        return term
    return term._replace(role=DIFFERENCE, addends=(), magnitude=None) if difference == "true" else as_temperature(term)


def is_named_as_difference(name: str) -> bool:
    """`Δt` and `t_corr` are, and so is `rise`. A formula is not."""
    return name.isidentifier() and bool(NAMED_AS_DIFFERENCE.match(name) or _NAMED_AS_CORRECTION.search(name))


def name_of(addend: Addend, declarations: Declarations) -> str:
    return declarations[addend.node][0] if addend.node in declarations else ""


def guess(term: Term, declarations: Declarations, is_wary: bool = False) -> Guess:
    """What the term is likely to be. Who `is_wary` takes any small value in °C for a correction, whatever its name."""
    addends = addends_of(term)
    if not addends:
        return Guess(Likely.DIFFERENCE)
    if term.unit.kind in OFFSET_SCALES:
        return _on_offset_scale(term, addends, declarations, is_wary)
    return _in_kelvin(term, addends, declarations)


def by_names(term: Term, declarations: Declarations) -> Guess:
    """One value in °C or °F less some that are named as corrections is a temperature, however near zero it is."""
    addends = [each for each in addends_of(term) if each.unit.kind in OFFSET_SCALES and each.role == POINT]
    named = [each for each in addends if not each.is_stated and is_named_as_difference(name_of(each, declarations))]
    corrections = [each for each in named if in_all_elements(_sizes(each) <= _LARGEST_CORRECTION)]
    rest = sum(each.weight for each in addends if not any(each is other for other in corrections))
    if corrections and agreed(_comes_to(rest, 1)):
        return Guess(Likely.TEMPERATURE, corrections)
    return Guess(Likely.UNKNOWN)


def _sizes(value: Term | Addend) -> Array:
    """In degrees of the size of a kelvin, by element and case."""
    return by_case(np.abs(value.node.estimate)) * float(value.unit.scale)


def _comes_to(total: Any, count: int) -> Any:
    return np.abs(total - count) < _SLACK


def _on_offset_scale(term: Term, addends: Sequence[Addend], declarations: Declarations, is_wary: bool) -> Guess:
    """A value in °C is a temperature, unless it looks like a correction. One in K beside it is a difference."""
    total: Any = 0.0
    has_temperature: Any = False
    corrections = []
    for addend in addends:
        if addend.unit.kind not in OFFSET_SCALES or addend.role == OPEN:
            continue
        name = name_of(addend, declarations)
        is_the_reading = len(addends) == 1 and bool(_NAMED_AS_TEMPERATURE.match(name))  # as at the ice point
        is_correction = _is_correction(addend, name, _sizes(term).max(0), is_wary and not is_the_reading)
        if np.any(is_correction):
            corrections.append(addend)
        total = total + np.where(is_correction, 0.0, addend.weight)
        is_evident = addend.is_stated or is_wary or bool(_NAMED_AS_TEMPERATURE.match(name))
        is_large = _sizes(addend).max(0) > _LARGEST_CORRECTION
        has_temperature = has_temperature | (~is_correction & (is_evident | is_large))
    if agreed(_comes_to(total, 1) & has_temperature):
        return Guess(Likely.TEMPERATURE, corrections)
    if all(addend.role != OPEN for addend in addends) and agreed(_comes_to(total, 0)):
        return Guess(Likely.DIFFERENCE, corrections)
    return Guess(Likely.UNKNOWN, corrections)


def _is_correction(addend: Addend, name: str, whole: Array, is_wary: bool) -> Any:
    """For each case. `whole` is the size of the sum that it is a part of."""
    if addend.is_stated:
        return np.False_
    size = _sizes(addend).max(0)
    if NAMED_AS_DIFFERENCE.match(name):
        return np.True_
    if is_named_as_difference(name):  # `t_corr` may also be the corrected temperature
        return size <= _LARGEST_CORRECTION
    if not name and addend.node.written is None and not addend.node.uncertain:
        is_fixed_point = np.isin(size, (0.0, 0.01))  # typed as the ice point or the triple point
        return ~is_fixed_point & (size < 2) & (whole > 2 * size) & (not addend.node.mask)
    if is_wary:
        return (size <= _LARGEST_CORRECTION) & (whole > 2 * size)
    return (size < 2) & (whole > _LARGEST_CORRECTION) & bool(name and not _NAMED_AS_TEMPERATURE.match(name))


def _in_kelvin(term: Term, addends: Sequence[Addend], declarations: Declarations) -> Guess:
    """A value of at most 100 K may be either. So count once with all of those, and once without them."""
    known: Any = 0.0
    unclear: Any = 0.0
    unsettled = []
    whole = _sizes(term).min(0)
    for addend in addends:
        if addend.is_stated or addend.unit.kind in OFFSET_SCALES:
            is_counted = addend.role != OPEN and not is_named_as_difference(name_of(addend, declarations))
            known = known + addend.weight * (addend.is_stated or is_counted)
            continue
        sizes, is_named = _sizes(addend), is_named_as_difference(name_of(addend, declarations))
        is_large = sizes.min(0) > LARGEST_DIFFERENCE
        is_small = sizes.max(0) <= LARGEST_DIFFERENCE
        is_temperature = is_large & (not is_named)
        is_difference = is_small & (is_named | (len(addends) > 1) & (10 * sizes.max(0) < whole))
        known = known + np.where(is_temperature, addend.weight, 0.0)
        unclear = unclear + np.where(is_temperature | is_difference, 0.0, addend.weight)
        if not np.all(is_temperature | is_difference):
            unsettled.append(addend)
    can_be_temperature = agreed(_comes_to(known, 1) | _comes_to(known + unclear, 1))
    can_be_difference = agreed(_comes_to(known, 0) | _comes_to(known + unclear, 0))
    if can_be_temperature:
        return Guess(Likely.EITHER if can_be_difference else Likely.TEMPERATURE, unsettled)
    return Guess(Likely.DIFFERENCE if can_be_difference else Likely.UNKNOWN, unsettled)
