"""Monte Carlo repeats a fit in each trial, against a loop of SciPy's fits. The data are synthetic."""

import numpy as np
import pytest
from scipy import optimize, stats

from tests.support import TRIALS, codes

T = np.arange(5.0)
Y = np.array([10, 3.7, 1.4, 0.5, 0.2])
DECAY = """
axes: {t: [0, 1, 2, 3, 4]}
quantities:
  y: {over: t, value: %s, uncertainty: %s}
fits:
  decay: {model: y = A * exp(-t / tau), along: t, parameters: {A: 10, tau: 1}, %s}
results: [tau]
"""
X, LINE_Y = np.arange(1.0, 5), np.array([2.1, 3.9, 6.2, 7.8])
LINE = """
axes: {i: [1, 2, 3, 4]}
quantities:
  x: {over: i, value: [1, 2, 3, 4], uncertainty: {standard: %s, shared: none}}
  y: {over: i, value: [2.1, 3.9, 6.2, 7.8], uncertainty: {standard: 0.5, shared: none}}
fits:
  line: {model: y = a + b * x, along: i, parameters: {a: 0, b: 1}, %s}
"""
UNREPEATABLE = LINE % (0.1, "weights: covariance, scatter: residuals")
LOOPS = 1500


def decay(t, amplitude, rate):
    return amplitude * np.exp(-rate * t)


def time_constant(y, sigma=None):
    return 1 / optimize.curve_fit(decay, T, y, [10, 1], sigma)[0][1]


def assert_same_interval(found, samples):
    """Each end cuts off its share of the samples, to four standard errors of that count."""
    tail = stats.norm.cdf(-2)
    allowed = 4 * np.sqrt(tail * (1 - tail) / len(samples))
    shares = [np.mean(np.less(samples, found["low"])), np.mean(np.greater(samples, found["high"]))]
    assert shares == pytest.approx([tail, tail], abs=allowed)


@pytest.mark.filterwarnings("ignore::scipy.optimize.OptimizeWarning")
@pytest.mark.parametrize("u", [[1.5] * 5, [2.0, 0.8, 0.8, 0.4, 0.4]])
def test_a_curve_with_declared_uncertainties(result, u):
    text = DECAY % (Y.tolist(), f"{{standard: {u}, shared: none}}", "scatter: declared")
    found = result(text, TRIALS, trials=40_000)["monte_carlo"]
    draws = np.random.default_rng(1).normal(Y, u, (LOOPS, 5))
    assert_same_interval(found, [time_constant(y, u) for y in draws])
    assert found["verdict"] == "differs"


def test_a_shared_error_passes_through_a_fit_to_exact_points(result):
    y = decay(T, 10, 1)
    text = DECAY % (y.tolist(), "{standard: 0.5, shared: [t]}", "scatter: residuals")
    found = result(text, TRIALS, trials=100_000)["monte_carlo"]
    ends = [time_constant(y + offset) for offset in (-1, 1)]  # tau rises with the offset
    assert [found["low"], found["high"]] == pytest.approx(ends, abs=0.01)


@pytest.mark.filterwarnings("ignore::scipy.optimize.OptimizeWarning")
def test_a_scatter_from_the_residuals_is_drawn_with_their_degrees_of_freedom(result):
    y = np.array([10, 4.6, 0.7, 1.1, -0.3])
    text = DECAY.replace(", uncertainty: %s", "") % (y.tolist(), "scatter: residuals")
    found = result(text + "coverage: {k: 2}", TRIALS, trials=40_000)["monte_carlo"]
    squares = np.sum((y - decay(T, *optimize.curve_fit(decay, T, y, [10, 1])[0])) ** 2)
    random = np.random.default_rng(2)
    draws = random.normal(y, np.sqrt(squares / random.chisquare(3, (LOOPS, 1))), (LOOPS, 5))
    assert_same_interval(found, [time_constant(each) for each in draws])


def test_errors_in_x_give_the_slopes_of_orthogonal_regression(result):
    found = result(LINE % (0.5, "scatter: declared") + "results: [b]", TRIALS, trials=40_000)["monte_carlo"]
    points = np.random.default_rng(3).normal(np.stack([X, LINE_Y], 1), 0.5, (100_000, 4, 2))
    directions = np.linalg.svd(points - points.mean(1, keepdims=True))[2][:, 0]
    assert_same_interval(found, (directions[:, 1] / directions[:, 0])[:20_000])


def test_each_label_of_a_further_axis_has_its_own_fit(evaluate):
    text = DECAY % ([Y.tolist(), (10 * Y).tolist()], "{standard: 1.5, shared: none}", "scatter: declared")
    text = text.replace("axes: {", "axes: {run: [weak, strong], ").replace("over: t", "over: [run, t]")
    weak, strong = (each["monte_carlo"] for each in evaluate(text, TRIALS, trials=20_000)["results"].values())
    assert [weak["low"], weak["high"]] == pytest.approx([0.42, 1.94], abs=0.08)  # from 20 000 fits with SciPy
    assert (weak["verdict"], strong["verdict"]) == ("differs", "agrees")


def test_a_fit_is_repeated_through_a_chain(result, write):
    one_file = DECAY % (Y.tolist(), "{standard: 1.5, shared: none}", "scatter: declared")
    write(one_file, "decay.yaml")
    found = result("quantities: {tau: {from: decay.yaml}}", TRIALS, trials=20_000)["monte_carlo"]
    assert found["high"] == pytest.approx(1.94, abs=0.08)


def test_a_line_through_exact_x_is_confirmed(result):
    found = result(LINE % (0, "scatter: declared") + "results: [b]", TRIALS, trials=20_000)["monte_carlo"]
    assert found["u"] == pytest.approx(0.5 / np.sqrt(5), rel=0.02)
    assert found["verdict"] == "agrees"


def test_a_fit_that_cannot_be_repeated_is_not_confirmed(evaluate, cli):
    results = evaluate(UNREPEATABLE + "results: [b, y]", TRIALS, trials=20_000)["results"]
    found = results["b"]["monte_carlo"]
    assert (found["verdict"], found["gum_validated"], found["gum_coverage"]) == ("fit-not-checked", None, None)
    assert results["y[1]"]["monte_carlo"]["verdict"] == "agrees"
    assert "The fit line was not checked." in cli("run", "budget.yaml", "--trials", 20_000).out


def test_trials_that_differ_still_say_that_the_fit_was_not_checked(result, cli):
    found = result(UNREPEATABLE + "model: {z: exp(5 * b)}", TRIALS, trials=20_000)["monte_carlo"]
    assert found["verdict"] == "differs"
    assert "The fit line was not checked." in " ".join(cli("run", "budget.yaml", "--trials", 20_000).out.split())


def test_an_array_has_that_verdict_for_each_element(cli, write):
    out = cli("run", write(UNREPEATABLE + "model: {z: a + b * i}"), "--trials", 20_000).out
    assert "The fit line was not checked." in out
    assert "agrees" not in out


def test_a_fit_that_is_too_much_work_is_not_checked(result, monkeypatch):
    monkeypatch.setattr("budgetkit.engines.monte_carlo.simulation._MOST_FIT_WORK", 1000)
    text = DECAY % (Y.tolist(), "{standard: 1.5, shared: none}", "scatter: declared")
    assert result(text, TRIALS, trials=20_000)["monte_carlo"]["verdict"] == "fit-not-checked"


def test_a_warning_where_such_trials_state_the_result(evaluate):
    assert codes(evaluate(UNREPEATABLE + "results: [b]", ["monte-carlo"], trials=5000)) == ["fit-not-repeated"]
