"""Operations along an axis, each with its value and its derivative."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from budgetkit.model.nodes import Axis, Operation, Reduce, padded
from budgetkit.model.operations import KINK, chained
from budgetkit.stats.arrays import Array


@dataclass(eq=False, repr=False)
class Range(Axis):
    """Neighbouring labels of the axis `whole`, from its place `start` on. It has that axis's name, and a dimension
    of its own.
    """

    whole: Axis
    start: int


def whole_of(axis: Axis) -> Axis:
    """The axis as it was declared."""
    return axis.whole if isinstance(axis, Range) else axis


def places_of(axis: Axis) -> range:
    """Those of its labels on the axis as it was declared."""
    start = axis.start if isinstance(axis, Range) else 0
    return range(start, start + axis.size)


def holds(outer: Axis, inner: Axis) -> bool:
    """Whether all labels of `inner` belong to `outer`."""
    places, wanted = places_of(outer), places_of(inner)
    return whole_of(outer) is whole_of(inner) and wanted[0] in places and wanted[-1] in places


def _along(name: str, axis: Axis, value: Any, pull: Callable[[Array, Array, Array], Array], **more: Any) -> Operation:
    return Operation(name, value, lambda adjoint, y, xs, *_: [pull(adjoint, y, xs[0])], along=axis.bit, **more)


def _positions(axis: Axis) -> Array:
    return np.arange(axis.size).reshape(axis.size, *[1] * (axis.index + 1))


def total(axis: Axis) -> Operation:
    ones = np.ones_like(_positions(axis), float)
    return _along("sum", axis, lambda x: x.sum(axis.dim, keepdims=True), lambda a, y, x: a * ones, shape="linear")


def running_total(axis: Axis) -> Operation:
    def pull(adjoint: Array, y: Array, x: Array) -> Array:
        return np.flip(np.flip(adjoint, axis.dim).cumsum(axis.dim), axis.dim)

    return _along("cumsum", axis, lambda x: x.cumsum(axis.dim), pull, shape="linear")


def product(axis: Axis) -> Operation:
    def before(x: Array) -> Array:
        return np.where(_positions(axis) == 0, 1.0, np.roll(x, 1, axis.dim)).cumprod(axis.dim)

    def pull(adjoint: Array, y: Array, x: Array) -> Array:
        return chained(adjoint, before(x) * np.flip(before(np.flip(x, axis.dim)), axis.dim))

    return _along("prod", axis, lambda x: x.prod(axis.dim, keepdims=True), pull)


def extreme(name: str, axis: Axis) -> Operation:
    def pull(adjoint: Array, y: Array, x: Array) -> Array:
        return adjoint * (x == y) / np.maximum(1, (x == y).sum(axis.dim, keepdims=True))

    def caution(y: Array, x: Array) -> tuple[str, str] | None:
        return KINK if ((x == y).sum(axis.dim) > 1).any() else None

    return _along(name, axis, lambda x: getattr(x, name)(axis.dim, keepdims=True), pull, caution=caution)


def median(axis: Axis) -> Operation:
    """Its slope goes to the middle element, or to the two in the middle. Equal ones share it."""

    def middle(x: Array) -> list[Array]:
        ordered = np.sort(x, axis.dim)
        return [x == ordered.take([at], axis.dim) for at in ((axis.size - 1) // 2, axis.size // 2)]

    def pull(adjoint: Array, y: Array, x: Array) -> Array:
        lower, upper = (each / np.maximum(1, each.sum(axis.dim, keepdims=True)) for each in middle(x))
        return adjoint * (lower + upper) / 2

    def caution(y: Array, x: Array) -> tuple[str, str] | None:
        lower, upper = middle(x)
        return KINK if ((lower | upper).sum(axis.dim) > 2 - axis.size % 2).any() else None

    return _along("median", axis, lambda x: np.median(x, axis.dim, keepdims=True), pull, caution=caution)


def selection(axis: Axis, at: int) -> Operation:
    index = (..., slice(at, at + 1), *[slice(None)] * (axis.index + 1))

    def pull(adjoint: Array, y: Array, x: Array) -> Array:
        return np.where(_positions(axis) == at, adjoint, 0.0)

    return _along("select", axis, lambda x: x[index].copy(), pull, shape="linear")


def narrowing(outer: Axis, inner: Axis) -> Operation:
    """From an array over an axis to the array over a range that this axis `holds`."""
    start = places_of(inner).start - places_of(outer).start
    index: Any = (..., slice(start, start + inner.size), *[slice(None)] * (outer.index + 1))
    ndim = max(outer.index, inner.index) + 2

    def swapped(array: Array) -> Array:
        return np.swapaxes(padded(array, ndim), outer.dim, inner.dim)

    def pull(adjoint: Array, y: Array, xs: Sequence[Array], *_: Any) -> list[Array | None]:
        part = swapped(adjoint)
        shape = list(part.shape)
        shape[outer.dim] = outer.size
        to_outer = np.zeros(shape)
        to_outer[index] = part
        return [to_outer]

    return Operation("range", lambda x: swapped(x[index]).copy(), pull, along=outer.bit | inner.bit, shape="linear")


def relabelling(old: Axis, new: Axis) -> Operation:
    """The same array over another axis that has the same labels."""
    ndim = max(old.index, new.index) + 2

    def swapped(array: Array) -> Array:
        return np.swapaxes(padded(array, ndim), old.dim, new.dim).copy()

    def pull(adjoint: Array, *_: Any) -> list[Array | None]:
        return [swapped(adjoint)]

    return Operation("range", swapped, pull, along=old.bit | new.bit, shape="linear")


def interpolation(axis: Axis, numbers: Array) -> Operation:
    """Linear over the labels, the end segments extended. The inputs are the table and the position."""
    # A label that stands twice makes a step, in a falling table too.
    falls = (np.diff(numbers) <= 0).all()
    order = np.arange(len(numbers))[::-1] if falls else np.argsort(numbers, kind="stable")
    knots = numbers[order]
    near = 1e-12 * (knots[-1] - knots[0])

    def segment(table: Array, position: Array, nudge: float = 0) -> tuple[Array, Array, Array]:
        at = np.searchsorted(knots[1:-1], position + nudge)
        ndim = max(table.ndim, position.ndim)
        low, high = (np.take_along_axis(padded(table, ndim), padded(order[i], ndim), axis.dim) for i in (at, at + 1))
        return at, low, (high - low) / (knots[at + 1] - knots[at])

    def value(table: Array, position: Array) -> Array:
        at, low, slope = segment(table, position)
        return low + slope * (position - knots[at])

    def pull(adjoint: Array, y: Array, xs: Sequence[Array], wanted: Sequence[bool], _: Reduce) -> list[Array | None]:
        table, position = xs
        slope = (segment(table, position, -near)[2] + segment(table, position, near)[2]) / 2
        if not wanted[0]:
            return [None, chained(adjoint, slope)]
        at = segment(table, position)[0]
        fraction = (position - knots[at]) / (knots[at + 1] - knots[at])

        def to_table(index: Array | int) -> Array:
            return adjoint * ((order[at] == index) * (1 - fraction) + (order[at + 1] == index) * fraction)

        if padded(position, -axis.dim).shape[axis.dim] == 1:
            return [to_table(_positions(axis)), chained(adjoint, slope)]
        rows = [to_table(index).sum(axis.dim, keepdims=True) for index in range(axis.size)]
        return [np.concatenate(rows, axis.dim), chained(adjoint, slope)]

    return Operation("interp", value, pull, along=axis.bit, caution=lambda y, table, position: _kink(
        segment(table, position, -near)[2], segment(table, position, near)[2]
    ))  # fmt: skip


def _kink(left: Array, right: Array) -> tuple[str, str] | None:
    return KINK if (np.abs(left - right) > 1e-9 * np.abs(left)).any() else None


class _NaturalSpline:
    """The cubics between sorted knots. A table has its labels in the order of the axis, along the axis's dimension."""

    def __init__(self, axis: Axis, numbers: Array) -> None:
        self.axis, self.order = axis, np.argsort(numbers)
        self.knots = numbers[self.order]
        # Row i gives the second derivative at knot i from the table. It is zero at both ends.
        widths = np.diff(self.knots)
        slopes = np.diff(np.eye(axis.size)[self.order], axis=0) / widths[:, None]
        system = np.diag(2 * (widths[:-1] + widths[1:]))
        inner = np.arange(axis.size - 3)
        system[inner, inner + 1] = system[inner + 1, inner] = widths[1:-1]
        self.bending = np.zeros((axis.size, axis.size))
        self.bending[1:-1] = np.linalg.solve(system, 6 * np.diff(slopes, axis=0))

    def _mixed(self, matrix: Array, array: Array) -> Array:
        return np.moveaxis(np.tensordot(matrix, array, (1, self.axis.dim)), 0, self.axis.dim)

    def _weights(self, position: Array, of_slope: bool) -> tuple[Array, list[Array]]:
        """The segment, and the weights of the values and then of the second derivatives at its two ends."""
        inside = np.clip(position, self.knots[0], self.knots[-1])
        at = np.searchsorted(self.knots[1:-1], inside)
        width = self.knots[at + 1] - self.knots[at]
        b = (inside - self.knots[at]) / width
        a = 1 - b
        slopes = [-1 / width, 1 / width, (1 - 3 * a * a) * width / 6, (3 * b * b - 1) * width / 6]
        if of_slope:
            return at, slopes
        weights = [a, b, (a * a - 1) * a * width**2 / 6, (b * b - 1) * b * width**2 / 6]
        return at, [weight + slope * (position - inside) for weight, slope in zip(weights, slopes)]

    def value(self, table: Array, position: Array, of_slope: bool = False) -> Array:
        at, weights = self._weights(position, of_slope)
        bends, ndim = self._mixed(self.bending, table), max(table.ndim, position.ndim)
        ends = [(table, self.order[at]), (table, self.order[at + 1]), (bends, at), (bends, at + 1)]
        picked = (np.take_along_axis(padded(array, ndim), padded(i, ndim), self.axis.dim) for array, i in ends)
        return sum((weight * end for weight, end in zip(weights, picked)), np.zeros(1))

    def _to_table(self, adjoint: Array, position: Array) -> Array:
        axis, (at, weights) = self.axis, self._weights(position, of_slope=False)

        def gathered(first: Array, second: Array, low: Array, high: Array) -> Array:
            def to_knot(index: Array | int) -> Array:
                return adjoint * ((first == index) * low + (second == index) * high)

            if padded(position, -axis.dim).shape[axis.dim] == 1:
                return to_knot(_positions(axis))
            return np.concatenate([to_knot(i).sum(axis.dim, keepdims=True) for i in range(axis.size)], axis.dim)

        to_values = gathered(self.order[at], self.order[at + 1], weights[0], weights[1])
        return to_values + self._mixed(self.bending.T, gathered(at, at + 1, weights[2], weights[3]))

    def pull(
        self, adjoint: Array, y: Array, xs: Sequence[Array], wanted: Sequence[bool], _: Reduce
    ) -> list[Array | None]:
        table, position = xs
        return [
            self._to_table(adjoint, position) if wanted[0] else None,
            chained(adjoint, self.value(table, position, of_slope=True)) if wanted[1] else None,
        ]


def spline(axis: Axis, numbers: Array) -> Operation:
    """The natural cubic spline over the labels, and its tangents beyond them. The inputs are as in `interpolation`."""
    cubics = _NaturalSpline(axis, numbers)
    return Operation("spline", cubics.value, cubics.pull, along=axis.bit)
