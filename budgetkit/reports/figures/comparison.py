"""The differences of a result from its reference, each with its expanded uncertainty."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np

from budgetkit.model.nodes import labels_at
from budgetkit.reports.blocks import Picture
from budgetkit.reports.figures.curves import MOST_POINTS
from budgetkit.reports.figures.drawing import BLUE, GREY, RED, label, legend
from budgetkit.reports.style import Style, ratio, size_unit
from budgetkit.results.result import Result

_MOST_TICKS, _MOST_LEVEL_TICKS = 30, 12


def comparison_pictures(results: Sequence[Result], style: Style) -> Iterator[Picture]:
    """For the elements of one result. A bar that crosses zero has |En| ≤ 1, or |z| ≤ 2 where there is only z."""
    if results[0].comparison and len(results) <= MOST_POINTS:
        is_by_z = all(each.comparison.has_only_z for each in results if each.comparison)
        key = "comparison.z_picture" if is_by_z else "comparison.picture"
        caption = style.say(key, name=style.name(results[0].output.name))
        yield Picture(caption, partial(_draw, results, is_by_z, style), 2.4 if results[0].output.axes else 1.2)


def _draw(results: Sequence[Result], is_by_z: bool, style: Style, figure: Any) -> None:
    plot, output = figure.add_subplot(), results[0].output
    found = [each.comparison for each in results if each.comparison]
    score, limit = ("z", 2) if is_by_z else ("En", 1)
    halves = [(2 * each.sigma_pt,) * 2 if is_by_z else (each.minus, each.plus) for each in found]
    sizes = np.nan_to_num([(each.difference.value, *own) for each, own in zip(found, halves)])
    is_beyond = np.array([not each.is_z_acceptable if is_by_z else each.agrees is False for each in found])
    shown = size_unit(output.unit, float(np.abs(sizes).max()))
    sizes = sizes.T * ratio(output.unit, shown)
    differences, bars = sizes[0], sizes[1:].clip(0)
    name = label(style.say("comparison.axis", name=style.name(output.name)), shown.text)
    (plot.axhline if output.axes else plot.axvline)(0, color=GREY, linewidth=1, label=style.say("comparison.reference"))
    for fails, colour, marker, sign in ((False, BLUE, "o", "≤"), (True, RED, "s", ">")):
        at, text = np.flatnonzero(is_beyond == fails), f"|{score}| {sign} {limit}"
        look = {"fmt": marker, "color": colour, "markersize": 4, "capsize": 3, "linewidth": 1, "label": text}
        if at.size and output.axes:
            plot.errorbar(at, differences[at], yerr=bars[:, at], **look)
        elif at.size:
            plot.errorbar(differences, at, xerr=bars, **look)
    if output.axes:
        ticks = range(0, len(found), -(-len(found) // _MOST_TICKS))
        texts = [label(style.local("; ".join(labels_at(output.axes, at))), width=14) for at in ticks]
        plot.set_xticks(ticks, texts, rotation=90 * (len(ticks) > _MOST_LEVEL_TICKS))
        plot.set(xlabel="; ".join(label(axis.name, axis.unit.text) for axis in output.axes), ylabel=name)
    else:
        plot.set(xlabel=name, yticks=[])
        plot.spines["left"].set_visible(False)
    plot.margins(x=0.06)
    legend(figure, plot)
