"""`statements`: each slot is tied to its result here, so that a mistake is an error at its line."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

from budgetkit.build.scope import Scope
from budgetkit.compile.labels import LabelIndex
from budgetkit.diagnostics import Text, correcting, did_you_mean, error, listing, replacing
from budgetkit.document.nodes import Scalar
from budgetkit.formula.dates import date_text, is_date
from budgetkit.formula.names import fold
from budgetkit.formula.unit_parser import try_unit
from budgetkit.formula.units import OFFSET_SCALES, Unit
from budgetkit.model.element_names import in_axis_order
from budgetkit.model.inputs import Input
from budgetkit.model.model import Output
from budgetkit.model.nodes import Axis, OneCaseAtATime, flat
from budgetkit.model.particulars import Label, OwnStatement, Slot, Wording
from budgetkit.model.typed import mean_digits
from budgetkit.patterns import regex

_FIELDS = ("U", "u", "k", "low", "high", "unit", "decision")
_VALUES, _SIZES = ("", "low", "high"), ("U", "u")
_ENDS = {"first": 0, "last": -1}
_BRACES = regex(r"\{\{|\}\}|\{([^{}]*)\}|[{}]")
_SLOT = regex(r"\s*(?P<name>[^\[\]]*?)\s*(?:\[(?P<labels>[^\[\]]*)\])?(?:\.(?P<field>[^.\s\[\]]*))?\s*")
_UNIT_AFTER = regex(r"(?:\s*±\s*\{[^{}]*\})?[\s)]*(?P<unit>[^\s,;:(){}]*[^\s,;:(){}.])(?P<more>\s+[^\W\d])?")
_ALSO_WORDS = ("in", "at", "a", "as", "am", "us")  # as in "{depth} in the middle"


class Meaning(NamedTuple):
    """Of a slot: its `numbers`, which are two for a range, and the result, quantity or axis that they are of."""

    numbers: Sequence[str | Slot | Label]
    subject: Output | Input | Axis
    field: str = ""


def declare_statements(scope: Scope, outputs: Sequence[Output]) -> list[OwnStatement]:
    """With the translations under `certificate`: `HEADING` names a heading, and `statements.HEADING` its text."""
    declared, found = scope.document.declared, []
    translations = declared.certificate.translations if declared.certificate else {}
    for heading, text in declared.statements.items():
        if not text:
            continue
        with scope.diagnostics.collecting():
            wording = Wording(str(heading), list(_parts(scope, outputs, text)))
            others = {}
            for code, words in translations.items():
                own = {str(name): each for name, each in (words or {}).items()}
                translated = own.get(f"statements.{heading}")
                parts = list(_parts(scope, outputs, translated)) if translated else wording.parts
                others[code.lower()] = Wording(str(own.get(heading) or heading), parts)
            found.append(OwnStatement(wording, others))
    return found


def piece(text: Text, start: int, end: int) -> Text:
    return Text(text[start:end], text.part(start, end))


def _parts(scope: Scope, outputs: Sequence[Output], text: Scalar) -> Iterator[str | Slot | Label]:
    done = 0
    for found in _BRACES.finditer(text):
        yield text[done : found.start()]
        done = found.end()
        if found[0] in ("{{", "}}"):
            yield found[0][0]
        elif _is_subscript(scope, outputs, found):
            yield found[0]
        elif not (found[1] or "").strip():
            message = "this slot is empty" if len(found[0]) > 1 else "this brace has no partner"
            suggestion = "A slot is the name of a result in braces. Double a brace that is meant as text."
            raise error("statement", text.part(*found.span()), message, suggestion)
        else:
            meaning = meaning_of(scope, outputs, piece(text, *found.span(1)))
            if not isinstance(meaning.subject, Axis):
                is_followed_by_unit(scope, meaning, text, done)
            yield meaning.numbers[0]
    yield text[done:].rstrip()


def _is_subscript(scope: Scope, outputs: Sequence[Output], braces: re.Match[str]) -> bool:
    """As in `R_{w}`. A result's name is a slot there too, and so is the end of an axis."""
    if braces[1] is None or not re.search(r"[\w'′]_$", braces.string[: braces.start()]):
        return False
    name = fold(re.split(r"[.\[]", braces[1])[0].strip())
    is_of_axis = "." in braces[1] and name in scope.kinds
    return not is_of_axis and name not in (fold(output.name) for output in outputs)


