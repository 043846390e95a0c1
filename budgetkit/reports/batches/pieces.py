"""What a worker makes of one job: the text of its rows, and the little that the summary needs."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from budgetkit.batch.jobs import Done, DoneTogether, Job, run_job
from budgetkit.batch.summary import Tallies, Tally
from budgetkit.diagnostics import BudgetError, Diagnostic, printable
from budgetkit.reports import formats
from budgetkit.reports.batches import rows
from budgetkit.reports.batches.certificates import CaseCertificate, Order
from budgetkit.reports.render import csv_rows
from budgetkit.reports.style import PLAIN

STREAMED = ("text", "markdown", "latex", "csv", "json")  # any other format gets all cases at the end


class Layout(NamedTuple):
    """`name` is the format. With `keeps_cases`, each piece brings its cases along, for a page or a formula."""

    name: str
    carried: Sequence[str] = ()
    keeps_cases: bool = False
    certificates: Order | None = None
    name_width: int = 0

    @property
    def wanted(self) -> str:
        """For a `Job`."""
        if self.name == "csv":
            return "" if self.keeps_cases else "numbers"
        return "records" if self.name == "json" else "texts" if self.name in STREAMED else "pages"

    @property
    def rows_as(self) -> str:
        """Until a page is made, its finished rows are kept as CSV."""
        return "csv" if self.name in formats.PAGES else self.name


class Piece(NamedTuple):
    """Plain text has `cells` in place of `text`, since the first piece sets the `widths` of its columns.

    `problems` are the messages about cases that failed.
    """

    cases: int
    failed: int
    tallies: Sequence[Tally]
    problems: Sequence[str]
    warnings: Sequence[Diagnostic]
    kept: Sequence[Done]
    certificates: Sequence[CaseCertificate]
    own_files: dict[str, str]
    widths: Sequence[int] = ()
    text: str = ""
    cells: Sequence[Sequence[str]] = ()


def piece_of(layout: Layout, job: Job) -> Piece:
    """Runs the job."""
    finished: list[Done | DoneTogether] = []
    warnings: dict[object, Diagnostic] = {}
    tallies, certificates = Tallies(), []
    for done in run_job(job):
        found = list(done.warnings)
        if isinstance(done, DoneTogether):
            tallies.add_together(done)
        else:
            tallies.add(done)
            if done.evaluation and layout.certificates:
                certificates.append(layout.certificates.filled(done.case, done.evaluation, layout.carried, found))
            done = done._replace(evaluation=None, warnings=()) if done.evaluation or found else done
        for warning in found:
            warnings.setdefault((warning.code, warning.position), warning)
        finished.append(done)
    single = [done for done in finished if isinstance(done, Done)]
    problems = [_problem(done) for done in single if done.errors]
    piece = Piece(
        cases=len(job.cases),
        failed=len(problems),
        tallies=tallies.all,
        problems=problems,
        warnings=list(warnings.values()),
        kept=[done._replace(record="") for done in single] if layout.keeps_cases else [],
        certificates=certificates,
        own_files=job.own_files,
    )
    return piece._replace(text=_csv(finished)) if layout.rows_as == "csv" else _with_rows(piece, single, layout)


def _problem(done: Done) -> str:
    case = done.case
    return f"{case.origin}:{case.line}:1: error: the case `{case.name}` failed [case]\n{BudgetError(done.errors)}"


def _csv(finished: Sequence[Done | DoneTogether]) -> str:
    texts = []
    for _, group in groupby(finished, type):
        some = list(group)
        texts += [rows.csv_of_columns(done) for done in some if isinstance(done, DoneTogether)]
        texts.append(csv_rows.lines(row for done in some if isinstance(done, Done) for row in rows.csv_cells(done)))
    return "".join(texts)


def _with_rows(piece: Piece, finished: Sequence[Done], layout: Layout) -> Piece:
    if layout.name == "json":
        return piece._replace(text=",".join(rows.json_text(done, layout.carried) for done in finished))
    if layout.name not in STREAMED:
        return piece
    cells_of = rows.TableCells(PLAIN)
    cells = [[*map(printable, row)] for done in finished for row in cells_of(done)]
    if layout.name == "text":
        return piece._replace(cells=cells, widths=[max(map(len, column)) for column in zip(*cells)])
    return piece._replace(text="".join(rows.table_line(row, layout.name) for row in cells))
