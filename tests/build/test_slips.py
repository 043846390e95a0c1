"""Ordinary slips in sizes, readings and factors. Each u is a closed form. All data is synthetic."""

from math import hypot, sqrt
from statistics import stdev

import pytest


def sized(uncertainty, value="100 g", more=""):
    return f"methods: [gum]\nquantities:\n  y: {{value: {value}, uncertainty: {uncertainty}{more}}}\n"


def read(readings, more=""):
    return f"methods: [gum]\nquantities:\n  y: {{unit: V, readings: {readings}{more}}}\n"


def modelled(formula, axes="{}", **quantities):
    declared = "".join(f"  {name}: {keys}\n" for name, keys in quantities.items())
    along = "" if axes == "{}" else f"axes: {axes}\n"
    return f"methods: [gum]\n{along}quantities:\n{declared}model:\n  y: {formula}\n"


def rows(*components):
    return sized("[" + ", ".join(f"{{{each}}}" for each in components) + "]")


REPEATS = [10.1, 10.4, 9.8]
S = stdev(REPEATS) / sqrt(3)
ON_AN_AXIS = f"{{over: run, unit: g, value: {REPEATS}, uncertainty: {{standard: 0.01, shared: [run]}}}}"
RUNS = "{run: [1, 2, 3]}"
CLOSE = [1.012, 1.015, 1.014, 1.011]
CERTIFICATE = "expanded: 0.06 g, k: 2, source: certificate 7"
C = "{value: 50 mg/L, uncertainty: 0.1}"
FOUR = {f"d{at}": "{value: 2 mm, uncertainty: 0.6}" for at in (1, 2, 3, 4)}
LEVELS = dict.fromkeys("ab", "{value: 60 dB, uncertainty: 0.6}")
# The code of the one doubt, the budget, and the u that each of its fixes leads to.
GUILTY = [
    (
        "counted-twice",
        rows("name: a, standard: 0.3", "name: b, standard: 0.4", "name: combined, standard: 0.5"),
        [0.5, sqrt(0.5)],
    ),
    ("counted-twice", rows("name: shunt, standard: 0.3", "name: shunt (copy), standard: 0.3"), [0.3, sqrt(0.18)]),
    ("odd-size", sized("{expanded: 2, k: 0.25}"), [0.125, 1, 8]),
    ("odd-size", sized("{expanded: 0.1, k: 2}", "200.00008 g"), [0.00005, 0.00001, 0.05]),
    (
        "odd-size",
        read(CLOSE, ", uncertainty: {name: display, resolution: 0.1}"),
        [hypot(stdev(CLOSE) / 2, step / sqrt(12)) for step in (0.001, 0.1)],
    ),
    ("mistyped", modelled("(d1 + d2 + d3 + d4) / 3", **FOUR), [0.3, 0.4]),
    ("mistyped", modelled("c * 11.5 * 10e-3", c=C), [0.00115, 0.0115]),
    ("mistyped", modelled("1 + d * 10e-3", d="0.10(1)"), [1e-5, 1e-4]),
    ("mistyped", modelled("c * 237.15 K / 300 K", c=C), [0.1 * 273.15 / 300, 0.1 * 237.15 / 300]),
    (
        "mistyped",
        modelled("10 * lg(10^(a / 20) + 10^(b / 20))", **LEVELS),
        [0.6 / sqrt(2), 0.6 / sqrt(2), 0.3 / sqrt(2)],
    ),
    ("divided-twice", sized("{half_width: 0.6 / sqrt(3)}"), [0.6 / sqrt(3), 0.2]),
    ("divided-twice", sized("{half_width: 0.6 g / √3}"), [0.6 / sqrt(3), 0.2]),
    ("divided-twice", sized("{half_width: 0.6 / 1.732}"), [0.6 / 1.732, 0.2]),
    ("divided-twice", sized("{half_width: 0.6 / sqrt(6)}"), [0.6 / sqrt(6), 0.6 / sqrt(18)]),
    ("divided-twice", sized("{half_width: 0.6 / sqrt(2), distribution: arcsine}"), [0.6 / sqrt(2), 0.3]),
    ("divided-twice", sized("{resolution: 1.2 / (2 * sqrt(3))}"), [1.2 / sqrt(12), 0.1]),
    ("divided-twice", sized("{expanded: 0.6 / 2, k: 2}"), [0.3, 0.15]),
    ("divided-twice", sized("{size: 0.6 / 3, divisor: 3}"), [0.2, 0.2 / 3]),
    ("divided-twice", sized("{standard: 0.6 / sqrt(4), n: 4}"), [0.3, 0.15]),
    ("kind-of-size", sized("±0.6 g"), [0.6 / sqrt(3), 0.3, 0.6]),
    ("kind-of-size", sized("+/- 0.6"), [0.6 / sqrt(3), 0.3, 0.6]),
    ("kind-of-size", sized("{name: U (k=2), standard: 0.6}"), [0.3, 0.6]),
    ("kind-of-size", sized("{standard: 0.6, source: 'certificate 7: U = 0.6 g, k = 2'}"), [0.3, 0.6]),
    ("kind-of-size", sized("0.6", more=", source: expanded uncertainty of certificate 7"), [0.3, 0.6]),
    ("kind-of-size", sized("{name: maker 3σ, standard: 0.6}"), [0.2, 0.6]),
    ("kind-of-size", sized("{name: certificate k = 2, half_width: 0.6}"), [0.3, 0.6 / sqrt(3)]),
    ("kind-of-size", sized("{name: certificate k = 3, expanded: 0.6, k: 2}"), [0.2, 0.3]),
    ("kind-of-size", sized("{name: standard deviation, half_width: 0.6}"), [0.6, 0.6 / sqrt(3)]),
    ("kind-of-size", sized("{name: ripple p-p, half_width: 0.6}"), [0.3 / sqrt(3), 0.6 / sqrt(3)]),
    ("kind-of-size", sized("{name: noise peak to peak, standard: 0.6}"), [0.3 / sqrt(3), 0.6]),
    ("kind-of-size", sized("{name: RSD of the method, standard: 0.04}"), [4, 0.04, 0.04]),
    ("kind-of-size", sized("{name: standard error, standard: 0.6, n: 4}"), [0.6, 0.3]),
    ("kind-of-size", sized("{name: U-shaped mismatch, size: 0.6, divisor: √3}"), [0.6 / sqrt(2), 0.6 / sqrt(3)]),
    ("kind-of-size", sized("{half_width: 0.6, description: triangular}"), [0.6 / sqrt(6), 0.6 / sqrt(3)]),
    ("unit-in-name", sized("{name: drift in mg, standard: 2}"), [0.002, 2]),
    ("unit-in-name", sized("{name: drift (ppm), standard: 2}"), [0.0002, 2]),
    ("unit-in-name", sized("{name: drift_mg, standard: 2}"), [0.002, 2]),
    ("unit-in-name", sized("{name: purity %, standard: 0.2}", "2"), [0.004, 0.2]),
    ("unused-range", sized("{standard: 0.5 %}", "2 bar", ", range: 10 bar"), [0.05, 0.01]),
    ("unused-range", sized("{standard: 0.5 %}", "12 mA", ", range: 4 to 20 mA"), [0.08, 0.06]),
    ("counted-twice", rows(f"name: weight, {CERTIFICATE}", f"name: mass, {CERTIFICATE}"), [0.03, 0.03 * sqrt(2)]),
    (
        "counted-twice",
        rows("name: display, resolution: 0.6", "name: readability, half_width: 0.3"),
        [0.3 / sqrt(3), 0.3 * sqrt(2 / 3)],
    ),
    ("outlier", read([*CLOSE, 10.13]), [stdev(CLOSE) / 2, stdev([*CLOSE, 10.13]) / sqrt(5)]),
    ("outlier", read([-1.013, *CLOSE]), [stdev(CLOSE) / 2, stdev([*CLOSE, -1.013]) / sqrt(5)]),
    ("hidden-scatter", modelled("mean(x, run)", RUNS, x=ON_AN_AXIS), [hypot(S, 0.01), 0.01]),
    ("hidden-scatter", sized("0.01", "(10.1 + 10.4 + 9.8) / 3", ", unit: g"), [hypot(S, 0.01), 0.01]),
    (
        "hidden-scatter",
        modelled("(10.1 + 10.4 + 9.8) / 3 + d", d="{value: 0, uncertainty: 0.01}"),
        [hypot(S, 0.01), 0.01],
    ),
    ("zero-factor", modelled("c * f", c=C, f="{value: 0, uncertainty: 0.01}"), [hypot(0.1, 0.5), 0.5]),
    ("swamped-factor", modelled("1 V / R", R="{value: 2 Ω, uncertainty: 0.02 kΩ}"), [0.005, 5]),
    ("swamped-factor", modelled("c * f", c=C, f="{value: 1, uncertainty: 2}"), [hypot(0.1, 1), hypot(0.1, 100)]),
]
INNOCENT = [
    rows("name: a, standard: 0.3", "name: b, standard: 0.4", "name: total harmonics, standard: 0.2"),
    sized("{expanded: 0.8 mg, k: 2}", "50.0003 g"),
    sized("{expanded: 0.5, k: 2}", "12.3456789 g"),
    sized("{half_width: 0.5}", "50.0003 g"),
    read(CLOSE, ", uncertainty: {name: display, resolution: 0.01}"),
    modelled("(d1 + d2 + d3 + d4) / 2", **FOUR),
    modelled("c * 10e-3", c=C),
    modelled("c * 237.3 K / 300 K", c=C),
    modelled("20 * lg(10^(a / 20) + 10^(b / 20))", **LEVELS),
    sized("{half_width: 0.6 / 2}"),
    sized("{half_width: 0.6 / sqrt(2)}"),
    sized("{standard: 0.6 / sqrt(3)}"),
    sized("{expanded: 0.6 / 10, k: 2}"),
    sized("{standard: 0.6 / 2, n: 9}"),
    sized("{half_width: ±0.6 g}"),
    sized("{name: U (k=2), expanded: 0.6, k: 2}"),
    sized("{name: U (k=2), standard: 0.6 / 2}"),
    sized("{name: certificate (k=1), standard: 0.6}"),
    sized("{standard: 0.3 g, source: 'U = 600 mg, k = 2'}"),
    sized("{standard: 0.3 g, source: 'certificate (k = 2), divided by k'}"),
    sized("{name: humidity up to 95 %, half_width: 0.6}"),
    sized("{name: relative humidity, standard: 0.6}"),
    sized("{name: RSD of the method, standard: 0.04}", "1"),
    sized("{name: standard error, standard: 0.6}"),
    sized("{name: expanded foam, standard: 0.6}"),
    sized("{name: half of peak to peak, half_width: 0.6}"),
    sized("{name: ripple 1.2 g p-p, half_width: 0.6}"),
    sized("{name: reference 500 mg, standard: 0.002}"),
    sized("{name: drift in g, standard: 0.002}"),
    sized("{name: drift in mg, standard: 2 mg}"),
    sized("{name: drift per K, standard: 0.002}"),
    sized("{name: scatter (A), standard: 0.002}", "5 mA"),
    sized("{standard: 0.5 % of reading}", "2 bar", ", range: 10 bar"),
    sized("{name: repeatability, standard: 0.5 %}", "2 bar", ", range: 10 bar"),
    sized("[{name: a, standard: 0.5 %}, {name: b, standard: 0.1 % FS}]", "2 bar", ", range: 10 bar"),
    rows("name: linearity, half_width: 0.1, source: data sheet", "name: corners, half_width: 0.1, source: data sheet"),
    rows(f"name: weight 1, {CERTIFICATE}", f"name: weight 2, {CERTIFICATE}"),
    rows(f"name: calibration, {CERTIFICATE}", f"name: drift, {CERTIFICATE}"),
    rows("name: display, resolution: 0.6", "name: resolution at zero, half_width: 0.3"),
    read([*CLOSE, 1.03]),
    read("[1.00, 1.00, 1.00, 1.05]"),
    read("[1.001, 1.002, 1.3]"),
    read("[10.00, 10.00, 10.00, 10.50]", ", uncertainty: {resolution: 0.5}"),
    modelled("mean(x, run) + d", RUNS, x=ON_AN_AXIS, d="{value: 0 g, uncertainty: 0.17}"),
    modelled("mean(x, place)", RUNS, x=ON_AN_AXIS).replace("run", "place"),
    sized("0.2", "(10.1 + 10.4 + 9.8) / 3", ", unit: g"),
    sized("0.01", "(1 + 20 + 300) / 3", ", unit: g"),
    modelled("c * (1 + f)", c=C, f="{value: 0, uncertainty: 0.01}"),
    modelled("c * δ", c=C, δ="{value: 0, uncertainty: 0.01}"),
    modelled("c * t", c=C, t="{value: 0 K, uncertainty: 0.01}"),
    modelled("c * net", c=C, net="{value: 0.1, uncertainty: 0.5}"),
]


@pytest.mark.parametrize(("code", "text", "us"), GUILTY)
def test_a_slip_is_doubted_and_each_fix_settles_it(objections, fixed, result, code, text, us):
    (found,) = objections(text)
    assert found["code"] == code
    assert len(found["fixes"]) == len(us)
    for fix, u in zip(found["fixes"], us):
        assert not objections(mended := fixed(fix))
        assert result(mended)["gum"]["u"] == pytest.approx(u, rel=1e-4)


@pytest.mark.parametrize("text", INNOCENT)
def test_its_innocent_neighbour_is_quiet(objections, text):
    assert not objections(text)


def test_an_outlier_in_a_table_is_named_with_its_point(objections, write):
    write("p,x\n" + "".join(f"{p},{x}\n" for p in (1, 2) for x in CLOSE) + "2,10.13\n", "log.csv")
    text = "tables: {log: log.csv}\naxes: {p: [1, 2]}\nquantities: {x: {over: p, unit: V, readings: {table: log}}}"
    (found,) = objections(text)
    assert "10.13 V of `x[2]`" in found["message"]
