"""The evaluation of a model: its results with their coverage, rounding, statements and decisions."""
