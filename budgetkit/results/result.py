"""One result: an element of an output, in one case. NaN stands for a number that does not exist."""

import math
from collections.abc import Sequence
from decimal import Decimal

import numpy as np

from budgetkit.caching import cached_property
from budgetkit.engines.monte_carlo.summary import Summary
from budgetkit.language import ENGLISH, Language
from budgetkit.methods import Method
from budgetkit.model.inputs import Block
from budgetkit.model.model import GivenReference, Limits, Trials
from budgetkit.model.nodes import element_name
from budgetkit.results import rounding
from budgetkit.results.coverage.probability import claimed_probability, contradicts
from budgetkit.results.coverage.shapes import Assumed
from budgetkit.results.decisions import laws, risk
from budgetkit.results.decisions.comparison import Side, against_given, against_own, correlation_of, side_of
from budgetkit.results.decisions.conformity import Interval, Judged, decide, grade
from budgetkit.results.decisions.placement import Placement
from budgetkit.results.detection import (
    Detection,
    Reason,
    Withheld,
    limit_clause,
    limit_figure,
    typed_figure,
    withheld_text,
)
from budgetkit.results.figures import figures, rows_of
from budgetkit.results.parts import (
    Comparison,
    Conformity,
    Estimate,
    Exposure,
    Grading,
    Gum,
    GumCheck,
    Histogram,
    MonteCarlo,
    Spread,
    Stated,
    WorstCase,
)
from budgetkit.results.propagation import Propagation
from budgetkit.results.rows import Imports, Rows
from budgetkit.results.statement import coverage, percent_text, quantity_text, relative_percent, statement
from budgetkit.results.verdict import check_gum, convolved_factor
from budgetkit.stats.arrays import Array

_DOMINANT_SHARE = 1 / (1 + 0.3**2)  # EA-4/02, S9.14: the other terms are below 0.3 of it


