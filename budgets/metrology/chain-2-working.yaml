# The second link. `from` brings the reference with all of its components.
title: "Chain, level 2: two working standards"
description: Synthetic data.
quantities:
  R_ref: {from: chain-1-reference.yaml, result: R_ref}
  ratio_A: {value: 1.0000152, uncertainty: {standard: 0.3 ppm, source: bridge validation}}
  ratio_B: {value: 0.9999871, uncertainty: {standard: 0.3 ppm, source: bridge validation}}
model:
  R_A: ratio_A * R_ref
  R_B: ratio_B * R_ref

expect:
  R_A.value: 100.001730 Ω
  R_A.stated.U: 0.106 mΩ
  R_B.value: 99.998920 Ω
  R_B.stated.U: 0.106 mΩ
