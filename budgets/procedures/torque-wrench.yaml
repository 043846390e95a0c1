# A hand torque tool, after ISO 6789-2:2017, in one direction. All data are synthetic.
#
# Of the standard, only the title pages were seen, and no worked example. The formulas, and the limits under `requires`,
# are from memory: check them against your copy. No conformity with the standard is claimed.
#
#   a  = (target − reference) / reference, for each reading. A tool that gives too little torque has a > 0.
#   W  = 2·√((W_md/2)² + w_r² + w_rep² + w_od² + w_int² + w_l² + w_re²). For an indicating tool, w_r² counts twice.
#   W′ = |mean of a| + W + |b_ep|, with W as it is printed.
#
# The four variations are asked as figures, since a lab often has them for a whole model of tool.
# For your lab to replace: the standard TQ-31, the `cmc`, and `method`.
title: Calibration of a hand torque tool
document:
  method: Comparison with a torque measuring device, based on ISO 6789-2:2017
  revision: 1
  date: 2026-03-10
  conditions: Air temperature {t_air}, relative humidity {humidity}

asks:
  sheet: A row for each target value, headed `target (UNIT)`, with the readings of the measuring device. Anticlockwise is negative
  run: The numbers of the readings, as they head the columns of the sheet
  reference.unit: The unit of the readings, which is that of the tool's scale
  tool_type: 1 for an indicating tool (type I), and 2 for a setting tool (type II)
  r: The resolution of the scale or display, with its unit. Zero for a tool that has none
  b_rep: Reproducibility, with its unit. The largest less the smallest mean of the sequences, at the lowest target value
  b_od: The same for the positions of the output drive. Zero if it cannot be turned
  b_int: The same for the positions of the interface to the measuring device
  b_l: The difference between the means at the short and the long loading point. Zero for a screwdriver
  permitted: The permitted relative deviation of a single reading, in %
  expected: The largest W′ that the customer accepts, in %
  t_air: The temperature of the air
  humidity: The relative humidity, in %

tables:
  sheet:
    rows: |
      target (N·m), 1,      2,      3,      4,      5
      20,           20.31,  20.25,  20.40,  20.28,  20.35
      60,           60.92,  61.10,  60.74,  61.03,  60.85
      100,          101.52, 101.90, 101.24, 101.63, 101.81
  device:
    from: standards/TQ-31
    look_up: {for: sheet, by: {torque: target}}

axes:
  target: {table: sheet, column: target}
  run: [1, 2, 3, 4, 5]

quantities:
  reference: {description: reading of the measuring device, over: [target, run], unit: N·m, value: {table: sheet}}
  tool_type: 2
  r: 0.5 N·m
  b_rep: 0.18 N·m
  b_od: 0.14 N·m
  b_int: 0.03 N·m
  b_l: 0.09 N·m
  permitted: 4 %
  expected: 6 %
  t_air: {value: 21.4, unit: °C}
  humidity: 45 %
  W_md: {over: target, unit: "%", value: {table: device}}
  b_ep: {over: target, unit: "%", value: {table: device}}
  δa:
    description: errors of the mean relative deviation
    over: target
    value: 0 %
    uncertainty:
      - {name: device, expanded: W_md, k: 2, shared: target, source: certificate of the measuring device}
      - {name: resolution, standard: w_r * sqrt(scale_readings), distribution: rectangular, shared: none, source: scale of the tool}
      - {name: reproducibility, standard: w_rep, distribution: rectangular, shared: target, source: sequences at the lowest target value}
      - {name: output_drive, standard: w_od, distribution: rectangular, shared: target, source: positions of the output drive}
      - {name: interface, standard: w_int, distribution: rectangular, shared: target, source: positions of the interface}
      - {name: loading_point, standard: w_l, distribution: rectangular, shared: target, source: two loading points}
      - {name: repeatability, standard: w_re, type: A, shared: none, source: the readings}

