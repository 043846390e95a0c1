"""A number is rounded and judged as it is on paper. The expected ones come from decimal arithmetic."""

import csv
import re
from decimal import ROUND_HALF_UP, Decimal

import pytest

NOMINALS = ["2.5", "100", "1000", "65536.1", "10000000"]
HALVES = [sign * (Decimal("0.0205") + Decimal("0.001") * step) for step in range(10) for sign in (1, -1)]


def gauge(nominal, shown, result="{}", uncertainty="0.0075"):
    return f"""
        methods: [gum]
        coverage: {{k: 2}}
        quantities:
          shown: {{unit: bar, value: {shown}, uncertainty: {uncertainty}}}
        model: {{error: shown - {nominal} bar}}
        results: {{error: {result}}}
    """


def rounded(error):
    return error.quantize(Decimal("0.001"), ROUND_HALF_UP)


def test_a_mean_of_readings_half_way(result):
    found = result("""
        coverage: {k: 2}
        quantities: {shown: {unit: bar, readings: [2.51, 2.54, 2.52, 2.54]}}
        model: {error: shown - 2.5 bar}
    """)
    assert "(0.028 ± 0.015)" in found["statement"]


@pytest.mark.parametrize("nominal", NOMINALS)
def test_halves_go_away_from_zero_in_a_run_and_in_a_batch(cli, result, write, nominal):
    shown = [Decimal(nominal) + error for error in HALVES]
    for value, error in zip(shown, HALVES):
        assert f"({rounded(error)} ± 0.015)" in result(gauge(nominal, value))["statement"]
    write("shown\n" + "".join(f"{value} bar\n" for value in shown), "cases.csv")
    ran = cli("batch", "budget.yaml", "cases.csv", "--format", "csv", "--jobs", 1)
    assert [Decimal(row["value"]) for row in csv.DictReader(ran.out.splitlines())] == HALVES
    table = cli("batch", "budget.yaml", "cases.csv", "--jobs", 1).out
    printed = re.findall(r"-?0\.0[23]\d+", table.replace("−", "-"))[: len(HALVES)]  # a summary follows
    assert printed == [str(rounded(error)) for error in HALVES]


@pytest.mark.parametrize("nominal", NOMINALS)
def test_a_value_just_below_a_half_goes_down(result, nominal):
    assert "(0.027 ± 0.015)" in result(gauge(nominal, Decimal(nominal) + Decimal("0.027499")))["statement"]


@pytest.mark.parametrize("nominal", NOMINALS)
@pytest.mark.parametrize(("rule", "edge"), [("simple", "0.03"), ("guarded", "0.015")])
def test_a_value_on_the_limit_passes_and_one_just_beyond_does_not(result, nominal, rule, edge):
    def decision(error):
        limited = f"{{requirement: {{within: 0.03 bar, rule: {rule}}}}}"
        return result(gauge(nominal, Decimal(nominal) + error, limited))["conformity"]["decision"]

    for sign in (1, -1):
        assert decision(sign * Decimal(edge)) == "pass"
        assert decision(sign * (Decimal(edge) + Decimal("0.000001"))) != "pass"


@pytest.mark.parametrize("nominal", NOMINALS)
def test_an_uncertainty_that_is_rounded_up_gains_no_digit_from_noise(result, nominal):
    found = result(f"""
        coverage: {{k: 2}}
        quantities: {{factor: {{value: 1, uncertainty: 0.1}}, shown: {Decimal(nominal) + Decimal("0.07")}}}
        model: {{y: factor * (shown - {nominal})}}
        results: {{y: {{rounding: {{direction: up}}}}}}
    """)
    assert "(0.070 ± 0.014)" in found["statement"]


@pytest.mark.parametrize("nominal", NOMINALS)
def test_a_limit_that_is_a_difference(result, nominal):
    for size in map(Decimal, ["0.03", "0.07", "0.11"]):
        found = result(f"""
            quantities: {{x: {{value: {size}, uncertainty: 0.001}}, top: {Decimal(nominal) + size}}}
            results: {{x: {{requirement: {{max: top - {nominal}, rule: simple}}}}}}
        """)
        assert found["conformity"]["decision"] == "pass"
