"""The keys of a consensus value."""

from typing import Annotated

from budgetkit.document.keys.common import Name, Names, Prose
from budgetkit.document.keys.fits import Misfit
from budgetkit.document.marks import OneOf
from budgetkit.document.nodes import Scalar
from budgetkit.document.records import Record

ConsensusMethodName = Annotated[
    Scalar, OneOf("method", "mean", "weighted-mean", "dersimonian-laird", "paule-mandel", "algorithm-a")
]


class ConsensusKeys(Record):
    """One value from the results of several laboratories."""

    of: Name
    """The quantity or the model line that has their results."""
    along: Name
    """The axis of the laboratories."""
    method: ConsensusMethodName
    """How the results are combined."""
    exclude: Names = ()
    """Laboratories that do not count for the value. Each still gets its deviation."""
    misfit: Misfit | None = None
    """`accepted` keeps a mean of results that do not agree."""
    description: Prose | None = None
    """What the value is."""
