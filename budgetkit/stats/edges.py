"""Where the answer to a question flips."""

import sys
from collections.abc import Callable


def edge(
    passes: Callable[[float], object], good: float, bad: float, *, halvings: int, relative: float = 1e-15
) -> tuple[float, float]:
    """The closest passing and failing number that bisection finds between two such. Those two are not tried again."""
    from scipy.optimize import bisect

    closest = {True: good, False: bad}

    def sign(x: float) -> float:
        answer = x == good or (x != bad and bool(passes(x)))
        closest[answer] = x
        return 1.0 if answer else -1.0

    if good != bad:
        bisect(sign, good, bad, xtol=sys.float_info.min, rtol=relative, maxiter=halvings, disp=False)
    return closest[True], closest[False]
