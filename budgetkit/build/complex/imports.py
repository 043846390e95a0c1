"""A complex result of another budget as a quantity."""

from collections.abc import Sequence

from budgetkit.build.scope import Scope
from budgetkit.diagnostics import error
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import fold
from budgetkit.model.complex import PARTS, POLAR_PARTS
from budgetkit.model.model import Output
from budgetkit.model.term import Term


def with_cartesian_parts(outputs: Sequence[Output], scope: Scope) -> list[Output]:
    """`scope` is that of their budget, which has the parts of a result that it states as magnitude and phase."""
    found = list(outputs)
    for output in outputs:
        whole, _, part = output.name.rpartition(".")
        for name in (f"{whole}.{each}" for each in PARTS if part == POLAR_PARTS[0]):
            if isinstance(term := scope.terms.get(fold(name)), Term):
                found.append(Output(name, term, output.axes, output.span))
    return found


def by_imported_parts(
    name: Scalar, declared: schema.Quantity, outputs: Sequence[Output], *, is_record: bool
) -> list[tuple[Scalar, schema.Quantity]]:
    """One import, or one for each part. What a record adds to the u of a magnitude belongs to neither part."""
    known = [fold(output.name) for output in outputs]
    only = known[0].rpartition(".")[0] if len(known) == len(PARTS) else ""
    wanted, bracket, labels = (declared.result or only).partition("[")
    wanted, place = wanted.strip(), (declared.result or name).span
    is_polar = all(f"{fold(wanted)}.{part}" in known for part in POLAR_PARTS)
    if is_polar and is_record:
        suggestion = f"Take `{wanted}.magnitude` and `{wanted}.phase` as two quantities, and join them with `polar`."
        raise error("complex", place, f"`{wanted}` is stated by its magnitude and its phase", suggestion)
    if not is_polar and not all(f"{fold(wanted)}.{part}" in known for part in PARTS):
        return [(name, declared)]
    if declared.drift or declared.top_down is not None:
        suggestion = "Give the quantity a component for it, with `radius` or `standard`."
        raise error("complex", name, f"`{name}` is complex, so it takes no `drift` or `top_down`", suggestion)
    results = {part: Scalar(f"{wanted}.{part}{bracket}{labels}", place) for part in PARTS}
    return [(Scalar(f"{name}.{p}", name.span), declared.model_copy(update={"result": results[p]})) for p in PARTS]
