"""A size whose key may not say what it is: the words beside it name another kind, or it has only a ±."""

import re
from collections.abc import Iterator
from functools import partial

from budgetkit.build.sizes.facts import AddedComponent
from budgetkit.build.sizes.keys import Reading
from budgetkit.build.sizes.owner import appended
from budgetkit.diagnostics import Diagnostic, Proposal, Propose, doubt
from budgetkit.document.nodes import Scalar
from budgetkit.formula.numbers import PLUS_MINUS
from budgetkit.patterns import regex
from budgetkit.rules.doubts.typed_sizes import (
    CONVERTED,
    as_it_stands,
    is_short,
    rewritten,
    typed_size,
    with_k_of,
    words_of,
)

_K = regex(r"(?<![\w.])k ?= ?([1-4](?:[.,][0-9]+)?)(?![0-9])|(?<![\w.,])([123]) ?-?(?:σ|(?i:sigma))(?!\w)")
_EXPANDED = regex(
    r"(?i)expanded(?: unc| U\b|\)|$)|erweiterte mess|erweiterte uns|incertitude élargie|\bU_?95\b"
    r"|\b95 ?% ?(?:conf|cover|CI\b|CL\b|level)"
)
_STANDARD = regex(r"(?i)standard (?:unc|dev)|std\.? ?dev|standardabw|standarduns|écart.type|incertitude.type")
_WHOLE_WIDTH = regex(
    r"(?i)peak[ _-]to[ _-]peak|peak-peak|\bpk?-pk?\b|\b[mµu]?Vpp\b|\b(?:full|total|whole)[ _-]width"
    r"|\bmax ?[-−] ?min\b|spitze[ -]spitze|crête.à.crête"
)
_RELATIVE = regex(r"(?i:\brelative?\b(?! hum| to\b| dens| perm| air)|\brel\. ?(?:s|u|dev))|\bRSD\b|\bCV\b")
_OF_THE_MEAN = regex(r"(?i)(?:deviation|\bs\.?d\.?|uncertainty) of the mean|standard error|des mittelwert")
_SHAPES = {
    "arcsine": regex(r"(?i)\bu.shaped|arcsine"),
    "triangular": regex(r"(?i)triangular|dreieck"),
}
_QUOTED = regex(r"(?:\bU ?[=:]|±) ?([0-9]+(?:[.,][0-9]+)?)")
_NUMBER = regex(r"[0-9]+(?:[.,][0-9]+)?")


def _digits(number: float) -> str:
    """The first two, so that the unit plays no part."""
    return f"{number:.1e}"[:3]


def _quotes_another_size(words: str, size: float, factor: float) -> bool:
    """Then the words tell where the size comes from, as `U = 0.05 g (k = 2)` beside 0.025 g does."""
    words = _K.sub(" ", words)
    quoted, numbers = (
        [_digits(float(text.replace(",", "."))) for text in pattern.findall(words)] for pattern in (_QUOTED, _NUMBER)
    )
    return _digits(size * factor) in numbers or bool(quoted and _digits(size) not in quoted)


def _named_k(words: str) -> tuple[str, float] | None:
    if found := _K.search(words):
        return found[0], float((found[1] or found[2]).replace(",", "."))
    if found := _EXPANDED.search(words):
        return found[0].rstrip(")"), 2
    return (found[0], 1) if (found := _STANDARD.search(words)) else None


def _doubt(fact: AddedComponent, typed: Scalar, said: str, other: Propose, taken: str = "") -> Diagnostic:
    def propose() -> Iterator[Proposal]:
        yield from other()
        yield from as_it_stands(fact, typed)

    with_k = f" with k = {fact.component.divisor.max():.3g}" if fact.key == "expanded" else ""
    taken = taken or f"`{fact.key}`{with_k}"
    message = f"the words beside this size say `{said}`, but it is taken as {taken}"
    return doubt(
        "kind-of-size", typed, message, "Type a size as its source prints it, under the key for its kind.", propose
    )


