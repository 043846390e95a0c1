# Field: radioactivity
# Source: ISO 11929, example 1(a)
# Seen in: a transcription of ISO 11929:2010, annex D
# `expect` holds the published results. When you have put in your own inputs, run `budgetkit check --update`.
title: Alpha activity of a liquid (ISO 11929, example 1(a))
description: >-
  The results are those that the program UncertRadio stores with this example. The standard's own were not seen.
  It rounds the quantile to 1.645, so `expect` has fewer digits of the limits.
methods: [monte-carlo, gum]       # the divisor f is too uncertain for a symmetric interval
quantities:
  n_g: {value: 2591 counts, uncertainty: {distribution: poisson, source: annex D}, description: gross counts}
  t_g: {value: 360 s, description: time of that count}
  n_0: {value: 41782 counts, uncertainty: {distribution: poisson, source: annex D}, description: background counts}
  t_0: {value: 7200 s, description: time of that count}
  V: {value: 0.5 L, uncertainty: {standard: 0.005 L, source: annex D}, description: volume of the sample}
  ε: {value: 0.3, uncertainty: {standard: 0.015, source: annex D}, description: detection efficiency}
  f: {value: 0.6, uncertainty: {half_width: 0.2, source: annex D}, description: factor for self-absorption}
model:
  c: (n_g / t_g - n_0 / t_0) / (V * ε * f)
results:
  c: {unit: Bq/L, description: activity concentration, detection: {gross: n_g}}

expect:
  c.value: 15.4907407 Bq/L
  c.gum.u: 3.47550157 Bq/L
  c.detection.threshold: 2.378
  c.detection.limit: 5.42
