"""A lab's day in Chromium: the job sheet, the home page, and the author's tasks. All data are synthetic."""

import datetime
import math
import re
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from playwright.sync_api import expect

from tests.editor.driving import (
    check_with_axe,
    downloaded,
    expect_result,
    field,
    fill_dialog,
    paste,
    press,
    save,
    statement,
    stored,
    type_rows,
)
from tests.editor.haste import until_idle
from tests.editor.laboratory import STANDARD, filled_job, issue, issued_job, recorded
from tests.support import example

FIRST = f"{datetime.date.today().year}-001"


def row_of(page, number):
    return page.get_by_role("table", name="found, left").locator("tbody tr").nth(number - 1)


def test_a_gauge_by_the_keyboard_alone(page, visit, lab):
    visit()
    page.get_by_role("button", name="New job").click()
    expect(field(page, "Certificate number")).to_have_value(FIRST)
    expect(field(page, "Date of the work")).to_have_value(datetime.date.today().isoformat())
    page.keyboard.type("G-7\nGauge\nThe customer\n2 Test road\n21\n10\n")
    type_rows(page, [["1", "1.005", "1.001", "1.003"], ["2", "2.021"]])
    # 5 mbar less the offset, with U = 2 × √(3² + 4²). The second row is not full yet.
    expect(row_of(page, 1).locator("td.figure")).to_have_text(["4", "10", "pass", "1.0", "8.2", "pass"])
    expect(statement(page)).to_contain_text("Still to enter: row 2")
    expect(page.get_by_role("group", name="Error")).to_have_count(0)
    paste(page, field(page, "left 1, row 2"), "2.002\t2.004")
    expect(statement(page).locator(".verdict")).to_have_text(["fail: 1 of 4 results", "pass: 3 of 4 results"])
    expect(page.get_by_role("img", name="Chart: before in mbar").locator("circle.fail")).to_have_count(1)
    expect(page.get_by_role("tabpanel", name="Certificate")).to_contain_text("The customer")
    check_with_axe(page, "job")
    field(page, "Language of documents").select_option("de")
    expect(page.get_by_role("tabpanel", name="Certificate")).to_contain_text("Kalibrierschein")
    press(page, "All results", "tab")
    expect(page.get_by_role("table", name="All results")).to_contain_text("(20 ± 10) mbar")
    issue(page)
    assert [each["value"] for each in recorded(f"issued/{FIRST}")["results"]] == pytest.approx([4, 20, 1, 2])
    assert b"digitalCalibrationCertificate" in Path(downloaded(page, "XML")).read_bytes()
    expect(field(page, "found, row 1")).to_be_disabled()
    check_with_axe(page, "issued job")


def test_a_slip_stands_at_its_field_or_its_cell(page, visit, lab):
    issued_job(lab)
    visit(filled_job(lab))
    field(page, "found, row 2").fill("2.o21")
    expect(field(page, "found, row 2")).to_have_attribute("aria-invalid", "true")
    expect(page.get_by_role("region", name="Table found, left").get_by_role("group", name="Error")).to_contain_text(
        "row 2"
    )
    press(page, "Issue")
    expect(page.get_by_role("alert")).to_be_visible()
    page.get_by_text("More", exact=True).click()
    field(page, "Country").fill("Germany")
    expect(field(page, "Country")).to_have_accessible_description(re.compile("not the code of a country"))
    field(page, "Certificate number").fill(FIRST)
    expect(page.get_by_role("main").get_by_role("alert")).to_contain_text("has been issued")
    assert len(list(Path("issued").iterdir())) == 1


def test_rows_are_inserted_and_the_usual_points_filled_in(page, visit, lab):
    visit(file := lab.routes["newJob"]({"file": "gauge.yaml"})["file"])
    press(page, "Fill in the usual points")
    field(page, "point, row 2").click()
    press(page, "Insert row")
    page.keyboard.type("1.5")
    field(page, "left 2, row 1").click()
    press(page, "Remove column")
    press(page, "‹ Home", "link")
    expect(page.get_by_role("region", name="Jobs in progress")).to_contain_text(FIRST)
    assert stored(file)["given"]["point"] == ["1", "1.5", "2"]


