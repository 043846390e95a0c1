"""Where each key, value and sign stands in a YAML text. Unlike `nodes`, this keeps aliases and `<<` as written."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, TypeAlias

import yaml

from budgetkit import limits
from budgetkit.caching import cached_property
from budgetkit.diagnostics import Source, Span
from budgetkit.document.yaml_errors import explain
from budgetkit.patterns import regex

Path: TypeAlias = Sequence[str | int]

_LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
GAP = regex(r"(?:\s|#[^\n]*)*")
_PROPERTIES = regex(r"(?:(?:\s|#[^\n]*)*[&!][^\s,\]}]*)*")


@dataclass(eq=False)
class Entry:
    """A key with its value, or an item. `after_sign` is the offset behind its `:` or `-`, if it has one."""

    key: "Written | None"
    value: "Written"
    start: int
    after_sign: int | None

    @property
    def end(self) -> int:
        return self.value.end

    @property
    def name(self) -> str:
        return self.key.meant.text if self.key else ""


@dataclass(eq=False)
class Written:
    """A value as it is written. Its anchor and tag stand between `start` and `after_anchor`."""

    kind: Literal["scalar", "map", "list", "alias"]
    start: int
    after_anchor: int
    end: int
    text: str = ""
    style: str = ""  # of a scalar: a quote, `|` or `>`
    flow: bool = False
    in_brackets: bool = False
    entries: list[Entry] = field(default_factory=list)
    target: "Written | None" = None  # of an alias
    aliases: list["Written"] = field(default_factory=list, repr=False)

    @property
    def meant(self) -> "Written":
        """The value itself, or the one that an alias stands for."""
        return self.target or self

    @property
    def is_null(self) -> bool:
        return self.kind == "scalar" and not self.style and self.text in ("", "~", "null", "Null", "NULL")

    @property
    def is_block(self) -> bool:
        return bool(self.entries) and not self.flow

    def walk(self) -> Iterator["Written"]:
        """This value, and all that is written inside it."""
        yield self
        for entry in self.entries:
            if entry.key:
                yield entry.key
            yield from entry.value.walk()

    def own(self) -> dict[str, Entry]:
        """The entries that are written in this map itself, by their keys."""
        return {entry.name: entry for entry in self.entries if entry.name != "<<"}

    def merged(self) -> dict[str, Entry]:
        """The entries that `<<` copies into this map, also those that it overrides."""
        found: dict[str, Entry] = {}
        for merge in (entry.value.meant for entry in self.entries if entry.name == "<<"):
            for other in [entry.value.meant for entry in merge.entries] if merge.kind == "list" else [merge]:
                found |= {name: entry for name, entry in other.keyed.items() if name not in found}
        return found

    @cached_property
    def keyed(self) -> Mapping[str, Entry]:
        """Every entry that the map has for its reader."""
        own = self.own()
        return own | {name: entry for name, entry in self.merged().items() if name not in own}

    def data(self) -> Any:
        """As dicts, lists, texts and None, with aliases and `<<` expanded."""
        meant = self.meant
        if meant.kind == "map":
            return {name: entry.value.data() for name, entry in meant.keyed.items()}
        if meant.kind == "list":
            return [entry.value.data() for entry in meant.entries]
        return None if meant.is_null else meant.text


def read_layout(source: Source) -> Written:
    """The root of the text's one document. An empty text gives an empty scalar."""
    try:
        return _LayoutReader(source).document()
    except yaml.YAMLError as failure:
        raise explain(failure, source) from None


def past(pattern: re.Pattern[str], text: str, offset: int) -> int:
    """The offset behind what `pattern` matches here."""
    match = pattern.match(text, offset)
    return match.end() if match else offset


class _LayoutReader:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.text = source.text
        self.events = yaml.parse(source.text, _LOADER)
        self.anchors: dict[str, Written] = {}

    def document(self) -> Written:
        roots = [self._value(event, False, 0) for event in self.events if isinstance(event, yaml.NodeEvent)]
        end = roots[0].end if roots else len(self.text)
        return next((root for root in roots if root.end > root.start), Written("scalar", end, end, end))

    def _offset(self, mark: Any) -> int:
        return self.source.offset(mark.line, mark.column)

    def _value(self, event: Any, in_brackets: bool, depth: int) -> Written:
        start, end = self._offset(event.start_mark), self._offset(event.end_mark)
        limits.enforce(depth, limits.NESTING, "levels of nesting", Span(self.source, start, end))
        if isinstance(event, yaml.AliasEvent):
            alias = Written("alias", start, start, end, in_brackets=in_brackets)
            alias.target = self.anchors.get(event.anchor or "")
            if alias.target:
                alias.target.aliases.append(alias)
            return alias
        after_anchor = self._after_anchor(event, start, end)
        value = Written("scalar", start, after_anchor, end, in_brackets=in_brackets)
        if isinstance(event, yaml.ScalarEvent):
            value.text, value.style = event.value, event.style or ""
            if value.style in ("|", ">"):
                value.end = self._end_of_long_text(value)
        else:
            self._fill(value, event, depth)
        if event.anchor:
            self.anchors[event.anchor] = value
        return value

    def _end_of_long_text(self, value: Written) -> int:
        """The parser's end lies behind the empty lines that follow. They belong to the text only with `|+`."""
        written = self.text[value.start : value.end]
        if value.text.endswith("\n\n"):
            return value.start + len(written.rstrip(" ").removesuffix("\n"))
        last = value.start + len(written.rstrip(" \n"))
        return min(value.end, past(re.compile(" *"), self.text, last))

    def _after_anchor(self, event: Any, start: int, end: int) -> int:
        match = _PROPERTIES.match(self.text, start, end) if event.anchor or event.tag else None
        return match.end() if match else start

    def _fill(self, value: Written, opening: Any, depth: int) -> None:
        value.kind = "list" if isinstance(opening, yaml.SequenceStartEvent) else "map"
        value.flow = bool(opening.flow_style)
        done = value.after_anchor
        while not isinstance(event := next(self.events), yaml.CollectionEndEvent):
            first = self._value(event, value.flow, depth + 1)
            if value.kind == "map":
                entry = self._pair(first, self._value(next(self.events), value.flow, depth + 1), done)
            elif value.flow:
                entry = Entry(None, first, first.start, None)
            else:
                dash = past(GAP, self.text, done)
                entry = Entry(None, first, dash, dash + 1)
            if entry.value.start == entry.value.end:  # the two parsers place an empty value differently
                entry.value.start = entry.value.after_anchor = entry.value.end = entry.after_sign or first.end
            value.entries.append(entry)
            done = entry.end
        closing = self._offset(event.start_mark), self._offset(event.end_mark)
        value.end = closing[1] if value.flow and closing[1] > closing[0] else done

    def _pair(self, key: Written, value: Written, done: int) -> Entry:
        colon, mark = past(GAP, self.text, key.end), past(GAP, self.text, done)
        start = mark if mark < key.start and self.text[mark] == "?" else key.start
        return Entry(key, value, start, colon + 1 if self.text.startswith(":", colon) else None)
