"""Many small problems of least squares at once, such as one for each Monte Carlo trial.

The last dimension of every array holds the trials. It has the length 1 where all trials are alike.
NumPy's stacked solvers are slower on such small matrices, and fail as a whole where one matrix is singular.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from budgetkit.stats.arrays import Array

SETTLED = 3e-3  # of the scatter. The step that is this small is still taken, so the error that remains is smaller
_MOST_STEPS = 100
_LEAST_DAMPING = 0.02  # after a step that failed; the normal matrix is near the identity


def cholesky(matrix: Array) -> Array:
    """The lower factor of matrices in the first two dimensions, of which it reads the lower half. NaN if singular."""
    factor = np.zeros(matrix.shape)
    for j in range(len(matrix)):
        column = matrix[j:, j]
        if j:
            column = column - np.einsum("ik...,k...->i...", factor[j:, :j], factor[j, :j])
        factor[j:, j] = column / np.sqrt(column[0])
    return factor


def whitened(factor: Array, rows: Array) -> Array:
    """L⁻¹·rows, for a lower factor L."""
    found = np.empty(np.broadcast_shapes(rows.shape, factor.shape[1:]))
    for i in range(len(found)):
        known = np.einsum("k...,k...->...", factor[i, :i], found[:i]) if i else 0.0
        found[i] = (rows[i] - known) / factor[i, i]
    return found


def weighed(factor: Array, rows: Array) -> Array:
    """L⁻ᵀ·rows, for a lower factor L."""
    return whitened(factor.swapaxes(0, 1)[::-1, ::-1], rows[::-1])[::-1]


def length(vectors: Array) -> Array:
    """Along the first dimension."""
    return np.sqrt(np.einsum("k...,k...->...", vectors, vectors))


def _dot(a: Array, b: Array) -> Array:
    return np.einsum("...nt,...nt->...t", a, b)


class NormalEquations(NamedTuple):
    """rᵀr, Jᵀr and the lower half of JᵀJ. The parameters come first in each shape."""

    squares: Array
    gradient: Array
    matrix: Array

    @classmethod
    def of(cls, residuals: Array, jacobian: Sequence[Array]) -> "NormalEquations":
        """The points are in the last dimension but one. `jacobian` has an array for each parameter."""
        count, shape = len(jacobian), np.broadcast_shapes(*(column.shape for column in jacobian))
        matrix = np.zeros((count, count, *shape[:-2], shape[-1]))
        for i in range(count):
            for j in range(i + 1):
                matrix[i, j] = _dot(jacobian[i], jacobian[j])
        gradient = np.stack(np.broadcast_arrays(*(_dot(column, residuals) for column in jacobian)))
        return cls(_dot(residuals, residuals), gradient, matrix)

    def step(self, damping: Array | None = None) -> Array:
        """That of Gauss and Newton, or with `damping` that of Levenberg."""
        matrix = self.matrix
        if damping is not None and damping.any():
            matrix = matrix + np.multiply.outer(np.eye(len(matrix)), damping)
        factor = cholesky(matrix)
        return -weighed(factor, whitened(factor, self.gradient))

    def of_trials(self, kept: Array) -> "NormalEquations":
        return NormalEquations(*(of_trials(array, kept) for array in self))


def of_trials(array: Array, kept: Array | None) -> Array:
    """`kept` has the numbers of some trials. None stands for all."""
    return array if kept is None or array.shape[-1] == 1 else array.take(kept, -1)


Equations = Callable[[Array, Array | None], NormalEquations]


def minimise_all(equations: Equations, count: int, scatter: Array) -> Array:
    """The `count` parameters that give the least squares, as (parameter, element, trial). NaN where none settle.

    `equations` takes the parameters, and the numbers of the trials that they belong to. The search starts at zero,
    in coordinates in which JᵀJ is about the identity. `scatter` is that of a residual, as (element, 1).
    """
    here = equations(np.zeros((count, len(scatter), 1)), None)
    found = np.full(here.gradient.shape, np.nan)
    point: Array = np.zeros(found.shape)
    damping: Array = np.zeros(found.shape[1:])
    scatter = scatter + 1e-8 * length(here.gradient)
    is_open: Array = np.isfinite(scatter)
    trials: Array = np.arange(found.shape[-1])
    for _ in range(_MOST_STEPS):
        step = here.step(damping)
        if (is_settled := is_open & _is_settled(here, step, damping, scatter)).any():
            found[..., trials] = np.where(is_settled, point + step, found.take(trials, -1))
            is_open = is_open & ~is_settled
        kept = np.flatnonzero(is_open.any(0))
        if not kept.size:
            break
        if kept.size < trials.size:
            here = here.of_trials(kept)
            trials, point, step, damping, scatter, is_open = (
                array.take(kept, -1) for array in (trials, point, step, damping, scatter, is_open)
            )
        there = equations(point + step, None if trials.size == found.shape[-1] else trials)
        promised = np.einsum("k...,k...->...", step, damping * step - here.gradient)
        gain = (here.squares - there.squares) / promised
        is_better = (gain > 0) & np.isfinite(there.gradient).all(0)
        if is_better.all():
            point, here = point + step, there
        else:
            point = np.where(is_better, point + step, point)
            here = NormalEquations(*(np.where(is_better, new, old) for new, old in zip(there, here)))
        damping = _next_damping(damping, np.where(is_better, gain, 0.0))
    return found


def _is_settled(here: NormalEquations, step: Array, damping: Array, scatter: Array) -> Array:
    """Damping makes any step small. Then the squares must be flat as well, or have a kink that no step can leave.

    They are flat where a parameter comes to rest at a limit, as a time constant does at zero.
    """
    size, slope = length(step), length(here.gradient)
    is_at_minimum = (size <= SETTLED * scatter) & (slope <= SETTLED * scatter) & (damping < 1)
    is_flat = (size <= 0.1 * scatter) & (slope <= 1e-5 * scatter)
    return is_at_minimum | is_flat | (size <= 1e-7 * scatter)


def _next_damping(damping: Array, gain: Array) -> Array:
    """`gain` is the fall of the squares, over the fall that a straight model promised."""
    eased = np.where(gain > 0.75, damping / 5, damping)
    return np.where(gain < 0.25, np.maximum(4 * damping, _LEAST_DAMPING), eased)
