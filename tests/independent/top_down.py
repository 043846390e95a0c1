"""The examples of `budgets/top-down`, after Nordtest TR 537. Each function is named after its file."""

import math
from collections import defaultdict

import numpy as np
from uncertainties import ufloat

from tests.independent.inputs import column_of, rows_of


def with_shares(value, *relative_uncertainties):
    return ufloat(value, value * math.hypot(*relative_uncertainties))


def root_mean_square(numbers):
    return math.sqrt(np.mean(np.square(numbers)))


def relative_sd(readings):
    return np.std(readings, ddof=1) / np.mean(readings)


def top_down_medical():
    """All series have the same length, so their variances count alike."""
    series = defaultdict(list)
    for row in rows_of("top-down-iqc.csv"):
        series[row["lot"], row["analyser"]].append(float(row["glucose (mmol/L)"]))
    within_series = root_mean_square([relative_sd(readings) for readings in series.values()])
    means_by_lot = [[np.mean(series[lot, analyser]) for analyser in "AB"] for lot in ("L1", "L2")]
    between_analysers = root_mean_square([relative_sd(means) for means in means_by_lot])
    return {"c": with_shares(6.8, within_series, between_analysers, 0.18 / 2 / 10.8)}


def top_down_proficiency():
    biases = np.divide([83, 75, 269, 213, 112, 144], [81, 73, 264, 210, 110, 140]) - 1
    u_assigned = np.mean([0.10, 0.07, 0.08, 0.10, 0.07, 0.11] / np.sqrt([31, 36, 32, 35, 36, 34]))
    return {"c": with_shares(120, 0.0334 / 2, root_mean_square(biases), u_assigned)}


def top_down_recovery():
    """The sample lies in the upper range."""
    biases = np.array([0.96, 0.99, 0.95, 0.97, 1.01, 0.96]) - 1
    return {"c": with_shares(84, 0.018, 0.021 / 1.128, root_mean_square(biases), 0.01)}


def top_down_reference_material():
    control = relative_sd(column_of("top-down-control.csv", "control (mg/kg)"))
    first = [12.4, 55.1, 31.8, 140, 78.3, 22.6, 96.5, 47.0, 18.9, 210]
    second = [13.1, 53.0, 32.5, 146, 75.9, 21.7, 99.8, 47.6, 18.1, 203]
    duplicates = root_mean_square([relative_sd(pair) for pair in zip(first, second)])
    loam = [47.1, 48.9, 46.2, 47.8, 46.6, 49.3, 47.4, 46.9]
    bias = np.mean(loam) / 48.7 - 1
    u_bias = math.hypot(bias, relative_sd(loam) / math.sqrt(len(loam)), 1.9 / 2 / 48.7)
    return {"w": with_shares(63.2, control, duplicates, u_bias)}


COMPUTATIONS = [top_down_medical, top_down_proficiency, top_down_recovery, top_down_reference_material]
