# The inputs come from a public transcription of this example. `budgetkit selftest` holds it to its figures.
title: Sulfur in coal, level 1 (ISO 5725-2)
tables:
  results: iso5725-sulfur.csv
studies:
  trial: {table: results, laboratory: lab, column: sulfur, unit: "%"}
model:
  m: trial.mean
  s_r: trial.s_r
  s_R: trial.s_R

expect:
  m.value: 0.69037037 %
  s_r.value: 0.0151165066 %
  s_R.value: 0.0263637921 %
