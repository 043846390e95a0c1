"""`results`, and the settings that say how they are evaluated and stated."""

import re
from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from functools import cache, partial
from itertools import cycle

import numpy as np

from budgetkit import limits
from budgetkit.build.fields import amounts
from budgetkit.build.refusals import setting
from budgetkit.build.scope import Scope
from budgetkit.build.sections.capability import capability_points
from budgetkit.build.sections.facts import OpenAxisOrder, ResultOptions
from budgetkit.build.sections.guard_bands import guard_band_of
from budgetkit.build.sections.no_uncertainty import refuse_what_needs_u, without_uncertainty
from budgetkit.build.sections.result_axes import order_of
from budgetkit.build.sections.result_units import for_reference, in_result_unit
from budgetkit.build.sections.typed_limits import last_places
from budgetkit.build.sizes.layouts import entries_of
from budgetkit.build.sizes.reader import SizeReader
from budgetkit.compile.graph import times
from budgetkit.compile.terms import factor_between
from budgetkit.diagnostics import BudgetError, already_reported, correcting, did_you_mean, error, replacing
from budgetkit.document import schema
from budgetkit.document.keys.results import ReferenceKeys, Relative
from budgetkit.document.nodes import Scalar
from budgetkit.formula.dates import is_date
from budgetkit.formula.fields import read_amount
from budgetkit.formula.names import fold, keyword
from budgetkit.formula.syntax import Expression
from budgetkit.formula.unit_parser import known_unit, try_unit
from budgetkit.formula.units import Unit
from budgetkit.methods import Method
from budgetkit.model.model import Coverage, InPercent, Limits, Output, Requirement, Rounding, StatedFor, Trials
from budgetkit.model.nodes import flat
from budgetkit.model.term import DIFFERENCE, Term


def wanted_units(scope: Scope) -> dict[str, Unit]:
    """The units that results are asked for in. A fix for a formula aims at them."""
    results, units = scope.document.declared.results, {}
    for name, options in results.items() if isinstance(results, Mapping) else ():
        if options and options.unit and (unit := try_unit(options.unit, options.unit, scope.dialect.units)):
            units[fold(name)] = unit
    scope.graph.units_in_use += dict.fromkeys(unit.text for unit in units.values() if unit.dimension)
    return units


def wanted_results(scope: Scope, uses: Mapping[str, Sequence[str]]) -> list[tuple[Scalar, schema.ResultKeys | None]]:
    declared = scope.document.declared
    if isinstance(declared.results, Mapping):
        return list(declared.results.items())
    names = declared.results
    if names is None:
        used = {name for line in declared.model for name in uses.get(fold(line), ())}
        parameters = [name for fit in declared.fits.values() if fit for name in fit.parameters]
        names = [line for line in declared.model if fold(line) not in used]
        names = names if declared.model else [*declared.consensus] or [*parameters, *declared.quantities]
        names = [name for name in names if not _is_date(scope, name)] or names
    return [(name, schema.ResultKeys.model_construct(span=name.span)) for name in names]


def _is_date(scope: Scope, name: str) -> bool:
    term = scope.terms.get(fold(name))
    return isinstance(term, Term) and is_date(term.unit)


def fields_of(options: schema.ResultKeys) -> list[schema.Data | None]:
    """The options of a result that may hold a formula, and so use names."""
    fields = [options.cmc, options.relative_to, options.quantification_limit]
    fields += [options.capability.against] if options.capability else []
    for stated in filter(None, [options.requirement, *options.classes.values()]):
        fields += [stated.min, stated.max, stated.within]
    fields += [options.requirement.guard_band] if options.requirement else []
    if population := options.requirement and options.requirement.population:
        fields += [population.mean, population.standard]
    if isinstance(other := options.compare_with, ReferenceKeys):
        return [*fields, other.value, other.standard, other.expanded, other.k, other.sigma_pt]
    return [*fields, other]


def declare_outputs(scope: Scope, wanted: Sequence[tuple[Scalar, schema.ResultKeys | None]]) -> list[Output]:
    declared, outputs = scope.document.declared, {}
    names = dict.fromkeys(fold(name) for name, _ in wanted)
    for name, options in wanted:
        with scope.diagnostics.collecting():
            if fold(name) in outputs:
                raise error("repeated", name, f"`{name}` is a result twice", "Remove one.")
            if options is None:
                raise already_reported()
            outputs[fold(name)] = scope.in_scopes_of(
                name, partial(output_of, name=name, options=options, results=names)
            )
    if scope.diagnostics.errors:
        raise already_reported()
    for copies in outputs.values():
        for other in copies[0].plot_with:
            _check_drawn_over(copies, outputs[other])
    every = [output for copies in outputs.values() for output in copies]
    if not every:
        raise nothing_to_evaluate(declared)
    limits.enforce(sum(output.size for output in every), limits.RESULTS, "results", declared.span)
    step = declared.rounding.step if declared.rounding else None
    percentages = [output.in_percent.rounding for output in every if output.in_percent]
    if step and not any(each.step for each in [*percentages, *(output.rounding for output in every)]):
        raise error("dimension", step, "no result has a unit that fits this step", "Check its unit.")
    return every


