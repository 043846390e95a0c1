method:
  gum: GUM
  worst-case: ungünstigster Fall
  monte-carlo: Monte Carlo
  exposure: Expositionsverfahren
decision:
  pass: konform
  fail: nicht konform
  undecided: unbestimmt
  conditional pass: bedingt konform
  conditional fail: bedingt nicht konform
distribution:
  normal: Normal
  t: t
  rectangular: Rechteck
  triangular: Dreieck
  arcsine: Arkussinus
  trapezoidal: Trapez
  curvilinear-trapezoidal: gekrümmtes Trapez
  lognormal: Lognormal
  exponential: Exponential
  gamma: Gamma
  ring: Ring
  disc: Kreisscheibe
  poisson: Poisson
  imported: übernommen
