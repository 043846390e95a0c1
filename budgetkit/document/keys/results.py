"""The keys that say how results are worked out, stated and judged."""

from collections.abc import Mapping
from typing import Annotated as Key
from typing import NamedTuple

from budgetkit.diagnostics import Span
from budgetkit.document.keys.capability import CAPABILITY, Capability
from budgetkit.document.keys.common import (
    AMOUNT,
    AS_NOTE,
    AS_WRITTEN,
    BY_EFFECT,
    FLAG,
    LABEL,
    NAMES,
    NEVER,
    NUMBER,
    TEXT,
    UNIT,
    Word,
    Words,
)
from budgetkit.document.keys.tables import DATA, Data
from budgetkit.document.nodes import Map, Node, Scalar
from budgetkit.document.shapes import Default, Replaces, choice, either, named, or_empty, record, scalar
from budgetkit.methods import Method

METHODS = tuple(method.value for method in Method)


class Coverage(NamedTuple):
    """How U follows from u."""

    span: Span
    k: Key[Word, NUMBER, "A fixed coverage factor.", Replaces("probability"), BY_EFFECT] = None
    probability: Key[Word, NUMBER, "A coverage probability, such as `95 %`.", Replaces("k"), BY_EFFECT] = None
    distribution: Key[
        Word,
        choice(
            "distribution", "rectangular", "trapezoidal", "convolved", uniform="rectangular", convolution="convolved"
        ),
        "Where k comes from, if not from the normal or t distribution: `rectangular`, `trapezoidal` or `convolved`.",
    ] = None


class Rounding(NamedTuple):
    """How U is rounded, and the value with it."""

    span: Span
    digits: Key[Word, NUMBER, "Significant digits of U.", Default("2"), BY_EFFECT] = None
    step: Key[Word, NUMBER, "The step that U is a multiple of.", BY_EFFECT] = None
    direction: Key[Word, choice("direction", "nearest", "up"), "How U is rounded.", Default("nearest"), BY_EFFECT] = (
        None
    )


class MonteCarlo(NamedTuple):
    """Settings of the Monte Carlo method."""

    span: Span
    trials: Key[
        Word,
        scalar("number", examples=("adaptive",)),
        "A number, or `adaptive`. Default: 1000000.",
        Default("1000000"),
        BY_EFFECT,
    ] = None
    seed: Key[Word, NUMBER, "The seed of the random numbers. Default: 1.", Default("1"), BY_EFFECT] = None
    interval: Key[
        Word, choice("interval", "symmetric", "shortest"), "The interval to state.", Default("symmetric"), BY_EFFECT
    ] = None
    max_trials: Key[Word, NUMBER, "Where adaptive trials stop. Default: 20000000.", Default("20000000"), BY_EFFECT] = (
        None
    )


class Limits(NamedTuple):
    """The limits of one class."""

    span: Span
    min: Key[Data, DATA, "The lower limit.", BY_EFFECT] = None
    max: Key[Data, DATA, "The upper limit.", BY_EFFECT] = None
    within: Key[Data, DATA, "Limits at plus and minus this.", BY_EFFECT] = None


class Population(NamedTuple):
    """The true values of all the items that come to be measured."""

    span: Span
    mean: Key[Data, DATA, "Their mean. Default: the middle between the limits."] = None
    standard: Key[Data, DATA, "Their standard deviation.", Replaces("in_tolerance")] = None
    in_tolerance: Key[Word, NUMBER, "The share of them that conforms, such as `95 %`.", Replaces("standard")] = None
    distribution: Key[
        Word,
        choice("distribution", "normal", "rectangular", "gamma", "lognormal", gaussian="normal", uniform="rectangular"),
        "Their distribution.",
        Default("normal"),
    ] = None