def test_an_instrument_that_comes_again(page, visit, lab):
    issued_job(lab)
    visit()
    page.get_by_role("button", name="New job").click()
    page.keyboard.type("g-7")
    expect(page.get_by_role("status", name="Last calibration")).to_contain_text(FIRST)
    press(page, "Take over its details")
    expect(field(page, "Customer")).to_have_value("The customer")
    expect(field(page, "point, row 2")).to_have_value("2")
    expect(field(page, "found, row 2")).to_have_value("")
    expect(page.get_by_role("button", name="Take over its details")).to_have_count(0)
    expect(page.get_by_role("group", name="Doubt")).to_contain_text(f"taken over from {FIRST}: “The permitted error”.")
    expect(field(page, "The permitted error")).to_have_attribute("data-problem", "doubt")
    expect(field(page, "The air temperature")).to_have_value("")
    expect(statement(page)).to_contain_text("Still to enter: the air temperature")
    field(page, "The air temperature").fill("22")
    paste(page, field(page, "found, row 1"), "1.002\t1.001\t1.003\n2.002\t2.002\t2.004")
    expect(page.get_by_role("button", name="1 doubt")).to_be_visible()
    press(page, "Issue")
    expect(page.get_by_role("alert")).to_be_visible()
    page.get_by_role("button", name="it has been checked").click()
    expect(page.get_by_role("alert")).to_have_count(0)
    issue(page)
    press(page, "‹ Home", "link")
    page.get_by_role("link", name="G-7").first.click()
    expect(page.get_by_role("main")).to_contain_text(FIRST)
    expect(page.get_by_role("main").get_by_role("img").first).to_have_js_property("complete", True)
    check_with_axe(page, "history")


def test_a_certificate_is_found_amended_and_followed_by_the_next(page, visit, lab, write):
    issued_job(lab)
    corrected = STANDARD.replace("id: N-1,", "id: N-1a, amends: N-1,").replace("value: 1 mbar", "value: 3 mbar")
    write(corrected, "standards/P-01/2020a.yaml")
    visit()
    check_with_axe(page, "home")
    field(page, "Search the certificates").fill("nobody")
    expect(page.get_by_role("region", name="Issued certificates")).to_contain_text("No certificate has")
    field(page, "Search the certificates").fill("custom g-7")
    press(page, f"Amend: {FIRST}")
    fill_dialog(page, {"What has changed, and why": "The standard was corrected"}, "Start the amendment")
    issue(page)
    assert [each["value"] for each in recorded(f"issued/{FIRST}a")["results"]] == pytest.approx(
        [2, 18, -1, 0], abs=1e-9
    )
    press(page, "Next like this")
    expect(field(page, "Certificate number")).to_have_value(FIRST.replace("001", "002"))
    expect(field(page, "Serial number")).to_be_focused()
    press(page, "‹ Home", "link")
    expect(page.get_by_role("region", name="Issued certificates")).to_contain_text(f"replaced by {FIRST}a")
    press(page, "Impact: P-01", "link")
    expect(page.get_by_role("main")).to_contain_text("The customer")


def test_files_are_copied_renamed_and_deleted(page, visit, lab):
    job = filled_job(lab)
    lab.routes["save"]({"file": job})
    visit()
    press(page, "Rename gauge.yaml")
    fill_dialog(page, {"Name of the file": "manometer"}, "Rename")
    assert stored(job)["procedure"] == "../manometer.yaml"
    press(page, "Copy manometer.yaml")
    fill_dialog(page, {}, "Copy")
    press(page, "‹ Home", "link")
    expect(page.get_by_role("region", name="Procedures").locator(".verdict")).to_have_text(["not approved", "approved"])
    page.get_by_role("link", name="approved", exact=True).click()
    expect(page.get_by_role("group", name="Approval")).to_contain_text("The signer")
    press(page, "Changes", "tab")
    expect(page.get_by_role("link", name=job)).to_be_visible()
    press(page, "‹ Home", "link")
    press(page, "Delete manometer.yaml")
    expect(page.get_by_role("dialog")).to_contain_text(job)
    fill_dialog(page, {}, "Delete")
    assert (Path("manometer.yaml").exists(), Path(".budgetkit-deleted/manometer.yaml").exists()) == (False, True)
    Path("manometer-2.yaml").write_text("asks: [")
    page.get_by_role("button", name="New job").click()
    expect(page.get_by_role("alert")).to_be_visible()


