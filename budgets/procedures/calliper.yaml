# Field: length
# A steel calliper with a display, a dial or a vernier, read on gauge blocks. All data is synthetic.
# The model is that of EA-4/02, S10 (see the example ea-s10-calliper), with one change. S10 allows 50 µm for the play of
# the slider and the form of the jaws. Here these show in the errors, which are measured at several places on the jaws.
# So U is that of the test, and not that of a later measurement. Of ISO 13385-1 only the contents page was seen: take the
# test lengths and the limits from it, or from the maker.
# Replace what is marked LAB, and the gauge blocks in standards/GB-01.
title: Calibration of a calliper
document:
  method: >-
    Measurement of gauge blocks, with the zero taken at the closed outside jaws. Inside jaws are tested between end pieces
    wrung to the blocks, and depth and step on a surface plate. Lengths are the nominal ones, at 20 °C.
  revision: 1
  date: 2026-02-02
  conditions: Air temperature {t_air}
asks:
  sheet: >-
    A row for each measurement, with the maker's limit. `faces` is Outside jaws, Inside jaws, Depth rod or Step.
    `position` is root, middle or tip, and empty where there are no jaws
  repeated: Five readings or more on one gauge block, each with a new contact
  resolution: The step that is read, in the unit of the readings, `mm` or `in`
  t_air: The temperature of the room
  length: {description: The gauge blocks that were used, optional: true}
  results.error.requirement.rule: {description: The decision rule agreed with the customer, optional: true}

tables:
  sheet:
    rows: |
      faces,        blocks,         position, reading (mm), limit (mm)
      Outside jaws, 40 mm + 1.3 mm, root,     41.30,        0.03
      Outside jaws, 40 mm + 1.3 mm, tip,      41.31,        0.03
      Outside jaws, 100 mm + 50 mm, middle,   150.01,       0.04
      Inside jaws,  20 mm,          middle,   19.99,        0.04
  repeated:
    rows: |
      run, reading (mm)
      1,   50.00
      2,   50.01
      3,   50.00
      4,   50.00
      5,   50.00
axes:
  blocks: {table: sheet, column: blocks, repeats: separate}
  run: {table: repeated, column: run}

