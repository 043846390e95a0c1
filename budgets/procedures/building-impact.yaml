# Impact sound insulation between rooms in a building, with its test report. All data here is synthetic.
#
# After ISO 16283-2, ISO 717-2 and ISO 12999-1. Their own text was not seen, only public transcriptions of their
# formulas and tables. Check those, and the limits under `requires`, against your copy.
#
# - A job gives the energy means over its positions, not yet corrected for background noise.
# - U is tabulated, for situation B of ISO 12999-1. Use each result on its own: their correlation is not known.
# - The rooms are those of dwellings, with T0 = 0.5 s. The corner positions for small rooms below 100 Hz are left out.
#
# For your lab: replace standards/SC-51 and `check_limit`.
title: Impact sound insulation between rooms in a building
use: [acoustics]
document:
  date: 2026-03-10
  revision: 1
  location: customer
  method: Measurement based on ISO 16283-2, rating to ISO 717-2
  conditions: Air temperature {t_air}
  Receiving room: Volume {V2}
  Calibration check: >-
    {L_before} before and {L_after} after the test, with a calibrator of {L_cal}

asks:
  levels: >-
    A table with the columns `frequency (Hz)`, `Li (dB)` under the tapping machine,
    and the receiving room's background `Lb (dB)` and reverberation time `T (s)`.
    It has all third octaves from 50 Hz or 100 Hz to 3150 Hz or 5000 Hz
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
      frequency (Hz), Li (dB), Lb (dB), T (s)
      100,            56.6,    27.7,    0.78
      125,            57.8,    27.3,    0.79
      160,            56.7,    27.6,    0.77
      200,            57.0,    26.4,    0.73
      250,            56.5,    25.8,    0.73
      315,            54.0,    24.8,    0.71
      400,            52.4,    25.2,    0.68
      500,            51.6,    21.6,    0.66
      630,            49.2,    21.1,    0.65
      800,            47.7,    22.0,    0.61
      1000,           44.7,    19.9,    0.60
      1250,           41.8,    18.8,    0.57
      1600,           39.4,    16.8,    0.57
      2000,           35.6,    14.9,    0.54
      2500,           33.1,    15.3,    0.52
      3150,           29.2,    14.2,    0.49

axes:
  band: {table: levels, column: frequency, unit: Hz}
  other: {table: levels, column: frequency, unit: Hz}     # the same bands, to compare each with its neighbours

quantities:
  V2: 54.0 m³
  t_air: {value: 20.0, unit: °C}
  L_before: 94.0 dB
  L_after: 94.0 dB
  L_cal: {from: standards/SC-51}
  check_limit: {value: 0.5 dB, description: how far a reading with the calibrator may be off}
  Li: {over: band, unit: dB, value: {table: levels, column: Li}, description: level in the receiving room}
  Lb: {over: band, unit: dB, value: {table: levels, column: Lb}, description: background noise}
  T: {over: band, unit: s, value: {table: levels, column: T}, description: reverberation time}
  T_other: {over: other, unit: s, value: {table: levels, column: T}}
  Li_other: {over: other, unit: dB, value: {table: levels, column: Li}}
  most_jump: 4
  most_step: 15 dB
  e_w: {value: 0 dB, uncertainty: {standard: lnw_u(2), source: "ISO 12999-1, single numbers"}}
  e_CI: {value: 0 dB, uncertainty: {standard: lnw_ci_u(2), source: "ISO 12999-1, single numbers"}}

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
  margin: tenths(Li - Lb)
  limited: sum(where(margin <= 6 dB, 1, 0), band)
  bands: count(band)
  f_low: min(band, band)
  received: less_background(Li, Lb, 10 dB)
  A: 0.16 s/m * V2 / T
  LnT: tenths(standardized_impact_level(received, T))
  core: LnT[band = 100 to 3150]
  LnTw: decimal_impact_rating(core, band) + e_w
  LnTw_CI: impact_adapted_rating(LnT[band = 100 to 2500], band) + e_CI
  whole: integer_impact_rating(core, band)
  CI: impact_adaptation_term(core, band)
  CI_all: round(10 dB * lg(sum(where(band <= 2500 Hz, 10^(LnT / 10), 0), band))) - 15 dB - whole
  curve: impact_curve(band[band = 100 to 3150]) + whole - 60 dB
  Ln: tenths(received + 10 dB * lg(A / 10 m²))
  Lnw: decimal_impact_rating(Ln[band = 100 to 3150], band) + e_w
  Ln_whole: integer_impact_rating(Ln[band = 100 to 3150], band)
  Ln_CI: impact_adaptation_term(Ln[band = 100 to 3150], band)

