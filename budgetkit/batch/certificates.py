"""The files of a batch's certificates. Each case gets its own, and none that may have been sent is replaced."""

import io
import os
import re
import unicodedata
from collections.abc import Iterable
from typing import NamedTuple

from budgetkit import files, limits
from budgetkit.diagnostics import BudgetError, Position, argument, did_you_mean, error
from budgetkit.formula.names import keyword
from budgetkit.language.catalogue import BUNDLED, language_of

SLOT = r"\{([^{}]*)\}"
_TITLE = rb"(?s)<(title|dc:title|dcc:uniqueIdentifier)>(.{0,4000}?)</\1>"
_LONGEST_STEM = 150  # bytes


class CaseCertificate(NamedTuple):
    """`heading` starts a message about its case. With a `refusal` there is none.

    `stem` is the name that it asks for, and `path` the file that it got.
    """

    heading: str
    case: str
    refusal: str = ""
    id: str = ""
    stem: str = ""
    path: str = ""
    content: bytes = b""


class CertificateOrder(NamedTuple):
    """`stem` is the name of each file, with slots such as `{id}`."""

    folder: str
    stem: str
    suffix: str
    language: str | None
    is_draft: bool
    option: str = "--certificates"

    def filled_stem(self, named: dict[str, str]) -> str:
        def text_of(slot: re.Match[str]) -> str:
            if not (text := named.get(keyword(slot[1]))):
                place, message = (
                    argument(self.option, self.stem),
                    f"this case has no `{slot[1]}` for its file name",
                )
                raise error("option", place, message, did_you_mean(slot[1], [key for key in named if named[key]]))
            return text

        return _safe_stem(re.sub(SLOT, text_of, self.stem))


def _safe_stem(text: str) -> str:
    """A file name that stays in its folder, and that Windows takes."""
    stem = re.sub(r"[^\w .,()+=-]", "_", unicodedata.normalize("NFC", text))
    stem = stem.encode()[:_LONGEST_STEM].decode(errors="ignore").strip(" .")
    return f"_{stem}" if not stem or stem[0] == "-" or files.names_a_device(stem) else stem


def _is_draft(content: bytes) -> bool:
    """Each format has the mark in its title. False for any file that does not say so itself."""
    found = re.search(_TITLE, _properties(content))
    if not found:
        return False
    title = re.sub("<[^>]*>", "", found[2].decode(errors="replace")).strip()
    marks = [language_of(code).say("certificate.draft") for code in BUNDLED]
    if found[1] == b"dcc:uniqueIdentifier":
        return title.startswith(tuple(f"{mark} " for mark in marks))
    return title.endswith(tuple(f" – {mark}" for mark in marks))


def _properties(content: bytes) -> bytes:
    """A Word document keeps its title in a part of its own."""
    import zipfile

    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return archive.read("docProps/core.xml")
    except (zipfile.BadZipFile, KeyError):
        return content


def _may_replace(path: str, content: bytes) -> bool:
    """Only a draft may be replaced, or the very same certificate."""
    if not os.path.lexists(path):
        return True
    try:
        old = files.Files().read(path, Position(path), limits.TABLE_BYTES)
    except BudgetError:
        return False
    return old == content or _is_draft(old)


class Register:
    """The certificates of one batch so far. No two have one file, and no two but drafts have one id."""

    noun = "certificate"
    why_kept = "It may have been sent"

    def __init__(self, order: CertificateOrder) -> None:
        self.order, self.written, self.refused = order, 0, 0
        self._stems: set[str] = set()  # in lower case, as Windows and macOS compare them
        self._case_with_id: dict[str, str] = {}

    def may_replace(self, path: str, content: bytes) -> bool:
        return _may_replace(path, content)

    def store(self, path: str, content: bytes) -> None:
        try:
            os.makedirs(self.order.folder or ".", exist_ok=True)
        except OSError as failure:
            raise files.cannot_write(path, failure) from None
        files.write(path, content, keeps_draft=False)  # or one case has two, and one under another case's name

    def write(self, certificate: CaseCertificate, inputs: Iterable[str]) -> CaseCertificate:
        """Gives it back with its path in place of its content, or with a refusal."""
        if not self.order.is_draft and (first := self._case_with_id.get(certificate.id)) is not None:
            refusal = (
                f"   The case `{first}` has the id `{certificate.id}` too. A column `document.id` gives each its own."
            )
            certificate = certificate._replace(refusal=refusal)
        if not certificate.refusal:
            stem, number = certificate.stem, 1
            while stem.casefold() in self._stems:
                stem = f"{certificate.stem}-{(number := number + 1)}"
            path = os.path.join(self.order.folder, stem + self.order.suffix)
            certificate = self._stored(certificate._replace(stem=stem), path, inputs)
        self.note(certificate)
        return certificate._replace(content=b"")

    def _stored(self, certificate: CaseCertificate, path: str, inputs: Iterable[str]) -> CaseCertificate:
        files.refuse_to_overwrite(path, inputs)
        if not self.may_replace(path, certificate.content):
            refusal = (
                f"   `{path}` exists already, and holds something else. {self.why_kept}, so it is not replaced.\n"
                "   Put `{id}` into the name, or use another folder. If the old file is of no use, remove it first."
            )
            return certificate._replace(refusal=refusal)
        try:
            self.store(path, certificate.content)
        except files.InUse:
            refusal = f"   `{path}` is open in another program, or read-only. Close it, and run the batch again."
            return certificate._replace(refusal=refusal)
        return certificate._replace(path=path)

    def note(self, certificate: CaseCertificate) -> None:
        """Counts one that `write` has given back, in this run or in the one that it resumes."""
        if certificate.refusal:
            self.refused += 1
            return
        self.written += 1
        self._stems.add(certificate.stem.casefold())
        if certificate.id:
            self._case_with_id[certificate.id] = certificate.case
