"""What a generated budget can hold. Each feature is a function of a `Draft` and a `Pick`.

A feature that is listed twice is drawn twice as often.
"""

from tests.generated.features import (
    complex_values,
    consensus,
    dates,
    detection,
    fits,
    formulas,
    instruments,
    quantities,
    results,
    sections,
    settings,
    specifications,
    tables,
    temperatures,
    top_down,
)

# Each adds at least one term to the measurand.
INPUTS = (
    quantities.measured,
    quantities.measured,
    quantities.measured,
    quantities.repeated,
    quantities.correlated,
    quantities.skewed,
    quantities.level_or_angle,
    quantities.imported,
    quantities.recalibrated,
    tables.logged,
    tables.study,
    sections.divided,
    specifications.specified,
    specifications.in_pieces,
    temperatures.influence,
    temperatures.influence,
    formulas.looked_up,
    formulas.interpolated,
    fits.fitted,
    dates.aged,
    instruments.tested,
    instruments.tested,
    top_down.controlled,
    consensus.combined,
    consensus.middle,
    detection.counted,
    complex_values.complex_value,
    complex_values.mismatch,
)

# Each says how results are stated or judged.
OPTIONS = (
    results.requirement,
    results.requirement,
    results.requirement,
    results.classes,
    results.cmc,
    results.relative,
    results.compared,
    consensus.scored,
    detection.quantified,
    complex_values.complex_result,
    results.capability,
    results.axis_order,
    results.second_order,
    settings.coverage,
    settings.coverage,
    settings.rounding,
    settings.methods,
    settings.without_u,
)
