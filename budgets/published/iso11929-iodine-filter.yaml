# Field: radioactivity
# Source: ISO 11929, example 3(a)
# Seen in: a transcription of ISO 11929:2010, D.4
# `expect` holds the published results. When you have put in your own inputs, run `budgetkit check --update`.
title: Iodine-131 in exhaust air (ISO 11929, example 3(a))
description: >-
  The activity comes from the growth of the counts on a filter, so the background cancels. The results are those that
  the program UncertRadio stores with this example. The standard's own were not seen.
  It rounds the quantile to 1.645, so `expect` has fewer digits of the limits.
quantities:
  n_2: {value: 15438 counts, uncertainty: {distribution: poisson, source: D.4}, description: counts in this interval}
  n_1: {value: 14356 counts, uncertainty: {distribution: poisson, source: D.4}, description: counts in the one before}
  t: {value: 3600 s, description: length of an interval}
  ε: {value: 0.37, uncertainty: {standard: 0.02, source: D.4}, description: detection efficiency}
  V: {value: 3 m³, uncertainty: {standard: 0.01 m³, source: D.4}, description: volume of air}
model:
  A_V: (n_2 - n_1) / (t * ε * V)
results:
  A_V: {unit: Bq/m³, description: activity concentration, detection: {gross: n_2}}

expect:
  A_V.value: 0.27077 Bq/m³
  A_V.gum.u: 0.045617 Bq/m³
  A_V.detection.threshold: 0.070
  A_V.detection.limit: 0.1413
