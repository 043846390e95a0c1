# Airborne sound insulation between rooms in a building, with its test report. All data here is synthetic.
#
# After ISO 16283-1, ISO 717-1 and ISO 12999-1. Their own text was not seen, only public transcriptions of their
# formulas and tables. Check those, and the limits under `requires`, against your copy.
#
# - A job gives the energy means over its positions, not yet corrected for background noise.
# - U is tabulated, for situation B of ISO 12999-1. Use each result on its own: their correlation is not known.
# - The rooms are those of dwellings, with T0 = 0.5 s. The corner positions for small rooms below 100 Hz are left out.
#
# For your lab: replace standards/SC-51 and `check_limit`.
title: Airborne sound insulation between rooms in a building
use: [acoustics]
document:
  date: 2026-03-10
  revision: 1
  location: customer
  method: Measurement based on ISO 16283-1, rating to ISO 717-1
  conditions: Air temperature {t_air}
  Common partition: Area {S}
  Room volumes: Source room {V1}, receiving room {V2}
  Calibration check: >-
    {L_before} before and {L_after} after the test, with a calibrator of {L_cal}

asks:
  levels: >-
    A table with the columns `frequency (Hz)`, `L1 (dB)` in the source room, `L2 (dB)` in the receiving room,
    and the receiving room's background `Lb (dB)` and reverberation time `T (s)`.
    It has all third octaves from 50 Hz or 100 Hz to 3150 Hz or 5000 Hz
  S: The area of the partition that the rooms share
  V1: The volume of the source room
  V2: The volume of the receiving room
  t_air: The air temperature
  L_before: The reading with the calibrator before the test
  L_after: The same after the test
  L_cal: {description: The sound calibrator, optional: true}
  most_jump:
    description: By what factor a reverberation time may differ from those of the bands beside it, if more than 4. Check it first
    optional: true
  most_step:
    description: How far a level may lie from those of the bands beside it, if more than 15 dB. Check it first
    optional: true

tables:
  levels:
    rows: |
      frequency (Hz), L1 (dB), L2 (dB), Lb (dB), T (s)
      100,            95.5,    61.3,    27.7,    0.78
      125,            97.2,    60.6,    27.3,    0.79
      160,            98.6,    62.0,    27.6,    0.77
      200,            99.6,    59.0,    26.4,    0.73
      250,            99.9,    56.1,    25.8,    0.73
      315,            99.7,    54.7,    24.8,    0.71
      400,            99.0,    52.0,    25.2,    0.68
      500,            100.2,   49.6,    21.6,    0.66
      630,            99.5,    47.6,    21.1,    0.65
      800,            100.6,   46.6,    22.0,    0.61
      1000,           98.7,    44.0,    19.9,    0.60
      1250,           99.6,    44.2,    18.8,    0.57
      1600,           98.5,    40.2,    16.8,    0.57
      2000,           97.1,    37.5,    14.9,    0.54
      2500,           97.3,    35.3,    15.3,    0.52
      3150,           97.0,    34.1,    14.2,    0.49

axes:
  band: {table: levels, column: frequency, unit: Hz}
  other: {table: levels, column: frequency, unit: Hz}     # the same bands, to compare each with its neighbours

quantities:
  S: 10.0 m²
  V1: 60.0 m³
  V2: 54.0 m³
  t_air: {value: 20.0, unit: °C}
  L_before: 94.0 dB
  L_after: 94.0 dB
  L_cal: {from: standards/SC-51}
  check_limit: {value: 0.5 dB, description: how far a reading with the calibrator may be off}
  L1: {over: band, unit: dB, value: {table: levels, column: L1}, description: level in the source room}
  L2: {over: band, unit: dB, value: {table: levels, column: L2}, description: level in the receiving room}
  Lb: {over: band, unit: dB, value: {table: levels, column: Lb}, description: background noise}
  T: {over: band, unit: s, value: {table: levels, column: T}, description: reverberation time}
  T_other: {over: other, unit: s, value: {table: levels, column: T}}
  L1_other: {over: other, unit: dB, value: {table: levels, column: L1}}
  L2_other: {over: other, unit: dB, value: {table: levels, column: L2}}
  most_jump: 4
  most_step: 15 dB
  e_band:
    over: band
    value: 0 dB
    uncertainty: {standard: insulation_u_b(band), shared: none, source: "ISO 12999-1, third octaves"}
  e_w: {value: 0 dB, uncertainty: {standard: rw_u(2), source: "ISO 12999-1, single numbers"}}
  e_C: {value: 0 dB, uncertainty: {standard: rw_c_u(2), source: "ISO 12999-1, single numbers"}}
  e_Ctr: {value: 0 dB, uncertainty: {standard: rw_ctr_u(2), source: "ISO 12999-1, single numbers"}}

