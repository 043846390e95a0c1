"""The characteristic limits of a result, in words and as columns."""

import math
from collections.abc import Iterator
from decimal import Decimal

from budgetkit.model.detection import DetectionRule
from budgetkit.reports.blocks import Pair
from budgetkit.reports.style import Style
from budgetkit.reports.typesetting import unit_text
from budgetkit.results.detection import amount_text, limit_figure, typed_figure, why_no_limit
from budgetkit.results.result import Result


def method_text(result: Result, style: Style) -> str:
    """The rule, with the risks and the quantiles. It is empty without `detection`."""
    if not (wanted := result.output.detection) or not (found := result.detection):
        return ""
    alpha, beta = (style.plain(100 * risk) for risk in (wanted.alpha, wanted.beta))
    text = style.say("detection.method", rule=style.term("detection.rules", wanted.rule), alpha=alpha, beta=beta)
    return style.say("detection.with_t", method=text, dof=style.dof(found.dof)) if found.dof < 1e3 else text


def limit_figures(result: Result) -> dict[str, Decimal | None]:
    """Each limit that it asks for, by the key of its name."""
    found, wanted, stated = result.detection, result.output.detection, result.output.quantification_limit
    figures = {}
    if found and wanted:
        figures[f"detection.names.{wanted.rule}.threshold"] = limit_figure(found.threshold)
        figures[f"detection.names.{wanted.rule}.limit"] = limit_figure(found.limit)
    if stated:
        figures["detection.quantification"] = typed_figure(result.at(stated.levels), stated.place)
    elif found and wanted and wanted.rule is DetectionRule.DIN_32645:
        figures["detection.quantification"] = limit_figure(found.quantification)
    return figures


def limits_of(result: Result, style: Style, unit: str) -> Iterator[Pair]:
    """The name and the amount of each limit that it has."""
    for key, figure in limit_figures(result).items():
        yield style.say(key), amount_text(figure, unit, style.language)


def detection_lines(result: Result, style: Style) -> Iterator[Pair]:
    """A best estimate is given only for what has been detected."""
    found, wanted, say = result.detection, result.output.detection, style.say
    if found:
        reason = [why_no_limit(found, style.language)] if math.isnan(found.limit) else []
        yield say("detection.label"), style.language.clauses([method_text(result, style), *reason])
    yield from limits_of(result, style, unit_text(result.unit))
    if found and wanted and not result.withheld:
        value, u = style.estimate(found.best, found.best_u, result.unit), style.size(found.best_u, result.output.unit)
        yield say("detection.best"), say("detection.best_with_u", value=value, u=u)
        interval = style.interval(found.low, found.high, found.best_u, result.unit)
        percent = style.plain(100 * (1 - wanted.gamma))
        yield say("detection.interval"), say("detection.interval_for", interval=interval, percent=percent)
