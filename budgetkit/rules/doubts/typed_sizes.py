"""What the rules about typed sizes share: the number, the words beside it, and ways to write it again."""

from collections.abc import Iterator
from typing import Any

from budgetkit.build.sizes.facts import AddedComponent
from budgetkit.build.sizes.keys import Reading, rewording
from budgetkit.diagnostics import Proposal
from budgetkit.document.nodes import Scalar
from budgetkit.formula.fields import Amount
from budgetkit.patterns import regex

CONVERTED = regex(r"(?i)divided|convert|\bhal[fvb]|÷|/ ?(?:[23k]\b|√|sqrt)|geteilt|umgerechnet|divisé|moitié|demi")
_SAID_ALREADY = "converted already"


def typed_size(fact: AddedComponent) -> tuple[Scalar, Amount] | None:
    """A formula shows that its author has thought about the kind."""
    stated = getattr(fact.part, fact.key) if fact.key in ("standard", "expanded", "half_width") else None
    field = fact.owner.scope.field(stated, True) if isinstance(stated, Scalar) else None
    return (stated, field) if isinstance(stated, Scalar) and isinstance(field, Amount) and field.value else None


def is_short(fact: AddedComponent) -> bool:
    declared = fact.owner.declared
    return bool(declared and declared.uncertainty is fact.part.standard)


def words_of(fact: AddedComponent) -> str:
    part, declared = fact.part, fact.owner.declared
    is_alone = declared and len(declared.components()) == 1 and not part.source
    texts = [part.name, part.description, part.source, declared.source if declared and is_alone else None]
    return " ; ".join(filter(None, texts))


def with_k_of(k: float) -> Reading:
    others: dict[str, Any] = {"probability": None, "distribution": None}
    if k == 1:
        return "it is a standard uncertainty", "standard", {"k": None, **others}
    return f"it is an expanded uncertainty with k = {k:g}", "expanded", {"k": int(k) if k == int(k) else k, **others}


def rewritten(fact: AddedComponent, typed: Scalar, reading: Reading) -> Iterator[Proposal]:
    from budgetkit.document.editing import set_keys

    title, key, keys = reading
    if is_short(fact) and fact.owner.declared:
        stated = {name: value for name, value in keys.items() if value is not None}
        yield Proposal(title, set_keys(fact.owner.declared.span, {"uncertainty": {key: str(typed), **stated}}))
    else:
        yield from rewording(fact.part, fact.key, reading)()


def as_it_stands(fact: AddedComponent, typed: Scalar) -> Iterator[Proposal]:
    description = ", ".join(filter(None, [fact.part.description, _SAID_ALREADY]))
    return rewritten(fact, typed, (f"it is {_SAID_ALREADY}", fact.key, {"description": description}))
