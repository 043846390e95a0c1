"""The columns of a table as quantities of a DCC, with their findings. The figures are the printed ones."""

import math
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal

from budgetkit.document.dcc import results as ref_types
from budgetkit.formula.units import PLAIN, Unit
from budgetkit.model.particulars import ColumnRole
from budgetkit.model.term import DIFFERENCE
from budgetkit.reports.certificate.basis import Basis
from budgetkit.reports.certificate.cells import PointColumn
from budgetkit.reports.certificate.dcc.dsi import means_more
from budgetkit.reports.certificate.dcc.elements import XmlNode
from budgetkit.reports.certificate.dcc.numbers import Figures, Numbers, Scale, scales_of
from budgetkit.reports.certificate.findings import class_name, relative_cell
from budgetkit.reports.certificate.points import Points
from budgetkit.reports.certificate.statements import rule_sentence
from budgetkit.reports.content import comparison_lines
from budgetkit.reports.content.decision_lines import population_text
from budgetkit.reports.content.detection_lines import limit_figures
from budgetkit.reports.style import NOTHING, Style, joined
from budgetkit.results.parts import Conformity
from budgetkit.results.result import Result
from budgetkit.results.rounding import at_place, exact
from budgetkit.results.stated_numbers import rounded_limit

# The worst comes first.
CONFORMITY = {
    "fail": "fail",
    "conditional fail": "conditionalFail",
    "conditional pass": "conditionalPass",
    "pass": "pass",
}
_LIMITS = {
    "low": "basic_toleranceLimitLower",
    "high": "basic_toleranceLimitUpper",
    "accept_low": "basic_acceptanceLimitLower",
    "accept_high": "basic_acceptanceLimitUpper",
}
_PERCENT = Scale(r"\percent")
_REF_TYPES = {
    ColumnRole.ERROR: ref_types.ERROR,
    ColumnRole.NOMINAL: ref_types.NOMINAL,
    ColumnRole.REFERENCE: ref_types.REFERENCE,
    ColumnRole.INDICATION: ref_types.INDICATION,
}


def conformity_word(decided: Conformity) -> str:
    return CONFORMITY[decided.outcome if decided.decision == "undecided" else decided.decision]


def _as_text(numbers: Numbers, unit: Unit) -> str:
    return "\n".join(NOTHING if x is None else joined(f"{x:f}", unit.text) for x in numbers)


def _statements(results: Sequence[Result], style: Style) -> str:
    return "\n".join(result.statement_in(style.language) for result in results)


def _as_words(column: PointColumn, basis: Basis, style: Style) -> str:
    """Spaces separate the items of a list."""
    texts = (basis.own_text(cell, style) for cell in column.cells if isinstance(cell, str))
    return " ".join("_".join(text.split()) or NOTHING for text in texts)


def _conformity(findings: XmlNode, figures: Figures, style: Style) -> None:
    results = figures.results
    decided = [(result, result.conformity) for result in results if result.conformity]
    statement = findings.add("metaData", ref_type="basic_conformity")
    statement.add("declaration/content", rule_sentence(results, style))
    words = [conformity_word(each) for _, each in decided]
    statement.add("conformity" + ("XMLList" if figures.is_list else ""), " ".join(words))
    data, unit = None, results[0].output.unit
    for field, ref_type in _LIMITS.items():
        is_given = not field.startswith("accept") or decided[0][1].rule == "simple"
        limits = [
            rounded_limit(result, getattr(each, field), typed=is_given) if is_given or each.can_pass else None
            for result, each in decided
        ]
        if all(limit is None for limit in limits):
            continue
        data = data or statement.add("data")
        limit = data.named("quantity", style.term("certificate.limit", field), ref_type=ref_type)
        if figures.scales:
            inwards = Figures(limits, figures.scales, figures.is_list, beside=figures.numbers, above="low" in field)
            inwards.add_to(limit)
        else:
            limit.add("noQuantity/content", _as_text(limits, unit))


def _findings(findings: XmlNode, figures: Figures, basis: Basis, style: Style) -> None:
    results = figures.results
    if results[0].conformity:
        _conformity(findings, figures, style)
    if classes := [class_name(basis, each.grading.name, style) for each in results if each.grading]:
        record = findings.named("metaData", style.say("decisions.class"), style.say("certificate.class_rule"))
        record.add("declaration/content", style.language.clauses(classes))
    if results[0].detection:
        _characteristic_limits(findings, figures, style)
    _ratio_and_risks(findings, results, figures.is_list, style)
    if _has_scores(results):
        _scores(findings, results, figures.is_list, style)


def _characteristic_limits(findings: XmlNode, figures: Figures, style: Style) -> None:
    rows = [limit_figures(result) for result in figures.results]
    data = findings.named("metaData", style.say("detection.label")).add("data")
    for key in rows[0]:
        limits, quantity = [row[key] for row in rows], data.named("quantity", style.say(key))
        if figures.scales and None not in limits:
            Figures(limits, figures.scales, figures.is_list).add_to(quantity)
        else:
            quantity.add("noQuantity/content", _as_text(limits, figures.results[0].output.unit))


def _add_numbers(record: XmlNode, columns: Mapping[str, Sequence[float]], place: int, is_list: bool) -> None:
    data = record.add("data")
    for name, numbers in columns.items():
        cells = [at_place(exact(x), place) if math.isfinite(x) else None for x in numbers]
        Figures(cells, scales_of(PLAIN), is_list).add_to(data.named("quantity", name))


def _unless_withheld(results: Sequence[Result], numbers: Iterable[float]) -> list[float]:
    """For figures from which a reader could work out the value or U."""
    return [math.nan if result.withheld else x for result, x in zip(results, numbers)]


