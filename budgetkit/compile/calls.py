"""Calls of the built-in functions: their arguments, and their rules for units."""

from collections.abc import Callable
from functools import reduce
from typing import NamedTuple

from budgetkit.compile import along, angles, extrapolation, pieces, series, spreadsheet, uncertainties
from budgetkit.compile.addends import weighted
from budgetkit.compile.complex.formulas import complex_function, real_function
from budgetkit.compile.complex.kinds import is_complex
from budgetkit.compile.context import Context, Site
from budgetkit.compile.readings import Readings, bracketed, in_formula, reading
from budgetkit.compile.scales import for_function
from budgetkit.compile.terms import converted, mismatch
from budgetkit.diagnostics import BudgetError, advising, counted, error, nearest, shortened, suggesting
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Call, Expression, Literal, Name, Power, Relation
from budgetkit.formula.unit_parser import known_unit
from budgetkit.formula.units import OFFSET_SCALES, PLAIN, TEMPERATURE, Unit, raised
from budgetkit.model.nodes import Axis, Node
from budgetkit.model.operations import (
    COMPARISONS,
    FUNCTIONS,
    POLYNOMIAL,
    SUBTRACT,
    WHERE,
    Function,
)
from budgetkit.model.solving import Equation
from budgetkit.model.term import DIFFERENCE, LITERAL, Term

_SCALES = {"kelvin": "K", "celsius": "°C", "fahrenheit": "°F"}
_OTHER_NAMES = {
    "average": "mean", "stdev": "sd", "std": "sd", "if": "where", "product": "prod", "arcsin": "asin",
    "arccos": "acos", "arctan": "atan", "wurzel": "sqrt", "summe": "sum", "mittelwert": "mean",
}  # fmt: skip


def call(compiler: Context, expression: Call, bare: Unit | None) -> Term:
    """A function of the budget or a library hides a built-in one. `bare` is the unit that a bare number takes."""
    name = expression.function.name
    if own := compiler.names.functions.get(fold(name)):
        return own.call(compiler, expression)
    site = Site(compiler, name, expression.arguments, expression.span, bare)
    if name == "abs" and len(site.arguments) == 1 and is_complex(compiler, site.arguments[0]):
        return real_function(site)
    last = expression.arguments[-1] if expression.arguments else None
    is_axis = isinstance(compiler.find(last.name), Axis) if isinstance(last, Name) else False
    is_along = len(site.arguments) == 2 and (is_axis or compiler.range_of_axis(site.arguments[1]))
    if name in FUNCTIONS and not (name in SPECIAL and is_along):
        _count_arguments(site, FUNCTIONS[name].arguments)
        return _by_element(site, FUNCTIONS[name])
    if name not in SPECIAL:
        raise _unknown(compiler, expression.function)
    _count_arguments(site, SPECIAL[name].arguments)
    return SPECIAL[name].compile(site)


def _unknown(compiler: Context, function: Name) -> BudgetError:
    name, known = function.name, [*compiler.names.functions, *FUNCTIONS, *SPECIAL]
    if name.casefold() == "log":
        propose = compiler.renaming(function, {"the base is 10": "lg", "the base is e": "ln"}, is_function=True)
        suggestion = "The natural logarithm is `ln`, and the one to base 10 is `lg`."
        return error("unknown-name", function.span, f"`{name}` can mean two logarithms", suggestion, propose)
    guess = _OTHER_NAMES.get(name.casefold()) or nearest(name, known)
    guesses = [name.upper()] if name.upper() in spreadsheet.NAMES and name.lower() not in known else []
    guesses = guesses or (["POWER"] if name.casefold() == "pow" else [guess] if guess else [])
    meant = {f"{each} is meant": each for each in guesses}
    suggestion = advising("Did you mean {}?", guesses[0]) if guesses else ""
    if fold(name) in compiler.local or fold(name) in compiler.names.dialect.names:
        suggestion, meant = "Every product needs its `*`.", {f"{name} is a factor": f"{name} * "}
    elif not guesses or "_" in name:
        suggestion = suggesting(suggestion, "Is a library missing under `use`? `budgetkit functions` lists them.")
    propose = compiler.renaming(function, meant, is_function=True)
    return error("unknown-name", function.span, f"unknown function `{name}`", suggestion.strip(), propose)


def _count_arguments(site: Site, signature: str) -> None:
    wanted = signature.count(",") + 1 - signature.endswith("…")
    if len(site.arguments) != wanted and not (signature.endswith("…") and len(site.arguments) > wanted):
        also = f" or `{site.name}(x, axis)`" if site.name in FUNCTIONS and site.name in SPECIAL else ""
        message = f"`{site.name}` takes {counted(wanted, 'argument')}, not {len(site.arguments)}"
        is_along = signature.endswith("axis") and len(site.arguments) == wanted - 1
        hint = "It needs an array: `readings` give only their mean." if is_along else "Decimals have a point."
        raise error("formula", site.span, message, f"Its form is `{site.name}({signature})`{also}. {hint}")


