"""The two sources of choices: what a budget means, and how it is written."""

from collections.abc import Iterable, Mapping, Sequence
from enum import StrEnum, auto
from itertools import cycle
from random import Random
from typing import TypeVar

T = TypeVar("T")


class Pick:
    """Choices that are read from drawn bytes, so they can be made again. A zero takes the first, plainest option."""

    def __init__(self, drawn: bytes) -> None:
        self._bytes = cycle(drawn)

    def __call__(self, *options: T) -> T:
        return options[next(self._bytes) % len(options)]

    def one_in(self, count: int) -> bool:
        return next(self._bytes) % count == count - 1

    def random(self) -> Random:
        """For data: many numbers from one choice."""
        return Random(next(self._bytes))

    def series(self, count: int, mean: float, scatter: float) -> list[float]:
        random = self.random()
        return [round(random.gauss(mean, scatter), 4) for _ in range(count)]


class Topic(StrEnum):
    """A way in which two files can differ and mean the same."""

    UNITS = auto()  # of quantities, sizes, limits and results
    BARE = auto()  # a bare number, or the same with its unit
    SCALES = auto()  # °C, K or °F
    ORDER = auto()  # of quantities, components, lines, results, correlations and rows
    AXES = auto()  # the order of the axes, and of their labels
    FUNCTIONS = auto()  # a formula in place, in a function, or in a library
    NAMES = auto()  # `value`, or the name of the quantity
    SOURCES = auto()  # numbers in the file or in a table, and the form of either


class Spelling:
    """A topic without a seed is written in the plainest way."""

    def __init__(self, seeds: Mapping[Topic, int]) -> None:
        self._random = {topic: Random(seed) for topic, seed in seeds.items() if seed}

    def one(self, topic: Topic, *options: T) -> T:
        return self._random[topic].choice(options) if topic in self._random else options[0]

    def either(self, topic: Topic) -> bool:
        return self.one(topic, False, True)

    def shuffled(self, topic: Topic, items: Iterable[T]) -> Sequence[T]:
        items = list(items)
        if topic in self._random:
            self._random[topic].shuffle(items)
        return items

    def fix(self, topic: Topic, random: Random) -> None:
        """Makes a topic part of the meaning, so that it is the same in each spelling."""
        self._random[topic] = random
