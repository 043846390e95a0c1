"""The range of u over all correlations that are left open, and the bound of a tolerance stack."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from budgetkit.engines.linear import BlockTerms, Linearised, decorrelated
from budgetkit.model.inputs import Component
from budgetkit.model.nodes import flat
from budgetkit.stats.arrays import Array
from budgetkit.stats.distributions import DISTRIBUTIONS
from budgetkit.stats.factors import without_noise

_MOST_WORK = 400_000_000


class WorstCaseArrays(NamedTuple):
    """One number for each element; NaN where there is none. `widest` counts the largest open set."""

    u_min: Array
    u_max: Array
    u_all_plus: Array
    u_all_minus: Array
    u_shifted: Array
    bound: Array
    widest: Array


def _extremes(t: Array) -> Array:
    """What each open set, a row of `t`, adds: the least, the most, with all r = +1 and with all r = −1."""
    reach, squares = np.abs(t).sum(1), (t**2).sum(1)
    signed = without_noise(t.sum(1), reach)
    least = without_noise(np.maximum(0, 2 * np.abs(t).max(1, initial=0) - reach), reach)
    return np.stack([least**2, reach**2, signed**2, without_noise(2 * squares - signed**2, squares)], 1)


def _with_shifted(terms: Linearised, extremes: Array, sets: Sequence[Array]) -> Array:
    """Where the terms cancel exactly, the full model leaves its rounding errors."""
    shifted = _shifted(terms, sets)
    return np.column_stack([extremes, without_noise(shifted, extremes[:, 1] * (extremes[:, 2] == 0), 1e-15)])


def _shifted(terms: Linearised, sets: Sequence[Array]) -> Array:
    """Σ (½(f(x + u) − f(x − u)))² over sets of columns that move together."""
    errors, total = terms.errors, np.zeros(len(terms.t))
    cost = max(terms.program.work, errors.count, 1)
    if len(sets) * cost > _MOST_WORK:
        return total + np.nan
    for start in range(0, len(sets), width := max(1, 500_000 // cost)):
        moved = np.zeros((errors.count, len(sets[start : start + width])))
        for at, columns in enumerate(sets[start : start + width]):
            moved[columns, at] = errors.u[columns, 0]
        up, down = (
            flat(
                terms.program.displaced(errors.split(terms.program, sign * moved)).get(terms.node, terms.node.estimate),
                terms.axes,
            )
            for sign in (1, -1)
        )
        total += (((up - down) / 2) ** 2).sum(1)
    return total


def _clusters(found: BlockTerms) -> Iterator[Array]:
    """The slots that stated correlations tie together."""
    matrix = found.block.matrix
    links = np.eye(found.t.shape[1], dtype=bool) if matrix is None else (matrix != 0).any(0) | found.block.joint
    left = np.ones(len(links), bool)
    while left.any():
        cluster = newest = np.arange(len(links)) == left.argmax()
        while newest.any():
            newest = links[newest].any(0) & ~cluster
            cluster = cluster | newest
        left &= ~cluster
        yield cluster


def _one_open_set(terms: Linearised, columns: Array) -> tuple[Array, Array]:
    t, has_cluster, added = terms.t[..., 0].copy(), np.zeros(len(terms.t), bool), []
    for found in terms.block_terms:
        t[:, found.entries] = 0
        for cluster in _clusters(found):
            own = found.t[:, cluster, 0]
            is_tied = (own != 0).sum(1) > 1
            has_cluster[found.element[is_tied]] = True
            joined = own.sum(1)
            if is_tied.any():
                together = decorrelated(found._replace(t=found.t * cluster[:, None]))[..., 0]
                joined = np.where(is_tied, np.linalg.norm(together, axis=1), joined)
            added.append(joined.reshape(len(t), -1))
    t = np.concatenate([t, *added], 1)
    variances = _with_shifted(terms, _extremes(t), [columns])
    variances[has_cluster, 2:] = np.nan
    return variances, (t != 0).sum(1)


def _unknown_sets(terms: Linearised) -> tuple[Array, Array]:
    unknown = [found for found in terms.block_terms if found.block.matrix is None]
    rest = terms.variance_of([found for found in terms.block_terms if found.block.matrix is not None], unknown)
    added, widest, sets = np.zeros((len(rest), 4)), np.zeros(len(rest), int), []
    for found in unknown:
        added += terms.per_element(found, _extremes(found.t[..., 0]))
        np.maximum.at(widest, found.element, (found.t[..., 0] != 0).sum(1))
        apart = len(found.t) == len(rest)  # each element sees one group, so all groups can move at once
        sets += [found.block.members.ravel()] if apart else list(found.block.members)
    return rest + _with_shifted(terms, added, sets), widest


def _imported_sets(terms: Linearised) -> list[set[Component]]:
    """The components that imported budgets leave open, with all that they are correlated with."""
    by_source: dict[frozenset[Component], set[Component]] = {}
    for component, _ in terms.parts:
        if component.open_set:
            block = terms.errors.block_of.get(component)
            by_source.setdefault(component.open_set, set()).update(block.components if block else [component])
    sets: list[set[Component]] = []
    for found in by_source.values():
        touched = [other for other in sets if other & found]
        sets = [*(other for other in sets if not other & found), found.union(*touched)]
    return sets


def _with_imported_sets(terms: Linearised) -> tuple[Array, Array]:
    """An `r: unknown` in one file does not close the worst case of another."""
    sets = _imported_sets(terms)
    variances, widest = _unknown_sets(terms.only({component for component, _ in terms.parts}.difference(*sets)))
    for components in sets:
        columns = np.concatenate([component.columns for component in components])
        added, count = _one_open_set(terms.only(components), columns)
        variances, widest = variances + added, np.maximum(widest, count)
    return variances, widest


def _bound(terms: Linearised) -> Array:
    total = np.zeros(len(terms.t))
    for component, part in terms.parts:
        reach = DISTRIBUTIONS[component.distribution].reach
        elements = terms.columns[:, part] - component.first_column
        shape, count = (
            np.broadcast_to(x[:, 0], component.size)[elements] for x in (component.shape, component.averaged)
        )
        # The errors of a mean can all lie at one limit.
        widths = np.abs(terms.t[:, part, 0]) * np.sqrt(count) * (reach(shape) if reach else np.nan)
        total += np.where(terms.acting[:, part, 0], widths, 0).sum(1)
    return total


def worst_case(terms: Linearised) -> WorstCaseArrays:
    if any(block.matrix is None for block in terms.errors.block_of.values()):
        variances, widest = _with_imported_sets(terms)
    else:
        variances, widest = _one_open_set(terms, np.arange(terms.errors.count))
    least, most, plus, minus, shifted = np.sqrt(variances).T
    return WorstCaseArrays(least, most, plus, minus, shifted, _bound(terms), widest)
