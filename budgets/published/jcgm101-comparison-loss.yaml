# The inputs come from a public transcription of this example. `budgetkit selftest` holds it to its figures.
title: Comparison loss of a power meter (JCGM 101, 9.4)
methods: [monte-carlo, gum]
coverage: {probability: 95 %}
monte_carlo: {interval: shortest}
quantities:
  x1: {value: 0.010, uncertainty: {standard: 0.005, source: 9.4.1}}
  x2: {value: 0, uncertainty: {standard: 0.005, source: 9.4.1}}
correlations:
  - {between: [x1, x2], r: 0.9}
model:
  loss: x1^2 + x2^2
results:
  loss: {unit: ppm}

expect:
  loss.value: 1.0e+2 ppm
  loss.stated.U: 3.0e+2 ppm
