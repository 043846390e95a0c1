"""`amend`: a new job that starts from the frozen files of an issued record."""

import datetime
import os
from collections.abc import Collection, Iterable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, DiagnosticLog, Edit, Position, Source, Text, argument, error, listing
from budgetkit.document import jobs
from budgetkit.document.editing import YamlText, flow_text
from budgetkit.document.entries import same_id, standard_key
from budgetkit.document.fingerprints import Fingerprints
from budgetkit.document.issued import IssuedRecord, path_in, read_record
from budgetkit.document.loading import Document, read_own_tree
from budgetkit.document.standards import StandardCertificate, certificate_at, certificates_in, stands_in_for
from budgetkit.files import RECORD_FILE, Files, beside, is_yaml, refuse_to_replace, shown_path, write_new
from budgetkit.lab import folder as records
from budgetkit.lab.verifying import stored_files
from budgetkit.model.sources import UsedSource
from budgetkit.rerun import fixes


class Amendment(NamedTuple):
    """`use` has corrected certificates of standards, and at most one corrected procedure."""

    id: str
    reason: str
    use: Sequence[str]
    day: datetime.date


def amend(folder: str, wanted: Amendment, output: str) -> bool:
    """Writes the job. It tells whether that has its reason, without which it cannot be issued."""
    folder = os.path.normpath(folder)
    refuse_to_replace(output)
    record = _sound_record(folder, wanted.id)
    frozen = Fingerprints(Files()).document(path_in(folder, record.job))
    procedure, certificates = _corrected_files(wanted.use)
    reason = wanted.reason or _reason(procedure, [each.name for each in certificates])
    uses = [*_earlier_corrections(frozen, certificates), *certificates]
    assert frozen.declared.procedure
    text = YamlText(frozen.declared.procedure.span.source)
    text = text.after(list(_with_files_from(frozen, text.source, output, procedure)))
    issued = max(wanted.day.isoformat(), record.entries.get("issued", ""))
    text = _with_entries(text, {"id": wanted.id, "issued": issued, "amends": record.id, "amendment": reason})
    if text.get(["expect"]) is not None:
        text = text.after(text.remove(["expect"]))
    amending: dict[str, object] = {"record": shown_path(folder, output)}
    if uses:
        amending["use"] = [shown_path(each.path, output) for each in uses]
    content = text.after(text.set(["amending"], amending)).source.text.encode()
    used = [each for each in fixes.load(output, Files({output: content})).model.sources if not each.through]
    _refuse_idle_certificates(used, certificates, record)
    text = YamlText(Source(output, content.decode()))
    if reason and not wanted.reason:
        text = _with_entries(text, {"amendment": _reason(procedure, _new_names(used, certificates, record))})
    if passed_over := list(_passed_over(used, _standards_of(folder, record))):
        text = text.after(text.set(["to_check"], passed_over))
    write_new(output, text.source.text.encode())
    return bool(reason)


def corrections_in(standards: Iterable[str], ids: Collection[str]) -> Iterator[StandardCertificate]:
    """The certificates in these folders that amend one with such an id."""

    def is_among(id: str) -> bool:
        return any(same_id(id, each) for each in ids)

    for standard in standards:
        with suppress(BudgetError):
            for each in certificates_in(standard, Files(), Position(standard)):
                if is_among(each.entries.get("amends", "")) and not is_among(each.id):
                    yield each


def _standards_of(folder: str, record: IssuedRecord) -> list[str]:
    """The lab's own folders of those that it used. The frozen files lie to each other as the lab's did."""
    found = []
    for source in record.sources:
        steps = source.file.split("/")
        if source.standard in steps and not source.through:
            way = steps[1 : steps.index(source.standard) + 1]
            places = (above.joinpath(*way) for above in Path(folder).absolute().parents)
            found += [str(place) for place in places if place.is_dir()][:1]
    return list(dict.fromkeys(found))


def _passed_over(used: Sequence[UsedSource], standards: Sequence[str]) -> Iterator[str]:
    for each in corrections_in(standards, [source.id for source in used]):
        old = each.entries["amends"]
        yield f"This job still uses the certificate {old} of a standard, which {each.name} has corrected"


