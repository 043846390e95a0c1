"""A new job, and one that takes over from an issued record."""

import datetime
import os
import re
from collections.abc import Iterable

from budgetkit import files
from budgetkit.diagnostics import Source, listing
from budgetkit.document.editing import YamlText
from budgetkit.document.entries import NEEDED
from budgetkit.document.issued import path_in, read_record
from budgetkit.editor.actions import cells
from budgetkit.editor.grids.grid import Grid
from budgetkit.editor.lab.filing import free_path
from budgetkit.editor.lab.laboratory import Laboratory
from budgetkit.editor.lab.records import Indexed
from budgetkit.editor.lab.survey import Kind
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets import entries
from budgetkit.editor.sheets.job import JobSheet
from budgetkit.editor.sheets.procedure import Procedure, Question, procedure_of, text_at
from budgetkit.editor.sheets.sheet import Sheet
from budgetkit.editor.values import put, type_into
from budgetkit.files import Files
from budgetkit.lab import amending
from budgetkit.lab.folder import safe_name
from budgetkit.lab.new_job import empty_job

_OF_THE_CUSTOMER = ("customer", "customer_address", "item", "manufacturer", "type")
_LAST_NUMBER = re.compile(r"(.*?)([0-9]+)([^0-9]*)")


def following_id(id: str, its_year: str, year: str) -> str:
    """A number that has its year in it starts again at 1 in the next."""
    if not (found := _LAST_NUMBER.fullmatch(id)):
        return f"{id}-2"
    start, number, end = found.groups()
    if its_year != year and its_year in start:
        return f"{start.replace(its_year, year)}{1:0{len(number)}}{end}"
    return f"{start}{int(number) + 1:0{len(number)}}{end}"


def next_id(lab: Laboratory, procedure: str, today: datetime.date) -> str:
    """After the last one of this procedure, or else of any. A lab may have a series for each."""
    jobs = [each for each in lab.now().of_kind(Kind.JOB) if each.id]
    issued = [each for each in lab.records.all if not each.amends]
    own = (each for each in issued if os.path.basename(each.procedure) == os.path.basename(procedure))
    last = next(own, None) or next(iter(issued), None)
    id = (
        following_id(last.id, last.entries.get("issued", last.date)[:4], str(today.year))
        if last
        else f"{today.year}-001"
    )
    taken = {*lab.records.by_id, *(each.id.casefold() for each in jobs)}
    while id.casefold() in taken:
        id = following_id(id, "", "")
    return id


def _with_entries(text: YamlText, typed: Iterable[tuple[str, str]]) -> YamlText:
    for key, entry in typed:
        text = type_into(text, entries.field_of(text, key, is_needed=False)["path"], entry, keep=True)
    return text


def _path_for(lab: Laboratory, id: str) -> str:
    return free_path(lab, os.path.join(lab.folder.root, "jobs"), safe_name(id))


def _empty(lab: Laboratory, procedure: str, today: datetime.date) -> YamlText:
    id = next_id(lab, procedure, today)
    text = YamlText(Source(path := _path_for(lab, id), empty_job(procedure, path, NEEDED)))
    return _with_entries(text, [("id", id), ("date", today.isoformat())])


def new(lab: Laboratory, procedure: str, today: datetime.date) -> str:
    text = _empty(lab, procedure, today)
    files.write_new(text.source.name, text.source.text.encode())
    return text.source.name


def renumbered(lab: Laboratory, today: datetime.date, text: YamlText) -> YamlText:
    """For the copy of a job. Any other file stays as it is."""
    if not (procedure := procedure_of(text)) or "id" not in (stated := entries.stated_in(text)):
        return text
    undated = [("issued", "")] if "issued" in stated else []
    return _with_entries(text, [("id", next_id(lab, procedure.path, today)), *undated])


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


def _with_answers(text: YamlText, record: Indexed) -> YamlText:
    """All but the readings, into the places that are still empty. They are a doubt until someone has looked."""
    old, procedure = _sheet_of(record), procedure_of(text)
    if not procedure or os.path.basename(procedure.path) != os.path.basename(record.procedure):
        return text
    paths, taken = procedure.answer_paths(text), list[str]()
    in_fields = [field["path"] for field in old.answers({})]
    for question in old.procedure.questions:
        path, answer = paths.get(question.asked.target.identity), old.job.get(old.path_of(question))
        is_plain = old.path_of(question) in in_fields and not (question.table or question.is_for_a_standard)
        if path and answer and is_plain and not _is_measured(question) and not text.get(path):
            text, taken = put(text, path, answer), [*taken, str(question.asked.path)]
    text = _with_test_points(text, procedure, old)
    message = f"the answers for {listing(taken, 30)} were taken over from {record.id}. Correct those that have changed"
    message += ", and the address if this is another customer"
    return put(text, ["to_check"], [message]) if taken else text


def taken_over(text: YamlText, record: Indexed) -> YamlText:
    """For an instrument that comes again: its customer, what it is, and its answers."""
    own = entries.stated_in(text)
    taken = [(key, record.entries.get(key, "")) for key in _OF_THE_CUSTOMER if key in record.entries or key in own]
    return _with_answers(_with_entries(text, taken), record)


def next_like(lab: Laboratory, record: Indexed, today: datetime.date) -> str:
    """By today's version of its procedure."""
    name = os.path.basename(record.procedure)
    procedures = [each.path for each in lab.now().of_kind(Kind.PROCEDURE) if os.path.basename(each.path) == name]
    if len(procedures) != 1:
        raise Refusal(f"This lab does not have exactly one procedure `{name}`. Start the job from its procedure.")
    text = taken_over(_empty(lab, procedures[0], today), record)
    files.write_new(text.source.name, text.source.text.encode())
    return text.source.name


def corrections_for(lab: Laboratory, record: Indexed) -> dict[str, str]:
    """By its file, each certificate of a standard that amends one which this record used."""
    used = [source.id for source in read_record(record.folder, Files()).sources if not source.through]
    return {
        each.path: f"Use the corrected certificate {each.name} in place of {each.entries['amends']}"
        for each in amending.corrections_in(lab.now().standards, used)
    }


def amended_id(lab: Laboratory, record: Indexed) -> str:
    stem = record.id[:-1] if record.amends and re.fullmatch(".*[0-9][a-y]", record.id) else record.id
    taken = {*lab.records.by_id, *(each.id.casefold() for each in lab.now().of_kind(Kind.JOB))}
    return next(
        (stem + letter for letter in "abcdefghijklmnopqrstuvwxyz" if (stem + letter).casefold() not in taken), ""
    )


def amend(lab: Laboratory, record: Indexed, wanted: amending.Amendment) -> str:
    amending.amend(record.folder, wanted, path := _path_for(lab, wanted.id))
    return path
