"""Every unit that budgetkit knows. A spelling that is not here is refused."""

import math
from fractions import Fraction

PREFIXES = {
    "T": 12, "G": 9, "M": 6, "k": 3, "h": 2, "da": 1, "d": -1, "c": -2,
    "m": -3, "μ": -6, "n": -9, "p": -12, "f": -15, "a": -18,
}  # fmt: skip
PREFIX_WORDS = {
    "giga": "G", "mega": "M", "kilo": "k", "hecto": "h", "deci": "d", "centi": "c",
    "milli": "m", "micro": "μ", "nano": "n", "pico": "p",
}  # fmt: skip

_PI = Fraction(math.pi)
BASE = "base"

# symbol: (size, in this unit, the prefixes that labs use with it)
UNITS: dict[str, tuple[str | Fraction, str, str]] = {
    # length, area, volume
    "m": ("1", BASE, "k d c m μ n p f"),
    "Å": ("1e-10", "m", ""),
    "in": ("0.0254", "m", "μ"),
    "thou": ("0.001", "in", ""),
    "ft": ("12", "in", ""),
    "yd": ("3", "ft", ""),
    "mi": ("5280", "ft", ""),
    "ha": ("1e4", "m^2", ""),
    "L": ("1e-3", "m^3", "h d c m μ n p"),
    "l": ("1", "L", "h d c m μ n p"),
    "cc": ("1", "cm^3", ""),
    # mass
    "g": ("1e-3", BASE, "k m μ n p f"),
    "t": ("1000", "kg", ""),
    "lb": ("0.45359237", "kg", ""),
    "ct": ("0.2", "g", ""),
    # time and rate
    "s": ("1", BASE, "m μ n p f"),
    "min": ("60", "s", ""),
    "h": ("60", "min", ""),
    "d": ("24", "h", ""),
    "week": ("7", "d", ""),
    "year": ("365.25", "d", ""),
    "month": ("1/12", "year", ""),
    "Hz": ("1", "1/s", "T G M k m μ n"),
    "rpm": ("1", "1/min", ""),
    "mph": ("1", "mi/h", ""),
    "gn": ("9.80665", "m/s^2", ""),
    # angle
    "rad": ("1", "", "m μ n"),
    "°": (_PI / 180, "", "m"),
    "arcmin": ("1/60", "°", ""),
    "arcsec": ("1/3600", "°", ""),
    "gon": ("0.9", "°", "m"),
    "sr": ("1", "", "m"),
    # force, torque, pressure, viscosity
    "N": ("1", "kg·m/s^2", "M k da c m μ n p"),
    "kgf": ("1", "kg·gn", ""),
    "gf": ("1", "g·gn", ""),
    "lbf": ("1", "lb·gn", ""),
    "Pa": ("1", "N/m^2", "G M k h m μ n"),
    "bar": ("1e5", "Pa", "k m μ"),
    "atm": ("101325", "Pa", ""),
    "Torr": ("1/760", "atm", "m"),
    "mmHg": ("133.322387415", "Pa", ""),
    "inHg": ("25.4", "mmHg", ""),
    "mmH2O": ("9.80665", "Pa", ""),
    "cmH2O": ("10", "mmH2O", ""),
    "psi": ("1", "lbf/in^2", ""),
    "ksi": ("1000", "psi", ""),
    "cP": ("1", "mPa·s", ""),
    "cSt": ("1", "mm^2/s", ""),
    # energy and power
    "J": ("1", "N·m", "G M k m μ n p"),
    "eV": ("1.602176634e-19", "J", "G M k m"),
    "W": ("1", "J/s", "G M k m μ n p f"),
    "var": ("1", "W", "M k m"),
    # electricity and magnetism
    "A": ("1", BASE, "k m μ n p f a"),
    "V": ("1", "W/A", "M k m μ n p"),
    "Ω": ("1", "V/A", "T G M k m μ n"),
    "S": ("1", "A/V", "M k d m μ n p"),
    "C": ("1", "A·s", "k m μ n p f"),
    "F": ("1", "coulomb/V", "m μ n p f a"),
    "Wb": ("1", "V·s", "m μ"),
    "H": ("1", "Wb/A", "m μ n"),
    "T": ("1", "Wb/m^2", "m μ n p"),
    "gauss": ("1e-4", "T", ""),
    # temperature
    "K": ("1", BASE, "m μ n"),
    "°C": ("1", "K", ""),
    "°F": ("5/9", "K", ""),
    # chemistry
    "mol": ("1", BASE, "k c m μ n p f"),
    "M": ("1", "mol/L", "m μ n p"),
    "kat": ("1", "mol/s", "m μ n"),
    "pH": ("1", "", ""),
    # ratios
    "%": ("1e-2", "", ""),
    "%RH": ("1e-2", "", ""),
    "‰": ("1e-3", "", ""),
    "ppm": ("1e-6", "", ""),
    "ppb": ("1e-9", "", ""),
    # light and radiation; a dose equivalent is no absorbed dose, so Sv has a dimension of its own
    "cd": ("1", BASE, "k m"),
    "lm": ("1", "cd", "k m"),
    "lx": ("1", "lm/m^2", "k m"),
    "Bq": ("1", "1/s", "T G M k m"),
    "Ci": ("3.7e10", "Bq", "m μ n p"),
    "Gy": ("1", "J/kg", "k c m μ n"),
    "Sv": ("1", BASE, "m μ n"),
}

