"""The formula that is being compiled, and the ways in which a doubtful part of it can be read."""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from budgetkit.diagnostics import BudgetError, DiagnosticLog, Edit, Proposal, Span, error
from budgetkit.formula.syntax import Expression, InUnits
from budgetkit.formula.units import Unit
from budgetkit.model.nodes import Axis
from budgetkit.model.term import Term

LazyProposals = Callable[[], Sequence[Proposal]]


@dataclass(frozen=True)
class Readings:
    """The proposals of a diagnostic. Those `by_kind` edit the formula, and one kind may be needed in several places.

    `others` edit anything else, such as a declaration.
    """

    by_kind: Mapping[str, Proposal]
    others: LazyProposals = tuple

    def __call__(self) -> Iterator[Proposal]:
        yield from self.by_kind.values()
        yield from self.others()


def reading(title: str, span: Span, text: str) -> Proposal:
    """A proposal that replaces one part of a formula."""
    return Proposal(title, [Edit(span, text)])


class Finding(NamedTuple):
    """A doubt about one place. Where the release refused that spelling, it is an error."""

    code: str
    span: Span
    message: str
    suggestion: str
    readings: Readings
    is_refused: bool = False


class Purpose(NamedTuple):
    """What a formula is for. `unit` is the one that it must come out in, where the file says so.

    `function` is the declaration of the function that it belongs to, with its formulas (`siblings`) and `steps`.
    It `is_size` if it stands in a quantity or a limit, where its bare numbers have that unit.
    It `serves_size` if it belongs to a function that such a formula calls.
    """

    unit: Unit | None = None
    function: Span | None = None
    siblings: Sequence[Expression] = ()
    steps: Container[str] = ()
    is_size: bool = False
    serves_size: bool = False

    @property
    def takes_shares(self) -> bool:
        """Whether a small factor is a share of a value, and no conversion."""
        return self.is_size or self.serves_size


@dataclass(eq=False, slots=True)
class Statement:
    """One whole formula. `find` gives what a name means in it, and `conversions` is the ledger of its budget."""

    expression: Expression
    find: Callable[[str], Term | Axis | None]
    conversions: list[Any]
    purpose: Purpose
    findings: list[Finding] = field(default_factory=list)

    @property
    def formula(self) -> Expression:
        return self.expression.formula if isinstance(self.expression, InUnits) else self.expression

    def report(self, diagnostics: DiagnosticLog) -> None:
        """One diagnostic for each rule, whose fixes mend all the places that the rule found."""
        for code in dict.fromkeys(finding.code for finding in self.findings):
            alike = sorted((each for each in self.findings if each.code == code), key=lambda each: not each.is_refused)
            first, readings = alike[0], _joined([each.readings for each in alike])
            if first.is_refused:
                raise error(code, first.span, first.message, first.suggestion, readings)
            diagnostics.doubt(code, first.span, first.message, first.suggestion, readings)


def _joined(readings: Sequence[Readings]) -> Readings:
    by_kind = {}
    for kind, first in readings[0].by_kind.items():
        alike = [each.by_kind[kind] for each in readings if kind in each.by_kind]
        edits = {edit.span[1:]: edit for proposal in alike for edit in proposal.edits}
        by_kind[kind] = Proposal(first.title, list(edits.values()))
    return Readings(by_kind, readings[0].others)


def readings_of(failure: BudgetError) -> Readings | None:
    """Those of its first diagnostic, if a rule gave it any."""
    propose = failure.diagnostics[0].proposer.propose if failure.diagnostics else None
    return propose if isinstance(propose, Readings) else None
