"""Where bytes come from and go to."""

import errno
import os
import posixpath
import re
import stat
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import IO

from budgetkit import limits
from budgetkit.diagnostics import BudgetError, Place, Position, Text, error, nearest

PACKAGE = os.path.dirname(os.path.abspath(__file__))
LIBRARIES = os.path.join(PACKAGE, "library")
RECORD_FILE = "record.json"  # a folder that has it is an issued record
_SNIFFED_BYTES = 8000  # in which git looks for a zero, to tell a binary file
_PAUSES = (0.01, 0.02, 0.05, 0.1, 0.2, 0.4, 0.7)  # seconds
_DEVICES_OF_WINDOWS = r"(?i)(?:con|prn|aux|nul|com\d|lpt\d) *(?:\..*)?"


class InUse(BudgetError):
    """One file cannot be replaced, which says nothing about the others in its folder."""


class Files:
    """Reads from the disk, each file once, and remembers what it has read."""

    def __init__(self, contents: dict[str, bytes] | None = None) -> None:
        self.contents = dict(contents or {})
        self.asked: set[str] = set()  # also those that could not be read

    def identity(self, path: str) -> str:
        """The same for every spelling of one file's path."""
        return os.path.normcase(os.path.realpath(path))

    def read(self, path: str, place: Place, most: int) -> bytes:
        self.asked.add(path)
        if path not in self.contents:
            try:
                content = self._fetch(path, most)
            except (OSError, ValueError) as failure:
                reason = getattr(failure, "strerror", None) or failure
                raise error("file", place, f"cannot read `{path}`: {reason}", _similar(path)) from None
            limits.enforce(len(content), most, f"bytes in `{path}`", place)
            self.contents[path] = content
        return self.contents[path]

    def start_of(self, path: str, most: int) -> bytes:
        """For a look at a file that may be none of ours. It is not remembered as read."""
        try:
            return (self.contents[path] if path in self.contents else self._fetch(path, most))[:most]
        except (OSError, ValueError):
            return b""

    def names_in(self, folder: str) -> list[str]:
        """Those of the files and folders in it, in order. There are none in what is no folder."""
        start = "" if _portable(folder) == "." else f"{_portable(folder)}/"
        held = (path.removeprefix(start) for path in map(_portable, self.contents) if path.startswith(start))
        return sorted({*(path.partition("/")[0] for path in held), *self._listed(folder)} - {"", ".."})

    def _listed(self, folder: str) -> list[str]:
        try:
            return os.listdir(folder)
        except (OSError, ValueError):
            return []

    def digests(self) -> dict[str, str]:
        """Line ends do not count, so that every clone of a commit has the same."""
        from hashlib import sha256

        return {path: sha256(with_plain_line_ends(content)).hexdigest() for path, content in self.contents.items()}

    def _fetch(self, path: str, most: int) -> bytes:
        if not stat.S_ISREG(os.stat(path).st_mode):
            raise OSError("it is not an ordinary file")
        with open(path, "rb") as stream:
            return stream.read(most + 1)


class Bundle(Files):
    """Files that were read elsewhere, for a worker that has no access to them and may spell paths another way."""

    def __init__(self, origin: Files) -> None:
        super().__init__(origin.contents)
        self._separator = os.sep
        self._identities = {path: origin.identity(path) for path in origin.contents}
        self._sent_as = {_portable(path): path for path in origin.contents}

    def spelt_here(self, path: str) -> str:
        """A path of the machine that sent the files, so that this one can tell its folder."""
        return path if self._separator == os.sep else path.replace(self._separator, "/")

    def identity(self, path: str) -> str:
        return self._identities.get(self._sent_as.get(_portable(path), path), path)

    def _listed(self, folder: str) -> list[str]:
        return []

    def _fetch(self, path: str, most: int) -> bytes:
        if sent := self._sent_as.get(_portable(path)):
            return self.contents[sent]
        if os.path.dirname(path) != LIBRARIES:  # these lie wherever the worker has budgetkit
            raise OSError("No such file or directory")
        return super()._fetch(path, most)


