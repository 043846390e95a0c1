heading:
  same: "{file}: die Bedeutung ist gleich"
  changed: "{file}: geändert"
  added: "{file}: hinzugefügt"
  removed: "{file}: entfernt"
cannot_be_compared: "{file}: nicht vergleichbar"
only_through: Diese Datei ist unberührt. Sie hat sich nur durch {files} geändert.
also_through: "Auch Dateien, die sie liest, haben sich geändert: {files}."
all_same: "Bilanzen mit unveränderter Bedeutung: {count}."
others_same: "Weitere Bilanzen mit unveränderter Bedeutung: {count}."
no_result_changes: Kein Ergebnis ändert sich.
edits: Änderungen
results: Ergebnisse
causes: Wirkung jeder einzelnen Änderung auf U({result})
texts: Texte, die keine Zahl ändern
column:
  budget: Bilanz
  why: Grund
  edit: Änderung
  area: In
  what: Was
  before: Vorher
  after: Nachher
  result: Ergebnis
  change: Änderung von U
  share: Vom alten U
  note: Hinweis
interaction: Wechselwirkung
total: gesamt
falls: U SINKT
flips:
  cmc: U LIEGT JETZT ÜBER DER CMC
  decision: "BEWERTUNG WECHSELT: {before} → {after}"
  class: "KLASSE WECHSELT: {before} → {after}"
  comparison: "VERGLEICH WECHSELT: {before} → {after}"
  detection: "NACHWEIS WECHSELT: {before} → {after}"
loosened:
  limits_widened: "GRENZEN SIND WEITER"
  classes_widened: "EINE KLASSE IST WEITER"
  rule_weakened: "ENTSCHEIDUNGSREGEL IST SCHWÄCHER"
  cmc_removed: "CMC IST ENTFALLEN"
  cmc_lowered: "CMC IST KLEINER"
  comparison_removed: "VERGLEICH IST ENTFALLEN"
new: neu
removed: entfernt
moves: WERT VERSCHIEBT SICH um das {times}-Fache des alten U
moves_exact: WERT VERSCHIEBT SICH, und er hatte kein U
renamed: "Diese Datei wurde umbenannt oder verschoben. Sie hieß {file}."
new_doubt: "NEUER ZWEIFEL in {file}, Zeile {line}: {message}"
surroundings: "git nennt seinem Werkzeug die Revisionen nicht. Herkunft der Dateien, die diese Bilanz liest: {old} für die alte Fassung, {new} für die neue."
work_tree: Arbeitsverzeichnis
does_not_pass: Diese Änderung besteht die Prüfungen nicht
reason:
  gone: Das Ergebnis {result} ist entfallen.
  unit: "Die Einheit von {result} ist von anderer Art. Alt und neu sind nicht vergleichbar."
  decision: Die Bewertung von {result} wechselt von {before} zu {after}.
  class: Die Klasse von {result} wechselt von {before} zu {after}.
  cmc: "U von {result} beträgt {U} und liegt über der CMC von {cmc}. Das Laboratorium erreicht seinen Akkreditierungsumfang hier nicht mehr."
  comparison: "Der Vergleich von {result} mit seiner Referenz wechselt von {before} zu {after}."
  detection: "Die Angabe von {result} wechselt von {before} zu {after}."
  limits_widened: "Eine Grenze von {result} ist weiter als zuvor."
  classes_widened: "Eine Klasse von {result} ist weiter als zuvor."
  rule_weakened: "Die Entscheidungsregel von {result} ist schwächer, oder ihr Sicherheitsband ist schmaler."
  cmc_removed: "Die CMC von {result} ist entfallen."
  cmc_lowered: "Die CMC von {result} ist kleiner als zuvor."
  comparison_removed: "Der Vergleich von {result} mit seiner Referenz ist entfallen."
  change: "U von {result} ändert sich um {change}. Die Grenze ist {limit}."
  change_from_none: "{result} hat in einer der beiden Fassungen kein U."
  shift: "Der Wert von {result} verschiebt sich um das {times}-Fache des alten U. Die Grenze ist {limit}."
  shift_exact: "Der Wert von {result} verschiebt sich, und er hatte kein U."
  doubt: Es gibt einen neuen Zweifel.
  more: "Weitere Gründe: {count}."
