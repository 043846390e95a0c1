"""What belongs to both parts of a complex result: their correlation, and the ellipse."""

import math
from collections.abc import Iterator, Mapping, Sequence

from budgetkit.model.nodes import labels_at
from budgetkit.reports.blocks import Block, Heading, TextTable
from budgetkit.reports.style import Style, joined
from budgetkit.results.ellipses import Ellipse, ellipses
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result

_MOST_ROWS = 40


def complex_sections(evaluation: Evaluation, style: Style, *, has_pictures: bool = False) -> Iterator[Block]:
    for group in ellipses(evaluation):
        if not any(each.semi_axes[0] > 0 or math.isfinite(each.correlation) for each in group):
            continue
        yield Heading(style.say("complex.heading", name=style.name(group[0].name.partition("[")[0])))
        if has_pictures:
            from budgetkit.reports.figures.ellipses import ellipse_pictures

            yield from ellipse_pictures(group, style)
        if style.full or len(group) <= _MOST_ROWS:
            yield _table(group, style)


def _row(found: Ellipse, style: Style) -> list[str]:
    unit = found.parts[0].output.unit
    r = style.fixed(found.correlation, 3) if math.isfinite(found.correlation) else ""
    if not found.semi_axes[0] > 0:
        return [style.name(found.name), r, "", "", "", "", ""]
    dof = style.fixed(found.dof, 1) if math.isfinite(found.dof) else "∞"
    sizes = (style.size(each, unit, 3) for each in found.semi_axes)
    return [style.name(found.name), r, dof, style.fixed(found.k), *sizes, f"{style.fixed(found.angle, 1)}°"]


def _table(group: Sequence[Ellipse], style: Style) -> TextTable:
    say = style.say
    caption = say("complex.table", probability=style.plain(100 * group[0].probability))
    headings = "", "r", "ν", "k", say("complex.longer"), say("complex.shorter"), say("complex.angle")
    return TextTable(caption, headings, "lrrrrrr", [_row(each, style) for each in group]).without_empty_columns()


def _point_of(result: Result, style: Style) -> str:
    axes = result.output.axes
    texts = []
    for axis, label in zip(axes, labels_at(axes, result.element)):
        is_bare_number = axis.numbers is not None and label[-1].isdigit()
        texts.append(joined(style.local(label), axis.unit.text) if is_bare_number else label)
    return " / ".join(texts)


def correlation_lines(evaluation: Evaluation, headings: Mapping[str, str], style: Style) -> Iterator[str]:
    """For a certificate, whose results have these `headings`. Points with the same r stand together."""
    for group in ellipses(evaluation):
        stated = [each for each in group if {part.name for part in each.parts} <= headings.keys()]
        by_r: dict[str, list[str]] = {}
        for found in (each for each in stated if math.isfinite(each.correlation)):
            by_r.setdefault(style.fixed(found.correlation), []).append(_point_of(found.parts[0], style))
        if by_r:
            first, second = (headings[part.name] for part in stated[0].parts)
            at_points = (style.say("complex.at", r=r, points=style.language.listed(at)) for r, at in by_r.items())
            r = next(iter(by_r)) if len(by_r) == 1 else "; ".join(at_points)
            yield style.say("complex.certificate", r=r, first=first, second=second)
