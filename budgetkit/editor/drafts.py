"""Unsaved work, kept in a hidden folder beside its budget. Git ignores that folder, and it goes with its last draft.

Each editor writes a draft of its own, so two on one folder do not overwrite or remove each other's work.
"""

import base64
import json
import os
import re
import secrets
from collections.abc import Collection
from contextlib import suppress
from typing import NamedTuple

from budgetkit import files
from budgetkit.editor.folder import Folder
from budgetkit.editor.refusal import Refusal

DRAFTS = ".budgetkit-drafts"
_IGNORE = ".gitignore"
_NAME = re.compile(r"(.+?)(?:\.[0-9a-f]{8})?\.json")


class Draft(NamedTuple):
    """`base` is the file that the work started from, or None where there was none."""

    text: str
    base: bytes | None


def _names_in(home: str) -> list[str]:
    try:
        return os.listdir(home)
    except OSError:
        return []


def drafted_in(directory: str) -> set[str]:
    """The paths of the budgets there that have a draft, also of those whose file is gone."""
    found = map(_NAME.fullmatch, _names_in(os.path.join(directory, DRAFTS)))
    return {os.path.join(directory, match[1]) for match in found if match}


def drafted_among(paths: Collection[str]) -> list[str]:
    return sorted(path for home in {*map(os.path.dirname, paths)} for path in drafted_in(home) if path in paths)


class DraftFile:
    """One editor's draft of one budget."""

    def __init__(self, folder: Folder, budget: str) -> None:
        self._folder, self._budget = folder, os.path.basename(budget)
        self._home = os.path.join(os.path.dirname(budget), DRAFTS)
        self.path = os.path.join(self._home, f"{self._budget}.{secrets.token_hex(4)}.json")
        self._taken: dict[str, Draft] = {}

    def _checked(self, path: str) -> str:
        """A link could lead the draft onto some other file."""
        if os.path.islink(self._home) or os.path.islink(path):
            raise Refusal(f"`{self._folder.name_of(path)}` lies behind a link.")
        return self._folder.confined(path)

    def _read(self, path: str) -> Draft | None:
        """None if there is none, or if it is damaged."""
        with suppress(OSError, ValueError, KeyError, TypeError, Refusal), open(self._checked(path), "rb") as stream:
            stored = json.load(stream)
            return Draft(str(stored["text"]), None if stored["base"] is None else base64.b64decode(stored["base"]))
        return None

    def of_all_editors(self) -> dict[str, Draft]:
        """By their paths, with the newest last."""
        found = []
        for name in _names_in(self._home):
            path, match = os.path.join(self._home, name), _NAME.fullmatch(name)
            if match and match[1] == self._budget and (draft := self._read(path)):
                with suppress(OSError):
                    found.append((os.stat(path).st_mtime_ns, path, draft))
        return {path: draft for _, path, draft in sorted(found, key=lambda each: each[:2])}

    def take_over(self) -> Draft | None:
        """The newest draft. It goes when ours does, unless its editor still runs and has gone on with it."""
        drafts = self.of_all_editors()
        newest = next(reversed(drafts.values()), None)
        self._taken = {path: draft for path, draft in drafts.items() if draft == newest}
        return newest

    def write(self, draft: Draft) -> None:
        """Whole or not at all."""
        path, ignore = self._checked(self.path), self._checked(os.path.join(self._home, _IGNORE))
        with suppress(OSError):  # writing says what is wrong
            os.mkdir(self._home)
        if not os.path.exists(ignore):
            files.write(ignore, b"*\n")
        base = None if draft.base is None else base64.b64encode(draft.base).decode()
        files.write(path, json.dumps({"text": draft.text, "base": base}).encode(), keeps_draft=False)
        self._remove_taken()

    def _remove_taken(self) -> None:
        """An editor that still runs writes its draft again when it misses it."""
        for path, draft in self._taken.items():
            if self._read(path) == draft:
                with suppress(OSError):
                    os.remove(path)
        self._taken = {}

    def remove_all(self) -> None:
        """For a file that the user has deleted."""
        self._taken = self.of_all_editors()
        self.remove()

    def remove(self) -> None:
        self._remove_taken()
        with suppress(OSError, Refusal):
            os.remove(self._checked(self.path))
        with suppress(OSError, Refusal):
            if os.listdir(self._home) == [_IGNORE]:
                os.remove(self._checked(os.path.join(self._home, _IGNORE)))
                os.rmdir(self._home)