requires:
  count(band) > 10 * lg(max(band, band) / min(band, band)) + 0.5: >-
    a third octave is missing. The method needs them all, and takes no octave bands
  min(abs(min(band, band) - 50 Hz), abs(min(band, band) - 100 Hz)) <= 0: the bands must start at 50 Hz or at 100 Hz
  min(abs(max(band, band) - 3150 Hz), abs(max(band, band) - 5000 Hz)) <= 0: the bands must end at 3150 Hz or 5000 Hz
  -20 dB <= Li <= 140 dB: this is no level in a room. Check its decimal point
  -20 dB <= Lb <= 140 dB: this is no level in a room. Check its decimal point
  step(Li, Li_other) <= most_step: >-
    this level is far from those of the bands beside it. Check them all. If they are right, raise `most_step` under `given`
  margin >= -3 dB: the background is far above the level that includes it. Check the columns
  0.1 s <= T <= 20 s: this is no reverberation time of a room. Check its unit
  jump(T, T_other) <= most_jump: >-
    this reverberation time is far from those of the bands beside it. Check its decimal point.
    If it is right, raise `most_jump` under `given`
  10 m³ <= V2 <= 250 m³: the method is for rooms of 10 m³ to 250 m³
  where(min(band, band) < 100 Hz, V2, 25 m³) >= 24.5 m³: >-
    below 100 Hz, a room under 25 m³ needs corner positions, so start at 100 Hz
  -20 °C <= t_air <= 45 °C: the air temperature is far from that of a room. Check its unit
  abs(L_before - L_cal) <= check_limit: the reading before the test is too far from the calibrator's level
  abs(L_after - L_cal) <= check_limit: the reading after the test is too far from the calibrator's level
  abs(L_after - L_before) <= check_limit: the sensitivity has drifted during the test

methods: [gum]                            # each result has one tabulated uncertainty, so trials would add nothing
coverage: {k: 2}
results:
  LnTw: {rounding: {step: 0.1 dB}}
  LnTw_CI: {rounding: {step: 0.1 dB}}
  LnT: {rounding: {step: 0.1 dB}}
  whole:
  CI:
  CI_all:
  Lnw: {rounding: {step: 0.1 dB}}
  Ln_whole:
  Ln_CI:
  limited:
  bands:
  f_low: {rounding: {step: 1 Hz}}
statements:
  Rating to ISO 717-2: "L′_{nT,w} (C_{I}) = {whole} ({CI}) dB"
  Normalized level: "L′_{n,w} (C_{I}) = {Ln_whole} ({Ln_CI}) dB"
  With uncertainty: "L′_{nT,w} = ({LnTw} ± {LnTw.U}) dB, L′_{n,w} = ({Lnw} ± {Lnw.U}) dB, k = 2"
  Over all bands: "L′_{nT,w}: C_{{I,{f_low}–2500}} = {CI_all} dB"
  Limit of measurement: >-
    Reached in {limited} of {bands} bands. A rating that includes such a band is an upper bound.

