"""What a file has to fill in: its grids, and for a job or a standard's certificate its fields."""

import os
from collections.abc import Mapping
from contextlib import suppress
from functools import cached_property, lru_cache
from typing import Any

from budgetkit.diagnostics import BudgetError, Position, Source
from budgetkit.document.editing import YamlText
from budgetkit.editor.declared import with_keys
from budgetkit.editor.folder import is_data_file
from budgetkit.editor.grids import of_budget
from budgetkit.editor.grids.grid import Grid
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets import standard
from budgetkit.editor.sheets.job import JobSheet
from budgetkit.editor.sheets.procedure import procedure_of, text_at
from budgetkit.editor.sheets.standard import Figures
from budgetkit.files import beside


@lru_cache(maxsize=8)
def keyed(path: str, content: str) -> YamlText | None:
    """One keystroke reads its text for the action, the view and the evaluation."""
    return with_keys(Source(path, content))


def _to_check(text: YamlText) -> list[dict[str, Any]]:
    """An evaluation says these only once the file is complete, which is too late for a sheet."""
    stated = text.get(["to_check"])
    if isinstance(stated, str):
        return [{"path": ["to_check"], "text": stated}] if stated else []
    own = enumerate(stated if isinstance(stated, list) else [])
    return [{"path": ["to_check", at], "text": each} for at, each in own if isinstance(each, str)]


class Sheet:
    """`reader` is the path of the budget that a data file is edited for."""

    def __init__(self, path: str, content: str, reader: str = "") -> None:
        self.path, self.content, self._reader = path, content, reader
        self.text = None if is_data_file(path) else keyed(path, content)
        procedure = self.text and procedure_of(self.text)
        self.job = JobSheet(self.text, procedure) if self.text and procedure else None

    @cached_property
    def grids(self) -> list[Grid]:
        if is_data_file(self.path):
            return list(
                filter(None, [of_budget.grid_of_a_file(self.content, os.path.basename(self.path), self._table())])
            )
        if self.job:
            return self.job.grids
        return of_budget.grids_of(self.text) if self.text else []

    def grid(self, key: str) -> Grid:
        if grid := next((grid for grid in self.grids if grid.key == key), None):
            return grid
        raise Refusal("The table that this was meant for is gone.", "gone")

    def data_files(self) -> dict[str, str]:
        """By the name of its table, the path of each file that a grid can show."""
        named = self.job.data_files() if self.job else of_budget.data_files(self.text) if self.text else {}
        paths = {}
        for table, name in named.items():
            with suppress(BudgetError):
                paths[table] = beside(self.path, name, Position(name))
        return {table: path for table, path in paths.items() if is_data_file(path) and os.path.isfile(path)}

    def _table(self) -> tuple[YamlText, str] | None:
        """The budget that declares this data file's table, and its name there."""
        with suppress(BudgetError):
            reader = Sheet(self._reader, text_at(self._reader))
            text = reader.job.procedure.text if reader.job else reader.text
            return next(
                ((text, name) for name, path in reader.data_files().items() if text and path == self.path), None
            )
        return None

    def fields(self, standards: Mapping[str, Figures]) -> dict[str, Any] | None:
        """None for a file that is no sheet. `standards` are those of the lab, by their folders."""
        if is_data_file(self.path):
            return {"kind": "data", "title": "", "entries": [], "answers": []}
        if self.job:
            to_check = _to_check(self.job.job)
            title = self.job.procedure.text.get(["title"]) or os.path.basename(self.job.procedure.path)
            answers = list(self.job.answers(standards))
            return {
                "kind": "job",
                "title": title,
                "entries": self.job.entries(),
                "answers": answers,
                "toCheck": to_check,
            }
        if self.text and standard.is_a_certificate(self.text):
            fields = {"entries": standard.entries_of(self.text), "answers": list(standard.figures_of(self.text))}
            return {"kind": "standard", "title": "", **fields, "toCheck": _to_check(self.text)}
        return None
