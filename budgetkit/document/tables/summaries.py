"""Rows that sum up the others: a mean, a total or a standard deviation, known by a label, a formula or the sums."""

import math
import re
from collections import Counter
from collections.abc import Container, Iterator, Sequence
from enum import Enum, auto
from typing import NamedTuple

from budgetkit.document.tables.cells import Grid, Rows, cell_at, cells_of, column_letters
from budgetkit.formula.cell_numbers import shown_number, starts_with_number
from budgetkit.formula.numbers import Number
from budgetkit.patterns import regex

_LAST_ROWS, _LABEL_COLUMNS, _MOST_COLUMNS = 12, 4, 40
_MOST_SEARCHED_ROWS = 20_000  # in a longer table, only its ends and its labelled rows are looked at
_SURE_WORDS = r"""mean | (?:arithmetic|grand|overall)\ mean | averages? | avg | sum | (?:sub|grand\ )?totals? | median
    | (?:rel(?:\.|ative)?\ ?)?(?:st(?:an)?d(?:ard)?|st)\.?[ _]?(?:dev(?:iation)?|err(?:or)?)(?:\.[sp])? | rsd | variance
    | mittel(?:wert)? | durchschnitt | (?:zwischen)?summe | gesamt | (?:rel\.\ ?)?standardabweichung | stabw
    | st(?:an)?d\.?[- ]?abw | varianz | moyenne | somme | [ée]cart[- ]type | médiane | promedio | média | suma | soma
    | somma | totale | desviaci[óo]n\ (?:est[áa]ndar|t[íi]pica) | desv(?:io)?\.?[- ]?(?:padr[ãa]o|est)
    | dev(?:iazione|\.)\ ?st(?:andard|d)? | scarto\ tipo | gemiddelde? | totaal | standaard(?:afwijking|deviatie)
    | medel(?:värde)? | summa | standardavvi(?:kelse|k) | gennemsnit | gjennomsnitt | middelværdi | keskiarvo
    | keskihajonta | średnia | odchylenie\ standardowe | průměr | átlag | ortalama | среднее(?:\ значение)? | сумма
    | итого | ско | 平均[値值]? | 合[計计] | 标准偏?差 | 標準偏?差 | 相对标准偏差
    | 평균 | 표준\ ?편차 | x\u0304 | ø | σ"""
# These also name test points, samples or symbols, so they need a second sign.
_WEAK_WORDS = r"""min(?:imum)? | max(?:imum)? | range | span | spannweite | étendue | count | anzahl | n | s | u | x
    | sd | s\.d | std | se | sem | cv | vk | mw | ave? | var | media | moy | som | Σ | ⌀ | ∅ | 最[大小][値值]?
    | (?:standard\ |expanded\ )?uncertainty | (?:mess)?unsicherheit | incertitude | repeatability | wiederholbarkeit
    | répétabilité | tolerance | toleranz | deviation | abweichung | bias"""
_SO_MANY_S = r"\ ?[-+−±]\ ?[0-9]?\ ?\*?\ ?(?:S\.?D|s|σ)"  # as in `Mean + 2 SD`
_LABEL = rf"(?:<-+|←)?\ ?%?\ ?(?:{{}})(?:\ value|{_SO_MANY_S})?"
_LABEL += r"\.?\ ?%?\ ?[:=：]?(?:\ ?[(\[].*|\ (?:of|in)\ .*|\ ?/\ ?\S+)?"
_SURE, _WEAK = (regex(_LABEL.format(words), re.IGNORECASE | re.VERBOSE) for words in (_SURE_WORDS, _WEAK_WORDS))
_STATISTIC = regex(r"\b(?:AVERAGE\w*|SUM|MEDIAN|STDEV[\w.]*|VAR[\w.]*|MIN|MAX|COUNTA?|SUBTOTAL|AGGREGATE)\(", re.I)
_NUMBERED = regex(r"(\D*)[0-9]")


class SummaryRow(NamedTuple):
    """`column` is that of its `label`, or of its number if it has none."""

    row: int
    column: int
    label: str


def summary_rows(grid: Grid, indices: Sequence[int], rows: Rows, labels_in_use: Container[str]) -> list[SummaryRow]:
    """Among `rows`, which stand at these `indices` of the grid. A label of an axis is never taken for a summary."""
    search = _Search(grid, indices, rows, labels_in_use)
    for row in search.candidates():
        if found := search.by_label(row) or search.by_formula(row) or search.by_sums(row):
            search.found[row] = found
    return list(search.found.values()) if len(search.found) < len(rows) else []


def _is_label(cell: str) -> bool:
    return len(cell) < 60 and bool(_SURE.fullmatch(cell) or _WEAK.fullmatch(cell))


class _LabelKind(Enum):
    """What the cells of a column of labels are."""

    NUMBERED = auto()
    STATISTICS = auto()
    OTHER = auto()


