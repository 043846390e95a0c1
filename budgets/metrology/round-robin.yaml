# The reproducibility of a method, from an interlaboratory study, as the uncertainty of one result.
# To look at the study itself:  budgetkit precision round-robin.csv
title: Moisture content by a standard method
description: Synthetic data.
tables:
  results: round-robin.csv
studies:
  trial: {table: results, laboratory: lab, column: moisture, unit: "%"}
quantities:
  moisture:
    value: 12.61 %
    uncertainty: {standard: trial.s_R, source: interlaboratory study}
results:
  moisture:
    classes: {dry: {max: 12.5 %}, storable: {max: 14 %}}

expect:
  moisture.value: 12.610 %
  moisture.stated.U: 0.262 %
  moisture.class.name: storable
