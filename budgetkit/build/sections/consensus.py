"""`consensus`: a weighted sum of its members in the graph, so that it stays correlated with each of them."""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from budgetkit.build.pools import pool_elements
from budgetkit.build.scope import Scope
from budgetkit.build.sections.facts import FoundConsensus
from budgetkit.compile.context import Site
from budgetkit.compile.labels import LabelIndex
from budgetkit.compile.terms import as_difference, summands
from budgetkit.diagnostics import correcting, did_you_mean, error
from budgetkit.document.keys.consensus import ConsensusKeys
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Name
from budgetkit.formula.units import Unit
from budgetkit.model.axis_operations import total
from budgetkit.model.consensus import Consensus, ConsensusMethod
from budgetkit.model.inputs import Component, Input
from budgetkit.model.nodes import Axes, Node, OneCaseAtATime, flat, spread
from budgetkit.model.operations import ADD, MULTIPLY, SUBTRACT
from budgetkit.model.term import NAMED, Term
from budgetkit.stats import consensus as statistics
from budgetkit.stats.arrays import Array

_OF_THE_ROBUST_MEAN = 1.25  # ISO 13528, 7.7.3
_BETWEEN: dict[ConsensusMethod, Callable[[Array, Array], float]] = {
    ConsensusMethod.DERSIMONIAN_LAIRD: statistics.dersimonian_laird,
    ConsensusMethod.PAULE_MANDEL: statistics.paule_mandel,
}


class _Recipe(NamedTuple):
    """For the members that count. Each gets a further error `tau`, and the value one of the size `own_u`."""

    weights: Array
    s: float
    tau: float = 0.0
    offset: float = 0.0
    own_u: float = 0.0


def _recipe(method: ConsensusMethod, x: Array, u: Array) -> _Recipe:
    s = float(x.std(ddof=1))
    if method is ConsensusMethod.MEAN:  # results with no u of their own have their scatter as one
        return _Recipe(np.full(len(x), 1 / len(x)), s, 0.0 if u.any() else s)
    if method is ConsensusMethod.ALGORITHM_A:
        mean, s, is_inside = statistics.algorithm_a(x)
        weights = is_inside / is_inside.sum()
        missing = (_OF_THE_ROBUST_MEAN * s) ** 2 / len(x) - float(((weights * u) ** 2).sum())
        return _Recipe(weights, s, 0.0, mean - float(weights @ x), math.sqrt(max(missing, 0.0)))
    tau = _BETWEEN[method](x, u) if method in _BETWEEN else 0.0
    weights = 1 / (u**2 + tau**2)
    return _Recipe(weights / weights.sum(), s, tau)


