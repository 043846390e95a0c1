"""Windows replaces no file that another program has open."""

import errno
import os
from pathlib import Path

import pytest

from budgetkit import BudgetError, files
from budgetkit.lab import folder
from tests.editor.driving import Client
from tests.reports.certificate.support import budget

METER = "methods: [gum]\nquantities: {x: {value: 1 V, uncertainty: 0.1 V}}\n"
WEIGHED = "methods: [gum]\nquantities: {m: {unit: g, readings: [1, 2]}}\n"
DAY = "name,document.id,m.readings,m.readings\na,1,2.1,2.5\nb,2,2.2,2.5\nc,3,2.3,2.5\n"


@pytest.fixture
def hold(monkeypatch):
    """Makes `os.replace`, or another step, fail so many times for the files that end in `name`."""
    monkeypatch.setattr(files, "_PAUSES", (0, 0, 0))

    def hold(name, times=1000, step="replace", number=errno.EACCES):
        real, refusals = getattr(os, step), iter(range(times))

        def held(source, target):
            if str(target).endswith(name) and next(refusals, None) is not None:
                raise OSError(number, os.strerror(number))
            real(source, target)

        monkeypatch.setattr(os, step, held)

    return hold


def test_a_save_outlasts_a_virus_scanner(write, hold):
    editor = Client(write(METER, "v.yaml"))
    editor.type("quantities/x/value", "2 V")
    hold("v.yaml", times=3)
    editor.ask("save")
    assert "2 V" in Path("v.yaml").read_text("utf-8")


def test_a_record_outlasts_a_virus_scanner(hold):
    hold("C-1", times=3, step="rename")
    assert Path(folder.add("issued", "C-1", {"a.txt": b"a"}, lambda: None), "a.txt").read_bytes() == b"a"


def test_a_failed_save_leaves_no_second_budget_and_can_be_repeated(write, hold):
    editor = Client(write(METER, "v.yaml"))
    editor.type("quantities/x/value", "2 V")
    hold("v.yaml", times=4)
    with pytest.raises(BudgetError, match="open in another program"):
        editor.ask("save")
    assert [path.name for path in Path().glob("v*")] == ["v.yaml"]
    editor.ask("save")
    assert "2 V" in Path("v.yaml").read_text("utf-8")


def test_a_failed_update_leaves_no_second_budget(cli, write, hold):
    hold(write(METER, "v.yaml"))
    assert cli("check", "v.yaml", "--update").status == 2
    assert (os.listdir(), Path("v.yaml").read_text("utf-8")) == (["v.yaml"], METER)


def certify(cli, write):
    return cli("batch", write(budget(WEIGHED)), write(DAY, "day.csv"), "--certificates", "out/{case}.html")


def test_a_batch_goes_on_past_an_open_certificate(cli, write, hold):
    hold("b.html")
    ran = certify(cli, write)
    assert (ran.status, sorted(os.listdir("out"))) == (2, ["a.html", "c.html"])
    assert "the case `b` gets no certificate" in ran.err
    assert "b.html` is open in another program" in ran.err


def test_a_full_disk_still_stops_a_batch(cli, write, hold):
    hold("b.html", number=errno.ENOSPC)
    ran = certify(cli, write)
    assert (ran.status, os.listdir("out"), "the disk is full" in ran.err) == (2, ["a.html"], True)


@pytest.mark.skipif(os.name != "nt", reason="only Windows locks an open file")
def test_a_file_that_is_really_open(write):
    with open(write("old", "v.yaml"), "rb"), pytest.raises(files.InUse):
        files.write("v.yaml", b"new")
    assert os.listdir() == ["v.yaml"]
