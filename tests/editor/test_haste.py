"""Haste gives the same file as patience, and no saved change is lost. All data are synthetic.

`BUDGETKIT_SEQUENCES=500` runs that many random sequences, in place of a few.
"""

import os
import random
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.editor.driving import downloaded, field, press, save, stored
from tests.editor.haste import BUDGET, in_haste, until_idle, with_patience
from tests.editor.page_coverage import measured
from tests.support import example

SEQUENCES = int(os.environ.get("BUDGETKIT_SEQUENCES", "4"))


def text_of(name):
    return Path(name).read_text("utf-8")


def saved_by_key(page):
    page.keyboard.press("Control+s")
    until_idle(page)


@pytest.fixture
def hurried(page, server, visit, write):
    """The example `weight`, with a slow server."""
    visit(write(example("weight").read_text("utf-8")))
    server.longest = 0.3
    return page.keyboard


JOB = """\
procedure: gauge.yaml
document: {id: C-1, date: 2026-02-10, customer: A}
given:
  point: [1, 2]
  found: [1.1, 2.1]
  left: [[1.2, 1.3], [2.2, 2.3]]
"""


@pytest.mark.parametrize("seed", range(SEQUENCES))
def test_haste_gives_the_same_file_as_patience(page, server, visit, write, lab, seed):
    """By turns in a budget, and in a job's sheet with the way home and back."""
    text = JOB if seed % 2 else BUDGET
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    visit(write(text, "1-patient.yaml"))
    steps = with_patience(page, seed, 24)
    saved_by_key(page)
    page.goto("about:blank")
    visit(write(text, "2-hasty.yaml"))
    server.longest, server.chance = 0.5, random.Random(seed)
    in_haste(page, steps)
    saved_by_key(page)
    assert text_of("2-hasty.yaml") == text_of("1-patient.yaml"), steps


def components_of_m_R():
    return {each.pop("name"): each for each in stored()["quantities"]["m_R"]["uncertainty"]}


def test_a_copy_is_there_at_once_and_takes_what_is_typed(page, server, hurried):
    before = components_of_m_R()
    server.may_answer.clear()
    field(page, "Size of m_R.drift").click()
    hurried.press("Control+d")
    hurried.type("0.45 mg")
    hurried.press("Alt+ArrowUp")
    expect(field(page, "Size of m_R.drift 2")).to_have_value("0.45 mg")
    expect(field(page, "Size of m_R.drift 2")).to_be_focused()
    page.evaluate("dispatchEvent(window.leaving = new Event('beforeunload', {cancelable: true}))")
    assert page.evaluate("leaving.defaultPrevented")
    server.may_answer.set()
    saved_by_key(page)
    after = components_of_m_R()
    assert list(after).index("drift 2") == list(after).index("drift") - 1
    assert "0.45 mg" in after.pop("drift 2").values()
    assert after == before


def test_a_new_name_and_then_a_new_component(page, hurried):
    field(page, "Name of the quantity m_R").click()
    for key in ["Control+a", "w", "Control+Enter", "Tab", "2", " ", "g", "Enter", "n", "e", "w", "Enter"]:
        hurried.press(key)
    saved_by_key(page)
    assert stored()["quantities"]["w"]["uncertainty"][-1] == {"name": "new", "expanded": "2 g", "k": "2"}


def test_a_double_click_on_a_template_writes_one_file(page, server, visit):
    visit()
    press(page, "From a template", "link")
    server.longest = 0.3
    page.get_by_role("button", name="shunt-current").dblclick()
    expect(page.get_by_role("heading", level=1)).to_have_text("shunt-current.yaml")
    assert [path.name for path in Path().glob("*.yaml")] == ["shunt-current.yaml"]


def test_a_line_that_was_not_added_yet_is_kept_and_saved(page, visit, write):
    visit(write(BUDGET))
    field(page, "New line of the model").fill("w = 2 * y")
    press(page, "Results", "tab")
    expect(page.get_by_role("status", name="State of the file")).to_have_text("Unsaved changes")
    saved_by_key(page)
    assert stored()["model"]["w"] == "2 * y"
    press(page, "Budget", "tab")
    field(page, "New line of the model").fill("no formula")
    saved_by_key(page)
    expect(page.get_by_role("alert")).to_contain_text("an equals sign")
    expect(page.get_by_role("status", name="State of the file")).to_have_text("Unsaved changes")


def test_a_line_that_cannot_be_added_outlives_the_home_page_and_a_reload(page, visit, write):
    visit(write(BUDGET))
    field(page, "New line of the model").fill("2 * y")
    press(page, "‹ Home", "link")
    expect(page.get_by_role("alert")).to_contain_text("2 * y was not added to budget.yaml")
    page.go_back()
    expect(field(page, "New line of the model")).to_have_value("2 * y")
    field(page, "New line of the model").fill("w = 2 * y")
    page.on("dialog", lambda question: question.accept())
    page.reload()
    expect(page.get_by_role("status", name="State of the file")).to_have_text("Unsaved changes")
    saved_by_key(page)
    assert stored()["model"]["w"] == "2 * y"
    page.reload()
    expect(field(page, "New line of the model")).to_have_value("")


