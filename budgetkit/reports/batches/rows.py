"""Finished cases as the rows of each format."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, repeat

from budgetkit.batch.portions import BlockOutcome, CaseOutcome, ResultLine
from budgetkit.patterns import regex
from budgetkit.reports.render import csv_rows
from budgetkit.reports.style import NOTHING, Style, joined
from budgetkit.stats.arrays import Array

CSV_HEADINGS = ("result", "value", "unit", "u", "k", "U", "low", "high", "largest", "decision", "error")
_HARMLESS = regex(r"[\w .]*+")


def cause_of(done: CaseOutcome) -> str:
    return "; ".join(f"{found.file}:{found.line}: {found.message}" for found in done.errors)


def csv_cells(done: CaseOutcome) -> Iterator[Sequence[csv_rows.Cell]]:
    head = (done.case.name, *done.case.carried)
    if done.errors:
        yield (*head, *[None] * (len(CSV_HEADINGS) - 1), cause_of(done))
    yield from ((*head, *line[:9], line.decision, None) for line in done.lines)


def csv_of_columns(done: BlockOutcome) -> str:
    """The same text as `csv_cells` gives for each case, made a column at a time."""
    head = [_text_cells(column) for column in (done.cases.names, *done.cases.carried)]

    def rows_of_each_result() -> Iterator[Iterator[str]]:
        for output, result, numbers, largest, decisions in done.results:
            name, unit = map(repeat, _text_cells([result, output.unit.text]))
            value, *others = map(_number_cells, numbers)
            texts = _text_cells(largest), decisions or repeat("")
            yield map(",".join, zip(*head, name, value, unit, *others, *texts, repeat("\n")))

    return "".join(chain.from_iterable(zip(*rows_of_each_result())))


def _text_cells(texts: Sequence[str]) -> Sequence[str]:
    if _HARMLESS.fullmatch("".join(texts)):
        return texts
    distinct = list(dict.fromkeys(texts))
    cells = dict(zip(distinct, csv_rows.lines(zip(distinct, repeat(""))).split(",\n")))
    return list(map(cells.__getitem__, texts))


def _number_cells(numbers: Array) -> list[str]:
    """Finding the digits is most of a batch's work, and many cases share a k."""
    values = numbers.tolist()
    if not abs(numbers).min() > 0:  # NaN has an empty cell, and a set takes −0.0 for 0.0
        return csv_rows.lines(zip(values, repeat(""))).split(",\n")[:-1]
    if len(distinct := set(values)) > len(values) / 1.2:
        return list(map(repr, values))
    return list(map(dict(zip(distinct, map(repr, distinct))).__getitem__, values))


def json_text(done: CaseOutcome, carried: Sequence[str]) -> str:
    from budgetkit.results.records.json_text import compact

    case = done.case
    head = f'\n    {{"name": {compact(case.name)}, '
    head += f'"columns": {compact(dict(zip(carried, case.carried)))}, ' if carried else ""
    if done.errors:
        return f'{head}"error": {compact(f"{case.origin}:{case.line}: the case failed: {cause_of(done)}")}}}'
    return f'{head}"results": {done.record}}}'


def table_line(cells: Sequence[str], name: str) -> str:
    """In the format "markdown" or "latex"."""
    from budgetkit.reports.render import latex, markdown

    if name == "markdown":
        return f"| {' | '.join(map(markdown.escaped, cells))} |\n"
    return " & ".join(map(latex.escaped, cells)) + " \\\\\n"


class TableCells:
    """The rounded numbers and the words of a table for people."""

    def __init__(self, style: Style) -> None:
        self.style = style
        self._factor_text = lru_cache(style.fixed)  # many cases share one k

    def __call__(self, done: CaseOutcome) -> Iterator[list[str]]:
        """A row for each result of a case, or one for its error."""
        head, style = [done.case.name, *done.case.carried], self.style
        if done.errors:
            yield [*head, *[""] * 6, style.say("batch.failed", message=done.errors[0].message)]
        for line in done.lines:
            texts = (*map(style.local, line.rounded), NOTHING if line.withheld else style.digits(line.u))
            value, expanded, u = (joined(text, line.unit) for text in texts)
            yield [
                *head,
                line.result,
                value,
                u,
                self._factor_text(line.k),
                expanded,
                line.largest,
                self._decision(line),
            ]

    def _decision(self, line: ResultLine) -> str:
        if not (line.outcome or line.withheld) and line.grade is None:
            return ""
        outcome = line.outcome and self.style.term("terms.decision", line.outcome)
        grade = "" if line.grade is None else line.grade or self.style.say("batch.no_class")
        withheld = line.withheld and self.style.term("detection.reasons", line.withheld)
        return self.style.language.listed([withheld, outcome, grade])