KINDS = {
    "rad": "angle", "°": "angle", "arcmin": "angle", "arcsec": "angle", "gon": "angle",
    "%": "ratio", "‰": "ratio", "ppm": "ratio", "ppb": "ratio", "%RH": "humidity",
    "Hz": "cycles", "rpm": "cycles", "°C": "celsius", "°F": "fahrenheit", "pH": "pH", "sr": "solid angle",
}  # fmt: skip

# Two symbols written as one. A prefix belongs to the first.
JOINED = {
    "Nm": "N m", "Ncm": "N cm", "Nmm": "N mm", "Ns": "N s", "Pas": "Pa s", "Wh": "W h", "Ws": "W s",
    "Ah": "A h", "As": "A s", "VA": "V A", "Vs": "V s", "Ωm": "Ω m", "Ωcm": "Ω cm",
}  # fmt: skip

# Spelled out, in any case, with or without a prefix word or a plural s.
WORDS = {
    "metre": "m", "meter": "m", "micron": "μm", "angstrom": "Å", "inch": "in", "inche": "in", "foot": "ft",
    "feet": "ft", "litre": "L", "liter": "L", "gram": "g", "tonne": "t", "second": "s", "sec": "s",
    "minute": "min", "hour": "h", "hr": "h", "day": "d", "week": "week", "month": "month", "year": "year",
    "yr": "year", "hertz": "Hz", "radian": "rad", "degree": "°", "deg": "°", "newton": "N", "pascal": "Pa",
    "bar": "bar", "torr": "Torr", "psi": "psi", "joule": "J", "watt": "W", "ampere": "A", "amp": "A",
    "volt": "V", "ohm": "Ω", "siemens": "S", "coulomb": "C", "farad": "F", "weber": "Wb", "henry": "H",
    "tesla": "T", "kelvin": "K", "celsius": "°C", "degc": "°C", "fahrenheit": "°F", "degf": "°F",
    "mole": "mol", "molar": "M", "percent": "%", "permille": "‰", "ppm": "ppm", "ppb": "ppb", "rpm": "rpm",
    "lux": "lx", "lumen": "lm", "candela": "cd",
}  # fmt: skip

SPELLINGS = {
    "Kg": "kg", "KG": "kg", "mcg": "μg", "ccm": "cc", "lbs": "lb", "msec": "ms", "μsec": "μs", "usec": "μs",
    "KHz": "kHz", "khz": "kHz", "hz": "Hz", "Ghz": "GHz", "Mhz": "MHz", "KPa": "kPa", "kpa": "kPa",
    "Mpa": "MPa", "hpa": "hPa", "mBar": "mbar", "KV": "kV", "KW": "kW", "KN": "kN", "KJ": "kJ", "Km": "km",
    "KΩ": "kΩ", "KOhm": "kΩ", "Kohm": "kΩ", "KWh": "kWh", "°K": "K", "°c": "°C", "℃": "°C", "℉": "°F",
    "′": "arcmin", "″": "arcsec", "mdeg": "m°", "ppmv": "ppm", "Vrms": "V", "mVrms": "mV", "Vdc": "V",
    "VDC": "V", "Vac": "V", "VAC": "V", "mmH₂O": "mmH2O", "mmWS": "mmH2O", "kp": "kgf",
}  # fmt: skip

