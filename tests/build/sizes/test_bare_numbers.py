"""A number without a unit keeps the unit of the place where it is typed. All data are synthetic."""

import pytest
from pytest import approx

GAUGE = "quantities:\n  E: {value: 80, unit: mbar, range: 10000, uncertainty: [{name: step, resolution: 10}]}\n"


def gauge(options):
    return f"{GAUGE}results:\n  E: {{{options}}}\n"


@pytest.mark.parametrize(("unit", "in_mbar"), [("mbar", 1), ("bar", 1000), ("Pa", 0.01)])
@pytest.mark.parametrize("within", ["0.5 % of range", "0.5 % of span", "0.5 % of URL", "5 digits"])
def test_range_and_resolution_stay_in_the_unit_of_their_quantity(result, objections, within, unit, in_mbar):
    text = gauge(f"unit: {unit}, requirement: {{within: {within}, rule: simple}}")
    found = result(text)["conformity"]
    assert (found["max"] * in_mbar, found["decision"]) == (approx(50), "fail")
    assert not objections(text)


def test_a_bare_limit_between_two_units_is_a_doubt(result, objections, fixed):
    (doubt,) = objections(gauge("unit: bar, requirement: {within: 50, rule: simple}"))
    limits = [result(fixed(fix))["conformity"]["max"] for fix in doubt["fixes"]]
    assert (doubt["code"], limits) == ("bare-unit", approx([50, 0.05]))


@pytest.mark.parametrize(
    "options",
    [
        "unit: bar, cmc: 3",
        "unit: bar, relative_to: 10000",
        "unit: bar, requirement: {max: 100, rule: simple}",
        "unit: bar, requirement: {within: 0.5 % of range + 2.5, rule: simple}",
        "unit: bar, compare_with: {value: 75, standard: 3}",
    ],
)
def test_every_bare_number_under_a_result_is_asked_about(objections, options):
    assert [each["code"] for each in objections(gauge(options))] == ["bare-unit"]


@pytest.mark.parametrize(
    "options",
    [
        "requirement: {within: 50, rule: simple}",
        "unit: hPa, requirement: {within: 50, rule: simple}",
        "unit: bar, requirement: {min: 0, rule: simple}",
        "unit: bar, requirement: {max: 0.1, rule: simple}",
        "compare_with: {value: 75 mbar, standard: 3}",
    ],
)
def test_a_bare_number_with_one_likely_unit_is_quiet(objections, options):
    assert not objections(gauge(options))


@pytest.mark.parametrize("size", ["standard: 3", "expanded: 6, k: 2"])
def test_the_size_of_a_reference_has_the_unit_of_the_value_beside_it(result, objections, fixed, size):
    text = "coverage: {k: 2}\nquantities: {E: 80(4) mbar}\n"
    text += f"results:\n  E: {{unit: bar, compare_with: {{value: 75 mbar, {size}}}}}\n"
    assert result(text)["comparison"]["En"] == approx(5 / 10)
    (doubt,) = objections(text)
    scores = [result(fixed(fix))["comparison"]["En"] for fix in doubt["fixes"]]
    assert scores == approx([5 / 10, 5 / 6000], 1e-5)


def test_a_unit_inside_the_name_of_a_function_is_no_share(result):
    text = """
    functions: {spec_ppm(x): 20}
    quantities:
      a: {value: 1 V, uncertainty: {standard: spec_ppm(value) * 1e-6 * value}}
    """
    assert result(text)["gum"]["u"] == approx(20e-6)
