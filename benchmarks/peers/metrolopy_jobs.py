"""The two Monte Carlo jobs as a user of MetroloPy would write them. Prints the answers as JSON."""

import csv
import json
import sys

import metrolopy as uc
import numpy as np

TRIALS = 1_000_000


def rectangular(centre: float, half_width: float) -> uc.gummy:
    return uc.gummy(uc.UniformDist(center=centre, half_width=half_width))


def end_gauge() -> dict[str, uc.gummy]:
    length = uc.gummy(50_000_623, 25, dof=18)
    difference = uc.gummy(215, 5.8, dof=24) + uc.gummy(0, 3.9, dof=5) + uc.gummy(0, 6.7, dof=8)
    offset = uc.gummy(-0.1, 0.2) + uc.gummy(uc.ArcSinDist(center=0, half_width=0.5))
    drift = rectangular(0, 1e-6) * offset + rectangular(11.5e-6, 2e-6) * rectangular(0, 0.05)
    return {"l": length + difference - length * drift}


def office(table: str) -> dict[str, uc.gummy]:
    with open(table, encoding="utf-8") as stream:
        rows = [[float(cell) for cell in row[1:]] for row in list(csv.reader(stream))[1:]]
    offsets = [-50.2, -42.8, -32.4, -33.6, -40.3, -43.3, -44.0]
    levels = [
        10 * uc.log10(sum(10 ** ((uc.gummy(level, 0.7) + offset) / 10) for level, offset in zip(row[1:], offsets)))
        for row in rows
    ]
    x = [uc.log2(rectangular(row[0], 0.01) / 4) for row in rows]
    x_mean, level_mean = sum(x) / len(x), sum(levels) / len(x)
    # MetroloPy simulates a term anew wherever it is used, so each level is used as seldom as can be.
    squares = sum(a**2 for a in x) - len(x) * x_mean**2
    slope = sum((a - x_mean) * level for a, level in zip(x, levels)) / squares
    decay = -slope + rectangular(0, 0.9)
    return {"D2S": decay, "L4m": level_mean + decay * x_mean}


def main() -> None:
    results = office(sys.argv[2]) if sys.argv[1] == "office" else end_gauge()
    uc.gummy.simulate(list(results.values()), TRIALS)
    answers = {}
    for name, result in results.items():
        low, high = np.quantile(result.simdata, [0.025, 0.975])
        answers[name] = {"gum": float(result.u), "trials": float(result.usim), "low": low, "high": high}
        if sys.argv[1:] == ["end-gauge"]:
            result.p = 0.99  # H.1 asks for U at 99 %
            answers[name]["U"] = float(result.U)
    print(json.dumps(answers))


main()