def _label_kind(cells: list[str]) -> _LabelKind:
    others = [cell for cell in cells if cell and not _is_label(cell)]
    stems = [match[1].strip("-+−") for cell in others if (match := _NUMBERED.match(cell))]
    if len(others) > 1 and len(stems) == len(others) and len(set(stems)) == 1:
        return _LabelKind.NUMBERED
    is_usual = len(others) <= len(cells) / 2 or cells.count(cells[0]) > 1
    return _LabelKind.STATISTICS if _is_label(cells[0]) and is_usual else _LabelKind.OTHER


class _Search:
    def __init__(self, grid: Grid, indices: Sequence[int], rows: Rows, labels_in_use: Container[str]) -> None:
        self.grid, self.indices, self.rows, self.labels_in_use = grid, indices, rows, labels_in_use
        self.found: dict[int, SummaryRow] = {}
        self.tail = max(1, len(rows) - _LAST_ROWS)
        self._kinds: dict[int, _LabelKind] = {}
        self._counts: dict[int, Counter[str]] = {}
        self._sums_left = 2000  # a label on every other row must not make the search quadratic

    def candidates(self) -> Iterator[int]:
        searched: Sequence[int] = range(len(self.rows))
        if len(self.rows) > _MOST_SEARCHED_ROWS:
            middle = searched[_LAST_ROWS : self.tail]
            worded = [row for row in middle if not self.rows[row][0][:1].isdigit()]
            labelled = [row for row in worded if self._texts(row)] if len(worded) < _MOST_SEARCHED_ROWS else []
            searched = [*searched[:_LAST_ROWS], *labelled, *searched[self.tail :]]
        for row in searched:
            if not any(cell.strip().casefold() in self.labels_in_use for cell in self._texts(row)):
                yield row

    def _texts(self, row: int) -> list[str]:
        return [cell for cell in self.rows[row][:_LABEL_COLUMNS] if _is_label(cell.strip())]

    def _line(self, row: int) -> int:
        return self.grid.lines[self.indices[row]]

    def _kind(self, column: int) -> _LabelKind:
        if column not in self._kinds:
            self._kinds[column] = _label_kind(cells_of(self.rows[:_MOST_SEARCHED_ROWS], column))
        return self._kinds[column]

    def by_label(self, row: int) -> SummaryRow | None:
        for column, cell in enumerate(self.rows[row][:_LABEL_COLUMNS]):
            if _is_label(label := cell.strip()) and self._stands_out(row, column, label):
                return SummaryRow(row, column, label)
        return None

    def _stands_out(self, row: int, column: int, label: str) -> bool:
        kind, is_sure = self._kind(column), bool(_SURE.fullmatch(label))
        if kind is _LabelKind.STATISTICS:
            return False
        if row - 1 in self.found and (is_sure or self._ends_in_labels(row, column)):
            return True
        if kind is _LabelKind.NUMBERED and is_sure:
            return True
        if kind is _LabelKind.NUMBERED and row >= self.tail and self._ends_in_labels(row, column):
            # `Min` and `Max` are test points too. As summaries they repeat a number from above.
            return not label.casefold().startswith(("min", "max")) or self._agrees(row, extremes=True)
        return self._is_confirmed(row, column, label, is_sure)

    def _is_confirmed(self, row: int, column: int, label: str, is_sure: bool) -> bool:
        """For a label among names or remarks."""
        cells, least = self.rows[row], 2 if is_sure else 3
        if any(map(shown_number, cells[:column])):
            # It may be a remark, such as a detector's `AVG`, or belong to a block of statistics beside the data.
            start = column if any(map(shown_number, cells[column:])) else 0
            return not self._is_counted_on(row) and self._agrees(row, least, start=start)
        if column not in self._counts:
            self._counts[column] = Counter(cells_of(self.rows, column))
        is_first_at_end = row >= self.tail and label not in cells_of(self.rows[max(0, row - 2000) : row], column)
        is_once = is_first_at_end or self._counts[column][label] == 1
        is_beside = column > 1 and any(cell.strip() for cell in cells[:column])
        return (is_sure and is_once and not is_beside) or self._agrees(row, least)

    def _is_counted_on(self, row: int) -> bool:
        before, own = (cell_at(self.rows[at], 0) for at in (row - 1, row))
        return all(re.fullmatch("[0-9]{1,9}", cell) for cell in (before, own)) and int(own) == int(before) + 1

    def _ends_in_labels(self, row: int, column: int) -> bool:
        below = cells_of(self.rows[row : row + _LAST_ROWS], column)
        return row < self.tail or not any(map(starts_with_number, below))

    def by_formula(self, row: int) -> SummaryRow | None:
        """A statistic of a range in the cell's own column."""
        if not self.grid.formulas:
            return None
        for column in range(min(len(self.rows[row]), _MOST_COLUMNS)):
            formula = self.grid.formulas.get((self._line(row), column), "")
            if _STATISTIC.search(formula):
                own = rf"\$?{column_letters(column)}\$?([0-9]+)"
                ranges = re.findall(rf"(?<![\w!.$]){own}[:,;]{own}", formula)
                if any(int(low) < int(high) for low, high in ranges) and not self._is_filled_down(row, column):
                    return None if self._has_typed_data(row, column) else SummaryRow(row, column, f"={formula}")
        return None

    def _has_typed_data(self, row: int, formula_column: int) -> bool:
        """Then the formula belongs to a block beside the data. A counter may have been filled one row too far."""
        first = 1 if formula_column == 1 and self._is_counted_on(row) else 0
        cells = enumerate(self.rows[row][first:], first)
        return any(shown_number(cell) and (self._line(row), at) not in self.grid.formulas for at, cell in cells)

    def _is_filled_down(self, row: int, column: int) -> bool:
        """A running total has much the same formula on each row."""

        def pattern(line: int) -> str:
            return re.sub("[0-9]", "", self.grid.formulas.get((line, column), ""))

        line = self._line(row)
        return pattern(line) in (pattern(line - 1), pattern(line + 1))

    def by_sums(self, row: int) -> SummaryRow | None:
        """Whatever its label says: the row is set apart, and its number follows from those above."""
        if row < max(2, self.tail):
            return None
        first, above = cell_at(self.rows[row], 0), self._block_above(row)
        if len(above) < 2:
            return None
        if not starts_with_number(first) and all(_NUMBERED.match(cell_at(cells, 0)) for cells in above):
            is_summary = not _NUMBERED.match(first) and self._agrees(row, least=2)
        elif not first and all(cell_at(cells, 0) for cells in above):
            is_summary = self._agrees(row, least=2)
        else:
            is_summary = self._is_bare_summary(row, above)
        label = "" if starts_with_number(first) else first
        return SummaryRow(row, 0, label) if is_summary else None

    def _is_bare_summary(self, row: int, above: Rows) -> bool:
        """No label sets it apart, but an empty line does, or its many digits. Then all its numbers must agree."""
        numbers = [(at, shown) for at, cell in enumerate(self.rows[row]) if (shown := shown_number(cell))]
        if len(above) < 3 or not 0 < len(numbers) <= _MOST_COLUMNS:
            return False
        lines = [self._line(at) for at in range(row - 3, row + 1)]
        is_apart = lines[3] - lines[2] > 1 == lines[1] - lines[0] and self.indices[row] - self.indices[row - 1] == 1
        is_apart = row - 1 in self.found or (is_apart and len(self.rows) - row < len(above))
        column, shown = numbers[0]
        steps = (number.last_digit for cells in above if (number := shown_number(cell_at(cells, column))))
        if not is_apart and shown.last_digit > 0.02 * min(steps, default=0):
            return False
        return all(_follows_from(shown, cells_of(above, column), extremes=False) for column, shown in numbers)

    def _block_above(self, row: int) -> Rows:
        """The rows of data since the last summary. In a very long table, only its last rows could be a block."""
        while row - 1 in self.found:
            row -= 1
        start = next((other + 1 for other in reversed(self.found) if other < row), 0)
        return self.rows[start:row] if row - start <= _MOST_SEARCHED_ROWS else ()

    def _agrees(self, row: int, least: int = 2, *, extremes: bool = False, start: int = 0) -> bool:
        """Whether a number of the row, from the column `start` on, is a statistic of at least so many above it."""
        above = self._block_above(row)
        self._sums_left -= 1 + len(above) // 50
        if len(above) < least or (self._sums_left < 0 and row < self.tail):
            return False
        numbers = ((at, shown_number(cell)) for at, cell in enumerate(self.rows[row][start:_MOST_COLUMNS], start))
        return any(shown and _follows_from(shown, cells_of(above, at), extremes) for at, shown in numbers)


def _follows_from(shown: Number, above: Sequence[str], extremes: bool) -> bool:
    """To the digits that are shown."""
    numbers = [shown_number(cell) for cell in above if cell]
    values = [number.value for number in numbers if number]
    if len(values) < len(numbers) or len(set(values)) < 2:
        return False
    total, count = math.fsum(values), len(values)
    s = math.sqrt(math.fsum((value - total / count) ** 2 for value in values) / (count - 1))
    statistics = [min(values), max(values)] if extremes else [total, total / count]
    if not extremes and abs(shown.value) >= 10 * shown.last_digit:  # a single digit would agree by chance
        statistics += [s, s / math.sqrt(count), 100 * s * count / total if total else s]
    return any(abs(shown.value - each) <= 0.51 * shown.last_digit + 1e-12 * abs(each) for each in statistics)


def commented_rows(rows: Rows) -> list[int]:
    """Where all labels start with `#`, that is only their style."""
    marked = [row for row, cells in enumerate(rows) if "#" in cells[0] and re.match(r"\s*# ?[0-9]", cells[0])]
    return marked if len(marked) < len(rows) else []