def _by_element(site: Site, function: Function) -> Term:
    compiler, operation, first = site.compiler, function.operation, site.arguments[0]
    if function.units == "root":
        root = compiler.term(Power(first, Literal(0.5, "0.5", "", site.span), site.span))
        return root._replace(role=DIFFERENCE if root.unit.kind in OFFSET_SCALES else root.role)
    if function.units in ("alike", "direction"):
        terms = site.alike(*site.arguments)
        nodes = [term.node for term in terms]
        node = (
            reduce(lambda a, b: site.apply(operation, a, b), nodes) if len(nodes) > 1 else site.apply(operation, *nodes)
        )
        return terms[0]._replace(node=node) if function.units == "alike" else Term(node, known_unit("rad"))
    term = compiler.term(first)
    if function.units == "sharpness":
        sharpness = converted(compiler.graph, compiler.term(site.arguments[1]), raised(term.unit, -1), site.span)
        return term._replace(node=site.apply(operation, term.node, sharpness.node))
    if function.units == "whole":
        if term.unit.dimension or term.unit.scale != 1:
            unit = in_formula(term.unit)
            stepped = f"({site.name}({bracketed(first.span.text)} / 1 {unit}) * 1 {unit})"
            readings = Readings({"step": reading(f"the step is 1 {unit}", site.span, stepped)})
            raise mismatch(first.span, term.unit, PLAIN, "Say which step it rounds to.", readings)
        return term._replace(node=site.apply(operation, term.node))
    if site.name in ("sin", "cos", "tan") and not (compiler.numbers and compiler.numbers.lists_a_name_in(first)):
        angles.note_angle(compiler.graph, term, first.span, sees_numbers=compiler.numbers is not None)
    node = site.apply(operation, compiler.plain(term, first.span))
    return Term(node, known_unit("rad")) if function.units == "angle" else Term(node, origin=term.origin)


def test(site: Site, expression: Expression) -> Node:
    """The node of a comparison, as in `where`."""
    if not isinstance(expression, Relation) or expression.operator == "=":
        raise error("formula", expression.span, "a comparison must stand here", "Use `<`, `<=`, `>` or `>=`.")
    left, right = site._replace(bare=None).alike(expression.left, expression.right)
    return site.compiler.graph.apply(COMPARISONS[expression.operator], [left.node, right.node], expression.span)


def _where(site: Site) -> Term:
    condition = test(site, site.arguments[0])
    chosen, other = site.alike(*site.arguments[1:])
    return chosen._replace(node=site.apply(WHERE, condition, chosen.node, other.node))


def _clip(site: Site) -> Term:
    x, low, high = site.alike(*site.arguments)
    if (low.node.estimate > high.node.estimate).any():
        raise error("domain", site.span, "the lower bound is above the upper one", "The lower bound comes first.")
    raised_to_low = site.apply(FUNCTIONS["max"].operation, x.node, low.node)
    return x._replace(node=site.apply(FUNCTIONS["min"].operation, raised_to_low, high.node))


def _polynomial(site: Site) -> Term:
    terms = [site.compiler.term(argument) for argument in site.arguments]
    for term, argument in zip(terms, site.arguments):
        if term.unit.factors:  # even % and °, for which the coefficients may have been made or not
            message = (
                f"`polynomial` takes plain numbers, and `{shortened(argument.span.text)}` is in `{term.unit.text}`"
            )
            raise error("dimension", argument.span, message, "Name the units of the formula under `numbers_in`.")
    return Term(site.apply(POLYNOMIAL, *(term.node for term in terms)), origin=max(term.origin for term in terms))


def _temperature(site: Site) -> Term:
    span, unit = site.span, known_unit(_SCALES[site.name])
    term = site.compiler.term(site.arguments[0])
    if term.unit.dimension != TEMPERATURE:
        raise mismatch(site.arguments[0].span, term.unit, unit, "The argument must be a temperature with its unit.")
    return for_function(site.compiler.graph, term, unit, site.arguments[0].span, span)


def _sum(site: Site) -> Term:
    """Each temperature counts once for each element, so that a sum over a count is a temperature again."""
    term = along.reduction(site)
    if term.unit.dimension != TEMPERATURE or not term.addends or not term.node.written:
        return term
    count = term.node.written[1][0].size // term.node.size
    return term._replace(addends=weighted([term], [count]))


