"""A table that belongs to a standard, from the job to the recall. The calibrator is synthetic."""

import json
import re
from pathlib import Path

import pytest

LAB = "document: {laboratory: L, laboratory address: A, country: DE, location: laboratory, responsible: R}\n"
PROCEDURE = """
methods: [gum]
document: {revision: 1, method: M, specification: S}
asks:
  sheet: The points
  calibrator: The standard
  maker: {description: The limits, optional: true}
tables:
  sheet: {rows: [[point, applied, shown], [A, 1 V, 1 V]]}
  calibrator: {from: CAL-01, table: accuracy, look_up: {for: sheet, by: {range: applied}}}
  maker: {rows: [[range, limit], [up to 50 V, 9 mV]], look_up: {for: sheet, by: {range: applied}}}
axes: {point: {table: sheet}}
quantities:
  applied:
    over: point
    value: {table: sheet}
    uncertainty: {standard: {table: calibrator, column: size}, shared: none, source: C}
  shown: {over: point, value: {table: sheet}}
model: {E: shown - applied}
results:
  E: {unit: mV, requirement: {within: {table: maker, column: limit}, rule: simple}}
certificate: {laboratory: lab.yaml}
"""


@pytest.fixture
def certificate(write):
    def certificate(standard, year, size):
        write(f"range,size\nup to 1 V,1 mV\nup to 20 V,{size} mV\n", f"{standard}/{year}.csv")
        entries = f"id: {standard}/{year}, date: {year}-01-01, valid until: {year}-12-31, serial number: {standard}"
        write(f"document: {{{entries}}}\ntables: {{accuracy: {year}.csv}}\n", f"{standard}/{year}.yaml")

    return certificate


@pytest.fixture
def job(write, certificate):
    write(LAB, "lab.yaml")
    write(PROCEDURE, "procedure.yaml")
    write("point,applied,shown\n1,-10 V,-10.004 V\n", "jobs/sheet.csv")
    certificate("CAL-01", 2024, 2)
    certificate("CAL-01", 2025, 3)
    certificate("CAL-02", 2025, 5)

    def job(date="2025-06-01", given="calibrator: ../CAL-01"):
        entries = f"id: K1, date: {date}, issued: 2026-03-01, customer: C, customer address: B, conditions: 21 °C"
        document = f"document: {{{entries}, item: Meter, serial number: S1, traceability: T}}"
        text = f"procedure: ../procedure.yaml\n{document}\ngiven: {{sheet: sheet.csv, {given}}}\n"
        return Path(write(text, "jobs/job.yaml"))

    return job


@pytest.mark.parametrize(
    ("date", "given", "u"),
    [
        ("2024-06-01", "calibrator: ../CAL-01", 2),
        ("2025-06-01", "calibrator: ../CAL-01", 3),
        ("2025-06-01", "calibrator.from: ../CAL-02", 5),
        ("2025-06-01", "calibrator: {from: ../CAL-02, table: accuracy}", 5),
    ],
)
def test_the_table_of_the_day(job, result, date, given, u):
    assert result(job(date, given))["gum"]["u"] == pytest.approx(u)


def test_another_standard_by_an_option(job, result):
    job()
    assert result(Path("procedure.yaml"), changes={"calibrator": "CAL-02"})["gum"]["u"] == pytest.approx(1)


def test_another_makers_table(job, write, cli):
    write("range,limit\n10 V,3 mV\n", "jobs/other.csv")
    assert "fail" not in cli("run", job()).out.lower()
    assert "fail" in cli("run", job(given="calibrator: ../CAL-01, maker: other.csv")).out.lower()


def test_an_expired_certificate(job, objections):
    assert [each["code"] for each in objections(job("2026-02-01"))] == ["expired"]


def test_from_the_record_to_a_recall(job, cli, certificate):
    path = job()
    assert cli("approve", "procedure.yaml", "--by", "Q").status == 0
    certificate("CAL-01", 2026, 4)  # a recalibration leaves the approval alone
    ran = cli("issue", path, "--to", "issued")
    assert ran.status == 0, ran.err
    (source,) = json.loads(Path("issued/K1/record.json").read_text("utf-8"))["sources"]
    assert (source["id"], source["standard"]) == ("CAL-01/2025", "CAL-01")
    assert "K1" in cli("impact", "CAL-01").out
    assert "K1" not in cli("impact", "CAL-02").out
    ran = cli("impact", "CAL-01", "--set", "accuracy=CAL-02/2025.csv", "--format", "json")
    assert ran.status < 2, ran.err
    ((moved,),) = (each["results"] for each in json.loads(ran.out)["certificates"])
    assert moved["new_U"] / moved["U"] == pytest.approx(5 / 3)
    certificate("CAL-01", 2025, 7)
    assert cli("verify", "issued/K1").status == 0


def test_diff_follows_the_standard(job, cli, write):
    write(job().read_text("utf-8"), "jobs/old.yaml")
    ran = cli("diff", "jobs/old.yaml", job(given="calibrator: ../CAL-02"))
    assert "u = 5 mV" in ran.out
    assert "interaction" not in ran.out, ran.out


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("tables: {t: {from: CAL-01, table: acuracy}}", "no table `acuracy`"),
        ("tables: {t: {from: CAL-01, decimal: comma}}", "cannot have `decimal`"),
        ("tables: {t: {from: procedure.yaml}}", "several tables"),
        ("tables: {t: {from: plain.yaml}}", "no `tables`"),
        ("tables: {t: {from: budget.yaml}}", "cycle"),
        ("quantities: {x: {from: CAL-01}}", "only tables"),
    ],
)
def test_slips(job, write, refusal, text, words):
    write("quantities: {x: 1 V}", "plain.yaml")
    assert words in str(refusal(text))


def test_a_certificate_of_tables_is_checked_and_listed(cli, job, write):
    job()
    write(Path("CAL-01/2025.yaml").read_text("utf-8") + "to_check: [the sizes]\n", "CAL-01/2025.yaml")
    checked = cli("check", "--strict", "CAL-01/2025.yaml")
    assert checked.status == 1 and "it has been checked" in checked.out + checked.err
    assert "nothing to evaluate" in cli("run", "CAL-01/2025.yaml").err
    listed = cli("scope", ".", "--on", "2025-06-01").out
    assert "DOES NOT LOAD" not in listed
    assert re.search(r"(?m)^CAL-01 .* CAL-01/2025 +2025-01-01 +2025-12-31", listed)
    assert re.search(r"(?m)^procedure.yaml .* 2025-12-31 +CAL-01", listed)


def test_one_certificate_of_tables_is_recalled(cli, job, write):
    cli("approve", "procedure.yaml", "--by", "(approver)")
    assert cli("issue", job()).status == 0
    for year, ids in ((2024, []), (2025, ["K1"])):
        found = json.loads(cli("impact", f"CAL-01/{year}.yaml", "--format", "json").out)
        assert [each["id"] for each in found["certificates"]] == ids


def test_diff_shows_the_row_that_changes_between_two_certificates(cli, job):
    compared = cli("diff", "CAL-01/2024.yaml", "CAL-01/2025.yaml")
    assert "the meaning is the same" not in compared.out
    assert re.search("accuracy, row 3 .*up to 20 V; 2 mV +up to 20 V; 3 mV", compared.out)
