"""A mean of results that do not agree within their uncertainties, or that share an error."""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np

from budgetkit.build.sections.facts import FoundConsensus
from budgetkit.diagnostics import Diagnostic, Proposal, doubt, listing, warning
from budgetkit.model.complex import NEARLY_A_TURN
from budgetkit.model.consensus import Consensus, ConsensusMethod
from budgetkit.stats import consensus as statistics

_MOST_SUBSETS, _MOST_SEARCHED = 4, 200
_WEIGHTED = (ConsensusMethod.WEIGHTED_MEAN, ConsensusMethod.DERSIMONIAN_LAIRD, ConsensusMethod.PAULE_MANDEL)


def _ways_to_agree(found: Consensus) -> list[list[str]]:
    """For each of the largest consistent subsets, the further labels that it leaves out."""
    if found.others or found.dof > _MOST_SEARCHED:
        return []
    labels = [label for label in found.along.labels if label not in found.excluded]
    x, u = (rows[0, found.is_included] for rows in (found.members, found.members_u))
    subsets = statistics.largest_consistent_subsets(x, u)
    return [[label for at, label in enumerate(labels) if at not in subset] for subset in subsets]


def _readings(fact: FoundConsensus, ways: list[list[str]]) -> Iterator[Proposal]:
    """Keeping every result comes first: to leave one out needs a technical reason."""
    from budgetkit.document.editing import set_keys

    span = fact.declared.span
    yield Proposal("add an error between the laboratories", set_keys(span, {"method": "paule-mandel"}))
    for way in ways[:_MOST_SUBSETS]:
        title = f"leave out {listing(way).replace('`', '')}, for {'a' if ways[1:] else 'the'} largest consistent subset"
        yield Proposal(title, set_keys(span, {"exclude": [*map(str, fact.declared.exclude), *way]}))
    yield Proposal("keep this mean and its uncertainty", set_keys(span, {"misfit": "accepted"}))


def across_a_turn(fact: FoundConsensus) -> Diagnostic | None:
    found = fact.found
    if found.unit.kind != "angle" or np.ptp(found.members, 1).max() * found.unit.scale < NEARLY_A_TURN * math.tau:
        return None
    message = f"the angles in `{found.name}` lie nearly a whole turn apart, as on both sides of ±180°"
    suggestion = "Add a whole turn to the lower ones, as in `where(p < 0°, p + 360°, p)`."
    return doubt("phase-turn", fact.declared.of, message, suggestion)


def inconsistent(fact: FoundConsensus) -> Diagnostic | None:
    found = fact.found
    if across_a_turn(fact):
        return None
    if fact.declared.misfit or found.method not in (ConsensusMethod.MEAN, ConsensusMethod.WEIGHTED_MEAN):
        return None
    counting = zip(found.members[:, found.is_included], found.members_u[:, found.is_included])
    if all(not u.all() or statistics.agree(x, u) for x, u in counting):
        return None
    ways = _ways_to_agree(found)
    squares = f"χ² = {np.nanmax(found.chi_squared):.3g} for {found.dof} degrees of freedom"
    message = f"the results in `{found.name}` do not agree within their uncertainties ({squares})"
    if len(ways) > 1:
        message += f", and {len(ways)} subsets tie as the largest that do"
    suggestion = "The uncertainty of their mean is then too small. Leave a result out only for a technical reason."
    return doubt("inconsistent", fact.declared.method, message, suggestion, partial(_readings, fact, ways))


def correlated_members(fact: FoundConsensus) -> Diagnostic | None:
    found = fact.found
    if found.method not in _WEIGHTED:
        return None
    variances = found.members_u[:, found.is_included] ** 2 + found.tau[:, None] ** 2
    if np.allclose(found.u**-2.0, (1 / variances).sum(1), rtol=0.02, atol=0):
        return None
    message = f"the results in `{found.name}` are correlated, but its weights, χ² and τ take them as independent"
    suggestion = "Its uncertainty allows for the correlation. For a sharper test, add the common error in the model."
    return warning("correlated-members", fact.declared.of, message, suggestion)
