"""Consensus values, against published figures, closed forms and a second computation.

PCB 28 is from the manual of the NIST Consensus Builder, and atrazine from ISO 13528, E.3, both second-hand.
All other data are synthetic.
"""

import json
import math
from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import fsolve
from scipy.stats import chi2

from budgetkit.stats.consensus import largest_consistent_subsets
from tests.support import codes, correlation, example, near

LABS = "ABCDEF"
X, U = np.array([34.30, 32.90, 34.53, 32.42, 31.90, 35.80]), np.array([1.03, 0.69, 0.83, 0.29, 0.40, 0.38])
WEIGHTED = ("weighted-mean", "dersimonian-laird", "paule-mandel")
CONSTANTS = "model: {d: ref.deviation, chi: ref.chi_squared, tau: ref.tau, s: ref.s}\nresults: [ref, d, chi, tau, s]\n"


def budget(method, x=X, u=U, keys="", rest="model: {d: ref.deviation}\nresults: [ref, d]\n", unit="ng/g"):
    size = "" if u is None else f", uncertainty: {{standard: {np.asarray(u).tolist()}, shared: none}}"
    return (
        f"axes: {{lab: [{', '.join(LABS[: len(x)])}]}}\n"
        f"quantities:\n  x: {{over: lab, unit: {unit}, value: {np.asarray(x).tolist()}{size}}}\n"
        f"consensus:\n  ref: {{of: x, along: lab, method: {method}{keys}}}\n{rest}"
    )


def value_and_u(record, name="ref"):
    return record["results"][name]["value"], record["results"][name]["gum"]["u"]


def chi_squared(x, u):
    return np.sum((x - np.sum(x / u**2) / np.sum(u**-2)) ** 2 / u**2)


def tau_of(method, x, u):
    """Paule and Mandel's is found by halving an interval."""
    if method == "dersimonian-laird":
        w = u**-2
        return math.sqrt(max(0, chi_squared(x, u) - len(x) + 1) / (w.sum() - np.sum(w**2) / w.sum()))
    low, high = 0, 100 * (method == "paule-mandel")
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if chi_squared(x, np.hypot(u, middle)) > len(x) - 1 else (low, middle)
    return low


def huber(x):
    """From the equations of its fixed point, and not by clipping."""

    def misses(guess):
        scores = np.clip((x - guess[0]) / guess[1], -1.5, 1.5)
        return scores.sum(), 1.134**2 * np.sum(scores**2) - (len(x) - 1)

    return np.abs(fsolve(misses, [np.median(x), x.std() / 2], xtol=1e-12))  # −s solves them too


def test_pcb_28_by_dersimonian_and_laird(evaluate):
    """As the libraries metRology and statsmodels give it."""
    found = evaluate(budget("dersimonian-laird"))
    assert value_and_u(found) == (near(33.6004, 1e-4), near(0.744998, 1e-5))
    assert value_and_u(found, "d[A]")[1] == near(1.853325, 1e-5)
    assert codes(found) == []


def test_pcb_28_by_the_weighted_mean_without_two(evaluate):
    found = evaluate(budget("weighted-mean", keys=", exclude: [C, F]", rest="model: {d: x - ref}\nresults: [ref, d]"))
    assert value_and_u(found) == (near(32.3978, 1e-4), near(0.217270, 1e-6))
    assert [value_and_u(found, name)[1] for name in ("d[A]", "d[F]")] == near([1.006825, 0.437729], 1e-5)
    assert codes(found) == []


def test_atrazine_by_algorithm_a(evaluate):
    found = evaluate(example("iso13528-algorithm-a"))
    assert value_and_u(found, "x_pt") == (near(0.25701, 2e-5), near(0.00847, 1e-5))
    assert found["results"]["s"]["value"] == near(0.03951, 3e-5)


@pytest.mark.parametrize("excluded", ["", "B", "AE"])
@pytest.mark.parametrize("method", WEIGHTED)
def test_a_weighted_mean_and_the_deviations_inside_and_outside_it(evaluate, method, excluded):
    counts = np.array([lab not in excluded for lab in LABS])
    tau = tau_of(method, X[counts], U[counts])
    variances = U**2 + tau**2
    variance = 1 / np.sum(1 / variances[counts])
    mean = variance * np.sum((X / variances)[counts])
    found = evaluate(budget(method, keys=f", exclude: [{', '.join(excluded)}], misfit: accepted", rest=CONSTANTS))
    assert value_and_u(found) == pytest.approx((mean, variance**0.5))
    for lab, x, own, is_inside in zip(LABS, X, variances, counts):
        u = math.sqrt(own - variance if is_inside else own + variance)
        assert value_and_u(found, f"d[{lab}]") == pytest.approx((x - mean, u))
    constants = [found["results"][name]["value"] for name in ("chi", "tau", "s")]
    assert constants == pytest.approx([chi_squared(X[counts], U[counts]), tau, X[counts].std(ddof=1)])


