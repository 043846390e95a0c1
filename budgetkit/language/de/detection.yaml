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
rules:
  iso-11929:
    threshold: Erkennungsgrenze
    limit: Nachweisgrenze
    with_limit: Nachweisgrenze {limit} ({rule})
    meaning: >-
      Ein Ergebnis gilt oberhalb der Erkennungsgrenze als nachgewiesen. Die Nachweisgrenze ist der kleinste wahre Wert,
      der mit der Wahrscheinlichkeit 1 − β nachgewiesen wird.
  din-32645:
    threshold: Nachweisgrenze
    limit: Erfassungsgrenze
    with_limit: Erfassungsgrenze {limit} ({rule})
    meaning: >-
      Ein Ergebnis gilt oberhalb der Nachweisgrenze als nachgewiesen. Die Erfassungsgrenze ist der kleinste wahre Wert,
      der mit der Wahrscheinlichkeit 1 − β nachgewiesen wird.
