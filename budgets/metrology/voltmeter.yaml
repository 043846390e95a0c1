# One budget for many cases:
#   budgetkit batch voltmeter.yaml voltmeter-cases.csv --carry operator
#   budgetkit batch voltmeter.yaml --sweep "applied=1 V:100 V:12" --capability linear
#   budgetkit target voltmeter.yaml --vary deviation.repeatability --U "0.5 mV"
title: Indication of a voltmeter
description: Synthetic data.
methods: [gum]
quantities:
  applied:
    value: 10 V
    uncertainty: {expanded: 30 ppm * value + 50 µV, k: 2, source: certificate of the calibrator}
  deviation:
    description: indication less the setting of the calibrator
    value: 0.7 mV
    uncertainty:
      - {name: repeatability, standard: 0.3 mV, type: A, dof: 40, source: pooled from earlier calibrations}
      - {name: display, resolution: 0.1 mV, source: last digit of the display}
model:
  indication: applied + deviation

expect:
  indication.value: 10.000700 V
  indication.stated.U: 0.709 mV
