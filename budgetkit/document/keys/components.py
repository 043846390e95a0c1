"""The keys of a component of uncertainty."""

from typing import Annotated

from pydantic import Discriminator, Tag

from budgetkit.document.declarations import names_with
from budgetkit.document.keys.common import (
    AS_NOTE,
    BY_EFFECT,
    MAY_BE_EMPTY,
    OFTEN_OUTDENTED,
    SIZE,
    Label,
    Names,
    Number,
    NumberOrFormula,
    Prose,
    Value,
)
from budgetkit.document.keys.functions import Formula, data_form
from budgetkit.document.keys.tables import Column, Data, Series
from budgetkit.document.marks import Listed, OneOf, Replaces, Unchecked
from budgetkit.document.nodes import Map, Node, Scalar, Seq
from budgetkit.document.records import Record

DISTRIBUTIONS = (
    "normal", "t", "rectangular", "triangular", "arcsine", "trapezoidal", "curvilinear-trapezoidal",
    "lognormal", "exponential", "gamma", "poisson", "ring", "disc",
)  # fmt: skip
DistributionName = Annotated[
    Scalar,
    OneOf(
        "distribution",
        *DISTRIBUTIONS,
        gaussian="normal",
        uniform="rectangular",
        u_shaped="arcsine",
        student="t",
        disk="disc",
    ),
]
EvaluationType = Annotated[Scalar, OneOf("type", "A", "B", type_a="A", type_b="B", typ_a="A", typ_b="B")]


class ComponentKeys(Record):
    """One cause of error in a quantity: a row of the budget table."""

    name: Annotated[Label | None, BY_EFFECT] = None
    """The name of this row of the budget table."""
    standard: Annotated[Data | None, SIZE, OFTEN_OUTDENTED, BY_EFFECT] = None
    """A standard uncertainty."""
    expanded: Annotated[Data | None, SIZE, OFTEN_OUTDENTED, BY_EFFECT] = None
    """An expanded uncertainty. Needs `k` or `probability`."""
    half_width: Annotated[Data | None, SIZE, OFTEN_OUTDENTED, BY_EFFECT] = None
    """Half the width of the interval that holds the error."""
    limits: Annotated[Annotated[Seq, Listed(Data)] | None, SIZE, OFTEN_OUTDENTED, BY_EFFECT] = None
    """The lowest and the highest value of the quantity."""
    plus: Annotated[Data | None, SIZE, BY_EFFECT] = None
    """The distance from the estimate to the upper limit."""
    minus: Annotated[Data | None, SIZE, BY_EFFECT] = None
    """The distance from the estimate to the lower limit."""
    resolution: Annotated[Data | None, SIZE, BY_EFFECT] = None
    """The step of a display: u = d/√12."""
    radius: Annotated[Data | None, SIZE, OFTEN_OUTDENTED, BY_EFFECT] = None
    """The magnitude of a complex error whose phase is unknown. Needs the distribution `ring` or `disc`."""
    readings: Annotated[Series | None, SIZE, BY_EFFECT] = None
    """An earlier series that gives s and the degrees of freedom. Needs `n`."""
    size: Annotated[Data | None, SIZE, BY_EFFECT] = None
    """A size as the classic table has it. Needs `divisor`."""
    divisor: Annotated[Data | None, OFTEN_OUTDENTED, BY_EFFECT] = None
    """What `size` is divided by, such as `2` or `√3`."""
    k: Annotated[Data | None, OFTEN_OUTDENTED, Replaces("probability"), BY_EFFECT] = None
    """The coverage factor of `expanded`."""
    probability: Annotated[Number | None, Replaces("k"), BY_EFFECT] = None
    """The coverage probability of `expanded`, such as `95 %`."""
    distribution: Annotated[DistributionName | None, OFTEN_OUTDENTED, BY_EFFECT] = None
    """The shape of the error."""
    beta: Annotated[Data | None, BY_EFFECT] = None
    """For a trapezoid: the width of its top over that of its base."""
    inexact: Annotated[Data | None, BY_EFFECT] = None
    """For a curvilinear trapezoid: the half-width of each limit."""
    dof: Annotated[Data | None, OFTEN_OUTDENTED, Replaces("reliability"), BY_EFFECT] = None
    """Degrees of freedom. Infinite when absent."""
    reliability: Annotated[Number | None, BY_EFFECT] = None
    """The relative uncertainty of the size, such as `25 %`."""
    n: Annotated[Data | None, BY_EFFECT] = None
    """The number of readings averaged: the size is divided by √n."""
    type: Annotated[EvaluationType | None, BY_EFFECT] = None
    """How the size was evaluated."""
    sensitivity: Annotated[Data | None, BY_EFFECT] = None
    """Converts a size in another unit to that of the quantity."""
    shared: Annotated[Names | None, BY_EFFECT] = None
    """Axes along which all elements have one error, or `none`."""
    group: Annotated[Label | None, MAY_BE_EMPTY, BY_EFFECT] = None
    """A heading under which shares are added up."""
    description: Annotated[Prose | None, BY_EFFECT] = None
    """What causes this error."""
    source: Annotated[Prose | None, BY_EFFECT] = None
    """Where the size comes from, such as a certificate."""
    valid_until: Annotated[Value | None, OFTEN_OUTDENTED, AS_NOTE] = None
    """The last day on which it holds, such as `2026-06-30`."""


SIZES = names_with(ComponentKeys, SIZE)


def uncertainty_form(node: Node) -> str:
    """Tells components from a bare size, which may itself be a list or a table column."""
    if isinstance(node, Map):
        return "size" if node.key_for("table") or data_form(node) == "formula" else "components"
    return "components" if isinstance(node, Seq) and any(isinstance(item, Map) for item in node) else "size"


_BareSize = Annotated[
    Annotated[NumberOrFormula, Tag("scalar")]
    | Annotated[Seq, Listed(Annotated[Node, Unchecked(allows_keys=False)]), Tag("seq")]
    | Annotated[Column, Tag("map")]
    | Annotated[Formula, Tag("formula")],
    Discriminator(data_form),
]
Uncertainty = Annotated[
    Annotated[_BareSize, Tag("size")] | Annotated[Seq, Listed(ComponentKeys, single=True), Tag("components")],
    Discriminator(uncertainty_form),
]
