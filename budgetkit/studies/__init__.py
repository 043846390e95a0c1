"""Many evaluations of budgets: batches, targets, comparisons, checks and the self-test."""
