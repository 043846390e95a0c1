import os
import shutil
import threading

import pytest
from playwright.sync_api import expect, sync_playwright

from budgetkit.editor.api import Api
from budgetkit.editor.folder import Folder
from tests.editor.driving import Client
from tests.editor.haste import SlowServer
from tests.editor.laboratory import GAUGE, STANDARD, set_up
from tests.editor.page_coverage import measured
from tests.support import example, program

_PATIENCE = int(os.environ.get("BUDGETKIT_PATIENCE", "30")) * 1000


@pytest.fixture
def client(write):
    """The editor's routes without HTTP, for a budget with this text."""
    return lambda text=None, name="budget.yaml": Client(name if text is None else write(text, name))


@pytest.fixture
def copy_of():
    """Copies a shipped example, with all that lies beside it, and gives its name."""

    def copy_of(name):
        shutil.copytree(example(name).parent, ".", dirs_exist_ok=True)
        return f"{name}.yaml"

    return copy_of


@pytest.fixture
def server(tmp_path):
    with SlowServer(Api(Folder(str(tmp_path))), 0) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture
def lab(server, write):
    """The server's routes, for a lab with its details, a standard and an approved procedure."""
    write(STANDARD, "standards/P-01/2020.yaml")
    set_up(server.api, write(GAUGE, "gauge.yaml"))
    return server.api


@pytest.fixture(autouse=True)
def _own_notes_of_running_editors(monkeypatch, tmp_path_factory):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path_factory.getbasetemp() / "state"))


# Playwright allows one instance at a time, and other tests start their own. So the browser's tests share a module.
@pytest.fixture(scope="module")
def browser():
    expect.set_options(timeout=_PATIENCE)
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield browser
        browser.close()
    expect.set_options(timeout=None)


@pytest.fixture
def page(browser):
    """Fails its test if the page reports an error, or asks for anything but the editor."""
    context = browser.new_context(viewport={"width": 1366, "height": 768})
    context.set_default_timeout(_PATIENCE)
    page, complaints = context.new_page(), []
    page.on("pageerror", lambda failure: complaints.append(failure.stack))
    page.on("console", lambda message: "net::ERR_" in message.text or complaints.append(message.text))
    page.on("request", lambda sent: sent.url.startswith("http://127.0.0.1:") or complaints.append(sent.url))
    with measured(page):
        yield page
    context.close()
    assert complaints == []


@pytest.fixture
def visit(page, server):
    """Opens a budget of the test's folder, or else the start page."""

    def visit(name=None):
        page.goto(server.address + (f"#file={name}" if name else ""))
        expect(page.get_by_role("heading", level=1)).to_have_text(name or "budgetkit")

    return visit
