"""`valid_until`: the due dates that a result rests on, and the doubts about those that have passed.

Nothing here reads the clock. The caller says which day counts.
"""

import datetime
from collections.abc import Iterator, Mapping
from contextlib import suppress
from functools import partial

from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import BudgetError, Diagnostic, Proposal, Text, doubt
from budgetkit.document import changes
from budgetkit.document.entries import LAST_USE, Work, by_standard_key, days_of_work, standard_key
from budgetkit.document.jobs import is_procedure
from budgetkit.document.loading import Document
from budgetkit.document.nodes import Map
from budgetkit.files import shown_path
from budgetkit.formula.names import keyword
from budgetkit.model.inputs import Component, Input
from budgetkit.model.model import Model
from budgetkit.model.nodes import Node
from budgetkit.model.program import in_order
from budgetkit.rerun.budget import Rerun
from budgetkit.rules.doubts.sources import certificate_name
from budgetkit.rules.results.edits import setting

_DAYS_OF_WORK = ("date", "end_date", keyword(LAST_USE))


def components_behind(model: Model, node: Node) -> list[Component]:
    """Those that a value rests on, in any budget of the chain. A fit rests on its data, whatever gives its scatter."""
    nodes = set(in_order([node], lambda _: True))
    reached = {component for each in nodes for component, _ in each.errors}
    with_a_fit = {component.quantity.file for component in reached if component.origin == "fit"}
    return [
        component
        for component in model.components
        if component in reached
        or component.quantity.leaf in nodes
        or (component.in_residuals and component.quantity.file in with_a_fit)
    ]


def _last_use_on(document: Document, day: datetime.date) -> Iterator[Proposal]:
    key = next((key for key in document.declared.document if keyword(key) == keyword(LAST_USE)), LAST_USE)
    edits = setting(document, ("document", str(key)), day.isoformat())
    yield Proposal(f"no standard was used after {day}", edits)


def expired(
    budget: LoadedBudget, day: datetime.date | None, entries: Mapping[str, Text] | None = None
) -> Iterator[Diagnostic]:
    """A doubt for each component whose last valid day is before `day`, or before the work has ended.

    `entries` give the days of the work, by their standard keys. They are the budget's own, unless others are given.
    """
    model = budget.model
    if entries is None:
        entries = {standard_key(key): text for key, text in model.particulars.entries.items() if text}
    work = days_of_work(entries)
    if work and (budget.declared.procedure or "valid_until" in entries):
        day = None  # a finished job, or a standard's certificate, never becomes overdue
    if day and not work:
        yield from _overdue_standards(model, day)
    yield from _overdue_components(budget, day, work)


def working_on(day: datetime.date, tree: Map) -> list[changes.Change]:
    """A procedure takes the certificates that hold on this day, not on that of its sample."""
    stale = [key for key in tree.section("document") if standard_key(key) in _DAYS_OF_WORK]
    return [changes.setting("--on", f"document.{key}", day.isoformat()) for key in dict.fromkeys([*stale, "date"])]


def overdue_for_new_jobs(budget: LoadedBudget, day: datetime.date | None) -> Iterator[Diagnostic]:
    """For a procedure whose sample has a date, and so takes the certificates of that day."""
    tree = budget.document.tree
    if day and is_procedure(tree) and budget.model.sources and days_of_work(by_standard_key(budget.declared.document)):
        with suppress(BudgetError):  # as on a day before the first certificate
            yield from _overdue_standards(Rerun(budget.path, budget.files).load(working_on(day, tree)).model, day)


def _overdue_components(budget: LoadedBudget, day: datetime.date | None, work: Work | None) -> Iterator[Diagnostic]:
    model = budget.model
    last = max(filter(None, [day, work and work.last]), default=None)
    overdue = {each: each.valid_until for each in model.components if each.valid_until}
    overdue = {each: due for each, due in overdue.items() if last and due < last}
    if not overdue:
        return
    imports = {each: components_behind(model, each.imported_node) for each in model.inputs if each.imported_node}
    for component, due in overdue.items():
        if day and due < day:
            found = _doubt(model, component, imports, f"so it is overdue on {day}")
        elif work and due < work.first:
            found = _doubt(model, component, imports, f"so it is overdue on {work.first}")
        elif found := _doubt(model, component, imports, f"but the work goes on until {last}"):
            suggestion = f"{found.suggestion}\nIf it was used in time, add `{LAST_USE}` under `document`."
            found = found._replace(suggestion=suggestion).proposing(partial(_last_use_on, budget.document, due))
        if found:
            yield found


def _overdue_standards(model: Model, day: datetime.date) -> Iterator[Diagnostic]:
    """The build holds them against the days of the work, where it has any."""
    for source in model.sources:
        if source.is_standard_in_use and source.valid_until and source.valid_until < day:
            message = f"{certificate_name(source)} was valid until {source.valid_until}, so it is overdue on {day}"
            yield doubt("expired", source.place, message, "Add its new certificate to its folder.")


def _doubt(
    model: Model, component: Component, imports: Mapping[Input, list[Component]], consequence: str
) -> Diagnostic | None:
    """For a component of another budget, it stands at the quantity of this one that brings it in, if any does."""
    validity = f"was valid until {component.valid_until}, {consequence}"
    if component.quantity.file == model.path:
        suggestion = "Have it calibrated again. Then enter the new figures and the new `valid_until`."
        return doubt("expired", component.span, f"`{component.label}` {validity}", suggestion)
    user = next((each for each, behind in imports.items() if component in behind), None)
    if user is None:
        return None
    file = shown_path(component.quantity.file, model.path)
    message = f"`{user.name}` rests on `{component.label}` in {file}, which {validity}"
    suggestion = f"Have it calibrated again and bring {file} up to date, or use another standard."
    return doubt("expired", user.span, message, suggestion).noting("its due date is here", component.span)
