title: A library of format 1
units: {digit: 0.1 mV, NTU: own}
functions:
  twice(x): 2 * x
  share(a, b):
    description: a in b
    with: {whole: a + b}
    requires: {whole > 0: the whole must be above zero}
    formula: a / whole
  allowance(f): {lookup: {500: 1, 1000: 2}, argument_unit: Hz, unit: dB, consecutive: true, complete: true}
