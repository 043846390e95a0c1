"""Standard output or a file for results, and standard error for everything else."""

import codecs
import errno
import io
import os
import sys
import time
from argparse import Namespace
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import TYPE_CHECKING, Any, TextIO

from budgetkit import files
from budgetkit.cli.console import encoding_for
from budgetkit.diagnostics import Position, error
from budgetkit.reports.formats import A_FILE, DOCUMENTS, PAGES, Screen, as_text, format_of
from budgetkit.reports.render.code_pages import encodable

if TYPE_CHECKING:
    from budgetkit.language import Language

Write = Callable[[str], None]
_QUIET_SECONDS = 0.7
_NARROWEST = 59


def say(text: str) -> None:
    """Prints a line on standard error."""
    print(encodable(text, sys.stderr.encoding or "utf-8"), file=sys.stderr, flush=True)


def chosen_format(options: Namespace, allowed: Iterable[str]) -> str:
    """By `--format`, or else by the suffix of `-o`."""
    by_suffix = format_of(options.output)
    if by_suffix in DOCUMENTS and (by_suffix not in allowed or options.format):
        suggestion = "For the document of a budget use `budgetkit report`. Otherwise choose another suffix."
        raise error(
            "option",
            Position(options.output),
            f"this command cannot write a .{by_suffix} file so",
            suggestion,
        )
    return options.format or (by_suffix if by_suffix and by_suffix in allowed else "text")


def screen_for(name: str, path: str | None) -> Screen:
    """Text for people follows the terminal or the pipe. Everything else is UTF-8."""
    if name != "text" or path:
        return A_FILE
    columns = int(stated) if (stated := os.environ.get("COLUMNS", "")).isdecimal() else 0
    with suppress(OSError, ValueError):  # not a terminal
        columns = columns or os.get_terminal_size(sys.stdout.fileno()).columns
    # The console of Windows adds an empty line after one that fills the last column.
    width = min(A_FILE.width, max(_NARROWEST, columns - 1)) if columns else A_FILE.width
    return Screen(sys.stdout.encoding or "utf-8", width)


@contextmanager
def destination(path: str | None, name: str, inputs: Iterable[str]) -> Iterator[Write]:
    """Writes text in the format `name` to the file, or else to standard output. It never replaces one of `inputs`."""
    if path:
        with files.writing(path, inputs) as stream:
            if name == "csv":
                stream.write(codecs.BOM_UTF8)  # or Excel misreads µ

            def write(text: str) -> None:
                stream.write(text.encode("utf-8", "replace"))
                stream.flush()

            yield write
        return
    encoding = screen_for(name, None).encoding

    def show(text: str) -> None:
        try:
            sys.stdout.buffer.write(encodable(text, encoding).encode(encoding, "replace"))
            sys.stdout.buffer.flush()
        except BrokenPipeError:
            raise
        except OSError as failure:
            with suppress(OSError, ValueError), open(os.devnull, "wb") as nowhere:
                os.dup2(nowhere.fileno(), sys.stdout.fileno())  # or Python tries again as it ends
            raise files.cannot_write("standard output", failure) from None

    yield show


def deliver(texts: Iterable[str], path: str | None, name: str, inputs: Iterable[str] = ()) -> None:
    """Writes the pieces to the `destination`, many at a time."""
    with destination(path, name, inputs) as write:
        held: list[str] = []
        size = 0
        for text in texts:
            held.append(text)
            if (size := size + len(text)) > 100_000:
                write("".join(held))
                held, size = [], 0
        write("".join(held))


def deliver_record(record: Any, path: str | None, inputs: Iterable[str] = ()) -> None:
    """As JSON."""
    from itertools import chain

    from budgetkit.results.records.json_text import pieces

    deliver(chain(pieces(record), "\n"), path, "json", inputs)


def deliver_blocks(
    blocks: Iterable[Any], path: str | None, name: str, inputs: Iterable[str] = (), language: "Language | None" = None
) -> None:
    """As a page or as text."""
    if path and name in PAGES:
        from budgetkit.language import ENGLISH
        from budgetkit.reports.writing import write_page

        for found in write_page(list(blocks), path, name, language or ENGLISH, inputs):
            say(str(found))
    else:
        deliver([as_text(blocks, name, screen_for(name, path))], path, name, inputs)


class ProgressBar:
    """Appears on a terminal, once the work has taken a noticeable time."""

    def __init__(self, unit: str) -> None:
        self.unit, self.started = unit, time.monotonic()
        self.is_wanted = sys.stderr.isatty()
        self.bar: Any = None

    def __call__(self, done: int, total: int) -> None:
        if self.is_wanted and time.monotonic() - self.started > _QUIET_SECONDS:
            from tqdm import tqdm

            self.is_wanted = False
            self.bar = tqdm(total=total, initial=done, unit=f" {self.unit}", unit_scale=total > 9999, leave=False)
        if self.bar is not None:
            self.bar.update(max(0, done - self.bar.n))

    def clear(self) -> None:
        if self.bar is not None:
            self.bar.clear()

    def close(self) -> None:
        if self.bar is not None:
            self.bar.close()


class _Pipe(io.FileIO):
    """Drops what nobody reads any more."""

    def write(self, content: Any) -> int:
        try:
            return super().write(content)
        except OSError as failure:
            if failure.errno not in (errno.EPIPE, errno.EINVAL):  # Windows gives the second
                raise
            return len(content)


def _patient(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper) or stream.isatty():
        return stream
    try:
        pipe = io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False))
    except OSError:  # a program that calls us has put its own stream there
        return stream
    return io.TextIOWrapper(pipe, encoding_for(stream), stream.errors, line_buffering=True)


def outlast_closed_pipes() -> None:
    """For standard output and standard error."""
    sys.stdout, sys.stderr = _patient(sys.stdout), _patient(sys.stderr)