@pytest.mark.parametrize("method", WEIGHTED)
def test_results_that_agree_get_no_tau(evaluate, method):
    found = evaluate(budget(method, [1.0, 1.1, 1.05], [0.1, 0.2, 0.2], rest=CONSTANTS))
    assert value_and_u(found) == pytest.approx(((100 + 27.5 + 26.25) / 150, 150**-0.5))
    assert (found["results"]["tau"]["value"], codes(found)) == (0, [])


def test_a_plain_difference_has_no_tau_of_its_own(evaluate):
    variances = U**2 + tau_of("paule-mandel", X, U) ** 2
    variance = 1 / np.sum(1 / variances)
    covariance = variance / variances[0] * U[0] ** 2
    found = evaluate(budget("paule-mandel", rest="model: {d: x - ref}\nresults: [ref, d, x]"))
    assert value_and_u(found, "d[A]")[1] == pytest.approx(math.sqrt(U[0] ** 2 + variance - 2 * covariance))
    assert correlation(found, "ref", "x[A]") == pytest.approx(covariance / U[0] / variance**0.5)


def test_the_mean_of_results_with_uncertainties(evaluate):
    found = evaluate(budget("mean", keys=", exclude: [F], misfit: accepted"))
    variance = np.sum(U[:5] ** 2) / 25
    assert value_and_u(found) == pytest.approx((X[:5].mean(), variance**0.5))
    assert value_and_u(found, "d[A]")[1] == pytest.approx(math.sqrt(U[0] ** 2 * (1 - 2 / 5) + variance))
    assert value_and_u(found, "d[F]")[1] == pytest.approx(math.sqrt(U[5] ** 2 + variance))


def test_the_mean_of_bare_results_has_their_scatter(evaluate):
    found, s = evaluate(budget("mean", u=None, keys=", exclude: [F]")), X[:5].std(ddof=1)
    assert value_and_u(found) == pytest.approx((X[:5].mean(), s / 5**0.5))
    assert [value_and_u(found, name)[1] for name in ("d[A]", "d[F]")] == pytest.approx([s * 0.8**0.5, s * 1.2**0.5])
    assert [found["results"][name]["gum"]["dof"] for name in ("ref", "d[A]", "d[F]")] == pytest.approx([4] * 3)


@pytest.mark.parametrize("u", [None, 0.05])
def test_algorithm_a_clips_a_wild_result(evaluate, u):
    x = np.array([19.6, 20.0, 20.2, 20.5, 20.1, 41.0])
    mean, s = huber(x)
    found = evaluate(budget("algorithm-a", x, u, rest="model: {s: ref.s}\nresults: [ref, s]"))
    assert value_and_u(found) == pytest.approx((mean, 1.25 * s / 6**0.5))
    assert found["results"]["s"]["value"] == pytest.approx(s)


def test_algorithm_a_is_no_surer_than_its_members(evaluate):
    assert value_and_u(evaluate(budget("algorithm-a", [1.0, 1.1, 1.2, 1.3], 2))) == pytest.approx((1.15, 1))


def test_monte_carlo_keeps_the_weights_and_draws_tau(evaluate):
    variances = U**2 + tau_of("dersimonian-laird", X, U) ** 2
    variance = 1 / np.sum(1 / variances)
    found = evaluate(budget("dersimonian-laird"), methods=["monte-carlo"], trials=200_000)["results"]
    assert found["ref"]["monte_carlo"]["mean"] == near(variance * np.sum(X / variances), 0.01)
    assert found["ref"]["monte_carlo"]["u"] == pytest.approx(variance**0.5, rel=0.01)
    assert found["d[D]"]["monte_carlo"]["u"] == pytest.approx((variances[3] - variance) ** 0.5, rel=0.01)


def test_the_worst_case_of_an_unknown_correlation(evaluate):
    """u² is 0.2²/2 + (0.3 ∓ 0.1)²."""
    text = budget("weighted-mean", [1.0, 1.1], 0.2, rest="model: {y: ref + b + c}\n").replace(
        "quantities:\n", "quantities:\n  b: 0.0(3) ng/g\n  c: 0.0(1) ng/g\n"
    )
    found = evaluate(f"{text}correlations: [{{between: [b, c], r: unknown}}]", methods=["worst-case"])["results"]["y"]
    assert (found["worst_case"]["u_min"], found["worst_case"]["u_max"]) == pytest.approx((0.06**0.5, 0.18**0.5))


