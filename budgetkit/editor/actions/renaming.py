"""A new name, followed through the formulas and the other references.

Formulas are parsed, so that a quantity `m` or `k` can be renamed without touching the unit or the key of that spelling.
"""

import re
from collections.abc import Iterator
from contextlib import suppress

from budgetkit.diagnostics import BudgetError, DiagnosticLog, Edit, Span
from budgetkit.document.declarations import names_with
from budgetkit.document.editing import Path, YamlText
from budgetkit.document.entries import SLOT
from budgetkit.document.keys.budget import BudgetKeys
from budgetkit.document.marks import Kind, Trait
from budgetkit.document.nodes import Map, Node, Scalar, Seq
from budgetkit.document.yaml_reader import read_yaml
from budgetkit.editor.declared import as_map, declaration_at, keys_at, model_of, standard_path
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.values import put, type_into, with_named_results
from budgetkit.formula.fields import Amount, Dialect, read_field
from budgetkit.formula.names import NAME, fold, is_name
from budgetkit.formula.numbers import UNDECIDED
from budgetkit.formula.parser import parse, parse_requirement
from budgetkit.formula.syntax import Expression, free_names

_SECTIONS = names_with(BudgetKeys, Trait.NAMES_START_PATHS)
_START_OF_PATH = re.compile(rf"(?:(?:{'|'.join(_SECTIONS)}|results)\.)?({NAME})(?=$|[.\[])")
_NAME_IN_SLOT = re.compile(rf"(?:\{{|[\[,](?=\s*{NAME}\s*=))\s*({NAME})")
# These name something in another file: a heading, a sheet, a laboratory or an imported result.
_FOREIGN = ("column", "columns", "headings", "sheet", "laboratory", "site", "exclude", "result")


def names_in(text: YamlText) -> set[str]:
    """The names that the budget declares, in their folded spelling."""
    return {fold(name) for section in _SECTIONS for name in as_map(text.get([section]))}


def check_new_name(text: YamlText, name: str) -> None:
    if not is_name(name):
        raise Refusal("A name starts with a letter and has no spaces, such as `m_R` or `air_density`.")
    if fold(name) in names_in(text):
        raise Refusal(f"The name `{name}` is in use.")


def _scalars(node: Node, path: Path = ()) -> Iterator[tuple[Scalar, Path, bool]]:
    """Each text with its path, and whether it is a key."""
    if isinstance(node, Map):
        for key, value in node.items():
            yield key, [*path, key], True
            yield from _scalars(value, [*path, key])
    elif isinstance(node, Seq):
        for at, item in enumerate(node):
            yield from _scalars(item, [*path, at])
    else:
        yield node, path, False


def _key_holds_name(path: Path) -> bool:
    is_listed = len(path) == 2 and path[0] in (*_SECTIONS, "results", "expect", "asks")
    is_in_scenario = len(path) == 3 and path[0] == "scenarios"
    return is_listed or is_in_scenario or path[-2:-1] == ["numbers_in"]


def _is_requirement(path: Path) -> bool:
    return path[:-1] == ["requires"] or (path[0] == "functions" and path[2:-1] == ["requires"])


def _role(path: Path, is_key: bool) -> str:
    """What a text may hold: a "formula", a "path" that starts with a name, or no name at all."""
    if path[0] == "tables" and (path[2:3] in (["rows"], ["table"]) or path[3:4] == ["by"]):
        return ""
    if _is_requirement(path):
        return "formula" if is_key else ""
    if is_key:
        return "path" if _key_holds_name(path) else ""
    if path[0] == "scenarios" and len(path) > 2:  # a new value is of the kind that its last key takes
        last = str(next(step for step in path[::-1] if isinstance(step, str))).rpartition(".")[2]
        return (
            "" if last in ("name", "description", "source", "unit", "group", "distribution", *_FOREIGN) else "formula"
        )
    return _declared_role(path)


def _declared_role(path: Path) -> str:
    while isinstance(path[-1], int):
        path = path[:-1]
    key, shape = declaration_at(path)
    if shape is None or (key and key.name in _FOREIGN):
        return ""
    if shape.holds_formula or shape.short in ("value", "formula"):
        return "formula"
    is_name_alone = path == ["results"] or shape.short in ("name", "of")
    if is_name_alone or any(part.kind is Kind.NAME for part in (shape, *shape.parts)):
        return "path"
    return ""


