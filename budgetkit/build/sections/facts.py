"""What the build sees of quantities, results and fits, for `rules` to read."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from budgetkit.build.scope import Scope
from budgetkit.build.sizes.owner import Owner
from budgetkit.build.sizes.reader import SizeReader
from budgetkit.diagnostics import Fact, Span
from budgetkit.document import schema
from budgetkit.document.keys.consensus import ConsensusKeys
from budgetkit.document.keys.results import ReferenceKeys
from budgetkit.document.nodes import Scalar
from budgetkit.formula.units import Unit
from budgetkit.model.consensus import Consensus
from budgetkit.model.inputs import Input
from budgetkit.model.model import Fitted
from budgetkit.model.term import Term

if TYPE_CHECKING:  # few budgets have a fit
    from budgetkit.build.fitting.problem import Problem
    from budgetkit.build.fitting.solution import Solution


class ComputedValue(Fact):
    """The `value` of a quantity that was worked out as a formula."""

    scope: Scope
    declared: schema.Quantity
    typed: Scalar
    quantity: Input


class RefusedValue(Fact):
    """The `value` of a quantity, which has no meaning as it stands."""

    scope: Scope
    declared: schema.Quantity


class UncertainValue(Fact):
    """A quantity that only a line of the model can stand for. `unit` is its own, and `term` its value."""

    scope: Scope
    name: Scalar
    declared: schema.Quantity
    unit: Unit | None
    term: Term


class OpenAxisOrder(Fact):
    """A result for which no `over` settles the order of its axes."""

    owner: Owner
    span: Span


class ResultOptions(Fact):
    """The limits and the other options of a result."""

    owner: SizeReader
    options: schema.ResultKeys


class ReferenceInOtherUnit(Fact):
    """A value under `compare_with` that lends its `unit` to its bare sizes."""

    owner: SizeReader
    stated: ReferenceKeys
    unit: Unit


class UnconvertibleResult(Fact):
    """A result that cannot be stated in the `unit` that is asked for."""

    scope: Scope
    name: Scalar
    term: Term
    unit: Unit


class SolvedFit(Fact):
    """A fit, with one solution for each of its elements."""

    problem: "Problem"
    solutions: Sequence["Solution"]
    fitted: Fitted


class FoundConsensus(Fact):
    """A consensus value, and the keys that it was made from."""

    declared: ConsensusKeys
    found: Consensus
