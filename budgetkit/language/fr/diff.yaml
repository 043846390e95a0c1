heading:
  same: "{file} : le sens est le même"
  changed: "{file} : modifié"
  added: "{file} : ajouté"
  removed: "{file} : supprimé"
cannot_be_compared: "{file} : comparaison impossible"
only_through: Ce fichier est intact. Il n'a changé qu'à travers {files}.
also_through: "Des fichiers qu'il lit ont aussi changé : {files}."
all_same: "Bilans dont le sens est inchangé : {count}."
others_same: "Autres bilans dont le sens est inchangé : {count}."
no_result_changes: Aucun résultat ne change.
edits: Modifications
results: Résultats
causes: Effet de chaque modification seule sur U({result})
texts: Textes, qui ne changent aucun nombre
column:
  budget: Bilan
  why: Motif
  edit: Modification
  area: Dans
  what: Quoi
  before: Avant
  after: Après
  result: Résultat
  change: Variation de U
  share: De l'ancienne U
  note: Note
interaction: interaction
total: total
falls: U DIMINUE
flips:
  cmc: U DÉPASSE DÉSORMAIS LA CMC
  decision: "LA DÉCISION CHANGE : {before} → {after}"
  class: "LA CLASSE CHANGE : {before} → {after}"
  comparison: "LA COMPARAISON CHANGE : {before} → {after}"
  detection: "LA DÉTECTION CHANGE : {before} → {after}"
loosened:
  limits_widened: "LES LIMITES SONT PLUS LARGES"
  classes_widened: "UNE CLASSE EST PLUS LARGE"
  rule_weakened: "LA RÈGLE DE DÉCISION EST PLUS FAIBLE"
  cmc_removed: "LA CMC A DISPARU"
  cmc_lowered: "LA CMC EST PLUS PETITE"
  comparison_removed: "LA COMPARAISON A DISPARU"
new: nouveau
removed: supprimé
moves: LA VALEUR SE DÉPLACE de {times} fois l'ancienne U
moves_exact: LA VALEUR SE DÉPLACE, et elle n'avait pas de U
renamed: "Ce fichier a été renommé ou déplacé. Il s'appelait {file}."
new_doubt: "NOUVEAU DOUTE dans {file}, ligne {line} : {message}"
surroundings: "git n'indique pas les révisions à son outil. Origine des fichiers que lit ce bilan : {old} pour l'ancienne version, {new} pour la nouvelle."
work_tree: la copie de travail
does_not_pass: Cette modification ne passe pas les contrôles
reason:
  gone: Le résultat {result} a disparu.
  unit: "L'unité de {result} est d'une autre nature. L'ancien et le nouveau ne sont pas comparables."
  decision: La décision sur {result} passe de {before} à {after}.
  class: La classe de {result} passe de {before} à {after}.
  cmc: "U de {result} vaut {U}, au-dessus de sa CMC de {cmc}. Le laboratoire n'atteint plus sa portée sur ce point."
  comparison: "La comparaison de {result} avec sa référence passe de {before} à {after}."
  detection: "L'énoncé de {result} passe de {before} à {after}."
  limits_widened: "Une limite de {result} est plus large qu'avant."
  classes_widened: "Une classe de {result} est plus large qu'avant."
  rule_weakened: "La règle de décision de {result} est plus faible, ou sa bande de garde est plus étroite."
  cmc_removed: "La CMC de {result} a disparu."
  cmc_lowered: "La CMC de {result} est plus petite qu'avant."
  comparison_removed: "La comparaison de {result} avec sa référence a disparu."
  change: "U de {result} varie de {change}. La limite est {limit}."
  change_from_none: "{result} n'a pas de U dans l'une des deux versions."
  shift: "La valeur de {result} se déplace de {times} fois son ancienne U. La limite est {limit}."
  shift_exact: "La valeur de {result} se déplace, et elle n'avait pas de U."
  doubt: Il y a un nouveau doute.
  more: "Autres motifs : {count}."
