"""How an open file stands in the lab: its sheet, its record, its procedure's approval, and its instrument's past."""

import os
from typing import Any

from budgetkit.editor.lab import cautions, details, home, issuing, taking_over
from budgetkit.editor.lab.laboratory import Laboratory
from budgetkit.editor.open_budget import Snapshot
from budgetkit.editor.sheets.entries import stated_in
from budgetkit.editor.sheets.job import JobSheet
from budgetkit.editor.sheets.sheet import Sheet
from budgetkit.files import is_yaml


def _of_a_job(lab: Laboratory, snapshot: Snapshot, job: JobSheet) -> dict[str, Any]:
    stated, record = stated_in(job.job), issuing.record_of(lab, snapshot)
    last = None if record or "amends" in stated else lab.records.last_of(stated.get("serial_number", ""))
    taken = None if record else lab.records.by_id.get(stated.get("id", "").casefold())
    return {
        "procedure": lab.folder.name_of(job.procedure.path) if lab.folder.has(job.procedure.path) else "",
        "missing": issuing.missing_in(job),
        "issued": record and home.record_shown(lab, record),
        "last": last and home.record_shown(lab, last),
        "offer": last and taking_over.offer(job, last),
        "cautions": [] if record else cautions.of_addresses(lab.records, stated),
        "taken": taken and home.record_shown(lab, taken),
    }


def _certificates_beside(lab: Laboratory, path: str) -> list[dict[str, Any]]:
    """The standard's typed ones, this one too."""
    home = os.path.dirname(path)
    paths = [os.path.join(home, name) for name in sorted(os.listdir(home)) if is_yaml(name)]
    own = filter(lab.folder.has, paths)
    return [{"file": lab.folder.name_of(each), "isSynthetic": cautions.is_synthetic(each)} for each in own]


def of(lab: Laboratory, sheet: Sheet, snapshot: Snapshot, *, with_approval: bool) -> dict[str, Any]:
    fields = sheet.fields(lab.standards())
    if fields and fields["kind"] == "standard":
        fields["folder"] = lab.folder.name_of(os.path.dirname(sheet.path))
        fields["certificates"] = _certificates_beside(lab, sheet.path)
    data_files = {table: lab.folder.name_of(path) for table, path in sheet.data_files().items() if lab.folder.has(path)}
    is_a_procedure = bool(sheet.text and sheet.text.get(["asks"]))
    return {
        "sheet": fields and fields | (_of_a_job(lab, snapshot, sheet.job) if sheet.job else {}),
        "dataFiles": data_files,
        "reader": snapshot.reader and lab.folder.name_of(snapshot.reader),
        "labHasFile": os.path.isfile(lab.file),
        "approval": home.approval_of(sheet.path, snapshot.files()) if with_approval and is_a_procedure else None,
        "signer": details.signer(lab) if with_approval else "",
    }
