"""The edit that makes another method state the results."""

from budgetkit.diagnostics import BudgetError, Edit
from budgetkit.methods import Method
from budgetkit.model.model import Model


def stating_by(model: Model, method: Method) -> list[Edit]:
    """The edits that put this method first. There are none where the file cannot take them."""
    from budgetkit.document.editing import YamlText

    methods = [method, *(other for other in model.methods if other != method)]
    try:
        return YamlText(model.document.tree.span.source).set(["methods"], methods)
    except BudgetError:
        return []
