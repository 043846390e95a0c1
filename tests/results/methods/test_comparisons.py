"""`compare_with`, against the library `uncertainties` and ISO 13528's formulas."""

import math

import pytest
from uncertainties import ufloat

from tests.support import example

SHARED = """
coverage: {k: 2}
quantities:
  standard: {value: 100 g, uncertainty: 3 mg}
  a: {value: 4 mg, uncertainty: 1 mg}
  b: {value: 1 mg, uncertainty: 2 mg}
model: {first: standard + a, second: standard + b}
results:
  first: {compare_with: %s}
  second: {unit: kg}
"""


def scores(result):
    return result["comparison"]["En"], result["comparison"]["zeta"]


@pytest.mark.parametrize("reference", [
    "{value: 100.001 g, standard: 2 mg}", "{value: 100001 mg, expanded: 0.004 g, k: 2}", "100.0010(20) g",
    "{value: 0.100001 kg, expanded: 4 mg, probability: 95.45 %}", "{value: 100.001 g, standard: 19.9998 ppm}",
])  # fmt: skip
def test_a_value_from_elsewhere(result, reference):
    zeta = 3 / math.sqrt(9 + 1 + 4)
    assert scores(result(SHARED % reference)) == pytest.approx((zeta / 2, zeta), rel=1e-5)


def test_en_takes_the_expanded_uncertainty_as_it_is_given(result):
    found = result(SHARED % "{value: 100.001 g, expanded: 6 mg, k: 3}")
    assert scores(found) == pytest.approx((3 / math.sqrt(40 + 36), 3 / math.sqrt(10 + 4)))


@pytest.mark.parametrize("other", ["second", "standard"])
def test_what_two_results_have_in_common_cancels(result, other):
    standard = ufloat(100_000, 3)
    difference = standard + ufloat(4, 1) - {"second": standard + ufloat(1, 2), "standard": standard}[other]
    zeta = difference.n / difference.s
    assert scores(result(SHARED % other)) == pytest.approx((zeta / 2, zeta))


def test_a_stated_correlation_counts(result):
    found = result(SHARED % "second" + "correlations: [{between: [a, b], r: -0.5}]")
    assert scores(found)[1] == pytest.approx(3 / math.sqrt(1 + 4 + 2))


def test_a_cmc_counts_as_it_is_stated(result):
    found = result(SHARED % "{value: 100 g, standard: 0}, cmc: 10 mg")
    assert scores(found) == pytest.approx((0.4, 0.8))


def test_a_cmc_beside_a_value_from_elsewhere_with_another_k(result):
    found = result(SHARED % "{value: 100.001 g, expanded: 6 mg, k: 3}, cmc: 8 mg")
    assert scores(found) == pytest.approx((3 / math.hypot(8, 6), 3 / math.hypot(4, 2)))


def test_temperatures_on_two_scales(result):
    found = result("""
        quantities: {t: {value: 20.3 °C, uncertainty: 0.3 K}}
        results: {t: {compare_with: {value: celsius(293.15 K), standard: 0.4 K}}}
    """)
    assert scores(found) == pytest.approx((0.3, 0.6))


def test_a_difference_without_uncertainty_has_no_score(result):
    found = result("quantities: {x: 1.0(1)}\nmodel: {y: x + 1}\nresults: {y: {compare_with: x}}")
    assert scores(found) == (None, None)


def test_every_test_point(evaluate):
    found = evaluate(example("weights-comparison"))["results"].values()
    points = [(4, 16, 4, 6), (-16, 24, 6, 10), (54, 40, 10, 16), (-70, 200, 40, 80)]
    expected = [d / math.hypot(standard, 2 * weighing, pilot) for d, standard, weighing, pilot in points]
    assert [scores(each)[0] for each in found] == pytest.approx(expected)
    assert [each["comparison"]["agrees"] for each in found] == [True, True, False, True]


@pytest.mark.parametrize(("reference", "told"), [
    ("100 g", "needs its uncertainty"), ("{value: 100 g, expanded: 1 mg}", "`k` or `probability`"),
    ("first", "with itself"), ("{value: standard, standard: 1 mg}", "an uncertainty of its own"),
    ("{value: 100 V, standard: 1 V}", "V"),
])  # fmt: skip
def test_a_reference_that_is_unclear(refusal, reference, told):
    assert told in refusal(SHARED % reference).diagnostics[0].message


def test_a_cmc_that_a_formula_leaves_out_gets_a_warning(evaluate):
    text = SHARED.replace("{unit: kg}", "{cmc: 20 mg}")
    assert [each["code"] for each in evaluate(text % "second + 1 mg")["warnings"]] == ["cmc-left-out"]
    assert not evaluate(text % "second")["warnings"]
