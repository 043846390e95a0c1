"""A budget that is being written, with all that its author has to be told."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from budgetkit.diagnostics import Diagnostic, Place, printable, warning
from budgetkit.formula.numbers import unambiguous, without_noise

_NEEDS_NO_QUOTES = re.compile(r"(?:[\w(°√]|-(?=\w))[\w .()*/^+%°·√‰-]*(?<! )")


class Total(NamedTuple):
    """A figure that the source states itself: "u" or "U", in the unit of the result."""

    key: str
    value: float
    last_digit: float
    place: Place


@dataclass
class Draft:
    budget: dict[str, Any] = field(default_factory=lambda: {"budgetkit": 1})
    remarks: list[Diagnostic] = field(default_factory=list)
    totals: list[Total] = field(default_factory=list)
    is_incomplete: bool = False  # something that counts in the result was left out

    def remark(self, code: str, place: Place, message: str, suggestion: str = "") -> None:
        self.remarks.append(warning(code, place, message, suggestion))

    def leave_out(self, place: Place, what: str, counts: bool = False) -> None:
        self.remark("not-imported", place, f"not carried over: {what}", "Add it by hand." * counts)
        self.is_incomplete |= counts

    def text(self, origin: str) -> str:
        comments = [
            f"Imported from {origin}.",
            *(f"Line {found.line}: {found.message}" for found in self.remarks),
        ]
        return "\n".join([*(f"# {printable(comment)}" for comment in comments), *_lines(self.budget, ""), ""])


def amount(x: float, unit: str = "") -> str:
    return f"{unambiguous(without_noise(x))} {unit}".strip()


def _flow(value: Any) -> str:
    if isinstance(value, Mapping):
        return (
            "{"
            + ", ".join(f"{_flow(key)}: {_flow(item)}" for key, item in value.items() if item not in (None, ""))
            + "}"
        )
    if isinstance(value, list):
        return f"[{', '.join(map(_flow, value))}]"
    text = printable(str(value))
    return text if _NEEDS_NO_QUOTES.fullmatch(text) and text.lower() != "null" else json.dumps(text, ensure_ascii=False)


def _lines(entries: Mapping[str, Any], indent: str) -> Iterator[str]:
    for key, value in entries.items():
        if value in (None, "", []) or (value == {} and not indent):
            continue
        if isinstance(value, Mapping) and value:
            yield from (
                [f"{indent}{_flow(key)}:", *_lines(value, f"{indent}  ")]
                if any(value.values()) or not indent
                else [f"{indent}{_flow(key)}: {{}}"]
            )
        elif isinstance(value, list) and isinstance(value[0], Mapping):
            yield from [f"{indent}{key}:", *(f"{indent}  - {_flow(item)}" for item in value)]
        else:
            yield f"{indent}{_flow(key)}: {_flow(value)}"
