"""The procedure `balance`, against example H1/A of EURAMET cg-18 and a computation by hand."""

import numpy as np
import pytest
from scipy import stats

from tests.procedures.bench import Bench, amount, cells_of, column, loaded, misprinted, numbers_of, pasted
from tests.support import near

GRAMS = {"mg": 1e-3, "g": 1, "kg": 1e3}
PLACES = ["centre", "front left", "back left", "back right", "front right"]


def repeats(readings, unit="g"):
    return pasted(f"run, indication ({unit})", enumerate(readings.split(), 1))


def corners(readings, unit="g"):
    return pasted(f"position, indication ({unit})", zip(PLACES, readings.split()))


def loads(names, readings, unit="g"):
    return pasted(f"load, indication ({unit})", zip(names.split(", "), readings.split()))


# Synthetic: in kg, with errors below zero, two loads close together, and the loads out of order.
BENCH_SCALE = {
    "Max": "6.2 kg", "d": "0.01 g", "ΔT_site": "8 K", "ΔT_use": "6 K", "K_T": "3 ppm/K", "L_rep": "5 kg",
    "L_ecc": "2 kg", "accuracy": "0.1 %", "safety": "1",
    "repeats": repeats("4.99994 4.99995 4.99993 4.99995 4.99996 4.99994 4.99994 4.99995 4.99992 4.99994", "kg"),
    "corners": corners("1.99998 1.99995 1.99999 2.00000 1.99997", "kg"),
    "loads": loads(
        "0, 10 g, 1 kg, 2 kg, 2 kg + 1 kg, 5 kg, 2 kg + 2 kg*, 5 kg + 1 kg + 200 g",
        "0.00000 0.01001 0.99999 1.99998 2.99996 4.99994 3.99996 6.19992",
        "kg",
    ),
}  # fmt: skip
SAMPLE_LOADS = "0, 20 g, 50 g, 100 g, 100 g + 50 g, 200 g + 20 g"


def grams(text):
    return amount(text) * GRAMS[text.split()[1]]


def by_hand(given, unit):
    """In grams."""
    pieces = cells_of(loaded("standards/WS-01/2026.yaml")["tables"]["weights"]["rows"])
    pieces = {name: [grams(name.rstrip("*")), float(m), float(U) / 1e3, float(mpe) / 1e3] for name, m, U, mpe in pieces}
    pieces["0"] = [0, 0, 0, 0]
    names = [row[0].split(" + ") for row in cells_of(given["loads"])]
    nominal, mass, U_mass, mpe = np.array([np.sum([pieces[name] for name in load], 0) for load in names]).T
    repeated, placed, shown = (numbers_of(given[key], 1)[:, 0] * unit for key in ("repeats", "corners", "loads"))
    d, s = grams(given["d"]), repeated.std(ddof=1)
    eccentric = np.abs(placed - placed[0]).max() / grams(given["L_ecc"])

    def air(key):
        return np.sqrt(1.07e-4 + 1.33e-6 * amount(given[key]) ** 2) * 1.2 / 8000

    variance = d**2 / 12 * (1 + (nominal > 0)) + s**2 + (eccentric * shown) ** 2 / 12
    variance += (U_mass / 2) ** 2 + (1.25 * U_mass) ** 2 / 3 + (mass * air("ΔT_site") + mpe / 48**0.5) ** 2
    k = stats.t.ppf(0.97725, np.floor((len(repeated) - 1) * variance**2 / s**4))
    error = shown - mass
    information = np.sum(shown**2 / variance)
    a1 = np.sum(shown * error / variance) / information
    slopes = [
        (error[i] - error[j]) / (shown[i] - shown[j])
        for i, j in np.ndindex(len(shown), len(shown))
        if shown[i] - shown[j] >= grams(given["Max"]) / 20
    ]
    warming = amount(given["K_T"]) * 1e-6 * amount(given["ΔT_use"])
    beta2 = 1 / information + warming**2 / 12 + air("ΔT_use") ** 2 + np.ptp(slopes) ** 2 / 12 + eccentric**2 / 3
    U_0, top = 2 * np.sqrt(d**2 / 6 + s**2), nominal.max()
    b = (np.sqrt(U_0**2 + 4 * beta2 * top**2) - U_0) / top + abs(a1)
    safety = amount(given["safety"])
    least = U_0 * safety / (amount(given["accuracy"]) / 100 - safety * b)
    return mass, error, k * np.sqrt(variance), U_0 + b * nominal, least


