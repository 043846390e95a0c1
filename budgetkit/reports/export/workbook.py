"""An evaluation as an Excel workbook whose arithmetic is live: change a size, and u and U follow.

The formulas repeat the GUM's, so that a reader can try changes. Every stored value is that of the record. Where a
formula would not give that value, the cell is fixed and says so.
"""

import datetime
import io
import math
from collections.abc import Iterator, Sequence

import numpy as np

from budgetkit import limits
from budgetkit.diagnostics import printable
from budgetkit.methods import Method
from budgetkit.model.inputs import Component
from budgetkit.model.model import Model
from budgetkit.reports.content import document, remarks
from budgetkit.reports.content.result_lines import gum_label
from budgetkit.reports.export.sheets import Cell, Editable, EstimateCell, Live, Looks, Sheet
from budgetkit.reports.grouping import divisor_of, row_name
from budgetkit.reports.notes import RunNotes
from budgetkit.reports.style import Style
from budgetkit.reports.typesetting import unit_text
from budgetkit.rerun.run import Run
from budgetkit.results import totals
from budgetkit.results.result import Result
from budgetkit.results.rows import Row, row_counts
from budgetkit.results.statement import uncertainty_unit

_INPUT_COLUMNS = (
    "table.column.name", "table.column.estimate", "workbook.unit", "workbook.size", "table.column.type",
    "table.column.distribution", "table.column.divisor", "table.column.u", "table.column.dof", "workbook.as_stated",
    "report.source",
)  # fmt: skip
_BUDGET_COLUMNS = (
    "table.column.name", "table.column.u", "workbook.unit", "table.column.sensitivity", "table.column.contribution",
    "table.column.dof", "workbook.variance", "table.column.share", "workbook.joint_set", "workbook.dof_term",
)  # fmt: skip
_MOST_ROWS, _MOST_PAIRS = 500_000, 20_000
_ROWS_OF_TOTALS = 11  # and of headings, for each result
_AGREEMENT = 1e-6  # between a formula and the record
_NEARLY_ZERO = 1e-9  # of 1/dof


def _dof(dof: float) -> float | str:
    return dof if math.isfinite(dof) else "∞"


class _Inputs:
    """The sheet of inputs. Each has one row, however many results use it."""

    def __init__(self, sheet: Sheet, style: Style) -> None:
        self.sheet, self.style = sheet, style
        self.rows: dict[tuple[Component, int, float], int] = {}
        sheet.add([*map(style.say, _INPUT_COLUMNS)], "heading")
        sheet.sheet.freeze_panes(1, 1)

    def link(self, column: str, row: Row, result: Result) -> str:
        """The formula that reads a cell of this input."""
        from xlsxwriter.utility import quote_sheetname

        component, key = row.component, (row.component, row.element, row.u)
        if key not in self.rows:
            at, divisor = self.sheet.count + 1, divisor_of(component, row.element)
            self.rows[key] = self.sheet.add([
                row_name(row, result), EstimateCell(row.value, row.u), unit_text(component.unit.text),
                Editable(row.u * divisor), component.type, self.style.term("terms.distribution", row.distribution),
                Editable(divisor), Live(f"=D{at}/G{at}", row.u), Editable(_dof(row.dof)),
                component.stated, component.source,
            ])  # fmt: skip
        return f"={quote_sheetname(self.sheet.name)}!{column}{self.rows[key]}"


def _correlated_pairs(result: Result, rows: Sequence[Row]) -> list[tuple[int, int, float]]:
    """The places of two rows, and their r."""
    places = {row.entry: at for at, row in enumerate(rows)}
    pairs: list[tuple[int, int, float]] = []
    for found in result.rows.correlated_sets(places):
        members, matrix = [places[entry] for entry in found.entries], np.triu(found.matrix, 1)
        count = len(pairs) + int(np.count_nonzero(matrix))
        limits.enforce(count, _MOST_PAIRS, "correlated pairs for a workbook", found.block.span, "Use another format.")
        pairs += [(members[i], members[j], float(matrix[i, j])) for i, j in zip(*matrix.nonzero())]
    return pairs


