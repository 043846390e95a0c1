"""`numbers_in`: formulas for plain numbers in stated units."""

import math

import pytest

from tests.support import TRIALS

INPUTS = """
axes: {band: {values: [0.5, 1], unit: kHz}}
quantities:
  t: {value: 20 °C, uncertainty: 0.1 K}
  t0: 15 °C
  T: 293.15 K
  cold: 77 K
  nitrogen: {value: 77 K, difference: false}
  rise: {value: 9 °F, difference: true}
  p: {value: 1.01325 bar, uncertainty: 10 Pa}
  h: 50 %RH
  w: 0.12
  n: 50
  P: 10 dBm
  a: 30 °
  L: {over: band, value: [1, 2], unit: m}
"""


def line(formula, numbers_in, unit="", more=""):
    keys = f"formula: '{formula}', numbers_in: {{{numbers_in}}}" + f", unit: '{unit}'" * bool(unit)
    return f"{INPUTS}model:\n  y: {{{keys}}}\n{more}results: [y]\n"


@pytest.mark.parametrize(("formula", "numbers_in", "unit", "value"), [
    ("t", "t: K", "", 293.15), ("t", "t: °F", "", 68), ("T", "T: °C", "", 20),
    ("nitrogen", "nitrogen: °C", "", -196.15),
    ("rise", "rise: °C", "", 5), ("p", "p: hPa", "m", 1013.25), ("h", "h: '%RH'", "", 50), ("h", "h: 1", "", 0.5),
    ("100 - w", "w: '%'", "%", 88), ("n * h / 100", "h: '%'", "%", 25), ("P + 107", "P: dBm", "dBµV", 117),
    ("sum(L * band, band)", "L: cm, band: Hz", "", 250000), ("L[band = 1]", "L: mm", "", 2000),
    ("interp(L, 750, band)", "L: m, band: Hz", "m", 1.5), ("sin(a * pi / 180)", "a: °", "", 0.5),
    ("sin(a * 1 °)", "a: °", "", 0.5), ("sin(a)", "a: rad", "", 0.5), ("asin(h)", "h: 1", "°", 30),
    ("asin(h) * 180 / pi", "h: 1", "°", 30), ("solve(x, x^2 = t + 5, 0, 9)", "t: °C", "m", 5),
    ("SIN(RADIANS(a))", "a: °", "", 0.5), ("DEGREES(ASIN(h))", "h: 1", "°", 30),
])  # fmt: skip
def test_the_formula_sees_plain_numbers(evaluate, formula, numbers_in, unit, value):
    record = evaluate(line(formula, numbers_in, unit))
    assert (record["results"]["y"]["value"], record["results"]["y"]["unit"]) == (pytest.approx(value), unit)
    assert [warning["code"] for warning in record["warnings"] if warning["code"] != "unused"] == []


def test_a_computed_difference_has_no_offset(result):
    assert result(line("d", "d: °F", more="  d: t - t0\n"))["value"] == pytest.approx(9)


@pytest.mark.parametrize(("keys", "value"), [("", 293.15 + 20), (", difference: true", None)])
def test_a_result_in_celsius_is_a_temperature_unless_it_is_marked(evaluate, refusal, keys, value):
    text = f"{INPUTS}model:\n  x: {{formula: 2 * t, numbers_in: {{t: °C}}, unit: °C{keys}}}\n  y: kelvin(x)\n"
    if value:
        assert evaluate(text)["results"]["y"]["value"] == pytest.approx(value)
    else:
        assert "is a temperature difference" in str(refusal(text))


def test_every_method_sees_the_uncertain_inputs(result):
    found = result(line("2 * t + p", "t: °F, p: hPa", "mm"), TRIALS, trials=20000)
    u = math.hypot(2 * 0.18, 0.1)
    assert found["gum"]["u"] == pytest.approx(u)
    assert found["monte_carlo"]["u"] == pytest.approx(u, rel=0.03)


@pytest.mark.parametrize(("formula", "numbers_in", "values"), [
    ("t + p + h", "t: °C", [71.01325]), ("cold", "cold: °C", [-196.15, 77]), ("sin(a)", "a: °", [0.5]),
    ("p - 1 bar", "p: hPa", [13.25]),
])  # fmt: skip
def test_what_is_unclear_is_refused_with_fixes(objections, fixed, result, formula, numbers_in, values):
    (found,) = objections(line(formula, numbers_in))
    assert found["severity"] == "error"
    assert [result(fixed(fix))["value"] for fix in found["fixes"]] == pytest.approx(values)


@pytest.mark.parametrize(("formula", "numbers_in", "said"), [
    ("p", "p: m", "dimensions differ"), ("n", "n: '%'", "has no unit"), ("n", "n: m", "has no unit"),
    ("n", "nn: m", "unknown name"), ("P", "P: dBW", "never converted"), ("band", "", "missing under"),
])  # fmt: skip
def test_refusals(refusal, formula, numbers_in, said):
    assert said in str(refusal(line(formula, numbers_in)))


LIBRARY = """
functions:
  water(t):
    numbers_in: {t: °C}
    with: {x: t - 3.983035}
    requires: {t >= 0: too cold, t <= 40 °C: too warm}
    formula: 999.97495 * (1 - x^2 * (t + 301.797) / (522528.9 * (t + 69.34881)))
    unit: kg/m^3
"""


def test_a_library_function_takes_any_unit_and_keeps_its_range(write, result, refusal):
    write(LIBRARY, "lab.yaml")
    text = "use: [lab.yaml]\nmodel: {{y: water({})}}\nresults: {{y: {{unit: g/mL}}}}".format
    for temperature in ("20 °C", "293.15 K", "68 °F"):
        assert result(text(temperature))["value"] == pytest.approx(0.9982067, abs=1e-7)  # Tanaka et al. (2001), table 1
    assert "too cold" in str(refusal(text("270 K")))
    assert "too warm" in str(refusal(text("320 K")))


def test_a_limit(result):
    limit = "{formula: 1.5 + p / 350, numbers_in: {p: hPa}, unit: µm}"
    text = "quantities: {{p: 0.7 bar, e: {} mm}}\nresults: {{e: {{requirement: {{within: {}, rule: simple}}}}}}"
    decisions = [result(text.format(e, limit))["conformity"]["decision"] for e in ("0.0034(1)", "0.0036(1)")]
    assert decisions == ["pass", "fail"]


def test_a_unit_alone_converts(result):
    found = result("quantities: {a: 2 m}\nmodel: {y: {formula: 3 * a, unit: cm}}")
    assert (found["value"], found["unit"]) == (600, "cm")


@pytest.mark.parametrize(("change", "value"), [({"y.numbers_in.p": "Pa"}, 101325), ({"y.formula": "2 * p"}, 2026.5)])
def test_a_key_of_the_long_form_can_be_set(result, change, value):
    assert result(line("p", "p: hPa"), changes=change)["value"] == pytest.approx(value)


def test_diff_sees_another_unit_but_not_another_spelling(cli, write):
    old = write(line("p", "p: hPa", "m"), "old.yaml")
    assert "p in kPa" in cli("diff", old, write(line("p", "p: kPa", "m"))).out
    assert "p in" not in cli("diff", old, write(line("p", "p: mbar", "metre"))).out
