"""Signs in a size or a limit: one that `value` has lost, one that takes away from a size, and the ± of a step."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from budgetkit.build.sizes.addends import addends, names_in
from budgetkit.build.sizes.bases import evaluated
from budgetkit.build.sizes.facts import AddedComponent, SizeFormula, UnsignedFormula
from budgetkit.build.sizes.keys import items_of, rewording
from budgetkit.build.sizes.owner import Owner, enclosed
from budgetkit.compile.cases import in_some_element
from budgetkit.diagnostics import BudgetError, Diagnostic, Edit, Proposal, doubt, shortened
from budgetkit.formula.syntax import Call, Expression, InUnits, Literal, Name, Product, Sum, children, free_names, walk
from budgetkit.formula.units import TEMPERATURE
from budgetkit.patterns import regex

_SELECTING_ARGUMENT = {"where": 0, "interp": 1, "spline": 1}
_SIGN = regex(r"(?:±|\+\s?/\s?[-−]|\+-)\s*")


def lost_sign(fact: UnsignedFormula) -> Diagnostic | None:
    """`0.15 + 0.002 * value` is smaller with the sign, and is meant without it. `abs(value - 23)` is larger."""
    owner, expression = fact.owner, fact.expression
    if "value" not in names_in(expression) or not _may_be_negative(owner):
        return None
    try:
        with owner.scope.diagnostics.aside() as said:
            signed = evaluated(owner, expression, keeps_sign=True)
    except BudgetError:
        return None
    leaves_table = any(found.code == "outside-table" for found in said.warnings)
    has_no_polarity = owner.unit.dimension == TEMPERATURE or owner.unit.kind == "level"
    if leaves_table and not has_no_polarity:  # a table of positive points serves both polarities
        return None
    with_sign, without = np.abs(signed.node.estimate), np.abs(fact.term.node.estimate)
    differs = ~np.isclose(with_sign, without, 1e-9, 0)
    selecting = set(_selecting_calls(expression)) - (set() if has_no_polarity else {"where"})
    needs_sign = bool(selecting) or _is_shifted(expression)
    if not in_some_element(differs & ((with_sign > without) | needs_sign)):
        return None
    return _doubt_lost_sign(owner, expression)


def _may_be_negative(owner: Owner) -> bool:
    """A temperature in K or °F may be negative on the scale that the formula takes."""
    is_convertible = owner.unit.dimension == TEMPERATURE and owner.unit.kind != "celsius"
    return is_convertible or bool((owner.estimate < 0).any())


def _selecting_calls(expression: Expression) -> Iterator[str]:
    """The functions by which `value` picks a branch, or a place in a table."""
    for call in walk(expression):
        if not isinstance(call, Call) or call.function.name not in _SELECTING_ARGUMENT:
            continue
        at = _SELECTING_ARGUMENT[call.function.name]
        if any(map(_has_plain_value, call.arguments[at : at + 1])):
            yield call.function.name


def _is_shifted(expression: Expression) -> bool:
    """As in `value + 70`, the distance from another zero."""
    sums = [part for part in walk(expression) if isinstance(part, Sum) and len(part.terms) > 1]
    return any(isinstance(term, Name) and term.name == "value" for each in sums for _, term in each.terms)


def _has_plain_value(expression: Expression) -> bool:
    match expression:
        case Name("value"):
            return True
        case Call(Name("abs"), (Name(),)):
            return False
    return any(map(_has_plain_value, children(expression)))


def _doubt_lost_sign(owner: Owner, expression: Expression) -> Diagnostic:
    places = [name.span for name in free_names(expression) if name.name == "value"]
    converted = (expression.numbers_in or ()) if isinstance(expression, InUnits) else ()
    keys = [key.span for key in converted if key == "value"]

    def propose() -> Iterator[Proposal]:
        yield Proposal("the sign counts", [Edit(place, str(owner.name)) for place in [*places, *keys]])
        yield Proposal("the absolute value is meant", [Edit(place, "abs(value)") for place in places])

    message = f"`value` is the absolute value of `{owner.name}`, but this formula seems to want its sign"
    suggestion = "The name of a quantity keeps its sign."
    return doubt("sign-of-value", places[0], message, suggestion, propose)


def negative_term(fact: SizeFormula) -> Diagnostic | None:
    if not (found := negative_readings(fact.owner, fact.expression)):
        return None

    def propose() -> Iterator[Proposal]:
        yield by_magnitude(found)
        yield Proposal("its sign counts", [edit for f in found for edit in _signed_on_purpose(f)])

    message = f"`{shortened(found[0].span.text)}` is negative, so its term makes this size smaller"
    suggestion = "A data sheet means the magnitude of a reading."
    return doubt("negative-term", found[0].span, message, suggestion, propose)


def negative_readings(owner: Owner, expression: Expression) -> list[Expression]:
    """The factors by whose sign a share takes away from the other terms."""
    found = []
    for product in _added_products(expression.formula if isinstance(expression, InUnits) else expression):
        if not _is_negative_somewhere(owner, product, expression):
            continue
        signed = [
            factor
            for exponent, factor in product.factors
            if exponent > 0 and names_in(factor) and not (isinstance(factor, Sum) and len(factor.terms) == 1)
        ]
        negative = [factor for factor in signed if _is_negative_somewhere(owner, factor, expression)]
        is_share = any(isinstance(factor, Literal) for _, factor in product.factors) or any(
            names_in(factor) and not _is_negative_somewhere(owner, factor, expression) and _is_ratio(owner, factor)
            for factor in signed
        )
        if is_share:
            found += negative
    return found


def _added_products(expression: Expression) -> Iterator[Product]:
    """The products that are added to other terms, or that compete with them."""
    terms = {id(term) for term in addends(expression)}
    for part in walk(expression):
        added: list[Expression] = []
        if isinstance(part, Sum) and len(part.terms) > 1:
            added = [term for sign, term in part.terms if sign > 0]
        elif isinstance(part, Call) and part.function.name.lower() == "max":
            added = list(part.arguments)
        yield from (term for term in added if isinstance(term, Product) and id(term) in terms)


def _is_negative_somewhere(owner: Owner, part: Expression, whole: Expression) -> bool:
    with suppress(BudgetError):  # a part need not have a meaning of its own
        stated = whole._replace(formula=part, unit=None, is_difference=False) if isinstance(whole, InUnits) else part
        return in_some_element(evaluated(owner, stated).node.estimate < 0)
    return False


def _is_ratio(owner: Owner, factor: Expression) -> bool:
    with suppress(BudgetError):
        return isinstance(factor, Name) and evaluated(owner, factor).unit.kind == "ratio"
    return False


def by_magnitude(factors: list[Expression]) -> Proposal:
    return Proposal("its magnitude counts", [edit for part in factors for edit in enclosed(part.span, "abs(", ")")])


def _signed_on_purpose(factor: Expression) -> list[Edit]:
    """A factor with a minus of its own is not doubted, so two of them keep its sign."""
    return enclosed(factor.span, "-(-", ")") if isinstance(factor, Name) else enclosed(factor.span, "-(-(", "))")


def signed_resolution(fact: AddedComponent) -> Diagnostic | None:
    """A step has no sign. With one, it is most likely half the step."""
    signed = [(item, sign) for item in items_of(fact.part.resolution) if (sign := _SIGN.match(item))]
    if not signed:
        return None

    def propose() -> Iterator[Proposal]:
        yield from rewording(fact.part, "resolution", ("it is half a step", "half_width", {}))()
        yield Proposal("it is the whole step", [Edit(item.part(0, sign.end()), "") for item, sign in signed])

    message = "this is taken as the whole step of the display, but its ± suggests half a step"
    return doubt("resolution-sign", signed[0][0], message, "A resolution has no sign.", propose)
