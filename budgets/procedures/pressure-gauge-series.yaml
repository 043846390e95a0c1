# A gauge for positive or negative gauge pressure, with a display or a pointer, against a pressure controller.
# All data here is synthetic.
#
# After DKD-R 6-1: sequence B (up, down, up), or sequence A (up, down, up, down) without a second mounting.
# The guide's own text and examples were not seen. Its formulas were compared with a second-hand summary, and the least
# U of sequence B is from memory. Check them against your copy.
#
# - Preload the gauge, and zero it if its user can. The mean is that of the readings as they are, so an offset that is
#   left counts as an error.
# - Sequence C, absolute pressure, liquids and electrical outputs are not covered.
#
# For your lab: replace standards/PC-01, the sizes of `δ_standard`, `lab_cmc` and the limits on `t_air`.
title: Calibration of a pressure gauge
document:
  date: 2026-03-10
  revision: 1
  method: Based on DKD-R 6-1, by comparison with a pressure controller in rising and falling series
  conditions: >-
    Air temperature {t_air}, air pressure {p_air}. Gauge pressure in dry air, referred to the connection of the gauge.
  specification: Permissible error of {accuracy} of the span, as ordered by the customer
  Measuring range: "{low} to {high}, resolution {r}"
  Sequence: "{sequence.first}"

asks:
  low: The lower end of the gauge's range
  high: Its upper end
  r: The step of its display, or the part of a scale division that you can estimate
  pointer: 1 for a gauge with a pointer, and 0 for one with a display
  accuracy: The permissible error, in % of the span
  correction: {description: The pressure controller, optional: true}
  height: How far the gauge's connection lies above the controller's reference level
  t_air: The air temperature
  p_air: The air pressure
  sequence: The sequence, A or B
  series: The series. M1, M2, M3 for B, and also M4 for A
  readings: A table with the controller's reading `p (unit)`, which includes 0, and a column for each series, as `M1 (unit)`. M1 and M3 rise, and M2 and M4 fall

tables:
  readings:
    rows: |
      p (bar), M1 (bar), M2 (bar), M3 (bar)
      0.000,   0.000,    0.001,    0.000
      1.250,   1.251,    1.252,    1.251
      2.500,   2.501,    2.503,    2.502
      3.750,   3.752,    3.754,    3.752
      5.000,   5.002,    5.005,    5.003
      6.250,   6.253,    6.255,    6.253
      7.500,   7.503,    7.505,    7.504
      8.750,   8.754,    8.755,    8.754
      10.000,  10.004,   10.005,   10.005
  sequences: {rows: [[A, B], [4, 3]]}

axes:
  sequence: [B]
  p: {table: readings, column: p}
  series: [M1, M2, M3]

quantities:
  low: 0 bar
  high: 10 bar
  r: 0.001 bar
  pointer: 0
  accuracy: 0.1 %
  t_air: {value: 21.0, unit: °C}
  p_air: 1005 hPa
  height: {value: 0 cm, uncertainty: {half_width: 1 cm, source: a rule}}
  series_needed: {over: sequence, value: {table: sequences}}
  g: 9.81 m/s²
  R_air: {value: 287 J/(kg·K), description: gas constant of dry air}
  correction: {from: standards/PC-01, drift: largest}
  M: {description: readings of the gauge, over: [p, series], value: {table: readings}}
  δ_standard:
    description: the controller in use
    over: p
    value: 0 mbar
    uncertainty:
      - {name: control, half_width: 0.2 mbar, shared: none, source: stability of the controller}
      - {name: temperature, half_width: 20 ppm * abs(p), shared: p, source: data sheet of the controller}
  δ_gauge:
    description: the gauge's own part
    over: p
    value: 0 mbar
    uncertainty:
      - {name: resolution, half_width: "where(pointer > 0, r, r / 2)", shared: none, source: DKD-R 6-1}
      - {name: zero, half_width: f0 / 2, shared: none, source: DKD-R 6-1}
      - {name: repeatability, half_width: repeatability / 2, shared: none, source: DKD-R 6-1}
      - {name: hysteresis, half_width: hysteresis / 2, shared: none, source: DKD-R 6-1}

model:
  span: high - low
  permitted: span * accuracy
  lab_cmc: 0.4 mbar + 0.01 % * abs(p)
  least_U: where(count(series) > 3, lab_cmc, max(lab_cmc, 0.04 % * span))

  # Only the air above the ambient density weighs on a gauge pressure.
  head: p / (R_air * kelvin(t_air)) * g * height
  p_ref: p + interp(correction, p, calibrated_at) - head + δ_standard

  up_1: M[series = M1]
  down_1: M[series = M2]
  up_2: M[series = M3]
  down_2: sum(M, series) - up_1 - down_1 - up_2     # M4, where there is one
  shown: ((up_1 + up_2) / 2 + where(count(series) > 3, (down_1 + down_2) / 2, down_1)) / 2

  # Each cycle counts from the zero with which it began.
  zero_shift: up_2[p = 0] - up_1[p = 0]
  again_up: abs(up_2 - up_1 - zero_shift)
  again_down: abs(down_2 - down_1 - zero_shift)
  repeatability: where(count(series) > 3, max(again_up, again_down), again_up)
  gap_1: abs(down_1 - up_1)
  gap_2: where(count(series) > 3, abs(down_2 - up_2), gap_1)
  hysteresis: (gap_1 + gap_2) / 2
  f0: max(gap_1[p = 0], gap_2[p = 0])

  error: shown - p_ref + δ_gauge
  error_span: abs(error) + expanded_uncertainty(error)