def test_from_a_budget_to_its_first_certificate(page, visit, write):
    Image.new("RGB", (60, 18)).save("picture.png")
    write(
        "title: Rod\nmethods: [gum]\nquantities: {l: {value: 5 mm, uncertainty: 0.1 mm}, c: 1 mm}\nmodel: {y: l + c}\n"
    )
    visit()
    press(page, "Lab details")
    field(page, "Logo").set_input_files("picture.png")
    fill_dialog(
        page, {"Laboratory": "Test lab", "Laboratory address": "1 Test road", "Country": "fr", "Who signs": "S"}, "Save"
    )
    page.get_by_role("link", name="Rod").click()
    press(page, "Document", "tab")
    press(page, "Use the lab’s details")
    for label in ("Method", "Conditions", "Traceability"):
        field(page, label).fill(f"Our {label}")
    press(page, "Procedure", "tab")
    press(page, "Ask in each job: The value of l", "checkbox")
    page.keyboard.type("The length")
    press(page, "Ask in each job: The value of c", "checkbox")
    press(page, "May be left out: The value of c", "checkbox")
    check_with_axe(page, "procedure")
    press(page, "Approve")
    fill_dialog(page, {}, "Approve")
    expect(page.get_by_role("group", name="Approval")).to_contain_text("approved")
    press(page, "New job")
    expect(field(page, "Serial number")).to_be_focused()
    page.keyboard.type("R-1\nRod\nThe customer\n2 Test road\n20 °C\nBy a gauge block\n7")
    expect_result(page, "y = (8.00 ± 0.20) mm")
    expect(page.get_by_role("tabpanel", name="Certificate").locator("img.logo")).to_have_js_property("naturalWidth", 60)
    issue(page)
    assert recorded(f"issued/{FIRST}")["entries"]["country"] == "FR"


def test_a_standard_gets_its_new_certificate_by_a_form(page, visit, lab):
    job = filled_job(lab)
    visit()
    press(page, "New certificate: P-01")
    fill_dialog(
        page, {"Certificate number": "N-2", "Date of its calibration": "2021-01-10", "Valid until": "2999-01-01"}
    )
    field(page, "Offset").fill("4 mbar")
    check_with_axe(page, "standard")
    page.get_by_role("button", name="it has been checked").click()
    save(page)
    press(page, "Show as a budget")
    expect(field(page, "Value of offset")).to_have_value("4 mbar")
    visit(job)
    expect(row_of(page, 1).locator("td.figure").first).to_have_text("1")
    assert Path("standards/P-01/2020.yaml").read_text("utf-8") == STANDARD


def test_a_digital_certificate_is_chosen_or_dropped(page, visit, lab):
    content = Path(issued_job(lab), "certificate.xml").read_text("utf-8")
    visit()
    press(page, "New standard")
    field(page, "Or its digital certificate").set_input_files(f"issued/{FIRST}/certificate.xml")
    fill_dialog(page, {"Its serial number": "G-7"})
    expect(page.get_by_role("status")).to_contain_text(f"now has the certificate {FIRST}")
    make = "text => { const data = new DataTransfer(); data.items.add(new File([text], 'a.xml')); return data; }"
    row = page.get_by_role("region", name="Standards").get_by_role("row", name="G-7")
    for event in ("dragover", "drop"):
        row.dispatch_event(event, {"dataTransfer": page.evaluate_handle(make, content)})
    expect(page.get_by_role("alert")).to_contain_text("already")
    assert [path.read_text("utf-8") for path in Path("standards/G-7").iterdir()] == [content]


