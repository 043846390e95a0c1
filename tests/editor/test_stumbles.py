"""Pasting by headings and by test points, and the ways out of a job's and a standard's troubles. Synthetic data."""

from pathlib import Path

import pytest
import yaml
from playwright.sync_api import expect

from budgetkit.editor.refusal import Refusal
from tests.editor.driving import field, press, save, statement, stored
from tests.editor.laboratory import GAUGE, filled_job, issued_job

FILLED = [["1", "1.005", "1.001", "1.003"], ["2", "2.021", "2.002", "2.004"]]


def pasting(text, grid="point", column=0):
    return {"do": "pasteCells", "grid": grid, "row": 0, "column": column, "pasted": text, "choices": {}}


def rows_after(api, file, action):
    return api.routes["edit"]({"file": file, "action": action})["grids"][0]["rows"]


@pytest.mark.parametrize(
    ("text", "rows", "notes"),
    [
        ("Point\tAs found\n2\t2.5\n1\t1.5", [["1", "1.5", "1.001", "1.003"], ["2", "2.5", "2.002", "2.004"]], []),
        ("point\tleft 2\n2.0\t2.5", [FILLED[0], ["2.0", "2.021", "2.002", "2.5"]], []),
        (
            "Load\tleft 2\tleft 1\tfound\n1\t13\t12\t11\n2\t23\t22\t21",
            [["1", "11", "12", "13"], ["2", "21", "22", "23"]],
            ["`Load` goes into `point`. Check this."],
        ),
        (
            "Remark\tfound\n7\t1.5\n8\t2.5",
            [["1", "1.5", *FILLED[0][2:]], ["2", "2.5", *FILLED[1][2:]]],
            ["`Remark` is left out."],
        ),
    ],
)
def test_pasted_cells_go_to_their_headings_and_points(lab, text, rows, notes):
    file = filled_job(lab)
    assert lab.routes["preview"]({"file": file, "action": pasting(text)})["notes"] == notes
    assert rows_after(lab, file, pasting(text)) == rows


@pytest.mark.parametrize(
    ("text", "choices", "rows"),
    [
        ("point\tfound\n3\t3.5\n2\t2.5", {}, [FILLED[0], ["2", "2.5", *FILLED[1][2:]], ["3", "3.5", "", ""]]),
        ("2\t5\t6\t7\n3\t8\t9\t9", {}, [FILLED[0], ["2", "5", "6", "7"], ["3", "8", "9", "9"]]),
        ("2\t5\t6\t7\n3\t8\t9\t9", {"rows": "order"}, [["2", "5", "6", "7"], ["3", "8", "9", "9"]]),
        ("Nominal\tfound\n2\t2.5", {}, [FILLED[0], ["2", "2.5", *FILLED[1][2:]]]),
    ],
)
def test_a_point_is_replaced_only_on_request(lab, text, choices, rows):
    assert rows_after(lab, filled_job(lab), pasting(text) | {"choices": choices}) == rows


def test_repeats_a_reference_and_commas_keep_their_places(lab, write):
    table = ["point | reference | reading", "0 | 0,1 | 0,2", "0 | 0,1 | 0,3", "9 | 9,1 | 9,2", "9 | 9,1 | 9,3"]
    write("axes: {point: {table: log}}\ntables:\n  log:\n    rows: |\n" + "".join(f"      {row}\n" for row in table))
    rows = rows_after(lab, "budget.yaml", pasting("DUT\tStandard\n0,5\t0,001", "log", 1))
    assert rows[0] == ["0", "0,001", "0,5"]


def test_a_standard_of_tables_is_in_doubt_until_it_is_checked(lab):
    lab.routes["create"]({"template": "torque-wrench"})
    typed = {"id": "N-2", "date": "2026-01-20", "valid_until": "2999-01-01"}
    file = lab.routes["newCertificate"]({"folder": "standards/TQ-31", "entries": typed})["file"]

    def problems(name):
        return lab.routes["evaluate"]({"file": name})["problems"]

    assert "to-check" in [each["code"] for each in problems("jobs/torque-wrench.yaml")]
    ((fix,),) = [each["fixes"] for each in problems(file)]
    lab.routes["edit"]({"file": file, "action": fix | {"do": "fix"}})
    assert problems(file) == []


@pytest.mark.parametrize(
    ("old", "pasted", "heading", "rows"),
    [
        ("1 | 5\n      2 | 6", "p (kPa)\tx\n200\t8\n100\t7", "p (bar)", [["1.00", "7"], ["2.00", "8"]]),
        ("1 | 5\n      2 | 6", "p (psi)\tx\n10\t7\n20\t8", "p (psi)", [["10", "7"], ["20", "8"]]),
    ],
)
def test_a_pasted_unit_is_converted_or_goes_into_the_heading(lab, write, old, pasted, heading, rows):
    write(f"axes: {{p: {{table: log}}}}\ntables:\n  log:\n    rows: |\n      p (bar) | x\n      {old}\n")
    action = pasting(pasted, "log") | {"choices": {"rows": "order" if "psi" in pasted else "points"}}
    (grid,) = lab.routes["edit"]({"file": "budget.yaml", "action": action})["grids"]
    assert (grid["columns"][0]["heading"], grid["rows"]) == (heading, rows)


