"""What a certificate says below its tables. A further statement is one more function in `STATEMENTS`."""

from collections import Counter
from collections.abc import Callable, Iterator, Sequence

from budgetkit.model.top_down import ORIGIN
from budgetkit.reports.blocks import Pair
from budgetkit.reports.certificate.basis import Basis
from budgetkit.reports.certificate.cells import PointColumn
from budgetkit.reports.content import comparison_lines
from budgetkit.reports.content.complex_section import correlation_lines
from budgetkit.reports.content.consensus_section import method_text
from budgetkit.reports.content.coverage import coverage_sentence, has_k
from budgetkit.reports.content.decision_lines import guard_band_text, population_text, rule_text
from budgetkit.reports.content.detection_lines import detection_lines
from budgetkit.reports.content.points.summary import capability_facts, tally
from budgetkit.reports.style import Style
from budgetkit.results.coverage.probability import whole_percent
from budgetkit.results.detection import Reason
from budgetkit.results.own_statements import is_stated_by_one_limit
from budgetkit.results.result import Result


def rule_sentence(results: Sequence[Result], style: Style) -> str:
    """The decision rule of the elements of one result, which has a requirement."""
    decided = [(result, result.conformity) for result in results if result.conformity]
    rule, texts = style.term("decisions.rules", decided[0][1].rule), {rule_text(*each, style) for each in decided}
    if all(each.band == "interval" and each.rule != "simple" and has_k(result) for result, each in decided):
        text = style.say("certificate.band_is_U", rule=rule)
    elif len(texts) > 1 and decided[0][1].band == "given":
        least, most = (guard_band_text(end(results, key=lambda each: each.given_band), style) for end in (min, max))
        text = style.say("decisions.given_bands", rule=rule, least=least, most=most)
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
        yield from ((basis.heading(column._replace(across=""), style) + state, column) for column in points.measured)


def _with_one_side(results: Sequence[Result], basis: Basis, style: Style) -> str:
    """The sentence on the coverage. A limit that is quoted alone leaves out only one tail of a symmetric law."""
    sentence = coverage_sentence(results, style)
    limited = [result for result in results if is_stated_by_one_limit(result, basis.evaluation)]
    if not limited or not all(has_k(result) and result.covered is None for result in limited):
        return sentence
    percent = whole_percent(min((1 + result.probability) / 2 for result in limited))
    return f"{sentence} {style.say('coverage.one_sided', percent=style.language.number(percent))}"


def uncertainty_statement(basis: Basis, style: Style) -> Iterator[Pair]:
    """The sentence on k and the coverage, for each method that states a result."""
    results: dict[str, list[Result]] = {}
    headings: dict[str, list[str]] = {}
    for heading, column in _measured(basis, style):
        stated = (result for result in column.results if not result.withheld)
        if uncertain := [result for result in stated if result.rounded.plus or result.rounded.minus]:
            method = uncertain[0].distribution or uncertain[0].method
            results.setdefault(method, []).extend(uncertain)
            headings.setdefault(method, []).append(heading)
    if results:
        sentences = {_with_one_side(results[method], basis, style): headings[method] for method in results}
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
        shown = {each for column in columns for each in column.results}  # two tables may show one result
        counts = Counter(each.conformity.decision for each in shown if each.conformity)
        text = style.language.clauses(
            style.say("certificate.count", decision=style.term("terms.decision", name), count=count, of=counts.total())
            for name in ("fail", "undecided", "pass")
            if (count := counts[name])
        )
        if counts.total() > 1:
            lines.append(f"{style.term('certificate.state', state)} – {text}" if state else text)
    if lines:
        yield style.say("certificate.conformity"), "\n".join(lines)


def _classes(basis: Basis, style: Style) -> Iterator[Pair]:
    if any(result.output.classes for result in basis.results):
        yield style.say("decisions.class"), style.say("certificate.class_rule")


def _sigma_pt(column: PointColumn, style: Style) -> str:
    """A z cannot be checked without it. Where it differs between the points, their least and their largest."""
    pairs = sorted(((each, each.comparison) for each in column.results if each.comparison), key=lambda p: p[1].sigma_pt)
    least, most = (comparison_lines.sigma_pt_text(*pairs[at], style) for at in (0, -1))
    return least and f"σ_pt = {least if least == most else style.range(least, most)}"


