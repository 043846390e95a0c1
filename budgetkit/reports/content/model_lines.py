"""The lines of a model, and the exact inputs that they use."""

from collections.abc import Container, Iterator, Sequence

from budgetkit.formula.dates import date_text, is_date
from budgetkit.formula.names import fold
from budgetkit.model.inputs import Input
from budgetkit.model.model import Line, Model, Output
from budgetkit.model.nodes import flat
from budgetkit.model.particulars import NumericalUnits
from budgetkit.reports.blocks import Block, Facts, FormulaLine, Paragraph
from budgetkit.reports.style import Style, joined
from budgetkit.reports.typesetting import unit_text

_MOST_LINES = 40
_MOST_VALUES = 8


def _needed(model: Model, output: Output | None, above: Container[str] = ()) -> set[str]:
    needed, pending = set(), [fold(output.name).partition(".")[0]] if output else list(model.uses)
    while pending:
        if (name := pending.pop()) not in needed and name not in above:
            needed.add(name)
            pending += model.uses.get(name, ())
    return needed


def numerical_values(units: NumericalUnits, style: Style) -> str:
    """The units of a formula that takes plain numbers. It is empty for any other formula."""
    pairs = (style.say("report.in_unit", name=style.name(each), unit=unit_text(unit)) for each, unit in units)
    listed = style.language.listed(pairs)
    return listed and style.say("report.numerical_values", units=listed)


def formulas_by_result(model: Model, style: Style) -> Iterator[Iterator[Block]]:
    """For each output in turn. A long model has each line only once, at the first output that needs it."""
    above, by_name = set[str](), {fold(line.name): at for at, line in enumerate(model.lines)}
    for output in model.outputs:
        needed = _needed(model, output, above)
        if len(model.lines) > _MOST_LINES and not style.full:
            above |= needed
        lines = [model.lines[at] for at in sorted(by_name[name] for name in needed if name in by_name)]
        yield _formulas(model, style, lines, needed, is_whole=style.full)


def formulas(model: Model, style: Style, output: Output | None = None) -> Iterator[Block]:
    """Those that this output needs, or all."""
    needed = _needed(model, output)
    lines = [line for line in model.lines if fold(line.name) in needed]
    return _formulas(model, style, lines, needed, is_whole=style.full or not output)


def _formulas(model: Model, style: Style, own: Sequence[Line], needed: set[str], *, is_whole: bool) -> Iterator[Block]:
    lines = list(own)
    lines += [Line("", fit.equation.span.text, fit.equation) for fit in model.fits if fold(fit.name) in needed]
    shown = lines if is_whole else lines[:_MOST_LINES]
    for line in shown:
        yield FormulaLine(line.name, line.text, line.expression, style.symbols)
        if units := numerical_values(line.numerical_units, style):
            yield Paragraph(units)
    if len(lines) > len(shown):
        yield Paragraph(style.language.counted("report.more_lines", len(lines) - len(shown)))


def _exact_value(quantity: Input, style: Style) -> str:
    values = flat(quantity.node.estimate, quantity.axes)[:, 0]
    least, most = values.min(), values.max()
    shown, unit = (date_text, "") if is_date(quantity.unit) else (style.plain, quantity.unit.text)
    if len(values) > _MOST_VALUES and least < most:
        text = style.say("report.many_values", count=len(values), least=shown(least), most=shown(most))
    elif least < most:
        text = f"[{style.language.clauses(map(shown, values.tolist()))}]"
    else:
        text = shown(least)
    return f"{style.name(quantity.name)} = {joined(text, unit)}"


def exact_inputs(model: Model, output: Output, style: Style) -> Iterator[Facts]:
    """Those that this output needs. They have no row in its table, and a forgotten uncertainty shows here."""
    if exact := [each for each in model.inputs if not each.node.uncertain and fold(each.name) != fold(output.name)]:
        needed = _needed(model, output)
        if values := [
            _exact_value(quantity, style) for quantity in exact if fold(quantity.name).partition(".")[0] in needed
        ]:
            yield Facts([(style.say("report.exact_inputs"), style.language.clauses(values))])
