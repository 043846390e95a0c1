"""Characteristic limits against closed forms, published figures and R's chemCal. Other data are synthetic.

The figures of standards are second-hand. `test_uncertradio.py` has more of them.
"""

import math
from statistics import NormalDist

import numpy as np
import pytest
from scipy import optimize, stats

from tests.support import codes, near

NORMAL = NormalDist()
K = NORMAL.inv_cdf(0.95)
COUNT = "uncertainty: sqrt(value)"
X = [0.05, 0.10, 0.15, 0.20, 0.25, 0.30, 0.35, 0.40, 0.45, 0.50]
Y = [3060, 3522, 3707, 4280, 5058, 5510, 5703, 6205, 7156, 7178]


def budget(quantities, formula="n - n_0", keys="", options="", top=""):
    lines = "".join(f"  {each}\n" for each in quantities)
    results = f"results:\n  y: {{detection: {{gross: n, {keys}}}, {options}}}\n"
    return f"methods: [gum]\n{top}\nquantities:\n{lines}model:\n  y: {formula}\n{results}"


def counts(gross=400, blank=100, size=COUNT):
    return [f"n: {{value: {gross}, {size}}}", f"n_0: {{value: {blank}, {COUNT}}}"]


def line(keys="", reading=3500, options=""):
    """The calibration of DIN 32645, as chemCal quotes it."""
    top = f"axes: {{x: {X}}}\nfits:\n  line: {{model: signal = a + b * x, along: x, parameters: {{a: 2000, b: 10000}}}}"
    quantities = [f"signal: {{over: x, value: {Y}}}", f"n: {{value: {reading}, uncertainty: line.s}}"]
    return budget(quantities, "(n - a) / b", keys, options, top)


def limits(found):
    return found["detection"]["threshold"], found["detection"]["limit"]


def currie(blank):
    """For a blank that is counted as long as the sample."""
    threshold = K * math.sqrt(2 * blank)
    return pytest.approx((threshold, 2 * threshold + K**2))


def test_the_alpha_activity_of_iso_11929(evaluate):
    factors = ["V: 0.500(5) L", "ε: 0.300(15)", "f: {value: 0.6, uncertainty: {half_width: 0.2}}"]
    formula = "(n / 360 s - n_0 / 7200 s) / (V * ε * f)"
    record = evaluate(budget([*counts(2591, 41782), *factors], formula, options="unit: Bq/L"))
    found = record["results"]["y"]
    # UncertRadio's limits are for the quantile 1.645.
    assert limits(found) == pytest.approx((2.37791, 5.42076), rel=1.2e-4)
    best = [found["detection"][key] for key in ("best", "best_u", "low", "high")]
    assert best == pytest.approx([15.4908, 3.47535, 8.67912, 22.3026], rel=1e-5)
    assert (found["detection"]["detected"], found["detection"]["rule"], codes(record)) == (True, "iso-11929", [])
    assert found["statement"].endswith("; detection limit 5.43 Bq/L (ISO 11929)")


@pytest.mark.parametrize("size", [COUNT, "uncertainty: {distribution: poisson}", "uncertainty: sqrt(n)"])
@pytest.mark.parametrize("gross", [400, 100, 60, 1e7])
def test_the_limits_do_not_rest_on_the_sample(result, gross, size):
    assert limits(result(budget(counts(f"{gross:.0f}", size=size)))) == currie(100)


def test_no_count_at_all_still_has_limits(result):
    assert limits(result(budget(counts(0)))) == currie(100)
    assert limits(result(budget(counts(5, 0)))) == pytest.approx((0, K**2), abs=1e-6)


def test_the_result_is_detected_above_the_threshold(result):
    """It is 23.3 counts, and the detection limit 49.23."""
    below, above = (result(budget(counts(gross))) for gross in (123, 124))
    assert (below["detection"]["detected"], below["withheld"]) == (False, "not-detected")
    assert below["statement"] == "y: not detected; detection limit 49.3 (ISO 11929)"
    assert (above["detection"]["detected"], "withheld" in above) == (True, False)


def test_each_risk_has_its_own_quantile(result):
    k_alpha, k_beta = NORMAL.inv_cdf(0.999), NORMAL.inv_cdf(0.9)
    threshold = k_alpha * math.sqrt(200)
    limit = threshold + k_beta**2 / 2 + k_beta * math.sqrt(k_beta**2 / 4 + threshold + 200)
    assert limits(result(budget(counts(), keys="alpha: 0.1 %, beta: 0.1"))) == pytest.approx((threshold, limit))


