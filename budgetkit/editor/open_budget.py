"""A budget that is being edited: its text, the way back, and how it stands to its file."""

import hashlib
import os
import re
from collections.abc import Callable
from typing import NamedTuple

from budgetkit import files, limits
from budgetkit.diagnostics import BudgetError, DiagnosticLog, Position, Source
from budgetkit.document.decoding import LINE_END, decode
from budgetkit.document.editing import edited_bytes, edits_between
from budgetkit.editor.drafts import Draft, DraftFile
from budgetkit.editor.folder import Folder
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets.sheet import Sheet
from budgetkit.files import Files

_MOST_STEPS = 500


class Snapshot(NamedTuple):
    """The budget at one moment, for work that runs while the editing goes on. `content` is what saving would write."""

    path: str
    text: str
    content: bytes
    revision: int
    reader: str = ""  # the budget that is evaluated in its place, as the one that reads a data file

    @property
    def source(self) -> Source:
        return Source(self.path, self.text)

    def sheet(self) -> Sheet:
        return Sheet(self.path, self.text, self.reader)

    def files(self) -> Files:
        """The disk, with this text in place of the budget's file."""
        return Files({self.path: self.content})


def digest(content: bytes | None) -> str:
    """Stands for one version of a file, or for its absence."""
    return "missing" if content is None else hashlib.sha256(content).hexdigest()


class OpenBudget:
    """`saved` is the file as it was last read or written, or None. `revision` counts the changes."""

    def __init__(self, folder: Folder, name: str) -> None:
        self._folder, self.name, self.path = folder, name, folder.file(name)
        self._draft = DraftFile(folder, self.path)
        self._adopt(self.on_disk())
        self.text = self.saved_text
        self.revision, self.reader = 0, ""
        self.undone: list[str] = []
        self.done: list[str] = []
        self._gesture = ""
        self._makers: dict[str, str] = {}  # for each text, the window that made it
        self.draft_failure = ""
        self.is_restored = self._has_draft = False
        if draft := self._draft.take_over():
            self._restore(draft)

    def _restore(self, draft: Draft) -> None:
        self._has_draft = True
        if draft.text != self.text:
            self._adopt(draft.base)
            self.done, self.text, self.is_restored = [self.saved_text], draft.text, True
        self._keep_draft()

    def _adopt(self, content: bytes | None) -> None:
        self.saved_text = decode(content or b"", self.path, DiagnosticLog())
        self.saved = content

    def on_disk(self) -> bytes | None:
        """None if there is no such file."""
        path = self._folder.file(self.name)  # it may have become a link
        return Files().read(path, Position(path), limits.BUDGET_BYTES) if os.path.lexists(path) else None

    @property
    def is_dirty(self) -> bool:
        return self.text != self.saved_text

    def content_of(self, text: str) -> bytes:
        """In the file's own encoding and line ends."""
        return edited_bytes(self.saved or b"", edits_between(Source(self.path, self.saved_text), text))

    def snapshot(self) -> Snapshot:
        try:
            content = self.content_of(self.text)
        except BudgetError:  # a character that the file's code page lacks; saving asks about it
            content = self.text.encode()
        return Snapshot(self.path, self.text, content, self.revision, self.reader)

    def change(self, edit: Callable[[str], str], gesture: str = "", window: str = "") -> None:
        """Changes with one `gesture`, as while a field is typed in, each start from the text before the first.

        So they are one step to undo, and a field that is empty for a moment loses neither its place nor its comment.
        """
        goes_on = bool(gesture) and gesture == self._gesture
        before = self.done[-1] if goes_on else self.text
        text = re.sub(LINE_END, "\n", re.sub("[\0\x1a\ufeff\ud800-\udfff]", "", edit(before)))
        if len(text.encode()) > limits.BUDGET_BYTES:
            raise Refusal("This is too much for one budget. Put the data in a table.")
        if text == self.text:
            return
        if goes_on:
            self.done.pop()
        if text != before:
            self.done = [*self.done[-_MOST_STEPS:], before]
        self.undone, self._makers[text] = [], window
        self._makers = {each: self._makers.get(each, "") for each in (*self.done, text)}
        self._show(text, gesture if text != before else "")

    def drop_drafts(self) -> None:
        self._draft.remove_all()

    def undo(self, window: str = "", *, anyway: bool = False) -> None:
        """A window does not take back unasked what was changed elsewhere."""
        if self.done and not anyway and self._makers.get(self.text, "") not in ("", window):
            raise Refusal("The last change was made in another window, or on the disk.", "foreign")
        if self.done:
            self.undone.append(self.text)
            self._show(self.done.pop())

    def redo(self) -> None:
        if self.undone:
            self.done.append(self.text)
            self._show(self.undone.pop())

    def _show(self, text: str, gesture: str = "") -> None:
        self.text, self._gesture = text, gesture
        self.revision += 1
        self._keep_draft()

    def _keep_draft(self) -> None:
        self.draft_failure = ""
        if self.is_dirty:
            try:
                self._draft.write(Draft(self.text, self.saved))
                self._has_draft = True
            except (BudgetError, Refusal):
                self.draft_failure = "Unsaved work cannot be kept in this folder. It is lost if the editor stops."
        elif self._has_draft:
            self._draft.remove()
            self._has_draft = self.is_restored = False

    def take_from_disk(self, maker: str = "") -> None:
        """Undo brings back the text that this replaces."""
        self._adopt(self.on_disk())
        self.change(lambda _: self.saved_text, window=maker)
        self._keep_draft()

    def conflict(self) -> str:
        """Follows the file while nothing is unsaved. Otherwise it gives the digest of a file that has changed."""
        if self.is_dirty and not os.path.exists(self._draft.path):  # another editor has taken it over
            self._keep_draft()
        try:
            if (content := self.on_disk()) == self.saved:
                return ""
            if self.is_dirty or content is None:
                return digest(content)
            self.take_from_disk("the disk")
        except (BudgetError, Refusal):
            return "unreadable"
        return ""

    def save(self, *, replacing: str = "", as_utf8: bool = False) -> None:
        """A file that has changed is overwritten only if `replacing` is the digest of what it holds at this moment."""
        found = self.on_disk()
        if found != self.saved and digest(found) != replacing:
            raise Refusal("Not saved: the file has changed on the disk.", "conflict")
        try:
            content = self.content_of(self.text)
        except BudgetError as failure:
            if not as_utf8:
                raise Refusal(f"Not saved: {failure.diagnostics[0].message}.", "encoding") from None
            content = self.text.replace("\n", "\r\n" if b"\r\n" in (self.saved or b"") else "\n").encode()
        if content != found:
            if found is not None and not os.access(self.path, os.W_OK):
                raise Refusal("Not saved: the file is read-only.")
            files.write(self.path, content, keeps_draft=False)  # the editor still has the text
        self._adopt(content)
        self._gesture = ""
        self._keep_draft()
