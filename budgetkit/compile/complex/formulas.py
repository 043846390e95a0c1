"""A complex formula to a pair of terms, and the functions that make a real value of one."""

from collections.abc import Callable
from fractions import Fraction
from re import fullmatch

from budgetkit.compile import angles
from budgetkit.compile.complex.arithmetic import Arithmetic
from budgetkit.compile.complex.kinds import BY_PARTS, imaginary_unit, is_complex
from budgetkit.compile.context import Context, Site
from budgetkit.compile.numerical import in_stated_unit
from budgetkit.compile.statements import Purpose, Statement
from budgetkit.diagnostics import BudgetError, Fact, Span, error, replacing, shortened
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Call, Expression, InUnits, Literal, Name, Power, Product, Select, Sum
from budgetkit.formula.units import Unit
from budgetkit.model.complex import PARTS, Pair
from budgetkit.model.term import LITERAL, Term

_ARGUMENTS = {"polar": "size, angle", "where": "test, a, b", "interp": "y, position, axis"}
_ARGUMENTS |= {"spline": "y, position, axis"} | dict.fromkeys(("sum", "mean", "cumsum"), "x, axis")


def not_real(span: Span) -> BudgetError:
    message = f"`{shortened(span.text)}` is complex, and a real number must stand here"
    return error("complex", span, message, "Take its `abs`, `arg`, `re` or `im`.")


def whole_pair(context: Context, expression: Expression, bare: Unit | None = None) -> Pair:
    """A complete formula, which must have a value at the estimates."""
    found = judged_pair(context, expression, bare)
    for part in found:
        if part.node.fault and not part.node.unknowns:
            raise part.node.fault
    return found


def judged_pair(context: Context, expression: Expression, bare: Unit | None = None) -> Pair:
    """A complete formula. The search for a fix to its units serves real formulas only."""
    graph, statement = context.graph, Statement(expression, context.find, Purpose(bare))
    outer, graph.statement = graph.statement, statement
    try:
        found = pair_of(context, expression, bare)
    except BudgetError as failure:
        errors = failure.diagnostics
        raise BudgetError(e.proposing(None) if isinstance(e.proposer.propose, Fact) else e for e in errors) from None
    finally:
        graph.statement = outer
    statement.report(graph.diagnostics)
    return found


def pair_of(context: Context, expression: Expression, bare: Unit | None = None) -> Pair:
    """A real formula gets the imaginary part zero."""
    at = Arithmetic(context, expression.span)
    if not is_complex(context, expression):
        return at.real(context.term(expression, bare))
    match expression:
        case Literal():
            return at.imaginary(context.term(expression._replace(unit=imaginary_unit(expression) or "")))
        case Name():
            return _named(context, expression) or at.imaginary(context.number(1.0, expression.span))
        case Sum():
            return _sum(at, expression, bare)
        case Product():
            return _product(at, expression)
        case Power():
            return _power(at, expression)
        case Select():
            parts = pair_of(context, expression.array)
            return _by_parts(at, [parts], lambda names: expression._replace(array=names[0]))
        case InUnits(formula, None):
            parts = pair_of(context, formula, bare)
            return Pair(*(in_stated_unit(context.graph, part, expression, context.names.dialect) for part in parts))
        case Call():
            return _call(at, expression)
    raise _among_numbers(expression.span)


def _among_numbers(span: Span) -> BudgetError:
    suggestion = "Work the complex value out in a line of its own, with its units."
    return error("complex", span, "a formula with `numbers_in` takes no complex value that has a unit", suggestion)


def _named(context: Context, name: Name) -> Pair | None:
    re, im = (context.find(f"{name.name}.{part}") for part in PARTS)
    if not (isinstance(re, Term) and isinstance(im, Term)):
        return None
    if context.numbers and re.unit.factors:
        raise _among_numbers(name.span)
    return Pair(re, im)


def _sum(at: Arithmetic, expression: Sum, bare: Unit | None) -> Pair:
    parts = [pair_of(at.context, part, bare) for _, part in expression.terms]
    unit = next((z for z in parts if z.re.origin != LITERAL), parts[0]).re.unit
    total = None
    for (sign, typed), z in zip(expression.terms, parts):
        if z.re.origin == LITERAL and not z.estimate.any():
            z = at.scaled(z, Fraction(1), unit)
        elif z.re.origin == LITERAL and bare and bare.dimension == unit.dimension and unit.factors:
            z = at.scaled(z, Fraction(1), bare)
        z = at._replace(span=typed.span).converted(z, unit)
        total = at.added(total, z, sign) if total else at.scaled(z, Fraction(sign), unit)
    assert total
    return total


def _product(at: Arithmetic, expression: Product) -> Pair:
    """The real factors are one product of their own, so that 2π turns Hz into rad/s as it does anywhere."""
    context, pairs = at.context, []
    real: list[tuple[int, Expression]] = []
    for exponent, factor in expression.factors:
        if not is_complex(context, factor):
            real.append((exponent, factor))
            continue
        z = pair_of(context, factor)
        pairs.append(z if exponent > 0 else at._replace(span=factor.span).inverse(z))
    if real:
        one = [] if real[0][0] > 0 else [(1, Literal(1.0, "1", "", expression.span))]
        whole = real[0][1] if len(real) == 1 and not one else Product((*one, *real), expression.span)
        pairs.append(pair_of(context, whole))
    found = pairs[0]
    for other in pairs[1:]:
        found = at.multiplied(found, other)
    return found


