"""Which keys of a component go together, and the distribution that they stand for."""

import math
from collections.abc import Iterator
from typing import Any

import numpy as np

from budgetkit.compile.cases import in_some_element
from budgetkit.diagnostics import BudgetError, Proposal, Propose, advising, error, listing
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar, Seq
from budgetkit.patterns import regex
from budgetkit.stats.arrays import Array
from budgetkit.stats.distributions import CIRCULAR, DISTRIBUTIONS

WIDTHS = ("half_width", "limits", "plus", "resolution", "radius")
NAMED_K = regex(r"[kK] ?= ?(?=\S)")
_SHAPE_KEYS = {"trapezoidal": "beta", "curvilinear-trapezoidal": "inexact"}
_ROUNDED = 0.005  # 1.73 and 1.41 are √3 and √2 to within this
# For a half-width, and for a whole width (JCGM 100, 4.3.7 and 4.3.9).
_SQUARES = {"rectangular": (3, 12), "triangular": (6, 24), "arcsine": (2, 8)}

Reading = tuple[str, str, dict[str, Any]]  # a title, the new key of the size, and keys to set or remove


def conflict(place: Any, message: str, suggestion: str, propose: Propose | None = None) -> BudgetError:
    return error("conflict", place.span, message, suggestion, propose)


def rewording(part: schema.ComponentKeys, key: str, *readings: Reading) -> Propose:
    """Proposals that rename the key of the size, which keeps its place and its text, and set other keys."""

    def propose() -> Iterator[Proposal]:
        from budgetkit.document.editing import YamlText, edits_between

        source = part.span.source
        try:
            original = YamlText(source, shared=True)
            path = original.path_of(part.span)
            for title, new_key, keys in readings:
                text = original if new_key == key else original.after(original.rename([*path, key], new_key))
                text = text.after(text.update(path, keys))
                if edits := edits_between(source, text.source.text):
                    yield Proposal(title, edits)
        except BudgetError:  # the component comes from an option
            return

    return propose


def limits_of(limits: Seq) -> list[Any]:
    if len(limits) != 2:
        raise error("shape", limits.span, "`limits` has two entries", "Give the lowest value and the highest.")
    return list(limits)


def size_key(part: schema.ComponentKeys) -> str:
    """The key that states the size. A distribution that needs none has no key."""
    if (part.plus is None) != (part.minus is None):
        given, absent = ("minus", "plus") if part.plus is None else ("plus", "minus")
        readings: list[Reading] = [
            ("the other side is zero", given, {absent: 0}),
            ("both sides are alike", "half_width", {}),
        ]
        message = "`plus` and `minus` go together"
        raise error("missing", part.span, message, "Add the other one; it may be 0.", rewording(part, given, *readings))
    keys = [key for key in schema.SIZES if key != "minus" and getattr(part, key) is not None]
    if len(keys) > 1:
        raise conflict(part, f"a component has one size, and this one has {listing(keys)}", "Make two components.")
    if not keys and part.distribution not in ("exponential", "poisson"):
        suggestion = "Add `standard`, `expanded`, `half_width`, `limits`, `resolution`, `readings` or `size`."
        raise error("missing", part.span, "this component has no size", suggestion)
    return keys[0] if keys else ""


def has_dof(part: schema.ComponentKeys) -> bool:
    return part.dof is not None or part.reliability is not None or part.readings is not None


def distribution_of(part: schema.ComponentKeys, key: str, implied: str = "") -> str:
    """`implied` is the distribution that a `divisor` stands for."""
    usual = implied or ("rectangular" if key in WIDTHS else "t" if has_dof(part) else "normal")
    name = str(part.distribution or usual)
    if key in WIDTHS and not DISTRIBUTIONS[name].divisor:
        readings: list[Reading] = [("any value within it is as likely", key, {"distribution": "rectangular"})]
        if key == "half_width":
            expanded = [(f"it is an expanded uncertainty with k = {k}", "expanded", {"k": k}) for k in (2, 3)]
            readings = [*expanded, ("it is a standard uncertainty", "standard", {}), *readings]
        sentence = "Write {}, or {} with its {}, or choose a distribution that has limits."
        suggestion = advising(sentence, "standard", "expanded", "k")
        message = f"a {name} distribution has no limits, so it has no `{key}`"
        raise conflict(part, message, suggestion, rewording(part, key, *readings))
    if name == "t" and not has_dof(part):
        suggestion = "Add `dof`. For the scatter of n readings it is n − 1."
        raise error("missing", part.span, "a t distribution needs `dof`", suggestion)
    for owner, shape in _SHAPE_KEYS.items():
        if (name == owner) != (getattr(part, shape) is not None):
            code = "missing" if name == owner else "conflict"
            raise error(code, part.span, f"`{shape}` and `distribution: {owner}` go together", "Give both or neither.")
    return name


def check_divisor_keys(part: schema.ComponentKeys, key: str) -> None:
    if key == "size" and part.divisor is None:
        readings: list[Reading] = [
            ("it is the half-width of limits", "half_width", {}),
            ("it is a standard uncertainty", "standard", {}),
            ("it is an expanded uncertainty with k = 2", "expanded", {"k": 2}),
        ]
        readings = [("it is an expanded uncertainty", "expanded", {})] if part.k or part.probability else readings
        suggestion = "Add the `divisor`, or use the key that says what kind of size this is."
        raise error("missing", part.span, "`size` needs its `divisor`", suggestion, rewording(part, key, *readings))
    if key != "size" and part.divisor is not None:
        readings = [("the size is divided by the divisor", "size", {"k": None, "probability": None})]
        if key in ("", "limits", "plus", "readings"):
            readings = []
        readings.append((f"`{key}` says it all", key, {"divisor": None}))
        message = "`divisor` goes with `size`: each other kind of size has its own"
        raise conflict(part.divisor, message, "Remove one of them.", rewording(part, key, *readings))


