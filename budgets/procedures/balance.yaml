# A balance with one scale interval, at its place of use: repeatability, eccentricity, errors of indication,
# the uncertainty in use and the minimum weight. All data here is synthetic.
#
# After EURAMET cg-18, version 4.0. Its example H1/A was seen second-hand, and this procedure gives its figures.
# The guide's own text was not seen, so check the limits under `requires` against your copy.
#
# As in that example:
# - The balance is not adjusted first, and buoyancy is not corrected. After an adjustment, U is larger than it need be.
# - The line through the errors takes them as independent, though loads share weights.
# - Creep, hysteresis and convection are left out. Let the weights take on the temperature of the room.
#
# For your lab: replace standards/WS-01 and `drift_factor`, and give E your `cmc`.
title: Calibration of a non-automatic weighing instrument
document:
  date: 2026-03-10
  revision: 1
  location: customer
  method: Loading with standard weights, based on EURAMET cg-18, version 4.0
  conditions: Air temperature {t_air}, temperature range at the site {ΔT_site}
  Weighing range: Max = {Max}, d = {d}

asks:
  Max: The capacity of the balance
  d: Its scale interval
  weights: {description: The set of weights, optional: true}
  t_air: The air temperature during the calibration
  ΔT_site: The range of the temperature at the site, from lowest to highest
  L_rep: The load of the repeatability test
  repeats: A table with the columns `run` and `indication (unit)`
  L_ecc: The load of the eccentricity test
  corners: A table with the columns `position` and `indication (unit)`, for the centre and the four corners
  loads: A table with the columns `load` and `indication (unit)`. Name each load by its pieces, and begin with 0
  K_T: The temperature coefficient of the sensitivity, from the data sheet
  ΔT_use: The range of the temperature in use. If the balance adjusts itself, the change that makes it do so
  accuracy: The relative accuracy that the customer's weighings need
  safety: The customer's safety factor for the minimum weight

tables:
  weights: {from: standards/WS-01}
  repeats:
    rows: |
      run, indication (g)
      1,   100.0001
      2,   100.0002
      3,   100.0001
      4,   100.0000
      5,   100.0001
  corners:
    rows: |
      position,    indication (g)
      centre,      100.0001
      front left,  100.0002
      back left,   100.0001
      back right,  100.0000
      front right, 100.0001
  loads:
    rows: |
      load,         indication (g)
      0,            0.0000
      50 g,         50.0001
      100 g,        100.0001
      100 g + 50 g, 150.0002
      200 g,        200.0004

axes:
  piece: {table: weights, column: piece}
  run: {table: repeats, column: run}
  position: [centre, front left, back left, back right, front right]
  load: {table: loads, column: load}
  other: {table: loads, column: load}     # the same loads again, to pair each with each

quantities:
  Max: 200 g
  d: 0.1 mg
  t_air: {value: 21.0, unit: °C}
  ΔT_site: {value: 4 K, difference: true}
  ΔT_use: {value: 2 K, difference: true}
  K_T: 1 ppm/K
  accuracy: 0.1 %
  safety: 2
  L_rep: 100 g
  L_ecc: 100 g
  drift_factor: {value: 1.25, description: "limit of a weight's drift between calibrations, as a multiple of its U"}
  ρ_air: {value: 1.2 kg/m³, description: reference density of air}
  ρ_weights: {value: 8000 kg/m³, description: reference density of weights}
  U_piece: {over: piece, value: {table: weights, column: U}}
  mpe: {over: piece, value: {table: weights, column: mpe}}
  m:
    description: conventional mass of each weight
    over: piece
    value: {table: weights, column: mass}
    uncertainty:
      - {name: calibration, expanded: U_piece, k: 2, shared: piece, source: certificate of the weights}
      - {name: drift, half_width: drift_factor * U_piece, shared: piece, source: history of the weights}
      - name: buoyancy
        standard: m * buoyancy(ΔT_site) + mpe / (4 * √3)
        shared: piece
        source: cg-18, formula 7.1.2-5e
  I_rep: {over: run, value: {table: repeats, column: indication}}
  I_ecc: {over: position, value: {table: corners, column: indication}}
  I_other: {over: other, value: {table: loads, column: indication}}
  I:
    description: indication
    over: load
    value: {table: loads, column: indication}
    uncertainty:
      - {name: zero, resolution: d, shared: none, source: scale interval}
      - {name: loaded, resolution: "where(nominal > 0, d, 0)", shared: none, source: scale interval}
      - {name: repeatability, standard: s, dof: count(run) - 1, type: A, shared: none, source: repeatability test}
      - {name: eccentricity, half_width: ecc / (2 * L_ecc) * value, shared: none, source: eccentricity test}

