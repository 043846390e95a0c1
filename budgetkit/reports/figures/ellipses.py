"""The coverage ellipses of a complex result, in the complex plane."""

import cmath
import math
from collections.abc import Sequence
from functools import partial
from typing import Any

import numpy as np

from budgetkit.reports.blocks import Picture
from budgetkit.reports.figures.drawing import BLUE, GREY, label
from budgetkit.reports.style import Style
from budgetkit.results.ellipses import Ellipse

_MOST_DRAWN, _MOST_NAMED = 60, 12


def ellipse_pictures(ellipses: Sequence[Ellipse], style: Style) -> list[Picture]:
    if not any(each.semi_axes[0] > 0 for each in ellipses):
        return []
    name, probability = style.name(ellipses[0].name.partition("[")[0]), style.plain(100 * ellipses[0].probability)
    caption = style.say("complex.picture", name=name, probability=probability)
    return [Picture(caption, partial(_draw, ellipses, name, style))]


def outline_of(ellipse: Ellipse) -> Any:
    """As complex numbers."""
    (longer, shorter), turn = ellipse.semi_axes, np.linspace(0, math.tau, 121)
    direction = cmath.rect(1, math.radians(ellipse.angle))
    return ellipse.centre + direction * (longer * np.cos(turn) + 1j * shorter * np.sin(turn))


def _draw(ellipses: Sequence[Ellipse], name: str, style: Style, figure: Any) -> None:
    plot, centres = figure.add_subplot(), np.array([each.centre for each in ellipses])
    plot.plot(centres.real, centres.imag, color=GREY, linewidth=0.7)
    for each in ellipses[:: -(-len(ellipses) // _MOST_DRAWN)]:
        outline = outline_of(each)
        plot.fill(outline.real, outline.imag, facecolor=(BLUE, 0.15), edgecolor=BLUE, linewidth=1)
        plot.plot(each.centre.real, each.centre.imag, "o", color=BLUE, markersize=3)
        if 1 < len(ellipses) <= _MOST_NAMED:
            text, place = label(each.name.partition("[")[2].rstrip("]")), (each.centre.real, each.centre.imag)
            plot.annotate(text, place, xytext=(6, 6), textcoords="offset points", fontsize="small")
    unit = ellipses[0].parts[0].unit
    plot.set(xlabel=label(f"Re {name}", unit), ylabel=label(f"Im {name}", unit))
    plot.set_aspect("equal", adjustable="datalim")
    plot.margins(0.12)
