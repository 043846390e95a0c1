"""Gives the trials of a result the spread and the degrees of freedom of its own combined series of readings.

All results share one draw of the simultaneous readings. Its first-order effect on a result is taken out again, and
put back at the size that the combined series has. See `engines.combined_series`.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from budgetkit.engines.combined_series import Widened, is_autocorrelated
from budgetkit.engines.linear import ErrorColumns, Linearised
from budgetkit.model.model import Output
from budgetkit.model.nodes import flat
from budgetkit.stats.arrays import Array


class CombinedDraws:
    """`components` are those whose standardised draws it needs to see as they were drawn."""

    def __init__(self, errors: ErrorColumns, outputs: Sequence[Output]) -> None:
        blocks = filter(is_autocorrelated, dict.fromkeys(errors.block_of.values()))
        self.components = {component for block in blocks for component in block.components}
        self.widened = {
            output: Linearised(errors, output.program, output.node, output.axes).widened
            for output in sorted(outputs, key=lambda output: output.name)
            if self.components & output.program.targets.keys()
        }

    def correct(
        self, seed: int, block: int, drawn: Mapping[Any, Array], samples: Mapping[Output, Array], part: slice
    ) -> None:
        """`drawn` has the draws of the components and the scales of their pools. It changes `part` of `samples`."""
        for output, found in self.widened.items():
            for each in found:
                samples[output][each.series.element, part] += _correction(each, seed, block, drawn)


def _correction(widened: Widened, seed: int, block: int, drawn: Mapping[Any, Array]) -> Array | float:
    series = widened.series
    members = zip(series.components, series.places, series.slopes[:, 0], widened.factors[:, 0])
    as_drawn: Array | float = 0.0
    as_wanted: Array | float = 0.0
    for component, at, slope, factor in members:
        effect = slope * component.u[at, 0] * flat(drawn[component], component.axes)[at]
        as_drawn, as_wanted = as_drawn + effect, as_wanted + factor * effect
    first = series.components[0]
    assert first.pool
    assert first.pooled is not None
    group, dof = int(first.pooled[series.places[0]]), widened.dof[0]
    if dof != first.pool.dof[group]:
        scale = drawn[first.pool][group]
        key = (block, first.pool.first + group)
        rng = np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=key)))
        as_wanted = as_wanted / scale * np.sqrt(dof / rng.chisquare(dof, len(scale)))
    return as_wanted - as_drawn