def _solve(site: Site) -> Term:
    name, relation = site.arguments[:2]
    if not isinstance(name, Name) or not isinstance(relation, Relation) or relation.operator != "=":
        message = "`solve` needs a name and an equation"
        raise error("formula", site.span, message, "Its form is `solve(x, left = right, low, high)`.")
    graph = site.compiler.graph
    low, high = site._replace(bare=None).alike(*site.arguments[2:])
    mask = low.node.mask | high.node.mask
    for _ in range(3):  # the axes of the unknown are known only once the equation has been compiled
        unknown = graph.placeholder((low.node.estimate + high.node.estimate) / 2, graph.axes_of(mask), name.span)
        term = low._replace(node=unknown, origin=max(low.origin, LITERAL + 1))
        inner = site._replace(compiler=site.compiler.within({fold(name.name): term}), bare=None)
        residual = site.apply(SUBTRACT, *(side.node for side in inner.alike(relation.left, relation.right)))
        if not residual.mask & ~mask:
            break
        mask = graph.narrowest(mask | residual.mask, site.span)
        low, high = (bound._replace(node=graph.narrowed(bound.node, mask, site.span)) for bound in (low, high))
    if unknown not in residual.unknowns:
        raise error("formula", relation.span, f"`{name.name}` does not occur in this equation", "Check its name.")
    equation = Equation(unknown, residual)
    if equation.body.along & mask:
        message = f"`{name.name}` would be solved for each element, and also be combined along the same axis"
        raise error("axis", site.span, message, "`solve` takes one equation for each unknown.")
    operation = equation.operation()
    graph.spend(operation.work, len(equation.body.nodes) * 50, site.span)
    node = graph.apply(operation, [low.node, high.node, *equation.free], site.span, mask)
    if not node.unknowns and equation.has_several_roots(
        low.node.estimate, high.node.estimate, closely=bool(node.fault)
    ):
        several = error("domain", site.span, "there are several roots between the bounds", "Narrow them to hold one.")
        if not node.fault:
            raise several
        node.fault = graph.at_calls(several)  # an even number of roots; a `where` may yet drop this value
    root = term._replace(node=node)
    extrapolation.check_at_root(site, equation, name, root)
    return root


class Special(NamedTuple):
    """A built-in function that is compiled by code of its own. The manual shows the two texts."""

    arguments: str
    description: str
    compile: Callable[[Site], Term]


SPECIAL = {
    "where": Special("test, a, b", "a where the comparison holds, else b", _where),
    "clip": Special("x, low, high", "x, held between two bounds", _clip),
    "polynomial": Special("x, c0, c1, …", "c0 + c1·x + c2·x² + …, for plain numbers", _polynomial),
    "kelvin": Special("t", "a temperature in K", _temperature),
    "celsius": Special("T", "a temperature in °C", _temperature),
    "fahrenheit": Special("T", "a temperature in °F", _temperature),
    "sum": Special("x, axis", "the sum along an axis", _sum),
    "mean": Special("x, axis", "the arithmetic mean along an axis", along.reduction),
    "median": Special("x, axis", "the median along an axis", along.reduction),
    "prod": Special("x, axis", "the product along an axis", along.reduction),
    "min": Special("x, axis", "the smallest along an axis", along.reduction),
    "max": Special("x, axis", "the largest along an axis", along.reduction),
    "sd": Special("x, axis", "the standard deviation along an axis, with n − 1", along.reduction),
    "cumsum": Special("x, axis", "the running sum along an axis", along.reduction),
    "total": Special("x, axis", "the sum over the pieces that each label names, as 200 g + 20 g does", pieces.total),
    "count": Special("axis", "the number of labels of an axis or a range", along.count),
    "slope": Special("y, x, axis", "the slope of the least-squares line", along.regression),
    "intercept": Special("y, x, axis", "that line's value at x = 0", along.regression),
    "interp": Special("y, position, axis", "linear interpolation over numeric labels", along.interpolation),
    "spline": Special("y, position, axis", "the natural cubic spline over numeric labels", along.interpolation),
    "extended": Special("axis, limit, …", "lets interp or spline go beyond its table", extrapolation.misplaced),
    "sorted": Special("axis", "lets interp or spline take all points as one series", series.misplaced),
    "solve": Special("x, left = right, low, high", "the x between the bounds that solves the equation", _solve),
    "polar": Special("size, angle", "the complex value with this magnitude and phase", complex_function),
    "conj": Special("z", "the complex conjugate", complex_function),
    "re": Special("z", "the real part", real_function),
    "im": Special("z", "the imaginary part", real_function),
    "arg": Special("z", "the phase of a complex value, in rad, between −π and π", real_function),
    "standard_uncertainty": Special("x", "u of x, as an exact number", uncertainties.uncertainty),
    "expanded_uncertainty": Special(
        "x", "U of x, as an exact number; of a result, as printed", uncertainties.uncertainty
    ),
}
