"""Simultaneous readings whose combination drifts. All data is synthetic."""

import numpy as np
import pytest
from scipy import stats

from tests.support import TRIALS, codes

N = 24
COMMON = np.random.default_rng(3).normal(size=N).round(2)
DRIFT = 0.01 * np.arange(N)


def budget(a=COMMON, b=COMMON - DRIFT, scatter="scatter: autocorrelated, "):
    return f"""
        quantities:
          a: {{{scatter}readings: {a.round(6).tolist()}}}
          b: {{{scatter}readings: {b.round(6).tolist()}}}
        correlations: [{{between: [a, b], from: readings}}]
        model: {{difference: a - b, total: a + b}}
    """


def by_the_manual(series):
    """u and its degrees of freedom."""
    d, n, total = series - series.mean(), len(series), 0.0
    for lag in range(1, n):
        r = d[lag:] @ d[:-lag] / (d @ d)
        if r <= 0:
            break
        total += (1 - lag / n) * r
    effective = n / (1 + 2 * total)
    return np.sqrt(d @ d / (n * (effective - 1))), effective - 1


@pytest.mark.parametrize(
    ("a", "b"),
    [(COMMON, COMMON - DRIFT), (100 * DRIFT + COMMON, 100 * DRIFT)],
    ids=["drifting apart", "drifting together"],
)
def test_each_result_is_that_of_its_own_combined_series(evaluate, a, b):
    found = evaluate(budget(a, b))["results"]
    for name, series in (("difference", a - b), ("total", a + b)):
        assert (found[name]["gum"]["u"], found[name]["gum"]["dof"]) == pytest.approx(by_the_manual(series))


def test_a_pure_drift(result):
    assert result(budget())["gum"]["u"] == pytest.approx(0.0462, abs=1e-4)


def test_the_trials_follow_the_combined_series(evaluate):
    from scipy import stats

    found = evaluate(budget(), TRIALS, trials=200_000)["results"]
    for name, series in (("difference", DRIFT), ("total", 2 * COMMON - DRIFT)):
        u, dof = by_the_manual(series)
        trials = found[name]["monte_carlo"]
        assert (trials["high"] - trials["low"]) / 2 == pytest.approx(u * stats.t.ppf(0.97725, dof), rel=0.03)


def test_a_drift_that_the_file_does_not_mention_is_a_doubt(objections, fixed, result):
    (doubt,) = objections("methods: [gum]" + budget(scatter="").replace("\n        ", "\n"))
    assert doubt["code"] == "paired-drift"
    for fix, u in zip(doubt["fixes"], [by_the_manual(DRIFT)[0], DRIFT.std(ddof=1) / np.sqrt(N)], strict=True):
        assert objections(fixed(fix)) == []
        assert result(fixed(fix))["gum"]["u"] == pytest.approx(u)


def test_noise_raises_no_doubt(evaluate):
    rng = np.random.default_rng(1)
    for _ in range(30):
        assert "paired-drift" not in codes(evaluate(budget(*rng.normal(size=(2, N)), scatter="")))


def test_a_convolution_takes_the_degrees_of_freedom_of_the_combined_series(result):
    found = result(budget() + "    coverage: {distribution: convolved, probability: 95 %}\n")
    assert found["stated"]["k"] == pytest.approx(stats.t.ppf(0.975, by_the_manual(DRIFT)[1]), rel=0.005)
