"""A procedure that asks for its test points, and keeps a list over them. Its author learns so before any job does."""

from collections.abc import Iterator, Sequence
from functools import partial

from budgetkit.diagnostics import DiagnosticLog, Proposal, Source
from budgetkit.document.asks import Asked, listed, sample_at
from budgetkit.document.nodes import Map, Scalar, Seq
from budgetkit.document.replacing import components_of
from budgetkit.document.schema import SIZES
from budgetkit.formula.names import fold


def _lists_of(name: Scalar, quantity: Map) -> Iterator[tuple[str, Seq]]:
    """Each with the path by which it would be asked for."""
    for key in ("value", "readings"):
        if isinstance(stated := quantity.field(key), Seq):
            yield str(name), stated
    for component in components_of(quantity):
        for key in SIZES:
            if isinstance(component, Map) and isinstance(stated := component.field(key), Seq):
                steps = filter(None, [name, "uncertainty", component.field("name"), key])
                yield ".".join(map(str, steps)), stated


def _asking(source: Source, path: str, axis: str) -> Iterator[Proposal]:
    from budgetkit.document.editing import YamlText

    text, question = YamlText(source), f"{path} at each {axis}"
    yield Proposal("each job gives it", text.set(["asks", path], question))
    kept = {"description": question, "optional": True}
    yield Proposal("a job gives it where its points differ", text.set(["asks", path], kept))


def doubt_unasked_lists(tree: Map, asks: Sequence[Asked], diagnostics: DiagnosticLog) -> None:
    needed = [each.target for each in asks if not each.is_optional]
    axes = {fold(each.name) for each in needed if (each.section, each.keys) == ("axes", ("values",))}
    samples = [sample_at(tree, each.target, each.path) for each in asks]
    for name, quantity in tree.section("quantities").items():
        if not isinstance(quantity, Map) or any(quantity.field("uncertainty") is each for each in samples if each):
            continue
        axis = next((str(each) for each in listed(quantity.field("over")) if fold(str(each)) in axes), None)
        for path, stated in _lists_of(name, quantity) if axis else ():
            if not any(stated is sample for sample in samples):
                message = f"each job gives its own `{axis}`, but this list over it is not asked for"
                suggestion = "A job with other points would be refused."
                propose = partial(_asking, stated.span.source, path, str(axis))
                diagnostics.doubt("asks", stated.span, message, suggestion, propose)
