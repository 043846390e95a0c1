"""A capability formula in words."""

from collections.abc import Iterator, Sequence

from budgetkit.reports.blocks import Pair
from budgetkit.reports.style import Style, joined
from budgetkit.results.capability import capability_of
from budgetkit.results.result import Result
from budgetkit.stats.capability import CapabilityFormula


def formula_text(formula: CapabilityFormula, style: Style, *, unit: str, x: str, x_unit: str) -> str:
    """Like `0.2 mV + 0.03 mV/V · |x|`."""
    below = x_unit if x_unit.isalpha() else f"({x_unit})"
    per = "" if unit == x_unit else f"{unit or 1}/{below}" if x_unit else unit
    a, b = joined(style.plain(formula.a), unit), f"{joined(style.plain(formula.b), per)} · |{x}|"
    return f"√(({a})² + ({b})²)" if formula.quadrature else f"{a} + {b}"


def capability_facts(results: Sequence[Result], style: Style) -> Iterator[Pair]:
    """Nothing for a result that asks for no formula."""
    if found := capability_of(results):
        x, x_unit = style.name(found.points.against), found.points.unit.text
        sentence = style.say(
            "capability.formula",
            name=style.name(results[0].output.name),
            formula=formula_text(found.formula, style, unit=results[0].unit, x=x, x_unit=x_unit),
            x=x,
            low=joined(style.plain(found.low, 6), x_unit),
            high=joined(style.plain(found.high, 6), x_unit),
            excess=style.percent(found.formula.excess),
        )
        yield style.say("capability.label"), sentence
