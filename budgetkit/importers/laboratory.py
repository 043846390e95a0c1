"""`new --laboratory`: the files of a laboratory's repository. Their texts are in the folder `laboratory_files`."""

import datetime
import os
from contextlib import suppress

from budgetkit import limits
from budgetkit.diagnostics import Position, error, listing
from budgetkit.files import Files, write

# Each file, and its template. The name of a template hides it from tools that act on such files.
_FILES = {
    "lab.yaml": "lab.txt",
    "procedures/weight.yaml": "procedure.txt",
    "jobs/example.yaml": "job.txt",
    ".pre-commit-config.yaml": "hook.txt",
    ".budgetkit-check.sh": "check.txt",
    ".github/workflows/budgets.yml": "workflow.txt",
    ".gitignore": "ignored.txt",
    ".gitattributes": "attributes.txt",
}
_STANDARD = "standards/W-01"
_CERTIFICATES = {395: "1000.00014 g", 30: "1000.00020 g"}  # the value, by the age in days
_VALID_FOR = datetime.timedelta(days=395)
_TEMPLATES = os.path.join(os.path.dirname(__file__), "laboratory_files")
NEXT_STEPS = """\
The numbers are synthetic. To try it, in that folder:
  budgetkit run jobs/example.yaml
  budgetkit approve procedures/weight.yaml --by "Your name"
  budgetkit issue jobs/example.yaml
  budgetkit verify issued
  budgetkit scope .
For real work, remove the folder `issued` of that trial. Replace the numbers, and every text in brackets.
Fill in BUDGETKIT_SOURCE in .github/workflows/budgets.yml. Then:
  git init
  py -m pip install pre-commit
  py -m pre_commit install
On Linux and macOS, write `python` for `py`.
"""


def _filled(template: str, **slots: object) -> str:
    with open(os.path.join(_TEMPLATES, template), encoding="utf-8") as stream:
        text = stream.read()
    for name, value in slots.items():
        text = text.replace(f"<{name}>", str(value))
    return text


def _texts(today: datetime.date) -> dict[str, str]:
    """By the name of each file."""
    texts = {name: _filled(template, today=today) for name, template in _FILES.items()}
    for number, (age, value) in enumerate(_CERTIFICATES.items(), 1):
        day = today - datetime.timedelta(days=age)
        slots = {"id": f"SYNTHETIC-{number}", "calibrated": day, "due": day + _VALID_FOR, "value": value}
        texts[f"{_STANDARD}/{day}.yaml"] = _filled("standard.txt", **slots)
    return texts


def start_laboratory(folder: str, today: datetime.date) -> list[str]:
    """Writes nothing if a file is in the way. The standard is due in a year. Gives the files written."""
    texts = _texts(today)
    paths = {os.path.normpath(os.path.join(folder, name)): text.encode() for name, text in texts.items()}
    if os.path.lexists(ignored := os.path.normpath(os.path.join(folder, ".gitignore"))):
        del paths[ignored]  # a fresh repository often has one, and nothing depends on ours
    folders = {os.path.normpath(os.path.join(folder, part)) for name in texts for part in _folders_of(name)}
    taken = [path for path in paths if os.path.lexists(path)]
    attributes = os.path.normpath(os.path.join(folder, ".gitattributes"))
    if os.path.isfile(attributes) and not os.path.islink(attributes):
        taken.remove(attributes)
        paths[attributes] = _appended(attributes, paths[attributes])
    taken += sorted(path for path in folders if os.path.lexists(path) and not os.path.isdir(path))
    if taken:
        message = f"nothing was written, because this is in the way: {listing(taken)}"
        raise error("output", Position(folder), message, "Choose another folder, and copy from there what you need.")
    for path, content in paths.items():
        with suppress(OSError):  # writing says what is wrong
            os.makedirs(os.path.dirname(path) or ".", exist_ok=True)
        write(path, content)
    return list(paths)


def _appended(path: str, rules: bytes) -> bytes:
    """A fresh repository may have `* text=auto`. The later rule wins, and the lab's other rules stay."""
    present = Files().read(path, Position(path), limits.TABLE_BYTES)
    if present.endswith(rules):
        return present
    return present + (b"\n" if present and not present.endswith(b"\n") else b"") + rules


def _folders_of(name: str) -> list[str]:
    parts = name.split("/")
    return ["/".join(parts[:count]) for count in range(len(parts))]
