"""A model as it would be after an edit, for a proposal that must look before it is offered."""

from collections.abc import Sequence

from budgetkit.build.passes import build
from budgetkit.diagnostics import BudgetError, Edit, edited
from budgetkit.files import Files
from budgetkit.model.model import Model


def rebuilt(model: Model, edits: Sequence[Edit]) -> Model | None:
    """None without edits, or where the edited file is refused."""
    if not edits:
        return None
    source = edits[0].span.source
    files = Files(model.files.contents | {source.name: edited(source.text, edits).encode()})
    try:
        return build(model.path, files, model.changes)
    except BudgetError:
        return None


def stating_by(model: Model, method: str) -> list[Edit]:
    """The edits that put this method first. There are none where the file cannot take them."""
    from budgetkit.document.editing import YamlText

    methods = [method, *(other for other in model.methods if other != method)]
    try:
        return YamlText(model.document.tree.span.source).set(["methods"], methods)
    except BudgetError:
        return []