class _Budget:
    """The part of the sheet that belongs to one result: its rows, their correlated pairs, and the totals."""

    def __init__(self, result: Result, sheet: Sheet, style: Style) -> None:
        self.result, self.sheet, self.style, self.gum = result, sheet, style, result.gum
        self.unit, self.u_unit = unit_text(result.unit), unit_text(uncertainty_unit(result.output.unit).text)
        self.rows = [row for part in result.rows.opened for row in result.rows.of(part)]
        count = sheet.count + len(self.rows)
        limits.enforce(count, _MOST_ROWS, "rows for a workbook", result.output.span, "Use another format.")
        self.pairs, self.joint = _correlated_pairs(result, self.rows), totals.joint_sets(self.rows)
        self.variances = totals.variances_of(result, self.rows)
        self.is_live = self._keeps_its_digits()
        self.first = sheet.count + 3 + (not self.is_live)
        self.last = self.first + len(self.rows) - 1
        self.last_pair = self.last + 2 + len(self.pairs)
        self.u_row = (self.last_pair if self.pairs else self.last) + 3

    def _keeps_its_digits(self) -> bool:
        """Not so for a line that is fitted far from x = 0: its terms are huge, and r is −1 but for the last digits."""
        if not self.pairs or not self.gum.u_first_order > 0:
            return True
        return totals.cancellation_noise(self.rows) < _AGREEMENT * self.gum.u_first_order**2

    def _live(self, formula: str, value: float | str, look: str = "plain") -> Live:
        return Live(formula if self.is_live else "", value, look)

    def _column(self, letter: str) -> str:
        return f"{letter}{self.first}:{letter}{self.last}"

    def write(self, inputs: _Inputs) -> None:
        sheet, say = self.sheet, self.style.say
        if self.rows:
            sheet.add([say("workbook.title", name=self.result.name)], "title")
            if not self.is_live:
                sheet.add([say("workbook.not_live")], "warning")
            terms = totals.dof_terms(self.result, self.rows, self.joint)
            self._write_rows(inputs, terms)
            self._write_pairs()
            sheet.add()
        else:
            sheet.add([self.result.name], "title")
        sheet.add([say("table.column.estimate"), EstimateCell(self.result.value, self.result.stated.u), self.unit])
        if self.rows:
            self._write_gum(sum(terms))
        self._write_statement()
        sheet.add()

    def _write_rows(self, inputs: _Inputs, dof_terms: Sequence[float]) -> None:
        result, top, bottom, u = self.result, self.last + 3, self.last_pair, f"B{self.u_row}"
        cross = "".join(f"+SUMIF({c}{top}:{c}{bottom},ROW(),E{top}:E{bottom})" for c in "FG" if self.pairs)
        self.sheet.add([*map(self.style.say, _BUDGET_COLUMNS)], "heading")
        for at, row in enumerate(self.rows):
            n, variances = self.first + at, self._column("G")
            term = f"G{n}*SUMIF({self._column('I')},I{n},{variances})" if at in self.joint else f"E{n}^4"
            dof = f"F{self.first + self.joint.get(at, at)}"
            self.sheet.add([
                row_name(row, result),
                self._live(inputs.link("H", row, result), row.u),
                unit_text(uncertainty_unit(row.component.unit).text),
                row.sensitivity,
                self._live(f"=B{n}*D{n}", row.contribution),
                self._live(inputs.link("I", row, result), _dof(row.dof)),
                self._live(f"=E{n}^2{cross}", self.variances[at]),
                self._live(f"=IF({u}>0,G{n}/{u}^2,0)", row.share, "percent"),
                self.joint.get(at, math.nan) + 1,
                self._live(f"=IF(AND(ISNUMBER({dof}),{u}>0),{term}/SUM({variances})^2/{dof},0)", dof_terms[at]),
            ])  # fmt: skip

    def _write_pairs(self) -> None:
        sheet, say, first = self.sheet, self.style.say, self.first
        if self.pairs:
            sheet.add()
            headings = [say("workbook.pair"), say("workbook.partner"), "", "r", say("workbook.product")]
            sheet.add([*headings, say("workbook.row"), say("workbook.other_row")], "heading")
        for i, j, r in self.pairs:
            one, other = self.rows[i], self.rows[j]
            formula = f"=D{sheet.count + 1}*E{first + i}*E{first + j}"
            product = self._live(formula, r * one.contribution * other.contribution)
            places = (Live(f"=ROW(A{first + at})", first + at) for at in (i, j))
            sheet.add([one.name, other.name, "", Editable(r) if self.is_live else r, product, *places])

    def _effective_dof(self, dof_sum: float) -> list[Cell]:
        """Correlation cannot take it below the least dof of a row. It is fixed where that misses the record's."""
        terms, dof = f"SUM({self._column('J')})", self.gum.dof
        inverse = min(dof_sum, 1 / min(row.dof for row in self.rows))
        if math.isclose(inverse, 1 / dof, rel_tol=_AGREEMENT, abs_tol=_NEARLY_ZERO):
            return [self._live(f'=IF({terms}>1E-9,MAX(1/{terms},MIN({self._column("F")})),"∞")', _dof(dof))]
        return [Editable(_dof(dof)), self.style.say("workbook.fixed")]

    def _write_gum(self, dof_sum: float) -> None:
        sheet, result, gum, n = self.sheet, self.result, self.gum, self.u_row
        output, is_stated = result.output, result.method == Method.GUM
        has_cmc = is_stated and output.cmc is not None

        def add(key: str, *cells: Cell) -> None:
            sheet.add([gum_label(key, result, self.style), *cells])

        added = f"+B{n + 5 + 2 * has_cmc}" * output.second_order
        add("workbook.u", self._live(f"=SQRT(MAX(0,SUM({self._column('G')}){added}))", gum.u), self.u_unit)
        add("findings.dof", *self._effective_dof(dof_sum))
        is_shaped = output.coverage.distribution in ("trapezoidal", "convolved")  # k would not follow the probability
        add("workbook.probability", gum.probability if output.coverage.k or is_shaped else Editable(gum.probability))
        quantile = f"=IF(ISNUMBER(B{n + 1}),TINV(1-B{n + 2},INT(B{n + 1}+1E-8)),NORMSINV((1+B{n + 2})/2))"
        is_fixed = output.coverage.k or gum.dof < 1  # a spreadsheet has no t below one degree of freedom
        if name := output.coverage.distribution:
            k = Editable(gum.k) if is_shaped else Live(f"=B{n + 2}*SQRT(3)", gum.k)
            note = self.style.say(f"statement.distribution.{name}", method=self.style.say("terms.method.gum"))
            add("workbook.k", k, self.style.say("workbook.fixed") if is_shaped else "", note)
        else:
            add("workbook.k", Editable(gum.k) if is_fixed else Live(quantile, gum.k))
        if has_cmc:
            add("workbook.before_cmc", Live(f"=B{n + 3}*B{n}", gum.expanded), self.u_unit)
            add("findings.cmc", Editable(result.stated.cmc), self.u_unit)
            add("workbook.expanded", Live(f"=MAX(B{n + 4},B{n + 5})", result.stated.expanded, "result"), self.u_unit)
        else:
            look = "result" if is_stated else "plain"
            add("workbook.expanded", Live(f"=B{n + 3}*B{n}", gum.expanded, look), self.u_unit)
        if output.second_order:
            add("workbook.second_order", totals.second_order_variance(result))

    def _write_statement(self) -> None:
        """The figures of any other method than the GUM cannot be live."""
        sheet, result, style, stated = self.sheet, self.result, self.style, self.result.stated
        label = style.say("workbook.as_evaluated")
        if result.method != Method.GUM:
            label = style.say("workbook.stated_by", method=style.term("terms.method", result.method))
            for key, number, unit in (
                ("workbook.stated_u", stated.u, self.u_unit),
                ("workbook.k", stated.k, ""),
                ("findings.cmc", stated.cmc or math.nan, self.u_unit),
                ("workbook.expanded", stated.expanded, self.u_unit),
                ("workbook.low", stated.low, self.unit),
                ("workbook.high", stated.high, self.unit),
            ):
                if math.isfinite(number):
                    cell: Cell = Live("", number, "result" if key == "workbook.expanded" else "plain")
                    cell = EstimateCell(number, stated.u) if key in ("workbook.low", "workbook.high") else cell
                    sheet.add([style.say(key), cell, unit, style.say("workbook.fixed")])
        sheet.add([label, result.statement_in(style.language)])
        if result.conformity:
            decision = style.term("terms.decision", result.conformity.decision)
            sheet.add([style.say("decisions.decision"), decision, "", style.say("workbook.fixed")])
        for label, number in self._assessments():
            if math.isfinite(number):
                sheet.add([label, number, "", style.say("workbook.fixed")])

    def _assessments(self) -> Iterator[tuple[str, float]]:
        say, decided, found = self.style.say, self.result.conformity, self.result.comparison
        if decided:
            yield say("risk.tur"), decided.tur
        if decided and decided.risks:
            yield say("risk.false_accept"), decided.risks.false_accept
            yield say("risk.false_reject"), decided.risks.false_reject
        if found:
            yield from (("En", found.en), ("ζ", found.zeta), ("z", found.z), ("z′", found.z_prime))


