"""Edits to a YAML text, by path."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple

from budgetkit.diagnostics import BudgetError, Edit, Source, Span, edited, error
from budgetkit.document.declarations import Shape, step_into
from budgetkit.document.editing.layout import GAP, Entry, Path, Written, past, read_layout
from budgetkit.document.editing.saving import edits_between
from budgetkit.document.editing.splices import Splicer
from budgetkit.document.editing.writing import scalar_text, takes_lines
from budgetkit.document.keys.budget import BUDGET
from budgetkit.document.marks import Kind
from budgetkit.formula.names import fold, keyword


def _shape_at(path: Path) -> Shape | None:
    shape: Shape | None = BUDGET
    for step in path:
        if isinstance(step, str):
            shape = step_into(shape, step)[1]
    return shape


def _spelling(step: str, keys: Collection[str], parent: Path) -> str | None:
    """The key that a step means. `Half-width` is `half_width`, but among the author's names `U` is not `u`."""
    if step in keys:
        return step
    same = keyword if step_into(_shape_at(parent), step)[0] else fold
    return next((key for key in keys if same(key) == same(step)), None)


class _Prepare(Exception):
    """The text must be put in another form that means the same. Then the change is tried again."""

    def __init__(self, edits: list[Edit]) -> None:
        self.edits = edits


class _Reached(NamedTuple):
    """How far a path leads: through `entries` to `value`, with the steps `rest` left over."""

    entries: list[Entry]
    parent: Written
    value: Written
    rest: Path