class _Draft:
    def __init__(self, scope: Scope, name: Scalar, declared: ConsensusKeys) -> None:
        self.scope, self.graph, self.name, self.declared = scope, scope.graph, name, declared
        self.method, self.along = ConsensusMethod(declared.method), scope.axis(declared.along)
        self.typed = Name(declared.of, declared.of.span)
        self.members, self.along = scope.compiler.over(self.typed, self.along)
        if self.members.node.estimate.shape[-1] > 1:
            raise OneCaseAtATime
        self.others = self.graph.axes_of(self.members.node.mask & ~self.along.bit)
        self.axes = (*self.others, self.along)
        self.is_included = self._included()
        self.x, self.u = self.rows(self.members.node.estimate), self.rows(self.u_of(self.members))
        self._check_members()

    def rows(self, array: Array) -> Array:
        if array.shape[-1] > 1:
            raise OneCaseAtATime
        return flat(array, self.axes).reshape(-1, self.along.size)

    def u_of(self, term: Term) -> Array:
        if not term.node.uncertain:
            return np.zeros(1)
        compiler = self.scope.compiler
        assert compiler.uncertainties
        site = Site(compiler, "standard_uncertainty", (self.typed,), self.name.span, None)
        return compiler.uncertainties().of(site, term).estimate

    def _included(self) -> Array:
        is_included, labels = np.ones(self.along.size, bool), self.along.labels
        index = LabelIndex(self.along, self.scope.dialect)
        for label in self.declared.exclude:
            if (at := index.find(label)) is None:
                message = f"`{self.along.name}` has no label `{label}`"
                raise error("unknown-name", label, message, did_you_mean(label, labels), correcting(label, labels))
            is_included[at] = False
        return is_included

    def _check_members(self) -> None:
        place, least = self.declared.method, 3 if self.method is ConsensusMethod.ALGORITHM_A else 2
        if self.is_included.sum() < least:
            raise error(
                "consensus", place, f"`{self.method}` needs {least} results or more", "Add some, or exclude fewer."
            )
        lacking = (self.u[:, self.is_included] == 0).any(0)
        needs_all = self.method is not ConsensusMethod.ALGORITHM_A
        if needs_all and lacking.any() and not (self.method is ConsensusMethod.MEAN and not self.u.any()):
            label = np.array(self.along.labels)[self.is_included][lacking.argmax()]
            message = f"`{self.method}` needs the uncertainty of each result, and `{label}` has none"
            raise error("consensus", place, message, "Give it one, exclude it, or use `algorithm-a`.")

    def constant(self, rows: list[float] | Array, axes: Axes) -> Node:
        return self.graph.leaf(spread(np.reshape(rows, (-1, 1)), axes), axes, self.name.span)

    def with_error(self, node: Node, sizes: list[float], axes: Axes, name: str, dof: float = math.inf) -> Node:
        """`sizes` has one u for each element over the other axes."""
        if not any(sizes):
            return node
        span, unit = self.name.span, self.members.unit
        leaf = self.graph.leaf(0.0, axes, span, uncertain=True)
        quantity = Input(self.scope.own_name(self.name), leaf, leaf, unit, axes, span, self.scope.document.path)
        u = flat(spread(np.array(sizes)[:, None], self.others), axes)
        component = Component(quantity, name, axes, u, unit, span, type="A", origin="consensus", dependence_stated=True)
        if math.isfinite(dof):
            component.distribution, component.dof, component.shape = "t", np.full((1, 1), dof), np.full((1, 1), dof)
            pool_elements(self.graph, component, self.others)
        self.graph.add_component(component, np.ones(1))
        return self.graph.apply(ADD, [node, leaf], span)

    def value_and_deviation(self, recipes: list[_Recipe]) -> tuple[Term, Term]:
        graph, span, is_plain = self.graph, self.name.span, self.method is ConsensusMethod.MEAN
        dof = float(self.is_included.sum() - 1) if is_plain else math.inf
        taus = [each.tau for each in recipes]
        members = self.with_error(self.members.node, taus, self.axes, "s" if is_plain else "τ", dof)
        weights = np.zeros(self.x.shape)
        weights[:, self.is_included] = [each.weights for each in recipes]
        weighted = graph.apply(MULTIPLY, [members, self.constant(weights, self.axes)], span)
        value = graph.apply(total(self.along), [weighted], span, weighted.mask & ~self.along.bit)
        if self.method is ConsensusMethod.ALGORITHM_A:
            value = graph.apply(ADD, [value, self.constant([each.offset for each in recipes], self.others)], span)
            value = self.with_error(value, [each.own_u for each in recipes], self.others, "u")
        like = self.members._replace(scalings=(), addends=())
        deviation = like._replace(node=graph.apply(SUBTRACT, [members, value], span), unit=self._unit_of_deviations())
        return like._replace(node=value), as_difference(deviation)

    def _unit_of_deviations(self) -> Unit:
        """Two levels in dBm differ by dB."""
        if self.members.unit.kind != "level":
            return self.members.unit
        return summands(self.graph, [self.members] * 2, [1, -1], [self.name.span] * 2, None)[1].unit


def declare_consensus(scope: Scope, name: Scalar, declared: ConsensusKeys) -> Consensus:
    """Adds the value to the scope, with its `.deviation`, `.chi_squared`, `.tau` and `.s`."""
    draft = _Draft(scope, name, declared)
    counting = list(zip(draft.x[:, draft.is_included], draft.u[:, draft.is_included]))
    recipes = [_recipe(draft.method, x, u) for x, u in counting]
    if draft.method is ConsensusMethod.ALGORITHM_A and not all(each.s for each in recipes):
        message = "more than half of these results are the same, so Algorithm A finds no spread"
        raise error("consensus", declared.method, message, "Give them with more digits, or use another method.")
    value, deviation = draft.value_and_deviation(recipes)
    found = Consensus(
        name=scope.own_name(name),
        of=str(declared.of),
        description=str(declared.description or ""),
        method=draft.method,
        along=draft.along,
        others=draft.others,
        unit=value.unit,
        is_included=draft.is_included,
        members=draft.x,
        members_u=draft.u,
        deviations_u=draft.rows(draft.u_of(deviation)),
        value=flat(value.node.estimate, draft.others)[:, 0],
        u=flat(draft.u_of(value), draft.others)[:, 0],
        chi_squared=np.array([statistics.chi_squared(x, u) if u.all() else math.nan for x, u in counting]),
        tau=np.array([each.tau if draft.method in _BETWEEN else 0.0 for each in recipes]),
        s=np.array([each.s for each in recipes]),
    )
    _add_to_scope(draft, found, value, deviation)
    scope.diagnostics.note(FoundConsensus(declared, found))
    return found


def _add_to_scope(draft: _Draft, found: Consensus, value: Term, deviation: Term) -> None:
    key, terms = fold(draft.name), draft.scope.terms
    squares = draft.constant(found.chi_squared, draft.others)
    if np.isnan(found.chi_squared).any():
        squares.fault = error("domain", draft.name, "χ² needs the uncertainty of each result", "Give each one.")
    terms[key], terms[f"{key}.deviation"] = value, deviation
    terms[f"{key}.chi_squared"] = Term(squares, origin=NAMED)
    terms[f"{key}.s"] = deviation._replace(node=draft.constant(found.s, draft.others))
    terms[f"{key}.tau"] = terms[f"{key}.τ"] = deviation._replace(node=draft.constant(found.tau, draft.others))
