# The daily noise exposure of a worker or a group, measured by tasks. All data here is synthetic.
#
# After ISO 9612:2009, strategy 1 and annex C. A transcription of its formulas and of annex D was seen, and this
# procedure gives the figures of that annex. The standard's own text was not seen, so check `requires` against your copy.
#
# As in the standard:
# - The level of a task is the energy mean of its readings, and its uncertainty is s/√n of the decibels.
# - The errors of the meter and of its position count as new for each task.
# - k is 1.65, however few the readings are.
# It makes no allowance for hearing protectors, and does not check how long a measurement lasted.
#
# For your lab: replace standards/SLM-41 and standards/SC-41.
title: Daily noise exposure level L_{EX,8h} at work
document:
  date: 2026-03-10
  revision: 1
  location: customer
  method: Task-based measurement according to ISO 9612:2009, strategy 1
  Calibration check: With the calibrator, the meter showed {before} before and {after} after the measurements.

asks:
  tasks: >-
    A table with the columns `task` (a number), `name`, `duration (h)`, `shortest (h)` and `longest (h)`.
    The last two are the range that the work analysis found
  levels: >-
    A table with the columns `task` and `level (dB)`, and a row for each measurement of the A-weighted equivalent level.
    A task needs three rows or more, and six if they span 3 dB or more.
    One is enough for a task that is 10 dB or more below the daily level
  L_peak: The highest C-weighted peak level of all measurements
  before: What the meter showed with the calibrator before the measurements
  after: What it showed after them
  meter: {description: The sound level meter, optional: true}
  calibrator: {description: The calibrator, optional: true}
  most_span:
    description: How far apart the measurements of one task may lie, if more than 15 dB. Check them first
    optional: true

use: [acoustics]
tables:
  meter: {from: standards/SLM-41}
  calibrator: {from: standards/SC-41}
  tasks:
    rows: |
      task, name,     duration (h), shortest (h), longest (h)
      1,    Assembly, 6.0,          5.5,          6.5
      2,    Testing,  2.0,          1.5,          2.5
  levels:
    rows: |
      task, level (dB)
      1,    78.4
      1,    79.6
      1,    77.9
      2,    86.2
      2,    87.5
      2,    85.8

axes:
  task: {table: tasks, column: task}
  row: {table: levels, column: task, repeats: separate}     # in a formula, the number of the task of each measurement

quantities:
  most_span: 15 dB
  L_peak: 120.0 dB
  before: 94.0 dB
  after: 94.0 dB
  L_calibrator: {unit: dB, value: {table: calibrator, column: level}}
  lowest: {unit: dB, value: {table: meter, column: lowest}}
  highest: {unit: dB, value: {table: meter, column: highest}}
  highest_peak: {unit: dB, value: {table: meter, column: peak}}
  u_meter: {unit: dB, value: {table: meter, column: u}}
  level: {over: row, unit: dB, value: {table: levels, column: level}}
  shortest: {over: task, unit: h, value: {table: tasks, column: shortest}}
  longest: {over: task, unit: h, value: {table: tasks, column: longest}}
  T:
    description: duration of the task
    over: task
    unit: h
    value: {table: tasks, column: duration}
    uncertainty: {standard: (longest - shortest) / 2, shared: none, source: "work analysis, and ISO 9612, note to C.7"}
  δL:
    description: error of the level of the task
    over: task
    value: 0 dB
    uncertainty:
      - {name: sampling, standard: s / sqrt(n_used), type: A, dof: inf, shared: none, source: "ISO 9612, C.6"}
      - {name: instrument, standard: u_meter, shared: none, source: "ISO 9612, table C.5"}
      - {name: position, standard: 1.0 dB, shared: none, source: "ISO 9612, C.6"}

model:
  own: where(abs(row - task) < 1e-9, 1, 0)     # whether a measurement belongs to a task
  n: sum(own, row)
  n_used: max(n, 1)                      # so that a task with no measurement comes as far as `requires`
  average: sum(own * level, row) / n_used
  s: sqrt(sum(own * (level - average)^2, row) / max(n - 1, 1))
  L_min: min(where(own > 0, level, max(level, row)), row)
  L_max: max(where(own > 0, level, min(level, row)), row)
  L_task: 10 dB * lg(max(sum(own * 10^(level / 10), row), 1) / n_used)
  L_part: L_task + 10 dB * lg(max(T, 1 ms) / 8 h)     # so that a duration of 0 comes as far as `requires`
  L_EX: level_sum(L_part + δL, task)
  share: 10^((L_part - level_sum(L_part, task)) / 10)
  T_e: sum(T, task)
  span: round(10 * (L_max - L_min)) / 10

