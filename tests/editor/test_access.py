"""No one else gets in, and nothing is written outside the folder. Every request goes to the test's own server."""

import json
import os
import re
from http.client import HTTPConnection
from pathlib import Path
from threading import Thread

import pytest

from budgetkit.cli.live_page import LivePage
from budgetkit.diagnostics import BudgetError
from budgetkit.editor.api import Api
from budgetkit.editor.drafts import DRAFTS
from budgetkit.editor.folder import Folder
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.server import EditorServer
from tests.editor.driving import Client
from tests.support import ROOT, link

BUDGET = "quantities: {x: 1.0(1) m}\n"


def request(server, path, method="GET", body=None, **headers):
    connection = HTTPConnection(*server.server_address)
    try:
        connection.request(method, path, body, headers)
        response = connection.getresponse()
        return response.status, response.read(), response.headers
    finally:
        connection.close()


def test_it_listens_on_this_machine_alone_with_a_new_token_each_time(server):
    with EditorServer(server.api, 0) as other:
        assert other.token != server.token
    assert server.socket.getsockname()[0] == "127.0.0.1"
    assert re.fullmatch(r"http://127\.0\.0\.1:[0-9]+/\?token=[\w-]{32}", server.address)


def test_every_request_needs_the_token(server):
    wrong = server.token[:-1]
    for route in (*server.static, *server.api.routes):
        method, body = ("GET", None) if route in server.static else ("POST", "{}")
        for path in (f"/{route}", f"//{route}", f"/{wrong}/{route}"):
            assert request(server, path, method, body)[0] == 403, path
    for path in ("/", "/?token=", f"/?token={wrong}", "/?token=%C3%A9", f"/?other={server.token}"):
        status, content, _ = request(server, path)
        assert (status, server.token.encode() in content) == (403, False)
    for method in ("HEAD", "PUT", "OPTIONS"):
        assert request(server, "/", method)[0] == 403
    assert request(server, "/", Upgrade="websocket", Connection="Upgrade")[0] == 403
    assert {request(server, f"/{server.token}/{name}")[0] for name in server.static} == {200}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({}, 200),
        ({"Host": "localhost:PORT", "Origin": "http://localhost:PORT"}, 200),
        ({"Host": "example.invalid:PORT"}, 403),
        ({"Host": "127.0.0.1.example.invalid:PORT"}, 403),
        ({"Host": "127.0.0.1:1"}, 403),
        ({"Origin": "http://example.invalid"}, 403),
        ({"Origin": "http://127.0.0.1:1"}, 403),
        ({"Origin": "null"}, 403),
    ],
)
def test_host_and_origin_are_checked_beside_the_token(server, headers, status):
    headers = {name: text.replace("PORT", str(server.server_address[1])) for name, text in headers.items()}
    assert request(server, f"/?token={server.token}", **headers)[0] == status
    assert request(server, f"/{server.token}/create", "POST", '{"name": "new"}', **headers)[0] == status
    assert Path("new.yaml").exists() == (status == 200)


def test_a_watched_report_has_the_same_guards():
    with LivePage(lambda files: b"<body></body>", 0) as live:
        live._refresh()
        Thread(target=live.serve_forever, args=[0.01], daemon=True).start()
        try:
            status, _, headers = request(live, "/")
            assert (status, "default-src 'none'" in headers["Content-Security-Policy"]) == (200, True)
            assert request(live, "/", Host=f"example.invalid:{live.server_address[1]}")[0] == 403
            assert request(live, "/", Origin="http://example.invalid")[0] == 403
            assert request(live, "/budget.yaml")[0] == request(live, "/", "POST", "{}")[0] == 404
        finally:
            live.shutdown()


def test_only_the_pages_own_files_are_served(server, write):
    write(BUDGET)
    for path in ("budget.yaml", "../server.py", "core/../../server.py", "%2e%2e/server.py"):
        assert request(server, f"/{server.token}/{path}")[0] == 404
    headers = request(server, f"/?token={server.token}")[2]
    assert headers["Content-Security-Policy"].startswith("default-src 'none'; script-src 'self';")
    assert "Set-Cookie" not in headers
    texts = (path.read_text("utf-8") for path in server.static.values() if path.suffix != ".svg")
    assert not any(re.search("https?:", text) for text in texts)


