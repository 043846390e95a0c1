"""A budget while it is being written. Amounts are given in the first unit of their kind, and spelt here."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, product
from typing import Any, NamedTuple

from tests.generated.choices import Pick, Spelling, Topic
from tests.generated.units import MEASURANDS, OWN_UNITS, VOLTAGE, Kind, Unit

BUDGET = "budget.yaml"
CASES = 3
STEP = 0.01  # where U is rounded to a step
POINT, WAY = "point", "way"  # no formula runs along `point`, so each point can be a budget of its own
INLINE_FORMS = ("lists", "keys", "text")  # of a table's `rows`
Axes = tuple[str, ...]
Element = Mapping[str, str]
Keys = dict[str, Any]


class View(NamedTuple):
    """Which of a recipe's budgets is written: for which row of a batch, and for all test points or for one."""

    case: int = 0
    point: str | None = None


class Term(NamedTuple):
    """A quantity or a line, of the budget's own kind. The measurand is made of all terms."""

    name: str
    over: Axes = ()


@dataclass
class Reported:
    """A result. `quantity` has its keys if it is an input, and `own_unit` the unit of that input's bare numbers."""

    name: str
    kind: Kind
    unit: Unit
    over: Axes = ()
    options: Keys = field(default_factory=dict)
    quantity: Keys | None = None
    own_unit: Unit | None = None


