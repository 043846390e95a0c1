"""A shipped procedure joins a generated laboratory."""

import json
import os
from pathlib import Path

import pytest


@pytest.mark.parametrize(("place", "name"), [("lab/procedures", "balance"), ("lab", "pressure-gauge-series")])
def test_it_takes_the_lab_file_and_its_records_join_the_others(cli, place, name):
    cli("new", "--laboratory", "lab")
    assert cli("new", place, "--example", name).status == 0
    assert cli("approve", f"{place}/{name}.yaml", "--by", "The signer").status == 0
    assert cli("issue", f"lab/jobs/{name}.yaml").status == 0
    assert [path.as_posix() for path in Path().rglob("lab.y*ml") if "issued" not in path.parts] == ["lab/lab.yaml"]
    assert len(os.listdir("lab/issued")) == 1
    assert not Path("lab/procedures/standards").exists()


def test_a_procedure_with_a_dated_sample_has_the_due_dates_of_today(cli, write):
    def overdue(day):
        found = json.loads(cli("check", "balance.yaml", "--on", day, "--format", "json").out)
        return [each["code"] for each in found["diagnostics"]].count("expired")

    cli("new", "--example", "balance")
    assert [overdue(day) for day in ("2020-01-01", "2027-01-31", "2027-02-01")] == [0, 0, 1]
    (old,) = Path("standards/WS-01").iterdir()
    new = old.read_text("utf-8").replace("2027-01-31", "2028-01-31").replace("2026-", "2027-")
    write(new, "standards/WS-01/2027.yaml")
    assert overdue("2027-02-01") == 0


def test_an_update_of_the_folder_leaves_standards_and_jobs_alone(cli):
    cli("new", "--laboratory", "lab")
    kept = {path: path.read_bytes() for folder in ("standards", "jobs") for path in Path("lab", folder).rglob("*.yaml")}
    assert cli("check", "lab", "--update").status == 0
    assert {path: path.read_bytes() for path in kept} == kept