def _power(at: Arithmetic, expression: Power) -> Pair:
    context, base = at.context, pair_of(at.context, expression.base)
    if is_complex(context, expression.exponent):
        exponent = pair_of(context, expression.exponent)
    else:
        term = context.term(expression.exponent)
        node = context.plain(term, expression.exponent.span)
        if not (node.uncertain or node.fault or node.estimate.size > 1):
            return at.power(base, node.estimate.item())
        exponent = at.real(term)
    return at.exp(at.multiplied(exponent, at.ln(base)))


def _by_parts(at: Arithmetic, pairs: list[Pair], formula: Callable[[list[Name]], Expression]) -> Pair:
    """A real formula that is linear in these values, once for each part."""
    names = [Name(f"{number}", at.span) for number in range(len(pairs))]  # no file can have such a name
    re, im = (
        at.context.within({name.name: term for name, term in zip(names, terms)}).term(formula(names))
        for terms in zip(*pairs)
    )
    return at.pair(re.node, im.node, re.unit, re.origin)


def _call(at: Arithmetic, call: Call) -> Pair:
    context, name, arguments = at.context, call.function.name, call.arguments
    if own := context.names.functions.get(fold(name)):
        found = own.value(context, call)
        return found if isinstance(found, Pair) else at.real(found)
    signature = _ARGUMENTS.get(name, "z")
    if len(arguments) != signature.count(",") + 1:
        raise error("formula", call.span, f"`{name}` has the wrong arguments", f"Its form is `{name}({signature})`.")
    if name == "polar":
        return _polar(at, *arguments)
    if name == "where":
        chosen, other = (pair_of(context, each) for each in arguments[1:])
        other = at.converted(other, chosen.re.unit)
        return _by_parts(at, [chosen, other], lambda names: call._replace(arguments=(arguments[0], *names)))
    z = pair_of(context, arguments[0])
    if name in BY_PARTS:
        return _by_parts(at, [z], lambda names: call._replace(arguments=(*names, *arguments[1:])))
    return at.power(z, 0.5) if name == "sqrt" else {"conj": at.conjugate, "exp": at.exp, "ln": at.ln}[name](z)


def _polar(at: Arithmetic, magnitude: Expression, phase: Expression) -> Pair:
    context = at.context
    size, angle = context.term(magnitude), context.term(phase)
    if not size.node.uncertain and (size.node.estimate < 0).any():
        suggestion = "If it is in dB, the magnitude is `10^(x / 20 dB)`."
        raise error("domain", magnitude.span, "a magnitude cannot be negative", suggestion)
    if fullmatch(r"[-+−]?[1-6](?:\.0*)?", typed := phase.span.text):  # larger ones get the doubt of any angle
        propose = replacing(phase.span, {"it is in degrees": f"{typed}°", "it is in radians": f"{typed} rad"})
        message = f"`{typed}` has no unit, so it is taken in radians"
        context.graph.diagnostics.doubt("bare-angle", phase.span, message, "Give the phase its unit.", propose)
    angles.note_angle(context.graph, angle, phase.span, sees_numbers=context.numbers is not None)
    return at.polar(size, context.plain(angle, phase.span))


def _doubt_real_phase(site: Site) -> None:
    (argument,) = site.arguments
    readings = {"it is a real value": f"arg({argument.span.text} + 0j)"}
    if isinstance(argument, Product) and [exponent for exponent, _ in argument.factors] == [1, -1]:
        first, second = (factor.span.text for _, factor in argument.factors)
        readings = {"the angle between two angles is meant": f"arg(polar(1, {first} - {second}))"} | readings
    message = f"`{shortened(argument.span.text)}` is real, so its phase is 0° or 180°"
    suggestion = "An angle becomes a complex value with `polar(1, angle)`."
    site.compiler.graph.diagnostics.doubt("real-phase", site.span, message, suggestion, replacing(site.span, readings))


def real_function(site: Site) -> Term:
    """`abs`, `arg`, `re` and `im`."""
    z, at = pair_of(site.compiler, site.arguments[0], site.bare), Arithmetic(site.compiler, site.span)
    if site.name == "arg" and not is_complex(site.compiler, site.arguments[0]):
        _doubt_real_phase(site)
    if site.name in PARTS:
        return z[PARTS.index(site.name)]
    return at.magnitude(z) if site.name == "abs" else at.phase(z)


def complex_function(site: Site) -> Term:
    """`polar` and `conj`, in the place of a real number."""
    raise not_real(site.span)


def squared_magnitude(context: Context, power: Power) -> Term | None:
    """That of `abs(z)^2`, and None for any other power."""
    match power:
        case Power(Call(Name("abs"), (argument,)), Literal(2.0, _, "")) if "abs" not in context.names.functions:
            if is_complex(context, argument):
                return Arithmetic(context, power.span).squared_magnitude(pair_of(context, argument))
    return None
