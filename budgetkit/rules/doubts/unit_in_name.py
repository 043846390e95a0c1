"""A unit that stands only in the name of a row, and not at its size."""

import re
from collections.abc import Iterator

from budgetkit.build.sizes.facts import AddedComponent
from budgetkit.build.sizes.owner import appended
from budgetkit.diagnostics import Diagnostic, Proposal, doubt
from budgetkit.formula.unit_parser import try_unit
from budgetkit.formula.units import Unit
from budgetkit.patterns import regex
from budgetkit.rules.doubts.typed_sizes import (
    CONVERTED,
    as_it_stands,
    typed_size,
    words_of,
)

_UNIT_AT_THE_END = regex(
    r"(?:[(\[](?:in )?(?P<set_apart>[^\s()\[\]]+)[)\]]|\bin (?P<after_in>\S+)|[ _](?P<last>[^\s_()\[\]]+))$"
)
_NO_UNITS = ("A", "B", "s", "u", "U", "k", "min", "at", "in", "as", "a", "d")  # as in `type A` or `max - min`


def _unit_in_name(fact: AddedComponent) -> tuple[str, Unit] | None:
    name = str(fact.part.name or "")
    if not (found := _UNIT_AT_THE_END.search(name)) or (text := found[found.lastgroup or 0]) in _NO_UNITS:
        return None
    follows_a_number = re.search(r"(?:[0-9]|\bper|\bof)[ _]?$", name[: found.start()])
    if found["last"] and (follows_a_number or (len(text) == 1 and text != "%")):
        return None
    unit = try_unit(text, fact.part.span, fact.owner.scope.dialect.units) if not text[0].isdigit() else None
    return (text, unit) if unit and unit.factors else None


def unit_in_name(fact: AddedComponent) -> Diagnostic | None:
    """`drift (ppm)` beside a bare number, which takes the unit of its quantity."""
    if not (named := _unit_in_name(fact)) or not (found := typed_size(fact)) or fact.part.sensitivity is not None:
        return None
    (text, unit), (typed, amount), own = named, found, fact.owner.unit
    fits = unit.kind == "ratio" or (unit.dimension == own.dimension and (own.dimension or unit.kind == own.kind))
    is_its_own = (unit.scale, unit.dimension) == (own.scale, own.dimension)
    if amount.unit or not fits or is_its_own or CONVERTED.search(words_of(fact)):
        return None

    def propose() -> Iterator[Proposal]:
        yield Proposal(f"it is in {text}", [appended(typed.span, f" {text}")])
        if own.factors:
            yield Proposal(f"it is in {own.text}", [appended(typed.span, f" {own.text}")])
        else:
            yield from as_it_stands(fact, typed)

    taken = f"in `{own.text}`" if own.factors else "as a plain number"
    message = f"this row's name says `{text}`, but its bare size is taken {taken}"
    return doubt("unit-in-name", typed, message, "Give the size its unit.", propose)