def _formulas(text: Scalar, path: Path, dialect: Dialect) -> list[Expression]:
    if path[0] in ("requires", "functions"):
        return parse_requirement(text, dialect)
    if path[0] in ("model", "fits"):
        return [parse(text, dialect)]
    found = read_field(text, dialect, size=path[-1] != "value" and len(path) > 2)
    return [] if isinstance(found, Amount) else [found]


def _in_formula(text: Scalar, path: Path, name: str, dialect: Dialect) -> Iterator[Span]:
    if path[0] == "functions" and name in map(fold, re.findall(NAME, str(path[1]).partition("(")[2])):
        return  # an argument hides the name
    with suppress(BudgetError):  # a formula with an error stays as it is
        # Both comparisons of a range have its middle.
        names = {each.span: each for part in _formulas(text, path, dialect) for each in free_names(part)}
        for each in names.values():
            typed = text.span.source.text[each.span.start : each.span.end]
            owner, *members = fold(each.name).split(".")  # as in `ref.deviation`
            words = [*re.finditer(NAME, typed)][-1 - len(members) :]
            if owner == name and words and fold(words[0][0]) == name:
                yield Span(each.span.source, each.span.start + words[0].start(), each.span.start + words[0].end())


def _in_slots(text: Scalar, name: str) -> Iterator[Span]:
    """As in `{E.U}`, and in `{E[point = 2]}`."""
    for slot in SLOT.finditer(text):
        for word in () if slot["doubled"] else _NAME_IN_SLOT.finditer(text, *slot.span()):
            if fold(word[1]) == name:
                yield text.part(*word.span(1))


def _uses(text: YamlText, name: str, dialect: Dialect) -> Iterator[Span]:
    for scalar, written, is_key in _scalars(read_yaml(text.source, DiagnosticLog())):
        if name not in fold(scalar):
            continue
        role = _role(path := standard_path(written), is_key)
        if path[0] in ("document", "statements", "certificate"):
            yield from _in_slots(scalar, name)
        if role == "formula":
            yield from _in_formula(scalar, path, name, dialect)
        elif role and (match := _START_OF_PATH.match(scalar)) and fold(match[1]) == name:
            yield scalar.part(*match.span(1))


def rename(text: YamlText, path: Path, name: str) -> YamlText:
    """Another key for an entry. A budget that runs must still run afterwards."""
    old, name = str(path[-1]), name.strip()
    if name == old:
        return text
    if len(path) != 2 or path[0] not in _SECTIONS:
        text = with_named_results(text, path)
        return text.after(text.rename(path, name))
    check_new_name(text, name)
    model = model_of(text)
    dialect = model.dialect if model else Dialect(UNDECIDED, {}, names_in(text))
    renamed = text.after(Edit(span, name) for span in set(_uses(text, fold(old), dialect)))
    if old in as_map(renamed.get(path[:1])):  # a key that is no name, such as `air density`
        renamed = renamed.after(renamed.rename(path, name))
    if path[0] == "axes" and "table" in (keys := keys_at(text, path)) and "column" not in keys:
        renamed = put(renamed, ["axes", name, "column"], old)
    if model and not model_of(renamed):
        raise Refusal(f"With `{name}` in place of `{old}`, the budget would not run. Choose another name.")
    return renamed


def rename_component(text: YamlText, path: Path, name: str) -> YamlText:
    """Correlations, scenarios, expectations and a procedure's questions follow."""
    old, name = keys_at(text, path).get("name"), name.strip()
    text = type_into(text, [*path, "name"], name)
    if not isinstance(old, str) or not old or not name:
        return text
    reference = re.compile(
        rf"((?:quantities\.)?{re.escape(str(path[1]))}(?:\[.*\])?(?:\.uncertainty)?\.){re.escape(old)}(\..*)?"
    )
    for scalar, written, is_key in list(_scalars(read_yaml(text.source, DiagnosticLog()))):
        if (match := reference.fullmatch(scalar)) and _role(standard_path(written), is_key) == "path":
            new = f"{match[1]}{name}{match[2] or ''}"
            text = text.after(text.rename(written, new) if is_key else text.set(written, new))
    return text
