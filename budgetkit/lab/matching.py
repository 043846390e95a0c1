"""Whether a source of an issued record is a given standard, though its files may have changed since.

A recall that misses a certificate is worse than one that lists too many. So each match says how it was found.
"""

import datetime
import os
from collections.abc import Iterator
from contextlib import suppress
from enum import StrEnum
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, Position, error
from budgetkit.document.entries import by_standard_key, date_of, same_id
from budgetkit.document.fingerprints import Aspect, Fingerprints
from budgetkit.document.issued import RecordedSource
from budgetkit.document.sources import Occasion
from budgetkit.document.standards import StandardCertificate, certificate_at, certificates_in
from budgetkit.files import RECORD_FILE, Files, is_xml, is_yaml

WHAT_TO_NAME = "Name a standard's folder, one of its certificates, or a budget that jobs draw on."


class Match(StrEnum):
    ID = "id"
    CONTENT = "content"
    FILE_NAME = "file name"
    SERIAL_NUMBER = "serial number"
    FOLDER_NAME = "folder name"


class Suspect(NamedTuple):
    """A certificate or a plain budget, as it is today. `steps` lead to `budget` from the root."""

    budget: str
    steps: list[str]
    id: str
    serial_number: str
    date: datetime.date | None
    content: str


class Standard(NamedTuple):
    """`folder` has the steps from the root to it, and is empty where one certificate is meant."""

    path: str
    suspects: list[Suspect]
    folder: list[str]

    def match(self, source: RecordedSource) -> Match | None:
        found = {_match(suspect, source) for suspect in self.suspects}
        if best := next((each for each in Match if each in found), None):
            return best
        return self._match_of_folder(source) if self.folder else None

    def _match_of_folder(self, source: RecordedSource) -> Match | None:
        serials = [each.serial_number for each in self.suspects if each.serial_number]
        if any(same_id(serial, source.serial_number) for serial in serials):
            return Match.SERIAL_NUMBER
        if not same_id(source.standard, self.folder[-1]):
            return None
        if not (serials and source.serial_number):
            return Match.FOLDER_NAME
        # The serial number is another. It was corrected, unless this is a folder of that name somewhere else.
        starts = (way[:count] for way in _ways(source) for count in range(1, len(way)))
        return Match.FOLDER_NAME if any(self.folder[-len(start) :] == start for start in starts) else None


def _steps(path: str) -> list[str]:
    return os.path.abspath(path).casefold().split(os.sep)


def _ways(source: RecordedSource) -> Iterator[list[str]]:
    """The end of the path at which the file lay. A record within a record has `files` in its path again."""
    steps = source.file.casefold().split("/")
    return (steps[at + 1 :] for at, step in enumerate(steps[:-1]) if step == "files")


def _differ(first: str, second: str) -> bool:
    return bool(first and second) and not same_id(first, second)


def _match(suspect: Suspect, source: RecordedSource) -> Match | None:
    is_other_item = _differ(suspect.serial_number, source.serial_number)
    if same_id(suspect.id, source.id) and not is_other_item:
        return Match.ID
    if not source.id and suspect.content == source.content:
        return Match.CONTENT
    is_other_day = bool(suspect.date and source.date) and suspect.date != source.date
    if is_other_day and (is_other_item or _differ(suspect.id, source.id)):  # a new certificate took the file's place
        return None
    if any(suspect.steps[-len(way) :] == way for way in _ways(source)):
        return Match.FILE_NAME if source.date or not is_other_item else None
    is_same_work = source.date and suspect.date == source.date and same_id(suspect.serial_number, source.serial_number)
    return Match.SERIAL_NUMBER if is_same_work and not (suspect.id and source.id) else None


def standard_at(path: str, files: Files) -> Standard:
    place, fingerprints = Position(path), Fingerprints(files)
    if (is_yaml(path) or is_xml(path)) and not os.path.isdir(path):
        return Standard(path, [_of_budget(path, fingerprints)], [])
    if os.path.basename(path) == RECORD_FILE or RECORD_FILE in files.names_in(path):
        record = certificate_at(path, files, place)
        assert record
        return Standard(path, [_of_certificate(record, fingerprints)], [])
    if not os.path.isdir(path):
        raise error("file", place, f"there is no standard at `{path}`", WHAT_TO_NAME)
    certificates = sorted(certificates_in(path, files, place), key=lambda each: each.date)
    return Standard(path, [_of_certificate(each, fingerprints) for each in certificates], _steps(path))


def _content(budget: str, fingerprints: Fingerprints) -> str:
    """Nothing where a file that it reads is gone. The other ways still find it."""
    with suppress(BudgetError):
        return fingerprints.of(fingerprints.document(budget), Aspect.WHOLE, Occasion())
    return ""


def _of_certificate(certificate: StandardCertificate, fingerprints: Fingerprints) -> Suspect:
    budget, serial = certificate.budget, certificate.entries.get("serial_number", "")
    content = "" if certificate.id else _content(budget, fingerprints)
    steps = [] if certificate.record else _steps(budget)  # the jobs of two records may well have one name
    return Suspect(budget, steps, certificate.id, serial, certificate.date, content)


def _of_budget(path: str, fingerprints: Fingerprints) -> Suspect:
    document = fingerprints.document(path)
    declared = document.declared
    if declared.asks and not declared.procedure:
        raise error("standard", Position(path), "this is a procedure, not a standard", WHAT_TO_NAME)
    if not any(map(document.tree.key_for, ("quantities", "fits", "studies", "consensus", "model", "tables"))):
        raise error("standard", Position(path), "this file is no budget", WHAT_TO_NAME)
    entries = by_standard_key(declared.document)
    id, serial = (entries.get(key, "").strip() for key in ("id", "serial_number"))
    date = None
    with suppress(BudgetError):  # a plain budget may have any text there
        date = date_of(entries["date"]) if "date" in entries else None
    return Suspect(path, _steps(path), id, serial, date, _content(path, fingerprints))
