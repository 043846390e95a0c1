"""The code page in which the console of Windows, and any program started from it, reads a pipe."""

import codecs
import os
import stat
import sys
from contextlib import suppress
from typing import TextIO


def _code_page() -> int:
    """0 where there is no such console."""
    if sys.platform == "win32":
        import ctypes

        return ctypes.windll.kernel32.GetConsoleOutputCP()
    return 0


def encoding_for(stream: TextIO) -> str:
    """Python writes a pipe in the code page of files, in which `more` and PowerShell misread ± and µ."""
    is_chosen = os.environ.get("PYTHONIOENCODING", "").partition(":")[0] or sys.flags.utf8_mode
    if not is_chosen and (page := _code_page()):
        with suppress(LookupError, OSError):
            if stat.S_ISFIFO(os.fstat(stream.fileno()).st_mode):
                return codecs.lookup(f"cp{page}").name
    return stream.encoding