def digest_of(path: str, most: int) -> str:
    """The SHA-256 of a file that is not kept. It is empty if the file cannot be read."""
    files = Files()
    with suppress(BudgetError):
        files.read(path, Position(path), most)
    return files.digests().get(path, "")


def _portable(path: str) -> str:
    return posixpath.normpath(path.replace("\\", "/"))


def _similar(path: str) -> str:
    folder, name = os.path.split(path)
    with suppress(OSError, ValueError):
        if (match := nearest(name, sorted(os.listdir(folder or ".")))) and match != name:
            return f"Did you mean `{match}`?"
    return "Check the name. A path in a budget starts from the folder of that budget."


def beside(owner: str, name: str, place: Place) -> str:
    """The path of a file that the file `owner` names. A name that a job has from its procedure starts from there."""
    if isinstance(name, Text) and name.span.source.is_file:
        owner = name.span.source.name
    name = name.replace("\\", "/")
    if re.match(r"//|/\?\?/|[A-Za-z][A-Za-z0-9+.-]+://", name):
        raise error("file", place, "a budget cannot reach the network", "Copy the file next to the budget.")
    has_drive = re.match("[A-Za-z]:/", name)  # also where a worker on Linux gets it from Windows
    return os.path.normpath(name if has_drive else os.path.join(os.path.dirname(owner), name))


def is_yaml(path: str) -> bool:
    return path.lower().endswith((".yaml", ".yml"))


def is_xml(path: str) -> bool:
    return path.lower().endswith(".xml")


def with_plain_line_ends(content: bytes) -> bytes:
    """git may change the line ends of whatever it takes for text."""
    return content if b"\0" in content[:_SNIFFED_BYTES] else content.replace(b"\r\n", b"\n")


def examples_folder() -> str:
    """The example budgets: inside an installed package, or beside it in a checkout."""
    inside = os.path.join(PACKAGE, "budgets")
    return inside if os.path.isdir(inside) else os.path.join(os.path.dirname(PACKAGE), "budgets")


def record_around(path: str) -> str | None:
    """The issued record that this path is, or lies in. Another program's `record.json` makes none."""
    real = Path(os.path.realpath(path))
    for folder in (real, *real.parents):
        if os.path.isfile(folder / RECORD_FILE) and os.path.isdir(folder / "files"):
            return str(folder)
    return None


def _refuse_to_touch_a_record(path: str) -> None:
    if record_around(path):
        raise error("output", Position(path), "nothing is written into an issued record", "Choose another folder.")


def refuse_to_overwrite(path: str, inputs: Iterable[str]) -> None:
    """Refuses an input, and anything in an issued record."""
    _refuse_to_touch_a_record(path)
    if os.path.exists(path) and any(os.path.exists(p) and os.path.samefile(path, p) for p in inputs):
        message = f"`{path}` is an input and would be overwritten"
        raise error("output", Position(path), message, "Choose another name for the output.")


def free_name(taken: str) -> str:
    """The first like `report-2.pdf`."""
    stem, suffix = os.path.splitext(taken)
    return next(name for number in count(2) if not os.path.lexists(name := f"{stem}-{number}{suffix}"))


def _kept(draft: str, path: str) -> str:
    """Gives a finished draft a free name, and tells where it then is."""
    free = free_name(path)
    try:
        os.rename(draft, free)
    except OSError:
        return draft
    return free


def is_device(path: str) -> bool:
    """Or a pipe, or anything else that is there and must not be replaced by a file."""
    return os.path.exists(path) and not os.path.isfile(path)


def names_a_device(name: str) -> bool:
    """Windows takes `aux` and its like for a device, in any folder and with any suffix."""
    return bool(re.fullmatch(_DEVICES_OF_WINDOWS, name))


def patiently(step: Callable[..., None], *paths: str) -> None:
    """Windows refuses to move or remove what any program has open, and a virus scanner opens each new file."""
    for pause in _PAUSES:
        with suppress(PermissionError):
            return step(*paths)
        time.sleep(pause)
    return step(*paths)


