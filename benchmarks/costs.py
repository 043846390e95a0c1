"""What a feature costs: the CPU time of a job with it, over that of the same job without it."""

import random
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from measuring import BUDGETKIT, measured

_METER = """\
methods: [gum]
quantities:
  shown: {value: 10.001 V, uncertainty: {resolution: 1 mV}}
  applied: {value: 10 V, uncertainty: {expanded: 0.4 mV, k: 2}}
model:
  E: shown - applied
results:
  E: {%s}
"""


class Cost(NamedTuple):
    title: str
    with_it: list[str]
    without: list[str]
    bar: float


def _written(folder: Path, name: str, text: str) -> str:
    (folder / name).write_text(text, encoding="utf-8")
    return name


def _sum_of(folder: Path, name: str, quantities: list[str], line: str = "{}") -> list[str]:
    """Each quantity has a model line of its own, and the result is the sum of these."""
    declared = "".join(f"  x{at}: {text}\n" for at, text in enumerate(quantities))
    lines = "".join(f"  y{at}: {line.format(f'x{at}')}\n" for at in range(len(quantities)))
    total = " + ".join(f"y{at}" for at in range(len(quantities)))
    text = f"methods: [gum]\nquantities:\n{declared}model:\n{lines}  total: {total}\n"
    return ["run", _written(folder, f"{name}.yaml", text)]


def _shares(folder: Path, name: str, size: str) -> list[str]:
    return _sum_of(folder, name, [f"{{value: {at + 1} V, uncertainty: {{half_width: {size}}}}}" for at in range(800)])


def _corrections(folder: Path, name: str, base: str) -> list[str]:
    """Each of these gets a doubt if its size is a share of the `reading`."""
    corrections = [f"{{value: 0 V, uncertainty: {{half_width: 0.1 % of {base} + {at + 1} mV}}}}" for at in range(50)]
    return _sum_of(folder, name, ["10 V", *corrections])


def _meters(folder: Path, name: str, unit: str, options: str) -> list[str]:
    rng = random.Random(1)
    pairs = ((rng.uniform(9.99, 10.01), rng.uniform(9.999, 10.001)) for _ in range(100_000))
    rows = "".join(f"{shown:.3f}{unit},{applied:.4f}{unit}\n" for shown, applied in pairs)
    budget = _written(folder, f"{name}.yaml", _METER % options)
    return ["batch", budget, _written(folder, f"{name}.csv", f"shown,applied\n{rows}"), "--format", "csv"]


def costs(folder: Path) -> list[Cost]:
    return [
        Cost(
            "800 sizes with `% of reading`, against plain `%`",
            _shares(folder, "of-reading", "0.1 % of reading"),
            _shares(folder, "percent", "0.1 %"),
            1.5,
        ),
        Cost(
            "a file with 50 doubts, against the same without",
            _corrections(folder, "doubtful", "reading"),
            _corrections(folder, "settled", "x0"),
            4,
        ),
        Cost(
            "100 000 cases with units, a requirement and a CMC, against bare ones without",
            _meters(folder, "decided", " V", "cmc: 0.7 mV, requirement: {within: 8 mV, rule: guarded}"),
            _meters(folder, "bare", "", ""),
            2,
        ),
    ]


def cost_rows(folder: Path, rounds: int) -> Iterator[str]:
    for cost in costs(folder):
        commands = [[*BUDGETKIT, *job] for job in (cost.with_it, cost.without)]
        pairs = [[measured(command, str(folder)) for command in commands] for _ in range(rounds)]
        with_it, without = (min(run.cpu_seconds for run in runs) for runs in zip(*pairs))
        verdict = f"bar of {cost.bar} {'met' if with_it <= cost.bar * without else 'MISSED'}"
        if any(run.status for pair in pairs for run in pair):
            verdict = "FAILED"
        yield f"| {cost.title} | {with_it:.2f} | {without:.2f} | {with_it / without:.1f} | {verdict} |"