def nothing_to_evaluate(declared: schema.BudgetKeys) -> BudgetError:
    suggestion = "A budget needs `quantities`, and a result. A library is named under `use`."
    return error("missing", declared.span, "there is nothing to evaluate", suggestion)


def _check_drawn_over(copies: Sequence[Output], others: Sequence[Output]) -> None:
    """Each has one output, or one for each section."""
    for output, other in zip(copies, cycle(others)):
        strange = {axis.name for axis in other.axes} - {axis.name for axis in output.axes}  # a range may differ
        if other.unit.dimension != output.unit.dimension or strange or len(others) > len(copies):
            message = f"`{other.name}` cannot be drawn over `{output.name}`"
            raise error("dimension", output.span, message, "Both need the same kind of unit, and the same axes.")


def output_of(scope: Scope, name: Scalar, options: schema.ResultKeys, results: Collection[str]) -> Output:
    term = scope.look_up(fold(name))
    if not isinstance(term, Term):
        suggestion = did_you_mean(name, scope.known_names())
        message = f"`{name}` is no quantity and no model line"
        raise error("unknown-name", name, message, suggestion, correcting(name, scope.known_names()))
    if term.node.fault:
        raise term.node.fault
    term = in_result_unit(scope, name, term, options.unit)
    if term.node.fault:
        raise term.node.fault
    if options.uncertainty == "none":
        refuse_what_needs_u(options)
    axes, is_open = order_of(scope, name, options, term.node.mask)
    quantity = scope.inputs.get(fold(name))
    described = quantity or scope.document.declared.consensus.get(name)
    description = options.description or (described and described.description) or ""
    output = Output(
        str(name),
        term._replace(scalings=()),
        axes,
        name.span,
        str(description),
        second_order=options.second_order == "true",
        keeps_u=options.uncertainty == "propagated",
    )
    owner = SizeReader(scope, name, term, axes, open_order=options.span if is_open else None)
    if is_open:
        owner.note(OpenAxisOrder(owner, name.span))
    add_coverage(scope, output, options)
    _add_rounding(owner, output, options)
    output.tolerance = (options.tolerance and _positive(scope, options.tolerance, term.unit)) or None
    if options.capability:
        output.capability = capability_points(scope, output, options.capability)
    for other in options.plot_with:
        if fold(other) not in results:
            message = f"`{other}` is not a result"
            raise error("unknown-name", other, message, did_you_mean(other, results), correcting(other, results))
        output.plot_with.append(fold(other))
    _add_decisions(owner, output, options)
    if options.compare_with is not None:
        _add_reference(owner, output, options.compare_with, results)
    if options.detection or options.quantification_limit is not None:
        _add_detection(owner, output, options)
    owner.note(ResultOptions(owner, options))
    return without_uncertainty(output) if options.uncertainty == "none" else output


def _add_reference(owner: SizeReader, output: Output, stated: Scalar | ReferenceKeys, results: Collection[str]) -> None:
    from budgetkit.build.sections.references import reference_of, sigma_pt_of

    reader = for_reference(owner, stated)
    output.reference = reference_of(reader, output, stated, _stated_with_u(owner.scope, results))
    if isinstance(stated, ReferenceKeys) and stated.sigma_pt is not None:
        output.sigma_pt = sigma_pt_of(reader, output.reference, stated.sigma_pt)


def _add_detection(owner: SizeReader, output: Output, options: schema.ResultKeys) -> None:
    from budgetkit.build.sections.detection import detection_of, quantification_limit_of

    if options.detection:
        output.detection = detection_of(owner.scope, output, options.detection)
    if options.quantification_limit is not None:
        output.quantification_limit = quantification_limit_of(owner, options.quantification_limit)


def _stated_with_u(scope: Scope, results: Collection[str]) -> set[str]:
    """Any other result is compared with as its line is, so that its uncertainty counts."""
    declared = scope.document.declared.results
    options = declared.items() if isinstance(declared, Mapping) else ()
    return set(results) - {fold(name) for name, each in options if each and each.uncertainty == "none"}


def add_coverage(scope: Scope, output: Output, options: schema.ResultKeys) -> None:
    if coverage := options.coverage or scope.document.declared.coverage:
        output.coverage = _coverage(scope, coverage)._replace(distribution=_distribution(scope, coverage, options))
        output.coverage_span = coverage.span


