"""The parts of the dependency graph: axes, operations and nodes."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from budgetkit.diagnostics import BudgetError, Span
from budgetkit.formula.units import Unit
from budgetkit.stats.arrays import Array


@dataclass(eq=False, repr=False)
class Axis:
    name: str
    labels: Sequence[str]
    numbers: Array | None
    unit: Unit
    index: int

    @property
    def size(self) -> int:
        return len(self.labels)

    @property
    def bit(self) -> int:
        return 1 << self.index

    @property
    def dim(self) -> int:
        return -2 - self.index


Axes = tuple[Axis, ...]
Reduce = Callable[[Array, int], Array]


class Operation(NamedTuple):
    """`pull(adjoint, y, xs, wanted, reduce)` gives the adjoint of each wanted input.

    `along` has a bit for each axis whose elements it mixes. `caution(y, *xs)` gives the code and the
    text of a warning, where the estimates deserve one.
    """

    name: str
    value: Callable[..., Array]
    pull: Callable[[Array, Array, Sequence[Array], Sequence[bool], Reduce], Sequence[Array | None]]
    caution: Callable[..., tuple[str, str] | None] | None = None
    along: int = 0
    shape: str = "curved"  # or "linear", "product", "quotient", "steps"
    work: int = 0  # elements that one evaluation passes through, where its inputs do not tell
    width: int = 0  # the most of them that it holds at once
    sample: int = 0  # the number of readings, where it gives their standard deviation


class Refit(NamedTuple):
    """How Monte Carlo finds a parameter of the fit `name`, where the GUM follows the data to first order.

    `node` fits again in each trial. It is None where the first order is exact, and where the fit cannot be repeated.
    `unrepeatable` names the fits of that last kind: this one, or those that its data come from.
    """

    name: str
    node: "Node | None"
    unrepeatable: tuple[str, ...]


@dataclass(eq=False, repr=False, slots=True)
class Node:
    """A leaf has no operation. Its `errors` are components, each with the weight that it enters by.

    `unknowns` are the leaves whose estimates are only placeholders, in a `solve` or a fit.
    `fault` says why the estimate has no value; it is raised unless a `where` drops that value.
    `rescaled` has, for each fit whose s the node depends on, its estimate if that s were multiplied by a probe.
    `written` is the operation and the inputs as the formula has them, before constants were folded or merged.
    `refit` marks a parameter of a fit. `in_trials` is what Monte Carlo takes in place of the node.
    """

    estimate: Array
    mask: int
    span: Span
    operation: Operation | None = None
    inputs: tuple["Node", ...] = ()
    uncertain: bool = False
    unknowns: frozenset["Node"] = frozenset()
    fault: BudgetError | None = None
    errors: list[tuple[Any, Array]] = field(default_factory=list)
    rescaled: dict[Any, Array] | None = None
    written: tuple[Operation, Sequence["Node"]] | None = None
    refit: Refit | None = None
    in_trials: "Node | None" = None

    @property
    def size(self) -> int:
        return self.estimate.size // self.estimate.shape[-1]


def rescaled(operation: Operation, inputs: Sequence[Node], shape: tuple[int, ...]) -> dict[Any, Array]:
    """`Node.rescaled` for the result of an operation, whose estimate has this shape."""
    found = {}
    for pool in {pool for source in inputs for pool in source.rescaled or ()}:
        values = ((source.rescaled or {}).get(pool, source.estimate) for source in inputs)
        found[pool] = operation.value(*values).reshape(shape)
    return found


def mask_of(axes: Iterable[Axis]) -> int:
    return sum({axis.bit for axis in axes})


def size_of(axes: Iterable[Axis]) -> int:
    return math.prod(axis.size for axis in axes)


def shape_of(axes: Axes, last: int = 1) -> tuple[int, ...]:
    shape = [1] * mask_of(axes).bit_length() + [last]
    for axis in axes:
        shape[axis.dim] = axis.size
    return tuple(shape)


def padded(array: Array, ndim: int) -> Array:
    return array.reshape((1,) * (ndim - array.ndim) + array.shape)


def spread(rows: Array, axes: Axes) -> Array:
    """From one row per element, in the order of `axes`, to the fixed dimensions."""
    last = rows.size // size_of(axes)
    if len(axes) > 1:
        order = sorted(range(len(axes)), key=lambda i: axes[i].dim)
        rows = rows.reshape(*(axis.size for axis in axes), last).transpose(*order, len(axes))
    return rows.reshape(shape_of(axes, last))


def flat(array: Array, axes: Axes) -> Array:
    """The reverse of `spread`. A dimension before those of all axes comes first in the rows."""
    if not axes:
        return array.reshape(-1, array.shape[-1])
    array = np.broadcast_to(array, np.broadcast_shapes(array.shape, shape_of(axes)))
    array = np.moveaxis(array, [axis.dim for axis in axes], range(-1 - len(axes), -1))
    return array.reshape(-1, array.shape[-1])


def rows_of(array: Array, axes: Axes) -> Array:
    """One row for each element, or a single row where all are alike."""
    return array.reshape(1, -1) if array.size == array.shape[-1] else flat(array, axes)


def labels_at(axes: Axes, element: int) -> list[str]:
    labels = []
    for axis in reversed(axes):
        element, at = divmod(element, axis.size)
        labels.append(axis.labels[at])
    return labels[::-1]


def element_name(name: str, axes: Axes, element: int) -> str:
    return f"{name}[{','.join(labels_at(axes, element))}]" if axes else str(name)


class OneCaseAtATime(Exception):
    """Raised where the cases of a batch cannot be evaluated together."""
