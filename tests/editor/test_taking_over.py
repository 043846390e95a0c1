"""What a job takes over from an issued record, and which standards it is offered. All data are synthetic."""

import json
from contextlib import nullcontext
from pathlib import Path

import pytest

from budgetkit.editor.api import Api
from budgetkit.editor.folder import Folder
from budgetkit.editor.refusal import Refusal
from tests.editor.driving import stored
from tests.editor.laboratory import GAUGE, STANDARD, WHO, filled_job, issued_job, set_up


def typed(lab, file, **entries):
    """Gives the sheet after these entries."""
    for key, text in entries.items():
        action = {"do": "type", "path": ["document", key.replace("_", " ")], "typed": text}
        view = lab.routes["edit"]({"file": file, "action": action})
    return view["sheet"]


def new_job(lab):
    return lab.routes["newJob"]({"file": "gauge.yaml"})["file"]


def taken_over(lab, file, record):
    sheet = lab.routes["edit"]({"file": file, "action": {"do": "takeOver", "record": record}})["sheet"]
    lab.routes["save"]({"file": file})
    return sheet


def test_the_site_comes_along(lab):
    typed(lab, earlier := filled_job(lab), location="customer", site="Hall 3")
    record = lab.routes["issue"]({"file": earlier})["sheet"]["issued"]["record"]
    taken_over(lab, file := new_job(lab), record)
    assert [stored(file)["document"][key] for key in ("location", "site")] == ["customer", "Hall 3"]


@pytest.mark.parametrize(
    ("question", "is_taken"),
    [("The permitted error", True), ("What it showed before the work", False), ("By how much it had changed", False)],
)
def test_what_was_seen_on_the_day_stays_behind(lab, write, question, is_taken):
    write(GAUGE.replace("The permitted error", question), "gauge.yaml")
    set_up(lab, "gauge.yaml")
    record = issued_job(lab)
    sheet = taken_over(lab, file := new_job(lab), record)
    assert [bool(stored(file)["given"][name]) for name in ("t", "permitted")] == [False, is_taken]
    assert len(sheet["toCheck"]) == is_taken


def test_the_offer_says_what_it_replaces_and_ends(lab):
    record = issued_job(lab)
    sheet = typed(lab, file := new_job(lab), serial_number="G-7", customer="Another")
    assert sheet["offer"] == {"replaces": ["Customer"]}
    assert taken_over(lab, file, record)["offer"] is None


def test_an_address_that_stays_behind_is_named(lab):
    record = issued_job(lab)
    file = new_job(lab)
    assert taken_over(lab, file, record)["cautions"] == []
    (caution,) = typed(lab, file, customer="Another")["cautions"]
    assert "“Customer address” is that of The customer" in caution
    assert typed(lab, file, customer_address="9 Other road")["cautions"] == []


def test_a_table_of_readings_alone_is_not_taken_over(lab, write):
    asks = 'asks: {log: The readings}\ntables: {log: {rows: "run, x (bar)\\n1, 1.1\\n2, 1.2\\n"}}\n'
    budget = "axes: {run: {table: log}}\nquantities: {x: {over: run, value: {table: log}, uncertainty: SIZE}}\n"
    budget = budget.replace("SIZE", "{standard: 1 mbar, shared: none}")
    about = "document: {method: P-8, revision: 1}\n"
    write(asks + budget + about + 'model: {y: "mean(x, run)"}\ncertificate: {laboratory: lab.yaml}\n', "gauge.yaml")
    set_up(lab, "gauge.yaml")
    earlier = new_job(lab)
    typed(lab, earlier, **WHO, conditions="Dry", traceability="N-1")
    pasted = {"do": "pasteCells", "grid": "log", "row": 0, "column": 1, "pasted": "1.3\n1.4", "choices": {}}
    lab.routes["edit"]({"file": earlier, "action": pasted})
    record = lab.routes["issue"]({"file": earlier})["sheet"]["issued"]["record"]
    taken_over(lab, file := new_job(lab), record)
    assert not stored(file)["given"]["log"]


def test_a_standard_of_another_kind_is_not_offered(lab, write):
    write(GAUGE.replace("asks:\n", "asks:\n  offset: The pressure balance\n"), "gauge.yaml")
    write(STANDARD.replace("mbar", "kPa"), "standards/P-02/2020.yaml")
    write(STANDARD.replace("mbar", "K"), "standards/T-01/2020.yaml")
    answers = typed(lab, new_job(lab), item="Gauge")["answers"]
    assert [*answers[0]["labels"].values()] == ["P-01", "P-02"]


