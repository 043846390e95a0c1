"""A bare constant beside a ratio with a unit, or beside an angle. In `1.02 * w - 0.15`, is it 0.15 % or 15 %?"""

import re
from collections.abc import Mapping, Sequence
from fractions import Fraction

import numpy as np

from budgetkit.compile.cases import agreed, by_case, in_some_element
from budgetkit.compile.doubts import rewriting
from budgetkit.compile.doubts.statements import Finding, Readings, Statement
from budgetkit.diagnostics import Edit, Proposal, Span, shortened
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import is_name
from budgetkit.formula.syntax import Expression, Literal, Power, Product, Sum, walk
from budgetkit.formula.units import PLAIN, RATIOS, Unit, raised
from budgetkit.model.nodes import Node
from budgetkit.model.term import LITERAL, NAMED, Term

Declarations = Mapping[Node, tuple[Scalar, schema.Quantity]]


def _is_scaled_number(unit: Unit) -> bool:
    """%, g/kg, ppm or °: a unit that hides a factor in a plain number."""
    return not unit.dimension and unit.scale != 1


def _is_bare(term: Term, span: Span) -> bool:
    """A number or a single name with no unit. With π in it, it is in radians."""
    is_simple = term.origin == LITERAL or (term.origin == NAMED and is_name(span.text))
    return is_simple and not term.unit.factors and not re.search(r"\b(pi|PI)\b|π", span.text)


def _is_constant_offset(term: Term) -> bool:
    size = abs(term.node.estimate)
    return not term.node.uncertain and in_some_element((size != 0) & (size != 1))


def _only_zeros_are_bare(terms: Sequence[Term]) -> bool:
    """Whether an element has zero for each bare term, and something else for a term that has a unit."""
    are_bare_zero, has_value = np.ones(1, bool), np.zeros(1, bool)
    for term in terms:
        if term.unit.factors:
            has_value = has_value | by_case(term.node.estimate != 0).any(0)
        else:
            are_bare_zero = are_bare_zero & by_case(term.node.estimate == 0).any(0)
    return agreed(are_bare_zero & has_value)


def check(statement: Statement, terms: Sequence[Term], spans: Sequence[Span], declarations: Declarations) -> None:
    """For terms that are added or compared. A bare 1 is the whole, as in `1 - w`, and a bare 0 fits any unit."""
    scaled = [term.unit for term in terms if _is_scaled_number(term.unit)]
    if not scaled:
        return
    unit = next((each for each in scaled if each.kind), scaled[0])
    _check_polynomial(statement, terms, spans)
    for term, span in zip(terms, spans):
        if not _is_bare(term, span):
            continue
        is_named = term.origin == NAMED
        is_correction = is_named and term.node.uncertain and _only_zeros_are_bare(terms)
        is_large = is_correction or in_some_element(abs(term.node.estimate) > 2)
        is_refused = unit.kind == "angle" or (unit.kind in RATIOS and is_large)
        if is_refused or is_large or _is_constant_offset(term):
            message = f"beside a value in `{unit.text}`, the bare `{shortened(span.text)}` can be read two ways"
            declared = declarations.get(term.node) if is_named else None
            readings = _readings(statement, span, unit, declared[1].span if declared else None)
            statement.findings.append(Finding("bare-offset", span, message, "Give it its unit.", readings, is_refused))


def _check_polynomial(statement: Statement, terms: Sequence[Term], spans: Sequence[Span]) -> None:
    """In `0.002 * w^2 + 1.02 * w`, the coefficient of the square was fitted to w either in % or as a fraction."""
    linear = next((term.unit for term in terms if term.unit.kind in RATIOS), None)
    for term, span in zip(terms, spans) if linear and not rewriting.has_units(statement) else ():
        coefficients = [each.value for trail in term.trails for each in trail.constants]
        if linear and term.unit.power_of(*RATIOS) == 2 and any(2 * each not in range(13) for each in coefficients):
            message = f"the coefficient in `{shortened(span.text)}` can be for `{linear.text}`, or for a fraction"
            whole = Proposal("it is for a fraction", [Edit(span, f"{span.text} / 100 %")])
            readings = Readings({}, lambda: [_as_typed(statement, linear), *_everywhere(statement, whole)])  # noqa: B023
            statement.findings.append(Finding("bare-offset", span, message, "Say which.", readings))
            return


