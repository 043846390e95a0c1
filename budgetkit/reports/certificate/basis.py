"""All that a certificate rests on, gathered and checked once for every format."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog, did_you_mean, error
from budgetkit.document.entry_names import standard_key
from budgetkit.document.laboratory import Laboratory, laboratory_of
from budgetkit.model.model import Model
from budgetkit.reports.certificate.entries import (
    DocumentEntries,
    Translations,
    entries_of,
    translatable,
    translated,
)
from budgetkit.reports.certificate.points import PointColumn, Points, points_of
from budgetkit.reports.style import Style
from budgetkit.rerun.fixes import with_fixes
from budgetkit.results.cautions.exact import exact_calibration, is_for_certificate
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result
from budgetkit.review.due_dates import expired


class Basis(NamedTuple):
    """`kind` is "calibration" or "test". `own_words` translate the author's title, headings and labels."""

    evaluation: Evaluation
    kind: str
    laboratory: Laboratory | None
    entries: DocumentEntries
    points: list[Points]
    own_words: Mapping[str, str]
    doubts: Sequence[Diagnostic]
    is_draft: bool

    @property
    def model(self) -> Model:
        return self.evaluation.model

    @property
    def subject(self) -> str:
        """The title of the budget, if it has one."""
        return self.own_words.get("title") or self.model.document.declared.title or ""

    @property
    def measured(self) -> list[PointColumn]:
        """The columns of results, in all tables."""
        return [column for points in self.points for column in points.measured]

    @property
    def results(self) -> list[Result]:
        """Those that are shown."""
        return [result for column in self.measured for result in column.results]

    def heading(self, column: PointColumn, style: Style) -> str:
        """The file's own, or else the description and the name."""
        if own := self.own_words.get(column.heading or column.name):
            return own
        if column.heading and column.heading != column.name:
            return column.heading
        description = "" if column.heading else " ".join(column.description.split())
        return style.language.listed([description, style.name(column.name)])


def basis_of(evaluation: Evaluation, code: str, *, is_draft: bool = False, is_certificate: bool = True) -> Basis:
    """In the language `code`. All that stands in the way is refused at once: entries, columns and open doubts."""
    model, problems = evaluation.model, DiagnosticLog()
    laboratory, wanted = laboratory_of(model.document, model.files), model.document.declared.certificate
    doubts = evaluation.doubts
    if not is_for_certificate(model):  # the others have this doubt already
        doubts += _tried(model, exact_calibration(model, evaluation.propagations))
    with problems.collecting():
        entries = entries_of(model, laboratory, code, is_certificate=is_certificate)
        # Never by today, so that an old certificate can be written again.
        doubts += _tried(model, expired(model, None, entries.texts))
    for found in () if is_draft else doubts:
        message = f"no certificate is written while this doubt is open: {found.message}"
        suggestion = found.suggestion + ("\n`--draft` writes a marked draft." if is_certificate else "")
        refusal = Diagnostic("error", "certificate", message, suggestion, found.position, fixes=found.fixes)
        problems.add(BudgetError([refusal]))
    with problems.collecting():
        points = points_of(evaluation, every_result=not is_certificate)
    if wanted:
        words = ["title", *wanted.table, *wanted.before_adjustment, *_names_and_labels(model)]
        _check_translations(wanted.translations, translatable(model.document.declared.document), words, problems)
    if laboratory:
        _check_translations(laboratory.declared.translations, translatable(laboratory.declared.document), (), problems)
    problems.raise_errors()
    return Basis(
        evaluation=evaluation,
        kind=str((wanted and wanted.kind) or "calibration"),
        laboratory=laboratory,
        entries=entries,
        points=points,
        own_words={str(name): text for name, text in translated(wanted.translations if wanted else {}, code).items()},
        doubts=doubts,
        is_draft=is_draft,
    )


def _tried(model: Model, found: Iterable[Diagnostic]) -> list[Diagnostic]:
    return with_fixes(list(found), model.path, model.files, model.changes)


def _names_and_labels(model: Model) -> list[str]:
    names = [each.name for part in (model.axes, model.inputs, model.outputs) for each in part]
    names += [prefix + heading for heading in model.document.declared.statements for prefix in ("", "statements.")]
    return names + [label for axis in model.axes if axis.numbers is None for label in axis.labels]


def _check_translations(
    translations: Translations, keys: Sequence[str], words: Iterable[str], problems: DiagnosticLog
) -> None:
    known = dict.fromkeys([*keys, *words])
    for code in translations:
        if not re.fullmatch("[A-Za-z]{2}", code):
            problems.add(error("certificate", code, f"`{code}` is not the code of a language", "Write it like `de`."))
    for name in (name for texts in translations.values() for name in texts or ()):
        if name not in known and standard_key(name) not in keys:
            message = f"this file has no text `{name}` to translate"
            problems.add(error("certificate", name, message, did_you_mean(name, known)))
