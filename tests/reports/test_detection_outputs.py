"""Characteristic limits and withheld results, read back from each output. All data are synthetic.

With a blank of 100 counts, Currie's formulas give the threshold 23.2617 and the detection limit 49.2290.
"""

import csv
import io
import json
import math
import re
from pathlib import Path

import pytest
from lxml import etree, html

from tests.reports.certificate.support import budget, lacking, words_of
from tests.reports.certificate.test_dcc import complaints
from tests.reports.reading import text_of

SINGLE = """
quantities:
  n: {value: 400, uncertainty: sqrt(value)}
  m: {value: 117, uncertainty: sqrt(value)}
  n_0: {value: 100, uncertainty: sqrt(value)}
  w: {value: 1, uncertainty: 0.7}
  lead: {value: 0.0372 mg/L, uncertainty: 0.0117}
model: {found: (n - n_0) / 1 s, lost: (m - n_0) / 1 s, vague: w * (n - n_0) / 1 s}
results:
  found: {unit: Bq, detection: {gross: n}}
  lost: {unit: Bq, detection: {gross: m}, compare_with: 5.0(1) Bq}
  vague: {unit: Bq, detection: {gross: n}}
  lead: {quantification_limit: 0.10 mg/L}
"""
SERIES = """
axes: {vial: [A, B, C, D]}
quantities:
  n: {over: vial, value: [117, 143, 400, 800], uncertainty: {standard: sqrt(value), shared: none}}
  n_0: {value: 100, uncertainty: sqrt(value)}
model: {activity: (n - n_0) / 1 s}
results:
  activity: {unit: Bq, detection: {gross: n}, quantification_limit: 75 Bq, compare_with: 5.0(1) Bq}
"""
# The values, U and scores of what is withheld: 17 ± 29 Bq, 43 ± 31 Bq and 0.037 ± 0.023 mg/L.
WITHHELD = re.compile(
    r"(?<![\d.-])(17|29|43|31|0\.037\d*|0\.023\d*|0\.4[01]\d*|0\.81\d*|1\.2[12]\d*|2\.4[34]\d*)(?![\d.])"
)
CHART = "tables: [{columns: {Vial: vial, Activity: activity}, chart: Activity}]"
DCC = {"dcc": "https://ptb.de/dcc", "si": "https://ptb.de/si"}


@pytest.fixture
def made(cli, write):
    def made(command, body, suffix, certificate="", *options):
        ran = cli(command, write(budget(body, certificate=certificate)), "-o", f"out.{suffix}", *options)
        assert ran.status == 0, ran.err
        return f"out.{suffix}"

    return made


def rows_of(path):
    """The cells of all tables, by the first of each row."""
    rows = ([" ".join(cell.text_content().split()) for cell in row] for row in html.parse(path).iter("tr"))
    return {row[0]: row[1:] for row in rows}


@pytest.mark.parametrize("suffix", ["html", "pdf", "docx", "xlsx"])
def test_a_report_names_the_rule_and_the_limits(made, suffix):
    text = " ".join(text_of(made("report", SINGLE, suffix)).split())
    for wanted in (
        "lost: not detected; detection limit 49.3 Bq (ISO 11929)",
        "lead < 0.10 mg/L (limit of quantification)",
        "there is no detection limit, as the relative standard uncertainty of 70 % is too large",
        "Decision threshold 23.3 Bq",
        "Best estimate 300 Bq, with u = 22 Bq",
    ):
        assert wanted.replace(" ", "") in text.replace(" ", "")


def test_the_terminal_has_a_row_for_each_element(cli, write):
    rows = {
        line[0]: " ".join(line.split()) for line in cli("run", write(budget(SERIES))).out.splitlines()[::-1] if line
    }
    assert rows["A"] == "A not detected 2.00 23.3 Bq 49.3 Bq 75 Bq"
    assert rows["B"] == "B < 75 Bq 2.00 23.3 Bq 49.3 Bq 75 Bq"


def test_the_csv_has_the_unrounded_limits(cli, write):
    rows = csv.DictReader(io.StringIO(cli("run", write(budget(SINGLE)), "--format", "csv").out))
    found = {(row["result"], row["name"]): row["value"] for row in rows if row["kind"] == "detection"}
    assert [float(found["lost", name]) for name in ("threshold", "limit")] == pytest.approx(
        [23.2617, 49.2290], abs=1e-4
    )
    assert found["vague", "limit"] == ""


def test_the_table_of_a_certificate(made):
    rows = rows_of(made("certificate", SINGLE.replace(", compare_with: 5.0(1) Bq", ""), "html"))
    assert rows["Quantity"][2:] == ["Decision threshold", "Detection limit", "Limit of quantification"]
    assert rows["found"] == ["300 Bq", "45 Bq", "23.3 Bq", "49.3 Bq", "–"]
    assert rows["lost"] == ["not detected", "–", "23.3 Bq", "49.3 Bq", "–"]
    assert rows["vague"][2:] == ["23.3 Bq", "–", "–"]
    assert rows["lead"] == ["< 0.10 mg/L", "–", "–", "–", "0.10 mg/L"]


