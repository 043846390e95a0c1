"""Nodes to records: each node is checked against its shape, and keeps its position.

An entry with an error is reported and becomes None, so that the rest of the file is still checked.
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from budgetkit.diagnostics import (
    BudgetError,
    DiagnosticLog,
    Proposal,
    Propose,
    already_reported,
    did_you_mean,
    error,
    nearest,
    replacing,
)
from budgetkit.document.nodes import Map, Node, Scalar, Seq, is_null
from budgetkit.document.shapes import DeclaredKey, Shape, Trait, keys_of
from budgetkit.document.yaml_errors import ITEM_TOO_FAR, quoted
from budgetkit.document.yaml_reader import Unreadable
from budgetkit.formula.names import keyword

LOST_SPACE = r"[A-Za-z_]{2,}:[^\s/\\]"  # `value:5`, but not a drive or an address
_MEANT = {
    "inputs": "quantities", "variables": "quantities", "outputs": "results", "formulas": "model",
    "equations": "model", "u": "uncertainty", "std": "standard", "sd": "standard", "sigma": "standard",
    "tolerance": "half_width", "mean": "value", "estimate": "value", "nominal": "value", "df": "dof",
    "degrees_of_freedom": "dof", "coverage_factor": "k", "confidence": "probability", "rho": "r",
    "coefficient": "r", "comment": "description", "note": "description", "name": "title",
    "interval": "limits", "bounds": "limits", "divisor": "k",
}  # fmt: skip


def checked(shape: Shape, node: Node, diagnostics: DiagnosticLog) -> Any:
    """What the node declares, or None once its errors are in `diagnostics`."""
    if isinstance(node, Unreadable) and shape.kind != "anything":
        return None
    try:
        match shape.kind:
            case "anything":
                _check_items(node, diagnostics)
                return node
            case "choice":
                return _check_choice(shape, node, diagnostics)
            case "list":
                return _check_list(shape, node, diagnostics)
            case "named":
                return _check_named(shape, node, diagnostics)
            case "either":
                assert shape.pick
                return checked(shape.forms[shape.pick(node)], node, diagnostics)
            case "record":
                return _check_record(shape, node, diagnostics)
            case _:
                return _check_scalar(shape.is_prose, node, diagnostics)
    except BudgetError as failure:
        diagnostics.add(failure)
        return None


def _refuse_lost_colon(node: Scalar) -> None:
    """YAML takes `value:5` and `y = a * b` for texts, and joins several such lines into one."""
    typed = node.span.source.text[node.span.start : node.span.end]
    if re.match(r"[^\s:]+:\S", node):
        propose = replacing(node, {"with the space": re.sub(r"(?m)^(\s*[^\s:]+:)(?=\S)", r"\1 ", typed)})
        raise error("yaml", node, "a space is missing after the colon", "Write it with the space.", propose)
    if re.match(r"[\w']+\s*=\s*\S", node):
        propose = replacing(node, {"with a colon": re.sub(r"(?m)^(\s*[\w']+) *= *", r"\1: ", typed)})
        raise error("yaml", node, "a name is followed by a colon, not by `=`", "Write it with a colon.", propose)


def _wrong_shape(node: Node, wanted: str) -> BudgetError:
    if isinstance(node, Scalar):
        _refuse_lost_colon(node)
    found = "a list" if isinstance(node, Seq) else "a set of keys" if isinstance(node, Map) else "a single value"
    found = "nothing" if is_null(node) else found
    return error(
        "shape",
        node.span,
        f"{wanted} must stand here, but there is {found}",
        "Check the dashes and the indentation.",
    )


def _check_scalar(is_prose: bool, node: Node, diagnostics: DiagnosticLog) -> Scalar:
    if not isinstance(node, Scalar):
        message = _wrong_shape(node, "a text" if is_prose else "a single value").diagnostics[0].message
        propose = replacing(node.span, {"in quotes": quoted(node.span.text)}) if node.flow else None
        raise error("shape", node.span, message, "Put a text with brackets or `: ` in quotes.", propose)
    if not node.plain:
        return node
    text, end = node.span.source.text, node.span.end
    _check_folded_item(node, is_prose, diagnostics)
    if is_prose:
        if cut := re.match(r" (#\S.*|# ?[0-9].*)", text[end : end + 200].partition("\n")[0]):
            whole = (" " if not node else "") + quoted(f"{node} {cut[1]}")
            propose = replacing(node.span._replace(end=end + cut.end()), {"in quotes": whole})
            message = "`#` starts a comment, and cuts this text short"
            diagnostics.warn("cut-text", node, message, "Put the text in quotes.", propose)
    elif re.fullmatch("[“”„‘«].*[“”’‘»]", node):
        propose = replacing(node, {"with straight quotes": quoted(node[1:-1])})
        raise error("yaml", node, "curly quotes are not quotes here", "Write it with straight quotes.", propose)
    return node


def _check_folded_item(node: Scalar, may_be_meant: bool, diagnostics: DiagnosticLog) -> None:
    """YAML joins a list item that is indented too far to the value above it, as `1 - 2`."""
    source, start, end = node.span
    typed = source.text[start:end]
    if not node.plain or " - " not in node or not (dash := re.search(r"\n\s*- ", typed)):
        return
    above = re.findall(r"(?m)^ *(?=- )", source.text[max(0, start - 2000) : start])
    if may_be_meant and not _is_item(node):
        return
    readings = {"it is a list item": re.sub(r"\n *(?=- )", f"\n{above[-1]}", typed)} if above else {}
    readings["it continues the line above"] = re.sub(r"(\n\s*)- ", r" -\1", typed)
    place = node.span._replace(start=start + dash.end() - 2, end=start + dash.end() - 1)
    message = (
        f"{ITEM_TOO_FAR}, or continues the line above" if above else "this dash can start a list item, or subtract"
    )
    suggestion = "The dashes of one list stand in one column. To continue a line, end the line above with the `-`."
    if not may_be_meant:
        raise error("yaml", place, message, suggestion, replacing(node, readings))
    diagnostics.doubt("yaml", place, message, suggestion, replacing(node, readings))


def _check_items(node: Node, diagnostics: DiagnosticLog) -> None:
    """A value that is left to other code. An item with a name in it can be a formula that goes on below."""
    if isinstance(node, Scalar) and " - " in node and _is_item(node):
        _check_folded_item(node, bool(re.search(r"(?:^|[-+*/] )[^\W\d]", node)), diagnostics)
    for item in node if isinstance(node, Seq) and not node.flow else ():
        _check_items(item, diagnostics)


def _is_item(node: Scalar) -> bool:
    source, start, _ = node.span
    return source.text[max(0, start - 40) : start].rstrip(" ").endswith("-")


def _check_choice(shape: Shape, node: Node, diagnostics: DiagnosticLog) -> Scalar:
    if not isinstance(node, Scalar):
        raise _wrong_shape(node, f"one {shape.noun}")
    spellings = {**{keyword(word): word for word in shape.choices}, **shape.aliases}
    if keyword(node) not in spellings:
        _check_folded_item(node, False, diagnostics)
        meant = spellings.get(nearest(keyword(node), spellings) or "", "")
        propose = replacing(node, {f"it is `{meant}`": meant}) if meant else None
        raise error("unknown-word", node, f"unknown {shape.noun} `{node}`", did_you_mean(meant, shape.choices), propose)
    return Scalar(spellings[keyword(node)], node.span)


def _check_list(shape: Shape, node: Node, diagnostics: DiagnosticLog) -> Seq:
    if not isinstance(node, Seq) and not shape.single:
        raise _wrong_shape(node, "a list")
    items = [checked(shape.parts[0], item, diagnostics) for item in (node if isinstance(node, Seq) else [node])]
    if any(item is None for item in items):
        raise already_reported()
    return Seq(items, node.span)


def _check_named(shape: Shape, node: Node, diagnostics: DiagnosticLog) -> dict[Scalar, Any]:
    if not isinstance(node, Map):
        raise _wrong_shape(node, "lines of the form `name: …`")
    return {name: checked(shape.parts[0], entry, diagnostics) for name, entry in node.items()}


def _check_record(shape: Shape, node: Node, diagnostics: DiagnosticLog) -> Any:
    keys = keys_of(shape.declaration)
    if is_null(node) and shape.may_be_empty:
        return shape.declaration(node.span)
    given, is_sound = _by_standard_name(_long_form(shape, node), keys, diagnostics)
    values = {name: checked(key.shape, given[name], diagnostics) for name, key in keys.items() if name in given}
    if missing := next((key for key in keys.values() if key.required and key.name not in given), None):
        if not is_sound:
            raise already_reported()
        suggestion = missing.description
        raise error("missing", node.span, f"`{missing.name}` is missing here", suggestion)
    broken = [keys[name] for name, value in values.items() if value is None]
    # Without a section of names, each use of one of them would be reported as well.
    if any(key.shape.kind == "named" for key in broken) or (not shape.partial and (broken or not is_sound)):
        raise already_reported()
    return shape.declaration(node.span, **{keys[name].attribute: x for name, x in values.items() if x is not None})


def _long_form(shape: Shape, node: Node) -> Map:
    if isinstance(node, Map):
        return node
    if not shape.short or (isinstance(node, Scalar) and re.match(LOST_SPACE, node)):
        raise _wrong_shape(node, f"keys such as `{next(iter(keys_of(shape.declaration)))}: …`")
    return Map([(Scalar(shape.short, node.span), node)], node.span)


def _by_standard_name(
    node: Map, known: Mapping[str, DeclaredKey], diagnostics: DiagnosticLog
) -> tuple[dict[str, Node], bool]:
    """The values under the standard spellings of their keys, and whether every key was in order."""
    given: dict[str, Node] = {}
    failures = []
    for key, value in node.items():
        word = keyword(key)
        if word not in known:
            meant = "expanded" if key == "U" and "expanded" in known else _MEANT.get(word, "")
            word = meant if meant in known else nearest(word, known) or ""
            failures.append(_unknown_key(key, word, known, node))
            if not word or node.key_for(word):
                continue
        elif word in given:
            failures.append(error("repeated", key, f"`{word}` is given twice", "Remove one."))
        if not is_null(value):
            given[word] = value
        elif not known[word].shape.may_be_empty:
            failures.append(error("empty", key, f"`{key}` is empty", "Fill it in, or remove the key."))
        elif known[word].shape.kind == "text" and value.span.source.text.startswith(" #", value.span.end):
            given[word] = value  # all of the text may have become a comment
    for failure in failures:
        diagnostics.add(failure)
    return given, not failures


def _unknown_key(key: Scalar, meant: str, known: Mapping[str, DeclaredKey], among: Map) -> BudgetError:
    message = f"unknown key `{key}`"
    if match := re.match(r"([^:]+):(\S.*)", key):
        propose = replacing(key, {"with the space": f"{match[1]}: {match[2]}"})
        return error("yaml", key, "a space is missing after the colon", "Write it with the space.", propose)
    for outer in known.values():
        for inner in map(keys_of, outer.shape.records):
            if _inner_word(key) in inner and Trait.OFTEN_OUTDENTED in inner[_inner_word(key)].traits:
                strays = [other for other in among if _inner_word(other) in inner and keyword(other) not in known]
                sizes = [name for name, each in inner.items() if Trait.SIZE in each.traits]
                propose = _moving(strays, outer.name, sizes)
                return error("unknown-key", key, message, f"It belongs under `{outer.name}`.", propose)
    if not meant or among.key_for(meant):
        return error("unknown-key", key, message, f"Check its indentation. {did_you_mean('', known)}")
    return error("unknown-key", key, message, f"Did you mean `{meant}`?", replacing(key, {f"it is `{meant}`": meant}))


def _inner_word(key: Scalar) -> str:
    """The key of a component that this one stands for."""
    return "limits" if _MEANT.get(keyword(key)) == "limits" else keyword(key)


def _moving(strays: Sequence[Scalar], outer: str, sizes: Sequence[str]) -> Propose:
    """Puts the keys under their neighbour `outer`. A bare size that stands there can be of several kinds."""

    def propose() -> Iterator[Proposal]:
        from budgetkit.document.editing import YamlText

        text = YamlText(strays[0].span.source, shared=True)
        parent = text.path_of(strays[0].span)[:-1]
        moved = {_inner_word(key): text.get([*parent, key]) for key in strays}
        there = text.get([*parent, outer])
        readings = {f"under `{outer}`": there or {}} if not isinstance(there, str | list) else {}
        if isinstance(there, str):
            kinds = ["expanded"] if {"k", "probability"} & {*map(keyword, moved)} else ["half_width", "standard"]
            readings = {f"{there} is `{kind}`": {kind: there} for kind in kinds if kind in sizes}
        for title, keys in readings.items():
            yield Proposal(title, text.update(parent, {outer: keys | moved} | dict.fromkeys(map(str, strays))))

    return propose
