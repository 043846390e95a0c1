budgetkit: 1
title: Every key of format 1
description: Synthetic.
document: {id: 0123, revision: 1.10}
use: [acoustics, library.yaml]
decimal: comma
tables:
  survey: {file: survey.csv, decimal: comma}
  labs: study.csv
axes:
  point: {table: survey, column: point}
  band: {values: [500, 1000], unit: Hz}
  step: [1, 2, 3, 4]
quantities:
  standard: {from: standard.yaml, result: R, uncertainty: {name: drift, half_width: 2 mΩ}}
  V:
    unit: V
    readings: 5,007 4,994 5,005 4,990
    group: meter
    uncertainty:
      - {name: gain, expanded: 0.02 % * value + 3 digit, k: 2, source: certificate, description: scale}
      - {name: zero, expanded: 1 mV, probability: 95 %, dof: 9}
      - {name: display, resolution: 1 mV}
      - {name: warmth, half_width: 2 K, sensitivity: 0.1 mV/K, distribution: triangular, reliability: 25 %}
      - {name: noise, readings: [1.1, 1.2, 1.15], n: 400}
      - {name: skew, plus: 2 mV, minus: 1 mV, distribution: arcsine}
      - {name: top, half_width: 1 mV, distribution: trapezoidal, beta: 0.5}
      - {name: soft, half_width: 1 mV, distribution: curvilinear-trapezoidal, inexact: 0.2 mV}
  I: {unit: mA, readings: [49.66, 49.64, 49.69, 49.61]}
  t: {unit: °C, uncertainty: {limits: [22, 24]}}
  warming: {value: 0.3 °C, difference: true, uncertainty: 0.1}
  counts: {value: 400, uncertainty: {distribution: poisson}}
  gain: {readings: [2, 2.2], scatter: none, uncertainty: {standard: 5 %, distribution: lognormal, type: A}}
  background: {unit: dB, average: energy, readings: [30, 31, 32, 30.5]}
  r: {over: point, unit: m, value: {table: survey, column: distance}, uncertainty: {standard: 1 cm, shared: [point]}}
  L: {over: [point, band], unit: dB, value: {table: survey}, uncertainty: {table: survey, column: u}}
  signal: {over: step, value: [2.1, 3.9, 6.2, 7.8], uncertainty: [0.1, 0.1, 0.2, 0.2]}
  sample: {value: 4 NTU, uncertainty: trial.s_R * 1 NTU}
fits:
  line: {model: signal = a + b * step, along: step, parameters: {a: 0, b: 1}, scatter: declared}
studies:
  trial: {table: labs, laboratory: lab, column: y, site: site, exclude: [d]}
correlations:
  - {between: [V, I], from: readings}
  - {between: [t, warming], matrix: [[1, 0.3], [0.3, 1]]}
  - {between: [V.gain, V.top], r: 0.5}
  - {within: L, along: band, r: unknown}
model:
  ratio: V / I / standard * kelvin(t + warming) / 296 kelvin
  L_A: level_minus(level_sum(L + a_weighting(band) + allowance(band), band), background)
  decay: -slope(L_A, log2(r / 1 m), point)
  root: solve(x, a + b * x = twice(gain), 0, 10) * interp(signal, 1.5, step)
  part: share(counts, 100 * gain)
results:
  ratio: {unit: "%", coverage: {k: 2}, cmc: 0.1 %, relative_to: ratio, description: a ratio}
  decay:
    requirement: {min: 4 dB, rule: guarded, probability: 95 %}
    classes: {A: {min: 8 dB}, B: {min: 4 dB, max: 8 dB}}
    rounding: {step: 0.1 dB, direction: up}
  L_A: {plot_with: decay}
  root: {requirement: {within: 9, rule: simple}}
  part: {second_order: true, tolerance: 0.01}
  sample: {}
methods: [gum, worst-case, monte-carlo]
coverage: {probability: 95 %}
rounding: {digits: 2}
monte_carlo: {trials: 2000, seed: 7, interval: shortest, max_trials: 100000}
scenarios:
  near: {point: [A, B], V.uncertainty.display.resolution: 10 mV}

expect:
  ratio.value: "100,838 %"
  ratio.stated.U: "0,450 %"
  decay.value: "5,692 dB"
  decay.stated.U: "0,552 dB"
  decay.conformity.decision: pass
  decay.class.name: B
  L_A[A].value: "63,181 dB"
  L_A[A].stated.U: "0,705 dB"
  L_A[B].value: "56,756 dB"
  L_A[B].stated.U: "0,835 dB"
  L_A[C].value: "50,816 dB"
  L_A[C].stated.U: "0,980 dB"
  root.value: "6,321"
  root.stated.U: "0,664"
  root.conformity.decision: pass
  part.value: "0,6557"
  part.stated.U: "0,0314"
  sample.value: "4,000 NTU"
  sample.stated.U: "0,546 NTU"
