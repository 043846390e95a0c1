"""`diff`: the edits between two versions of a budget, and what they do to its results."""

import math
import os
from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import BudgetError, Diagnostic
from budgetkit.document.entries import standard_key
from budgetkit.document.loading import Document
from budgetkit.document.nodes import Map, Node
from budgetkit.files import shown_path
from budgetkit.formula.names import fold
from budgetkit.methods import Method
from budgetkit.patterns import regex
from budgetkit.rerun.run import Run
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result
from budgetkit.review.attribution import SingleEdits
from budgetkit.review.facts import BudgetFacts
from budgetkit.review.formula_forms import kind_of
from budgetkit.review.meaning_edits import MeaningEdit, differences, renames
from budgetkit.review.safeguards import loosened
from budgetkit.review.shifts import NO_GATES, Gates, Shift
from budgetkit.review.written import Key

_MOST_ATTRIBUTED = 60
_NUMBER = regex(r"(?<![\w.])[-+−]?[0-9][0-9.,]*(?:e[-+]?[0-9]+)?")


class BudgetDiff(NamedTuple):
    """`status` is "same", "changed", "added" or "removed". `through` lists the other files that changed.

    `doubts` are those that only the new version has. `former_path` is set where the file was renamed or moved.
    `surroundings` are the commits that the other files were taken from, where those had to be looked for.
    """

    path: str
    status: str
    edits: list[MeaningEdit]
    notes: list[MeaningEdit]
    shifts: list[Shift]
    through: list[str]
    is_untouched: bool = False
    doubts: Sequence[Diagnostic] = ()
    former_path: str = ""
    surroundings: tuple[str, str] | None = None

    def fails(self, gates: Gates) -> bool:
        """Without gates, any change of meaning fails."""
        if self.status == "same" or gates == NO_GATES:
            return self.status != "same"
        return bool(self.doubts) or any(shift.reasons(gates) for shift in self.shifts)

    @property
    def has_only_tables(self) -> bool:
        """As a standard's certificate may. The results that move are those of the jobs."""
        return not self.shifts and any(edit.key[:1] == ("table",) for edit in self.edits)


def _stated(evaluation: Evaluation, renamed: Mapping[str, str]) -> dict[str, Result]:
    """Under the new names."""
    results = evaluation.results.values()
    return {renamed.get(name := fold(r.output.name), name) + r.name[len(r.output.name) :]: r for r in results}


def _factor(before: Result, after: Result) -> float:
    old, new = before.output.unit, after.output.unit
    return float(old.scale / new.scale) if kind_of(old) == kind_of(new) else math.nan


def _group_of(key: Key) -> object:
    if key[0] in ("correlation", "import", "function"):
        return key[0]
    if key[0] in ("value", "component"):
        key = (key[0], key[1].partition(".")[0], *key[2:])  # both parts of a complex quantity stand in one field
    return ("value", key[1]) if key[0] == "component" and key[2] == "readings" else key


def _drifting(budget: LoadedBudget, renamed: Mapping[str, str]) -> set[str]:
    """The quantities with `drift`, under their new names."""
    names = (fold(name) for name, quantity in budget.declared.quantities.items() if quantity and quantity.drift)
    return {renamed.get(name, name) for name in names}


def _as_declared(edit: MeaningEdit, versions: SingleEdits) -> MeaningEdit:
    """The file has one place for all the copies that sections make of a name."""
    kind, name, *rest = edit.key
    declared = fold(versions.old.model.sections.declared_name(versions.new.model.sections.declared_name(name)))
    return edit._replace(key=(kind, declared, *rest), name=edit.name.replace(name, declared))


def _attribute(
    single_edits: SingleEdits, edits: list[MeaningEdit], shifts: list[Shift], renamed: Mapping[str, str]
) -> None:
    """Fills in the causes of each shift. Edits that cannot be made apart count as one."""
    groups: dict[object, list[MeaningEdit]] = {}
    drifting = _drifting(single_edits.old, renamed) | _drifting(single_edits.new, {})
    for edit in (_as_declared(each, single_edits) for each in edits):
        if edit.key[1] in drifting and edit.key in (("value", edit.key[1]), ("component", edit.key[1], "drift")):
            edit = edit._replace(key=("import", edit.key[1]))  # the same certificates give both
        groups.setdefault(_group_of(edit.key), []).append(edit)
    for group in list(groups.values())[:_MOST_ATTRIBUTED]:
        try:
            budget = single_edits.budget_with(group[0].key)
            alone = _stated(Run.of(budget.by_first_method()), renamed) if budget else {}
        except BudgetError:
            continue
        name = (
            "correlations" if group[0].area == "correlation" else ", ".join(dict.fromkeys(edit.name for edit in group))
        )
        for shift in shifts:
            if shift.before and shift.after and (result := alone.get(shift.name)):
                change = (
                    result.stated.expanded * _factor(result, shift.after) - shift.before.stated.expanded * shift.factor
                )
                if abs(change) > 1e-9 * shift.after.stated.expanded:
                    shift.causes.append((name, change))
    for shift in shifts:
        shift.causes.sort(key=lambda cause: -abs(cause[1]))


def _added_or_removed(budget: LoadedBudget, *, is_added: bool) -> BudgetDiff:
    evaluation = Run.of(budget.by_first_method())
    results = _stated(evaluation, {})
    if is_added:
        return BudgetDiff(budget.path, "added", [], [], _shifts({}, results), [], doubts=evaluation.doubts)
    return BudgetDiff(budget.path, "removed", [], [], _shifts(results, {}), [], doubts=[])


