"""A year in the repository that `new --laboratory` starts, through its own hook and the steps of its own CI job."""

import datetime
import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
import yaml

from budgetkit.importers.laboratory import start_laboratory
from tests.support import commit, git, program

STANDARD, WEIGHT, JOB = Path("standards/W-01"), Path("procedures/weight.yaml"), Path("jobs/example.yaml")


def edit(path, old, new):
    text = path.read_text("utf-8")
    assert old in text
    path.write_text(text.replace(old, new), "utf-8")


def step(name):
    """Its exit status, and all that it prints, on one line."""
    (job,) = yaml.safe_load(Path(".github/workflows/budgets.yml").read_bytes())["jobs"].values()
    (script,) = (each["run"] for each in job["steps"] if each.get("name", "").startswith(name))
    variables = os.environ | {"GITHUB_BASE_REF": "main", "GITHUB_STEP_SUMMARY": os.devnull}
    done = subprocess.run([program("bash"), "-ec", script], env=variables, capture_output=True, text=True, check=False)
    return done.returncode, " ".join((done.stdout + done.stderr).split())


def merge():
    git("update-ref", "refs/remotes/origin/main", "HEAD")


def test_a_year_in_a_small_laboratory(cli, monkeypatch):
    assert cli("new", "--laboratory", "lab").status == 0
    monkeypatch.chdir("lab")
    git("init", "-q")
    subprocess.run([program("pre-commit"), "install"], check=True)
    commit()
    merge()
    assert [step(name)[0] for name in ("Check", "Verify", "Compare", "Write")] == [0, 0, 0, 0]
    assert Path("reports/scope-reports/procedures/weight.html").exists()

    # The standard comes back 0.06 mg heavier, which is 0.12 times the U of the procedure that uses it.
    latest, today = max(STANDARD.iterdir()), datetime.date.today()
    new = Path(shutil.copy(latest, STANDARD / f"{today}.yaml"))
    edit(new, "1000.00020 g", "1000.00026 g")
    edit(new, f"date: {latest.stem}", f"date: {today}")
    edit(new, "SYNTHETIC-2", "SYNTHETIC-3")
    with pytest.raises(subprocess.CalledProcessError) as refused:
        commit()
    assert "`m.value` is 1000.00146 g, but 1000.00140 g is expected" in refused.value.stderr
    cli("check", ".", "--update")
    commit()
    status, told = step("Compare")
    assert (status, "1000.00146" in told) == (0, True), told
    merge()

    # A new name is no change of meaning.
    git("mv", WEIGHT, renamed := WEIGHT.with_name("one-kilogram.yaml"))
    edit(JOB, WEIGHT.name, renamed.name)
    commit()
    status, told = step("Compare")
    assert (status, "renamed" in told.lower(), "removed" in told) == (0, True, False), told
    merge()

    # U = 2·√(0.08² + 0.06²/3 + 0.15²/3 + 0.1²/12 + 0.22²) = 0.507 mg. That is only 1.5 % more than was stated.
    edit(renamed, "standard: 0.1 mg", "standard: 0.22 mg")
    cli("check", ".", "--update")
    commit()
    status, told = step("Compare")
    assert (status, "CMC" in told, "+1.5 %" in told) == (1, True, True), told
    assert "above its CMC" in cli("scope", ".").out
    merge()

    # Nobody touches a file, and the standard's year runs out.
    late = datetime.date.today() + datetime.timedelta(days=366)
    ran = cli("check", ".", "--strict", "--on", late)
    assert (ran.status, ran.err.count("so it is overdue"), step("Check")[0]) == (1, 1, 0)
    assert "Overdue: 2" in cli("scope", ".", "--on", late).out


def test_the_next_steps_work_in_their_order(cli, monkeypatch):
    told = cli("new", "--laboratory", "lab").out
    monkeypatch.chdir("lab")
    steps = [shlex.split(line)[1:] for line in told.splitlines() if line.startswith("  budgetkit ")]
    assert [words[0] for words in steps] == ["run", "approve", "issue", "verify", "scope"]
    assert [cli(*words).status for words in steps] == [0] * 5
    (result,) = json.loads(Path("issued/EXAMPLE-1/record.json").read_bytes())["results"]
    assert (result["value"], result["U"]) == pytest.approx((1000.0002 + 0.00085, 0.0005), abs=1e-10)
    assert (cli("check", ".", "--strict").status, step("Verify")[0]) == (0, 0)
    listed = json.loads(cli("scope", ".", "--issued", "issued", "--format", "json").out)["budgets"]
    assert [(each["kind"], each["issued"]) for each in listed] == [("procedure", 1), ("standard", 1)]


@pytest.mark.parametrize("day", ["2024-02-29", "2031-01-01", "2040-12-31"])
def test_a_fresh_laboratory_passes_whenever_it_is_made(cli, day):
    start_laboratory("lab", datetime.date.fromisoformat(day))
    assert cli("check", "lab", "--strict", "--on", day).status == 0


def test_nothing_is_written_over_a_laboratory(cli, write):
    write("mine", "lab/lab.yaml")
    assert cli("new", "--laboratory", "lab").status == 2
    assert [(path.name, path.read_text()) for path in Path("lab").iterdir()] == [("lab.yaml", "mine")]


