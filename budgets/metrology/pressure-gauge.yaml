# An instrument at several test points. Sizes, limits and the CMC can all follow the test point.
title: Error of a pressure gauge at five test points
description: Synthetic data.
tables:
  log: pressure-gauge.csv
axes:
  pressure: {table: log, column: pressure, unit: bar}
quantities:
  indication:
    over: pressure
    unit: bar
    readings: {table: log, column: indication}
    uncertainty: {name: display, resolution: 1 mbar, source: last digit of the display}
  applied:
    over: pressure
    value: pressure
    uncertainty: {expanded: 0.01 % * value + 0.2 mbar, k: 2, shared: [pressure], source: certificate of the balance}
model:
  error: indication - applied
results:
  error:
    unit: mbar
    requirement: {within: 0.05 % * pressure + 3 mbar, rule: guarded}
    cmc: 0.015 % * pressure
    relative_to: 10 bar

expect:
  error[2].value: 1.167 mbar
  error[2].stated.U: 0.784 mbar
  error[2].conformity.decision: pass
  error[4].value: 1.667 mbar
  error[4].stated.U: 0.943 mbar
  error[4].conformity.decision: pass
  error[6].value: 3.83 mbar
  error[6].stated.U: 1.59 mbar
  error[6].conformity.decision: pass
  error[8].value: 7.17 mbar
  error[8].stated.U: 1.68 mbar
  error[8].conformity.decision: undecided
  error[10].value: 10.83 mbar
  error[10].stated.U: 1.58 mbar
  error[10].conformity.decision: fail
