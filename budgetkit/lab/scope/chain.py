"""What the components of a budget rest on. A standard is one link, whichever of its certificates holds."""

import datetime
import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import NamedTuple

from budgetkit.diagnostics import Position
from budgetkit.files import beside
from budgetkit.lab.scope.contents import file_name, is_record
from budgetkit.model.inputs import Component, Input
from budgetkit.model.model import Model
from budgetkit.model.sources import UsedSource


class Due(NamedTuple):
    """The `valid_until` of a component or a standard's certificate, and the budget or the standard that has it."""

    day: datetime.date
    component: str
    file: str


def _folders_above(path: str) -> Iterator[str]:
    """The nearest first."""
    while (above := os.path.dirname(path)) not in (path, ""):
        yield (path := above)


def _standard_of(source: UsedSource, standards: Mapping[str, str]) -> str:
    """A record holds copies of the standards behind it. These count as the lab's own of the same name."""
    above = list(_folders_above(source.file))
    if records := [folder for folder in above if is_record(folder)]:
        own = (folder for folder in above if os.path.basename(folder) == source.standard)
        return standards.get(source.standard) or next(own, records[0])
    return os.path.dirname(source.file) or "."


class Traceability:
    """`name` is what the scope calls this budget. `standards` has the lab's folders by their names."""

    def __init__(self, model: Model, name: str, standards: Mapping[str, str]) -> None:
        self._names = {file_name(model.path): name}
        self._dues: dict[str, Due] = {}
        self._behind_certificates = {each.file for each in model.sources if each.standard or each.through}
        for source in model.sources:
            if not source.standard or source.is_history:
                continue
            standard = file_name(_standard_of(source, standards))
            self._names[file_name(source.file)] = standard
            is_issued = os.path.basename(os.path.dirname(source.file)) != source.standard
            if is_issued and (record := next(filter(is_record, _folders_above(source.file)), None)):
                self._names[file_name(record)] = standard
            if source.is_standard_in_use and source.valid_until:
                self._dues[standard] = Due(source.valid_until, source.id or source.standard, standard)
        in_use = {self._name(each.file) for each in model.sources if each.is_standard_in_use}
        imported = {source for _, source in self._imports(model.inputs)}
        self._to_tables = {(name, standard) for standard in in_use - imported}  # every result rests on these

    def _name(self, path: str) -> str:
        return self._names.get(file_name(path), file_name(path))

    def _imports(self, quantities: Iterable[Input]) -> Iterator[tuple[str, str]]:
        for quantity in quantities:
            if quantity.imported_from:
                source = beside(quantity.file, quantity.imported_from[1], Position(quantity.file))
                yield self._name(quantity.file), self._name(source)

    def links(self, components: Sequence[Component]) -> list[tuple[str, str]]:
        """Each user with its source. Each imported quantity has a component that stands for it."""
        found = {*self._imports({component.quantity for component in components}), *self._to_tables}
        # A standard may have been calibrated against itself, as it was a year before.
        return sorted((user, source) for user, source in found if user != source)

    def next_due(self, components: Sequence[Component]) -> Due | None:
        """What lies behind a standard's certificate had to be valid on that day only."""
        dues = [self._dues[source] for _, source in self.links(components) if source in self._dues]
        for each in components:
            if each.valid_until and each.quantity.file not in self._behind_certificates:
                dues.append(Due(each.valid_until, each.label, self._name(each.quantity.file)))
        return min(dues, default=None)
