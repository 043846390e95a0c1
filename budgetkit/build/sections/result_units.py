"""The unit of a result: the one that is asked for, or else one that reads well."""

from contextlib import suppress

from budgetkit.build.scope import Scope
from budgetkit.build.sections.facts import ReferenceInOtherUnit, UnconvertibleResult
from budgetkit.build.sections.quantities import stated_unit
from budgetkit.build.sizes.layouts import entries_of
from budgetkit.build.sizes.reader import SizeReader
from budgetkit.compile import angles, levels
from budgetkit.compile.conversions import note_result, note_turns, report_conversions
from budgetkit.compile.left_over import likeliest
from budgetkit.compile.numerical import expression_of
from budgetkit.compile.terms import check_conversion, without_offset
from budgetkit.compile.usual_units import readable
from budgetkit.diagnostics import BudgetError, Diagnostic, already_reported, error, position_of
from budgetkit.document.keys.results import ReferenceKeys
from budgetkit.document.nodes import Scalar
from budgetkit.formula.dates import is_date
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Expression
from budgetkit.formula.units import Unit
from budgetkit.model.term import Term


def in_result_unit(scope: Scope, name: Scalar, term: Term, stated: Scalar | None) -> Term:
    """`stated` is the result's key `unit`."""
    if is_date(term.unit):
        suggestion = f"State the time between two dates, as in `{name} - 2026-01-01`."
        raise error("date-arithmetic", name, f"`{name}` is a date, and a result is a number with its unit", suggestion)
    line = scope.document.declared.model.get(scope.spellings.get(fold(name).partition(".")[0], name))
    unit = stated_unit(scope, stated)
    levels.note_use(scope.graph, term, unit, is_result=True)
    if unit and unit.kind == "angle" and unit.scale != 1:
        angles.note_angle(scope.graph, term, None)
    if unit is None:
        note_result(scope.graph, term, term.unit if line and line.unit else None, name.span)
        unit = readable(term.unit) if line and not line.unit else term.unit
        if unit is term.unit:
            return term
    try:
        if not term.unit.factors and unit.dimension:
            message = f"`{name}` is a plain number, and cannot be stated in `{unit.text}`"
            raise error("dimension", stated or name, message, "Give the quantities their units.")
        factor = check_conversion(term, unit, name.span)
    except BudgetError as failure:
        if (
            term.unit.dimension == unit.dimension
            and term.unit.power_of("cycles")
            and note_turns(scope.graph, term, unit)
        ):
            report_conversions(scope.graph)
            raise already_reported() from None
        (found,) = failure.diagnostics
        found = _with_likeliest_place(scope, found, name, term.unit, unit)
        raise BudgetError([found.proposing(UnconvertibleResult(scope, name, term, unit))]) from None
    if stated:
        note_result(scope.graph, term, unit, name.span)
    term = without_offset(scope.graph, term, unit, name.span)
    node = scope.graph.scaled(term.node, factor, name.span)
    return term._replace(node=node, unit=unit, scalings=() if unit.factors else term.scalings)


def _with_likeliest_place(scope: Scope, found: Diagnostic, name: str, unit: Unit, wanted: Unit) -> Diagnostic:
    """The error points also to the name that is likeliest to lack a unit."""
    if unit.dimension == wanted.dimension or "level" in (unit.kind, wanted.kind):
        return found

    def formula_of(each: str) -> Expression | None:
        spelling = scope.spellings.get(fold(each))
        line = scope.document.declared.model.get(spelling) if spelling else None
        return expression_of(line) if line else None

    def is_plain(each: str) -> bool:
        term = scope.terms.get(fold(each))
        return isinstance(term, Term) and not term.unit.factors

    suspect = likeliest(name, unit, wanted, formula_of, is_plain)
    if not suspect:
        return found
    note = f"`{suspect.name}` is likeliest to lack a unit such as `{suspect.unit}`"
    place = position_of(scope.spellings[fold(suspect.name).partition(".")[0]])
    return found._replace(notes=(*found.notes, (note, place)))


def unit_of_value(owner: SizeReader, stated: ReferenceKeys) -> Unit | None:
    assert stated.value is not None
    with suppress(BudgetError):  # reported when the value is read
        return entries_of(owner, stated.value, owner.formula).typed_unit
    return None


def is_rival(unit: Unit, own: Unit) -> bool:
    return unit.dimension == own.dimension and unit.scale != own.scale and "level" not in (unit.kind, own.kind)


def for_reference(owner: SizeReader, stated: Scalar | ReferenceKeys) -> SizeReader:
    """A bare size is in the unit of the value beside it, as that of a quantity is."""
    if not isinstance(stated, ReferenceKeys) or (unit := unit_of_value(owner, stated)) is None:
        return owner
    if not is_rival(unit, owner.unit):
        return owner
    owner.note(ReferenceInOtherUnit(owner, stated, unit))
    return owner._replace(bare_size_unit=unit)
