# Field: radioactivity
# Source: UncertRadio, Ra-226
# Seen in: the original, the example project Ra226_U235-at-186keV of the program UncertRadio
# `expect` holds the published results. When you have put in your own inputs, run `budgetkit check --update`.
title: Radium-226 from the line at 186 keV (UncertRadio, Ra-226)
description: Uranium-235 has a line at the same energy. Its part is known from alpha spectrometry, and is taken away.
quantities:
  n_g: {value: 1897 counts, uncertainty: {distribution: poisson, source: spectrum}, description: gross counts}
  n_c: {value: 905 counts, uncertainty: {distribution: poisson, source: spectrum}, description: counts of the continuum}
  t: {value: 1181240 s, uncertainty: {standard: 1 ppm, source: project file}, description: counting time}
  r_0:
    description: net rate of the line in the background
    value: 5.67611334e-4 /s
    uncertainty: {standard: 6.5 %, source: project file}
  ε: {value: 0.06579, uncertainty: {standard: 2.5 %, source: project file}, description: peak efficiency}
  p_Ra: {value: 0.0351, uncertainty: {standard: 0.5944 %, source: project file}, description: emission of radium}
  p_U: {value: 0.572, uncertainty: {standard: 1.399 %, source: project file}, description: emission of uranium}
  m: {value: 0.10136 kg, uncertainty: {standard: 0.01 %, source: project file}, description: mass of the sample}
  a_U: {value: 0.01718 Bq/kg, uncertainty: {standard: 3.3 %, source: project file}, description: uranium-235}
model:
  r_net: (n_g - n_c) / t - r_0
  a_Ra: (r_net / (ε * m) - a_U * p_U) / p_Ra
results:
  a_Ra:
    unit: Bq/kg
    description: specific activity of radium-226
    detection: {gross: n_g, alpha: 0.135 %}       # the risk that belongs to the quantile 3

expect:
  a_Ra.value: 0.88289 Bq/kg
  a_Ra.gum.u: 0.24995 Bq/kg
  a_Ra.detection.threshold: 0.7253
  a_Ra.detection.limit: 1.141
