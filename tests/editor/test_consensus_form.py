"""A consensus value is made, renamed and drawn in the editor, in a real Chromium. All data are synthetic."""

from playwright.sync_api import expect

from tests.editor.driving import check_with_axe, expect_result, field, press, save, stored

RESULTS = """
methods: [gum]
axes: {lab: [A, B, C, D]}
quantities:
  x: {over: lab, unit: g, value: [10.0, 12.0, 14.0, 19.5], uncertainty: {standard: 1.2, shared: none}}
"""
COMPARISON = f"""{RESULTS}consensus:
  ref: {{of: x, along: lab, method: paule-mandel, exclude: [D]}}
model: {{d: ref.deviation, spread: 2 * (ref.τ)}}
results: {{d: {{}}, x: {{compare_with: {{value: ref, sigma_pt: ref.s}}}}}}
"""


def test_the_form_makes_a_consensus_value_and_its_picture(page, visit, write):
    visit(write(RESULTS))
    press(page, "More", "tab")
    field(page, "New name under Consensus values").fill("ref")
    press(page, "Add to Consensus values")
    field(page, "Results").first.fill("x")
    field(page, "Laboratories").first.fill("lab")
    field(page, "Method").first.select_option("paule-mandel")
    field(page, "Not counted").fill("D")
    expect_result(page, "(12.0 ± 2.3) g")  # the mean of A, B and C, with u = s/√3
    check_with_axe(page, "consensus")
    save(page)
    assert stored()["consensus"] == {"ref": {"of": "x", "along": "lab", "method": "paule-mandel", "exclude": "D"}}
    press(page, "Pictures", "tab")
    expect(page.get_by_role("img", name="The results for ref")).not_to_have_js_property("naturalWidth", 0)
    expect(page.get_by_role("row", name="not counted")).to_contain_text("7.5 g")


def test_a_new_name_is_followed(client):
    editor = client(COMPARISON)
    for path, name in (("consensus/ref", "agreed"), ("quantities/x", "found"), ("axes/lab", "institute")):
        text = editor.do("rename", path, name=name)
    wanted = COMPARISON.replace("ref", "agreed").replace("x:", "found:").replace("of: x", "of: found")
    assert text == wanted.replace("lab", "institute").lstrip()
