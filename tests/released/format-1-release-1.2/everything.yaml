budgetkit: 1
title: Keys that release 1.2 adds to format 1
description: Synthetic.
methods: [gum]
rounding: {halves: even}
tables:
  sheet:
    rows: |
      point, function, range,  applied, reading
      1,     DCV,      200 mV, 100 mV,  100.004 mV
      2,     DCV,      20 V,   10 V,    10.0003 V
      3,     DCI,      20 mA,  10 mA,   10.0012 mA
  calibrator:
    look_up: {for: sheet, by: {function: function, range: applied}}
    rows: |
      function, range,        size
      DCV,      up to 330 mV, 20 ppm of output + 1 µV
      DCV,      up to 33 V,   12 ppm of output + 20 µV
      DCI,      up to 33 mA,  100 ppm of output + 0.25 µA
axes:
  point: {table: sheet, sections: function}
  lab: [A, B, C, D]
quantities:
  applied:
    over: point
    value: {table: sheet}
    uncertainty: {half_width: {table: calibrator, column: size}, shared: none}
  reading: {over: point, value: {table: sheet}}
  n_g: {value: 400, uncertainty: sqrt(value)}
  n_0: {value: 100, uncertainty: sqrt(value)}
  lead: {value: 0.05 mg/L, uncertainty: 0.01 mg/L}
  x: {over: lab, unit: mg, value: [10.0, 10.2, 10.1, 10.9], uncertainty: {standard: [0.1, 0.2, 0.15, 0.1], shared: none}}
  Γ: {value: 0.15 + 0.10j, uncertainty: 0.005}
  Γg: {value: 0j, uncertainty: {radius: 0.2, distribution: ring}}
  Γl: {value: 0j, uncertainty: {radius: 0.1, distribution: disc}}
  E: {value: 35 dB, uncertainty: {expanded: 6 dB, k: 2}}
consensus:
  ref: {of: x, along: lab, method: paule-mandel, exclude: [D]}
model:
  error: reading - applied
  c: (n_g - n_0) / (1000 s * 0.5 L)
  d: ref.deviation
  Z: 50 Ω * (1 + Γ) / (1 - Γ)
  M: abs(1 - Γg * Γl)^2
  days: 2026-11-20 - 2026-01-01
results:
  error: {}
  c: {unit: Bq/L, detection: {gross: n_g, alpha: 1 %, beta: 10 %, gamma: 5 %}}
  lead: {quantification_limit: 0.10 mg/L}
  ref: {rounding: {value_digits: 4}}
  d: {}
  Γ: {}
  Z: {form: polar}
  M: {}
  days: {unit: d}
  E:
    requirement:
      max: 40 dB
      rule: guarded-acceptance
      guard_band: max(expanded_uncertainty(E) - 2 dB, 0 dB)
