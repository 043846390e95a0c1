"""The built-in functions that work along an axis, or along a range of its labels."""

from collections.abc import Sequence
from fractions import Fraction

import numpy as np

from budgetkit import limits
from budgetkit.compile import extrapolation, series
from budgetkit.compile.context import Site
from budgetkit.compile.products import multiplied
from budgetkit.compile.terms import as_difference, converted
from budgetkit.diagnostics import error, shortened
from budgetkit.formula.syntax import Expression, Name, Select
from budgetkit.formula.units import raised
from budgetkit.model import axis_operations as operations
from budgetkit.model.nodes import Axis, mask_of
from budgetkit.model.operations import DIVIDE, FUNCTIONS, MULTIPLY, SQUARE, SUBTRACT
from budgetkit.model.term import Term

_MOST_KNOTS = 2_000  # each point of a spline depends on all others


def _arrays(site: Site, arrays: Sequence[Expression]) -> tuple[list[Term], Axis]:
    """The arrays of a call whose last argument is an axis, over the same labels, and the axis that has these."""
    compiler, graph, named = site.compiler, site.compiler.graph, site.arguments[-1]
    axis = compiler.axis(named)
    terms, parts = zip(*(compiler.over(array, axis) for array in arrays))
    (used,) = graph.axes_of(graph.narrowest(mask_of([axis, *parts]), site.span))
    if used not in parts and isinstance(named, Name):
        message = f"`{shortened(arrays[0].span.text)}` has more labels than the range that `{named.name}` stands for"
        raise error(
            "label-range", arrays[0].span, message, "Select the same range of each array that this function takes."
        )
    nodes = graph.aligned([graph.narrowed(term.node, used.bit, site.span) for term in terms], site.span)
    return [term._replace(node=node) for term, node in zip(terms, nodes)], used


def reduction(site: Site) -> Term:
    """`sum`, `mean` and the others that take one array and an axis."""
    (term,), axis = _arrays(site, site.arguments[:1])
    node = term.node
    if site.name == "prod":
        if term.unit.dimension and not term.on_offset_scale and axis.size <= 8:
            return Term(site.apply(operations.product(axis), node, without=axis), raised(term.unit, axis.size))
        return Term(
            site.apply(operations.product(axis), site.compiler.plain(term, site.arguments[0].span), without=axis)
        )
    if site.name == "cumsum":
        return term._replace(node=site.apply(operations.running_total(axis), node))
    if site.name == "mean":
        return term._replace(node=site.mean(node, axis))
    if site.name == "median":
        return term._replace(node=site.apply(operations.median(axis), node, without=axis))
    if site.name == "sd":
        site.needs_two(axis)
        squares = site.apply(SQUARE, site.apply(SUBTRACT, node, site.mean(node, axis)))
        total = site.apply(operations.total(axis), squares, without=axis)
        variance = site.compiler.graph.scaled(total, Fraction(1, axis.size - 1), site.span)
        root = FUNCTIONS["sqrt"].operation._replace(sample=axis.size)
        return as_difference(term._replace(node=site.apply(root, variance)))
    operation = operations.total(axis) if site.name == "sum" else operations.extreme(site.name, axis)
    return term._replace(node=site.apply(operation, node, without=axis))


def count(site: Site) -> Term:
    """The number of labels of an axis, or of the one range that an array runs over."""
    compiler, (argument,) = site.compiler, site.arguments
    found = compiler.term_or_axis(argument)
    if isinstance(found, Axis):
        return compiler.number(found.size, site.span)
    axes = compiler.graph.axes_of(found.node.mask)
    is_range = len(axes) == 1 and (isinstance(argument, Select) or isinstance(axes[0], operations.Range))
    return compiler.number((axes[0] if is_range else compiler.axis(argument)).size, site.span)


def regression(site: Site) -> Term:
    """`slope` and `intercept`."""
    (y, x), axis = _arrays(site, site.arguments[:2])
    site.needs_two(axis)
    if not x.node.unknowns and (np.ptp(x.node.estimate, axis.dim) == 0).any():
        message = f"all points have the same `{shortened(site.arguments[1].span.text)}`, so there is no slope"
        raise error("domain", site.span, message, "A regression needs at least two different points.")
    y_mean, x_mean = site.mean(y.node, axis), site.mean(x.node, axis)
    dy, dx = site.apply(SUBTRACT, y.node, y_mean), site.apply(SUBTRACT, x.node, x_mean)
    xy = site.apply(operations.total(axis), site.apply(MULTIPLY, dx, dy), without=axis)
    xx = site.apply(operations.total(axis), site.apply(SQUARE, dx), without=axis)
    if site.name == "slope":
        slope = multiplied(site.compiler.graph, y._replace(node=xy), x._replace(node=xx), -1, site.span)
        return as_difference(slope)
    return y._replace(node=site.apply(SUBTRACT, y_mean, site.apply(MULTIPLY, site.apply(DIVIDE, xy, xx), x_mean)))


def interpolation(site: Site) -> Term:
    """`interp` and `spline`."""
    compiler, graph = site.compiler, site.compiler.graph
    stated, _ = extrapolation.axis_and_limits(site.arguments[2])
    named = series.axis_in(stated)
    (table,), axis = _arrays(site._replace(arguments=(named,)), site.arguments[:1])
    labels = compiler.labels(axis, site.span)
    site.needs_two(axis)
    position = converted(compiler.graph, compiler.term(site.arguments[1]), labels.unit, site.arguments[1].span).node
    knots = labels.node.estimate.ravel()
    if len(np.unique(knots)) < len(knots) and site.name == "spline":
        message = f"`{axis.name}` has a label twice, so no spline passes through its points"
        raise error("axis", site.span, message, "Select a range in which each label stands once.")
    values, position = graph.aligned([table.node, position], site.span, ignored=mask_of(graph.parts_of(axis, -1)))
    if site.name == "spline":
        limits.enforce(axis.size, _MOST_KNOTS, "points in one spline", site.span, "Use `interp`, or select a range.")
        graph.reserve(axis.size**2, site.span)
    operation = (operations.spline if site.name == "spline" else operations.interpolation)(axis, knots)
    if not position.uncertain:
        operation = operation._replace(caution=None)
    node = graph.apply(operation, [values, position], site.span, values.mask & ~axis.bit | position.mask)
    if named is stated:
        series.doubt_mixing(site, named, axis, knots)
    extrapolation.check_position(site, axis, labels, position, node)
    return table._replace(node=node)
