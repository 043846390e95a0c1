# `budgetkit diff`. The names of edits, such as "uncertainty of x", are data and come as they are.
heading:
  same: "{file}: the meaning is the same"
  changed: "{file}: changed"
  added: "{file}: added"
  removed: "{file}: removed"
cannot_be_compared: "{file}: cannot be compared"
only_through: This file is untouched. It changed only through {files}.
also_through: "Files that it reads have changed too: {files}."
all_same: "{count} budget(s) mean the same as before."
others_same: "{count} other budget(s) mean the same as before."
no_result_changes: No result changes.
edits: Edits
results: Results
causes: What each edit alone does to U({result})
texts: Texts, which change no number
column:
  budget: Budget
  why: Why
  edit: Edit
  area: In
  what: What
  before: Before
  after: After
  result: Result
  change: Change in U
  share: Of the old U
  note: Note
interaction: interaction
total: total
falls: U FALLS
flips:
  cmc: U IS NOW ABOVE THE CMC
  decision: "DECISION FLIPS: {before} → {after}"
  class: "CLASS FLIPS: {before} → {after}"
  comparison: "COMPARISON FLIPS: {before} → {after}"
  detection: "STATEMENT FLIPS: {before} → {after}"
loosened:
  limits_widened: "LIMITS ARE WIDER"
  classes_widened: "A CLASS IS WIDER"
  rule_weakened: "DECISION RULE IS WEAKER"
  cmc_removed: "CMC IS GONE"
  cmc_lowered: "CMC IS LOWER"
  comparison_removed: "COMPARISON IS GONE"
new: new
removed: removed
moves: VALUE MOVES by {times} times the old U
moves_exact: VALUE MOVES, and it had no U
renamed: "This file was renamed or moved. It was {file}."
new_doubt: "NEW DOUBT in {file}, line {line}: {message}"
surroundings: "git does not tell its tool the revisions. Files that this budget reads are taken from {old} for the old version, and from {new} for the new one."
work_tree: the work tree
does_not_pass: This change does not pass the gates
reason:
  gone: The result {result} is gone.
  unit: "The unit of {result} is of another kind, so the old and the new cannot be compared."
  decision: The decision on {result} goes from {before} to {after}.
  class: The class of {result} goes from {before} to {after}.
  cmc: "U of {result} is {U}, above its CMC of {cmc}. The laboratory no longer reaches its scope here."
  comparison: "The comparison of {result} with its reference goes from {before} to {after}."
  detection: "The statement of {result} goes from {before} to {after}."
  limits_widened: "A limit of {result} is wider than before."
  classes_widened: "A class of {result} is wider than before."
  rule_weakened: "The decision rule of {result} is weaker, or its guard band is narrower."
  cmc_removed: "The CMC of {result} is gone."
  cmc_lowered: "The CMC of {result} is lower than before."
  comparison_removed: "The comparison of {result} with its reference is gone."
  change: "U of {result} changes by {change}. The limit is {limit}."
  change_from_none: "{result} has no U in one of the two versions."
  shift: "The value of {result} moves by {times} times its old U. The limit is {limit}."
  shift_exact: "The value of {result} moves, and it had no U."
  doubt: There is a new doubt.
  more: "More reasons: {count}."