certificate:
  kind: test
  laboratory: lab.yml
  tables:
    - title: Standardized impact sound pressure level L′_{nT} in third octaves
      columns: {f: band, "L′_{nT}": LnT, Shifted curve: curve, ΔL: margin}
      chart: {of: LnT, lines: curve, beside: true}
      note: &bands >-
        The curve is the shifted reference curve of ISO 717-2. ΔL is the margin of the level in the receiving room
        over the background noise. At 6 dB or less, the limit of measurement is reached: L′_{nT} is then an upper
        bound, and so is a rating that includes this band.
    - title: Rating to ISO 717-2 – L′_{nT,w} = {whole}; C_{I} = {CI}
      columns: {"L′_{nT,w}": LnTw, "L′_{nT,w} + C_{I}": LnTw_CI}
      note: &single >-
        The table gives the single numbers to 0.1 dB. The uncertainties are those of ISO 12999-1, situation B
        (different teams at one site). Each U here comes from its table for single numbers. No uncertainty is stated
        for the bands. The evaluation rests on field measurements by an engineering method.
  translations:
    de:
      title: Trittschalldämmung zwischen Räumen in einem Gebäude
      method: Messung in Anlehnung an ISO 16283-2, Bewertung nach ISO 717-2
      conditions: Lufttemperatur {t_air}
      heading.Receiving room: Empfangsraum
      Receiving room: Volumen {V2}
      heading.Calibration check: Kalibrierprüfung
      Calibration check: >-
        {L_before} vor und {L_after} nach der Messung, mit einem Kalibrator von {L_cal}
      Rating to ISO 717-2: Bewertung nach ISO 717-2
      Normalized level: Norm-Trittschallpegel
      With uncertainty: Mit Messunsicherheit
      Over all bands: Über alle Bänder
      Limit of measurement: Messgrenze
      statements.Limit of measurement: >-
        In {limited} von {bands} Bändern erreicht. Eine Einzahlangabe, die ein solches Band enthält, ist ein Höchstwert.
      Standardized impact sound pressure level L′_{nT} in third octaves: >-
        Standard-Trittschallpegel L′_{nT} in Terzbändern
      Shifted curve: Bezugskurve
      Rating to ISO 717-2 – L′_{nT,w} = {whole}; C_{I} = {CI}: >-
        Bewertung nach ISO 717-2 – L′_{nT,w} = {whole}; C_{I} = {CI}
      *bands : >-
        Die Bezugskurve ist die verschobene Kurve nach ISO 717-2. ΔL ist der Abstand des Empfangsraumpegels zum
        Fremdgeräusch. Bei 6 dB oder weniger ist die Messgrenze erreicht: L′_{nT} ist dann ein Höchstwert, ebenso eine
        Einzahlangabe, die dieses Band enthält.
      *single : >-
        Die Tabelle nennt die Einzahlangaben auf 0,1 dB. Die Unsicherheiten sind die der ISO 12999-1, Situation B
        (verschiedene Messteams am selben Ort). Jedes U hier stammt aus deren Tabelle für Einzahlangaben. Für die
        Bänder wird keine Unsicherheit angegeben. Die Ermittlung basiert auf Messungen am Bau nach einem
        Standardverfahren.
    fr:
      title: Isolation aux bruits de choc entre locaux d’un bâtiment
      method: Mesurage d’après ISO 16283-2, évaluation selon ISO 717-2
      conditions: Température de l’air {t_air}
      heading.Receiving room: Local de réception
      Receiving room: Volume {V2}
      heading.Calibration check: Contrôle du calibrage
      Calibration check: >-
        {L_before} avant et {L_after} après l’essai, avec un calibreur de {L_cal}
      Rating to ISO 717-2: Indice selon ISO 717-2
      Normalized level: Niveau normalisé
      With uncertainty: Avec incertitude
      Over all bands: Sur toutes les bandes
      Limit of measurement: Limite de mesure
      statements.Limit of measurement: >-
        Atteinte dans {limited} des {bands} bandes. Un indice qui inclut une telle bande est une borne supérieure.
      Standardized impact sound pressure level L′_{nT} in third octaves: >-
        Niveau de bruit de choc standardisé L′_{nT} par tiers d’octave
      Shifted curve: Courbe décalée
      Rating to ISO 717-2 – L′_{nT,w} = {whole}; C_{I} = {CI}: >-
        Indice selon ISO 717-2 – L′_{nT,w} = {whole}; C_{I} = {CI}
      *bands : >-
        La courbe est la courbe de référence décalée selon ISO 717-2. ΔL est l’écart entre le niveau de réception et
        le bruit de fond. À 6 dB ou moins, la limite de mesure est atteinte : L′_{nT} est alors une borne supérieure,
        comme tout indice qui inclut cette bande.
      *single : >-
        Le tableau donne les indices à 0,1 dB. Les incertitudes sont celles de l’ISO 12999-1, situation B (équipes
        différentes sur un même site). Chaque U provient ici de son tableau des indices uniques. Aucune incertitude
        n’est donnée pour les bandes. L’évaluation repose sur des mesurages in situ selon une méthode d’expertise.

expect:
  LnTw.stated.U: 2.0 dB
