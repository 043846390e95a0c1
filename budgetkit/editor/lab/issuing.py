"""A job's certificate: as a preview beside its sheet, and issued."""

import datetime
import os
import re
from typing import Any

from budgetkit.diagnostics import BudgetError, Diagnostic, listing
from budgetkit.document.issued import path_in
from budgetkit.editor.drafts import drafted_among
from budgetkit.editor.lab import cautions
from budgetkit.editor.lab.home import approval_of
from budgetkit.editor.lab.laboratory import Laboratory
from budgetkit.editor.lab.records import Indexed
from budgetkit.editor.open_budget import OpenBudget, Snapshot
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets import entries
from budgetkit.editor.sheets.job import JobSheet
from budgetkit.editor.sheets.procedure import text_at
from budgetkit.editor.sheets.sheet import keyed
from budgetkit.editor.values import type_into
from budgetkit.editor.views.pictures import Gallery
from budgetkit.files import Files
from budgetkit.lab import folder as records
from budgetkit.lab.issuing import issue as issue_record
from budgetkit.reports.certificate.basis import basis_of
from budgetkit.reports.certificate.content import content_of
from budgetkit.reports.style import Style
from budgetkit.rerun import fixes
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run

_STAND_INS = {"country": "DE", "location": "laboratory"}


def record_of(lab: Laboratory, snapshot: Snapshot) -> Indexed | None:
    """The record that was issued from this very text."""
    text = keyed(snapshot.path, snapshot.text) if "procedure" in snapshot.text else None
    record = lab.records.by_id.get(entries.stated_in(text).get("id", "").casefold()) if text else None
    try:
        return record if record and text_at(path_in(record.folder, record.job)) == snapshot.text else None
    except BudgetError:
        return None


def as_issued(lab: Laboratory, snapshot: Snapshot) -> Snapshot:
    """An issued job shows the numbers of its record, whatever has changed in the lab since."""
    record = record_of(lab, snapshot)
    return snapshot._replace(reader=path_in(record.folder, record.job)) if record else snapshot


def _short_name(field: entries.Field) -> str:
    words = str(field.get("inBrief") or field["label"])
    is_a_word = re.match(r"[A-Z](?:[a-z]| )", words) and " " in words  # a symbol keeps its capital
    return words[0].lower() + words[1:] if is_a_word or "inBrief" not in field else words


def missing_in(job: JobSheet) -> list[str]:
    """What is still to be entered, in the words of the sheet."""
    fields = [*job.entries(), *job.answers({})]
    missing = [_short_name(each) for each in fields if each["isRequired"] and not each["text"]]
    return missing + [grid.title for grid in job.grids if grid.is_needed and not grid.has_readings]


def _as_of_today(job: JobSheet, today: datetime.date, *, fills_gaps: bool) -> str:
    """With its date of issue. For a preview, dots stand in the place of the entries that are missing."""
    text, stated = job.job, entries.stated_in(job.job)
    if "issued" not in stated:
        day = max(today.isoformat(), stated.get("end_date", ""), stated.get("date", "")) if fills_gaps else today
        text = type_into(text, entries.field_of(text, "issued", is_needed=False)["path"], str(day))
    for field in job.entries() if fills_gaps else ():
        if field["isRequired"] and not field["text"]:
            stand_in = today.isoformat() if field["control"] == "date" else _STAND_INS.get(field["path"][-1], "…")
            text = type_into(text, field["path"], stand_in)
    return text.source.text


def preview(lab: Laboratory, snapshot: Snapshot, code: str, today: datetime.date, gallery: Gallery) -> dict[str, Any]:
    """Where there is none yet, `note` says why."""
    answer: dict[str, Any] = {"revision": snapshot.revision, "certificateHtml": "", "note": "", "cautions": []}
    if not (job := snapshot.sheet().job):
        return answer
    answer["approval"] = approval_of(job.procedure.path, Files())
    files = Files({snapshot.path: _as_of_today(job, today, fills_gaps=True).encode()})
    try:
        budget = Rerun(snapshot.reader or snapshot.path, files).load()
        language, run = budget.language(code), Run.of(budget.by_first_method())
    except BudgetError:
        return answer | {"note": "The certificate appears here once all answers and readings are in."}
    try:
        basis = basis_of(run, language, is_draft=bool(run.doubts))
        changed = cautions.of_changed_standards(run.model, entries.stated_in(job.job), lab.standards())
        answer["cautions"] = [] if snapshot.reader else [*changed, *cautions.of(basis)]
        printout = content_of(basis, Style(language=language, document=True).typeset_for(run.model)).printout()
        return answer | {"certificateHtml": gallery.html_of(printout.blocks, language.decimal_sign, printout.theme)}
    except BudgetError as failure:
        return answer | {"note": f"There is no certificate yet: {failure.diagnostics[0].message}."}


def issue(
    lab: Laboratory, opened: OpenBudget, code: str, today: datetime.date, *, is_confirmed: bool
) -> list[Diagnostic]:
    """Saves the job and issues it. Gives the warnings. What may well be a slip needs a confirmation."""
    from budgetkit.reports.certificate.issuing import papers_of

    if not (job := opened.snapshot().sheet().job):
        raise Refusal("Only a job can be issued.")
    if missing := missing_in(job):
        raise Refusal(f"Not issued. Still to enter: {listing(missing, 12).replace('`', '')}.")
    opened.save()
    dated = _as_of_today(job, today, fills_gaps=False)
    budget = fixes.load(opened.path, files := Files({opened.path: opened.content_of(dated)}))
    if unsaved := [lab.folder.name_of(path) for path in drafted_among(files.contents) if lab.folder.has(path)]:
        raise Refusal(f"Not issued. Save or undo the changes in {listing(unsaved)} first.")
    stated = entries.stated_in(job.job)
    slips = [
        *cautions.of_addresses(lab.records, stated),
        *cautions.of_changed_standards(budget.model, stated, lab.standards()),
    ]
    if slips and not is_confirmed:
        raise Refusal(f"Not issued yet. {' '.join(slips)}", "unconfirmed")
    lab.folder.confined(os.path.join(records.folder_for(budget), "record"))
    run, language = fixes.evaluate(budget), budget.language(code)
    warnings: list[Diagnostic] = []
    issue_record(run, None, lambda run: papers_of(run, language, warnings))
    lab.now()
    opened.change(lambda _: dated)
    opened.save()
    return warnings
