"""Batches as processes of their own, to be stopped."""

import os
import random
import signal
import subprocess
import time
from pathlib import Path

import pytest

from tests.support import COMMAND

SQUARE = """
monte_carlo: {trials: 100000}
quantities:
  x: {value: 2 V, uncertainty: [{name: gain, standard: 0.5 %, dof: 8}, {name: noise, half_width: 1 mV}]}
model: {y: x^2}
"""


def cases(count):
    """Every 50th is bad."""
    return "name,x [V]\n" + "".join(f"µ{at},{'n/a' if at % 50 == 7 else 1 + at / 7}\n" for at in range(count))


def started(*arguments):
    if os.name == "nt":
        pytest.skip("Windows has no signals for a group of processes")

    def with_ctrl_c():
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # a shell switches it off for a job in the background

    line, pipe = [*COMMAND, *map(str, arguments)], subprocess.PIPE
    return subprocess.Popen(line, stdout=pipe, stderr=pipe, start_new_session=True, preexec_fn=with_ctrl_c)


def finished(*arguments):
    return subprocess.run([*COMMAND, *map(str, arguments)], capture_output=True, check=False)


def size_of(path):
    return Path(path).stat().st_size if Path(path).exists() else 0


def wait_until(condition):
    for _ in range(12_000):
        if condition():
            return
        time.sleep(0.005)
    pytest.fail("it did not happen")


def stopped(arguments, output, number=None, after=0.0):
    """Sends the signal, or else SIGKILL, once more rows are finished. Gives the exit status and the messages."""
    before = size_of(f"{output}.resume")
    with started(*arguments, "-o", output, "--resume") as process:
        wait_until(lambda: size_of(f"{output}.resume") > before or process.poll() is not None)
        time.sleep(after)
        if process.poll() is None:
            os.killpg(process.pid, number or signal.SIGKILL)
        try:
            messages = process.communicate(timeout=60)[1].decode()
        finally:
            process.kill()
    return process.returncode, messages


def killed_and_resumed(arguments, output, seed, kills=3):
    """The bytes of the output in the end."""
    rng = random.Random(seed)
    statuses = []
    while len(statuses) < kills and not Path(output).exists():
        statuses.append(stopped(arguments, output, after=rng.uniform(0, 0.05))[0])
    assert statuses[0] == -signal.SIGKILL
    finished(*arguments, "-o", output, "--resume")
    assert [path.name for path in Path().glob(f"{output}*")] == [output]
    return Path(output).read_bytes()
