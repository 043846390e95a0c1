"""The chart below or beside a certificate's table. It draws the table's own columns, under their headings."""

import math
import textwrap
from collections.abc import Sequence
from decimal import Decimal
from functools import partial
from itertools import cycle
from typing import Any, NamedTuple

import numpy as np

from budgetkit.diagnostics import error
from budgetkit.model.particulars import WantedChart
from budgetkit.model.typed import decimal_shift
from budgetkit.reports.blocks import Picture
from budgetkit.reports.certificate.basis import Basis
from budgetkit.reports.certificate.cells import PointColumn
from budgetkit.reports.certificate.points import Points, by_table
from budgetkit.reports.figures.drawing import BLUE, GREEN, GREY, ORANGE, RED, WIDTH, label, legend
from budgetkit.reports.style import Style
from budgetkit.stats.arrays import Array

_HEIGHT = 2.5  # inches
_LINE = 26  # characters that fit along the vertical axis
_MOST_TICKS, _MOST_NARROW_TICKS = 24, 7
_MOST_DOUBLED = 100  # the ratio of the ends of an axis
_COLOURS = (BLUE, ORANGE, GREEN, GREY)


class Chart(NamedTuple):
    against: PointColumn
    curves: Sequence[PointColumn]
    lines: Sequence[PointColumn] = ()
    by: PointColumn | None = None
    is_logarithmic: bool = False


def _checked_chart(parts: Sequence[Points]) -> Chart:
    """Refuses columns that cannot share one pair of axes."""
    wanted = parts[0].wanted.chart
    assert wanted
    headings = [*(wanted.of or _usual_curve(parts)), *wanted.lines]
    named = {*headings, *filter(None, [wanted.by])}
    points = next((each for each in parts if each.axes and named <= {c.heading for c in each.columns}), None)
    curves = [column for column in (points.columns if points else ()) if column.heading in headings]
    if not points or not all(column.results or _has_numbers(column) for column in curves):
        message = "a chart needs columns of numbers that run over the same test points"
        raise error("certificate", wanted.place, message, "Name other columns, or remove the chart.")
    if any(decimal_shift(column.unit, curves[0].unit) is None for column in curves):
        raise error("certificate", wanted.place, "these columns have different units", "Draw one of them.")
    others = [column for column in points.columns if column.heading not in named]
    by = next((column for column in points.columns if column.heading == wanted.by), None)
    return _arranged(wanted, _against(wanted, others), curves, by)


def _arranged(
    wanted: WantedChart, against: PointColumn, curves: Sequence[PointColumn], by: PointColumn | None
) -> Chart:
    """Tells the lines from the marks."""
    if wanted.is_logarithmic and not (_numbers(against.cells) > 0).all():
        message = "a logarithmic axis needs numbers above zero"
        raise error("certificate", wanted.place, message, "Name another column under `against`, or remove the key.")
    lines = [column for column in curves if column.heading in wanted.lines]
    marked = [column for column in curves if column.heading not in wanted.lines]
    if not marked:
        raise error("certificate", wanted.place, "this chart has only `lines`", "Name another column under `of`.")
    return Chart(against, marked, lines, by, wanted.is_logarithmic)


def _usual_curve(parts: Sequence[Points]) -> list[str]:
    """The heading of the last result that has a U, or else of the last column."""
    arrays = [column for points in parts if points.axes for column in points.columns]
    with_u = [column for column in arrays if column.results and not column.results[0].is_figure]
    return [column.heading for column in (with_u or arrays)[-1:]]


def _against(wanted: WantedChart, others: Sequence[PointColumn]) -> PointColumn:
    numbers = [column for column in others if _has_numbers(column) and not column.across]
    chosen = [column for column in others if column.heading == wanted.against] if wanted.against else numbers or others
    if not chosen:
        message = "no column is left for the horizontal axis of this chart"
        raise error("certificate", wanted.place, message, "Name one of the same rows under `against`.")
    is_named_by_text = not wanted.against and others[0].is_axis
    return others[0] if is_named_by_text else chosen[0]


