"""The law of propagation of uncertainty (JCGM 100, 5.2.2 and annex G; JCGM 102, 6.2)."""

from collections.abc import Sequence

import numpy as np

from budgetkit.engines.linear import ErrorColumns, Linearised, decorrelated, summed
from budgetkit.model.inputs import Block
from budgetkit.stats.arrays import Array

_CHUNK = 2_000_000


@np.errstate(all="ignore")
def effective_dof(terms: Linearised, also_joint: Block | None = None) -> Array:
    """Welch-Satterthwaite (G.4.1). Errors that rest on one estimated variance are one term, with their least dof.

    Correlation can take the formula below the least dof of the inputs that act; the result never is.
    `also_joint` counts one more block as estimated from one sample.
    """
    scale = np.where(terms.variance > 0, terms.variance, np.inf)
    dof = np.where(terms.t != 0, terms.dof, np.inf)
    shares, pools = terms.t**2 / scale[:, None], terms.errors.pool[terms.columns]
    for found in terms.block_terms:
        if found.block is also_joint:
            pools[:, found.entries] = terms.errors.pool.max() + 1 + found.group[found.where[0]]
        if found.block.joint or found.block is also_joint:
            each = summed(decorrelated(found) ** 2) / scale[found.element]
            shares[:, found.entries] = (each / np.bincount(found.where[0].ravel())[:, None])[found.where[0]]
    alone = summed(np.where(pools[..., None] < 0, shares**2 / dof, 0))
    effective = 1 / (alone + _pooled_terms(shares, dof, pools))
    return np.maximum(effective, dof.min(1)) if terms.block_terms else effective


def _pooled_terms(shares: Array, dof: Array, pools: Array) -> Array | float:
    """Σ share²/ν over the pools, for each element and case."""
    elements, entries = np.nonzero(pools >= 0)
    if not elements.size:
        return 0.0
    count, cases = pools.max() + 1, max(shares.shape[-1], dof.shape[-1])
    keys, term = np.unique(elements * count + pools[elements, entries], return_inverse=True)
    share, least = np.zeros((len(keys), cases)), np.full((len(keys), cases), np.inf)
    np.add.at(share, term, shares[elements, entries])
    np.minimum.at(least, term, dof[elements, entries])
    total = np.zeros((len(shares), cases))
    np.add.at(total, keys // count, share**2 / least)
    return total


def whole_dof(dof: Array) -> Array:
    """The degrees of freedom at which k is taken: rounded down (G.6.4), but not below 1."""
    return np.where(dof < 1 - 1e-8, dof, np.floor(dof * (1 + 1e-9) + 1e-8))


def covariance(errors: ErrorColumns, results: Sequence[Linearised]) -> Array:
    """Between all elements of these results, for the first case."""
    starts = np.cumsum([0, *(len(terms.t) for terms in results)])
    rows = np.concatenate([np.repeat(np.arange(len(r.t)) + at, r.t.shape[1]) for r, at in zip(results, starts)])
    columns = np.concatenate([terms.columns.ravel() for terms in results])
    t = np.concatenate([np.nan_to_num(terms.t[..., 0]).ravel() for terms in results])
    count = int(starts[-1])

    def dense(wanted: Array) -> Array:
        place = np.full(errors.count, -1)
        place[wanted.ravel()] = np.arange(wanted.size)
        matrix, found = np.zeros((count, wanted.size)), place[columns] >= 0
        matrix[rows[found], place[columns[found]]] = t[found]
        return matrix.reshape(count, *wanted.shape)

    total, width = np.zeros((count, count)), max(1, _CHUNK // count)
    is_common = np.bincount(columns[t != 0], minlength=errors.count) > 1
    for block in dict.fromkeys(found.block for terms in results for found in terms.block_terms):
        if block.factor is not None:
            is_common[block.members] = False
            groups, slots = block.members.shape
            factor = np.broadcast_to(block.factor, (groups, slots, slots))
            for start in range(0, groups, step := max(1, width // slots)):
                part = np.swapaxes(dense(block.members[start : start + step]), 0, 1) @ factor[start : start + step]
                part = np.swapaxes(part, 0, 1).reshape(count, -1)
                total += part @ part.T
    common = np.flatnonzero(is_common)
    for start in range(0, len(common), width):
        part = dense(common[start : start + width])
        total += part @ part.T
    np.fill_diagonal(total, np.concatenate([terms.variance[:, 0] for terms in results]))
    return (total + total.T) / 2


def second_order_terms(terms: Linearised, cases: int) -> Array | None:
    """[½(∂²f/∂xᵢ∂xⱼ)² + ∂f/∂xᵢ·∂³f/∂xᵢ∂xⱼ²]·uᵢ²uⱼ² as (elements, i, j, cases): the note to 5.1.2.

    The higher derivatives are differences of exact gradients, extrapolated to a step of zero.
    None where the model is too large for it.
    """
    elements, entries, _ = terms.t.shape
    program = terms.program
    mixed = np.prod([axis.size for axis in terms.axes if axis.bit & program.along])
    cost = max(program.work * int(mixed), terms.errors.count, elements * entries)
    if 4 * entries * cost > 60_000_000 or entries * len(program.nodes) > 2_000_000:
        return None
    width = max(1, min(entries, 250_000 // cost)) if cases == 1 else 1
    result = np.zeros((elements, entries, entries, cases))
    for start in range(0, entries, width):
        columns = terms.columns[:, start : start + width]
        direction = np.zeros((terms.errors.count, columns.shape[1]))
        direction[columns, np.arange(columns.shape[1])] = 1
        estimates = []
        for step in (1 / 64, 1 / 32):
            up, down = (
                np.where(terms.u == 0, 0.0, terms.slopes_at(direction * terms.errors.u * signed) * terms.u)
                for signed in (step, -step)
            )
            estimates.append(np.array([(up - down) / (2 * step), (up + down - 2 * terms.t) / step**2]))
        second, third = (4 * estimates[0] - estimates[1]) / 3
        found, coarse = second**2 / 2 + terms.t * third, estimates[1][0] ** 2 / 2 + terms.t * estimates[1][1]
        # Across a kink beside the estimate, the differences grow as the step shrinks, and tend to no derivative.
        is_rough = np.abs(found - coarse) > np.abs(found) / 2 + 1e-2 * (terms.t**2).sum(1, keepdims=True)
        found = np.where(is_rough, np.nan, found)
        result[:, :, start : start + width] = found[..., None] if cases == 1 else found[:, :, None]
    return result
