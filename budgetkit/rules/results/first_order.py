"""The doubt where the GUM gives u = 0 for a result that its inputs do move."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from budgetkit.diagnostics import Diagnostic, Proposal, doubt, listing
from budgetkit.document.loading import Document
from budgetkit.model.model import Model, Output
from budgetkit.model.nodes import OneCaseAtATime, element_name
from budgetkit.results.evaluation import Evaluation
from budgetkit.rules.results.edits import by_monte_carlo, with_second_order


def first_order_fails(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    """One for each result that does not take its statement from the trials. A CMC may cover what is not seen."""
    for propagation in evaluation.propagations:
        output = propagation.output
        if not propagation.methods[0].states_k_times_u:
            continue
        is_missed = np.greater(propagation.unseen_reach, 0 if output.cmc is None else output.cmc)
        if not is_missed.any():
            continue
        if propagation.cases > 1:
            raise OneCaseAtATime
        names = [element_name(output.name, output.axes, int(element)) for element in is_missed.nonzero()[0]]
        message = (
            f"the GUM gives u = 0 for {listing(names, 3)}, only because the model has no slope at the estimates. "
            "Its inputs do move the result"
        )
        suggestion = "Put `monte-carlo` first under `methods`. For a smooth model, the second order is enough."
        propose = partial(_proposals, document, evaluation.model, output)
        yield doubt("first-order", output.span, message, suggestion, propose)


def _proposals(document: Document, model: Model, output: Output) -> Iterator[Proposal]:
    yield by_monte_carlo(document, model)
    yield Proposal("Add the terms of the second order", with_second_order(document, model, output, True))
