"""Standard formulas for sensors, air and water. Temperatures are in °C, and densities in kg/m³."""

from uncertainties import umath

# NIST Monograph 175, from 0 °C upwards, from a transcription.
TYPE_K = [
    -0.176004136860e-01, 0.389212049750e-01, 0.185587700320e-04, -0.994575928740e-07, 0.318409457190e-09,
    -0.560728448890e-12, 0.560750590590e-15, -0.320207200030e-18, 0.971511471520e-22, -0.121047212750e-25,
]  # fmt: skip


def type_k_millivolts(t):
    bump = 0.1185976 * umath.exp(-0.1183432e-3 * (t - 126.9686) ** 2)
    return bump + sum(coefficient * t**power for power, coefficient in enumerate(TYPE_K))


def pt100_temperature(ohms):
    """The root of the parabola of IEC 60751, from 0 °C upwards."""
    a, b = 3.9083e-3, -5.775e-7
    return (umath.sqrt(a**2 + 4 * b * (ohms / 100 - 1)) - a) / (2 * b)


def water_density(t):
    """Tanaka's formula."""
    return 999.974950 * (1 - (t - 3.983035) ** 2 * (t + 301.797) / 522528.9 / (t + 69.34881))


def air_density(t, pascals, humidity):
    """CIPM-2007, with the humidity as a fraction."""
    kelvins = t + 273.15
    saturation = umath.exp(1.2378847e-5 * kelvins**2 - 1.9121316e-2 * kelvins + 33.93711047 - 6343.1645 / kelvins)
    vapour = humidity * (1.00062 + 3.14e-8 * pascals + 5.6e-7 * t**2) * saturation / pascals
    dry_virial = 1.58123e-6 - 2.9331e-8 * t + 1.1043e-10 * t**2
    moist_virial = (5.707e-6 - 2.051e-8 * t) * vapour + (1.9898e-4 - 2.376e-6 * t) * vapour**2
    third_virial = 1.83e-11 - 0.765e-8 * vapour**2
    compressibility = 1 - pascals / kelvins * (dry_virial + moist_virial) + (pascals / kelvins) ** 2 * third_virial
    molar_mass = 28.96546e-3 * (1 - vapour) + 18.01528e-3 * vapour
    return pascals * molar_mass / (compressibility * 8.314472 * kelvins)
