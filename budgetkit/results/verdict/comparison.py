"""Compares the GUM interval of one result with that of its trials."""

import math

import numpy as np

from budgetkit.diagnostics import BudgetError
from budgetkit.results.coverage.shapes import assumed
from budgetkit.results.parts import Gum, GumCheck, MonteCarlo, Verdict
from budgetkit.results.propagation import Propagation
from budgetkit.results.rounding import numerical_tolerance
from budgetkit.results.verdict import few_readings
from budgetkit.results.verdict.causes import likely_cause

_CLOSE = 0.05  # of U: ends that are nearer than this agree
_LEAST_IN_TAIL = 10  # trials; fewer cannot place the end of an interval


def _has_no_spread(propagation: Propagation, gum: Gum, trials: MonteCarlo) -> bool:
    """What cancels on paper leaves rounding errors in the trials."""
    if gum.u != 0:
        return False
    output = propagation.output
    inputs = [source for node in output.program.nodes[-2:] for source in node.inputs]
    largest = max(float(np.abs(node.estimate).max()) for node in [output.node, *inputs])
    return trials.high - trials.low <= 1e-12 * largest


def _validated(gap: float, tolerance: float, noise: float) -> bool | None:
    """JCGM 101, 8.2. None where the sampling noise leaves it open."""
    if not gap <= tolerance + 3 * noise:
        return False
    return True if gap <= tolerance and 1.5 * noise <= tolerance else None


def _noise_allowance(trials: MonteCarlo, results: int) -> float:
    """What sampling noise could add to a gap: nearly four standard errors, and more among many results.

    With few trials in a tail, the standard error is itself uncertain.
    """
    in_tail = trials.trials * (1 - trials.probability) / 2
    if in_tail < _LEAST_IN_TAIL:
        return math.inf
    return trials.noise * math.sqrt(14 + 2 * math.log(results)) * (1 + 5 / math.sqrt(in_tail))


def convolved_factor(propagation: Propagation, element: int, gum: Gum, trials: MonteCarlo) -> float:
    """The k of the convolution, if it is smaller than the GUM's and agrees with the trials. Otherwise NaN."""
    output, terms, value = propagation.output, propagation.terms, propagation.value.item(element, 0)
    if terms is None or output.coverage.distribution or output.second_order:
        return math.nan
    try:
        k = assumed(output, "convolved", terms, gum.u, (element, 0)).law.half_width(gum.probability)
    except BudgetError:
        return math.nan
    gap = max(abs(value - k * gum.u - trials.low), abs(value + k * gum.u - trials.high))
    return k if k < (1 - _CLOSE / 2) * gum.k and gap <= _CLOSE * k * gum.u else math.nan


def check_gum(propagation: Propagation, element: int, gum: Gum, trials: MonteCarlo) -> GumCheck:
    """Trials that take the tangent of a fit, as the GUM does, can refute its interval but cannot confirm it."""
    assert propagation.monte_carlo
    check = _compared(propagation, element, gum, trials)
    if not (fits := propagation.monte_carlo.summary.unrepeated_fits):
        return check
    if check.verdict == "differs":
        return check._replace(unchecked_fits=fits)
    return check._replace(verdict="fit-not-checked", validated=None, coverage=math.nan, unchecked_fits=fits)


def _compared(propagation: Propagation, element: int, gum: Gum, trials: MonteCarlo) -> GumCheck:
    """The first verdict that holds. A gap that sampling noise could explain is never called `differs`."""
    assert propagation.monte_carlo
    value = propagation.value.item(element, 0)
    low, high = value - gum.expanded, value + gum.expanded
    gap = max(abs(low - trials.low), abs(high - trials.high))
    overhang = max(low - trials.low, trials.high - high)
    scale = gum.u if gum.u > 0 else (trials.high - trials.low) / 4 if math.isnan(trials.u) else trials.u
    tolerance = max(numerical_tolerance(scale, propagation.output.rounding), 1e-14 * abs(value))
    if _has_no_spread(propagation, gum, trials):
        return GumCheck(low, high, True, gap, tolerance, 1.0, "agrees")
    validated = _validated(gap, tolerance, trials.noise)
    coverage = propagation.monte_carlo.summary.inside_gum().item(element) if math.isfinite(gap) else math.nan
    close, noise = _CLOSE * gum.expanded, _noise_allowance(trials, propagation.monte_carlo.results)

    def found(verdict: Verdict, is_tentative: bool = False) -> GumCheck:
        return GumCheck(low, high, validated, gap, tolerance, coverage, verdict, is_tentative)

    if validated or gap <= close:
        return found("agrees")
    if overhang <= 0:
        return found("wider")
    if gum.u > 0 and (reach := few_readings.reach(propagation, element, trials)):
        nearest, farthest = sorted([gum.expanded, reach.half_width])
        beyond = max(max(nearest - side, side - farthest) for side in (value - trials.low, trials.high - value))
        # Where t moves the ends by less than the noise does, it explains nothing.
        if farthest - nearest > min(close, noise) and beyond <= close + noise + 3 * reach.noise:
            return found("few-readings", beyond > close)
    if gap <= max(close, tolerance) + noise:
        return found("agrees", is_tentative=True)
    if overhang <= noise:
        return found("wider", is_tentative=True)
    cause, culprit = likely_cause(propagation, element, gum, trials)
    return found("differs")._replace(cause=cause, culprit=culprit)
