rules:
  iso-11929: ISO 11929
  din-32645: DIN 32645
statement:
  not-detected: "{name} : {quantity}"
  not-quantified: "{name} {quantity} (limite de quantification)"
reasons:
  not-detected: non détecté
  not-quantified: inférieur à la limite de quantification
not_detected: non détecté
none: il n’y a pas de limite de détection, car l’incertitude-type relative de {percent} % est trop grande
none_in_range: il n’y a pas de limite de détection dans le domaine du modèle
label: Limites caractéristiques
method: "{rule}, avec α = {alpha} % et β = {beta} %"
with_t: "{method}, et les quantiles de la loi de Student à {dof} degrés de liberté"
quantification: Limite de quantification
best: Meilleure estimation
best_with_u: "{value}, avec u = {u}"
interval: Intervalle élargi
interval_for: "{interval}, pour {percent} % et une valeur vraie non négative"
below: Un résultat précédé de « < » est inférieur à la limite de quantification.
names:
  iso-11929:
    threshold: Seuil de décision
    limit: Limite de détection
  din-32645:
    threshold: Seuil de décision
    limit: Limite de détection
with_limit:
  iso-11929: limite de détection {limit} ({rule})
  din-32645: limite de détection {limit} ({rule})
meaning:
  iso-11929: >-
    Un résultat est considéré comme détecté au-dessus du seuil de décision. La limite de détection est la plus petite
    valeur vraie qui est détectée avec la probabilité 1 − β.
  din-32645: >-
    Un résultat est considéré comme détecté au-dessus du seuil de décision. La limite de détection est la plus petite
    valeur vraie qui est détectée avec la probabilité 1 − β.
