"""One source in two rows of a quantity: a certificate's U, or the step of a display."""

import re
from collections.abc import Iterator
from functools import partial

from budgetkit.build.sizes.facts import AddedComponent
from budgetkit.compile.cases import in_all_elements
from budgetkit.diagnostics import Diagnostic, Proposal, doubt
from budgetkit.document import schema
from budgetkit.model.inputs import Component
from budgetkit.patterns import regex

_CERTIFICATE = regex(r"(?i)\bcert|kalibrierschein|zertifikat")
_CALIBRATION = regex(r"(?i)\bcert|\bcal|kalib|zertif|étalon|referen|standard")
_DISPLAY = regex(r"(?i)resolution|readability|quanti[sz]ation|last digit|auflösung|résolution")
# An effect that acts on two readings, or an estimate that borrows the size of another.
_ANOTHER_EFFECT = regex(
    r"(?i)second|zero|tare|gross|empty|\bload|start|\bend|before|after|initial|final|drift|stabil|ageing|aging"
    r"|null|tara|zéro|\bref|\b(?:DUT|UUT)\b"
)
_SECOND_ONLY = regex(r"(?i)second|drift|stabil|ageing|aging|zero|tare|gross")
_COPY = regex(r"(?i)[ _-]*\(?(?:copy|kopie|copie)\)?$")
_TOTAL = regex(r"(?i)combined|total|overall|\brss\b|\bu_?c\b|kombiniert|gesamt|combinée|composée")
_MOST_ROWS = 50  # all pairs are compared


def _words(part: schema.ComponentKeys) -> str:
    return f"{part.name or ''} {part.description or ''}"


def _are_numbered(one: schema.ComponentKeys, other: schema.ComponentKeys) -> bool:
    """As `weight 1` and `weight 2` are, or `probe A` and `probe B`."""
    stems = {re.sub(r"[0-9]+|\b\w\b", "", str(part.name)) for part in (one, other)}
    return len(stems) == 1


def _are_one_source(one: schema.ComponentKeys, other: schema.ComponentKeys) -> bool:
    """Of two rows with one u. The lines of a data sheet often have equal sizes, so a source alone says little."""
    words = f"{_words(one)} {_words(other)}"
    if _COPY.sub("", str(other.name)) == one.name:
        return not _SECOND_ONLY.search(words)
    if _are_numbered(one, other):
        return False
    if (one.resolution is None) != (other.resolution is None):
        typed_otherwise = one if one.resolution is None else other
        return bool(_DISPLAY.search(_words(typed_otherwise))) and not _ANOTHER_EFFECT.search(words)
    if not one.source or one.source != other.source or _SECOND_ONLY.search(words):
        return False
    are_calibrations = all(_CALIBRATION.search(_words(part)) for part in (one, other))
    return bool(one.expanded and other.expanded) or bool(are_calibrations and _CERTIFICATE.search(one.source))


def _have_one_size(one: Component, other: Component) -> bool:
    is_alike = one.unit is other.unit and one.u.shape == other.u.shape and one.u.any()
    return bool(is_alike) and in_all_elements(abs(one.u - other.u) <= 0.01 * one.u)


def _readings(part: schema.ComponentKeys, why: str) -> Iterator[Proposal]:
    from budgetkit.document.editing import remove_at, set_keys

    yield Proposal(f"{why}, so {part.name} goes", remove_at(part.span))
    description = ", ".join(filter(None, [part.description, "a second effect"]))
    yield Proposal("they are two effects", set_keys(part.span, {"description": description}))


def counted_twice(fact: AddedComponent) -> Diagnostic | None:
    part, component, declared = fact.part, fact.component, fact.owner.declared
    rows = component.quantity.components
    if not declared or not 1 < len(rows) <= _MOST_ROWS:
        return None
    parts = {each.span: each for each in declared.components()}
    earlier = [row for row in rows if row.span.start < part.span.start]
    alike = (parts.get(row.span) for row in earlier if _have_one_size(row, component))
    if not (first := next((each for each in alike if each and _are_one_source(each, part)), None)):
        return None

    message = f"`{first.name}` and `{part.name}` have the same size, and may be one source that is counted twice"
    return doubt(
        "counted-twice",
        part.span,
        message,
        "Keep one of them, or say that it is a second effect.",
        partial(_readings, part, "they are one"),
    )


def total_as_a_row(fact: AddedComponent) -> Diagnostic | None:
    """The last line of a sheet, copied with those that it sums up."""
    part, component = fact.part, fact.component
    if not _TOTAL.search(part.name or "") or _SECOND_ONLY.search(_words(part)):
        return None
    earlier = [row for row in component.quantity.components if row.span.start < part.span.start]
    if len(earlier) < 2 or any(row.unit is not component.unit or row.axes != component.axes for row in earlier):
        return None
    combined = sum(row.u**2 for row in earlier) ** 0.5
    if not component.u.any() or not in_all_elements(abs(combined - component.u) <= 0.05 * component.u):
        return None
    message = f"`{part.name}` is the root sum of squares of the rows above it, so these count twice"
    suggestion = "Remove it, or say that it is a second effect."
    return doubt("counted-twice", part.span, message, suggestion, partial(_readings, part, "it is their total"))
