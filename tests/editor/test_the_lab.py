"""The editor's routes for a lab as a whole. All data are synthetic."""

import datetime
import json
import os
import re
import shlex
import shutil
import stat
from pathlib import Path

import pytest

from budgetkit.diagnostics import BudgetError
from budgetkit.editor import shortcut
from budgetkit.editor.grids.tables import TextTable
from budgetkit.editor.lab.jobs import following_id
from budgetkit.editor.refusal import Refusal
from tests.editor.driving import Client, command
from tests.editor.laboratory import DETAILS, GAUGE, STANDARD, filled_job, issued_job


def beside(api, file, **request):
    """The values in the first column of results, by their rows."""
    found = api.routes["evaluate"]({"file": file, **request})["atPoints"]
    first = next(columns for columns in found["beside"].values() if columns)[0]
    return {row: float(cell["value"]) for row, cell in first["cells"].items()}


@pytest.mark.parametrize(
    ("last", "its_year", "following"),
    [
        ("C-9", "2026", "C-10"),
        ("C-2026-0041", "2026", "C-2027-0001"),
        ("2027/07 K", "2027", "2027/08 K"),
        ("A", "2027", "A-2"),
    ],
)
def test_the_next_id(last, its_year, following):
    assert following_id(last, its_year, "2027") == following


def test_two_new_jobs_have_two_ids(lab):
    files = [lab.routes["newJob"]({"file": "gauge.yaml"})["file"] for _ in range(2)]
    assert [name[-8:] for name in files] == ["001.yaml", "002.yaml"]


def test_each_result_stands_in_the_row_of_its_point(lab):
    job = filled_job(lab, readings="3\t3.005\t3\t3.001\n2\t2.009\t\t\n1\t1.002\t1\t1.001")
    assert beside(lab, job) == {0: 4, 2: 1}
    with pytest.raises(BudgetError):
        lab.routes["issue"]({"file": job})
    assert not Path("issued").exists()


def test_points_that_come_again_keep_their_rows(client):
    rows = "|\n      p, x\n      1, 1.1\n      2, 2.2\n      1, 1.3\n"
    tables = f"tables:\n  t:\n    rows: {rows}axes: {{p: {{table: t, repeats: separate}}}}\nmodel: {{e: x - p}}\n"
    editor = client(
        tables + "quantities: {x: {over: p, value: {table: t, column: x}, uncertainty: {standard: 0.01, shared: none}}}"
    )
    assert beside(editor.api, "budget.yaml") == {0: 0.1, 1: 0.2, 2: 0.3}


def test_the_points_of_the_procedure_show_only_their_finished_rows(lab, write):
    write(GAUGE.replace("  point: The pressures\n", ""), "gauge.yaml")
    job = filled_job(lab, readings="1\t\t\t\n2\t2.009\t2\t2.001")
    assert beside(lab, job) == {1: 8}
    with pytest.raises(Refusal, match="Check the test points"):
        filled_job(lab, job, readings="2\t2\t2\t2\n3\t1\t1\t1")


def test_a_gap_that_the_procedure_allows_does_not_stop_the_job(lab, write):
    write(GAUGE.replace("[[1, 1.002], [2, 2.002]]", "[[1, 1.002, 1], [2, 2.002, 2]]"), "gauge.yaml")
    job = filled_job(lab)
    assert not lab.routes["evaluate"]({"file": job, "full": True})["atPoints"]["isProvisional"]


def test_an_issued_job_shows_the_numbers_of_its_record(lab, write):
    job = filled_job(lab)
    lab.routes["issue"]({"file": job})
    write(STANDARD.replace("value: 1 mbar", "value: 7 mbar"), "standards/P-01/2020.yaml")
    assert beside(lab, job) == {0: 4, 1: 20}
    assert lab.routes["start"]({})["jobs"] == []


def test_no_route_changes_an_issued_record(lab):
    record = issued_job(lab)
    frozen = {path: path.read_bytes() for path in Path("issued").rglob("*") if path.is_file()}
    inside = f"{record}/files/gauge.yaml"
    entries = {"id": "N-9", "date": "2021-01-01", "valid_until": "2022-01-01"}
    requests = {
        route: {"file": inside, "name": "other", "by": "S"}
        for route in ("copyFile", "renameFile", "deleteFile", "newJob", "approve", "issue")
    }
    requests["newCertificate"] = {"folder": f"{record}/files/standards/P-01", "entries": entries}
    requests["view"] = {"file": f"{record}/files/log.csv"}
    for route, request in requests.items():
        with pytest.raises(Refusal, match="issued record"):
            lab.routes[route](request)
    for name in ("..", "standards", f"{record}/files"):
        with pytest.raises(Refusal, match="no issued record"):
            lab.routes["paper"]({"record": name})
    assert {path: path.read_bytes() for path in Path("issued").rglob("*") if path.is_file()} == frozen


def test_nothing_is_issued_outside_the_folder(lab, monkeypatch):
    lab.routes["save"]({"file": (job := filled_job(lab))})
    monkeypatch.chdir("jobs")
    with pytest.raises(Refusal, match="leads out"):
        Client(os.path.basename(job)).ask("issue")
    assert not Path("../issued").exists()