def _comparison(basis: Basis, style: Style) -> Iterator[Pair]:
    """What En means, and for each result what it is compared with."""
    lines = []
    for column in basis.measured:
        if found := column.results[0].comparison:
            count = tally(column.results, style) if len(column.results) > 1 else ""
            text = style.language.clauses([comparison_lines.heading(found, style), _sigma_pt(column, style), count])
            lines.append(style.labelled(basis.heading(column, style), f"{text}."))
    if any(result.output.sigma_pt is not None for result in basis.results):
        lines.insert(0, style.say("comparison.z_meaning"))
    if any(result.comparison and not result.comparison.has_only_z for result in basis.results):
        lines.insert(0, style.say("comparison.meaning"))
    if lines:
        yield style.say("comparison.label"), "\n".join(lines)


def _risk(basis: Basis, style: Style) -> Iterator[Pair]:
    """What the ratio and the risks mean. A risk says nothing without its population, so that is given too."""
    columns = (column for points in basis.points if points.wanted.shows_tur for column in points.measured)
    if any(result.conformity.tur > 0 for column in columns for result in column.results if result.conformity):
        yield style.say("risk.tur_short"), style.say("risk.tur_meaning")
    lines = []
    for column in basis.measured:
        if column.results[0].output.population:
            lines.append(style.labelled(basis.heading(column, style), f"{population_text(column.results, style)}."))
    if lines:
        yield style.say("risk.label"), "\n".join([style.say("risk.meaning"), *lines])


def _top_down(basis: Basis, style: Style) -> Iterator[Pair]:
    """It names the quantities with a top-down uncertainty that act on the results shown."""
    outputs = dict.fromkeys(result.output for result in basis.results)
    parts = (part for output in outputs for part in output.program.targets if part.origin == ORIGIN)
    if names := dict.fromkeys(style.name(part.quantity.name) for part in parts):
        sentence = style.say("top_down.certificate", names=style.language.listed(names))
        yield style.say("top_down.certificate_label"), sentence


def _capability(basis: Basis, style: Style) -> Iterator[Pair]:
    """A line for each result shown that asks for a formula."""
    columns = {column.name: column for column in basis.measured}
    if lines := [text for column in columns.values() for _, text in capability_facts(column.results, style)]:
        yield style.say("capability.label"), "\n".join(lines)


def detection_statement(basis: Basis, style: Style) -> Iterator[Pair]:
    """The rule of each result, why a limit is missing, and what the limits mean."""
    sentences: dict[str, list[str]] = {}
    meanings: dict[str, None] = {}
    for heading, column in _measured(basis, style):
        for result in column.results:
            if result.detection and (wanted := result.output.detection):
                _, text = next(detection_lines(result, style))
                sentences.setdefault(f"{text}.", []).append(heading)
                meanings[style.say(f"detection.meaning.{wanted.rule}")] = None
            if result.withheld and result.withheld.reason is Reason.NOT_QUANTIFIED:
                meanings[style.say("detection.below")] = None
    if meanings:
        methods = [_for_whom(sentences, style)] if sentences else []
        yield style.say("detection.label"), "\n".join([*methods, " ".join(meanings)])


def _consensus(basis: Basis, style: Style) -> Iterator[Pair]:
    lines = []
    for found in basis.model.consensus:
        key = "consensus.certificate_without" if found.excluded else "consensus.certificate"
        name = found.description or style.name(found.name)
        slots = {"name": name, "method": method_text(found, style), "labels": style.language.listed(found.excluded)}
        lines.append(style.say(key, **slots))
    if lines:
        yield style.say("consensus.value"), "\n".join(lines)


def correlation_statement(basis: Basis, style: Style) -> Iterator[Pair]:
    headings = {result.name: basis.heading(column, style) for column in basis.measured for result in column.results}
    if lines := list(correlation_lines(basis.evaluation, headings, style)):
        yield style.say("complex.label"), "\n".join(lines)


STATEMENTS: Sequence[Callable[[Basis, Style], Iterator[Pair]]] = (
    uncertainty_statement,
    detection_statement,
    _consensus,
    correlation_statement,
    _top_down,
    _capability,
    _decision_rule,
    _conformity,
    _risk,
    _classes,
    _comparison,
)
