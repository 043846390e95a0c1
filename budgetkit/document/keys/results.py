"""The keys that say how results are worked out, stated and judged."""

from typing import Annotated

from pydantic import Discriminator, Tag

from budgetkit.document.keys.common import (
    AS_NOTE,
    AS_WRITTEN,
    BY_EFFECT,
    NEVER,
    Flag,
    FlagOr,
    Label,
    Name,
    Named,
    Names,
    Number,
    NumberOrFormula,
    Prose,
    UnitText,
    map_or_scalar,
)
from budgetkit.document.keys.tables import Data
from budgetkit.document.marks import Default, Kind, NeedsNoKeys, OneOf, OneValue, Replaces, ShortFor
from budgetkit.document.nodes import Map, Scalar
from budgetkit.document.records import Record
from budgetkit.methods import Method

METHODS = tuple(method.value for method in Method)
CoverageDistribution = Annotated[
    Scalar,
    OneOf("distribution", "rectangular", "trapezoidal", "convolved", uniform="rectangular", convolution="convolved"),
]


class CoverageKeys(Record):
    """How U follows from u."""

    k: Annotated[Number | None, Replaces("probability"), BY_EFFECT] = None
    """A fixed coverage factor."""
    probability: Annotated[Number | None, Replaces("k"), BY_EFFECT] = None
    """A coverage probability, such as `95 %`."""
    distribution: CoverageDistribution | None = None
    """Where k comes from, if not from the normal or t distribution: `rectangular`, `trapezoidal` or `convolved`."""


RoundingDirection = Annotated[Scalar, OneOf("direction", "nearest", "up")]
Halves = Annotated[Scalar, OneOf("rule for halves", "away", "even", up="away")]


class RoundingKeys(Record):
    """How U is rounded, and the value with it."""

    digits: Annotated[Number | None, Default("2"), BY_EFFECT] = None
    """Significant digits of U."""
    step: Annotated[Number | None, BY_EFFECT] = None
    """The step that U is a multiple of."""
    direction: Annotated[RoundingDirection | None, Default("nearest"), BY_EFFECT] = None
    """How U is rounded."""
    halves: Annotated[Halves | None, Default("away"), BY_EFFECT] = None
    """Where an exact half goes: `away` from zero, or to the `even` digit."""
    value_digits: Annotated[Number | None, BY_EFFECT] = None
    """Significant digits of the value. U is rounded up to its last digit."""


TrialCount = Annotated[Scalar, OneValue(Kind.NUMBER, examples=("adaptive",))]
IntervalKind = Annotated[Scalar, OneOf("interval", "symmetric", "shortest")]


class MonteCarloKeys(Record):
    """Settings of the Monte Carlo method."""

    trials: Annotated[TrialCount | None, Default("1000000"), BY_EFFECT] = None
    """A number, or `adaptive`. Default: 1000000."""
    seed: Annotated[Number | None, Default("1"), BY_EFFECT] = None
    """The seed of the random numbers. Default: 1."""
    interval: Annotated[IntervalKind | None, Default("symmetric"), BY_EFFECT] = None
    """The interval to state."""
    max_trials: Annotated[Number | None, Default("20000000"), BY_EFFECT] = None
    """Where adaptive trials stop. Default: 20000000."""


class LimitsKeys(Record):
    """The limits of one class."""

    min: Annotated[Data | None, BY_EFFECT] = None
    """The lower limit."""
    max: Annotated[Data | None, BY_EFFECT] = None
    """The upper limit."""
    within: Annotated[Data | None, BY_EFFECT] = None
    """Limits at plus and minus this."""


PopulationDistribution = Annotated[
    Scalar,
    OneOf("distribution", "normal", "rectangular", "gamma", "lognormal", gaussian="normal", uniform="rectangular"),
]


class PopulationKeys(Record):
    """The true values of all the items that come to be measured."""

    mean: Data | None = None
    """Their mean. Default: the middle between the limits."""
    standard: Annotated[Data | None, Replaces("in_tolerance")] = None
    """Their standard deviation."""
    in_tolerance: Annotated[Number | None, Replaces("standard")] = None
    """The share of them that conforms, such as `95 %`."""
    distribution: Annotated[PopulationDistribution | None, Default("normal")] = None
    """Their distribution."""


DecisionRule = Annotated[Scalar, OneOf("rule", "simple", "guarded", "guarded-acceptance")]


class RequirementKeys(Record):
    """Limits, and the rule by which conformity is decided."""

    rule: Annotated[DecisionRule, BY_EFFECT]
    """The decision rule: `simple`, `guarded` or `guarded-acceptance`."""
    min: Annotated[Data | None, BY_EFFECT] = None
    """The lower limit."""
    max: Annotated[Data | None, BY_EFFECT] = None
    """The upper limit."""
    within: Annotated[Data | None, BY_EFFECT] = None
    """Limits at plus and minus this."""
    guard_band: Annotated[Data | None, Replaces("k"), Replaces("probability"), BY_EFFECT] = None
    """The guard band, as an amount or a formula, in place of U."""
    k: Annotated[Number | None, Replaces("probability"), Replaces("guard_band"), BY_EFFECT] = None
    """The guard band in standard uncertainties."""
    probability: Annotated[Number | None, Replaces("k"), Replaces("guard_band"), BY_EFFECT] = None
    """The one-sided probability that sets the guard band."""
    population: PopulationKeys | None = None
    """The items that are judged, for the global risks."""
    false_accept: Number | None = None
    """The greatest risk of a false accept. It sets the guard band."""


