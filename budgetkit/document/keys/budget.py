"""The top-level keys of a budget file."""

from typing import Annotated

from budgetkit.document.declarations import shape_of
from budgetkit.document.keys.axes import AxisKeys
from budgetkit.document.keys.certificate import Certificate
from budgetkit.document.keys.common import (
    AS_NOTE,
    BY_EFFECT,
    MAY_BE_EMPTY,
    NAMES_START_PATHS,
    NEVER,
    SETTING,
    STARTS_PATH,
    Anything,
    DecimalSign,
    FileName,
    Named,
    Number,
    OneOrMore,
    Prose,
    Value,
)
from budgetkit.document.keys.consensus import ConsensusKeys
from budgetkit.document.keys.fits import Correlation, Fit, StudyKeys
from budgetkit.document.keys.functions import FunctionKeys, ModelLine
from budgetkit.document.keys.jobs import Amending, Approval, QuestionEntry
from budgetkit.document.keys.quantities import Quantity
from budgetkit.document.keys.results import METHODS, CoverageKeys, MonteCarloKeys, Results, RoundingKeys
from budgetkit.document.keys.tables import Table
from budgetkit.document.marks import Kind, OneOf, OneValue, ShortFor
from budgetkit.document.nodes import Scalar
from budgetkit.document.records import Record

FORMAT = 1

FunctionEntry = Annotated[FunctionKeys, ShortFor("formula")]
TableEntry = Annotated[Table, ShortFor("file")]
AxisEntry = Annotated[AxisKeys, ShortFor("values")]
QuantityEntry = Annotated[Quantity, ShortFor("value")]
LibraryName = Annotated[Scalar, OneValue(Kind.FILE, examples=("acoustics",))]
MethodName = Annotated[Scalar, OneOf("method", *METHODS)]


class BudgetKeys(Record):
    """A whole file."""

    budgetkit: Annotated[Number | None, NEVER] = None
    """The format version."""
    title: Annotated[Prose | None, STARTS_PATH] = None
    """The title of the budget."""
    description: Annotated[Prose | None, STARTS_PATH] = None
    """What is measured, and how."""
    document: Annotated[Named[Prose], MAY_BE_EMPTY, STARTS_PATH] = {}
    """Document control, printed as typed."""
    to_check: Annotated[OneOrMore[Prose], MAY_BE_EMPTY, AS_NOTE] = ()
    """What a person must still look at. Each entry is a doubt until it is removed."""
    asks: Annotated[Named[QuestionEntry], MAY_BE_EMPTY] = {}
    """In a procedure: `path: description` for all that each job fills in."""
    approved: Annotated[Approval | None, AS_NOTE] = None
    """In a procedure: who has approved it."""
    procedure: Annotated[FileName | None, AS_NOTE] = None
    """In a job: the file of its procedure."""
    given: Annotated[Named[Anything], MAY_BE_EMPTY, NEVER] = {}
    """In a job: `path: answer` for all that the procedure asks."""
    amending: Annotated[Amending | None, AS_NOTE] = None
    """In a job: the issued record that it replaces."""
    certificate: Annotated[Certificate | None, MAY_BE_EMPTY, STARTS_PATH, AS_NOTE] = None
    """What `certificate` writes."""
    use: Annotated[OneOrMore[LibraryName], BY_EFFECT] = ()
    """Libraries of functions."""
    decimal: Annotated[DecimalSign | None, BY_EFFECT] = None
    """Settles numbers such as 1,250."""
    units: Annotated[Named[Value], BY_EFFECT] = {}
    """Your own units: `digit: 0.1 mV` or `NTU: own`."""
    functions: Annotated[Named[FunctionEntry], BY_EFFECT] = {}
    """`name(a, b): formula`."""
    tables: Annotated[Named[TableEntry], NAMES_START_PATHS, BY_EFFECT] = {}
    """Data files."""
    axes: Annotated[Named[AxisEntry], NAMES_START_PATHS, BY_EFFECT] = {}
    """What arrays run over."""
    quantities: Annotated[Named[QuantityEntry], NAMES_START_PATHS, BY_EFFECT] = {}
    """The inputs."""
    fits: Annotated[Named[Fit], NAMES_START_PATHS, BY_EFFECT] = {}
    """Inputs from least-squares fits."""
    studies: Annotated[Named[StudyKeys], NAMES_START_PATHS, BY_EFFECT] = {}
    """Interlaboratory studies."""
    consensus: Annotated[Named[ConsensusKeys], NAMES_START_PATHS, BY_EFFECT] = {}
    """Values that are combined from several laboratories."""
    correlations: Annotated[OneOrMore[Correlation], MAY_BE_EMPTY, SETTING, BY_EFFECT] = ()
    """Correlations between inputs."""
    model: Annotated[Named[ModelLine], NAMES_START_PATHS, BY_EFFECT] = {}
    """`name: formula`, in any order."""
    requires: Annotated[Named[Prose], MAY_BE_EMPTY, AS_NOTE] = {}
    """Comparisons that must hold, each with its message."""
    results: Annotated[Results | None, STARTS_PATH, BY_EFFECT] = None
    """What is reported."""
    statements: Annotated[Named[Prose], MAY_BE_EMPTY, STARTS_PATH] = {}
    """`heading: text` with slots such as `{m}`."""
    methods: Annotated[OneOrMore[MethodName] | None, SETTING, BY_EFFECT] = None
    """The first gives the stated result."""
    coverage: Annotated[CoverageKeys | None, SETTING, BY_EFFECT] = None
    """A coverage factor or probability. Default: about 95.45 %."""
    rounding: Annotated[RoundingKeys | None, SETTING, BY_EFFECT] = None
    """How U is rounded. Default: two digits."""
    monte_carlo: Annotated[MonteCarloKeys | None, SETTING, BY_EFFECT] = None
    """Settings of the Monte Carlo method."""
    scenarios: Annotated[Named[Named[Anything]], MAY_BE_EMPTY, AS_NOTE] = {}
    """Named sets of `path: new value`."""
    expect: Annotated[Named[Value], MAY_BE_EMPTY, AS_NOTE] = {}
    """`path: value` pairs that `check` holds results to."""


BUDGET = shape_of(BudgetKeys)
