"""Consensus values of comparisons and proficiency tests."""

import math
import statistics

from uncertainties import ufloat

from budgetkit.validation.example import Example, Results, normal

_PCB_28 = {
    "IRMM": (34.30, 1.03), "KRISS": (32.90, 0.69), "NARL": (34.53, 0.83),
    "NIST": (32.42, 0.29), "NMIJ": (31.90, 0.40), "NRC": (35.80, 0.38),
}  # fmt: skip
_ATRAZINE = (
    0.040, 0.055, 0.178, 0.202, 0.206, 0.227, 0.228, 0.230, 0.230, 0.235, 0.236, 0.237,
    0.243, 0.244, 0.245, 0.2555, 0.260, 0.264, 0.267, 0.270, 0.273, 0.274, 0.274, 0.278,
    0.2811, 0.287, 0.287, 0.288, 0.289, 0.295, 0.296, 0.311, 0.331, 0.4246,
)  # fmt: skip
_ROUNDS = 200  # far more than these data need to settle


def _pcb_28() -> Results:
    values, weights = [x for x, _ in _PCB_28.values()], [u**-2 for _, u in _PCB_28.values()]
    mean = statistics.fmean(values, weights)
    excess = sum(w * (x - mean) ** 2 for x, w in zip(values, weights)) - (len(values) - 1)
    tau = math.sqrt(excess / (sum(weights) - sum(w**2 for w in weights) / sum(weights)))
    widened = {lab: ufloat(x, u) + normal(tau) for lab, (x, u) in _PCB_28.items()}
    reference = sum(x / x.std_dev**2 for x in widened.values()) / sum(x.std_dev**-2 for x in widened.values())
    return {"w_ref": reference} | {f"d[{lab}]": x - reference for lab, x in widened.items()}


def _atrazine() -> Results:
    mean = statistics.median(_ATRAZINE)
    s = 1.483 * statistics.median(abs(x - mean) for x in _ATRAZINE)
    for _ in range(_ROUNDS):
        clipped = [min(max(x, mean - 1.5 * s), mean + 1.5 * s) for x in _ATRAZINE]
        mean, s = statistics.fmean(clipped), 1.134 * statistics.stdev(clipped)
    return {"x_pt": ufloat(mean, 1.25 * s / math.sqrt(len(_ATRAZINE)))}


EXAMPLES = (
    Example("nist-pcb28-consensus", _pcb_28),
    Example("iso13528-algorithm-a", _atrazine),
)
