"""A list or a table under a result, where the file does not say in which order the axes of that result come."""

from collections.abc import Iterator
from itertools import islice, permutations

import numpy as np

from budgetkit.build.fields.amounts import Stated, read
from budgetkit.build.fields.entries import Entries, Evaluate
from budgetkit.build.sizes.owner import Owner
from budgetkit.diagnostics import BudgetError, Proposal, Span
from budgetkit.document import schema
from budgetkit.document.nodes import Seq
from budgetkit.model.nodes import Axes, flat
from budgetkit.stats.arrays import Array

_MOST_ORDERS = 120  # all those of five axes


def entries_of(owner: Owner, stated: Stated, evaluate: Evaluate) -> Entries:
    """Where the order is open, the numbers go with the axes that they fit."""
    scope = owner.scope
    if owner.open_order is None or not isinstance(stated, Seq | schema.Column):
        return read(scope, stated, owner.axes, owner.name, evaluate, size=True)
    fitting = _fitting_orders(owner, stated, evaluate)
    if len(fitting) > 1:
        message = f"these numbers fit the axes of `{owner.name}` in more than one order, and are taken"
        message += f" in the order {_listed(fitting[0])}"
        doubt_order(owner, stated.span, message, fitting)
    return read(scope, stated, fitting[0] if fitting else owner.axes, owner.name, evaluate, size=True)


def doubt_order(owner: Owner, place: Span, message: str, orders: list[Axes]) -> None:
    options = owner.open_order
    assert options is not None

    def propose() -> Iterator[Proposal]:
        from budgetkit.document.editing import set_keys

        for order in orders:
            names = [axis.name for axis in order]
            yield Proposal(f"the order is {_listed(order)}", set_keys(options, {"over": names}))

    suggestion = "Give the result the order of its axes with `over`. A plain list runs over the last one."
    owner.scope.diagnostics.doubt("axis-order", place, message, suggestion, propose)


def _listed(order: Axes) -> str:
    return ", ".join(axis.name for axis in order)


def _fitting_orders(owner: Owner, stated: Stated, evaluate: Evaluate) -> list[Axes]:
    """One order for each different way in which the numbers can be laid over the elements."""
    warnings = owner.scope.diagnostics.warnings
    known = len(warnings)
    found: dict[tuple[bytes, bytes], Axes] = {}
    for order in islice(permutations(owner.axes), _MOST_ORDERS):
        try:
            entries = read(owner.scope, stated, order, owner.name, evaluate, size=True)
        except BudgetError:  # where no order fits, the caller reports it
            continue
        numbers, units = (flat(entries.arranged(rows), owner.axes) for rows in (entries.values, _scales(entries)))
        found.setdefault((numbers.tobytes(), units.tobytes()), order)
    del warnings[known:]  # only those of the order that is taken count
    return list(found.values())


def _scales(entries: Entries) -> Array:
    """The scale of each entry's unit, since `[1 N, 1 kN]` are two numbers."""
    scales = np.array([[float(unit.scale) if unit else 0.0] for unit in entries.units])
    return np.broadcast_to(scales, (len(entries.values), 1))
