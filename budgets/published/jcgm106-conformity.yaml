# The inputs come from a public transcription of this example. `budgetkit selftest` holds it to its figures.
title: Probability of conformity (JCGM 106, 7.3 and 7.4)
quantities:
  breakdown: {value: -5.47 V, uncertainty: {standard: 0.05 V, source: "7.3"}, description: Zener diode}
  burst: {value: 509.7 kPa, uncertainty: {standard: 8.6 kPa, source: "7.3"}, description: metal container}
  viscosity: {value: 13.6 mm^2/s, uncertainty: {standard: 1.8 mm^2/s, source: "7.4"}, description: motor oil}
results:
  breakdown: {requirement: {max: -5.40 V, rule: simple}}
  burst: {requirement: {min: 490 kPa, rule: simple}}
  viscosity: {requirement: {min: 12.5, max: 16.3, rule: simple}}

expect:
  breakdown.value: -5.470 V
  breakdown.stated.U: 0.100 V
  breakdown.conformity.decision: pass
  burst.value: 509.7 kPa
  burst.stated.U: 17.2 kPa
  burst.conformity.decision: pass
  viscosity.value: 13.60 mm^2/s
  viscosity.stated.U: 3.60 mm^2/s
  viscosity.conformity.decision: pass
