"""Chemical analysis."""

import math

import numpy as np
from uncertainties import correlated_values_norm, ufloat

from budgetkit.validation.example import (
    Example,
    Results,
    Uncertain,
    between,
    normal,
    rectangular,
    triangular,
)


def _cadmium() -> Results:
    volume = ufloat(100, 0.02) + triangular(0.1) + rectangular(0.084)
    return {"c": 1000 * ufloat(100.28, 0.05) * (0.9999 + rectangular(0.0001)) / volume}


def _sodium_hydroxide() -> Results:
    mass = 60.5450 - 60.1562 + rectangular(0.000_15, 0.000_15)
    volume = 18.64 + triangular(0.03) + normal(19 * 2.1e-4 * 3 / 1.96)
    return {"c": 1000 * mass * (1 + rectangular(0.0005)) / (ufloat(204.2212, 0.0038) * volume) * ufloat(1, 0.0005)}


def _hydrochloric_acid() -> Results:
    def volume(value: float, tolerance: float, nominal: float) -> Uncertain:
        return value + triangular(tolerance) + rectangular(nominal * 2.1e-4 * 4)

    atoms = ((8, 12.0107, 0.0008), (5, 1.007_94, 0.000_07), (4, 15.9994, 0.0003), (1, 39.0983, 0.0001))
    molar_mass = sum(count * (weight + rectangular(limit)) for count, weight, limit in atoms)
    amount = (0.3888 + rectangular(0.000_15, 0.000_15)) * (1 + rectangular(0.0005)) / molar_mass
    titres = volume(14.89, 0.03, 15) / volume(18.64, 0.03, 19)
    return {"c_HCl": ufloat(1, 0.001) * 1000 * amount * titres / volume(15, 0.02, 15)}


def _ceramic() -> Results:
    area = math.pi * (ufloat(2.70, 0.01) / 2) ** 2 * ufloat(1, 0.05 / 1.96)
    leaching = ufloat(1, 0.0008) * (1 + rectangular(0.0015)) * (1 + rectangular(0.1))
    return {"r": ufloat(0.260, 0.018) * ufloat(0.3303, 0.0018) / area * leaching}


def _lead() -> Results:
    def corrected(ratio: tuple[float, float], factor: tuple[float, float]) -> Uncertain:
        """Each pair is a mean of eight, and the standard deviation of one."""
        bias = ufloat(factor[0], factor[1] / math.sqrt(8)) + normal(0.001)
        return bias * ufloat(ratio[0], ratio[1] / math.sqrt(8))

    blend, second_blend = corrected((0.29360, 0.00073), (0.9987, 0.0025)), corrected((0.5050, 0.0013), (0.9983, 0.0025))
    sample, assay = corrected((2.1402, 0.0054), (0.9992, 0.0025)), corrected((2.1429, 0.0054), (0.9989, 0.0025))
    spike = corrected((0.00064, 0.00004), (0.9999, 0.0025))
    all_sample = sample + 1 + corrected((0.9142, 0.0032), (1.0004, 0.0035))
    all_sample += corrected((0.05901, 0.00035), (1.001, 0.006))
    all_assay = assay + 1 + corrected((0.9147, 0.0032), (0.9993, 0.0035))
    all_assay += corrected((0.05870, 0.00035), (1.0002, 0.006))
    masses = ufloat(1.1360, 0.0002) / ufloat(1.0440, 0.0002) * ufloat(1.1029, 0.0002) / ufloat(1.0654, 0.0002)
    ratios = (spike - blend) / (blend - sample) * (second_blend - assay) / (spike - second_blend)
    blank = ufloat(4.5e-7, 4.0e-7 / math.sqrt(8))
    return {"c_x": ufloat(0.092_605, 0.000_028) * masses * ratios * all_sample / all_assay - blank}


def _ph() -> Results:
    first, second = ufloat(6.8640, 0.0051), ufloat(7.4157, 0.0051)
    zero = ufloat(6.15, 0.0289)
    return {"pH_X": first + (second - first) * (ufloat(-1.875, 0.025) - zero) / (ufloat(-26.35, 0.0289) - zero)}


def _benzopyrene() -> Results:
    factor, mass = correlated_values_norm([(0.616, 0.017), (0.2455, 0.0036)], np.array([[1, -0.54], [-0.54, 1]]))
    area, standard = correlated_values_norm([(85_114, 9564), (917_546, 44_492)], np.array([[1, -0.48], [-0.48, 1]]))
    return {"m": factor * area / standard * mass}


def _purity() -> Results:
    signals = ufloat(5.4919, 0.000_96) * ufloat(1.9994, 0.0002) / ufloat(5.9934, 0.0003)
    standard = ufloat(2.3545, 0.001_24) * ufloat(0.9995, 0.0003) / ufloat(116.0724, 0.0025)
    return {"w_A": signals * standard * ufloat(94.136, 0.005) / ufloat(3.5063, 0.001_24)}


