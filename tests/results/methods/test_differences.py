"""`compare_with` a value of the same budget, by each method and coverage. The data are synthetic."""

import json
import math

import pytest
from scipy import stats

from tests.support import codes

Z = stats.norm.ppf(0.975)
SHARED = """
coverage: %s
quantities:
  standard: {value: 10 V, uncertainty: %s}
  a: {value: 0.1 mV, uncertainty: %s}
  b: {value: 0 mV, uncertainty: 0.01 mV}
model: {A: standard + a, B: standard + b}
results:
  A: {unit: mV, compare_with: B}
"""
PAIR = """
coverage: %s
quantities:
  a: {value: 1 V, uncertainty: {half_width: 0.1 V}}
  b: {value: 1.35 V, uncertainty: {half_width: 0.1 V}}
results: {a: {compare_with: b}}
"""
U_OF_ONE = 0.1 / math.sqrt(3)


def difference(result):
    return result["comparison"]["difference"]


@pytest.mark.parametrize(("coverage", "standard"), [
    ("{probability: 95 %, distribution: convolved}", "{half_width: 1 mV}"),
    ("{probability: 95 %}", "{standard: 1 mV, dof: 1}"),
])  # fmt: skip
def test_the_k_of_a_shared_standard_cancels_with_it(result, coverage, standard):
    found = result(SHARED % (coverage, standard, "0.01 mV"))["comparison"]
    assert found["difference"]["U"] == pytest.approx(Z * math.hypot(0.01, 0.01), rel=1e-4)
    assert found["zeta"] / found["En"] == pytest.approx(Z, rel=1e-4)
    assert found["agrees"] is False


def test_the_difference_has_its_own_degrees_of_freedom(result, evaluate):
    text = SHARED % ("%s", "1 mV", "{standard: 0.01 mV, dof: 2}")
    found = result(text % "{probability: 95 %}")
    assert difference(found)["U"] == pytest.approx(stats.t.ppf(0.975, 8) * math.hypot(0.01, 0.01))
    assert codes(evaluate(text % "{k: 2}")) == ["few-dof"]


@pytest.mark.parametrize(("method", "distribution"), [
    ("gum", ", distribution: convolved"), ("gum", ", distribution: trapezoidal"), ("monte-carlo", ""),
])  # fmt: skip
def test_two_rectangles_give_a_triangle(result, method, distribution):
    found = result(PAIR % f"{{probability: 95 %{distribution}}}", [method], trials=200_000)
    assert difference(found)["U"] == pytest.approx(0.2 * (1 - math.sqrt(0.05)), rel=0.01)


def test_the_worst_case_of_an_unknown_correlation(result):
    found = result(PAIR % "{k: 2}" + "correlations: [{between: [a, b], r: unknown}]", ["worst-case"])
    assert difference(found)["U"] == pytest.approx(2 * 2 * U_OF_ONE)


def test_a_comparison_moves_no_digit_of_the_trials(evaluate):
    text = SHARED % ("{k: 2}", "1 mV", "0.01 mV")
    with_it, without = (
        evaluate(each, ["monte-carlo"], trials=5000)["results"]["A"]["monte_carlo"]
        for each in (text, text.replace(", compare_with: B", ""))
    )
    assert with_it == without


@pytest.mark.parametrize(("b", "agrees"), [(0.5, True), (0.3, False), (2.5, True), (2.8, False)])
def test_en_is_within_1_where_an_asymmetric_interval_holds_zero(result, b, agrees):
    text = f"""
        coverage: {{probability: 95 %}}
        quantities: {{x: 0.0(5), b: {b}}}
        model: {{a: exp(x)}}
        results: {{a: {{compare_with: b}}}}
    """
    found = result(text, ["monte-carlo"], trials=200_000)["comparison"]
    plus, minus = math.exp(Z / 2) - 1, 1 - math.exp(-Z / 2)
    assert [found["difference"][key] for key in ("U", "plus", "minus")] == pytest.approx([plus, plus, minus], rel=0.01)
    assert found["En"] == pytest.approx((1 - b) / (minus if b < 1 else plus), rel=0.01)
    assert found["agrees"] is agrees


@pytest.mark.parametrize(("b", "agrees"), [(-0.1, False), (1, True), (6, False)])
def test_trials_that_lie_to_one_side_of_the_value(result, b, agrees):
    text = f"quantities: {{x: 0(1), b: {b}}}\nmodel: {{a: x^2}}\nresults: {{a: {{compare_with: b}}}}"
    assert result(text, ["monte-carlo"], trials=20_000)["comparison"]["agrees"] is agrees


