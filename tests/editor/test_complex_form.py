"""A complex quantity is typed in the editor, in a real Chromium. All data are synthetic."""

from playwright.sync_api import expect

from tests.editor.driving import expect_result, field, press, save, stored

BUDGET = """
methods: [gum]
quantities:
  Γ: {value: 0.5, uncertainty: [{name: port, standard: 0.01}]}
results: {Γ: {}}
"""


def test_a_complex_value_with_an_unknown_phase(page, visit, write):
    visit(write(BUDGET))
    field(page, "Value of Γ").fill("0.3 + 0.4j")
    expect_result(page, "Γ.re = (0.300 ± 0.020)")
    field(page, "How Γ.port is stated").select_option("radius")
    field(page, "Distribution of Γ.port").select_option("disc")
    expect_result(page, "Γ.re = (0.300 ± 0.010)")
    press(page, "Pictures", "tab")
    expect(page.get_by_role("img", name="ellipse of Γ")).not_to_have_js_property("naturalWidth", 0)
    press(page, "Results", "tab")
    page.get_by_role("region", name="Section Results").get_by_text("More").filter(visible=True).first.click()
    field(page, "Form of a complex result").select_option("polar")
    expect_result(page, "Γ.magnitude = (0.500 ± 0.010)")
    save(page)
    assert stored()["results"] == {"Γ": {"form": "polar"}}
