"""Every distribution, standardised: its mean is 0, and its standard deviation (for t, its scale) is 1.

The parameter p is the degrees of freedom of t, the β of a trapezoid, d/a of a curvilinear one,
and u/mean for the positive distributions.
"""

import math
from collections.abc import Callable
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from budgetkit.stats.arrays import Array

_MOST_SUMMED = 48  # beyond this, the 95 % interval of the mean is that of a normal distribution to 0.2 %
_BINS = 1024
_ROOT2, _ROOT3, _ROOT6 = math.sqrt(2), math.sqrt(3), math.sqrt(6)


class Distribution(NamedTuple):
    """`divisor` is the half-width over u, and `reach` the largest possible error over u."""

    draw: Callable[[Any, tuple[int, ...], Any], Array]
    quantile: Callable[[Array, float], Array]
    divisor: Callable[[Any], Any] | None = None
    reach: Callable[[Any], Any] | None = None
    positive: bool = False


def _special() -> Any:
    from scipy import special

    return special


def _bounded(draw: Any, quantile: Any, divisor: Callable[[Any], Any]) -> Distribution:
    return Distribution(draw, quantile, divisor, divisor)


def _angles(rng: Any, shape: int | tuple[int, ...]) -> Array:
    """In single precision, where sine and cosine are several times as fast. 2²⁴ angles are ample."""
    angles = rng.random(shape, np.float32)
    angles *= np.float32(2 * math.pi)
    return angles


def _logarithms(rng: Any, shape: int | tuple[int, ...], factor: Any) -> Array:
    """factor × ln U, for U uniform above 0 and up to 1."""
    x = rng.random(shape)
    np.log(np.subtract(1, x, out=x), out=x)
    x *= factor
    return x


