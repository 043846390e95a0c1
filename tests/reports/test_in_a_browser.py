import re
import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import COMMAND, example, program


@pytest.fixture
def page():
    chromium = program("chromium", "chromium-browser", "google-chrome")
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        yield browser.new_page(viewport={"width": 390, "height": 800})
        browser.close()


def test_the_page_is_quiet_offline_and_fits_a_phone(page, cli):
    cli("report", example("office-decay"), "-o", "out.html", "--by", "component", "--trials", 2000)
    requests, messages = [], []
    page.on("request", lambda request: requests.append(request.url))
    page.on("console", messages.append)
    page.on("pageerror", messages.append)
    page.goto(Path("out.html").absolute().as_uri())
    assert (messages, [url for url in requests[1:] if not url.startswith("data:")]) == ([], [])
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert page.evaluate("[...document.images].every(image => image.naturalWidth > 0 && image.alt)")
    table = page.get_by_role("table", name="Uncertainty budget of D2S", exact=True)
    assert (table.get_by_role("columnheader").count(), table.get_by_role("rowheader").count()) == (11, 49)


def test_watching_refreshes_on_every_save(page, write):
    write("methods: [gum]\nquantities: {x: 1.0(1) m}")
    with subprocess.Popen([*COMMAND, "report", "budget.yaml", "--watch"], stderr=subprocess.PIPE, text=True) as server:
        try:
            page.goto(re.search(r"http://127\.0\.0\.1:[0-9]+/", server.stderr.readline())[0])
            for text, shown in (
                ("1.0(1) m", "(1.00 ± 0.20) m"),
                ("<b> mmm", "budget.yaml:2"),
                ("2.0(2) m", "(2.00 ± 0.40) m"),
            ):
                write(f"methods: [gum]\nquantities: {{x: {text}}}")
                expect(page.locator("main")).to_contain_text(shown, timeout=30_000)
        finally:
            server.terminate()
