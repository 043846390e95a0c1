"""Bounds on what a file may ask for, well above real use. docs/limits.md lists them."""

from budgetkit.diagnostics import Place, error

BUDGET_BYTES = 5_000_000
TABLE_BYTES = 50_000_000
TABLE_CELLS = 5_000_000
TABLE_ROWS = 1_100_000
YAML_NODES = 300_000
XML_BYTES = 20_000_000
XML_ELEMENTS = 300_000
NESTING = 40
WAITING_UNCERTAINTIES = 12  # each takes some dozens of Python's frames
FORMULA_PARTS = 100_000
FORMULA_STEPS = 500_000
AXES = 28
ARRAY_ELEMENTS = 5_000_000
MODEL_ELEMENTS = 40_000_000
RESULTS = 100_000
CORRELATED_RESULTS = 2_000
SENSITIVITIES = 20_000_000
CORRELATION_BLOCK = 2_000
TRIALS = 1_000_000_000
MONTE_CARLO_RESULTS = 10_000
DETECTION_LIMITS = 100  # of one result; each builds the budget some twenty times
MONTE_CARLO_STEPS = 2_000_000_000_000


def enforce(amount: float, limit: int, what: str, place: Place, suggestion: str = "") -> None:
    if amount > limit:
        shown = f"{limit:,}".replace(",", " ")
        suggestion = suggestion or "Split the work over several files."
        raise error("limit", place, f"too many {what}: the limit is {shown}", suggestion)
