"""What a build hands on: the model, and beside it the source that it was made from."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import TYPE_CHECKING, Any, Self

from budgetkit.compile.functions import OwnFunction
from budgetkit.document import schema
from budgetkit.document.changes import Change
from budgetkit.document.keys.functions import Formula
from budgetkit.document.loading import Document
from budgetkit.files import Files
from budgetkit.language import Language
from budgetkit.methods import Method
from budgetkit.model.model import Model
from budgetkit.model.particulars import FunctionSummary, NumericalUnits, Particulars

if TYPE_CHECKING:
    from budgetkit.build.chain import Corrections
    from budgetkit.document.laboratory import Laboratory


@dataclass(eq=False, repr=False, frozen=True, kw_only=True)
class LoadedBudget:
    """Engines and results get the `model` alone. The rest is for whatever edits, compares or cites the files."""

    model: Model
    document: Document
    files: Files
    changes: Sequence[Change]
    functions: Sequence[OwnFunction]  # those in use
    corrections: "Corrections | None" = None

    @property
    def path(self) -> str:
        return self.document.path

    @property
    def declared(self) -> schema.BudgetKeys:
        return self.document.declared

    def with_settings(self, **settings: Any) -> Self:
        """With other `methods` or `trials`."""
        return replace(self, model=replace(self.model, **settings))

    def by_first_method(self) -> Self:
        """Without the methods that only check the stated result."""
        return self.with_settings(methods=self.model.methods[:1])

    def by_stating_method(self) -> Self:
        """The same, but `exposure` leaves the results that are not in dB to the method after it."""
        methods = self.model.methods
        return self.with_settings(methods=methods[: 2 if methods[0] == Method.EXPOSURE else 1])

    def laboratory(self) -> "Laboratory | None":
        from budgetkit.document.laboratory import laboratory_of

        return laboratory_of(self.document, self.files)

    def language(self, chosen: str | None) -> Language:
        from budgetkit.document.laboratory import language_for

        return language_for(self.document, self.files, chosen)


def numerical_units(name: str, declared: Formula | schema.FunctionKeys) -> NumericalUnits:
    if declared.numbers_in is None:
        return ()
    units = [*declared.numbers_in.items(), (name, declared.unit)]
    return [(each, unit) for each, unit in units if unit]


def particulars_of(document: Document, functions: Sequence[OwnFunction]) -> Particulars:
    declared = document.declared
    entries_key = document.tree.key_for("document")
    return Particulars(
        subject=declared.title or "",
        description=declared.description or "",
        entries=dict(declared.document.items()),
        entries_place=entries_key.span if entries_key else declared.span,
        statement_headings=list(declared.statements),
        functions=[_summary(function, function.declared) for function in functions if function.declared],
    )


def _summary(function: OwnFunction, declared: schema.FunctionKeys) -> FunctionSummary:
    return FunctionSummary(
        heading=str(function.heading),
        description=" ".join((declared.description or "").split()),
        formula=declared.formula or "",
        numerical_units=numerical_units(function.name, declared),
    )