model:
  scale_readings: where(tool_type < 2, 2, 1)      # an indicating tool is read at zero too
  mean_reference: mean(reference, run)
  b_re: sd(reference, run)
  w_r: {formula: r / sqrt(12) / abs(mean_reference), unit: "%"}
  w_rep: {formula: b_rep / sqrt(12) / abs(mean_reference), unit: "%"}
  w_od: {formula: b_od / sqrt(12) / abs(mean_reference), unit: "%"}
  w_int: {formula: b_int / sqrt(12) / abs(mean_reference), unit: "%"}
  w_l: {formula: abs(b_l) / sqrt(12) / abs(mean_reference), unit: "%"}
  w_re: {formula: b_re / sqrt(count(run)) / abs(mean_reference), unit: "%"}
  a: {formula: (target - reference) / reference, unit: "%"}
  a_mean: mean(a, run) + δa
  a_largest: where(max(a, run) >= -min(a, run), max(a, run), min(a, run))
  interval: abs(mean(a, run)) + expanded_uncertainty(a_mean) + abs(b_ep)

requires:
  count(run) >= 5: the method needs five readings or more at each target value
  abs(abs(tool_type - 1.5) - 0.5) <= 0: the type of the tool is 1 (indicating) or 2 (setting)
  min(target, target) * max(target, target) > 0 N^2·m^2: each direction has its own variations, so it needs a job of its own
  abs(a) <= 20 %: a reading is more than 20 % from its target value. Check its unit and its sign, or have the tool repaired
  W_md + abs(b_ep) <= expected / 4: the measuring device may take up only a quarter of the accepted W′
  t_air >= 18 °C: the method holds from 18 °C to 28 °C
  t_air <= 28 °C: the method holds from 18 °C to 28 °C
  humidity <= 90 %: the method holds up to a relative humidity of 90 %

methods: [gum]
coverage: {k: 2}
results:
  a_mean:
    description: mean relative deviation
    unit: "%"
    rounding: {direction: up}
    cmc: 0.3 %                                    # your lab's
  a_largest:
    description: largest relative deviation of a reading
    unit: "%"
    uncertainty: none
    rounding: {step: 0.01 %}
    requirement: {within: permitted, rule: simple}
  interval:
    description: relative uncertainty interval W′
    unit: "%"
    uncertainty: none
    rounding: {step: 0.01 %}
    requirement: {max: expected, rule: simple}

