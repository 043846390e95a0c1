import pytest
from scipy import stats

from tests.support import TRIALS, codes, near


def stated(value, u, options="", unit=""):
    return f"quantities: {{x: {{value: {value} {unit}, uncertainty: {u}}}}}\nresults: {{x: {{{options}}}}}\n"


@pytest.mark.parametrize(
    ("value", "u", "rounding", "text"),
    [
        (1.23456, 0.0996, "", "(1.23 ± 0.10)"),
        (512.34, 23.4, "direction: up", "(512 ± 24)"),
        (-0.0004, 0.12, "", "(0.00 ± 0.12)"),
        (2.5, 0.07, "step: 0.01, direction: up", "(2.50 ± 0.07)"),
        (20.26, 0.149, "digits: 1", "(20.3 ± 0.2)"),
        (20.26, 0.104, "digits: 1", "(20.3 ± 0.1)"),
        (2.675, 0.125, "", "(2.68 ± 0.13)"),
        (7.26, 0.61, "step: 0.5", "(7.3 ± 1.0)"),
        (5, 0.001, "step: 0.1", "(5.0 ± 0.1)"),
        (1.2345e-9, 2.1e-11, "", "(1.235 ± 0.021) × 10⁻⁹"),
        (-5.47, 0.1, "", "(-5.47 ± 0.10)"),
        (12345678, 43210, "", "(1.2346 ± 0.0043) × 10⁷"),
        (123456, 1234, "", "(123500 ± 1200)"),
        (508, 0, "", "(508 ± 0)"),
        ("10000000.0000123", 2e-6, "", "(10000000.0000123 ± 0.0000020)"),
    ],
)
def test_rounding_is_done_in_decimal(result, value, u, rounding, text):
    assert result(stated(value, u, f"coverage: {{k: 1}}, rounding: {{{rounding}}}"))["statement"].startswith(
        f"x = {text},"
    )


def test_the_default_coverage_gives_two(result):
    assert result(stated(8.8, 0.567, unit="dB"))["statement"] == "x = (8.8 ± 1.1) dB, k = 2.00, about 95 % (GUM)"


def test_k_is_taken_at_the_whole_degrees_of_freedom(result):
    text = (
        "coverage: {probability: 95 %}\nquantities: {x: {value: 3, "
        "uncertainty: {standard: 0.1, dof: %s}}}\nmodel: {y: x + x}"
    )
    for dof, used in ((4, 4), (4.9, 4), (3.999999999, 4), (0.5, 0.5)):
        assert result(text.replace("%s", str(dof)))["gum"]["k"] == pytest.approx(stats.t.ppf(0.975, used))


def test_a_stated_k_with_few_degrees_of_freedom(evaluate):
    assert codes(evaluate(stated(1, "{standard: 1, dof: 3}", "coverage: {k: 2}"))) == ["few-dof"]


def test_monte_carlo_states_an_asymmetric_interval(result):
    text = "coverage: {probability: 95 %}\nquantities: {x: {value: 10, uncertainty: {limits: [9.9, 10.3]}}}"
    assert result(text, ["monte-carlo"])["statement"].startswith("x = 10.00 (+0.29; −0.09)")


@pytest.mark.parametrize(
    ("value", "simple", "guarded", "acceptance", "outcome"),
    [
        (7, "pass", "pass", "pass", "pass"),
        (8, "pass", "pass", "pass", "pass"),
        (9, "pass", "undecided", "fail", "conditional pass"),
        (10, "pass", "undecided", "fail", "conditional pass"),
        (12, "fail", "undecided", "fail", "conditional fail"),
        (12.001, "fail", "fail", "fail", "fail"),
        (-3, "fail", "fail", "fail", "fail"),
    ],
)
def test_the_three_rules(result, value, simple, guarded, acceptance, outcome):
    for rule, decision in {"simple": simple, "guarded": guarded, "guarded-acceptance": acceptance}.items():
        found = result(stated(value, 1, f"requirement: {{min: 0, max: 10, rule: {rule}}}"))["conformity"]
        assert (found["decision"], found["outcome"]) == (decision, outcome)
        assert (found["acceptance_min"], found["acceptance_max"]) == ((0, 10) if rule == "simple" else (2, 8))
        assert found["probability"] == pytest.approx(stats.norm.cdf(10, value) - stats.norm.cdf(0, value))


def test_binary_arithmetic_does_not_decide(result):
    text = "quantities: {a: 0.10(1)}\nmodel: {y: a + 0.2}\nresults: {y: {requirement: {max: 0.3, rule: simple}}}"
    assert result(text)["conformity"]["decision"] == "pass"


