"""What a section has built under the declared names gets names of its own: `error` becomes `error_DCV`."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from budgetkit.build.dividing.division import Division
from budgetkit.build.dividing.scopes import SectionScope
from budgetkit.build.scope import Divided
from budgetkit.formula.names import NAME, fold
from budgetkit.formula.syntax import Call, InUnits, Name
from budgetkit.model.inputs import StatedCorrelation
from budgetkit.model.model import Line, Output, OwnReference
from budgetkit.model.sections import Section, Sections


def named_sections(division: Divided, outputs: Sequence[Output]) -> Sections:
    """Renames the quantities and the results. `outputs` has the copies of each result in the order of the sections."""
    assert isinstance(division, Division)
    declared = [name for key, name in division.shared.spellings.items() if key in division.names]
    sections = []
    for scope in division.scopes:
        copies = {str(name): scope.own_name(name) for name in declared}
        for name, copy in copies.items():
            for quantity in scope.inputs_of(fold(name)):
                quantity.name = ".".join([copy, *quantity.name.split(".")[1:]])
        sections.append(Section(scope.label, scope.axis(division.axis_name), copies))
        _join_records(scope, sections[-1])
    copied = [output for output in outputs if fold(output.name) in division.names]
    for at, output in enumerate(copied):
        _rename(output, sections[at % len(sections)])
    return Sections(sections)


def _join_records(scope: SectionScope, section: Section) -> None:
    """What a report shows of its data and its correlations."""
    own, shared = scope.data, scope.shared.data
    shared.series += [each._replace(name=_in_path(each.name, section)) for each in own.series]
    shared.top_down += [each._replace(quantity=section.name_of(each.quantity)) for each in own.top_down]
    for block in scope.graph.blocks:
        quantity = block.components[0].quantity
        if quantity.file == scope.document.path and quantity.name in section.copies.values():
            block.stated = [_correlation_in(section, each) for each in block.stated]


def _correlation_in(section: Section, stated: StatedCorrelation) -> StatedCorrelation:
    inputs = [_in_path(name, section) for name in stated.inputs]
    return stated._replace(inputs=inputs, along=[*map(section.name_of, stated.along)])


def _in_path(path: str, section: Section) -> str:
    """Such as `x.drift` or `x[2]`."""
    return re.sub(f"^{NAME}", lambda found: section.name_of(found[0]), path)


def _rename(output: Output, section: Section) -> None:
    output.name = section.name_of(output.name)
    if output.with_uncertainty:
        _rename(output.with_uncertainty, section)
    output.plot_with = [fold(section.name_of(other)) for other in output.plot_with]
    if output.capability:
        output.capability = output.capability._replace(against=section.name_of(output.capability.against))
    if isinstance(reference := output.reference, OwnReference):
        for side in (reference.aligned, reference.difference):
            side.name = _in_text(side.name, section)
        result = fold(section.name_of(reference.result))
        output.reference = reference._replace(name=reference.aligned.name, result=result)


def _in_text(formula: str, section: Section) -> str:
    return re.sub(rf"(?<![\w.]){NAME}(?![\w(])", lambda found: section.name_of(found[0]), formula)


def _in_expression(part: Any, section: Section) -> Any:
    """Each part keeps its place in the file."""
    if isinstance(part, Name):
        return part._replace(name=section.name_of(part.name))
    if isinstance(part, Call):
        return part._replace(arguments=_in_expression(part.arguments, section))
    if not isinstance(part, tuple) or isinstance(part, InUnits):
        return part
    parts = [_in_expression(each, section) for each in part]
    return tuple(parts) if type(part) is tuple else type(part)(*parts)


def copied_lines(lines: Iterable[Line], sections: Sections) -> list[Line]:
    copied = []
    for line in lines:
        copies = sections.copies_of(line.name)
        copied += [_line_in(section, line) for section, _ in copies] or [line]
    return copied


def _line_in(section: Section, line: Line) -> Line:
    units = [(section.name_of(name), unit) for name, unit in line.numerical_units]
    text, expression = _in_text(line.text, section), _in_expression(line.expression, section)
    return Line(section.name_of(line.name), text, expression, units)


def copied_uses(uses: Mapping[str, list[str]], sections: Sections) -> dict[str, list[str]]:
    copied = {}
    for name, used in uses.items():
        copies = sections.copies_of(name)
        for section, copy in copies:
            copied[fold(copy)] = [fold(section.name_of(other)) for other in used]
        if not copies:
            copied[name] = used
    return copied
