"""All published examples, in the order of the record."""

from budgetkit.validation.fields import (
    acoustics,
    chemistry,
    comparisons,
    conformity,
    electrical,
    fluids,
    length,
    mass,
    mechanics,
    medical,
    radio_frequency,
    radioactivity,
    temperature,
)

EXAMPLES = (
    *mass.EXAMPLES,
    *length.EXAMPLES,
    *temperature.EXAMPLES,
    *fluids.EXAMPLES,
    *mechanics.EXAMPLES,
    *electrical.EXAMPLES,
    *radio_frequency.EXAMPLES,
    *chemistry.EXAMPLES,
    *comparisons.EXAMPLES,
    *medical.EXAMPLES,
    *radioactivity.EXAMPLES,
    *acoustics.EXAMPLES,
    *conformity.EXAMPLES,
)