def check_size(model: Model) -> None:
    """Refuses a workbook of too many rows. It takes no noticeable time, as no method runs."""
    rows, results = 0, sum(output.size for output in model.outputs)
    advice = f"The budgets of these {results} results need more. Ask for fewer results, or use `run --format csv`."
    for output, count in row_counts(model):
        if count:
            rows += count + _ROWS_OF_TOTALS * output.size
        limits.enforce(rows, _MOST_ROWS, "rows for a workbook", output.span, advice)


def export(evaluation: Run, style: Style, notes: RunNotes) -> bytes:
    """Three sheets: the budgets, their inputs, and the text of the report."""
    from xlsxwriter import Workbook

    stream, model, say = io.BytesIO(), evaluation.model, style.say
    book = Workbook(stream, {"in_memory": True})
    book.set_properties({"title": printable(model.title), "created": datetime.datetime(1980, 1, 1)})
    looks = Looks(book)
    budget = Sheet(book, say("workbook.sheet.budget"), looks, [36, 15, 9, 13, 13, 9, 13, 9, 9, 13])
    inputs = _Inputs(Sheet(book, say("workbook.sheet.inputs"), looks, [30, 15, 9, 13, 6, 13, 9, 13, 8, 24, 40]), style)
    budget.add([model.title], "title")
    for change in notes.changes(style.language):
        budget.add(change)
    for doubt in remarks.doubts(evaluation.warnings, model.path, style):
        budget.add([doubt.text], "warning")
    budget.add([say("workbook.how_to_use", inputs=inputs.sheet.name)])
    budget.add()
    for result in evaluation.results.values():
        if len(result.rows) or result.stated.expanded > 0:
            _Budget(result, budget, style).write(inputs)
    report = Sheet(book, say("workbook.sheet.report"), looks, [32, *[24] * 3, *[16] * 8])
    for block in document.report(evaluation, style, notes):
        report.add_block(block)
    book.close()
    return stream.getvalue()
