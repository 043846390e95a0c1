"""The lines below a budget table: what each method finds, in plain words."""

import math
from collections.abc import Iterator

from budgetkit.methods import Method
from budgetkit.reports.blocks import Pair
from budgetkit.reports.content.comparison_lines import comparison_lines
from budgetkit.reports.content.decision_lines import decision_lines
from budgetkit.reports.content.detection_lines import detection_lines
from budgetkit.reports.grouping import grouped, shown_parts
from budgetkit.reports.style import NOTHING, Style, size_unit
from budgetkit.results.parts import Exposure, GumCheck, MonteCarlo, WorstCase
from budgetkit.results.result import Result
from budgetkit.results.totals import total_share

_CAUSES_WITH_A_CULPRIT = ("kink", "zero-sensitivity", "shape")
_MOST_SHARES, _MOST_ELEMENTS = 4, 50


def size_of(result: Result, style: Style, x: float, more_digits: int = 0) -> str:
    """All uncertainties of one result share a prefix."""
    unit, u = result.output.unit, result.gum.u
    digits = max(2, result.output.rounding.digits) + more_digits
    return style.size(x, unit, digits, size_unit(unit, u if u > 0 else abs(x)))


def result_lines(result: Result, style: Style) -> list[Pair]:
    """A label and a text for each finding: the methods, then the CMC, then the decisions and the comparison."""
    pairs: list[Pair] = []
    if {Method.GUM, Method.WORST_CASE} & {*result.methods}:
        pairs += _gum(result, style)
    if result.worst_case:
        pairs += _worst_case(result, result.worst_case, style)
    if exposure := result.exposure:
        interval, percent = exposure_text(exposure, style), style.plain(100 * exposure.probability)
        text = style.say("findings.exposure_for", interval=interval, percent=percent)
        pairs.append((style.say("findings.exposure"), text))
    if result.monte_carlo:
        pairs += _monte_carlo(result, result.monte_carlo, style)
    if result.output.cmc is not None:
        key = "findings.cmc_raises" if result.stated.is_raised_to_cmc else "findings.cmc_is_met"
        pairs.append((style.say("findings.cmc"), style.say(key, cmc=size_of(result, style, result.stated.cmc))))
    return [*pairs, *detection_lines(result, style), *decision_lines(result, style), *comparison_lines(result, style)]


def largest_shares(result: Result, style: Style) -> str:
    """Like "a.drift 76 %; b 16 %". It is empty for a result without rows."""
    parts = shown_parts(result, style)
    if len(parts) == 1 and len(parts[0].t) <= _MOST_ELEMENTS:  # "100 %" would say nothing
        shares = [(row.share, row.name) for row in result.rows.of(parts[0])]
    else:
        shares = [(total_share(own), name) for name, own in grouped(result, parts, "label", style).items()]
    shares.sort(key=lambda pair: -pair[0])
    largest = (
        f"{style.name(name)} {style.percent(share, 0)}" for share, name in shares[:_MOST_SHARES] if share >= 0.005
    )
    return style.language.clauses(largest)


def exposure_text(exposure: Exposure, style: Style) -> str:
    """Like "+1.20 dB; −1.70 dB". A side without an end is ∞."""
    plus, minus = (style.fixed(side).replace(NOTHING, "∞") for side in (exposure.plus, exposure.minus))
    return f"+{plus} dB; −{minus} dB"


def gum_label(key: str, result: Result, style: Style) -> str:
    """Marked as the GUM's where another method states the result."""
    return style.say(key) if result.method == Method.GUM else style.say("findings.of_the_gum", label=style.say(key))


def _factor_text(result: Result, style: Style) -> str:
    """k, and where it comes from."""
    coverage, shape = result.output.coverage, result.assumed
    k, percent = style.fixed(result.gum.k), style.plain(100 * result.gum.probability, 4)
    if not shape or not (shape.dominant or coverage.distribution == "convolved"):
        return style.say("findings.k_as_stated" if coverage.k else "findings.k_for", k=k, percent=percent)
    return style.say(
        f"findings.k_from.{coverage.distribution}",
        k=k,
        percent=percent,
        names=style.language.listed(map(style.name, shape.dominant)),
        beta=style.fixed(shape.beta),
        others=style.fixed(shape.others),
    )


def _gum(result: Result, style: Style) -> Iterator[Pair]:
    gum, output = result.gum, result.output
    u = size_of(result, style, gum.u)
    texts = {"findings.u": style.say("findings.u_with_second_order", u=u) if output.second_order else f"u = {u}"}
    if result.rows.second_order() and not output.second_order:
        texts["findings.second_order"] = f"u = {size_of(result, style, result.u_second_order)}"
    texts |= {
        "findings.dof": style.dof(gum.dof),
        "findings.k": _factor_text(result, style),
        "findings.expanded": f"U = {size_of(result, style, gum.expanded)}",
    }
    return ((gum_label(key, result, style), text) for key, text in texts.items())