_OWN = "Convert the number, or define the one you mean under `units`"
AMBIGUOUS = {
    "C": "Write `°C` for degrees Celsius, or `coulomb`.",
    "F": "Write `°F` for degrees Fahrenheit, or `farad`.",
    "G": "Write `gauss`, `gn` for standard gravity, or `g` for gram.",
    "a": "Write `year`, or `A` for ampere.",
    "μ": "Write the unit after the prefix, as in `µm`.",
    "k": "Write `K` for kelvin, or the unit after the prefix, as in `kΩ`.",
    "ppt": "Write `‰` for parts per thousand, or `ng/kg` for parts per trillion.",
    "mil": "Write `thou` for a thousandth of an inch, `mm`, or `mrad` for the angle.",
    "grad": "Write `°` for degrees, or `gon`.",
    "Grad": "Write `°` for an angle, or `°C`.",
    "'": "Write `arcmin`, or `ft`.",
    '"': "Write `arcsec`, or `in`.",
    "ton": "Write `t` for 1000 kg, or use `lb`.",
    "gr": "Write `g` for gram. For the grain, define `grain: 64.79891 mg` under `units`.",
    "ML": "Write `mL` for millilitre, or use `m^3`.",
    "mb": "Write `mbar`.",
    "mhz": "Write `MHz` for megahertz, or `mHz` for millihertz.",
    "mohm": "Write `mΩ` for milliohm, or `MΩ` for megaohm.",
    "MOHM": "Write `mΩ` for milliohm, or `MΩ` for megaohm.",
    "mpa": "Write `MPa` for megapascal, or `mPa` for millipascal.",
    "oz": f"There are several ounces. {_OWN}: `oz: 28.349523125 g`.",
    "gal": f"There are several gallons. {_OWN}: `gal: 3.785411784 L`.",
    "cal": f"There are several calories. {_OWN}: `cal: 4.184 J`.",
    "kcal": f"There are several calories. {_OWN}: `kcal: 4184 J`.",
    "hp": f"There are several horsepowers. {_OWN}: `hp: 745.7 W`.",
    "inH2O": f"It depends on a reference temperature. {_OWN}: `inH2O: 249.0889 Pa`.",
    "psig": "Write `psi`, and add the ambient pressure in the model if you need the absolute pressure.",
    "barg": "Write `bar`, and add the ambient pressure in the model if you need the absolute pressure.",
    "Vpp": "Write `V`, and convert from peak-to-peak in the model.",
    "Np": "Give the level in `dB`: 1 Np is 8.685889638 dB.",
}
# Whole units in which an otherwise ambiguous symbol is clear, and whole units that mislead.
CLEAR = ("C/mol", "C/kg", "F/m")
MISLEADING = {"kg/ms": "Write `kg/(m·s)`, or `kg/millisecond`.", "NM": "Write `N·m`, or `nm`."}

# What follows `dB`, and its family. Two references of one family never mix.
REFERENCES = {
    "m": "power", "W": "power", "mW": "power", "pW": "power",
    "V": "voltage", "mV": "voltage", "μV": "voltage", "u": "voltage",
    "μA": "current", "mA": "current", "pT": "flux", "FS": "full scale", "HL": "hearing",
    "A": "weighting", "B": "weighting", "C": "weighting", "Z": "weighting", "SPL": "sound",
    "i": "gain", "d": "gain", "c": "carrier", "r": "carrier", "1/m": "factor", "S/m": "factor", "Ω": "factor",
}  # fmt: skip
RELATIVE_FAMILIES = ("gain", "carrier", "factor", "sound")
