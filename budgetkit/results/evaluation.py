"""Runs the methods of a model, and holds what they find."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from budgetkit import limits
from budgetkit.diagnostics import BudgetError, Diagnostic, error, warning
from budgetkit.engines import gum
from budgetkit.engines.exposure import exposure
from budgetkit.engines.linear import Errors, Linearised
from budgetkit.engines.monte_carlo.simulation import Effort, Simulation
from budgetkit.engines.worst_case import worst_case
from budgetkit.graph.model import Model, Output
from budgetkit.graph.nodes import Array
from budgetkit.results.cautions import cautions
from budgetkit.results.outcome import Outcome, simulated, tolerance_of
from budgetkit.results.result import Result
from budgetkit.results.rows import Imports

__all__ = ["Effort", "Evaluation"]
_SECOND_ORDER_STEPS = 100_000  # of all results together; each costs four more sweeps


class Evaluation:
    """`cases` is above 1 for a model in which a batch varies numbers; then the only method is `gum`."""

    def __init__(self, model: Model, cases: int = 1, effort: Effort | None = None) -> None:
        self.model, self.methods = model, list(model.methods)
        self.errors = Errors(model.components, model.blocks)
        self.imports = Imports(self.errors, model.path)
        self.simulation: Simulation | None = None
        self.warnings: list[Diagnostic] = list(model.warnings)
        steps = sum(len(output.program.nodes) for output in model.outputs)
        with np.errstate(all="ignore"):
            self.outcomes = [Outcome(output, self._linearised(output), cases) for output in model.outputs]
            for outcome in self.outcomes:
                outcome.check_range()
                outcome.affords_second_order = steps <= _SECOND_ORDER_STEPS or outcome.output.second_order
            self._run_methods(effort or Effort())
            for outcome in self.outcomes:
                outcome.u, outcome.k  # noqa: B018  (whatever can be refused is refused now)
            self.warnings = list(dict.fromkeys([*self.warnings, *cautions(self.outcomes, self.methods)]))

    def _linearised(self, output: Output) -> Linearised | None:
        try:
            return Linearised(self.errors, output.program, output.node, output.axes)
        except BudgetError:
            if self.methods != ["monte-carlo"]:
                raise
            return None

    def _run_methods(self, effort: Effort) -> None:
        levels = [outcome for outcome in self.outcomes if outcome.output.unit.kind == "level"]
        if "exposure" in self.methods and not levels:
            message = "the `exposure` method is for results in dB, and there is none"
            raise error("method", self.outcomes[0].output.span, message, "Give the result `unit: dB`, or use `gum`.")
        if "monte-carlo" in self.methods:
            self._simulate(effort)
        for outcome in self.outcomes:
            outcome.methods = [m for m in self.methods if m != "exposure" or outcome in levels] or ["gum"]
            if "worst-case" in outcome.methods and outcome.terms:
                outcome.worst_case = worst_case(outcome.terms)
            if "exposure" in outcome.methods and outcome.terms:
                outcome.exposure = exposure(outcome.terms, outcome.output.coverage.stated_probability or 0.95)

    def _simulate(self, effort: Effort) -> None:
        model, place = self.model, self.model.outputs[0].span
        count = sum(output.size for output in model.outputs)
        if count > limits.MONTE_CARLO_RESULTS and model.document.declared.methods is None:
            self.methods.remove("monte-carlo")
            message = f"{count} results are too many for Monte Carlo, so the GUM is not checked"
            self.warnings.append(warning("fewer-trials", place, message, "State `methods: [gum]`, or report fewer."))
            return
        limits.hold(count, limits.MONTE_CARLO_RESULTS, "results for Monte Carlo", place, "Report fewer, or use `gum`.")
        self.simulation = Simulation(model, self.errors, {o.output: o.least_dof() for o in self.outcomes}, effort)
        self.simulation.run(tolerance_of)
        self.warnings += self.simulation.warnings
        for outcome in self.outcomes:
            outcome.monte_carlo = simulated(self.simulation.summaries[outcome.output], model.trials.shortest)

    def elements(self, outcome: Outcome, case: int = 0) -> Iterator[Result]:
        for element in range(outcome.output.size):
            yield Result(outcome, element, case, self.model.trials, self.imports)

    def results_of(self, case: int) -> Iterator[Result]:
        return (result for outcome in self.outcomes for result in self.elements(outcome, case))

    @cached_property
    def results(self) -> dict[str, Result]:
        return {result.name: result for result in self.results_of(0)}

    @cached_property
    def covariance(self) -> Array | None:
        """Of all results, to first order. None where there are too many of them."""
        terms = [outcome.terms for outcome in self.outcomes if outcome.terms]
        if len(terms) < len(self.outcomes) or sum(o.output.size for o in self.outcomes) > limits.CORRELATED_RESULTS:
            return None
        with np.errstate(all="ignore"):
            matrix = gum.covariance(self.errors, terms)
        np.fill_diagonal(matrix, np.concatenate([outcome.u[:, 0] for outcome in self.outcomes]) ** 2)
        return matrix

    def correlation(self, method: str) -> Array | None:
        """NaN stands beside a result that has no uncertainty."""
        with np.errstate(all="ignore"):
            matrix = self.simulation.covariance() if method == "monte-carlo" and self.simulation else self.covariance
            if matrix is None:
                return None
            u = np.sqrt(matrix.diagonal())
            u = np.where(u > 0, u, np.nan)
            matrix = (matrix / u / u[:, None]).clip(-1, 1)
        np.fill_diagonal(matrix, 1)
        return (matrix + matrix.T) / 2
