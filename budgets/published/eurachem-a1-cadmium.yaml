# The inputs come from a public transcription of this example. `budgetkit selftest` holds it to its figures.
title: Cadmium standard solution (EURACHEM/CITAC CG4, A1)
quantities:
  m: {value: 100.28 mg, uncertainty: {standard: 0.05 mg, source: A1}, description: mass of the metal}
  P: {value: 0.9999, uncertainty: {half_width: 0.0001, source: A1}, description: its purity}
  V:
    value: 100 mL
    source: A1
    uncertainty:
      - {name: flask, half_width: 0.1 mL, distribution: triangular}
      - {name: filling, standard: 0.02 mL}
      - {name: temperature, half_width: 4 K, sensitivity: 0.021 mL/K}
model:
  c: m * P / V
results:
  c: {unit: mg/L}

expect:
  c.value: 1002.70 mg/L
  c.stated.U: 1.67 mg/L
