"""Warnings and doubts about numbers that cannot be taken at face value. `Evaluation` gathers them."""