functions:
  tenths(L): round(10 * L) / 10
  step(L, L_other):
    description: How far a level lies from that of the band below or above, whichever is nearer to it. 0 without them.
    with:
      is_beside: where(abs(abs(lg(other / band)) - 0.1) < 0.05, 1, 0)
    formula: max(is_beside, other) * min(where(is_beside > 0, abs(L - L_other), 1e9 dB), other)
  jump(t, t_other):
    description: The factor between a time and that of the band below or above, whichever is more like it. 0 without them.
    with:
      is_beside: where(abs(abs(lg(other / band)) - 0.1) < 0.05, 1, 0)
      factor: max(t, t_other) / max(min(t, t_other), 1 ms)
    formula: max(is_beside, other) * min(where(is_beside > 0, factor, 1e9), other)

model:
  margin: tenths(L2 - Lb)
  limited: sum(where(margin <= 6 dB, 1, 0), band)
  bands: count(band)
  f_low: min(band, band)
  f_high: max(band, band)
  received: less_background(L2, Lb, 10 dB)
  A: 0.16 s/m * V2 / T
  measured: tenths(standardized_difference(L1, received, T))
  DnT: measured + e_band
  core: measured[band = 100 to 3150]
  DnTw: decimal_rating(core, band) + e_w
  DnTw_C: adapted_rating(core, spectrum_c(band), band) + e_C
  DnTw_Ctr: adapted_rating(core, spectrum_ctr(band), band) + e_Ctr
  whole: integer_rating(core, band)
  C: adaptation_term(core, spectrum_c(band), band)
  Ctr: adaptation_term(core, spectrum_ctr(band), band)
  C_all: round(adapted_rating(measured, spectrum_c_for(band), band)) - whole
  Ctr_all: round(adapted_rating(measured, spectrum_ctr(band), band)) - whole
  curve: rating_curve(band[band = 100 to 3150]) + whole - 52 dB
  apparent: tenths(L1 - received + 10 dB * lg(S / A))
  R_core: apparent[band = 100 to 3150]
  Rw: decimal_rating(R_core, band) + e_w
  R_whole: integer_rating(R_core, band)
  R_C: adaptation_term(R_core, spectrum_c(band), band)
  R_Ctr: adaptation_term(R_core, spectrum_ctr(band), band)

requires:
  count(band) > 10 * lg(max(band, band) / min(band, band)) + 0.5: >-
    a third octave is missing. The method needs them all, and takes no octave bands
  min(abs(min(band, band) - 50 Hz), abs(min(band, band) - 100 Hz)) <= 0: the bands must start at 50 Hz or at 100 Hz
  min(abs(max(band, band) - 3150 Hz), abs(max(band, band) - 5000 Hz)) <= 0: the bands must end at 3150 Hz or 5000 Hz
  L1 > L2: the level in the source room must be above that in the receiving room. Check the columns
  -20 dB <= L1 <= 140 dB: this is no level in a room. Check its decimal point
  -20 dB <= L2 <= 140 dB: this is no level in a room. Check its decimal point
  -20 dB <= Lb <= 140 dB: this is no level in a room. Check its decimal point
  step(L1, L1_other) <= most_step: >-
    this level is far from those of the bands beside it. Check them all. If they are right, raise `most_step` under `given`
  step(L2, L2_other) <= most_step: >-
    this level is far from those of the bands beside it. Check them all. If they are right, raise `most_step` under `given`
  margin >= -3 dB: the background is far above the level that includes it. Check the columns
  0.1 s <= T <= 20 s: this is no reverberation time of a room. Check its unit
  jump(T, T_other) <= most_jump: >-
    this reverberation time is far from those of the bands beside it. Check its decimal point.
    If it is right, raise `most_jump` under `given`
  10 m³ <= V2 <= 250 m³: the method is for rooms of 10 m³ to 250 m³
  10 m³ <= V1 <= 250 m³: the method is for rooms of 10 m³ to 250 m³
  0 m² < S <= 150 m²: this is no area of a partition. Check its unit
  S <= min(V1, V2) / 1.5 m: the partition is too large for the smaller room. Check both
  where(min(band, band) < 100 Hz, min(V1, V2), 25 m³) >= 24.5 m³: >-
    below 100 Hz, a room under 25 m³ needs corner positions, so start at 100 Hz
  -20 °C <= t_air <= 45 °C: the air temperature is far from that of a room. Check its unit
  abs(L_before - L_cal) <= check_limit: the reading before the test is too far from the calibrator's level
  abs(L_after - L_cal) <= check_limit: the reading after the test is too far from the calibrator's level
  abs(L_after - L_before) <= check_limit: the sensitivity has drifted during the test

