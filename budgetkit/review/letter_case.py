"""Files that a budget names in other capitals than they have. Windows and macOS find them, git and Linux do not."""

import os
import re
from collections.abc import Iterator
from pathlib import PurePath

from budgetkit.diagnostics import Diagnostic, Position, warning
from budgetkit.files import LIBRARIES, Files, is_yaml

CODE = "letter-case"


def miswritten_names(budget: str, files: Files) -> Iterator[Diagnostic]:
    """Among all that `files` has read for the budget."""
    named = (path for path in files.contents if os.path.dirname(path) != LIBRARIES)
    for written, real in dict(pair for path in named for pair in _differences(path, budget)).items():
        message = f"`{written}` is called `{real}` on the disk, so git and Linux will not find it"
        yield warning(CODE, _where(written, budget, files), message, f"Write `{real}`, or rename it.")


def _differences(path: str, budget: str) -> Iterator[tuple[str, str]]:
    """The way to the budget itself was typed in the command, where its spelling does no harm."""
    parts, typed = PurePath(path).parts, PurePath(budget).parts
    for at, part in enumerate(parts):
        if parts[: at + 1] != typed[: at + 1]:
            names = Files().names_in(os.path.join(os.curdir, *parts[:at]))
            if part not in names:
                yield from ((part, name) for name in names if name.casefold() == part.casefold())


def _where(written: str, budget: str, files: Files) -> Position:
    """The first line that has the name outside a comment."""
    naming = re.compile(rf"[^#]*?(?<![\w.-])({re.escape(written)})(?![\w.-])")
    for path in filter(is_yaml, files.contents):
        for number, line in enumerate(files.contents[path].decode(errors="replace").splitlines(), 1):
            if found := naming.match(line):
                return Position(path, number, found.start(1) + 1)
    return Position(budget)
