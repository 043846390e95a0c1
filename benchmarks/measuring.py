"""Times a whole process, with its peak memory, under a cap on both. Needs Linux."""

import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from typing import NamedTuple

BUDGETKIT = [sys.executable, "-m", "budgetkit"]
_MOST_SECONDS = 120
_MOST_BYTES = 6 * 2**30


class Run(NamedTuple):
    """`megabytes` is the peak of the largest single process."""

    seconds: float
    megabytes: float
    status: int
    output: str


def _cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))


def measured(command: Sequence[str], folder: str) -> Run:
    with tempfile.TemporaryFile() as output:
        start = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=folder, stdout=output, stderr=subprocess.DEVNULL, preexec_fn=_cap_memory
        )
        timer = threading.Timer(_MOST_SECONDS, process.kill)
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        # A child starts with the peak of this process, so large outputs are not read in whole.
        size = output.seek(0, os.SEEK_END)
        output.seek(0)
        text = output.read(100_000)
        output.seek(max(len(text), size - 100_000))
        return Run(
            seconds,
            usage.ru_maxrss / 1024,
            process.returncode,
            (text + output.read()).decode(errors="replace"),
        )
