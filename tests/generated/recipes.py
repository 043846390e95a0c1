"""What Hypothesis draws: a recipe, from which a budget can be written any number of times."""

from collections.abc import Callable, Iterator, Mapping
from io import BytesIO
from typing import NamedTuple

from hypothesis import strategies as st

from tests.generated import features
from tests.generated.choices import Pick, Spelling, Topic
from tests.generated.draft import Draft, View
from tests.generated.features.formulas import measurand

_WHOLE = View()


class Part(NamedTuple):
    feature: Callable[[Draft, Pick], None]
    choices: bytes


class Recipe(NamedTuple):
    """`seeds` give the spelling. `checking` has the choices of the invariant, and of how it is applied."""

    choices: bytes
    inputs: tuple[Part, ...]
    options: tuple[Part, ...]
    seeds: Mapping[Topic, int]
    checking: bytes

    def draft(self, view: View = _WHOLE) -> Draft:
        pick = Pick(self.choices)
        draft = Draft(pick, Spelling(self.seeds), view)
        for feature, choices in self.inputs:
            feature(draft, Pick(choices))
        measurand(draft, pick)
        for feature, choices in self.options:
            feature(draft, Pick(choices))
        draft.finish()
        return draft

    def respelt(self, topic: Topic, seed: int) -> "Recipe":
        return self._replace(seeds={**self.seeds, topic: seed})

    def simpler(self) -> Iterator["Recipe"]:
        """Each is one step plainer, the larger steps first."""
        for section, least in (("inputs", 1), ("options", 0)):
            parts = getattr(self, section)
            for at in range(len(parts) if len(parts) > least else 0):
                yield self._replace(**{section: parts[:at] + parts[at + 1 :]})
        yield from (self.respelt(topic, 0) for topic, seed in self.seeds.items() if seed)
        yield from (self._replace(choices=choices) for choices in _with_zeros(self.choices))
        for section in ("inputs", "options"):
            parts = getattr(self, section)
            for at, part in enumerate(parts):
                for choices in _with_zeros(part.choices):
                    yield self._replace(**{section: (*parts[:at], part._replace(choices=choices), *parts[at + 1 :])})


def _with_zeros(choices: bytes) -> Iterator[bytes]:
    for kept in (0, 2, 4, 8):
        if any(choices[kept:]):
            yield choices[:kept].ljust(len(choices), b"\0")
    for at, choice in enumerate(choices[:12]):
        if choice:
            yield choices[:at] + b"\0" + choices[at + 1 :]


def _recipe(drawn: bytes) -> Recipe:
    stream = BytesIO(drawn)
    pick = Pick(stream.read(8))
    inputs = tuple(Part(pick(*features.INPUTS), stream.read(61)) for _ in range(pick(1, 1, 2, 2, 3)))
    options = tuple(Part(pick(*features.OPTIONS), stream.read(19)) for _ in range(pick(0, 1, 2, 2, 3)))
    seeds = {topic: seed if seed % 2 else 0 for topic, seed in zip(Topic, stream.read(len(Topic)))}
    return Recipe(stream.read(23), inputs, options, seeds, checking=stream.read(31))


# One draw holds all choices. A draw for each would take longer than the budget does, and give many near twins.
RECIPES = st.binary(min_size=340, max_size=340).map(_recipe)