def test_the_rounding_errors_of_trials_give_no_score(result):
    text = "quantities: {x: 1000.0(1)}\nmodel: {y: x * 3 / 3 + 0.1}\nresults: {y: {compare_with: x}}"
    assert result(text, ["monte-carlo"], trials=5000)["comparison"]["En"] is None


@pytest.mark.parametrize("options", [
    "{a: {compare_with: b, second_order: true}}", "{a: {compare_with: b}, b: {second_order: true}}",
])  # fmt: skip
def test_the_second_order_of_either_side_counts(result, options):
    found = result(f"quantities: {{x: 0.0(5), a: 1.0(1)}}\nmodel: {{b: x^2}}\nresults: {options}")
    assert difference(found)["u"] == pytest.approx(math.sqrt(0.1**2 + 2 * 0.5**4))


def test_levels_by_their_exposure(result):
    text = "quantities: {a: 63.0(5) dB, b: 60 dB}\nresults: {a: {compare_with: b}}"
    assert difference(result(text, ["exposure"]))["U"] == pytest.approx(Z * 0.5)


def test_a_cmc_on_either_side_is_an_independent_error(result):
    text = SHARED % ("{k: 2}", "1 mV", "0.01 mV") + "  B: {cmc: 3 mV, coverage: {k: 1}}"
    found = difference(result(text.replace("unit: mV", "unit: mV, cmc: 4 mV")))
    before = 1 + 0.01**2
    u = math.sqrt(2 * 0.01**2 + (2**2 - before) + (3**2 - before))
    assert (found["u"], found["U"]) == pytest.approx((u, 2 * u))


def test_arrays_whose_axes_are_in_another_order(evaluate):
    found = evaluate("""
        coverage: {k: 2}
        axes: {i: [1, 2], j: [1, 2, 3]}
        quantities:
          a: {over: [i, j], value: 0, uncertainty: {standard: 1, shared: none}}
          b: {over: [j, i], value: [[1, 2], [3, 4], [5, 6]], uncertainty: {standard: 100 %, shared: none}}
        results: {a: {compare_with: b}, b: {}}
    """)["results"]  # fmt: skip
    scores = [each["comparison"]["zeta"] for each in found.values() if "comparison" in each]
    assert scores == pytest.approx([-b / math.hypot(1, b) for b in (1, 3, 5, 2, 4, 6)])


def test_each_case_of_a_batch_has_its_own_k(cli, write):
    write(SHARED % ("{probability: 95 %}", "1 mV", "[{name: own, standard: 0.01 mV, dof: 2}]"))
    write("a.uncertainty.own.standard\n0.01\n100\n", "cases.csv")
    cases = json.loads(cli("batch", "budget.yaml", "cases.csv", "--method", "gum", "--format", "json").out)["cases"]
    found = [difference(case["results"]["A"]) for case in cases]
    assert [each["U"] / each["u"] for each in found] == pytest.approx(stats.t.ppf(0.975, [8, 2]))


def test_a_slope_that_is_zero_only_in_the_difference(evaluate):
    text = "quantities: {x: 0.0(5), e: 1.00(1)}\nmodel: {a: exp(x) + e, b: x}\nresults: {a: {compare_with: b}}"
    assert codes(evaluate(text)) == ["zero-sensitivity"]


def test_the_trials_check_the_difference(evaluate):
    text = """
        quantities: {standard: 0(100), x: 0.0(5)}
        model: {a: standard + exp(x)}
        results: {a: {compare_with: standard}}
    """
    (found,) = evaluate(text, ["gum", "monte-carlo"], trials=50_000)["warnings"]
    assert found["code"] == "not-confirmed"
    assert "`a − standard`" in found["message"]


@pytest.mark.parametrize("settings", [
    "coverage: {probability: 95 %, distribution: convolved}\nmethods: [gum]", "methods: [exposure]",
])  # fmt: skip
def test_a_difference_that_the_method_cannot_state_is_a_doubt(objections, fixed, settings):
    text = PAIR.replace("coverage: %s", settings).replace(" V", " dB") + "correlations: [{between: [a, b], r: 0.5}]\n"
    (found,) = objections(text + "monte_carlo: {trials: 5000}")
    assert found["doubt"]
    assert len(found["fixes"]) == 2
    assert not any(objections(fixed(fix)) for fix in found["fixes"])