functions:
  buoyancy(ΔT):
    description: The relative standard uncertainty from the density of the air, where the temperature has the range ΔT.
    formula: sqrt(1.07e-4 + 1.33e-6 K⁻² * ΔT²) * ρ_air / ρ_weights

model:
  s: sd(I_rep, run)
  off_centre: I_ecc - I_ecc[position = centre]
  ecc: max(abs(off_centre), position)
  nominal: total(piece, load)
  E: I - total(m, load)
  m_ref: I - E                  # the load's mass, in the unit of the indications

  # The line E = a1·R through the errors, for a reading R.
  weight: 1 / standard_uncertainty(E)^2
  a1: sum(weight * I * E, load) / sum(weight * I^2, load)
  u_a1: 1 / sqrt(sum(weight * I^2, load))

  # Taring moves a weighing along the curve of the errors, so the range of its slopes counts. Between loads that lie
  # close together, a slope shows only the rounding of the display: such pairs get a1, which lies among the others.
  step: I - I_other
  apart: max(abs(step), Max / 20)
  rise: E - (I_other - total(m, other))
  slopes: where(abs(step) >= Max / 20, rise * step / apart^2, a1)
  u_tare: (max(max(slopes, load), other) - min(min(slopes, load), other)) / √12

  # In use, u² = α² + β²·R². U = 2u is replaced by the line through its ends, and the uncorrected error is added.
  α: sqrt(s^2 + 2 * d^2 / 12)
  β: hypot(u_a1, K_T * ΔT_use / √12, buoyancy(ΔT_use), u_tare, ecc / (L_ecc * √3))
  top: max(nominal, load)
  U_0: 2 * α
  b: (2 * hypot(α, β * top) - U_0) / top + abs(a1)
  U_use: U_0 + b * nominal
  m_min: U_0 * safety / (accuracy - safety * b)

requires:
  0 °C <= t_air <= 45 °C: the air temperature is far from that of a room. Check its unit
  count(run) >= 5: the repeatability test needs five loadings or more
  count(load) >= 5: the test of the errors needs five loads or more, with zero
  min(nominal, load) <= 0: one load must be 0
  top <= Max: a load is above the capacity
  top >= 0.9 * Max: the largest load must be near the capacity
  L_rep >= 0.4 * Max: the load of the repeatability test must be about half the capacity or more
  L_ecc >= 0.3 * Max: the load of the eccentricity test must be about a third of the capacity or more
  max(L_rep, L_ecc) <= Max: the load of a test is above the capacity
  abs(E) <= 1 % * nominal + 20 * d: an indication is far from its load. Check its unit and the pieces
  abs(I_rep - L_rep) <= 1 % * L_rep + 20 * d: an indication of the repeatability test is far from its load
  abs(I_ecc - L_ecc) <= 1 % * L_ecc + 20 * d: an indication of the eccentricity test is far from its load
  abs(I / d - round(I / d)) < 0.01: an indication is no multiple of the scale interval
  min(ΔT_site, ΔT_use) > 0 K: a range of temperature must be above zero
  safety >= 1: the safety factor must be 1 or more
  accuracy > safety * b: no load can be weighed to this accuracy with this safety factor
  m_min <= top: the minimum weight is above the largest load
  abs(E) <= U_use: the errors are too far from a straight line for this uncertainty in use

methods: [gum]
coverage: {probability: 95.45 %}
results:
  E: {description: error of indication}
  s: {description: standard deviation, uncertainty: none, rounding: {digits: 2}}
  ecc: {description: largest difference from the centre, uncertainty: none}
  U_0: {description: uncertainty in use at zero, uncertainty: none, rounding: {digits: 3, direction: up}}
  b: {description: its growth with the reading, unit: mg/kg, uncertainty: none, rounding: {digits: 3, direction: up}}
  U_use: {description: uncertainty in use, uncertainty: none, rounding: {digits: 2, direction: up}}
  m_min: {description: minimum weight, uncertainty: none, rounding: {digits: 4, direction: up}}

