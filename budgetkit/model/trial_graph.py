"""The graph that Monte Carlo runs: that of the GUM, with each fit repeated where the GUM takes its tangent."""

from collections.abc import Callable, Iterable
from dataclasses import replace

from budgetkit.model.inputs import Component
from budgetkit.model.nodes import Node
from budgetkit.model.program import Program, in_order


def constant(node: Node) -> Node:
    """A leaf at the estimate of this node, which no derivative or draw reaches."""
    return Node(node.estimate, node.mask, node.span)


def rebuilt(outputs: Iterable[Node], stand_in: Callable[[Node], Node | None]) -> dict[Node, Node]:
    """For each uncertain node up to the outputs, the same with the stand-ins. What they do not reach is not copied."""
    found: dict[Node, Node] = {}
    for node in in_order(outputs, lambda node: node.uncertain):
        inputs = tuple(found.get(source, source) for source in node.inputs)
        if other := stand_in(node):
            found[node] = other
        elif inputs == node.inputs:
            found[node] = node
        elif any(source.uncertain for source in inputs):
            found[node] = replace(node, inputs=inputs)
        else:
            found[node] = constant(node)
    return found


def for_trials(outputs: Iterable[Node]) -> dict[Node, Node]:
    """With each product of unknown phases as it really is."""
    return rebuilt(outputs, lambda node: node.in_trials)


def with_fits_repeated(outputs: Iterable[Node]) -> dict[Node, Node]:
    true = for_trials(outputs)
    repeated = rebuilt(true.values(), lambda node: node.refit.node if node.refit else None)
    return {node: repeated.get(other, other) for node, other in true.items()}


def without_errors(outputs: Iterable[Node], is_dropped: Callable[[Component], bool]) -> dict[Node, Node]:
    def stand_in(node: Node) -> Node | None:
        kept = [(component, weight) for component, weight in node.errors if not is_dropped(component)]
        if len(kept) == len(node.errors):
            return None
        return replace(node, errors=kept) if kept else constant(node)

    return rebuilt(outputs, stand_in)


def repeated_fits(program: Program) -> list[str]:
    """The names of the fits that the trials of a program must repeat, as their tangents are not exact."""
    return sorted({node.refit.name for node in program.nodes if node.refit and node.refit.node})


def unrepeatable_fits(program: Program) -> list[str]:
    """The names of those for which the trials can only take the tangents."""
    return sorted({name for node in program.nodes if node.refit for name in node.refit.unrepeatable})
