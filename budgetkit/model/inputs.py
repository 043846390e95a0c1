"""Input quantities and their components of uncertainty, as the engines and the tables see them."""

import datetime
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from budgetkit.diagnostics import Span
from budgetkit.formula.units import Unit
from budgetkit.model.nodes import Axes, Node, labels_at, size_of, spread
from budgetkit.model.typed import TypedNumbers
from budgetkit.stats.arrays import Array


@dataclass(eq=False, repr=False)
class Input:
    """`node` is its value in formulas; components act on `leaf`. `file` is the budget that declares it."""

    name: str
    node: Node
    leaf: Node
    unit: Unit
    axes: Axes
    span: Span
    file: str
    description: str = ""
    source: str = ""
    group: str = ""
    symbol: str = ""  # how documents print its name
    imported: str = ""  # the result and the file that it is taken from
    imported_from: tuple[str, str] | None = None  # the same, apart
    fit: str = ""  # the fit that it is a parameter of
    imported_node: Node | None = None  # that result
    typed: TypedNumbers | None = None
    has_readings: bool = False
    is_unit_stated: bool = True
    components: list["Component"] = field(default_factory=list)

    @property
    def largest_u(self) -> float:
        """Among the components in its own unit. It sets the digits that are shown of the estimate."""
        return max((float(part.u.max()) for part in self.components if part.unit is self.unit), default=0.0)


@dataclass(eq=False, repr=False)
class Pool:
    """Estimated variances, each with its `dof`, numbered from `first` over the whole model.

    All errors whose sizes rest on one of them count as one term, and are drawn from one multivariate t.
    `fit` names the fit whose residuals they come from.
    """

    first: int
    dof: Array
    fit: str = ""
    has_relative_weights: bool = False


def _filled(number: float) -> Callable[[], Array]:
    return lambda: np.full((1, 1), number)


@dataclass(eq=False, repr=False)
class Component:
    """One independent error for each element over `axes`: shift + u × a standardised draw.

    The arrays have one row for each element, or a single row for all, and a column for each case.
    `stated` is the size as typed, and `divisor` takes it to u. `shape` is the distribution's parameter.
    `origin` is "readings", "fit", "product", "import" (a stand-in for another budget's components) or nothing.
    """

    quantity: Input
    name: str | None
    axes: Axes
    u: Array
    unit: Unit
    span: Span
    distribution: str = "normal"
    type: str = "B"
    origin: str = ""
    dof: Array = field(default_factory=_filled(np.inf))
    shift: Array = field(default_factory=_filled(0.0))
    shape: Array = field(default_factory=_filled(0.0))
    divisor: Array = field(default_factory=_filled(1.0))
    averaged: Array = field(default_factory=_filled(1.0))  # it is the mean of so many errors with limits
    pool: Pool | None = None
    pooled: Array | None = None  # for each element, the variance of `pool` that its size rests on
    scale: Array | None = None  # of a shared error: its size at each element of the quantity, over u
    stated: str = ""
    stated_unit: Unit | None = None
    is_formula: bool = False  # `stated` is a formula, so that a table shows `stated_size` beside it
    converted: bool = False  # it has a `sensitivity`, and so a unit of its own
    dependence_stated: bool = False  # the file says how its elements are related
    energy: bool = False
    in_residuals: Axes = ()  # along these, a fit has replaced it by the scatter of its residuals
    readings: Sequence[Array] = ()
    scatter: str = ""  # what the file says of the order of the readings
    group: str = ""
    description: str = ""
    source: str = ""
    valid_until: datetime.date | None = None  # that day included
    first_column: int = 0
    open_set: "frozenset[Component]" = frozenset()  # those that the worst case of an imported budget leaves open
    parts: "tuple[Component, Component] | None" = None  # of a complex error; it is one of them

    @property
    def size(self) -> int:
        return size_of(self.axes)

    @property
    def columns(self) -> Array:
        return np.arange(self.first_column, self.first_column + self.size)

    @property
    def in_decibels(self) -> bool:
        return self.unit.kind == "level"

    @property
    def label(self) -> str:
        return f"{self.quantity.name}.{self.name}" if self.name else str(self.quantity.name)

    @property
    def sort_key(self) -> tuple[str, str]:
        return self.label, self.quantity.file

    def fixed(self, rows: Array) -> Array:
        """One of its arrays in the fixed dimensions."""
        return rows[0] if len(rows) == 1 else spread(rows, self.axes)

    def stated_size(self, element: int) -> tuple[float, Unit]:
        """The size before its divisor, in `stated_unit` where that is no share. A shared error gives its largest."""
        u, divisor = (float(rows[element if len(rows) > 1 else 0, 0]) for rows in (self.u, self.divisor))
        unit = self.stated_unit or self.unit
        if (unit.dimension, unit.kind == "ratio") != (self.unit.dimension, False):
            unit = self.unit
        return u * divisor * float(self.unit.scale / unit.scale), unit

    def row_name(self, element: int) -> str:
        name = str(self.quantity.name)
        if self.quantity.axes:
            labels = dict(zip(self.axes, labels_at(self.axes, element)))
            name += f"[{','.join(labels.get(axis, '*') for axis in self.quantity.axes)}]"
        return f"{name}.{self.name}" if self.name else name


class StatedCorrelation(NamedTuple):
    """One statement as a table shows it. `text` is r as typed, or the name of the fit."""

    inputs: list[str]
    along: list[str]
    kind: Literal["number", "unknown", "matrix", "readings", "fit"]
    text: str
    reasons: list[str]


@dataclass(eq=False, repr=False, kw_only=True)
class Block:
    """Groups of correlated errors. `members` holds their columns, one row for each group.

    `matrix` is one correlation matrix for all groups, or one for each, or None where r is unknown.
    The engines work with `factor`, for which factor·factorᵀ is the matrix, since it keeps more digits.
    In a `joint` block each group was estimated from one sample. `joint_stated` is false where the file leaves
    that open. `spans` are the places that state the block.
    """

    components: list[Component]
    members: Array
    matrix: Array | None
    factor: Array | None
    spans: list[Span]
    stated: list[StatedCorrelation]
    joint: bool = False
    joint_stated: bool = True
    from_readings: bool = False

    @property
    def span(self) -> Span:
        return self.spans[0]
