"""Batches on a Dask cluster that the tests start on this machine."""

import json
import pickle
import shutil
import socket
import subprocess
import sys
from pathlib import Path

import pytest
from distributed import Client

from budgetkit.batch import cluster as connection
from budgetkit.batch.cases import Case, Setting
from budgetkit.batch.portions import Portion, run_portion
from budgetkit.files import Bundle, Files
from tests.batch.stopping import SQUARE, cases, finished, killed_and_resumed, started
from tests.support import BUDGETS, IS_WINE, example

not_under_wine = pytest.mark.skipif(IS_WINE, reason="Dask's event loop never rests under Wine")


def free_address():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return f"tcp://127.0.0.1:{probe.getsockname()[1]}"


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers, which start in a folder without the user's files."""
    address, folder = free_address(), tmp_path / "elsewhere"
    folder.mkdir()
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    commands = [["scheduler", "--port", address.rpartition(":")[2], *local]]
    commands += [["worker", address, "--nthreads", "1", "--no-nanny", *local]] * 2
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *each], cwd=folder, stderr=subprocess.DEVNULL)
        for each in commands
    ]
    try:
        with Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()


@not_under_wine
def test_a_cluster_that_loses_a_worker_gives_the_local_output(cluster):
    address, workers = cluster
    for name in ("office-decay.yaml", "office-decay.csv"):
        shutil.copy(example(name), name)
    shutil.copytree(BUDGETS / "acoustics" / "office-paths", "paths")
    arguments = ["batch", "office-decay.yaml", "--each", "survey=paths/*.csv", "--trials", 50_000, "--format", "json"]
    with started(*arguments, "--scheduler", address) as process:
        first = b"".join(process.stdout.readline() for _ in range(5))
        workers[0].kill()
        was_running = process.poll() is None
        output = first + process.stdout.read()
    assert (was_running, process.returncode, len(json.loads(output)["cases"])) == (True, 0, 12)
    assert finished(*arguments).stdout == output


@not_under_wine
def test_killed_and_resumed_and_then_another_version(cluster, cli, write, monkeypatch):
    arguments = ["batch", write(SQUARE), write(cases(100), "cases.csv")]
    finished(*arguments, "-o", "whole.csv")
    arguments += ["--scheduler", cluster[0]]
    assert killed_and_resumed(arguments, "out.csv", 1, kills=2) == Path("whole.csv").read_bytes()

    asked = Client.get_versions

    def older(client):
        versions = asked(client)
        versions["scheduler"]["packages"]["distributed"] = "2024.1.0"
        return versions

    with monkeypatch.context() as patch:
        patch.setattr(Client, "get_versions", older)
        ran = cli(*arguments)
    assert (ran.status, "the scheduler has Dask 2024.1.0" in ran.err) == (2, True)
    monkeypatch.setattr(connection, "__version__", "0.1")
    ran = cli(*arguments)
    assert (ran.status, "a worker has budgetkit" in ran.err) == (2, True)


@not_under_wine
def test_an_unreachable_scheduler(cli, write, monkeypatch):
    monkeypatch.setattr(connection, "_CONNECT_SECONDS", 1)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        ran = cli("batch", write(SQUARE), "--sweep", "x=1:2:2", "--scheduler", address)
    assert (ran.status, "cannot reach the scheduler" in ran.err) == (2, True)


@pytest.mark.parametrize("top", ["C:\\lab\\", "..\\lab\\"])
def test_a_job_from_a_windows_client(top):
    budget = "methods: [gum]\ntables: {t: data/a.csv}\nmodel: {y: x + R}\n"
    budget += "quantities: {x: {readings: {table: t, column: x}}, R: {from: ../standards/R.yaml}}"
    contents = {"budgets\\b.yaml": budget, "budgets\\data\\a.csv": "x\n1\n3", "budgets\\data\\b.csv": "x\n5\n7"}
    contents["standards\\R.yaml"] = "quantities: {R: 100.0(1)}"
    bundle = Bundle(Files({top + name: text.encode() for name, text in contents.items()}))
    bundle._separator = "\\"
    both = [Case("a"), Case("b", (Setting("t", "data\\b.csv"),))]
    portion = pickle.loads(pickle.dumps(Portion(f"{top}budgets\\b.yaml", bundle, [], both, "", {})))
    assert [done.lines[0].value for done in run_portion(portion)] == [102, 106]
