"""Pasted numbers in the unit of the column that they go into, where only the decimal point has to move."""

import re
from collections.abc import Sequence
from decimal import Decimal, InvalidOperation

from budgetkit.editor.pasted.table import Column
from budgetkit.formula.cell_numbers import unit_in
from budgetkit.model.typed import decimal_shift


def in_unit(column: Column, unit: str, beside: Sequence[str]) -> Column:
    """The column as it is, where its unit differs by more than a power of ten, or a cell is no bare number."""
    own, wanted = unit_in(column.unit), unit_in(unit)
    if not own or not wanted or not (shift := decimal_shift(own, wanted)):
        return column
    try:
        numbers = [Decimal(cell.replace(",", ".")).scaleb(shift) if cell else None for cell in column.cells]
    except InvalidOperation:
        return column
    return column._replace(unit=unit, cells=["" if each is None else _spelt(each, beside) for each in numbers])


def _spelt(number: Decimal, beside: Sequence[str]) -> str:
    """With the decimal sign of the cells `beside` it. Where these show none, 1.125 gets a 0, or it may be 1125."""
    digits = f"{number:f}"
    signs = {found[1] for cell in beside if (found := re.match(r"-?[0-9]+([.,])[0-9]", cell))}
    if signs == {"."}:
        return digits
    digits += "0" if re.fullmatch(r"-?[1-9][0-9]{0,2}\.[0-9]{3}", digits) else ""
    return digits.replace(".", ",") if signs == {","} else digits
