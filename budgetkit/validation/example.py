"""What `selftest` knows of a published example beside its file, and the inputs of a second computation."""

import math
import statistics
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple, TypeAlias

from uncertainties import ufloat

Uncertain: TypeAlias = Any  # a number of `uncertainties`, which has no types
Results: TypeAlias = dict[str, Uncertain]


class Example(NamedTuple):
    """The printed figures stand under `expect` in the file. Only those that cannot stand there are here.

    `recompute` is written from the source's formula and inputs, and gives each result in the unit of the file.
    `approximate` has printed figures with a tolerance, where the source has rounded on the way or drawn random numbers.
    `misprinted` has printed figures that do not follow from the printed inputs. `expect` then has those that do.
    `limits` gives characteristic limits by their paths, worked out from the same formula.
    """

    file: str
    recompute: Callable[[], Results] | None
    approximate: Mapping[str, tuple[float, float]] = {}
    misprinted: Mapping[str, float] = {}
    limits: Callable[[], Mapping[str, float]] | None = None


def normal(u: float) -> Uncertain:
    """An error with this standard uncertainty."""
    return ufloat(0, u)


def rectangular(*half_widths: float) -> Uncertain:
    """The sum of independent errors within these limits (JCGM 100, 4.3.7)."""
    return sum(ufloat(0, half_width / math.sqrt(3)) for half_width in half_widths)


def triangular(half_width: float) -> Uncertain:
    """JCGM 100, 4.3.9."""
    return ufloat(0, half_width / math.sqrt(6))


def arcsine(half_width: float) -> Uncertain:
    """JCGM 101, 6.4.6."""
    return ufloat(0, half_width / math.sqrt(2))


def between(low: float, high: float) -> Uncertain:
    """A value that is equally likely anywhere between two limits."""
    return (low + high) / 2 + rectangular((high - low) / 2)


def mean_of(readings: Sequence[float]) -> Uncertain:
    """JCGM 100, 4.2.3."""
    return ufloat(statistics.fmean(readings), statistics.stdev(readings) / math.sqrt(len(readings)))


def counted(events: float) -> Uncertain:
    """A count with the variance of a Poisson distribution."""
    return ufloat(events, math.sqrt(events))
