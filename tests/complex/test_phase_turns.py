"""Phases on both sides of ±180°."""

import math

import pytest

PHASES = """
methods: [gum]
axes: {f: [1, 2]}
quantities: {z: {over: f, value: [-1 + 0.01j, -1 SIGN 0.02j], uncertainty: {standard: 0.005, shared: none}}}
model:
"""


@pytest.mark.parametrize(
    "lines",
    [
        "  y: arg(z[f = 1]) - arg(z[f = 2])",
        "  y: mean(arg(z) + 1°, f)",
        "  y: interp(arg(z), 1.5, f)",
        "  y: arg(z[f = 2]) - 179°",
        "  y: 0.3 * arg(z[f = 1]) + 0.7 * arg(z[f = 2])",
        "  y: arg(z[f = 1]) / 3 + arg(z[f = 1]) / 3 + arg(z[f = 2]) / 3",
        "  y: max(arg(z), f)",
        "  y: 179° - arg(z[f = 2])",
        "  y: (arg(z[f = 1]) + arg(z[f = 2])) / 2",
        "  p: arg(z)\nconsensus: {ref: {of: p, along: f, method: mean, misfit: accepted}}\nresults: [ref]",
        "  y: arg(z[f = 2])\nresults: {y: {unit: °, compare_with: {value: 179°, expanded: 1°, k: 2}}}",
    ],
)
def test_phases_on_both_sides_of_half_a_turn_are_a_doubt(objections, lines):
    assert [each["code"] for each in objections(PHASES.replace("SIGN", "-") + lines)] == ["phase-turn"]
    assert objections(PHASES.replace("SIGN", "+") + lines) == []


TYPED_PHASES = """
methods: [gum]
axes: {f: [1, 2, 3]}
quantities: {p: {over: f, unit: °, value: VALUES}, m: 0.900(1)}
model:
"""


@pytest.mark.parametrize("size", ["", ", uncertainty: {standard: 0.1, shared: none}"])
@pytest.mark.parametrize("phase", ["interp(p, 2.5, f)", "mean(p, f)", "0.5 * (p[f = 2] + p[f = 3])"])
def test_typed_phases_that_step_by_a_turn_are_a_doubt(objections, phase, size):
    def codes(values):
        budget = TYPED_PHASES.replace("VALUES", values + size) + f"  z: polar(m, {phase})"
        return [each["code"] for each in objections(budget)]

    assert codes("[170, 178, -174]") == codes("[350, 358, 6]") == ["phase-turn"]
    assert codes("[170, 178, 186]") == codes("[0, -200, -400]") == codes("[-300, -600, -900]") == []


@pytest.mark.parametrize(
    "line",
    [
        "y: interp(arg(polar(m, p)), 1.5, f)",
        "y: interp(p + 0°, 2.5, f)",
        "y: cos(p[f = 2] - p[f = 3])",
        "y: polar(m, sum(p, f))",
        "y: polar(m, arg(polar(m, p[f = 2])) - arg(polar(m, p[f = 3])))",
        "y: arg(polar(m, p[f = 2])) - 360°",
    ],
)
def test_a_turn_that_does_no_harm_is_no_doubt(objections, line):
    values = "[170, 178, -174], uncertainty: {standard: 0.1, shared: none}"
    assert objections(TYPED_PHASES.replace("VALUES", values) + f"  {line}") == []


TWO_ANGLES = (
    "methods: [gum]\nquantities:\n  p: {value: P, uncertainty: 0.3°}\n  q: {value: Q, uncertainty: 0.3°}\nmodel:\n"
)


@pytest.mark.parametrize(("p", "q"), [("-179.8°", "179.7°"), ("0.2°", "359.7°")])
def test_a_difference_of_typed_angles_has_two_readings(objections, fixed, result, p, q):
    (found,) = objections(TWO_ANGLES.replace("P", p).replace("Q", q) + "  y: p - q\nresults: {y: {unit: °}}")
    values = []
    for fix in found["fixes"]:
        assert objections(fixed(fix)) == []
        values.append(result(fixed(fix))["value"])
    assert values == pytest.approx([0.5, -359.5])


@pytest.mark.parametrize(("p", "q"), [("330°", "0.01°"), ("100°", "-100°")])
def test_positions_on_a_circle_are_no_doubt(objections, p, q):
    assert objections(TWO_ANGLES.replace("P", p).replace("Q", q) + "  y: p - q") == []


@pytest.mark.parametrize("form", ["SPAN", "arg(polar(1, SPAN))"])
def test_a_span_is_a_doubt_until_it_is_taken_from_one_of_its_phases(objections, result, form):
    budget = PHASES.replace("SIGN", "-") + f"  y: {form}\n"
    found = objections(budget.replace("SPAN", "max(arg(z), f) - min(arg(z), f)"))
    assert [(each["code"], each["fixes"]) for each in found] == [("phase-turn", [])] * 2
    mended = budget.replace("SPAN", "max(d, f) - min(d, f)") + "  d: arg(z / z[f = 1])"
    assert objections(mended) == []
    assert result(mended)["value"] == pytest.approx(math.atan(0.01) + math.atan(0.02))


def test_the_phase_of_a_real_value_is_a_doubt(objections, fixed, result):
    (found,) = objections(TWO_ANGLES.replace("P", "179.1°").replace("Q", "179.8°") + "  y: arg(p / q)")
    assert found["code"] == "real-phase"
    assert result(fixed(found["fixes"][0]))["value"] == pytest.approx(math.radians(-0.7))


def test_a_group_delay(result):
    lines = "  t: (p - q) / (360° * 1 GHz)\nresults: {t: {unit: ns}}"
    found = result(TWO_ANGLES.replace("P", "-600°").replace("Q", "-900°") + lines)
    assert found["value"] == pytest.approx(300 / 360)
