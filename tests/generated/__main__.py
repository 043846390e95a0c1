"""A long run, in chunks of one seed each. Run the same command again, and it goes on where it was stopped.

The first contradiction of each kind is made small and printed. The files of all are saved.
After a change to the product, start in a new folder.
"""

import argparse
import gc
import os
import re
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from itertools import count, islice
from pathlib import Path

from tests.generated.invariants import INVARIANTS
from tests.generated.survey import CHUNK, Tally, smallest, verdicts


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m tests.generated", description=__doc__)
    parser.add_argument("--count", type=int, default=100_000, help="distinct budgets to compare; default: %(default)s")
    parser.add_argument("--seed", type=int, default=1000, help="the first seed; default: %(default)s")
    parser.add_argument("--chunk", type=int, default=CHUNK, help="budgets for each seed; default: %(default)s")
    parser.add_argument("--jobs", type=int, default=1, help="processes; default: %(default)s")
    parser.add_argument("--only", action="append", choices=INVARIANTS, help="an invariant; default: all")
    parser.add_argument("--save", type=Path, default=Path("build/generated"), help="default: %(default)s")
    return parser.parse_args()


def _chunk(options: argparse.Namespace, seed: int) -> str:
    """The tally of one seed, as JSON."""
    saved = options.save / "seeds" / f"{seed}.json"
    if saved.exists():
        return saved.read_text("utf-8")
    gc.set_threshold(200_000, 20, 20)  # as the command does
    tally = Tally()
    with tempfile.TemporaryDirectory() as scratch:
        for recipe, verdict in verdicts(Path(scratch), seed, options.chunk, options.only or list(INVARIANTS)):
            tally.add(verdict)
            if found := verdict.contradiction:
                folder = options.save / re.sub(r"\W+", "-", found.kind)
                if not folder.exists():
                    found = smallest(Path(scratch), recipe, verdict)
                    print(found, flush=True)
                found.save(folder / f"{seed}-{tally.drawn}")
    unfinished = saved.with_suffix(".part")
    unfinished.write_text(tally.as_json(), "utf-8")
    return unfinished.replace(saved).read_text("utf-8")


def main() -> int:
    options = _options()
    os.environ["BUDGETKIT_DEBUG"] = "1"
    (options.save / "seeds").mkdir(parents=True, exist_ok=True)
    tally, seeds = Tally(), count(options.seed)
    with ProcessPoolExecutor(options.jobs) as pool:
        while (lacking := options.count - len(tally.budgets)) > 0:
            for chunk in pool.map(partial(_chunk, options), islice(seeds, max(1, lacking // options.chunk))):
                tally.add_json(chunk)
                print(tally, file=sys.stderr, flush=True)
            if options.count - len(tally.budgets) == lacking:
                break  # nothing can be compared
    for heading, counts in (
        ("Compared", tally.compared),
        ("Refusals and doubts", tally.messages),
        (f"Contradictions, saved in {options.save}", tally.contradictions),
    ):
        if counts:
            print(f"{heading}:", *(f"{number:8} {name}" for name, number in counts.most_common()), sep="\n")
    print(tally)
    return int(bool(tally.contradictions) or len(tally.budgets) < options.count)


if __name__ == "__main__":
    sys.exit(main())
