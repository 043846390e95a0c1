"""A consensus value: how it was found, how well its members agree, and their degrees of equivalence."""

import math
from collections.abc import Iterator

from budgetkit.model.consensus import Consensus, ConsensusMethod
from budgetkit.model.nodes import element_name
from budgetkit.reports.blocks import Block, Facts, Heading, Pair, TextTable
from budgetkit.reports.style import Style, size_unit
from budgetkit.results.statement import uncertainty_unit

_MOST_ELEMENTS = 12


def method_text(found: Consensus, style: Style) -> str:
    return style.say("consensus.of", method=style.term("consensus.methods", found.method), count=found.dof + 1)


def _facts(found: Consensus, element: int, style: Style) -> Iterator[Pair]:
    say, squares, tau = style.say, found.chi_squared.item(element), found.tau.item(element)
    yield say("consensus.method"), method_text(found, style)
    if found.excluded:
        yield say("consensus.excluded"), style.language.listed(found.excluded)
    if math.isfinite(squares):
        yield "χ²", say("consensus.chi_squared", chi_squared=style.fixed(squares), dof=found.dof)
    if tau:
        yield say("consensus.tau"), style.size(tau, found.unit, 3)
    yield say("consensus.s"), style.size(found.s.item(element), found.unit, 3)


def _equivalence(found: Consensus, element: int, name: str, style: Style) -> TextTable:
    say, unit, value = style.say, found.unit, found.value.item(element)
    members = zip(*(rows[element].tolist() for rows in (found.members, found.members_u, found.deviations_u)))
    shown, rows = size_unit(unit, float(found.deviations_u[element].max())), []
    for label, (x, u, deviation_u) in zip(found.along.labels, members):
        own = [style.estimate(x, u, unit.text, typed=True), style.size(u, unit, shown=shown) if u else ""]
        # Algorithm A gives a result no error, so the U of a bare one would be that of the consensus value alone.
        has_expanded = u or found.method is not ConsensusMethod.ALGORITHM_A
        deviation = [
            style.estimate(x - value, 2 * deviation_u, uncertainty_unit(unit).text),
            style.size(2 * deviation_u, unit, shown=shown) if has_expanded else "",
        ]
        rows.append([label, *own, *deviation, say("consensus.not_counted") if label in found.excluded else ""])
    headings = found.along.name, say("consensus.result"), "u", say("consensus.deviation"), "U", ""
    key = "consensus.table" if any(row[4] for row in rows) else "consensus.table_without_u"
    return TextTable(say(key, name=name), headings, "lrrrrl", rows).without_empty_columns()


def consensus_section(found: Consensus, style: Style, *, is_brief: bool = False) -> Iterator[Block]:
    """A brief one has no table and no picture."""
    from budgetkit.reports.figures.consensus import consensus_picture

    for element in range(len(found.value) if style.full else min(len(found.value), _MOST_ELEMENTS)):
        name = style.name(element_name(found.name, found.others, element))
        yield Heading(style.say("consensus.heading", name=name))
        yield Facts(list(_facts(found, element, style)))
        if not is_brief:
            yield consensus_picture(found, element, name, style)
            yield _equivalence(found, element, name, style)
