"""Every figure of a batch's summary, where the cases state their result in different units. All data are synthetic."""

import json
import re

import numpy as np
import pytest

BUDGET = """
methods: [gum]
coverage: {k: 2}
quantities:
  x: {value: 1 V, uncertainty: 1 V}
results:
  x: {unit: V, requirement: {max: 5 V, rule: simple}}
"""
NAMES = ["a", "b", "c", "d"]
VOLTS = np.array([3.1, 1.7, 6.4, 4.3])
U_VOLTS = np.array([0.52, 0.083, 0.37, 0.91])
DIFFERING = [["a", "b"], ["a", "c"], ["b", "c"], ["b", "d"]]  # d overlaps both a and c
PER_VOLT = {"V": 1, "mV": 1e3, "kV": 1e-3}
UNITS = [["V", "mV", "mV", "kV"], ["mV", "V", "kV", "mV"], ["kV", "mV", "V", "V"]]


def figures_in(unit):
    pooled_u = np.sqrt(np.mean(U_VOLTS**2) + np.var(VOLTS))
    volts = {"mean": VOLTS.mean(), "min": VOLTS.min(), "max": VOLTS.max(), "pooled_u": pooled_u}
    return {name: figure * PER_VOLT[unit] for name, figure in volts.items()}


@pytest.fixture
def summed_up(cli, write):
    """The output for cases whose results have these units. Their inputs are in µV."""

    def summed_up(units, form):
        rows = [f"{name},{1e6 * x},{1e6 * u},{unit}" for name, x, u, unit in zip(NAMES, VOLTS, U_VOLTS, units)]
        write("\n".join(["name,x [µV],x.uncertainty.standard [µV],results.x.unit", *rows]), "cases.csv")
        ran = cli("batch", write(BUDGET), "cases.csv", "--jobs", 1, "--format", form)
        assert ran.status == 0, ran.err
        return ran.out

    return summed_up


@pytest.mark.parametrize("units", UNITS, ids=" ".join)
def test_the_record_is_in_the_unit_of_the_first_case(summed_up, units):
    record = json.loads(summed_up(units, "json"))
    numbers = {name: pytest.approx(figure) for name, figure in figures_in(units[0]).items()}
    assert [case["results"]["x"]["unit"] for case in record["cases"]] == units
    assert record["summary"] == {"x": {**numbers, "unit": units[0], "cases": 4, "differing": DIFFERING}}


@pytest.mark.parametrize(("units", "figures"), [
    (UNITS[0], ["3.875 V", "1.700 V", "6.400 V", "1.8 V"]),
    (UNITS[1], ["3875 mV", "1700 mV", "6400 mV", "1800 mV"]),
    (UNITS[2], ["0.003875 kV", "0.001700 kV", "0.006400 kV", "0.0018 kV"]),
])  # fmt: skip
def test_the_table_has_the_digits_of_the_least_u(summed_up, units, figures):
    """The least u is 83 mV, and the pooled u is 1.81 V."""
    row = re.search(r"(?m)^\| x .*", summed_up(units, "markdown"))[0]
    decisions, *numbers, differing = (cell.strip() for cell in row.split("|")[2:-1])
    assert numbers == figures
    assert decisions == "pass: 3; fail: 1"
    assert differing == "a and b; a and c; b and c; b and d"


def test_cases_that_run_together_are_summed_up_in_the_unit_of_the_result(cli, write):
    rows = [f"{1e6 * x},{u / 1e3}" for x, u in zip(VOLTS, U_VOLTS)]
    write("\n".join(["x [µV],x.uncertainty.standard [kV]", *rows]), "cases.csv")
    budget = write("methods: [gum]\nquantities: {x: {value: 1 V, uncertainty: 1 V}}\nresults: {x: {unit: mV}}")
    row = re.search(r"(?m)^x  .*", cli("batch", budget, "cases.csv", "--jobs", 1).out)[0]
    assert re.findall(r"\S+ mV", row) == ["3875 mV", "1700 mV", "6400 mV", "1800 mV"]


@pytest.mark.parametrize(("first", "second"), [("V", "A"), ("K", "°C"), ("°C", "°F")])
def test_a_unit_that_no_factor_converts_is_pooled_apart(cli, write, first, second):
    write(f"x,x.unit\n20,{first}\n70,{second}\n30,{first}\n", "cases.csv")
    budget = write("methods: [gum]\nquantities: {x: {value: 1, uncertainty: 0.5}}")
    summary = json.loads(cli("batch", budget, "cases.csv", "--jobs", 1, "--format", "json").out)["summary"]
    assert {name: pool["mean"] for name, pool in summary.items()} == {"x": 25, f"x ({second})": 70}
