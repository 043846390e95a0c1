heading: Konsenswert {name}
method: Verfahren
methods:
  mean: arithmetisches Mittel
  weighted-mean: gewichtetes Mittel
  dersimonian-laird: DerSimonian und Laird
  paule-mandel: Paule und Mandel
  algorithm-a: Algorithmus A nach ISO 13528
of: "{method}, aus {count} Ergebnissen"
excluded: Nicht einbezogen
value: Konsenswert
chi_squared: "{chi_squared}, bei {dof} Freiheitsgraden"
tau: Zwischen den Laboratorien, τ
s: Standardabweichung, s
result: Ergebnis
deviation: Abweichung
table: Äquivalenzgrade für {name}, mit U = 2u
table_without_u: Abweichungen von {name}
picture: Die Ergebnisse für {name}, jeweils mit der doppelten Standardunsicherheit
picture_without_u: Die Ergebnisse für {name}
counted: einbezogen
not_counted: nicht einbezogen
band: Konsenswert ± 2u
certificate: "{name}: {method}."
certificate_without: "{name}: {method}, ohne {labels}."
