rules:
  iso-11929: ISO 11929
  din-32645: DIN 32645
statement:
  not-detected: "{name}: {quantity}"
  not-quantified: "{name} {quantity} (Bestimmungsgrenze)"
reasons:
  not-detected: nicht nachgewiesen
  not-quantified: unter der Bestimmungsgrenze
not_detected: nicht nachgewiesen
none: es gibt keine Nachweisgrenze, da die relative Standardunsicherheit von {percent} % zu groß ist
none_in_range: im Bereich des Modells gibt es keine Nachweisgrenze
label: Charakteristische Grenzen
method: "{rule}, mit α = {alpha} % und β = {beta} %"
with_t: "{method}, und Quantilen der t-Verteilung mit {dof} Freiheitsgraden"
quantification: Bestimmungsgrenze
best: Bester Schätzwert
best_with_u: "{value}, mit u = {u}"
interval: Überdeckungsintervall
interval_for: "{interval}, für {percent} % und einen nicht negativen wahren Wert"
below: Ein mit „<“ angegebenes Ergebnis liegt unter der Bestimmungsgrenze.
names:
  iso-11929:
    threshold: Erkennungsgrenze
    limit: Nachweisgrenze
  din-32645:
    threshold: Nachweisgrenze
    limit: Erfassungsgrenze
with_limit:
  iso-11929: Nachweisgrenze {limit} ({rule})
  din-32645: Erfassungsgrenze {limit} ({rule})
meaning:
  iso-11929: >-
    Ein Ergebnis gilt oberhalb der Erkennungsgrenze als nachgewiesen. Die Nachweisgrenze ist der kleinste wahre Wert,
    der mit der Wahrscheinlichkeit 1 − β nachgewiesen wird.
  din-32645: >-
    Ein Ergebnis gilt oberhalb der Nachweisgrenze als nachgewiesen. Die Erfassungsgrenze ist der kleinste wahre Wert,
    der mit der Wahrscheinlichkeit 1 − β nachgewiesen wird.
