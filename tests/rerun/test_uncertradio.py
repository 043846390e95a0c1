"""The characteristic limits against those that the program UncertRadio lists in its `BatListRef_v06.txt`.

Each budget is our own, written from the figures of one of its example projects. The list has six digits.
"""

from statistics import NormalDist
from typing import NamedTuple

import pytest

EXACT = 1.644854  # the quantile of 95 %, which most of the projects round to 1.645


class Project(NamedTuple):
    """`listed` has the value, u, the best estimate, its u, the ends of the interval, the threshold and the limit."""

    quantities: dict[str, str]
    formula: str
    listed: str
    k_alpha: float = 1.645
    k_beta: float = 1.645
    more: str = ""

    @property
    def budget(self):
        """The gross quantity comes first. The risks are those that the project's rounded quantiles stand for."""
        alpha, beta = (NormalDist().cdf(-k) for k in (self.k_alpha, self.k_beta))
        quantities = "".join(f"  {name}: {keys}\n" for name, keys in self.quantities.items())
        detection = f"{{gross: {next(iter(self.quantities))}, alpha: {alpha:.12f}, beta: {beta:.12f}}}"
        model = f"model:\n  y: {self.formula}\n{self.more}"
        return f"quantities:\n{quantities}{model}\nresults:\n  y: {{detection: {detection}}}\n"


def sized(value, u):
    return f"{{value: {value}, uncertainty: {{standard: {u}}}}}"


def count(value):
    return sized(value, "sqrt(value)")


def flat(value, half_width):
    return f"{{value: {value}, uncertainty: {{half_width: {half_width}}}}}"


def dosimeter(value):
    return sized(value, "sqrt(4^2 + (0.04 * value)^2)")


def beside_a_peak(counts, width, side_width):
    """The counts of four regions, and the lines that give the cubic background under the peak between them."""
    ratio = width / (4 * side_width)
    bend = ratio * (4 / 3 + 4 * ratio + 8 * ratio**2 / 3) / (1 + 2 * ratio)
    line = f"  background: {ratio - bend} * (n_1 + n_4) + {ratio + bend} * (n_2 + n_3)"
    return {f"n_{at}": count(each) for at, each in enumerate(counts, 1)}, line


LIQUID = {"V": sized(0.5, 0.005), "ε": sized(0.3, 0.015), "f": flat(0.6, 0.2)}
FILTER = {"n": count(15438), "n_before": count(14356), "ε": sized(0.37, 0.02), "V": sized(3, 0.01)}
GERMANIUM, UNDER_GERMANIUM = beside_a_peak([3470, 3373, 3343, 3208], 5, 13)
IODIDE, UNDER_IODIDE = beside_a_peak([17326, 17291, 12069, 11434], 79, 21)

