"""Letter case, patterns, devices and drives, as Windows has them."""

import json
import os
from pathlib import Path

import pytest

from budgetkit import files
from budgetkit.editor.api import Api
from budgetkit.editor.folder import Folder
from budgetkit.editor.refusal import Refusal
from tests.support import commit, git

METER = "methods: [gum]\nquantities: {x: {value: 1 V, uncertainty: 0.1 V}}\n"
SHEET = "Source,Value,Distribution,Divisor\nReference,0.2,normal,2\nResolution,0.05,rectangular,1.732\n"
READER = """
methods: [gum]
# Log.csv is from the logger
tables: {log: {file: NAME}}
quantities: {x: {unit: V, readings: {table: log, column: x}}}
"""


@pytest.fixture
def checked(cli, write, monkeypatch):
    """What `check` says about letter case, on a disk that ignores it."""
    fetch = files.Files._fetch
    monkeypatch.setattr(
        files.Files, "_fetch", lambda self, path, most: fetch(self, os.path.relpath(path).lower(), most)
    )
    write("x\n1.1\n1.2\n1.3\n1.2\n1.1\n1.3\n", "lab/data/log.csv")

    def checked(name, typed="lab/budget.yaml"):
        write(READER.replace("NAME", name), "lab/budget.yaml")
        ran = cli("check", typed, "--strict", "--format", "json")
        return ran.status, [(each["line"], each["message"]) for each in json.loads(ran.out)["diagnostics"]]

    return checked


@pytest.mark.parametrize(("name", "written"), [("data/Log.csv", "Log.csv"), ("DATA/log.csv", "DATA")])
def test_check_finds_a_name_in_other_capitals(checked, name, written):
    message = f"`{written}` is called `{written.lower()}` on the disk, so git and Linux will not find it"
    assert checked(name) == (1, [(3, message)])


@pytest.mark.parametrize("typed", ["lab/budget.yaml", "LAB/Budget.yaml"])
def test_the_capitals_in_the_command_do_not_count(checked, typed):
    assert checked("data/log.csv", typed) == (0, [])


def test_import_expands_a_pattern(cli, write):
    for name in ("a1.csv", "a2.csv", "b.csv"):
        write(SHEET, name)
    cli("import", "a*.csv", "-o", "out")
    assert sorted(os.listdir("out")) == ["a1.yaml", "a2.yaml"]


def test_import_names_a_pattern_that_matches_nothing(cli):
    ran = cli("import", "a*.csv")
    assert (ran.status, "cannot read `a*.csv`" in ran.err) == (2, True)


@pytest.mark.parametrize("name", ["aux", "NUL.yaml", "com1", "con.2"])
def test_the_editor_names_no_budget_after_a_device(name):
    with pytest.raises(Refusal, match="for a device"):
        Api(Folder(".")).routes["create"]({"name": name})


def test_a_name_may_start_like_a_device():
    assert Api(Folder(".")).routes["create"]({"name": "auxiliary"})["file"] == "auxiliary.yaml"


@pytest.fixture
def other_drive(monkeypatch):
    """No relative path leads into the folder `share`, or out of it."""
    relpath = os.path.relpath

    def on_one_drive(path, start=os.curdir):
        if len({"share" in Path(os.path.abspath(each)).parts for each in (path, start)}) > 1:
            raise ValueError("path is on mount 'S:', start on mount 'C:'")
        return relpath(path, start)

    monkeypatch.setattr(os.path, "relpath", on_one_drive)


def test_the_editor_refuses_another_drive(other_drive):
    os.mkdir("own")
    with pytest.raises(Refusal, match="leads out of the folder"):
        Folder("own").confined(os.path.abspath("share/v.yaml"))


@pytest.mark.parametrize("named", ["share/new.yaml", "share"])
def test_diff_follows_a_budget_on_another_drive(cli, write, monkeypatch, other_drive, named):
    write(METER, "share/old.yaml")
    with monkeypatch.context() as inside:
        inside.chdir("share")
        commit()
        git("mv", "old.yaml", "new.yaml")
    write(METER.replace("0.1 V", "0.3 V"), "share/new.yaml")
    write(METER.replace("x:", "other:").replace("V", "mm") + "title: Another one\n", "share/added.yaml")
    ran = cli("diff", os.path.abspath(named), "--rev", "HEAD")
    assert ("old.yaml" in ran.out, "0.3" in ran.out) == (True, True)
