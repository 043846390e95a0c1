"""A temperature keeps its offset on its way to another scale, and a difference gets none."""

import json
import math

import pytest

from tests.support import codes

AIR = "{formula: 101325 / (287.05 * t), numbers_in: {t: K}, unit: kg/m^3}"
DENSITY = 101325 / (287.05 * 293.15)
CLASS_A = "{formula: 0.15 + 0.002 * value, numbers_in: {value: °C}, unit: K}"


def corrected(correction, line="t_read - δt", density=AIR, more=""):
    return f"""
quantities:
  t_read: {{value: 20 °C, uncertainty: 0.1}}
  δt: {{{correction}, uncertainty: 0.05}}
model:
  t: {line}
  rho: {density}
results: [rho]
{more}"""


def probe(keys, size, more=""):
    return f"use: [thermometry]\nquantities:\n  T:\n    {keys}\n    uncertainty:\n      half_width: {size}\n{more}"


def class_a(celsius):
    """The standard uncertainty from the tolerance of IEC 60751."""
    return pytest.approx((0.15 + 0.002 * abs(celsius)) / math.sqrt(3))


@pytest.mark.parametrize(("density", "more"), [
    (AIR, ""),
    ("air(t)", f"functions:\n  air(t): {AIR}\n"),
    ("air(t_read - δt)", f"functions:\n  air(t): {AIR}\n"),
])  # fmt: skip
def test_a_correction_in_celsius_gets_a_doubt_with_both_readings(objections, fixed, result, density, more):
    (found,) = objections(corrected("value: 0 °C", density=density, more=more))
    assert (found["code"], found["doubt"]) == ("temperature-or-difference", True)
    assert [result(fixed(fix))["value"] for fix in found["fixes"]] == pytest.approx([DENSITY, 101325 / (287.05 * 20)])
    assert not any(objections(fixed(fix)) for fix in found["fixes"])


@pytest.mark.parametrize(("correction", "line"), [
    ("value: 0 K", "t_read - δt"),
    ("value: 0 °C, difference: true", "t_read - δt"),
    ("value: 0 °C", "t_read + δt"),
    ("value: 0 °C", "{formula: t_read - δt, difference: false}"),
])  # fmt: skip
def test_a_corrected_temperature_keeps_its_offset(evaluate, correction, line):
    record = evaluate(corrected(correction, line))
    assert record["results"]["rho"]["value"] == pytest.approx(DENSITY)
    assert codes(record) == []


def test_two_temperatures_differ_by_a_difference(evaluate):
    record = evaluate("""
        quantities: {t_out: 50.0(1) °C, t_in: 20.0(1) °C}
        model: {rise: t_out - t_in, y: {formula: 2 * rise, numbers_in: {rise: K}, unit: W}}
        results: [y]
    """)
    assert record["results"]["y"]["value"] == pytest.approx(60)
    assert codes(record) == []


@pytest.mark.parametrize(("value", "temperature"), [("77 K", -196.15), ("100 K", -173.15), ("101 K", -172.15)])
def test_a_cold_temperature_keeps_its_offset_as_value(evaluate, value, temperature):
    record = evaluate(probe(f"value: {value}\n    difference: false", CLASS_A))
    assert record["results"]["T"]["gum"]["u"] == class_a(temperature)
    assert codes(record) == []


def test_a_cold_value_may_be_either(objections, fixed, result):
    (found,) = objections(probe("value: 77 K", CLASS_A))
    assert (found["code"], found["doubt"]) == ("temperature-or-difference", True)
    assert [result(fixed(fix))["gum"]["u"] for fix in found["fixes"]] == [class_a(-196.15), class_a(77)]


@pytest.mark.parametrize("value", ["-40 °C", "233.15 K"])
@pytest.mark.parametrize("size", ["platinum_a_tolerance(value)", "platinum_a_tolerance(T)", "own(value)", CLASS_A])
def test_value_is_as_good_as_the_name(evaluate, value, size):
    own = "functions:\n  own(t): {formula: 0.15 + 0.002 * abs(t), numbers_in: {t: °C}, unit: K}\n"
    record = evaluate(probe(f"value: {value}", size, own))
    assert record["results"]["T"]["gum"]["u"] == class_a(-40)
    assert codes(record) == []


@pytest.mark.parametrize("values", [(77, 150, 300), (150, 300), (4, 77)])
@pytest.mark.parametrize("budget", [
    probe("value: 300 K", CLASS_A),
    "quantities: {T: {value: 300 K, uncertainty: 0.1}, c: 0.50(1) K}\n"
    "model: {x: T - c, y: {formula: x, numbers_in: {x: °C}}}\nresults: [y]\n",
])  # fmt: skip
def test_a_row_of_a_batch_is_as_its_own_run(cli, write, result, budget, values):
    write("T.value\n" + "".join(f"{value} K\n" for value in values), "cases.csv")
    ran = cli("batch", write(budget), "cases.csv", "--method", "gum", "--format", "json", "--jobs", 1)
    for case, value in zip(json.loads(ran.out)["cases"], values, strict=True):
        (found,) = case["results"].values()
        alone = result(budget, changes={"T.value": f"{value} K"})
        assert (found["value"], found["gum"]["u"]) == pytest.approx((alone["value"], alone["gum"]["u"]))


def test_each_element_of_a_temperature_keeps_its_offset(result):
    found = result("""
        axes: {point: [1, 2]}
        quantities: {T: {over: point, value: [77, 300], unit: K, uncertainty: 0.1}}
        model: {t: {formula: T, numbers_in: {T: °C}}, y: "sum(t, point)"}
        results: [y]
    """)
    assert found["value"] == pytest.approx(77 + 300 - 2 * 273.15)
