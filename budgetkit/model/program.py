"""The part of the graph that some outputs need, run forwards for values and backwards for derivatives."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import numpy as np

from budgetkit.caching import cached_property
from budgetkit.model.nodes import Node, Reduce
from budgetkit.stats.arrays import Array
from budgetkit.stats.factors import without_noise

Values = Mapping[Node, Array]
_CANCELLED = 2e-14  # what cancels exactly on paper must not leave a sensitivity of 1e-17


def in_order(
    outputs: Iterable[Node], belongs: Callable[[Node], bool], known: Mapping[Node, "Program"] | None = None
) -> list[Node]:
    """Inputs come before the nodes that use them. No recursion: a chain may be thousands long.

    Below a node whose program is `known`, the graph is not walked again.
    """
    order: dict[Node, None] = {}
    pending = [(node, False) for node in reversed(list(outputs))]
    while pending:
        node, inputs_done = pending.pop()
        if inputs_done:
            order[node] = None
        elif node in order:
            continue
        elif known and node in known:
            below = dict.fromkeys(known[node].nodes)
            order = order | below if order else below
        elif belongs(node):
            pending.append((node, True))
            pending += [(source, False) for source in reversed(node.inputs)]
    return list(order)


def reducer(kept: int, dimensions: int) -> Reduce:
    """Sums an adjoint over the axes that a node lacks, except the kept ones."""

    def reduce(adjoint: Array, mask: int) -> Array:
        spare = range(min(dimensions, adjoint.ndim - 1))
        dims = tuple(-2 - i for i in spare if adjoint.shape[-2 - i] > 1 and not (mask | kept) >> i & 1)
        if not dims:
            return adjoint
        return without_noise(adjoint.sum(dims, keepdims=True), np.abs(adjoint).sum(dims, keepdims=True), _CANCELLED)

    return reduce


class Program:
    """`mask` has the axes of its nodes, and `along` those whose elements it mixes."""

    def __init__(
        self,
        outputs: Sequence[Node],
        belongs: Callable[[Node], bool] = lambda node: node.uncertain,
        known: Mapping[Node, "Program"] | None = None,
    ) -> None:
        self.nodes = in_order(outputs, belongs, known)
        self.mask = self.along = 0
        self.targets: dict[Any, list[tuple[Node, Array]]] = {}
        self._has_cautions = False
        start = self._start_from(known) if known else 0
        for node in self.nodes[start:]:
            self.mask |= node.mask
            if node.operation:
                self.along |= node.operation.along
                self._has_cautions |= bool(node.operation.caution)
            for component, weight in node.errors:
                self.targets.setdefault(component, []).append((node, weight))

    def _start_from(self, known: Mapping[Node, "Program"]) -> int:
        """Takes over what a known program has found, if its nodes are the first ones here. Gives their number."""
        for count in range(len(self.nodes), 0, -1):
            if (first := known.get(self.nodes[count - 1])) and len(first.nodes) == count:
                self.mask, self.along, self._has_cautions = first.mask, first.along, first._has_cautions
                self.targets = {component: list(leaves) for component, leaves in first.targets.items()}
                return count
        return 0

    @cached_property
    def work(self) -> int:
        """The elements that one run passes through."""
        return sum(node.size + (node.operation.work if node.operation else 0) for node in self.nodes)

    def may_have_kinks(self) -> bool:
        """Whether any operation has a `caution`."""
        return self._has_cautions

    def is_linear(self) -> bool:
        return self._is_linear

    @cached_property
    def _is_linear(self) -> bool:
        return all(map(is_linear_use, self.nodes))

    def run(self, given: Values) -> dict[Node, Array]:
        """The values of all nodes that depend on the given ones."""
        values = dict(given)
        for node in self.nodes:
            if node.operation and any(source in values for source in node.inputs):
                values[node] = node.operation.value(*(values.get(source, source.estimate) for source in node.inputs))
        return values

    def displaced(self, errors: Mapping[Any, Array], given: Values | None = None) -> dict[Node, Array]:
        """The values when components have these errors, each in the fixed dimensions, and other leaves are given."""
        leaves: dict[Node, Array] = dict(given or {})
        for component, error in errors.items():
            for leaf, weight in self.targets.get(component, ()):
                leaves[leaf] = leaves.get(leaf, leaf.estimate) + weight * error
        return self.run(leaves)

    def pull(self, values: Values, seed: Array, reduce: Reduce, through_steps: bool = False) -> dict[Node, Array]:
        """The reverse sweep from the last node: the adjoints of the leaves, and of inputs from outside."""
        return self.pull_from({self.nodes[-1]: seed}, values, reduce, through_steps)

    def pull_from(
        self, seeds: Values, values: Values, reduce: Reduce, through_steps: bool = False
    ) -> dict[Node, Array]:
        """`pull`, from several nodes at once."""
        adjoints = dict(seeds)
        for node in reversed(self.nodes):
            if not node.operation or node not in adjoints:
                continue
            adjoint = adjoints.pop(node)
            xs = [values.get(source, source.estimate) for source in node.inputs]
            wanted = [source.uncertain for source in node.inputs]
            parts = node.operation.pull(adjoint, values.get(node, node.estimate), xs, wanted, reduce)
            if through_steps and node.operation.shape == "steps":
                parts = [adjoint * (i + 1.7) for i in range(len(xs))]
            elif through_steps and node.operation.name == "where":
                parts = [adjoint * 0.3, *parts[1:]]
            for source, part in zip(node.inputs, parts):
                if part is not None and source.uncertain:
                    part = reduce(part, source.mask)
                    if (other := adjoints.get(source)) is not None:
                        part = without_noise(other + part, np.abs(part), _CANCELLED)
                    adjoints[source] = part
        return adjoints


_LINEAR_USES = (("product", [True, False]), ("product", [False, True]), ("quotient", [True, False]))


def is_linear_use(node: Node) -> bool:
    """Whether the node is linear in its uncertain inputs."""
    if not node.operation or node.operation.shape == "linear":
        return True
    return (node.operation.shape, [source.uncertain for source in node.inputs]) in _LINEAR_USES
