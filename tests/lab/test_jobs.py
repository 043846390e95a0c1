"""A job has its procedure's model and its own answers. Nothing of the sample reaches it."""

import json
import math
from pathlib import Path

import pytest

from tests.lab.small_lab import edit, job, put, start

POINTS = """\
methods: [gum]
asks: {data: The readings}
tables:
  data: {file: sample.csv, missing: [-999], leave_out: [{row: 2, holds: 1.5, reason: warming up}]}
axes: {point: {table: data, unit: V}}
quantities:
  shown: {over: point, unit: V, value: {table: data, column: shown}, uncertainty: {standard: 1 mV, shared: none}}
model: {E: shown - point}
"""


@pytest.fixture(autouse=True)
def _lab():
    start()


def values(record):
    return {name: each["value"] for name, each in record["results"].items()}


@pytest.mark.parametrize(("date", "error", "expanded"), [("2026-02-10", 5, 1), ("2026-09-10", 3, 0.8)])
def test_a_job_takes_the_certificate_of_its_day(evaluate, date, error, expanded):
    record = evaluate(job(date=date))
    found = record["results"]["error"]
    assert (found["value"], found["gum"]["u"]) == pytest.approx((error, math.hypot(expanded / 2, 12**-0.5)))
    assert not record["warnings"]


def test_a_procedure_runs_on_its_sample_and_the_newest_certificate(result):
    assert result(Path("procedures/gauge.yaml"))["value"] == pytest.approx(-1)


@pytest.mark.parametrize(
    "given", ["{permitted: 10 mbar}", "{shown: , permitted: 10 mbar}", '{shown: "", permitted: 1}']
)
def test_a_missing_answer_is_refused_in_the_job(refusal, given):
    (found,) = refusal(job(given=given)).diagnostics
    assert (found.code, Path(found.file).name, found.line) == ("answer", "C-1.yaml", 3)
    assert "`shown`" in found.message


@pytest.mark.parametrize(("head", "error"), [("", 5), (", head: ", 5), (", head: 2 mbar", 3), (", head.value: 2", 3)])
def test_an_optional_answer(result, head, error):
    assert result(job(given=f"{{shown: 10.005 bar, permitted: 10 mbar{head}}}"))["value"] == pytest.approx(error)


@pytest.mark.parametrize("more", ["coverage.k: 1", "shown.uncertainty: 0", "ref: 10 bar", "error: 0", "title: x"])
def test_a_job_cannot_change_what_was_not_asked(refusal, more):
    (found,) = refusal(job(given=f"{{shown: 10.005 bar, permitted: 10 mbar, {more}}}")).diagnostics
    assert (found.code, found.line) == ("job", 3)


@pytest.mark.parametrize("line", ["coverage: {k: 1}", "quantities: {head: 1 bar}", "certificate: {kind: test}"])
def test_a_job_has_no_other_keys(refusal, line):
    (found,) = refusal(edit(job(), "given:", f"{line}\ngiven:")).diagnostics
    assert (found.code, found.line) == ("job", 3)


def test_a_value_cannot_bring_other_keys_along(refusal):
    assert refusal(job(given="{shown: {value: 10 bar, uncertainty: 0}, permitted: 10 mbar}")).diagnostics


def test_a_message_points_into_the_file_that_has_the_cause(refusal):
    errors = refusal(job(given="\n  permitted: 1\n  shown: 1 kg")).diagnostics
    assert {(Path(found.file).name, found.line) for found in errors} == {("C-1.yaml", 5)}
    assert Path(refusal(job(given="{shown: 1 barr, permitted: 1}")).diagnostics[0].file).name == "C-1.yaml"
    edit("procedures/gauge.yaml", "ref - head", "ref - haed")
    (found,) = refusal(job()).diagnostics
    assert (Path(found.file).name, found.line) == ("gauge.yaml", 15)


