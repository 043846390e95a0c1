"""The median along an axis. All data are synthetic."""

import math

import pytest

from tests.support import codes, near


def budget(values, sizes):
    return f"""
        axes: {{lab: [{", ".join("ABCDE"[: len(values)])}]}}
        quantities: {{x: {{over: lab, unit: g, value: {values}, uncertainty: {{standard: {sizes}, shared: none}}}}}}
        model: {{y: "median(x, lab)"}}
    """


@pytest.mark.parametrize(
    ("values", "sizes", "value", "u"),
    [([9, 1, 5], [0.1, 0.2, 0.3], 5, 0.3), ([9, 4, 1, 6], [0.1, 0.3, 0.2, 0.4], 5, 0.25)],
)
def test_it_has_the_uncertainty_of_the_middle(result, values, sizes, value, u):
    found = result(budget(values, sizes))
    assert (found["value"], found["gum"]["u"], found["unit"]) == (value, pytest.approx(u), "g")


def test_monte_carlo_sorts_each_trial(result):
    """The median of three standard normal values has the variance 1 − √3/π."""
    found = result(budget([5, 5, 5], 1), methods=["monte-carlo"], trials=200_000)["monte_carlo"]
    assert (found["mean"], found["u"]) == near((5, math.sqrt(1 - 3**0.5 / math.pi)), 0.006)


def test_only_a_tie_in_the_middle_gets_a_warning(evaluate):
    assert codes(evaluate(budget([1, 5, 5], 0.1)))
    assert not codes(evaluate(budget([1, 1, 5, 9, 9], 0.1)))


def test_it_runs_along_one_of_two_axes(evaluate):
    found = evaluate("""
        axes: {lab: [A, B, C], level: [low, high]}
        quantities: {x: {over: [lab, level], value: [[1, 30], [7, 10], [2, 11]]}}
        model: {y: "median(x, lab)"}
    """)
    assert {name: each["value"] for name, each in found["results"].items()} == {"y[low]": 2, "y[high]": 11}


def test_a_robust_score_in_a_small_round(evaluate):
    found = evaluate("""
        axes: {lab: [A, B, C, D, E]}
        quantities: {x: {over: lab, value: [19.6, 20.0, 20.2, 20.5, 41.0]}}
        model:
          centre: median(x, lab)
          z: (x - centre) / (1.483 * median(abs(x - centre), lab))
    """)
    assert found["results"]["z[E]"]["value"] == pytest.approx((41.0 - 20.2) / (1.483 * 0.3))
