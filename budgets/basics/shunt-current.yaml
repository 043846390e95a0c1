# Electrical. Two voltages from one meter share its gain error, so they are correlated.
title: Power in a load, through a current shunt
description: Synthetic data.
units:
  digit: 1 µV               # a unit of your own
quantities:
  U_S:
    description: voltage across the shunt
    unit: mV
    readings: [100.68, 100.71, 100.66, 100.70, 100.69, 100.72, 100.67, 100.70]
    uncertainty:
      # A size can be a formula. `value` is the estimate of this quantity.
      - {name: meter, half_width: 0.03 % * value + 5 digit, source: data sheet of the meter}
  U_L:
    description: voltage across the load
    value: 12.046 V
    uncertainty: {half_width: 0.03 % * value + 0.5 mV, source: data sheet of the meter}
  R:
    description: resistance of the shunt at 23 °C
    value: 10.018 mΩ
    uncertainty: {expanded: 0.06 %, k: 2, source: certificate of the shunt}
  α:
    description: its temperature coefficient
    value: 20 ppm/K
  t:
    description: its temperature
    value: 26 °C
    uncertainty: {half_width: 3 K, source: contact thermometer}
correlations:
  - {between: [U_S.meter, U_L], r: 0.8, description: one meter measures both}
model:
  I: U_S / (R * (1 + α * (t - 23 °C)))
  P: U_L * I
results:
  I: {unit: A, description: current}
  P: {unit: W, description: power, relative_to: P}

expect:
  I.value: 10.05043 A
  I.stated.U: 7.44 mA
  P.value: 121.067 W
  P.stated.U: 0.119 W
