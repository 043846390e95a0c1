"""The inputs of a second computation as numbers of `uncertainties`, after JCGM 100, clause 4."""

import csv
import math
import statistics
from collections import defaultdict

from scipy.optimize import brentq
from uncertainties import nominal_value, ufloat

from tests.support import example


def normal(u):
    return ufloat(0, u)


def rectangular(half_width):
    return normal(half_width / math.sqrt(3))


def triangular(half_width):
    return normal(half_width / math.sqrt(6))


def last_digit(step):
    return rectangular(step / 2)


def mean_of(readings):
    return statistics.fmean(readings) + normal(statistics.stdev(readings) / math.sqrt(len(readings)))


def root_of(function, low, high):
    """One step of Newton's method at the root carries the uncertainty of the function over to it."""
    root, step = brentq(lambda x: nominal_value(function(x)), low, high), 1e-5
    slope = nominal_value(function(root + step) - function(root - step)) / (2 * step)
    return root - function(root) / slope


def rows_of(file):
    with example(file).open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def column_of(file, heading):
    return [float(row[heading]) for row in rows_of(file)]


def groups_of(file, heading, by):
    """The numbers of a column, for each label of the column `by`."""
    groups = defaultdict(list)
    for row in rows_of(file):
        groups[row[by]].append(float(row[heading]))
    return groups


def repeatability_variance(series):
    """ISO 5725-2, for series of equal length."""
    return statistics.fmean(map(statistics.variance, series))


def between_variance(series):
    """ISO 5725-2, for series of equal length. It can come out negative."""
    return statistics.variance(map(statistics.fmean, series)) - repeatability_variance(series) / len(series[0])
