# Environmental noise: the equivalent level that a plant causes at one point, over a reference period. All data here
# is synthetic.
#
# After Kirpluk, "Methodics of valuation of expanded uncertainty", which was seen in full and has no worked example.
# The interval is worked out on the sound exposure, so it is not symmetric, and not that of the GUM.
# `budgetkit run JOB --by type` states U_A and U_B apart.
#
# - The situations follow one another. For the rest of the period, the plant is silent.
# - A duration is the middle of its range. The paper counts it in U_A.
# - The result holds for the weather of the survey. It has no adjustments for tones, impulses or the time of day.
#
# For your lab: replace standards/SLM-41 and standards/SC-41. The limits marked LAB are not the paper's: set them by
# the rules that you work to.
title: Environmental noise of a plant, L_{Aeq,T}
document:
  date: 2026-03-10
  revision: 1
  location: other
  method: >-
    Sampled A-weighted equivalent levels of each operating situation, corrected for background noise and weighted by
    duration. Uncertainty after Kirpluk.
  conditions: Air temperature {t_air}, wind speed up to {wind}, microphone {height} above the ground
  Calibration check: With the calibrator, the meter showed {before} before and {after} after the measurements.

asks:
  period: The reference period, such as 8 h by day or 1 h by night
  situations: A table with the columns `situation`, `shortest (min)` and `longest (min)`, for its duration in the period
  running: A table with the columns `situation` and `level (dB)`, and a row for each sample with the plant running
  stopped: The same with the plant stopped, for each situation
  position: The largest change of the level that another place of the microphone nearby would give
  height: The height of the microphone above the ground
  t_air: The air temperature
  wind: The highest wind speed at the microphone
  before: What the meter showed with the calibrator before the measurements
  after: What it showed after them
  meter: {description: The sound level meter, optional: true}
  calibrator: {description: The calibrator, optional: true}
  most_scatter:
    description: How large s/√n of the samples of one situation may be, if more than 2 dB. Check them first
    optional: true

use: [acoustics]
tables:
  meter: {from: standards/SLM-41}
  calibrator: {from: standards/SC-41}
  situations:
    rows: |
      situation, shortest (min), longest (min)
      Operation, 400,            440
  running:
    rows: |
      situation, level (dB)
      Operation, 55.2
      Operation, 54.6
      Operation, 55.9
      Operation, 55.0
      Operation, 55.4
  stopped:
    rows: |
      situation, level (dB)
      Operation, 44.1
      Operation, 45.0
      Operation, 43.8
      Operation, 44.5
      Operation, 44.3

axes:
  situation: {table: situations, column: situation}
  running_sample: {table: running, column: level, unit: dB, repeats: separate}     # in a formula, its level
  stopped_sample: {table: stopped, column: level, unit: dB, repeats: separate}