def rate_with_a_factor(u):
    quantities = [*counts(21670, 73150), f"w: {{value: 4.1 /L, uncertainty: {u}}}"]
    return budget(quantities, "(n / 1200 s - n_0 / 12000 s) * w", options="unit: Bq/L")


RATE_THRESHOLD = K * 4.1 * math.sqrt(73150 / 12000 * (1 / 1200 + 1 / 12000))


@pytest.mark.parametrize("u", [0.1, 1.5, 2.49])
def test_an_uncertain_factor_raises_the_limit_alone(result, u):
    limit = (2 * RATE_THRESHOLD + K**2 * 4.1 / 1200) / (1 - (K * u / 4.1) ** 2)
    assert limits(result(rate_with_a_factor(u))) == pytest.approx((RATE_THRESHOLD, limit))


def test_a_factor_that_is_too_uncertain_leaves_no_limit(result):
    found = result(rate_with_a_factor(2.6))
    assert limits(found) == (pytest.approx(RATE_THRESHOLD), None)
    assert "there is no detection limit, as the relative standard uncertainty of 63 %" in found["statement"]
    best = [found["detection"][key] for key in ("best", "best_u", "low", "high")]
    assert best == pytest.approx([52.8448, 27.6928, 5.5464, 110.798], rel=2e-5)


@pytest.mark.parametrize(("gross", "gamma"), [(60, 0.05), (100, 0.1), (130, 0.01), (400, 0.05)])
def test_the_best_estimate_and_its_interval(result, gross, gamma):
    y, u = gross - 100, math.sqrt(gross + 100)
    omega = NORMAL.cdf(y / u)
    best = y + u * NORMAL.pdf(y / u) / omega
    low, high = y - u * NORMAL.inv_cdf(omega * (1 - gamma / 2)), y + u * NORMAL.inv_cdf(1 - omega * gamma / 2)
    found = result(budget(counts(gross), keys=f"gamma: {gamma}"))["detection"]
    wanted = [best, math.sqrt(u**2 - (best - y) * best), low, high]
    assert [found[key] for key in ("best", "best_u", "low", "high")] == pytest.approx(wanted)


@pytest.mark.parametrize("depth", [50, 299, 301, 1e5])
def test_a_result_far_below_zero_has_an_exponential_distribution(result, depth):
    found = result(budget([f"n: {{value: {-depth}, uncertainty: 1}}"], "n"))["detection"]
    wanted = np.array([1, 1, -math.log(0.975), -math.log(0.025)]) / depth
    assert [found[key] for key in ("best", "best_u", "low", "high")] == pytest.approx(wanted, rel=2e-3)


def test_a_result_with_no_blank_and_a_size_that_grows(result):
    """The limit solves (y − K·0.1)² = K²·(0.1² + (0.02·y)²)."""
    found = result(budget(["n: {value: 5, uncertainty: [{name: a, standard: 0.1}, {name: b, standard: 2 %}]}"], "n"))
    assert limits(found) == pytest.approx((K * 0.1, 2 * K * 0.1 / (1 - (0.02 * K) ** 2)))


def test_the_limits_are_in_the_unit_of_the_result(result):
    found = result(budget(counts(), "(n - n_0) / 50 s", options="unit: mBq"))
    assert [limit / 20 for limit in limits(found)] == currie(100)


def test_the_trials_state_the_result_but_not_the_limits(result):
    found = result(budget(counts()), methods=["monte-carlo"], trials=2000)
    assert (found["stated"]["method"], limits(found)) == ("monte-carlo", currie(100))


def test_a_change_reaches_the_limits(result):
    assert limits(result(budget(counts()), changes={"n_0.value": 225})) == currie(225)


def test_a_signal_may_be_negative_where_the_result_is_zero(result):
    threshold = K * math.hypot(0.3, 0.4)
    assert limits(result(budget(["n: 5.0(3)", "n_0: -2.0(4)"]))) == pytest.approx((threshold, 2 * threshold))


def test_a_dead_time(result):
    def u_at(y):
        n = (y + 100) / (1 + 0.002 * (y + 100))
        return math.sqrt(n / (1 - 0.002 * n) ** 4 + 100)

    limit = optimize.brentq(lambda y: y - K * u_at(0) - K * u_at(y), 0, 200)
    assert limits(result(budget(counts(300), "n / (1 - 0.002 * n) - n_0"))) == pytest.approx((K * u_at(0), limit))