def cannot_write(path: str, failure: OSError) -> BudgetError:
    """The failure in plain words."""
    reason, suggestion = (
        failure.strerror,
        "Check that the folder exists and that the file is not open in another program.",
    )
    if failure.errno in (errno.ENOSPC, errno.EDQUOT):
        reason, suggestion = "the disk is full", "Make room on it, or write to another disk."
    return error("output", Position(path), f"cannot write `{path}`: {reason}", suggestion)


def _not_replaced(path: str, failure: OSError) -> BudgetError:
    if not isinstance(failure, PermissionError):
        return cannot_write(path, failure)
    message = f"cannot write `{path}`: it is open in another program, or read-only"
    return InUse(error("output", Position(path), message, "Close it there, and try again.").diagnostics)


def put_in_place(draft: str, path: str, *, keeps_draft: bool = True) -> None:
    """Replaces `path` by the finished file `draft`, in one step.

    Where that fails, a draft of a YAML file is never kept: it would pass for one more budget, job or certificate.
    """
    target = os.path.realpath(path)
    try:
        if os.path.exists(target):
            os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
        patiently(os.replace, draft, target)
    except OSError as failure:
        if is_yaml(path) or not keeps_draft:
            with suppress(OSError):
                os.chmod(draft, stat.S_IRUSR | stat.S_IWUSR)  # Windows removes no file that is read-only
                os.remove(draft)
            raise _not_replaced(path, failure) from None
        message = f"cannot write `{path}`: {failure.strerror}. The finished file is kept as `{_kept(draft, path)}`"
        suggestion = "Use that file, or close the program that has the old one open and rename the new one."
        raise error("output", Position(path), message, suggestion) from None


@contextmanager
def writing(path: str, inputs: Iterable[str] = (), *, keeps_draft: bool = True) -> Iterator[IO[bytes]]:
    """A stream whose bytes replace `path` only when all of them are written.

    If `path` is locked, as Windows does while another program shows it, `keeps_draft` gives them another name.
    """
    refuse_to_overwrite(path, inputs)
    draft, is_finished = f"{os.path.realpath(path)}.{os.getpid()}.partial", False
    try:
        if is_device(path):
            with open(path, "wb") as stream:
                yield stream
            return
        with open(draft, "wb") as stream:
            yield stream
        is_finished = True
        put_in_place(draft, path, keeps_draft=keeps_draft)
    except OSError as failure:
        raise cannot_write(path, failure) from None
    finally:
        if not is_finished:
            with suppress(OSError):
                os.remove(draft)


def write(path: str, content: bytes, inputs: Iterable[str] = (), *, keeps_draft: bool = True) -> None:
    with writing(path, inputs, keeps_draft=keeps_draft) as stream:
        stream.write(content)


def write_new(path: str, content: bytes) -> None:
    """With its folder, where that is missing. It replaces nothing."""
    refuse_to_replace(path)
    _refuse_to_touch_a_record(path)
    with suppress(OSError):  # writing says what is wrong
        os.makedirs(os.path.dirname(path), exist_ok=True)
    write(path, content)


def shown_path(path: str, budget: str) -> str:
    """A path as the budget would name it, so that output does not depend on where the command ran."""
    if os.path.dirname(path) == LIBRARIES:
        return f"bundled library {os.path.basename(path)}"
    try:
        return os.path.relpath(path, os.path.dirname(budget) or ".").replace(os.sep, "/")
    except ValueError:  # on another drive
        return path


def from_here(real: str) -> str:
    """A real path from the working folder, or whole where no way leads there, as to another drive."""
    with suppress(ValueError):
        way = os.path.relpath(real, os.path.realpath(os.curdir))  # the real path of a network drive has no letter
        if os.path.realpath(way) == os.path.realpath(real):  # `..` stops at the letter of such a drive
            return way
    return real


def refuse_to_replace(path: str) -> None:
    if os.path.lexists(path):
        raise error("output", Position(path), f"`{path}` exists already", "Choose another name, or remove it first.")
