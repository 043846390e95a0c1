"""The line ends and the code pages of Windows."""

import hashlib
import io
import os
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from budgetkit.cli import console, streams
from budgetkit.files import Files

READER = (
    b"methods: [gum]\ntables: {log: {file: log.csv}}\nquantities: {x: {unit: V, readings: {table: log, column: x}}}\n"
)
LOG = b"x\n1.1\n1.2\n1.4\n"


@pytest.mark.parametrize("end", [b"\n", b"\r\n"])
def test_a_report_has_the_checksums_of_the_commit_in_any_clone(cli, write, end):
    write(LOG.replace(b"\n", end), "log.csv")
    cli("report", write(READER.replace(b"\n", end)), "-o", "out.html")
    page = Path("out.html").read_text("utf-8")
    assert [hashlib.sha256(content).hexdigest() in page for content in (READER, LOG)] == [True, True]


def test_every_byte_of_a_binary_file_counts():
    content = b"PK\0\r\n"
    assert Files({"a.xlsx": content}).digests() == {"a.xlsx": hashlib.sha256(content).hexdigest()}


@pytest.fixture
def said(monkeypatch):
    """The bytes of `± µ` in a pipe or a file that Python has opened in the code page 1252."""
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    monkeypatch.setattr(console, "sys", SimpleNamespace(flags=SimpleNamespace(utf8_mode=0)))

    def said(code_page, is_pipe=True):
        monkeypatch.setattr(console, "_code_page", lambda: code_page)
        Path("out.txt").touch()
        source, target = os.pipe() if is_pipe else (os.open("out.txt", mode) for mode in (os.O_RDONLY, os.O_WRONLY))
        with open(source, "rb") as reader:
            with open(target, "w", encoding="cp1252") as stream, monkeypatch.context() as streams_of:
                streams_of.setattr(sys, "stdout", stream)
                streams_of.setattr(sys, "stderr", io.StringIO())
                streams.outlast_closed_pipes()
                streams.deliver(["± µ"], None, "text")
            return reader.read()

    return said


@pytest.mark.parametrize(("page", "encoding"), [(850, "cp850"), (65001, "utf-8"), (0, "cp1252"), (12345, "cp1252")])
def test_a_pipe_has_the_code_page_of_the_console(said, page, encoding):
    assert said(page) == "± µ".encode(encoding)


def test_a_file_keeps_the_code_page_of_files(said):
    assert said(850, is_pipe=False) == "± µ".encode("cp1252")


def test_a_chosen_encoding_holds(said, monkeypatch):
    monkeypatch.setenv("PYTHONIOENCODING", "cp1252")
    assert said(850) == "± µ".encode("cp1252")
