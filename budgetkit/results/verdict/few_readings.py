"""The interval of a result if its model were a line, and all its errors were normal but those drawn from t.

The trials add up the t distributions (JCGM 101, 6.4.9), where the GUM takes one t at the effective dof (G.4.1).
This interval differs from the GUM's by that alone.
"""

import math
from typing import NamedTuple

import numpy as np

from budgetkit.engines.linear import Linearised
from budgetkit.model.trial_graph import repeated_fits
from budgetkit.results.parts import MonteCarlo
from budgetkit.results.propagation import Propagation
from budgetkit.stats.arrays import Array
from budgetkit.stats.distributions import DISTRIBUTIONS

_MOST_TRIALS, _LEAST_TRIALS, _MOST_DRAWS = 400_000, 2_000, 4_000_000


class Reach(NamedTuple):
    """`noise` is the standard error of `half_width`."""

    half_width: float
    noise: float


def _t_terms(terms: Linearised, element: int, drawn_dof: Array) -> list[tuple[float, float]]:
    """The variance and the dof of each term that is drawn from t. Those of one pool, or correlated, count as one."""
    variances = (terms.t[element] * terms.correlated[element])[:, 0]
    errors, found = terms.errors, dict[object, tuple[float, float]]()
    for component, part in terms.parts:
        block = errors.block_of.get(component)
        for entry in (part.start + np.flatnonzero(np.isfinite(drawn_dof[part]))).tolist():
            column = int(terms.columns[element, entry])
            key: object = column
            if component.pool:
                key = "pool", errors.pool[column]
            elif block and block.matrix is not None:
                key = block, errors.group[column]
            variance, dof = found.get(key, (0.0, math.inf))
            found[key] = variance + float(variances[entry]), min(dof, float(drawn_dof[entry]))
    return [(variance, dof) for variance, dof in found.values() if variance > 0]


def _is_nothing_else(terms: Linearised) -> bool:
    plain = all(c.distribution in ("t", "normal") and not c.shift.any() for c, _ in terms.parts)
    return plain and terms.program.is_linear() and not repeated_fits(terms.program)


@np.errstate(all="ignore")  # far below one degree of freedom, t overflows
def reach(propagation: Propagation, element: int, trials: MonteCarlo) -> Reach | None:
    """None where nothing is drawn from t."""
    terms = propagation.terms
    if terms is None or not (t_terms := _t_terms(terms, element, propagation.drawn_dof[element])):
        return None
    if _is_nothing_else(terms):
        return Reach((trials.high - trials.low) / 2, 0.0)
    count = max(_LEAST_TRIALS, min(_MOST_TRIALS, trials.trials, _MOST_DRAWS // len(t_terms) // propagation.output.size))
    rng = np.random.Generator(np.random.SFC64(trials.seed))
    rest = max(0.0, propagation.u.item(element, 0) ** 2 - sum(variance for variance, _ in t_terms))
    total = math.sqrt(rest) * DISTRIBUTIONS["normal"].draw(rng, (count,), 0)
    for variance, dof in t_terms:
        total += math.sqrt(variance) * DISTRIBUTIONS["t"].draw(rng, (count,), dof)
    inside = trials.probability
    step = min(inside, 1 - inside) / 4
    below, half_width, above = np.quantile(np.abs(total), [inside - step, inside, inside + step]).tolist()
    return Reach(half_width, (above - below) / (2 * step) * math.sqrt(inside * (1 - inside) / count))
