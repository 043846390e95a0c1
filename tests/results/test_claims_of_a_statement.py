"""A statement claims no probability, u or degrees of freedom that its own numbers contradict. Synthetic data."""

import math
import re

import pytest
from scipy import stats

from tests.support import codes

SQUARE = "quantities: {x: 0.0(10), y: 0.000(1)}\nmodel: {z: x^2 + y}\nresults: {z: {cmc: %s}}\n"
FEW = "coverage: {k: 2}\nquantities: {x: {readings: [1.0, 1.2, 1.1]}}\nresults: {x: {cmc: %s}}\n"


def test_a_cmc_that_holds_too_few_trials_says_how_many(result):
    statement = result(SQUARE % 1, ["gum", "monte-carlo"], trials=200_000)["statement"]
    claimed = re.search(r"about (\d+) % by Monte Carlo", statement)
    assert int(claimed[1]) == pytest.approx(100 * stats.chi2.cdf(1, 1), abs=1)


def test_a_cmc_that_holds_enough_trials_claims_what_was_asked(result):
    assert "about 95 % (GUM)" in result(SQUARE % 9, ["gum", "monte-carlo"], trials=50_000)["statement"]


def test_few_degrees_of_freedom_get_no_warning_where_the_cmc_makes_up_for_them(evaluate):
    needed = stats.t.ppf(stats.norm.cdf(2), 2) * 0.1 / math.sqrt(3)
    assert "few-dof" in codes(evaluate(FEW % round(0.9 * needed, 4)))
    assert "few-dof" not in codes(evaluate(FEW % round(1.1 * needed, 4)))


def test_trials_that_run_away_give_an_interval_but_no_u(result):
    """The ratio of two normal errors has a Cauchy distribution."""
    found = result("quantities: {a: 0.0(10), b: 0.001(1000)}\nmodel: {z: a / b}\n", ["monte-carlo"], trials=200_000)
    assert found["stated"]["u"] is None
    assert found["stated"]["high"] == pytest.approx(stats.cauchy.ppf(stats.norm.cdf(2)), rel=0.05)


def test_a_rare_event_keeps_its_u(result):
    text = "quantities: {x: 0.0(10), y: 0.000(1)}\nmodel: {z: 'where(x > 2.5, 1, 0) + y'}\n"
    found, share = result(text, ["monte-carlo"], trials=200_000), stats.norm.sf(2.5)
    assert found["stated"]["u"] == pytest.approx(math.sqrt(share * (1 - share)), rel=0.05)


def test_degrees_of_freedom_are_not_rounded_up_past_those_of_k(cli, write):
    text = "methods: [gum]\nquantities: {x: {value: 1, uncertainty: {standard: 0.1, dof: 3.96}}}"
    shown = cli("run", write(text)).out
    assert re.search(r"Effective degrees of freedom +3\.9\b", shown)
    assert f"k = {stats.t.ppf(stats.norm.cdf(2), 3):.2f}" in shown
