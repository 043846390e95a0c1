"""What is asked about a size is asked for each case of a batch by itself."""

import numpy as np

from budgetkit.document.nodes import Scalar, Varying
from budgetkit.formula.fields import Amount
from budgetkit.model.nodes import OneCaseAtATime
from budgetkit.stats.arrays import Array


def by_case(array: Array) -> Array:
    """A row for each element, and a column for each case."""
    return array.reshape(-1, array.shape[-1])


def at_some_element(flags: Array) -> bool:
    """Cases that answer differently would get each other's messages, so they cannot be built together."""
    answers = by_case(flags).any(0)
    if answers.any() != answers.all():
        raise OneCaseAtATime
    return bool(answers.any())


def at_every_element(flags: Array) -> bool:
    return not at_some_element(~flags)


def typed_numbers(text: Scalar, amount: Amount) -> Array:
    """The number of a field in each case. Its text is only that of the first."""
    return np.array(text.numbers if isinstance(text, Varying) else [amount.value], float)
