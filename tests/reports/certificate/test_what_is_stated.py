"""The statement, the sentences near it and the DCC give the same figures. All data is synthetic."""

import re

import pytest
from lxml import etree
from scipy import stats

from tests.reports.certificate.support import budget, words_of
from tests.reports.certificate.test_dcc import validate  # noqa: F401
from tests.support import TRIALS, codes

RAISED = "coverage: {k: 2}\nquantities: {x: {value: 100 mV, uncertainty: 0.01 mV}}\n"
ROUNDED_UP = """
coverage: {k: 2}
quantities: {c: {value: 214.3 V, uncertainty: 3.1 %}}
results: {c: {relative: true, rounding: {direction: up}}}
"""
COSINE = "quantities: {tilt: 0.00(1)}\nmodel: {y: cos(tilt)}\n"


def test_a_percentage_is_not_below_the_cmc(result, certify):
    body = RAISED + "results: {x: {cmc: 0.124 mV, relative_to: 100 mV}}"
    assert re.search(r"± 0\.13\) mV.*U is 0\.13 % of", result(body)["statement"])
    words = words_of(certify(budget(body), "html"))
    assert ("0.13" in words, "0.12" in words) == (True, False)


def test_the_dcc_rounds_a_percentage_up_once(certify, validate):  # noqa: F811
    validate(path := certify(budget(ROUNDED_UP), "xml"))
    tree = etree.parse(path)
    value = float(tree.findtext(".//{*}real/{*}value"))
    assert float(tree.findtext(".//{*}valueExpandedMU")) == pytest.approx(0.062 * value)


def test_the_dcc_does_so_at_each_point(certify, validate):  # noqa: F811
    points = "axes: {i: [1, 2]}" + ROUNDED_UP.replace(
        "value: 214.3 V, uncertainty: 3.1 %",
        "over: i, unit: V, value: [200, 50], uncertainty: {standard: 3.1 %, shared: none}",
    )
    validate(path := certify(budget(points), "xml"))
    tree = etree.parse(path)
    assert [float(x) for x in tree.findtext(".//{*}valueExpandedMUXMLList").split()] == [12.4, 3.1]


@pytest.mark.parametrize("dof", [3, 20, 200])
def test_a_fixed_k_has_one_probability(result, certify, dof):
    body = f"coverage: {{k: 2}}\nquantities: {{x: {{value: 1, uncertainty: {{standard: 0.1, dof: {dof}}}}}}}"
    percent = f"{100 * (1 - 2 * stats.t.cdf(-2, dof)):.0f}"
    assert f"about {percent} %" in result(body)["statement"]
    assert set(re.findall(r"about (\d+)\s%", words_of(certify(budget(body), "html")))) == {percent}


@pytest.mark.parametrize("methods", [["gum"], TRIALS, ["worst-case"]], ids=" ".join)
def test_no_interval_is_stated_where_the_first_order_sees_nothing(evaluate, methods):
    record = evaluate(COSINE, methods)
    assert "first-order" in codes(record)
    assert not re.search("±|95", record["results"]["y"]["statement"])


def test_each_fix_gives_an_interval(objections, fixed, result):
    (doubt,) = objections("methods: [gum]\n" + COSINE)
    assert len(doubt["fixes"]) == 2
    for fix in doubt["fixes"]:
        assert objections(fixed(fix)) == []
        assert result(fixed(fix), None)["stated"]["u"] == pytest.approx(0.01**2 / 2**0.5, rel=0.02)


@pytest.mark.parametrize("formula", ["a - a", "a / a", "a * 0", "sin(a)^2 + cos(a)^2", "a * b / b - a"])
@pytest.mark.parametrize("methods", [["gum"], TRIALS], ids=" ".join)
def test_errors_that_truly_cancel_raise_no_doubt(evaluate, formula, methods):
    text = f"quantities: {{a: 1.3(1), b: 2.7(1)}}\nmodel: {{y: {formula}}}\nmonte_carlo: {{trials: 5000}}"
    assert "first-order" not in codes(evaluate(text, methods))
