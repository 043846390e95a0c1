"""Complex quantities and formulas. The figures are closed forms, or were computed with GTC."""

import cmath
import math
import re

import pytest

from tests.support import codes, correlation, near, rows

READINGS = "[0.1847+0.1866j, 0.1852+0.1924j, 0.2072+0.1925j, 0.2003+0.1880j, 0.2031+0.2080j, 0.2044+0.2233j]"


def value_of(record, name):
    return complex(*(record["results"][f"{name}.{part}"]["value"] for part in ("re", "im")))


def test_the_mean_of_complex_readings(evaluate):
    record = evaluate(f"""
        quantities: {{Γ: {{readings: {READINGS}}}}}
        model: {{size: abs(Γ), phase: arg(Γ)}}
        results: {{size: {{}}, phase: {{unit: °}}, Γ: {{}}}}
    """)
    size, phase = record["results"]["size"], record["results"]["phase"]
    assert (size["value"], size["gum"]["u"]) == (near(0.279980, 1e-6), near(0.00613346, 1e-7))
    assert (size["gum"]["dof"], phase["gum"]["u"]) == (near(5, 1e-6), near(0.745193, 1e-5))
    ellipse = record["complex"]["Γ"]
    assert (ellipse["k"], ellipse["semi_axes"]) == (near(4.16661, 1e-5), near([0.0265136, 0.0134287], 1e-7))
    assert not record["warnings"]


def test_the_degrees_of_freedom_of_willink_and_hall(evaluate):
    record = evaluate(f"quantities: {{Γ: {{readings: {READINGS}, uncertainty: {{name: cal, standard: 0.004}}}}}}")
    assert record["complex"]["Γ"]["dof"] == near(12.3878, 1e-4)


def test_the_ellipse_is_the_same_in_both_forms(evaluate):
    text = f"quantities: {{Γ: {{readings: {READINGS}}}}}\nresults: {{Γ: {{form: FORM}}}}"
    cartesian, polar = (evaluate(text.replace("FORM", form))["complex"]["Γ"] for form in ("cartesian", "polar"))
    assert polar["parts"] == ["Γ.magnitude", "Γ.phase"]
    for key in ("dof", "k", "semi_axes", "angle"):
        assert polar[key] == pytest.approx(cartesian[key])


def test_the_impedance_of_the_gum(evaluate):
    record = evaluate("""
        quantities:
          V: {unit: V, readings: [5.007, 4.994, 5.005, 4.990, 4.999]}
          I: {unit: mA, readings: [19.663, 19.639, 19.640, 19.685, 19.678]}
          φ: {unit: rad, readings: [1.0456, 1.0438, 1.0468, 1.0428, 1.0433]}
        correlations: [{between: [V, I, φ], from: readings}]
        model:
          Z: polar(V / I, φ)
        results: {Z: {unit: Ω}}
    """)
    re, im = record["results"].values()
    assert (re["value"], re["gum"]["u"], re["gum"]["dof"]) == (
        near(127.73217, 1e-5),
        near(0.0710714, 1e-6),
        near(4, 1e-6),
    )
    assert im["gum"]["u"] == near(0.295582, 1e-6)
    assert record["complex"]["Z"]["correlation"] == near(-0.58843, 1e-5)


