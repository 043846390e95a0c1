"""Runs the examples of the manual.

A block that starts with `# name` is a file, or with `diff` an edit to one. In a `console` block, the lines below
a command must appear in its output, in this order.
"""

import ast
import doctest
import json
import os
import re
import shlex
from pathlib import Path

import pytest

from budgetkit import explanations, limits
from budgetkit.diagnostics import Fix
from budgetkit.document.editing import fixed_bytes
from tests.generate import GENERATED
from tests.support import ROOT, git

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
CODES = [(entry.code, entry.example) for entry in explanations.entries() if entry.example]
EXAMPLES = [
    (code, block) for code, block in CODES if not re.search(r"^.\$ budgetkit (?!run|check)", block, re.MULTILINE)
]


def squeezed(text):
    return " ".join(text.split())


def blocks(page):
    return re.findall(r"^```(\w+)\n(.*?)^```", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def save(language, name, text, write):
    if language == "diff":
        old, new = ("".join(line[1:] for line in text.splitlines(True) if line[0] == sign) for sign in "-+")
        assert old in Path(name).read_text("utf-8")
        text = Path(name).read_text("utf-8").replace(old, new)
    write(text.encode(), name)


def output_of(command, cli):
    name, *arguments = shlex.split(command)
    if name == "git":
        return git(*arguments)
    ran = cli(*arguments)
    return ran.err + ran.out if ran.status == 2 or not ran.out else ran.out


@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if "$ budgetkit" in str(blocks(page)) and page.stem != "errors"],
    ids=lambda page: page.stem,
)
def test_the_examples_of_a_page(page, cli, write):
    for language, text in blocks(page):
        if named := re.match(r"# (\S+\.\w+)\n", text):
            save(language, named[1], text[named.end() :], write)
        elif language == "pycon":
            examples = doctest.DocTestParser().get_doctest(text, {}, page.name, None, 0)
            assert doctest.DocTestRunner().run(examples).failed == 0
        for command, shown in (
            re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", text, re.MULTILINE) if language == "console" else ()
        ):
            output = output_of(command, cli).replace(os.sep, "/")
            assert ("error:" in output) == ("error:" in shown), output
            lines = map(squeezed, output.splitlines())
            assert all(squeezed(line) in lines for line in shown.splitlines() if line), output


def saved_example(block, kept, write):
    """Writes the files of the wrong (`-`) or the right (`+`) example, and gives its command."""
    files, name, arguments = {}, "budget.yaml", ["run", "budget.yaml"]
    for line in block.splitlines():
        if line[0] == "#":
            name = line[2:]
        elif line[:2] in (" $", f"{kept}$"):
            arguments = shlex.split(line)[2:]
        elif line[0] in (" ", kept):
            files[name] = files.get(name, "") + line[1:] + "\n"
    for name, text in files.items():
        write(text.encode(), name)
    return arguments


@pytest.mark.parametrize(("code", "block"), CODES, ids=[code for code, *_ in CODES])
def test_a_wrong_and_a_right_example(code, block, cli, write):
    for kept in "-+":
        ran = cli(*saved_example(block, kept, write))
        assert (f"[{code}]" in ran.err) == (kept == "-"), ran.err
    assert ran.status == 0


def replacements_in(sentence):
    """The spellings that a sentence tells its reader to type. An example is none."""
    advice = re.search(r"(?i)\b(?:write|did you mean)\b(.*?)(?:\b(?:like|as in|such as)\b|$)", sentence)
    return re.findall("`([^`]+)`", advice[1]) if advice else []


@pytest.mark.parametrize(("code", "block"), EXAMPLES, ids=[code for code, *_ in EXAMPLES])
def test_the_advice_for_an_example_has_been_tried(code, block, cli, write):
    """A suggestion that spells a replacement has a fix, and each fix removes its message."""

    def messages():
        return json.loads(cli("check", "budget.yaml", "--format", "json").out)["diagnostics"]

    saved_example(block, "-", write)
    for found in (before := messages()):
        spelt = [text for sentence in found["suggestion"].split(". ") for text in replacements_in(sentence)]
        assert found["fixes"] or not spelt, found["suggestion"]
        for fix in found["fixes"]:
            path = Path(fix["file"])
            old = path.read_bytes()
            path.write_bytes(fixed_bytes(old, Fix(**fix)))
            after = messages()
            path.write_bytes(old)
            assert sum(each["code"] == found["code"] for each in after) < sum(
                each["code"] == found["code"] for each in before
            )
            assert "follows" in fix["title"] or not [each for each in after if each["severity"] == "error"], fix


def test_every_code_is_explained():
    makers, used = ("error", "warning", "warn", "doubt", "remark", "_advice"), set()
    for path in (ROOT / "budgetkit").rglob("*.py"):
        for call in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(call, ast.Call) and ast.unparse(call.func).rpartition(".")[2] in makers:
                used |= {node.value for node in call.args[:1] if isinstance(node, ast.Constant)}
    without_example = {"extra", "issued", "digits-of-u", "placeholder"}  # no few lines show these
    assert used - {code for code, *_ in CODES} == without_example


@pytest.mark.parametrize("path", GENERATED)
def test_a_generated_file_is_not_stale(path):
    assert (ROOT / path).read_text("utf-8") == GENERATED[path](), "run `make generated`"


def test_the_page_of_limits_has_the_limits_in_force():
    shown = re.findall(r"\| ([0-9 ]+) \|$", (ROOT / "docs" / "limits.md").read_text("utf-8"), re.MULTILINE)
    assert sorted(int(x.replace(" ", "")) for x in shown) == sorted(
        x for key, x in vars(limits).items() if key.isupper()
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\((?!https:)([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
