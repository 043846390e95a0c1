"""Power, attenuation and mismatch."""

import math

import numpy as np
from uncertainties import correlated_values, ufloat

from budgetkit.validation.example import (
    Example,
    Results,
    Uncertain,
    arcsine,
    mean_of,
    normal,
    rectangular,
    triangular,
)


def _comparison_loss() -> Results:
    real, imaginary = correlated_values([0.010, 0], 0.005**2 * np.array([[1, 0.9], [0.9, 1]]))
    return {"loss": 1e6 * (real * real + imaginary * imaginary)}


def _power_sensor_ea() -> Results:
    def mismatch(source: float, sensor: float) -> Uncertain:
        return 1 + arcsine(2 * source * sensor)

    reference = ufloat(0.957, 0.011 / 2) - 0.001 + rectangular(0.002)
    mismatches = mismatch(0.02, 0.02) * mismatch(0.07, 0.12) / (mismatch(0.07, 0.10) * mismatch(0.02, 0.02))
    ratio = ufloat(1, 0.001_42) * ufloat(1, 0.000_142) * mean_of([0.9772, 0.9671, 0.9836])
    return {"K_X": reference * mismatches * ratio}


def _power_sensor_ukas() -> Results:
    errors = normal(1.1 / 2) + normal(0.1 / 2) + rectangular(0.2, 0.2) + sum(map(arcsine, (0.08, 0.08, 1.40, 1.68)))
    return {"K_X": mean_of([93.45, 92.20, 93.95, 93.02]) + errors}


def _power_reference() -> Results:
    bridge = ufloat(4.857, (8.75e-6 * 5 + 0.55e-6 * 10) / 2)
    on, off = ufloat(83.12e-3, 69.65e-6 / 2), ufloat(96.17e-6, 69.65e-6 / 2)
    factor = ufloat(0.975, math.hypot(0.002, 0.0006) / 2) * (1 + arcsine(0.0012))
    power = (2 * bridge * (on - off) + off**2 - on**2) / (4 * ufloat(200, 0.0046 / 2) * factor)
    return {"P": 1e6 * power + normal(0.057)}


def _attenuator_ea() -> Results:
    squares = 0.03**2 * (0.05**2 + 0.09**2) + 0.03**2 * (0.01**2 + 0.01**2) + 0.03**4 * (0.95**4 + 0.031**4)
    reference = ufloat(0.003, 0.005 / 2) + rectangular(0.002)
    errors = arcsine(8.686 * math.sqrt(squares)) + rectangular(0.003, 0.0005, 0.0005) + normal(0.002) - normal(0.002)
    return {"L_X": mean_of([30.033, 30.058, 30.018, 30.052]) + reference + errors}


def _attenuator_ukas() -> Results:
    errors = normal(0.005 / 2) + rectangular(0.002, 3 * 0.002, 0.001) + triangular(0.010) + normal(0.022)
    return {"A_X": mean_of([30.04, 30.07, 30.03, 30.06]) + errors}


def _antenna_mismatch() -> Results:
    reflected = 0.94 * 0.09 * 0.81**2
    return {"δM": arcsine(10 * math.log10((1 + reflected) / (1 - reflected)))}


def _complex_impedance() -> Results:
    """As a product of complex numbers, whose slopes are V/I·e^(jφ) times 1/V, −1/I and j."""
    readings = np.array([
        [5.007, 4.994, 5.005, 4.990, 4.999],
        [0.019663, 0.019639, 0.019640, 0.019685, 0.019678],
        [1.0456, 1.0438, 1.0468, 1.0428, 1.0433],
    ])  # fmt: skip
    voltage, current, phase = readings.mean(1)
    impedance = voltage / current * np.exp(1j * phase)
    slopes = impedance * np.array([1 / voltage, -1 / current, 1j])
    by_part = np.array([slopes.real, slopes.imag])
    parts = correlated_values([impedance.real, impedance.imag], by_part @ np.cov(readings) @ by_part.T / 5)
    return dict(zip(("Z.re", "Z.im"), parts))


EXAMPLES = (
    Example("gum-h2-complex-impedance", _complex_impedance),
    Example(
        "jcgm101-comparison-loss",
        _comparison_loss,
        approximate={
            "loss.monte_carlo.mean": (150, 1),
            "loss.monte_carlo.u": (121, 1.5),
            "loss.monte_carlo.shortest_low": (13, 3),
            "loss.monte_carlo.shortest_high": (398, 4),
        },
    ),
    Example("ea-s6-power-sensor", _power_sensor_ea, misprinted={"K_X.gum.u": 0.016_23}),
    Example("m3003-k2-power-sensor", _power_sensor_ukas),
    Example("e4417a-power-reference", _power_reference, misprinted={"P.gum.u": 1.515, "P.gum.U": 3.030}),
    Example("ea-s7-attenuator", _attenuator_ea, misprinted={"L_X.gum.u": 0.0223, "L_X.gum.U": 0.045}),
    Example("m3003-k3-attenuator", _attenuator_ukas, misprinted={"A_X.gum.u": 0.0245}),
    Example("emc-antenna-mismatch", _antenna_mismatch),
)
