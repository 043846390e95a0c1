"""Answers a formula that asks for an uncertainty, while the rest of its budget is still being built.

It finishes the sizes that the answer rests on, and makes a small model of that part. Whoever started the build has
lent it the means to evaluate one, so nothing here knows how u or U is worked out.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field, replace

import numpy as np

from budgetkit import limits
from budgetkit.build.dividing.scopes import SectionScope
from budgetkit.build.ordering import Dependencies
from budgetkit.build.refinements import Refinements
from budgetkit.build.scope import Scope
from budgetkit.build.sections.correlation_blocks import pool_members
from budgetkit.build.sections.correlations import blocks_among
from budgetkit.build.sections.results import add_coverage, output_of
from budgetkit.compile.context import Site
from budgetkit.compile.graph import times
from budgetkit.diagnostics import Span, already_reported, error, shortened
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import fold, keyword
from budgetkit.methods import Method
from budgetkit.model.complex import Pair
from budgetkit.model.inputs import Block, Component
from budgetkit.model.model import Model, Output
from budgetkit.model.nodes import Node, OneCaseAtATime, spread
from budgetkit.model.program import Program
from budgetkit.model.term import Term
from budgetkit.model.uncertainty_kind import UncertaintyKind, UncertaintyOf

_STEPS_OF_EVALUATION, _STEPS_OF_TRIALS = 100, 2000  # what one answer counts against the limit


@dataclass(eq=False, repr=False, kw_only=True)
class Uncertainties:
    """`bare` is the budget's model with its settings alone. `results` has the options of each, by its folded name."""

    scope: Scope
    dependencies: Dependencies
    refinements: Refinements
    results: Mapping[str, tuple[Scalar, schema.ResultKeys | None]]
    bare: Model
    uncertainty_of: UncertaintyOf
    are_correlations_declared: Callable[[], bool]
    printed: set[str]  # gains the results whose printed U is in use
    _answers: dict[tuple[Node, str, UncertaintyKind], Node] = field(default_factory=dict)
    _depth: int = 0

    def of(self, site: Site, term: Term, name: str = "") -> Node:
        kind = UncertaintyKind.STANDARD
        if site.name == "expanded_uncertainty":
            kind = UncertaintyKind.PRINTED if self._is_printed(name) else UncertaintyKind.EXPANDED
        key = term.node, name, kind
        if key not in self._answers:
            with self._apart(site.span):
                self._answers[key] = self._answer(site, term, name, kind)
        return self._answers[key]

    def product(self, first: Pair, second: Pair, found: Pair, span: Span) -> Pair:
        from budgetkit.build.complex.unknown_phases import with_true_uncertainty

        behind = set().union(*(self._quantities_behind(part.node) for part in (*first, *second)))
        with self._apart(span):
            self.dependencies.finish([("sizes", each) for each in self.scope.kinds if each in behind], span)
        correlated = set().union(*(_members(each) for each in self.scope.document.declared.correlations))
        return with_true_uncertainty(self.scope.graph, (first, second), found, correlated, span)

    def _is_printed(self, name: str) -> bool:
        _, options = self.results.get(name, (None, None))
        return options is not None and options.uncertainty != "none"

    @contextmanager
    def _apart(self, span: Span) -> Iterator[None]:
        """What is built in here is no part of the formula that asks."""
        limits.enforce(self._depth + 1, limits.WAITING_UNCERTAINTIES, "uncertainties that wait for each other", span)
        graph = self.scope.graph
        outer = graph.statement, graph.calls, graph.active
        graph.statement, graph.calls, graph.active = None, [], []
        self._depth += 1
        try:
            yield
        finally:
            self._depth -= 1
            graph.statement, graph.calls, graph.active = outer

    def _answer(self, site: Site, term: Term, name: str, kind: UncertaintyKind) -> Node:
        graph, span = self.scope.graph, site.span
        behind = self._quantities_behind(term.node)
        methods = self._methods_for(term.node, kind)
        behind |= self._partners_of(behind, kind, methods)
        is_line = self.scope.kinds.get(name) == "model line"  # it is a link in the names of a cycle
        with self.dependencies.waiting((site.name, name), span) if is_line else nullcontext():
            self.dependencies.finish([("sizes", each) for each in self.scope.kinds if each in behind], span)
        output = self._result(name, kind, span) if name in self.results else self._unstated(site, term)
        output.span = span
        if kind is not UncertaintyKind.PRINTED:
            self._refuse_open_refinements(output)
        by_trials = Method.MONTE_CARLO in methods
        graph.spend(output.program.work + graph.columns, _STEPS_OF_TRIALS if by_trials else _STEPS_OF_EVALUATION, span)
        cases = _cases_of(output, graph.components)
        if cases > 1 and methods != [Method.GUM]:
            raise OneCaseAtATime
        with self._correlations(behind, output) as blocks:
            model = replace(self.bare, components=graph.components, blocks=blocks, outputs=[output], methods=methods)
            sizes = self.uncertainty_of(model, kind, cases)
        if (sizes == sizes[:, :1]).all():  # so that a fit which it weights need not be done case by case
            sizes = sizes[:, :1]
        sizes = times(sizes, output.unit.scale / term.unit.scale)
        return graph.leaf(spread(sizes, output.axes), output.axes, span)

    def _methods_for(self, node: Node, kind: UncertaintyKind) -> list[Method]:
        """The law of propagation is exact for a linear formula, where trials would only add their noise to u."""
        methods = self.bare.methods
        if kind is UncertaintyKind.STANDARD and Method.MONTE_CARLO in methods and Program([node]).is_linear():
            return [Method.GUM]
        return methods

    def _quantities_behind(self, node: Node) -> set[str]:
        program = Program([node])
        nodes, owners = set(program.nodes), {component.quantity for component in program.targets}
        behind = {name for name, each in self.scope.inputs.items() if each.leaf in nodes or each in owners}
        return {name.partition(".")[0] for name in behind}

    def _partners_of(self, names: set[str], kind: UncertaintyKind, methods: list[Method]) -> set[str]:
        """Other quantities whose correlations bear on the answer, though they do not enter the value.

        They change the draws of trials, the sets that a worst case leaves open, and the dof of one sample.
        """
        needs_all = methods != [Method.GUM]
        groups, found = [], set(names)
        for declared in self.scope.document.declared.correlations:
            members = _members(declared)
            is_one_sample = declared.joint == "true" or bool(declared.from_)
            if needs_all or (is_one_sample and kind is not UncertaintyKind.STANDARD):
                groups.append(members)
            if Method.WORST_CASE in methods and keyword(declared.r or "") == "unknown":
                found |= members
        while more := [group for group in groups if group & found and group - found]:
            found = found.union(*more)
        return found

    def _result(self, name: str, kind: UncertaintyKind, span: Span) -> Output:
        """With the options that bear on its uncertainty. Its limits may well use that."""
        spelling, options = self.results[name]
        if options is None:
            raise already_reported()
        cmc = options.cmc if kind is UncertaintyKind.PRINTED else None
        unneeded = dict.fromkeys(["requirement", "compare_with", "capability", "relative_to", "uncertainty"])
        unneeded |= dict.fromkeys(["detection", "quantification_limit"])
        options = options.model_copy(update=unneeded | {"cmc": cmc, "classes": {}, "plot_with": []})
        if kind is not UncertaintyKind.PRINTED:
            return output_of(self._scope_of(name), spelling, options, ())
        with self.dependencies.waiting(("stated", name), span):
            self.dependencies.finish([("value", each) for each in self.dependencies.names_in([cmc])], span)
            self.printed.add(name)
            output = output_of(self._scope_of(name), spelling, options, ())
        output.rounding = output.rounding._replace(rows_alike=False)
        return output

    def _scope_of(self, name: str) -> Scope:
        """A section may ask about a result that all sections share."""
        scope = self.scope
        return scope.shared if isinstance(scope, SectionScope) and scope not in scope.shared.scopes_of(name) else scope

    def _unstated(self, site: Site, term: Term) -> Output:
        """A value that is no result has the coverage of the file."""
        axes = self.scope.graph.axes_of(term.node.mask)
        output = Output(shortened(site.arguments[0].span.text), term, axes, site.span)
        add_coverage(self.scope, output, schema.ResultKeys.model_construct(span=site.span))
        return output

    def _refuse_open_refinements(self, output: Output) -> None:
        for refinement, quantity in self.refinements.left_open(output, output):
            message = f"`{quantity.name}` is stated with `{refinement}` in its own file, which this would lose"
            suggestion = f"Make `{output.name}` a result, and say what holds for it here."
            raise error("method", output.span, message, suggestion)

    @contextmanager
    def _correlations(self, names: set[str], output: Output) -> Iterator[list[Block]]:
        """Those among these quantities and behind them. The file's own are declared for good only after all sizes."""
        scope, graph = self.scope, self.scope.graph
        quantities = [quantity for name in names for quantity in scope.inputs_of(name)]
        components = set(output.program.targets).union(*(quantity.components for quantity in quantities))
        if Method.WORST_CASE in self.bare.methods:  # an `unknown` set of any import decides what is left open
            components.update(Program([each.node for each in scope.inputs.values() if each.imported]).targets)
        if self.are_correlations_declared():
            yield [block for block in graph.blocks if components.intersection(block.components)]
            return
        blocks = blocks_among(scope, components)
        joint = [block for block in blocks if block.joint and block not in graph.blocks]
        pools = [(each, each.pool, each.pooled) for block in joint for each in block.components]
        try:
            for block in joint:
                pool_members(graph, block)
            yield blocks
        finally:
            for component, pool, pooled in pools:
                component.pool, component.pooled = pool, pooled


def _members(declared: schema.Correlation) -> set[str]:
    typed = [declared.within] if declared.within else declared.between or ()
    return {fold(each.partition(".")[0].strip()) for each in typed}


def _cases_of(output: Output, components: list[Component]) -> int:
    arrays = [output.node.estimate, np.zeros(1) if output.cmc is None else output.cmc]
    arrays += [weight for leaves in output.program.targets.values() for _, weight in leaves]
    arrays += [array for each in components for array in (each.u, each.dof)]
    return max(np.atleast_1d(array).shape[-1] for array in arrays)