def test_the_worst_case_of_members_that_may_be_correlated(evaluate):
    text = budget("mean", [1.0, 1.1], [0.3, 0.4]) + "correlations: [{within: x, along: lab, r: unknown}]"
    found = evaluate(f"methods: [worst-case]\n{text}", methods=None)["results"]["ref"]["worst_case"]
    assert (found["u_min"], found["u_max"]) == pytest.approx((0.05, 0.35))


def test_correlated_members_count_in_u_and_get_a_warning(evaluate):
    found = evaluate(budget("weighted-mean", [1.0, 1.1, 1.05], 0.1) + "correlations: [{within: x, along: lab, r: 0.5}]")
    assert value_and_u(found)[1] == pytest.approx(0.1 * math.sqrt((1 + 2 * 0.5) / 3))
    assert codes(found) == ["correlated-members"]


@pytest.mark.parametrize("over", ["[level, lab]", "[lab, level]"])
@pytest.mark.parametrize("method", WEIGHTED)
def test_each_element_of_a_second_axis_has_its_own_value(evaluate, method, over):
    x, u = np.array([X, 50 + 0.1 * X]), np.array([U, U[::-1]])
    typed = [(each if over == "[level, lab]" else each.T).tolist() for each in (x, u)]
    found = evaluate(f"""
        axes: {{lab: [A, B, C, D, E, F], level: [low, high]}}
        quantities:
          x: {{over: {over}, value: {typed[0]}, uncertainty: {{standard: {typed[1]}, shared: none}}}}
        consensus:
          ref: {{of: x, along: lab, method: {method}, misfit: accepted}}
        model: {{d: "ref.deviation[lab = B]"}}
        results: [ref, d]
    """)
    for level, values, sizes in zip(("low", "high"), x, u):
        weights = 1 / (sizes**2 + tau_of(method, values, sizes) ** 2)
        mean = np.average(values, weights=weights)
        assert value_and_u(found, f"ref[{level}]") == pytest.approx((mean, weights.sum() ** -0.5))
        deviation = values[1] - mean, math.sqrt(1 / weights[1] - 1 / weights.sum())
        assert value_and_u(found, f"d[{level}]") == pytest.approx(deviation)


def test_each_section_of_a_sheet_has_its_own_value(evaluate):
    found = evaluate("""
        tables:
          sheet: {rows: [[kind, lab, x], [V, A, 1], [V, B, 2], [V, C, 6], [I, A, 10], [I, B, 14]]}
        axes: {lab: {table: sheet, column: lab, sections: kind}}
        quantities: {x: {over: lab, value: {table: sheet, column: x}}}
        consensus: {ref: {of: x, along: lab, method: mean}}
    """)
    assert [*value_and_u(found, "ref_V"), *value_and_u(found, "ref_I")] == pytest.approx([3, (7 / 3) ** 0.5, 12, 2])


def test_an_import_keeps_the_value_and_its_deviations_together(evaluate, write):
    """The two add up to a member with its τ."""
    write(f"methods: [gum]\n{budget('paule-mandel')}", "comparison.yaml")
    found = evaluate("""
        quantities: {ref: {from: comparison.yaml, result: ref}, d: {from: comparison.yaml, result: d}}
        model: {y: ref + d}
    """)
    assert value_and_u(found, "y[A]") == pytest.approx((X[0], math.hypot(U[0], tau_of("paule-mandel", X, U))))


def test_each_case_of_a_batch_has_its_own_weights(cli, write):
    text = budget("weighted-mean", [1.0, 1.1], ["size", 0.2], rest="methods: [gum]\n")
    write(text.replace("quantities:\n", "quantities:\n  size: 0.2 ng/g\n"))
    ran = cli("batch", "budget.yaml", write("size\n0.2 ng/g\n0.1 ng/g\n", "cases.csv"), "--format", "json")
    assert ran.status == 0, ran.err
    found = [figure for case in json.loads(ran.out)["cases"] for figure in value_and_u(case)]
    assert found == pytest.approx([1.05, 50**-0.5, 1.02, 125**-0.5])


def test_levels_deviate_in_decibels(evaluate):
    found = evaluate(budget("paule-mandel", unit="dBm", rest=CONSTANTS))["results"]
    assert [found[name]["unit"] for name in ("ref", "d[A]", "tau", "s")] == ["dBm", "dB", "dB", "dB"]