def with_a_second_standard(lab, write):
    """Gives the record of a job that chose it."""
    write(GAUGE.replace("asks:\n", "asks:\n  offset: {description: The balance, optional: true}\n"), "gauge.yaml")
    write(STANDARD.replace("P-01", "P-02").replace("N-1", "N-2"), "standards/P-02/2020.yaml")
    set_up(lab, "gauge.yaml")
    file = filled_job(lab)
    choosing = {"do": "type", "path": ["given", "offset"], "typed": "../standards/P-02"}
    lab.routes["edit"]({"file": file, "action": choosing})
    return lab.routes["issue"]({"file": file})["sheet"]["issued"]["record"]


def test_the_chosen_standard_comes_along(lab, write):
    record = with_a_second_standard(lab, write)
    sheet = taken_over(lab, file := new_job(lab), record)
    assert stored(file)["given"]["offset"] == "../standards/P-02"
    assert "“The balance”" in sheet["toCheck"][0]["text"]


@pytest.mark.parametrize(("day", "is_said"), [("2020-01-10", True), ("2021-01-10", True), ("2998-01-10", False)])
def test_an_amendment_says_that_its_standard_has_changed(lab, write, day, is_said):
    record = with_a_second_standard(lab, write)
    file = lab.routes["amend"]({"record": record, "id": "A-2", "reason": "A slip", "use": []})["file"]
    chosen = lab.routes["view"]({"file": file})["sheet"]["answers"][0]
    assert chosen["labels"][chosen["text"]] == "P-02 as it was"
    assert lab.routes["certificate"]({"file": file})["cautions"] == []
    other = STANDARD.replace("P-01", "P-02").replace("1 mbar", "3 mbar").replace("2020-01-10", day)
    write(other, f"standards/P-02/{day[:4]}.yaml")
    assert bool(lab.routes["certificate"]({"file": file})["cautions"]) == is_said
    with pytest.raises(Refusal, match="P-02 has changed") if is_said else nullcontext():
        assert lab.routes["issue"]({"file": file})["sheet"]["issued"]


def test_an_amendment_with_the_corrected_certificate_of_a_standard_that_drifts_is_issued(cli):
    cli("new", "--laboratory", ".")
    cli("approve", "procedures/weight.yaml", "--by", "The signer")
    lab = Api(Folder("."))
    assert "synthetic" in lab.routes["certificate"]({"file": "jobs/example.yaml"})["cautions"][0]
    record = lab.routes["issue"]({"file": "jobs/example.yaml"})["sheet"]["issued"]["record"]
    last = max(Path("standards/W-01").iterdir())
    for old, new in (("SYNTHETIC-2", "C-2a"), ("C-2a", "C-2b")):
        text = last.read_text("utf-8").replace("id: SYNTHETIC-2", f"id: {new}\n  amends: {old}")
        (corrected := last.with_stem(f"{last.stem}-{new}")).write_text(text, "utf-8")
        wanted = {"record": record, "id": f"A-{new}", "reason": "A slip", "use": [corrected.as_posix()]}
        issued = lab.routes["issue"]({"file": lab.routes["amend"](wanted)["file"]})["sheet"]["issued"]
        assert issued["id"] == f"A-{new}"
        record = issued["record"]


def test_a_certificate_of_the_same_date_corrects_the_old_one(lab):
    entries = {"id": "N-1a", "date": "2020-01-10", "valid_until": "2999-01-01"}
    file = lab.routes["newCertificate"]({"folder": "standards/P-01", "entries": entries})["file"]
    assert stored(file)["document"]["amends"] == "N-1"


def test_unsaved_figures_of_a_standard_stop_an_issue(lab):
    (certificate,) = (path.as_posix() for path in Path("standards/P-01").iterdir())
    typing = {"do": "type", "path": ["quantities", "offset", "value"], "typed": "2 mbar"}
    lab.routes["edit"]({"file": certificate, "action": typing})
    assert lab.routes["start"]({})["budgets"] == []
    with pytest.raises(Refusal, match="Save or undo the changes in `standards/P-01"):
        issued_job(lab)
    lab.routes["undo"]({"file": certificate})
    assert issued_job(lab)


def test_a_figure_of_a_standard_is_empty_and_needs_no_source(cli, write):
    def said(text):
        found = cli("check", write(text, "standards/P-01/2020.yaml"), "--format", "json").out
        return [each["message"] for each in json.loads(found)["diagnostics"]]

    assert said(STANDARD.replace(", source: certificate N-1", "")) == []
    assert said(STANDARD.replace("value: 1 mbar", 'value: ""')) == ["this is still empty"]
