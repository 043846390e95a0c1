"""What is kept of the trials of one result: moments, quantiles and counts, added up over batches."""

import math
from typing import NamedTuple

import numpy as np

from budgetkit.model.model import Output
from budgetkit.model.nodes import flat
from budgetkit.stats.arrays import Array

_GRID = 401
_MIDDLE = _GRID // 2
_PIECE = 65_536
_BINS = 80
_WHOLE_GRID = 2001
_FEW_TRIALS = 20  # where about m of n trials outweigh all others, the kurtosis is n/m


class TrialsToCount(NamedTuple):
    """What a `Summary` must know before the trials run. The arrays have a number for each element.

    `least_dof` are those of the t distributions that act. Trials between `gum_low` and `gum_high` are counted.
    `whole_distribution` keeps quantiles at all probabilities, at the cost of a full sort.
    """

    least_dof: Array
    gum_low: Array
    gum_high: Array
    whole_distribution: bool


def _whole_grid() -> Array:
    """Probabilities that lie closer together in the tails."""
    return np.array([math.erfc(x) / 2 for x in np.linspace(3.8, -3.8, _WHOLE_GRID).tolist()])


def _quantiles(ordered: Array, valid: Array, probabilities: Array) -> Array:
    """JCGM 101, annex D: the r-th of M values stands at the probability (r − ½)/M."""
    last = np.maximum(valid - 1, 0)[:, None]
    position = (probabilities * valid[:, None] - 0.5).clip(0, last)
    below = position.astype(int)
    low, high = (np.take_along_axis(ordered, at, 1) for at in (below, np.minimum(below + 1, last)))
    return np.nan_to_num(low + (position - below) * (high - low))


def _sort_tails(samples: Array, count: int) -> None:
    """Every end of a coverage interval lies in these tails, so the middle can stay as it is."""
    if 3 * count > samples.shape[1]:
        samples.sort()
        return
    samples.partition(count)
    samples[:, count:].partition(samples.shape[1] - 2 * count)
    samples[:, :count].sort()
    samples[:, -count:].sort()


def _interval(lows: Array, highs: Array, shortest: bool) -> tuple[Array, Array]:
    """Among the intervals of one probability, the shortest or the symmetric one (JCGM 101, 7.7)."""
    at = np.nan_to_num(highs - lows).argmin(1) if shortest else _MIDDLE
    return lows[np.arange(len(lows)), at], highs[np.arange(len(lows)), at]


