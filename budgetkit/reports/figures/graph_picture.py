"""Graphs drawn in columns, such as that of a model from its inputs to its results."""

from collections.abc import Iterator, Mapping, Sequence
from graphlib import TopologicalSorter
from statistics import mean
from typing import Any, NamedTuple

from budgetkit.formula.names import fold
from budgetkit.model.model import Model
from budgetkit.reports.blocks import Picture
from budgetkit.reports.figures.drawing import BLUE, GREY, label
from budgetkit.reports.style import Style

_MOST_NAMES = 45
_MOST_COLUMNS = 8
Spot = tuple[str, int]  # a name in a column: its own, or one that its line passes through


class Box(NamedTuple):
    """How a name is drawn. Each of its `lines` is cut to the width of a column."""

    lines: Sequence[str]
    colour: str = BLUE
    is_filled: bool = False


def _links(uses: Mapping[str, Sequence[str]], depth: Mapping[str, int]) -> dict[Spot, list[Spot]]:
    """A line that skips a column gets a place in it, so that it runs through no name."""
    links = {(name, depth[name]): [(other, depth[name] - 1) for other in used] for name, used in uses.items()}
    for name, used in uses.items():
        for other in used:
            links |= {(other, at): [(other, at - 1)] for at in range(depth[other] + 1, depth[name])}
    return links


def _heights(links: Mapping[Spot, Sequence[Spot]], columns: list[list[Spot]]) -> dict[Spot, float]:
    """Each column is sorted by the mean height of its neighbours, in a few sweeps each way."""
    height = {spot: (row + 0.5) / len(column) for column in columns for row, spot in enumerate(column)}
    users = {spot: [other for other in links if spot in links[other]] for spot in links}
    for neighbours, order in ((links, columns), (users, columns[::-1])) * 2 + ((links, columns),):
        for column in order:
            wanted = {spot: mean(height[other] for other in neighbours[spot] or [spot]) for spot in column}
            column.sort(key=wanted.__getitem__)
            height |= {spot: (row + 0.5) / len(column) for row, spot in enumerate(column)}
    return height


def _depths(uses: Mapping[str, Sequence[str]]) -> dict[str, int]:
    """The column of each name. An input stands beside its first use."""
    depth: dict[str, int] = {}
    for name in TopologicalSorter(uses).static_order():
        depth[name] = 1 + max((depth[other] for other in uses[name]), default=-1)
    for name in (name for name, used in uses.items() if not used):
        depth[name] = min((depth[other] for other in uses if name in uses[other]), default=1) - 1
    return depth


def graph_picture(caption: str, uses: Mapping[str, Sequence[str]], boxes: Mapping[str, Box]) -> Picture:
    """Each name stands to the right of those that it uses, with an arrow from each."""
    depth = _depths(uses)
    count = 1 + max(depth.values())
    links = _links(uses, depth)
    columns = [[spot for spot in links if spot[1] == at] for at in range(count)]
    height = _heights(links, columns)

    def draw(figure: Any) -> None:
        plot, drawn = figure.add_subplot(), {}
        plot.set(xlim=(-0.4, count - 0.6), ylim=(1, 0))
        plot.set_axis_off()
        for name, at in depth.items():
            fill, ink = (boxes[name].colour, "white") if boxes[name].is_filled else ("white", "black")
            box = {"boxstyle": "round,pad=0.3", "facecolor": fill, "edgecolor": boxes[name].colour}
            text = "\n".join(label(line, width=max(8, 80 // count)) for line in boxes[name].lines)
            drawn[name, at] = plot.text(at, height[name, at], text, ha="center", va="center", bbox=box, color=ink)

        def end(spot: Spot, side: int) -> tuple[tuple[float, float], Any]:
            return ((side, 0.5), drawn[spot]) if spot in drawn else ((spot[1], height[spot]), "data")

        for spot, sources in links.items():
            for source in sources:
                (tip, tip_frame), (tail, tail_frame) = end(spot, 0), end(source, 1)
                gaps = {"shrinkA": 3 * (source in drawn), "shrinkB": 3 * (spot in drawn)}
                arrow = {
                    "arrowstyle": "-|>" if spot in drawn else "-",
                    "color": GREY,
                    "linewidth": 0.6,
                    **gaps,
                }
                plot.annotate("", tip, tail, xycoords=tip_frame, textcoords=tail_frame, arrowprops=arrow, zorder=1)

    lines = max(len(box.lines) for box in boxes.values())
    return Picture(caption, draw, 0.4 + (0.13 + 0.14 * lines) * max(map(len, columns)))


def dependency_picture(model: Model, style: Style) -> Iterator[Picture]:
    """Nothing for a model that is too simple or too large to gain by it."""
    uses = {name: [other for other in used if other in model.uses] for name, used in model.uses.items()}
    depth = _depths(uses) if len(uses) <= _MOST_NAMES else {}
    if not 1 <= max(depth.values(), default=0) < _MOST_COLUMNS:
        return
    named = model.inputs, model.lines, model.fits, model.consensus
    spelt = {fold(thing.name): thing.name for things in named for thing in things}
    results = {fold(output.name) for output in model.outputs}
    boxes = {name: Box([style.name(spelt[name])], is_filled=name in results) for name in uses}
    yield graph_picture(style.say("figures.dependencies"), uses, boxes)
