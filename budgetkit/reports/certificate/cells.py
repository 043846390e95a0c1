"""The cells of a certificate's columns, with the digits that a metrologist would write."""

from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NamedTuple

import numpy as np

from budgetkit.formula.dates import date_text, is_date
from budgetkit.formula.units import PLAIN, Unit
from budgetkit.model.inputs import Input
from budgetkit.model.nodes import Axes, Axis, flat, size_of, spread
from budgetkit.model.particulars import CellTexts, ColumnRole, Label, WantedColumn
from budgetkit.model.term import Term
from budgetkit.model.typed import TypedNumber, decimal_shift, mean_digits
from budgetkit.results.figures import column_of
from budgetkit.results.result import Result, figures_of
from budgetkit.results.rounding import at_place, exact
from budgetkit.results.stated_numbers import rounded_beside

Source = Axis | Input | CellTexts | list[Result]
Cell = Decimal | str
_NOISE = 6  # places below the last digit of a result
_SHORT_DIGITS = 12  # a number with more was not typed


class AmountText(str):
    """A text such as `1.5 kHz`, which takes the decimal sign of the language."""


class PointColumn(NamedTuple):
    """An axis, a quantity, texts or a result, with a cell for each test point.

    `heading` is empty unless the file gives one. A cell is a rounded number in `unit`, or a text. An empty one stands
    for a reading that was not taken. Only a result has `results`.
    `row_units` has the unit that each row is printed in, where that is not always `unit`.
    `across` tells apart the columns that share a heading: it is a label of an axis, or the number of a reading.
    """

    heading: str
    name: str
    description: str
    unit: Unit
    cells: Sequence[Cell]
    results: Sequence[Result] = ()
    is_axis: bool = False
    role: ColumnRole | None = None
    row_units: Sequence[Unit] = ()
    across: str = ""

    def in_row_unit(self, row: int, number: Decimal) -> Decimal:
        return number.scaleb(decimal_shift(self.unit, self.row_units[row]) or 0) if self.row_units else number


class Entry(NamedTuple):
    """What a column shows. `wanted` is None where no table names it. A result may be just a `typed` quantity.

    `behind` has the typed arrays and readings that it is worked out from.
    """

    wanted: WantedColumn | None
    source: Source
    typed: Input | None = None
    behind: Sequence[Input] = ()

    @property
    def is_result(self) -> bool:
        return isinstance(self.source, list)


def has_uncertainty(result: Result) -> bool:
    """Errors may cancel, as they do at the zero point. Then it is a figure like an exact one."""
    return not (result.is_figure or result.withheld) and (result.rounded.plus != 0 or result.rounded.minus != 0)


def axes_of(source: Source) -> Axes:
    if isinstance(source, Axis):
        return (source,)
    return source[0].output.axes if isinstance(source, list) else source.axes


class Grid(NamedTuple):
    """A row for each element over `down`, and a column for each label of `across`."""

    down: Axes
    across: Axis | None

    def elements(self, axes: Axes) -> list[list[int]]:
        """For each column of something that runs over `axes`, its element in each row."""
        beside = (self.across,) if self.across and self.across in axes else ()
        numbered = flat(spread(np.arange(size_of(axes)), axes), (*beside, *self.down))
        columns: list[list[int]] = numbered.reshape(-1, size_of(self.down)).tolist()
        return columns


def columns_in(grid: Grid, entries: Sequence[Entry]) -> list[PointColumn]:
    stated = [
        [entry.source[at] for at in rows]
        for entry in entries
        if isinstance(entry.source, list)
        for rows in grid.elements(axes_of(entry.source))
    ]
    beside = [[column[row] for column in stated] for row in range(size_of(grid.down))]
    return _in_typed_units([column for entry in entries for column in _columns(grid, entry, beside)])


def _columns(grid: Grid, entry: Entry, beside: Sequence[Sequence[Result]]) -> Iterator[PointColumn]:
    """`beside` has the results of each row."""
    wanted, source, typed, behind = entry
    columns = grid.elements(axes_of(source))
    is_spread = grid.across in axes_of(source)
    elements, beside = [at for rows in columns for at in rows], list(beside) * len(columns)
    whole = _whole(source, elements, beside)
    if typed and not any(each.withheld for each in whole.results):
        whole = _of_quantity(typed, elements, beside)._replace(description=whole.description, results=whole.results)
    if behind and not any(each.withheld for each in whole.results):
        whole = _with_zeros_of_readings(whole, _values_of(source, elements), behind)
    whole = whole._replace(heading=wanted.heading, role=wanted.role) if wanted else whole
    for at, rows in enumerate(columns):
        own = slice(at * len(rows), (at + 1) * len(rows))
        column = whole._replace(cells=whole.cells[own], results=whole.results[own], row_units=whole.row_units[own])
        if grid.across and is_spread:
            column = column._replace(across=_label(grid.across, at))
        if wanted and wanted.shows_readings and isinstance(source, Input):
            yield from _readings(column, source, rows)
        else:
            yield column