class Draft:
    def __init__(self, pick: Pick, spelling: Spelling, view: View) -> None:
        self.spelling, self.view = spelling, view
        self.kind = pick(*MEASURANDS)
        self.tree: Keys = defaultdict(dict, methods=["gum"])
        self.files: dict[str, str | bytes] = {}
        self.library: Keys = {}
        self.terms: list[Term] = []
        self.inputs: list[Reported] = []  # those that could be results themselves
        self.results: list[Reported] = []
        self.complex_results: dict[str, Keys] = {}  # plain numbers, with their options
        self.parts: dict[str, list[str]] = {}  # of each complex quantity
        self.cells: dict[str, str] = {}  # by path, what differs between the rows of a batch
        self._numbers = count(1)
        self.points = pick(("10", "20"), ("10", "20", "50"))
        # The meaning of a plain list over two axes rests on their order, which must then stay as it is.
        self.has_plain_lists = len(self.points) == 2 and pick.one_in(3)
        if self.has_plain_lists:
            spelling.fix(Topic.AXES, pick.random())
        self.labels = {
            POINT: spelling.shuffled(Topic.AXES, self.points),
            WAY: spelling.shuffled(Topic.AXES, ("up", "down")),
        }
        if self.kind is VOLTAGE:
            self.tree["units"] = dict(OWN_UNITS)

    def name(self, stem: str) -> str:
        return f"{stem}_{next(self._numbers)}"

    def unit(self, kind: Kind | None = None) -> Unit:
        return self.spelling.one(Topic.UNITS, *(kind or self.kind))

    def amount(self, amount: float, kind: Kind | None = None, *, bare_in: Unit | None = None) -> str:
        """`bare_in` is the unit that a bare number has at this place, if it may be bare."""
        return self.writer(kind, bare_in=bare_in)(amount)

    def writer(self, kind: Kind | None = None, *, bare_in: Unit | None = None) -> Callable[[float], str]:
        """Spells any number of amounts in one way."""
        unit = self.unit(kind)
        return bare_in.number if self.spelling.either(Topic.BARE) and bare_in else unit.text

    def amounts(self, amounts: Sequence[float], kind: Kind | None = None, *, bare_in: Unit | None = None) -> list[str]:
        return list(map(self.writer(kind, bare_in=bare_in), amounts))

    def quantity(self, name: str, keys: Keys | str) -> None:
        self.tree["quantities"][name] = keys

    def line(self, stem: str, formula: Keys | str) -> str:
        name = self.name(stem)
        self.tree["model"][name] = formula
        return name

    def term(self, formula: Keys | str, over: Axes = ()) -> None:
        self.terms.append(Term(self.line("part", formula), over))

    def report(self, name: str, kind: Kind, over: Axes = ()) -> Reported:
        unit = self.unit(kind)
        self.results.append(Reported(name, kind, unit, over, {"unit": unit.symbol}))
        return self.results[-1]

    def axes(self, pick: Pick) -> Axes:
        """Those of a new quantity, in the order in which they are typed."""
        over = pick((), (), (), (POINT,), (POINT,), (WAY,), (POINT, WAY), (POINT, WAY))
        if POINT in self.shown(over):
            self.tree["axes"].setdefault(POINT, {"values": list(self.labels[POINT]), "unit": "Hz"})
        if WAY in over:
            self.tree["axes"].setdefault(WAY, list(self.labels[WAY]))
        return tuple(self.spelling.shuffled(Topic.AXES, over))

    def shown(self, over: Axes) -> Axes:
        return tuple(axis for axis in over if axis != POINT or self.view.point is None)

    def over(self, over: Axes) -> Keys:
        return {"over": list(self.shown(over))} if self.shown(over) else {}

    def shared(self, pick: Pick, over: Axes) -> Keys:
        shared = pick((), (POINT, WAY), (POINT,), (WAY,))
        along = [axis for axis in self.shown(over) if axis in shared]
        return {"shared": along or "none"} if self.shown(over) else {}

    def grid(self, over: Axes, cell: Callable[[Element], Any], element: Element | None = None) -> Any:
        """Nested lists with a cell for each element."""
        element, over = element or {POINT: self.view.point}, self.shown(over)
        if not over:
            return cell(element)
        return [self.grid(over[1:], cell, {**element, over[0]: label}) for label in self.labels[over[0]]]

    def elements(self, over: Axes) -> list[Element]:
        shown = self.shown(over)
        combinations = product(*(self.labels[axis] for axis in shown))
        return [{POINT: self.view.point, **dict(zip(shown, labels))} for labels in combinations]

    def by_element(self, pick: Pick, over: Axes, draw: Callable[[Any], Any]) -> Callable[[Element], Any]:
        """Something for each element, whatever the order of the axes. A scalar gets one for each row of a batch."""
        random = pick.random()
        if not over:
            drawn = [draw(random) for _ in range(CASES)]
            return lambda _: drawn[self.view.case]
        labels = [self.points if axis == POINT else ("up", "down") for axis in sorted(over)]
        table = {each: draw(random) for each in product(*labels)}
        return lambda element: table[tuple(element[axis] for axis in sorted(over))]

    def varied(self, pick: Pick, path: str, over: Axes, options: Sequence[Any], write: Callable = str) -> Any:
        """One of the options for each element of an array, or for each row of a batch. `path` leads to this place."""
        chosen = self.by_element(pick, over, lambda random: random.choice(options))
        written = self.grid(over, lambda element: write(chosen(element)))
        if not over:
            self.cells[path] = written
        return written

    def table(self, headings: Sequence[str], rows: Sequence[Sequence[str]], **keys: Any) -> str:
        """Writes the rows in any order, and gives the name of the table."""
        name = f"table_{len(self.tree['tables'])}"
        lines = [headings, *self.spelling.shuffled(Topic.ORDER, rows)]
        if form := self.spelling.one(Topic.SOURCES, None, None, None, *INLINE_FORMS):
            self.tree["tables"][name] = {"rows": inline(form, lines), **keys}
            return name
        self.files[f"{name}.csv"] = inline("text", lines)
        self.tree["tables"][name] = {"file": f"{name}.csv", **keys}
        return name

    def formula(self, body: str, arguments: Mapping[str, str], **keys: Any) -> Keys | str:
        """`body` has a slot such as `{a}` for each argument. `keys` are those of the long form."""
        name = self.name("rule")
        place = self.spelling.one(Topic.FUNCTIONS, None, "functions", "library")
        if place is None:
            if "numbers_in" in keys:
                keys["numbers_in"] = {arguments[slot]: unit for slot, unit in keys["numbers_in"].items()}
            text = body.format(**arguments)
            return {"formula": text, **keys} if keys else text
        text = body.format(**{slot: slot for slot in arguments})
        if self.spelling.either(Topic.FUNCTIONS):
            text, keys = "step", {**keys, "with": {"step": text}}
        functions = self.library if place == "library" else self.tree["functions"]
        functions[f"{name}({', '.join(arguments)})"] = {"formula": text, **keys}
        return f"{name}({', '.join(arguments.values())})"

    def finish(self) -> None:
        self.tree["results"] = {result.name: result.options for result in self.results} | self.complex_results
        if self.library:
            self.tree.setdefault("use", []).append("library.yaml")
            self.files["library.yaml"] = as_yaml({"units": self.tree.get("units"), "functions": self.library})
            self.tree.pop("units", None)
        for section in ("quantities", "model", "results", "functions", "fits"):
            self.tree[section] = dict(self.spelling.shuffled(Topic.ORDER, self.tree[section].items()))
        self.tree["axes"] = dict(self.spelling.shuffled(Topic.AXES, sorted(self.tree["axes"].items())))
        self.tree["correlations"] = self.spelling.shuffled(Topic.ORDER, self.tree["correlations"])
        self.tree = {key: value for key, value in self.tree.items() if value}

    def from_below(self, value: Any) -> Any:
        """A tree for a file that lies one folder further down than the files that it names."""
        if isinstance(value, dict):
            return {key: self.from_below(each) for key, each in value.items()}
        if isinstance(value, list):
            return [self.from_below(item) for item in value]
        is_file = any(name == value or name.startswith(f"{value}/") for name in self.files)
        return f"../{value}" if is_file else value

    def written(self, tree: Keys | None = None) -> dict[str, str | bytes]:
        return {**self.files, BUDGET: as_yaml(tree or self.tree)}


def inline(form: str, lines: Sequence[Sequence[str]]) -> Any:
    """The `rows` of a table whose first line has the headings."""
    if form == "text":
        return "".join(",".join(line) + "\n" for line in lines)
    if form == "keys":
        return [dict(zip(lines[0], line)) for line in lines[1:]]
    return [list(line) for line in lines]


def as_yaml(tree: Keys) -> str:
    """A line for each entry of a section, as people write it."""
    lines = []
    for key, section in tree.items():
        if section and isinstance(section, dict):
            lines.append(f"{key}:")
            lines += [f"  {_flow(name)}: {_flow(entry)}" for name, entry in section.items()]
        elif section:
            lines.append(f"{key}: {_flow(section)}")
    return "\n".join(lines) + "\n"


_NEEDS_QUOTES = re.compile(r"[,\[\]{}:#]|^[%<>*]|^- |^$")


def _flow(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_flow(key)}: {_flow(each)}" for key, each in value.items()) + "}"
    if isinstance(value, list | tuple):
        return "[" + ", ".join(map(_flow, value)) + "]"
    text = str(value).lower() if isinstance(value, bool) else str(value)
    if "\n" in text:
        return json.dumps(text, ensure_ascii=False)
    return f"'{text}'" if _NEEDS_QUOTES.search(text) else text
