"""The coverage region of a complex value (JCGM 102, 6.5), with the degrees of freedom of Willink and Hall (2002)."""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from budgetkit.engines.linear import Linearised
from budgetkit.model.complex import PARTS, POLAR_PARTS
from budgetkit.model.inputs import Block
from budgetkit.model.nodes import element_name
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result
from budgetkit.stats.arrays import Array

USUAL_PROBABILITY = 0.95


class Spread(NamedTuple):
    """The covariance of two values, and its degrees of freedom."""

    covariance: Array
    dof: float

    @property
    def correlation(self) -> float:
        variances = self.covariance[0, 0] * self.covariance[1, 1]
        return float(np.clip(self.covariance[0, 1] / math.sqrt(variances), -1, 1)) + 0.0 if variances > 0 else math.nan


class Ellipse(NamedTuple):
    """In the complex plane. `angle` is that of the longer axis, in degrees. `correlation` is that of the `parts`."""

    name: str
    parts: tuple[Result, Result]
    centre: complex
    correlation: float
    dof: float
    probability: float
    k: float
    semi_axes: tuple[float, float]
    angle: float


def region_factor(probability: float, dof: float) -> float:
    """k² = 2ν/(ν − 1)·F(2, ν − 1), whose quantile has a closed form. It needs more than one degree of freedom."""
    exponent = -2 * math.log1p(-probability)
    if dof > 1e12:
        return math.sqrt(exponent)
    return math.sqrt(dof * math.expm1(exponent / (dof - 1))) if dof > 1.01 else math.nan


def spread_of(parts: Sequence[Linearised], element: int, turn: Array | None = None) -> Spread:
    """Of the first case. `turn` takes the two values to two others, such as magnitude and phase to re and im."""
    terms: dict[int, Array] = {}
    dofs: dict[int, float] = {}
    blocks: dict[int, Block | None] = {}
    errors, directions = parts[0].errors, np.eye(2) if turn is None else turn.T
    for found, direction in zip(parts, directions):
        for component, entries in found.parts:
            own = (array[element, entries] for array in (found.columns, found.t[..., 0], found.dof[..., 0]))
            for column, t, dof in zip(*(array.tolist() for array in own)):
                if t:
                    terms[column] = terms.get(column, 0) + t * direction
                    dofs[column], blocks[column] = min(dof, dofs.get(column, dof)), errors.block_of.get(component)
    groups: dict[object, list[int]] = {}
    for column, block in blocks.items():
        groups.setdefault((block, errors.group[column]) if block else column, []).append(column)
    total, estimates = np.zeros((2, 2)), dict[int, tuple[Array, float]]()
    for columns in groups.values():
        t, block = np.array([terms[column] for column in columns]), blocks[columns[0]]
        joined = (
            t.T @ (_matrix(block, errors.group[columns[0]], errors.slot[columns]) if block else np.ones((1, 1))) @ t
        )
        total += joined
        for column, row in zip(columns, t):
            share = joined / len(columns) if block and block.joint else np.outer(row, row)
            key = -1 - pool if (pool := int(errors.pool[column])) >= 0 else column
            before, dof = estimates.get(key, (np.zeros((2, 2)), math.inf))
            estimates[key] = before + share, min(dof, dofs[column])
    return Spread(total, max(_willink_hall(total, list(estimates.values())), min(dofs.values(), default=0.0)))


def _matrix(block: Block, group: int, slots: Array) -> Array:
    if block.matrix is None:
        return np.where(np.eye(len(slots)), 1.0, np.nan)
    return block.matrix[group if len(block.matrix) > 1 else 0][np.ix_(slots, slots)]


def _willink_hall(total: Array, estimates: Sequence[tuple[Array, float]]) -> float:
    def scatter(v: Array) -> float:
        (a, b), (_, d) = (v / np.trace(total)).tolist()
        return 2 * a * a + a * d + b * b + 2 * d * d

    below = sum(scatter(v) / dof for v, dof in estimates) if np.trace(total) > 0 else 0.0
    return scatter(total) / below if below else math.inf


def ellipses(evaluation: Evaluation) -> Iterator[list[Ellipse]]:
    """For each complex result with an uncertainty, one for each of its elements. They are of the first order."""
    by_name = {group[0].output.name: group for group in evaluation.groups}
    for name, group in by_name.items():
        whole, _, part = name.rpartition(".")
        for first, second in (PARTS, POLAR_PARTS):
            if part == first and (other := by_name.get(f"{whole}.{second}")) and _can_be_joined(group[0], other[0]):
                yield [_ellipse(whole, parts, is_polar=first != PARTS[0]) for parts in zip(group, other)]


def _can_be_joined(first: Result, second: Result) -> bool:
    has_terms = first.propagation.terms and second.propagation.terms
    is_uncertain = first.output.node.uncertain or second.output.node.uncertain
    return bool(has_terms and is_uncertain and first.output.axes == second.output.axes)


@np.errstate(all="ignore")
def _ellipse(name: str, parts: tuple[Result, Result], *, is_polar: bool) -> Ellipse:
    first, second = parts
    terms = [found for part in parts if (found := part.propagation.terms)]
    scale = float(second.output.unit.scale / (1 if is_polar else first.output.unit.scale))
    centre, turn = complex(first.value, second.value * scale), np.diag([1, scale])
    if is_polar:
        size, cos, sin = centre.real, math.cos(centre.imag), math.sin(centre.imag)
        centre, turn = size * complex(cos, sin), np.array([[cos, -size * sin], [sin, size * cos]]) @ turn
    plane = spread_of(terms, first.element, turn)
    probability = first.output.coverage.stated_probability or USUAL_PROBABILITY
    k = region_factor(probability, plane.dof)
    (a, b), (_, d) = plane.covariance.tolist()
    middle, half = (a + d) / 2, math.hypot((a - d) / 2, b)
    return Ellipse(
        name=element_name(name, first.output.axes, first.element),
        parts=parts,
        centre=centre,
        correlation=(spread_of(terms, first.element) if is_polar else plane).correlation,
        dof=plane.dof,
        probability=probability,
        k=k,
        semi_axes=(k * math.sqrt(middle + half), k * math.sqrt(abs(middle - half))),
        angle=math.degrees(math.atan2(2 * b, a - d) / 2) + 0.0 if half > 1e-12 * middle else 0.0,
    )
