"""The sheet of a standard's certificate: its number, its dates and its figures."""

from collections.abc import Iterator
from typing import Any

from budgetkit.document import schema
from budgetkit.document.editing import Path, YamlText
from budgetkit.document.entries import standard_key
from budgetkit.document.tables.headings import split_heading
from budgetkit.editor.declared import as_map, axes_of, components_of, keys_at
from budgetkit.editor.grids.tables import table_in
from budgetkit.editor.pasted.table import unit_of, with_unit
from budgetkit.editor.sheets import entries
from budgetkit.editor.sheets.entries import Field
from budgetkit.editor.values import put
from budgetkit.formula.cell_numbers import unit_in
from budgetkit.formula.numbers import digits_in

_NEEDED = ("id", "date", "valid_until", "item", "serial_number")
_LABELS = {"date": "Date of its calibration", "laboratory": "Calibrated by", "amends": "It corrects the certificate"}
_SIZES = {"expanded": "U", "standard": "u", "half_width": "limit ±"}
Figures = frozenset[object]  # the dimensions of a standard's quantities, and the columns of its tables


def kinds_of_figures(text: YamlText) -> Figures:
    quantities = (keys_at(text, ["quantities", name]) for name in as_map(text.get(["quantities"])))
    units = (unit_in(str(keys.get("unit") or unit_of(keys.get("value")))) for keys in quantities)
    tables = (table_in(keys_at(text, ["tables", name]).get("rows")) for name in as_map(text.get(["tables"])))
    columns = (split_heading(heading).name.casefold() for table in tables if table for heading in table.cells[0])
    return frozenset([*(unit.dimension for unit in units if unit), *columns])


def may_stand_for(one: Figures | None, other: Figures | None) -> bool:
    """False only where the figures of both are known, and have nothing in common."""
    return not (one and other) or not one.isdisjoint(other)


def is_a_certificate(text: YamlText) -> bool:
    keys = {standard_key(key) for key in as_map(text.get(["document"]))}
    return "valid_until" in keys and text.get(["asks"]) is None and text.get(["model"]) is None


def entries_of(text: YamlText) -> list[Field]:
    keys = dict.fromkeys([*_NEEDED, "laboratory", "amends", *entries.stated_in(text)])
    fields = entries.fields_of(text, keys, _NEEDED, {})
    return [each | {"label": _LABELS.get(key, each["label"]), "isUsual": True} for key, each in zip(keys, fields)]


def _field(path: Path, label: str, typed: str | None, unit: str) -> Field:
    about = {"path": path, "label": label, "help": "", "unit": unit, "control": "text", "isRequired": True}
    return about | {"text": typed or "", "isStated": bool(typed)}


def with_units_on_sizes(text: YamlText) -> YamlText:
    """A bare size has the unit of its value, and would change with it."""
    for name in as_map(text.get(["quantities"])):
        keys = keys_at(text, path := ["quantities", name])
        unit = "" if keys.get("unit") else unit_of(keys.get("value"))
        for place, component in components_of(path, keys.get("uncertainty")):
            for key in (
                key for key in _SIZES if isinstance(component.get(key), str) and "sensitivity" not in component
            ):
                if (typed := with_unit(component[key], unit)) != component[key] and digits_in(typed) == component[key]:
                    text = put(text, [*place, key], typed)
    return text


def _is_one_number(keys: dict[str, Any], key: str, over: list[str]) -> bool:
    """Over an axis, an empty key is a list that is still to be entered."""
    return key in keys and isinstance(keys[key], str | None) and bool(keys[key] or not over)


def figures_of(text: YamlText) -> Iterator[Field]:
    """Those that are one number each. Lists and tables have their grids."""
    for name in as_map(text.get(["quantities"])):
        keys = keys_at(text, path := ["quantities", name])
        label, unit = f"{keys.get('description') or name}", str(keys.get("unit") or "")
        if _is_one_number(keys, "value", over=axes_of(keys)):
            yield _field([*path, "value"], label[0].upper() + label[1:], keys["value"], unit)
        bare = unit or unit_of(keys.get("value"))
        for place, component in components_of(path, keys.get("uncertainty")):
            part = f" ({component['name']})" if component.get("name") else ""
            for key in (
                key
                for key in (*schema.SIZES, "k")
                if _is_one_number(component, key, over=[] if key == "k" else axes_of(keys))
            ):
                size = _SIZES.get(key, key.replace("_", " "))
                yield _field([*place, key], f"{size} of {label}{part}", component[key], "" if key == "k" else bare)