def _distribution(scope: Scope, coverage: schema.CoverageKeys, options: schema.ResultKeys) -> str:
    if not (name := coverage.distribution):
        return ""
    if coverage.k:
        readings = {"k follows from the distribution": {"k": None}, "k is as given": {"distribution": None}}
        propose = setting(coverage.span, readings)
        message = "`k` and `distribution` are both given"
        raise error(
            "conflict", coverage.span, message, "Keep one: a distribution sets k from the probability.", propose
        )
    propose = setting(coverage.span, {"Take k from the normal or t distribution": {"distribution": None}})
    if name == "convolved" and options.second_order == "true":
        message = "a convolution has only the first-order terms, so it does not go with `second_order`"
        raise error("coverage", name, message, "Remove one of them, or state the result by Monte Carlo.", propose)
    if (methods := scope.document.declared.methods) and Method(methods[0]) is Method.WORST_CASE:
        message = "the worst case leaves the correlations open, and with them the distribution"
        raise error("coverage", name, message, "Remove `distribution`, or put `gum` first.", propose)
    return str(name)


def _add_rounding(owner: SizeReader, output: Output, options: schema.ResultKeys) -> None:
    """Where U is stated in percent, a step in % rounds the percentage, and any other step the absolute U."""
    scope, unit, stated = owner.scope, output.unit, options.relative
    roundings = options.rounding, scope.document.declared.rounding
    if stated is None or stated == "false":
        output.rounding = _rounding(scope, *roundings, unit)
        if (certificate := scope.document.declared.certificate) and certificate.tables and output.axes:
            output.rounding = output.rounding._replace(rows_alike=not output.rounding.digits_from)
        return
    if owner.term.on_offset_scale or unit.kind == "level":
        message = f"a percentage of a value in `{unit.text}` has no meaning"
        raise error("percent", stated.span, message, "Remove `relative`, or use a linear unit that starts at zero.")
    if options.relative_to is not None:
        message = "`relative` gives U in percent of the value, and `relative_to` in percent of something else"
        raise error("conflict", stated.span, message, "Keep one.")

    def kept(rounding: schema.RoundingKeys | None, in_percent: bool) -> schema.RoundingKeys | None:
        typed = read_amount(rounding.step, rounding.step, scope.dialect).unit if rounding and rounding.step else None
        is_other = bool(typed and typed.text == "%") != in_percent
        return rounding.model_copy(update={"step": None}) if rounding and is_other else rounding

    output.rounding = _rounding(scope, kept(roundings[0], False), kept(roundings[1], False), unit)
    percent = _rounding(scope, kept(roundings[0], True), kept(roundings[1], True), known_unit("%"))
    output.in_percent = InPercent(_positive(scope, stated.above, unit) if isinstance(stated, Relative) else 0, percent)


def _add_decisions(owner: SizeReader, output: Output, options: schema.ResultKeys) -> None:
    scope = owner.scope
    if requirement := options.requirement:
        guard = _coverage(scope, requirement)
        if guard != Coverage() and requirement.rule == "simple":
            guarded = replacing(requirement.rule, {"with a guard band": "guarded"})
            message = "the rule `simple` has no guard band, so it takes no `k` or `probability`"
            raise error("conflict", requirement.span, message, "Choose a guarded rule, or remove it.", guarded)
        if guard.stated_probability and guard.probability < 0.5:
            message = "this is the probability that a result which passes conforms, so it is at least 50 %"
            place, other = requirement.probability or requirement.span, f"{100 * (1 - guard.probability):.10g} %"
            propose = replacing(place, {"the risk was meant": other})
            raise error("domain", place, message, "It is 100 % less the risk.", propose)
        band = guard_band_of(owner, requirement)
        places = cache(partial(last_places, owner, requirement))
        output.requirement = Requirement(_limits(owner, requirement), str(requirement.rule), *guard[:2], band, places)
        if requirement.population or requirement.false_accept:
            from budgetkit.build.sections.populations import population_of

            output.population = population_of(owner, requirement, output.requirement.limits)
    output.classes = {str(name): _limits(owner, stated) for name, stated in options.classes.items() if stated}
    if options.cmc is not None:
        output.cmc = flat(owner.size(options.cmc)[0], owner.axes)
    if (stated := options.relative_to) is not None:

        def evaluate(expression: Expression) -> Term:
            term = owner.formula(expression)
            if term.on_offset_scale or term.unit.kind == "level":
                message = f"a percentage of a value in `{term.unit.text}` has no meaning"
                raise error("percent", stated.span, message, "Use a span, an absolute temperature or a linear unit.")
            return term

        entries = entries_of(owner, stated, evaluate)
        reference = entries.arranged(amounts.in_unit(entries, output.unit, True))
        output.relative_to = stated.span.text, flat(np.abs(reference), owner.axes)


