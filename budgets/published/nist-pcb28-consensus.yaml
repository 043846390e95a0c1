# Field: chemistry
# Source: NIST Consensus Builder, PCB 28 in sediment
# Seen in: a transcription of the manual of the NIST Consensus Builder, 4.2
# `expect` holds the published results. When you have put in your own inputs, run `budgetkit check --update`.
title: Reference value of a comparison of PCB 28 in sediment (NIST Consensus Builder)
description: >-
  Six laboratories scatter more than their uncertainties allow, so the method adds an error between them.
  The source prints u = 0.77 ng/g, from a bootstrap that also allows for the uncertainty of that error and for the
  laboratories' degrees of freedom. The formula of DerSimonian and Laird gives 0.745 ng/g.
axes:
  lab: [IRMM, KRISS, NARL, NIST, NMIJ, NRC]
quantities:
  w:
    description: mass fraction that each laboratory reports
    over: lab
    unit: ng/g
    source: the manual, 4.2
    value: [34.30, 32.90, 34.53, 32.42, 31.90, 35.80]
    uncertainty: {standard: [1.03, 0.69, 0.83, 0.29, 0.40, 0.38], shared: none}
consensus:
  w_ref: {of: w, along: lab, method: dersimonian-laird, description: reference value}
model:
  d: w_ref.deviation
results:
  w_ref: {}
  d: {description: degree of equivalence}

expect:
  w_ref.value: 33.6 ng/g
