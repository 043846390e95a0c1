"""The lab's files, each with its kind. A file is read again only when it has changed, and a job is not parsed."""

import os
import re
from collections.abc import Iterator
from enum import StrEnum
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError
from budgetkit.editor.drafts import drafted_in
from budgetkit.editor.folder import Folder
from budgetkit.editor.inputs import stamps_of
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets.procedure import text_at
from budgetkit.files import RECORD_FILE, Files, is_xml, is_yaml
from budgetkit.lab.folder import DEFAULT_NAME, STANDARDS
from budgetkit.review.checking import is_budget

_ID = re.compile(r"""(?m)(?:^\s+|[{,] *)id: *["']?([^\n"',}#]+)""")


class Kind(StrEnum):
    JOB = "job"
    PROCEDURE = "procedure"
    CERTIFICATE = "certificate"  # of a standard
    BUDGET = "budget"
    OTHER = "other"


class Listed(NamedTuple):
    """`id` is what a quick look finds under `document`."""

    path: str
    kind: Kind
    text: str
    id: str


def _listed(path: str) -> Listed:
    try:
        text = text_at(path)
    except BudgetError:
        return Listed(path, Kind.OTHER, "", "")
    found = _ID.search(text)
    if re.search("(?m)^procedure *:", text):
        kind = Kind.JOB
    elif not is_budget(path, Files({path: text.encode()})) and "valid until" not in text:
        kind = Kind.OTHER
    elif re.search("(?m)^asks *:", text):
        kind = Kind.PROCEDURE
    else:
        kind = Kind.CERTIFICATE if _is_a_standard(os.path.dirname(path)) else Kind.BUDGET
    return Listed(path, kind, text, found[1].strip() if found else "")


def _is_a_standard(folder: str) -> bool:
    return os.path.basename(os.path.dirname(folder)) == STANDARDS


class Contents(NamedTuple):
    """`archives` are the folders that hold issued records. `drafted` are the files with unsaved work."""

    files: list[Listed]
    standards: list[str]
    archives: list[str]
    drafted: set[str]

    def of_kind(self, kind: Kind) -> list[Listed]:
        return [each for each in self.files if each.kind is kind]


class Survey:
    def __init__(self, folder: Folder) -> None:
        self._folder = folder
        self._known: dict[str, tuple[object, Listed | None]] = {}

    def _walk(self) -> Iterator[tuple[str, list[str], list[str]]]:
        """Without the thousands of folders in an archive."""
        for home, folders, names in os.walk(self._folder.root):
            if "pyvenv.cfg" in names or RECORD_FILE in names or os.path.basename(home) == DEFAULT_NAME:
                folders.clear()
                names = []
            folders[:] = sorted(name for name in folders if not name.startswith(".") and name != "node_modules")
            yield home, folders, sorted(names)

    def _file(self, path: str, stamp: object) -> Listed | None:
        if path not in self._known or self._known[path][0] != stamp:
            try:
                self._known[path] = stamp, _listed(self._folder.budget(self._folder.name_of(path)))
            except Refusal:
                self._known[path] = stamp, None
        return self._known[path][1]

    def now(self) -> Contents:
        paths, standards, archives, drafted = [], [], [], set()
        for home, folders, names in self._walk():
            paths += [os.path.join(home, name) for name in names if is_yaml(name)]
            drafted |= drafted_in(home)
            if os.path.basename(home) == DEFAULT_NAME:
                archives.append(home)
            elif _is_a_standard(home) and (folders or any(is_yaml(name) or is_xml(name) for name in names)):
                standards.append(home)
        listed = (self._file(path, stamp) for path, stamp in stamps_of(paths).items())
        standards = [each for each in standards if self._folder.has(each)]
        return Contents(list(filter(None, listed)), standards, [*archives, *standards], drafted)