class Summary:
    """Each array has a row for each element. Trials are held as deviations from `centre` in `scale`."""

    def __init__(self, output: Output, watched: TrialsToCount, keeps_histogram: bool, shortest: bool) -> None:
        self.output, self.watched, self.shortest, size = output, watched, shortest, output.size
        self.least_dof = watched.least_dof
        self.probability = output.coverage.probability
        tails = np.linspace(0, 1 - self.probability, _GRID)
        self._grid = np.concatenate(
            [tails, tails + self.probability, _whole_grid() if watched.whole_distribution else []]
        )
        self.trials = np.zeros(size, int)
        self.centre, self.scale = np.full((2, size), np.nan)
        self._powers, self._quantiles = np.zeros((size, 4)), np.zeros((size, len(self._grid)))
        self._batch_sums, self._batch_squares = np.zeros((2, size, 6))
        self._inside_gum, self._inside_cmc = np.zeros((2, size))
        self._conforming, self._classes = np.zeros(size), np.zeros((size, len(output.classes)))
        self.keeps_histogram = keeps_histogram and not output.axes
        self.histogram: tuple[Array, Array] | None = None
        self.unrepeated_fits: tuple[str, ...] = ()  # the trials follow their data only to first order

    def add(self, samples: Array, rows: slice) -> None:
        """Takes one batch for these rows, and reorders it in place."""
        self._count(samples, rows)
        valid = np.full(len(samples), samples.shape[1])
        tails = 1 if self.watched.whole_distribution else 1 - self.probability
        _sort_tails(samples, int(tails * samples.shape[1]) + 3)
        if is_incomplete := not np.isfinite(samples[:, [0, -1]]).all():
            samples[np.isinf(samples)] = np.nan
            samples.sort()
            valid = np.isfinite(samples).sum(1)
        quantiles = _quantiles(samples, valid, self._grid)
        low, high = quantiles[:, _MIDDLE], quantiles[:, _GRID + _MIDDLE]
        if (first := np.isnan(self.centre[rows]) & (valid > 0)).any():
            width = np.where(high > low, high - low, quantiles[:, 2 * _GRID - 1] - quantiles[:, 0])
            self.centre[rows][first] = (low + (high - low) / 2)[first]
            self.scale[rows][first] = np.where(width > 0, width, 1)[first]
            self._keep_histogram(samples, valid)
        centre, scale = np.nan_to_num(self.centre[rows, None]), np.nan_to_num(self.scale[rows, None], nan=1)
        powers = np.zeros((len(samples), 4))
        for start in range(0, samples.shape[1], _PIECE):
            x = samples[:, start : start + _PIECE] - centre
            x *= 1 / scale
            x = np.nan_to_num(x, copy=False) if is_incomplete else x
            squares = x * x
            # Not through BLAS, whose sums depend on the number of its threads.
            higher = (np.einsum("ij,ij->i", squares, other) for other in (x, squares))
            powers += np.stack([x.sum(1), squares.sum(1), *higher], 1)
        quantiles = (quantiles - centre) / scale
        self.trials[rows] += valid
        self._powers[rows] += powers
        self._quantiles[rows] += quantiles * valid[:, None]
        mean = powers[:, 0] / valid
        deviation = np.sqrt(np.maximum(powers[:, 1] / valid - mean**2, 0))
        lows, highs = quantiles[:, :_GRID], quantiles[:, _GRID : 2 * _GRID]
        ends = [*_interval(lows, highs, shortest=False), *_interval(lows, highs, self.shortest)]
        batch = np.nan_to_num(np.stack([mean, deviation, *ends], 1))
        self._batch_sums[rows] += batch
        self._batch_squares[rows] += batch**2

    def _count(self, samples: Array, rows: slice) -> None:
        def meets(low: Array, high: Array) -> Array:
            return (samples >= low[rows]) & (samples <= high[rows]) & np.isfinite(samples)

        inside = (samples >= self.watched.gum_low[rows, None]) & (samples <= self.watched.gum_high[rows, None])
        self._inside_gum[rows] += [np.count_nonzero(row) for row in inside]
        if self.output.cmc is not None:
            value = flat(self.output.node.estimate, self.output.axes)
            low, high = np.broadcast_to([value - self.output.cmc, value + self.output.cmc], (2, self.output.size, 1))
            self._inside_cmc[rows] += meets(low, high).sum(1)
        if self.output.requirement:
            self._conforming[rows] += meets(*self.output.requirement.limits).sum(1)
        taken = np.zeros(samples.shape if self.output.classes else 0, bool)
        for at, limits in enumerate(self.output.classes.values()):
            self._classes[rows, at] += ((met := meets(*limits)) & ~taken).sum(1)
            taken |= met

    def _keep_histogram(self, samples: Array, valid: Array) -> None:
        tail = min(0.001, (1 - self.probability) / 10)
        low, high = _quantiles(samples, valid, np.array([tail, 1 - tail]))[0]
        if self.keeps_histogram and high - low > 1e-12 * abs(high):
            margin = (high - low) / 10
            counts, edges = np.histogram(samples[0, : valid[0]], _BINS, (low - margin, high + margin))
            self.histogram = edges, counts / np.diff(edges) / valid[0]

    def moments(self) -> tuple[Array, Array, Array, Array]:
        """The mean, u, skewness and excess kurtosis. A t distribution has no moment of the order of its dof."""
        n = self.trials
        m1, m2, m3, m4 = (self._powers / n[:, None]).T
        variance = np.maximum(m2 - m1**2, 0)
        spread = np.where(variance > 0, variance, np.nan)
        found = (
            self.centre + m1 * self.scale,
            np.sqrt(variance * n / (n - 1)) * self.scale,
            (m3 - 3 * m1 * m2 + 2 * m1**3) / spread**1.5,
            (m4 - 4 * m1 * m3 + 6 * m1**2 * m2 - 3 * m1**4) / spread**2 - 3,
        )
        orders = np.where(self._has_runaways(found[1], found[3]), 0, self.least_dof)
        mean, u, skewness, kurtosis = (np.where(orders > order, x, np.nan) for order, x in enumerate(found, 1))
        return mean, u, skewness, kurtosis

    def _has_runaways(self, u: Array, kurtosis: Array) -> Array:
        """Whether a few trials make u wider than the whole interval. Another seed would then give quite another u."""
        low, high = self.interval(shortest=False)
        return (high > low) & (u > high - low) & (kurtosis > self.trials / _FEW_TRIALS)

    def _ends(self) -> tuple[Array, Array]:
        ends = self.centre[:, None] + self.scale[:, None] * self._quantiles[:, : 2 * _GRID] / self.trials[:, None]
        return ends[:, :_GRID], ends[:, _GRID:]

    def interval(self, shortest: bool) -> tuple[Array, Array]:
        return _interval(*self._ends(), shortest)

    def distribution(self, element: int) -> tuple[Array, Array]:
        """Rising probabilities and their quantiles. It needs `TrialsToCount.whole_distribution`."""
        quantiles = self._quantiles[element, 2 * _GRID :] / self.trials[element]
        return self._grid[2 * _GRID :], self.centre[element] + self.scale[element] * quantiles

    def noise(self, shortest: bool) -> Array:
        """The standard error of the less certain end of the interval."""
        tail, reach = (1 - self.probability) / 2, _MIDDLE // 4
        slopes = [(ends[:, _MIDDLE + reach] - ends[:, _MIDDLE - reach]) / (tail / 2) for ends in self._ends()]
        error = np.maximum(*slopes) * np.sqrt(tail * (1 - tail) / self.trials)
        # Where the shortest interval lies is known only to the cube root of the trials.
        return error * (np.maximum(1, 0.4 * self.trials ** (1 / 6)) if shortest else 1)

    def instability(self, batches: int) -> Array:
        """Twice the standard error of the least stable of the mean, u and the ends (JCGM 101, 7.9.4).

        Where the shortest interval lies settles with the cube root of the trials, not with their square root.
        """
        variance = (self._batch_squares - self._batch_sums**2 / batches) / (batches * (batches - 1))
        variance[:, 4:] *= batches ** (1 / 3) if self.shortest else 1
        exists = self.least_dof[:, None] > np.array([2, 2, 0, 0, 0, 0])
        return 2 * np.sqrt(np.where(exists, np.maximum(variance, 0), 0)).max(1) * self.scale

    def inside_gum(self) -> Array:
        return self._inside_gum / self.trials

    def inside_cmc(self) -> Array:
        """The share of the trials that lie no further from the value than its CMC."""
        return self._inside_cmc / self.trials

    def conforming(self) -> Array:
        return self._conforming / self.trials

    def in_classes(self) -> Array:
        return self._classes / self.trials[:, None]