def _limits(owner: SizeReader, stated: schema.LimitsKeys | schema.RequirementKeys) -> Limits:
    if (stated.within is None) == (stated.min is None and stated.max is None):
        raise error("conflict", stated.span, "limits are `min` and `max`, or `within`", "Give one of these forms.")
    if stated.within is not None:
        distance = owner._replace(term=owner.term._replace(role=DIFFERENCE), is_within=True)
        high = distance.level(stated.within)
        low = -high
    else:
        low = np.full(1, -np.inf) if stated.min is None else owner.level(stated.min)
        high = np.full(1, np.inf) if stated.max is None else owner.level(stated.max)
    if (low > high).any():
        message = "the lower limit is above the upper one"
        raise error("domain", stated.span, message, "Check the limits and their signs.")
    return Limits(flat(low, owner.axes), flat(high, owner.axes))


def _coverage(scope: Scope, stated: schema.CoverageKeys | schema.RequirementKeys | None) -> Coverage:
    if stated is None:
        return Coverage()
    if stated.k and stated.probability:
        raise error("conflict", stated.span, "`k` and `probability` are both given", "Keep one: it sets the other.")
    k = amounts.plain_number(scope, stated.k, "k") if stated.k else None
    amounts.refuse_probability_as_k(k or 0, stated.k or stated.span)
    if k is not None and not 0 < k <= 8:
        message = "`k` must be above 0 and at most 8"
        raise error("domain", stated.k or stated.span, message, "A percentage goes under `probability`.")
    return Coverage(k, amounts.fraction(scope, stated.probability, "probability") if stated.probability else None)


def _positive(scope: Scope, text: Scalar, unit: Unit) -> float:
    amount = read_amount(text, text, scope.dialect)
    if amount.unit and amount.unit.kind == "level" and unit.kind != "level" and unit.factors:
        raise error("dimension", text, f"this is in dB, but the result is in `{unit.text}`", "Check its unit.")
    value = times(amount.value, factor_between(amount.unit or unit, unit, text.span))
    if not 1e-100 < value < 1e100:
        raise error("domain", text, "this must be above zero", "Check the number.")
    return float(value)


def _direction(own: schema.RoundingKeys | None, common: schema.RoundingKeys | None) -> Rounding:
    up = ((own and own.direction) or (common and common.direction)) == "up"
    even = ((own and own.halves) or (common and common.halves)) == "even"
    up_from = StatedFor.RESULT if own and own.direction else StatedFor.BUDGET
    return Rounding(up=up, even=even, up_from=up_from if up else None)


def _rounding(
    scope: Scope, own: schema.RoundingKeys | None, common: schema.RoundingKeys | None, unit: Unit
) -> Rounding:
    """A result's own keys win. A common step applies to the results whose unit it fits."""
    usual = _direction(own, common)
    stated = own if own and (own.digits or own.step or own.value_digits) else common
    if stated is None:
        return usual
    if len(given := [key for key in ("digits", "step", "value_digits") if getattr(stated, key)]) > 1:
        raise error("conflict", stated.span, f"`{given[0]}` and `{given[1]}` are both given", "Keep one.")
    found = usual._replace(digits_from=StatedFor.RESULT if stated is own else StatedFor.BUDGET)
    if stated.digits:
        return found._replace(digits=amounts.whole_number(scope, stated.digits, "digits", 1, 12))
    if stated.value_digits:
        return found._replace(value_digits=amounts.whole_number(scope, stated.value_digits, "value_digits", 1, 12))
    if stated.step:
        typed = read_amount(stated.step, stated.step, scope.dialect).unit or unit
        fits = (typed.dimension, typed.kind == "level") == (unit.dimension, unit.kind == "level")
        if stated is own or fits:
            return found._replace(step=Decimal(f"{_positive(scope, stated.step, unit):.12g}").normalize())
    return usual


def trials_of(scope: Scope) -> Trials:
    stated, trials = scope.document.declared.monte_carlo, Trials()
    if stated is None:
        return trials
    if stated.trials:
        is_adaptive = keyword(stated.trials) == "adaptive"
        count = None if is_adaptive else _count(scope, stated.trials, "trials")
        trials = trials._replace(number=count, stated=True)
    if stated.seed:
        trials = trials._replace(seed=amounts.whole_number(scope, stated.seed, "seed", 0, 2**64))
    if stated.max_trials:
        trials = trials._replace(most=_count(scope, stated.max_trials, "max_trials"))
    return trials._replace(shortest=stated.interval == "shortest")


def _count(scope: Scope, text: Scalar, key: str) -> int:
    if re.fullmatch(r"[1-9][0-9]{0,2}[.,]000", text):  # nobody means ten trials
        text = Scalar(re.sub("[.,]", "", text), text.span)
    return amounts.whole_number(scope, text, key, 100, limits.TRIALS)
