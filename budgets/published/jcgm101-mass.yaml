# The inputs come from a public transcription of this example. `budgetkit selftest` holds it to its figures.
title: Mass calibration (JCGM 101, 9.3)
methods: [monte-carlo, gum]
coverage: {probability: 95 %}
monte_carlo: {interval: shortest}
quantities:
  m_R: {value: 100000 mg, uncertainty: {standard: 0.050 mg, source: table 5}}
  δm_R: {value: 1.234 mg, uncertainty: {standard: 0.020 mg, source: table 5}}
  ρ_a: {unit: kg/m^3, uncertainty: {limits: [1.10, 1.30], source: table 5}}
  ρ_W: {unit: kg/m^3, uncertainty: {limits: [7000, 9000], source: table 5}}
  ρ_R: {unit: kg/m^3, uncertainty: {limits: [7950, 8050], source: table 5}}
model:
  δm: (m_R + δm_R) * (1 + (ρ_a - 1.2 kg/m^3) * (1 / ρ_W - 1 / ρ_R)) - 100 g

expect:
  δm.value: 1.23 mg
  δm.stated.U: 0.15 mg
