"""What a job takes over from an issued record, and which standards it is offered. All data are synthetic."""

import json

import pytest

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


def test_a_figure_of_a_standard_is_empty_and_needs_no_source(cli, write):
    def said(text):
        found = cli("check", write(text, "standards/P-01/2020.yaml"), "--format", "json").out
        return [each["message"] for each in json.loads(found)["diagnostics"]]

    assert said(STANDARD.replace(", source: certificate N-1", "")) == []
    assert said(STANDARD.replace("value: 1 mbar", 'value: ""')) == ["this is still empty"]
