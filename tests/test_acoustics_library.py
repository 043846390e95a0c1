import numpy as np
import pytest
from scipy import special
from scipy.integrate import quad

from tests.support import example, near

THIRDS = [100, 125, 160, 200, 250, 315, 400, 500, 630, 800, 1000, 1250, 1600, 2000, 2500, 3150]
# The worked example of ISO 717-1, and the reference curves.
SPECTRUM = [20.4, 16.3, 17.7, 22.6, 22.4, 22.7, 24.8, 26.6, 28.0, 30.5, 31.8, 32.5, 33.4, 33.0, 31.0, 25.5]
AIRBORNE = np.array([33, 36, 39, 42, 45, 48, 51, 52, 53, 54, 55, 56, 56, 56, 56, 56])
IMPACT = np.array([62, 62, 62, 62, 62, 62, 61, 60, 59, 58, 57, 54, 51, 48, 45, 42])


def bands(formula, labels=THIRDS, values=SPECTRUM, more=""):
    return f"""
        use: [acoustics]
        axes: {{band: {{values: {labels}, unit: Hz}}}}
        quantities:
          R: {{over: band, unit: dB, value: {values}, {more}}}
        model:
          y: {formula}
    """


def test_the_example_of_iso_717_1(result):
    formulas = ["integer_rating(R, band)", *(f"adaptation_term(R, spectrum_{s}(band), band)" for s in ("c", "ctr"))]
    assert [result(bands(formula))["value"] for formula in formulas] == [30, -2, -3]


@pytest.mark.parametrize("seed", range(25))
def test_whole_ratings_agree_with_shifting_the_curve(result, seed):
    rng = np.random.default_rng(seed)
    tenths = np.round(rng.normal(0, 60, 16)).astype(int) * (seed > 0)  # the first meets 32.0 dB exactly
    for curve, sign, name in ((AIRBORNE, 1, "integer_rating"), (IMPACT, -1, "integer_impact_rating")):
        shift = max(s for s in range(-60, 60) if np.maximum(10 * s - tenths, 0).sum() <= 320)
        levels = (curve + sign * tenths / 10).round(1).tolist()
        assert result(bands(f"{name}(R, band)", values=levels))["value"] == curve[7] + sign * shift


WALL = "wall_modes(band, 0.03, 3.25 m * 2.95 m, 0.10 m, 3.15 GPa, 0.2, 910 kg/m^3)"


@pytest.mark.parametrize(("rooms", "band", "sd"), [
    (f"1.5 s, 1.5 s, 87 m^3, {WALL}", 100, (2.418, 1e-4)), (f"1.5 s, 1.5 s, 87 m^3, {WALL}", 500, (0.3991, 2e-5)),
    (f"1.5 s, 1.5 s, 87 m^3, {WALL}", 3150, (0.066566, 2e-6)), ("1.5 s, 1.5 s, 87 m^3, 1", 100, (3.144, 5e-4)),
    (f"2.0 s, 1.2 s, 50 m^3, {WALL}", 200, (1.06408, 1e-5)),
])  # fmt: skip
def test_the_diffuse_field_deviation(result, rooms, band, sd):
    assert result(bands(f"diffuse_field_sd(band, {rooms}, 343 m/s)[band = {band}]"))["value"] == near(*sd)


@pytest.mark.parametrize(("formula", "value", "u"), [
    ("weighted_rating(R, band)", 30.01667, 0.109625), ("adapted_rating(R, spectrum_c(band), band)", 28.308551, 0.13941),
])  # fmt: skip
def test_ratings_with_the_diffuse_field_uncertainty(result, formula, value, u):
    found = result(bands(formula, more=f'uncertainty: "diffuse_field_sd(band, 1.5 s, 1.5 s, 87 m^3, {WALL}, 343 m/s)"'))
    assert (found["value"], found["gum"]["u"], found["unit"]) == (near(value, 1e-4), near(u, 1e-5), "dB")


@pytest.mark.parametrize(("overlap", "q"), [(0.1, -0.228560), (1, -0.754809), (10, -0.969138), (1000, -0.999682)])
def test_the_overlap_term(result, overlap, q):
    assert result(bands(f"overlap_term({overlap})"))["value"] == near(q, 1e-6)


