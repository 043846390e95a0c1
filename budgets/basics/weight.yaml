# Mass. A weight is compared with a standard, and corrected for the buoyancy of air.
title: Conventional mass of a 1 kg weight
description: Synthetic data.
document:                   # printed as typed; a digital certificate needs all of these
  id: EXAMPLE-0001
  date: 2026-03-31
  location: laboratory
  country: DE
  item: 1 kg weight, class F1
  serial number: EXAMPLE
  laboratory: (your laboratory)
  laboratory address: (its address)
  customer: (your customer)
  customer address: (their address)
  responsible: (the person who signs)
quantities:
  m_R:
    description: conventional mass of the standard
    value: 1000.00032 g
    uncertainty:
      - {name: calibration, expanded: 0.50 mg, k: 2, source: certificate of the standard}
      - {name: drift, half_width: 0.20 mg, source: its last three calibrations}
  Δm:
    description: weight less standard, in six cycles
    unit: mg
    readings: [1.9, 2.2, 2.0, 1.8, 2.1, 2.0]
    uncertainty: {name: display, resolution: 0.1 mg, source: last digit of the comparator}
  ρ_a:
    description: density of the air
    value: 1.16 kg/m^3
    uncertainty: {half_width: 0.01 kg/m^3, source: "pressure, temperature and humidity in the room"}
  ρ_T:
    description: density of the weight
    value: 7900 kg/m^3
    uncertainty: {expanded: 140 kg/m^3, k: 2, source: maker's statement}
  ρ_R:
    description: density of the standard
    value: 8010 kg/m^3
model:
  buoyancy: m_R * (ρ_a - 1.2 kg/m^3) * (1 / ρ_T - 1 / ρ_R)
  m_T: m_R + Δm + buoyancy
results:
  m_T:
    unit: g
    description: conventional mass of the weight
    requirement: {min: 999.995 g, max: 1000.005 g, rule: guarded}

expect:
  m_T.value: 1000.002250 g
  m_T.stated.U: 0.573 mg
  m_T.conformity.decision: pass