def _values_of(source: Source, elements: Sequence[int]) -> list[float]:
    if isinstance(source, list):
        return [source[at].value for at in elements]
    assert isinstance(source, Input)
    values: list[float] = flat(source.node.estimate, source.axes)[elements, 0].tolist()
    return values


def _with_zeros_of_readings(column: PointColumn, values: Sequence[float], behind: Sequence[Input]) -> PointColumn:
    """The mean of 40.0 and 40.0 is 40.0, and their difference is 0.0. What has been rounded stays as it is."""
    coarsest = []
    for quantity in behind:
        numbers = (each for element in _typed_at(quantity, range(size_of(quantity.axes))) for each in element)
        shifts = ((each.last_digit, decimal_shift(each.unit, column.unit)) for each in numbers if each.value)
        places = [exact(digit).adjusted() + shift for digit, shift in shifts if digit > 0 and shift is not None]
        coarsest += [max(places)] if places else []
    if not coarsest or any(result.rounded.plus or result.output.rounding.is_stated for result in column.results):
        return column
    place, cells = min(coarsest), [cell for cell in column.cells if isinstance(cell, Decimal)]
    if cells != [at_place(exact(x), place - _NOISE) for x in values]:
        return column
    return column._replace(cells=[at_place(cell, min(place, _place(cell))) for cell in cells])


def _label(axis: Axis, at: int) -> str:
    return axis.labels[at] if axis.numbers is None else AmountText(f"{axis.labels[at]} {axis.unit.text}".strip())


def _whole(source: Source, elements: Sequence[int], beside: Sequence[Sequence[Result]]) -> PointColumn:
    """All its cells in one column, so that those side by side get the same digits."""
    if isinstance(source, Axis):
        labels = _labels(source)
        return PointColumn("", source.name, "", source.unit, [labels[at] for at in elements], is_axis=True)
    if isinstance(source, CellTexts):
        texts = [AmountText(each.text) if isinstance(each, Label) else each for each in source.texts]
        return PointColumn("", "", "", PLAIN, [texts[at] for at in elements])
    if isinstance(source, Input):
        return _of_quantity(source, elements, beside)
    output, results = source[0].output, [source[at] for at in elements]
    cells = ["" if each.withheld else cell for each, cell in zip(results, _of_results(results, beside))]
    return PointColumn("", output.name, output.description, output.unit, cells, results)


def _of_results(results: Sequence[Result], beside: Sequence[Sequence[Result]]) -> Sequence[Cell]:
    if places := [_place(result.rounded.value) for result in results if has_uncertainty(result)]:
        values = ((each.rounded.value, has_uncertainty(each)) for each in results)
        return [value if has_u else at_place(value, min(places)) for value, has_u in values]
    output = results[0].output
    is_free = not (output.rounding.is_stated or output.with_uncertainty or output.requirement or output.classes)
    alike = is_free and _like_results([result.value for result in results], output.unit, beside)
    return alike or figures_of(results)


def _place(number: Decimal) -> int:
    return int(number.as_tuple().exponent)


def _labels(axis: Axis) -> Sequence[Cell]:
    """A whole number is filled to the fewest decimals among the others, as in 0.0, 2.5 and 5.0."""
    if axis.numbers is None:
        return axis.labels
    numbers = []
    for label, number in zip(axis.labels, np.ravel(axis.numbers).tolist()):
        typed = label.partition(" (")[0]
        is_plain = typed.lstrip("-").replace(".", "", 1).isdecimal() and float(typed) == number
        numbers.append(Decimal(typed) if is_plain else exact(number + 0.0).normalize())
    fewest = max((_place(number) for number in numbers if _place(number) < 0), default=0)
    return [at_place(number, fewest) if _place(number) >= 0 and fewest >= -1 else number for number in numbers]


def _of_quantity(quantity: Input, elements: Sequence[int], beside: Sequence[Sequence[Result]]) -> PointColumn:
    every = flat(quantity.node.estimate, quantity.axes)[:, 0].tolist()
    values, unit = [every[at] for at in elements], quantity.unit
    column = PointColumn("", quantity.name, quantity.description, unit, ())
    if is_date(unit):
        return column._replace(unit=PLAIN, cells=[*map(date_text, values)])
    if not quantity.typed:
        return column._replace(cells=_worked_out(quantity, elements, values, beside))
    typed = _typed_at(quantity, elements)
    column = column._replace(row_units=_typed_units(quantity, [numbers[0] for numbers in typed]))
    digits = iter(_typed_digits([each for numbers in typed for each in numbers], unit))
    known = [[next(digits) for _ in numbers] for numbers in typed]
    if any(None in numbers for numbers in known):
        return column._replace(cells=_worked_out(quantity, elements, values, beside))
    kept = [[each for each in numbers if each is not None] for numbers in known]
    if not quantity.has_readings:
        return column._replace(cells=[numbers[0] for numbers in kept])
    return column._replace(cells=_like_results(values, unit, beside) or _means(kept, values))


def _means(readings: Sequence[Sequence[Decimal]], values: Sequence[float]) -> list[Decimal]:
    means = [*map(mean_digits, readings, values)]
    finest = min(map(_place, means))
    is_one_range = len({_place(each) for numbers in readings for each in numbers}) == 1
    return [at_place(exact(x), finest) for x in values] if is_one_range else means


