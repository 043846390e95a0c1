# The first of three links in a traceability chain.
title: "Chain, level 1: the reference resistor"
description: Synthetic data.
quantities:
  R_ref:
    value: 100.00021 Ω
    uncertainty:
      - {name: calibration, expanded: 0.8 ppm, k: 2, source: certificate of the reference}
      - {name: drift, half_width: 0.3 ppm, source: its history}

expect:
  R_ref.value: 100.0002100 Ω
  R_ref.stated.U: 87.2 µΩ