def test_temperatures_deviate_by_a_difference(evaluate):
    found = evaluate(
        budget("mean", [20, 21, 25], None, rest="model: {d: ref.deviation}\nresults: {d: {unit: K}}", unit="°C")
    )
    assert (found["results"]["d[A]"]["value"], codes(found)) == (pytest.approx(-2), [])


def test_results_that_do_not_agree_are_a_doubt_that_each_fix_settles(objections, fixed, evaluate):
    x, u = np.array([1.0, 1.2, 1.1, 1.9]), np.full(4, 0.1)
    (doubt,) = objections("methods: [gum]\n" + budget("weighted-mean", x, u))
    assert doubt["code"] == "inconsistent"
    assert "χ² = 50 for 3 degrees" in doubt["message"]
    found = [evaluate(fixed(fix)) for fix in doubt["fixes"]]
    wanted = [(1.3, x.std(ddof=1) / 2), (1.1, 0.1 / 3**0.5), (1.3, 0.05)]
    assert [value_and_u(each) for each in found] == [pytest.approx(each) for each in wanted]
    assert [codes(each) for each in found] == [[], [], []]


def test_a_tie_is_reported_with_a_fix_for_each_subset(objections, fixed, evaluate):
    text = budget("weighted-mean", [1.0, 1.1, 2.0, 2.02, 9.0], 0.1, keys=", exclude: [E]")
    (doubt,) = objections(f"methods: [gum]\n{text}")
    assert "2 subsets tie" in doubt["message"]
    found = [evaluate(fixed(fix))["consensus"]["ref"] for fix in doubt["fixes"][1:-1]]
    assert [(each["excluded"], each["value"]) for each in found] == [
        (["A", "B", "E"], pytest.approx(2.01)),
        (["C", "D", "E"], pytest.approx(1.05)),
    ]


@pytest.mark.parametrize(("gap", "wanted"), [(1.95, []), (1.97, ["inconsistent"])])
def test_the_doubt_starts_at_five_percent(evaluate, gap, wanted):
    """For two results, χ² is the square of their gap over its u, and the limit of that is 1.96."""
    assert codes(evaluate(budget("weighted-mean", [10, 10 + gap], [0.6, 0.8]))) == wanted


@pytest.mark.parametrize("most_tried", [100_000, 0], ids=["all subsets", "the nearest ones"])
@pytest.mark.parametrize("seed", range(8))
def test_the_largest_consistent_subset_is_that_of_a_full_search(monkeypatch, seed, most_tried):
    monkeypatch.setattr("budgetkit.stats.consensus._MOST_SUBSETS", most_tried)
    random = np.random.default_rng(seed)
    x, u = random.normal(0, 2, 8), random.uniform(0.3, 1, 8)
    squares = {at: chi_squared(x[[*at]], u[[*at]]) for size in range(2, 8) for at in combinations(range(8), size)}
    agreeing = [at for at, found in squares.items() if found <= chi2.ppf(0.95, len(at) - 1)]
    largest = sorted((at for at in agreeing if len(at) == max(map(len, agreeing))), key=squares.get)
    found = largest_consistent_subsets(x, u)
    assert found == largest if most_tried else found[0] == largest[0]


@pytest.mark.parametrize(
    ("text", "code", "words"),
    [
        (budget("weighted-mean", u=None), "consensus", "`A` has none"),
        (budget("mean", [1, 2, 3], [0.1, 0, 0.1]), "consensus", "`B` has none"),
        (budget("paule-mandel", [1, 2], 0.1, ", exclude: [A]"), "consensus", "needs 2 results"),
        (budget("algorithm-a", [1, 2], None), "consensus", "needs 3 results"),
        (budget("algorithm-a", [1, 1, 1, 2], None), "consensus", "no spread"),
        (budget("mean", keys=", exclude: [G]"), "unknown-name", "no label `G`"),
        (budget("mean").replace("of: x", "of: y"), "unknown-name", "`y`"),
        (budget("mean").replace("along: lab", "along: x"), "axis", "not an axis"),
        (budget("mean", rest="model: {y: x - ref}").replace("of: x", "of: y"), "cycle", "y → ref → y"),
        (budget("mean", u=None, rest="model: {y: ref.chi_squared}"), "domain", "χ² needs"),
        (budget("paule-mandel", rest="model: {y: ref.deviatio}"), "unknown-name", "`ref.deviation`"),
    ],
    ids=range(11),
)
def test_a_refusal(refusal, text, code, words):
    found = refusal(text)
    assert [each.code for each in found.diagnostics if each.severity == "error"] == [code]
    assert words in str(found)
