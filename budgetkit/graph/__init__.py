"""Declarations to one `Model`: names, axes and units resolved, and every operation in dependency order.

Each axis has a fixed dimension of its own, so arrays combine by name through NumPy's broadcasting.
The last dimension holds the cases of a batch, or the trials of a Monte Carlo block.
"""