methods: [gum]                            # each result has one tabulated uncertainty, so trials would add nothing
coverage: {k: 2}
results:
  DnTw: {rounding: {step: 0.1 dB}}
  DnTw_C: {rounding: {step: 0.1 dB}}
  DnTw_Ctr: {rounding: {step: 0.1 dB}}
  DnT: {rounding: {step: 0.1 dB}}
  whole:
  C:
  Ctr:
  C_all:
  Ctr_all:
  Rw: {rounding: {step: 0.1 dB}}
  R_whole:
  R_C:
  R_Ctr:
  limited:
  bands:
  f_low: {rounding: {step: 1 Hz}}
  f_high: {rounding: {step: 1 Hz}}
statements:
  Rating to ISO 717-1: "D_{nT,w} (C_{}; C_{tr}) = {whole} ({C}; {Ctr}) dB"
  Apparent sound reduction: "R′_{w} (C_{}; C_{tr}) = {R_whole} ({R_C}; {R_Ctr}) dB"
  With uncertainty: "D_{nT,w} = ({DnTw} ± {DnTw.U}) dB, R′_{w} = ({Rw} ± {Rw.U}) dB, k = 2"
  Over all bands: "D_{nT,w}: C_{{{f_low}–{f_high}}} = {C_all} dB, C_{{tr,{f_low}–{f_high}}} = {Ctr_all} dB"
  Limit of measurement: >-
    Reached in {limited} of {bands} bands. A rating that includes such a band is a lower bound.

