label: Comparaison
with: Comparaison avec {name}
with_reference: Comparaison avec une référence
reference: Référence
difference: Écart
correlated: "{difference}, compte tenu de leur corrélation r = {r}"
scores: Scores
within: "En = {en} ; ζ = {zeta} : les valeurs concordent aux incertitudes près"
beyond: "En = {en} ; ζ = {zeta} : les valeurs diffèrent plus que leurs incertitudes ne le permettent"
no_score: aucun, car l'écart n'a pas d'incertitude
outcome: Constat
agrees: concorde
differs: diffère
tally: "|En| ≤ 1 en {count} points sur {total}"
picture: "Écart de {name} à sa référence, avec l'incertitude élargie de cet écart"
axis: "{name} − référence"
meaning: >-
  En est l'écart du résultat à la référence, divisé par l'incertitude élargie de cet écart. Pour ζ, il est divisé par
  l'incertitude-type. Pour un intervalle dissymétrique, seule compte la moitié tournée vers zéro. Les deux valeurs
  concordent si |En| ≤ 1. Le ± d'une référence est son incertitude élargie.
proficiency: Essai d’aptitude
z: "z = {z} ; z′ = {z_prime} ; σ_pt = {sigma}"
z_tally: "|z| ≤ 2 en {count} points sur {total}"
z_picture: "Écart de {name} à sa référence, avec le double de l’écart-type pour l’évaluation de l’aptitude"
z_meaning: >-
  z est l’écart divisé par l’écart-type pour l’évaluation de l’aptitude. z′ tient aussi compte de l’incertitude-type de
  la référence.
