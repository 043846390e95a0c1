# Field: medical
# Source: DIN ISO 11929, NC
# Seen in: a transcription of DIN ISO 11929:2010, annex NC, after FS-99-108-AKSIGMA, example 14.3
# `expect` holds the published results. When you have put in your own inputs, run `budgetkit check --update`.
title: Personal dose from a dosimeter (DIN ISO 11929, NC)
description: >-
  A thermoluminescence dosimeter was worn for 60 days. The results are those that the program UncertRadio stores with
  this example. The standard's own were not seen.
  It rounds the quantile to 1.645, so `expect` has fewer digits of the limits.
methods: [monte-carlo, gum]       # the result is not symmetric, so Monte Carlo states it
quantities:
  M:
    description: reading of the exposed detector
    value: 190 µSv
    uncertainty:
      - {name: constant scatter, standard: 4 µSv, source: example 14.3}
      - {name: relative scatter, standard: 4 % of reading, source: example 14.3}
  M_0: {value: 25 µSv, uncertainty: {standard: 4 µSv, source: example 14.3}, description: unexposed detector}
  k_f: {value: 1.1, uncertainty: {standard: 0.1, source: example 14.3}, description: factor of the reading}
  k_lin: {value: 1, uncertainty: {standard: 0.058, source: example 14.3}, description: factor for non-linearity}
  k_E: {value: 1, uncertainty: {standard: 0.12, source: example 14.3}, description: factor for energy and angle}
  rate: {value: 2 µSv/d, uncertainty: {standard: 0.1 µSv/d, source: example 14.3}, description: natural dose rate}
  t: {value: 60 d, uncertainty: {standard: 4 d, source: example 14.3}, description: time of exposure}
model:
  H: k_E * (k_lin * (k_f * M - M_0) - rate * t)
results:
  H: {unit: µSv, description: photon dose, detection: {gross: M}}

expect:
  H.value: 64.000 µSv
  H.gum.u: 27.187 µSv
  H.detection.threshold: 32.5
  H.detection.limit: 81