class Requirement(NamedTuple):
    """Limits, and the rule by which conformity is decided."""

    span: Span
    rule: Key[
        Scalar,
        choice("rule", "simple", "guarded", "guarded-acceptance"),
        "The decision rule: `simple`, `guarded` or `guarded-acceptance`.",
        BY_EFFECT,
    ]
    min: Key[Data, DATA, "The lower limit.", BY_EFFECT] = None
    max: Key[Data, DATA, "The upper limit.", BY_EFFECT] = None
    within: Key[Data, DATA, "Limits at plus and minus this.", BY_EFFECT] = None
    k: Key[Word, NUMBER, "The guard band in standard uncertainties.", Replaces("probability"), BY_EFFECT] = None
    probability: Key[Word, NUMBER, "The one-sided probability that sets the guard band.", Replaces("k"), BY_EFFECT] = (
        None
    )
    population: Key[Population | None, record(Population), "The items that are judged, for the global risks."] = None
    false_accept: Key[Word, NUMBER, "The greatest risk of a false accept. It sets the guard band."] = None


class Reference(NamedTuple):
    """A value from elsewhere that a result is compared with."""

    span: Span
    value: Key[Data, DATA, "The reference value."]
    standard: Key[Data, DATA, "Its standard uncertainty.", Replaces("expanded")] = None
    expanded: Key[Data, DATA, "Its expanded uncertainty. Needs `k` or `probability`.", Replaces("standard")] = None
    k: Key[Data, DATA, "The coverage factor of `expanded`.", Replaces("probability")] = None
    probability: Key[Word, NUMBER, "The coverage probability of `expanded`.", Replaces("k")] = None
    source: Key[Word, LABEL, "Where it comes from, such as the report of a proficiency test.", AS_WRITTEN] = None


class Relative(NamedTuple):
    """U in percent from a level upwards."""

    span: Span
    above: Key[Scalar, NUMBER, "U is in percent at and above this value, and absolute below it."]


def _map_or_scalar(node: Node) -> str:
    return "map" if isinstance(node, Map) else "scalar"


COVERAGE, ROUNDING = record(Coverage), record(Rounding)


class Result(NamedTuple):
    """How one result is stated and judged."""

    span: Span
    unit: Key[Word, UNIT, "The unit to report in.", NEVER] = None
    over: Key[Words, NAMES, "The order of its axes, for lists and for the names of elements."] = ()
    description: Key[Word, TEXT, "What the result is.", BY_EFFECT] = None
    coverage: Key[Coverage | None, COVERAGE, "Overrides the budget's coverage.", BY_EFFECT] = None
    rounding: Key[Rounding | None, ROUNDING, "Overrides the budget's rounding.", BY_EFFECT] = None
    requirement: Key[Requirement | None, record(Requirement), "Limits and a decision rule.", BY_EFFECT] = None
    classes: Key[Mapping[Scalar, Limits | None], named(record(Limits)), "Classes, the best first.", BY_EFFECT] = {}
    cmc: Key[Data, DATA, "The stated U is never below this.", BY_EFFECT] = None
    relative_to: Key[Data, DATA, "U is also stated in percent of this.", BY_EFFECT] = None
    relative: Key[
        Word | Relative,
        either(_map_or_scalar, scalar=FLAG, map=record(Relative)),
        "`true` states and rounds U in percent of the value.",
        Default("false"),
    ] = None
    compare_with: Key[
        Word | Reference,
        either(_map_or_scalar, scalar=AMOUNT, map=record(Reference)),
        "A value with its uncertainty, or another result or quantity. It gives En and ζ.",
    ] = None
    capability: Key[Capability | None, CAPABILITY, "A formula for U on or above every test point."] = None
    second_order: Key[
        Word, FLAG, "`true` states the result with its second-order terms.", Default("false"), BY_EFFECT
    ] = None
    tolerance: Key[Word, NUMBER, "How stable adaptive trials must make this result.", BY_EFFECT] = None
    plot_with: Key[Words, NAMES, "Other results to draw over this one in a report.", AS_NOTE] = ()


RESULTS = either(lambda node: "map" if isinstance(node, Map) else "seq", seq=NAMES, map=named(or_empty(record(Result))))