def test_a_new_standard_with_several_points(page, visit, lab, evaluate):
    visit()
    press(page, "New standard")
    about = {"Its serial number": "P-9", "What it is": "Gauge", "Certificate number": "N-1"}
    dates = {"Date of its calibration": "2026-01-05", "Valid until": "2027-01-05"}
    fill_dialog(page, about | dates | {"Its points, if it has several": "1 bar; 5 bar"})
    cells = page.locator(".cells tbody tr")
    for row, typed in enumerate([("2 mbar", "0.4 mbar"), ("3 mbar", "0.6 mbar")]):
        for column, text in enumerate(typed, 1):
            cells.nth(row).locator("input").nth(column).fill(text)
    save(page)
    results = evaluate(Path("standards/P-9/2026-01-05.yaml"))["results"].values()
    assert [(each["value"], each["gum"]["u"]) for each in results] == [(2, 0.2), (3, 0.3)]


def test_a_new_standard_takes_the_form_of_another(page, visit, lab):
    visit()
    press(page, "New standard")
    field(page, "It has the same figures as").select_option(label="P-01")
    about = {"Its serial number": "P-9", "What it is": "Gauge", "Certificate number": "N-1"}
    fill_dialog(page, about | {"Date of its calibration": "2026-01-05", "Valid until": "2027-01-05"})
    expect(page.get_by_text("still to check")).to_be_visible()
    new, old = (stored(name) for name in ("standards/P-9/2026-01-05.yaml", "standards/P-01/2020.yaml"))
    assert (new["document"]["id"], list(new["quantities"])) == ("N-1", list(old["quantities"]))


def test_a_data_file_is_edited_in_the_grid(page, visit, copy_of):
    visit(copy_of("pressure-gauge"))
    before = Path("pressure-gauge.csv").read_text("utf-8").splitlines()
    press(page, "Test points", "tab")
    press(page, "Edit pressure-gauge.csv", "link")
    page.get_by_role("table").locator("tbody tr").first.locator("input").last.fill("2.061")
    expect(page.get_by_role("table", name="pressure-gauge.csv")).to_contain_text("Error")
    save(page)
    after = Path("pressure-gauge.csv").read_text("utf-8").splitlines()
    assert [new.split(",")[-1] for old, new in zip(before, after, strict=True) if old != new] == ["2.061"]
    press(page, "‹ pressure-gauge.yaml", "link")
    expect(statement(page)).to_contain_text("at 2 of 5 points")


def test_a_calibration_line_has_its_sheet_and_its_residuals(page, visit, result):
    x, y = [1, 2, 3, 4, 5], [2.1, 3.9, 6.2, 7.8, 10.1]
    visit("line.yaml")
    press(page, "Add calibration line")
    paste(
        page,
        field(page, "Cells from Excel"),
        "\n".join(["c (mg/L)\tsignal (mV)", *(f"{a}\t{b}" for a, b in zip(x, y))]),
    )
    fill_dialog(page, {"Signal of your sample": "7"})
    expect(page.get_by_role("main").get_by_role("img")).to_have_count(1)
    field(page, "c_signal, row 5").fill("9.9")
    check_with_axe(page, "calibration line")
    save(page)
    slope, offset = np.polyfit(x, [*y[:4], 9.9], 1)
    found = result(Path("line.yaml"))
    assert (found["value"], found["unit"]) == (pytest.approx((7 - offset) / slope), "mg/L")


def test_quality_control_has_its_sheet(page, visit, write, result):
    visit(write("methods: [gum]\nquantities: {c: {value: 10, unit: mg/L}}\n"))
    press(page, "Add quality control")
    fill_dialog(
        page,
        {"The bias is known from": "the calibrator’s certificate", "The uncertainty": "is the same at every value"},
    )
    field(page, "Result of each run, row 1").click()
    page.keyboard.type("9\n10\n11\n")
    field(page.get_by_role("group", name="Calibrator"), "Expanded uncertainty U").fill("1 mg/L")
    field(page, "Value").fill("10")
    expect_result(page, "c = (10.0 ± ")
    save(page)
    assert result(Path("budget.yaml"))["gum"]["u"] == pytest.approx(math.hypot(1, 0.5))