def compare(old: LoadedBudget | None, new: LoadedBudget | None) -> BudgetDiff:
    """A version is None where the budget is added or removed."""
    if not (old and new):
        only = old or new
        assert only
        return _added_or_removed(only, is_added=old is None)
    after = BudgetFacts(new)
    renamed = renames(old, after)
    before = BudgetFacts(old, renamed)
    edits, notes = differences(before, after)
    was, now = (Run.of(budget.by_first_method()) for budget in (old, new))
    shifts = [_with_loosened(shift, edits) for shift in _shifts(_stated(was, renamed), _stated(now, {}))]
    doubts = new_doubts(was, now, renamed)
    if edits and any(shift.relative for shift in shifts):
        _attribute(SingleEdits(old, new, renamed, after), edits, shifts, renamed)
    if _takes_another_certificate(new, edits):
        # The day chooses a standard's certificate, so it cannot pass for a text that changes no number.
        edits += [note._replace(area="setting", key=("setting", "document")) for note in notes if _is_the_day(note)]
        notes = [note for note in notes if not _is_the_day(note)]
    edits[:0] = [
        MeaningEdit("renamed", "model" if ("model", b) in after.facts else "input", b, a, b) for a, b in renamed.items()
    ]
    return BudgetDiff(
        path=new.path,
        status="changed" if edits or doubts or any(map(_is_a_change, shifts)) else "same",
        edits=edits,
        notes=notes,
        shifts=shifts,
        through=_changed_files(old, new),
        is_untouched=_is_same_text(old.files.contents[old.path], new.files.contents[new.path]),
        doubts=doubts,
    )


def _takes_another_certificate(new: LoadedBudget, edits: Sequence[MeaningEdit]) -> bool:
    return any(source.standard for source in new.model.sources) and any(edit.key[0] == "import" for edit in edits)


def _is_the_day(note: MeaningEdit) -> bool:
    section, _, entry = note.name.partition(" ")
    return section == "document" and standard_key(entry) == "date"


def _is_a_change(shift: Shift) -> bool:
    # Monte Carlo moves with the order of its draws, which means nothing.
    is_simulated = bool(shift.before and shift.after and shift.after.method == Method.MONTE_CARLO)
    return bool(shift.loosened) or (shift.has_moved and not is_simulated)


def _shifts(was: Mapping[str, Result], now: Mapping[str, Result]) -> list[Shift]:
    sides = {name: (was.get(name), now.get(name)) for name in {**was, **now}}
    return [Shift(name, old, new, _factor(old, new) if old and new else 1, []) for name, (old, new) in sides.items()]


def _with_loosened(shift: Shift, edits: Sequence[MeaningEdit]) -> Shift:
    if not (shift.before and shift.after):
        return shift
    owner = ("result", fold(shift.after.output.name))
    edited = {edit.key[2] for edit in edits if edit.key[:2] == owner and len(edit.key) > 2}
    return shift._replace(loosened=list(loosened(shift.before, shift.after, shift.factor, edited)))


def _is_same_text(old: bytes, new: bytes) -> bool:
    """git may keep other line ends than the work tree has."""
    return old.replace(b"\r\n", b"\n") == new.replace(b"\r\n", b"\n")


def _other_files(budget: LoadedBudget) -> dict[str, bytes]:
    contents = budget.files.contents
    return {shown_path(path, budget.path): content for path, content in contents.items() if path != budget.path}


def _changed_files(old: LoadedBudget, new: LoadedBudget) -> list[str]:
    was, now = _other_files(old), _other_files(new)
    if os.path.dirname(old.path) != os.path.dirname(new.path):  # a moved budget names the same file in another way
        was = {shown_path(path, new.path): content for path, content in old.files.contents.items()} | was
    changed = {name for name, content in now.items() if not _is_same_text(was.get(name, content), content)}
    return sorted(changed | (_new_certificates(old, new) - was.keys()))


def _new_certificates(old: LoadedBudget, new: LoadedBudget) -> set[str]:
    """Those in use, of the standards that both versions use. A folder changes by gaining a file."""
    standards = {source.standard for source in old.model.sources if source.standard}
    used = (source for source in new.model.sources if source.standard in standards and not source.through)
    return {shown_path(source.file, new.path) for source in used}


def _entry_of(found: Diagnostic, document: Document) -> list[str]:
    """The section and the name under which it stands."""
    node: Node = document.tree
    offset, path = node.span.source.offset(found.line - 1, found.position.column - 1), list[str]()
    while isinstance(node, Map) and len(path) < 2 and (above := [key for key in node if key.span.start <= offset]):
        key = max(above, key=lambda key: key.span.start)
        node, path = node[key], [*path, fold(key)]
    return path


def _identity(found: Diagnostic, document: Document, renamed: Mapping[str, str]) -> tuple[str, ...]:
    """Lines move, and the numbers in a message follow the values. Neither makes it another doubt."""
    if found.file != document.path:
        return found.code, _NUMBER.sub("", found.message)
    return found.code, *(renamed.get(name, name) for name in _entry_of(found, document))


def new_doubts(old: Run, new: Run, renamed: Mapping[str, str]) -> list[Diagnostic]:
    """`renamed` leads from old names to new ones."""
    before, after = old.doubts, new.doubts
    known = Counter(_identity(found, old.budget.document, renamed) for found in before)
    messages, fresh = {found.message for found in before}, []
    for found in sorted(after, key=lambda found: found.message not in messages):
        known[identity := _identity(found, new.budget.document, {})] -= 1
        if known[identity] < 0:
            fresh.append(found)
    return fresh
