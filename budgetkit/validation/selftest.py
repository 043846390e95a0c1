"""`selftest`: the published examples on this machine, against their sources and a second computation."""

import os
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, Position, Text, argument, error
from budgetkit.document.changes import run_options
from budgetkit.files import Files, examples_folder
from budgetkit.formula.numbers import leading_number
from budgetkit.formula.unit_parser import parse_unit
from budgetkit.importers.citations import citation_of
from budgetkit.methods import Method
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run
from budgetkit.review.expectations import look_up
from budgetkit.validation.example import Example
from budgetkit.validation.published import EXAMPLES

_AGREEMENT = 1e-9  # of u, between the two computations
_OF_A_ROOT = 1e-7  # of a characteristic limit, which both computations find by a search
_ROUNDOFF = 1e-13  # of a value
_HALF_WAY = 1 + 1e-9  # a figure that lies half way between two printed ones may be rounded to either


class Check(NamedTuple):
    """One figure of one example. `example` cites its source, and `ours` is None where it could not be evaluated.

    `basis` says what the reference is: `published`, `uncertainties`, or `corrected`. The last is the figure that
    follows from the printed inputs where the source prints another, and `printed` is that other.
    """

    example: str
    figure: str
    unit: str
    basis: str
    reference: float
    ours: float | None
    tolerance: float
    printed: float | None = None
    file: str = ""
    field: str = "conformity"
    seen_in: str = "transcription"

    @property
    def holds(self) -> bool:
        return self.ours is not None and abs(self.ours - self.reference) <= self.tolerance * _HALF_WAY


class _Reference(NamedTuple):
    """In the unit of the result."""

    figure: str
    basis: str
    value: float
    tolerance: float


def _evaluation(path: str, example: Example) -> Run:
    """Monte Carlo takes most of the time, so it runs only where a published figure comes from it."""
    budget = Rerun(path, Files()).load()
    figures = [*budget.declared.expect, *example.approximate]
    if not budget.declared.expect:
        raise error("expect", Position(path), "the published figures are missing", "Install budgetkit again.")
    if not any(".monte_carlo." in figure or ".stated." in figure for figure in figures):
        budget = Rerun(path, Files(), run_options([Method.GUM], None, None)).load()
    return Run.of(budget)


def _expected(evaluation: Run, figure: Text, text: Text) -> tuple[float, float]:
    """An entry of `expect` and half a unit of its last digit, both in the unit of the result."""
    dialect, unit = evaluation.model.dialect, look_up(evaluation, figure).unit
    number = leading_number(text, text, dialect.notation)
    if number is None:
        raise error("expect", text, f"`{text}` is no published figure", "Install budgetkit again.")
    factor = parse_unit(number.rest, text, dialect.units).scale / unit.scale if number.rest else 1
    value, digit = (
        float(Decimal(f"{x:.15g}") * Decimal(f"{float(factor):.15g}")) for x in (number.value, number.last_digit)
    )
    return value, digit / 2


def _references(evaluation: Run, example: Example) -> Iterator[_Reference]:
    for figure, text in evaluation.budget.declared.expect.items():
        basis = "corrected" if figure in example.misprinted else "published"
        yield _Reference(str(figure), basis, *_expected(evaluation, figure, text or figure))
    for name, (value, tolerance) in example.approximate.items():
        yield _Reference(name, "published", value, tolerance)
    for name, number in (example.recompute() if example.recompute else {}).items():
        u = "u_first_order" if evaluation.results[name].output.second_order else "u"  # all that `uncertainties` has
        for path, x in ((f"{name}.value", number.nominal_value), (f"{name}.gum.{u}", number.std_dev)):
            yield _Reference(path, "uncertainties", x, max(_ROUNDOFF * abs(x), _AGREEMENT * number.std_dev))
    for path, limit in (example.limits() if example.limits else {}).items():
        yield _Reference(path, "uncertainties", limit, _OF_A_ROOT * limit)


def _checks(example: Example, path: str) -> list[Check]:
    """An example that is missing or refused gives one check, which fails."""
    blank = Check(example.file, "", "", "published", 0, None, 0, file=example.file)
    try:
        if cited := citation_of(path):
            seen_in = "original" if cited.is_original else "transcription"
            blank = blank._replace(example=cited.source, field=cited.field, seen_in=seen_in)
        evaluation = _evaluation(path, example)
        references = list(_references(evaluation, example))
        found = [look_up(evaluation, argument(example.file, reference.figure)) for reference in references]
    except (BudgetError, OSError, UnicodeError):
        return [blank]
    return [
        blank._replace(
            figure=reference.figure,
            unit=ours.unit.text,
            basis=reference.basis,
            reference=reference.value,
            ours=ours.value,
            tolerance=reference.tolerance,
            printed=example.misprinted[reference.figure] if reference.basis == "corrected" else None,
        )
        for reference, ours in zip(references, found)
    ]


def run_selftest() -> list[Check]:
    """Every check of every published example."""
    folder = os.path.join(examples_folder(), "published")
    return [check for example in EXAMPLES for check in _checks(example, os.path.join(folder, f"{example.file}.yaml"))]
