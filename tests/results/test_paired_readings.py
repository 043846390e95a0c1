"""Series of readings that move together. All data is synthetic."""

import numpy as np
import pytest

from tests.support import codes

A = np.array([414.0, 387, 359, 322, 296, 264])
B = np.array([154.0, 146, 137, 126, 118, 108])


def budget(a=A, b=B, formula="a - 3 * b", other=0.0):
    return f"""
        quantities:
          a: {{readings: {a.tolist()}}}
          b: {{readings: {b.tolist()}, uncertainty: {{name: meter, standard: {other}}}}}
        model:
          y: {formula}
    """


def test_each_fix_settles_it(objections, fixed, result):
    (doubt,) = objections(budget())
    variances = [(A - 3 * B).var(ddof=1), A.var(ddof=1) + 9 * B.var(ddof=1)]
    for fix, variance in zip(doubt["fixes"], variances, strict=True):
        assert objections(fixed(fix)) == []
        assert result(fixed(fix))["gum"]["u"] == pytest.approx(np.sqrt(variance / 6))


@pytest.mark.parametrize(
    "text",
    [budget(b=B[:5]), budget(A[:3], B[:3]), budget(formula="a + b / 1000"), budget(other=100), budget(b=A)],
    ids=["other lengths", "too few", "one hardly acts", "outweighed", "one series twice"],
)
def test_no_doubt_where_it_cannot_be_told_or_does_not_matter(evaluate, text):
    assert "paired-readings" not in codes(evaluate(text))


def test_independent_series_stay_quiet(evaluate):
    rng = np.random.default_rng(1)
    found = [codes(evaluate(budget(*rng.normal(size=(2, 4 + run % 9)).round(3)))) for run in range(60)]
    assert not any("paired-readings" in each for each in found)


def test_one_series_in_two_units_is_no_pair(objections):
    quantities = "  a: {unit: V, readings: [1.0, 1.4, 1.1, 1.9]}\n  b: {unit: mV, readings: [1000, 1400, 1100, 1900]}\n"
    assert not objections(f"methods: [gum]\nquantities:\n{quantities}model:\n  y: a - b\n")
