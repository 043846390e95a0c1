import numpy as np
import pytest
from scipy import optimize

from tests.support import TRIALS, codes, near

X, Y = np.arange(1.0, 6), np.array([2.1, 3.9, 6.2, 7.8, 10.1])


def fit(model, parameters, uncertainty="", scatter="", x=X, y=Y, x_uncertainty=""):
    return f"""
        axes: {{i: {list(range(len(x)))}}}
        quantities:
          x: {{over: i, value: {x.tolist()}, {x_uncertainty}}}
          y: {{over: i, value: {y.tolist()}, {uncertainty}}}
        fits:
          line: {{model: "{model}", along: i, parameters: {{{parameters}}}, {scatter}}}
        results: [{", ".join(part.partition(":")[0] for part in parameters.split(", "))}]
    """


def numbers(record):
    return np.array([(result["value"], result["gum"]["u"]) for result in record["results"].values()]).T


def test_a_line_through_zero(result):
    found = result(fit("y = gain * x", "gain: 1"))
    assert (found["value"], found["gum"]["u"], found["gum"]["dof"]) == (
        near(2.003636, 1e-6),
        near(0.0223, 1e-4),
        near(4, 1e-9),
    )


def test_a_shared_offset_passes_through(evaluate):
    record = evaluate(fit("y = a + b * x", "a: 0, b: 1", "uncertainty: {standard: 0.5, shared: i}"), TRIALS)
    assert numbers(record)[1] == pytest.approx([0.537804, 0.059722], abs=1e-6)
    assert record["results"]["a"]["monte_carlo"]["mean"] == near(0.05, 0.005)


@pytest.mark.parametrize("weighted", [False, True])
def test_a_curve_agrees_with_scipy(evaluate, weighted):
    sigma = 0.05 * Y if weighted else None
    options = ("uncertainty: 5 %", "scatter: declared") if weighted else ()
    p, covariance = optimize.curve_fit(lambda x, a, b: a * x**b, X, Y, [1, 1], sigma, weighted, xtol=1e-14, ftol=1e-14)
    values, u = numbers(evaluate(fit("y = a * x^b", "a: 1, b: 2", *options)))
    assert values == pytest.approx(p, rel=1e-7)
    assert u == pytest.approx(np.sqrt(covariance.diagonal()), rel=1e-5)


def test_a_shared_error_of_x_has_its_exact_derivative(evaluate):
    def slope(offset):
        return (X + offset) @ Y / ((X + offset) @ (X + offset))

    record = evaluate(fit("y = b * x", "b: 1", x_uncertainty="uncertainty: {standard: 1, shared: i}"))
    (row,) = (row for row in record["results"]["b"]["gum"]["budget"] if row["quantity"] == "x")
    assert row["sensitivity"] == pytest.approx((slope(1e-5) - slope(-1e-5)) / 2e-5, rel=1e-8)


def test_badly_scaled_data_keeps_its_digits(evaluate):
    x, exact = np.linspace(1.5e5, 3e6, 20), [6.7e-4, 7.3e-7, -3.2e-15]
    record = evaluate(fit("y = a + b * x + c * x^2", "a: 0, b: 0, c: 0", x=x, y=np.polyval(exact[::-1], x)))
    assert numbers(record)[0] == pytest.approx(exact, rel=1e-9, abs=0)


def test_one_fit_for_each_label_of_another_axis(evaluate):
    record = evaluate(f"""
        axes: {{x: [1, 2, 3, 4, 5], f: [low, high]}}
        quantities:
          y: {{over: [f, x], value: {[Y.tolist(), (Y**2).tolist()]}, uncertainty: {{standard: 1, shared: x}}}}
        fits: {{line: {{model: y = a + b * x, along: x, parameters: {{a: 0, b: 0}}}}}}
        results: [a]
    """)
    for result, y in zip(record["results"].values(), (Y, Y**2)):
        p, covariance = np.polyfit(X, y, 1, cov=True)
        assert (result["value"], result["gum"]["u"]) == pytest.approx((p[1], np.sqrt(covariance[1, 1] + 1)))


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (("y = a + b + c * x", "a: 0, b: 0, c: 1"), "cannot tell `b`"),
        (("y = a * x", "a: 1, b: 1"), "`b` does not occur"),
        (("y = a * x", "a: 1", "uncertainty: 0.1"), "scatter: residuals"),
        (("y = a * x", "a: 1", "", "scatter: declared"), "above zero"),
        (("y = a + b * x", "a: 0, b: 1", "", "", X[:2], Y[:2]), "at least 3 points"),
        (("0 * y = exp(a * x)", "a: 1"), "`a`"),
    ],
)
def test_a_fit_that_cannot_be_made(refusal, arguments, said):
    assert said in str(refusal(fit(*arguments)))


