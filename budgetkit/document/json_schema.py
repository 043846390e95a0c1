"""The declarations as a JSON Schema that accepts what `shape_checks` accepts.

Standard spellings stand under `properties` and `enum`, which editors complete. Patterns let the others through.
The loader alone refuses one key given twice in two spellings, which JSON Schema cannot express, and slips that show
only in the text, such as curly quotes.
"""

import re
from typing import Any

from budgetkit.document.shape_checks import LOST_SPACE
from budgetkit.document.shapes import DeclaredKey, Record, Shape, keys_of, records_from
from budgetkit.formula.names import keyword

Json = dict[str, Any]
_GAP = r"[\s_-]"


def schema_of(top: Record, title: str) -> Json:
    inner = {each.__name__: _keys(each, _address(each)) for each in records_from(top)[1:]}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": title,
        **_keys(top, "#"),
        "$defs": inner,
    }


def _address(declaration: Record) -> str:
    return f"#/$defs/{declaration.__name__}"


def _any_spelling(*words: str) -> str:
    """The pattern of all that `keyword` takes for one of these words. JSON Schema has no flag to ignore case."""

    def letter(sign: str) -> str:
        return f"{_GAP}+" if sign == "_" else f"[{sign}{sign.upper()}]" if sign.isalpha() else re.escape(sign)

    return f"{_GAP}*(?:{'|'.join(''.join(map(letter, keyword(word))) for word in words)}){_GAP}*$"


def _keys(declaration: Record, address: str) -> Json:
    keys = keys_of(declaration)
    schema: Json = {
        "type": "object",
        "properties": {name: _key(key) for name, key in keys.items()},
        "patternProperties": {
            f"^(?!{name}$){_any_spelling(name)}": {"$ref": f"{address}/properties/{name}"} for name in keys
        },
        "additionalProperties": False,
    }
    required = [_present(name) for name, key in keys.items() if key.required]
    return schema | {"allOf": required} if required else schema


def _present(name: str) -> Json:
    """The first form gives an editor a plain message. The second says "not all keys are other keys"."""
    in_any_spelling = {"not": {"propertyNames": {"not": {"pattern": f"^{_any_spelling(name)}"}}}}
    return {"anyOf": [{"required": [name]}, in_any_spelling]}


def _key(key: DeclaredKey) -> Json:
    value = _value(key.shape, nullable=False)
    if key.shape.may_be_empty:
        value = _any_of(value, {"type": "null"})
    return {"title": key.name, "description": key.description, **value}


def _any_of(*forms: Json) -> Json:
    flat = [inner for form in forms for inner in (form["anyOf"] if list(form) == ["anyOf"] else [form])]
    return {"anyOf": flat} if len(flat) > 1 else flat[0]


def _value(shape: Shape, nullable: bool = True) -> Json:
    """In a list or under a name, nothing is a single value like any other. After a key it is not `nullable`."""
    match shape.kind:
        case "anything":
            excluded = (["object"] if not shape.allows_keys else []) + (["null"] if not nullable else [])
            return {"not": {"type": excluded}} if excluded else {}
        case "choice":
            return _choice(shape)
        case "list":
            array = {"type": "array", "items": _value(shape.parts[0])}
            return _any_of(array, _value(shape.parts[0], nullable)) if shape.single else array
        case "named":
            return {"type": "object", "additionalProperties": _value(shape.parts[0])}
        case "either":
            return _any_of(*(_value(part, nullable) for part in shape.parts))
        case "record":
            return _record(shape, nullable)
    single: Json = {"type": ["string", "number", "boolean"] + ["null"] * nullable}
    return _any_of({"enum": list(shape.examples)}, single) if shape.examples else single


def _choice(shape: Shape) -> Json:
    words = [*shape.choices, *(alias.replace("_", "-") for alias in shape.aliases)]
    # An editor's YAML parser has made a boolean of `true`, and a number of `2`.
    offered = [{"true": True, "false": False}.get(word, int(word) if word.isdecimal() else word) for word in words]
    return _any_of({"enum": offered}, {"type": "string", "pattern": f"^{_any_spelling(*words)}"})


def _record(shape: Shape, nullable: bool) -> Json:
    forms: list[Json] = [{"$ref": _address(shape.declaration)}]
    if shape.short:
        excluded = [{"type": "object"}, {"type": "string", "pattern": f"^{LOST_SPACE}"}]
        forms.append({"allOf": [_key(keys_of(shape.declaration)[shape.short]), {"not": {"anyOf": excluded}}]})
    if shape.may_be_empty and nullable:
        forms.append({"type": "null"})
    return _any_of(*forms)