class YamlText:
    """A YAML text. Each method gives the edits for one change, and leaves every other byte alone.

    A path is a sequence of keys and list indices. The format's words match in any spelling.

    A change reaches only the place that its path names: an alias of the changed value becomes a copy of the old one.
    With `shared`, a change to an anchored value is meant for its aliases too.

    Edits from two calls can be joined if they touch different maps or lists. Otherwise go on from `after(edits)`,
    and get the sum from `edits_between`.
    """

    def __init__(self, source: Source, *, shared: bool = False) -> None:
        self.source = source
        self._shared = shared
        self._root = read_layout(source)
        self._splicer = Splicer(source, self._root)

    def after(self, edits: Iterable[Edit]) -> "YamlText":
        """The text with these edits made."""
        return YamlText(Source(self.source.name, edited(self.source.text, edits)), shared=self._shared)

    def get(self, path: Path = ()) -> Any:
        """The value as dicts, lists and texts. None if it is empty or missing."""
        value = self._written_at(path)
        return None if value is None else value.data()

    def span_of(self, path: Path) -> Span | None:
        """That of the value, if there is one."""
        value = self._written_at(path)
        return None if value is None else Span(self.source, value.start, value.end)

    def path_of(self, span: Span) -> tuple[str | int, ...]:
        """The path of the innermost value around the span. The span of a key gives the path of its value."""
        path: list[str | int] = []
        value = self._root
        while (value.start, value.end) != (span.start, span.end) and not self._is_whole(value, span):
            inside = (pair for pair in enumerate(value.entries) if self._holds(pair[1], span))
            if (found := next(inside, None)) is None:
                break
            at, entry = found
            path.append(entry.name if entry.key else at)
            value = entry.value
        return tuple(path)

    def set(self, path: Path, value: Any, *, short: str | None = None) -> list[Edit]:
        """Replaces a value, or adds its key and any missing parents.

        Where the path meets a short form such as `x: 5 g`, that value moves below the key that it stands for.
        `short` names that key where the format's declarations do not.
        """
        return self._change(lambda text: text._set(path, value, short))

    def update(self, path: Path, keys: Mapping[str, Any], *, short: str | None = None) -> list[Edit]:
        """Sets several keys of one map. None removes a key, if it is there."""
        present = [key for key, value in keys.items() if value is not None and self._has([*path, key])]
        text = self.after(  # in one step, as each step reads the whole text
            self._change(lambda text: [edit for key in present for edit in text._set([*path, key], keys[key], short)])
        )
        for key in sorted((key for key in keys if key not in present), key=lambda key: keys[key] is None):
            value = keys[key]
            if value is not None:
                text = text.after(text.set([*path, key], value, short=short))
            elif text._has([*path, key]):
                text = text.after(text.remove([*path, key]))
        return edits_between(self.source, text.source.text)

    def add(self, path: Path, value: Any, at: int | None = None, *, short: str | None = None) -> list[Edit]:
        """A new item in the list at `path`, last or with the index `at`. A single value there becomes a list."""
        return self._change(lambda text: text._add(path, value, at, short))

    def remove(self, path: Path) -> list[Edit]:
        """Takes out a key or an item, with the comments on its own lines."""
        return self._change(lambda text: text._remove(path))

    def rename(self, path: Path, name: str) -> list[Edit]:
        """Another key for the same value. Formulas that use the old name are not touched."""
        return self._change(lambda text: text._rename(path, name))

    def rename_everywhere(self, old: str, new: str) -> list[Edit]:
        """Another spelling for one of the author's names: in keys, formulas and paths, but not in prose or comments."""
        word = re.compile(rf"(?<![\w']){re.escape(old)}(?![\w'])")

        def edits_in(value: Written, path: Path) -> Iterator[Edit]:
            if not value.entries and not ((shape := _shape_at(path)) and (shape.is_prose or shape.kind is Kind.FILE)):
                found = word.finditer(self.source.text, value.start, value.end)
                yield from (Edit(Span(self.source, *match.span()), new) for match in found)
            for at, entry in enumerate(value.entries):
                yield from edits_in(entry.key, ()) if entry.key else ()
                yield from edits_in(entry.value, [*path, entry.name if entry.key else at])

        return list(dict.fromkeys(edits_in(self._root, ())))

    def move(self, path: Path, to: int) -> list[Edit]:
        """Gives the list item at `path` the index `to`."""
        return self._change(lambda text: text._move(path, to))

    def _change(self, change: Callable[["YamlText"], list[Edit]]) -> list[Edit]:
        text = self
        while True:
            try:
                edits = change(text)
                if quotes := text._quotes_needed(edits):
                    raise _Prepare(quotes)
            except _Prepare as needed:
                text = text.after(text._quotes_needed(needed.edits) or needed.edits)
            else:
                return edits if text is self else edits_between(self.source, edited(text.source.text, edits))

    def _set(self, path: Path, value: Any, short: str | None) -> list[Edit]:
        entries, _, old, rest = self._reach(path, short)
        if not rest:
            if not entries:
                raise self._refusal(old, "the whole file cannot be replaced")
            self._unshare(node for node in old.walk() if node is not old)
            return self._splicer.replace(entries[-1], value)
        if any(isinstance(step, int) for step in rest):
            raise self._missing(old, path)
        for step in reversed(rest):
            value = {step: value}
        return self._extend(entries, old, len(old.entries), value)

    def _add(self, path: Path, value: Any, at: int | None, short: str | None) -> list[Edit]:
        entries, _, items, rest = self._reach(path, short)
        if rest:
            return self._set(path, [value], short)
        if items.kind == "alias":
            raise _Prepare([self._splicer.copy_in(items)])
        if items.kind != "list" and not items.is_null:
            if not entries:
                raise self._refusal(items, "the file is not a list")
            raise _Prepare(self._splicer.wrap(entries[-1], None))
        return self._extend(entries, items, len(items.entries[:at]), [value])

    def _extend(self, entries: list[Entry], parent: Written, at: int, addition: Any) -> list[Edit]:
        if parent.is_block and not entries and isinstance(addition, dict) and any(map(takes_lines, addition.values())):
            return self._splicer.add_section(parent, addition)
        if parent.entries or ("#" in self.source.text[parent.after_anchor : parent.end] and parent.flow):
            return self._splicer.insert(parent, at, addition)
        return self._splicer.replace(entries[-1], addition) if entries else self._splicer.fill_file(parent, addition)

    def _remove(self, path: Path) -> list[Edit]:
        entries, parent, value, _ = self._reach_entry(path)
        self._unshare([*value.walk(), *filter(None, [entries[-1].key])])
        return self._splicer.remove(parent, entries[-1], entries[-2] if len(entries) > 1 else None)

    def _rename(self, path: Path, name: str) -> list[Edit]:
        entries, parent, value, _ = self._reach_entry(path)
        key = entries[-1].key
        if key is None:
            raise self._refusal(value, "an item of a list has no name")
        others = [other for other in parent.keyed if other != entries[-1].name]
        if _spelling(name, others, path[:-1]) is not None:
            raise self._refusal(key, f"`{name}` is there already")
        self._unshare([key])
        edits = [self._splicer.edit(key.start, key.end, scalar_text(name, key.in_brackets))]
        if entries[-1].after_sign == value.start < value.end:  # JSON needs no space there, and YAML does
            edits.append(self._splicer.edit(value.start, value.start, " "))
        return edits

    def _move(self, path: Path, to: int) -> list[Edit]:
        entries, parent, value, _ = self._reach_entry(path)
        order = list(range(len(parent.entries)))
        if parent.kind != "list" or not -len(order) <= to < len(order):
            raise self._refusal(value, f"this cannot become item {to} of a list")
        order.insert(to % len(order), order.pop(parent.entries.index(entries[-1])))
        passed: set[Written] = set()
        inside = set(parent.walk())
        for node in (node for at in order for node in parent.entries[at].value.walk()):
            if node.target in inside and node.target not in passed:  # an alias must follow its anchor
                raise _Prepare([self._splicer.copy_in(node)])
            passed.add(node)
        edits, items = self._splicer.reorder(parent, order), parent.data()
        long_texts = [value for value in self._long_texts if value in inside]
        if long_texts and self.after(edits).get(path[:-1]) != [items[at] for at in order]:  # see `_quotes_needed`
            raise _Prepare([self._splicer.quote(value) for value in long_texts])
        return edits

    def _reach(self, path: Path, short: str | None = None, to_value: bool = True) -> _Reached:
        """Follows a path through values that are written out where they stand, and that nothing else uses."""
        entries: list[Entry] = []
        parent = value = self._root
        for depth, step in enumerate(path):
            declared = _shape_at(path[:depth])
            self._open(value, entries[-1] if entries else None, step, short or (declared.short if declared else ""))
            entry = self._entry(value, path, depth)
            if entry is None:
                return _Reached(entries, parent, value, path[depth:])
            if entry.key and entry.name not in value.own():
                raise _Prepare(self._splicer.insert(value, len(value.entries), {entry.name: entry.value.data()}))
            entries.append(entry)
            parent, value = value, entry.value
        if to_value and not self._shared:
            self._unshare([value])
        return _Reached(entries, parent, value, ())

    def _open(self, value: Written, holder: Entry | None, step: str | int, short: str) -> None:
        """Readies a value for a change to the key or item `step` in it."""
        if value.kind == "alias":
            raise _Prepare([self._splicer.copy_in(value)])
        if isinstance(step, str) and value.kind != "map" and not value.is_null:
            if not short or holder is None:
                raise self._refusal(value, f"this value has no keys, so it cannot have `{step}`")
            raise _Prepare(self._splicer.wrap(holder, short))
        if not self._shared:
            self._unshare([value])
        if value.kind == "map" and value.flow and value.entries and value.entries[0].start == value.start:
            raise _Prepare(self._splicer.bracket(value))

    def _reach_entry(self, path: Path) -> _Reached:
        """`_reach` for an entry that must exist, and that `<<` must not bring back."""
        if not path or not self._has(path):
            raise self._missing(self._root, path)
        reached = self._reach(path, to_value=False)
        parent = reached.parent
        if reached.entries[-1].name in parent.merged():
            own = parent.own()
            copies = {name: entry.value.data() for name, entry in parent.merged().items() if name not in own}
            if copies:
                raise _Prepare(self._splicer.insert(parent, len(parent.entries), copies))
            merge = next(entry for entry in parent.entries if entry.name == "<<")
            self._unshare(merge.value.walk())
            raise _Prepare(self._splicer.remove(parent, merge, None))
        return reached

    def _unshare(self, values: Iterable[Written]) -> None:
        if aliases := [alias for value in values for alias in value.aliases]:
            raise _Prepare([self._splicer.copy_in(alias) for alias in aliases])

    @cached_property
    def _long_texts(self) -> list[Written]:
        return [value for value in self._root.walk() if value.style in ("|", ">")]

    def _quotes_needed(self, edits: list[Edit]) -> list[Edit]:
        """A `|` text takes in the comments and line ends that come to stand below it. Such a one needs quotes first."""
        if not self._long_texts:
            return []
        after = {value.start: value.text for value in self.after(edits)._long_texts}
        changed = []
        for value in self._long_texts:
            growth = sum(len(new) - (span.end - span.start) for span, new in edits if span.end <= value.start)
            is_replaced = any(span.start < value.end <= span.end for span, _ in edits)
            if not is_replaced and after.get(value.start + growth) != value.text:
                changed.append(value)
        return [self._splicer.quote(value) for value in changed]

    def _entry(self, value: Written, path: Path, depth: int) -> Entry | None:
        step, entries = path[depth], value.entries
        if isinstance(step, int):
            return entries[step] if value.kind == "list" and -len(entries) <= step < len(entries) else None
        if value.kind != "map":
            return None
        keyed = value.keyed
        key = _spelling(step, keyed, path[:depth])
        return None if key is None else keyed[key]

    def _written_at(self, path: Path) -> Written | None:
        value = self._root
        for depth in range(len(path)):
            if (entry := self._entry(value.meant, path, depth)) is None:
                return None
            value = entry.value
        return value

    def _has(self, path: Path) -> bool:
        return self._written_at(path) is not None

    def _holds(self, entry: Entry, span: Span) -> bool:
        return entry.start <= span.start <= entry.end and span.end <= past(GAP, self.source.text, entry.end)

    def _is_whole(self, value: Written, span: Span) -> bool:
        """Goes by the start: the reader ends a block with its last value, which for an alias lies further up."""
        if not value.entries or span.start != value.start:
            return False
        key = value.entries[0].key
        return key is None or not key.start < span.end <= key.end

    def _missing(self, near: Written, path: Path) -> BudgetError:
        return self._refusal(near, f"the file has no `{'.'.join(map(str, path))}`")

    def _refusal(self, value: Written, message: str) -> BudgetError:
        return error("shape", Span(self.source, value.start, value.end), message, "Make this change by hand.")
