"""Setting and removing values, with the least change to the text."""

import re
from typing import Any

from budgetkit.document.editing import Path, YamlText
from budgetkit.document.marks import Kind, Trait
from budgetkit.editor.declared import as_map, declaration_at, field_value, keys_at, results_by_name, short_key
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.translations import bound_to_the_old_text
from budgetkit.formula.names import fold


def _short_at(text: YamlText, path: Path) -> str:
    return short_key(declaration_at(path)[1], text.get(path))


def _as_written(text: YamlText, path: Path) -> Path:
    """Without a last key that a short form leaves out."""
    return path[:-1] if _short_at(text, path[:-1]) == path[-1] else path


def with_named_results(text: YamlText, path: Path) -> YamlText:
    """One result can have options only where all are keys. Those that were reported stay so."""
    if len(path) < 2 or path[0] != "results" or isinstance(text.get(["results"]), dict):
        return text
    return text.after(text.set(["results"], {name: {} for name in results_by_name(text)}))


def spelt_out(text: YamlText, path: Path) -> YamlText:
    """With the short form at this path turned into the key that it stands for."""
    if not (short := _short_at(text, path)):
        return text
    if isinstance(value := text.get(path), dict):
        return text.after(text.set(path, {short: value}))
    return text.after(text.set([*path, short], value, short=short))


def _replaced(text: YamlText, path: Path, value: Any) -> YamlText:
    """A list keeps its layout and its comments where one item is changed, added or taken out."""
    old = text.get(path)
    if old == value:
        return text
    if isinstance(old, list) and isinstance(value, list) and old and value:
        at = next((at for at, pair in enumerate(zip(old, value)) if pair[0] != pair[1]), min(len(old), len(value)))
        if len(old) == len(value) and old[at + 1 :] == value[at + 1 :]:
            return _replaced(text, [*path, at], value[at])
        if old[at:] == value[at + 1 :] and len(value) > len(old):
            return text.after(text.add(path, value[at], at))
        if old[at + 1 :] == value[at:]:
            return text.after(text.remove([*path, at]))
    return text.after(text.set(path, value))


def put(text: YamlText, path: Path, value: Any) -> YamlText:
    """Sets a value. A short form stays short where it can."""
    text = with_named_results(text, path)
    path = path if isinstance(value, dict) else _as_written(text, path)
    for depth in range(1, len(path)):
        if isinstance(path[depth], str):
            text = spelt_out(text, path[:depth])
    return _replaced(text, path, value)


def remove(text: YamlText, path: Path) -> YamlText:
    """Takes out a key or an item, and then each of the format's own keys that this leaves empty."""
    text = with_named_results(text, path)
    while len(path) > 1 and len(text.get(path[:-1]) or ()) == 1 and declaration_at(path[:-1])[0]:
        path = path[:-1]
    return text.after(text.remove(path))


def _answer(typed: str) -> Any:
    """A list has `;` between its items, or brackets around them as the procedure's own words may show it."""
    typed = typed.strip()
    is_in_brackets = typed.startswith("[") and typed.endswith("]")
    if not is_in_brackets and not re.search(r"[;|]|\w, ", typed):
        return typed
    rows = [re.split(r";|,(?= )", row) for row in (typed[1:-1] if is_in_brackets else typed).split("|") if row.strip()]
    items = [[item.strip() for item in row if item.strip()] for row in rows]
    return items if "|" in typed else typed if "(" in typed and ";" not in typed else next(iter(items), "")


def type_into(text: YamlText, path: Path, typed: str, keep: bool = False) -> YamlText:
    """What stands in a field. An empty field removes its key, unless it is a size or the page asks to `keep` it."""
    key, shape = declaration_at(path)
    text = bound_to_the_old_text(text, path, typed)
    written = _as_written(text, path)
    old = text.get(written)
    if value := _answer(typed) if path[0] == "given" else field_value(typed, shape, old):
        rivals = [rival for rival in key.rivals if rival in keys_at(text, path[:-1])] if key else []
        text = put(text, path, value)
        for rival in rivals:
            text = remove(text, [*path[:-1], rival])
        return text
    if old is None:
        return text
    if keep or written != path or (key and Trait.SIZE in key.traits):
        return put(text, path, "")
    return remove(text, path)


def append(text: YamlText, path: Path, value: Any) -> YamlText:
    """A new last item of a list."""
    text = with_named_results(text, path)
    return text.after(text.add(path, value))


def add_entry(text: YamlText, path: Path, name: str) -> YamlText:
    """A new name with nothing in it yet, or a function with its formula."""
    name, _, formula = name.partition("=") if list(path) == ["functions"] else (name, "", "")
    entry = [*path, name := name.strip()]
    if not name:
        raise Refusal("Type a name first.")
    text = with_named_results(text, entry)
    if fold(name) in map(fold, as_map(text.get(path))):
        raise Refusal(f"`{name}` is there already.")
    if formula.strip():
        return put(text, entry, formula.strip())
    shape = declaration_at(entry)[1]
    return put(text, entry, {} if shape and (shape.declaration or shape.kind is Kind.NAMED) else "")