@pytest.mark.parametrize("seed", range(8))
def test_solve_gives_the_same_as_its_closed_form(evaluate, seed):
    a, b, c = np.random.default_rng(seed).uniform(1, 3, 3).tolist()
    found = evaluate(f"""
        quantities: {{a: {a:.3f}(10), b: {b:.3f}(20), c: {c:.3f}(30)}}
        model:
          implicit: solve(x, a * x^2 + b * x = c, 0, 10)
          closed: (sqrt(b^2 + 4 * a * c) - b) / (2 * a)
    """, TRIALS, trials=10_000)["results"]  # fmt: skip
    implicit, closed = (
        [r["value"], r["gum"]["u"], r["gum"]["u_second_order"], r["monte_carlo"]["high"]] for r in found.values()
    )
    assert implicit == pytest.approx(closed, rel=1e-9)


def test_jcgm102_implicit_thermometer(evaluate):
    record = evaluate("""
        axes: {bath: [middle, high]}
        quantities:
          R0: 99.99610(50) Ω
          A: {value: 0.0039096 1/°C, uncertainty: 2.7e-6}
          B: {value: -6.0e-7 1/°C^2, uncertainty: 1.1e-7}
          R_S: 99.99947(10) Ω
          ratio: {over: bath, value: [1.0780057, 1.1200060], uncertainty: 5e-6}
        correlations: [{between: [R0, A, B], matrix: [[1, -0.155, 0.092], [-0.155, 1, -0.959], [0.092, -0.959, 1]]}]
        model:
          θ: solve(t, R0 * (1 + A * t + B * t^2) = ratio * R_S, -50 °C, 100 °C)
    """)
    values, u = numbers(record)
    assert (values[0], *u) == (near(20.02317, 1e-5), near(0.00448243, 1e-8), near(0.00892242, 1e-8))
    assert record["correlation"]["gum"][0][1] == near(0.264303, 1e-5)


@pytest.mark.parametrize(
    ("formula", "said"),
    [
        ("x^2 = -1, 0, 5", "do not cross"),
        ("sin(x) = 0.5, 0, 7", "several"),
        ("1 / x = 0, -1, 2", "do not cross"),
        ("x^2 = 1, -2, 2", "several"),
        ("(x - 1)^2 = 1e-4, -3, 4", "several"),
    ],
)
def test_solve_needs_one_root(refusal, formula, said):
    assert said in str(refusal(f"model:\n  y: solve(x, {formula})"))


@pytest.mark.parametrize(("reading", "value", "u", "warned"), [
    (12.5, 2.25, 0.316386, []), (10, 2, 0.400281, []), (25, 3.5, 0.632535, ["outside-table"]),
])  # fmt: skip
def test_interpolation(evaluate, reading, value, u, warned):
    record = evaluate(f"""
        axes: {{load: {{values: [0, 10, 20], unit: kg}}}}
        quantities:
          correction: {{over: load, unit: g, value: [0, 2, 3], uncertainty: {{standard: 0.4, shared: none}}}}
          reading: {{value: {reading} kg, uncertainty: 0.1}}
        model:
          y: interp(correction, reading, load)
    """)
    assert numbers(record)[:, 0] == pytest.approx([value, u], abs=1e-6)
    assert [code for code in codes(record) if code != "zero-sensitivity"] == warned


@pytest.mark.parametrize(("u", "warned"), [("1 mV", []), ("2 V", ["kink"])])
def test_a_table_that_is_read_at_its_own_point_warns_only_where_the_bend_matters(evaluate, u, warned):
    found = evaluate(f"""
        axes: {{at: [0 V, 10 V, 20 V]}}
        quantities:
          c: {{over: at, unit: mV, value: [0, 1, -1], uncertainty: {{standard: 0.1, shared: at}}}}
          x: {{value: 10 V, uncertainty: {u}}}
        model:
          y: x + interp(c, x, at)
    """)
    assert [each["code"] for each in found["warnings"]] == warned
