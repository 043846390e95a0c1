"""Keeps the noise of binary arithmetic from deciding a rounding or a decision.

1000.0275 − 1000 comes out as 0.02749999999997. A number that lies within its own noise of a short decimal is that
decimal. It is put there once, before anything is stated, so that every output has the same number.
"""

from collections.abc import Mapping

import numpy as np

from budgetkit.engines.worst_case import WorstCaseArrays
from budgetkit.model.nodes import flat
from budgetkit.model.roundoff import MARGIN, PROBES, roundoff, worst_cancellation
from budgetkit.results.propagation import Propagation
from budgetkit.stats.arrays import Array
from budgetkit.stats.decimals import decade_of, nearest_decimal

_ROUGH_MARGIN = 1e5  # as `MARGIN`, for a single probe, in which two errors can all but cancel
_NOISE_OF_A_MEAN = 1e-11  # of u: readings of both signs cancel before the model sees their mean
_LARGEST_MOVE = 0.01  # of u
_DIGITS_OF_EXACT = 9
_HARMLESS, _LARGEST_NOISE_OF_U = 1e-13, 1e-5  # both relative to U


@np.errstate(all="ignore")
def settle(rough: Mapping[Propagation, Array]) -> None:
    """`rough` is the roundoff of each value from one probe. It spares most results a closer look."""
    near = [each for each, size in rough.items() if _needs_a_closer_look(each, size)]
    sizes = roundoff([each.output.node for each in near], PROBES) if near else []
    for propagation, size in zip(near, sizes):
        _settle_value(propagation, flat(size, propagation.output.axes))
    for propagation in rough:
        propagation.u = _settled_u(propagation, propagation.u)
        if not propagation.output.second_order:
            propagation.u_first_order = propagation.u


def settled_worst_case(propagation: Propagation, found: WorstCaseArrays) -> WorstCaseArrays:
    """The same for the u that the worst case states."""
    return found._replace(u_max=_settled_u(propagation, found.u_max[:, None])[:, 0])


def _spread(propagation: Propagation) -> Array:
    """u, or what the trials have in its place. It is 0 for an exact number."""
    u = np.nan_to_num(propagation.u)
    if trials := propagation.monte_carlo:
        low, high = trials.stated
        return np.where(u > 0, u, np.nan_to_num(high - low)[:, None] / 4)
    return u


def _finest_place(propagation: Propagation, size: Array) -> Array:
    """Beyond the last digit that is shown of an uncertainty of this size, and of its value."""
    rounding = propagation.output.rounding
    place = decade_of(size) - max(rounding.digits, 2) - 1
    if rounding.step:
        return np.minimum(place, int(rounding.step.as_tuple().exponent) - 1)
    return place


def _place_of_value(propagation: Propagation) -> Array:
    spread = _spread(propagation)
    return np.where(spread > 0, _finest_place(propagation, spread), decade_of(propagation.value) - _DIGITS_OF_EXACT)


def _needs_a_closer_look(propagation: Propagation, rough: Array) -> bool:
    if propagation.output.requirement or propagation.output.classes:
        return True
    value = propagation.value
    distance = np.abs(nearest_decimal(value, _place_of_value(propagation)) - value)
    reach = _ROUGH_MARGIN * rough + _NOISE_OF_A_MEAN * _spread(propagation)
    return bool(((distance > 0) & (distance <= reach)).any())


def _settle_value(propagation: Propagation, roundoff_of_value: Array) -> None:
    value, spread = propagation.value, _spread(propagation)
    noise = MARGIN * roundoff_of_value + _NOISE_OF_A_MEAN * spread
    noise = np.where(spread > 0, np.minimum(noise, _LARGEST_MOVE * spread), noise)
    place = _place_of_value(propagation)
    place = np.where(noise > 0, np.maximum(place, decade_of(noise) + 1), place)
    nearest = nearest_decimal(value, place)
    propagation.value = np.where(np.abs(nearest - value) <= noise, nearest, value)
    propagation.noise = noise


def _settled_u(propagation: Propagation, u: Array) -> Array:
    """A sensitivity is a product of numbers of the model, so U is as noisy as the noisiest of them."""
    expanded = propagation.k * u
    nearest = nearest_decimal(expanded, _finest_place(propagation, expanded))
    distance = np.abs(nearest / expanded - 1)
    is_near = (distance > _HARMLESS) & (distance < _LARGEST_NOISE_OF_U)
    if not is_near.any():
        return u
    noise = MARGIN * worst_cancellation(propagation.output.node, PROBES, _LARGEST_NOISE_OF_U)
    return np.where(is_near & (distance <= noise), nearest / propagation.k, u)