def test_a_data_sheet_asks_for_its_range_and_a_watt_says_so(page, visit, write):
    text = "methods: [gum]\nquantities:\n  U: 10 V\n  R: {value: 100 Ω, uncertainty: {half_width: 0 % of range}}\n"
    visit(write(text))
    field(page, "New line of the model").fill("P = U^2 / R")
    press(page, "Add line")
    field(page.get_by_role("group", name="Error"), "Range of the instrument").fill("1 kΩ")
    press(page, "Set")
    press(page, "New component of U")
    page.get_by_text("A data sheet").click()
    page.keyboard.type("0.1 % of range + 1 digit")
    fill_dialog(page, {"Range of the instrument": "20 V", "One digit of the display": "10 mV"})
    press(page, "State it in W")
    u = 0.2 * math.hypot(0.03 / 3**0.5, 0.01 / 12**0.5)
    expect_result(page, f"P = (1.0000 ± {2 * u:.4f}) W")


def test_a_message_sets_its_key_by_a_button(page, visit, write):
    visit(write("methods: [gum]\nquantities: {x: 5.0(1) g}\nresults: {x: {requirement: {max: 6 g}}}\n"))
    page.get_by_role("group", name="Error").get_by_role("button", name="simple").click()
    expect(statement(page).locator(".verdict")).to_have_text("pass")


def test_the_shares_and_the_trials_are_pictures(page, visit, write):
    visit(write(example("micrometer").read_text("utf-8")))
    press(page, "Pictures", "tab")
    pictures = page.get_by_role("main").get_by_role("img")
    expect(pictures).to_have_count(2)
    expect(pictures.last).not_to_have_js_property("naturalWidth", 0)
    check_with_axe(page, "pictures")


def test_an_import_takes_the_sheet_and_the_columns_that_are_picked(page, visit):
    import xlsxwriter

    with xlsxwriter.Workbook("old.xlsx") as book:
        for name, size in (("one", 0.9), ("two", 0.6)):
            sheet = book.add_worksheet(name)
            for at, row in enumerate([["Przyczyna", "Granica", "Dzielnik"], ["Wzorzec", size, 2], ["Rozrzut", 0.4, 1]]):
                sheet.write_row(at, 0, row)
    visit()
    press(page, "Import a sheet")
    field(page, "File").set_input_files("old.xlsx")
    answers = {"Sheet": "two", "What column B holds": "size, before the divisor", "What column C holds": "divisor"}
    fill_dialog(page, answers | {"Unit of the result": "mm"}, "Import")
    expect_result(page, "± 1.0) mm")


def test_the_yaml_pane_marks_a_line_and_keeps_its_caret(page, visit, write):
    visit(write("methods: [gum]\nquantities:\n  x: 5 g\n" + "# a remark\n" * 80))
    press(page, "YAML", "tab")
    pane = field(page, "YAML text")
    pane.click()
    for key in ("Control+Home", "ArrowDown", "ArrowDown", "End", "q", "q"):
        page.keyboard.press(key)
    expect(page.locator(".line-numbers [data-problem=error]")).to_have_text("3")
    page.keyboard.press("Control+z")
    page.keyboard.type(" # here")
    until_idle(page)
    page.keyboard.press("Control+End")
    expect(page.locator(".line-numbers")).not_to_have_js_property("scrollTop", 0)
    assert "x: 5 g # here\n" in pane.input_value()


def test_a_new_budget_opens_with_no_error(page, visit, lab):
    visit(lab.routes["create"]({"name": "first"})["file"])
    until_idle(page)
    expect(statement(page)).to_have_attribute("aria-busy", "false")
    expect(page.get_by_role("group", name="Error")).to_have_count(0)


def test_another_customers_address_is_issued_only_on_purpose(page, visit, lab):
    issued_job(lab)
    visit(filled_job(lab))
    field(page, "Customer").fill("Another")
    expect(statement(page)).to_contain_text("Check the address")
    press(page, "Issue")
    expect(page.get_by_role("alert")).to_contain_text("is that of The customer")
    assert len(list(Path("issued").iterdir())) == 1
    press(page, "Issue it as it is")
    expect(statement(page)).to_contain_text("Issued as")
