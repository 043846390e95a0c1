"""The `Model`: all that the engines and the reports need to know of one budget."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from decimal import Decimal
from enum import Enum
from functools import cached_property
from typing import Literal, NamedTuple

from budgetkit.diagnostics import Diagnostic, Span
from budgetkit.formula.fields import Dialect
from budgetkit.formula.syntax import Expression, Relation
from budgetkit.formula.units import Unit
from budgetkit.methods import Method
from budgetkit.model.consensus import Consensus
from budgetkit.model.data import DataRecord
from budgetkit.model.detection import QuantificationLimit, WantedDetection
from budgetkit.model.inputs import Block, Component, Input
from budgetkit.model.nodes import Axes, Axis, Node, size_of
from budgetkit.model.particulars import NumericalUnits, OwnStatement, Particulars
from budgetkit.model.program import Program
from budgetkit.model.resolution import Resolution, resolution_of
from budgetkit.model.sections import Sections
from budgetkit.model.sources import UsedSource
from budgetkit.model.term import Term
from budgetkit.stats.arrays import Array
from budgetkit.stats.student import TWO_SIGMA, normal_coverage


class CapabilityPoints(NamedTuple):
    """`x` has the values of `against` in `unit`, with a row for each element and a column for each case."""

    form: str
    against: str
    x: Array
    unit: Unit


class Coverage(NamedTuple):
    """At most one of `k` and `stated_probability` is given. Without a `distribution`, k is that of t."""

    k: float | None = None
    stated_probability: float | None = None
    distribution: str = ""

    @property
    def probability(self) -> float:
        return normal_coverage(self.k) if self.k else self.stated_probability or TWO_SIGMA


class StatedFor(Enum):
    BUDGET = "budget"
    RESULT = "result"


class Rounding(NamedTuple):
    """`step` is in the unit of the result. With `even`, halves go to the even digit.

    `digits_from` tells where the author gave `digits`, `step` or `value_digits`, and `up_from` where `direction: up`.
    With `rows_alike`, the elements of a result end at the same decimal place where they can.
    """

    digits: int = 2
    step: Decimal | None = None
    up: bool = False
    even: bool = False
    value_digits: int | None = None
    digits_from: StatedFor | None = None
    up_from: StatedFor | None = None
    rows_alike: bool = False

    @property
    def is_stated(self) -> bool:
        """Whether the author has said how this result is rounded."""
        return bool(self.digits_from or self.up_from is StatedFor.RESULT)


class Limits(NamedTuple):
    """A row for each element and a column for each case. An open side is infinite."""

    low: Array
    high: Array


class Requirement(NamedTuple):
    limits: Limits
    rule: str
    k: float | None
    probability: float | None
    guard_band: Array | None = None  # in place of U; like the arrays of `Limits`
    typed_places: Callable[[], Sequence[int | None]] = tuple  # of each element's limits, if they were typed


class Population(NamedTuple):
    """The true values of the items that a requirement judges. The arrays are like those of `Limits`.

    Either `standard` or `in_tolerance` gives their spread. `greatest_false_accept` sets the guard band, if given.
    """

    distribution: str
    mean: Array
    standard: Array | None
    in_tolerance: float | None
    greatest_false_accept: float | None


class GivenReference(NamedTuple):
    """A value from elsewhere, independent of the result and in its unit. The arrays are like those of `Limits`."""

    name: str
    value: Array
    u: Array
    expanded: Array


class OwnReference(NamedTuple):
    """A value of the same budget. `aligned` is that value in the unit of the result, and over its axes.

    `difference` is the result less it, with the result's coverage. `result` is its folded name if it is a result.
    """

    name: str
    aligned: "Output"
    difference: "Output"
    result: str


class InPercent(NamedTuple):
    """U is stated in percent where the value is at least `level` in size. `rounding` is that of the percentage."""

    level: float
    rounding: Rounding


@dataclass(eq=False, repr=False)
class Output:
    """One result, which may be an array.

    One with `uncertainty: none` has an exact node, and `with_uncertainty` is what it would be without that key.
    """

    name: str
    term: Term
    axes: Axes
    span: Span
    description: str = ""
    coverage: Coverage = field(default_factory=Coverage)
    rounding: Rounding = field(default_factory=Rounding)
    requirement: Requirement | None = None
    classes: dict[str, Limits] = field(default_factory=dict)
    cmc: Array | None = None
    relative_to: tuple[str, Array] | None = None
    capability: CapabilityPoints | None = None
    second_order: bool = False
    has_own_trials: bool = False  # a formula uses its printed U, so other results must not move its draws
    tolerance: float | None = None
    plot_with: list[str] = field(default_factory=list)
    coverage_span: Span | None = None
    population: Population | None = None
    reference: GivenReference | OwnReference | None = None
    sigma_pt: Array | None = None  # for z and z′; like the arrays of `Limits`
    in_percent: InPercent | None = None
    with_uncertainty: "Output | None" = None
    keeps_u: bool = False  # `uncertainty: propagated`
    detection: WantedDetection | None = None
    quantification_limit: QuantificationLimit | None = None

    @property
    def node(self) -> Node:
        return self.term.node

    @property
    def unit(self) -> Unit:
        return self.term.unit

    @property
    def size(self) -> int:
        return size_of(self.axes)

    @cached_property
    def program(self) -> Program:
        return Program([self.node])

    @cached_property
    def resolution(self) -> Resolution:
        return resolution_of(self.node)


Refinement = Literal["worst-case", "second-order"]


class Inherited(NamedTuple):
    """The import `quantity` is stated with this refinement in its own file. It may lie further up the chain."""

    refinement: Refinement
    quantity: Input


class Trials(NamedTuple):
    """`number` is None for adaptive trials. `stated` tells whether anyone asked for this number."""

    number: int | None = 1_000_000
    stated: bool = False
    seed: int = 1
    shortest: bool = False
    most: int = 20_000_000


class Line(NamedTuple):
    """A line of the model."""

    name: str
    text: str
    expression: Expression
    numerical_units: NumericalUnits = ()


@dataclass(eq=False, repr=False, frozen=True, kw_only=True)
class Fitted:
    """What a report shows of a fit. The arrays have a row for each element over `others`.

    `residuals` are observed less fitted, in `unit`. `s` is in `s_unit`, which differs only with relative weights.
    `chi_squared` is NaN unless the declared uncertainties weight the fit, which `weighted` tells.
    `weights` is the key as typed. `scaled` is true where the residuals give the uncertainty of the parameters.
    """

    name: str
    equation: Relation
    parameters: list[str]
    along: Axis
    others: Axes
    x_name: str
    x: Array
    x_unit: Unit
    observed: Array
    residuals: Array
    unit: Unit
    s: Array
    s_unit: Unit
    dof: int
    chi_squared: Array
    weighted: bool
    weights: str
    scaled: bool
    has_errors_in_x: bool

    @property
    def birge_ratio(self) -> Array:
        """√(χ²/ν): how many times as far the points scatter as their uncertainties say."""
        return (self.chi_squared / (self.dof or math.nan)) ** 0.5


class Cell(NamedTuple):
    """The results of one laboratory at one level. `s` is NaN for a single result."""

    laboratory: str
    site: str
    n: int
    mean: float
    s: float


class Level(NamedTuple):
    """What the data cannot give is NaN."""

    label: str
    cells: list[Cell]
    mean: float
    s_r: float
    s_L: float
    s_R: float
    s_situ: float


class Study(NamedTuple):
    name: str
    unit: Unit
    axes: Axes
    levels: list[Level]
    excluded: list[str]


@dataclass(eq=False, repr=False, frozen=True, kw_only=True)
class Model:
    """`inputs`, `lines`, `fits` and `studies` are this file's. Components and blocks include imported ones.

    `uses` gives, for each name in its folded spelling, the names that its value is worked out from.
    `inherited` has, for each output, the refinements of other budgets of the chain on which this file is silent.
    """

    path: str
    particulars: Particulars
    dialect: Dialect
    title: str
    axes: list[Axis]
    inputs: list[Input]
    lines: list[Line]
    fits: list[Fitted]
    studies: list[Study]
    uses: dict[str, list[str]]
    components: list[Component]
    blocks: list[Block]
    outputs: list[Output]
    methods: list[Method]
    are_methods_stated: bool
    trials: Trials
    warnings: list[Diagnostic]
    consensus: Sequence[Consensus] = ()
    polar_nodes: Mapping[Node, Axes] = field(default_factory=dict)  # each magnitude and phase, with its axes
    data: DataRecord = field(default_factory=DataRecord)
    sources: Sequence[UsedSource] = ()
    statements: Sequence[OwnStatement] = ()
    shown_lines: Sequence[Input] = ()  # model lines that a certificate shows as it would a quantity
    sections: Sections = field(default_factory=Sections)
    inherited: Mapping[Output, Sequence[Inherited]] = field(default_factory=dict)
