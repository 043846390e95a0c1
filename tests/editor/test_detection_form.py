"""The controls for characteristic limits, and the live results that they give. All data are synthetic.

With a blank of 100 counts, Currie's formulas give the detection limit 49.23, and 71.21 for risks of 1 %.
"""

from playwright.sync_api import expect

from tests.editor.driving import expect_result, field, press, save, stored

COUNTS = """
methods: [gum]
quantities:
  n: {value: 400, uncertainty: sqrt(value)}
  n_0: {value: 100, uncertainty: sqrt(value)}
model: {y: (n - n_0) / 1 s}
results: {y: {unit: Bq}}
"""
VIALS = """
methods: [gum]
axes: {vial: [A, B, C]}
quantities:
  n: {over: vial, value: [117, 143, 400], uncertainty: {standard: sqrt(value), shared: none}}
  n_0: {value: 100, uncertainty: sqrt(value)}
model: {y: (n - n_0) / 1 s}
results: {y: {unit: Bq, detection: {gross: n}, quantification_limit: 75 Bq}}
"""


def test_the_limits_are_asked_for_in_the_form_of_a_result(page, visit, write):
    visit(write(COUNTS))
    press(page, "Results", "tab")
    section = page.get_by_role("region", name="Section Results")
    section.get_by_text("More").filter(visible=True).first.click()
    section.get_by_role("group", name="Detection limit").click()
    field(page, "Gross count or signal").fill("n")
    expect_result(page, "detection limit 49.3 Bq (ISO 11929)")
    field(page, "Risk α of a false detection").fill("1 %")
    field(page, "Risk β of a miss").fill("1 %")
    field(page, "Risk γ of the interval").fill("10 %")
    expect_result(page, "detection limit 71.3 Bq (ISO 11929)")
    field(page, "Standard for the limits").select_option("din-32645")
    expect_result(page, "detection limit 65.8 Bq (DIN 32645)")
    field(page, "Limit of quantification").fill("500 Bq")
    expect_result(page, "y < 500 Bq (limit of quantification)")
    save(page)
    detection = {"gross": "n", "alpha": "1 %", "beta": "1 %", "gamma": "10 %", "rule": "din-32645"}
    assert stored()["results"]["y"] == {"unit": "Bq", "detection": detection, "quantification_limit": "500 Bq"}


def test_a_row_shows_no_value_that_is_withheld(page, visit, write):
    visit(write(VIALS))
    press(page, "Test points", "tab")
    for row, texts in enumerate([["not detected", ""], ["< 75", ""], ["300", "45"]], 1):
        cells = page.get_by_role("row").filter(has=field(page, f"n, row {row}")).locator("td.figure")
        expect(cells).to_have_text(texts)