def test_a_misspelt_answer_gets_its_fix(objections, fixed, result):
    (found,) = objections(job(given="{shwon: 10.005 bar, permitted: 10 mbar}"))
    assert result(fixed(found["fixes"][0]))["value"] == pytest.approx(5)


def test_only_three_entries_are_inherited(cli, refusal):
    path = edit(job(more=", specification: The order"), "customer: Client, ", "")
    shown = cli("run", path).out
    assert ["Procedure P-7" in shown, "The order" in shown] == [True, True]
    assert ["Sample customer" in shown, "The data sheet" in shown] == [False, False]
    assert [each.code for each in refusal(job(more=", revision: 4, method: Mine")).diagnostics] == ["job", "job"]


def test_a_translation_goes_with_its_entry(cli):
    words = "{method: Verfahren P-7, customer: Musterkunde, specification: Das Datenblatt}"
    edit("procedures/gauge.yaml", "../lab.yaml}", f"../lab.yaml, translations: {{de: {words}}}}}")
    path = edit(
        job(more=", specification: Own"), "given:", "certificate: {translations: {de: {item: Manometer}}}\ngiven:"
    )
    assert cli("certificate", path, "-o", "c.html", "--language", "de").status == 0
    page = Path("c.html").read_text("utf-8")
    shown = [word for word in ("Verfahren P-7", "Manometer", "Musterkunde", "Das Datenblatt") if word in page]
    assert shown == ["Verfahren P-7", "Manometer"]


@pytest.mark.parametrize("table", [
    "own.csv",
    "{file: own.csv}",
    "|\n    point;shown\n    2;2,01\n    4;4,03",
    "[[point, shown], [2, 2.01], [4, 4.03]]",
    "\n    - {point: 2, shown: 2.01}\n    - {point: 4, shown: 4.03}",
])  # fmt: skip
def test_a_table_is_a_file_or_stands_in_the_job(evaluate, table):
    put("procedures/points.yaml", POINTS)
    put("jobs/own.csv", "point,shown\n2,2.01\n4,4.03\n")
    found = values(evaluate(job(given=f"\n  data: {table}", procedure="points")))
    assert found == pytest.approx({"E[2]": 0.01, "E[4]": 0.03})


@pytest.mark.parametrize(
    "table", ["|\n    point;shown\n    2;2\n    4;oops", "\n    - [point, shown]\n    - [2, 2]\n    - [4, oops]"]
)
def test_a_bad_cell_in_the_job_is_named_by_its_line(refusal, table):
    put("procedures/points.yaml", POINTS)
    found = refusal(job(given=f"\n  data: {table}", procedure="points")).diagnostics[0]
    assert (Path(found.file).name, found.line) == ("C-1.yaml", 7)


LISTS = """\
asks: {point: The points, shown: The readings, shown.unit: Their unit, results.E.unit: The unit of the error}
axes: {point: {values: [1, 2], unit: V}}
quantities:
  shown: {over: point, unit: V, readings: [[1, 1.1], [2, 2.1]]}
model: {E: shown - point}
results: {E: {unit: V}}
"""
ANSWERS = "{point: [3, 5], shown: [[3001, 3003], [5004, 5008]], shown.unit: mV, results.E.unit: µV}"


def test_points_readings_and_units(evaluate):
    put("procedures/lists.yaml", LISTS)
    record = evaluate(job(given=ANSWERS, procedure="lists"))
    assert values(record) == pytest.approx({"E[3]": 2000, "E[5]": 6000})
    assert record["results"]["E[5]"]["gum"]["u"] == pytest.approx(2000)


def test_a_list_of_the_procedure_does_not_go_to_other_points(refusal):
    put("procedures/lists.yaml", LISTS.replace("{unit: V}}", "{unit: V, cmc: [1 mV, 2 mV]}}"))
    (found,) = refusal(job(given=ANSWERS, procedure="lists")).diagnostics
    assert (found.code, found.line) == ("asks", 6)


