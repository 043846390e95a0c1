"""The distribution that `coverage.distribution` assumes for one result, in units of its u."""

import math
from collections.abc import Iterator, Sequence
from functools import partial
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, Proposal, error
from budgetkit.engines.linear import Linearised
from budgetkit.model.model import Output
from budgetkit.model.nodes import element_name
from budgetkit.results.coverage.contributions import Contribution, contributions, shift_of
from budgetkit.stats.convolution import NORMAL, RECTANGLE, Convolution, ErrorShape, Summand, sum_of

MINOR = 0.3  # EA-4/02, S9.14: terms below this share of the dominant one do not change its shape
_MINOR_BESIDE_TWO = 0.35  # EA-4/02, S11, takes a trapezoid where the others are 0.34 of it


class Assumed(NamedTuple):
    """`law` is the distribution of the error over u. `dominant` names the rows that give it its shape.

    `others` is the size of all other terms over that of the dominant ones. `beta` is that of a trapezoid.
    """

    law: Convolution
    dominant: tuple[str, ...] = ()
    others: float = 0.0
    beta: float = math.nan

    @property
    def dominates(self) -> bool:
        return self.others <= (MINOR if len(self.dominant) < 2 else _MINOR_BESIDE_TWO) * (1 + 1e-9)


def _alone(shape: ErrorShape) -> Convolution:
    return sum_of([Summand(shape, 1.0)])


def _of_rectangles(found: Sequence[Contribution], count: int, u: float, shift: float, probability: float) -> Assumed:
    """The rectangle of the largest one (EA-4/02, S9.14), or the trapezoid of the largest two (S10.13).

    Among the others, a t counts with the width of its interval, which few readings make much larger than its u.
    """
    dominant = [each for each in found if each.shape == RECTANGLE and each.t][:count]
    sizes = [abs(each.t) for each in dominant]
    rest = u**2 - sum(size**2 for size in sizes) + shift**2
    for shape, t, *_ in found:
        if shape and shape.name == "t":
            rest += t**2 * ((shape.half_width(probability) / NORMAL.half_width(probability)) ** 2 - 1)
    others = math.sqrt(max(0.0, rest)) / math.hypot(*sizes) if sizes else math.inf
    names = tuple(each.name for each in dominant)
    if len(sizes) < 2:
        return Assumed(_alone(RECTANGLE), names, others, 1.0 if count == 2 else math.nan)
    beta = (sizes[0] - sizes[1]) / (sizes[0] + sizes[1])
    return Assumed(_alone(ErrorShape("trapezoidal", beta)), names, others, beta)


def restating(output: Output, *distributions: str | None) -> Iterator[Proposal]:
    """Proposals for another `distribution`. None removes the key."""
    from budgetkit.document.editing import set_keys

    for name in distributions:
        title = f"Take k from the {name} distribution" if name else "Take k from the normal or t distribution"
        if output.coverage_span:
            yield Proposal(title, set_keys(output.coverage_span, {"distribution": name}))


def _refusal(output: Output, message: str, suggestion: str, *instead: str | None) -> BudgetError:
    place = output.coverage_span or output.span
    return error("coverage", place, message, suggestion, partial(restating, output, *instead))


def assumed(output: Output, distribution: str, terms: Linearised, u: float, at: tuple[int, int]) -> Assumed:
    """For the element and the case `at`, whose standard uncertainty is `u`."""
    if not u > 0:
        return Assumed(_alone(NORMAL if distribution == "convolved" else RECTANGLE))
    found, shift = contributions(terms, *at), shift_of(terms, *at)
    name = element_name(output.name, output.axes, at[0])
    if distribution != "convolved":
        count = 1 if distribution == "rectangular" else 2
        shape = _of_rectangles(found, count, u, shift, output.coverage.probability)
        if count == 2 and not shape.dominant:
            message = f"`{name}` has no independent rectangular contribution, so there is no trapezoid"
            raise _refusal(output, message, "Choose another `distribution`, or remove it.", "convolved", None)
        return shape
    unknown = [each for each in found if each.shape is None]
    if math.hypot(*(each.gross for each in unknown)) > MINOR * u:
        message = (
            f"`{name}` cannot be convolved: `{unknown[0].name}` is correlated with other inputs, "
            "and r does not tell the distribution of their sum unless all are normal"
        )
        suggestion = (
            "Give their common cause a quantity of its own. Or remove `distribution`, and let Monte Carlo check or "
            "state the interval."
        )
        raise _refusal(output, message, suggestion, None)
    return Assumed(sum_of([Summand(each.shape or NORMAL, each.t / u) for each in found], shift / u))
