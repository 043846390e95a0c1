"""The dependency graph of a model, drawn in columns from its inputs to its results."""

from collections.abc import Iterator
from graphlib import TopologicalSorter
from typing import Any

from budgetkit.formula.names import fold
from budgetkit.graph.model import Model
from budgetkit.reports.blocks import Picture
from budgetkit.reports.drawing import BLUE, GREY, label

_MOST_NAMES = 45
_MOST_COLUMNS = 8


def dependency_picture(model: Model) -> Iterator[Picture]:
    uses = {name: [other for other in used if other in model.uses] for name, used in model.uses.items()}
    depth: dict[str, int] = {}
    for name in TopologicalSorter(uses).static_order():
        depth[name] = 1 + max((depth[other] for other in uses[name]), default=-1)
    columns = [
        [name for name in uses if depth[name] == at]
        for at in range(min(max(depth.values()), _MOST_COLUMNS) + 1)
    ]
    if len(uses) > _MOST_NAMES or not 1 < len(columns) <= _MOST_COLUMNS:
        return
    height: dict[str, float] = {}
    for at, column in enumerate(columns):
        if at:
            column.sort(key=lambda name: sum(height[other] for other in uses[name]) / len(uses[name]))
        # Neighbouring columns are staggered, so that an arrow does not run through a name.
        stagger = 0.18 * (-1) ** at * (0 < at < len(columns) - 1)
        height |= {name: (row + 0.5 + stagger) / len(column) for row, name in enumerate(column)}
    spelt = {
        fold(thing.name): thing.name for things in (model.inputs, model.lines, model.fits) for thing in things
    }
    results = {fold(output.name) for output in model.outputs}

    def draw(figure: Any) -> None:
        plot, boxes = figure.add_subplot(), {}
        plot.set(xlim=(-0.4, len(columns) - 0.6), ylim=(1, 0))
        plot.set_axis_off()
        for name in uses:
            box = {
                "boxstyle": "round,pad=0.3",
                "facecolor": BLUE if name in results else "white",
                "edgecolor": BLUE,
            }
            colour = "white" if name in results else "black"
            text = label(spelt[name], width=90 // len(columns))
            boxes[name] = plot.text(
                depth[name], height[name], text, ha="center", va="center", bbox=box, color=colour, zorder=3
            )
        for name, used in uses.items():
            for other in used:
                arrow = {"arrowstyle": "-|>", "color": GREY, "linewidth": 0.6, "shrinkA": 3, "shrinkB": 3}
                plot.annotate(
                    "",
                    (0, 0.5),
                    (1, 0.5),
                    xycoords=boxes[name],
                    textcoords=boxes[other],
                    arrowprops=arrow,
                    zorder=1,
                )

    yield Picture(
        "What each name is worked out from. Results are filled.", draw, 0.5 + 0.27 * max(map(len, columns))
    )
