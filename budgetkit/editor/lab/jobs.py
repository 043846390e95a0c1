"""A new job with its number: empty, like an issued one, or as its amendment."""

import datetime
import os
import re

from budgetkit import files
from budgetkit.diagnostics import Source
from budgetkit.document.editing import YamlText
from budgetkit.document.entries import NEEDED
from budgetkit.document.issued import read_record
from budgetkit.editor.lab.filing import free_path
from budgetkit.editor.lab.laboratory import Laboratory
from budgetkit.editor.lab.records import Indexed
from budgetkit.editor.lab.survey import Kind
from budgetkit.editor.lab.taking_over import taken_over
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets import entries
from budgetkit.editor.sheets.procedure import procedure_of
from budgetkit.files import Files
from budgetkit.lab import amending
from budgetkit.lab.folder import safe_name
from budgetkit.lab.new_job import empty_job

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


def _path_for(lab: Laboratory, id: str) -> str:
    return free_path(lab, os.path.join(lab.folder.root, "jobs"), safe_name(id))


def _empty(lab: Laboratory, procedure: str, today: datetime.date) -> YamlText:
    id = next_id(lab, procedure, today)
    text = YamlText(Source(path := _path_for(lab, id), empty_job(procedure, path, NEEDED)))
    return entries.with_entries(text, [("id", id), ("date", today.isoformat())])


def new(lab: Laboratory, procedure: str, today: datetime.date) -> str:
    text = _empty(lab, procedure, today)
    files.write_new(text.source.name, text.source.text.encode())
    return text.source.name


def renumbered(lab: Laboratory, today: datetime.date, text: YamlText) -> YamlText:
    """For the copy of a job. Any other file stays as it is."""
    if not (procedure := procedure_of(text)) or "id" not in (stated := entries.stated_in(text)):
        return text
    undated = [("issued", "")] if "issued" in stated else []
    return entries.with_entries(text, [("id", next_id(lab, procedure.path, today)), *undated])


def next_like(lab: Laboratory, record: Indexed, today: datetime.date) -> str:
    """By today's version of its procedure."""
    name = os.path.basename(record.procedure)
    procedures = [each.path for each in lab.now().of_kind(Kind.PROCEDURE) if os.path.basename(each.path) == name]
    if len(procedures) != 1:
        raise Refusal(f"This lab does not have exactly one procedure `{name}`. Start the job from its procedure.")
    text = taken_over(_empty(lab, procedures[0], today), record, lab.standards())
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
