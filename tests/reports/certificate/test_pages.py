"""The printed pages: the PDF, Word's through LibreOffice, and the browser's."""

import subprocess
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

from tests.reports.certificate.support import PAGES, TORQUE, budget, lacking, pages_of, words_of
from tests.support import program

HOSTILE = ["<script>alert(1)</script>", "</style>", '#read("x")', "$x_1$ *b*", "{{ id }} {% x %}", "a\\b & {page}"]


def many_points(count):
    values = [at + 0.25 for at in range(count)]
    quantity = f"x: {{over: i, value: {values}, uncertainty: 0.06}}"
    return budget(f"axes: {{i: {list(range(count))}}}\nquantities: {{{quantity}}}\nresults: [x]")


def printed(path, tmp_path):
    if path.endswith(".docx"):
        profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
        command = [program("soffice"), profile, "--headless", "--convert-to", "pdf", path]
        subprocess.run(command, check=True, capture_output=True, timeout=200)
    if path.endswith(".html"):
        chromium = program("chromium", "chromium-browser")
        with sync_playwright() as playwright:
            browser = playwright.chromium.launch(executable_path=chromium)
            page = browser.new_page(viewport={"width": 390, "height": 800})
            page.goto(Path(path).absolute().as_uri())
            assert page.evaluate("document.documentElement.scrollWidth") <= 390
            page.pdf(path="out.pdf", prefer_css_page_size=True)
    return pages_of("out.pdf")


@pytest.mark.parametrize("suffix", PAGES)
def test_200_points_lose_no_row_and_every_page_is_marked(certify, tmp_path, suffix):
    pages = printed(certify(many_points(200), suffix, "--draft"), tmp_path)
    assert len(pages) > 2
    for number, page in enumerate(pages, 1):
        assert [mark for mark in ("C-17", "DRAFT", f"Page {number} of {len(pages)}") if mark not in page] == []
        assert "Expanded uncertainty" in page or "0.12" not in page
    rows = " ".join(" ".join(pages).replace("DRAFT", " ").split())
    assert [at for at in range(200) if f" {at} {at}.25 0.12" not in rows] == []
    assert "End of the calibration" in pages[-1]


@pytest.mark.parametrize("code", ["en", "de", "fr"])
def test_three_points_fit_on_two_pages_with_all_the_extras(certify, code):
    keys = "order manufacturer type deviations sampling equipment adjustment specification opinion remarks amendment"
    entries = ", ".join(f"{key}: {'some words ' * 12}" for key in keys.split()) + ", amends: C-16"
    text = budget(TORQUE + "  as_found: {}", entries, "before adjustment: {Found: as_found}")
    pages = pages_of(certify(text, "pdf", "--language", code))
    assert (len(pages), "DRAFT" in " ".join(pages)) == (2, False)


@pytest.mark.parametrize("suffix", PAGES)
def test_a_wide_table_and_a_long_text_lose_nothing(certify, suffix):
    names = [f"result{n}" for n in range(12)]
    quantities = ", ".join(
        f"{name}: {{over: i, value: [{n}.25, 1{n}00.75], uncertainty: 0.06}}" for n, name in enumerate(names)
    )
    results = ", ".join(f"{name}: {{requirement: {{max: 99, rule: simple}}}}" for name in names)
    words = [f"w{n}x" for n in range(1500)]
    body = f"axes: {{i: [a, b]}}\nquantities: {{{quantities}}}\nresults: {{{results}}}"
    path = certify(budget(body, f"remarks: {' '.join(words)}"), suffix)
    rows = [row for n in range(12) for row in (f" {n}.25 0.12 ≤ 99 pass", f"1{n}00.75 0.12 ≤ 99 fail")]
    assert lacking(path, *rows, *words) == []


@pytest.mark.parametrize("suffix", [*PAGES, "xml"])
def test_text_stays_text_and_the_bytes_stay_the_same(certify, suffix, monkeypatch):
    text = " ".join(HOSTILE)
    written = budget(TORQUE + f"title: '{text}'", certificate=f"table: {{'{text}': deviation}}")
    for plain in ("C-17", "Lab L", "Works Road", "Signer", "Warm"):
        written = written.replace(plain, f"'{text}'")
    first = Path(certify(written, suffix)).read_bytes()
    monkeypatch.setattr("time.time", lambda: 2e9)
    assert Path(path := certify(written, suffix)).read_bytes() == first
    assert "".join(words_of(path).split()).count("".join(text.split())) >= 7
    assert suffix != "html" or (b"<script" in first, first.count(b"</style>")) == (False, 1)


def test_a_character_that_no_font_has_is_warned_of(cli, write):
    ran = cli("certificate", write(budget(entries="remarks: \U00013000\U0001b170")), "-o", "out.pdf")
    assert (ran.status, "font" in ran.err) == (0, True)