quantities:
  t_air: {value: 20.0, unit: °C}
  resolution: 0.01 mm
  again: {over: run, value: {table: repeated, column: reading}}
  length: {from: standards/GB-01}
  reading:
    over: blocks
    value: {table: sheet}
    uncertainty:
      - {name: display, resolution: resolution, shared: none, source: the display}
      - {name: zero, resolution: resolution, shared: blocks, source: the display}
      - {name: repeatability, standard: s, dof: count(run) - 1, type: A, shared: none, source: the repeated readings}
  δl:
    description: What the blocks differ by from their nominal length, as the calliper meets them
    over: blocks
    value: 0 * resolution    # in the calliper's unit, which the certificate then takes
    uncertainty:
      # The blocks count with their nominal length. Else 0.1 µm would fail a reading that lies just on its limit.
      - {name: deviation, half_width: abs(certified - nominal), shared: none, source: the blocks' certificate}
      - {name: calibration, standard: standard_uncertainty(certified), shared: none, source: the blocks' certificate}
      - name: wear    # LAB: this one and the next two
        description: wear, wringing, and contact away from the centre
        half_width: 0.8 µm + 2e-6 * nominal
        shared: none
        source: the lab's estimate
      - name: temperature
        description: calliper and blocks differ by up to 0.5 K
        half_width: nominal * 11.5e-6 / 1 K * 0.5 K
        shared: blocks
        source: the lab's estimate
      - name: expansion
        description: their coefficients differ by up to 2e-6/K, and the room is known to 0.5 K
        half_width: nominal * 2e-6 / 1 K * (abs(t_air - 20 °C) + 0.5 K)
        shared: blocks
        source: the lab's estimate
model:
  nominal: total(piece, blocks)
  certified: total(length, blocks)
  reference: δl + nominal
  error: reading - reference
  s: sd(again, run)
  repeats: count(run)
  mean_reading: mean(again, run)
  spread: max(again, run) - min(again, run)

requires:
  abs(t_air - 20 °C) <= 2 K: the method holds from 18 °C to 22 °C    # LAB
  abs(certified - nominal) <= 2 µm + 5e-6 * nominal: these blocks are too far from their nominal length to count with it
  count(run) >= 5: the repeatability needs five readings or more
  resolution >= 0.005 mm: the method is too coarse for an instrument that reads so finely
  abs(error) <= 0.5 mm: the reading is far from the length of the blocks. Check both, and the unit
  spread <= 0.2 mm: the repeated readings are too far apart to be of one block
  abs(reading / resolution - round(reading / resolution)) < 0.001: the reading is no whole number of steps. Check it and the resolution

results:
  error:
    description: Error of indication
    requirement: {within: {table: sheet, column: limit}, rule: simple}
    # LAB: add your `cmc`
  spread: {description: Range of the repeated readings, uncertainty: none}
coverage: {probability: 95 %, distribution: convolved}    # the two roundings of the display dominate
methods: [gum]

certificate:
  laboratory: lab.yml
  tables:
    - columns:
        Faces: {table: sheet, column: faces}
        Place: {table: sheet, column: position}
        Length: {name: reference, role: reference}
        Reading: {name: reading, role: indication}
        Error: {name: error, role: error}
      note: The error is the reading less the length. It holds for the place that was tested.
    - title: Repeatability
      columns:
        Resolution: resolution
        Number of readings: repeats
        Mean reading: mean_reading
        Range of the repeated readings: spread
  translations:
    de:
      title: Kalibrierung eines Messschiebers
      method: >-
        Messung von Parallelendmaßen, Nullpunkt bei geschlossenen Außenmessflächen. Die Innenmessflächen werden zwischen
        angeschobenen Messschenkeln geprüft, Tiefe und Stufe auf einer Prüfplatte. Die Längen sind Nennmaße bei 20 °C.
      conditions: Lufttemperatur {t_air}
      Outside jaws: Außenmessung
      Inside jaws: Innenmessung
      Depth rod: Tiefenmessung
      Step: Stufenmessung
      root: Ansatz
      middle: Mitte
      tip: Spitze
      Length: Länge
      Faces: Messart
      Place: Lage
      Reading: Anzeige
      Error: Abweichung
      Repeatability: Wiederholpräzision
      Resolution: Auflösung
      Number of readings: Anzahl der Messungen
      Mean reading: Mittlere Anzeige
      Range of the repeated readings: Spannweite der Wiederholungsmessungen
      The error is the reading less the length. It holds for the place that was tested.: >-
        Die Abweichung ist die Anzeige abzüglich der Länge. Sie gilt für die geprüfte Stelle.
    fr:
      title: Étalonnage d'un pied à coulisse
      method: >-
        Mesure de cales étalons, le zéro étant pris becs extérieurs fermés. Les becs intérieurs sont vérifiés entre des
        embouts adhérés aux cales, la profondeur et l'épaulement sur un marbre. Les longueurs sont nominales, à 20 °C.
      conditions: Température de l'air {t_air}
      Outside jaws: Becs extérieurs
      Inside jaws: Becs intérieurs
      Depth rod: Jauge de profondeur
      Step: Épaulement
      root: base
      middle: milieu
      tip: pointe
      Length: Longueur
      Faces: Faces de mesure
      Place: Position
      Reading: Indication
      Error: Erreur
      Repeatability: Répétabilité
      Resolution: Résolution
      Number of readings: Nombre de lectures
      Mean reading: Indication moyenne
      Range of the repeated readings: Étendue des lectures répétées
      The error is the reading less the length. It holds for the place that was tested.: >-
        L'erreur est l'indication moins la longueur. Elle vaut pour la position vérifiée.

expect:
  error[40 mm + 1.3 mm].value: 0.0000 mm
  error[40 mm + 1.3 mm].stated.U: 0.0145 mm
  error[40 mm + 1.3 mm].conformity.decision: pass
  error[40 mm + 1.3 mm (2)].value: 0.0100 mm
  error[40 mm + 1.3 mm (2)].stated.U: 0.0145 mm
  error[40 mm + 1.3 mm (2)].conformity.decision: pass
  error[100 mm + 50 mm].value: 0.0100 mm
  error[100 mm + 50 mm].stated.U: 0.0146 mm
  error[100 mm + 50 mm].conformity.decision: pass
  error[20 mm].value: -0.0100 mm
  error[20 mm].stated.U: 0.0145 mm
  error[20 mm].conformity.decision: pass
  spread.value: 0.01 mm
