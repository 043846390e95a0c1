"""All that the engines find for one output, as arrays over its elements and cases."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, reduce
from typing import Any, NamedTuple

import numpy as np

from budgetkit.diagnostics import error
from budgetkit.engines import gum
from budgetkit.engines.exposure import ExposureArrays
from budgetkit.engines.linear import Linearised, summed
from budgetkit.engines.monte_carlo.copula import is_scaled_by_pool
from budgetkit.engines.monte_carlo.summary import Summary, TrialsToCount
from budgetkit.engines.worst_case import WorstCaseArrays
from budgetkit.methods import Method
from budgetkit.model.inputs import Block, Component
from budgetkit.model.model import Output, Rounding
from budgetkit.model.nodes import Node, OneCaseAtATime, flat
from budgetkit.results.coverage.shapes import Assumed, assumed
from budgetkit.results.decisions.placement import Placement, fixed_band, placed
from budgetkit.results.detection import Detection
from budgetkit.results.rounding import for_all_rows, numerical_tolerance
from budgetkit.results.spreads import Spreads, of_exposure, of_trials, symmetric
from budgetkit.stats.arrays import Array
from budgetkit.stats.student import coverage_factors

_NEGLIGIBLE_VARIANCE = 0.02
# These rest on the first-order terms alone, so no later pass changes them.
_OF_THE_TERMS = (
    "_root_of_variance", "dof", "whole_dof", "k", "cautions", "second_order_terms", "u_second_order", "unseen",
    "_leading_columns", "drawn_dof",
)  # fmt: skip


class Simulated(NamedTuple):
    """One number for each element. `stated` is the interval that the file asks for.

    `results` counts the elements of all outputs that share these trials.
    """

    summary: Summary
    mean: Array
    u: Array
    skewness: Array
    excess_kurtosis: Array
    shortest: tuple[Array, Array]
    stated: tuple[Array, Array]
    noise: Array
    results: int


def simulated(summary: Summary, results: int) -> Simulated:
    shortest = summary.shortest
    narrowest = summary.interval(True)
    stated = narrowest if shortest else summary.interval(False)
    return Simulated(summary, *summary.moments(), narrowest, stated, summary.noise(shortest), results)


def spread_of(u: Array, low: Array, high: Array) -> Array:
    """u, or what stands in for it where a distribution has no variance."""
    return np.where(np.isnan(u), (high - low) / 4, u)


def tolerance_of(summary: Summary) -> Array:
    """How stable adaptive trials must be."""
    output = summary.output
    spread = spread_of(summary.moments()[1], *summary.interval(False))
    return np.array([output.tolerance or numerical_tolerance(u, output.rounding) or np.inf for u in spread.tolist()])


def _drawn_dof(component: Component, block: Block | None) -> Array:
    if component.pool and is_scaled_by_pool(component, block):
        return component.pool.dof[component.pooled]
    return np.broadcast_to(component.dof[:, 0] if component.distribution == "t" else np.inf, component.size)


def _steepest(terms: Linearised) -> Array:
    """The largest contribution of each entry three standard uncertainties away, over u.

    It shows terms of any order. Where x₁·x₂, x² or x³ adds 1 % to u, it is 0.4, 0.6 or 1.
    """
    signs = np.where(np.arange(terms.errors.count)[:, None] % 2, 1, -0.9)
    slopes = (terms.slopes_at(3 * probe * terms.errors.u) for probe in (1, -1, signs))
    return reduce(np.maximum, (np.abs(c * terms.u) for c in slopes)) / np.sqrt(terms.variance[:, None])


class ComparedWith(NamedTuple):
    """A reference from the same budget. `difference` has the result's elements.

    `reference` may be another result, in its own unit. `elements` says which of its elements each one meets.
    """

    difference: "Propagation"
    reference: "Propagation"
    elements: Array


@dataclass(eq=False, repr=False, frozen=True)
class Propagation:
    """`terms` is None only where Monte Carlo alone is asked of a model too large for derivatives."""

    output: Output
    terms: Linearised | None
    cases: int
    methods: Sequence[Method] = ()
    affords_second_order: bool = True
    worst_case: WorstCaseArrays | None = None
    exposure: ExposureArrays | None = None
    monte_carlo: Simulated | None = None
    compared: ComparedWith | None = None
    detection: Sequence[Detection] = ()  # for each element
    settled_value: Array | None = None  # without the noise of the arithmetic
    settled_u: Array | None = None
    noise: Array | float = 0.0  # how far the arithmetic can be off, where that may decide something
    unseen_reach: Array | float = 0.0  # how far the inputs move a result whose u is 0
    roundoff: Array | None = None  # the error of the arithmetic, where it comes near the last digit
    _assumed: dict[tuple[int, int], Assumed] = field(default_factory=dict)
    _row_names: dict[int, str] = field(default_factory=lambda: {-1: ""})

    def amended(self, **findings: Any) -> "Propagation":
        """A copy with more findings."""
        other = replace(self, **findings)
        vars(other).update({name: vars(self)[name] for name in _OF_THE_TERMS if name in vars(self)})
        return other

    @property
    def shape(self) -> tuple[int, int]:
        return self.output.size, self.cases

    @property
    def probability(self) -> float:
        return self.output.coverage.probability

    @cached_property
    def value(self) -> Array:
        if self.settled_value is not None:
            return self.settled_value
        return self._filled(flat(self.output.node.estimate, self.output.axes))

    def refuse_now(self) -> None:
        """u and k are worked out on demand, and either can be refused."""
        self.u, self.k  # noqa: B018

    def check_range(self) -> None:
        """Squares must neither overflow nor vanish."""
        largest = np.abs(np.nan_to_num(self.terms.t)).max(1, initial=0) if self.terms else np.zeros(1)
        if ((largest > 1e140) | ((largest > 0) & (largest < 1e-140))).any():
            message = f"the uncertainty of `{self.output.name}` is too large or too small to compute with"
            raise error("number", self.output.span, message, "Check the exponents, or choose another unit.")

    def _filled(self, array: Array | float) -> Array:
        return np.broadcast_to(array, self.shape)

    @cached_property
    def _root_of_variance(self) -> Array:
        variance = self.terms.variance if self.terms else np.nan
        return self._filled(np.sqrt(np.where(np.isinf(variance), np.nan, variance)))

    @property
    def u_first_order(self) -> Array:
        return self._root_of_variance if self.output.second_order else self.u

    @cached_property
    def u(self) -> Array:
        if self.settled_u is not None:
            return self.settled_u
        if not self.output.second_order:
            return self._root_of_variance
        if np.isnan(self.u_second_order).any():
            message = f"`{self.output.name}` has no second-order terms"
            suggestion = "They need independent inputs and a smooth model of moderate size. Use `monte-carlo`."
            raise error("method", self.output.span, message, suggestion)
        return self.u_second_order

    @cached_property
    def dof(self) -> Array:
        return self._filled(gum.effective_dof(self.terms) if self.terms else np.inf)

    @cached_property
    def whole_dof(self) -> Array:
        return np.where(np.isnan(self.dof), np.inf, gum.whole_dof(self.dof))

    def assumed(self, element: int, case: int) -> Assumed | None:
        """The distribution that gives k, where that is not t."""
        if not (name := self.output.coverage.distribution) or self.terms is None:
            return None
        if (at := (element, case)) not in self._assumed:
            self._assumed[at] = assumed(self.output, name, self.terms, self.u.item(at), at)
        return self._assumed[at]

    @cached_property
    def k(self) -> Array:
        coverage = self.output.coverage
        if coverage.distribution and self.terms:
            laws = [shape.law for at in np.ndindex(self.shape) if (shape := self.assumed(*at))]
            factors = {law: law.half_width(self.probability) for law in set(laws)}
            return np.array([factors[law] for law in laws]).reshape(self.shape)
        return self._filled(coverage.k or coverage_factors(coverage.probability, self.whole_dof))

    @cached_property
    def gum_figures(self) -> Array:
        """u, dof, whole dof, k and first-order u along a last axis, so that one look-up serves a result."""
        return np.stack([self.u, self.dof, self.whole_dof, self.k, self.u_first_order], -1)

    def with_first(self, method: Method) -> "Propagation":
        """The same findings, stated by another of its methods."""
        return self.amended(methods=[method, *(each for each in self.methods if each != method)])

    @cached_property
    def spreads(self) -> Spreads:
        """As the first method finds them, before any CMC."""
        method = self.methods[0]
        if method == Method.MONTE_CARLO and (trials := self.monte_carlo):
            return of_trials(self.value, trials.u, *trials.stated)
        if method == Method.EXPOSURE and self.exposure:
            return of_exposure(self.u, self.exposure)
        if method == Method.WORST_CASE and self.worst_case:
            return symmetric(self.worst_case.u_max[:, None], self.k)
        return symmetric(self.u, self.k)

    @property
    def stated_probability(self) -> float:
        return self.exposure.probability if self.methods[0] == Method.EXPOSURE and self.exposure else self.probability

    @cached_property
    def stated(self) -> Spreads:
        cmc = self.output.cmc
        return self.spreads if cmc is None else self.spreads.raised(cmc, self.stated_probability)

    @cached_property
    def stated_figures(self) -> Array:
        """u, k, plus, minus, U, the CMC and whether it raises U along a last axis, for one look-up."""
        cmc = self._filled(0.0 if self.output.cmc is None else self.output.cmc)
        return np.stack([*self.stated, self.stated.expanded, cmc, self.spreads.is_below(cmc)], -1)

    @cached_property
    def roundings(self) -> list[tuple[Rounding, Rounding]]:
        """For each case, that of U and that of U in percent of `relative_to`."""
        usual, relative_to = self.output.rounding, self.output.relative_to
        in_percent = usual._replace(step=None)
        if not usual.rows_alike:
            return [(usual, in_percent)] * self.cases
        _, _, plus, minus, expanded, *_ = self.stated_figures.T
        with np.errstate(all="ignore"):
            shares = 100 * expanded / (self._filled(relative_to[1]).T if relative_to else np.nan)
        cases = zip(np.fmax(plus, minus).tolist(), shares.tolist())
        return [(for_all_rows(sizes, usual), for_all_rows(percentages, in_percent)) for sizes, percentages in cases]

    @cached_property
    def placement(self) -> Placement | None:
        """Of all values among their limits. None where the guard band rests on each one's own distribution."""
        requirement, population, stated = self.output.requirement, self.output.population, self.stated
        if not requirement or requirement.probability or (population and population.greatest_false_accept):
            return None
        if (given := requirement.guard_band) is not None:
            band = given, given
        elif np.isnan(stated.u).any():
            return None
        else:
            band = fixed_band(requirement, stated.u, stated.minus, stated.plus)
        found = placed(self.value, stated.u, requirement.limits, *band, self._filled(self.noise))
        return Placement(*map(self._filled, found))

    @cached_property
    def cautions(self) -> list[tuple[Node, str, str]]:
        """The kinks and jumps at the estimates. The bounds of a `solve` do not act on its root."""
        if not self.output.program.may_have_kinks():
            return []
        found, relevant = [], {self.output.node}
        for node in reversed(self.output.program.nodes):
            if node in relevant and node.operation:
                relevant.update(node.inputs[2:] if node.operation.name == "solve" else node.inputs)
                check = node.operation.caution
                if check and (caution := check(node.estimate, *(source.estimate for source in node.inputs))):
                    found.append((node, *caution))
        if found and self.cases > 1:
            raise OneCaseAtATime
        return found

    @cached_property
    def second_order_terms(self) -> Array | None:
        if self.terms is None or self.output.program.is_linear() or self.cautions or not self.affords_second_order:
            return None
        with np.errstate(all="ignore"):
            return gum.second_order_terms(self.terms, self.cases)

    @cached_property
    def u_second_order(self) -> Array:
        terms, added = self.terms, self.second_order_terms
        if terms is None or (added is None and not self.output.program.is_linear()):
            return self._filled(np.nan)
        with np.errstate(all="ignore"):
            variance = self._filled(terms.variance + (0 if added is None else summed(summed(added)))).copy()
            for found, slots in terms.tied():
                variance[self._filled(terms.per_element(found, slots.sum(1)) > 0)] = np.nan
            return np.sqrt(np.where(np.isinf(variance), np.nan, variance))

    @cached_property
    def unseen(self) -> Array:
        """The entries that the GUM leaves out for want of a sensitivity, unless together they add under 1 % to u."""
        terms = self.terms
        assert terms
        if not terms.hidden.any() or self.cautions:
            return terms.hidden
        if any(node.operation and node.operation.shape == "steps" for node in self.output.program.nodes):
            return terms.hidden
        with np.errstate(all="ignore"):
            if self.cases > 1:  # the second order would double the time of a batch, so a stricter bound stands in
                return terms.hidden & ~(_steepest(terms) < 0.4)
            if (added := self.second_order_terms) is None:
                return terms.hidden
            pairs = np.abs(added) / terms.variance[:, None, None]
            own = pairs.sum(1) + pairs.sum(2) - np.moveaxis(pairs.diagonal(0, 1, 2), -1, 1)
            is_small = terms.hidden & (own < _NEGLIGIBLE_VARIANCE) & (_steepest(terms) < 0.7)
            together = np.where(is_small[:, None] | is_small[:, :, None], pairs, 0).sum((1, 2))
            is_negligible = is_small & (together < _NEGLIGIBLE_VARIANCE)[:, None]
        return terms.hidden & ~is_negligible

    def watched(self, by_trials: bool) -> TrialsToCount:
        """`by_trials` tells whether Monte Carlo states the result, and so makes its decisions."""
        value, reach = self.value[:, 0], (self.k * self.u)[:, 0] + 1e-15 * np.abs(self.value[:, 0])
        decides = by_trials and bool(self.output.requirement or self.output.classes)
        return TrialsToCount(self.least_dof(), value - reach, value + reach, decides)

    @cached_property
    def _leading_columns(self) -> Array:
        if self.terms is None or not self.terms.t.size:
            return self._filled(-1)
        shares = np.nan_to_num(self.terms.t * self.terms.correlated)
        return self._filled(
            np.where(shares.max(1) > 0, np.take_along_axis(self.terms.columns, shares.argmax(1), 1), -1)
        )

    def leading_row(self, element: int, case: int) -> str:
        """The name of the row with the largest share, found for all elements and cases at once."""
        column = self._leading_columns.item(element, case)
        if column not in self._row_names and self.terms:
            owner = next(c for c, _ in self.terms.parts if c.first_column <= column < c.first_column + c.size)
            self._row_names[column] = owner.row_name(column - owner.first_column)
        return self._row_names[column]

    @cached_property
    def drawn_dof(self) -> Array:
        """For each element and entry, the dof of the t that Monte Carlo draws it from; infinite for other draws."""
        terms = self.terms
        assert terms
        dof = np.full(terms.columns.shape, np.inf)
        for component, part in terms.parts:
            own = _drawn_dof(component, terms.errors.block_of.get(component))
            dof[:, part] = own[terms.columns[:, part] - component.first_column]
        for series, _, own in terms.widened:
            dof[series.element, series.entries] = own[0]
        return dof

    def least_dof(self) -> Array:
        """For each element, the fewest degrees of freedom of a t distribution that acts on it."""
        if self.terms:
            return np.where(self.terms.acting[..., 0], self.drawn_dof, np.inf).min(1, initial=np.inf)
        drawn = [_drawn_dof(component, None).min() for component in self.output.program.targets if component.u.any()]
        return np.full(self.output.size, min(drawn, default=np.inf))