def check_charts(points: Sequence[Points]) -> None:
    for parts in by_table(points):
        if parts[0].wanted.chart:
            _checked_chart(parts)


def has_a_course(parts: Sequence[Points]) -> bool:
    """A job may have a single test point, where its procedure has several. One dot is not worth a chart."""
    curves = _checked_chart(parts).curves
    withheld = sum(bool(result.withheld) for column in curves for result in column.results)
    return sum(len(column.cells) for column in curves) - withheld > 1


def chart_of(basis: Basis, parts: Sequence[Points], style: Style) -> Picture:
    chart = _checked_chart(parts)
    names = style.language.listed(dict.fromkeys(_heading(basis, column, style) for column in chart.curves))
    has_bars = any(each.rounded.plus and not each.withheld for column in chart.curves for each in column.results)
    caption = style.say("certificate.chart_with_bars", names=names) if has_bars else names
    return Picture(caption, partial(_draw, basis, chart, style), _HEIGHT)


def _heading(basis: Basis, column: PointColumn, style: Style) -> str:
    return basis.heading(column._replace(across=""), style)


def _has_numbers(column: PointColumn) -> bool:
    return any(isinstance(cell, Decimal) for cell in column.cells)


def _numbers(cells: Sequence[Decimal | str | None]) -> Array:
    return np.array([float(cell) if isinstance(cell, Decimal) else math.nan for cell in cells])


