"""A comparison of budgets for a reviewer, and as data."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from budgetkit.diagnostics import BudgetError
from budgetkit.document.schema import FORMAT
from budgetkit.reports.blocks import Block, Heading, Paragraph, Role, TextTable
from budgetkit.reports.content.detection_lines import limits_of
from budgetkit.reports.content.result_lines import size_of
from budgetkit.reports.render import csv_rows
from budgetkit.reports.style import NOTHING, Style, joined
from budgetkit.reports.typesetting import unit_text
from budgetkit.results.result import Result
from budgetkit.review.comparison import BudgetDiff
from budgetkit.review.meaning_edits import MeaningEdit
from budgetkit.review.shifts import NO_GATES, Gates, Shift

Failures = Sequence[tuple[str, BudgetError]]
_PLAIN_STYLE = Style()
_MOST_EXPLAINED = 12


def _signed(text: str, x: float) -> str:
    return f"+{text}" if x > 0 else text


def _times(shift: Shift, style: Style) -> str:
    """With enough digits that a move just beyond U does not read as 1."""
    return style.fixed(shift.value_shift, 0) if shift.value_shift >= 10 else style.plain(shift.value_shift, 3)


def _moved_limits(shift: Shift, style: Style) -> list[str]:
    """The characteristic limits whose printed figures differ."""
    if not (shift.before and shift.after):
        return []
    old, new = (dict(limits_of(result, style, unit_text(result.unit))) for result in (shift.before, shift.after))
    moved = (name for name in old | new if old.get(name) != new.get(name))
    return [style.labelled(name, f"{old.get(name, NOTHING)} → {new.get(name, NOTHING)}") for name in moved]


def _flags(shift: Shift, style: Style, gates: Gates) -> str:
    language = style.language
    flags = [language.say("diff.falls")] if shift.relative < 0 else []
    if shift.moves_beyond(gates.notable_shift):
        is_finite = math.isfinite(shift.value_shift)
        flags.append(
            style.say("diff.moves", times=_times(shift, style)) if is_finite else style.say("diff.moves_exact")
        )
    flags += [language.say(f"diff.flips.{what}", before=old, after=new) for what, old, new in _flips(shift)]
    flags += [language.say(f"diff.loosened.{what}") for what in shift.loosened]
    flags += _moved_limits(shift, style)
    if not shift.before:
        flags.append(language.say("diff.new"))
    if not shift.after:
        flags.append(language.say("diff.removed"))
    return language.clauses(flags)


def _flips(shift: Shift) -> list[tuple[str, str, str]]:
    """In words, where the JSON has `not-detected`."""
    return [(what, old.replace("not-", "not "), new.replace("not-", "not ")) for what, old, new in shift.flips]


def _reason(shift: Shift, reason: str, style: Style, gates: Gates) -> str:
    """One sentence on why a result does not pass."""
    slots = {"result": shift.name}
    if reason == "shift" and not math.isfinite(shift.value_shift):
        reason = "shift_exact"
    elif reason == "shift":
        slots |= {"times": _times(shift, style), "limit": style.plain(gates.shift or 0)}
    elif reason == "change" and not math.isfinite(shift.relative):
        reason = "change_from_none"
    elif reason == "change":
        slots["change"] = _signed(style.percent(shift.relative), shift.relative)
        slots["limit"] = joined(style.plain(100 * (gates.change or 0)), "%")
    elif reason == "cmc" and shift.after:
        stated = shift.after.stated
        slots |= {
            "U": size_of(shift.after, style, stated.expanded, 1),
            "cmc": size_of(shift.after, style, stated.cmc, 1),
        }
    elif flip := next((flip for flip in _flips(shift) if flip[0] == reason), None):
        slots |= {"before": flip[1], "after": flip[2]}
    return style.say(f"diff.reason.{reason}", **slots)


def _reasons(comparison: BudgetDiff, style: Style, gates: Gates) -> list[str]:
    """Why a budget does not pass the gates."""
    if gates == NO_GATES or not comparison.fails(gates):
        return []
    reasons = [_reason(shift, each, style, gates) for shift in comparison.shifts for each in shift.reasons(gates)]
    return reasons + ([style.say("diff.reason.doubt")] if comparison.doubts else [])


def _verdict(comparisons: Sequence[BudgetDiff], style: Style, gates: Gates) -> Iterator[Block]:
    rows = []
    for comparison in comparisons:
        reasons = _reasons(comparison, style, gates)
        if len(reasons) > _MOST_EXPLAINED:
            reasons[_MOST_EXPLAINED:] = [style.say("diff.reason.more", count=len(reasons) - _MOST_EXPLAINED)]
        rows += [[comparison.path, reason] for reason in reasons]
    if rows:
        yield TextTable(style.say("diff.does_not_pass"), _headings(style, "budget", "why"), "ll", rows)


def _headings(style: Style, *columns: str) -> list[str]:
    return [style.language.term("diff.column", column) for column in columns]


def _causes(shift: Shift, style: Style) -> TextTable:
    assert shift.before and shift.after
    say, old = style.language.say, shift.before.stated.expanded * shift.factor or math.nan
    interaction = [(say("diff.interaction"), shift.interaction)] if shift.interaction else []
    rows = [
        [name, _signed(size_of(shift.after, style, change), change), _signed(style.percent(change / old), change)]
        for name, change in [*shift.causes, *interaction, (say("diff.total"), shift.change)]
    ]
    return TextTable(say("diff.causes", result=shift.name), _headings(style, "edit", "change", "share"), "lrr", rows)


def _results(all_shifts: Sequence[Shift], style: Style, gates: Gates) -> Iterator[Block]:
    shifts = all_shifts
    if len(shifts) > _MOST_EXPLAINED:
        shifts = [
            shift for shift in shifts if shift.has_moved or shift.flips or shift.loosened or _moved_limits(shift, style)
        ]
    if not shifts:
        yield Paragraph(style.language.say("diff.no_result_changes"))
        return
    rows = [
        [
            shift.name,
            *(style.numbers_of(result) if result else NOTHING for result in (shift.before, shift.after)),
            _signed(style.percent(shift.relative), shift.relative),
            _flags(shift, style, gates),
        ]
        for shift in shifts
    ]
    headings = _headings(style, "result", "before", "after", "change", "note")
    yield TextTable(style.language.say("diff.results"), headings, "lrrrl", rows).without_empty_columns()
    explained = [
        shift for shift in shifts if shift.causes or (shift.before and shift.after and abs(shift.relative) > 0)
    ]
    for shift in sorted(explained, key=lambda shift: -abs(shift.relative))[:_MOST_EXPLAINED]:
        yield _causes(shift, style)


def _budget(comparison: BudgetDiff, style: Style, gates: Gates) -> Iterator[Block]:
    say = style.language.say
    yield Heading(say(f"diff.heading.{comparison.status}", file=comparison.path))
    if comparison.former_path:
        yield Paragraph(say("diff.renamed", file=comparison.former_path))
    if comparison.surroundings:
        old, new = (commit or say("diff.work_tree") for commit in comparison.surroundings)
        yield Paragraph(say("diff.surroundings", old=old, new=new))
    if comparison.through and comparison.status == "changed":
        files = style.language.listed(comparison.through)
        yield Paragraph(
            say("diff.only_through", files=files) if comparison.is_untouched else say("diff.also_through", files=files)
        )
    if comparison.edits:
        headings = _headings(style, "edit", "area", "what", "before", "after")
        yield TextTable(say("diff.edits"), headings, "lllll", [edit[:5] for edit in comparison.edits])
    if comparison.status != "same" and not comparison.has_only_tables:
        yield from _results(comparison.shifts, style, gates)
    for found in comparison.doubts:
        message = found.message.replace("`", "")
        yield Paragraph(say("diff.new_doubt", file=found.file, line=found.line, message=message), Role.WARNING)
    if comparison.notes:
        rows = [[note.name, note.before, note.after] for note in comparison.notes]
        yield TextTable(say("diff.texts"), _headings(style, "what", "before", "after"), "lll", rows)


def diff_blocks(
    comparisons: Sequence[BudgetDiff], failures: Failures, style: Style = _PLAIN_STYLE, gates: Gates = NO_GATES
) -> Iterator[Block]:
    """For a reader. Of several budgets, those in which nothing differs are only counted."""
    say = style.language.say
    shown = [
        each for each in comparisons if each.status != "same" or each.notes or each.former_path or len(comparisons) == 1
    ]
    yield from _verdict(comparisons, style, gates)
    for comparison in shown:
        yield from _budget(comparison, style, gates)
    for path, failure in failures:
        yield Heading(say("diff.cannot_be_compared", file=path))
        yield Paragraph(failure.diagnostics[0].message)
    if (count := len(comparisons) - len(shown)) or not comparisons:
        yield Paragraph(say("diff.others_same", count=count) if shown else say("diff.all_same", count=count))


def _edit(edit: MeaningEdit) -> dict[str, str]:
    return dict(zip(MeaningEdit._fields[:5], edit[:5]))


def _side(result: Result | None) -> dict[str, Any] | None:
    if result is None:
        return None
    return {
        "value": result.value,
        "unit": result.unit,
        "U": result.stated.expanded,
        "statement": result.statement,
    }


def _shift(shift: Shift) -> dict[str, Any]:
    return {
        "name": shift.name,
        "before": _side(shift.before),
        "after": _side(shift.after),
        "value_change": shift.value_change,
        "value_shift": shift.value_shift,
        "U_change": shift.change,
        "relative_U_change": shift.relative,
        "U_falls": shift.relative < 0,
        "causes": [{"edit": name, "U_change": change} for name, change in shift.causes],
        "interaction": shift.interaction,
        "flips": [dict(zip(("what", "before", "after"), flip)) for flip in shift.flips],
        "loosened": [*map(str, shift.loosened)],
    }


def diff_record(comparisons: Sequence[BudgetDiff], failures: Failures, gates: Gates = NO_GATES) -> dict[str, Any]:
    """What `--format json` prints."""
    budgets: list[dict[str, Any]] = [
        {
            "file": each.path,
            "status": each.status,
            "renamed_from": each.former_path or None,
            "fails": each.fails(gates),
            "reasons": _reasons(each, _PLAIN_STYLE, gates),
            "new_doubts": [found.to_dict() for found in each.doubts],
            "edits": [*map(_edit, each.edits)],
            "texts": [*map(_edit, each.notes)],
            "through": each.through,
            "results": [*map(_shift, each.shifts)],
        }
        for each in comparisons
    ]
    budgets += [
        {"file": path, "status": "error", "error": failure.diagnostics[0].message} for path, failure in failures
    ]
    return {
        "format": FORMAT,
        "same": all(budget["status"] == "same" for budget in budgets),
        "budgets": budgets,
    }


def diff_lines(comparisons: Sequence[BudgetDiff], gates: Gates = NO_GATES) -> str:
    """What `--format csv` prints: a line for each edit, result and cause."""
    rows: list[Sequence[csv_rows.Cell]] = [("file", "action", "area", "name", "before", "after", "U_change", "note")]
    for each in comparisons:
        rows += [(each.path, *edit[:5], None, None) for edit in [*each.edits, *each.notes]]
        if each.former_path:
            rows.append((each.path, "renamed", "file", each.path, each.former_path, each.path, None, None))
        rows += [(each.path, "added", "doubt", found.code, None, found.message, None, None) for found in each.doubts]
        for shift in each.shifts:
            sides = (result.statement if result else None for result in (shift.before, shift.after))
            rows.append(
                (
                    each.path,
                    "changed" if shift.has_moved else "same",
                    "result",
                    shift.name,
                    *sides,
                    shift.change,
                    _flags(shift, _PLAIN_STYLE, gates),
                )
            )
            rows += [
                (each.path, "causes", "result", shift.name, None, None, change, name) for name, change in shift.causes
            ]
    return csv_rows.lines(rows)