def _ratio_and_risks(findings: XmlNode, results: Sequence[Result], is_list: bool, style: Style) -> None:
    say, decisions = style.say, [each.conformity for each in results if each.conformity]
    ratios = _unless_withheld(results, (each.tur for each in decisions))
    if any(ratio > 0 for ratio in ratios):
        record = findings.named("metaData", say("risk.tur"), say("risk.tur_meaning"))
        _add_numbers(record, {say("risk.tur_short"): ratios}, -3, is_list)
    if risks := [each.risks for each in decisions if each.risks]:
        columns = {
            say(f"risk.{key}"): [getattr(each, key) for each in risks] for key in ("false_accept", "false_reject")
        }
        meaning = f"{say('risk.meaning')} {population_text(results, style)}."
        _add_numbers(findings.named("metaData", say("risk.label"), meaning), columns, -6, is_list)


def _has_scores(results: Sequence[Result]) -> bool:
    return any(result.comparison and not result.withheld for result in results)


def _scores(findings: XmlNode, results: Sequence[Result], is_list: bool, style: Style) -> None:
    scores = [each.comparison for each in results if each.comparison]
    columns = {"En": [each.en for each in scores], "ζ": [each.zeta for each in scores]}
    meanings = [style.say("comparison.meaning")]
    if all(each.has_only_z for each in scores):
        columns, meanings = {}, []
    if results[0].output.sigma_pt is not None:
        meanings.append(style.say("comparison.z_meaning"))
        columns |= {"z": [each.z for each in scores], "z′": [each.z_prime for each in scores]}
    record = findings.named("metaData", comparison_lines.heading(scores[0], style), " ".join(meanings))
    _add_numbers(record, {name: _unless_withheld(results, numbers) for name, numbers in columns.items()}, -3, is_list)


def _percent(result: Result) -> Decimal | None:
    """U as it is printed in percent. The two ends of an uneven interval have no place here."""
    if percent := result.percent:
        return percent.plus if percent.plus == percent.minus else None
    return result.relative_percent


def _relative_uncertainty(findings: XmlNode, figures: Figures, basis: Basis, style: Style) -> None:
    """Under a name that says what it is relative to."""
    cells = (relative_cell(basis, result, basis.in_words(style)) for result in figures.results)
    heading = next((cell.heading for cell in cells if cell), style.say("statement.column_in_percent"))
    quantity = findings.named("metaData", heading).named("data/quantity", heading)
    Figures([*map(_percent, figures.results)], [_PERCENT], figures.is_list).add_to(quantity)


def _is_difference(column: PointColumn, role: ColumnRole | None) -> bool | None:
    """Only a role tells for sure whether a number in °F is a temperature."""
    if role is ColumnRole.ERROR:
        return True
    may_be_one = bool(column.results) and column.results[0].output.term.role == DIFFERENCE
    return False if role and not may_be_one else None


def _uncertain_beside(column: PointColumn, points: Points) -> Numbers:
    """A last digit for each row: that of the first uncertain result of its kind, so that a sum still comes out."""
    for other in [column, *points.columns]:
        if other.results and not other.results[0].is_figure and other.unit.dimension == column.unit.dimension:
            decades = round(math.log10(other.unit.scale / column.unit.scale))
            return [cell.scaleb(decades) if isinstance(cell, Decimal) else None for cell in other.cells]
    return ()


def scales_in(column: PointColumn, role: ColumnRole | None) -> list[Scale]:
    return scales_of(column.unit, _is_difference(column, role))


def add_column(
    parent: XmlNode, column: PointColumn, role: ColumnRole | None, points: Points, basis: Basis, style: Style
) -> None:
    """One `dcc:quantity`. What D-SI cannot hold, such as a unit of one's own, is written as text."""
    heading, unit, results, is_list = basis.heading(column, style), column.unit, column.results, bool(points.axes)
    name = heading if column.heading else basis.model.sections.declared_name(column.name)
    label = style.say("certificate.in_unit", name=name, unit=unit.text) if means_more(unit) else name
    description = style.say("certificate.in_unit", name=heading, unit=unit.text) if means_more(unit) else ""
    quantity = parent.named("quantity", heading, description, _REF_TYPES[role] if role else "")
    numbers = [cell if isinstance(cell, Decimal) else None for cell in column.cells]
    scales, beside = scales_in(column, role), _uncertain_beside(column, points)
    figures = Figures(numbers, scales, is_list, results, "" if column.across else label, beside)
    if any(result.withheld for result in results):  # D-SI has no way to say "less than"
        quantity.add("noQuantity/content", _statements(results, style))
    elif all(number is None for number in numbers):
        quantity.add("charsXMLList", _as_words(column, basis, style))
    elif scales and (is_list or not results or results[0].is_figure or None not in results[0].rounded):
        figures.add_to(quantity)
    else:
        quantity.add("noQuantity/content", _statements(results, style) or _as_text(numbers, unit))
    if results:
        _add_findings(quantity, figures, basis, style)


def _add_findings(quantity: XmlNode, figures: Figures, basis: Basis, style: Style) -> None:
    """PTB's rules take `relativeUncertainty` as U over the value, and refuse it for a list with today's D-SI."""
    first, is_relative = figures.results[0], any(map(_percent, figures.results))
    is_relative = is_relative and not any(result.withheld for result in figures.results)
    if is_relative and first.percent and not figures.is_list:
        real = quantity.add("relativeUncertainty/relativeUncertaintySingle")
        Figures([_percent(first)], (), is_list=False).fill(real, _PERCENT)
        is_relative = False
    if is_relative or first.conformity or first.grading or first.detection or _has_scores(figures.results):
        findings = quantity.add("measurementMetaData")
        if is_relative:
            _relative_uncertainty(findings, figures, basis, style)
        _findings(findings, figures, basis, style)
