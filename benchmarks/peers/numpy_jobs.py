"""The limit: each job written out in NumPy on two threads, with no file to check and no table to make."""

import json
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import numpy as np

TRIALS = 1_000_000


def simulated(block: Callable[[np.random.Generator, int], list[np.ndarray]], size: int, names: list[str]) -> dict:
    streams = [np.random.Generator(np.random.SFC64(seed)) for seed in np.random.SeedSequence(1).spawn(TRIALS // size)]
    with ThreadPoolExecutor(2) as pool:
        samples = np.concatenate(list(pool.map(lambda rng: np.array(block(rng, size)), streams)), 1)
    samples.sort()
    return {n: {"trials": x.std(), "low": x[TRIALS // 40], "high": x[-TRIALS // 40]} for n, x in zip(names, samples)}


def end_gauge() -> dict:
    def block(rng: np.random.Generator, n: int) -> list[np.ndarray]:
        length = 50_000_623 + 25 * rng.standard_t(18, n)
        difference = 215 + 5.8 * rng.standard_t(24, n) + 3.9 * rng.standard_t(5, n) + 6.7 * rng.standard_t(8, n)
        offset = rng.normal(-0.1, 0.2, n) + 0.5 * np.sin(rng.uniform(-np.pi / 2, np.pi / 2, n))
        drift = rng.uniform(-1e-6, 1e-6, n) * offset + rng.uniform(9.5e-6, 13.5e-6, n) * rng.uniform(-0.05, 0.05, n)
        return [length + difference - length * drift]

    return simulated(block, 25_000, ["l"])


def office(table: str) -> dict:
    data = np.loadtxt(table, delimiter=",", skiprows=1)
    per_db = np.log(10) / 10
    exponents = (data[:, 2:] + [-50.2, -42.8, -32.4, -33.6, -40.3, -43.3, -44.0])[..., None] * per_db

    def block(rng: np.random.Generator, n: int) -> list[np.ndarray]:
        levels = 10 * np.log10(np.exp(exponents + 0.7 * per_db * rng.standard_normal((6, 7, n))).sum(1))
        x = np.log2((data[:, 1:2] + rng.uniform(-0.01, 0.01, (6, n))) / 4)
        centred = x - x.mean(0)
        decay = rng.uniform(-0.9, 0.9, n) - (centred * levels).sum(0) / (centred**2).sum(0)
        return [decay, levels.mean(0) + decay * x.mean(0)]

    return simulated(block, 2_500, ["D2S", "L4m"])


def energy_sum(table: str) -> dict:
    energy = 10 ** (np.loadtxt(table, delimiter=",", skiprows=1)[:, 1] / 10)
    return {"total": {"gum": 0.5 * np.linalg.norm(energy) / energy.sum()}}


def cases(table: str) -> dict:
    offset = np.loadtxt(table, delimiter=",", skiprows=1)[:, 1]
    fixed = 25**2 + 5.8**2 + 3.9**2 + 6.7**2 + (50_000_623 * 11.5e-6 * 0.05) ** 2 / 3
    return {"l": {"gum": float(np.sqrt(fixed + (50_000_623e-6 * offset) ** 2 / 3)[-1])}}


JOBS = {"end-gauge": end_gauge, "office": office, "energy-sum": energy_sum, "cases": cases}
print(json.dumps(JOBS[sys.argv[1]](*sys.argv[2:])))
