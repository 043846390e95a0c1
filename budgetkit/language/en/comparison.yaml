# A result against a reference: En and ζ.
label: Comparison
with: Comparison with {name}
with_reference: Comparison with a reference
reference: Reference
difference: Difference
correlated: "{difference}, with their correlation r = {r}"
scores: Scores
within: "En = {en}; ζ = {zeta}: they agree within their uncertainties"
beyond: "En = {en}; ζ = {zeta}: they differ by more than their uncertainties allow"
no_score: there are none, as the difference has no uncertainty
outcome: Outcome
agrees: agrees
differs: differs
tally: "|En| ≤ 1 at {count} of {total} points"
picture: "{name} less its reference, with the expanded uncertainty of the difference"
axis: "{name} − reference"
meaning: >-
  En is the result less the reference, divided by the expanded uncertainty of that difference. ζ is the same with the
  standard uncertainty. Of an asymmetric interval, the half counts that faces zero. The two values agree where
  |En| ≤ 1. The ± of a reference is its expanded uncertainty.
proficiency: Proficiency
z: "z = {z}; z′ = {z_prime}; σ_pt = {sigma}"
z_tally: "|z| ≤ 2 at {count} of {total} points"
z_picture: "{name} less its reference, with twice the standard deviation for proficiency assessment"
z_meaning: >-
  z is the difference divided by the standard deviation for proficiency assessment. z′ also allows for the standard
  uncertainty of the reference.
