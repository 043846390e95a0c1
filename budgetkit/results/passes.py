"""A `Model` to its record. `_Passes.run` lists the passes. Each gives new findings, and changes none."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from budgetkit import limits
from budgetkit.diagnostics import BudgetError, Diagnostic, error, warning
from budgetkit.engines.exposure import exposure
from budgetkit.engines.linear import ErrorColumns, Linearised
from budgetkit.engines.monte_carlo.simulation import Effort, Simulation
from budgetkit.engines.worst_case import worst_case
from budgetkit.methods import Method
from budgetkit.model.model import Model, Output, OwnReference
from budgetkit.model.sensitivities import shared_adjoints
from budgetkit.results import noise
from budgetkit.results.differences import comparisons_of
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.propagation import Propagation, simulated, tolerance_of
from budgetkit.results.rows import Imports

_SECOND_ORDER_STEPS = 100_000  # of all results together; each costs four more sweeps


@np.errstate(all="ignore")
def evaluate(model: Model, cases: int = 1, effort: Effort | None = None) -> Evaluation:
    """`cases` is above 1 for a model in which a batch varies numbers; then the only method is `gum`."""
    return _Passes(model, effort or Effort()).run(cases)


class _Passes:
    def __init__(self, model: Model, effort: Effort) -> None:
        self.model, self.effort = model, effort
        self.errors = ErrorColumns(model.components, model.blocks)
        self.adjoints = shared_adjoints(model.outputs)
        self.warnings = list(model.warnings)
        self.fallbacks: list[tuple[OwnReference, Diagnostic]] = []

    def run(self, cases: int) -> Evaluation:
        found = self._first_order(cases)
        methods = self._feasible_methods()
        simulation = None
        if Method.MONTE_CARLO in methods:
            simulation, found = self._with_trials(found, methods, self.effort)
        found = noise.settled(found)
        found = [_with_methods(each, methods) for each in found]
        for each in found:
            each.refuse_now()
        found = self._with_comparisons(found, methods)
        return Evaluation(
            model=self.model,
            methods=methods,
            errors=self.errors,
            imports=Imports(self.errors, self.model.path),
            simulation=simulation,
            propagations=found,
            fallbacks=self.fallbacks,
            warnings=list(dict.fromkeys(self.warnings)),
        )

    def _first_order(self, cases: int) -> list[Propagation]:
        outputs = self.model.outputs
        is_small = sum(len(output.program.nodes) for output in outputs) <= _SECOND_ORDER_STEPS
        found = [
            Propagation(output, self._linearised(output), cases, affords_second_order=is_small or output.second_order)
            for output in outputs
        ]
        for each in found:
            each.check_range()
        return found

    def _linearised(self, output: Output) -> Linearised | None:
        try:
            return Linearised(self.errors, output.program, output.node, output.axes, self.adjoints.get(output))
        except BudgetError:
            if self.model.methods != [Method.MONTE_CARLO]:
                raise
            return None

    def _feasible_methods(self) -> list[Method]:
        if not self.model.outputs:
            return [Method.GUM]
        model, place = self.model, self.model.outputs[0].span
        if Method.EXPOSURE in model.methods and not any(output.unit.kind == "level" for output in model.outputs):
            message = "the `exposure` method is for results in dB, and there is none"
            raise error("method", place, message, "Give the result `unit: dB`, or use `gum`.")
        count = sum(output.size for output in model.outputs)
        if Method.MONTE_CARLO not in model.methods or count <= limits.MONTE_CARLO_RESULTS:
            return model.methods
        if model.are_methods_stated:
            suggestion = "Report fewer, or use `gum`."
            limits.enforce(count, limits.MONTE_CARLO_RESULTS, "results for Monte Carlo", place, suggestion)
        message = f"{count} results are too many for Monte Carlo, so the GUM is not checked"
        self.warnings.append(warning("fewer-trials", place, message, "State `methods: [gum]`, or report fewer."))
        return [method for method in model.methods if method != Method.MONTE_CARLO]

    def _with_trials(
        self, found: Sequence[Propagation], methods: Sequence[Method], effort: Effort
    ) -> tuple[Simulation, list[Propagation]]:
        by_trials = next(method for method in methods if method != Method.EXPOSURE) == Method.MONTE_CARLO
        watched = {each.output: each.watched(by_trials) for each in found}
        simulation = Simulation(replace(self.model, outputs=list(watched)), self.errors, watched, effort)
        simulation.run(tolerance_of)
        self.warnings += simulation.warnings
        summaries = simulation.summaries
        found = [each.amended(monte_carlo=simulated(summaries[each.output], simulation.rows)) for each in found]
        if by_trials and len(found) > 1:
            found = [self._with_own_trials(each, methods) if each.output.has_own_trials else each for each in found]
        return simulation, found

    def _with_own_trials(self, found: Propagation, methods: Sequence[Method]) -> Propagation:
        """The very draws that gave a formula its U, so that the same U is printed."""
        _, (alone,) = self._with_trials([found], methods, self.effort)
        return alone

    def _with_comparisons(self, results: list[Propagation], methods: Sequence[Method]) -> list[Propagation]:
        """The differences have trials of their own, so that a comparison moves no digit of any result."""
        compared, self.fallbacks = comparisons_of(results, self._linearised)
        if not compared:
            return results
        differences = [each.difference for each in compared.values()]
        references = [each.reference for each in compared.values() if each.reference not in results]
        latest = {each: each for each in differences + references}
        if sampled := [each for each in latest if Method.MONTE_CARLO in each.methods]:
            _, with_trials = self._with_trials(sampled, methods, self.effort._replace(histograms=False))
            latest.update(zip(sampled, with_trials))
        latest.update(zip(differences, noise.settled([latest[each] for each in differences])))
        latest = {first: _with_methods(each, each.methods) for first, each in latest.items()}
        for result, each in compared.items():
            reference = latest.get(each.reference, each.reference)
            compared[result] = each._replace(difference=latest[each.difference], reference=reference)
        return [result.amended(compared=compared.get(result)) for result in results]


def _with_methods(found: Propagation, methods: Sequence[Method]) -> Propagation:
    """Keeps those of the methods that apply, and runs the ones that build on the first-order terms."""
    applies = {Method.EXPOSURE: found.output.unit.kind == "level", Method.MONTE_CARLO: found.monte_carlo is not None}
    found = found.amended(methods=[method for method in methods if applies.get(method, True)] or [Method.GUM])
    if Method.WORST_CASE in found.methods and found.terms:
        found = found.amended(worst_case=noise.settled_worst_case(found, worst_case(found.terms)))
    if Method.EXPOSURE in found.methods and found.terms:
        found = found.amended(exposure=exposure(found.terms, found.output.coverage.stated_probability or 0.95))
    return found
