# A consensus value. U is twice the standard uncertainty.
heading: Consensus value {name}
method: Method
methods:
  mean: arithmetic mean
  weighted-mean: weighted mean
  dersimonian-laird: DerSimonian and Laird
  paule-mandel: Paule and Mandel
  algorithm-a: Algorithm A of ISO 13528
of: "{method}, of {count} results"
excluded: Not counted
value: Consensus value
chi_squared: "{chi_squared}, for {dof} degrees of freedom"
tau: Between the laboratories, τ
s: Standard deviation, s
result: Result
deviation: Deviation
table: Degrees of equivalence for {name}, with U = 2u
table_without_u: Deviations from {name}
picture: The results for {name}, each with twice its standard uncertainty
picture_without_u: The results for {name}
counted: counted
not_counted: not counted
band: consensus value ± 2u
certificate: "{name}: {method}."
certificate_without: "{name}: {method}, without {labels}."
