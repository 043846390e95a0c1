"""The edits that several rules propose. There are none where the file cannot take them."""

from collections.abc import Mapping, Sequence
from typing import Any

from budgetkit.diagnostics import BudgetError, Edit, Proposal
from budgetkit.document import schema
from budgetkit.document.loading import Document
from budgetkit.methods import Method
from budgetkit.model.model import Model, Output


def setting(document: Document, path: Sequence[str], value: Any) -> list[Edit]:
    from budgetkit.document.editing import YamlText

    job = document.declared.procedure
    source = job.span.source if job and path[0] == "document" else document.tree.span.source
    try:
        return YamlText(source).set(path, value)
    except BudgetError:
        return []


def declaration_of(document: Document, quantity: str) -> schema.Quantity | None:
    declared: Mapping[Any, schema.Quantity | None] = document.declared.quantities
    return declared.get(quantity)


def with_first(model: Model, method: Method) -> list[Method]:
    return [method, *(other for other in model.methods if other != method)]


def stating_by(document: Document, model: Model, method: Method) -> list[Edit]:
    return setting(document, ["methods"], with_first(model, method))


def by_monte_carlo(document: Document, model: Model) -> Proposal:
    return Proposal("State the Monte Carlo interval", stating_by(document, model, Method.MONTE_CARLO))


def with_second_order(document: Document, model: Model, output: Output, is_wanted: bool) -> list[Edit]:
    return with_option(document, model, output, "second_order", is_wanted)


def with_option(document: Document, model: Model, output: Output, key: str, value: Any) -> list[Edit]:
    name = str(model.sections.declared_name(output.name))
    if isinstance(document.declared.results, Mapping):
        return setting(document, ["results", name, key], value)
    names = (str(model.sections.declared_name(each.name)) for each in model.outputs)
    results = {each: {key: value} if each == name else {} for each in names}
    return setting(document, ["results"], results)