def test_a_dialog_that_was_typed_in_is_not_left_in_silence(page, visit, write):
    write(BUDGET)
    visit()
    page.get_by_role("link", name="budget.yaml").first.click()
    press(page, "Add quantity")
    page.keyboard.type("d")
    page.keyboard.press("Tab")
    page.keyboard.type("4 mm")
    for leave in (page.go_back, lambda: page.keyboard.press("Control+s")):
        leave()
        expect(page.get_by_role("dialog").get_by_role("alert")).to_contain_text("not entered yet")
        page.keyboard.type(" ")
    page.keyboard.press("Enter")
    expect(field(page, "Value of d")).to_be_visible()
    saved_by_key(page)
    assert "4 mm" in str(stored()["quantities"]["d"])
    page.go_back()
    expect(page.get_by_role("button", name="New budget")).to_be_visible()


def test_a_table_is_saved_on_leaving_and_another_unsaved_input_is_named(page, visit, write):
    write("x\n1\n3\n", "t.csv")
    write("quantities:\n  c: 10.0(1)\n", "other.yaml")
    write("tables: {t: t.csv}\nquantities: {x: {readings: {table: t, column: x}}, c: {from: other.yaml}}\n")
    visit("t.csv")
    field(page, "x, row 2").fill("5")
    page.evaluate("location.hash = 'file=other.yaml'")
    field(page, "Value of c").fill("11.0")
    page.evaluate("location.hash = 'file=budget.yaml'")
    expect(page.get_by_role("alert")).to_contain_text("other.yaml has unsaved changes")
    assert text_of("t.csv") == "x\n1\n5\n"


@pytest.mark.parametrize(("keys", "added"), [("z", ""), ("zy", "  w: 2\n")])
def test_an_undo_in_the_new_line_is_played_too(page, server, visit, write, keys, added):
    visit(write(BUDGET))
    field(page, "Value of c").fill("3 mm")
    until_idle(page)
    server.may_answer.clear()
    page.keyboard.press("Control+z")
    field(page, "New line of the model").click()
    page.keyboard.type("w = 2")
    for key in keys:
        page.keyboard.press(f"Control+{key}")
    server.may_answer.set()
    saved_by_key(page)
    assert text_of("budget.yaml") == BUDGET + added


def test_a_held_click_finds_its_button_after_a_change_of_tab(page, server, visit, write):
    visit(write(BUDGET))
    field(page, "Value of c").fill("3 mm")
    until_idle(page)
    server.may_answer.clear()
    page.keyboard.press("Control+z")
    for name, role in (("Correlations", "tab"), ("Budget", "tab"), ("Add quantity", "button")):
        press(page, name, role)
    page.keyboard.type("d\n")
    server.may_answer.set()
    saved_by_key(page)
    assert "d" in stored()["quantities"]


def test_a_refused_name_stays_on_the_page(page, visit, write):
    visit(write(BUDGET))
    field(page, "Name of the quantity b").fill("a")
    field(page, "Value of c").click()
    page.keyboard.type("7")
    until_idle(page)
    expect(page.get_by_role("alert")).to_contain_text("is in use")


def test_the_download_has_what_the_server_never_got(page, visit, write):
    visit(write(BUDGET))
    page.route(re.compile("/(edit|watch)$"), lambda route: route.abort())
    field(page, "Value of c").fill("77 mm")
    field(page, "New line of the model").fill("w = 2")
    assert "# quantities.c.value: 77 mm\n# w = 2" in text_of(downloaded(page, "Download the text"))
    page.unroute_all()
    expect(page.get_by_role("alert")).to_be_hidden()
    save(page)
    assert stored()["quantities"]["c"] == "77 mm"


@pytest.mark.parametrize("fault", ["throw new Error('planted')", "Promise.reject(new Error('planted'))"])
def test_a_fault_of_the_page_is_shown(browser, server, write, fault):
    with browser.new_context() as context, measured(page := context.new_page()):
        page.goto(f"{server.address}#file={write(BUDGET)}")
        expect(field(page, "Value of c")).to_be_visible()
        page.evaluate(f"setTimeout(() => {{ {fault}; }})")
        expect(page.get_by_role("alert")).to_contain_text("planted")


@pytest.fixture
def windows(page, server, visit, write):
    """Two, of which the first learns of the other only when it sends something."""
    page.route("**/watch", lambda route: route.fulfill(json={"refused": ""}))
    visit(write(BUDGET))
    other = page.context.new_page()
    other.goto(page.url)
    return page, other


def test_typing_follows_its_row_past_the_other_windows_change(windows):
    one, other = windows
    field(other, "Size of a.scale").click()
    other.keyboard.press("Alt+Delete")
    saved_by_key(other)
    field(one, "Size of a.wear").fill("0.77 mm")
    saved_by_key(one)
    assert stored()["quantities"]["a"]["uncertainty"] == [
        {"name": "wear", "half_width": "0.77 mm"},
        {"name": "block", "expanded": "0.50 mm", "k": "2"},
    ]


