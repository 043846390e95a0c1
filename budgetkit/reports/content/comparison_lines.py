"""A result against its reference, in words."""

import math
from collections.abc import Iterator, Sequence

from budgetkit.reports.blocks import Pair
from budgetkit.reports.style import NOTHING, Style, joined
from budgetkit.reports.typesetting import unit_text
from budgetkit.results import rounding
from budgetkit.results.parts import Comparison
from budgetkit.results.result import Result
from budgetkit.results.stated_numbers import en_decimals, rounded_difference, rounded_reference
from budgetkit.results.statement import quantity_text, uncertainty_unit


def reference_text(result: Result, found: Comparison, style: Style) -> str:
    return quantity_text(rounded_reference(result, found), result.output.unit, unit_text(result.unit), style.language)


def difference_text(result: Result, found: Comparison, style: Style) -> str:
    numbers = style.local(rounding.written(rounded_difference(result, found)))
    return joined(numbers, uncertainty_unit(result.output.unit).text)


def en_text(found: Comparison, style: Style) -> str:
    return style.fixed(found.en, en_decimals(found))


def sigma_pt_text(result: Result, found: Comparison, style: Style) -> str:
    """Nothing without `sigma_pt`."""
    return "" if math.isnan(found.sigma_pt) else style.size(found.sigma_pt, result.output.unit, 3)


def have_only_z(results: Sequence[Result]) -> bool:
    return all(each.comparison and each.comparison.has_only_z for each in results)


def agreement(found: Comparison, style: Style) -> str:
    """In a word."""
    return NOTHING if found.agrees is None else style.say("comparison.agrees" if found.agrees else "comparison.differs")


def heading(found: Comparison, style: Style) -> str:
    """Like "Comparison with m_ref"."""
    return style.say("comparison.with", name=found.name) if found.name else style.say("comparison.with_reference")


def comparison_lines(result: Result, style: Style) -> Iterator[Pair]:
    """Nothing without `compare_with`."""
    if not (found := result.comparison):
        return
    say, difference = style.say, difference_text(result, found, style)
    yield heading(found, style), reference_text(result, found, style)
    if found.correlation:
        difference = say("comparison.correlated", difference=difference, r=style.fixed(found.correlation, 3))
    yield say("comparison.difference"), difference
    if found.agrees is not None:
        key = "comparison.within" if found.agrees else "comparison.beyond"
        yield say("comparison.scores"), say(key, en=en_text(found, style), zeta=style.fixed(found.zeta))
    elif not found.has_only_z:
        yield say("comparison.scores"), say("comparison.no_score")
    if sigma := sigma_pt_text(result, found, style):
        scores = say("comparison.z", z=style.fixed(found.z), z_prime=style.fixed(found.z_prime), sigma=sigma)
        yield say("comparison.proficiency"), scores
