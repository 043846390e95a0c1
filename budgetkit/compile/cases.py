"""Guesses from the estimates. Each case of a batch gets the answer that it would get alone."""

from typing import Any

import numpy as np

from budgetkit.model.nodes import OneCaseAtATime
from budgetkit.stats.arrays import Array


def by_case(values: Any) -> Array:
    """One row for each element, and one column for each case."""
    array = np.atleast_1d(values)
    return array.reshape(-1, array.shape[-1])


def agreed(answers: Any) -> bool:
    """The answer that all cases give. Cases that would take different branches are built apart."""
    if np.all(answers):
        return True
    if np.any(answers):
        raise OneCaseAtATime
    return False


def in_some_element(holds: Any) -> bool:
    return agreed(by_case(holds).any(0))


def in_all_elements(holds: Any) -> bool:
    return agreed(by_case(holds).all(0))
