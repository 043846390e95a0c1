"""A folder of issued records. A record appears in it whole or not at all, and is never changed."""

import os
import re
import shutil
import sys
import time
import unicodedata
import uuid
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from typing import NamedTuple

from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import BudgetError, Place, Position, error
from budgetkit.document.entries import same_id
from budgetkit.document.issued import IssuedRecord, parsed, read_record
from budgetkit.files import RECORD_FILE, Files, beside, cannot_write, patiently, shown_path

DEFAULT_NAME, STANDARDS = "issued", "standards"
_UNFINISHED = ".unfinished-"
_ABANDONED_AFTER = 3600  # seconds
_LONGEST_NAME = 60
_RESERVED = r"(?i)(?:con|prn|aux|nul|com[0-9¹²³]|lpt[0-9¹²³])(?:\..*)?"  # by Windows


class Issued(NamedTuple):
    folder: str
    record: IssuedRecord


class Damage(NamedTuple):
    """What is wrong with the record in this folder."""

    folder: str
    finding: str


def folder_for(job: LoadedBudget) -> str:
    """An amendment goes beside the record that it replaces. Any other record goes beside the lab file."""
    if amending := job.declared.amending:
        return os.path.dirname(beside(job.path, amending.record, amending.record)) or "."
    laboratory = job.laboratory()
    return os.path.join(os.path.dirname(laboratory.path if laboratory else job.path), DEFAULT_NAME)


def folder_above() -> str:
    """The default one, in the working folder or in the nearest above it."""
    here = os.getcwd()
    while not os.path.isdir(found := os.path.join(here, DEFAULT_NAME)):
        if here == os.path.dirname(here):
            message = f"there is no folder `{DEFAULT_NAME}`, here or above"
            raise error("file", Position(DEFAULT_NAME), message, "Name the folder of the records with `--issued`.")
        here = os.path.dirname(here)
    return os.path.relpath(found)


def kin_of(folder: str) -> list[str]:
    """The lab's other folders of records, where this is its `issued` or one of its `standards`."""
    parent, name = os.path.split(os.path.abspath(folder))
    if os.path.basename(parent) == STANDARDS:
        parent = os.path.dirname(parent)
    elif name != DEFAULT_NAME:
        return []
    standards = os.path.join(parent, STANDARDS)
    found = [os.path.join(parent, DEFAULT_NAME), *(subfolders(standards) if os.path.isdir(standards) else ())]
    return [shown_path(each, "") for each in found if each != os.path.abspath(folder)]


def safe_name(id: str) -> str:
    """A name that a folder can have on any system."""
    name = re.sub(r"[^\w.+-]+", "-", unicodedata.normalize("NFC", id.strip()))[:_LONGEST_NAME].strip(".-") or "record"
    return f"_{name}" if re.fullmatch(_RESERVED, name) or name.lower().endswith((".yaml", ".yml")) else name


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()


def _issued_in(folder: str) -> Issued | None:
    path = os.path.join(folder, RECORD_FILE)
    try:
        with open(path, "rb") as stream:
            return Issued(folder, parsed(stream.read(), Position(path)))
    except (FileNotFoundError, NotADirectoryError):
        return None
    except OSError as failure:
        raise error("file", Position(path), f"cannot read `{path}`: {failure.strerror}") from None


def changes_to(issued: Issued) -> list[Damage]:
    """Holds its `record.json` to its checksum. That takes twice as long as reading it, so it is not done for all."""
    try:
        read_record(issued.folder, Files())
    except BudgetError as failure:
        return [Damage(issued.folder, found.message) for found in failure.diagnostics]
    return []


def subfolders(folder: str) -> list[str]:
    """Without the hidden ones, such as a record that was never finished."""
    try:
        with os.scandir(folder) as entries:
            return sorted(entry.path for entry in entries if not entry.name.startswith(".") and entry.is_dir())
    except OSError as failure:
        suggestion = "Name the folder of the issued records."
        raise error("file", Position(folder), f"cannot read `{folder}`: {failure.strerror}", suggestion) from None


def records_in(folder: str, damage: list[Damage] | None = None) -> Iterator[Issued]:
    """Also those in folders below, as for each year. Their checksums are left to `verify`.

    With a list for the `damage`, a record that cannot be read goes there, and is not raised.
    """
    for inner in subfolders(folder):
        try:
            yield from _records_at(inner, damage)
        except BudgetError as failure:
            if damage is None:
                raise
            damage += [Damage(inner, found.message) for found in failure.diagnostics]