certificate:
  kind: test
  laboratory: lab.yml
  tables:
    - title: Standardized level difference D_{nT} in third octaves
      columns: {f: band, "D_{nT}": DnT, Shifted curve: curve, ΔL: margin}
      chart: {of: DnT, lines: curve, beside: true}
      note: &bands >-
        The curve is the shifted reference curve of ISO 717-1. ΔL is the margin of the level in the receiving room
        over the background noise. At 6 dB or less, the limit of measurement is reached: D_{nT} is then a lower bound,
        and so is a rating that includes this band.
    - title: Rating to ISO 717-1 – D_{nT,w} = {whole}; C_{} = {C}; C_{tr} = {Ctr}
      columns: {"D_{nT,w}": DnTw, "D_{nT,w} + C_{}": DnTw_C, "D_{nT,w} + C_{tr}": DnTw_Ctr}
      note: &single >-
        The table gives the single numbers to 0.1 dB. The uncertainties are those of ISO 12999-1, situation B
        (different teams at one site). Each U here comes from its table for single numbers, and is not propagated from
        the bands. The U of each band comes from its table for third octaves. The evaluation rests on field
        measurements by an engineering method.
  translations:
    de:
      title: Luftschalldämmung zwischen Räumen in einem Gebäude
      method: Messung in Anlehnung an ISO 16283-1, Bewertung nach ISO 717-1
      conditions: Lufttemperatur {t_air}
      heading.Common partition: Trennbauteil
      Common partition: Fläche {S}
      heading.Room volumes: Raumvolumen
      Room volumes: Senderaum {V1}, Empfangsraum {V2}
      heading.Calibration check: Kalibrierprüfung
      Calibration check: >-
        {L_before} vor und {L_after} nach der Messung, mit einem Kalibrator von {L_cal}
      Rating to ISO 717-1: Bewertung nach ISO 717-1
      Apparent sound reduction: Bau-Schalldämm-Maß
      With uncertainty: Mit Messunsicherheit
      Over all bands: Über alle Bänder
      Limit of measurement: Messgrenze
      statements.Limit of measurement: >-
        In {limited} von {bands} Bändern erreicht. Eine Einzahlangabe, die ein solches Band enthält, ist ein Mindestwert.
      Standardized level difference D_{nT} in third octaves: Standard-Schallpegeldifferenz D_{nT} in Terzbändern
      Shifted curve: Bezugskurve
      Rating to ISO 717-1 – D_{nT,w} = {whole}; C_{} = {C}; C_{tr} = {Ctr}: >-
        Bewertung nach ISO 717-1 – D_{nT,w} = {whole}; C_{} = {C}; C_{tr} = {Ctr}
      *bands : >-
        Die Bezugskurve ist die verschobene Kurve nach ISO 717-1. ΔL ist der Abstand des Empfangsraumpegels zum
        Fremdgeräusch. Bei 6 dB oder weniger ist die Messgrenze erreicht: D_{nT} ist dann ein Mindestwert, ebenso eine
        Einzahlangabe, die dieses Band enthält.
      *single : >-
        Die Tabelle nennt die Einzahlangaben auf 0,1 dB. Die Unsicherheiten sind die der ISO 12999-1, Situation B
        (verschiedene Messteams am selben Ort). Jedes U hier stammt aus deren Tabelle für Einzahlangaben und ist nicht
        aus den Bändern fortgepflanzt. Das U jedes Bandes stammt aus deren Tabelle für Terzbänder. Die Ermittlung
        basiert auf Messungen am Bau nach einem Standardverfahren.
    fr:
      title: Isolation au bruit aérien entre locaux d’un bâtiment
      method: Mesurage d’après ISO 16283-1, évaluation selon ISO 717-1
      conditions: Température de l’air {t_air}
      heading.Common partition: Paroi commune
      Common partition: Aire {S}
      heading.Room volumes: Volumes des locaux
      Room volumes: Émission {V1}, réception {V2}
      heading.Calibration check: Contrôle du calibrage
      Calibration check: >-
        {L_before} avant et {L_after} après l’essai, avec un calibreur de {L_cal}
      Rating to ISO 717-1: Indice selon ISO 717-1
      Apparent sound reduction: Affaiblissement apparent
      With uncertainty: Avec incertitude
      Over all bands: Sur toutes les bandes
      Limit of measurement: Limite de mesure
      statements.Limit of measurement: >-
        Atteinte dans {limited} des {bands} bandes. Un indice qui inclut une telle bande est une borne inférieure.
      Standardized level difference D_{nT} in third octaves: >-
        Isolement acoustique standardisé D_{nT} par tiers d’octave
      Shifted curve: Courbe décalée
      Rating to ISO 717-1 – D_{nT,w} = {whole}; C_{} = {C}; C_{tr} = {Ctr}: >-
        Indice selon ISO 717-1 – D_{nT,w} = {whole}; C_{} = {C}; C_{tr} = {Ctr}
      *bands : >-
        La courbe est la courbe de référence décalée selon ISO 717-1. ΔL est l’écart entre le niveau de réception et
        le bruit de fond. À 6 dB ou moins, la limite de mesure est atteinte : D_{nT} est alors une borne inférieure,
        comme tout indice qui inclut cette bande.
      *single : >-
        Le tableau donne les indices à 0,1 dB. Les incertitudes sont celles de l’ISO 12999-1, situation B (équipes
        différentes sur un même site). Chaque U provient ici de son tableau des indices uniques et n’est pas propagée
        à partir des bandes. L’incertitude de chaque bande provient de son tableau des tiers d’octave. L’évaluation
        repose sur des mesurages in situ selon une méthode d’expertise.

expect:
  DnTw.stated.U: 1.8 dB
