"""All that a certificate rests on, gathered and checked once for every format."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog, Text, did_you_mean, error
from budgetkit.document.entries import standard_key
from budgetkit.document.laboratory import Laboratory
from budgetkit.formula.names import fold
from budgetkit.language import Language
from budgetkit.model.model import Model
from budgetkit.model.particulars import Translations, WantedTable
from budgetkit.model.sources import UsedSource
from budgetkit.reports.certificate.cells import AmountText, PointColumn
from budgetkit.reports.certificate.entries import DocumentEntries, entries_of, standing_texts, translatable, translated
from budgetkit.reports.certificate.points import Points, points_of
from budgetkit.reports.style import Style
from budgetkit.rerun.fixes import tried_on
from budgetkit.rerun.run import Run
from budgetkit.results.quotes import quoted
from budgetkit.results.result import Result
from budgetkit.review.due_dates import expired
from budgetkit.rules.results.exact import exact_calibration, is_for_certificate


class Basis(NamedTuple):
    """`kind` is "calibration" or "test". `own_words` translate the author's title, headings and labels."""

    evaluation: Run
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
        return self.own_words.get("title") or self.model.particulars.subject

    @property
    def measured(self) -> list[PointColumn]:
        """The columns of results, in all tables."""
        return [column for points in self.points for column in points.measured]

    @property
    def results(self) -> list[Result]:
        """Those that are shown."""
        return [result for column in self.measured for result in column.results]

    def own_text(self, text: str, style: Style, section: str = "") -> str:
        """A title, a heading, a note or a label of the author's, in the language and with its slots filled."""
        if isinstance(text, AmountText):
            return style.local(text)
        return style.own(
            quoted(self.own_words.get(text.strip(), text), self.evaluation, style.language, section).strip()
        )

    def heading(self, column: PointColumn, style: Style) -> str:
        """The file's own, or else the description. A name is printed only for a result that has neither."""
        heading = self.own_text(column.heading, style) if column.heading else self._unnamed(column, style)
        return f"{heading} {self.own_text(column.across, style)}".strip()

    def _unnamed(self, column: PointColumn, style: Style) -> str:
        name = self.model.sections.declared_name(column.name)
        if own := self.own_words.get(name) or " ".join(column.description.split()):
            return own
        if not column.is_axis:
            return style.name(name)
        counts = not column.unit.factors and all(isinstance(cell, Decimal) for cell in column.cells)
        counts = counts and sorted(set(column.cells)) == list(range(1, len(set(column.cells)) + 1))
        if counts:
            return style.say("certificate.column.number")
        is_second = any(axis.name == column.name for points in self.points for axis in points.axes[1:])
        return style.say("certificate.column.series" if is_second else "certificate.column.point")

    def in_words(self, style: Style) -> Style:
        """With it, a sentence calls a quantity or a result by its heading, or by its description."""
        words = {fold(each.name): each.description for each in self.model.inputs}
        words |= {fold(each.name): each.description for each in self.model.outputs}
        for points in reversed(self.points):
            named = (column._replace(across="") for column in points.columns if column.heading and column.name)
            words |= {fold(column.name): self.heading(column, style) for column in named}
        words = {name: " ".join(text.split()) for name, text in words.items() if text}
        return style._replace(symbols=words | dict(style.symbols or {}))


def basis_of(
    evaluation: Run,
    language: Language,
    *,
    is_draft: bool = False,
    is_certificate: bool = True,
    offers_draft: bool = True,
) -> Basis:
    """All that stands in the way is refused at once: entries, columns and open doubts."""
    budget, model, problems = evaluation.budget, evaluation.model, DiagnosticLog()
    laboratory, wanted = budget.laboratory(), model.particulars.certificate
    doubts, code, quotes = evaluation.doubts, language.code, model.particulars.quotes
    if not is_for_certificate(model):  # the others have this doubt already
        doubts += tried_on(budget, exact_calibration(evaluation, budget.document))
    with problems.collecting():
        entries = entries_of(model, laboratory, code, _standards(model, language), is_certificate=is_certificate)
        for key, text in entries.texts.items():
            entries.texts[key] = Text(quoted(text, evaluation, language), text.span) if text in quotes else text
        # Never by today, so that an old certificate can be written again.
        doubts += tried_on(budget, expired(budget, None, entries.texts))
    for found in () if is_draft else doubts:
        message = f"no certificate is written while this doubt is open: {found.message}"
        suggestion = found.suggestion + (
            "\n`--draft` writes a marked draft." if is_certificate and offers_draft else ""
        )
        refusal = Diagnostic("error", "certificate", message, suggestion, found.position, fixes=found.fixes)
        problems.add(BudgetError([refusal]))
    with problems.collecting():
        points = points_of(evaluation, every_result=not is_certificate)
    if wanted.is_stated:
        words = ["title", *_words_of_tables(wanted.tables), *_names_and_labels(model)]
        if not budget.declared.procedure:  # a job may lack labels that its procedure translates
            _check_translations(wanted.translations, translatable(model.particulars.entries), words, problems)
    if laboratory:
        standing, translations = standing_texts(laboratory)
        _check_translations(translations, translatable(standing), (), problems)
    problems.raise_errors()
    return Basis(
        evaluation=evaluation,
        kind=wanted.kind,
        laboratory=laboratory,
        entries=entries,
        points=points,
        own_words={str(name): text for name, text in translated(wanted.translations, code).items()},
        doubts=doubts,
        is_draft=is_draft,
    )


def _standards(model: Model, language: Language) -> str:
    """A line for each one that the work has used."""
    lines = (_standard(source, language) for source in model.sources if source.is_standard_in_use)
    return "\n".join(dict.fromkeys(lines))


def _standard(source: UsedSource, language: Language) -> str:
    assert source.date
    item = dict(source.item_names).get(language.code) or source.entries.get("item")
    name = " ".join(filter(None, [item, source.entries.get("serial_number", source.standard)]))
    date = language.date(source.date)
    if source.id:
        parts = [language.say("certificate.standard.certificate", id=source.id, date=date)]
    else:
        parts = [language.say("certificate.standard.calibrated", date=date)]
    if laboratory := source.entries.get("laboratory"):
        parts.append(" ".join(laboratory.split()))
    if source.valid_until:
        parts.append(language.say("certificate.standard.valid_until", date=language.date(source.valid_until)))
    return language.say("certificate.standard.line", name=name, facts=language.clauses(parts))


def _words_of_tables(tables: Sequence[WantedTable]) -> Iterator[str]:
    for table in tables:
        yield from (text.strip() for text in (table.title, table.note, table.section) if text)
        for column in table.columns:
            yield column.heading
            yield from (text for text in (column.texts.texts if column.texts else ()) if isinstance(text, str))


def _names_and_labels(model: Model) -> list[str]:
    names = [
        model.sections.declared_name(each.name) for part in (model.axes, model.inputs, model.outputs) for each in part
    ]
    names += [prefix + heading for heading in model.particulars.statement_headings for prefix in ("", "statements.")]
    names += [section.label for section in model.sections]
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
