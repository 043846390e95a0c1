"""The characteristic limits of ISO 11929 and DIN 32645. ũ comes from the budget itself, run at other true values."""

import math
import re
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from scipy.optimize import brentq

from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import BudgetError, DiagnosticLog, error
from budgetkit.document.loading import read_tree
from budgetkit.methods import Method
from budgetkit.model.detection import DetectionRule, WantedDetection
from budgetkit.model.nodes import OneCaseAtATime
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.true_values import Assumed, TrueValues
from budgetkit.results.detection import Detection
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.propagation import Propagation
from budgetkit.stats.not_negative import best_estimate
from budgetkit.stats.student import coverage_factor

_MOST_GROWTHS, _GROWTH = 16, 4.0
_JUST_ABOVE = 1e-7
_DIN_FACTOR = 3  # the limit of quantification is so many of its own half-widths
_LIKE_A_COUNT = 0.05
_NEAR, _SMOOTH = 1e-6, 0.01  # over this share of a step, ũ changes by less than that share
_RATE = r"(1|counts?)? ?/ ?(s|min|h)|(s|min|h)(⁻¹|\^-1)|cp[sm]"


class _Root(NamedTuple):
    """`relative_u` is ũ/ỹ at the farthest true value that was tried, if the model has values all the way."""

    value: float
    relative_u: float = math.nan


def with_detection(evaluation: Evaluation, budget: LoadedBudget) -> Evaluation:
    tree = read_tree(budget.path, budget.files, DiagnosticLog())
    again = Rerun(budget.path, budget.files, budget.changes, tree, budget.corrections)
    found = [_with_limits(each, again) if each.output.detection else each for each in evaluation.propagations]
    return replace(evaluation, propagations=found)


def _with_limits(propagation: Propagation, budget: Rerun) -> Propagation:
    """ũ is that of the law of propagation, also where the trials state the result."""
    output = propagation.output
    assert output.detection
    if propagation.cases > 1:
        raise OneCaseAtATime
    method = Method.WORST_CASE if propagation.methods[0] == Method.WORST_CASE else Method.GUM
    each_element = (TrueValues(budget, output, element, method) for element in range(output.size))
    return propagation.amended(detection=[_detection(values, output.detection) for values in each_element])


def _quantile(risk: float, dof: float) -> float:
    return coverage_factor(1 - 2 * risk, dof)


def _detection(values: TrueValues, wanted: WantedDetection) -> Detection:
    zero, slope = values.level_of_zero()
    measured, blank = values.at(values.measured), values.at(zero)
    if not math.isfinite(blank.u + measured.u):
        message = "the law of propagation gives no uncertainty here, so the limits cannot be worked out"
        raise error("detection", wanted.span, message, "Check the model where the result is zero.")
    k_alpha, k_beta = _quantile(wanted.alpha, blank.dof), _quantile(wanted.beta, blank.dof)
    threshold, quantification = k_alpha * blank.u, math.nan
    first_step = (k_alpha + k_beta) * (blank.u or measured.u or abs(slope)) / slope
    above = values.at(higher := values.above(zero, zero + first_step))
    _check_smooth(values, zero, higher, wanted)
    if wanted.rule is DetectionRule.DIN_32645:
        limit, k = _Root((k_alpha + k_beta) * blank.u), _DIN_FACTOR * _quantile(wanted.alpha / 2, blank.dof)
        quantification = _least_root(values, zero, first_step, lambda at: at.value - k * at.u).value
    else:
        limit = _least_root(values, zero, first_step, lambda at: at.value - threshold - k_beta * at.u)
    is_fixed = math.isclose(above.gross_variance, blank.gross_variance, rel_tol=1e-9)
    return Detection(
        threshold,
        limit.value,
        measured.value > threshold,
        *best_estimate(measured.value, measured.u, wanted.gamma),
        quantification=quantification,
        dof=blank.dof,
        relative_u=limit.relative_u,
        counts=math.nan if is_fixed else _counts(zero, blank, higher, above),
        has_fixed_u=is_fixed and _seems_counted(values, measured),
    )


def _least_root(values: TrueValues, zero: float, step: float, excess: Callable[[Assumed], float]) -> _Root:
    """The least true value above zero at which the `excess` stops being negative."""
    low, is_hindered = zero + _JUST_ABOVE * step, False
    try:
        if excess(values.at(low)) >= 0:  # it has no uncertainty at zero
            return _Root(0.0)
        for _ in range(_MOST_GROWTHS):
            high = values.above(low, low + step)
            is_hindered |= high != low + step
            if excess(values.at(high)) >= 0:
                level = brentq(lambda at: excess(values.at(at)), low, high, xtol=1e-9 * abs(step), rtol=1e-12)
                return _Root(values.at(level).value)
            low, step = high, _GROWTH * (high - low)
    except BudgetError:
        return _Root(math.nan)
    last = values.at(low)
    return _Root(math.nan, math.nan if is_hindered else last.u / last.value)


def _check_smooth(values: TrueValues, zero: float, higher: float, wanted: WantedDetection) -> None:
    """At a kink, such as that of `max(net, 0)`, the law of propagation gives a blank the wrong uncertainty."""
    blank, near, above = (values.at(level) for level in (zero, zero + _NEAR * (higher - zero), higher))
    if not (near.value > blank.value and abs(near.u - blank.u) <= _SMOOTH * max(blank.u, above.u)):
        message = f"`{values.output.name}` is not smooth where it is zero, so the limits cannot be worked out"
        raise error("detection", wanted.span, message, "Let the result fall below zero.")


def _counts(zero: float, blank: Assumed, level: float, above: Assumed) -> float:
    """The variance of a count, or of a rate, is proportional to its value. Their ratio is what one count is worth."""
    one = above.gross_variance / level if level > 0 else math.nan
    is_a_count = math.isclose(blank.gross_variance, one * zero, rel_tol=_LIKE_A_COUNT, abs_tol=1e-9 * one**2)
    return max(zero, 0.0) / one if is_a_count else math.nan


def _seems_counted(values: TrueValues, measured: Assumed) -> bool:
    """A rate, the source of an activity, or a whole number with its own root as u. Never what has a scatter."""
    level, gross = values.measured, values.gross
    if any(each.pool or each.origin == "readings" for each in gross.components):
        return False
    is_whole = level > 1 and level == round(level) and not gross.unit.dimension
    is_an_activity = bool(re.search("Bq|Ci", values.output.unit.text) or re.fullmatch(_RATE, gross.unit.text))
    return is_an_activity or (is_whole and math.isclose(measured.gross_variance, level, rel_tol=_LIKE_A_COUNT))
