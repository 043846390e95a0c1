# Characteristic limits. {limit} and {quantity} have their units.
rules:
  iso-11929: ISO 11929
  din-32645: DIN 32645
statement:
  not-detected: "{name}: {quantity}"
  not-quantified: "{name} {quantity} (limit of quantification)"
reasons:
  not-detected: not detected
  not-quantified: below the limit of quantification
not_detected: not detected
none: there is no detection limit, as the relative standard uncertainty of {percent} % is too large
none_in_range: there is no detection limit within the range of the model
label: Characteristic limits
method: "{rule}, with α = {alpha} % and β = {beta} %"
with_t: "{method}, and quantiles of t with {dof} degrees of freedom"
quantification: Limit of quantification
best: Best estimate
best_with_u: "{value}, with u = {u}"
interval: Coverage interval
interval_for: "{interval}, for {percent} % and a true value that is not negative"
below: A result that is given as “<” lies below the limit of quantification.
# In German, DIN 32645 has other words for the two limits than ISO 11929.
names:
  iso-11929:
    threshold: Decision threshold
    limit: Detection limit
  din-32645:
    threshold: Decision threshold
    limit: Detection limit
with_limit:
  iso-11929: detection limit {limit} ({rule})
  din-32645: detection limit {limit} ({rule})
meaning:
  iso-11929: >-
    A result counts as detected above the decision threshold. The detection limit is the least true value that is
    detected with the probability 1 − β.
  din-32645: >-
    A result counts as detected above the decision threshold. The detection limit is the least true value that is
    detected with the probability 1 − β.
