"""The keys in a lab's words, and those of each record that most budgets need. The rest stand under "More"."""

from budgetkit.document.editing import Path

_SPELT = {
    "k": "k",
    "n": "n",
    "r": "r",
    "s": "s",
    "dof": "Degrees of freedom",
    "cmc": "CMC",
    "monte_carlo": "Monte Carlo",
}
# By the key, or by the key above it and the key.
_LABELS = _SPELT | {
    "axes": "Test points and series",
    "tables": "Tables of data",
    "fits": "Calibration lines",
    "consensus": "Consensus values",
    "consensus/of": "Results",
    "consensus/along": "Laboratories",
    "consensus/exclude": "Not counted",
    "sigma_pt": "σ_pt, for z scores",
    "asks": "Questions",
    "use": "Libraries",
    "decimal": "Decimal sign",
    "expect": "Expected results",
    "requires": "What must hold",
    "requirement": "Tolerance and decision",
    "requirement/within": "Tolerance ±",
    "rule": "Decision rule",
    "detection": "Detection limit",
    "detection/gross": "Gross count or signal",
    "detection/alpha": "Risk α of a false detection",
    "detection/beta": "Risk β of a miss",
    "detection/gamma": "Risk γ of the interval",
    "detection/rule": "Standard for the limits",
    "quantification_limit": "Limit of quantification",
    "min": "Lower limit",
    "max": "Upper limit",
    "tolerance": "Stability of adaptive Monte Carlo",
    "relative_to": "Also state U in % of",
    "second_order": "Second-order terms",
    "over": "At each of",
    "from": "Taken from",
    "correlations/from": "Worked out from",
    "shared": "The same error at all of",
    "range": "Range of the instrument",
    "values": "Points",
    "recoveries/values": "Recoveries",
    "top_down": "Quality control",
    "half_width": "Limit ±",
    "expanded": "Expanded uncertainty U",
    "standard": "Standard uncertainty u",
    "results/form": "Form of a complex result",
    "coverage/distribution": "k from the distribution",
    "certificate/laboratory": "Lab file",
}
_USUAL = {
    "results": ("unit", "description", "requirement", "cmc"),
    "requirement": ("rule", "within", "min", "max"),
    "coverage": ("k", "probability"),
    "rounding": ("digits", "direction"),
    "monte_carlo": ("trials",),
    "axes": ("values", "unit"),
    "tables": ("file",),
    "correlations": ("between", "r", "source"),
    "quantities": ("value", "readings", "unit", "range", "description", "source", "over"),
    "uncertainty": ("name", "k", "distribution", "dof", "sensitivity", "source", "valid_until"),
    "model": ("formula", "unit"),
    "fits": ("scatter", "weights"),
    "consensus": ("of", "along", "method", "exclude"),
    "certificate": ("kind", "table"),
    "top_down": ("relative",),
    "control": ("source",),
    "duplicates": ("source",),
    "proficiency_tests": ("robust", "source"),
    "reference_materials": ("certified", "expanded", "k", "source"),
    "recoveries": ("expanded", "k", "source"),
}
_NAMED = ("results", "axes", "tables", "quantities", "model", "fits", "consensus")


def _above(path: Path) -> str:
    """The format's key that holds this one."""
    if len(path) == 3 and path[0] in _NAMED:
        return str(path[0])
    return next((step for step in reversed(path[:-1]) if isinstance(step, str)), "")


def label_of(path: Path) -> str:
    """For a path that ends in one of the format's keys."""
    key = str(path[-1])
    return _LABELS.get(f"{_above(path)}/{key}") or _LABELS.get(key) or key.replace("_", " ").capitalize()


def rank_of(path: Path) -> int | None:
    """Its place among the usual keys of its record. None for one that is seldom needed."""
    usual = _USUAL.get(_above(path))
    if usual is None:
        return 0
    return usual.index(str(path[-1])) if path[-1] in usual else None
