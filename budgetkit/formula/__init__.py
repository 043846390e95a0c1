"""Text to numbers, units and syntax trees, with positions. Knows nothing of budgets."""
