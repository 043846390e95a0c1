"""Simultaneous readings, combined as a result takes them (JCGM 100, H.2.4).

Two series can each look like noise while their difference drifts, or drift together while their difference is noise.
So the effective number of readings belongs to the combined series, and no one covariance serves every result.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from budgetkit.model.inputs import Block, Component
from budgetkit.stats.arrays import Array
from budgetkit.stats.series import effective_number, widening

_NOISE = 1e-10  # of the terms of a combined series: less is what the arithmetic leaves of an exact cancellation


class CombinedSeries(NamedTuple):
    """The series of one group of a block that act on one element of a result.

    Each has its `components` entry, its element of that in `places`, and its `entries` among the result's terms.
    `slopes` has a row for each series and a column for each case.
    """

    block: Block
    element: int
    entries: list[int]
    components: list[Component]
    places: list[int]
    slopes: Array

    @property
    def readings(self) -> Array:
        return np.array([component.readings[at] for component, at in zip(self.components, self.places)])

    def deviations(self) -> Iterator[Array]:
        """For each case, what each set of readings does to the result."""
        readings = self.readings
        for slopes in self.slopes.T:
            combined, terms = slopes @ readings, np.abs(slopes) @ np.abs(readings)
            yield combined if np.abs(combined).max() > _NOISE * terms.max() else np.zeros_like(combined)


class Widened(NamedTuple):
    """`factors` take the u of each series by itself to its u in this result. `dof` has one number for each case."""

    series: CombinedSeries
    factors: Array
    dof: Array


def is_autocorrelated(block: Block) -> bool:
    """Whether it holds simultaneous readings, of which some are said to be autocorrelated."""
    return block.from_readings and any(component.scatter == "autocorrelated" for component in block.components)


def combined_series(block: Block, c: Array, columns: Array) -> Iterator[CombinedSeries]:
    """`c` and `columns` are those of a `Linearised`."""
    owners = {int(column): component for component in block.components for column in component.columns}
    groups = {int(column): group for group, row in enumerate(block.members) for column in row}
    acts = np.isin(columns, block.members) & (c != 0).any(-1) & np.isfinite(c).all(-1)
    found: dict[tuple[int, int], list[int]] = {}
    for element, entry in np.argwhere(acts).tolist():
        found.setdefault((element, groups[columns[element, entry]]), []).append(entry)
    for (element, _), entries in found.items():
        own = columns[element, entries].tolist()
        components = [owners[column] for column in own]
        places = [column - owners[column].first_column for column in own]
        yield CombinedSeries(block, element, entries, components, places, c[element, entries])


def widened(series: CombinedSeries) -> Widened:
    """Each series takes s/√n times the widening of the combined series, so that u is that of the combined series."""
    n = series.readings.shape[1]
    is_marked = np.array([component.scatter == "autocorrelated" for component in series.components])
    takes_marked = (series.slopes[is_marked] != 0).any(0)
    effective = np.where(takes_marked, [effective_number(deviations) for deviations in series.deviations()], n)
    own = np.array([[component.dof[at, 0] + 1] for component, at in zip(series.components, series.places)])
    return Widened(series, np.asarray(widening(n, effective) / widening(n, own)), effective - 1)
