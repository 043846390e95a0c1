"""An evaluation as blocks: for each result its statement, model, table, correlations and findings."""

from collections.abc import Iterator, Sequence

from budgetkit.formula.names import fold
from budgetkit.methods import Method
from budgetkit.model.model import Model, Output
from budgetkit.reports.blocks import Block, Facts, Heading, Paragraph, Role
from budgetkit.reports.content import remarks
from budgetkit.reports.content.budget_table import budget_table, exposure_by_type, exposure_table
from budgetkit.reports.content.comparison_lines import comparison_lines
from budgetkit.reports.content.complex_section import complex_sections
from budgetkit.reports.content.consensus_section import consensus_section
from budgetkit.reports.content.correlation_tables import input_correlations, result_correlations
from budgetkit.reports.content.decision_lines import decision_lines
from budgetkit.reports.content.model_lines import exact_inputs, formulas_by_result
from budgetkit.reports.content.result_lines import largest_shares, result_lines
from budgetkit.reports.content.top_down_section import top_down_summary
from budgetkit.reports.grouping import description_of, is_by_type
from budgetkit.reports.notes import NO_NOTES, RunNotes
from budgetkit.reports.style import Style
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.quotes import quoted
from budgetkit.results.result import Result


def summary(evaluation: Evaluation, style: Style, notes: RunNotes = NO_NOTES) -> Iterator[Block]:
    """What `run` prints. The doubts stand below the first statement, and a reminder below each of the others."""
    model = evaluation.model
    doubts = remarks.doubts(evaluation.warnings, model.path, style)
    yield from opening(evaluation, style, notes)
    for number, (results, formulas) in enumerate(zip(evaluation.groups, formulas_by_result(model, style), strict=True)):
        yield from introduction(model, results, style)
        if number == 0:
            yield from doubts
        elif doubts:
            yield Paragraph(style.language.counted("report.doubts_above", len(doubts)), Role.WARNING)
        yield from formulas
        yield from _points(model, results, style) if results[0].output.axes else _scalar(model, results[0], style)
    yield from result_correlations(evaluation, style)
    yield from complex_sections(evaluation, style)
    yield from top_down_summary(model, style)
    for found in model.consensus:
        yield from consensus_section(found, style, is_brief=True)
    if statements := remarks.statement_paragraphs(evaluation, style):
        yield Heading(style.say("certificate.results"))
        yield from statements
        if doubts:
            yield Paragraph(style.language.counted("report.doubts_above", len(doubts)), Role.WARNING)


def warnings(evaluation: Evaluation, style: Style) -> Iterator[Paragraph]:
    """Those that `summary` leaves to standard error: all but the doubts."""
    messages = (found.message for found in evaluation.warnings if not found.doubt)
    return (Paragraph(style.labelled(style.say("report.warning"), message), Role.WARNING) for message in messages)


def opening(evaluation: Evaluation, style: Style, notes: RunNotes) -> Iterator[Block]:
    """The title, what was changed for this run, the facts under `document`, and the description."""
    particulars = evaluation.model.particulars
    yield Heading(evaluation.model.title, 1)
    if changes := notes.changes(style.language):
        yield Facts(changes)
    if particulars.entries:
        entries = particulars.entries.items()
        yield Facts([(str(key), quoted(str(text or ""), evaluation, style.language)) for key, text in entries])
    if particulars.description:
        yield Paragraph(particulars.description.strip())


def output_description(model: Model, output: Output, style: Style) -> str:
    """The file's own, or else the fit that it is a parameter of."""
    if output.description or not model.fits:
        return output.description
    own = (quantity for quantity in model.inputs if fold(quantity.name) == fold(output.name))
    return next((description_of(quantity, style) for quantity in own), "")


def introduction(model: Model, results: Sequence[Result], style: Style) -> Iterator[Block]:
    """The heading of a result, and its statement unless it is an array."""
    output = results[0].output
    name, description = style.name(output.name), output_description(model, output, style)
    yield Heading(style.labelled(name, description) if description else name)
    if not output.axes:
        yield Paragraph(style.statement(results[0]), Role.STATEMENT)


def _scalar(model: Model, result: Result, style: Style) -> Iterator[Block]:
    yield from budget_tables(result, style)
    yield from exact_inputs(model, result.output, style)
    yield from input_correlations(result, style)
    if result.output.node.uncertain:
        yield Facts(result_lines(result, style))
    else:
        yield Facts([*decision_lines(result, style), *comparison_lines(result, style)])


def _points(model: Model, results: Sequence[Result], style: Style) -> Iterator[Block]:
    """The second table is for a reader who has asked for it, or for a method that only it can show."""
    from budgetkit.reports.content.points import columns, details, summary
    from budgetkit.reports.figures.sketch import sketches

    first = results[0]
    yield summary.summary_table(results, style)
    yield from sketches(results, columns.point_column(results, style), style)
    yield from summary.risk_table(results, style)
    pairs = list(summary.decision_facts(results, style))
    if summary.is_judged(first) and (shares := largest_shares(worst := summary.least_certain(results), style)):
        pairs.append((style.say("arrays.largest_of", name=style.name(worst.name)), shares))
    yield Facts([*pairs, *details.verdicts(results, style)])
    yield from summary.comparison_table(results, style)
    if wants_each_budget(style) or first.worst_case or (first.exposure and first.method != Method.EXPOSURE):
        yield from details.detail_tables(results, style)
    yield from exact_inputs(model, first.output, style)
    yield from input_correlations(first, style)
    if first.output.node.uncertain:
        yield from (
            each_budget(results, style) if wants_each_budget(style) else [Paragraph(style.say("arrays.see_full"))]
        )


def wants_each_budget(style: Style) -> bool:
    """Whether each element of an array gets a table of its own."""
    return bool(style.full or style.by or style.opened)


def each_budget(results: Sequence[Result], style: Style) -> Iterator[Block]:
    """The statement, the table and the findings of each element."""
    for result in results:
        yield Heading(style.name(result.name), 3)
        yield Paragraph(style.statement(result), Role.STATEMENT)
        yield from budget_tables(result, style)
        yield Facts(result_lines(result, style))


def budget_tables(result: Result, style: Style) -> Iterator[Block]:
    """That of the GUM, that of the exposure method, or both."""
    if len(result.rows) and result.methods != [Method.EXPOSURE]:
        yield budget_table(result, style)
    if result.exposure and len(result.rows):
        table = exposure_by_type if is_by_type(result, style.by) else exposure_table
        yield table(result, result.exposure, style)
