"""An index of the issued records. A record never changes, so each is read once, and only as far as its entries."""

import json
import os
import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from budgetkit.files import RECORD_FILE

_HEAD_BYTES = 16_000
_AFTER_THE_ENTRIES = b',\n "sources":'
_SEARCHED = ("customer", "serial_number", "item")


class Indexed(NamedTuple):
    """`job` and `procedure` are the names of their files inside the record."""

    folder: str
    id: str
    date: str
    amends: str
    entries: dict[str, str]
    job: str
    procedure: str
    words: str

    @property
    def order(self) -> tuple[str, str, list[Any]]:
        numbered = [(len(part), part) if part.isdigit() else (0, part) for part in re.split("([0-9]+)", self.id)]
        return self.entries.get("issued", ""), self.date, numbered


def _plain(text: str) -> str:
    """Without case and accents, so that `muller` finds Müller."""
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text.casefold()))


def _read(folder: str) -> Indexed | None:
    """None for what is no record, or a damaged one."""
    with suppress(OSError, ValueError, KeyError, TypeError), open(os.path.join(folder, RECORD_FILE), "rb") as stream:
        content = stream.read(_HEAD_BYTES)
        head, is_cut, _ = content.partition(_AFTER_THE_ENTRIES)
        record = json.loads(head + b"}" if is_cut else content + stream.read())
        entries = dict(record["entries"])
        words = _plain("\n".join([record["id"], *(entries.get(key, "") for key in _SEARCHED)]))
        about = record["id"], record["date"], record["amends"] or "", entries
        return Indexed(folder, *about, record["job"], record["procedure"]["file"], words)
    return None


class RecordIndex:
    """`all` has the newest first. `replaced` has the id of the amendment for each folded id that has one."""

    def __init__(self) -> None:
        self._by_folder: dict[str, Indexed] = {}
        self.all: list[Indexed] = []
        self.by_id: dict[str, Indexed] = {}
        self.replaced: dict[str, str] = {}
        self.damaged: list[str] = []

    def _found_in(self, archive: str, found: dict[str, Indexed]) -> None:
        """Also in folders below, as for each year."""
        with suppress(OSError), os.scandir(archive) as entries:
            for entry in entries:
                if entry.name.startswith(".") or not entry.is_dir(follow_symlinks=False):
                    continue
                if record := self._by_folder.get(entry.path) or _read(entry.path):
                    found[entry.path] = record
                elif os.path.isdir(os.path.join(entry.path, "files")):
                    self.damaged.append(entry.path)
                else:
                    self._found_in(entry.path, found)

    def refresh(self, archives: Sequence[str]) -> None:
        found: dict[str, Indexed] = {}
        self.damaged = []
        for archive in archives:
            self._found_in(archive, found)
        if found.keys() != self._by_folder.keys():
            self._by_folder = found
            self.by_id = {each.id.casefold(): each for each in reversed(found.values())}  # a copy counts once
            self.all = sorted(self.by_id.values(), key=lambda each: each.order, reverse=True)
            self.replaced = {each.amends.casefold(): each.id for each in self.all if each.amends}

    def at(self, folder: str) -> Indexed | None:
        return self._by_folder.get(folder) or _read(folder)

    def search(self, sought: str) -> list[Indexed]:
        words = _plain(sought).split()
        return [each for each in self.all if all(word in each.words for word in words)]

    def owner_of(self, key: str, stated: dict[str, str]) -> Indexed | None:
        """A record of another customer with this entry, if no record of this customer has it."""
        if not (stated.get(key) and stated.get("customer")):
            return None
        alike = [each for each in self.all if each.entries.get(key) == stated[key]]
        is_own = any(_plain(each.entries.get("customer", "")) == _plain(stated["customer"]) for each in alike)
        return alike[0] if alike and not is_own else None

    def last_of(self, serial_number: str) -> Indexed | None:
        """The latest that no amendment has replaced."""
        wanted = serial_number.strip().casefold()
        own = (each for each in self.all if wanted and each.entries.get("serial_number", "").casefold() == wanted)
        return max(
            (each for each in own if each.id.casefold() not in self.replaced), key=lambda each: each.date, default=None
        )
