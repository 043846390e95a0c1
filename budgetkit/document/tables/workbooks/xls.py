"""The .xls of Excel 95 to 2003, through xlrd. It gives a formula's value, but not the formula."""

import io
from typing import Any

import xlrd

from budgetkit.document.tables.cells import Merged, Unusable
from budgetkit.document.tables.workbooks.filling import Book, date_cell
from budgetkit.document.tables.workbooks.number_formats import formatted


def read_xls(content: bytes, book: Book) -> None:
    options = {"formatting_info": True, "on_demand": True, "ragged_rows": True, "logfile": io.StringIO()}
    with xlrd.open_workbook(file_contents=content, **options) as workbook:
        for index in range(workbook.nsheets):
            sheet = workbook.sheet_by_index(index)
            if grid := book.sheet(sheet.name, not sheet.visibility):
                book.reserve(sum(sheet.row_len(row) + 1 for row in range(sheet.nrows)))
                for row in range(sheet.nrows):
                    book.add_row(grid, row + 1, [_cell_text(cell, workbook) for cell in sheet.row(row)])
                grid.hidden = {row + 1 for row, about in sheet.rowinfo_map.items() if about.hidden}
                grid.merged = [Merged(top + 1, end, left, right - 1) for top, end, left, right in sheet.merged_cells]
            workbook.unload_sheet(index)


def _cell_text(cell: Any, workbook: Any) -> str:
    if cell.ctype == xlrd.XL_CELL_NUMBER:
        number_format = workbook.format_map.get(workbook.xf_list[cell.xf_index].format_key)
        return formatted(cell.value, (number_format and number_format.format_str) or "")
    if cell.ctype == xlrd.XL_CELL_DATE:
        try:
            return date_cell(xlrd.xldate_as_datetime(cell.value, workbook.datemode))
        except (OverflowError, ValueError):
            return Unusable("a date or a time")
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return str(bool(cell.value))
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return str(cell.value)
