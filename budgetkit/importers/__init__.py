"""Ways to a first budget file: a starter, an example, a classic budget sheet, or a Suncal calculation."""
