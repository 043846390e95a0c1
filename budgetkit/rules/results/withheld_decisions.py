"""A decision on a result that is stated only as lying below a limit, where that limit itself would not conform."""

from collections.abc import Iterator

from budgetkit.diagnostics import Diagnostic, warning
from budgetkit.document.loading import Document
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result


def _is_out_of_reach(result: Result) -> bool:
    if not ((withheld := result.withheld) and (decided := result.conformity)):
        return False
    limit = float("inf" if withheld.limit is None else withheld.limit)
    return limit > decided.high + 1e-12 * abs(decided.high)


def withheld_decisions(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    for propagation in evaluation.propagations:
        output = propagation.output
        if not (output.requirement and (output.detection or output.quantification_limit)):
            continue
        results = (each for case in range(propagation.cases) for each in evaluation.results_of(case))
        if found := next((each for each in results if each.output is output and _is_out_of_reach(each)), None):
            message = f"`{found.name}` is stated with no value, and the method's limit lies above the requirement"
            suggestion = "The decision rests on a value that is not stated. Use a method with a lower limit."
            yield warning("limit-too-high", output.span, message, suggestion)
