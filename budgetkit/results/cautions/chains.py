"""Doubts where a result drops the worst case or the second order of a budget that it draws on, or its own."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial

import numpy as np

from budgetkit.diagnostics import Diagnostic, Edit, Proposal, doubt, listing
from budgetkit.engines.worst_case import worst_case
from budgetkit.methods import Method
from budgetkit.model.inputs import Input
from budgetkit.model.model import Inherited, Model, Output, Refinement
from budgetkit.model.nodes import OneCaseAtATime
from budgetkit.results.cautions.methods_first import stating_by
from budgetkit.results.propagation import Propagation
from budgetkit.results.rows import Imports
from budgetkit.stats.arrays import Array

_NEGLIGIBLE = 0.02  # of the variance, so 1 % of u


def dropped_in_chain(model: Model, results: Sequence[Propagation], imports: Imports) -> Iterator[Diagnostic]:
    """One line sets the method of all results, so a budget gets one doubt about the worst case."""
    without_worst_case: dict[Output, list[Input]] = {}
    for result in results:
        if sources := _dropped(model, result, "second-order", imports):
            yield _second_order_doubt(model, result, sources)
        if _has_idle_second_order(result):
            yield _idle_second_order_doubt(model, result.output)
        if sources := _dropped(model, result, "worst-case", imports):
            without_worst_case[result.output] = sources
    if without_worst_case:
        yield _worst_case_doubt(model, without_worst_case)


def _has_idle_second_order(result: Propagation) -> bool:
    """The worst case has only first-order terms, whatever the result asks for."""
    if not (result.methods[0] == Method.WORST_CASE and result.output.second_order and result.worst_case):
        return False
    return bool((_added_variance("second-order", result) > _NEGLIGIBLE * result.worst_case.u_max[:, None] ** 2).any())


def _idle_second_order_doubt(model: Model, output: Output) -> Diagnostic:
    def propose() -> Iterator[Proposal]:
        yield Proposal("Keep the second-order terms, and only show the worst case", stating_by(model, Method.GUM))
        yield Proposal("Leave the second-order terms out", _with_second_order(model, output, False))

    message = f"`{output.name}` asks for second-order terms, but the worst case that states it has none"
    return doubt("second-order-dropped", output.span, message, "Choose one of the two.", propose)


def _dropped(model: Model, result: Propagation, refinement: Refinement, imports: Imports) -> list[Input]:
    """The imports whose refinement would change the result, or the difference of its comparison."""
    inherited = [each for each in model.inherited.get(result.output, ()) if each.refinement == refinement]
    if not inherited or _is_carried(model, result, refinement):
        return []
    if refinement == "worst-case" and result.cases > 1:
        raise OneCaseAtATime
    stated = [result, result.compared.difference] if result.compared else [result]
    found = [each.quantity for each in inherited if any(_matters(each, one, imports) for one in stated)]
    if found and result.cases > 1:
        raise OneCaseAtATime
    return found


def _is_carried(model: Model, result: Propagation, refinement: Refinement) -> bool:
    """The trials have all orders. An option that sets other methods for one run leaves the file settled."""
    if refinement == "second-order":
        return result.methods[0] == Method.MONTE_CARLO
    return Method.WORST_CASE in _methods_in_file(model)


def _matters(inherited: Inherited, result: Propagation, imports: Imports) -> bool:
    """It must count in the import, and not cancel in the result. What cannot be worked out counts."""
    terms, quantity = result.terms, inherited.quantity
    if terms is None or (inherited.refinement == "second-order" and result.output.second_order):
        return False
    stand_in = next((each for each in terms.parts if each[0].quantity is quantity and each[0].origin == "import"), None)
    if stand_in is None:
        return False
    component, part = stand_in
    added = _added_variance(inherited.refinement, _as_result(quantity, result, imports))
    elements = terms.columns[:, part] - component.first_column
    at_most = (np.abs(terms.c[:, part]) * np.sqrt(added[elements])).sum(1) ** 2
    least = _NEGLIGIBLE * terms.variance
    if (is_negligible := at_most <= least).all():
        return False
    return not (is_negligible | (_added_variance(inherited.refinement, result) <= least)).all()


def _as_result(quantity: Input, like: Propagation, imports: Imports) -> Propagation:
    terms, _ = imports.terms(quantity)
    output = Output(quantity.name, like.output.term._replace(node=terms.node), quantity.axes, quantity.span)
    return Propagation(output, terms, like.cases)


def _added_variance(refinement: Refinement, result: Propagation) -> Array:
    assert result.terms
    refined = result.u_second_order if refinement == "second-order" else worst_case(result.terms).u_max[:, None]
    return np.abs(refined**2 - result.u_first_order**2)


def _named(sources: Sequence[Input]) -> str:
    return listing(dict.fromkeys(source.imported for source in sources))


def _second_order_doubt(model: Model, result: Propagation, sources: Sequence[Input]) -> Diagnostic:
    output = result.output
    message = f"`{output.name}` leaves out the second-order terms of {_named(sources)}"
    suggestion = "Say whether this result has `second_order` too, or put `monte-carlo` first under `methods`."
    return doubt("second-order-dropped", output.span, message, suggestion, partial(_orders, model, result))


def _orders(model: Model, result: Propagation) -> Iterator[Proposal]:
    if result.methods[0] == Method.GUM:  # no other method states these terms
        yield Proposal("Keep the second-order terms", _with_second_order(model, result.output, True))
    if result.methods[0] != Method.WORST_CASE:
        yield Proposal("State the results by Monte Carlo", stating_by(model, Method.MONTE_CARLO))
    yield Proposal("Leave the second-order terms out", _with_second_order(model, result.output, False))


def _with_second_order(model: Model, output: Output, is_wanted: bool) -> list[Edit]:
    from budgetkit.document.editing import YamlText

    text = YamlText(model.document.tree.span.source)
    if isinstance(model.document.declared.results, Mapping):
        return text.set(["results", output.name, "second_order"], is_wanted)
    results = {each.name: {"second_order": is_wanted} if each is output else {} for each in model.outputs}
    return text.set(["results"], results)


def _worst_case_doubt(model: Model, dropped: Mapping[Output, Sequence[Input]]) -> Diagnostic:
    sources = [source for found in dropped.values() for source in found]
    message = f"the worst case of {_named(sources)} is left out of {listing(output.name for output in dropped)}"
    suggestion = "Name `worst-case` under `methods`: first to state it, or later to show it beside the result."
    return doubt("worst-case-dropped", next(iter(dropped)).span, message, suggestion, partial(_methods, model))


def _methods(model: Model) -> Iterator[Proposal]:
    from budgetkit.document.editing import YamlText

    text, others = (
        YamlText(model.document.tree.span.source),
        _methods_in_file(model) or [Method.GUM, Method.MONTE_CARLO],
    )
    yield Proposal("State the worst case here too", text.set(["methods"], [Method.WORST_CASE, *others]))
    yield Proposal("Only show the worst case beside the result", text.set(["methods"], [*others, Method.WORST_CASE]))


def _methods_in_file(model: Model) -> list[str]:
    """Whatever an option or a scenario has set for this run."""
    from budgetkit.document.editing import YamlText

    methods = YamlText(model.document.tree.span.source).get(["methods"]) or []
    return [str(method) for method in (methods if isinstance(methods, list) else [methods])]