def _readings(statement: Statement, span: Span, unit: Unit, declaration: Span | None) -> Readings:
    typed = span.text
    if squared := re.fullmatch(r"([0-9.]+) ?(?:\^ ?2|²)", typed) if all(p % 2 == 0 for _, p in unit.factors) else None:
        unit, typed = raised(unit, Fraction(1, 2)), squared[1]
    symbol, form = rewriting.in_formula(unit), "({})^2" if squared else "{}"
    if unit.kind == "angle":
        whole = Proposal(f"{typed} is in rad", [Edit(span, rewriting.with_unit(span, "rad"))])
    elif re.fullmatch(r"[0-9.]+([eE][-+]?[0-9]+)?", typed):
        whole = Proposal(
            f"{typed} is a fraction", [Edit(span, form.format(f"{float(typed) / unit.scale:.12g} {symbol}"))]
        )
    else:
        whole = Proposal(f"{typed} is a fraction", [Edit(span, f"{rewriting.bracketed(typed)} * 100 %")])
    title = f"{typed} is in {unit.text}"
    if declaration:
        return Readings({}, lambda: [Proposal(title, _unit_key(declaration, unit.text)), whole])
    if squared:
        return Readings({"unit": Proposal(title, [Edit(span, f"({typed} {symbol})^2")]), "whole": whole})
    alike, is_complete = _on_the_same_scale(statement.formula, span)
    if is_complete or rewriting.has_units(statement):
        edits = [Edit(each, rewriting.with_unit(each, symbol)) for each in alike]
        return Readings({"unit": Proposal(title, edits), "whole": whole})
    return Readings({}, lambda: [_as_typed(statement, unit), *_everywhere(statement, whole)])


def _everywhere(statement: Statement, proposal: Proposal) -> list[Proposal]:
    """The same reading for the other bare constants of the formula."""
    others = [each.readings.by_kind["whole"] for each in statement.findings if "whole" in each.readings.by_kind]
    return [Proposal(proposal.title, [*proposal.edits, *(edit for other in others for edit in other.edits)])]


def _unit_key(declaration: Span, unit: str) -> list[Edit]:
    from budgetkit.document.editing import set_keys

    return set_keys(declaration, {"unit": unit})


def _is_number(expression: Expression) -> bool:
    if isinstance(expression, Sum):
        return all(_is_number(term) for _, term in expression.terms)
    return isinstance(expression, Literal) and not expression.unit


def _on_the_same_scale(formula: Expression, span: Span) -> tuple[list[Span], bool]:
    """The constant, with its twins in the product around it, as in `(21 - 11) / (21 - O2)` and `(100 - w) / 100`.

    The second answer is false if that product has other bare numbers, which may be on the scale too.
    """
    spans, is_complete = [span], True
    for product in walk(formula):
        if not isinstance(product, Product | Power) or not product.span.start <= span.start < product.span.end:
            continue
        for _, factor in product.factors if isinstance(product, Product) else ():
            if _is_number(factor) and not factor.span.start <= span.start < factor.span.end:
                numbers = [part.span for part in walk(factor) if isinstance(part, Literal)]
                is_twin = any(number.text == span.text for number in numbers)
                spans += numbers if is_twin else []
                is_complete &= is_twin or factor.span.text == "1"
    return spans, is_complete


def _as_typed(statement: Statement, ratio: Unit) -> Proposal:
    """The formula takes all numbers as they are typed."""
    names = rewriting.measured_names(statement)
    units = [found.unit for found in names.values()]
    others = [unit for unit in units if not unit.same_as(ratio)]
    is_factor = isinstance(statement.formula, Sum) and statement.formula.terms[0][1].span.text == "1"
    gives = statement.purpose.unit or (others[0] if len(others) == 1 else PLAIN if others or is_factor else ratio)
    return rewriting.as_numerical(statement, {name: found.unit.text for name, found in names.items()}, gives.text)
