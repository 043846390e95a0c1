"""What a job takes over from an issued record: who and what, the test points, and answers that are no readings."""

import os
import re
from collections.abc import Collection, Iterable
from typing import Any

from budgetkit.diagnostics import Source
from budgetkit.document.editing import YamlText
from budgetkit.document.entries import SLOT
from budgetkit.document.issued import path_in
from budgetkit.document.jobs import is_outside_the_lab
from budgetkit.editor.actions import cells
from budgetkit.editor.declared import as_map
from budgetkit.editor.grids.grid import Grid
from budgetkit.editor.lab.records import Indexed
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets import entries
from budgetkit.editor.sheets.job import JobSheet
from budgetkit.editor.sheets.procedure import Procedure, Question, procedure_of, text_at
from budgetkit.editor.sheets.sheet import Sheet
from budgetkit.editor.values import put
from budgetkit.files import shown_path

_WHO_AND_WHAT = ("customer", "customer_address", "item", "manufacturer", "type")
# How a question asks for something that was seen during the work.
_OBSERVED = re.compile(
    r"(?i)\b(before|after|changed|showed|reading with|reading of|the same|difference|reproducibility|highest"
    r"|evaporates)\b"
)


def _sheet_of(record: Indexed) -> JobSheet:
    path = path_in(record.folder, record.job)
    if job := Sheet(path, text_at(path)).job:
        return job
    raise Refusal(f"The job of `{record.id}` cannot be read.")


def _is_measured(question: Question) -> bool:
    is_estimate = question.section == "quantities" and question.key in ("value", "readings")
    return is_estimate and (question.key == "readings" or "uncertainty" in question.owner)


def _without_readings(old: Grid, sheet: JobSheet) -> list[list[str]]:
    """A table of specifications is about the instrument, and stays whole."""
    asked = {tuple(sheet.path_of(each)): each for each in sheet.procedure.questions}
    whole = asked.get(tuple(old.path[:2]))
    is_kept = [
        column.is_label
        or bool(whole and "look_up" in whole.owner)
        or (bool(own := asked.get(tuple(column.path))) and not column.repeats and _is_a_limit(own))
        for column in old.columns
    ]
    return [
        [cell if keep and not column.counts else "" for cell, keep, column in zip(row, is_kept, old.columns)]
        for row in old.rows
    ]


def _is_a_limit(question: Question | None) -> bool:
    return bool(question and not _is_measured(question) and re.search("(?i)permi|toler|limit|mpe", question.name))


def _with_test_points(text: YamlText, procedure: Procedure, old: JobSheet) -> YamlText:
    for grid in old.grids:
        own = next((each for each in JobSheet(text, procedure).grids if each.key == grid.key), None)
        if own and not own.has_readings and (own.is_a_table or len(own.columns) == len(grid.columns)):
            columns, rows = grid.columns if own.is_a_table else own.columns, _without_readings(grid, old)
            if any(map(any, rows)):  # headings alone would be an error
                text = YamlText(Source(text.source.name, cells.written(own, (columns, rows))))
    return text


def _is_of_the_day(question: Question, procedure: Procedure) -> bool:
    """Such as the air temperature, or a check with the calibrator. Each job finds it anew."""
    conditions = entries.stated_in(procedure.text).get("conditions", "")
    is_a_condition = question.name in (found["slot"].strip() for found in SLOT.finditer(conditions))
    is_observed = not question.asked.is_optional and _OBSERVED.search(question.asked.description)
    is_a_waiver = "if more than" in question.asked.description  # it lifts a check of that day's readings
    is_found_anew = _is_measured(question) or is_a_condition or bool(is_observed) or is_a_waiver
    return is_found_anew and not question.is_for_a_standard


def _todays(answer: Any, job: str, standards: Iterable[str]) -> str:
    """The lab's own standard of that name. An amendment names the copy in its record."""
    name = os.path.basename(str(as_map(answer).get("from", answer)).rstrip("/"))
    return next((shown_path(folder, job) for folder in standards if os.path.basename(folder) == name), "")


def _with_answers(text: YamlText, record: Indexed, standards: Collection[str]) -> YamlText:
    """Into the places that are still empty. They are a doubt until someone has looked."""
    old, procedure = _sheet_of(record), procedure_of(text)
    if not procedure or os.path.basename(procedure.path) != os.path.basename(record.procedure):
        return text
    paths, taken = procedure.answer_paths(text), list[str]()
    in_fields = [field["path"] for field in old.answers({})]
    for question in old.procedure.questions:
        path, answer = paths.get(question.asked.target.identity), old.job.get(old.path_of(question))
        is_plain = old.path_of(question) in in_fields and not question.table
        if question.is_for_a_standard:
            answer, is_plain = _todays(answer, text.source.name, standards), True
        if path and answer and is_plain and not _is_of_the_day(question, old.procedure) and not text.get(path):
            text, taken = put(text, path, answer), [*taken, f"“{question.in_brief}”"]
    text = _with_test_points(text, procedure, old)
    if not taken:
        return text
    earlier = text.get(["to_check"]) or []
    message = f"these answers were taken over from {record.id}: {', '.join(taken)}"
    return put(text, ["to_check"], [*([earlier] if isinstance(earlier, str) else earlier), message])


def _entries_from(record: Indexed, own: dict[str, str]) -> dict[str, str]:
    """Those that would change. An empty one takes out what was another customer's."""
    wanted = {key: record.entries.get(key, "") for key in _WHO_AND_WHAT}
    if is_outside_the_lab("location", record.entries.get("location", "")):
        wanted |= {key: record.entries.get(key, "") for key in ("location", "site")}
    is_the_same = own.get("customer") in (None, wanted["customer"]) and own.get("item") in (None, wanted["item"])
    return {key: entry for key, entry in wanted.items() if entry != own.get(key, "") and (entry or not is_the_same)}


def taken_over(text: YamlText, record: Indexed, standards: Collection[str]) -> YamlText:
    """`standards` are the folders of the lab's own."""
    changed = _entries_from(record, entries.stated_in(text))
    return _with_answers(entries.with_entries(text, changed.items()), record, standards)


def offer(job: JobSheet, record: Indexed) -> dict[str, Any] | None:
    """What it `replaces`, in the words of the sheet. None if there is nothing left to take."""
    own = entries.stated_in(job.job)
    changed = _entries_from(record, job.usual_entries() | own)
    if not changed and any(as_map(job.job.get(["given"])).values()):
        return None
    return {"replaces": [entries.label_of(key) for key in changed if key in own]}
