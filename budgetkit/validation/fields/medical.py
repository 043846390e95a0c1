"""Clinical chemistry, audiometry and dosimetry."""

import math
from functools import partial

from uncertainties import ufloat

from budgetkit.validation.detection import limits_of
from budgetkit.validation.example import (
    Example,
    Results,
    normal,
)


def _anion_gap() -> Results:
    return {"Δc_AG": ufloat(137, 1.48) + ufloat(4, 0.04) - ufloat(106, 0.72) - ufloat(10, 0.84)}


def _hearing_threshold() -> Results:
    return {"δL_HT": sum(map(normal, (2.5, 2.3, 2.9, 2.0)))}


def _photon_dose(reading: float = 190) -> Results:
    net = ufloat(1.1, 0.1) * ufloat(reading, math.hypot(4, 0.04 * reading)) - ufloat(25, 4)
    return {"H": ufloat(1, 0.12) * (ufloat(1, 0.058) * net - ufloat(2, 0.1) * ufloat(60, 4))}


EXAMPLES = (
    Example("possolo-anion-gap", _anion_gap),
    Example("iso8253-hearing-threshold", _hearing_threshold),
    Example("iso11929-photon-dose", _photon_dose, limits=partial(limits_of, _photon_dose)),
)
