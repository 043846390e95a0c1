"""A job's procedure, as far as its sheet needs it. It is read once for each content."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

from budgetkit import limits
from budgetkit.diagnostics import BudgetError, DiagnosticLog, Position, Source, argument
from budgetkit.document.asks import Asked, asks_of, target_of
from budgetkit.document.decoding import decode
from budgetkit.document.editing import Path, YamlText
from budgetkit.document.loading import read_own_tree
from budgetkit.document.nodes import Map
from budgetkit.editor.declared import as_map, keys_at
from budgetkit.editor.grids.tables import TextTable, table_in
from budgetkit.files import Files, beside


def text_at(path: str) -> str:
    return decode(Files().read(path, Position(path), limits.BUDGET_BYTES), path, DiagnosticLog())


class Question(NamedTuple):
    """`path` leads to the sample, which is also in `sample`. `table` is that of a question for a table."""

    asked: Asked
    path: Path
    sample: Any
    owner: dict[str, Any]  # the keys of its quantity, axis or table
    table: TextTable | None

    @property
    def section(self) -> str:
        return self.asked.target.section

    @property
    def name(self) -> str:
        return str(self.asked.target.name)

    @property
    def key(self) -> str:
        """That of its quantity, axis or table, if it is directly below one."""
        return "".join(self.asked.target.identity[2:]) if len(self.asked.target.keys) < 2 else "."

    @property
    def in_brief(self) -> str:
        """The procedure's own words, up to their first stop."""
        return re.split(r"[.,;:] ", self.asked.description.strip())[0].rstrip(".") or str(self.asked.path)

    @property
    def is_for_a_standard(self) -> bool:
        return self.key == "from" or (self.section == "tables" and not self.key and "from" in self.owner)


class Procedure(NamedTuple):
    path: str
    text: YamlText
    tree: Map
    questions: Sequence[Question]

    def answer_paths(self, job: YamlText) -> dict[tuple[str, ...], Path]:
        """Where each question's answer stands in this job, or is to stand."""
        paths: dict[tuple[str, ...], Path] = {}
        for key in as_map(job.get(["given"])):
            try:
                paths[target_of(self.tree, argument("given", key)).identity] = ["given", key]
            except BudgetError:
                continue
        return {each.asked.target.identity: ["given", str(each.asked.path)] for each in self.questions} | paths


def _sample_table(text: YamlText, keys: dict[str, Any]) -> TextTable | None:
    if not isinstance(name := keys.get("file"), str):
        return table_in(keys.get("rows"))
    try:
        return table_in(text_at(beside(text.source.name, name, Position(name))))
    except BudgetError:
        return None


def _path_of(text: YamlText, asked: Asked) -> Path:
    """A component is named in a question, and counted in a path."""
    section, name, keys = asked.target
    path: list[str | int] = [*filter(None, [section]), str(name)]
    for key in keys:
        items = text.get(path)
        names = [as_map(item).get("name") for item in items] if isinstance(items, list) else []
        if key in names:
            path.append(names.index(key))
        elif key != as_map(items).get("name"):
            path.append(str(key))
    return path


def _question(text: YamlText, asked: Asked) -> Question:
    path = _path_of(text, asked)
    owner = keys_at(text, path[:2]) if asked.target.section else {}
    sample = keys_at(text, path[:-1]).get(str(path[-1])) if len(path) > 2 else text.get(path)
    is_table = asked.target.section == "tables" and not asked.target.keys
    return Question(asked, path, sample, owner, _sample_table(text, owner) if is_table else None)


@lru_cache(maxsize=16)
def _read(path: str, content: str) -> Procedure:
    tree = read_own_tree(path, Files({path: content.encode()}), DiagnosticLog())
    text = YamlText(Source(path, content))
    return Procedure(path, text, tree, [_question(text, asked) for asked in asks_of(tree)])


def procedure_of(job: YamlText) -> Procedure | None:
    """None if it cannot be read. The evaluation then says why."""
    if not isinstance(name := job.get(["procedure"]), str):
        return None
    try:
        path = beside(job.source.name, name, Position(name))
        return _read(path, text_at(path))
    except BudgetError:
        return None
