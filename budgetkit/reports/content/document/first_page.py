"""The first page of a report: the doubts, the results with their decisions, and the largest contributions."""

from collections.abc import Iterator, Sequence

from budgetkit.reports.blocks import Block, Facts, Heading, Pair, Paragraph, Role, TextTable
from budgetkit.reports.content import remarks, sections
from budgetkit.reports.content.comparison_lines import comparison_lines
from budgetkit.reports.content.coverage import coverage_sentence
from budgetkit.reports.content.decision_lines import decision_lines, rule_text
from budgetkit.reports.content.points.summary import (
    comparison_table,
    decision_facts,
    least_certain,
    risk_table,
    summary_table,
)
from budgetkit.reports.content.result_lines import largest_shares
from budgetkit.reports.figures.comparison import comparison_pictures
from budgetkit.reports.figures.pictures import contribution_pictures, limit_pictures, point_pictures
from budgetkit.reports.notes import NO_NOTES, RunNotes
from budgetkit.reports.style import Style
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.own_statements import is_said_in_full
from budgetkit.results.result import Result

_SHORT_DESCRIPTION = 400  # characters
_MOST_STATEMENTS = 10
_MOST_POINTS = 24  # in all tables of the first page


def explanation(results: Sequence[Result], style: Style) -> str:
    """The sentence that goes on a certificate with the statement of a scalar, or with those of an array."""
    if all(each.covered is None for each in results):
        return coverage_sentence(results, style)
    has_axes, least = results[0].output.axes, min(results, key=lambda result: result.probability)
    k, coverage = "k" if has_axes else f"k = {style.fixed(least.stated.k)}", least.coverage_in(style.language)
    sentence = style.say("report.least_covered" if has_axes else "report.covered", k=k, coverage=coverage)
    return f"{sentence} {style.say('coverage.by_the_gum')}"


def _explanations(groups: Sequence[Sequence[Result]], style: Style) -> Iterator[Paragraph]:
    names: dict[str, list[str]] = {}
    for results in groups:
        if results[0].output.node.uncertain and not all(each.withheld for each in results):
            names.setdefault(explanation(results, style), []).append(style.name(results[0].output.name))
    for sentence, own in names.items():
        yield Paragraph(style.labelled(style.language.listed(own), sentence) if len(names) > 1 else sentence)


def _judgements(result: Result, style: Style) -> Iterator[str]:
    if result.conformity:
        yield style.term("terms.decision", result.conformity.decision)
    if graded := result.grading:
        yield style.say("decisions.in_class" if graded.name else "decisions.in_no_class", name=graded.name or "")


def _rules(results: Sequence[Result], style: Style) -> Iterator[Pair]:
    names: dict[str, list[str]] = {}
    for result in results:
        if result.conformity:
            names.setdefault(rule_text(result, result.conformity, style), []).append(style.name(result.name))
    for rule, own in names.items():
        yield style.say("decisions.rule"), style.labelled(style.language.listed(own), rule)


def _scalars(results: Sequence[Result], style: Style) -> Iterator[Block]:
    """A few get a statement each, and many a table."""
    say = style.say
    if len(results) > _MOST_STATEMENTS:
        rows = [[style.statement(result), style.language.clauses(_judgements(result, style))] for result in results]
        yield TextTable(
            "", (say("arrays.column.result"), say("decisions.decision")), "ll", rows
        ).without_empty_columns()
    else:
        for result in results:
            yield Paragraph(" – ".join([style.statement(result), *_judgements(result, style)]), Role.STATEMENT)
    if pairs := list(decision_lines(results[0], style) if len(results) == 1 else _rules(results, style)):
        yield Facts(pairs)