def test_a_mismatch_with_known_phases(evaluate):
    record = evaluate("""
        quantities:
          Γg: {value: 0.15 + 0.10j, uncertainty: 0.005}
          Γl: {value: -0.05 + 0.08j, uncertainty: 0.004}
        model: {M: abs(1 - Γg * Γl)^2}
    """)
    found = record["results"]["M"]
    assert (found["value"], found["gum"]["u"], codes(record)) == (near(1.031289, 1e-6), near(0.00175012, 1e-7), [])


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("value: 50 + 3j, unit: Ω", 50 + 3j),
        ("value: 50 - j3 Ω", 50 - 3j),
        ("value: (50 + 3j) Ω", 50 + 3j),
        ("value: 50 Ω + 3000j mΩ", 50 + 3j),
        ("value: (0.05+0.003i) kΩ, unit: Ω", 50 + 3j),
        ("value: -3e0j Ω", -3j),
        ("value: '50,5 − 3,25j', unit: Ω", 50.5 - 3.25j),
        ("value: 'polar(50 Ω, 90°)'", 50j),
        ("value: 'polar(0.05 kΩ, 180°)', unit: Ω", -50),
        ("value: 'polar(50, 0.5 rad)', unit: Ω", cmath.rect(50, 0.5)),
        ("readings: 1+2j; 3+4j; 5, unit: Ω", 3 + 2j),
        ("value: 50 Ω∠-90°", -50j),
        ("readings: ['polar(2, 90°)', 4∠0°], unit: Ω", 2 + 1j),
        ("readings: 1+2j 3+4j, unit: Ω", 2 + 3j),
    ],
)
def test_ways_to_type_a_value(evaluate, keys, expected):
    record = evaluate(f"quantities:\n  Z: {{{keys}}}")
    assert (value_of(record, "Z"), record["results"]["Z.im"]["unit"]) == (pytest.approx(expected), "Ω")


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ("value: 3 + 4j, uncertainty: 0.1", (0.1, 0.1)),
        ("value: 3 + 4j, uncertainty: 0.1 + 0.2j", (0.1, 0.2)),
        ("value: 3, uncertainty: 0.1 + 0.2j", (0.1, 0.2)),
        ("value: 3 + 4j, uncertainty: [0.1, 0.2]", (0.1, 0.2)),
        ("value: 3 + 4j, uncertainty: {expanded: 0.2 + 0.4j, k: 2}", (0.1, 0.2)),
        ("value: 3.0(1) + 4.0(2)j", (0.1, 0.2)),
        ("value: 3 + 4j, uncertainty: 2 %", (0.1, 0.1)),
        ("value: 3 + 4j, uncertainty: 0.02 * value + 0.1", (0.2, 0.2)),
        ("uncertainty: {radius: 0.2, distribution: ring}", (0.2 / math.sqrt(2),) * 2),
        ("value: 0, uncertainty: {radius: 0.2, distribution: disc}", (0.1, 0.1)),
    ],
)
def test_sizes(evaluate, keys, expected):
    record = evaluate(f"quantities:\n  Z: {{{keys}}}")
    assert [each["gum"]["u"] for each in record["results"].values()] == pytest.approx(expected)
    assert not record["warnings"]


Z = 3 + 4j


@pytest.mark.parametrize(
    ("formula", "expected"),
    [
        ("-z + 2j*z - j", -Z + 2j * Z - 1j),
        ("1 / z", 1 / Z),
        ("2 / x / z * x", 2 / Z),
        ("z^3 + z^-2 + z^0", Z**3 + Z**-2 + 1),
        ("z^x + 2^z + z^0.3", Z**2 + 2**Z + Z**0.3),
        ("sqrt(-z) + ln(z) + exp(z)", cmath.sqrt(-Z) + cmath.log(Z) + cmath.exp(Z)),
        ("x + conj(z) * 5 %", 2 + Z.conjugate() / 20),
        ("exp(2j * pi * 50 Hz * 5 ms)", 1j),
        ("exp(j * 90°)", 1j),
        ("where(x > 1, z, 0) + where(x < 1, z, j)", Z + 1j),
        ("mean(w, f) + w[f = 2] + interp(w, 1.5, f)", 2 * (2 + 0.5j) + 3 - 1j),
        ("turned(z, 2)", 4j * Z),
        ("turned(3, z)", 6j * Z),
        ("j * size(z) + z.re", 5j + 3),
    ],
)
def test_formulas(evaluate, formula, expected):
    record = evaluate(f"""
        functions:
          turned(z, x): {{with: {{z: j * z}}, formula: 2 * z * x}}
          size(x): abs(x)
        axes: {{f: [1, 2]}}
        quantities: {{z: 3 + 4j, x: 2, w: {{over: f, value: [1+2j, 3-1j]}}}}
        model:
          y: {formula}
    """)
    assert value_of(record, "y") == pytest.approx(expected)


def test_units_go_through_a_complex_formula(evaluate):
    record = evaluate("""
        quantities: {R: 3 kΩ, L: 2 mH, f: 100 kHz, C: 1 nF}
        model:
          Z: R + 2j * pi * f * L + 1 / (j * 2 * pi * f * C) + 5j Ω
          root: sqrt(Z * Z)
        results: {Z: {unit: Ω}, root: {unit: Ω}}
    """)
    expected = 3000 + 5j + 2j * math.pi * 200 + 1 / (2j * math.pi * 1e-4)
    assert [value_of(record, name) for name in ("Z", "root")] == pytest.approx([expected, expected])


def test_a_budgets_own_j_wins(result):
    assert result("quantities: {j: 2, x: 3}\nmodel: {y: x + 4 * j}")["value"] == 11
    assert result("units: {j: 1 d}\nquantities: {x: 2 j}\nmodel: {y: x + 1j}")["value"] == 3


def test_a_phase_near_half_a_turn_is_wrapped(result):
    text = "quantities: {z: {value: -1 + 0.001j, uncertainty: 0.01}}\nmodel: {φ: arg(z)}"
    trials = result(text, methods=["monte-carlo"], trials=20_000)["monte_carlo"]
    assert (trials["mean"], trials["u"]) == (near(math.pi - 0.001, 3e-4), near(0.01, 3e-4))