requires:
  sum(own, task) >= 1: a measurement has the number of a task that is not in the table of tasks
  n >= 1: a task has no measurement
  T > 0 h: a task has no duration. If it was not done, remove it from both tables
  T_e <= 24 h: the tasks together last longer than a day
  0 h <= shortest <= T: the duration of a task is below its shortest
  T <= longest <= 24 h: the longest duration of a task must lie between its duration and 24 h
  where(L_task <= L_EX - 10 dB, 3, n) >= 3: a task needs three measurements, unless it is 10 dB or more below the daily level
  where(L_task <= L_EX - 10 dB, 0 dB, where(n < 6, span, 0 dB)) < 3 dB: >-
    the measurements of a task span 3 dB or more. Check them. Then make six in all, measure for longer, or divide the task
  lowest <= level <= highest: a level is outside the linear range of the meter
  span <= most_span: >-
    the measurements of a task lie very far apart. Check them. If they are right, raise `most_span` under `given`
  max(level, row) <= L_peak: the peak level is below an equivalent level
  L_peak <= highest_peak: the peak level is above the range of the meter
  abs(before - L_calibrator) <= 0.5 dB: the meter is more than 0.5 dB from the calibrator. Adjust it before you measure
  abs(after - before) <= 0.5 dB: the meter has drifted by more than 0.5 dB, so the measurements do not count

methods: [gum]                           # the standard prescribes the formula, so no trials check it
coverage: {k: 1.65}
rounding: {step: 0.1 dB}
results:
  L_EX: {description: daily noise exposure level}
  L_task: {description: level of the task, uncertainty: none}
  L_part: {description: its part of the daily level, uncertainty: none}
  share: {description: its share of the sound exposure, unit: "%", uncertainty: none, rounding: {step: 1 %}}
  T_e: {description: duration of the working day, uncertainty: none, rounding: {step: 0.01 h}}
statements:
  Daily noise exposure: L_{EX,8h} = {L_EX} dB, U = {L_EX.U} dB
  Upper limit: L_{EX,8h} + U = {L_EX.high} dB
  Highest peak level: L_{p,Cpeak} = {L_peak} dB

certificate:
  kind: test
  laboratory: lab.yml
  tables:
    - title: Tasks of the nominal day
      columns:
        Task: {table: tasks, column: name}
        Duration T_{m}: T
        Measurements: n
        Level L_{p,A,eqT,m}: L_task
        Contribution L_{EX,8h,m}: L_part
        Share of the exposure: share
      note: &tasks >-
        The tasks last {T_e} in all. The level of a task is the energy mean of its measurements.
        No allowance is made for hearing protectors.
    - title: Daily exposure
      columns:
        Daily noise exposure level L_{EX,8h}: L_EX
      note: &causes >-
        U includes the scatter of the measurements, the durations, the instrument and the position of the microphone
        (ISO 9612, annex C). No uncertainty is stated for the peak level.
  translations:
    de:
      title: Tages-Lärmexpositionspegel L_{EX,8h} am Arbeitsplatz
      method: Tätigkeitsbezogene Messung nach ISO 9612:2009, Strategie 1
      heading.Calibration check: Kalibrierprüfung
      Calibration check: Mit dem Kalibrator zeigte das Messgerät {before} vor und {after} nach den Messungen.
      Daily noise exposure: Tages-Lärmexposition
      Upper limit: Obere Grenze
      Highest peak level: Höchster Spitzenpegel
      Tasks of the nominal day: Tätigkeiten des repräsentativen Arbeitstags
      Task: Tätigkeit
      Duration T_{m}: Dauer T_{m}
      Measurements: Messungen
      Level L_{p,A,eqT,m}: Pegel L_{p,A,eqT,m}
      Contribution L_{EX,8h,m}: Beitrag L_{EX,8h,m}
      Share of the exposure: Anteil an der Exposition
      *tasks : >-
        Die Tätigkeiten dauern zusammen {T_e}. Der Pegel einer Tätigkeit ist der energetische Mittelwert ihrer
        Messungen. Die Wirkung von Gehörschutz ist nicht berücksichtigt.
      Daily exposure: Tagesexposition
      Daily noise exposure level L_{EX,8h}: Tages-Lärmexpositionspegel L_{EX,8h}
      *causes : >-
        U umfasst die Streuung der Messungen, die Dauern, das Messgerät und die Mikrofonposition (ISO 9612, Anhang C).
        Für den Spitzenpegel wird keine Unsicherheit angegeben.
    fr:
      title: Niveau d'exposition quotidienne au bruit L_{EX,8h} au travail
      method: Mesurage basé sur la tâche selon l'ISO 9612:2009, stratégie 1
      heading.Calibration check: Contrôle du calibrage
      Calibration check: Avec le calibreur, le sonomètre indiquait {before} avant et {after} après les mesurages.
      Daily noise exposure: Exposition quotidienne
      Upper limit: Limite supérieure
      Highest peak level: Niveau de crête maximal
      Tasks of the nominal day: Tâches de la journée nominale
      Task: Tâche
      Duration T_{m}: Durée T_{m}
      Measurements: Mesurages
      Level L_{p,A,eqT,m}: Niveau L_{p,A,eqT,m}
      Contribution L_{EX,8h,m}: Contribution L_{EX,8h,m}
      Share of the exposure: Part de l'exposition
      *tasks : >-
        Les tâches durent {T_e} au total. Le niveau d'une tâche est la moyenne énergétique de ses mesurages.
        L'effet des protecteurs auditifs n'est pas pris en compte.
      Daily exposure: Exposition de la journée
      Daily noise exposure level L_{EX,8h}: Niveau d'exposition quotidienne L_{EX,8h}
      *causes : >-
        U comprend la dispersion des mesurages, les durées, l'instrument et la position du microphone (ISO 9612,
        annexe C). Aucune incertitude n'est donnée pour le niveau de crête.

expect:
  L_EX.value: 82.3 dB