requires:
  count(series) <= 4: a second mounting is not covered, so there are three series or four
  abs(count(series) - series_needed) <= 0: sequence A has four series, and sequence B has three
  count(p) >= 9: sequences A and B need nine points or more
  high > low: the upper end of the range must be above the lower end
  p >= low - 1 % * span: a point is below the range of the gauge
  p <= high + 1 % * span: a point is above the range of the gauge
  max(p, p) - min(p, p) >= 0.9 * span: the points must cover the range of the gauge
  p >= min(calibrated_at, calibrated_at): a point is below the calibrated range of the controller
  p <= max(calibrated_at, calibrated_at): a point is above the calibrated range of the controller
  p > -p_air: a gauge pressure cannot be below a vacuum
  abs(M - p) <= 10 % * span: a reading is far from its pressure. Check its unit and its row
  abs(pointer * (1 - pointer)) <= 0: pointer must be 0 or 1
  r > 0: the step must be above zero
  r <= 2 % * span: the step is too large for this range. Check its unit
  t_air >= 18 °C: the controller's figures hold from 18 °C to 28 °C
  t_air <= 28 °C: the controller's figures hold from 18 °C to 28 °C

methods: [gum]
coverage: {k: 2}
results:
  error: {description: error of indication, cmc: least_U, requirement: {within: permitted, rule: guarded}}
  repeatability: {uncertainty: none}
  hysteresis: {uncertainty: none}
  f0: {description: zero deviation, uncertainty: none}

certificate:
  laboratory: lab.yml
  tables:
    - title: Readings
      columns: {Nominal pressure: p, Series: M}
      across: series
      note: &series The pressure rises in odd series, and falls in even ones.
    - title: Errors of indication
      columns:
        Reference pressure: {name: p_ref, role: reference}
        Mean indication: {name: shown, role: indication}
        Error: {name: error, role: error}
        Error span U′: error_span
      chart: {of: Error, against: Reference pressure}
      note: &mean >-
        The mean gives the rising and the falling direction equal weight. It is not corrected for the zero.
        The error span is the absolute value of the error plus U.
    - title: Characteristics
      columns: {Nominal pressure: p, Repeatability b′: repeatability, Hysteresis h: hysteresis}
      note: The zero deviation is {f0}.
  translations:
    de:
      title: Kalibrierung eines Druckmessgeräts
      heading.Measuring range: Messbereich
      heading.Sequence: Ablauf
      Measuring range: "{low} bis {high}, Auflösung {r}"
      method: Nach DKD-R 6-1, durch Vergleich mit einem Druckregler in Auf- und Abwärtsreihen
      conditions: >-
        Lufttemperatur {t_air}, Luftdruck {p_air}. Überdruck in trockener Luft, bezogen auf den Anschluss des Geräts.
      specification: Zulässige Abweichung von {accuracy} der Messspanne, gemäß Kundenauftrag
      Readings: Ablesewerte
      Nominal pressure: Solldruck
      Reference pressure: Bezugsdruck
      Series: Reihe
      *series : In ungeraden Reihen steigt der Druck, in geraden fällt er.
      Errors of indication: Abweichungen der Anzeige
      Mean indication: Mittlere Anzeige
      Error: Abweichung
      *mean : >-
        Der Mittelwert gewichtet die Auf- und die Abwärtsrichtung gleich. Er ist nicht nullpunktkorrigiert.
        Die Abweichungsspanne ist der Betrag der Abweichung plus U.
      Characteristics: Kennwerte
      Repeatability b′: Wiederholpräzision b′
      Hysteresis h: Umkehrspanne h
      Error span U′: Abweichungsspanne U′
      The zero deviation is {f0}.: Die Nullpunktabweichung beträgt {f0}.
    fr:
      title: Étalonnage d'un manomètre
      heading.Measuring range: Étendue de mesure
      heading.Sequence: Séquence
      Measuring range: "{low} à {high}, résolution {r}"
      method: D'après DKD-R 6-1, par comparaison à un contrôleur de pression en séries montantes et descendantes
      conditions: >-
        Température de l'air {t_air}, pression atmosphérique {p_air}. Pression relative en air sec, rapportée au
        raccord du manomètre.
      specification: Erreur tolérée de {accuracy} de l'étendue de mesure, selon la commande du client
      Readings: Lectures
      Nominal pressure: Pression nominale
      Reference pressure: Pression de référence
      Series: Série
      *series : >-
        La pression monte dans les séries impaires et descend dans les séries paires.
      Errors of indication: Erreurs d'indication
      Mean indication: Indication moyenne
      Error: Erreur
      *mean : >-
        La moyenne donne le même poids à la montée et à la descente. Elle n'est pas corrigée du zéro.
        L'étendue d'erreur est la valeur absolue de l'erreur augmentée de U.
      Characteristics: Caractéristiques
      Repeatability b′: Répétabilité b′
      Hysteresis h: Hystérésis h
      Error span U′: Étendue d'erreur U′
      The zero deviation is {f0}.: L'écart de zéro est de {f0}.

expect:
  error[10.000].value: 0.0036 bar
  error[10.000].gum.U: 0.0015 bar
