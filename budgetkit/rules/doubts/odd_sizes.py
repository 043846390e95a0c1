"""A size that does not fit the numbers beside it: its k, the digits of its value, or its readings."""

from collections.abc import Iterator
from decimal import Decimal

import numpy as np

from budgetkit.build.sizes.facts import AddedComponent
from budgetkit.build.sizes.owner import appended, written
from budgetkit.diagnostics import Diagnostic, Edit, Proposal, doubt
from budgetkit.document.nodes import Scalar, Varying
from budgetkit.formula.fields import Amount
from budgetkit.formula.prefixes import readable
from budgetkit.model.nodes import OneCaseAtATime
from budgetkit.model.typed import TypedNumber
from budgetkit.rules.doubts.typed_sizes import rewritten, typed_size

_LEAST_EXCESS = 100  # of U over the distance of a certificate's value from its nominal one
_MOST_TYPED_DIGITS = 11  # a number with more was worked out
_LEAST_STEPS_IN_ONE = 10  # of a resolution, over the range of the readings


def _typed_numbers(fact: AddedComponent) -> list[TypedNumber]:
    """The value or the readings of a single quantity."""
    quantity = fact.component.quantity
    if quantity.axes or not quantity.typed or fact.part.sensitivity is not None:
        return []
    return list(quantity.typed()[0])


def _for_one_case(fact: AddedComponent) -> None:
    if fact.owner.estimate.shape[-1] > 1 or fact.component.u.shape[-1] > 1:
        raise OneCaseAtATime


def small_k(fact: AddedComponent) -> Diagnostic | None:
    """No certificate states a U that is smaller than its u."""
    k, divisor = fact.part.k, fact.component.divisor
    if fact.key != "expanded" or not isinstance(k, Scalar) or fact.part.n is not None or not (divisor < 1).any():
        return None
    if isinstance(k, Varying):
        raise OneCaseAtATime
    if not (found := typed_size(fact)):
        return None
    typed, amount = found

    def propose() -> Iterator[Proposal]:
        if 1 <= amount.value <= 4:
            swapped = [
                Edit(typed.span, written(float(divisor.min()), amount.unit)),
                Edit(k.span, written(amount.value)),
            ]
            yield Proposal("U and k have changed places", swapped)
        yield Proposal("k is 2", [Edit(k.span, "2")])
        yield from rewritten(fact, typed, ("it is a divisor", "size", {"k": None, "divisor": str(k)}))

    return doubt("odd-size", k, "this `k` is below 1, so u is larger than U", "Check it against its source.", propose)


def _distance_from_nominal(value: float) -> float:
    """0.0003 for 50.0003. It is 0 for a round value, and for one that was not typed."""
    is_typed = len(Decimal(repr(value)).as_tuple().digits) <= _MOST_TYPED_DIGITS
    return abs(value - float(f"{value:.3g}")) if is_typed else 0.0


def coarse_certificate(fact: AddedComponent) -> Diagnostic | None:
    """A certificate that gives 50.0003 mm has no U of 0.8 mm."""
    if fact.key != "expanded" or not (found := typed_size(fact)) or fact.component.quantity.has_readings:
        return None
    (typed, amount), own, values = found, fact.owner.unit, fact.owner.estimate.ravel()
    if fact.owner.axes or not own.dimension or (amount.unit and not amount.unit.same_as(own)):
        return None
    distances = np.array([_distance_from_nominal(value) for value in values.tolist()])
    expanded = (fact.component.u * fact.component.divisor).ravel()
    if not ((distances > 0) & (expanded > _LEAST_EXCESS * distances) & (distances < 1e-4 * np.abs(values))).any():
        return None
    _for_one_case(fact)
    if len(numbers := _typed_numbers(fact)) != 1 or not expanded[0] > 1000 * numbers[0].last_digit:
        return None

    def propose() -> Iterator[Proposal]:
        finer = (readable(own, factor * 2) for factor in (1e-3, 1e-6))
        likely = [unit for unit in finer if amount.value * unit.scale / own.scale >= numbers[0].last_digit]
        for unit in (unit for unit in likely if not unit.same_as(own)):
            yield Proposal(f"U is in {unit.text}", [Edit(typed.span, written(amount.value, unit))])
        yield Proposal("U is in ppm", [Edit(typed.span, f"{written(amount.value)} ppm")])
        yield Proposal("U is right, which a formula says", [appended(typed.span, " * 1")])

    message = f"this U is far coarser than the digits of `{fact.owner.name}`"
    return doubt(
        "odd-size", typed, message, "A certificate gives both to the same place. Check the unit of U.", propose
    )


def coarse_resolution(fact: AddedComponent) -> Diagnostic | None:
    """Readings that differ do so by whole steps."""
    typed, readings = fact.part.resolution, _typed_numbers(fact) if fact.key == "resolution" else []
    if len(readings) < 2 or not isinstance(typed, Scalar) or fact.component.unit is not fact.component.quantity.unit:
        return None
    steps = (fact.component.u * fact.component.divisor).ravel()
    width, step = float(np.ptp([each.value for each in readings])), float(steps.max())
    if not 0 < width * _LEAST_STEPS_IN_ONE < step or not isinstance(fact.owner.scope.field(typed, True), Amount):
        return None
    _for_one_case(fact)

    def propose() -> Iterator[Proposal]:
        finest = min(readings, key=lambda each: each.last_digit)
        if finest.last_digit > 0:
            digit = written(finest.last_digit, finest.unit)
            yield Proposal("it is the last digit of the readings", [Edit(typed.span, digit)])
        yield Proposal("it is that of another display, which a formula says", [appended(typed.span, " * 1")])

    message = f"the readings of `{fact.owner.name}` differ by far less than this step"
    return doubt("odd-size", typed, message, "Check its digits and its unit.", propose)
