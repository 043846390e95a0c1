"""A product with a factor whose estimate is zero, as in a mismatch term. The first order misses much or all of u.

Each factor is its estimate and Σ a·e + b·conj(e), over complex errors e. If one of two independent errors has no
preferred phase, their product has none either, and is uncorrelated with all else. So it becomes a component of its own.
"""

import math
from collections.abc import Collection, Iterator
from typing import NamedTuple

import numpy as np

from budgetkit.compile.graph import Graph
from budgetkit.diagnostics import Span
from budgetkit.formula.names import fold
from budgetkit.formula.units import product
from budgetkit.model.complex import PARTS, STAND_IN, Pair
from budgetkit.model.inputs import Block, Component, Input
from budgetkit.model.nodes import Node, OneCaseAtATime, mask_of, rows_of, shape_of
from budgetkit.model.operations import ADD, MULTIPLY, WHERE
from budgetkit.model.program import Program, reducer
from budgetkit.model.trial_graph import for_trials
from budgetkit.stats.arrays import Array
from budgetkit.stats.distributions import DISTRIBUTIONS

ORIGIN = "product"
_ROUNDING = 1e-14
_NOTABLE = 0.002  # of the variance of the first order: less adds under 0.1 % to u


class _Slopes(NamedTuple):
    """A value changes by direct·e + conjugate·conj(e). `error` is the component of the real part of e."""

    error: Component
    direct: Array
    conjugate: Array

    @property
    def variance(self) -> Array:
        """Of both parts together."""
        return (abs(self.direct) ** 2 + abs(self.conjugate) ** 2) * _size_of(self.error) ** 2


def _size_of(error: Component) -> Array:
    """The root of the sum of the variances of its two parts, in the fixed dimensions."""
    assert error.parts
    return np.hypot(*(each.fixed(each.u) for each in error.parts))


def _has_no_preferred_phase(error: Component) -> bool:
    assert error.parts
    re, im = error.parts
    return re.origin != "readings" and np.array_equal(re.u, im.u)


def _is_tied(block: Block) -> bool:
    """By more than the readings of one complex quantity."""
    return not block.from_readings or len(block.components) > len(PARTS)


def _are_independent(graph: Graph, first: list[_Slopes], second: list[_Slopes], correlated: Collection[str]) -> bool:
    mine, theirs = ({base for each in slopes for base in _bases(graph, each.error)} for slopes in (first, second))
    if mine & theirs or any(fold(each.quantity.name).partition(".")[0] in correlated for each in mine | theirs):
        return False
    if any(_is_tied(block) for block in graph.blocks if (mine | theirs) & {*block.components}):  # in another file
        return False
    return any(all(_has_no_preferred_phase(each.error) for each in slopes) for slopes in (first, second))


def with_true_uncertainty(
    graph: Graph, factors: tuple[Pair, Pair], found: Pair, correlated: Collection[str], span: Span
) -> Pair:
    """`found` is their product. It stays as it is where this would not be exact, and a doubt then leads to trials."""
    mask = found.re.node.mask
    if any((part.node.mask ^ mask) & graph.range_bits for z in factors for part in z):
        return found
    (x, y), (first, second) = factors, (_slopes_of(graph, each, mask) for each in factors)
    if not first or not second or not _are_independent(graph, first, second, correlated):
        return found
    is_wanted = _where_it_matters(x, y, first, second)
    if not is_wanted.any():
        return found
    if (is_wanted != is_wanted[..., :1]).any():
        raise OneCaseAtATime
    terms = [term for a in first for b in second for term in _products(graph, a, b, span)]
    for z, other in ((x, y), (y, x)):
        terms += [(z.re.node, other.estimate), (z.im.node, 1j * other.estimate)] if other.estimate.any() else []
    return _standing_in(graph, found, terms, is_wanted, span)


def _where_it_matters(x: Pair, y: Pair, first: list[_Slopes], second: list[_Slopes]) -> Array:
    of_x, of_y = (sum(each.variance for each in slopes) for slopes in (first, second))
    first_order = of_x * abs(y.estimate) ** 2 + of_y * abs(x.estimate) ** 2
    return ((x.estimate == 0) | (y.estimate == 0)) & (of_x * of_y > _NOTABLE * first_order)


def _standing_in(graph: Graph, found: Pair, terms: list[tuple[Node, Array]], is_wanted: Array, span: Span) -> Pair:
    mask = found.re.node.mask
    true = for_trials([part.node for part in found])
    parts = []
    for part, take in zip(found, (np.real, np.imag)):
        node = _sum_of(graph, [(leaf, take(slope)) for leaf, slope in terms], mask, span)
        if not is_wanted.all():
            node = graph.apply(WHERE, [graph.leaf(is_wanted, graph.axes_of(mask), span), node, part.node], span)
        node = graph.apply(STAND_IN, [node], span)
        node.in_trials = true[part.node]
        parts.append(part._replace(node=node))
    return Pair(*parts)