def _halved(fact: AddedComponent, typed: Scalar) -> Iterator[Proposal]:
    if fact.key == "half_width":
        yield Proposal("it is the whole width", [appended(typed.span, " / 2")])
    else:
        whole = {"divisor": "2 * sqrt(3)"}
        yield from rewritten(fact, typed, ("it is the whole width", "size", whole))


def other_kind(fact: AddedComponent) -> Diagnostic | None:
    if not (words := words_of(fact)) or not (found := typed_size(fact)) or CONVERTED.search(words):
        return None
    (typed, amount), part = found, fact.part
    if fact.key != "expanded" and (width := _WHOLE_WIDTH.search(words)):
        is_halved = _quotes_another_size(words, amount.value, 2 if fact.key == "half_width" else 12**0.5)
        return None if is_halved else _doubt(fact, typed, width[0], partial(_halved, fact, typed))
    if not (named := _named_k(words)) or part.n is not None:
        return None
    (said, k), taken = named, float(fact.component.divisor.max())
    if fact.key == "expanded" and (not _K.search(words) or abs(k / taken - 1) < 0.05 or part.probability):
        return None
    if (fact.key == "standard" and k == 1) or _quotes_another_size(words, amount.value, k / taken):
        return None
    return _doubt(fact, typed, said, partial(rewritten, fact, typed, with_k_of(k)))


def _relative(typed: Scalar) -> Iterator[Proposal]:
    yield Proposal("it is a fraction of the value", [appended(typed.span, " * value")])
    yield Proposal("it is in %", [appended(typed.span, " %")])


def bare_relative(fact: AddedComponent) -> Diagnostic | None:
    """A plain factor near 1 has its relative size as its own."""
    owner, said = fact.owner, _RELATIVE.search(words := words_of(fact))
    if not said or not (found := typed_size(fact)) or found[1].unit or CONVERTED.search(words):
        return None
    if fact.part.sensitivity is not None or owner.unit.kind or not owner.unit.dimension or owner.is_zero:
        return None
    return _doubt(fact, found[0], said[0], partial(_relative, found[0]), f"an amount in `{owner.unit.text}`")


def of_the_mean(fact: AddedComponent) -> Diagnostic | None:
    said = fact.part.n not in (None, "1") and _OF_THE_MEAN.search(words := words_of(fact))
    if not said or not (found := typed_size(fact)) or CONVERTED.search(words):
        return None
    reading: Reading = ("it is that of the mean already, so `n` goes", fact.key, {"n": None})
    return _doubt(fact, found[0], said[0], partial(rewritten, fact, found[0], reading), "that of one reading")


def other_shape(fact: AddedComponent) -> Diagnostic | None:
    """Only where the distribution is rectangular without being named so."""
    part, words = fact.part, words_of(fact)
    typed = getattr(part, fact.key) if fact.key in ("half_width", "size") else None
    if part.distribution or fact.component.distribution != "rectangular" or not isinstance(typed, Scalar):
        return None
    for name, pattern in _SHAPES.items():
        if (said := pattern.search(words)) and not CONVERTED.search(words):
            reading: Reading = (f"it is {name}", "half_width", {"divisor": None, "distribution": name})
            return _doubt(fact, typed, said[0], partial(rewritten, fact, typed, reading), "rectangular")
    return None


def only_a_sign(fact: AddedComponent) -> Diagnostic | None:
    """A standard uncertainty is seldom printed with a ±."""
    typed = fact.part.standard
    if not is_short(fact) or not isinstance(typed, Scalar) or not re.match(PLUS_MINUS, typed):
        return None

    def propose() -> Iterator[Proposal]:
        for reading in (("it is the half-width of limits", "half_width", {}), with_k_of(2), with_k_of(1)):
            yield from rewritten(fact, typed, reading)

    message = "this size is taken as a standard uncertainty, but a ± mostly stands for limits or for an expanded one"
    return doubt("kind-of-size", typed, message, "Say which kind it is.", propose)
