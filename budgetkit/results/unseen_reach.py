"""Finds a u of 0 that only says that the first order sees nothing, as at the top of a cosine."""

import numpy as np

from budgetkit.model.nodes import flat
from budgetkit.results.propagation import Propagation
from budgetkit.stats.arrays import Array

_AS_ZERO = 1e-6  # of the reach of the result
_NOISE = 1e-12  # of the numbers that the result is made of
_PROBE = 2  # standard uncertainties


@np.errstate(all="ignore")
def unseen_reach(propagation: Propagation) -> Array:
    """For each element and case whose u is as good as 0, how far its inputs do move it. Elsewhere it is 0."""
    u = propagation.u
    if not propagation.output.node.uncertain or propagation.terms is None:
        return np.zeros(propagation.shape)
    if trials := propagation.monte_carlo:
        reach = np.maximum(*(np.abs(end[:, None] - propagation.value) for end in trials.stated))
    elif (u == 0).any() or (u < _NOISE * np.abs(propagation.value)).any():
        reach = _probed_reach(propagation)
    else:
        return np.zeros(propagation.shape)
    is_unseen = (u == 0) | (propagation.k * u < _AS_ZERO * reach)
    if is_unseen.any():
        is_unseen &= reach > _NOISE * _largest_operand(propagation)
    return np.where(is_unseen, reach, 0.0)


def _largest_operand(propagation: Propagation) -> Array:
    """For each case. What cancels on paper leaves rounding errors of this."""
    largest = np.zeros(1)
    output = propagation.output
    operands = [source for node in output.program.nodes[-2:] for source in node.inputs]
    for node in [output.node, *operands]:
        sizes = np.abs(node.estimate).reshape(-1, node.estimate.shape[-1])
        largest = np.fmax(largest, sizes.max(0))
    return largest


def _probed_reach(propagation: Propagation) -> Array:
    """Without trials. Errors that cancel by their correlation would move the probes too, so a slope must be lost."""
    terms, output = propagation.terms, propagation.output
    assert terms
    reach = np.zeros(propagation.shape)
    if output.program.is_linear():
        return reach
    errors = terms.errors
    alternating = np.where(np.arange(errors.count)[:, None] % 2, 1, -0.9)
    for signs in (1, -1, alternating, -alternating):
        values = output.program.displaced(errors.split(output.program, _PROBE * signs * errors.u))
        moved = flat(values[output.node] - output.node.estimate, output.axes)
        reach = np.fmax(reach, np.abs(moved))
    largest_term = np.abs(terms.t).max(1, initial=0)
    return np.where(largest_term < _AS_ZERO * reach, reach, 0.0)
