"""`compare_with`: the value that a result is compared with, from elsewhere or from the same budget."""

from collections.abc import Collection, Iterator, Mapping

import numpy as np

from budgetkit.build.fields import amounts
from budgetkit.build.refusals import setting
from budgetkit.build.sizes.reader import SizeReader
from budgetkit.compile.terms import converted
from budgetkit.diagnostics import Proposal, error, listing
from budgetkit.document.keys.results import ReferenceKeys
from budgetkit.document.nodes import Scalar
from budgetkit.formula.fields import Amount
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Expression, free_names
from budgetkit.model.model import GivenReference, Output, OwnReference
from budgetkit.model.nodes import flat, mask_of, shape_of, spread
from budgetkit.model.operations import ADD, SUBTRACT
from budgetkit.model.term import DIFFERENCE
from budgetkit.stats.arrays import Array
from budgetkit.stats.student import coverage_factor

_HOW = "Give `value`, with `standard` or with `expanded` and `k`. For an exact value, `standard` is 0."


def reference_of(
    owner: SizeReader, output: Output, stated: Scalar | ReferenceKeys, results: Collection[str]
) -> GivenReference | OwnReference:
    """`results` are the folded names of all results."""
    if isinstance(stated, ReferenceKeys):
        if not _stands_alone(stated):
            return _given(owner, output, stated)
        assert isinstance(stated.value, Scalar)
        stated = stated.value
    field = owner.scope.field(stated, True)
    if not isinstance(field, Amount):
        return _own(owner, output, stated, results)
    if field.concise is None:
        raise error("missing", stated, "a reference value needs its uncertainty", _HOW)
    entries = amounts.read(owner.scope, stated, owner.axes, owner.name, owner.formula)
    value = entries.arranged(amounts.in_unit(entries, owner.unit, False))
    u = entries.arranged(amounts.in_unit(entries, owner.unit, True, entries.concise))
    return _with_standard(owner, output, "", value, u)


def _stands_alone(stated: ReferenceKeys) -> bool:
    """Whether its `value` brings its own uncertainty, and is in the long form only for the sake of `sigma_pt`."""
    has_size = any(each is not None for each in (stated.standard, stated.expanded, stated.k, stated.probability))
    return stated.sigma_pt is not None and isinstance(stated.value, Scalar) and not has_size


def sigma_pt_of(owner: SizeReader, reference: GivenReference | OwnReference, stated: amounts.Stated) -> Array:
    """A percentage is one of the reference value."""
    value = (
        spread(reference.value, owner.axes)
        if isinstance(reference, GivenReference)
        else reference.aligned.node.estimate
    )
    leaf = owner.scope.graph.leaf(value, owner.axes, stated.span)
    sigma = flat(owner._replace(term=owner.term._replace(node=leaf)).size(stated)[0], owner.axes)
    if not sigma.all():
        raise error("domain", stated.span, "`sigma_pt` must be above zero", "Take it from the scheme's report.")
    return sigma


def _with_standard(owner: SizeReader, output: Output, name: str, value: Array, u: Array) -> GivenReference:
    """It is expanded as a normal result of this budget would be."""
    k = output.coverage.k or coverage_factor(output.coverage.probability)
    return GivenReference(name, *(flat(array, owner.axes) for array in (value, u, k * u)))


def _given(owner: SizeReader, output: Output, stated: ReferenceKeys) -> GivenReference:
    assert stated.value is not None
    _refuse_uncertain(owner, stated)
    size = _size_of(stated)
    value, name = owner.level(stated.value), str(stated.source or "")
    # A percentage is one of the reference value.
    leaf = owner.scope.graph.leaf(value * np.ones(shape_of(owner.axes)), owner.axes, stated.span)
    typed = owner._replace(term=owner.term._replace(node=leaf)).size(size)[0]
    if stated.expanded is None:
        return _with_standard(owner, output, name, value, typed)
    if stated.k is not None:
        k: Array | float = owner.number(stated.k, "k")
    else:
        assert stated.probability
        k = coverage_factor(amounts.fraction(owner.scope, stated.probability, "probability"))
    return GivenReference(name, *(flat(array, owner.axes) for array in (value, typed / k, typed)))