def test_a_job_names_its_standard_from_its_own_folder(result):
    edit("procedures/gauge.yaml", "asks:", "asks:\n  ref: The standard")
    put("jobs/P-02/a.yaml", "document: {date: 2026-01-01}\nquantities: {p: 10.004(1) bar}\n")
    assert result(job(given="{ref: P-02, shown: 10.005 bar, permitted: 10}"))["value"] == pytest.approx(1)


@pytest.mark.parametrize("path", ["shwon", "shown.valeu", "shown.uncertainty.nothing.standard"])
def test_a_procedure_is_told_of_a_question_that_leads_nowhere(refusal, path):
    found = refusal(edit("procedures/gauge.yaml", "  shown: The", f"  {path}: The")).diagnostics[0]
    assert (found.code, found.line) == ("path", 6)


def test_a_new_job_has_the_questions_and_no_number_of_the_sample(cli, objections, result):
    assert cli("new", "jobs/new.yaml", "--procedure", "procedures/gauge.yaml").status == 0
    text = Path("jobs/new.yaml").read_text("utf-8")
    assert "The indication" in text and "10.001" not in text and "Sample customer" not in text
    assert [found["code"] for found in objections(Path("jobs/new.yaml"))] == ["answer", "answer"]
    filled = text.replace("  shown:", "  shown: 10.005").replace("  permitted:", "  permitted: 10")
    assert result(put("jobs/new.yaml", filled))["value"] == pytest.approx(3)
    assert cli("new", "jobs/new.yaml", "--procedure", "procedures/gauge.yaml").status == 2


def test_a_finished_job_never_becomes_overdue(cli):
    job()
    report = json.loads(cli("check", "jobs", "standards", "--on", "2040-01-01", "--format", "json").out)
    assert [found["status"] for found in report["files"]] == ["ok"] * 4
    assert not [found for found in report["diagnostics"] if found["doubt"]]
    assert "[expired]" in cli("check", "procedures", "--on", "2040-01-01").err


def test_a_table_of_the_procedure_needs_labels_for_other_points(refusal, evaluate):
    more = "  h: {over: point, unit: V, value: {table: t, column: h}}\ntables: {t: h.csv}\nmodel: {E: h + "
    put("procedures/lists.yaml", LISTS.replace("model: {E: ", more))
    put("procedures/h.csv", "h\n1\n2\n")
    assert [found.code for found in refusal(job(given=ANSWERS, procedure="lists")).diagnostics] == ["asks"]
    put("procedures/h.csv", "point,h\n5,1\n3,2\n")
    assert values(evaluate(job(given=ANSWERS, procedure="lists"))) == pytest.approx({"E[3]": 2002000, "E[5]": 1006000})


def test_a_row_of_a_batch_never_gets_the_table_of_the_sample(cli):
    put("procedures/points.yaml", POINTS)
    put("procedures/sample.csv", "point,shown\n1,1.5\n2,2.5\n")
    put("day/rows.csv", "name,data\nA,sample.csv\n")
    command = "batch", "procedures/points.yaml", "day/rows.csv", "--format", "json"
    assert "cannot read" in cli(*command).err
    put("day/sample.csv", "point,shown\n2,2.01\n")
    assert values(json.loads(cli(*command).out)["cases"][0]) == pytest.approx({"E[2]": 0.01})


def test_a_list_over_the_asked_points_must_be_asked_for_too(cli, objections, write):
    procedure = """
        methods: [gum]
        asks: {point: The points, shown: The readings}
        axes: {point: {values: [1, 2], unit: V}}
        quantities:
          shown: {over: point, value: [1 V, 2 V], uncertainty: {name: meter, standard: [1 mV, 2 mV], shared: none}}
        """
    (found,) = objections(procedure)
    assert found["code"] == "asks" and len(found["fixes"]) == 2
    assert "shown.uncertainty.meter.standard" in found["fixes"][0]["text"]
    assert "stops the approval" in cli("approve", write(procedure), "--by", "(approver)").err
