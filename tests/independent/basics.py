"""The examples of `budgets/basics`. Each function is named after its file, and gives the results in their units."""

import math

from uncertainties import correlated_values_norm

from tests.independent.acoustics import energy_mean_of, level_of
from tests.independent.inputs import last_digit, mean_of, normal, rectangular, triangular


def micrometer():
    errors_in_um = normal(0.10 / 2) + last_digit(1) + normal(0.45) + 0.29 * rectangular(0.8)
    return {"length": 25.0008 + errors_in_um / 1000}


def shunt_current():
    across_shunt = mean_of([100.68, 100.71, 100.66, 100.70, 100.69, 100.72, 100.67, 100.70]) / 1000
    limits = (0.0003 * across_shunt.n + 5e-6, 0.0003 * 12.046 + 0.5e-3)
    meter_errors = [(0, limit / math.sqrt(3)) for limit in limits]
    shunt_error, load_error = correlated_values_norm(meter_errors, [[1, 0.8], [0.8, 1]])
    warming = 26 + rectangular(3) - 23
    resistance = 10.018e-3 * (1 + normal(0.0006 / 2)) * (1 + 20e-6 * warming)
    current = (across_shunt + shunt_error) / resistance
    return {"I": current, "P": (12.046 + load_error) * current}


def sound_level():
    total = energy_mean_of([71.2, 71.6, 70.9, 71.4, 71.1, 71.5])
    background = energy_mean_of([60.3, 61.0, 60.6, 60.1, 60.8])
    return {"L": level_of(total - background) + normal(0.2 / 2) + normal(0.4)}


def titration():
    grams = 0.4102 + rectangular(0.15e-3) - rectangular(0.15e-3)
    moles = grams * (1 + rectangular(0.0005)) / (204.2212 + normal(0.0038))
    millilitres = 19.72 * (1 + 2.1e-4 * rectangular(3) + normal(0.0005)) + triangular(0.03)
    return {"c": 1000 * moles / millilitres}


def weight():
    standard = 1000.00032 + (normal(0.50 / 2) + rectangular(0.20)) / 1000
    difference = (mean_of([1.9, 2.2, 2.0, 1.8, 2.1, 2.0]) + last_digit(0.1)) / 1000
    excess_volume = standard / (7900 + normal(140 / 2)) - standard / 8010
    excess_air_density = 1.16 + rectangular(0.01) - 1.2
    return {"m_T": standard + difference + excess_air_density * excess_volume}


COMPUTATIONS = [micrometer, shunt_current, sound_level, titration, weight]