class Result:
    """The record that every output reads. Each part is worked out when it is first asked for.

    `methods` are those that the file asks for, and the first one, `method`, gives `stated`. The part of a method
    that did not run is None, except `gum`, on which the rows and the other methods build.
    """

    def __init__(self, propagation: Propagation, element: int, case: int, trials: Trials, imports: Imports) -> None:
        self.propagation, self.output, self.element, self.case = propagation, propagation.output, element, case
        self.trials, self.imports = trials, imports
        self.name = element_name(self.output.name, self.output.axes, element)
        self.value = self.at(propagation.value) + 0.0
        self.unit, self.methods, self.method = self.output.unit.text, propagation.methods, propagation.methods[0]

    def stated_by(self, method: Method) -> "Result":
        """The same result with another of its methods first. Decisions by the trials need them first from the start."""
        return Result(self.propagation.with_first(method), self.element, self.case, self.trials, self.imports)

    def at(self, array: Array | float) -> float:
        """This result's number in an array over the elements, and perhaps the cases."""
        if isinstance(array, float):
            return array
        if array.ndim == 1:
            return array.item(self.element)
        return array.item(self.element, self.case if array.shape[1] > 1 else 0)

    @cached_property
    def gum(self) -> Gum:
        u, dof, whole_dof, k, u_first_order = self.propagation.gum_figures[self.element, self.case].tolist()
        return Gum(u, dof, whole_dof, k, k * u, self.propagation.probability, u_first_order)

    @property
    def assumed(self) -> Assumed | None:
        """The distribution that gives the GUM's k, where that is not t."""
        return self.propagation.assumed(self.element, self.case)

    @property
    def distribution(self) -> str:
        """The name of that distribution where the statement rests on it, and otherwise nothing."""
        return self.output.coverage.distribution if self.method == Method.GUM else ""

    @cached_property
    def convolved_k(self) -> float:
        """For the verdict `wider`: the k of `distribution: convolved` if the trials bear it out, and otherwise NaN."""
        check, trials = self.gum_check, self.monte_carlo
        if (
            not (check and trials and check.verdict == "wider" and self.method == Method.GUM)
            or self.stated.is_raised_to_cmc
        ):
            return math.nan
        return convolved_factor(self.propagation, self.element, self.gum, trials)

    @property
    def u_second_order(self) -> float:
        """With the terms of the note to JCGM 100, 5.1.2. Not in `gum`, as it costs four sweeps for each input."""
        return self.at(self.propagation.u_second_order)

    @cached_property
    def monte_carlo(self) -> MonteCarlo | None:
        if (found := self.propagation.monte_carlo) is None:
            return None
        at, histogram = self.at, found.summary.histogram
        u, low, high = at(found.u), at(found.stated[0]), at(found.stated[1])
        return MonteCarlo(
            mean=at(found.mean),
            u=u,
            k=(high - low) / 2 / u if u else math.nan,
            probability=self.propagation.probability,
            low=low,
            high=high,
            shortest_low=at(found.shortest[0]),
            shortest_high=at(found.shortest[1]),
            skewness=at(found.skewness),
            excess_kurtosis=at(found.excess_kurtosis),
            noise=at(found.noise),
            trials=int(at(found.summary.trials)),
            seed=self.trials.seed,
            is_adaptive=self.trials.number is None,
            is_shortest=self.trials.shortest,
            histogram=Histogram(*histogram) if histogram else None,
        )

    @cached_property
    def worst_case(self) -> WorstCase | None:
        if (found := self.propagation.worst_case) is None:
            return None
        return WorstCase._make([*map(self.at, found[:-1]), int(self.at(found.widest))])

    @cached_property
    def exposure(self) -> Exposure | None:
        if (found := self.propagation.exposure) is None:
            return None
        ups, downs = found.up[self.element], found.down[self.element]
        return Exposure(
            probability=found.probability,
            plus=self.at(found.plus),
            minus=self.at(found.minus),
            up=float(np.linalg.norm(ups)),
            down=float(np.linalg.norm(downs)),
            reaches=found.reach[self.element],
            factors=found.factor[self.element],
            ups=ups,
            downs=downs,
        )

    @cached_property
    def spread(self) -> Spread:
        """As the first method finds it, before any CMC."""
        return Spread(*map(self.at, self.propagation.spreads))

    @cached_property
    def stated(self) -> Stated:
        """Under `uncertainty: none`, no figure of an uncertainty exists."""
        if self.omits_uncertainty:
            nan = math.nan
            return self._found._replace(u=nan, k=nan, dof=nan, expanded=nan, plus=nan, minus=nan, low=nan, high=nan)
        return self._found

    @cached_property
    def _found(self) -> Stated:
        output, method, probability = self.output, self.method, self.propagation.stated_probability
        u, k, plus, minus, expanded, cmc, is_raised = self.propagation.stated_figures[self.element, self.case].tolist()
        reference = abs(self.value) if output.in_percent else 0.0
        if output.relative_to:
            reference = self.at(output.relative_to[1])
        dof = math.nan if method == Method.MONTE_CARLO else self.gum.dof
        low, high, relative = self.value - minus, self.value + plus, expanded / reference if reference else math.nan
        return Stated(method, u, k, dof, probability, expanded, plus, minus, low, high, cmc, bool(is_raised), relative)

    @property
    def first_order_fails(self) -> bool:
        """Whether the method that states it finds u = 0, although the inputs move it."""
        return self.method.states_k_times_u and self.at(self.propagation.unseen_reach) > 0

    @property
    def roundoff(self) -> float:
        """The error of the arithmetic, where it reaches the last digit of the statement, and otherwise 0."""
        if self.propagation.roundoff is None:
            return 0.0
        size, larger = self.at(self.propagation.roundoff), max(self._found.plus, self._found.minus)
        return 0.0 if rounding.is_carried(self.value, larger, self.output.rounding, size) else size

    @cached_property
    def rounded(self) -> rounding.Rounded:
        """The value and its uncertainty with the digits of the statement."""
        if self.omits_uncertainty:
            return rounding.Rounded(self.figure, None, None)
        if self._is_rounded_as_asked:
            return rounding.Rounded(self.figure, Decimal(0), Decimal(0))
        return self._rounded_by_u

    @property
    def _is_rounded_as_asked(self) -> bool:
        """For an exact number. The figure ends before any digit that the arithmetic has lost."""
        return self.is_figure and self.output.rounding.is_stated and not self.stated.is_raised_to_cmc

    @cached_property
    def _rounded_by_u(self) -> rounding.Rounded:
        stated = self._found
        if self.first_order_fails and not stated.is_raised_to_cmc:
            return rounding.stated(self.value, math.nan, math.nan, self.output.rounding)
        if roundoff := self.roundoff:
            return rounding.carried(self.value, stated.plus, stated.minus, roundoff)
        if percent := self.percent:
            is_up = self.output.rounding.up
            least = max(stated.cmc, min(stated.plus, stated.minus)) if is_up else stated.cmc
            return rounding.from_percent(self.value, percent, self.output.rounding, least)
        how, _ = self.propagation.roundings[self.case]
        return rounding.stated(self.value, stated.plus, stated.minus, how, stated.cmc)

    @property
    def relative_percent(self) -> Decimal | None:
        """U in percent of the result's `relative_to`, as it is printed."""
        return relative_percent(self.stated, self.output, self.propagation.roundings[self.case][1])

    @cached_property
    def percent(self) -> rounding.Rounded | None:
        """The ends of the interval in percent of the value, where the statement gives them so."""
        wanted, stated, size = self.output.in_percent, self.stated, abs(self.value)
        if not wanted or not 0 < stated.relative < math.inf or size < wanted.level * (1 - 1e-12) or self.roundoff:
            return None
        plus, minus, least = (100 * end / size for end in (stated.plus, stated.minus, stated.cmc))
        return rounding.stated(0, plus, minus, wanted.rounding, least)

    @cached_property
    def gum_check(self) -> GumCheck | None:
        """None without trials, or without derivatives."""
        if self.monte_carlo is None or self.propagation.terms is None:
            return None
        return check_gum(self.propagation, self.element, self.gum, self.monte_carlo)

    @property
    def correlation_blocks(self) -> list[Block]:
        """The sets of correlated inputs that act on this result."""
        terms = self.propagation.terms
        return [found.block for found in terms.block_terms] if terms else []

    @cached_property
    def numbers(self) -> str:
        """As a record's fingerprint has them. That of an exact number must not depend on how it is printed."""
        rounded = self.rounded if self.omits_uncertainty else self._rounded_by_u
        return rounding.written(rounded._replace(plus=None, minus=None) if self.is_exact else rounded)

    @property
    def statement(self) -> str:
        return self.statement_in(ENGLISH)

    @property
    def is_exact(self) -> bool:
        """No uncertain input acts on it, and the arithmetic has lost none of its digits."""
        return not self.output.node.uncertain and not self.omits_uncertainty and not self.roundoff

    @property
    def omits_uncertainty(self) -> bool:
        """Whether it has `uncertainty: none`."""
        return self.output.with_uncertainty is not None

    @property
    def is_figure(self) -> bool:
        """Whether it is stated with no U, because it is exact or has `uncertainty: none`."""
        return not self.output.node.uncertain

    @cached_property
    def figure(self) -> Decimal:
        """Its value as a document gives it with no U. `figures_of` does this for a column."""
        return figures_of([self])[0]

    def is_judged_alike(self, figure: Decimal) -> bool:
        """Whether this figure lies on the same side of each limit as the value, and so reads as the decision does."""
        noise, output = self.at(self.propagation.noise), self.output
        limits = [output.requirement.limits] if output.requirement else []
        intervals = map(self._interval, [*limits, *output.classes.values()])
        return all(each.holds(float(figure), 0) == each.holds(self.value, 0, noise) for each in intervals)

    @property
    def detection(self) -> Detection | None:
        return self.propagation.detection[self.element] if self.propagation.detection else None

    @cached_property
    def withheld(self) -> Withheld | None:
        """Why it is stated with no value and no U, if it is."""
        found, stated = self.detection, self.output.quantification_limit
        if found and not found.detected:
            return Withheld(Reason.NOT_DETECTED, limit_figure(found.limit))
        if stated:
            level = self.at(stated.levels)
            is_below = self.value < level - 1e-12 * abs(level)
            return Withheld(Reason.NOT_QUANTIFIED, typed_figure(level, stated.place)) if is_below else None
        if found and self.value < found.quantification:
            return Withheld(Reason.NOT_QUANTIFIED, limit_figure(found.quantification))
        return None

    @property
    def _shown(self) -> rounding.Rounded:
        is_bare = self.is_exact or self._is_rounded_as_asked
        return self.rounded._replace(plus=None, minus=None) if is_bare else self.rounded

    def quantity_in(self, language: Language, unit: str = "") -> str:
        """The value with its uncertainty and its unit, which a document may spell in its own way."""
        if withheld := self.withheld:
            return withheld_text(withheld, unit or self.unit, language)
        if percent := self.percent:
            return percent_text(self.rounded, percent, self.output.unit, unit or self.unit, language)
        return quantity_text(self._shown, self.output.unit, unit or self.unit, language)

    def statement_in(self, language: Language, name: str = "", unit: str = "") -> str:
        """A document gives the `name` and the `unit` as it typesets them."""
        name, quantity, found, wanted = (
            name or self.name,
            self.quantity_in(language, unit),
            self.detection,
            self.output.detection,
        )
        if withheld := self.withheld:
            text = language.say(f"detection.statement.{withheld.reason}", name=name, quantity=quantity)
        else:
            text = self._with_its_value(language, name, quantity)
        if not (found and wanted):
            return text
        return language.clauses([text, limit_clause(found, wanted.rule, unit or self.unit, language)])

    def _with_its_value(self, language: Language, name: str, quantity: str) -> str:
        if self.omits_uncertainty:
            return f"{name} = {quantity}"
        if self.is_exact or self._is_rounded_as_asked:
            return language.say("statement.exact", name=name, quantity=quantity)
        if self.rounded.plus is None:
            method = language.term("terms.method", self.method)
            return language.say("statement.without_uncertainty", name=name, quantity=quantity, method=method)
        share, is_shortest = self.coverage_in(language), self.trials.shortest
        return statement(
            name,
            quantity,
            self.stated,
            self.output,
            share=share,
            relative=self.relative_percent,
            is_shortest=is_shortest,
            language=language,
        )

    def coverage_in(self, language: Language) -> str:
        """The coverage probability as the statement gives it: `95 %` or `about 95 %`."""
        return coverage(self.stated, self.output, language, self.probability, by_trials=self.covered is not None)

    @property
    def probability(self) -> float:
        """What the stated interval really holds. `stated.probability` is what was asked for."""
        return self._claimed if self.covered is None else self.covered

    @cached_property
    def _claimed(self) -> float:
        return claimed_probability(self.stated, self.gum, self.output.coverage)

    @cached_property
    def covered(self) -> float | None:
        """The share of the trials in the stated GUM interval, where it contradicts the probability that is claimed."""
        if self.method != Method.GUM or not (trials := self.monte_carlo) or not (check := self.gum_check):
            return None
        if self.stated.is_raised_to_cmc:
            assert self.propagation.monte_carlo
            share = self.at(self.propagation.monte_carlo.summary.inside_cmc())
            if not share < self._claimed:  # a CMC may well cover more
                return None
            check = check._replace(coverage=share)
        elif not self.gum.u > 0:
            return None
        return check.coverage if contradicts(check, trials, self._claimed, self.output.coverage) else None

    @cached_property
    def rows(self) -> Rows:
        return Rows(self.propagation, self.element, self.case, self.imports)

    @property
    def largest_contributor(self) -> str:
        if self.imports.any:
            return row.name if (row := self.rows.largest()) else ""
        return self.propagation.leading_row(self.element, self.case)

    @property
    def dominant_rectangle(self) -> str | None:
        """The row of a rectangular component that outweighs all others."""
        largest = self.rows.largest()
        if largest is None or largest.distribution != "rectangular" or largest.component.averaged.max() > 1:
            return None
        return largest.name if largest.share > _DOMINANT_SHARE else None

    @cached_property
    def _law(self) -> laws.Law:
        found = self.propagation.monte_carlo
        trials = self.monte_carlo if self.method == Method.MONTE_CARLO else None
        if found and trials and (trials.high > trials.low or self._counts):
            quantiles = found.summary.distribution(self.element)
            return laws.trials_law(self.value, self._found, trials, quantiles, self.gum.u)
        if self.distribution and self.stated.u > 0 and (shape := self.assumed):
            return laws.assumed_law(self.stated, shape.law)
        return laws.analytic_law(self._found, self.gum)

    @property
    def _counts(self) -> Summary | None:
        """The trials, where they are the distribution that is stated."""
        found = self.propagation.monte_carlo
        is_stated = self.method == Method.MONTE_CARLO and not self.stated.is_raised_to_cmc and self._found.u != 0
        return found.summary if found and is_stated else None

    def _interval(self, limits: Limits) -> Interval:
        return Interval(self.at(limits.low), self.at(limits.high))

    @cached_property
    def conformity(self) -> Conformity | None:
        if not (requirement := self.output.requirement):
            return None
        counted = self.at(counts.conforming()) if (counts := self._counts) else None
        limits = self._interval(requirement.limits)
        items = risk.items_of(population, self.at, limits) if (population := self.output.population) else None
        judged = Judged(self.value, self._found, self._law, self.at(self.propagation.noise))
        found = self.propagation.placement
        place = Placement(*map(self.at, found)) if found else None
        decided = decide(judged, limits, requirement, counted=counted, items=items, place=place)
        return decided._replace(probability=math.nan) if self.omits_uncertainty else decided

    @property
    def given_band(self) -> float:
        """The `guard_band` of its requirement, if the file gives one."""
        requirement = self.output.requirement
        return self.at(requirement.guard_band) if requirement and requirement.guard_band is not None else math.nan

    def _side(self, towards: float, scale: float = 1.0) -> Side:
        return side_of(self.value, self.spread, self.stated, towards=towards, scale=scale)

    @cached_property
    def comparison(self) -> Comparison | None:
        found, sigma = self._compared(), self.output.sigma_pt
        return found._replace(sigma_pt=self.at(sigma)) if found and sigma is not None else found

    def _compared(self) -> Comparison | None:
        """The correlation is that of the first-order terms. It is only shown, and enters no score."""
        reference, found = self.output.reference, self.propagation.compared
        if isinstance(reference, GivenReference):
            given = Estimate(self.at(reference.value), self.at(reference.u), self.at(reference.expanded))
            return against_given(reference.name, self._side(given.value).stated, given)
        if not (reference and found):
            return None
        difference = Result(found.difference, self.element, self.case, self.trials, self.imports)
        other = Result(found.reference, int(found.elements[self.element]), self.case, self.trials, self.imports)
        scale = float(other.output.unit.scale / self.output.unit.scale)
        sides = self._side(other.value * scale), other._side(self.value, scale)
        r = correlation_of(self.gum.u_first_order, other.gum.u_first_order * scale, difference.gum.u_first_order)
        return against_own(reference.name, sides, difference.value, difference.stated, r)

    @cached_property
    def grading(self) -> Grading | None:
        if not self.output.classes:
            return None
        counted = counts.in_classes()[self.element].tolist() if (counts := self._counts) else None
        classes = {name: self._interval(limits) for name, limits in self.output.classes.items()}
        graded = grade(self.value, self._law, classes, counted=counted, noise=self.at(self.propagation.noise))
        return graded._replace(probabilities=dict.fromkeys(classes, math.nan)) if self.omits_uncertainty else graded


def _carried_value(result: Result) -> float:
    """Without the digits that the arithmetic has lost."""
    roundoff = result.roundoff
    return float(rounding.carried(result.value, 0, 0, roundoff).value) if roundoff else result.value


def figures_of(results: Sequence[Result]) -> list[Decimal]:
    """For elements of one output in one case, as a column with no U."""
    output = results[0].output
    values = [_carried_value(result) for result in results]
    resolution = rows_of(output.resolution, output.axes, [result.element for result in results], results[0].case)
    return figures(values, output.term, output.rounding, resolution, lambda row, x: results[row].is_judged_alike(x))