def points(evaluation: Evaluation, results: Sequence[Result], style: Style, has_plot: bool = True) -> Iterator[Block]:
    """The table of an array, its decisions and its plot."""
    table = summary_table(results, style)
    if description := results[0].output.description:
        table = table._replace(caption=style.labelled(table.caption, description))
    is_drawn = has_plot and (results[0].output.node.uncertain or style.full or results[0].output.plot_with)
    pictures = list(point_pictures(evaluation, results, style)) if is_drawn else []
    is_long = results[0].output.plot_with and len(results) > _MOST_POINTS  # the plot would come pages later
    yield from pictures if is_long else ()
    yield table
    yield from risk_table(results, style)
    if pairs := list(decision_facts(results, style)):
        yield Facts(pairs)
    yield from () if is_long else pictures
    yield from comparison_table(results, style)
    if has_plot:
        yield from comparison_pictures(results, style)


def leading_arrays(evaluation: Evaluation) -> list[Sequence[Result]]:
    """Those on the first page: with a decision, a comparison or `plot_with`, or the only results, while they fit."""
    groups, room = evaluation.groups, _MOST_POINTS
    chosen: list[Sequence[Result]] = []
    has_scalars = any(not results[0].output.axes for results in groups)
    for results in groups:
        output = results[0].output
        is_compared = output.requirement or output.classes or (output.plot_with and output.node.uncertain)
        if output.axes and (is_compared or output.reference or not has_scalars) and len(results) <= room:
            chosen.append(results)
            room -= len(results)
    return chosen


def _contributions(groups: Sequence[Sequence[Result]], style: Style) -> Iterator[Block]:
    """A line for each result, and a picture if there is only one. An array shows its point with the largest U."""
    results = [least_certain(results) for results in groups if results[0].output.node.uncertain]
    is_single = len(results) == 1 and not results[0].output.axes
    pictures = list(contribution_pictures(results[0], style)) if is_single else []
    pairs = [(style.name(each.name), text) for each in results if (text := largest_shares(each, style))]
    if pairs:
        yield Heading(style.say("report.largest_contributions"))
        yield Facts(pairs)
        yield from pictures


def _is_short(text: str) -> bool:
    return len(text) <= _SHORT_DESCRIPTION and text.count("\n") < 5


def _comparisons(scalars: Sequence[Result], style: Style) -> Iterator[Block]:
    """Those of single results. Where there are many, their own sections have them."""
    compared = [result for result in scalars if result.comparison]
    for result in compared if len(compared) <= _MOST_STATEMENTS else ():
        if len(scalars) > 1:
            yield Heading(style.name(result.name), 3)
        yield Facts(list(comparison_lines(result, style)))
        yield from comparison_pictures([result], style)


def _answer(evaluation: Evaluation, style: Style) -> Iterator[Block]:
    groups, leading = evaluation.groups, leading_arrays(evaluation)
    scalars = [results[0] for results in groups if not results[0].output.axes]
    yield from remarks.statement_paragraphs(evaluation, style)
    yield from _scalars([each for each in scalars if not is_said_in_full(each, evaluation)], style)
    if len(scalars) == 1:
        yield from limit_pictures(scalars[0], style)
    yield from _comparisons(scalars, style)
    for results in groups:
        first = results[0]
        if results in leading:
            yield from points(evaluation, results, style)
        elif first.output.axes and (not scalars or first.conformity):
            yield Paragraph(style.say("report.many_elements", name=style.name(first.output.name), count=len(results)))
            yield Facts(list(decision_facts(results, style)))
    yield from _explanations([each for each in groups if each in leading or not each[0].output.axes], style)


def first_page(evaluation: Evaluation, style: Style, notes: RunNotes) -> Iterator[Block]:
    """Nothing long stands above the results. The facts under `document` come below them."""
    model = evaluation.model
    title, *opening = sections.opening(evaluation, style, NO_NOTES)
    short = [each for each in opening if isinstance(each, Paragraph) and _is_short(each.text)]
    yield from (title, Facts(notes.changes(style.language)), *short)
    yield Heading(style.language.counted("report.results", len(evaluation.results)))
    yield from remarks.doubts(evaluation.warnings, model.path, style)
    yield from _answer(evaluation, style)
    if count := sum(not found.doubt for found in evaluation.warnings):
        yield Paragraph(style.language.counted("report.warnings_below", count))
    yield from _contributions(evaluation.groups, style)
    if rest := [each for each in opening if each not in short]:
        yield Heading(style.say("report.about"))
        yield from rest
