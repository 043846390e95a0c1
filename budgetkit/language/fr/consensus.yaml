heading: Valeur consensuelle {name}
method: Méthode
methods:
  mean: moyenne arithmétique
  weighted-mean: moyenne pondérée
  dersimonian-laird: DerSimonian et Laird
  paule-mandel: Paule et Mandel
  algorithm-a: algorithme A de l’ISO 13528
of: "{method}, sur {count} résultats"
excluded: Non pris en compte
value: Valeur consensuelle
chi_squared: "{chi_squared}, pour {dof} degrés de liberté"
tau: Entre laboratoires, τ
s: Écart-type, s
result: Résultat
deviation: Écart
table: Degrés d’équivalence pour {name}, avec U = 2u
table_without_u: Écarts à {name}
picture: Les résultats pour {name}, chacun avec le double de son incertitude-type
picture_without_u: Les résultats pour {name}
counted: pris en compte
not_counted: non pris en compte
band: valeur consensuelle ± 2u
certificate: "{name} : {method}."
certificate_without: "{name} : {method}, sans {labels}."
