method:
  gum: GUM
  worst-case: cas le plus défavorable
  monte-carlo: Monte-Carlo
  exposure: méthode de l'exposition
decision:
  pass: conforme
  fail: non conforme
  undecided: indéterminé
  conditional pass: conforme sous réserve
  conditional fail: non conforme sous réserve
distribution:
  normal: normale
  t: t
  rectangular: rectangulaire
  triangular: triangulaire
  arcsine: arc sinus
  trapezoidal: trapézoïdale
  curvilinear-trapezoidal: trapézoïdale curviligne
  lognormal: log-normale
  exponential: exponentielle
  gamma: gamma
  ring: anneau
  disc: disque
  poisson: Poisson
  imported: importée
