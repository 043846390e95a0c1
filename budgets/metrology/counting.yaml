# Distributions that are not symmetric, with adaptive Monte Carlo stating the result.
title: Activity concentration from a few counts
description: Synthetic data.
methods: [monte-carlo, gum]
monte_carlo: {trials: adaptive, interval: shortest}
quantities:
  counts: {value: 38, uncertainty: {distribution: poisson, source: counting statistics}}
  duration: 600 s
  efficiency: {value: 0.31, uncertainty: {standard: 12 %, distribution: lognormal, source: calibration source}}
  volume: {value: 0.5 L, uncertainty: {half_width: 5 mL, distribution: trapezoidal, beta: 0.5, source: the flask}}
model:
  activity: counts / (duration * efficiency * volume)
results:
  activity: {unit: Bq/L, tolerance: 0.002 Bq/L}

expect:
  activity.value: 0.41 Bq/L
  activity.stated.U: 0.18 Bq/L