def _draw_normal(rng: Any, shape: tuple[int, ...], p: Any) -> Array:
    """Box and Muller (JCGM 101, C.4).

    It is as fast as NumPy's own. It stays because other draws would move the digits that files `expect` of a seed.
    """
    count = math.prod(shape)
    radii, angles = _logarithms(rng, half := (count + 1) // 2, -2), _angles(rng, half)
    z = np.empty((2, half))
    z[0], z[1] = np.cos(angles), np.sin(angles, out=angles)
    z *= np.sqrt(radii, out=radii)
    return z.ravel()[:count].reshape(shape)


def _draw_t(rng: Any, shape: tuple[int, ...], dof: Any) -> Array:
    """Bailey's polar method (1994), the counterpart of Box and Muller's for t. A third faster than NumPy's."""
    z = _logarithms(rng, shape, -2 / dof)
    np.expm1(z, out=z)
    z *= dof
    np.sqrt(z, out=z)
    z *= np.cos(_angles(rng, shape))
    return z


def _draw_rectangular(rng: Any, shape: tuple[int, ...], p: Any) -> Array:
    z = rng.random(shape)
    z -= 0.5
    z *= 2 * _ROOT3
    return z


def _trapezoid_divisor(beta: Any) -> Any:
    return np.sqrt(6 / (1 + beta**2))


def _draw_trapezoid(rng: Any, shape: tuple[int, ...], beta: Any) -> Array:
    """JCGM 101 6.4.4.4."""
    return ((1 + beta) * rng.random(shape) + (1 - beta) * rng.random(shape) - 1) * _trapezoid_divisor(beta)


def _trapezoid_quantile(q: Array, beta: float) -> Array:
    tail = np.minimum(q, 1 - q)
    on_slope = tail < (1 - beta) / (2 * (1 + beta))
    distance = np.where(on_slope, 1 - np.sqrt(2 * tail * (1 - beta**2)), (0.5 - tail) * (1 + beta))
    return np.sign(q - 0.5) * distance * _trapezoid_divisor(beta)


def _curvilinear_divisor(p: Any) -> Any:
    return 1 / np.sqrt(1 / 3 + p**2 / 9)


def _draw_curvilinear(rng: Any, shape: tuple[int, ...], p: Any) -> Array:
    """JCGM 101 6.4.3.4."""
    return (1 + p * (2 * rng.random(shape) - 1)) * (2 * rng.random(shape) - 1) * _curvilinear_divisor(p)


def _curvilinear_quantile(q: Array, p: float) -> Array:
    flank = np.linspace(1 - p, 1 + p, 20001)
    tails = (1 + p - flank - flank * np.log((1 + p) / flank)) / (4 * p)
    distance = np.interp(np.minimum(q, 1 - q), [*tails[::-1], 0.5], [*flank[::-1], 0.0])
    return np.sign(q - 0.5) * distance * _curvilinear_divisor(p)


def _lognormal(z: Array, p: Any) -> Array:
    variance = np.log1p(p**2)
    return np.expm1(np.sqrt(variance) * z - variance / 2) / p


def _draw_poisson(rng: Any, shape: tuple[int, ...], p: Any) -> Array:
    mean = np.minimum(p**-2.0, 1e18)
    return (rng.poisson(mean, shape) - mean) / np.sqrt(mean)


def _poisson_quantile(q: Array, p: float) -> Array:
    from scipy.stats import poisson

    return (poisson.ppf(q, p**-2) - p**-2) * p


def draw_circular(name: str, rng: Any, shape: tuple[int, ...]) -> tuple[Array, Array]:
    """The two parts of an error on a ring or a disc."""
    angles = _angles(rng, shape)
    radii = _ROOT2 if name == "ring" else 2 * np.sqrt(rng.random(shape))
    return np.multiply(np.cos(angles), radii, dtype=float), np.multiply(np.sin(angles), radii, dtype=float)


CIRCULAR = ("ring", "disc")  # each is listed with the distribution of one of its parts
DISTRIBUTIONS = {
    "normal": Distribution(_draw_normal, lambda q, p: _special().ndtri(q)),
    "t": Distribution(_draw_t, lambda q, p: _special().stdtrit(p, q)),
    "rectangular": _bounded(_draw_rectangular, lambda q, p: (2 * q - 1) * _ROOT3, lambda p: _ROOT3),
    "triangular": _bounded(
        lambda rng, shape, p: _draw_trapezoid(rng, shape, 0.0),
        lambda q, p: _trapezoid_quantile(q, 0),
        lambda p: _ROOT6,
    ),
    "arcsine": _bounded(
        lambda rng, shape, p: np.multiply(np.cos(_angles(rng, shape)), _ROOT2, dtype=float),
        lambda q, p: np.sin((q - 0.5) * math.pi) * _ROOT2,
        lambda p: _ROOT2,
    ),
    "ring": _bounded(
        lambda rng, shape, p: draw_circular("ring", rng, shape)[0],
        lambda q, p: np.sin((q - 0.5) * math.pi) * _ROOT2,
        lambda p: _ROOT2,
    ),
    "disc": _bounded(
        lambda rng, shape, p: draw_circular("disc", rng, shape)[0],
        lambda q, p: 4 * _special().betaincinv(1.5, 1.5, q) - 2,
        lambda p: 2.0,
    ),
    "trapezoidal": _bounded(_draw_trapezoid, _trapezoid_quantile, _trapezoid_divisor),
    "curvilinear-trapezoidal": Distribution(
        _draw_curvilinear,
        _curvilinear_quantile,
        _curvilinear_divisor,
        lambda p: (1 + p) * _curvilinear_divisor(p),
    ),
    "lognormal": Distribution(
        lambda rng, shape, p: _lognormal(_draw_normal(rng, shape, p), p),
        lambda q, p: _lognormal(_special().ndtri(q), p),
        positive=True,
    ),
    "exponential": Distribution(
        lambda rng, shape, p: rng.standard_exponential(shape) - 1,
        lambda q, p: -np.log1p(-q) - 1,
        positive=True,
    ),
    "gamma": Distribution(
        lambda rng, shape, p: rng.standard_gamma(p**-2.0, shape) * p - 1 / p,
        lambda q, p: _special().gammaincinv(p**-2, q) * p - 1 / p,
        positive=True,
    ),
    "poisson": Distribution(_draw_poisson, _poisson_quantile, positive=True),
}


def draw_mean(name: str, rng: Any, shape: tuple[int, ...], p: Any, count: Any) -> Array:
    """Draws of the mean of `count` errors. `count` is one number, or an array that broadcasts to `shape`."""
    law, count = DISTRIBUTIONS[name], np.maximum(1, np.rint(count))
    if (count == 1).all():
        return law.draw(rng, shape, p)
    summed, total = np.where(count > _MOST_SUMMED, 0, count), np.zeros(shape)
    for taken in range(int(summed.max())):
        total += law.draw(rng, shape, p) * (taken < summed)
    total /= np.sqrt(count)
    return total if summed.all() else np.where(summed, total, DISTRIBUTIONS["normal"].draw(rng, shape, 0))


def quantile_of_mean(name: str, q: Array, p: float, count: float) -> Array:
    """The quantiles of the mean of `count` errors. Where that is above 1, they must have limits."""
    count = max(1, round(count))
    if count == 1 or count > _MOST_SUMMED:
        return DISTRIBUTIONS[name if count == 1 else "normal"].quantile(q, p)
    below, edges = _convolved(name, p, count)
    return np.sign(0.5 - q) * np.interp(np.minimum(q, 1 - q), below, edges)  # all of these are symmetric


@lru_cache(maxsize=64)
def _convolved(name: str, p: float, count: int) -> tuple[Array, Array]:
    """The distribution function of the mean, on a grid."""
    law = DISTRIBUTIONS[name]
    assert law.reach
    reach, q = float(law.reach(p)), np.linspace(0, 1, 40 * _BINS + 1)
    masses = np.diff(np.interp(np.linspace(-reach, reach, _BINS + 1), law.quantile(q, p), q))
    length = count * (_BINS - 1) + 1
    total = np.fft.irfft(np.fft.rfft(masses, count * _BINS) ** count, count * _BINS)[:length].clip(0)
    edges = (np.arange(length + 1) - length / 2) * 2 * reach / _BINS / np.sqrt(count)
    return np.concatenate([[0], total.cumsum() / total.sum()]), edges
