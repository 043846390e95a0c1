"""Warnings about where a result's numbers cannot be taken at face value."""

from collections.abc import Iterator, Sequence

import numpy as np

from budgetkit.diagnostics import Diagnostic, listing, shortened, warning
from budgetkit.graph.inputs import Block, Component
from budgetkit.graph.nodes import element_name
from budgetkit.graph.student import probability_below
from budgetkit.results.outcome import Outcome


def cautions(outcomes: Sequence[Outcome], methods: Sequence[str]) -> Iterator[Diagnostic]:
    yield from _unsettled(outcomes)
    yield from _unknown_correlations(outcomes, methods)
    if set(methods) != {"monte-carlo"}:
        yield from _hidden_inputs(outcomes)
        yield from _correlated_dof(outcomes)
        for outcome in outcomes:
            for node, code, text in outcome.cautions:
                yield warning(code, node.span, f"`{shortened(node.span.text)}` {text}", "Rely on Monte Carlo here.")
    for outcome in outcomes:
        yield from _few_dof(outcome)
        if outcome.exposure and (open_ended := np.isnan(outcome.exposure.minus)).any():
            message = (
                f"the interval of `{_name(outcome, int(open_ended.argmax()))}` "
                "has no lower limit: its exposure can be zero"
            )
            yield warning(
                "no-lower-limit", outcome.output.span, message, "Take more readings, or lower the background."
            )


def _name(outcome: Outcome, element: int) -> str:
    return element_name(outcome.output.name, outcome.output.axes, element)


def _unsettled(outcomes: Sequence[Outcome]) -> Iterator[Diagnostic]:
    seen: set[Component] = set()
    for outcome in outcomes:
        program, terms = outcome.output.program, outcome.terms
        parts = dict(terms.parts) if terms else {}
        for component in program.targets:
            axes = [axis.name for axis in component.axes if axis.bit & program.along and axis.size > 1]
            if component.settled or not axes or component in seen or not component.u.any():
                continue
            if terms is None or (terms.acting[:, parts[component]].sum(1) > 1).any():
                seen.add(component)
                message = (
                    f"`{outcome.output.name}` combines the elements of `{component.label}`, whose errors count as "
                    "independent because it does not say whether they are `shared`"
                )
                suggestion = (
                    f"Add `shared: [{', '.join(axes)}]` for one common error, as from a certificate, or `shared: none`."
                )
                yield warning("unshared", component.span, message, suggestion)


def _unknown_correlations(outcomes: Sequence[Outcome], methods: Sequence[str]) -> Iterator[Diagnostic]:
    takers = [method for method in methods if method in ("gum", "monte-carlo")]
    blocks = (found.block for outcome in outcomes if outcome.terms for found in outcome.terms.gathered)
    for block in dict.fromkeys(blocks) if takers else ():
        if block.matrix is None:
            message = f"the unknown correlation of {block.statements[0][0]} is taken as 0 by {listing(takers)}"
            shown = "The worst-case range shows" if "worst-case" in methods else "Add the method `worst-case` to see"
            yield warning("unknown-correlation", block.span, message, f"{shown} what it can do.")


def _hidden_inputs(outcomes: Sequence[Outcome]) -> Iterator[Diagnostic]:
    found: dict[tuple[object, bool], tuple[Component, list[str]]] = {}
    for outcome in outcomes:
        if (terms := outcome.terms) is None or not terms.hidden.any():
            continue
        for component, part in terms.parts:
            is_undefined = bool(np.isnan(terms.t[:, part]).any())
            if terms.hidden[:, part].any() and (is_undefined or not outcome.output.second_order):
                names = found.setdefault((component.quantity, is_undefined), (component, []))[1]
                names += [outcome.output.name] * (outcome.output.name not in names)
    for (_, is_undefined), (component, results) in found.items():
        name, them = component.quantity.name, listing(results)
        if is_undefined:
            message = (
                f"the sensitivity of {them} to `{name}` is undefined at the estimates, so the GUM gives no uncertainty"
            )
            yield warning(
                "zero-sensitivity",
                component.quantity.span,
                message,
                "Put `monte-carlo` first under `methods`.",
            )
        else:
            message = f"`{name}` acts on {them}, but its sensitivity is zero at the estimates, so the GUM leaves it out"
            suggestion = "Compare with Monte Carlo, or give the result `second_order: true`."
            yield warning("zero-sensitivity", component.quantity.span, message, suggestion)


def _correlated_dof(outcomes: Sequence[Outcome]) -> Iterator[Diagnostic]:
    seen: set[Block] = set()
    for outcome in outcomes:
        for found, slots in outcome.terms.tied() if outcome.terms else ():
            if outcome.terms is None or found.block.joint or found.block in seen:
                continue
            if (slots & np.isfinite(outcome.terms.errors.dof[found.block.members[found.group]])).any():
                seen.add(found.block)
                names = listing(c.label for c in found.block.components if np.isfinite(c.dof).any())
                message = f"{names}: correlated with finite degrees of freedom, where Welch-Satterthwaite does not hold"
                suggestion = (
                    "The effective dof and k are only a guide. For simultaneous readings write `from: readings`."
                )
                yield warning("correlated-dof", found.block.span, message, suggestion)


def _few_dof(outcome: Outcome) -> Iterator[Diagnostic]:
    k = outcome.output.coverage.k
    if k and k > 1 and outcome.methods[0] in ("gum", "worst-case") and (dof := float(outcome.whole_dof.min())) < 10:
        name = _name(outcome, int(outcome.whole_dof.min(1).argmin()))
        covered = 100 * (2 * probability_below(k, dof) - 1)
        message = f"`{name}` has only {dof:.3g} effective degrees of freedom, so k = {k:g} covers about {covered:.0f} %"
        yield warning(
            "few-dof",
            outcome.output.span,
            message,
            "State a `probability` in place of `k`, or take more readings.",
        )
