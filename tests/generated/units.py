"""The units of generated budgets, from their definitions. The product's own table is not used."""

from typing import NamedTuple


class Unit(NamedTuple):
    """An amount in the first unit of its kind is `number * factor`. A temperature is that plus `zero`."""

    symbol: str
    factor: float = 1
    zero: float = 0

    def number(self, amount: float) -> str:
        return f"{amount / self.factor:.14g}"

    def text(self, amount: float) -> str:
        return f"{self.number(amount)} {self.symbol}"


Kind = tuple[Unit, ...]

VOLTAGE = (Unit("V"), Unit("mV", 1e-3), Unit("kV", 1e3), Unit("notch", 0.25))
PRESSURE = (Unit("bar"), Unit("mbar", 1e-3), Unit("kPa", 1e-2), Unit("psi", 0.45359237 * 9.80665 / 0.0254**2 / 1e5))
MASS = (Unit("g"), Unit("mg", 1e-3), Unit("kg", 1e3), Unit("grain", 0.06479891))
CONCENTRATION = (Unit("mg/L"), Unit("µg/L", 1e-3), Unit("g/L", 1e3))
TIME = (Unit("s"), Unit("ms", 1e-3), Unit("min", 60))
DAYS = (Unit("d"), Unit("h", 1 / 24), Unit("week", 7))
ANGLE = (Unit("°"), Unit("gon", 0.9), Unit("arcmin", 1 / 60))
LEVEL = (Unit("dB"),)
PERCENT = (Unit("%"),)
CELSIUS, KELVIN, FAHRENHEIT = Unit("°C"), Unit("K", 1, -273.15), Unit("°F", 5 / 9, -32 * 5 / 9)
SCALES = (CELSIUS, KELVIN, FAHRENHEIT)
INTERVAL = (Unit("K"), Unit("mK", 1e-3))

OWN_UNITS = {"notch": "0.25 V"}
MEASURANDS = (VOLTAGE, PRESSURE, MASS, CONCENTRATION)


def per(amount: str, symbol: str) -> str:
    """`2 mg/L` per `K` is `2 mg/(L·K)`."""
    above, _, below = amount.partition("/")
    return f"{above}/({below}·{symbol})" if below else f"{above}/{symbol}"
