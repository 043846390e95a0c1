# The third link. Both working standards go back to one reference, and stay correlated through it.
# `--open-imports` shows the components that they bring.
title: "Chain, level 3: a 200 Ω resistor against both working standards in series"
description: Synthetic data.
quantities:
  R_A: {from: chain-2-working.yaml, result: R_A}
  R_B: {from: chain-2-working.yaml, result: R_B}
  ratio:
    readings: [1.0000412, 1.0000405, 1.0000419, 1.0000409, 1.0000415, 1.0000411]
    uncertainty: {name: bridge, expanded: 0.8 ppm, k: 2, source: certificate of the bridge}
model:
  R_X: ratio * (R_A + R_B)

expect:
  R_X.value: 200.008887 Ω
  R_X.stated.U: 0.264 mΩ
