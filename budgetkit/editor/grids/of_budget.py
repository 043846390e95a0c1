"""The grids of a budget: its test points, its tables, its calibration lines and its data of quality control."""

from collections.abc import Iterator
from typing import Any

from budgetkit.document import schema
from budgetkit.document.editing import Path, YamlText
from budgetkit.editor.declared import as_map, axes_of, components_of, keys_at, labels_of, long_form
from budgetkit.editor.grids import lists, tables
from budgetkit.editor.grids.grid import Grid, RowAxis
from budgetkit.editor.grids.lists import ListInGrid, list_at
from budgetkit.editor.grids.tables import TextTable

# For each part of `top_down`, the lists that have an item for each run, pair or round.
_OF_QUALITY_CONTROL = {
    "control": ("Control sample", {"readings": "Result of each run"}),
    "duplicates": ("Duplicates", {"first": "First result", "second": "Second result"}),
    "proficiency_tests": (
        "Proficiency tests",
        {
            "measured": "Our result",
            "assigned": "Assigned value",
            "bias": "Bias",
            "reproducibility": "s between the labs",
            "laboratories": "Number of labs",
            "standard": "u of the assigned value",
            "expanded": "U of the assigned value",
        },
    ),
    "reference_materials": ("Reference material", {"readings": "Result of each run"}),
    "recoveries": ("Recoveries", {"values": "Recovery"}),
}
# A size needs its unit in each cell, as it may be a share.
_OWN_UNITS = {"values": "%"} | dict.fromkeys(("laboratories", "bias", "reproducibility", "standard", "expanded"), "")


def _is_a_list(keys: dict[str, Any], key: str) -> bool:
    """A list that has been emptied keeps its column."""
    return key in keys and (isinstance(keys[key], list) or keys[key] in ("", None))


def _unit(keys: dict[str, Any]) -> str:
    return unit if isinstance(unit := keys.get("unit"), str) else ""


def _lists_of(text: YamlText, budget: Any, name: str, axis: str) -> Iterator[ListInGrid]:
    path = ["quantities", name]
    keys = keys_at(text, path)
    if (axes := axes_of(keys))[:1] != [axis] or len(axes) > 2:
        return
    series = labels_of(budget, axes[1]) if axes[1:] else []
    for key in ("value", "readings"):
        if _is_a_list(keys, key) and (series or not axes[1:]):
            own = list_at([*path, key], name, unit=_unit(keys))
            yield own._replace(series=series, repeats=2 if key == "readings" else 0)
    components = [] if axes[1:] else list(components_of(path, keys.get("uncertainty")))
    for place, component in components:
        for size in (size for size in schema.SIZES if size != "readings" and size != "limits"):
            if _is_a_list(component, size):
                part = f", {component['name']}" if component.get("name") and len(components) > 1 else ""
                label = f"{'U' if size == 'expanded' else size} of {name}{part}"
                yield list_at([*place, size], label.replace("_", " "), unit=_unit(keys))


def _of_axes(text: YamlText) -> Iterator[Grid | None]:
    budget = text.get()
    fitted = {as_map(fit).get("along"): name for name, fit in as_map(text.get(["fits"])).items()}
    for axis, stated in as_map(text.get(["axes"])).items():
        keys = keys_at(text, ["axes", axis])
        path = ["axes", axis, "values"] if isinstance(stated, dict) else ["axes", axis]
        own = [each for name in as_map(text.get(["quantities"])) for each in _lists_of(text, budget, name, axis)]
        if _is_a_list(keys, "values") and own:
            labels = list_at(path, axis.replace("_", " "), unit=_unit(keys), is_label=True)
            tab = "Calibration lines" if axis in fitted else "Test points"
            yield lists.grid_of(
                text, [labels, *own], key=axis, title=labels.column.heading, tab=tab, axes={axis: RowAxis(0)}
            )


def _of_tables(text: YamlText) -> Iterator[Grid]:
    for name in as_map(text.get(["tables"])):
        if table := tables.table_in(keys_at(text, ["tables", name]).get("rows")):
            axes = tables.axes_in(text, name, table.cells[0])
            yield tables.grid_at(text, ["tables", name, "rows"], table, key=name, title=name, axes=axes)


def one_or_more(text: YamlText, path: Path) -> list[tuple[Path, dict[str, Any]]]:
    """The path and the keys of each record under a key that takes one or a list."""
    if isinstance(stated := text.get(path), list):
        return [([*path, at], long_form(None, each)) for at, each in enumerate(stated)]
    return [(path, long_form(None, stated))] if isinstance(stated, dict) else []


def _of_quality_control(text: YamlText, name: str) -> Iterator[Grid | None]:
    unit = _unit(keys_at(text, ["quantities", name]))
    for data, _ in one_or_more(text, ["quantities", name, "top_down"]):
        for part, (title, headings) in _OF_QUALITY_CONTROL.items():
            for path, keys in one_or_more(text, [*data, part]):
                own = [
                    list_at([*path, key], heading, unit=_OWN_UNITS.get(key, unit))
                    for key, heading in headings.items()
                    if _is_a_list(keys, key)
                ]
                numbers = "".join(f" {step + 1}" for step in path if isinstance(step, int))
                about = {"key": ".".join(map(str, path)), "title": f"{title} of {name}{numbers}"}
                yield lists.grid_of(text, own, tab="Quality control", **about) if own else None


def grids_of(text: YamlText) -> list[Grid]:
    found = [*_of_axes(text), *_of_tables(text)]
    for name in as_map(text.get(["quantities"])):
        found += _of_quality_control(text, name)
    return list(filter(None, found))


def data_files(text: YamlText) -> dict[str, str]:
    """By the name of its table, each file as the budget names it."""
    named = ((name, keys_at(text, ["tables", name]).get("file")) for name in as_map(text.get(["tables"])))
    return {name: file for name, file in named if isinstance(file, str)}


def grid_of_a_file(content: str, name: str, owner: tuple[YamlText, str] | None) -> Grid | None:
    """`owner` is the budget that reads it, with the name of the table."""
    if not (table := TextTable.of(content)).fits_a_grid:
        return None
    axes = tables.axes_in(*owner, table.cells[0]) if owner else {}
    return tables.grid_of(table, str, 1, key="file", title=name, axes=axes)