def _size_of(stated: ReferenceKeys) -> amounts.Stated:
    size = stated.expanded if stated.standard is None else stated.standard
    if size is None:
        raise error("missing", stated.span, "a reference value needs its uncertainty", _HOW)
    if stated.standard is not None and stated.expanded is not None:
        raise error("conflict", stated.span, "`standard` and `expanded` are both given", "Keep one.")
    factors = (stated.k is not None) + (stated.probability is not None)
    if stated.expanded is None and factors:
        message = "a standard uncertainty has no `k` or `probability`"
        raise error("conflict", stated.span, message, "Remove it, or give the size as `expanded`.")
    if stated.expanded is not None and factors != 1:
        propose = setting(stated.span, {"k is 2": {"k": 2, "probability": None}})
        message = "`expanded` needs either `k` or `probability`"
        raise error("conflict" if factors else "missing", stated.span, message, "Take it from the source.", propose)
    return size


def _refuse_uncertain(owner: SizeReader, stated: ReferenceKeys) -> None:
    """A formula under `value` is taken at the estimates, which would drop its uncertainty and its correlation."""
    text = stated.value
    if not isinstance(text, Scalar) or isinstance(field := owner.scope.field(text, True), Amount):
        return

    def propose() -> Iterator[Proposal]:
        from budgetkit.document.editing import set_value

        yield Proposal("take its own uncertainty", set_value(stated.span, text))

    if owner.formula(field).node.uncertain:
        suggestion = "Give it directly after `compare_with`, so that its uncertainty and any correlation count."
        raise error("conflict", text, f"`{text}` has an uncertainty of its own", suggestion, propose)


def _own(owner: SizeReader, output: Output, text: Scalar, results: Collection[str]) -> OwnReference:
    graph, span, field = owner.scope.graph, text.span, owner.scope.field(text, True)
    assert not isinstance(field, Amount)
    if fold(text) == fold(output.name):
        raise error("conflict", text, f"`{text}` is compared with itself", "Name another result or quantity.")
    term = converted(graph, owner.scope.compiler.whole(field), output.unit, span)
    if term.node.fault:
        raise term.node.fault
    if extra := graph.axes_of(term.node.mask & ~mask_of(output.axes)):
        message = f"`{text}` runs over {listing(axis.name for axis in extra)}, and `{output.name}` does not"
        raise error("axis", text, message, "Compare the other way round, or select one label.")
    node = graph.apply(ADD, [term.node, graph.leaf(np.zeros(shape_of(output.axes)), output.axes, span)], span)
    name = " ".join(text.split())
    if fold(text) not in results:
        _warn_of_cmc(owner, field)
    coverage = output.coverage._replace(distribution="")  # the shape is that of the result alone
    aligned = Output(name, term._replace(node=node), output.axes, span, coverage=coverage)
    difference = Output(
        f"{output.name} − {name}" if name.isidentifier() else f"{output.name} − ({name})",
        output.term._replace(node=graph.apply(SUBTRACT, [output.node, term.node], span), role=DIFFERENCE),
        output.axes,
        span,
        coverage=output.coverage,
        coverage_span=output.coverage_span,
        rounding=output.rounding,
        second_order=output.second_order,
        tolerance=output.tolerance,
    )
    return OwnReference(name, aligned, difference, fold(text) if fold(text) in results else "")


def _warn_of_cmc(owner: SizeReader, formula: Expression) -> None:
    """A CMC belongs to a result as it is stated, and not to the value that a formula takes."""
    declared = owner.scope.document.declared.results
    options = declared.items() if isinstance(declared, Mapping) else ()
    with_cmc = {fold(name) for name, each in options if each and each.cmc is not None} - {fold(owner.name)}
    for used in free_names(formula):
        if fold(used.name) in with_cmc:
            message = f"the comparison leaves out the CMC of `{used.span.text}`, which stands in a formula here"
            suggestion = "Make this formula a result with a `cmc` of its own, and compare with that."
            owner.scope.diagnostics.warn("cmc-left-out", used.span, message, suggestion)
