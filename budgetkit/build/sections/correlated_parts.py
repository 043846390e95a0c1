"""The correlations of a file, with each complex quantity replaced by its parts."""

from budgetkit.build.scope import Scope
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import fold
from budgetkit.model.complex import PARTS


def correlations_of(scope: Scope) -> list[schema.Correlation]:
    """The two parts of complex readings are simultaneous, whether or not the file says so."""
    found = [each for declared in scope.document.declared.correlations for each in _by_parts(scope, declared)]
    paired = {fold(name.partition(".")[0]) for each in found if each.from_ for name in each.between or ()}
    for name, quantity in scope.document.declared.quantities.items():
        has_scatter = quantity and quantity.readings is not None and quantity.scatter != "none"
        if has_scatter and fold(name) not in paired and scope.has_complex(name):
            parts, word = _parts(scope, name), Scalar("readings", name.span)
            found.append(schema.Correlation.model_construct(span=name.span, between=parts, from_=word))
    return found


def _parts(scope: Scope, name: Scalar) -> list[Scalar]:
    """`Z.drift` gives `Z.re.drift` and `Z.im.drift`."""
    head, dot, rest = name.partition(".")
    if not scope.has_complex(head) or rest.partition(".")[0] in PARTS:
        return [name]
    return [Scalar(f"{head}.{part}{dot}{rest}", name.span) for part in PARTS]


def _by_parts(scope: Scope, declared: schema.Correlation) -> list[schema.Correlation]:
    if declared.within and len(parts := _parts(scope, declared.within)) > 1:
        return [declared.model_copy(update={"within": part}) for part in parts]
    if declared.between and declared.from_:
        parts = [part for name in declared.between for part in _parts(scope, name)]
        if len(parts) > len(declared.between):
            return [declared.model_copy(update={"between": parts})]
    return [declared]