def test_a_limit_near_the_end_of_the_range_of_the_model(result):
    """The result grows as the count falls, and a count cannot fall below zero."""
    threshold = K * math.sqrt(2 * 18)
    assert limits(result(budget(counts(3, 18), "n_0 - n"))) == pytest.approx((threshold, 2 * threshold - K**2))


def test_a_limit_beyond_the_range_of_the_model(result):
    found = result(budget(counts(3, 12), "n_0 - n"))
    assert limits(found) == (pytest.approx(K * math.sqrt(24)), None)
    assert "no detection limit within the range of the model" in found["statement"]


def over(name, values):
    return f"{name}: {{over: vial, value: {values}, uncertainty: {{standard: sqrt(value), shared: none}}}}"


VIALS = "axes: {vial: [A, B, C]}"


def test_each_element_has_its_own_limits(evaluate):
    results = evaluate(budget([over("n", [400, 410, 90]), over("n_0", [100, 400, 25])], top=VIALS))["results"]
    assert [limits(each) for each in results.values()] == [currie(100), currie(400), currie(25)]
    assert [each.get("withheld") for each in results.values()] == [None, "not-detected", None]


def test_one_gross_count_for_several_elements(evaluate):
    results = evaluate(budget([counts()[0], over("n_0", [100, 400, 25])], top=VIALS))["results"]
    assert [limits(each) for each in results.values()] == [currie(100), currie(400), currie(25)]


def test_a_sum_of_channels_is_one_count(result):
    assert limits(result(budget([over("n", [30, 300, 70]), counts()[1]], "sum(n, vial) - n_0", top=VIALS))) == currie(
        100
    )


def test_a_blank_among_the_gross_counts_is_refused(refusal):
    """It would be scaled with them, and the threshold would be zero."""
    found = refusal(budget([over("n", [400, 100, 90])], "n[vial = A] - n[vial = B]", top=VIALS))
    assert "some values of `n` raise `y`, and others lower it" in str(found)


def u_on_the_line(x):
    fit = stats.linregress(X, Y)
    squares = np.var(X) * len(X)
    return fit.stderr / fit.slope * math.sqrt(squares * (1 + 1 / len(X)) + (x - np.mean(X)) ** 2)


def test_the_general_rule_on_a_line_has_t(result):
    """chemCal's tests hold `lod(m)` to 0.08655484, which it finds by a coarse search."""
    found, t = result(line()), stats.t.ppf(0.95, 8)
    limit = optimize.brentq(lambda x: x - t * u_on_the_line(0) - t * u_on_the_line(x), 0, 1)
    assert limits(found) == pytest.approx((t * u_on_the_line(0), limit))
    assert (found["detection"]["limit"], found["detection"]["dof"]) == (near(0.08655484, 2e-5), 8)


def test_the_limits_of_din_32645(evaluate):
    """The threshold is that of chemCal's tests."""
    record = evaluate(line("alpha: 1 %, beta: 1 %, rule: din-32645"))
    found = record["results"]["y"]
    quantification = optimize.brentq(lambda x: x - 3 * stats.t.ppf(0.995, 8) * u_on_the_line(x), 0, 1)
    assert limits(found) == (near(0.0698127, 1e-7), near(2 * 0.0698127, 2e-7))
    assert (found["value"], found["detection"]["quantification"]) == (near(0.105479, 1e-6), near(quantification, 1e-8))
    assert found["statement"] == "y < 0.212 (limit of quantification); detection limit 0.140 (DIN 32645)"
    assert not {"detection", "few-counts"} & set(codes(record))


@pytest.mark.parametrize(
    ("reading", "options", "withheld"),
    [
        (3000, "", "not-detected"),
        (3500, "", "not-quantified"),
        (5000, "", None),
        (3500, "quantification_limit: 0.1", None),
        (5000, "quantification_limit: 0.3", "not-quantified"),
        (3000, "quantification_limit: 0.3", "not-detected"),
    ],
)
def test_a_typed_limit_of_quantification_wins(result, reading, options, withheld):
    assert result(line("alpha: 1 %, beta: 1 %, rule: din-32645", reading, options)).get("withheld") == withheld


def quantified(value, limit):
    quantities = f"quantities:\n  c: {{value: {value}, uncertainty: 0.01 mg/L}}\n"
    return f"{quantities}results:\n  c: {{quantification_limit: {limit}}}"


