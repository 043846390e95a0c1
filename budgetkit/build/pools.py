"""Finds the errors whose sizes rest on one estimated variance, and so have its degrees of freedom only once.

These are the elements that one s serves, and the sizes that are proportional to a fit's s. To find the latter,
each s is multiplied by a probe of its own, and formulas carry the outcome beside their estimate. A size that
comes out multiplied by one probe is proportional to that s, by whatever formula, line or constant it came.
"""

from typing import NamedTuple

import numpy as np

from budgetkit.compile.graph import Graph
from budgetkit.model.inputs import Block, Component, Pool
from budgetkit.model.nodes import Axes, Node, flat, size_of, spread
from budgetkit.stats.arrays import Array


class Pooled(NamedTuple):
    """For each element, the variance of `pool` that it rests on."""

    pool: Pool
    variances: Array


def new_pool(graph: Graph, dof: Array, fit: str = "") -> Pool:
    pool = Pool(graph.pools, dof, fit)
    graph.pools += len(dof)
    return pool


def pool_elements(graph: Graph, component: Component, apart: Axes) -> None:
    """One s serves all elements of the component, but for those with other labels on the axes `apart`."""
    apart = tuple(axis for axis in component.axes if axis in apart)
    count = size_of(apart)
    if count == component.size or np.isinf(component.dof).all():
        return
    variances = flat(spread(np.arange(count), apart), component.axes)[:, 0]
    dof = np.full(count, np.inf)  # for the draws, in which an error that is stated as normal stays so
    if component.distribution == "t":
        np.minimum.at(dof, variances, np.broadcast_to(component.dof[:, 0], component.size))
    component.pool, component.pooled = new_pool(graph, dof), variances


def pool_jointly(graph: Graph, block: Block) -> None:
    """Makes each group of a joint block rest on one estimated variance, with the least dof of its members.

    Groups that one s serves rest on the same variance.
    """
    columns = np.split(block.members, len(block.components), 1)
    elements = {part: own - part.first_column for part, own in zip(block.components, columns)}
    variances = _variances_of_groups(elements, len(block.members))
    least = np.full(variances.max() + 1, np.inf)
    pool = new_pool(graph, least)
    for component, own in elements.items():
        component.pool, component.pooled = pool, np.zeros(component.size, int)
        component.pooled[own] = variances[:, None]
        np.minimum.at(least, variances, np.broadcast_to(component.dof[:, 0], component.size)[own].min(1))


def _variances_of_groups(elements: dict[Component, Array], count: int) -> Array:
    """A number for each group, which is the same for groups that are linked by the pool of a member."""
    numbers, before = np.arange(count), np.full(count, -1)
    while not np.array_equal(numbers, before):
        before = numbers
        for component, own in elements.items():
            if component.pool and component.pooled is not None:
                lowest = np.full(len(component.pool.dof), count)
                np.minimum.at(lowest, component.pooled[own], numbers[:, None])
                numbers = lowest[component.pooled[own]].min(1)
    return np.unique(numbers, return_inverse=True)[1]


def probes(pool: Pool) -> Array:
    """Rising, and irregular, so that no mean of some of them is another."""
    return 1.25 + np.log(np.arange(2, len(pool.dof) + 2)) ** 1.5 / 100


def pooled(node: Node, axes: Axes, shared: Axes) -> Pooled | None:
    """None unless each element over `axes` is proportional to one s of one fit, all along the `shared` axes."""
    for pool, values in (node.rescaled or {}).items():
        ratios, known = flat(values / node.estimate, axes + shared).reshape(size_of(axes), -1), probes(pool)
        ratio = np.fmax.reduce(ratios, 1)  # NaN where the size is zero, and so of no account
        index = np.searchsorted(known, np.nan_to_num(ratio) - 1e-11).clip(0, len(known) - 1)
        if not np.isnan(ratio).all() and not (np.abs(ratios - known[index, None]) > 1e-11).any():
            return Pooled(pool, index)
    return None


def carry_over(source: Node, copy: Node) -> None:
    """For a constant that has the value of a formula, perhaps in another unit."""
    if source.rescaled:
        copy.rescaled = {
            pool: copy.estimate * np.nan_to_num(values / source.estimate) for pool, values in source.rescaled.items()
        }
