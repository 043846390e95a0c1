"""Dates as values. The expected times come from the calendar, and the data are synthetic."""

import json
from datetime import date

import numpy as np
import openpyxl
import pytest

from tests.support import codes

DAYS = [date(2022, 1, 10), date(2023, 1, 15), date(2024, 2, 20), date(2025, 1, 25), date(2025, 10, 5)]
OHMS = [100.0010, 100.0021, 100.0029, 100.0041, 100.0047]
DRIFT = """
methods: [gum]
tables: {history: history.csv}
axes: {day: {table: history, column: day}}
quantities:
  R: {over: day, value: {table: history, column: R}, unit: Ω}
  today: 2026-11-20
fits:
  line: {model: R = R0 + drift * (day - 2024-01-01), along: day, parameters: {R0: 100 Ω, drift: 0 Ω/year}}
model:
  now: R0 + drift * (today - 2024-01-01)
"""


def line(formula, unit="d"):
    return f"""
methods: [gum]
quantities:
  today: 2026-11-20
  one: 1.00(1)
model:
  time:
    formula: {formula}
    unit: {unit}
  y: time * one
results: [y]
"""


def history(spelling):
    return "day,R\n" + "".join(f"{day:{spelling}},{ohms}\n" for day, ohms in zip(DAYS, OHMS))


def workbook(name, rows):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(name)
    return name


def predicted():
    """The value of NumPy's line on the day, and its standard uncertainty."""
    (_, value), covariance = np.polyfit([(day - date(2026, 11, 20)).days for day in DAYS], OHMS, 1, cov=True)
    return pytest.approx(value, abs=1e-9), pytest.approx(covariance[1, 1] ** 0.5, rel=1e-5)


def test_two_dates_differ_by_a_time(result):
    assert result("quantities: {age: {value: 2026-11-20 - 2025-10-15, unit: d}}\nresults: [age]")["value"] == 401


@pytest.mark.parametrize(("formula", "unit", "value"), [
    ("today - 2025-10-15", "d", 401), ("2025-10-15 - today", "d", -401), ("2024-03-01 - 2024-02-28", "h", 48),
    ("2026-11-20 14:30 - today", "min", 870), ("today + 36 h - 2026-11-20", "d", 1.5),
    ("max(today, 2026-12-01) - today", "d", 11), ("where(today > 2026-01-01, 1 d, 2 d)", "d", 1),
    ("(2026 - 11 - 20) * 1 d", "d", 1995),
])  # fmt: skip
def test_arithmetic(evaluate, formula, unit, value):
    record = evaluate(line(formula, unit))
    assert record["results"]["y"]["value"] == pytest.approx(value)
    assert set(codes(record)) <= {"unused"}


@pytest.mark.parametrize(("formula", "code"), [
    ("today + today", "date-arithmetic"), ("2 * today", "date-arithmetic"), ("today + 3", "date-arithmetic"),
    ("sqrt(today)", "date-arithmetic"), ("5 d - today", "date-arithmetic"), ("today - 2026-02-30", "date"),
    ("today - 2026-01-01T10:00+02:00", "date"),
])  # fmt: skip
def test_what_has_no_meaning_is_refused(objections, formula, code):
    assert [(found["code"], found["severity"]) for found in objections(line(formula))] == [(code, "error")]


@pytest.mark.parametrize(("typed", "days"), [("15.10.2025", [401]), ("10/15/2025", [401]), ("01/02/2026", [292, 322])])
def test_another_spelling_gets_a_fix_for_each_day(objections, fixed, result, typed, days):
    (found,) = objections(line(f"today - {typed}"))
    assert [result(fixed(fix))["value"] for fix in found["fixes"]] == days


def test_dates_label_an_axis(result):
    found = result("""
        axes: {day: [2026-01-01, 2026-03-01]}
        quantities: {drift: 2.0(1) mV/d}
        model: {change: drift * (day - 2025-12-31), y: "change[day = 2026-03-01]"}
        results: [y]
    """)
    assert (found["value"], found["gum"]["u"]) == pytest.approx((120, 6))


def test_interpolation_beyond_the_last_date(objections, fixed, result):
    (found,) = objections("""
        axes: {day: [2026-01-01, 2026-01-11]}
        quantities: {c: {over: day, value: [1, 2], unit: mV}, today: 2026-01-16, z: 0.0(1) mV}
        model: {y: "interp(c, today, day) + z"}
    """)
    assert "it is 2026-01-16, and the table runs from 2026-01-01 to 2026-01-11" in found["message"]
    assert [result(fixed(fix))["value"] for fix in found["fixes"]] == pytest.approx([2.5, 2])


@pytest.mark.parametrize("spelling", ["%Y-%m-%d", "%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%Y-%m-%d 00:00:00"])
def test_a_fit_over_the_dates_of_a_table(write, result, spelling):
    write(history(spelling), "history.csv")
    found = result(DRIFT)
    assert (found["value"], found["gum"]["u"]) == predicted()


def test_a_fit_over_the_dates_of_a_workbook(result):
    found = result(DRIFT.replace("history.csv", workbook("history.xlsx", [("day", "R"), *zip(DAYS, OHMS)])))
    assert (found["value"], found["gum"]["u"]) == predicted()


def test_the_order_of_day_and_month_is_never_guessed(write, refusal):
    write("day,R\n01/02/2022,1\n03/04/2023,2\n05/06/2024,4\n", "history.csv")
    assert "can have the day or the month first" in str(refusal(DRIFT))


def test_each_case_of_a_batch_has_its_date(cli, write):
    rows = [["today"], [date(2026, 11, 20)], ["2025-10-16"], ["01.11.2025"], ["10/25/2025"]]
    ran = cli("batch", write(line("today - 2025-10-15")), workbook("cases.xlsx", rows), "--format", "json", "--jobs", 1)
    assert [case["results"]["y"]["value"] for case in json.loads(ran.out)["cases"]] == [401, 1, 17, 10]


def test_a_case_does_not_take_the_order_of_its_date_from_another(cli, write):
    write("today\n10/25/2025\n01/02/2026\n", "cases.csv")
    ran = cli("batch", write(line("today - 2025-10-15")), "cases.csv", "--jobs", 1)
    assert "`01/02/2026` under `today` can have the day or the month first" in ran.err


def test_outputs_and_diff_show_dates(cli, write):
    write(history("%Y-%m-%d"), "history.csv")
    assert "today = 2026-11-20" in cli("run", write(DRIFT)).out
    cli("report", "budget.yaml", "-o", "report.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook("report.xlsx") for row in sheet.values for cell in row]
    assert {"2026-11-20 (exact)", *map(str, DAYS)} <= set(cells)
    changes = cli("diff", "budget.yaml", write(DRIFT.replace("2026-11-20", "2026-11-21"), "later.yaml")).out
    assert "today 2026-11-20 2026-11-21" in " ".join(changes.split())


def test_a_date_is_no_result_where_the_file_names_none(evaluate):
    text = "quantities:\n  day: 2026-01-11\n  R: {value: 1 Ω, uncertainty: 0.001 Ω/d * (day - 2026-01-01)}\n"
    assert {name: each["gum"]["u"] for name, each in evaluate(text)["results"].items()} == {"R": pytest.approx(0.01)}