def _positions(plot: Any, basis: Basis, chart: Chart, style: Style) -> Array:
    """Frequencies are on a logarithmic scale."""
    column = chart.against
    plot.set_xlabel(label(basis.heading(column, style), column.unit.text, 70))
    is_narrow = plot.figure.get_figwidth() < WIDTH
    step = -(-len(column.cells) // (_MOST_NARROW_TICKS if is_narrow else _MOST_TICKS))
    every = slice(step // 2 if is_narrow else 0, None, step)  # the middle of each three third octaves is an octave
    if not _has_numbers(column):
        x = np.arange(len(column.cells), dtype=float)
        plot.set_xticks(x[every], [label(basis.own_text(str(cell), style), width=14) for cell in column.cells[every]])
        return x
    x = _numbers(column.cells)
    is_logarithmic = column.unit.kind == "cycles" and x.min() > 0
    if is_logarithmic:
        plot.set_xscale("log")
        plot.minorticks_off()
    if chart.is_logarithmic and not is_logarithmic:
        _set_logarithmic(plot, x, style)
    elif is_logarithmic or not column.unit.factors:
        plot.set_xticks(x[every], [style.local(f"{cell:f}") for cell in column.cells[every]])
    return x


def _set_logarithmic(plot: Any, x: Array, style: Style) -> None:
    """Marked at each doubling, or at each decade where those would be too many."""
    base = 2.0 if x.max() / x.min() <= _MOST_DOUBLED else 10.0
    powers = range(math.floor(math.log(x.min(), base)), math.ceil(math.log(x.max(), base)) + 1)
    plot.set_xscale("log")
    plot.minorticks_off()
    plot.set_xticks([base**n for n in powers], [style.local(f"{base**n:g}") for n in powers])


def _limits_of(column: PointColumn, first: PointColumn) -> Array | None:
    """The lower and the upper ones, in the unit of the `first` column."""
    found = [(each.conformity.low, each.conformity.high) for each in column.results if each.conformity]
    return np.array(found).T * float(column.unit.scale / first.unit.scale) if found else None


def _draw_limits(plot: Any, basis: Basis, chart: Chart, style: Style, x: Array, is_joined: bool) -> None:
    """Red where they hold for all curves, and else in the colour of their own."""
    order = np.argsort(x, kind="stable")
    limits = [_limits_of(column, chart.curves[0]) for column in chart.curves]
    first_limits = np.zeros(0) if limits[0] is None else limits[0]
    are_shared = all(each is not None and np.array_equal(each, first_limits) for each in limits)
    for column, own, colour in zip(chart.curves, limits[:1] if are_shared else limits, cycle(_COLOURS)):
        name = style.say("certificate.column.limits")
        name = " " + label(name if are_shared else style.labelled(name, basis.heading(column, style)), width=50)
        for side in () if own is None else (side for side in own if np.isfinite(side).all()):
            line = "_--" if is_joined else "_"
            plot.plot(x[order], side[order], line, color=RED if are_shared else colour, linewidth=1, label=name)
            name = "_"


def _series(basis: Basis, chart: Chart, style: Style, x: Array) -> dict[str, Any]:
    """By its name, the rows of each from left to right. Without `by` there is one, which has no name."""
    order = np.argsort(x, kind="stable")
    if not chart.by:
        return {"": order}
    texts = (
        style.local(f"{c:f}") if isinstance(c, Decimal) else basis.own_text(c or "", style) for c in chart.by.cells
    )
    names = np.array([f"{basis.heading(chart.by, style)} {text}" for text in texts])
    return {name: order[names[order] == name] for name in dict.fromkeys(names.tolist())}


def _draw_marks(plot: Any, column: PointColumn, scale: float, x: Array, rows: Any, **look: str) -> None:
    reach = [_numbers([each.rounded.minus, each.rounded.plus]) for each in column.results]
    bars = np.nan_to_num(reach)[rows].T.clip(0) * scale if np.nansum(reach) else None
    plot.errorbar(x[rows], _numbers(column.cells)[rows] * scale, bars, markersize=3.5, linewidth=1, capsize=2.5, **look)


def _draw(basis: Basis, chart: Chart, style: Style, figure: Any) -> None:
    plot, first = figure.add_subplot(), chart.curves[0]
    plot.grid(alpha=0.25)
    x = _positions(plot, basis, chart, style)
    series = _series(basis, chart, style, x)
    is_joined = _has_numbers(chart.against) and all(len(set(x[rows].tolist())) == len(rows) for rows in series.values())
    joint = "-" * (is_joined and not (chart.by and chart.lines))  # two lines in one colour would be confused
    colours, markers = cycle((*_COLOURS, RED) if chart.by else _COLOURS), cycle("os^Dv<")
    for name, rows in series.items():
        own_colour = next(colours) if name else None
        for column in chart.curves:
            heading = basis.heading(column, style)
            text = style.labelled(name, heading) if name and len(chart.curves) > 1 else name or heading
            look = {"fmt": next(markers) + joint, "color": own_colour or next(colours)}
            scale = float(column.unit.scale / first.unit.scale)
            _draw_marks(plot, column, scale, x, rows, label=" " + label(text, width=50), **look)
        for column in chart.lines:
            y = _numbers(column.cells)[rows] * float(column.unit.scale / first.unit.scale)
            text = "_" if name else " " + label(basis.heading(column, style), width=50)
            plot.plot(x[rows], y, color=own_colour or next(colours), linewidth=1, label=text)
    _draw_limits(plot, basis, chart, style, x, is_joined)
    _name_curves(figure, plot, basis, chart, style)


def _name_curves(figure: Any, plot: Any, basis: Basis, chart: Chart, style: Style) -> None:
    """Along the vertical axis, and in a legend where that is not enough."""
    first = chart.curves[0]
    has_one_heading = len({column.heading for column in chart.curves}) == 1
    unit = first.unit.text
    name = label(_heading(basis, first, style), unit, 2 * _LINE) if has_one_heading else label(unit)
    plot.set_ylabel(name if "$" in name else textwrap.fill(name, _LINE, break_long_words=False))  # never in a formula
    if _limits_of(first, first) is not None or len(chart.curves) > 1 or chart.lines or chart.by:
        legend(figure, plot)
