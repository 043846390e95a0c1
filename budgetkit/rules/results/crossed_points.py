"""A standard's own points, crossed with the test points: each test point gets a result for each of them."""

from collections.abc import Iterator
from functools import partial

from budgetkit.diagnostics import Diagnostic, Edit, Proposal, doubt
from budgetkit.document.loading import Document
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import free_names
from budgetkit.model.inputs import Input
from budgetkit.model.model import Model, Output
from budgetkit.model.nodes import Axis
from budgetkit.results.evaluation import Evaluation
from budgetkit.rules.results.edits import with_option


def _crossing(output: Output, standard: Input, document: Document) -> tuple[Axis, Axis] | None:
    """The axis that the standard has brought, and one of the budget's with the same kind of unit."""
    declared = set(map(fold, document.declared.axes))
    for brought in standard.axes:
        if fold(brought.name) in declared or brought not in output.axes or not brought.unit.dimension:
            continue
        alike = (axis for axis in output.axes if axis.unit.dimension == brought.unit.dimension)
        if own := next((axis for axis in alike if axis not in standard.axes), None):
            return brought, own
    return None


def _readings(
    document: Document, model: Model, output: Output, standard: Input, brought: Axis, own: Axis
) -> Iterator[Proposal]:
    uses = (name for line in model.lines for name in free_names(line.expression))
    between = f"interp({standard.name}, {own.name}, {brought.name})"
    edits = [Edit(name.span, between) for name in uses if fold(name.name) == fold(standard.name)]
    yield Proposal(f"take {standard.name} at each {own.name}, between its own points", edits)
    order = [axis.name for axis in output.axes]
    yield Proposal("each pair is meant", with_option(document, model, output, "over", order))


def crossed_points(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    model, results = evaluation.model, document.declared.results
    ordered = {fold(name) for name, each in results.items() if each and each.over} if isinstance(results, dict) else ()
    for standard in (each for each in model.inputs if each.imported and each.axes):
        for output in model.outputs:
            if fold(output.name) not in ordered and (found := _crossing(output, standard, document)):
                brought, own = found
                message = f"`{output.name}` has a value for each `{own.name}` with each `{brought.name}`"
                suggestion = f"`{standard.name}` has points of its own. A test point needs its value between them."
                propose = partial(_readings, document, model, output, standard, brought, own)
                yield doubt("crossed-points", output.span, message, suggestion, propose)
                break
