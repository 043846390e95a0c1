"""Times a whole process, with its peak memory, under a cap on both. Needs Linux."""

import os
import resource
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

BUDGETKIT = [sys.executable, "-m", "budgetkit"]
_MOST_SECONDS = 120
_MOST_BYTES = 6 * 2**30


class Run(NamedTuple):
    """`megabytes` is the peak of the largest single process. `cpu_seconds` includes those of its workers."""

    seconds: float
    megabytes: float
    status: int
    output: str
    cpu_seconds: float


def _cap_memory() -> None:
    resource.setrlimit(resource.RLIMIT_DATA, (_MOST_BYTES, _MOST_BYTES))


def _resident(process: int) -> int:
    """The kilobytes of a process and of all that it has started. Shared pages count once for each."""
    try:
        pages = int(Path(f"/proc/{process}/statm").read_text().split()[1])
        children = [
            child for path in Path(f"/proc/{process}/task").glob("*/children") for child in path.read_text().split()
        ]
    except OSError:  # it has just ended
        return 0
    return pages * resource.getpagesize() // 1024 + sum(_resident(int(child)) for child in children)


def megabytes_of_all(command: Sequence[str], folder: str) -> float:
    """The peak of all its processes together. Looking takes time, so this is a run of its own."""
    quiet = subprocess.DEVNULL
    with subprocess.Popen(command, cwd=folder, stdout=quiet, stderr=quiet, preexec_fn=_cap_memory) as process:
        peak, end = 0, time.monotonic() + _MOST_SECONDS
        while process.poll() is None and time.monotonic() < end:
            peak = max(peak, _resident(process.pid))
            time.sleep(0.01)
        process.kill()
    return peak / 1024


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
            usage.ru_utime + usage.ru_stime,
        )
