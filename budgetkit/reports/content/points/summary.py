"""One table with a row for each test point, and the few lines that go with it."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import partial

from budgetkit.formula.units import Unit
from budgetkit.methods import Method
from budgetkit.reports.blocks import Block, Facts, Pair, TextTable
from budgetkit.reports.content.comparison_lines import (
    agreement,
    difference_text,
    have_only_z,
    heading,
    reference_text,
    sigma_pt_text,
)
from budgetkit.reports.content.decision_lines import (
    acceptance_text,
    limit_text,
    limits_text,
    population_text,
    rule_text,
)
from budgetkit.reports.content.detection_lines import method_text as detection_method
from budgetkit.reports.content.points.columns import (
    LIMIT_CELLS,
    SCORE_CELLS,
    PrintedColumn,
    decision_cell,
    finding_columns,
    point_column,
    risk_cell,
    table_of,
    tur_cell,
)
from budgetkit.reports.style import NOTHING, Style, joined, size_unit
from budgetkit.results.capability import capability_of
from budgetkit.results.parts import Conformity
from budgetkit.results.result import Result, figures_of
from budgetkit.results.statement import method_text
from budgetkit.stats.capability import CapabilityFormula


def shared_unit(results: Sequence[Result]) -> Unit:
    """All uncertainties in a table have one unit, so that they can be compared."""
    return size_unit(results[0].output.unit, max((each.stated.u for each in results if each.stated.u > 0), default=0))


def spread_columns(results: Sequence[Result], style: Style) -> list[PrintedColumn]:
    """u, the degrees of freedom, and the row with the largest share."""
    output, shown = results[0].output, shared_unit(results)
    digits, has_dof = max(2, output.rounding.digits), results[0].method != Method.MONTE_CARLO
    return [
        PrintedColumn("u", "r", [style.size(each.stated.u, output.unit, digits, shown) for each in results]),
        PrintedColumn(style.say("table.column.dof"), "r", [style.dof(each.stated.dof) for each in results if has_dof]),
        PrintedColumn(
            style.say("arrays.column.largest"), "l", [style.name(each.largest_contributor) for each in results]
        ),
    ]


def is_judged(result: Result) -> bool:
    """Whether it has a requirement or classes."""
    return bool(result.output.requirement or result.output.classes)


def _limits(result: Result, decided: Conformity, style: Style) -> str:
    if decided.low == -decided.high:
        return joined(f"±{limit_text(result, style, decided.high)}", result.unit)
    return limits_text(result, style, decided.low, decided.high)


def _class(result: Result, style: Style) -> str:
    if not (graded := result.grading):
        return ""
    if graded.name is None:
        return style.say("decisions.none")
    if result.omits_uncertainty:
        return graded.name
    return f"{graded.name} ({style.probability(graded.probabilities[graded.name])})"


def _decision_columns(results: Sequence[Result], style: Style) -> list[PrintedColumn]:
    say, decisions = style.say, [(each, each.conformity) for each in results if each.conformity]
    chances = [style.probability(decided.probability) for result, decided in decisions if not result.omits_uncertainty]
    return [
        PrintedColumn(
            say("arrays.column.limits"), "r", [_limits(result, decided, style) for result, decided in decisions]
        ),
        *finding_columns([decision_cell], results, style),
        PrintedColumn(say("arrays.column.conforms"), "r", chances),
        *finding_columns([tur_cell], results, style),
        PrintedColumn(say("decisions.class"), "l", [_class(result, style) for result in results]),
    ]


def _relative(result: Result, style: Style) -> str:
    percent = result.relative_percent
    return joined(style.local(f"{percent:f}"), "%") if percent else NOTHING


def _remark_columns(results: Sequence[Result], style: Style) -> list[PrintedColumn]:
    """What the statement of an element adds to its numbers."""
    raised, relative_to = style.say("arrays.raised_to_cmc"), results[0].output.relative_to
    columns: list[PrintedColumn] = []
    if relative_to:
        shares = [_relative(each, style) for each in results]
        columns.append(PrintedColumn(style.say("arrays.column.relative", reference=relative_to[0]), "r", shares))
    notes = [raised if result.stated.is_raised_to_cmc else "" for result in results]
    return [*columns, PrintedColumn(style.say("arrays.column.note"), "l", notes)]


def _figure_texts(results: Sequence[Result], style: Style) -> list[str]:
    if results[0].omits_uncertainty or results[0].output.rounding.is_stated:
        return [style.decimal(figure) for figure in figures_of(results)]
    return [style.plain(result.value, 12 if style.full else 6) for result in results]


def summary_table(results: Sequence[Result], style: Style) -> TextTable:
    """`results` are the elements of one array. Without a decision to show, there is room for u."""
    first, say = results[0], style.say
    name, points, decisions = style.name(first.output.name), point_column(results, style), []
    if is_judged(first):
        decisions = _decision_columns(results, style)
    if not first.output.node.uncertain:
        values = [joined(text, first.unit) for text in _figure_texts(results, style)]
        values = [style.numbers_of(each) if each.withheld else text for each, text in zip(results, values)]
        return table_of(
            say("arrays.exact", name=name), [points, PrintedColumn(say("arrays.column.value"), "r", values), *decisions]
        )
    method, coverages = style.term("terms.method", first.method), [r.coverage_in(style.language) for r in results]
    if first.distribution:
        method = method_text(first.stated, first.output, False, style.language)
    columns = [
        points,
        PrintedColumn(say("arrays.column.result"), "r", [*map(style.numbers_of, results)]),
        PrintedColumn("k", "r", [style.fixed(each.stated.k) for each in results if first.method != Method.EXPOSURE]),
        *finding_columns(LIMIT_CELLS, results, style),
        *(decisions or ([] if first.detection else spread_columns(results, style))),
        *_remark_columns(results, style),
    ]
    if len(set(coverages)) == 1:
        return table_of(say("arrays.caption", name=name, coverage=coverages[0], method=method), columns)
    return table_of(f"{name} ({method})", [*columns, PrintedColumn(say("arrays.column.coverage"), "l", coverages)])


def risk_table(results: Sequence[Result], style: Style) -> Iterator[TextTable]:
    """The global risks at each test point. Nothing without a population."""
    say, decisions = style.say, [(each, each.conformity) for each in results if each.conformity]
    if any(decided.risks for _, decided in decisions):
        risks = [partial(risk_cell, key) for key in ("risk.in_tolerance", "risk.false_accept", "risk.false_reject")]
        columns = [
            point_column(results, style),
            PrintedColumn(say("decisions.acceptance"), "r", [acceptance_text(*pair, style) for pair in decisions]),
            *finding_columns(risks, results, style),
        ]
        yield table_of(say("risk.caption", name=style.name(results[0].output.name)), columns)


def decision_facts(results: Sequence[Result], style: Style) -> Iterator[Pair]:
    """The formula for U, how many points pass, and by which rule. Each element may have its own guard band."""
    yield from capability_facts(results, style)
    if methods := dict.fromkeys(filter(None, (detection_method(result, style) for result in results))):
        yield style.say("detection.label"), style.language.clauses(methods)
    if not (decided := results[0].conformity):
        return
    counts = Counter(style.term("terms.decision", each.conformity.decision) for each in results if each.conformity)
    shares = (style.say("arrays.tally", decision=name, count=n, total=len(results)) for name, n in counts.items())
    yield style.say("decisions.decision"), style.language.clauses(shares)
    texts = {rule_text(result, result.conformity, style) for result in results if result.conformity}
    rule = style.term("decisions.rules", decided.rule)
    yield (
        style.say("decisions.rule"),
        texts.pop() if len(texts) == 1 else style.say("arrays.own_guard_bands", rule=rule),
    )
    if decided.risks:
        yield style.say("risk.population"), population_text(results, style)


def least_certain(results: Sequence[Result]) -> Result:
    """The element with the largest U."""
    return max(results, key=lambda result: result.stated.expanded if result.stated.expanded > 0 else 0)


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


def tally(results: Sequence[Result], style: Style) -> str:
    """How many points agree, so that one which does not is not overlooked."""
    if have_only_z(results):
        within = sum(each.comparison.is_z_acceptable for each in results if each.comparison)
        return style.say("comparison.z_tally", count=within, total=len(results))
    scored = [each.comparison.agrees for each in results if each.comparison and not math.isnan(each.comparison.en)]
    return style.say("comparison.tally", count=sum(map(bool, scored)), total=len(scored))


def comparison_table(results: Sequence[Result], style: Style) -> Iterator[Block]:
    """A row for each test point. Nothing without `compare_with`."""
    pairs, say = [(each, each.comparison) for each in results if each.comparison], style.say
    if not pairs:
        return
    is_correlated = any(found.correlation for _, found in pairs)
    outcomes = [] if have_only_z(results) else [agreement(found, style) for _, found in pairs]
    columns = [
        point_column(results, style),
        PrintedColumn(say("comparison.reference"), "r", [reference_text(*pair, style) for pair in pairs]),
        PrintedColumn(say("comparison.difference"), "r", [difference_text(*pair, style) for pair in pairs]),
        PrintedColumn("r", "r", [style.fixed(found.correlation, 3) for _, found in pairs if is_correlated]),
        PrintedColumn("σ_pt", "r", [sigma_pt_text(*pair, style) for pair in pairs]),
        *finding_columns(SCORE_CELLS, results, style),
        PrintedColumn(say("comparison.outcome"), "l", outcomes),
    ]
    yield table_of(style.labelled(style.name(results[0].output.name), heading(pairs[0][1], style)), columns)
    yield Facts([(say("comparison.outcome"), tally(results, style))])
