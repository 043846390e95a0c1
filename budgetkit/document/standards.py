"""A standard: a folder with its certificates, and which of them holds on a day."""

import datetime
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, NamedTuple

from budgetkit.diagnostics import DiagnosticLog, Place, Position, Text, error, listing, shortened
from budgetkit.document.entries import by_standard_key, date_of, same_id
from budgetkit.document.loading import LIBRARY_KEYS, read_tree
from budgetkit.document.nodes import Map
from budgetkit.files import RECORD_FILE, Files, is_xml, is_yaml, with_plain_line_ends
from budgetkit.formula.names import keyword

if TYPE_CHECKING:
    from budgetkit.document.issued import IssuedRecord

_DCC_ROOT = rb"<(!DOCTYPE\s+)?([\w.-]+:)?digitalCalibrationCertificate\b"
_SNIFFED_BYTES = 100_000


class StandardCertificate(NamedTuple):
    """A budget, a DCC or an issued record. `budget` is the file to build, and `path` the one that people know."""

    path: str
    budget: str
    date: datetime.date
    valid_until: datetime.date | None
    entries: dict[str, str]
    record: "IssuedRecord | None" = None
    typed: Map | None = None  # the `document` of a budget

    @property
    def id(self) -> str:
        return self.entries.get("id", "")

    @property
    def name(self) -> str:
        return self.id or os.path.basename(self.path)

    def amends(self, other: "StandardCertificate") -> bool:
        """A later calibration may also say that it replaces this one. That leaves the days between them alone."""
        return same_id(self.entries.get("amends", ""), other.id) and bool(self.record or self.date <= other.date)


def certificate_at(path: str, files: Files, place: Place) -> StandardCertificate | None:
    """None for a library, which the certificates may use."""
    if os.path.basename(path) == RECORD_FILE:
        path = os.path.dirname(path) or "."
    if is_xml(path) and not files.names_in(path):
        return _of_xml(path, files, place)
    if not is_yaml(path):
        return _of_record(path, files, place)
    diagnostics = DiagnosticLog()
    tree = read_tree(path, files, diagnostics, place)
    diagnostics.raise_errors()
    if set(map(keyword, tree)) <= set(LIBRARY_KEYS) and (tree.key_for("functions") or tree.key_for("units")):
        return None
    entries = by_standard_key(tree.section("document"))
    if "date" not in entries:
        suggestion = "Add the day of the calibration under `document`, as in `date: 2026-06-25`."
        at = tree.key_for("document") or Position(path)
        raise error("standard", at, "this certificate has no `date`", suggestion).noting("it is needed here", place)
    due = due_date(entries)
    texts = {key: text.strip() for key, text in entries.items()}
    return StandardCertificate(path, path, date_of(entries["date"]), due, texts, None, tree.section("document"))


def due_date(entries: Mapping[str, Text]) -> datetime.date | None:
    """One before the `date` shows a slip in either, which would make another certificate hold."""
    if "valid_until" not in entries:
        return None
    due, date = date_of(entries["valid_until"]), date_of(entries["date"])
    if due < date:
        raise error("standard", entries["date"], f"this date is after `valid until`, which is {due}", "Correct one.")
    return due


def _of_record(folder: str, files: Files, place: Place) -> StandardCertificate:
    from budgetkit.document.issued import path_in, read_record

    record = read_record(folder, files, place)
    due = datetime.date.fromisoformat(text) if (text := record.entries.get("valid_until")) else None
    return StandardCertificate(folder, path_in(folder, record.job), record.date, due, record.entries, record)


def _of_xml(path: str, files: Files, place: Place) -> StandardCertificate:
    from budgetkit.document.dcc.translation import read_certificate

    entries = {keyword(key): text for key, text in read_certificate(path, files, place).entries.items()}
    due = datetime.date.fromisoformat(text) if (text := entries.get("valid_until")) else None
    return StandardCertificate(path, path, datetime.date.fromisoformat(entries["date"]), due, entries)


def is_digital_certificate(path: str, files: Files) -> bool:
    """Any other XML is not read, and so cannot be refused."""
    return is_xml(path) and bool(re.search(_DCC_ROOT, files.start_of(path, _SNIFFED_BYTES).replace(b"\0", b"")))


def certificates_in(folder: str, files: Files, place: Place) -> Iterator[StandardCertificate]:
    """Scans and tables may lie beside them. A budget or a record takes the place of the XML of its certificate."""
    paths = [os.path.join(folder, name) for name in files.names_in(folder) if not name.startswith((".", "~$"))]
    found = []
    for path in paths:
        is_record = not is_yaml(path) and {RECORD_FILE, "results.json"} & set(files.names_in(path))
        if (is_yaml(path) or is_record) and (certificate := certificate_at(path, files, place)):
            found.append(certificate)
            yield certificate
    contents = set()  # a second download is no second certificate
    for path in paths:
        if is_digital_certificate(path, files):
            digital = _of_xml(path, files, place)
            content = with_plain_line_ends(files.contents[path])
            if content not in contents and not any(_is_transcript(each, digital) for each in found):
                contents.add(content)
                yield digital


def _is_transcript(own: StandardCertificate, digital: StandardCertificate) -> bool:
    """Its `date` may have been taken from the end of the calibration, or from the day of issue."""
    last = max(digital.entries.get(key, "") for key in ("date", "end_date", "issued"))
    if not digital.date <= own.date <= datetime.date.fromisoformat(last):
        return False
    return same_id(own.id, digital.id) or not (own.id or "amends" in own.entries or "amends" in digital.entries)


def not_amended(certificates: Sequence[StandardCertificate]) -> list[StandardCertificate]:
    return [old for old in certificates if not any(new is not old and new.amends(old) for new in certificates)]


def history_until(
    certificates: Sequence[StandardCertificate], day: Text | None, place: Text
) -> list[StandardCertificate]:
    """In the order of their dates, and without the amended ones. The last one holds on that day."""
    if not certificates:
        suggestion = (
            "Put a budget with a `date` or a digital certificate into it, or issue a job with `--to` this folder."
        )
        raise error("standard", place, f"the folder `{shortened(place)}` has no certificate", suggestion)
    last = date_of(day) if day else datetime.date.max
    standing = sorted(not_amended(certificates), key=lambda each: each.date)
    history = [each for each in standing if each.date <= last]
    if not history:
        first = f"its first is of {standing[0].date}" if standing else "its certificates amend each other"
        message = f"the standard `{os.path.basename(place.rstrip('/'))}` has no certificate on {last}: {first}"
        suggestion = "Check the `date`, add the certificate that held on that day, or use another standard."
        raise error("standard", day or place, message, suggestion)
    refuse_one_date(history, history[-1].date, place)
    return history


def refuse_one_date(history: Sequence[StandardCertificate], date: datetime.date, place: Place) -> None:
    rivals = [each for each in history if each.date == date]
    if len(rivals) > 1:
        message = f"{listing(os.path.basename(each.path) for each in rivals)} have the same date, {date}"
        suggestion = "Give the one that holds `amends`, with the `id` of the other. Or correct a date."
        raise error("standard", place, message, suggestion)


def stands_in_for(new: StandardCertificate, old: StandardCertificate) -> bool:
    """Whether an amendment's corrected certificate is one for the same calibration."""
    serial = new.entries.get("serial_number", "")
    is_same_work = new.date == old.date and same_id(serial, old.entries.get("serial_number", ""))
    return same_id(new.id, old.id) or same_id(new.entries.get("amends", ""), old.id) or is_same_work
