import math

import pint
import pytest

from budgetkit.diagnostics import BudgetError, Position
from budgetkit.formula.numbers import leading_number, split_pasted
from budgetkit.formula.unit_parser import known_unit, parse_unit
from budgetkit.formula.unit_table import UNITS

HERE = Position("test")


@pytest.mark.parametrize(("text", "value"), {
    "1e-6": 1e-6, "010": 10, "0,512": 0.512, "10 000,073": 10000.073, "−5": -5, "1.5×10⁻³": 1.5e-3, "2·10^-6": 2e-6,
    "1.e3": 1000, ".5": 0.5, "1'234.5": 1234.5, "1,234.5": 1234.5, "1.234,5": 1234.5, "0.000 012 5": 1.25e-5,
    "1\u202f000\u202f000": 1e6, "10⁶": 1e6, "1,25": 1.25, "+3": 3,
}.items())  # fmt: skip
def test_numbers_as_typed(text, value):
    assert leading_number(text, HERE)[:3] == (value, None, "")


@pytest.mark.parametrize("text", ["1,250", "1,23,4", "1e999", "12.345.6"])
def test_unclear_numbers_are_refused(text):
    with pytest.raises(BudgetError):
        leading_number(text, HERE)


@pytest.mark.parametrize(("text", "u"), [("100.0213(35)", 0.0035), ("6.674(15)e-11", 1.5e-13), ("12.3(1.5)", 1.5)])
def test_concise_form(text, u):
    assert leading_number(text, HERE).concise == pytest.approx(u, rel=1e-12, abs=0)


@pytest.mark.parametrize("text", ["10.1 10.3 10.2", "10.1\t10.3\t10.2", "10.1; 10.3; 10.2", "10.1,10.3,10.2"])
def test_pasted_readings(text):
    assert split_pasted(text, HERE) == ["10.1", "10.3", "10.2"]


@pytest.mark.parametrize(("typed", "meant"), {
    "Nm": "N*m", "mPas": "mPa*s", "kg/m3": "kg/m**3", "um": "micrometer", "Kg": "kg", "kOhm": "kiloohm",
    "MΩ": "megaohm", "mΩ": "milliohm", "V/√Hz": "V/Hz**0.5", "W/(m·K)": "W/m/K", "m s-1": "m/s", "m·s⁻²": "m/s**2",
    "mbar": "hPa", "kWh": "kW*hour", "µS/cm": "microsiemens/cm", "mmol/L": "mmol/liter", "N/mm²": "MPa",
    "mN·m": "mN*m", "mL/min": "ml/minute", "cSt": "centistokes", "millivolts": "mV", "1/min": "1/minute",
}.items())  # fmt: skip
def test_spellings_mean_what_labs_mean(typed, meant, registry):
    assert float(parse_unit(typed, HERE).scale) == pytest.approx(
        registry(meant).to_base_units().magnitude, rel=1e-12, abs=0
    )


@pytest.fixture(scope="module")
def registry():
    return pint.UnitRegistry()


def test_the_table_of_units_agrees_with_pint(registry):
    names = {
        "in": "inch", "ct": "carat", "gn": "standard_gravity", "°": "degree", "gon": "grade", "Torr": "torr",
        "mmH2O": "mm_H2O", "cmH2O": "cm_H2O", "inHg": "inch_Hg", "var": "W", "C": "coulomb", "F": "farad",
        "°C": "delta_degC", "°F": "delta_degF", "M": "molar", "‰": "permille", "h": "hour", "gf": "gram_force",
    }  # fmt: skip
    ours_alone = {"rpm", "pH", "%RH", "ppb", "gauss"}
    for symbol in UNITS.keys() - ours_alone:
        expected = registry.Quantity(1, names.get(symbol, symbol)).to_base_units().magnitude
        found = known_unit({"C": "coulomb", "F": "farad"}.get(symbol, symbol)).scale
        assert math.isclose(found, expected, rel_tol=1e-9), symbol


@pytest.mark.parametrize("text", ["ppt", "mil", "W/m·K", "C", "gal", "psig", "W/mK", "Nm3", "furlong", "kg/ms", "mhz"])
def test_unclear_units_are_refused(text):
    with pytest.raises(BudgetError, match=r"\[unit\]"):
        parse_unit(text, HERE)