def test_the_parts_can_be_correlated(evaluate):
    record = evaluate("""
        quantities: {z: {value: 1 + 2j, uncertainty: 0.1}}
        correlations: [{between: [z.re, z.im], r: 0.6}]
    """)
    ellipse = record["complex"]["z"]
    assert (ellipse["correlation"], ellipse["angle"], ellipse["k"]) == pytest.approx((0.6, 45, 2.44775), rel=1e-5)
    assert ellipse["semi_axes"] == pytest.approx([0.244775 * math.sqrt(1.6), 0.244775 * math.sqrt(0.4)], rel=1e-5)


def test_simultaneous_complex_readings(result):
    found = result("""
        quantities: {a: {readings: [1+2j, 2+1j, 3+5j]}, b: {readings: [2+3j, 3+2j, 4+6j]}}
        correlations: [{between: [a, b], from: readings}]
        model: {d: abs(b - a)}
    """)
    assert (found["value"], found["gum"]["u"]) == (pytest.approx(math.sqrt(2)), near(0, 1e-12))


@pytest.mark.parametrize("form", ["cartesian", "polar"])
def test_a_complex_result_is_imported_with_its_correlation(write, evaluate, form):
    write(f"quantities: {{Γ: {{readings: {READINGS}}}}}\nresults: {{Γ: {{form: {form}}}}}", "standard.yaml")
    record = evaluate("quantities: {G: {from: standard.yaml}}\nmodel: {size: abs(G)}")
    assert record["results"]["size"]["gum"]["u"] == near(0.00613346, 1e-7)


def test_one_element_is_changed(evaluate):
    text = "axes: {f: [1, 2]}\nquantities: {z: {over: f, value: [1+2j, 3+4j]}}\nmodel:\n  y: sum(z, f)"
    assert value_of(evaluate(text, changes={"z[2]": "5-1j"}), "y") == 6 + 1j


RINGS = """
quantities:
  Γg: {value: 0j, uncertainty: {radius: 0.2, distribution: ring}}
  Γl: {value: 0j, uncertainty: {radius: 0.1, distribution: ring}}
  Γx: {value: 0j, uncertainty: {radius: 0.1, distribution: disc}}
  S: {value: 0.3 + 0.4j}
  small: {value: 0.005 + 0.005j, uncertainty: 0.01 + 0.02j}
model:
"""


@pytest.mark.parametrize(
    ("formula", "u"),
    [
        ("abs(1 - Γg * Γl)^2", math.sqrt(2) * 0.02),
        ("abs(1 - Γg * Γx)^2", 0.02),
        ("abs(1 - Γg * S^2 * conj(Γl))^2", math.sqrt(2) * 0.005),
        ("abs(1 - Γg * Γl)^2 / abs(1 - Γg * Γx)^2", math.sqrt(3) * 0.02),
        ("re(Γg * (Γl + Γx))", math.sqrt(3) * 0.01),
        ("re(2 * Γg * Γl - Γl * Γg)", math.sqrt(2) * 0.01),
        ("re(Γg * small)", 0.2 * math.sqrt((0.005**2 * 2 + 0.01**2 + 0.02**2) / 2)),
        ("re(Γg * (Γl + 0.1) - Γg * Γl)", 0.02 / math.sqrt(2)),
        ("re(Γg * Γl * Γx)", 0.001),
        ("re(Γg) * 0 + im(Γg * Γl)", math.sqrt(2) * 0.01),
    ],
)
def test_a_product_of_unknown_phases_has_its_true_uncertainty(result, formula, u):
    found = result(f"{RINGS}  M: {formula}", methods=["gum", "monte-carlo"], trials=40_000)
    assert (found["gum"]["u"], found["monte_carlo"]["u"]) == (pytest.approx(u), pytest.approx(u, rel=0.02))


def test_the_trials_of_a_mismatch_stay_within_its_limits(result):
    found = result(f"{RINGS}  M: abs(1 - Γg * Γl)^2", methods=["monte-carlo", "gum"], trials=40_000)
    assert (found["monte_carlo"]["low"], found["monte_carlo"]["high"]) == near((0.98**2, 1.02**2), 3e-4)
    assert rows(found)["(Γg·Γl).re"]["distribution"] == "ring"


def test_unknown_phases_at_some_frequencies(evaluate):
    record = evaluate("""
        axes: {f: [1, 2]}
        quantities:
          a: {over: f, value: [0j, 0.5j], uncertainty: {radius: [0.2, 0.01], distribution: ring, shared: none}}
          b: {value: 0j, uncertainty: {radius: 0.1, distribution: ring}}
        model: {y: re(a * b)}
    """)
    found = [each["gum"]["u"] for each in record["results"].values()]
    assert found == pytest.approx([0.02 / math.sqrt(2), 0.05 / math.sqrt(2)])
    assert correlation(record, "y[1]", "y[2]") == 0