@pytest.mark.parametrize(("answers", "unit"), [({}, "g"), (BENCH_SCALE, "kg")], ids=["sample", "bench scale"])
def test_a_job_agrees_with_a_second_computation(cli, tmp_path, answers, unit):
    bench = Bench(cli, tmp_path, "balance", answers)
    mass, error, U, in_use, least = (x / GRAMS[unit] for x in by_hand(bench.given, GRAMS[unit]))
    results = bench.results()
    assert column(results, "E") == pytest.approx(error, abs=1e-12)
    assert column(results, "E", "gum", "U") == pytest.approx(U, rel=1e-5)
    assert column(results, "U_use") == pytest.approx(in_use)
    assert results["m_min"]["value"] == pytest.approx(least)
    _, (_, _, errors, use, minimum) = bench.certificate()
    assert misprinted(errors, 1, mass) + misprinted(errors, 3, error) + misprinted(errors, 4, U) == []
    assert all(x <= float(row[1]) < 1.1 * x for row, x in zip(use, in_use, strict=True))
    assert minimum[-1][1].endswith(f" {unit}") and least <= amount(minimum[-1][1]) < 1.001 * least


def test_the_raw_data_of_example_h1_gives_its_printed_minimum_weight(cli, tmp_path):
    """The printed figures were seen second-hand. The pieces are chosen to give the example's loads."""
    weights = [("20 g", "20.0000", 0.024, 0.08), ("50 g", "50.0000", 0.03, 0.1)]
    weights += [("100 g", "99.9999", 0.05, 0.16), ("200 g", "200.0001", 0.1, 0.3)]
    answers = {
        "weights": pasted("piece, mass (g), U (mg), mpe (mg)", weights),
        "Max": "220 g", "d": "0.1 mg", "ΔT_site": "5 K", "ΔT_use": "3 K", "K_T": "1.5 ppm/K", "L_rep": "100 g",
        "L_ecc": "100 g", "accuracy": "1 %", "safety": "3",
        "repeats": repeats("100.0006 100.0003 100.0005 100.0004 100.0005"),
        "corners": corners("100.0006 100.0004 100.0005 100.0007 100.0005"),
        "loads": loads("0, 50 g, 100 g, 100 g + 50 g, 200 g + 20 g", "0.0000 50.0004 100.0006 150.0009 220.0014"),
    }  # fmt: skip
    bench = Bench(cli, tmp_path, "balance", answers)
    bench.job.write_text(bench.job.read_text("utf-8").replace("given:", "  traceability: Weights\ngiven:"), "utf-8")
    results = bench.results()
    assert results["U_0"]["value"] == near(2.422e-4, 0.0005e-4)
    assert results["b"]["value"] == near(11.50, 0.01)
    assert results["m_min"]["value"] == near(0.0729, 0.00005)
    _, (_, _, errors, _, minimum) = bench.certificate()
    assert [row[4] for row in errors] == ["0.00034", "0.00035", "0.00050", "0.00069", "0.00098"]
    assert [row[5] for row in errors] == ["2.87", "2.16", "2.03", "2.01", "2.00"]
    assert minimum[-1] == ["Minimum weight", "0.07292 g"]  # 0.0729153 g, rounded up


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"repeats": repeats("200.0007 200.0008 200.0006 200.0007")}, "five loadings"),
        ({"loads": loads("0, 100 g, 200 g", "0.0000 100.0003 200.0007")}, "five loads"),
        ({"loads": loads("10 g, 20 g, 50 g, 100 g, 200 g", "10.0 20.0 50.0 100.0 200.0")}, "one load must be 0"),
        ({"loads": loads("0, 20 g, 50 g, 100 g, 220 g", "0.0 20.0 50.0 100.0 220.0")}, "220 g"),
        ({"loads": loads(SAMPLE_LOADS, "0.0 20.0 50.0 100.0 150.0 220.0", "mg")}, "far from its load"),
        ({"Max": "210 g"}, "a load is above the capacity"),
        ({"Max": "320 g"}, "near the capacity"),
        ({"L_rep": "20 g"}, "about half the capacity"),
        ({"L_ecc": "20 g"}, "about a third of the capacity"),
        ({"L_rep": "500 g"}, "the load of a test is above"),
        ({"L_rep": "100 g"}, "repeatability test is far"),
        ({"L_ecc": "200 g"}, "eccentricity test is far"),
        ({"d": "1 mg"}, "no multiple of the scale interval"),
        ({"ΔT_use": "0 K"}, "must be above zero"),
        ({"safety": "0.5"}, "1 or more"),
        ({"accuracy": "0.001 %"}, "no load can be weighed"),
        ({"accuracy": "0.0017 %"}, "above the largest load"),
    ],
)
def test_what_lies_outside_the_method_is_refused(cli, tmp_path, answers, message):
    assert message in Bench(cli, tmp_path, "balance", answers).refusal()