def check_options(part: schema.ComponentKeys, key: str, distribution: str) -> None:
    _check_coverage(part, key, distribution)
    if (part.dof is not None) + (part.reliability is not None) + (key == "readings") > 1:
        raise conflict(part, "the degrees of freedom are given twice", "Keep one of `dof`, `reliability`, `readings`.")
    if key == "readings" and part.n is None:
        readings: list[Reading] = [("the value is one reading", key, {"n": 1})]
        if isinstance(part.readings, Seq) and all(isinstance(item, Scalar) for item in part.readings):
            readings.append((f"the value is a mean of {len(part.readings)}", key, {"n": len(part.readings)}))
        message, suggestion = (
            "`readings` in a component needs `n`",
            "Add `n`: the number of readings in the value.",
        )
        raise error("missing", part.span, message, suggestion, rewording(part, key, *readings))
    if key == "limits" and (part.sensitivity is not None or part.n is not None):
        raise conflict(part, "`limits` are those of the quantity itself", "Use `half_width` with `sensitivity` or `n`.")
    if DISTRIBUTIONS[distribution].positive and part.sensitivity is not None:
        raise conflict(part, f"a {distribution} distribution is that of the quantity itself", "Remove `sensitivity`.")


def check_radius(part: schema.ComponentKeys, key: str, distribution: str) -> None:
    if key == "radius" and distribution not in CIRCULAR:
        readings: list[Reading] = [
            ("the magnitude is known", key, {"distribution": "ring"}),
            ("the magnitude is at most this", key, {"distribution": "disc"}),
        ]
        message, suggestion = "`radius` goes with `ring` or `disc`", "Add one of them as the `distribution`."
        raise conflict(part, message, suggestion, rewording(part, key, *readings))
    if key != "radius" and distribution in CIRCULAR:
        propose = rewording(part, key, ("it is the radius", "radius", {})) if key == "half_width" else None
        raise conflict(part, f"the size of a {distribution} is its `radius`", "It is for a complex quantity.", propose)
    if key == "radius" and (part.n is not None or has_dof(part)):
        raise conflict(part, "a `radius` takes no `n`, `dof` or `reliability`", "Remove it.")


def _check_coverage(part: schema.ComponentKeys, key: str, distribution: str) -> None:
    factors = [factor for factor in (part.k, part.probability) if factor is not None]
    neither = {"k": None, "probability": None}
    if key == "expanded" and not factors:
        readings: list[Reading] = [
            ("k is 2, as on most certificates", key, {"k": 2}),
            ("it covers 95 %", key, {"probability": "95 %"}),
            ("k is 3", key, {"k": 3}),
            ("it is the half-width of limits", "half_width", {}),
        ]
        message = "`expanded` needs its coverage factor"
        suggestion = "Add the k from the certificate, such as `k: 2`, or `probability: 95 %`."
        raise error("missing", part.span, message, suggestion, rewording(part, key, *readings))
    if factors and key != "expanded":
        readings = [("it is an expanded uncertainty", "expanded", {"divisor": None})]
        if key not in ("standard", "half_width", "size"):
            readings = []
        readings = [*readings, (f"`{key}` is right", key, neither)]
        message = "`k` and `probability` go with `expanded`"
        suggestion = advising("Write {}, or remove this.", "expanded")
        raise conflict(factors[0], message, suggestion, rewording(part, key, *readings))
    if len(factors) > 1:
        propose = rewording(part, key, ("k was used", key, {"probability": None}))
        raise conflict(factors[1], "`k` and `probability` are both given", "Keep `k`: it is what was used.", propose)
    if part.probability and distribution not in ("normal", "t"):
        message = f"`probability` gives k for a normal or t distribution, not a {distribution} one"
        raise conflict(part.probability, message, "Give `k`, or the `half_width`.")


def items_of(stated: Any) -> Iterator[Scalar]:
    """The texts of a field, however its lists are nested."""
    if isinstance(stated, Scalar):
        yield stated
    elif isinstance(stated, Seq):
        yield from (found for item in stated for found in items_of(item))


def is_near(divisor: Array, wanted: Array | float) -> Array:
    return np.abs(divisor / wanted - 1) <= _ROUNDED


def implied_distributions(part: schema.ComponentKeys, divisor: Array) -> dict[str, Array]:
    """The distributions with limits that the divisors stand for, each with its elements. No name stands for none.

    In a type A row the divisor is the root of a count.
    """
    is_named_k = any(NAMED_K.match(text) and "6" not in text for text in items_of(part.divisor))  # k=2.45, not k=√6
    found, is_left = {}, np.ones(divisor.shape, bool)
    for name, squares in _SQUARES.items():
        may_be_t_factor = (has_dof(part) or (is_named_k and name == "triangular")) and name != "rectangular"
        if part.type != "A" and not may_be_t_factor:
            found[name] = np.logical_or(*(is_near(divisor, math.sqrt(square)) for square in squares))
            is_left &= ~found[name]
    return {name: where for name, where in {"": is_left, **found}.items() if in_some_element(where)}