@pytest.fixture
def lab(cli, monkeypatch):
    assert cli("new", "--laboratory", "lab").status == 0
    monkeypatch.chdir("lab")


def issue(cli, *options):
    assert cli("approve", WEIGHT, "--by", "A. Tester").status == 0
    assert cli("issue", JOB, *options).status == 0


def contents(folder):
    paths = [path.relative_to(folder) for path in Path(folder).rglob("*") if path.is_file()]
    return {path: (folder / path).read_bytes() for path in paths if ".git" not in path.parts}


@pytest.mark.parametrize("present", [None, b"* text=auto eol=crlf"], ids=["new", "added to"])
@pytest.mark.parametrize(("author", "reader"), [("true", "false"), ("false", "true"), ("input", "true")])
def test_a_clone_has_the_same_bytes_whatever_git_does_to_line_ends(cli, write, monkeypatch, present, author, reader):
    if present:
        write(present, "lab/.gitattributes")
    assert cli("new", "--laboratory", "lab").status == 0
    monkeypatch.chdir("lab")
    assert Path(".gitattributes").read_bytes().startswith(present + b"\n" if present else b"#")
    JOB.write_bytes(JOB.read_bytes().replace(b"\n", b"\r\n"))
    write(b"x\r\n1\r\n", "jobs/from-excel.csv")
    write(b"x\n1\n", "jobs/from-a-logger.txt")
    issue(cli)
    git("init", "-q")
    git("config", "core.autocrlf", author)
    commit()
    git("clone", "-q", "-c", f"core.autocrlf={reader}", ".", "../clone")
    assert contents("../clone") == contents(".")
    assert cli("verify", "../clone/issued").status == 0


def test_attributes_stay_as_they_are_if_nothing_is_written(cli, write):
    write("mine", "lab/lab.yaml")
    write("* text=auto", "lab/.gitattributes")
    assert cli("new", "--laboratory", "lab").status == 2
    assert Path("lab/.gitattributes").read_text() == "* text=auto"


def test_attributes_are_not_added_twice(cli, write):
    start_laboratory("first", datetime.date.today())
    write(rules := Path("first/.gitattributes").read_bytes(), "lab/.gitattributes")
    assert cli("new", "--laboratory", "lab").status == 0
    assert Path("lab/.gitattributes").read_bytes() == rules


@pytest.fixture
def bare_path(lab, tmp_path, monkeypatch):
    """The hook is on, and the PATH has git and its shell, but neither budgetkit nor a Python."""
    git("init", "-q")
    subprocess.run([program("pre-commit"), "install"], check=True)
    (tmp_path / "bin").mkdir()
    for name in ("git", "sh", "bash", "dirname"):
        (tmp_path / "bin" / name).symlink_to(program(name))
    monkeypatch.setenv("PATH", str(tmp_path / "bin"))
    monkeypatch.setenv("HOME", str(tmp_path))


def put_python(path):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n')
    path.chmod(0o755)


def refusal():
    with pytest.raises(subprocess.CalledProcessError) as refused:
        commit()
    return refused.value.stderr


@pytest.mark.parametrize("python", ["bin/py", "budgetkit/bin/python"])
def test_the_hook_checks_without_budgetkit_on_the_path(bare_path, tmp_path, python):
    put_python(tmp_path / python)
    commit()
    edit(WEIGHT, "value: 1.20 mg", "value: 1.30 mg")
    assert "1000.00140 g is expected" in refusal()


def test_the_hook_says_how_to_name_a_python_that_it_cannot_find(bare_path, tmp_path):
    assert "git config budgetkit.python" in refusal()
    git("config", "budgetkit.python", python := tmp_path / "My Programs" / "python")
    assert f"does not start budgetkit: {python}" in refusal()
    put_python(python)
    commit()


def test_no_action_runs_on_a_retired_node(lab):
    first_on_node_24 = {"actions/checkout": 5, "actions/setup-python": 6, "actions/upload-artifact": 6}
    used = dict(re.findall(r"uses: (\S+)@v(\d+)", Path(".github/workflows/budgets.yml").read_text("utf-8")))
    assert {name: int(used[name]) >= first_on_node_24[name] for name in used} == dict.fromkeys(first_on_node_24, True)


def test_the_job_passes_without_records(lab, write):
    write("a scan", STANDARD / "certificate.pdf")
    assert step("Verify") == (0, "")
    write("", "issued/.gitkeep")
    assert step("Verify") == (0, "")


@pytest.mark.parametrize("folder", ["issued", "issued/2031", "standards/W 02"])
def test_the_job_finds_a_changed_record(lab, cli, folder):
    issue(cli, "--to", folder)
    status, told = step("Verify")
    assert (status, told.count("1 record: 1 ok")) == (0, 1), told
    edit(Path(folder, "EXAMPLE-1/files", JOB), "0.85 mg", "0.86 mg")
    status, told = step("Verify")
    assert (status, "example.yaml has changed" in told) == (1, True), told


def test_the_job_finds_a_record_that_has_lost_its_list_of_files(lab, cli):
    issue(cli)
    Path("issued/EXAMPLE-1/record.json").unlink()
    assert step("Verify")[0] == 1
