"""Consensus values and z scores, read back from each output. All data are synthetic.

A, B and C have equal uncertainties, so the closed forms are short: the value is their mean 12, s is 2,
χ² = 8 / 1.2² = 5.56, τ² = s² − u² = 1.6², and u² = s²/3. A deviation has u² = s² ∓ s²/3, inside and outside.
"""

import csv
import json
import re
from pathlib import Path

import openpyxl
import pytest
from matplotlib.figure import Figure

from budgetkit.document.fingerprints import Aspect, Fingerprints
from budgetkit.document.sources import Occasion
from budgetkit.files import Files
from budgetkit.reports.figures.comparison import comparison_pictures
from budgetkit.reports.figures.consensus import consensus_picture
from budgetkit.reports.style import Style
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run
from tests.reports.reading import CERTIFICATE_FACTS, text_of

FACTS = CERTIFICATE_FACTS.replace("R}", "R, issued: 2026-04-02, method: M, conditions: C, traceability: T}")
BUDGET = f"""{FACTS}methods: [gum]
axes: {{lab: [A, B, C, D]}}
quantities:
  x: {{over: lab, unit: g, value: [10.0, 12.0, 14.0, 19.5], uncertainty: {{standard: 1.2, shared: none}}}}
consensus:
  ref: {{of: x, along: lab, method: paule-mandel, exclude: [D]}}
model: {{d: ref.deviation}}
results:
  ref: {{}}
  d: {{}}
  x: {{compare_with: {{value: ref, sigma_pt: 2.5 g}}}}
"""
BARE = BUDGET.replace(", uncertainty: {standard: 1.2, shared: none}", "").replace("paule-mandel", "algorithm-a")
U_OF_THE_VALUE, U_INSIDE, U_OUTSIDE = (4 / 3) ** 0.5, (8 / 3) ** 0.5, (16 / 3) ** 0.5
Z, Z_PRIME = 7.5 / 2.5, 7.5 / (2.5**2 + 4 / 3) ** 0.5


def squeezed(text):
    return " ".join(text.split()).replace("−", "-")


@pytest.fixture
def document(cli, write):
    def document(command, name, *options, budget=BUDGET):
        ran = cli(command, write(budget), "-o", name, *options)
        assert ran.status == 0, ran.err
        return squeezed(text_of(name))

    return document


def drawn(picture):
    figure = Figure()
    picture.draw(figure)
    return figure.axes[0]


def bars_of(plot):
    """By the words of the legend: the place, the lower end and the upper end of each."""
    return {
        each.get_label(): [[low[0], low[1], high[1]] for low, high in each.lines[2][0].get_segments()]
        for each in plot.containers
    }


def test_the_terminal(cli, write):
    text = squeezed(cli("run", write(BUDGET)).out)
    assert "ref = (12.0 ± 2.3) g" in text
    assert "Paule and Mandel, of 3 results Not counted D χ² 5.56, for 2 degrees of freedom" in text
    assert "τ 1.60 g Standard deviation, s 2.00 g" in text
    assert f"2.50 g 2.25 4.50 {Z:.2f} {Z_PRIME:.2f} differs" in text


def test_the_json(evaluate):
    numbers = {"value": 12, "u": U_OF_THE_VALUE, "chi_squared": 8 / 1.44, "tau": 1.6, "s": 2}
    about = {"method": "paule-mandel", "unit": "g", "dof": 2, "excluded": ["D"]}
    assert evaluate(BUDGET)["consensus"] == {"ref": about | {key: pytest.approx(x) for key, x in numbers.items()}}


def test_the_csv(cli, write):
    cli("run", write(BUDGET), "-o", "out.csv")
    rows = csv.DictReader(Path("out.csv").read_text("utf-8-sig").splitlines())
    found = {row["result"]: float(row["u"]) for row in rows if row["kind"] == "result"}
    assert [found[name] for name in ("ref", "d[A]", "d[D]")] == pytest.approx([U_OF_THE_VALUE, U_INSIDE, U_OUTSIDE])


@pytest.mark.parametrize("suffix", ["html", "pdf", "docx"])
def test_a_report_has_the_degrees_of_equivalence(document, suffix):
    text = document("report", f"report.{suffix}")
    assert f"A 10 g 1.2 g -2.0 g {2 * U_INSIDE:.1f} g" in text
    assert f"D 19.5 g 1.2 g 7.5 g {2 * U_OUTSIDE:.1f} g not counted" in text


