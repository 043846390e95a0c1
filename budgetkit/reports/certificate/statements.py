"""What a certificate says below its tables. A further statement is one more function in `STATEMENTS`."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from budgetkit.reports.blocks import Pair
from budgetkit.reports.certificate.assessments import comparison_statement, risk_statement
from budgetkit.reports.certificate.basis import Basis
from budgetkit.reports.certificate.method_statements import capability_statement, top_down_statement
from budgetkit.reports.certificate.points import PointColumn
from budgetkit.reports.content.coverage import coverage_sentence, has_k
from budgetkit.reports.content.decision_lines import rule_text
from budgetkit.reports.style import Style
from budgetkit.results.result import Result


def rule_sentence(results: Sequence[Result], style: Style) -> str:
    """The decision rule of the elements of one result, which has a requirement."""
    decided = [(result, result.conformity) for result in results if result.conformity]
    rule, texts = style.term("decisions.rules", decided[0][1].rule), {rule_text(*each, style) for each in decided}
    if all(each.band == "interval" and each.rule != "simple" and has_k(result) for result, each in decided):
        text = style.say("certificate.band_is_U", rule=rule)
    elif len(texts) > 1 and (requirement := results[0].output.requirement) and requirement.probability:
        text = style.say("decisions.band.probability", rule=rule, percent=style.plain(100 * requirement.probability))
    else:
        text = min(texts)
    return f"{text[:1].upper()}{text[1:]}."


def _for_whom(sentences: dict[str, list[str]], style: Style) -> str:
    """Each sentence on a line, with the headings that it holds for unless it is the only one."""
    if len(sentences) == 1:
        return next(iter(sentences))
    listed = style.language.clauses
    return "\n".join(style.labelled(listed(dict.fromkeys(names)), text) for text, names in sentences.items())


def _measured(basis: Basis, style: Style) -> Iterator[tuple[str, PointColumn]]:
    """Each result with its heading, which may be the same before and after adjustment."""
    for points in basis.points:
        state = f" ({style.term('certificate.state', points.state)})" if points.state else ""
        yield from ((basis.heading(column, style) + state, column) for column in points.measured)


def uncertainty_statement(basis: Basis, style: Style) -> Iterator[Pair]:
    """The sentence on k and the coverage, for each method that states a result."""
    results: dict[str, list[Result]] = {}
    headings: dict[str, list[str]] = {}
    for heading, column in _measured(basis, style):
        if uncertain := [result for result in column.results if result.rounded.plus or result.rounded.minus]:
            method = uncertain[0].distribution or uncertain[0].method
            results.setdefault(method, []).extend(uncertain)
            headings.setdefault(method, []).append(heading)
    if results:
        sentences = {coverage_sentence(results[method], style): headings[method] for method in results}
        yield style.say("certificate.uncertainty"), _for_whom(sentences, style)


def _decision_rule(basis: Basis, style: Style) -> Iterator[Pair]:
    sentences: dict[str, list[str]] = {}
    for heading, column in _measured(basis, style):
        if column.results[0].conformity:
            sentences.setdefault(rule_sentence(column.results, style), []).append(heading)
    if not sentences:
        return
    text = _for_whom(sentences, style)
    if any(result.conformity and result.conformity.decision == "undecided" for result in basis.results):
        text = f"{text} {style.say('certificate.undecided', word=style.term('terms.decision', 'undecided'))}"
    yield style.say("decisions.rule"), text


def _conformity(basis: Basis, style: Style) -> Iterator[Pair]:
    """A count of the decisions, so that one failure in a long table is not overlooked."""
    lines = []
    for state in dict.fromkeys(points.state for points in basis.points):
        columns = [column for points in basis.points if points.state == state for column in points.measured]
        counts = Counter(each.conformity.decision for column in columns for each in column.results if each.conformity)
        text = style.language.clauses(
            style.say("certificate.count", decision=style.term("terms.decision", name), count=count, of=counts.total())
            for name in ("pass", "undecided", "fail")
            if (count := counts[name])
        )
        if counts.total() > 1:
            lines.append(f"{style.term('certificate.state', state)} – {text}" if state else text)
    if lines:
        yield style.say("certificate.conformity"), "\n".join(lines)


def _classes(basis: Basis, style: Style) -> Iterator[Pair]:
    if any(result.output.classes for result in basis.results):
        yield style.say("decisions.class"), style.say("certificate.class_rule")


STATEMENTS: Sequence[Callable[[Basis, Style], Iterator[Pair]]] = (
    uncertainty_statement,
    top_down_statement,
    capability_statement,
    _decision_rule,
    _conformity,
    risk_statement,
    _classes,
    comparison_statement,
)
