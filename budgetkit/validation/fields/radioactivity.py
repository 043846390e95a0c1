"""Activities from counts."""

from functools import partial

import numpy as np
from uncertainties import ufloat

from budgetkit.validation.detection import limits_of
from budgetkit.validation.example import Example, Results, Uncertain, between, counted, mean_of


def _radon() -> Results:
    blank = np.array([4054, 3922, 4200, 3830, 3956, 3980])
    standard = np.array([15_380, 14_978, 14_394, 13_254, 12_516, 11_058]) - blank
    sample = np.array([41_432, 38_706, 35_860, 32_238, 29_640, 26_356]) - blank
    standard_times = np.array([243.74, 984.53, 1723.87, 2463.17, 3217.56, 3956.83])
    sample_times = np.array([367.37, 1107.66, 1846.99, 2586.28, 3340.68, 4079.94])
    ratios = sample / standard * np.exp(1.258_94e-4 * (sample_times - standard_times))
    return {"A_x": ufloat(0.1368, 0.0018) * ufloat(5.0192, 0.005) / ufloat(5.0571, 0.001) * mean_of(ratios.tolist())}


def _alpha(gross: float = 2591) -> Results:
    net_rate = counted(gross) / 360 - counted(41_782) / 7200
    return {"c": net_rate / (ufloat(0.5, 0.005) * ufloat(0.3, 0.015) * between(0.4, 0.8))}


def _iodine(gross: float = 15_438) -> Results:
    background = counted(2124) / 3600
    growth = (counted(gross) / 3600 - background) - (counted(14_356) / 3600 - background)
    return {"A_V": growth / (ufloat(0.37, 0.02) * ufloat(3, 0.01))}


def _radium(gross: float = 1897) -> Results:
    def relative(value: float, share: float) -> Uncertain:
        return ufloat(value, share * value)

    efficiency, mass = relative(0.06579, 0.025), relative(0.10136, 0.0001)
    line = (counted(gross) - counted(905)) / relative(1_181_240, 1e-6) - relative(5.676_113_34e-4, 0.065)
    uranium = relative(0.01718, 0.033) * efficiency * relative(0.572, 0.01399) * mass
    return {"a_Ra": (line - uranium) / (efficiency * relative(0.0351, 0.005944) * mass)}


EXAMPLES = (
    Example("gum-h4-radon", _radon),
    Example("iso11929-alpha", _alpha, limits=partial(limits_of, _alpha)),
    Example("iso11929-iodine-filter", _iodine, limits=partial(limits_of, _iodine)),
    Example("uncertradio-radium", _radium, limits=partial(limits_of, _radium, alpha=0.00135)),
)