@pytest.mark.parametrize("body", ["", "[1]", "{", "[" * 100_000], ids=len)
def test_a_malformed_request_is_refused(server, body):
    status, content, _ = request(server, f"/{server.token}/view", "POST", body)
    assert (status, "refused" in json.loads(content)) == (400, True)


@pytest.fixture
def outside(write, monkeypatch):
    """Works in the folder `lab`, and checks afterwards that nothing beside it has changed."""
    other = Path(write(BUDGET, "other/budget.yaml")).absolute()
    monkeypatch.chdir(Path(write(BUDGET, "lab/budget.yaml")).absolute().parent)
    yield other.parent
    assert sorted(os.listdir(other.parent.parent)) == ["lab", "other"]
    assert (os.listdir(other.parent), other.read_text()) == (["budget.yaml"], BUDGET)


def test_no_name_leads_out_of_the_folder(outside, write):
    link("link.yaml", outside / "budget.yaml")
    link("dangling.yaml", outside / "new.yaml")
    link("door", outside)
    link("hook.yaml", write("", ".git/config"))
    api = Api(Folder("."))
    names = ["../other/budget.yaml", "a/../../other/new.yaml", "..\\other\\new.yaml", str(outside / "new.yaml")]
    names += ["link.yaml", "dangling.yaml", "door/budget.yaml", "door/new.yaml", "hook.yaml", ".git/x.yaml", "a\0.yaml"]
    for name in names:
        for route, asked in (("view", {"file": name}), ("save", {"file": name}), ("create", {"name": name})):
            with pytest.raises(Refusal):
                api.routes[route](asked)
    with pytest.raises(Refusal):
        api.routes["save"]({"file": "run.sh"})
    assert [each["file"] for each in api.routes["start"]({})["budgets"]] == ["budget.yaml"]


def test_a_file_that_becomes_a_link_is_not_written_through(outside):
    editor = Client("budget.yaml")
    editor.type("title", "mine")
    os.remove("budget.yaml")
    link("budget.yaml", outside / "budget.yaml")
    with pytest.raises(Refusal, match="leads out"):
        editor.ask("save")


def test_neither_drafts_nor_templates_follow_a_link(outside):
    link(DRAFTS, outside)
    link("office-paths", outside)
    editor = Client("budget.yaml")
    editor.type("title", "mine")
    assert "cannot be kept" in editor.view["draftFailure"]
    with pytest.raises(Refusal, match="leads out"):
        editor.ask("create", template="office-decay")


def test_a_fix_for_another_file_is_only_named(outside, write):
    wrong = Path(write("quantities: {x: {value: 1 m, uncertainty: {expanded: 1 mm}}}", "standard.yaml"))
    before = wrong.read_bytes()
    editor = Client(write("quantities: {y: {from: standard.yaml}}"))
    (problem,) = editor.ask("evaluate")["problems"]
    assert (problem["path"], {fix["file"] for fix in problem["fixes"]}) == (["quantities", "y", "from"], {wrong.name})
    with pytest.raises(Refusal, match="Open that file"):
        editor.do("fix", **problem["fixes"][0] | {"file": "../other/budget.yaml"})
    editor.ask("save")
    assert wrong.read_bytes() == before


def test_a_new_budget_never_replaces_a_file(client):
    editor = client(BUDGET, "weight.yaml")
    with pytest.raises(BudgetError, match="exists already"):
        editor.ask("create", name="weight")
    assert editor.ask("create", template="weight")["file"] == "weight-2.yaml"
    assert Path("weight.yaml").read_text() == BUDGET


def test_the_command_says_what_is_wrong(cli, server):
    assert "no such file or folder" in cli("edit", "missing").err
    taken = cli("edit", "--port", server.server_address[1], "--no-browser")
    assert (taken.status, "cannot serve here" in taken.err) == (2, True)


def test_the_pages_modules_import_in_one_direction():
    layers = ["core", "controls", "parts"]
    for path in (ROOT / "budgetkit/editor/static").glob("*/*.js"):
        used = re.findall(r'from "\.\./(\w+)/', path.read_text("utf-8"))
        assert all(layers.index(folder) < layers.index(path.parent.name) for folder in used), path