def _worst_case(result: Result, found: WorstCase, style: Style) -> Iterator[Pair]:
    def size(x: float) -> str:
        return size_of(result, style, x, more_digits=1)

    say, is_open = style.say, found.widest > 1
    between = say("findings.worst_case.between", least=size(found.u_min), most=size(found.u_max))
    closed = say("findings.worst_case.none_open", u=size(found.u_max))
    yield say("findings.worst_case.range"), between if is_open else closed
    if is_open and not math.isnan(found.u_all_plus):
        text = say("findings.worst_case.moved_together", u=size(found.u_all_plus), shifted=size(found.u_shifted))
        yield say("findings.worst_case.all_plus"), text
        u, is_possible = size(found.u_all_minus), found.widest == 2
        if math.isnan(found.u_all_minus):
            text = say("findings.worst_case.negative" if is_possible else "findings.worst_case.negative_impossible")
        else:
            text = f"u = {u}" if is_possible else say("findings.worst_case.impossible", u=u)
        yield say("findings.worst_case.all_minus"), text
    if not math.isnan(found.bound):
        yield say("findings.worst_case.bound"), f"±{size(found.bound)}"


def digits_from(result: Result, u: float) -> float:
    """`u` for `Style.estimate`, raised where its second digit is finer than the arithmetic carried."""
    return max(u, 100 * result.roundoff)


def simulated_interval(result: Result, found: MonteCarlo, style: Style) -> str:
    return style.interval(found.low, found.high, digits_from(result, (found.high - found.low) / 4), result.unit)


def _monte_carlo(result: Result, found: MonteCarlo, style: Style) -> Iterator[Pair]:
    say, count = style.say, f"{found.trials:,}".replace(",", " ")
    trials_key = "findings.monte_carlo.adaptive_trials" if found.is_adaptive else "findings.monte_carlo.trials"
    interval = say(
        "findings.monte_carlo.shortest" if found.is_shortest else "findings.monte_carlo.symmetric",
        interval=simulated_interval(result, found, style),
        percent=style.plain(100 * found.probability, 4),
        trials=say(trials_key, count=count),
    )
    yield say("findings.monte_carlo.interval"), interval
    if math.isnan(found.u):
        yield say("findings.monte_carlo.moments"), say("findings.monte_carlo.no_variance")
    elif found.u > 0:
        yield say("findings.monte_carlo.moments"), _moments(result, found, style)
    if verdict := verdict_text(result, style):
        yield say("findings.check.label"), verdict
    if found.u > 0 and (name := result.dominant_rectangle):
        text = say("findings.monte_carlo.dominant_rectangle", name=style.name(name), k=style.fixed(found.k))
        yield say("findings.monte_carlo.dominant"), text


def _moments(result: Result, found: MonteCarlo, style: Style) -> str:
    mean = style.say(
        "findings.monte_carlo.mean", mean=style.estimate(found.mean, digits_from(result, found.u), result.unit)
    )
    shape = {
        "findings.monte_carlo.skewness": found.skewness,
        "findings.monte_carlo.excess_kurtosis": found.excess_kurtosis,
    }
    higher = [style.say(key, number=style.fixed(x)) for key, x in shape.items() if math.isfinite(x)]
    return style.language.listed([mean, f"u = {size_of(result, style, found.u)}", *higher])


def verdict_text(result: Result, style: Style) -> str:
    """What the trials say of the GUM interval. It is empty unless both methods were asked for."""
    check, trials = result.gum_check, result.monte_carlo
    if not (check and trials and Method.GUM in result.methods):
        return ""
    text = _verdict(result, check, trials, style)
    return f"{text} {style.say('findings.check.tentative')}" if check.is_tentative else text


def _verdict(result: Result, check: GumCheck, trials: MonteCarlo, style: Style) -> str:
    say = style.say
    if check.verdict == "agrees":
        key = "findings.check.agrees_within" if result.gum.u > 0 else "findings.check.agrees"
        return say(key, gap=size_of(result, style, check.gap))
    if check.verdict == "wider":
        k_found = [say("findings.check.k_found", k=style.fixed(trials.k))] if math.isfinite(trials.k) else []
        if style.names_keys and math.isfinite(result.convolved_k):
            k_found.append(say("findings.check.convolve", k=style.fixed(result.convolved_k)))
        return " ".join([say("findings.check.wider"), *k_found])
    if check.verdict == "few-readings":
        gum = style.interval(check.low, check.high, digits_from(result, (trials.high - trials.low) / 4), result.unit)
        return say("findings.check.few_readings", gum=gum, monte_carlo=simulated_interval(result, trials, style))
    if check.verdict == "off-centre":
        gap = size_of(result, style, check.gap)
        return say("findings.check.off_centre", covered=style.percent(check.coverage), gap=gap)
    sentences = list(_disagreement(result, check, style)) if check.verdict == "differs" else []
    sentences += [say("findings.check.fit_not_checked", name=style.name(name)) for name in check.unchecked_fits]
    return " ".join(sentences)


def _disagreement(result: Result, check: GumCheck, style: Style) -> Iterator[str]:
    if math.isnan(check.coverage + check.low):
        yield style.say("findings.check.no_interval")
    else:
        percent = style.plain(100 * result.gum.probability, 4)
        yield style.say("findings.check.differs", covered=style.percent(check.coverage), percent=percent)
    if check.culprit and check.cause in _CAUSES_WITH_A_CULPRIT:
        yield style.say(f"findings.check.culprit.{check.cause}", name=style.name(check.culprit))
    else:
        yield style.term("findings.check.cause", check.cause or "unknown")
    is_stated = result.method == Method.MONTE_CARLO
    yield style.say("findings.check.monte_carlo_is_stated" if is_stated else "findings.check.state_monte_carlo")
