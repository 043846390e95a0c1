title:
  calibration: Kalibrierschein
  test: Prüfbericht
number: Nr. {id}
draft: ENTWURF
draft_notice: Dies ist ein Entwurf. Er ist nicht freigegeben und darf nicht verwendet werden.
amended:
  calibration: "Geänderte Ausgabe. Sie ersetzt den Kalibrierschein {id}. Änderung und Grund: {change}"
  test: "Geänderte Ausgabe. Sie ersetzt den Prüfbericht {id}. Änderung und Grund: {change}"
label:
  customer: Auftraggeber
  order: Auftragsnummer
  item: Gegenstand
  manufacturer: Hersteller
  type: Typ
  serial_number: Seriennummer
  item_condition: Zustand
  received: Eingangsdatum
  site: Ort
  accreditation: Akkreditierung
  method: Verfahren
  deviations: Abweichungen vom Verfahren
  sampling: Probenahme
  conditions: Messbedingungen
  equipment: Messeinrichtungen
  traceability: Metrologische Rückführbarkeit
  adjustment: Justierung oder Reparatur
  specification: Spezifikation
  opinion: Meinungen und Interpretationen
  remarks: Bemerkungen
date:
  calibration: Datum der Kalibrierung
  test: Datum der Prüfung
period: "{first} bis {last}"
place:
  calibration: Ort der Kalibrierung
  test: Ort der Prüfung
location:
  laboratory: Im Laboratorium
  customer: Beim Auftraggeber
  other: Außerhalb des Laboratoriums
procedure: Verfahren und Bedingungen
results: Messergebnisse
state:
  before: Vor der Justierung
  after: Nach der Justierung
column:
  quantity: Größe
  value: Wert
  U: Erweiterte Messunsicherheit U
  interval: Überdeckungsintervall um den Wert
  relative: U bezogen auf {reference}
  coverage: Überdeckungswahrsch.
  limits: Grenzwerte
  in_unit: in {unit}
  number: Nr.
  point: Messpunkt
  series: "Reihe"
  relative_alone: Relative erweiterte Messunsicherheit
uncertainty: Messunsicherheit
covered_by_trials: >-
  Die erweiterte Messunsicherheit U ergibt sich aus der kombinierten Standardmessunsicherheit durch Multiplikation mit
  dem Erweiterungsfaktor {k}. Die Überdeckungswahrscheinlichkeit beträgt
  {coverage}.
band_is_U: "{rule}. Das Sicherheitsband ist die erweiterte Messunsicherheit U"
undecided: „{word}“ bedeutet, dass der Wert für beide Aussagen zu nahe an einer Grenze liegt.
conformity: Konformität
count: "{decision}: {count} von {of}"
class_rule: >-
  Angegeben ist die erste Klasse, deren Grenzen der Wert einhält. Die Messunsicherheit ist dabei nicht berücksichtigt.
unrounded: >-
  Ergebnisse und Entscheidungen beruhen auf ungerundeten Werten; eine Summe gedruckter Zahlen kann daher in der letzten
  Stelle abweichen.
only_the_item:
  calibration: Die Ergebnisse beziehen sich nur auf den kalibrierten Gegenstand.
  test: Die Ergebnisse beziehen sich nur auf den geprüften Gegenstand.
in_full:
  calibration: >-
    Ohne Genehmigung des Laboratoriums darf dieser Kalibrierschein nur vollständig vervielfältigt werden.
  test: Ohne Genehmigung des Laboratoriums darf dieser Prüfbericht nur vollständig vervielfältigt werden.
issued: Ausstellungsdatum
responsible: Freigegeben durch
signature: Unterschrift
end:
  calibration: – Ende des Kalibrierscheins –
  test: – Ende des Prüfberichts –
in_unit: "{name} in {unit}"
unit_means: "{unit}, in D-SI als {si} geschrieben, wobei der Bezug entfällt"
not_stated: Nicht angegeben
limit:
  low: Untere Toleranzgrenze
  high: Obere Toleranzgrenze
  accept_low: Untere Akzeptanzgrenze
  accept_high: Obere Akzeptanzgrenze
provenance: Herkunft und Warnungen
sample_number: Serien- oder Probennummer
fingerprint: "Fingerabdruck der Eingaben und Ergebnisse: {fingerprint}."
standard:
  line: "{name}: {facts}"
  certificate: "Kalibrierschein {id} vom {date}"
  calibrated: "kalibriert am {date}"
  valid_until: "gültig bis {date}"
revision: Revision des Verfahrens
chart_with_bars: "{names}, mit Balken für die erweiterte Messunsicherheit."
