"""A slip in a job gets one message, at the slip. All data are synthetic."""

import shutil
from pathlib import Path

import pytest

from tests.procedures.answers import LAB, job_with, sample_job
from tests.procedures.bench import Bench, loaded, pasted

GAUGE = "pressure-gauge-series"
PROCEDURE = """
asks: {d: Step, sheet: Readings, limit: Limits}
tables: {sheet: {rows: "load, run, I (g)\\n500 g, 1, 500\\n500 g, 2, 500\\n1 kg, 1, 1000\\n1 kg, 2, 1000\\n"}}
axes: {load: {table: sheet}, run: {table: sheet}}
quantities:
  d: 1 g
  limit: {over: load, value: [1 g, 2 g]}
  I: {over: [load, run], value: {table: sheet}, uncertainty: {standard: 1 g, shared: none}}
model: {E: I - load}
requires: {abs(E) < 100 * d: check the load, d <= limit: too coarse}
"""
JOB = """procedure: procedure.yaml
given:
  d: 1 g
  limit:
    - 1 g
    - %s
  sheet: |
    load, run, I (g)
    500 g, 1, 500
    500 g, 2, 500
    2 kg, 1, 2000
    2 kg, 2, %s
"""


def slipped(name, *changes):
    shutil.copytree(LAB, "lab", dirs_exist_ok=True)
    path = Path("lab/jobs", f"{name}.yaml")
    text = path.read_text("utf-8")
    for old, new in changes:
        text = text.replace(old, new)
    path.write_text(text, "utf-8")
    return path


def line_of(found):
    return Path(found["file"]).read_text("utf-8").splitlines()[found["line"] - 1].strip()


@pytest.mark.parametrize(
    ("name", "old", "new", "line", "said"),
    [
        (GAUGE, " (bar)", "", "p, M1", "`p`, `M1`, `M2` and `M3` have no unit"),
        (GAUGE, "M2 (bar)", "M2 (kg)", "p (bar)", "`M2` is in `kg`"),
        ("thermometer", "point (°C)", "point", "point, run", "`point` has no unit"),
        ("balance", "L_rep: 200 g", "L_rep: 200 mm", "L_rep", "`L_rep` is in `mm`"),
        ("pipette", "m.unit: mg", "m.unit: mm", "m.unit", "`m` is in `mm`"),
        ("calliper", "t_air: 20.6 °C", "t_air: [20, 21]", "t_air", "a list needs an axis"),
        (
            GAUGE,
            "M3 (bar)\n    0.000,   0.000,    0.002,    0.001",
            "M3 (bar), M4 (bar)\n    0, 0, 0, 0, 0",
            "p (",
            "`M4`",
        ),
    ],
)
def test_one_slip_gets_one_message(objections, name, old, new, line, said):
    (found,) = objections(slipped(name, (old, new)))
    assert line_of(found).startswith(line)
    assert said in found["message"]


def test_a_heading_in_a_file_is_blamed_there(objections, write):
    path = job_with(GAUGE, {"readings": "readings.csv"})
    write(sample_job(GAUGE)["given"]["readings"].replace(" (bar)", ""), "lab/jobs/readings.csv")
    (found,) = objections(path)
    assert (Path(found["file"]).name, found["line"]) == ("readings.csv", 1)


def test_a_harmless_bare_column_is_not_blamed_for_another_slip(objections):
    (found,) = objections(slipped("calliper", ("limit (mm)", "limit"), ("resolution: 0.01 mm", "resolution: 0.01 g")))
    assert line_of(found) == "resolution: 0.01 g"


@pytest.mark.parametrize(
    ("answers", "line", "message"),
    [(("2 g", 4000), 12, "check the load (load = 2 kg, run = 2)"), (("0.5 g", 2000), 6, "too coarse (load = 2 kg)")],
)
def test_a_requirement_fails_at_its_row(write, objections, answers, line, message):
    write(PROCEDURE, "procedure.yaml")
    (found,) = objections(JOB % answers)
    assert (found["line"], found["message"]) == (line, message)


def with_slip(name, answer, row, column, typed):
    headings, *rows = loaded(f"jobs/{name}.yaml")["given"][answer].strip().splitlines()
    cells = [line.split(",") for line in rows]
    cells[row][column] = typed(cells[row][column])
    return {answer: pasted(headings, cells)}


@pytest.mark.parametrize(
    ("name", "answer", "column", "shift", "limit"),
    [
        ("building-insulation", "levels", 2, -19, "most_step"),
        ("laboratory-insulation", "levels", 1, 19, "most_step"),
        ("building-impact", "levels", 1, 22, "most_step"),
        ("plant-noise", "running", 1, 27, "most_scatter"),
        ("plant-noise", "stopped", 1, -15, "most_scatter"),
    ],
)
def test_a_slipped_level_is_refused_until_the_job_raises_the_limit(cli, tmp_path, name, answer, column, shift, limit):
    answers = with_slip(name, answer, 4, column, lambda cell: f"{float(cell) + shift:.1f}")
    assert f"raise `{limit}`" in Bench(cli, tmp_path, name, answers).refusal()
    assert cli("run", Bench(cli, tmp_path, name, answers | {limit: "40 dB"}).job).status == 0


@pytest.mark.parametrize(
    ("name", "answer", "column", "typed", "said"),
    [
        ("building-insulation", "levels", 1, "952", "no level in a room"),
        ("open-plan-office", "survey", 6, "7.5", "raise `most_spread`"),
        ("workplace-noise", "levels", 1, "55.0", "raise `most_span`"),
        ("open-plan-office", "survey", 2, "32", "left out lies very far"),
    ],
)
def test_a_gross_slip_in_a_table_is_refused(cli, tmp_path, name, answer, column, typed, said):
    assert said in Bench(cli, tmp_path, name, with_slip(name, answer, 1, column, lambda _: typed)).refusal()


def test_a_converted_condition_keeps_its_size(cli, tmp_path):
    text, _ = Bench(cli, tmp_path, "thermometer", {"immersion": "6 in", "t_air": "celsius(72 °F)"}).certificate()
    assert "Air temperature 22.22 °C, immersion depth 152.4 mm" in text
