"""The first-order terms of one result as independent errors. Those that move together become one."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from budgetkit.engines.linear import Linearised
from budgetkit.engines.monte_carlo.copula import is_scaled_by_pool
from budgetkit.model.inputs import Block, Component
from budgetkit.stats.arrays import Array
from budgetkit.stats.convolution import NORMAL, ErrorShape


class Contribution(NamedTuple):
    """`t` is c·u, with its sign. `shape` is None for correlated errors whose sum has no known distribution.

    `component` and `element` are those of its largest member. `gross` adds up the sizes of all of them.
    """

    shape: ErrorShape | None
    t: float
    gross: float
    component: Component
    element: int

    @property
    def name(self) -> str:
        return self.component.row_name(self.element)


class _Entry(NamedTuple):
    """`variance` is its part of u², and `pool` the estimated variance that it shares with others, or −1."""

    component: Component
    element: int
    shape: ErrorShape
    t: float
    variance: float
    pool: int

    @property
    def column(self) -> int:
        return self.component.first_column + self.element


def _at(rows: Array, element: int, case: int) -> float:
    return rows.item(element if len(rows) > 1 else 0, case if rows.shape[1] > 1 else 0)


def _of_case(array: Array, element: int, case: int) -> Array:
    return array[element, :, case if array.shape[-1] > 1 else 0]


def _shape_of(component: Component, dof: float, element: int, case: int) -> ErrorShape:
    """A normal error whose size has few degrees of freedom is a t (JCGM 100, G.3)."""
    if component.distribution in ("normal", "t"):
        return ErrorShape("t", dof) if dof < 1e9 else NORMAL
    return ErrorShape(
        component.distribution, _at(component.shape, element, case), _at(component.averaged, element, case)
    )


def _entries(terms: Linearised, element: int, case: int) -> Iterator[_Entry]:
    errors = terms.errors
    t, correlated, dof = (_of_case(array, element, case) for array in (terms.t, terms.correlated, terms.dof))
    for component, part in terms.parts:
        is_pooled = is_scaled_by_pool(component, errors.block_of.get(component))
        for entry in (part.start + np.flatnonzero(t[part])).tolist():
            column = int(terms.columns[element, entry])
            own, size = column - component.first_column, float(t[entry])
            pool = int(errors.pool[column]) if is_pooled else -1
            shape = _shape_of(component, float(dof[entry]), own, case)
            yield _Entry(component, own, shape, size, size * float(correlated[entry]), pool)


def _correlated_sets(terms: Linearised, entries: Sequence[_Entry]) -> Iterator[tuple[list[_Entry], Array]]:
    """Each set is independent of the others. It comes with r between its first member and each one."""
    errors, groups = terms.errors, dict[tuple[Block, int], list[_Entry]]()
    for entry in entries:
        block = errors.block_of.get(entry.component)
        if block and block.matrix is not None:
            groups.setdefault((block, int(errors.group[entry.column])), []).append(entry)
        else:
            yield [entry], np.ones(1)
    for (block, group), members in groups.items():
        assert block.matrix is not None
        slots = errors.slot[[entry.column for entry in members]]
        r = block.matrix[group if len(block.matrix) > 1 else 0][np.ix_(slots, slots)]
        left = np.ones(len(members), bool)
        while left.any():
            reached = np.arange(len(members)) == left.argmax()
            while (wider := reached | r[reached].any(0)).sum() > reached.sum():
                reached = wider
            left &= ~reached
            yield [members[at] for at in np.flatnonzero(reached)], r[reached.argmax(), reached]


def _joined(members: Sequence[_Entry], shape: ErrorShape | None) -> Contribution:
    largest = max(members, key=lambda entry: abs(entry.t))
    t = math.copysign(math.sqrt(max(0.0, sum(entry.variance for entry in members))), largest.t)
    return Contribution(shape, t, sum(abs(entry.t) for entry in members), largest.component, largest.element)


def _common_shape(members: Sequence[_Entry], r: Array) -> ErrorShape | None:
    """Normal errors add up to a normal one. Errors of one symmetric shape with r = ±1 are the same error."""
    shape = members[0].shape
    if any(entry.shape != shape for entry in members):
        return None
    is_one_error = len(members) == 1 or (shape.is_symmetric and bool((np.abs(r) > 1 - 1e-12).all()))
    return shape if shape == NORMAL or is_one_error else None


def contributions(terms: Linearised, element: int, case: int) -> list[Contribution]:
    """The largest first. Errors that rest on one estimated variance are one t, at their least degrees of freedom."""
    found, pools = [], dict[int, list[_Entry]]()
    for members, r in _correlated_sets(terms, list(_entries(terms, element, case))):
        if members[0].pool >= 0 and all(entry.pool == members[0].pool for entry in members):
            pools.setdefault(members[0].pool, []).extend(members)
        else:
            found.append(_joined(members, _common_shape(members, r)))
    for members in pools.values():
        dofs = [entry.shape.parameter for entry in members if entry.shape != NORMAL]
        found.append(_joined(members, ErrorShape("t", min(dofs)) if dofs else NORMAL))
    return sorted(found, key=lambda each: -abs(each.t))


def shift_of(terms: Linearised, element: int, case: int) -> float:
    """How far limits that are off centre move the distribution away from the value."""
    c, total = _of_case(terms.c, element, case), 0.0
    for component, part in terms.parts:
        if component.shift.any():
            own = (terms.columns[element, part] - component.first_column).tolist()
            total += float(c[part] @ [_at(component.shift, each, case) for each in own])
    return total