def test_the_weightings_follow_the_formulas_of_iec_61672(evaluate):
    labels = [10, 12.5, 16, 20, 25, 31.5, 40, 50, 63, 80, *THIRDS, 4000, 5000, 6300, 8000, 10000, 12500, 16000, 20000]
    f = 10 ** (np.arange(10, 44) / 10)
    c = 20 * np.log10(12194**2 * f**2 / ((f**2 + 20.6**2) * (f**2 + 12194**2))) + 0.062
    a = c + 20 * np.log10(f**2 / np.sqrt((f**2 + 107.7**2) * (f**2 + 737.9**2))) + 1.938
    for name, expected in (("a", a), ("c", c)):
        found = evaluate(bands(f"{name}_weighting(band)", labels, 0))["results"]
        assert [y["value"] for y in found.values()] == pytest.approx(expected, abs=0.052)


def test_sound_power_with_no_and_with_full_correlation(result):
    text = bands(
        "level_sum(R + a_weighting(band), band)",
        [125, 250, 500, 1000, 2000, 4000, 8000],
        [78, 80, 83, 85, 84, 81, 75],
        "uncertainty: [3, 2, 1.5, 1.5, 1.5, 1.5, 2.5]",
    )
    found = result(text, ["gum", "worst-case"])
    numbers = [
        found["value"],
        found["gum"]["u"],
        *(found["worst_case"][key] for key in ("u_all_plus", "u_shifted", "u_all_minus")),
    ]
    assert numbers == pytest.approx([89.737037, 0.790269, 1.53588, 1.536146, None], abs=1e-6)


def test_an_equivalent_level_by_the_exposure_method(result):
    found = result(
        """
        use: [acoustics]
        axes: {i: [1, 2]}
        quantities:
          total: {over: i, unit: dB, average: energy,
                  readings: [62.1 63.4 61.5 64.0 62.8, 68.2 69.5 67.6 70.1 68.9 69.2]}
          background: {over: i, unit: dB, average: energy, readings: [52.3 53.1 51.8 52.9, 54.0 55.2 54.6]}
          duration: {over: i, unit: min, value: [300, 60], uncertainty: {half_width: [60, 0]}}
          chain:
            value: 0 dB
            uncertainty:
              - {name: meter, half_width: 0.7}
              - {name: position, half_width: 1.0, distribution: triangular}
              - {name: calibrator, half_width: 0.3}
        model:
          L: level_sum(level_minus(total, background) + 10 * lg(duration / 8 h), i) + chain
    """,
        ["exposure"],
    )
    assert found["exposure"] == pytest.approx({"plus": 1.2978, "minus": 1.6325}, abs=1e-4)
    assert found["statement"] == "L = 63.1 (+1.3; −1.6) dB, 95 % (exposure method)"


@pytest.mark.parametrize(
    ("formula", "labels", "said"),
    [
        ("level_minus(R, R)", [500], "background is at or above"),
        ("a_weighting(band)", [510], "no value for 510 Hz"),
        ("weighted_rating(R, band)", [125, 250, 500, 1000, 2000], "not octaves"),
        ("slope(R, band, band)", [500], "two points"),
        ("adapted_rating(R, spectrum_c(band), band)", [125, 250, 500], "not octaves"),
    ],
)
def test_bad_input_is_refused_at_the_users_line(refusal, formula, labels, said):
    (found,) = refusal(bands(formula, labels, 40)).diagnostics
    assert (found.position[:2], said in str(found)) == (("budget.yaml", 6), True)


OCTAVES = [125, 250, 500, 1000, 2000]
ROOMS = "1.9 s, 1.5 s, 87 m^3, 3, 343 m/s"


def deviation(f, width, source=1.9, modes=3):
    """Equations 3 to 20 of Reynders for ROOMS. The bandwidth factors are the integrals that define them."""
    x = np.pi * 2 * np.pi * 2.2 / 1.5 * 87 * (2 * np.pi * f) ** 2 / (2 * np.pi**2 * 343**3)
    q = -1 + (1 - np.exp(-2 * x)) / (2 * x) + special.exp1(x) * (np.cosh(x) - np.sinh(x) / x)
    b1, b2 = (quad(lambda t, s=s: 2 * (1 - t) / (1 + (t * width * f * s / 2.2) ** 2), 0, 1)[0] for s in (source, 1.5))
    b21 = (source**2 * b1 - 1.5**2 * b2) / (source**2 - 1.5**2)
    return np.sqrt(100 / np.log(10) * np.log10(1 + b1 / modes + (1 + (2 + q) / modes) / x * (b21 + b2 / modes)))