def meaning_of(scope: Scope, outputs: Sequence[Output], text: Text, *, may_span: bool = False) -> Meaning:
    """With `may_span`, an array needs no label. In a section's `scope`, a name stands for its own copy."""
    numbers = {fold(output.name): number for number, output in enumerate(outputs)}
    if fold(text.strip()) in numbers:  # its name may have a point in it
        name, labels, field = piece(text, 0, len(text)), None, None
    elif (found := _SLOT.fullmatch(text)) and not re.search("[:!]", found["name"]):
        name = piece(text, *found.span("name"))
        labels, field = (None if found[key] is None else piece(text, *found.span(key)) for key in ("labels", "field"))
    else:
        suggestion = "A slot has the name of a result. Its digits are set by the rounding of that result."
        raise error("statement", text, f"`{text}` is not a slot", suggestion)
    is_divided = scope in getattr(scope, "shared", scope).scopes_of(name.strip())
    if (number := numbers.get(fold(scope.own_name(name.strip()) if is_divided else name.strip()))) is None:
        if (quantity := scope.inputs.get(fold(name.strip()))) and field in (None, "unit"):
            return _of_quantity(scope, quantity, name, labels, field, may_span)
        return _end_of_axis(scope, outputs, name, field)
    return _of_result(scope, outputs[number], number, name, labels, field, may_span)


def _of_result(
    scope: Scope, output: Output, number: int, name: Text, labels: Text | None, field: Text | None, may_span: bool
) -> Meaning:
    if field is not None and field not in _FIELDS:
        message = f"a result has no `{field}`"
        raise error("statement", field, message, f"It has {listing(_FIELDS)}.", correcting(field, _FIELDS))
    if field is not None and field == "decision" and not output.requirement:
        raise error("statement", field, f"`{output.name}` has no requirement", "Give it one, or remove this slot.")
    if may_span and output.axes and labels is None and field is None:
        return Meaning([Slot(number, at, "") for at in _ends_of(output).values()], output)
    element = 0 if field == "unit" and labels is None else _element(scope, output, name, labels)
    return Meaning([Slot(number, element, str(field or ""))], output, str(field or ""))


def _values_of(subject: Output | Input) -> list[float]:
    if subject.node.estimate.shape[-1] > 1:
        raise OneCaseAtATime
    values: list[float] = flat(subject.node.estimate, subject.axes)[:, 0].tolist()
    return values


def _ends_of(subject: Output | Input) -> dict[float, int]:
    """The least and the greatest value, each with its element."""
    values = _values_of(subject)
    return {end: values.index(end) for end in (min(values), max(values))}


def _of_quantity(
    scope: Scope, quantity: Input, name: Text, labels: Text | None, field: Text | None, may_span: bool
) -> Meaning:
    if field:
        return Meaning([quantity.unit.text], quantity, "unit")
    if may_span and labels is None:
        ends = _ends_of(quantity)
    else:
        at = _element(scope, quantity, name, labels)
        ends = {_values_of(quantity)[at]: at}
    if is_date(quantity.unit):
        return Meaning([*map(date_text, ends)], quantity, "date")
    return Meaning([Label(f"{_digits(quantity, at, value, name):f}") for value, at in ends.items()], quantity)


def _digits(quantity: Input, element: int, value: float, name: Text) -> Decimal:
    """As they were typed. Only a result has a rule for those of any other long number."""
    typed = quantity.typed()[element] if quantity.typed else ()
    known = [digits for each in typed if (digits := each.digits(quantity.unit, quantity.unit)) is not None]
    if known and len(known) == len(typed):
        return mean_digits(known, value) if quantity.has_readings else known[0]
    if Decimal(f"{value:.14g}") == (short := Decimal(f"{value + 0.0:.9g}")):
        return short
    if quantity.unit.kind in OFFSET_SCALES:  # such as `celsius(72 °F)`
        return Decimal(f"{value:.2f}")
    raise error("statement", name, f"`{name}` has no typed digits, and is not a result", "Add it to the results.")


