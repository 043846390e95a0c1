# Field: electrical
# Source: JCGM 100, H.2
# Seen in: a transcription of JCGM 100:2008
# `expect` holds the published results. When you have put in your own inputs, run `budgetkit check --update`.
title: A complex impedance (JCGM 100, H.2)
coverage: {probability: 95 %}
quantities:
  V: {unit: V, readings: [5.007, 4.994, 5.005, 4.990, 4.999], description: amplitude of the voltage}
  I: {unit: mA, readings: [19.663, 19.639, 19.640, 19.685, 19.678], description: amplitude of the current}
  φ: {unit: rad, readings: [1.0456, 1.0438, 1.0468, 1.0428, 1.0433], description: phase angle}
correlations:
  - {between: [V, I, φ], from: readings, description: read at the same moments}
model:
  Z: polar(V / I, φ)
results:
  Z: {unit: Ω, description: impedance}

expect:
  Z.re.value: 127.732 Ω
  Z.re.gum.u: 0.071 Ω
  Z.im.value: 219.847 Ω
  correlation.gum(Z.re Z.im): -0.588