def test_the_home_page_lists_the_newest_and_names_a_damaged_record(lab, write):
    record = Path(issued_job(lab))
    for number in range(60):
        text = (record / "record.json").read_text("utf-8").replace(record.name, f"X-{number}")
        write(text.replace("G-7", f"S-{number}"), f"issued/old/X-{number}/record.json")
    shutil.copytree(record / "files", "issued/broken/files")
    home = lab.routes["start"]({})
    assert (home["certificates"]["count"], len(home["certificates"]["records"]), home["damaged"]) == (
        61,
        50,
        ["issued/broken"],
    )
    assert [each["id"] for each in lab.routes["search"]({"sought": "s-59 custom"})["records"]] == ["X-59"]


@pytest.mark.parametrize(("days", "state"), [(-1, "overdue"), (20, "due"), (60, "valid")])
def test_a_standard_shows_when_it_is_due(lab, write, days, state):
    write(
        STANDARD.replace("2999-01-01", str(datetime.date.today() + datetime.timedelta(days))),
        "standards/P-01/2020.yaml",
    )
    assert [each["state"] for each in lab.routes["start"]({})["standards"]] == [state]


def test_a_new_standard_and_wrong_details_of_the_lab(lab):
    entries = {"id": "A-1", "date": "2021-01-01", "valid_until": "2022-01-01", "item": "Weight", "serial_number": "W 1"}
    file = lab.routes["newCertificate"]({"entries": entries})["file"]
    assert [each["label"] for each in lab.routes["view"]({"file": file})["sheet"]["answers"]][:2] == [
        "Value",
        "U of value (calibration)",
    ]
    with pytest.raises(Refusal, match="already"):
        lab.routes["newCertificate"]({"entries": entries})
    with pytest.raises(BudgetError, match="country"):
        lab.routes["details"]({"entries": DETAILS | {"country": "Germany"}})
    with pytest.raises(Refusal, match="PNG or JPEG"):
        lab.routes["details"]({"entries": DETAILS, "logo": "AAAA"})


def test_a_copy_has_its_own_data_and_a_rename_waits_for_unsaved_work(client, copy_of):
    editor = client(name=copy_of("pressure-gauge"))
    assert "pressure-gauge-2.csv" in Path(editor.ask("copyFile", name="second")["file"]).read_text("utf-8")
    editor.type("title", "Other")
    with pytest.raises(Refusal, match="unsaved work"):
        editor.ask("renameFile", name="third")


@pytest.mark.parametrize(
    ("text", "written"),
    [
        ("Logger 7\n\na;b\n1,5;2\n3 ;  4\n", "Logger 7\n\na;b\n1,5;7,5\n3 ;  4\n"),
        ("a, b\n1,   2\n3,   4\n", 'a, b\n1, "7,5"\n3,   4\n'),
        ("a\tb\n1\t2\n", "a\tb\n1\t7,5\n"),
        ("a\n1,5\n", "a\n7,5\n"),
    ],
)
def test_a_cell_rewrites_only_its_line(text, written):
    table = TextTable.of(text)
    cells = table.cells
    cells[1][-1] = "7,5"
    assert table.written(cells) == written


def test_no_explained_message_tells_the_page_to_write_yaml_or_to_pass_a_flag(client):
    from budgetkit import explanations

    texts = [
        text
        for path in Path(explanations.__file__).parent.glob("*.md")
        for text in re.findall(r"(?s)```diff\n(.*?)```", path.read_text("utf-8"))
    ]
    budgets = [
        "\n".join(line[1:] for line in text.splitlines() if line[:1] != "+")
        for text in texts
        if "$" not in text and "# " not in text
    ]
    advice = [
        each["suggestion"]
        for at, text in enumerate(budgets)
        for each in client(text, f"{at}.yaml").ask("evaluate")["problems"]
    ]
    assert len(advice) > 40
    assert [each for each in advice if re.search(r"`--|`budgetkit |the key `|`\w+: ", each)] == []


def test_a_second_start_opens_the_editor_that_runs(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / ".state"))
    with command() as (first, address):
        (note,) = Path(".state/budgetkit").iterdir()
        assert json.loads(note.read_bytes())["address"] == address
        assert os.name == "nt" or stat.S_IMODE(note.stat().st_mode) & 0o77 == 0  # Windows keeps a user's folder private
        with command("new.yaml") as (second, again):
            assert (again, second.wait(30)) == (f"{address}#file=new.yaml", 0)
        first.kill()
        first.wait()
        with command() as (_, other):
            assert other.partition("token")[2] != address.partition("token")[2]


def test_a_launcher_starts_the_editor_for_its_folder(cli, tmp_path, monkeypatch):
    monkeypatch.setattr(shortcut, "_desktop", lambda: tmp_path / "Desktop")
    os.mkdir("my 100% lab")
    assert "no desktop" in cli("edit", "my 100% lab", "--shortcut").err
    os.mkdir("Desktop")
    assert [cli("edit", "my 100% lab", "--shortcut").status for _ in range(2)] == [0, 0]
    (launcher,) = Path("Desktop").iterdir()
    assert f'"edit" "{tmp_path}{os.sep}my 100%% lab"' in launcher.read_text("utf-8")
    words = ["python", "edit", "/a b/it's"]
    assert shlex.split(shortcut.LAUNCHERS["darwin"](words, "")[1].splitlines()[1])[1:] == words
    assert '"C:\\50%% lab"\r\n' in shortcut.LAUNCHERS["win32"](["python", "C:\\50% lab"], "")[1]
