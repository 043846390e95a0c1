# Chemistry. A solution of sodium hydroxide is standardised against potassium hydrogen phthalate (KHP).
title: Concentration of a sodium hydroxide solution
description: Synthetic data.
quantities:
  m:
    description: mass of KHP, by difference
    value: 0.4102 g
    group: weighing         # `--by group` adds up the shares
    uncertainty:
      - {name: tare, half_width: 0.15 mg, source: linearity of the balance}
      - {name: gross, half_width: 0.15 mg, source: linearity of the balance}
  purity:
    value: 1
    group: reagent
    uncertainty: {half_width: 0.0005, source: supplier's statement}
  molar_mass:
    value: 204.2212(38) g/mol       # the brackets state a standard uncertainty
    group: reagent
    source: atomic weights
  V:
    description: volume at the end point
    value: 19.72 mL
    group: titration
    uncertainty:
      - {name: burette, half_width: 0.03 mL, distribution: triangular, source: tolerance of the burette}
      - {name: temperature, half_width: 3 K, sensitivity: 2.1e-4 1/K * value, source: expansion of water}
      - {name: repeatability, standard: 0.05 %, dof: 14, type: A, source: method validation}
model:
  c: m * purity / (molar_mass * V)
results:
  c: {unit: mol/L}

expect:
  c.value: 0.101856 mol/L
  c.stated.U: 0.000199 mol/L
