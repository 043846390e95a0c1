# The calibration certificate and the test report.
title:
  calibration: Calibration certificate
  test: Test report
number: No. {id}
draft: DRAFT
draft_notice: This is a draft. It is not approved, and must not be used.
amended:
  calibration: "Amended issue. It replaces calibration certificate {id}. Change and reason: {change}"
  test: "Amended issue. It replaces test report {id}. Change and reason: {change}"
label:
  customer: Customer
  order: Order
  item: Item
  manufacturer: Manufacturer
  type: Type
  serial_number: Serial number
  item_condition: Condition of the item
  received: Date of receipt
  site: Site
  accreditation: Accreditation
  method: Method
  deviations: Deviations from the method
  sampling: Sampling
  conditions: Conditions
  equipment: Equipment
  traceability: Metrological traceability
  adjustment: Adjustment or repair
  specification: Specification
  opinion: Opinions and interpretations
  remarks: Remarks
date:
  calibration: Date of calibration
  test: Date of test
period: "{first} to {last}"
place:
  calibration: Place of calibration
  test: Place of test
location:
  laboratory: At the laboratory
  customer: At the customer's site
  other: Away from the laboratory
procedure: Method and conditions
results: Results
state:
  before: Before adjustment
  after: After adjustment
column:
  quantity: Quantity
  value: Value
  U: Expanded uncertainty U
  interval: Coverage interval about the value
  relative: U relative to {reference}
  coverage: Coverage probability
  limits: Limits
  in_unit: in {unit}
  number: No.
  point: Test point
  series: "Series"
  relative_alone: Relative expanded uncertainty
uncertainty: Measurement uncertainty
covered_by_trials: >-
  The expanded uncertainty U is the combined standard uncertainty multiplied by the coverage factor {k}. Its coverage probability is {coverage}.
band_is_U: "{rule}. The guard band is the expanded uncertainty U"
undecided: “{word}” means that the value is too close to a limit for either statement.
conformity: Conformity
count: "{decision}: {count} of {of}"
class_rule: >-
  The class is the first one whose limits the value meets. The uncertainty is not taken into account.
unrounded: Results and decisions come from unrounded values, so a sum of printed figures may differ in its last digit.
only_the_item:
  calibration: The results relate only to the item calibrated.
  test: The results relate only to the item tested.
in_full:
  calibration: Without the laboratory's approval, this certificate may be reproduced only in full.
  test: Without the laboratory's approval, this report may be reproduced only in full.
issued: Date of issue
responsible: Authorised by
signature: Signature
end:
  calibration: – End of the calibration certificate –
  test: – End of the test report –

# The Digital Calibration Certificate.
in_unit: "{name} in {unit}"
unit_means: "{unit}, which is written as {si} in D-SI, where it loses what it refers to"
not_stated: Not stated
limit:
  low: Lower tolerance limit
  high: Upper tolerance limit
  accept_low: Lower acceptance limit
  accept_high: Upper acceptance limit
provenance: Provenance and warnings
sample_number: Serial or sample number
fingerprint: "Fingerprint of the inputs and results: {fingerprint}."
standard:
  line: "{name}: {facts}"
  certificate: "certificate {id} of {date}"
  calibrated: "calibrated on {date}"
  valid_until: "valid until {date}"
revision: Revision of the method
chart_with_bars: "{names}, with bars for the expanded uncertainty."