quantities:
  period: 8 h
  position: 1.0 dB
  height: 4.0 m
  t_air: {value: 15, unit: °C}
  wind: 2.0 m/s
  before: 94.0 dB
  after: 94.0 dB
  L_calibrator: {unit: dB, value: {table: calibrator, column: level}}
  calibrator_limit: {unit: dB, value: {table: calibrator, column: limit}}
  meter_limit: {unit: dB, value: {table: meter, column: limit}}
  lowest: {unit: dB, value: {table: meter, column: lowest}}
  highest: {unit: dB, value: {table: meter, column: highest}}
  shortest: {over: situation, unit: min, value: {table: situations, column: shortest}}
  longest: {over: situation, unit: min, value: {table: situations, column: longest}}
  total:
    description: level with the plant running
    over: situation
    unit: dB
    average: energy
    readings: {table: running, column: level}
  background:
    description: level with the plant stopped
    over: situation
    unit: dB
    average: energy
    readings: {table: stopped, column: level}
  # For `requires`: as plain numbers, a low sample shows as much as a high one.
  running_levels: {over: situation, unit: dB, average: arithmetic, readings: {table: running, column: level}}
  stopped_levels: {over: situation, unit: dB, average: arithmetic, readings: {table: stopped, column: level}}
  most_scatter: 2 dB
  δt:
    description: departure of the duration from the middle of its range
    over: situation
    value: 0 min
    uncertainty: {half_width: abs(longest - shortest) / 2, type: A, shared: none, source: the operator's statement}
  chain:
    description: error of the measuring chain
    value: 0 dB
    uncertainty:
      - {name: meter, half_width: meter_limit, source: class of the meter}
      - {name: calibrator, half_width: calibrator_limit, source: class of the calibrator}
      - {name: position, half_width: position, distribution: triangular, source: trials on site}

model:
  duration: (shortest + longest) / 2
  emission: level_minus(total, background)
  L_part: emission + 10 dB * lg(max(duration + δt, 1 ms) / max(period, 1 ms))     # so that 0 comes as far as `requires`
  L_eq: level_sum(L_part, situation) + chain
  L_total: total
  L_background: background
  n_running: count(running_sample)
  n_stopped: count(stopped_sample)

requires:
  0 h < period <= 24 h: the reference period lasts at most 24 h
  sum(duration, situation) <= period: the situations together last longer than the reference period
  0 min <= shortest <= longest: the shortest duration of a situation is above its longest
  longest > 0 min: a situation has no duration. If it does not occur, remove it from all three tables
  longest <= period: a situation lasts longer than the reference period
  total - background >= 3 dB: the level with the plant running is less than 3 dB above the background    # LAB
  lowest <= running_sample: a level is below the linear range of the meter
  lowest <= stopped_sample: a level is below the linear range of the meter
  running_sample <= highest: a level is above the linear range of the meter
  stopped_sample <= highest: a level is above the linear range of the meter
  standard_uncertainty(running_levels) <= most_scatter: &scatter >-
    the samples of this situation lie far apart. Check them, or take more.
    If they are right, raise `most_scatter` under `given`
  standard_uncertainty(stopped_levels) <= most_scatter: *scatter
  0 m/s <= wind <= 5 m/s: the method allows a wind of up to 5 m/s    # LAB
  -10 °C <= t_air <= 50 °C: the meter is specified from -10 °C to 50 °C    # LAB
  height > 0 m: the height of the microphone must be above zero
  abs(before - L_calibrator) <= 0.5 dB: the meter is more than 0.5 dB from the calibrator. Adjust it before you measure
  abs(after - before) <= 0.5 dB: the meter has drifted by more than 0.5 dB, so the measurements do not count    # LAB

methods: [exposure]
coverage: {probability: 95 %}
rounding: {step: 0.1 dB}
results:
  L_eq: {description: equivalent level of the plant over the reference period}
  L_total: {description: level with the plant running, uncertainty: none}
  L_background: {description: level with the plant stopped, uncertainty: none}
  emission: {description: level of the plant alone, uncertainty: none}
  L_part: {description: its part of the equivalent level, uncertainty: none}
  n_running: {description: samples with the plant running}
  n_stopped: {description: samples with the plant stopped}
statements:
  Equivalent level: L_{Aeq,T} = {L_eq} dB, with a coverage interval from {L_eq.low} dB to {L_eq.high} dB
  Samples: "{n_running} with the plant running, {n_stopped} with the plant stopped"

certificate:
  kind: test
  laboratory: lab.yml
  tables:
    - title: Operating situations
      columns:
        Situation: situation
        Duration: duration
        Plant running: L_total
        Background: L_background
        Plant alone: emission
        Contribution to L_{Aeq,T}: L_part
      note: &situations >-
        The levels are A-weighted energy means of the samples. A duration is the middle of the range that was stated
        for it. For any rest of the reference period, the plant is taken as silent.
    - title: Reference period T = {period}
      columns:
        Equivalent level of the plant L_{Aeq,T}: L_eq
      note: &causes >-
        The interval includes the scatter of the samples, the durations, the meter, the calibrator and the position of
        the microphone. The result holds for the weather during the measurements. It has no adjustments for tones,
        impulses or the time of day.
  translations:
    de:
      title: Geräuschimmission einer Anlage, L_{Aeq,T}
      method: >-
        Stichproben des A-bewerteten äquivalenten Dauerschallpegels je Betriebszustand, um das Fremdgeräusch korrigiert
        und nach der Dauer gewichtet. Messunsicherheit nach Kirpluk.
      conditions: Lufttemperatur {t_air}, Windgeschwindigkeit bis {wind}, Mikrofon {height} über dem Boden
      heading.Calibration check: Kalibrierprüfung
      Calibration check: Mit dem Kalibrator zeigte das Messgerät {before} vor und {after} nach den Messungen.
      Equivalent level: Dauerschallpegel
      statements.Equivalent level: L_{Aeq,T} = {L_eq} dB, mit einem Überdeckungsintervall von {L_eq.low} dB bis {L_eq.high} dB
      Samples: Stichproben
      statements.Samples: "{n_running} bei laufender, {n_stopped} bei stillstehender Anlage"
      Operating situations: Betriebszustände
      Situation: Betriebszustand
      Duration: Dauer
      Plant running: Gesamtgeräusch
      Background: Fremdgeräusch
      Plant alone: Anlage allein
      Contribution to L_{Aeq,T}: Beitrag zu L_{Aeq,T}
      *situations : >-
        Die Pegel sind A-bewertete energetische Mittelwerte der Stichproben. Eine Dauer ist die Mitte der dafür
        angegebenen Spanne. Für einen Rest der Bezugszeit gilt die Anlage als still.
      Reference period T = {period}: Bezugszeit T = {period}
      Equivalent level of the plant L_{Aeq,T}: Dauerschallpegel der Anlage L_{Aeq,T}
      *causes : >-
        Das Intervall umfasst die Streuung der Stichproben, die Dauern, das Messgerät, den Kalibrator und die
        Mikrofonposition. Das Ergebnis gilt für das Wetter während der Messungen. Es enthält keine Zuschläge für Töne,
        Impulse oder die Tageszeit.
    fr:
      title: Bruit d'une installation dans l'environnement, L_{Aeq,T}
      method: >-
        Échantillons du niveau équivalent pondéré A de chaque situation de fonctionnement, corrigés du bruit résiduel et
        pondérés par la durée. Incertitude d'après Kirpluk.
      conditions: Température de l'air {t_air}, vent jusqu'à {wind}, microphone à {height} du sol
      heading.Calibration check: Contrôle du calibrage
      Calibration check: Avec le calibreur, le sonomètre indiquait {before} avant et {after} après les mesurages.
      Equivalent level: Niveau équivalent
      statements.Equivalent level: L_{Aeq,T} = {L_eq} dB, avec un intervalle élargi de {L_eq.low} dB à {L_eq.high} dB
      Samples: Échantillons
      statements.Samples: "{n_running} avec l'installation en marche, {n_stopped} à l'arrêt"
      Operating situations: Situations de fonctionnement
      Situation: Situation
      Duration: Durée
      Plant running: Bruit ambiant
      Background: Bruit résiduel
      Plant alone: Installation seule
      Contribution to L_{Aeq,T}: Contribution à L_{Aeq,T}
      *situations : >-
        Les niveaux sont les moyennes énergétiques des échantillons, pondérées A. Une durée est le milieu de la plage
        déclarée. Pendant le reste éventuel de la période de référence, l'installation est supposée silencieuse.
      Reference period T = {period}: Période de référence T = {period}
      Equivalent level of the plant L_{Aeq,T}: Niveau équivalent de l'installation L_{Aeq,T}
      *causes : >-
        L'intervalle comprend la dispersion des échantillons, les durées, le sonomètre, le calibreur et la position du
        microphone. Le résultat vaut pour les conditions météorologiques des mesurages. Il ne comporte aucune
        correction de tonalité, d'impulsivité ou de période de la journée.

expect:
  L_eq.value: 54.3 dB
