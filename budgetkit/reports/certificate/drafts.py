"""Tells a draft on the disk from a certificate that may have been sent. Each format has the mark in its title."""

import io
import re
import zipfile

from budgetkit.language.catalogue import BUNDLED, language_of

_TITLE = re.compile(rb"<(title|dc:title|dcc:uniqueIdentifier)>(.{0,4000}?)</\1>", re.DOTALL)


def is_draft(content: bytes) -> bool:
    """False for any file that does not say so itself."""
    found = _TITLE.search(_properties(content))
    if not found:
        return False
    title = re.sub("<[^>]*>", "", found[2].decode(errors="replace")).strip()
    marks = [language_of(code).say("certificate.draft") for code in BUNDLED]
    if found[1] == b"dcc:uniqueIdentifier":
        return title.startswith(tuple(f"{mark} " for mark in marks))
    return title.endswith(tuple(f" – {mark}" for mark in marks))


def _properties(content: bytes) -> bytes:
    """A Word document keeps its title in a part of its own."""
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            return archive.read("docProps/core.xml")
    except (zipfile.BadZipFile, KeyError):
        return content
