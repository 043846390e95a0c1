from math import hypot, sqrt
from pathlib import Path

import openpyxl
import pytest

from tests.support import rows

ENGLISH = [
    ["Gauge block, 50 mm"],
    [
        "Source of uncertainty",
        "Value",
        "Unit",
        "Probability distribution",
        "Divisor",
        "ci",
        "Degrees of freedom",
        "ui (µm)",
        "Colour",
    ],
    ["Standard: certificate #1", "±0.05", "µm", "Normal", 2, 1, "∞", 0.025, "red"],
    ["Drift", 30, "nm", "Rectangular", "√3", 1, "∞", 0.017],
    ["Temperature", 0.1, "°C", "U-shaped", 1.414, -0.575, "inf", 0.041],
    ["Repeatability", 0.04, "µm", "normal", "√4", 1, 9, 0.02],
    ["Combined standard uncertainty", None, None, "Normal", None, None, None, 0.055],
    ["Expanded uncertainty", None, None, "Normal (k=2)", None, None, None, 0.11],
]
SUNCAL = [(15.7719501, 0.0245400061), (7901.86817, 12.9149012)]
GERMAN = """\
Einflussgröße;Wert;Verteilung;Teiler;Sensitivitätskoeffizient;Freiheitsgrad
Normal;0,3;Normalverteilung;2;1;∞
Auflösung;0,2;Rechteck;2;2;∞
%s
"""


@pytest.mark.parametrize("suffix", ["csv", "xlsx"])
def test_an_english_sheet(cli, write, result, suffix):
    write("\n".join("\t".join(str(cell or "") for cell in row) for row in ENGLISH), "sheet.csv")
    book = openpyxl.Workbook()
    for row in ENGLISH:
        book.active.append(row)
    book.save("sheet.xlsx")
    ran = cli("import", f"sheet.{suffix}", "-o", "out.yaml")
    found = result(Path("out.yaml"))
    assert (ran.status, ran.err.count("agrees"), "the column `Colour`" in ran.err) == (0, 2, True)
    assert (found["gum"]["u"], found["gum"]["k"], found["unit"]) == (
        pytest.approx(hypot(0.025, 0.03 / sqrt(3), 0.0575 / sqrt(2), 0.02)),
        2,
        "µm",
    )
    assert [(row["distribution"], row["dof"]) for row in rows(found).values()] == [
        ("normal", None),
        ("rectangular", None),
        ("arcsine", None),
        ("normal", 9),
    ]


@pytest.mark.parametrize(("row", "status", "said"), [
    ("Kombinierte Standardunsicherheit;0,25", 0, "agrees"), ("Kombinierte Standardunsicherheit;0,19", 1, "differs"),
    ("Drift;n. b.;Rechteck;√3;1;∞", 1, "not carried over: the row `Drift`"),
])  # fmt: skip
def test_a_german_sheet_with_faults(cli, write, result, row, status, said):
    ran = cli("import", write((GERMAN % row).encode("utf-16"), "sheet.csv"), "-o", "out.yaml")
    assert (ran.status, said in ran.err, "divisor 2 of `Auflösung` does not fit" in ran.err) == (status, True, True)
    assert result(Path("out.yaml"))["gum"]["u"] == pytest.approx(0.25)


def test_a_calculation_saved_by_suncal(cli, evaluate):
    """The file and its figures come from Suncal 1.7.1, for a calculation made up for this test."""
    ran = cli("import", Path(__file__).parent / "suncal-cylinder.yaml", "-o", "out.yaml")
    found = evaluate(Path("out.yaml"))["results"]
    assert [(r["value"], r["gum"]["u"]) for r in found.values()] == [pytest.approx(pair, rel=1e-6) for pair in SUNCAL]
    assert (ran.status, "not carried over: the tolerance of `rho`" in ran.err) == (0, True)


def test_nothing_is_overwritten(cli, write):
    write("precious", "out.yaml")
    assert cli("import", write(GERMAN % "", "sheet.csv"), "-o", "out.yaml").status == cli("new", "out.yaml").status == 2
    assert Path("out.yaml").read_text() == "precious"


def test_the_starter_runs_and_has_its_schema(cli):
    cli("new", "lab/first.yaml")
    assert Path("lab/first.yaml").read_text("utf-8").startswith("# yaml-language-server: $schema=budget.schema.json")
    assert (Path("lab/budget.schema.json").exists(), cli("run", "lab/first.yaml", "--trials", 1000).status) == (True, 0)


@pytest.mark.parametrize("name", ["office-decay", "comfort-distance", "chain-3-customer", "voltmeter"])
def test_an_example_comes_with_its_files(cli, name):
    assert name in cli("new", "--list").out
    cli("new", "lab/mine.yaml", "--example", name)
    assert cli("check", "lab/mine.yaml").status == 0
