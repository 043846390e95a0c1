# Acoustics. dB is a label on a plain number, so 10^(L / 10) means just what it says.
title: Sound level of a machine, less its background
description: Synthetic data.
quantities:
  total:
    unit: dB
    average: energy
    readings: [71.2, 71.6, 70.9, 71.4, 71.1, 71.5]
  background:
    unit: dB
    average: energy
    readings: [60.3, 61.0, 60.6, 60.1, 60.8]
  meter:
    description: error of the meter, common to both levels
    value: 0 dB
    uncertainty:
      - {name: calibrator, expanded: 0.2 dB, k: 2, source: certificate of the calibrator}
      - {name: response, standard: 0.4 dB, source: periodic test of the meter}
model:
  L: 10 * lg(10^(total / 10) - 10^(background / 10)) + meter
results:
  L: {unit: dB}

expect:
  L.value: 70.905 dB
  L.stated.U: 0.859 dB
