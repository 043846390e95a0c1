from math import log10, sqrt

import pytest

from tests.support import codes, near

KEYS = ("u_min", "u_max", "u_all_plus", "u_all_minus", "u_shifted", "bound")
THREE = "quantities: {a: 0(1), b: 0(2), c: 0(4)}\nmodel: {y: a - b + c}\ncorrelations: %s"


def test_a_difference(result):
    found = result("""
        quantities: {a: {value: 10, uncertainty: {half_width: 0.1}}, b: {value: 4, uncertainty: {half_width: 0.2}}}
        model: {gap: a - b}
    """, ["worst-case", "gum"])  # fmt: skip
    small, large = 0.1 / sqrt(3), 0.3 / sqrt(3)
    assert [found["worst_case"][key] for key in KEYS] == pytest.approx([small, large, small, large, small, 0.3])
    assert found["statement"].startswith("gap = (6.00 ± 0.35), k = 2.00")


@pytest.mark.parametrize(("correlations", "expected"), {
    "[]": [1, 7, 3, sqrt(33), 3, None],
    "[{between: [a, b], r: unknown}]": [sqrt(17), 5, sqrt(17), 5, sqrt(17), None],
    "[{between: [a, b], r: 0.25}]": [2, 6, None, None, None, None],
    "[{between: [a, b], r: 0}]": [1, 7, 3, sqrt(33), 3, None],
}.items())  # fmt: skip
def test_open_sets_and_clusters(result, correlations, expected):
    found = result(THREE % correlations, ["worst-case"])
    assert [found["worst_case"][key] for key in KEYS] == pytest.approx(expected)
    assert "gum" not in found


def test_an_unknown_correlation_adds_the_method_and_says_so(evaluate):
    record = evaluate(THREE % "[{between: [a, b], r: unknown}]", None, trials=100)
    assert ("worst_case" in record["results"]["y"], codes(record)) == (True, ["unknown-correlation"])


@pytest.mark.parametrize("sign", [1, -1])
def test_the_exposure_of_one_rectangle(result, sign):
    found = result(
        f"quantities: {{K: {{value: 0 dB, uncertainty: {{half_width: 1}}}}}}\nmodel: {{L: 60 dB + {sign} * K}}",
        ["exposure"],
    )
    up, down = [0.95 * (10**0.1 - 1), 0.95 * (1 - 10**-0.1)][::sign]
    assert found["exposure"] == pytest.approx({"plus": 10 * log10(1 + up), "minus": -10 * log10(1 - down)})


def test_an_exposure_with_no_lower_limit(evaluate):
    record = evaluate("quantities: {L: {unit: dB, average: energy, readings: [60, 63, 66]}}", ["exposure"])
    assert record["results"]["L"]["exposure"] == {"plus": near(4.1851, 1e-4), "minus": None}
    assert (codes(record), "(+4.2; −∞) dB" in record["results"]["L"]["statement"]) == (["no-lower-limit"], True)


def test_the_exposure_method_refuses_correlations_and_other_units(refusal):
    assert "correlated" in str(
        refusal((THREE % "[{between: [a, b], r: 0.2}]").replace("+ c", "+ c + 0 dB"), ["exposure"])
    )
    assert "in dB" in str(refusal(THREE % "[]", ["exposure"]))