def _new_names(used: Sequence[UsedSource], given: Sequence[StandardCertificate], record: IssuedRecord) -> list[str]:
    """A corrected procedure reads the standards as they are today, and so may bring in other certificates."""
    before = {source.id for source in record.sources}
    brought = [each.id for each in used if each.standard and each.id not in before]
    return list(dict.fromkeys([*(each.name for each in given), *filter(None, brought)]))


def _sound_record(folder: str, new_id: str) -> IssuedRecord:
    record, parent = read_record(folder, Files()), os.path.dirname(folder) or "."
    if findings := stored_files(folder, record)[1]:
        raise error("record", Position(folder), f"this record is damaged: {findings[0]}", "Take it from git again.")
    records.refuse_taken(parent, new_id, argument("--id", new_id))
    for other in records.records_in(parent):
        if same_id(other.record.amends or "", record.id):
            message = f"`{record.id}` has been replaced already, by `{other.record.id}`"
            raise error("issued", Position(folder), message, f"Amend `{other.folder}` in its place.")
    return record


def _corrected_files(paths: Sequence[str]) -> tuple[str | None, list[StandardCertificate]]:
    procedure, certificates, files = None, [], Files()
    for path in map(os.path.normpath, paths):
        place = argument("--use", path)
        if os.path.isdir(path) and RECORD_FILE not in files.names_in(path):
            raise error("option", place, "this is a folder, and no record", "Name the corrected certificate in it.")
        if is_yaml(path) and jobs.is_procedure(read_own_tree(path, files, DiagnosticLog(), place)):
            if procedure:
                raise error("option", place, "a job has only one procedure", "Name one.")
            procedure = path
        elif found := certificate_at(path, files, place):
            certificates.append(found)
        else:
            suggestion = "For a corrected library, approve the procedure again and name that."
            raise error("option", place, "this is neither a procedure nor a certificate of a standard", suggestion)
    return procedure, certificates


def _reason(procedure: str | None, certificates: Sequence[str]) -> str:
    causes = [f"the corrected certificate {name} of a standard" for name in certificates]
    if procedure:
        causes.append("the corrected procedure")
    return f"The results were worked out again with {' and '.join(causes)}." if causes else ""


def _earlier_corrections(frozen: Document, newer: Sequence[StandardCertificate]) -> Iterator[StandardCertificate]:
    """Those that the record itself was amended with. Of two for one calibration, the later is put in last."""
    for name in frozen.declared.amending.use if frozen.declared.amending else ():
        found = certificate_at(beside(frozen.path, name, name), Files(), name)
        if found and not any(same_id(each.id, found.id) and stands_in_for(each, found) for each in newer):
            yield found


def _with_files_from(frozen: Document, job: Source, output: str, procedure: str | None) -> Iterator[Edit]:
    """Each file name in the job leads to its frozen file, from where the new job stands."""
    declared = frozen.declared
    names: list[Text | None] = [declared.procedure]
    names += [table.file or table.from_ for table in declared.tables.values() if table]
    names += [quantity.from_ for quantity in declared.quantities.values() if quantity]
    for name in names:
        if name and name.span.source is job:
            path = procedure if procedure and name is declared.procedure else beside(frozen.path, name, name)
            yield Edit(name.span, flow_text(shown_path(path, output), in_brackets=True))


def _with_entries(text: YamlText, entries: dict[str, str]) -> YamlText:
    """Under the names that the job has for them."""
    spelt = {standard_key(key): str(key) for key in text.get(["document"]) or {}}
    for key, entry in entries.items():
        text = text.after(text.set(["document", spelt.get(key, key)], entry))
    return text


def _refuse_idle_certificates(
    used: Sequence[UsedSource], certificates: Sequence[StandardCertificate], record: IssuedRecord
) -> None:
    """An amendment that quietly kept the wrong certificate would end no recall."""
    for new in certificates:
        if not any(each.entries == new.entries for each in used):
            own = listing(each.id or each.file for each in record.sources if each.standard and not each.through)
            message = f"`{new.name}` corrects none of the certificates that `{record.id}` used itself: {own or 'none'}"
            suggestion = (
                "It needs `amends`, with the id of the one that it corrects. "
                "Where a working standard lies between, amend that first, and name its new record here."
            )
            raise error("option", argument("--use", new.path), message, suggestion)