@pytest.mark.parametrize(
    ("value", "limit", "start"),
    [
        ("0.03 mg/L", "0.10 mg/L", "c < 0.10 mg/L (limit of quantification)"),
        ("-0.03 mg/L", "0.10", "c < 0.10 mg/L"),
        ("0.0999 mg/L", "100 µg/L", "c < 0.100 mg/L"),
        ("0.10 mg/L", "100 µg/L", "c = (0.100 ± 0.020) mg/L"),
    ],
)
def test_a_limit_of_quantification(result, value, limit, start):
    assert result(quantified(value, limit))["statement"].startswith(start)


def test_a_limit_of_quantification_for_each_element(evaluate):
    text = f"{VIALS}\nquantities: {{c: {{over: vial, value: [1, 2, 3], uncertainty: 0.1}}}}\n"
    results = evaluate(text + "results: {c: {quantification_limit: [0.5, 2.5, 3]}}")["results"].values()
    assert [(each["quantification_limit"], "withheld" in each) for each in results] == [
        (0.5, False),
        (2.5, True),
        (3, False),
    ]


def test_a_typed_root_is_a_doubt_whose_fixes_settle_it(objections, fixed, result):
    (doubt,) = objections(budget(counts(size="uncertainty: 20")))
    assert doubt["code"] == "detection"
    as_a_count, as_fixed = doubt["fixes"]
    assert (objections(fixed(as_a_count)), limits(result(fixed(as_a_count)))) == ([], currie(100))
    threshold = K * math.sqrt(500)
    assert (objections(fixed(as_fixed)), limits(result(fixed(as_fixed)))) == (
        [],
        near((threshold, 2 * threshold), 1e-6),
    )


@pytest.mark.parametrize(("unit", "options"), [("Bq", ""), ("/s", ""), ("/min", "")])
def test_a_rate_with_a_typed_u_is_a_doubt(objections, unit, options):
    text = budget([f"n: 7.2(2) {unit}", f"n_0: 5.8(2) {unit}"], options=options)
    assert [each["code"] for each in objections(text)] == ["detection"]


@pytest.mark.parametrize("gross", ["0.412(3)", "400(3)", "{readings: [398, 402, 401, 399, 400, 400]}"])
def test_a_signal_that_is_not_counted_is_no_doubt(objections, gross):
    assert objections(budget([f"n: {gross}", "n_0: 0.100(3)"])) == []


@pytest.mark.parametrize(("blank", "is_few"), [(0, True), (2, True), (9, True), (11, False)])
def test_few_counts_get_a_warning(evaluate, blank, is_few):
    rates = [f"{name}: {{value: {n / 50}, uncertainty: sqrt(value / 50)}}" for name, n in (("n", 40), ("n_0", blank))]
    assert ["few-counts" in codes(evaluate(budget(each))) for each in (counts(40, blank), rates)] == [is_few] * 2


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (budget(counts()).replace("gross: n,", "gross: m,"), "`m` is not a quantity"),
        (budget(counts()).replace("gross: n,", "gross: y,"), "`y` is no measured quantity"),
        (budget(["n: 400", counts()[1]]), "`n` is no measured quantity"),
        (budget(counts(), "2 * n_0"), "`n` is no measured quantity"),
        (budget(counts(), "n + n_0"), "no value of `n` makes `y` zero"),
        (budget(counts(), "n + n_0"), "a count cannot be negative"),
        (budget(counts(), "max(n - n_0, 0)"), "`y` is not smooth where it is zero"),
        (budget(counts(), "abs(n - n_0)"), "`y` is not smooth where it is zero"),
        (budget(counts(), "sqrt(n - n_0)"), "`y` is not smooth where it is zero"),
        (budget(counts(), keys="alpha: 95 %"), "`alpha` is a risk"),
        (budget(counts(), keys="rule: iso-11843"), "iso-11929"),
        (budget(["n: 20.0(1) °C"], "n"), "has no true zero"),
        (quantified("1 mg/L", "0 mg/L"), "lies above zero"),
        (quantified("1 mg/L", "1 s"), "mg/L"),
    ],
    ids=range(14),
)
def test_what_is_refused(refusal, text, message):
    assert message in str(refusal(text))


@pytest.mark.parametrize(("gross", "most", "is_warned"), [(110, 30, True), (110, 50, False), (400, 30, False)])
def test_a_requirement_below_the_detection_limit_gets_a_warning(evaluate, gross, most, is_warned):
    record = evaluate(budget(counts(gross), options=f"requirement: {{max: {most}, rule: simple}}"))
    assert ("limit-too-high" in codes(record)) == is_warned