def test_a_product_that_has_no_stand_in_is_a_doubt(evaluate):
    assert "first-order" in codes(evaluate(f"{RINGS}  y: re(Γg * Γg)"))


def test_an_unknown_phase_times_a_mean_of_readings(result):
    found = result("""
        quantities: {a: {uncertainty: {radius: 0.2, distribution: ring}}, b: {readings: [0.01+0.02j, -0.01-0.02j]}}
        model: {y: re(a * b)}
    """)
    assert found["gum"]["u"] == pytest.approx(0.2 * math.sqrt(0.0005 / 2))


def test_a_phase_after_the_angle_sign_needs_its_unit(objections, fixed, evaluate):
    (found,) = objections("methods: [gum]\nquantities:\n  z: {value: 0.5∠30, uncertainty: 0.01}")
    values = [value_of(evaluate(fixed(fix)), "z") for fix in found["fixes"]]
    assert values == pytest.approx([cmath.rect(0.5, math.radians(30)), cmath.rect(0.5, 30)])


def test_one_size_for_both_parts_lacks_one_source(cli, write):
    said = cli("check", write("methods: [gum]\nquantities: {z: {value: 1 + 1j, uncertainty: 0.01}}"), "--strict")
    assert re.findall("`(.*)` does not say where", said.out + said.err) == ["z"]


def test_a_small_whole_phase_with_no_unit_is_a_doubt(objections, fixed, evaluate):
    (found,) = objections("methods: [gum]\nquantities:\n  z: polar(2, 5)")
    assert value_of(evaluate(fixed(found["fixes"][0])), "z") == pytest.approx(cmath.rect(2, math.radians(5)))


def test_the_level_of_a_magnitude(result):
    found = result("quantities: {Γ: {value: 0.06 + 0.08j, uncertainty: 0.001}}\nmodel: {loss: -20 dB * lg(abs(Γ))}")
    assert (found["value"], found["gum"]["u"]) == pytest.approx((20, 0.2 / math.log(10)))


NEAR_ZERO = "methods: [gum]\nquantities: {Γ: {value: VALUE, uncertainty: 0.010}}\nmodel: {size: abs(Γ)}\n"


def test_a_magnitude_near_zero_leads_to_monte_carlo(objections, fixed, result):
    (found,) = objections(NEAR_ZERO.replace("VALUE", "0.001 + 0j"))
    assert found["code"] == "near-zero"
    trials = result(fixed(found["fixes"][0]), methods=None, trials=100_000)["monte_carlo"]
    assert (trials["mean"], trials["u"]) == near((0.0125645, 0.00656768), 1e-4)


def test_a_region_that_does_not_hold_zero_is_no_doubt(objections):
    assert objections(NEAR_ZERO.replace("VALUE", "0.018 + 0.018j")) == []
    assert objections(NEAR_ZERO.replace("VALUE", "0.017 + 0.017j")) != []
    assert objections("quantities: {φ: 1.0(9) rad}\nmethods: [gum]\nmodel:\n  y: arg(polar(2, φ))") == []


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("model: {y: sin(z)}", "complex"),
        ("certificate: {table: {Value: z}}", "complex"),
        ("model: {y: floor(2j)}", "complex"),
        ("model:\n  y: where(z > 1, 1, 2)", "complex"),
        ("model: {y: z * 3 dB}", "complex"),
        ("model: {y: z + 3 Ω}", "dimension"),
        ("model: {y: 3 Ω + 2j}", "dimension"),
        ("model: {y: z / 0j}", "domain"),
        ("model: {y: polar(z)}", "formula"),
        ("results: {z: {requirement: {max: 1, rule: simple}}}", "complex"),
        ("results: {x: {form: polar}}", "complex"),
        ("correlations: [{between: [z, x], r: 0.5}]", "complex"),
        ("  w: {value: 0j, uncertainty: {radius: 1}}", "conflict"),
        ("  w: {value: 0, uncertainty: {half_width: 1, distribution: ring}}", "conflict"),
        ("  w: {value: 1j, uncertainty: {limits: [0, 2]}}", "complex"),
        ("  w: {value: 1 + 2j, unit: dB}", "complex"),
        ("  w: {value: 1 + 2j, uncertainty: [0.005, 2°]}", "complex"),
        ("  w: {value: 0.5∠30°, uncertainty: [0.005, 0.03]}", "complex"),
        ("  w: {value: 1 + 2j, uncertainty: 0.005∠2°}", "complex"),
        ("  w: polar(-20, 30°)", "domain"),
    ],
)
def test_what_is_refused(refusal, text, code):
    failure = refusal(f"quantities:\n  z: {{value: 1 + 2j, uncertainty: 0.1}}\n  x: 1.0(1)\n{text}")
    assert [found.code for found in failure.diagnostics] == [code]