certificate:
  laboratory: lab.yml
  tables:
    - title: Repeatability at {L_rep}
      columns: {Weighing: run, Indication: I_rep}
      note: The standard deviation is {s}.
    - title: Eccentricity at {L_ecc}
      columns: {Position: position, Indication: I_ecc, Difference from the centre: off_centre}
      note: The largest difference is {ecc}.
    - title: Errors of indication
      columns:
        Load: load
        Conventional mass: {name: m_ref, role: reference}
        Indication: {name: I, role: indication}
        Error: {name: E, role: error}
      chart: {of: Error, against: Conventional mass}
    - title: Uncertainty in use
      columns: {Load: load, Global uncertainty: U_use}
      note: &in_use >-
        An estimate for the user, and not a result of the calibration. A reading R that is not corrected has the expanded
        uncertainty {U_0} + ({b}) · R (k = 2), which the table rounds up.
        This includes the error of indication, taring, loading off centre, changes
        of air density, and a change of temperature in use of {ΔT_use} at {K_T}. It leaves out creep, the drift of the
        adjustment and the buoyancy of the object weighed.
    - title: Minimum weight
      columns: {Required accuracy: accuracy, Safety factor: safety, Minimum weight: m_min}
      note: &minimum >-
        From this net load upwards, the global uncertainty times the safety factor is within the required accuracy.
  translations:
    de:
      title: Kalibrierung einer nichtselbsttätigen Waage
      heading.Weighing range: Wägebereich
      method: Belastung mit Normalgewichten, nach EURAMET cg-18, Version 4.0
      conditions: Lufttemperatur {t_air}, Temperaturspanne am Aufstellort {ΔT_site}
      Repeatability at {L_rep}: Wiederholbarkeit bei {L_rep}
      Weighing: Wägung
      Indication: Anzeige
      The standard deviation is {s}.: Die Standardabweichung beträgt {s}.
      Eccentricity at {L_ecc}: Außermittige Belastung mit {L_ecc}
      Position: Position
      centre: Mitte
      front left: vorne links
      back left: hinten links
      back right: hinten rechts
      front right: vorne rechts
      Difference from the centre: Differenz zur Mitte
      The largest difference is {ecc}.: Die größte Differenz beträgt {ecc}.
      Errors of indication: Abweichungen der Anzeige
      Load: Last
      Conventional mass: Konventioneller Wägewert
      Error: Abweichung
      Uncertainty in use: Unsicherheit bei der Verwendung
      Global uncertainty: Globale Unsicherheit
      *in_use : >-
        Eine Schätzung für den Anwender, kein Ergebnis der Kalibrierung. Ein nicht korrigierter Ablesewert R hat die
        erweiterte Unsicherheit {U_0} + ({b}) · R (k = 2), in der Tabelle aufgerundet.
        Sie umfasst die Abweichung der Anzeige, das Tarieren,
        außermittige Belastung, Änderungen der Luftdichte und eine Temperaturänderung im Gebrauch von {ΔT_use} bei {K_T}. Nicht
        enthalten sind Kriechen, die Drift der Justierung und der Auftrieb des Wägeguts.
      Minimum weight: Mindesteinwaage
      Required accuracy: Geforderte Genauigkeit
      Safety factor: Sicherheitsfaktor
      *minimum : >-
        Ab dieser Nettolast liegt die globale Unsicherheit, mit dem Sicherheitsfaktor multipliziert, innerhalb der
        geforderten Genauigkeit.
    fr:
      title: Étalonnage d'un instrument de pesage à fonctionnement non automatique
      heading.Weighing range: Étendue de pesage
      method: Application de poids étalons, d'après EURAMET cg-18, version 4.0
      conditions: Température de l'air {t_air}, étendue de température du site {ΔT_site}
      Repeatability at {L_rep}: Répétabilité à {L_rep}
      Weighing: Pesée
      Indication: Indication
      The standard deviation is {s}.: L'écart-type est de {s}.
      Eccentricity at {L_ecc}: Excentration à {L_ecc}
      Position: Position
      centre: centre
      front left: avant gauche
      back left: arrière gauche
      back right: arrière droit
      front right: avant droit
      Difference from the centre: Écart par rapport au centre
      The largest difference is {ecc}.: Le plus grand écart est de {ecc}.
      Errors of indication: Erreurs d'indication
      Load: Charge
      Conventional mass: Masse conventionnelle
      Error: Erreur
      Uncertainty in use: Incertitude en utilisation
      Global uncertainty: Incertitude globale
      *in_use : >-
        Estimation destinée à l'utilisateur, qui n'est pas un résultat de l'étalonnage. Une lecture R non corrigée a
        l'incertitude élargie {U_0} + ({b}) · R (k = 2), arrondie par excès dans le tableau.
        Elle comprend l'erreur d'indication, le tarage, l'excentration,
        les variations de la masse volumique de l'air et une variation de température en service de {ΔT_use} à {K_T}. Elle ne
        comprend ni le fluage, ni la dérive de l'ajustage, ni la poussée de l'air sur l'objet pesé.
      Minimum weight: Pesée minimale
      Required accuracy: Exactitude requise
      Safety factor: Facteur de sécurité
      *minimum : >-
        À partir de cette charge nette, l'incertitude globale multipliée par le facteur de sécurité respecte
        l'exactitude requise.

expect:
  E[200 g].value: 0.00029 g
  E[200 g].gum.U: 0.00081 g
  m_min.value: 0.330 g
