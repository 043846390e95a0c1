# Field: temperature
# A thermometer with a display, compared with a reference thermometer in a stirred bath. All data is synthetic.
# It follows no guide: the components are the usual ones of a comparison. It is not meant for liquid-in-glass
# thermometers, which need a stem correction, nor for bare sensors that are read in Ω or mV.
# Replace what is marked LAB, and the reference in standards/PRT-11.
title: Calibration of a thermometer
document:
  method: >-
    Comparison with a reference thermometer in a stirred liquid bath. Temperatures are those of the ITS-90.
  revision: 1
  date: 2026-02-02
  conditions: Air temperature {t_air}, immersion depth {immersion}
  Resolution: "{resolution}"
asks:
  sheet: The pairs of readings, as many at each set point. Set points and the reference are in °C, and the thermometer in °C or °F
  resolution: The last digit of the display
  permitted: The permitted error. One for all points, or a list
  shift: By how much the error at the first point had changed, when it was measured again at the end
  withdrawn: By how much the error changed when the sensor was drawn out by 20 mm, at the point farthest from the room's temperature
  immersion: How deep the sensor stood in the bath
  t_air: The temperature of the room
  correction: {description: The reference thermometer that was used, optional: true}
  results.error.requirement.rule: {description: The decision rule agreed with the customer, optional: true}

tables:
  sheet:
    rows: |
      point (°C), run, reference (°C), reading (°C)
      0,          1,   0.012,          0.03
      0,          2,   0.014,          0.04
      0,          3,   0.013,          0.03
      0,          4,   0.011,          0.03
      0,          5,   0.012,          0.04
      100,        1,   100.031,        100.07
      100,        2,   100.035,        100.08
      100,        3,   100.033,        100.07
      100,        4,   100.030,        100.08
      100,        5,   100.032,        100.07
  bath:    # LAB: the largest differences that the survey of your baths found, between two places and over time
    look_up: {for: sheet, by: [point]}
    rows: |
      point,                  uniformity, stability
      -40 °C to below 0 °C,   12 mK,      8 mK
      0 °C to 80 °C,          6 mK,       4 mK
      above 80 °C to 250 °C,  15 mK,      10 mK
axes:
  point: {table: sheet, column: point, unit: °C}
  run: {table: sheet, column: run}

quantities:
  t_air: {value: 23.0, unit: °C}
  immersion: {value: 150, unit: mm}
  resolution: {value: 0.01 K, difference: true}
  permitted: {over: point, value: 0.2 K, difference: true}
  shift: {value: 0.01 K, difference: true}
  withdrawn: {value: 0.00 K, difference: true}
  reference: {over: [point, run], unit: °C, value: {table: sheet, column: reference}}
  reading: {over: [point, run], value: {table: sheet, column: reading}}
  correction: {from: standards/PRT-11, drift: largest}
  δt_reference:
    over: point
    value: 0 K
    difference: true
    uncertainty:
      - {name: readout, resolution: 1 mK, shared: none, source: the display}    # LAB
      - {name: interpolation, half_width: 3 mK, shared: none, source: the lab's estimate}    # LAB
      - {name: uniformity, half_width: {table: bath, column: uniformity}, shared: none, source: the survey}
      - {name: stability, half_width: {table: bath, column: stability}, shared: none, source: the survey}
  δt_reading:
    over: point
    value: 0 K
    difference: true
    uncertainty:
      - {name: scatter, standard: s / sqrt(count(run)), dof: count(run) - 1, type: A, shared: none, source: the readings}
      - {name: display, resolution: resolution, shared: none, source: the display}
      - {name: hysteresis, half_width: abs(shift), shared: point, source: the first point measured again}
      - {name: conduction, half_width: abs(withdrawn), shared: point, source: the test of immersion}
model:
  read: mean(reference, run)
  t90: read + interp(correction, read, calibrated_at) + δt_reference
  shown: mean(reading, run)
  temperature: shown + (t90 - celsius(shown))    # t90 on the scale of the thermometer
  indication: shown + δt_reading
  error: indication - temperature
  s: sd(celsius(reading) - reference, run)    # of the pairs, so that a slow drift of the bath cancels

requires:
  count(run) >= 5: the method needs five pairs of readings or more at each point
  abs(reference - point) <= 2 K: the reference is more than 2 K from the set point
  max(reference, run) - min(reference, run) <= 0.05 K: the bath had not settled    # LAB
  abs(celsius(reading) - reference) <= 10 K: the reading is far from the reference. Check its unit and its sign
  resolution > 0 K: the resolution is the step of the last digit
  immersion >= 80 mm: the baths were surveyed only from a depth of 80 mm    # LAB
  t_air >= 18 °C: the readout of the reference is specified from 18 °C to 28 °C    # LAB
  t_air <= 28 °C: the readout of the reference is specified from 18 °C to 28 °C

results:
  error:
    description: Error of indication
    cmc: 0.02 K    # LAB
    requirement: {within: permitted, rule: guarded}
methods: [gum]

certificate:
  laboratory: lab.yml
  tables:
    - columns:
        Reference temperature: {name: temperature, role: reference}
        Indication: {name: indication, role: indication}
        Error: {name: error, role: error}
      note: &means >-
        The indication is the mean of the readings, and the reference temperature is the corrected mean of the
        reference thermometer. The error is the indication less the reference.
      chart: {of: Error, against: Reference temperature}
  translations:
    de:
      title: Kalibrierung eines Thermometers
      method: Vergleich mit einem Normalthermometer im gerührten Flüssigkeitsbad. Die Temperaturen beziehen sich auf die ITS-90.
      conditions: Lufttemperatur {t_air}, Eintauchtiefe {immersion}
      Reference temperature: Bezugstemperatur
      heading.Resolution: Auflösung
      Indication: Anzeige
      Error: Abweichung
      *means : >-
        Die Anzeige ist der Mittelwert der Ablesungen, die Bezugstemperatur der korrigierte Mittelwert des
        Normalthermometers. Die Abweichung ist die Anzeige abzüglich der Bezugstemperatur.
    fr:
      title: Étalonnage d'un thermomètre
      method: Comparaison à un thermomètre étalon dans un bain de liquide agité. Les températures sont celles de l'EIT-90.
      conditions: Température de l'air {t_air}, profondeur d'immersion {immersion}
      Reference temperature: Température de référence
      heading.Resolution: Résolution
      Indication: Indication
      Error: Erreur
      *means : >-
        L'indication est la moyenne des lectures, et la température de référence la moyenne corrigée du thermomètre
        étalon. L'erreur est l'indication moins la référence.

expect:
  error[0].value: 0.0236 °C
  error[0].stated.U: 0.0200 °C
  error[0].conformity.decision: pass
  error[100].value: 0.0598 °C
  error[100].stated.U: 0.0299 °C
  error[100].conformity.decision: pass