def _sum_of(graph: Graph, terms: list[tuple[Node, Array]], mask: int, span: Span) -> Node:
    axes = graph.axes_of(mask)
    total = graph.leaf(0.0, axes, span)
    for leaf, slope in terms:
        total = graph.apply(ADD, [total, graph.apply(MULTIPLY, [leaf, graph.leaf(slope, axes, span)], span)], span)
    return total


def _bases(graph: Graph, error: Component) -> set[Component]:
    """The declared errors that it is a product of."""
    for (a, b, _), made in graph.products.items():
        if made is error:
            return _bases(graph, a) | _bases(graph, b)
    return {error}


def _slopes_of(graph: Graph, z: Pair, mask: int) -> list[_Slopes]:
    """None of them, unless all errors that move it are complex."""
    slopes: dict[Component, Array] = {}
    for part, direction in zip(z, (1, 1j)):
        program = Program([part.node])
        if program.along or program.mask & ~mask:
            return []
        seed = np.ones(shape_of(graph.axes_of(mask)))
        adjoints = program.pull({}, seed, reducer(mask, mask.bit_length()))
        for component, leaves in program.targets.items():
            slope = sum(adjoints[leaf] * weight for leaf, weight in leaves) * direction
            slopes[component] = np.asarray(slopes.get(component, 0) + slope)
    acting = [component for component, slope in slopes.items() if slope.any() and component.u.any()]
    if not all(each.parts and np.isfinite(slopes[each]).all() for each in acting):
        return []
    found = []
    for re, im in sorted({each.parts for each in acting if each.parts}, key=lambda parts: parts[0].sort_key):
        by_re, by_im = (slopes.get(part, np.zeros(1)) for part in (re, im))
        direct, conjugate = (by_re - 1j * by_im) / 2, (by_re + 1j * by_im) / 2
        least = _ROUNDING * np.abs(by_re)
        found.append(_Slopes(re, *(np.where(np.abs(each) > least, each, 0) for each in (direct, conjugate))))
    return found


def _products(graph: Graph, a: _Slopes, b: _Slopes, span: Span) -> Iterator[tuple[Node, Array]]:
    """The leaves of the parts of e₁·e₂ and of e₁·conj(e₂), each with the complex slope of the product."""
    a, b = sorted((a, b), key=lambda each: each.error.sort_key)
    for is_conjugate, direct, conjugate in (
        (False, a.direct * b.direct, a.conjugate * b.conjugate),
        (True, a.direct * b.conjugate, a.conjugate * b.direct),
    ):
        if direct.any() or conjugate.any():
            key = a.error, b.error, is_conjugate
            if key not in graph.products:
                graph.products[key] = _stand_in(graph, *key, span)
            parts = graph.products[key].parts
            assert parts
            re, im = parts
            scale = float(re.unit.scale / (a.error.unit.scale * b.error.unit.scale))
            yield re.quantity.leaf, scale * (direct + conjugate)
            yield im.quantity.leaf, scale * 1j * (direct - conjugate)


def _name_of(error: Component) -> str:
    name = error.quantity.name.removesuffix(".re").strip("()")
    return f"{name}.{error.name}" if error.name else name


def _stand_in(graph: Graph, a: Component, b: Component, is_conjugate: bool, span: Span) -> Component:
    axes = graph.axes_of(mask_of(a.axes) | mask_of(b.axes))
    unit = product(a.unit, b.unit, 1)
    u = rows_of(_size_of(a) * _size_of(b) / math.sqrt(2) * float(a.unit.scale * b.unit.scale / unit.scale), axes)
    laws = {a.distribution, b.distribution}
    distribution = "ring" if laws == {"ring"} else "disc" if laws == {"ring", "disc"} else "normal"
    divisor = DISTRIBUTIONS[distribution].divisor
    name = f"({_name_of(a)}·{f'conj({_name_of(b)})' if is_conjugate else _name_of(b)})"
    parts = []
    for part in PARTS:
        leaf = graph.leaf(0.0, axes, span, uncertain=True)
        quantity = Input(f"{name}.{part}", leaf, leaf, unit, axes, span, a.quantity.file)
        parts.append(Component(quantity, None, axes, u, unit, span, distribution, origin=ORIGIN))
        parts[-1].dependence_stated, parts[-1].group = True, a.group if a.group == b.group else ""
        parts[-1].dof = np.minimum(a.dof.min(0), b.dof.min(0))[None]
        parts[-1].divisor = np.full((1, 1), divisor(0) if divisor else 1.0)
        graph.add_component(parts[-1], np.ones(1))
    re, im = parts
    re.parts = im.parts = re, im
    return re