def test_a_rule_must_be_stated(refusal):
    assert "`rule`" in str(refusal(stated(1, 1, "requirement: {max: 3}")))


@pytest.mark.parametrize(("methods", "law"), [(["gum"], stats.norm(5, 3**0.5)), (TRIALS[::-1], stats.uniform(2, 6))])
def test_probabilities_come_from_the_first_method(result, methods, law):
    options = "classes: {A: {min: 7}, B: {min: 4, max: 9}, C: {min: 3}}, requirement: {max: 6, rule: simple}"
    found = result(stated(5, "{half_width: 3}", options), methods)
    expected = {"A": law.sf(7), "B": law.cdf(7) - law.cdf(4), "C": law.cdf(4) - law.cdf(3)}
    assert (found["class"]["name"], found["class"]["probabilities"]) == ("B", pytest.approx(expected, abs=0.002))
    assert found["conformity"]["probability"] == near(law.cdf(6), 0.002)


def test_limits_cmc_and_percent_follow_the_test_point(evaluate):
    found = evaluate("""
        axes: {load: {values: [0, 100, 200], unit: g}}
        quantities:
          indication:
            over: load
            unit: g
            value: [0, 100.0003, 200.0021]
            uncertainty:
              - {name: repeatability, readings: [100.0006, 100.0003, 100.0005, 100.0004, 100.0005], n: 1}
              - {name: display, resolution: 0.1 mg}
          weights: {over: load, value: load, uncertainty: {expanded: 0.8 ppm, k: 2}}
        model: {E: indication - weights}
        results:
          E: {unit: mg, coverage: {k: 2}, requirement: {within: 5 ppm * load + 0.3 mg, rule: guarded},
              cmc: 0.251 mg, relative_to: load}
    """)["results"]
    assert [e["gum"]["u"] for e in found.values()][::2] == pytest.approx([0.117615, 0.142244], abs=1e-6)
    assert [e["conformity"]["decision"] for e in found.values()] == ["pass", "pass", "fail"]
    # At 4 degrees of freedom, k = 2 covers 88 % (t table).
    assert found["E[0]"]["statement"] == "E[0] = (0.00 ± 0.26) mg, k = 2.00, about 88 % (GUM); U raised to the CMC"
    assert found["E[200]"]["statement"].endswith("(GUM); U is 0.00014 % of load")


WRENCH = """
axes: {setting: {values: [20, 100], unit: N*m}}
quantities: {M: {over: setting, unit: N*m, value: [20.3, 101], uncertainty: {standard: 0.1, shared: none}}}
model: {error: M - setting}
results: {error: {requirement: {within: %s, rule: guarded}}}
"""


@pytest.mark.parametrize("limit", ["±4 %", "4 % * value", "4 % of reading"])
def test_the_tolerance_of_an_error_is_offered_as_a_share_of_the_test_point(objections, fixed, result, limit):
    (found,) = objections(WRENCH % limit)
    (fix,) = (each for each in found["fixes"] if "setting" in each["title"])
    assert "±0.8 N*m (pass)" in fix["title"]
    assert result(fixed(fix))["conformity"]["max"] == pytest.approx(0.8)
    assert [objections(fixed(each)) for each in found["fixes"]] == [[]] * len(found["fixes"])
    assert ("itself" in str(found["fixes"]) or "abs(error)" in str(found["fixes"])) == (limit != "±4 %")


@pytest.mark.parametrize("limit", ["4 % of setting", "4 % * M + 0.1 N*m", "1 N*m", "4 % * abs(error) + 1 N*m"])
def test_a_tolerance_that_names_its_base_is_quiet(objections, limit):
    assert objections(WRENCH % limit) == []


def test_the_digits_of_a_tolerance_are_those_of_the_display(objections):
    (found,) = objections("""
        quantities: {applied: 10.00(1) V, shown: {value: 10.002 V, uncertainty: {resolution: 1 mV}}}
        model: {error: shown - applied}
        results: {error: {requirement: {within: 1 mV + 2 digits, rule: guarded}}}
    """)
    assert ["0.001 V, as in shown" in fix["title"] for fix in found["fixes"]] == [True]


def test_a_share_of_the_setting_is_one_of_the_axis_with_that_name(evaluate):
    found = evaluate(WRENCH % "4 % of setting")["results"].values()
    assert [each["conformity"]["max"] for each in found] == pytest.approx([0.8, 4])
