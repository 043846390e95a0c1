"""The likely reason why the trials of a result differ from its GUM interval."""

import math
from collections.abc import Iterator

import numpy as np

from budgetkit.diagnostics import shortened
from budgetkit.engines.linear import Linearised
from budgetkit.model.inputs import Component
from budgetkit.model.nodes import flat
from budgetkit.model.program import Program
from budgetkit.model.trial_graph import repeated_fits, with_fits_repeated
from budgetkit.results.parts import Cause, Gum, MonteCarlo
from budgetkit.results.propagation import Propagation
from budgetkit.stats.distributions import DISTRIBUTIONS

_TELLING = 0.025  # of U: half of what sets two intervals apart
_MANY_AVERAGED = 3  # the mean of more errors is nearly normal


def _is_linear(terms: Linearised) -> bool:
    return terms.program.is_linear() and not repeated_fits(terms.program)


def _bend(terms: Linearised, element: int, gum: Gum) -> float:
    """How far the model leaves its tangent, at the likeliest inputs that give each end of the GUM interval."""
    errors = np.zeros((terms.errors.count, 2))
    direction = terms.correlated[element] * terms.u[element] / gum.u
    errors[terms.columns[element]] = direction * [gum.k, -gum.k]
    node = with_fits_repeated([terms.node])[terms.node]
    program = terms.program if node is terms.node else Program([node])
    with np.errstate(all="ignore"):
        moved = program.displaced(terms.errors.split(terms.program, errors)).get(node, node.estimate)
    change = flat(moved - terms.node.estimate, terms.axes)[element]
    return float(np.nan_to_num(np.abs(change - [gum.expanded, -gum.expanded]), nan=math.inf).max())


def _shapes(terms: Linearised, element: int) -> Iterator[tuple[float, bool, str]]:
    """For each component that is neither normal nor t: its share, whether it is lopsided, and its largest row."""
    shares = terms.t[element, :, 0] ** 2 / terms.variance[element, 0]
    for component, part in terms.parts:
        is_lopsided = DISTRIBUTIONS[component.distribution].positive or bool(component.shift.any())
        is_bell_shaped = component.distribution in ("normal", "t") or component.averaged.min() > _MANY_AVERAGED
        if (is_lopsided or not is_bell_shaped) and shares[part].any():
            column = terms.columns[element, part][shares[part].argmax()]
            yield float(shares[part].sum()), is_lopsided, component.row_name(int(column) - component.first_column)


def _unseen(propagation: Propagation, element: int) -> Component | None:
    terms, unseen = propagation.terms, propagation.unseen
    return next((c for c, part in terms.parts if unseen[element, part].any()), None) if terms else None


def _differs_in_shape_only(value: float, gum: Gum, trials: MonteCarlo) -> bool:
    """A curved model would move the interval, or change u."""
    is_centred = abs((trials.low + trials.high) / 2 - value) < _TELLING * gum.expanded
    return is_centred and not abs(trials.u - gum.u) > _TELLING * gum.u


def _among_the_inputs(
    propagation: Propagation, terms: Linearised, element: int, gum: Gum, trials: MonteCarlo
) -> tuple[Cause, str] | None:
    shapes, is_linear = sorted(_shapes(terms, element), reverse=True), _is_linear(terms)
    if lopsided := next((name for share, is_lopsided, name in shapes if is_lopsided and share > 0.01), None):
        return "shape", lopsided
    if is_linear and any(slots[found.element == element].any() for found, slots in terms.tied()):
        return "correlation", ""
    if shapes and (is_linear or _differs_in_shape_only(propagation.value.item(element, 0), gum, trials)):
        return "shape", shapes[0][2]
    return None


def likely_cause(propagation: Propagation, element: int, gum: Gum, trials: MonteCarlo) -> tuple[Cause, str]:
    """With the formula, the quantity or the row behind it, where there is one."""
    terms = propagation.terms
    assert terms
    if propagation.cautions:
        return "kink", shortened(propagation.cautions[0][0].span.text)
    if (unseen := _unseen(propagation, element)) and not (propagation.output.second_order and gum.u > 0):
        return "zero-sensitivity", str(unseen.quantity.name)
    is_linear = _is_linear(terms)
    if not is_linear and not (gum.u_first_order > 0 and _bend(terms, element, gum) < _TELLING * gum.expanded):
        return "nonlinear", ""
    fallback: Cause = "unknown" if is_linear else "nonlinear"
    return (gum.u > 0 and _among_the_inputs(propagation, terms, element, gum, trials)) or (fallback, "")