def test_one_cell_in_another_unit_gives_the_others_theirs(lab):
    action = {"do": "cell", "grid": "point", "row": 0, "column": 1, "typed": "14.6 psi"}
    assert [row[1] for row in rows_after(lab, filled_job(lab), action)] == ["14.6 psi", "2.021 bar"]


def test_taking_over_replaces_another_customer(lab):
    record = issued_job(lab)
    file = filled_job(lab)
    lab.routes["edit"]({"file": file, "action": {"do": "type", "path": ["document", "customer"], "typed": "Other"}})
    lab.routes["edit"]({"file": file, "action": {"do": "takeOver", "record": record}})
    lab.routes["save"]({"file": file})
    assert yaml.safe_load(Path(file).read_bytes())["document"]["customer"] != "Other"


def test_the_copy_of_a_job_has_a_number_of_its_own(lab):
    file = filled_job(lab)
    with pytest.raises(Refusal, match="unsaved work"):
        lab.routes["copyFile"]({"file": file, "name": "twin"})
    lab.routes["save"]({"file": file})
    twin = lab.routes["copyFile"]({"file": file, "name": "twin"})["file"]
    assert [yaml.safe_load(Path(each).read_bytes())["document"]["id"][-3:] for each in (file, twin)] == ["001", "002"]


def test_a_search_needs_no_accents(lab):
    issued_job(lab)
    assert lab.routes["search"]({"sought": "cüstomer"})["count"] == 1


def test_a_size_keeps_its_unit_in_the_next_certificate(lab, write):
    path = Path("standards/P-01/2020.yaml")
    write(path.read_text("utf-8").replace("8 mbar", "8"), str(path))
    typed = {"id": "N-2", "date": "2021-01-10", "valid_until": "2999-01-01"}
    file = lab.routes["newCertificate"]({"folder": "standards/P-01", "entries": typed})["file"]
    assert "expanded: 8 mbar" in Path(file).read_text("utf-8")


def test_a_job_follows_a_renamed_question(page, visit, lab, write):
    lab.routes["save"]({"file": (file := filled_job(lab))})
    write(GAUGE.replace("permitted:", "allowed:").replace(": permitted", ": allowed"), "gauge.yaml")
    visit(file)
    page.get_by_role("button", name="it is allowed").click()
    expect(field(page, "The permitted error")).to_have_value("10")
    expect(statement(page)).to_contain_text("pass: 3 of 4")


def test_synthetic_certificates_are_named_and_can_be_deleted(page, visit, lab):
    lab.routes["create"]({"template": "pressure-gauge-series"})
    visit("jobs/pressure-gauge-series.yaml")
    expect(page.get_by_role("main")).to_contain_text("synthetic certificates: P-2026-008")
    page.get_by_role("link", name="Home").click()
    page.get_by_role("link", name="PC-01").first.click()
    press(page, "Delete standards/PC-01/2025.yaml")
    page.get_by_role("dialog").get_by_role("button", name="Delete").click()
    expect(page.get_by_role("link", name="2025.yaml")).to_have_count(0)
    assert not Path("standards/PC-01/2025.yaml").exists()


def test_a_job_leads_to_the_standard_that_is_in_doubt(page, visit, lab):
    typed = {"id": "N-2", "date": "2021-01-10", "valid_until": "2999-01-01"}
    file = lab.routes["newCertificate"]({"folder": "standards/P-01", "entries": typed})["file"]
    visit(filled_job(lab))
    page.get_by_role("link", name="Open 2021-01-10.yaml").click()
    expect(field(page, "Certificate number")).to_have_value("N-2")
    lab.routes["edit"]({"file": file, "action": {"do": "type", "path": ["document", "item"], "typed": "Balance"}})
    page.get_by_role("link", name="Home").click()
    expect(page.get_by_role("link", name="P-01").first).to_contain_text("unsaved work")


def test_a_standard_is_chosen_by_a_button(page, visit, lab, write):
    visit(write("methods: [gum]\nquantities:\n  offset: {from: P-01}\n"))
    press(page, "Standard: standards/P-01")
    expect(statement(page)).to_contain_text("(1.0 ± 8.0) mbar")


def test_tab_leaves_a_unit_alone_and_a_button_convolves(page, visit, write):
    visit(write("quantities:\n  corr: {value: 20 °C, uncertainty: {half_width: 1 K}}\nmodel:\n  y: corr\n"))
    press(page, "Take k from the distribution")
    expect(statement(page)).to_contain_text("k = 1.65")  # 0.9545 √3
    field(page, "Formula of y").fill("")
    page.keyboard.type("corr - 0.5 °C\t")
    save(page)
    assert stored()["model"]["y"] == "corr - 0.5 °C"
