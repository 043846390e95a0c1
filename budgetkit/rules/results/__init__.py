"""Warnings and doubts about numbers that cannot be taken at face value. These rules read the record."""

from collections.abc import Iterator

from budgetkit.diagnostics import Diagnostic
from budgetkit.document.loading import Document
from budgetkit.results.evaluation import Evaluation
from budgetkit.rules.results import (
    chains,
    coverage,
    digits,
    exact,
    factors,
    first_order,
    hidden_scatter,
    inputs,
    not_confirmed,
    paired,
)
from budgetkit.rules.results.comparisons import plain_gum_comparisons
from budgetkit.rules.results.counting import counting
from budgetkit.rules.results.crossed_points import crossed_points
from budgetkit.rules.results.hidden_failures import hidden_failures
from budgetkit.rules.results.mistyped import mistyped
from budgetkit.rules.results.near_zero import near_zero
from budgetkit.rules.results.phase_turns import phase_turns
from budgetkit.rules.results.sample_deviation import sample_deviations
from budgetkit.rules.results.withheld_decisions import withheld_decisions

# In the order of their messages.
RULES = (
    plain_gum_comparisons,
    inputs.how_inputs_reach_results,
    exact.exact_certificate,
    hidden_failures,
    chains.dropped_in_chain,
    crossed_points,
    mistyped,
    factors.zero_factors,
    factors.swamped_factors,
    near_zero,
    phase_turns,
    first_order.first_order_fails,
    hidden_scatter.hidden_scatter,
    sample_deviations,
    counting,
    withheld_decisions,
    digits.merged_readings,
    paired.paired_readings,
    digits.lost_digits,
    coverage.not_dominant,
    not_confirmed.not_confirmed,
)


def cautions_about(evaluation: Evaluation, document: Document) -> Iterator[Diagnostic]:
    for rule in RULES:
        yield from rule(evaluation, document)
