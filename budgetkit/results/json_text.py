"""Records to JSON text: piece by piece, or through one template for all cases of a batch."""

import json
import math
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

# All ASCII, so that the text survives any code page.
compact = json.JSONEncoder(allow_nan=False, check_circular=False).encode


class Pairs:
    """An object whose entries are made one at a time."""

    def __init__(self, pairs: Iterator[tuple[str, Any]]) -> None:
        self._pairs = pairs

    def items(self) -> Iterator[tuple[str, Any]]:
        return self._pairs


class Column:
    """A number for each case."""

    def __init__(self, numbers: list[float]) -> None:
        self.numbers = numbers


def whole(record: Any) -> Any:
    """The record with all of its iterators read."""
    if isinstance(record, dict | Pairs):
        return {key: whole(value) for key, value in record.items()}
    return list(record) if isinstance(record, Iterator) else record


def pieces(record: Any, indent: str = "") -> Iterator[str]:
    """Indented, with one line for each item of a long list."""
    inner, separator = f"\n{indent}  ", ""
    if isinstance(record, Pairs) or (isinstance(record, dict) and 0 < len(record) < 200):
        yield "{"
        for key, value in record.items():
            yield f"{separator}{inner}{compact(key)}: "
            yield from pieces(value, inner[1:])
            separator = ","
        yield f"\n{indent}}}"
    elif isinstance(record, Iterator) or (
        isinstance(record, list) and record and isinstance(record[0], dict)
    ):
        yield "["
        items = iter(record)
        while some := list(islice(items, 1000)):
            yield separator + inner + f",{inner}".join(map(compact, some))
            separator = ","
        yield f"\n{indent}]" if separator else "]"
    else:
        yield compact(record)


def filled(record: Any, cases: int) -> list[str]:
    """The text of a record that has columns in it, for each case."""
    columns: list[list[str]] = []

    def hole(column: Column) -> Any:
        numbers = column.numbers
        if numbers.count(numbers[0]) == cases:
            return numbers[0] if math.isfinite(numbers[0]) else None
        columns.append([repr(x) if math.isfinite(x) else "null" for x in numbers])
        return math.nan

    text = json.dumps(whole(record), default=hole).replace("%", "%%")
    template = re.sub(r'"(?:[^"\\]|\\.)*"|NaN', lambda match: "%s" if match[0] == "NaN" else match[0], text)
    return [template % numbers for numbers in zip(*columns)] if columns else [text.replace("%%", "%")] * cases
