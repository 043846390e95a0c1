"""What is printed of a complex result is read back."""

import math
import re
from pathlib import Path

import numpy as np
import pytest

import budgetkit
from budgetkit.files import Files
from budgetkit.reports.figures.ellipses import outline_of
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run
from budgetkit.results.ellipses import ellipses
from tests.reports.test_consensus_outputs import FACTS

BUDGET = """
methods: [gum]
quantities: {Z: {value: (50 + 3j) Ω, uncertainty: 0.1 + 0.2j}}
correlations: [{between: [Z.re, Z.im], r: 0.6}]
"""
COVARIANCE = np.array([[0.01, 0.012], [0.012, 0.04]])
K = math.sqrt(-2 * math.log(0.05))


def test_the_table_of_the_ellipse(write, cli):
    row = re.search(r"^Z +(\S+) +∞ +(\S+) +(\S+) Ω +(\S+) Ω", cli("run", write(BUDGET)).out, re.M)
    shorter, longer = K * np.sqrt(np.linalg.eigvalsh(COVARIANCE))
    assert [*map(float, row.groups())] == pytest.approx([0.6, K, longer, shorter], rel=3e-3)


def test_the_ellipse_that_is_drawn(write, cli):
    ((found,),) = ellipses(Run.of(Rerun(write(BUDGET), Files()).load()))
    outline = outline_of(found) - (50 + 3j)
    points = np.array([outline.real, outline.imag])
    assert (points * np.linalg.solve(COVARIANCE, points)).sum(0) == pytest.approx(K**2)
    cli("report", "budget.yaml", "-o", "report.html")
    assert "The 95 % ellipse of" in Path("report.html").read_text("utf-8")


@pytest.mark.parametrize("file", ["certificate.html", "certificate.xml"])
def test_the_certificate_states_the_correlation(write, cli, file):
    cli("certificate", write(BUDGET + FACTS), "--draft", "-o", file)
    text = re.sub("<[^>]*>", "", Path(file).read_text("utf-8"))
    assert re.search(r"r\(Z.re, Z.im\) = ([0-9.]+)", text)[1] == "0.60"


def test_diff_finds_the_cause_in_a_complex_size(write, cli):
    shown = cli("diff", write(BUDGET, "old.yaml"), write(BUDGET.replace("0.2j", "0.4j"), "new.yaml")).out
    assert re.search(r"^.*Z\.im +\+0\.40 Ω +\+100\.0 %", shown, re.M)
    assert not re.search("^interaction +[-+]", shown, re.M)


def test_diff_shows_a_changed_part(write, cli):
    shown = cli("diff", write(BUDGET, "old.yaml"), write(BUDGET.replace("3j", "7j"), "new.yaml")).out
    assert re.search(r"Z\.im.*3.*7", shown)


def test_a_batch_takes_complex_values(write, cli):
    write("Z\n(50+3j) Ω\n(60-4j) Ω\n", "cases.csv")
    cli("batch", write(BUDGET), "cases.csv", "-o", "out.csv")
    rows = [row.split(",") for row in Path("out.csv").read_text("utf-8").splitlines()]
    assert [float(row[2]) for row in rows if row[1] == "Z.im"] == [3, -4]


def test_a_program_reads_the_parts(write):
    assert budgetkit.load(write(BUDGET)).evaluate()["Z.im"].value == 3
