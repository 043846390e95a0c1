"""An element of a result can be named with its labels in any order that has only one meaning."""

from collections.abc import Callable, Collection, Sequence
from itertools import islice, permutations

from budgetkit.formula.names import fold
from budgetkit.model.nodes import Axes, Axis

_MOST_ORDERS = 120  # all those of five axes


def in_axis_order(labels: Sequence[str], axes: Axes, has_label: Callable[[Axis, str], bool]) -> Sequence[str]:
    """As they are typed, unless they do not fit the axes so, and fit them in just one other order."""
    fitting = [order for order in _orders(labels) if all(map(has_label, axes, order))]
    return fitting[0] if len(fitting) == 1 else labels


def known_spelling(name: str, known: Collection[str]) -> str:
    """The one of these names that is `name` with its labels in another order. Otherwise `name` itself."""
    result, bracket, labels = name.partition("[")
    if name in known or not bracket or not labels.endswith("]"):
        return name
    spellings = {fold(f"{result}[{','.join(order)}]") for order in _orders(labels[:-1].split(","))}
    found = [other for other in known if fold(other) in spellings]
    return found[0] if len(found) == 1 else name


def _orders(labels: Sequence[str]) -> list[tuple[str, ...]]:
    return list(dict.fromkeys(islice(permutations(labels), _MOST_ORDERS)))
