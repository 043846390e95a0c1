# An equivalent level with an asymmetric interval, after Kirpluk. For your own survey, replace the two
# tables (one reading in each row) and the durations.
title: Equivalent level of a plant over eight hours
description: Synthetic readings.
use: [acoustics]
methods: [exposure, gum, monte-carlo]
coverage: {probability: 95 %}
tables:
  running: environmental-noise-total.csv
  stopped: environmental-noise-background.csv
axes:
  situation: [production, loading]
quantities:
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
  duration:
    over: situation
    unit: min
    value: [330, 45]
    uncertainty: {half_width: [45, 10], shared: none, source: operator's statement}
  chain:
    description: error of the measuring chain
    value: 0 dB
    uncertainty:
      - {name: meter, half_width: 0.7 dB, source: class 1 sound level meter}
      - {name: calibrator, half_width: 0.3 dB, source: certificate of the calibrator}
      - {name: position, half_width: 1.0 dB, distribution: triangular, source: trials on site}
model:
  emission: level_minus(total, background)
  L_eq: level_sum(emission + 10 * lg(duration / 8 h), situation) + chain
results:
  L_eq: {description: equivalent level}
  emission: {description: "level of each situation, without the measuring chain"}

expect:
  L_eq.value: 62.35 dB
  L_eq.stated.U: 1.39 dB
  emission[production].value: 61.120 dB
  emission[production].stated.U: 0.493 dB
  emission[loading].value: 69.463 dB
  emission[loading].stated.U: 0.846 dB
