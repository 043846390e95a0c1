"""A batch takes no summary for a case, and replaces no certificate. All data are synthetic."""

import csv
import io
from pathlib import Path

import pytest

from tests.reports.certificate.support import budget

METER = "methods: [gum]\nquantities: {x: {value: 1 V, uncertainty: 0.1 V}}\n"
WEIGHED = "methods: [gum]\nquantities: {m: {unit: g, readings: [1, 2]}}\n"


@pytest.fixture
def cases(cli, write):
    def cases(table):
        ran = cli("batch", write(METER), write(table, "cases.csv"), "--format", "csv")
        return [row["case"] for row in csv.DictReader(io.StringIO(ran.out))], "[summary-row]" in ran.err

    return cases


@pytest.mark.parametrize("end", ["Mean,2.3\nSD,1.5\n", "Mittelwert,2.33\n", "\nAverage,2.3\nMin,1\nMax,4\n", "Sum,7\n"])
@pytest.mark.parametrize("names", [["m1", "m2", "m3"], ["red", "green", "blue"]])
def test_rows_that_sum_up_are_no_cases(cases, names, end):
    rows = "".join(f"{name},{x}\n" for name, x in zip(names, (1, 2, 4)))
    assert cases(f"name,x\n{rows}{end}") == (names, True)


def test_a_summary_after_many_blocks(cases):
    names, is_doubted = cases("name,x\n" + "".join(f"m{at},{at % 7}\n" for at in range(10_000)) + "Mean,3\nSD,2\n")
    assert (len(names), names[-1], is_doubted) == (10_000, "m9999", True)


@pytest.mark.parametrize("names", [["min", "nominal", "max"], ["low", "mean", "high"], ["a", "b", "case Mean"]])
def test_cases_that_only_sound_like_summaries(cases, names):
    rows = "".join(f"{name},{x}\n" for name, x in zip(names, (1, 3, 2)))
    assert cases(f"name,x\n{rows}") == (names, False)


@pytest.fixture
def day(cli, write):
    def day(number, reading, suffix, *options):
        write(f"name,document.id,m.readings,m.readings\na,{number},{reading},2.5\n", "day.csv")
        ran = cli("batch", write(budget(WEIGHED)), "day.csv", "--certificates", f"out/{{case}}.{suffix}", *options)
        return ran.status, Path(f"out/a.{suffix}").read_bytes()

    return day


@pytest.mark.parametrize("suffix", ["html", "pdf", "docx", "xml"])
def test_only_a_draft_is_replaced(day, suffix):
    _, draft = day("C-1", 1.4, suffix, "--draft", "--language", "de")
    status, sent = day("C-1", 1.5, suffix)
    assert (status, sent != draft) == (0, True)
    assert day("C-1", 1.5, suffix) == (0, sent)
    assert day("C-2", 1.7, suffix) == (2, sent)
    assert day("C-2", 1.7, suffix, "--draft") == (2, sent)
