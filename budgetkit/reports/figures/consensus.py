"""The usual picture of a comparison: each result with its bar, over the band of the consensus value."""

from functools import partial
from typing import Any

import numpy as np

from budgetkit.model.consensus import Consensus
from budgetkit.reports.blocks import Picture
from budgetkit.reports.figures.drawing import BLUE, GREEN, GREY, label, legend
from budgetkit.reports.style import Style

_MOST_TICKS, _MOST_LEVEL_TICKS = 40, 12


def consensus_picture(found: Consensus, element: int, name: str, style: Style) -> Picture:
    key = "consensus.picture" if found.members_u[element].any() else "consensus.picture_without_u"
    return Picture(style.say(key, name=name), partial(_draw, found, element, style))


def _draw(found: Consensus, element: int, style: Style, figure: Any) -> None:
    plot, value, reach = figure.add_subplot(), found.value[element], 2 * found.u[element]
    plot.axhspan(value - reach, value + reach, color=GREEN, alpha=0.15, linewidth=0, label=style.say("consensus.band"))
    plot.axhline(value, color=GREEN, linewidth=1)
    for counts, colour, face in ((True, BLUE, BLUE), (False, GREY, "white")):
        if (at := np.flatnonzero(found.is_included == counts)).size:
            bars = 2 * found.members_u[element, at]
            look = {"fmt": "o", "color": colour, "markerfacecolor": face, "markersize": 4, "capsize": 3, "linewidth": 1}
            text = style.say("consensus.counted" if counts else "consensus.not_counted")
            plot.errorbar(at, found.members[element, at], yerr=bars if bars.any() else None, label=text, **look)
    ticks = range(0, found.along.size, -(-found.along.size // _MOST_TICKS))
    texts = [label(found.along.labels[at], width=14) for at in ticks]
    plot.set_xticks(ticks, texts, rotation=90 * (len(ticks) > _MOST_LEVEL_TICKS))
    plot.set(xlabel=label(found.along.name), ylabel=label(style.name(found.of), found.unit.text))
    plot.margins(x=0.06)
    legend(figure, plot)
