"""Work on all cores. NumPy releases the interpreter's lock, so threads are enough."""

import threading
from collections.abc import Callable, Sequence
from typing import TypeVar

import numpy as np

Item = TypeVar("Item")


def on_threads(work: Callable[[Item], None], items: Sequence[Item], threads: int) -> None:
    """The calling thread works too, so Ctrl-C stops everything after the items in hand."""
    pending = iter(items)
    failures: list[BaseException] = []

    def drain() -> None:
        try:
            with np.errstate(all="ignore"):
                for item in pending:
                    if failures:
                        return
                    work(item)
        except BaseException as failure:
            failures.append(failure)

    helpers = [threading.Thread(target=drain, daemon=True) for _ in range(min(threads, len(items)) - 1)]
    for helper in helpers:
        helper.start()
    drain()
    for helper in helpers:
        helper.join()
    if failures:
        raise failures[0]