def _typed_at(quantity: Input, elements: Sequence[int]) -> list[Sequence[TypedNumber]]:
    assert quantity.typed
    every = quantity.typed()
    return [every[at] for at in elements]


def _typed_units(quantity: Input, numbers: Sequence[TypedNumber]) -> list[Unit]:
    """A quantity with no `unit` of its own shows each row as it was typed."""
    if quantity.is_unit_stated or all(each.unit.same_as(quantity.unit) for each in numbers):
        return []
    return [quantity.unit if decimal_shift(each.unit, quantity.unit) is None else each.unit for each in numbers]


def _typed_digits(numbers: Sequence[TypedNumber], unit: Unit) -> list[Decimal | None]:
    """None for a long number that was worked out.

    A bare 0 takes the decimals of the others, and so does a workbook's number that has lost its zeros.
    """
    found = [each.digits(unit, unit) for each in numbers]
    is_open = [digits is None or (not digits and each.last_digit == 1) for each, digits in zip(numbers, found)]
    for at, each in enumerate(numbers):
        if found[at] is None and len((short := exact(each.value + 0.0).normalize()).as_tuple().digits) <= _SHORT_DIGITS:
            found[at] = short
    finest: dict[str, int] = {}
    for each, digits in zip(numbers, found):
        if digits is not None:
            finest[each.unit.text] = min(finest.get(each.unit.text, _place(digits)), _place(digits))
    return [
        at_place(digits, finest[each.unit.text]) if fills and digits is not None else digits
        for each, digits, fills in zip(numbers, found, is_open)
    ]


def _readings(column: PointColumn, quantity: Input, elements: Sequence[int]) -> Iterator[PointColumn]:
    """A column for the first reading of each row, one for the second, and so on."""
    typed = _typed_at(quantity, elements)
    every = [each for numbers in typed for each in numbers]
    known = _typed_digits(every, quantity.unit)
    finest = min((_place(each) for each in known if each is not None), default=None)
    if finest is None:
        finest = exact(max(abs(each.value) for each in every)).adjusted() - 5
    digits = iter(at_place(exact(each.value), finest) if kept is None else kept for each, kept in zip(every, known))
    rows = [[next(digits) for _ in numbers] for numbers in typed]
    for at in range(max(map(len, rows))):
        cells: list[Cell] = [row[at] if at < len(row) else "" for row in rows]
        yield column._replace(cells=cells, across=f"{column.across} {at + 1}".strip())


def _worked_out(
    quantity: Input, elements: Sequence[int], values: Sequence[float], beside: Sequence[Sequence[Result]]
) -> list[Decimal]:
    if quantity.node.uncertain and all(_is_beside_like(quantity.unit, results) for results in beside):
        return [rounded_beside(x, quantity.unit, quantity.largest_u, results) for x, results in zip(values, beside)]
    if alike := _like_results(values, quantity.unit, beside):
        return alike
    if quantity.node.uncertain and (u := quantity.largest_u):
        return [rounded_beside(x, quantity.unit, u, ()) for x in values]
    figures = column_of(Term(quantity.node, quantity.unit), quantity.axes)
    return [figures[at] for at in elements]


def _last_place_of_like(unit: Unit, results: Sequence[Result]) -> int | None:
    """Where the first result of the same kind ends, in this unit."""
    for result in results:
        other = result.output.unit
        is_like = other.dimension == unit.dimension and (unit.dimension or other.kind == unit.kind)
        if is_like and (result.rounded.plus or result.rounded.minus):
            return exact(float(other.scale / unit.scale)).scaleb(_place(result.rounded.value)).adjusted()
    return None


def _is_beside_like(unit: Unit, results: Sequence[Result]) -> bool:
    return _last_place_of_like(unit, results) is not None


def _like_results(values: Sequence[float], unit: Unit, beside: Sequence[Sequence[Result]]) -> list[Decimal] | None:
    """They end where a like result in their row ends, so that the reader can check a sum.

    No zeros are added that all would end in, and the largest keeps two digits.
    """
    places = [place for results in beside if (place := _last_place_of_like(unit, results)) is not None]
    if len(places) < len(values):
        return None
    numbers = [at_place(exact(x, _SHORT_DIGITS), min(places) - _NOISE).normalize() for x in values]
    needed = min(0, *map(_place, numbers))
    coarsest = min(0, max(map(abs, numbers)).adjusted() - 1)
    return [at_place(number, max(needed, min(place, coarsest))) for number, place in zip(numbers, places)]


def _in_typed_units(columns: list[PointColumn]) -> list[PointColumn]:
    """What is worked out in the unit of a typed column is printed in the units of its rows too."""
    typed = [column for column in columns if column.row_units]
    for at, column in enumerate(columns):
        leading = next((each for each in typed if each.unit.same_as(column.unit)), None)
        if leading and not column.row_units and not column.is_axis:
            columns[at] = column._replace(row_units=leading.row_units)
    return columns