certificate:
  laboratory: lab.yml
  tables:
    - title: Readings of the measuring device
      columns: {Target value: target, Reading: reference}
      across: run
      note: Clockwise torque is positive, and anticlockwise torque is negative.
    - title: Mean relative deviation
      columns:
        Target value: {name: target, role: nominal}
        Mean torque: {name: mean_reference, role: reference}
        Mean deviation: {name: a_mean, role: error}
      chart: Mean deviation
      note: The deviation is (target value − measured torque) / measured torque. U is the relative expanded uncertainty W.
    - title: Largest relative deviation of a single reading
      columns: {Target value: target, Largest deviation: a_largest}
    - title: Relative uncertainty interval
      columns: {Target value: target, Error of the measuring device: b_ep, Interval W′: interval}
      note: W′ = |unrounded mean deviation| + W + |error of the measuring device|
    - title: Properties of the tool that W includes
      columns:
        Resolution: r
        Variation due to reproducibility: b_rep
        Variation due to the output drive: b_od
        Variation due to the interface: b_int
        Variation due to the loading point: b_l
  translations:
    de:
      title: Kalibrierung eines handbetätigten Drehmomentwerkzeugs
      method: Vergleich mit einer Drehmomentmesseinrichtung, in Anlehnung an ISO 6789-2:2017
      conditions: Lufttemperatur {t_air}, relative Feuchte {humidity}
      Readings of the measuring device: Messwerte der Messeinrichtung
      Target value: Zielwert
      Reading: Messwert
      Clockwise torque is positive, and anticlockwise torque is negative.:
        Rechtsdrehmoment ist positiv, Linksdrehmoment negativ.
      Mean relative deviation: Mittlere relative Abweichung
      Mean torque: Mittleres Drehmoment
      Mean deviation: Mittlere Abweichung
      The deviation is (target value − measured torque) / measured torque. U is the relative expanded uncertainty W.:
        Die Abweichung ist (Zielwert − Messwert) / Messwert. U ist die relative erweiterte Messunsicherheit W.
      Largest relative deviation of a single reading: Größte relative Abweichung eines Einzelwerts
      Largest deviation: Größte Abweichung
      Relative uncertainty interval: Relatives Messunsicherheitsintervall
      Error of the measuring device: Abweichung der Messeinrichtung
      Interval W′: Intervall W′
      W′ = |unrounded mean deviation| + W + |error of the measuring device|:
        W′ = |ungerundete mittlere Abweichung| + W + |Abweichung der Messeinrichtung|
      Properties of the tool that W includes: In W enthaltene Eigenschaften des Werkzeugs
      Resolution: Auflösung
      Variation due to reproducibility: Spannweite der Vergleichsmessreihen
      Variation due to the output drive: Einfluss des Abtriebs
      Variation due to the interface: Einfluss des Adapters
      Variation due to the loading point: Einfluss des Kraftangriffspunkts
    fr:
      title: Étalonnage d’un outil dynamométrique à commande manuelle
      method: Comparaison à un dispositif de mesure de couple, d’après l’ISO 6789-2:2017
      conditions: Température de l’air {t_air}, humidité relative {humidity}
      Readings of the measuring device: Lectures du dispositif de mesure
      Target value: Valeur cible
      Reading: Lecture
      Clockwise torque is positive, and anticlockwise torque is negative.:
        Le couple est positif dans le sens horaire et négatif dans le sens antihoraire.
      Mean relative deviation: Écart relatif moyen
      Mean torque: Couple moyen
      Mean deviation: Écart moyen
      The deviation is (target value − measured torque) / measured torque. U is the relative expanded uncertainty W.:
        L’écart est (valeur cible − couple mesuré) / couple mesuré. U est l’incertitude élargie relative W.
      Largest relative deviation of a single reading: Plus grand écart relatif d’une lecture
      Largest deviation: Plus grand écart
      Relative uncertainty interval: Intervalle d’incertitude relatif
      Error of the measuring device: Erreur du dispositif de mesure
      Interval W′: Intervalle W′
      W′ = |unrounded mean deviation| + W + |error of the measuring device|:
        W′ = |écart moyen non arrondi| + W + |erreur du dispositif de mesure|
      Properties of the tool that W includes: Caractéristiques de l’outil comprises dans W
      Resolution: Résolution
      Variation due to reproducibility: Variation due à la reproductibilité
      Variation due to the output drive: Variation due à l’entraînement de sortie
      Variation due to the interface: Variation due à l’interface
      Variation due to the loading point: Variation due au point d’application de la force

expect:
  a_mean[20].value: -1.56 %
  a_mean[20].stated.U: 1.63 %
  a_mean[60].value: -1.523 %
  a_mean[60].stated.U: 0.588 %
  a_mean[100].value: -1.594 %
  a_mean[100].stated.U: 0.418 %
  a_largest[20].value: -1.96078 %
  a_largest[20].conformity.decision: pass
  a_largest[60].value: -1.80033 %
  a_largest[60].conformity.decision: pass
  a_largest[100].value: -1.86457 %
  a_largest[100].conformity.decision: pass
  interval[20].value: 3.41445 %
  interval[20].conformity.decision: pass
  interval[60].value: 2.21268 %
  interval[60].conformity.decision: pass
  interval[100].value: 2.11366 %
  interval[100].conformity.decision: pass