class ReferenceKeys(Record):
    """A value from elsewhere that a result is compared with."""

    value: Data
    """The reference value."""
    standard: Annotated[Data | None, Replaces("expanded")] = None
    """Its standard uncertainty."""
    expanded: Annotated[Data | None, Replaces("standard")] = None
    """Its expanded uncertainty. Needs `k` or `probability`."""
    k: Annotated[Data | None, Replaces("probability")] = None
    """The coverage factor of `expanded`."""
    probability: Annotated[Number | None, Replaces("k")] = None
    """The coverage probability of `expanded`."""
    sigma_pt: Data | None = None
    """The standard deviation for proficiency assessment. It gives z and z′."""
    source: Annotated[Label | None, AS_WRITTEN] = None
    """Where it comes from, such as the report of a proficiency test."""


class Relative(Record):
    """U in percent from a level upwards."""

    above: Number
    """U is in percent at and above this value, and absolute below it."""


CapabilityForm = Annotated[Scalar, OneOf("form", "linear", "quadrature")]


class Capability(Record):
    """A formula for U that lies on or above every test point."""

    form: CapabilityForm
    """`linear` is a + b·|x|, `quadrature` √(a² + (b·x)²)."""
    against: Name | None = None
    """The axis, quantity or model line that is x. Default: the axis that has a unit."""


DetectionRule = Annotated[Scalar, OneOf("rule", "iso-11929", "din-32645")]


class DetectionKeys(Record):
    """The decision threshold and the detection limit."""

    gross: Name
    """The quantity that grows with what is looked for, such as the gross count."""
    alpha: Annotated[Number | None, Default("5 %")] = None
    """The probability of a false detection."""
    beta: Annotated[Number | None, Default("5 %")] = None
    """The probability that a true value at the detection limit is missed."""
    gamma: Annotated[Number | None, Default("5 %")] = None
    """The probability that the true value lies outside the coverage interval."""
    rule: Annotated[DetectionRule | None, Default("iso-11929")] = None
    """The standard that the limits follow."""


Comparand = Annotated[
    Annotated[NumberOrFormula, Tag("scalar")] | Annotated[ReferenceKeys, Tag("map")], Discriminator(map_or_scalar)
]


ComplexForm = Annotated[Scalar, OneOf("form of a complex result", "cartesian", "polar")]
ResultUncertainty = Annotated[Scalar, OneOf("uncertainty of a result", "none", "propagated")]


class ResultKeys(Record):
    """How one result is stated and judged."""

    unit: Annotated[UnitText | None, NEVER] = None
    """The unit to report in."""
    over: Names = ()
    """The order of its axes, for lists and for the names of elements."""
    form: Annotated[ComplexForm | None, Default("cartesian")] = None
    """A complex result is stated by its real and imaginary part, or with `polar` by its magnitude and phase."""
    description: Annotated[Prose | None, BY_EFFECT] = None
    """What the result is."""
    uncertainty: ResultUncertainty | None = None
    """`none` states the result with no U, as a repeatability is. `propagated` keeps U on a standard deviation."""
    coverage: Annotated[CoverageKeys | None, BY_EFFECT] = None
    """Overrides the budget's coverage."""
    rounding: Annotated[RoundingKeys | None, BY_EFFECT] = None
    """Overrides the budget's rounding."""
    requirement: Annotated[RequirementKeys | None, BY_EFFECT] = None
    """Limits and a decision rule."""
    classes: Annotated[Named[LimitsKeys], BY_EFFECT] = {}
    """Classes, the best first."""
    cmc: Annotated[Data | None, BY_EFFECT] = None
    """The stated U is never below this."""
    relative_to: Annotated[Data | None, BY_EFFECT] = None
    """U is also stated in percent of this."""
    relative: Annotated[FlagOr[Relative] | None, Default("false")] = None
    """`true` states and rounds U in percent of the value."""
    compare_with: Comparand | None = None
    """A value with its uncertainty, or another result or quantity. It gives En and ζ."""
    detection: DetectionKeys | None = None
    """The decision threshold and the detection limit."""
    quantification_limit: Data | None = None
    """Below this, the result is stated with no value and no U."""
    capability: Annotated[Capability, ShortFor("form")] | None = None
    """A formula for U on or above every test point."""
    second_order: Annotated[Flag | None, Default("false"), BY_EFFECT] = None
    """`true` states the result with its second-order terms."""
    tolerance: Annotated[Number | None, BY_EFFECT] = None
    """How stable adaptive trials must make this result."""
    plot_with: Annotated[Names, AS_NOTE] = ()
    """Other results to draw over this one in a report."""


Results = Annotated[
    Annotated[Names, Tag("seq")] | Annotated[Named[Annotated[ResultKeys, NeedsNoKeys()]], Tag("map")],
    Discriminator(lambda node: "map" if isinstance(node, Map) else "seq"),
]