def _records_at(folder: str, damage: list[Damage] | None) -> Iterator[Issued]:
    if found := _issued_in(folder):
        yield found
    elif any(os.path.exists(os.path.join(folder, name)) for name in ("files", "certificate.pdf")):
        message = f"the record `{folder}` has lost its `{RECORD_FILE}`"
        raise error("record", Position(folder), message, "Take it from git again.")
    else:
        yield from records_in(folder, damage)


def standing_in(folder: str, damage: list[Damage] | None = None, others: Sequence[str] = ()) -> list[Issued]:
    """Those that no amendment has replaced, in the order of their dates."""
    found = (each for place in [*others, folder] for each in records_in(place, damage))
    everything = list({(each.record.id, each.record.checksum): each for each in found}.values())  # a copy counts once
    if damage is not None:  # a wrong `amends` would hide a certificate
        damage += [found for each in everything if each.record.amends for found in changes_to(each)]
    replaced = {each.record.amends.strip().casefold() for each in everything if each.record.amends}
    standing = [each for each in everything if each.record.id.casefold() not in replaced]
    return sorted(standing, key=lambda each: (each.record.date, each.record.id))


def _place_of(folder: str, id: str) -> tuple[str, Issued | None]:
    """The record with this id, or else a free name for it. Two ids may have one safe name."""
    names = {_folded(name): name for name in os.listdir(folder)} if os.path.isdir(folder) else {}
    for number in count(1):
        name = safe_name(id) + (f"~{number}" if number > 1 else "")
        if _folded(name) not in names:
            return name, None
        found = _issued_in(os.path.join(folder, names[_folded(name)]))
        if not found:  # it may be what is left of this very record
            path = os.path.join(folder, names[_folded(name)])
            raise error(
                "record", Position(path), f"`{path}` is in the way, and is no record", "Take it from git again."
            )
        if same_id(_folded(found.record.id), _folded(id)):
            break
    return name, found


def find(folder: str, id: str) -> Issued | None:
    """It reads only this one, however many there are."""
    return _place_of(folder, id)[1]


def refuse_taken(folder: str, id: str, place: Place) -> None:
    if found := find(folder, id):
        suggestion = f"Give the job a new `id`. To correct that certificate, run `budgetkit amend {found.folder}`."
        raise error("issued", place, f"the id `{found.record.id}` is taken: it has been issued", suggestion)


@contextmanager
def _alone_in(folder: str) -> Iterator[None]:
    """Windows needs no lock: it refuses to rename to a name that is taken in any letter case."""
    if sys.platform == "win32":
        yield
        return
    import fcntl

    handle = os.open(folder, os.O_RDONLY)
    try:
        with suppress(OSError):  # some network drives have no locks
            fcntl.flock(handle, fcntl.LOCK_EX)
        yield
    finally:
        os.close(handle)


def _remove_abandoned(folder: str) -> None:
    for name in os.listdir(folder):
        if name.startswith(_UNFINISHED):
            with suppress(OSError):
                if time.time() - os.path.getmtime(path := os.path.join(folder, name)) > _ABANDONED_AFTER:
                    shutil.rmtree(path)


def _write_all(folder: str, contents: Mapping[str, bytes]) -> None:
    for name, content in contents.items():
        path = os.path.join(folder, *name.split("/"))
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with open(path, "xb") as stream:
            stream.write(content)
            stream.flush()
            os.fsync(stream.fileno())


def add(folder: str, id: str, contents: Mapping[str, bytes], check: Callable[[], None]) -> str:
    """Gives the folder of the new record. `check` runs at the last moment, while no other run can add one."""
    unfinished = os.path.join(folder, f"{_UNFINISHED}{uuid.uuid4().hex[:8]}")
    try:
        os.makedirs(folder, exist_ok=True)
        _remove_abandoned(folder)
        _write_all(unfinished, contents)
        with _alone_in(folder):
            check()
            finished = os.path.join(folder, _place_of(folder, id)[0])
            patiently(os.rename, unfinished, finished)
    except OSError as failure:
        if os.path.isdir(folder):
            check()  # another run may have been quicker
        raise cannot_write(folder, failure) from None
    finally:
        shutil.rmtree(unfinished, ignore_errors=True)
    return finished
