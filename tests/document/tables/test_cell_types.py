"""Each type of cell in .xlsx and .ods is read as what it means, or refused. All data are synthetic."""

import datetime
from typing import NamedTuple
from xml.sax.saxutils import escape

import pytest
import xlsxwriter

from tests.document.tables.sheets import write_ods

pytestmark = pytest.mark.parametrize("kind", ["xlsx", "ods"])


class Typed(NamedTuple):
    """One cell in both formats. Excel stores `value` with a `number_format`; LibreOffice stores the text `shown`."""

    value: object
    number_format: str
    ods_attributes: str
    shown: str
    formula: str = ""


def number(value, number_format, shown, ods_type="float", formula=""):
    return Typed(value, number_format, f'office:value-type="{ods_type}" office:value="{value}"', shown, formula)


def text(shown):
    return Typed(shown, "@", 'office:value-type="string"', shown)


def date(iso, number_format, shown):
    attributes = f'office:value-type="date" office:date-value="{iso}"'
    return Typed(datetime.datetime.fromisoformat(iso), number_format, attributes, shown)


def time(value, number_format, iso, shown):
    return Typed(value, number_format, f'office:value-type="time" office:time-value="{iso}"', shown)


def write_xlsx_cell(cell):
    with xlsxwriter.Workbook("log.xlsx") as book:
        sheet, style = book.add_worksheet(), book.add_format({"num_format": cell.number_format})
        sheet.write("A1", "x")
        if cell.formula:
            sheet.write_formula("A2", cell.formula, style, cell.value)
        else:
            sheet.write("A2", cell.value, style)


def write_ods_cell(cell):
    def row(attributes, shown):
        inside = f"<table:table-cell {attributes}><text:p>{escape(shown)}</text:p></table:table-cell>"
        return f"<table:table-row>{inside}</table:table-row>"

    formula = f' table:formula="of:{cell.formula}"' if cell.formula else ""
    write_ods("log.ods", row('office:value-type="string"', "x") + row(cell.ods_attributes + formula, cell.shown))


def budget_of(cell, kind, unit="", formula="x"):
    {"xlsx": write_xlsx_cell, "ods": write_ods_cell}[kind](cell)
    return f"""
        tables: {{log: log.{kind}}}
        axes: {{row: [1]}}
        quantities:
          x: {{over: row, value: {{table: log, column: x}}, {unit and f"unit: '{unit}'"}}}
        model:
          y: {formula}
    """


# the cell, the unit of the quantity, and the value in that unit
NUMBERS = {
    "whole": (number(42, "General", "42"), "g", 42),
    "more digits than shown": (number(1.23456789012, "0.0", "1.2"), "g", 1.23456789012),
    "negative in brackets": (number(-7.25, "0.00;(0.00)", "(7.25)"), "g", -7.25),
    "scientific": (number(3.125e-9, "0.00E+00", "3.13E-09"), "A", 3.125e-9),
    "grouped digits": (number(1234567.5, "#,##0", "1,234,568"), "g", 1234567.5),
    "fraction": (number(2.75, "# ?/?", "2 3/4"), "g", 2.75),
    "percent": (number(0.12345, "0.0%", "12.3%", "percentage"), "%", 12.345),
    "percent in another unit": (number(0.0125, "0.00%", "1.25%", "percentage"), "ppm", 12500),
    "negative percent": (number(-0.035, "0.0%", "-3.5%", "percentage"), "%", -3.5),
    "percent above 100": (number(1.04, "0%", "104%", "percentage"), "%", 104),
    "percent sign as a label": (number(12.5, '0.0" %"', "12.5 %"), "%", 12.5),
    "unit in the format": (number(251.26, '0.0" mg"', "251.3 mg"), "g", 0.25126),
    "thousands in the format": (number(251260, '0.0," g"', "251.3 g"), "g", 251.26),
    "unit as a currency": (number(251.26, "0.0 [$mg]", "251.3 mg", "currency"), "g", 0.25126),
    "formula": (number(0.375, "0.0", "0.4", formula="=3/8"), "g", 0.375),
    "formula in percent": (number(0.375, "0%", "38%", "percentage", formula="=3/8"), "%", 37.5),
    "number as text": (text("10.25"), "g", 10.25),
    "text with a unit": (text("250 mg"), "g", 0.25),
    "text with a percent sign": (text("12.5 %"), "%", 12.5),
}
# the cell, and its days since 1 March 2026
DATES = {
    "date": (date("2026-03-04", "dd/mm/yy", "04/03/26"), 3),
    "date and time": (date("2026-03-04T18:00:00", "mm/dd/yy hh:mm", "03/04/26 18:00"), 3.75),
    "time that the format hides": (date("2026-03-04T06:00:00", "yyyy-mm-dd", "2026-03-04"), 3.25),
}
NO_NUMBERS = {
    "truth value": Typed(True, "General", 'office:value-type="boolean" office:boolean-value="true"', "TRUE"),
    "error": Typed("#DIV/0!", "General", 'office:value-type="string" office:string-value=""', "#DIV/0!", "=1/0"),
    "time of day": time(datetime.time(6, 30), "hh:mm", "PT06H30M00S", "06:30"),
    "duration": time(datetime.timedelta(hours=30), "[h]:mm", "PT30H00M00S", "30:00"),
    "number in the format of a date": date("1900-01-12", "yyyy-mm-dd", "1900-01-12"),
    "limit in the format": number(0.5, '"<"0.0', "<0.5"),
    "limit in percent": number(0.005, '"<"0.0%', "<0.5%", "percentage"),
    "word": text("overload"),
}


@pytest.mark.parametrize(("cell", "unit", "value"), NUMBERS.values(), ids=NUMBERS)
def test_a_number(evaluate, kind, cell, unit, value):
    record = evaluate(budget_of(cell, kind, unit))
    (found,) = record["results"].values()
    assert (found["value"], found["unit"]) == (pytest.approx(value, rel=1e-12, abs=0), unit)
    assert record["warnings"] == []


@pytest.mark.parametrize(("cell", "days"), DATES.values(), ids=DATES)
def test_a_date(quietly, kind, cell, days):
    assert quietly(budget_of(cell, kind, formula="(x - 2026-03-01) / 24 h")) == [days]


@pytest.mark.parametrize("cell", NO_NUMBERS.values(), ids=NO_NUMBERS)
def test_a_cell_that_is_no_number_is_refused(refusal, kind, cell):
    (found,) = refusal(budget_of(cell, kind, "%")).diagnostics
    assert found.position[:2] == (f"log.{kind}", 2)
