# Field: chemistry
# Source: DIN 32645, calibration line
# Seen in: a transcription in the R package chemCal, which cites the results from the program Dintest
# `expect` holds the published results. When you have put in your own inputs, run `budgetkit check --update`.
title: Limits of a method from its calibration line (DIN 32645)
description: >-
  Ten standards give a straight line, and the sample is read once. The transcription gives no units. The sample is
  detected, but lies below the limit of quantification. The standard's own results were not seen.
methods: [gum]
coverage: {probability: 99 %}
axes:
  x: [0.05, 0.10, 0.15, 0.20, 0.25, 0.30, 0.35, 0.40, 0.45, 0.50]       # the content of each standard
quantities:
  y:
    description: signal of the standards
    over: x
    value: [3060, 3522, 3707, 4280, 5058, 5510, 5703, 6205, 7156, 7178]
  reading:
    description: signal of the sample
    value: 3500
    uncertainty: {standard: line.s, source: scatter about the line}
fits:
  line: {model: y = a + b * x, along: x, parameters: {a: 2000, b: 10000}}
model:
  c: (reading - a) / b
results:
  c:
    description: content of the sample
    detection: {gross: reading, alpha: 1 %, beta: 1 %, rule: din-32645}

expect:
  c.gum.U: 0.074
  c.detection.threshold: 0.07
  c.detection.limit: 0.14
  c.detection.quantification: 0.21
