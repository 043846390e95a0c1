"""Runs the files of a budget, and tells how two outcomes differ."""

import io
import math
import re
import shutil
from collections.abc import Iterator, Mapping
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any, NamedTuple

import budgetkit
from budgetkit.cli import main
from budgetkit.results.records.declared import RunFields
from tests.generated.draft import BUDGET, Draft
from tests.support import flattened

Files = Mapping[str, str | bytes]
Figures = dict[str, Any]  # of one result, by their path in the JSON record
Name = tuple[str, frozenset[str]]  # of a result, with its labels in any order

_IN_THE_UNIT = re.compile(
    r"/(value|u|U|low|high|min|max|acceptance_min|acceptance_max|u_min|u_max|bound|plus|minus|mean|standard"
    r"|sigma_pt|threshold|limit|best|best_u|quantification|quantification_limit)$"
)
_BLOCKS = ("value", "stated", "conformity", "comparison", "class", "detection", "quantification_limit", "withheld")
_OF_METHODS = {"gum": ("u", "dof", "k", "U"), "worst_case": ("u_min", "u_max", "bound"), "exposure": ("plus", "minus")}
# These doubts ask about a spelling, so a twin need not get them. The numbers follow the manual all the same.
_ABOUT_SPELLING = ("bare-unit", "axis-order", "which-reading", "mixed-series")


class Outcome(NamedTuple):
    """`refusals` and `doubts` hold the codes of messages."""

    results: dict[Name, Figures]
    refusals: frozenset[str] = frozenset()
    doubts: frozenset[str] = frozenset()
    said: str = ""

    def only(self, keep: Any) -> "Outcome":
        """With the figures for whose result and path `keep` is true."""
        results = {
            name: {path: figure for path, figure in figures.items() if keep(name, path)}
            for name, figures in self.results.items()
        }
        return self._replace(results={name: figures for name, figures in results.items() if figures})


class Bench:
    """A folder to run budgets in. It remembers the files of each side, to show them if the sides differ."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.sides: dict[str, Files] = {}

    def save(self, side: str, files: Files) -> Path:
        self.sides[side] = files
        folder = self.folder / side
        shutil.rmtree(folder, ignore_errors=True)  # a file left in a standard's folder would count
        for name, content in files.items():
            (folder / name).parent.mkdir(parents=True, exist_ok=True)
            (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return folder / BUDGET

    def run(self, side: str, draft: Draft, files: Files | None = None, **arguments: Any) -> Outcome:
        path = self.save(side, files or draft.written())
        return outcome_of(draft, lambda: budgetkit.load(path, **arguments).evaluate())


def command(*arguments: object) -> tuple[int, str, str]:
    """The exit status, the output and the messages."""
    out, err = (io.TextIOWrapper(io.BytesIO(), "utf-8", write_through=True) for _ in range(2))
    with redirect_stdout(out), redirect_stderr(err):
        status = main([*map(str, arguments)])
    return status, out.buffer.getvalue().decode(), err.buffer.getvalue().decode()


def outcome_of(draft: Draft, evaluate: Any) -> Outcome:
    try:
        record = evaluate().to_dict()
    except budgetkit.BudgetError as failure:
        return refused(failure)
    return from_record(draft, record)


def refused(failure: budgetkit.BudgetError) -> Outcome:
    return Outcome({}, frozenset(each.code for each in failure.diagnostics), said=str(failure))


def from_record(draft: Draft, record: Mapping[str, Any]) -> Outcome:
    if "format" in record:  # a whole run, and no case of a batch
        RunFields.model_validate(record)
    results = {name_of(name): _figures(draft, name, result) for name, result in record["results"].items()}
    doubts = [each for each in record.get("warnings", ()) if each["doubt"] and each["code"] not in _ABOUT_SPELLING]
    said = "\n".join(f"{each['message']} [{each['code']}]" for each in doubts)
    return Outcome(results, doubts=frozenset(each["code"] for each in doubts), said=said)


def name_of(text: str) -> Name:
    name, *labels = re.findall(r"[^\[\],]+", text)
    return name, frozenset(labels)


def factor_of(draft: Draft, name: str) -> float:
    units = (result.unit for result in draft.results if result.name == name_of(name)[0])
    return 1.0 if name.partition(".")[0] in draft.complex_results else next(units).factor


def _figures(draft: Draft, name: str, result: Mapping[str, Any]) -> Figures:
    """In the first unit of the result's kind."""
    kept = {block: result[block] for block in _BLOCKS if block in result}
    for method, keys in _OF_METHODS.items():
        if method in result:
            kept[method] = {key: result[method].get(key) for key in keys}
    figures, factor = flattened(kept), factor_of(draft, name)
    for path, figure in figures.items():
        if isinstance(figure, float | int) and _IN_THE_UNIT.search(path):
            figures[path] = figure * factor
    return figures


def differences(one: Outcome, other: Outcome, tolerance: float) -> Iterator[tuple[str, str]]:
    """The path of each figure that differs, and a sentence about it."""
    if one.results.keys() != other.results.keys():
        yield "results", f"the results are {list(one.results)} and {list(other.results)}"
        return
    for name, figures in one.results.items():
        others = other.results[name]
        for path in figures | others:
            first, second = figures.get(path), others.get(path)
            if not _same(path, first, second, tolerance):
                yield path, f"{name[0]}{sorted(name[1]) or ''}{path} is {first} and {second}"


def _same(path: str, first: Any, second: Any, tolerance: float) -> bool:
    if path.endswith("/dof"):  # None is infinite
        first, second = (1 / dof if dof else 0.0 for dof in (first, second))
    if isinstance(first, float | int) and isinstance(second, float | int):
        is_probability = "probabilit" in path or "false_" in path
        return math.isclose(first, second, rel_tol=tolerance, abs_tol=tolerance if is_probability else 1e-9)
    return first == second