def _ammonia() -> Results:
    h, c = between(1.007_84, 1.008_11), between(12.0096, 12.0116)
    n, o = between(14.006_43, 14.007_28), between(15.999_03, 15.999_77)
    impurities = [  # the fraction in µmol/mol, and the molar mass
        (ufloat(5, 3), 39.948 + rectangular(0.001)),
        (ufloat(0.008, 0.005), c + 4 * h),
        (ufloat(0.015, 0.009), c + o),
        (ufloat(0.010, 0.006), c + 2 * o),
        (ufloat(0.025, 0.015), 2 * h),
        (ufloat(0.010, 0.006), 2 * h + o),
        (ufloat(0.005, 0.003), 2 * o),
    ]
    carrier = ufloat(0.3126, 0.002 * 0.3126) / (2 * n + sum(x * (mass - 2 * n) for x, mass in impurities) / 1e6)
    water = ufloat(0.010, 0.002)
    permeated = ufloat(13.599e-6, 0.108e-6) / ((1 - water) * (n + 3 * h) + water * (2 * h + o))
    return {"y": 1e6 * permeated * (1 - water) / (permeated + carrier)}


def _water_hardness() -> Results:
    return {"H": 100.0869 * (ufloat(23.2, 0.8) / 40.078 + ufloat(9.4, 0.6) / 24.305)}


def _carbon_dioxide() -> Results:
    return {"M_r": between(12.0096, 12.0116) + 2 * between(15.999_03, 15.999_77)}


def _viscosity() -> Results:
    ball = ufloat(2217, 0.5)
    buoyancy = (ball - ufloat(1180, 0.5)) / (ball - ufloat(810, 0.5))
    return {"μ_M": ufloat(4.63, 0.0463) * buoyancy * ufloat(61, 6.1) / ufloat(36.6, 0.15 * 36.6)}


def _meat() -> Results:
    nitrogen = 3.29 * (1 + normal(0.011) + normal(0.018 / math.sqrt(2)))
    return {"w_meat": 100 * nitrogen / ufloat(3.65, 0.052) + ufloat(5.50, 0.02 * 5.50)}


def _ammonium() -> Results:
    assigned, found = np.array([81, 73, 264, 210, 110, 140]), np.array([83, 75, 269, 213, 112, 144])
    bias = math.sqrt(np.mean((100 * (found - assigned) / assigned) ** 2))
    reference = np.mean(np.array([10, 7, 8, 10, 7, 11]) / np.sqrt([31, 36, 32, 35, 36, 34]))
    return {"e": normal(3.34 / 2) + normal(bias) + normal(float(reference))}


def _on_the_din_line(content: float | None = None) -> Uncertain:
    """What one reading gives: that of the sample, or one that lies on the line at this content."""
    contents = np.arange(1, 11) * 0.05
    signals = np.array([3060, 3522, 3707, 4280, 5058, 5510, 5703, 6205, 7156, 7178])
    slope, intercept = np.polyfit(contents, signals, 1)
    s = math.sqrt(((signals - intercept - slope * contents) ** 2).sum() / 8)
    reading = ufloat(3500 if content is None else intercept + slope * content, s)
    # The mean signal and the slope are independent.
    mean_signal = ufloat(signals.mean(), s / math.sqrt(10))
    return contents.mean() + (reading - mean_signal) / ufloat(slope, s / math.sqrt(10 * contents.var()))


def _din_limits() -> dict[str, float]:
    one_sided, two_sided = 2.896_459_448, 3.355_387_331  # t for 99 %, with 8 degrees of freedom
    quantification = threshold = one_sided * _on_the_din_line(0).std_dev
    for _ in range(50):
        quantification = 3 * two_sided * _on_the_din_line(quantification).std_dev
    limits = {"threshold": threshold, "limit": 2 * threshold, "quantification": quantification}
    return {f"c.detection.{name}": limit for name, limit in limits.items()}


EXAMPLES = (
    Example("eurachem-a1-cadmium", _cadmium, approximate={"c.gum.u": (0.9, 0.1)}),
    Example("eurachem-a2-naoh", _sodium_hydroxide),
    Example("eurachem-a3-hcl", _hydrochloric_acid),
    Example("eurachem-a5-ceramic", _ceramic, misprinted={"r.gum.u": 0.0015}),
    Example("eurachem-a7-lead", _lead),
    Example("gum5-ph", _ph),
    Example("gum5-benzopyrene", _benzopyrene),
    Example("bipm-qnmr-purity", _purity),
    Example("emue-ammonia", _ammonia),
    Example("iupac-water-hardness", _water_hardness),
    Example(
        "tn1900-e8-carbon-dioxide",
        _carbon_dioxide,
        approximate={
            "M_r.monte_carlo.shortest_low": (44.0080, 0.0001),
            "M_r.monte_carlo.shortest_high": (44.0108, 0.0001),
        },
    ),
    Example(
        "tn1900-e3-viscometer",
        _viscosity,
        approximate={
            "μ_M.monte_carlo.mean": (5.82, 0.01),
            "μ_M.monte_carlo.u": (1.11, 0.01),
            "μ_M.monte_carlo.low": (4.05, 0.02),
            "μ_M.monte_carlo.high": (8.39, 0.03),
        },
        misprinted={"μ_M.gum.u": 1.11},
    ),
    Example("iso21748-meat", _meat, approximate={"w_meat.gum.u": (1.98, 0.015)}),
    Example("nordtest-ammonium", _ammonium),
    Example("din32645-line", lambda: {"c": _on_the_din_line()}, limits=_din_limits),
    Example("iso5725-sulfur", None),  # an analysis of variance, in which nothing is propagated
)
