"""Rules read the facts that a build has recorded. They find what is doubtful, and propose fixes for what is refused.

`_TESTS` lists the rules that may give a doubt or a warning. The package `fixes` lists those that only mend.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any

import numpy as np

from budgetkit.build import facts as chain
from budgetkit.build.fields import facts as fields
from budgetkit.build.sections import facts as sections
from budgetkit.build.sizes import facts as sizes
from budgetkit.compile import level_facts
from budgetkit.compile.facts import BareAngle, MissingAngle
from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog, Fact, LookingAhead
from budgetkit.rules.doubts import (
    angles,
    axis_order,
    bare_units,
    bases,
    consensus,
    counted_twice,
    deviations,
    divided_twice,
    divisors,
    fits,
    levels,
    missing_angle,
    odd_sizes,
    outliers,
    readings,
    shares,
    signs,
    size_kinds,
    size_units,
    sources,
    type_a,
    unit_in_name,
    unused_range,
    unused_rows,
)

# For each kind of fact, its tests in the order of their messages.
_TESTS: dict[type[Fact], list[Callable[[Any], Diagnostic | None]]] = {
    fields.RowsWithOtherLabels: [unused_rows.unused_rows],
    MissingAngle: [missing_angle.missing_angle],
    fields.AveragedReadings: [readings.angle_wrap, outliers.outlier, readings.dependence, readings.no_scatter],
    BareAngle: [angles.bare_angle],
    level_facts.AddedLevels: [levels.levels_added],
    level_facts.LevelAsFactor: [levels.level_as_factor],
    level_facts.MisfitLogarithm: [levels.misfit_logarithm],
    level_facts.MisfitPower: [levels.misfit_power],
    sizes.SizeFormula: [
        signs.negative_term,
        shares.bare_share,
        shares.bare_digits,
        shares.share_of_temperature,
        size_units.numerical_values,
    ],
    sizes.UnsignedFormula: [signs.lost_sign],
    sizes.ValueInLimit: [bases.value_in_limit],
    sizes.OwnReading: [bases.own_reading],
    sizes.NamedReading: [bases.named_reading],
    sizes.ZeroReading: [bases.zero_reading],
    sizes.StatedRange: [bases.beyond_range],
    sizes.FittingOrders: [axis_order.several_orders],
    sizes.DeclaredComponents: [shares.bare_percentages],
    sizes.AddedComponent: [
        signs.signed_resolution,
        shares.two_columns,
        type_a.scatter,
        divided_twice.divided_twice,
        size_kinds.only_a_sign,
        size_kinds.other_kind,
        size_kinds.bare_relative,
        size_kinds.of_the_mean,
        size_kinds.other_shape,
        unit_in_name.unit_in_name,
        odd_sizes.small_k,
        odd_sizes.coarse_certificate,
        odd_sizes.coarse_resolution,
        unused_range.unused_range,
        counted_twice.counted_twice,
        counted_twice.total_as_a_row,
    ],
    sizes.PlusAndMinus: [deviations.signed_distance],
    sizes.TypedDivisor: [divisors.other_divisor],
    sizes.MixedDivisors: [divisors.mixed_divisors],
    sizes.SizeFromFit: [fits.other_dof, fits.other_weight],
    sections.ComputedValue: [deviations.value_with_deviations],
    sections.OpenAxisOrder: [axis_order.element_names],
    sections.ResultOptions: [bare_units.bare_numbers],
    sections.ReferenceInOtherUnit: [bare_units.bare_reference_size],
    sections.FoundConsensus: [consensus.across_a_turn, consensus.inconsistent, consensus.correlated_members],
    sections.SolvedFit: [fits.misfit, fits.lost_digits],
    chain.SourcesAlike: [sources.alike],
    chain.SourcesWithOneId: [sources.one_id],
    chain.ChosenCertificate: [
        sources.repeated_id,
        sources.late_amendment,
        sources.early_amendment,
        sources.other_item,
        sources.no_due_date,
        sources.outlasted,
    ],
    chain.NoStatedUncertainty: [sources.no_stated_uncertainty],
    chain.NewPoints: [sources.new_points],
    chain.StandardInUse: [sources.overdue],
    chain.UsedSources: [sources.replaced],
    chain.ShortHistory: [sources.short_history],
    chain.RecordRecomputed: [sources.recomputed],
}


@contextmanager
def proposing() -> Iterator[None]:
    """The errors of a build that are raised inside get their proposals."""
    try:
        yield
    except BudgetError as failure:
        raise BudgetError(map(_with_proposals, failure.diagnostics)) from None


def judged(log: DiagnosticLog) -> list[Diagnostic]:
    """The warnings of a build that has no error, with those that the rules find in its facts."""
    entries = log.in_order()
    with log.aside(), np.errstate(all="ignore"):
        return [_with_proposals(found) for found in dict.fromkeys(_judged(entries, log))]


def _judged(entries: list[Diagnostic | Fact], log: DiagnosticLog) -> Iterator[Diagnostic]:
    """A test may compile a part of a formula, and so add to the `log` of the build. That is judged in its turn."""
    for entry in entries:
        if isinstance(entry, Diagnostic):
            yield entry
            continue
        for test in _TESTS[type(entry)]:
            found = test(entry)
            if added := log.taken():
                yield from _judged(added, log)
            if found:
                yield found


def _with_proposals(diagnostic: Diagnostic) -> Diagnostic:
    """In place of a fact that it carries, the diagnostic gets the proposals of the rule for that fact."""
    if not isinstance(diagnostic.proposer.propose, Fact):
        return diagnostic
    from budgetkit.rules.fixes import proposals  # it loads the editing of files, which few runs need

    return diagnostic.proposing(LookingAhead(partial(proposals, diagnostic.proposer.propose)))
