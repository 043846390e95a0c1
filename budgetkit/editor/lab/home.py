"""The home page: jobs in progress, procedures, standards, other budgets, and the issued certificates."""

import datetime
import os
from contextlib import suppress
from functools import lru_cache
from typing import Any

from budgetkit.diagnostics import BudgetError, Source
from budgetkit.document.fingerprints import Fingerprints
from budgetkit.editor.declared import with_keys
from budgetkit.editor.lab import details
from budgetkit.editor.lab.laboratory import Laboratory
from budgetkit.editor.lab.records import Indexed
from budgetkit.editor.lab.standards import not_corrected
from budgetkit.editor.lab.survey import Contents, Kind, Listed
from budgetkit.editor.sheets.entries import stated_in
from budgetkit.files import Files, is_yaml
from budgetkit.lab.approval import state_of

_MOST_SHOWN = 50
_DUE_SOON = datetime.timedelta(days=30)


@lru_cache(maxsize=1024)
def _about(path: str, content: str) -> dict[str, Any]:
    if (text := with_keys(Source(path, content))) is None:
        return {"title": "", "entries": {}}
    title = text.get(["title"]) or os.path.splitext(os.path.basename(str(text.get(["procedure"]) or "")))[0]
    return {"title": title if isinstance(title, str) else "", "entries": stated_in(text)}


def approval_of(path: str, files: Files) -> dict[str, str]:
    """Its `state` is "approved", "changed", "none" or "unreadable"."""
    try:
        procedure = Fingerprints(files).document(path)
        state, approved = state_of(procedure, files), procedure.declared.approved
    except BudgetError:
        return {"state": "unreadable", "by": "", "date": ""}
    return {"state": state, "by": approved.by if approved else "", "date": approved.date if approved else ""}


def _file(lab: Laboratory, contents: Contents, each: Listed) -> dict[str, Any]:
    shown = {"file": lab.folder.name_of(each.path), "hasDraft": each.path in contents.drafted}
    shown |= _about(each.path, each.text)
    return shown | ({"approval": approval_of(each.path, Files())} if each.kind is Kind.PROCEDURE else {})


def _standard(lab: Laboratory, contents: Contents, folder: str, today: datetime.date) -> dict[str, Any]:
    """Its `state` is "valid", "due", "overdue", or "unreadable"."""
    shown: dict[str, Any] = {"hasDraft": any(os.path.dirname(path) == folder for path in contents.drafted)}
    shown |= {"folder": lab.folder.name_of(folder), "name": os.path.basename(folder), "item": "", "id": "", "due": ""}
    files = sorted(name for name in os.listdir(folder) if is_yaml(name))
    shown["file"] = lab.folder.name_of(os.path.join(folder, files[-1])) if files else ""
    with suppress(BudgetError):
        if last := max(not_corrected(folder), key=lambda each: each.date, default=None):
            due = last.valid_until or datetime.date.max
            state = "overdue" if due < today else "due" if due - _DUE_SOON <= today else "valid"
            shown |= {"item": last.entries.get("item", ""), "id": last.id, "due": str(last.valid_until or "")}
            return shown | {"state": state, "file": lab.folder.name_of(last.path) if is_yaml(last.path) else ""}
    return shown | {"state": "unreadable"}


def record_shown(lab: Laboratory, record: Indexed) -> dict[str, Any]:
    replaced = lab.records.replaced.get(record.id.casefold(), "")
    about = {"id": record.id, "date": record.date, "entries": record.entries, "replacedBy": replaced}
    return about | {"record": lab.folder.name_of(record.folder)}


def certificates(lab: Laboratory, sought: str) -> dict[str, Any]:
    """The newest of those with all the words."""
    found = lab.records.search(sought)
    return {"count": len(found), "records": [record_shown(lab, each) for each in found[:_MOST_SHOWN]]}


def of(lab: Laboratory, today: datetime.date) -> dict[str, Any]:
    contents = lab.now()
    in_use = list(lab.in_use(contents))
    listed = {
        kind: [_file(lab, contents, each) for each in in_use if each.kind is kind]
        for kind in (Kind.JOB, Kind.PROCEDURE, Kind.BUDGET)
    }
    known = {each.path for each in in_use if each.kind in (*listed, Kind.CERTIFICATE)}
    only_drafts = [
        Listed(path, Kind.BUDGET, "", "") for path in sorted(contents.drafted - known) if lab.folder.has(path)
    ]
    return {
        "folder": lab.folder.root,
        "laboratory": details.of(lab),
        "jobs": listed[Kind.JOB],
        "procedures": listed[Kind.PROCEDURE],
        "budgets": [*listed[Kind.BUDGET], *(_file(lab, contents, each) for each in only_drafts)],
        "standards": [_standard(lab, contents, folder, today) for folder in contents.standards],
        "damaged": list(map(lab.folder.name_of, lab.records.damaged)),
        "certificates": certificates(lab, ""),
    }