@pytest.mark.parametrize(("language", "words"), [("de", "Konsenswert"), ("fr", "Valeur consensuelle")])
def test_a_full_report_in_another_language(document, language, words):
    text = document("report", "report.html", "--full", "--language", language)
    assert words in text
    assert "D 19,5 g 1,2 g 7,5 g 4,6 g" in text


def test_the_workbook_has_the_scores(cli, write):
    cli("report", write(BUDGET), "-o", "report.xlsx")
    rows = openpyxl.load_workbook("report.xlsx", data_only=True).worksheets[0].iter_rows(values_only=True)
    last = {row[0]: row[1] for row in rows}
    assert (last["z"], last["z′"]) == pytest.approx((Z, Z_PRIME))


def test_the_picture_has_each_result_and_the_band(write):
    (found,) = Rerun(write(BUDGET), Files()).load().model.consensus
    plot = drawn(consensus_picture(found, 0, "ref", Style()))
    assert bars_of(plot) == {
        "counted": [pytest.approx([at, x - 2.4, x + 2.4]) for at, x in enumerate((10, 12, 14))],
        "not counted": [pytest.approx([3, 17.1, 21.9])],
    }
    (band,) = plot.patches
    heights = band.get_patch_transform().transform(band.get_path().vertices)[:, 1]
    assert (heights.min(), heights.max()) == pytest.approx((12 - 2 * U_OF_THE_VALUE, 12 + 2 * U_OF_THE_VALUE))


@pytest.mark.parametrize("suffix", ["html", "pdf", "docx"])
def test_a_certificate_names_the_method_and_has_the_scores(document, suffix):
    text = document("certificate", f"certificate.{suffix}")
    assert "Paule and Mandel, of 3 results, without D." in text
    assert f"{Z:.2f} {Z_PRIME:.2f}" in text
    assert "σ_pt = 2.50 g" in text


def test_a_certificate_gives_the_range_of_a_sigma_pt_that_varies(document):
    budget = BUDGET.replace("sigma_pt: 2.5 g", "sigma_pt: [2, 1, 4, 3]")
    assert "σ_pt = 1.00 g to 4.00 g" in document("certificate", "certificate.html", budget=budget)


@pytest.mark.parametrize("command", ["report", "certificate"])
def test_results_with_no_uncertainty_are_judged_by_z_alone(document, command):
    text = document(command, "out.html", budget=BARE)
    assert "|z| ≤ 2 at 3 of 4 points" in text
    assert not re.search(r"\bEn\b|ζ|differs|Degrees of equivalence", text)


def test_their_picture_has_bars_of_twice_sigma_pt(write):
    results = Run.of(Rerun(write(BARE), Files()).load()).groups[-1]
    (picture,) = comparison_pictures(results, Style())
    bars = bars_of(drawn(picture))
    assert (len(bars["|z| ≤ 2"]), bars["|z| > 2"]) == (3, [pytest.approx([3, 2.5, 12.5])])


@pytest.mark.parametrize(
    ("old", "new", "name"),
    [
        ("paule-mandel", "algorithm-a", "method of consensus ref"),
        ("[D]", "[A]", "exclude of consensus ref"),
        ("2.5 g", "3 g", "compare_with of result x"),
    ],
)
def test_diff_names_the_key_that_changed(cli, write, old, new, name):
    ran = cli("diff", write(BUDGET), write(BUDGET.replace(old, new), "new.yaml"), "--format", "json")
    (edit,) = json.loads(ran.out)["budgets"][0]["edits"]
    assert (edit["name"], old in edit["before"], new in edit["after"]) == (name, True, True)


def test_a_fingerprint_follows_the_keys_and_not_their_order(write):
    def fingerprint(*entries):
        fingerprints = Fingerprints(Files())
        path = write(re.sub(r"(?m)^  ref: \{of.*", "\n".join(entries), BUDGET))
        return fingerprints.of(fingerprints.document(path), Aspect.NUMBERS, Occasion())

    one, other = (f"  {name}: {{of: x, along: lab, method: paule-mandel}}" for name in ("ref", "second"))
    assert fingerprint(one, other) == fingerprint(other, one) != fingerprint(one, other.replace("}", ", exclude: [A]}"))
