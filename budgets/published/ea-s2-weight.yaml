# The inputs come from a public transcription of this example. `budgetkit selftest` holds it to its figures.
title: Weight of 10 kg (EA-4/02, S2)
coverage: {k: 2}
quantities:
  m_S: {value: 10000.005 g, uncertainty: {expanded: 45 mg, k: 2, source: S2}, description: the standard}
  δm_D: {value: 0 g, uncertainty: {half_width: 15 mg, source: S2}, description: its drift}
  δm: {value: 20 mg, uncertainty: {standard: 25 mg, n: 3, type: A, source: S2}, description: observed difference}
  δm_C: {value: 0 g, uncertainty: {half_width: 10 mg, source: S2}, description: eccentricity and magnetism}
  δB: {value: 0 g, uncertainty: {half_width: 10 mg, source: S2}, description: air buoyancy}
model:
  m_X: m_S + δm_D + δm + δm_C + δB

expect:
  m_X.value: 10000.0250 g
  m_X.stated.U: 0.0585 g
