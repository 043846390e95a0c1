"""A formula for U over a range, such as a scope of accreditation states, on or above every point."""

from collections.abc import Sequence
from decimal import ROUND_CEILING, Context
from typing import NamedTuple

import numpy as np


class CapabilityFormula(NamedTuple):
    """U = a + b·|x|, or with `quadrature` √(a² + (b·x)²). `excess` is the most that it lies above a point."""

    quadrature: bool
    a: float
    b: float
    excess: float

    def at(self, x: np.ndarray) -> np.ndarray:
        return np.hypot(self.a, self.b * x) if self.quadrature else self.a + self.b * np.abs(x)


def capability(x: Sequence[float], expanded: Sequence[float], quadrature: bool) -> CapabilityFormula | None:
    """The one with the least mean relative excess, its coefficients rounded up to three digits."""
    from scipy.optimize import linprog

    power, points, wanted = 1 + quadrature, np.abs(x), np.array(expanded)
    if not np.isfinite(wanted).all() or not wanted.any():
        return None
    points, wanted = points[wanted > 0], wanted[wanted > 0]
    terms = (np.column_stack([np.ones_like(points), points]) / wanted[:, None]) ** power
    scales = np.where(terms.any(0), terms.max(0), 1)
    found = linprog((terms / scales).mean(0), -terms / scales, -np.ones(len(terms))).x
    found = np.where(found > 1e-9, found, 0) / scales
    found = (found / (terms @ found).min()) ** (1 / power)
    a, b = (float(Context(3, ROUND_CEILING).create_decimal(f"{each:.13g}")) for each in found)
    formula = CapabilityFormula(quadrature, a, b, 0.0)
    return formula._replace(excess=float((formula.at(points) / wanted).max() - 1))
