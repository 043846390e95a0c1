import os
import sys
from pathlib import Path

import openpyxl
import pytest

from budgetkit.reports.export.sheets import estimate_format, number_format, own_format
from budgetkit.rerun import fixes
from tests.reports.reading import text_of
from tests.support import example

POINTS = f"methods: [gum]\naxes: {{i: {list(range(1000))}}}\nquantities: {{x: {{over: i, value: i, uncertainty: 1}}}}\n"


def refuse(*_):
    raise PermissionError(13, "Permission denied")


def test_a_locked_output_keeps_the_finished_work(cli, write, monkeypatch):
    write("methods: [gum]\nquantities: {x: 1.0(1)}")
    for name in ("out.html", "out-2.html"):
        write("old", name)
    monkeypatch.setattr(os, "replace", refuse)
    ran = cli("report", "budget.yaml", "-o", "out.html")
    assert (ran.status, "kept as `out-3.html`" in ran.err) == (2, True)
    assert "x = (1.00 ± 0.20)" in text_of("out-3.html")
    assert [Path(name).read_text() for name in ("out.html", "out-2.html")] == ["old", "old"]
    assert len(os.listdir()) == 4


def test_a_draft_that_cannot_be_renamed_is_kept_too(cli, write, monkeypatch):
    write("methods: [gum]\nquantities: {x: 1.0(1)}")
    monkeypatch.setattr(os, "replace", refuse)
    monkeypatch.setattr(os, "rename", refuse)
    ran = cli("run", "budget.yaml", "-o", "out.txt")
    (draft,) = Path().glob("*.partial")
    assert (draft.name in ran.err, "x = (1.00 ± 0.20)" in draft.read_text("utf-8")) == (True, True)


def test_too_large_a_workbook_is_refused_before_the_evaluation(cli, write, monkeypatch):
    monkeypatch.setattr(fixes, "evaluate", lambda *_: pytest.fail("it was evaluated"))
    ran = cli("report", write(POINTS + "model: {y: 'x - mean(x, i)'}"), "-o", "out.xlsx")
    assert (ran.status, "the limit is 500 000" in ran.err, "1000 results" in ran.err) == (2, True, True)


def test_many_short_budgets_are_not_refused(cli, write, monkeypatch):
    monkeypatch.setattr(fixes, "evaluate", lambda *_: sys.exit("it got as far as the evaluation"))
    with pytest.raises(SystemExit, match="evaluation"):
        cli("report", write(POINTS), "-o", "out.xlsx")


def test_the_workbook_shows_a_few_digits_of_each_number(cli):
    cli("report", example("weight"), "--method", "gum", "-o", "out.xlsx")
    book = openpyxl.load_workbook("out.xlsx", data_only=True)
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if isinstance(cell.value, float)]
    assert [c.value for c in cells if c.number_format == "General" and len(f"{c.value:.12g}".strip("-0.")) > 5] == []
    formats = {row[0].value: row[1].number_format for row in book["Budget"].iter_rows()}
    # 1000.00225 g, U = 0.000573 g and k = 2.00
    assert [formats[name] for name in ("Estimate", "Expanded uncertainty U", "Coverage factor k")] == [
        "0.00000",
        "0.000000",
        "0.00",
    ]


def test_number_formats():
    assert [number_format(x) for x in (1234.5, 0.012345, 1.2345e-7, 0.0)] == ["0", "0.0000", "0.00E+00", "General"]
    assert [own_format(x) for x in (0.5, 3**0.5, 2e-7)] == ["General", "0.000", "0E+00"]
    assert [estimate_format(*pair) for pair in ((1e10 + 0.5, 0.11), (1.2345e-9, 1e-12))] == ["0.00", "0.0000E+00"]
