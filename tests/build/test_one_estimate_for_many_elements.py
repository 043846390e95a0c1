"""One s has its degrees of freedom once, however many elements it serves. All data are synthetic."""

import pytest
from pytest import approx
from scipy import stats


def mean_of_four(keys):
    quantity = f"c: {{over: run, value: [100, 100, 100, 100], unit: mg, {keys}}}"
    return f"axes: {{run: [1, 2, 3, 4]}}\nquantities:\n  {quantity}\nmodel:\n  m: mean(c, run)\n"


@pytest.mark.parametrize(
    ("size", "dof"),
    [
        ("readings: [1, 2, 3], n: 1", 2),
        ("standard: 1, dof: 2", 2),
        ("standard: 1 %, dof: 2", 2),
        ("standard: 1 % of reading, dof: 2", 2),
        ("standard: 1, reliability: 50 %", 2),
        ("standard: [1, 1, 1, 1], dof: 2", 8),
        ("standard: 1, dof: [2, 2, 2, 2]", 8),
        ("readings: [[1, 2, 3], [2, 3, 4], [3, 4, 5], [4, 5, 6]], n: 1", 8),
    ],
)
def test_degrees_of_freedom_of_a_mean(result, size, dof):
    found = result(mean_of_four(f"uncertainty: {{{size}, shared: none}}"))["gum"]
    assert (found["u"], found["dof"]) == approx((0.5, dof))


def test_one_control_chart_serves_all_results(result):
    data = "relative: false, control: {s: 1 mg, n: 5, shared: none}, calibrator: {standard: 0 mg}"
    found = result(mean_of_four(f"top_down: {{{data}}}"))["gum"]
    assert (found["u"], found["dof"]) == approx((0.5, 4))


def test_monte_carlo_draws_one_variance_for_all(result):
    text = mean_of_four("uncertainty: {standard: 1, dof: 3, shared: none}")
    found = result(text + "monte_carlo: {trials: 200000, seed: 1}", ["monte-carlo"])["stated"]
    assert found["U"] == approx(0.5 * stats.t.ppf(0.97725, 3), 0.02)


def test_an_s_for_each_band_is_pooled_over_the_runs_only(result):
    text = """
    axes: {run: [1, 2, 3], band: [a, b]}
    quantities:
      c: {over: [run, band], value: 1, uncertainty: {standard: [1, 1], dof: 2, shared: none}}
    model: {m: "sum(sum(c, run), band)"}
    """
    assert result(text)["gum"]["dof"] == approx(4)


@pytest.mark.parametrize(("size", "dof"), [("1", 4), ("[1, 1]", 8)])
def test_a_joint_correlation_keeps_the_pool(result, size, dof):
    text = f"""
    axes: {{run: [1, 2]}}
    quantities:
      a: &a {{over: run, value: 1, uncertainty: {{standard: {size}, dof: 4, shared: none}}}}
      b: *a
    correlations: {{between: [a, b], r: 0.5, joint: true}}
    model: {{y: "sum(a + b, run)"}}
    """
    found = result(text)["gum"]
    assert (found["u"] ** 2, found["dof"]) == approx((6, dof))
