"""A view of the results over all cases at once, for a batch. No object is made for a case."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from budgetkit.model.model import Output
from budgetkit.model.nodes import element_name
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.propagation import Propagation
from budgetkit.stats.arrays import Array


class Columns(NamedTuple):
    """One result. `numbers` has a row each for the value, u, k, U, and the low and the high end.

    `decisions` is empty without a requirement.
    """

    output: Output
    result: str
    numbers: Array
    largest: list[str]
    decisions: list[str]


def columns_of(evaluation: Evaluation) -> list[Columns] | None:
    """None where a result needs more than the arrays hold, and must be stated case by case."""
    if evaluation.imports.any or any(map(_needs_each_case, evaluation.propagations)):
        return None
    return [columns for propagation in evaluation.propagations for columns in _columns(propagation)]


def _needs_each_case(propagation: Propagation) -> bool:
    output = propagation.output
    return bool(output.classes or output.quantification_limit) or (
        output.requirement is not None and propagation.placement is None
    )


def _columns(propagation: Propagation) -> Iterator[Columns]:
    output, value, stated = propagation.output, propagation.value + 0.0, propagation.stated
    with np.errstate(all="ignore"):
        numbers = np.stack([value, stated.u, stated.k, stated.expanded, value - stated.minus, value + stated.plus], 1)
    if output.with_uncertainty:
        numbers[:, 1:] = np.nan
    decisions = np.empty((output.size, 0))
    if output.requirement and propagation.placement:
        decisions = propagation.placement.decision(output.requirement.rule)
    for element in range(output.size):
        name = element_name(output.name, output.axes, element)
        largest = list(map(partial(propagation.leading_row, element), range(propagation.cases)))
        yield Columns(output, name, numbers[element], largest, decisions[element].tolist())
