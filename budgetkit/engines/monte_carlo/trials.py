"""One block of trials through the graph. Inputs are drawn when needed and dropped after their last use."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from budgetkit.diagnostics import Diagnostic
from budgetkit.engines.combined_series import Widened, is_autocorrelated
from budgetkit.engines.linear import ErrorColumns, Linearised
from budgetkit.engines.monte_carlo.copula import CorrelatedDraws, is_scaled_by_pool
from budgetkit.model.inputs import Block, Component, Pool
from budgetkit.model.model import Output
from budgetkit.model.nodes import Node, flat, shape_of, spread
from budgetkit.model.program import Program
from budgetkit.model.trial_graph import for_trials, with_fits_repeated
from budgetkit.stats.arrays import Array
from budgetkit.stats.distributions import CIRCULAR, DISTRIBUTIONS, draw_circular, draw_mean

_CACHED_NUMBERS = 100_000
_LARGEST_BLOCK = 32_768


class _Source(NamedTuple):
    """One component as it enters one leaf. `again` tells whether another leaf takes the same draw."""

    component: Component
    scale: Array
    parameter: Any
    averaged: Array | None
    correlated: CorrelatedDraws | None
    again: bool
    pool: Pool | None


_Kept = dict[Component | Pool, Array]  # the draws of one block of trials that are needed again


def _standardised(source: _Source, rng: Any, trials: int, kept: _Kept) -> Array:
    component = source.component
    if source.correlated and component not in kept:
        for member, rows in source.correlated.draw(rng, trials).items():
            is_scaled = is_scaled_by_pool(member, source.correlated.block)
            kept[member] = spread(rows * _pool_scale(member, rng, trials, kept) if is_scaled else rows, member.axes)
    if component.parts and component.distribution in CIRCULAR and component not in kept:
        kept.update(zip(component.parts, draw_circular(component.distribution, rng, shape_of(component.axes, trials))))
    if component in kept:
        return kept[component]
    shape = shape_of(component.axes, trials)
    if source.pool:
        z = DISTRIBUTIONS["normal"].draw(rng, shape, 0)
        z *= spread(_pool_scale(component, rng, trials, kept), component.axes)
    elif source.averaged is None:
        z = DISTRIBUTIONS[component.distribution].draw(rng, shape, source.parameter)
    else:
        z = draw_mean(component.distribution, rng, shape, source.parameter, source.averaged)
    if source.again:
        kept[component] = z
    return z


def _pool_scale(component: Component, rng: Any, trials: int, kept: _Kept) -> Array:
    """√(ν/χ²) for each element. Shared by normal errors, it makes them one multivariate t (JCGM 102, 5.3.2)."""
    assert component.pool
    if component.pool not in kept:
        dof = np.minimum(component.pool.dof, 1e15)[:, None]
        kept[component.pool] = np.sqrt(dof / rng.chisquare(dof, (len(dof), trials)))
    return kept[component.pool][component.pooled]


class Sampler:
    """Unless it `repeats_fits`, their parameters follow the data to first order."""

    def __init__(
        self, errors: ErrorColumns, outputs: Sequence[Output], warnings: list[Diagnostic], repeats_fits: bool = True
    ) -> None:
        repeated = (with_fits_repeated if repeats_fits else for_trials)([output.node for output in outputs])
        self.nodes = {output: repeated.get(output.node, output.node) for output in outputs}
        self.program = program = Program([self.nodes[output] for output in sorted(outputs, key=lambda o: o.name)])
        self.outputs: dict[Node, list[Output]] = {}
        for output in outputs:
            self.outputs.setdefault(self.nodes[output], []).append(output)
        blocks = dict.fromkeys(errors.block_of.get(component) for component in program.targets)
        self.draws: dict[Block | None, CorrelatedDraws] = {
            block: CorrelatedDraws(block, warnings) for block in blocks if block and block.matrix is not None
        }
        self.combined = CombinedDraws(errors, outputs)
        self.leaves = {node: self._leaf(node, errors) for node in program.nodes if not node.operation}
        last_use = {source: node for node in program.nodes for source in node.inputs if source.uncertain}
        self.spent: dict[Node, list[Node]] = {node: [] for node in program.nodes}
        for node in program.nodes:
            self.spent[last_use.get(node, node)].append(node)
        self.drawn = sum(component.size for component in program.targets if component.u.any())
        self.block_size = self._block_size()

    @property
    def fit_work(self) -> int:
        """The part of the program's work that goes into fits."""
        operations = (node.operation for node in self.program.nodes if node.operation)
        return sum(operation.work for operation in operations if operation.name == "fit")

    def _leaf(self, node: Node, errors: ErrorColumns) -> tuple[Array, list[_Source]]:
        centre, sources = node.estimate, []
        for component, weight in sorted(node.errors, key=lambda error: error[0].sort_key):
            if component.shift.any():
                centre = centre + weight * component.fixed(component.shift)
            if component.u.any():
                shape = component.shape
                parameter = float(shape[0, 0]) if (shape == shape[0, 0]).all() else component.fixed(shape)
                block = errors.block_of.get(component)
                source = _Source(
                    component=component,
                    scale=weight * component.fixed(component.u),
                    parameter=parameter,
                    averaged=component.fixed(component.averaged) if (component.averaged > 1).any() else None,
                    correlated=self.draws.get(block),
                    again=len(self.program.targets[component]) > 1 or component in self.combined.components,
                    pool=component.pool if is_scaled_by_pool(component, None) else None,
                )
                sources.append(source)
        return centre, sources

    def _block_size(self) -> int:
        live = most = widest = 1
        for node in self.program.nodes:
            live += node.size
            most = max(most, live)
            widest = max(widest, node.size, node.operation.width if node.operation else 0)
            live -= sum(spent.size for spent in self.spent[node])
        most += sum(draws.block.members.size for draws in self.draws.values())
        return max(1, min(_LARGEST_BLOCK, max(16, _CACHED_NUMBERS // widest), 4_000_000 // most))

    def _drawn(self, node: Node, rng: Any, trials: int, kept: _Kept) -> Array:
        centre, sources = self.leaves[node]
        shape, value = (*node.estimate.shape[:-1], trials), None
        for source in sources:
            z = _standardised(source, rng, trials, kept)
            z = np.multiply(z, source.scale, out=z if z.shape == shape and not source.again else np.empty(shape))
            value = z if value is None else np.add(value, z, out=value)
        if value is None:
            return np.broadcast_to(centre, shape).copy()
        return np.add(value, centre, out=value)

    def _steps(
        self, seed: int, block: int, trials: int, kept: _Kept, reuse: bool
    ) -> Iterator[tuple[Node, Array, list[Array]]]:
        rng = np.random.Generator(np.random.SFC64(np.random.SeedSequence(seed, spawn_key=(block,))))
        values: dict[Node, Array] = {}
        for node in self.program.nodes:
            inputs = [values.get(source, source.estimate) for source in node.inputs]
            spare = None
            if node.operation is None:
                value = self._drawn(node, rng, trials, kept)
            elif reuse and isinstance(node.operation.value, np.ufunc):
                spare = next((s for s in self.spent[node] if s is not node and s.mask == node.mask), None)
                fits = spare and all(x.ndim <= values[spare].ndim for x in inputs)
                value = node.operation.value(*inputs, out=values[spare] if spare and fits else None)
            else:
                value = node.operation.value(*inputs)
            values[node] = value
            yield node, value, inputs
            for spent in self.spent[node]:
                del values[spent]

    def run(self, seed: int, block: int, samples: dict[Output, Array], part: slice) -> None:
        kept: _Kept = {}
        for node, value, _ in self._steps(seed, block, part.stop - part.start, kept, reuse=True):
            for output in self.outputs.get(node, ()):
                samples[output][:, part] = flat(value, output.axes)
        self.combined.correct(seed, block, kept, samples, part)

    def culprit(self, seed: int, block: int, trials: int, output: Output, lost: Array) -> Node:
        """The node that first has no value in most of the lost trials of this block."""
        counts: Counter[Node] = Counter()
        own = set(Program([self.nodes[output]]).nodes)
        for node, value, inputs in self._steps(seed, block, trials, {}, reuse=False):
            if node in own:
                new = lost & ~np.isfinite(value).reshape(-1, trials).all(0)
                for x in inputs:
                    new &= np.isfinite(x).reshape(-1, x.shape[-1]).all(0)
                counts[node] = int(new.sum())
        return counts.most_common(1)[0][0]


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
