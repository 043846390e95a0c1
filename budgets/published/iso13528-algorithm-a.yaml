# Field: chemistry
# Source: ISO 13528, E.3
# Seen in: a transcription of ISO 13528:2022
# `expect` holds the published results. When you have put in your own inputs, run `budgetkit check --update`.
title: Assigned value of a proficiency test for atrazine in drinking water (ISO 13528, E.3)
axes:
  lab: [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17,
        18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34]
quantities:
  x:
    description: what each participant reports
    over: lab
    unit: mg/L
    source: table E.4
    value: [0.040, 0.055, 0.178, 0.202, 0.206, 0.227, 0.228, 0.230, 0.230, 0.235, 0.236, 0.237,
            0.243, 0.244, 0.245, 0.2555, 0.260, 0.264, 0.267, 0.270, 0.273, 0.274, 0.274, 0.278,
            0.2811, 0.287, 0.287, 0.288, 0.289, 0.295, 0.296, 0.311, 0.331, 0.4246]
consensus:
  x_pt: {of: x, along: lab, method: algorithm-a, description: assigned value}
model:
  s: x_pt.s
  middle: median(x, lab)
results:
  x_pt: {}
  s: {description: robust standard deviation, rounding: {digits: 3}}
  middle: {description: median}
  x: {compare_with: {value: x_pt, sigma_pt: s}}      # z scores, which are no part of the published example

expect:
  x_pt.value: 0.2570 mg/L
  x_pt.gum.u: 0.0085 mg/L
  s.value: 0.0395 mg/L
  middle.value: 0.2620 mg/L