@pytest.mark.parametrize("label", ["YAML text", "Value of c"])
def test_what_is_refused_is_not_applied(windows, label):
    one, other = windows
    press(one, "YAML", "tab")
    field(one, label).click()
    until_idle(one)
    field(other, "Value of c").fill("3 mm")
    saved_by_key(other)
    one.keyboard.type("123", delay=60)
    expect(one.get_by_role("alert")).to_contain_text("changed")
    if label == "YAML text":
        assert len(text_of(downloaded(one, "Download what you typed"))) > len(BUDGET)
    press(one, "Close")
    saved_by_key(one)
    assert text_of("budget.yaml") == BUDGET.replace("c: 2 mm", "c: 3 mm")


@pytest.mark.parametrize("seed", range(max(1, SEQUENCES // 10)))
def test_two_windows_and_a_writer_on_the_disk_lose_no_saved_change(page, server, visit, write, seed):
    """Each of the three has a quantity of its own, whose last saved value must stay in the file."""
    chance, values = random.Random(seed), {"a": "10 mm", "b": "5 mm", "c": "2 mm"}
    visit(write(BUDGET))
    pages = {"a": page, "b": page.context.new_page()}
    pages["b"].goto(page.url)
    server.longest, server.chance = 0.15, random.Random(seed)
    for number in range(11, 19):
        name, value = chance.choice("abc"), f"{number} mm"
        if name == "c":
            write(text_of("budget.yaml").replace(f"c: {values['c']}", f"c: {value}"))
        else:
            field(pages[name], f"Value of {name}").click()
            pages[name].keyboard.press("Control+a")
            pages[name].keyboard.type(value)
            saved_by_key(pages[name])
            if (take := pages[name].get_by_role("button", name="Take the file from the disk")).count():
                take.click()
                until_idle(pages[name])
                value = values[name]  # it was not saved, and the page said so
        values[name] = value
        found = stored()["quantities"]
        assert {"a": found["a"]["value"], "b": found["b"]["value"], "c": found["c"]} == values


def test_undo_leads_back_to_its_cell_and_leaves_the_other_windows_change(windows):
    one, other = windows
    field(one, "Size of a.scale").click()
    for key in [*"0.6 mm", "Enter", "Control+z", *"0.7 mm", "Enter"]:
        one.keyboard.press(key)
    saved_by_key(one)
    expect(field(other, "Size of a.scale")).to_have_value("0.7 mm")
    field(other, "Value of c").fill("3 mm")
    saved_by_key(other)
    saved_by_key(one)
    one.keyboard.press("Control+z")
    expect(one.get_by_role("alert")).to_contain_text("another window")
    assert text_of("budget.yaml") == BUDGET.replace("0.30 mm", "0.7 mm").replace("c: 2 mm", "c: 3 mm")
    press(one, "Undo it anyway")
    expect(field(one, "Value of c")).to_have_value("2 mm")


def test_a_dialog_keeps_what_is_typed_after_a_double_click(page, hurried):
    page.get_by_role("button", name="Add quantity").dblclick()
    for key in ["t", "Tab", *"20 K", "Enter", "Control+Enter", *"0.5 K", "Enter"]:
        hurried.press(key)
    saved_by_key(page)
    assert stored()["quantities"]["t"] == {
        "value": "20 K",
        "uncertainty": [{"name": "calibration", "expanded": "0.5 K", "k": "2"}],
    }


@pytest.mark.parametrize(("label", "stands"), [("found, row 2", "found: [1.1, 7]"), ("Customer", "customer: 7")])
def test_typing_in_a_job_goes_on_past_a_change_on_the_disk(page, visit, write, lab, label, stands):
    page.route("**/watch", lambda route: route.fulfill(json={"refused": ""}))
    visit(write(JOB))
    write(JOB.replace("C-1", "C-2"))
    field(page, label).fill("7")
    saved_by_key(page)
    assert stands in text_of("budget.yaml")
    assert "C-2" in text_of("budget.yaml")


def test_typing_in_a_form_goes_on_past_the_other_windows_change(windows):
    one, other = windows
    press(one, "Correlations", "tab")
    field(other, "Value of c").fill("3 mm")
    saved_by_key(other)
    field(one, "r").first.fill("0.5")
    saved_by_key(one)
    assert text_of("budget.yaml") == BUDGET.replace("c: 2 mm", "c: 3 mm").replace("r: 0.1", "r: 0.5")


def test_a_click_on_the_cell_that_enter_has_reached_keeps_it_selected(page, visit, write, lab):
    visit(write(JOB))
    field(page, "found, row 1").click()
    page.keyboard.type("1.5\n")
    field(page, "found, row 2").click()
    page.keyboard.type("2.5")
    saved_by_key(page)
    assert "found: [1.5, 2.5]" in text_of("budget.yaml")