@pytest.mark.parametrize("suffix", ["html", "pdf", "docx", "xml"])
@pytest.mark.parametrize("body", [SINGLE, SERIES], ids=["single", "series"])
def test_a_certificate_gives_nothing_away(made, body, suffix):
    path = made("certificate", body, suffix)
    assert lacking(path, "not detected", "49.3", "23.3", "ISO 11929, with α = 5 % and β = 5 %") == []
    assert WITHHELD.findall(words_of(path)) == []


def test_a_report_does_have_what_is_withheld(made):
    assert {"29", "0.023", "0.41", "0.81"} <= set(WITHHELD.findall(words_of(made("report", SINGLE, "html"))))


@pytest.mark.parametrize(("language", "words"), [("de", "nicht nachgewiesen"), ("fr", "non détecté")])
def test_a_certificate_in_another_language(made, language, words):
    assert lacking(made("certificate", SINGLE, "html", "", "--language", language), words, "< 0,10 mg/L", "49,3") == []


def test_a_statement_of_the_lab_gives_nothing_away(evaluate):
    record = evaluate(SINGLE + "statements: {short: 'Lead: {lead} {lead.unit}, with U = {lead.U}'}")
    assert record["statements"] == {"short": "Lead: < 0.10 mg/L, with U = –"}


def test_a_chart_has_no_mark_and_no_bar_for_what_is_withheld(made, monkeypatch):
    from matplotlib.axes import Axes

    drawn, errorbar = [], Axes.errorbar
    monkeypatch.setattr(Axes, "errorbar", lambda *given, **look: drawn.append(errorbar(*given, **look)))
    made("certificate", SERIES, "html", CHART)
    marks, _, (bars,) = drawn[0].lines
    assert [float(y) for y in marks.get_ydata() if not math.isnan(y)] == [300, 700]
    assert [bar[:, 1].tolist() for bar in bars.get_segments() if len(bar)] == [[255, 345], [640, 760]]


def test_a_sample_with_nothing_to_draw_still_gets_its_certificate(made):
    path = made("certificate", SERIES.replace("400, 800", "100, 110"), "html", CHART)
    assert (words_of(path).count("not detected"), "<figure" in Path(path).read_text("utf-8")) == (3, False)


@pytest.mark.parametrize("body", [SINGLE, SERIES, SERIES.replace("117, 143", "500, 600")], ids=range(3))
def test_a_dcc_has_the_limits_as_numbers(made, body):
    path = made("certificate", body, "xml")
    query = "//dcc:quantity[dcc:name/dcc:content='Detection limit']//*[self::si:value or self::si:valueXMLList]/text()"
    assert set(" ".join(etree.parse(path).xpath(query, namespaces=DCC)).split()) == {"49.3"}
    assert not complaints(path)


def test_each_case_of_a_batch_has_its_own_limits(cli, write):
    """A blank of 400 counts gives the detection limit 95.7525."""
    files = write(budget(SINGLE)), write("name,n_0,lead\nlow,100,0.2\nhigh,400,0.05\n", "cases.csv")
    cases = json.loads(cli("batch", *files, "--format", "json").out)["cases"]
    assert [case["results"]["found"]["detection"]["limit"] for case in cases] == pytest.approx(
        [49.2290, 95.7525], abs=1e-4
    )
    rows = csv.DictReader(io.StringIO(cli("batch", *files, "--format", "csv").out))
    decisions = [row["decision"] for row in rows if row["result"] in ("found", "lead")]
    assert decisions == ["", "", "not detected", "not quantified"]
    table = " ".join(cli("batch", *files).out.split())
    assert "high found < 95.8 Bq –" in table
    assert "high lead < 0.10 mg/L –" in table


@pytest.mark.parametrize(
    ("old", "new", "shown"),
    [
        ("gross: m", "gross: m, alpha: 1 %", ["alpha: 1 %", "Decision threshold: 23.3 Bq → 32.9 Bq"]),
        ("gross: m", "gross: m, rule: din-32645", ["rule: din-32645", "Detection limit: 49.3 Bq → 46.6 Bq"]),
        ("0.10 mg/L", "0.03 mg/L", ["Limit of quantification: 0.10 mg/L → 0.03 mg/L", "(0.037 ± 0.023) mg/L"]),
        ("value: 100", "value: 400", ["Detection limit: 49.3 Bq → 95.8 Bq"]),
    ],
    ids=["alpha", "rule", "typed limit", "blank"],
)
def test_diff_shows_a_limit_that_moves(cli, write, old, new, shown):
    files = write(budget(SINGLE), "old.yaml"), write(budget(SINGLE.replace(old, new)), "new.yaml")
    text = cli("diff", *files, "--format", "markdown").out
    assert [each for each in shown if each not in text] == []
