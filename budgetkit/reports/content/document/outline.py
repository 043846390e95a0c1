"""The sections of a report, in their order."""

from collections.abc import Iterator, Sequence

from budgetkit import git
from budgetkit.reports.blocks import Block, Facts, Heading, Pair, Paragraph
from budgetkit.reports.content import remarks, sections
from budgetkit.reports.content.commands.precision_pages import in_situ_notes, precision_table
from budgetkit.reports.content.complex_section import complex_sections
from budgetkit.reports.content.consensus_section import consensus_section
from budgetkit.reports.content.correlation_tables import correlations_behind, result_correlations
from budgetkit.reports.content.data_section import data_section
from budgetkit.reports.content.decision_lines import decision_lines
from budgetkit.reports.content.document.first_page import explanation, first_page, leading_arrays, points
from budgetkit.reports.content.document.fit_section import fit_section
from budgetkit.reports.content.document.inputs import function_table, input_section, model_section
from budgetkit.reports.content.points import details
from budgetkit.reports.content.result_lines import result_lines
from budgetkit.reports.content.top_down_section import top_down_section
from budgetkit.reports.figures import pictures
from budgetkit.reports.notes import RunNotes
from budgetkit.reports.style import Style
from budgetkit.rerun.run import Run
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result

_MOST_ILLUSTRATED = 12
_MOST_ROWS = 120  # of the only budget; among several, a long one is summed up


def report(evaluation: Run, style: Style, notes: RunNotes) -> Iterator[Block]:
    """The answer first, then how it was found, and then an appendix."""
    model = evaluation.model
    yield from first_page(evaluation, style, notes)
    yield from model_section(model, style)
    yield from input_section(evaluation, style)
    yield from top_down_section(model, style)
    yield from data_section(model, style)
    yield from correlations_behind([results[0] for results in evaluation.groups], style)
    for fit in model.fits:
        yield from fit_section(fit, style)
    for found in model.consensus:
        yield from consensus_section(found, style)
    for study in model.studies:
        yield Heading(style.say("precision.heading", name=study.name))
        yield precision_table(study, style)
        yield from in_situ_notes(study, style)
    yield from _results(evaluation, style)
    yield from result_correlations(evaluation, style)
    yield from complex_sections(evaluation, style, has_pictures=True)
    yield Heading(style.say("report.appendix"))
    for results in evaluation.groups:
        if results[0].output.axes and results[0].output.node.uncertain:
            yield from _behind_the_points(results, style)
    yield from function_table(model, style)
    if evaluation.warnings:
        yield Heading(style.say("report.warnings"), 3)
        yield from (remarks.located_warning(found, model.path, style) for found in evaluation.warnings)
    facts = [*run_facts(evaluation, style), *notes.time(style.language)]
    yield from remarks.provenance(facts, model.path, evaluation.budget.files.digests(), style, level=3)


def _results(evaluation: Evaluation, style: Style) -> Iterator[Block]:
    """A section for each result of which the first page has not said all."""
    model, leading = evaluation.model, leading_arrays(evaluation)
    is_alone = sum(not output.axes for output in model.outputs) == 1
    for number, results in enumerate(evaluation.groups):
        first, output = results[0], results[0].output
        is_illustrated = style.full or number < _MOST_ILLUSTRATED
        if not output.axes:
            if output.node.uncertain or output.description or (first.conformity or first.grading):
                yield from sections.introduction(model, results, style)
                yield from _scalar(first, style, is_alone=is_alone)
        elif results not in leading:
            yield Heading(style.name(output.name))
            yield from points(evaluation, results, style, has_plot=is_illustrated)
            if output.node.uncertain:
                yield Paragraph(explanation(results, style))


def _scalar(result: Result, style: Style, *, is_alone: bool) -> Iterator[Block]:
    """A result that `is_alone` has its decision and two of its pictures on the first page."""
    has_room = is_alone and not style.by and len(result.rows) <= _MOST_ROWS
    yield from sections.budget_tables(result, style._replace(by="component") if has_room else style)
    decisions = list(decision_lines(result, style))
    pairs = result_lines(result, style) if result.output.node.uncertain else decisions
    yield Facts([pair for pair in pairs if not (is_alone and pair in decisions)])
    if style.full:
        if not is_alone:
            yield from pictures.contribution_pictures(result, style)
            yield from pictures.limit_pictures(result, style)
        yield from pictures.share_pictures(result, style)
    if style.full or is_alone:
        yield from pictures.histograms(result, style)


def _behind_the_points(results: Sequence[Result], style: Style) -> Iterator[Block]:
    yield from details.detail_tables(results, style)
    yield Facts(list(details.verdicts(results, style)))
    if sections.wants_each_budget(style):
        yield from pictures.contributions_along(results, style)
        yield from sections.each_budget(results, style)
    else:
        yield from details.compact_budgets(results, style)
        yield Paragraph(style.say("arrays.see_full"))


def run_facts(evaluation: Run, style: Style) -> Iterator[Pair]:
    """What it takes to repeat the evaluation: the methods, the trials and the commit."""
    model, say = evaluation.model, style.say
    methods = (style.term("terms.method", method) for method in evaluation.methods)
    yield say("report.methods"), style.language.listed(methods)
    if evaluation.trials:
        yield say("terms.method.monte-carlo"), say("report.trials", count=evaluation.trials, seed=model.trials.seed)
    if checkout := git.checkout_of(model.path, evaluation.budget.files.contents):
        changed = say("report.commit_with_changes", commit=checkout.commit)
        yield say("report.commit"), checkout.commit if checkout.is_clean else changed
