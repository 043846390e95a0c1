- correlations:
  - cor: '0.5000'
    var1: h
    var2: d
  functions:
  - desc: ''
    expr: pi*d**2*h*(alpha*dt + 1)/4
    name: V
    tolerance: null
    units: cm**3
  - desc: ''
    expr: 4*m*log(E*q)/(pi*d**2*h*(alpha*dt + 1))
    name: rho
    tolerance:
      high: '100'
      low: '7850'
      nominal: null
      units: ''
    units: kg/m**3
  inputs:
  - autocorrelate: true
    desc: ''
    mean: 123.4
    name: m
    numnewmeas: null
    uncerts:
    - conf: 0.95
      degf: .inf
      desc: ''
      dist: normal
      name: Type B
      unc: 0.02
      units: gram
    - a: 0.01
      degf: .inf
      desc: ''
      dist: arcsine
      name: Type B
      units: gram
    units: gram
  - autocorrelate: true
    desc: ''
    mean: 2.0
    name: dt
    numnewmeas: null
    uncerts:
    - degf: .inf
      desc: ''
      dist: normal
      name: Type B
      std: 0.5
      units: kelvin
    units: kelvin
  - autocorrelate: true
    desc: ''
    mean: 1.01
    name: q
    numnewmeas: null
    uncerts:
    - degf: 5
      desc: ''
      df: 5
      dist: t
      k: 2
      name: Type B
      unc: 0.001
      units: null
    units: null
  - autocorrelate: true
    desc: ''
    mean: 5.015
    name: h
    numnewmeas: null
    typea:
    - 5.01
    - 5.02
    - 5.0
    - 5.03
    uncerts:
    - a: 0.1%
      degf: .inf
      desc: ''
      dist: triangular
      name: Type B
      units: centimeter
    units: centimeter
  - autocorrelate: true
    desc: ''
    mean: 3.5e-05
    name: alpha
    numnewmeas: null
    uncerts:
    - a: 5.0e-06
      degf: .inf
      desc: ''
      dist: uniform
      name: Type B
      units: 1 / kelvin
    units: 1 / kelvin
  - autocorrelate: true
    desc: diameter
    mean: 20.01
    name: d
    numnewmeas: null
    uncerts:
    - degf: 9
      desc: ''
      dist: normal
      k: 2
      name: cal
      unc: 4
      units: micrometer
    - a: 0.01
      degf: .inf
      desc: ''
      dist: resolution
      name: res
      units: millimeter
    units: millimeter
  mode: uncertainty
  name: uncertainty
  samples: 1000000
