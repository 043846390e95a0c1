# Words for the names that budget files and the JSON result use.
method:
  gum: GUM
  worst-case: worst case
  monte-carlo: Monte Carlo
  exposure: exposure method
decision:
  pass: pass
  fail: fail
  undecided: undecided
  conditional pass: conditional pass
  conditional fail: conditional fail
distribution:
  normal: normal
  t: t
  rectangular: rectangular
  triangular: triangular
  arcsine: arcsine
  trapezoidal: trapezoidal
  curvilinear-trapezoidal: curvilinear-trapezoidal
  lognormal: lognormal
  exponential: exponential
  gamma: gamma
  ring: ring
  disc: disc
  poisson: poisson
  imported: imported
