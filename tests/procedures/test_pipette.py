"""The procedure `pipette`, against a computation with `uncertainties` and SciPy. All data are synthetic."""

import numpy as np
import pytest
from scipy import stats
from uncertainties import umath

from tests.independent.inputs import last_digit, normal, rectangular
from tests.procedures.answers import is_printed_as, job_with, number, sample_job
from tests.reports.certificate.test_tables import tables_in

NAME = "pipette"
LOW = [0.9905, 1.0101, 0.9812, 1.0044, 0.9957, 0.9783, 1.0122, 0.9890, 0.9996, 0.9851, 1.0068, 0.9934]
HIGH = [4.9312, 4.9355, 4.9287, 4.9340, 4.9301, 4.9378, 4.9325, 4.9296, 4.9361, 4.9333, 4.9318, 4.9349]


def weighings(volumes, *columns):
    rows = [["run", *volumes], *([run, *map("{:.4f}".format, row)] for run, row in enumerate(zip(*columns), 1))]
    return "".join(", ".join(map(str, row)) + "\n" for row in rows)


# In mL and g, with two volumes and twelve deliveries. The random error fails at one, and the systematic at the other.
OTHER = {
    "selected": [1, 5],
    "selected.unit": "mL",
    "run": list(range(1, 13)),
    "weighings": weighings([1, 5], LOW, HIGH),
    "m.unit": "g",
    "nominal": "5 mL",
    "step": "0.005 mL",
    "permitted_systematic": ["0.020 mL", "0.030 mL"],
    "permitted_random": ["0.006 mL", "0.008 mL"],
    "evaporation": "0.1 mg",
    "t_water": "22.4 °C",
    "t_air": "22.5 °C",
    "p_air": "921 hPa",
}
# The answers, and the mg in a unit of the balance.
JOBS = {"sample": ({}, 1), "other": (OTHER, 1000)}


def factor_z(given):
    """In µL/mg. Tanaka's water, and the short formula for air, which is within 2e-4 of CIPM-2007."""
    t = number(given["t_water"]) - 0.03 + rectangular(0.2) + normal(0.05)
    t_air = number(given["t_air"]) + 0.1 + rectangular(0.3) + normal(0.15)
    p = number(given["p_air"]) - 0.4 + rectangular(1) + normal(0.5)
    h = number(given["h_air"]) + 1 + rectangular(5) + normal(1.5)
    water = 999.974950 * (1 - (t - 3.983035) ** 2 * (t + 301.797) / (522528.9 * (t + 69.34881)))
    water += normal(7e-4) + rectangular(0.01)
    air = (0.34848 * p - 0.009 * h * umath.exp(0.061 * t_air)) / (273.15 + t_air)
    return 1000 * (1 - air / (8000 + normal(30))) / (water - air)


def by_hand(given, mg):
    """For each volume: the deliveries, their mean, its U and their standard deviation."""
    Z, balance, lost = factor_z(given), normal(1), number(given["evaporation"])
    lost += rectangular(0.01 + lost / 2)
    readings = np.loadtxt(given["weighings"].splitlines()[1:], delimiter=",")[:, 1:].T * mg
    for selected, masses in zip(given["selected"], readings):
        volumes = [(m + balance * (0.015 + 7.5e-6 * m) + lost) * Z / mg for m in masses]
        singles, n = [each.n for each in volumes], len(volumes)
        s = np.std(singles, ddof=1)
        mean = sum(volumes) / n + normal(s / n**0.5) + last_digit(number(given["step"]))
        mean += rectangular(selected / 1000) + rectangular(number(given["nominal"]) / 1000)
        dof = (n - 1) * (mean.s**2 * n / s**2) ** 2
        yield selected, singles, mean.n, mean.s * stats.t.ppf(stats.norm.cdf(2), int(dof)), s


@pytest.mark.parametrize("which", JOBS)
def test_a_job_agrees_with_a_second_computation(cli, evaluate, which):
    answers, mg = JOBS[which]
    given, path = sample_job(NAME)["given"] | answers, job_with(NAME, answers)
    found = evaluate(path)["results"]
    assert cli("check", "--strict", path, "--on", "2026-06-01").status == 0
    assert cli("certificate", path, "-o", "out.html")[::2] == (0, "")
    means, systematic, random, deliveries = tables_in("out.html")
    for row, (selected, singles, mean, U, s) in enumerate(by_hand(given, mg), 1):
        volume, error = found[f"volume[{selected}]"], mean - selected
        assert (volume["value"], volume["unit"]) == (pytest.approx(mean, rel=5e-7), given["selected.unit"])
        assert volume["gum"]["U"] == pytest.approx(U, rel=1e-4)
        assert found[f"random[{selected}]"]["value"] == pytest.approx(s)
        assert found[f"random[{selected}]"]["stated"]["U"] is None
        assert all(map(is_printed_as, (selected, mean, U), means[row]))
        assert all(map(is_printed_as, (selected, 100 * error / selected, error, U), systematic[row]))
        assert all(map(is_printed_as, (selected, 100 * s / mean, s), random[row]))
        assert [float(cells[row]) for cells in deliveries[1:]] == pytest.approx(singles, abs=s / 5)
        limits = [number(given[name][row - 1]) for name in ("permitted_systematic", "permitted_random")]
        assert [systematic[row][-1] == "pass", random[row][-1] == "pass"] == [abs(error) <= limits[0], s <= limits[1]]


def test_bare_limits_are_doubted_in_a_job_in_millilitres(objections):
    (found,) = objections(job_with(NAME, OTHER | {"permitted_random": [0.006, 0.008]}))
    assert (found["code"], len(found["fixes"])) == ("bare-unit", 2)


def one_volume(volume, mass, count=10):
    return {
        "selected": [volume],
        "nominal": f"{volume} µL",
        "run": list(range(1, count + 1)),
        "weighings": weighings([volume], [mass * (1 + at / 1000) for at in range(count)]),
        "permitted_systematic": ["1 µL"],
        "permitted_random": ["1 µL"],
    }


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        (one_volume(100, 99, count=4), "ten deliveries"),
        (one_volume(10, 9.9), "a finer step"),
        (one_volume(25000, 24900), "beyond the calibration of the balance"),
        ({"nominal": "100 µL"}, "above the largest"),
        ({"m.unit": "µg"}, "Check the units"),
        ({"evaporation": "-0.02 mg"}, "a positive mass"),
        ({"t_air": "16.5 °C", "t_water": "16.5 °C"}, "17 °C to 23 °C"),
        ({"t_air": "23.5 °C", "t_water": "23.5 °C"}, "17 °C to 23 °C"),
        ({"t_water": "20.0 °C"}, "within 0.5 K"),
        ({"h_air": "40 %RH"}, "45 % to 80 %"),
        ({"h_air": "85 %RH"}, "45 % to 80 %"),
        ({"p_air": "99.6 hPa"}, "600 hPa"),
    ],
)
def test_what_lies_outside_the_method_is_refused(cli, answers, message):
    ran = cli("run", job_with(NAME, answers))
    assert (ran.status, message in ran.err) == (2, True), ran.err
