"""What a result asks to know of its detection, and the limit below which it has no stated value."""

from enum import StrEnum
from typing import NamedTuple

from budgetkit.diagnostics import Span
from budgetkit.model.inputs import Input
from budgetkit.stats.arrays import Array


class DetectionRule(StrEnum):
    ISO_11929 = "iso-11929"
    DIN_32645 = "din-32645"


class WantedDetection(NamedTuple):
    """`gross` is the quantity that is moved to give another true value. `span` is where it is named."""

    gross: Input
    alpha: float
    beta: float
    gamma: float
    rule: DetectionRule
    span: Span


class QuantificationLimit(NamedTuple):
    """`levels` has a row for each element. `place` is that of its last digit, if it was typed in the result's unit."""

    levels: Array
    place: int | None