@pytest.mark.parametrize(("call", "width"), [
    ("octave(band,", 0.5**0.5), ("tone(band,", 0), ("band(band, 1 / 3,", 2 ** (1 / 6) - 2 ** (-1 / 6)),
])  # fmt: skip
def test_the_deviation_for_other_widths(evaluate, call, width):
    found = evaluate(bands(f"diffuse_field_sd_{call} {ROOMS})", OCTAVES[:3], [0] * 3))
    assert [each["value"] for each in found["results"].values()] == pytest.approx(
        [deviation(f, width) for f in OCTAVES[:3]]
    )
    assert not any(each["doubt"] for each in found["warnings"])


@pytest.mark.parametrize(("labels", "argument", "codes"), [
    (OCTAVES, "band", ["suspect-arguments"]), ([31.5, 63, 8000], "band", ["suspect-arguments"]),
    (THIRDS, "band", []), ([500], "band", []), (OCTAVES, "500 Hz", []), ([100, 500, 1000], "band", []),
])  # fmt: skip
def test_octaves_are_doubted_as_third_octaves(objections, labels, argument, codes):
    found = objections(bands(f"diffuse_field_sd({argument}, {ROOMS})", labels, [0] * len(labels)))
    assert [each["code"] for each in found] == codes


def test_third_octaves_are_refused_as_octaves(refusal):
    assert "band = 100" in str(refusal(bands(f"diffuse_field_sd_octave(band, {ROOMS})")))


@pytest.mark.parametrize("seed", range(5))
def test_ratings_of_octaves_and_in_tenths_agree_with_shifting_the_curve(result, seed):
    rng = np.random.default_rng(seed)
    for name, labels, curve, sign, step in (
        ("integer_rating_octave", OCTAVES, [36, 45, 52, 55, 56], 1, 10),
        ("integer_impact_rating_octave", OCTAVES, [67, 67, 65, 62, 49], -1, 10),
        ("decimal_rating", THIRDS, AIRBORNE, 1, 1),
        ("decimal_impact_rating", THIRDS, IMPACT, -1, 1),
    ):
        tenths = np.round(rng.normal(0, 60, len(labels))).astype(int) * (seed > 0)  # the first meets the sum exactly
        shift = max(s for s in range(-600, 600, step) if np.maximum(s - tenths, 0).sum() <= 20 * len(labels))
        levels = (curve + sign * tenths / 10).round(1).tolist()
        expected = (52 if sign > 0 else 60) + sign * shift / 10
        assert result(bands(f"{name}(R, band)", labels, levels))["value"] == pytest.approx(expected)


@pytest.mark.parametrize(("formula", "levels", "expected"), [
    ("impact_rating_octave(R, band)", [67, 67, 65, 62, 49], 58),  # 2 dB above the curve in each band
    ("impact_adaptation_term_octave(R, band)", [67, 67, 65, 62, 49], 72 - 15 - 58),  # they add up to 71.7 dB
    ("adaptation_term_octave(R, spectrum_c_octave(band), band)", [36, 45, 52, 55, 56], 52 - 54),  # 52.0 dB
])  # fmt: skip
def test_the_curves_of_octaves_rate_themselves(result, formula, levels, expected):
    assert result(bands(formula, OCTAVES, levels))["value"] == near(expected, 1e-6)


def test_the_correction_for_background_noise(evaluate):
    found = evaluate(bands("less_background(40.3 dB, R, 10 dB)", OCTAVES, [30.3, 30.4, 34.2, 34.3, 45]))["results"]
    between = [10 * np.log10(10**4.03 - 10 ** (level / 10)) for level in (30.4, 34.2)]
    assert [each["value"] for each in found.values()] == pytest.approx([40.3, *between, 39, 39])


@pytest.mark.parametrize("labels", ["[1, 2, 4]", "[first, second, third]"])
def test_the_mean_so_far_counts_the_runs(evaluate, labels):
    text = example("insulation-until-decided").read_text("utf-8").partition("expect:")[0]
    found = evaluate(text.replace("[1, 2, 3]", labels))["results"]
    assert [each["value"] for each in found.values()] == pytest.approx([52.5, 53.35, 160.4 / 3])


def test_a_small_room_at_125_hz_in_third_octaves_and_in_octaves(result):
    """Worked out from Reynders' equations by a second program."""
    for name, expected in (("diffuse_field_sd", 2.926), ("diffuse_field_sd_octave", 1.864)):
        formula = f"{name}(f, 1.2 s, 1.5 s, 60 m^3, 1, 343 m/s)"
        budget = f"use: [acoustics]\nquantities: {{f: 125 Hz}}\nmodel: {{sigma: '{formula}'}}"
        assert result(budget)["value"] == pytest.approx(expected, abs=1e-3)
