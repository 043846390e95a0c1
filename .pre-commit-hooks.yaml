- id: budgetkit-check
  name: budgetkit check
  description: Validates uncertainty budgets, and holds them to their `expect`.
  language: python
  # A changed table or standard can move any budget, so all of them are checked.
  entry: budgetkit check
  args: [.]
  pass_filenames: false
  files: (?i)\.(ya?ml|csv|tsv|txt|xlsx)$