PROJECTS = {
    "ISO-Example-1a": Project(
        {"n": count(2591), "n_0": count(41782), **LIQUID},
        "(n / 360 - n_0 / 7200) / (V * ε * f)",
        "15.4907 3.47550 15.4908 3.47535 8.67912 22.3026 2.37791 5.42076",
    ),
    "ISO-Example-1b": Project(
        {"r": sized(7.2, "sqrt(value / 120)"), "r_0": sized(5.8, "sqrt(value / 120)"), **LIQUID},
        "(r - r_0) / (V * ε * f)",
        "15.5556 4.79225 15.5654 4.77622 6.20926 24.9494 5.68279 13.0118",
    ),
    "ISO-Example-3a": Project(
        FILTER,
        "(n - n_before) / (3600 * ε * V)",
        "0.270771 0.0456168 0.270771 0.0456168 0.181364 0.360178 0.0697545 0.141308",
    ),
    "ISO-Example-3b": Project(
        FILTER | {"n_0": count(2124)},
        "(n - n_before - (n_before - n_0) / 24) / (3600 * ε * V)",
        "0.143227 0.0447519 0.143333 0.0445809 0.0560210 0.230952 0.0718307 0.145493",
    ),
    "ISO-Example-4": Project(
        {"n": count(1440), **GERMANIUM, "m": sized(1, 0.001), "ε": sized(0.06, 0.004), "p": sized(0.98, 0.02)},
        "(n - background) / (21600 * 0.8585 * m * ε * p)",
        "0.134611 0.0403340 0.134673 0.0402314 0.0558406 0.213672 0.0618851 0.127935",
        more=UNDER_GERMANIUM,
    ),
    "ISO-Example-5": Project(
        {"n": count(84221), **IODIDE},
        "n - background",
        "28100.5 694.621 28100.5 694.621 26739.1 29462.0 1108.88 2220.46",
        more=UNDER_IODIDE,
    ),
    "ISO-Photon-Dose": Project(
        {"M": dosimeter(190), "M_0": sized(25, 4), "k_f": sized(1.1, 0.1), "k_lin": sized(1, 0.058)}
        | {"k_E": sized(1, 0.12), "rate": sized(2, 0.1), "t": sized(60, 4)},
        "k_E * (k_lin * (k_f * M - M_0) - rate * t)",
        "64.0000 27.1868 64.6854 26.3588 14.4026 117.394 32.5362 81.0584",
    ),
    "ISO-Neutron-Dose": Project(
        {"M": dosimeter(300), "M_0": sized(25, 4), "P": sized(190, 8.5884), "P_0": sized(25, 4)}
        | {"k_f": sized(1.1, 0.1), "k_M": sized(1, 0.058), "k_P": sized(1, 0.058), "k_E": sized(1.2, 0.35)},
        "k_E * (k_M * (k_f * M - M_0) - k_P * (k_f * P - P_0))",
        "145.200 55.0979 145.885 54.1832 40.8325 253.289 41.3261 121.040",
    ),
    "Michel-2000-b": Project(
        {"n": count(3334), "n_0": count(3080), "s": count(101147), "s_0": count(10409), "m": sized(0.04, 0.0004)}
        | {"spike": sized(0.111, 0.003), "blank": sized(3.5e-6, 5e-7), "η": sized(0.72, 0.02)},
        "(spike * (n - n_0) / (s - s_0) - blank) / (m * η)",
        "0.0106673 0.00342902 0.0106782 0.00341210 0.00399912 0.0173894 0.00548535 0.0111348",
    ),
    "Ra226_U235-at-186keV": Project(
        {"n": count(1897), "n_0": count(905), "r_0": sized(5.67611334e-4, "6.5 %"), "ε": sized(0.06579, "2.5 %")}
        | {"m": sized(0.10136, "0.01 %"), "a_U": sized(0.01718, "3.3 %"), "p_U": sized(0.572, "1.399 %")}
        | {"p": sized(0.0351, "0.5944 %")},
        "(((n - n_0) / 1181240 - r_0) / (ε * m) - a_U * p_U) / p",
        "0.882894 0.249948 0.883089 0.249604 0.393861 1.37281 0.725336 1.14098",
        k_alpha=3,
    ),
    "Sterlinski-2008-NAA": Project(
        {"n": count(9332), "side": sized(2004, "sqrt(value / 3)"), "s": sized(12041, 109.7)}
        | {"s_side": sized(2243, "sqrt(value / 3)"), "f": sized(1.17, 0.03), "m_s": sized(1500, 55)}
        | {"m": sized(1, 0.0005)},
        "f * m_s / m * (n - 4.5 * side) / (s - 4.5 * s_side) * 1800 / 14400",
        "35.3703 17.3644 36.2590 16.4103 5.98690 69.5599 27.8203 57.3682",
        EXACT,
        EXACT,
    ),
    # The result falls as the gross rate rises.
    "Rn-222-Emanation": Project(
        {"r": sized(0.21, "sqrt(value / 20000)"), "r_0": sized(0.05, 0.002), "A": sized(9, "2.5 %")}
        | {"ε": sized(0.05, "5 %"), "p": sized(0.4549, 0.0019)},
        "1 - (r - r_0) / (ε * p * A)",
        "0.218387 0.0476005 0.218388 0.0475993 0.125094 0.311683 0.0978904 0.179643",
        EXACT,
        EXACT,
    ),
    # The counts are preset, so the time is what is measured. The result has a pole where that is zero.
    "PresetCounts": Project(
        {"t": sized(2, "value / 4"), "t_0": sized(3, "value / 3"), "w": sized(1, 0.06)},
        "w * (16 / t - 9 / t_0)",
        "5.00000 2.25610 5.07826 2.16623 0.996950 9.43483 2.05607 6.24323",
        EXACT,
        EXACT,
    ),
    # Few counts, 8 and 6, each with 1 added.
    "Gamma-Dist": Project(
        {"n": count(9), "n_0": count(7), "w": sized(1, 0.1)},
        "w * (n / 100 - n_0 / 500)",
        "0.0760000 0.0313968 0.0766742 0.0305625 0.0180877 0.137641 0.0213203 0.0716359",
        1.6449,
        1.6449,
    ),
}


def figures_of(found):
    limits = (found["detection"][key] for key in ("best", "best_u", "low", "high", "threshold", "limit"))
    return [found["value"], found["gum"]["u"], *limits]


@pytest.mark.parametrize("name", PROJECTS)
def test_a_listed_result(result, name):
    project = PROJECTS[name]
    assert figures_of(result(project.budget)) == pytest.approx([*map(float, project.listed.split())], rel=1e-5)
