"""What makes the characteristic limits of a count less than they seem."""

from collections.abc import Iterator
from functools import partial

from budgetkit.diagnostics import Diagnostic, Proposal, doubt, warning
from budgetkit.document.loading import Document
from budgetkit.model.detection import WantedDetection
from budgetkit.results.evaluation import Evaluation
from budgetkit.rules.results.edits import declaration_of

_SAID_TO_BE_FIXED = "with a fixed u"
_FEW_COUNTS = 10  # here 8 % of blanks are detected, where α is 5 %


def _readings(document: Document, wanted: WantedDetection) -> Iterator[Proposal]:
    from budgetkit.document.editing import set_keys

    gross = wanted.gross
    if not (declared := declaration_of(document, gross.name)):
        return
    if not gross.unit.dimension:
        yield Proposal("it is a count", set_keys(declared.span, {"uncertainty": "sqrt(value)"}))
    description = ", ".join(filter(None, [declared.description, _SAID_TO_BE_FIXED]))
    yield Proposal("its u is the same at any value", set_keys(declared.span, {"description": description}))


def counting(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    for propagation in evaluation.propagations:
        if not (wanted := propagation.output.detection):
            continue
        gross = wanted.gross
        if any(each.has_fixed_u for each in propagation.detection) and _SAID_TO_BE_FIXED not in gross.description:
            message = f"`{gross.name}` seems to be counted, but its uncertainty does not follow its value"
            suggestion = "The limits need it at other values too: `sqrt(value)`, or `sqrt(value / t)` for a rate."
            yield doubt("detection", gross.span, message, suggestion, partial(_readings, document, wanted))
        if few := [each.counts for each in propagation.detection if each.counts < _FEW_COUNTS]:
            message = f"a blank gives only {min(few):.2g} counts in `{gross.name}`, so it is detected more often than α"
            suggestion = "Count for longer, or add 1 to each count, as ISO 11929 has it for few counts."
            yield warning("few-counts", wanted.span, message, suggestion)
