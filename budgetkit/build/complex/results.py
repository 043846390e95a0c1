"""A complex result, stated as two real ones."""

from collections.abc import Iterator, Sequence

from budgetkit.build.scope import Scope
from budgetkit.compile.complex.arithmetic import Arithmetic
from budgetkit.compile.terms import converted
from budgetkit.diagnostics import error
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import fold
from budgetkit.formula.unit_parser import known_unit
from budgetkit.model.complex import PARTS, POLAR_PARTS, Pair
from budgetkit.model.term import Term

Wanted = tuple[Scalar, schema.ResultKeys | None]
_FOR_BOTH_PARTS = {"span", "unit", "over", "description", "coverage", "rounding", "form", "second_order", "tolerance"}


def by_parts(scope: Scope, wanted: Sequence[Wanted]) -> list[Wanted]:
    found: list[Wanted] = []
    for name, options in wanted:
        with scope.diagnostics.collecting():
            if options and scope.has_complex(name):
                found += _parts(scope, name, options)
            elif options and options.form and any(fold(name) in each.terms for each in scope.scopes_of(name)):
                raise error(
                    "complex", options.form, f"`form` is for complex results, and `{name}` is real", "Remove it."
                )
            else:
                found.append((name, options))
    return found


def _parts(scope: Scope, name: Scalar, options: schema.ResultKeys) -> Iterator[Wanted]:
    own_line = f"Give `abs({name})`, `arg({name})`, `re({name})` or `im({name})` a line, and make that the result."
    if scope not in scope.scopes_of(name):
        raise error("complex", name, f"`{name}` is complex, and an axis with sections has real results", own_line)
    for key in sorted(options.model_fields_set - _FOR_BOTH_PARTS):
        raise error("complex", options.span, f"`{name}` is complex, and `{key}` is for a real result", own_line)
    if options.form != "polar":
        yield from ((Scalar(f"{name}.{part}", name.span), options) for part in PARTS)
        return
    re, im = (scope.terms[f"{fold(name)}.{part}"] for part in PARTS)
    assert isinstance(re, Term)
    assert isinstance(im, Term)
    z, at = Pair(re, im), Arithmetic(scope.compiler, name.span)
    terms = at.magnitude(z), converted(scope.graph, at.phase(z), known_unit("°"), name.span)
    rounding = None if options.rounding and options.rounding.step else options.rounding
    in_degrees = options.model_copy(update={"unit": None, "tolerance": None, "rounding": rounding})
    for part, term, own in zip(POLAR_PARTS, terms, (options, in_degrees)):
        scope.terms[f"{fold(name)}.{part}"] = term
        yield Scalar(f"{name}.{part}", name.span), own
