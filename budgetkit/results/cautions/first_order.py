"""The doubt where the GUM gives u = 0 for a result that its inputs do move."""

from collections.abc import Iterator, Sequence
from functools import partial

from budgetkit.diagnostics import Diagnostic, Proposal, doubt, listing
from budgetkit.methods import Method
from budgetkit.model.model import Model
from budgetkit.model.nodes import OneCaseAtATime, element_name
from budgetkit.results.propagation import Propagation


def first_order_fails(model: Model, propagations: Sequence[Propagation]) -> Iterator[Diagnostic]:
    """One for each result that does not take its statement from the trials. A CMC may cover what is not seen."""
    for propagation in propagations:
        output = propagation.output
        if not propagation.methods[0].states_k_times_u:
            continue
        is_missed = propagation.unseen_reach > (0 if output.cmc is None else output.cmc)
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
        yield doubt("first-order", output.span, message, suggestion, partial(_proposals, model, propagation))


def _proposals(model: Model, propagation: Propagation) -> Iterator[Proposal]:
    from budgetkit.document.editing import YamlText
    from budgetkit.document.nodes import Map

    tree = model.document.tree
    text = YamlText(tree.span.source)
    methods = [Method.MONTE_CARLO, *(method for method in model.methods if method != Method.MONTE_CARLO)]
    yield Proposal("State the Monte Carlo interval", text.set(["methods"], methods))
    results, name = tree.field("results"), str(propagation.output.name)
    title = "Add the terms of the second order"
    if isinstance(results, Map):
        yield Proposal(title, text.set(["results", name, "second_order"], True))
    else:
        entries: dict[str, dict[str, bool]] = {str(output.name): {} for output in model.outputs}
        entries[name] = {"second_order": True}
        yield Proposal(title, text.set(["results"], entries))
