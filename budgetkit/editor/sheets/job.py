"""A job's sheet: only what its procedure asks, in the procedure's words."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from budgetkit.document.editing import Path, YamlText
from budgetkit.document.entries import NEEDED
from budgetkit.document.jobs import INHERITED, is_inherited, is_outside_the_lab
from budgetkit.document.marks import Kind
from budgetkit.document.tables.headings import split_heading
from budgetkit.editor.declared import as_map, axes_of, declaration_at, field_text, keys_at
from budgetkit.editor.grids import lists, tables
from budgetkit.editor.grids.grid import Grid, GridColumn, RowAxis, Rows
from budgetkit.editor.grids.lists import ListInGrid, list_at
from budgetkit.editor.grids.tables import TextTable, column_named
from budgetkit.editor.pasted.table import unit_of
from budgetkit.editor.sheets import entries
from budgetkit.editor.sheets.entries import Field
from budgetkit.editor.sheets.procedure import Procedure, Question
from budgetkit.editor.sheets.standard import Figures, may_stand_for
from budgetkit.files import shown_path
from budgetkit.formula.cell_numbers import starts_with_number


def _counts(cells: Sequence[str]) -> bool:
    return list(cells) == [str(at + 1) for at in range(len(cells))]


class JobSheet:
    def __init__(self, job: YamlText, procedure: Procedure) -> None:
        self.job, self.procedure = job, procedure
        self._paths = procedure.answer_paths(job)
        self.grids = [grid for grid in map(self._grid_for, procedure.questions) if grid]
        self.grids[:0] = filter(None, map(self._grid_over, as_map(procedure.text.get(["axes"]))))

    def path_of(self, question: Question) -> Path:
        return self._paths[question.asked.target.identity]

    def _question(self, section: str, name: str, key: str) -> Question | None:
        wanted = (
            each for each in self.procedure.questions if (each.section, each.name, each.key) == (section, name, key)
        )
        return next(wanted, None)

    def _labels(self, axis: str) -> list[str]:
        """Those that hold for this job, as far as they are typed in a list."""
        asked = self._question("axes", axis, "values")
        labels = self.job.get(self.path_of(asked)) if asked else None
        labels = labels or keys_at(self.procedure.text, ["axes", axis]).get("values")
        return [str(label) for label in labels] if isinstance(labels, list) else []

    def _unit(self, question: Question) -> str:
        """That of a bare number in its answer."""
        if asked := self._question(question.section, question.name, "unit"):
            return str(self.job.get(self.path_of(asked)) or "")
        stated = question.owner.get("unit") if question.key in ("value", "readings", "values") else None
        return stated if isinstance(stated, str) else unit_of(question.sample)

    def _list_for(self, question: Question, series: Sequence[str] = ()) -> ListInGrid:
        asked = question.asked
        about = {"unit": self._unit(question), "help": asked.description, "may_be_empty": asked.is_optional}
        own = list_at(
            self.path_of(question), question.name.replace("_", " "), is_label=question.section == "axes", **about
        )
        repeats = question.sample
        while isinstance(repeats, list) and repeats and isinstance(repeats[0], list):
            repeats = repeats[0]
        has_repeats = question.key == "readings" and axes_of(question.owner)
        return own._replace(series=series, repeats=len(repeats) if has_repeats else 0)

    def _grid_over(self, axis: str) -> Grid | None:
        """For the lists over an axis whose labels are typed."""
        own = []
        for question in self.procedure.questions:
            axes = axes_of(question.owner) if question.key in ("value", "readings") else []
            is_one_for_all = isinstance(answer := self.job.get(self.path_of(question)), str) and answer
            if axes[:1] == [axis] and len(axes) < 3 and isinstance(question.sample, list | dict) and not is_one_for_all:
                own.append(self._list_for(question, self._labels(axes[1]) if axes[1:] else ()))
        keys, asked = keys_at(self.procedure.text, ["axes", axis]), self._question("axes", axis, "values")
        if not own or not isinstance(sample := keys.get("values"), list):
            return None
        fixed = list_at(["axes", axis], axis, unit=keys.get("unit", ""), is_label=True, is_fixed=True)
        labels = self._list_for(asked) if asked else fixed._replace(fixed=sample)
        helps = dict.fromkeys(
            f"{each.column.heading}: {each.column.help}" for each in [labels, *own] if each.column.help
        )
        return lists.grid_of(
            self.job,
            [labels, *own],
            key=axis,
            title=", ".join(each.column.heading for each in own),
            help="\n".join(helps),
            axes={axis: RowAxis(0)},
            is_needed=not all(each.column.may_be_empty for each in own),
            usual_labels=[[label] for label in sample],
        )

    def _grid_for(self, question: Question) -> Grid | None:
        """For a table, or for the repeated readings of one quantity."""
        asked, path = question.asked, self.path_of(question)
        about: dict[str, Any] = {"key": question.name, "title": question.name, "help": asked.description}
        about["is_needed"] = not asked.is_optional
        if question.key == "readings" and not axes_of(question.owner):
            return lists.grid_of(self.job, [self._list_for(question)], **about)
        if not (sample := question.table):
            return None
        path = [*path, "rows"] if "rows" in as_map(self.job.get(path)) else path
        answer = self.job.get(path)
        if not (table := tables.table_in(answer) if answer else TextTable.of_rows(self._first_rows(question, sample))):
            return None
        axes = tables.axes_in(self.procedure.text, question.name, table.cells[0])
        grid = tables.grid_at(self.job, path, table, axes=axes, **about)
        columns = [self._column(question, sample, grid, at) for at in range(len(grid.columns))]
        if all(column.is_label for column in columns):  # as where the readings themselves are an axis
            columns[-1] = columns[-1]._replace(is_label=False)
        return replace(grid, columns=columns, usual_labels=_labels_of(sample, columns))

    def _first_rows(self, question: Question, sample: TextTable) -> Rows:
        """The sample's headings, and the labels that every job must have. Headings that are labels follow the job's."""
        headings, text = sample.cells[0], self.procedure.text
        for axis in as_map(text.get(["axes"])):
            keys = keys_at(text, ["axes", axis])
            labels = keys["values"] if isinstance(keys.get("values"), list) else []
            places = [column_named(headings, label) for label in labels]
            if labels and None not in places and labels != self._labels(axis):
                own = [at for at in places if at is not None]
                ending = headings[own[0]].removeprefix(split_heading(headings[own[0]]).name)
                headings = [
                    *headings[: min(own)],
                    *(label + ending for label in self._labels(axis)),
                    *headings[max(own) + 1 :],
                ]
        for axis, (column, _) in tables.axes_in(text, question.name, headings).items():
            if (labels := self._labels(axis)) and not _counts(labels):
                return [headings, *([""] * column + [label] for label in labels)]
        return [headings]

    def _column(self, question: Question, sample: TextTable, grid: Grid, at: int) -> GridColumn:
        """With what the sample's column of that name shows of it."""
        column, (headings, *rows) = grid.columns[at], sample.cells
        if (place := column_named(headings, split_heading(column.heading).name)) is None:
            return column
        cells = [row[place] for row in rows if any(row)]
        is_axis = any(at in axis for axis in grid.axes.values())
        is_label = is_axis or self._is_looked_up(question, column) or not any(map(starts_with_number, cells))
        is_only_label = len({axis.column for axis in grid.axes.values()}) == 1
        counts = is_axis and is_only_label and _counts(cells) and _counts([row[at] for row in grid.rows if any(row)])
        return column._replace(
            is_label=is_label, may_be_empty=not all(cells) or (is_label and not is_axis), counts=counts, is_fixed=counts
        )

    def _is_looked_up(self, question: Question, column: GridColumn) -> bool:
        for name in as_map(self.procedure.text.get(["tables"])):
            look_up = as_map(keys_at(self.procedure.text, ["tables", name]).get("look_up"))
            by = look_up.get("by") or []
            names = by.values() if isinstance(by, dict) else by if isinstance(by, list) else [by]
            if look_up.get("for") == question.name and any(column_named([column.heading], each) == 0 for each in names):
                return True
        return False

    def answers(self, standards: Mapping[str, Figures]) -> Iterator[Field]:
        """A field for each question that has no grid. `standards` are those of the lab, by their folders."""
        in_grids = {tuple((column.path or grid.path)[:2]) for grid in self.grids for column in grid.columns}
        for question in self.procedure.questions:
            if tuple(self.path_of(question)) not in in_grids:
                yield self._field(question, standards)

    def _field(self, question: Question, standards: Mapping[str, Figures]) -> Field:
        asked, path = question.asked, self.path_of(question)
        path = [*path, "from"] if [*as_map(self.job.get(path))] == ["from"] else path
        text, sample = field_text(answer := self.job.get(path)), field_text(question.sample) or ""
        field = {
            "path": path,
            "label": asked.description or str(asked.path),
            "help": "",
            "inBrief": question.in_brief,
            "text": "…" if text is None else text.strip(),
            "control": "yaml" if text is None or "\n" in text.strip() else "text",
            "default": sample if asked.is_optional else sample and f"such as {sample}",
            "unit": self._unit(question),
            "isStated": bool(answer),
            "isRequired": not asked.is_optional,
            "takesList": isinstance(question.sample, list),
        }
        shape = declaration_at(question.path)[1]
        if field["control"] == "yaml":
            return field
        if question.is_for_a_standard:
            return field | self._choice_of_standards(question, text or "", standards)
        if shape and shape.kind is Kind.CHOICE:
            return field | {"control": "choice", "options": shape.choices, "default": sample * asked.is_optional}
        return field

    def _choice_of_standards(self, question: Question, chosen: str, standards: Mapping[str, Figures]) -> Field:
        usual = os.path.basename(str(question.owner.get("from")).rstrip("/"))
        wanted = next((own for folder, own in standards.items() if os.path.basename(folder) == usual), None)
        fitting = (folder for folder, own in standards.items() if may_stand_for(own, wanted))
        labels = {shown_path(folder, self.job.source.name): os.path.basename(folder) for folder in fitting}
        is_frozen = self.job.get(["amending"]) and not keys_at(self.job, ["amending"]).get("use")
        ending = " as it was" if is_frozen else ""  # an amendment reads the copies in its record
        if chosen and chosen not in labels:
            labels[chosen] = os.path.basename(chosen.rstrip("/")) + ending
        default = usual + ending if question.asked.is_optional else ""
        return {"control": "choice", "options": list(labels), "labels": labels, "default": default, "unit": ""}

    def usual_entries(self) -> dict[str, str]:
        """Those that hold where the job has none of its own."""
        own = entries.stated_in(self.procedure.text)
        usual = entries.of_the_lab_file(self.procedure.text)
        usual |= {key: text for key, text in own.items() if is_inherited(key, text)}
        sources = (keys_at(self.procedure.text, [section, name]) for section, name in _named_in(self.procedure.text))
        if any("from" in keys for keys in sources):
            usual.setdefault("traceability", "the standards that were used")
        return usual | {"issued": "the day of the issue"}

    def entries(self) -> list[Field]:
        usual, stated = self.usual_entries(), entries.stated_in(self.job)
        needed = [*entries.WHO_AND_WHAT, *(key for key in NEEDED if key not in usual)]
        needed += ["amendment"] if "amends" in stated else []
        shown = ["location", "site"] if is_outside_the_lab("location", usual.get("location", "")) else []
        fixed = [key for key in INHERITED[:2] if key in usual and key not in stated]
        keys = [key for key in [*needed, *shown, *entries.ALL, *stated] if key not in fixed]
        fields = entries.fields_of(self.job, keys, needed, usual)
        return [each | {"isUsual": True} if key in shown else each for key, each in zip(dict.fromkeys(keys), fields)]

    def data_files(self) -> dict[str, str]:
        """By the name of its table, each file that an answer names."""
        named = ((each, self.job.get(self.path_of(each))) for each in self.procedure.questions if each.table)
        return {
            each.name: answer for each, answer in named if isinstance(answer, str) and answer and "\n" not in answer
        }


def _named_in(text: YamlText) -> Iterator[tuple[str, str]]:
    return ((section, name) for section in ("quantities", "tables") for name in as_map(text.get([section])))


def _labels_of(sample: TextTable, columns: Sequence[GridColumn]) -> Rows:
    if not any(column.is_label and not column.counts for column in columns):
        return []
    headings, *rows = sample.cells
    places = [column_named(headings, split_heading(each.heading).name) if each.is_label else None for each in columns]
    return [["" if at is None else row[at] for at in places] for row in rows if any(row)]
