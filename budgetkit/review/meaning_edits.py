"""The edits between two versions of a budget, by their meaning and not by their text."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from budgetkit.build.assembly import LoadedBudget
from budgetkit.formula.names import fold
from budgetkit.model.nodes import labels_at
from budgetkit.model.sections import Sections
from budgetkit.review.facts import BudgetFacts, Meaning, WrittenFact, same
from budgetkit.review.written import Key

_MOST_ROUNDS, _MOST_RENAMED = 20, 200
_AREAS = {
    "value": "input",
    "component": "input",
    "import": "input",
    "axis": "input",
    "study": "input",
    "table": "input",
    "fit": "model",
    "consensus": "model",
    "function": "model",
    "result": "setting",
}


class MeaningEdit(NamedTuple):
    """`action` is "added", "removed", "renamed" or "changed". `key` is that of the fact that it bears on."""

    action: str
    area: str
    name: str
    before: str
    after: str
    key: Key = ()


def _label(key: Key) -> str:
    if key[0] == "component":
        return f"{key[1]}.{key[2]}" if key[2] else f"uncertainty of {key[1]}"
    if key[0] == "result":
        return f"{key[2]} of {key[1]}" if len(key) > 2 else f"result {key[1]}"
    if key[0] in ("value", "model", "import", "setting", "correlation"):
        return " and ".join(key[1:])
    return f"{key[0]} {key[1]}"


def _contents_by_name(facts: Mapping[Key, Meaning]) -> dict[str, list[object]]:
    named: dict[str, list[object]] = {}
    for key, fact in sorted(facts.items(), key=lambda item: (item[0][0], item[0][2:])):
        if key[0] in ("value", "import", "component", "model"):
            named.setdefault(key[1], []).append((key[0], key[2:], fact.content))
        if key[0] == "component":
            named[f"{key[1]}.{key[2]}"] = [key[1], fact.content]
    return named


def renames(old: LoadedBudget, new: BudgetFacts) -> dict[str, str]:
    """What is gone under one name and there under another, with nothing else changed."""
    renamed: dict[str, str] = {}
    after = _contents_by_name(new.facts)
    for _ in range(_MOST_ROUNDS):  # one new name can make the formulas that use it alike
        before, count = _contents_by_name(BudgetFacts(old, renamed).facts), len(renamed)
        come = [name for name in after if name not in before][:_MOST_RENAMED]
        gone = [name for name in before if name not in after][:_MOST_RENAMED]
        for name in gone:
            match = next((other for other in come if same(before[name], after[other])), None)
            if match and not name.endswith(".") and not match.endswith("."):
                head, dot, rest = name.partition(".")
                first_head = next((first for first, latest in renamed.items() if latest == head), head)
                renamed[first_head + dot + rest] = match
                come.remove(match)
        renamed |= _following_in_sections(old.model.sections, renamed)
        if len(renamed) == count:
            break
    return renamed


def _following_in_sections(sections: Sections, renamed: Mapping[str, str]) -> dict[str, str]:
    """A name and its copies are renamed together. Lines are compared by the first, and quantities by the others."""
    found = {}
    for section in sections:
        for name, copy in ((fold(name), fold(copy)) for name, copy in section.copies.items()):
            suffix = copy.removeprefix(name)
            if name in renamed:
                found[copy] = renamed[name] + suffix
            elif renamed.get(copy, "").endswith(suffix):
                found[name] = renamed[copy].removesuffix(suffix)
    return found


def _shown(before: Meaning, after: Meaning) -> tuple[str, str]:
    """Of two arrays, the elements that differ."""
    if not (before.values and after.values and before.values[1] and before.values[0].shape == after.values[0].shape):
        return before.text, after.text + (" (in its details)" if before.text == after.text else "")
    (old, _, old_unit), (new, axes, unit) = before.values, after.values
    changed = np.flatnonzero(~np.isclose(old * float(old_unit.scale / unit.scale), new, rtol=1e-14, atol=0)).tolist()
    more = f" and {len(changed) - 3} more" if len(changed) > 3 else ""
    first, second = (
        "; ".join(f"[{','.join(labels_at(axes, at))}] {values[at]:.12g} {own.text}".strip() for at in changed[:3])
        + more
        for values, own in ((old, old_unit), (new, unit))
    )
    return first or before.text, second or after.text


def _edits(before: Mapping[Key, Meaning], after: Mapping[Key, Meaning]) -> Iterator[MeaningEdit]:
    for key in {**before, **after}:
        old, new, area = before.get(key), after.get(key), _AREAS.get(key[0], key[0])
        if key[0] == "result" and len(key) > 2 and not (key[:2] in before and key[:2] in after):
            continue
        if old and new and not same(old.content, new.content):
            yield MeaningEdit("changed", area, _label(key), *_shown(old, new), key)
        elif not (old and new):
            was, now = (fact.text if fact else "" for fact in (old, new))
            yield MeaningEdit(_action(old, new), area, _label(key), was, now, key)


def _follows(before: Meaning | None, after: Meaning | None) -> bool:
    """Such as a size of 1 %, when the value changes."""
    return bool(before and after and before.recipe and before.recipe == after.recipe)


def differences(before: BudgetFacts, after: BudgetFacts) -> tuple[list[MeaningEdit], list[MeaningEdit]]:
    """The edits, and the changes of texts. An edit that only follows from another is left out."""
    edits = list(_edits(before.facts, after.facts))
    written = list(_written_edits(before, after))
    edits += [edit for edit in written if edit.area != "text"]
    direct = [
        edit for edit in edits if edit in written or not _follows(before.facts.get(edit.key), after.facts.get(edit.key))
    ]
    notes = [edit for edit in written if edit.area == "text"] + list(_text_edits(before.notes, after.notes))
    return direct or edits, notes


def _action(old: object, new: object) -> str:
    return "changed" if old and new else "added" if new else "removed"


def _written_edits(before: BudgetFacts, after: BudgetFacts) -> Iterator[MeaningEdit]:
    nothing = WrittenFact("", "", False)
    for owner, path in {**before.written, **after.written}:
        old, new = (side.written.get((owner, path), nothing) for side in (before, after))
        # An entry that comes or goes is one edit, with all its keys.
        if old.content == new.content or (owner in before.facts) != (owner in after.facts):
            continue
        action = _action(old.text, new.text)
        if old.is_note or new.is_note:
            yield MeaningEdit(action, "text", " ".join([_label(owner), *path] if owner else path), old.text, new.text)
            continue
        name = f"{'.'.join(path)} of {_label(owner)}" if owner else ".".join(path)
        key = (*owner, path[0]) if owner[:1] == ("result",) else owner or ("setting", path[0])
        yield MeaningEdit(action, _AREAS.get(key[0], key[0]), name, old.text, new.text, key)


def _text_edits(before: Mapping[Key, str], after: Mapping[Key, str]) -> Iterator[MeaningEdit]:
    for key in {**before, **after}:
        old, new = before.get(key, ""), after.get(key, "")
        if old != new:
            yield MeaningEdit(_action(old, new), "text", " ".join(filter(None, key)), old, new, key)
