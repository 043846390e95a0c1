# A fit that is not linear in its parameters, weighted by the declared uncertainties.
title: Time constant of a temperature probe
description: Synthetic data.
axes:
  time: {values: [0, 5, 10, 15, 20, 30, 45, 60], unit: s}
quantities:
  excess:
    over: time
    unit: K
    value: [40.1, 26.3, 17.5, 11.4, 7.6, 3.3, 0.92, 0.29]
    uncertainty: {standard: 0.3 % * value + 0.03 K, shared: none, source: noise of the logger}
fits:
  cooling:
    model: excess = step * exp(-time / τ)
    along: time
    parameters: {step: 30 K, τ: 10 s}
    scatter: declared
results: [τ]

expect:
  τ.value: 12.0032 s
  τ.stated.U: 0.0759 s