def _end_of_axis(scope: Scope, outputs: Sequence[Output], name: Text, field: Text | None) -> Meaning:
    """What is no result must be the first or the last label of an axis."""
    axis = next((axis for axis in scope.origins if fold(axis.name) == fold(name)), None)
    if axis and field in _ENDS:
        label = str(axis.labels[_ENDS[field]])
        return Meaning([label if axis.numbers is None else Label(label)], axis)
    if axis:
        raise error("statement", field or name, f"`{name}` is an axis", f"A slot takes its {listing(_ENDS)} label.")
    if (sections := scope.scopes_of(name)) != [scope]:
        copies = listing(each.own_name(name) for each in sections)
        raise error("statement", name, f"each section has its own `{name}`", f"Name one of {copies}.")
    if field in _ENDS:
        raise error("statement", name, f"`{name}` is no axis, so it has no `{field}`", "Name an element by its label.")
    if fold(name) in scope.kinds:
        raise error("statement", name, f"`{name}` is not a result", "Add it to the results.")
    known = list(dict.fromkeys(each.name for part in (outputs, scope.inputs.values()) for each in part))
    raise error("unknown-name", name, f"`{name}` is not a result", did_you_mean(name, known), correcting(name, known))


def _element(scope: Scope, output: Output | Input, name: Text, labels: Text | None) -> int:
    typed = [] if labels is None else [labels] if len(output.axes) == 1 else labels.split(",")
    if len(typed) != len(output.axes):
        axes = listing(axis.name for axis in output.axes)
        message = f"`{output.name}` runs over {axes}" if axes else f"`{output.name}` is not an array"
        suggestion = "Name one element, with its labels in square brackets." if axes else "Remove the labels."
        raise error("statement", labels or name, message, suggestion)

    def place_on(axis: Axis, text: str) -> int | None:
        return LabelIndex(axis, scope.dialect).find(_label(axis, text))

    element = 0
    ordered = in_axis_order(typed, output.axes, lambda axis, text: place_on(axis, text) is not None)
    for axis, each in zip(output.axes, ordered):
        if (at := place_on(axis, each)) is None:
            message = f"`{axis.name}` has no label `{_label(axis, each)}`"
            raise error("axis", labels or name, message, f"It has {listing(axis.labels, 24)}.")
        element = element * axis.size + at
    return element


def _label(axis: Axis, text: str) -> str:
    return re.sub(rf"^\s*{re.escape(axis.name)}\s*=", "", text).strip().strip("\"'")


def is_followed_by_unit(scope: Scope, meaning: Meaning, text: Text, start: int) -> bool:
    """A slot is never converted, so another unit of the same kind behind it is refused."""
    found, (_, subject, field) = _UNIT_AFTER.match(text, start), meaning
    if field not in _VALUES + _SIZES or not found or (found["more"] and found["unit"] in _ALSO_WORDS):
        return False
    word, own = piece(text, *found.span("unit")), subject.unit
    typed = try_unit(word, word, scope.dialect.units)
    if typed is None or not typed.factors or typed.dimension != own.dimension:
        return False
    if typed.scale != own.scale or (field in _VALUES and _has_other_zero(scope, subject, typed)):
        message = (
            f"this says `{word}`, but `{subject.name}` is stated as {own.described()}, and a slot is not converted"
        )
        propose = replacing(word, {"in the unit of the result": own.text})
        raise error("statement", word, message, "Correct the text, or give the result this unit.", propose)
    return True


def _has_other_zero(scope: Scope, subject: Output | Input | Axis, typed: Unit) -> bool:
    own = subject.unit
    term = subject.term if isinstance(subject, Output) else scope.terms[fold(subject.name)]
    is_on_scale = own.kind in OFFSET_SCALES if isinstance(term, Axis) else term.on_offset_scale
    if is_on_scale and typed.kind != own.kind:
        return True
    return bool(typed.reference and own.reference) and typed.reference != own.reference
