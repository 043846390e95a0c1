label: Vergleich
with: Vergleich mit {name}
with_reference: Vergleich mit einem Referenzwert
reference: Referenzwert
difference: Differenz
correlated: "{difference}, mit ihrer Korrelation r = {r}"
scores: Kennwerte
within: "En = {en}; ζ = {zeta}: die Werte stimmen im Rahmen ihrer Messunsicherheiten überein"
beyond: "En = {en}; ζ = {zeta}: die Werte weichen stärker ab, als ihre Messunsicherheiten zulassen"
no_score: keine, da die Differenz keine Messunsicherheit hat
outcome: Befund
agrees: stimmt überein
differs: weicht ab
tally: "|En| ≤ 1 an {count} von {total} Punkten"
picture: "{name} abzüglich des Referenzwerts, mit der erweiterten Messunsicherheit der Differenz"
axis: "{name} − Referenzwert"
meaning: >-
  En ist die Differenz aus Ergebnis und Referenzwert, geteilt durch die erweiterte Messunsicherheit dieser Differenz.
  Für ζ wird durch die Standardmessunsicherheit geteilt. Von einem unsymmetrischen Intervall zählt die der Null
  zugewandte Hälfte. Bei |En| ≤ 1 stimmen beide Werte überein. Das ± eines Referenzwerts ist seine erweiterte
  Messunsicherheit.
proficiency: Eignungsprüfung
z: "z = {z}; z′ = {z_prime}; σ_pt = {sigma}"
z_tally: "|z| ≤ 2 an {count} von {total} Punkten"
z_picture: "{name} abzüglich des Referenzwerts, mit der doppelten Standardabweichung für die Eignungsbeurteilung"
z_meaning: >-
  z ist die Differenz, geteilt durch die Standardabweichung für die Eignungsbeurteilung. z′ berücksichtigt auch die
  Standardunsicherheit des Bezugswerts.
