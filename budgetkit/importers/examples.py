"""`new`: a commented starter, or a copy of a shipped example with its data files."""

import glob
import os
import re
from contextlib import suppress
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, Position, Source, argument, did_you_mean, error
from budgetkit.document.editing import YamlText
from budgetkit.files import Files, examples_folder, free_name, refuse_to_replace, shown_path, write_new
from budgetkit.importers.citations import citation_of

_OWN_FIRST = ("basics", "procedures", "metrology", "top-down")
LAB_FILE = "lab.yaml"
SCHEMA = "budget.schema.json"
_SCHEMA_LINE = f"# yaml-language-server: $schema={SCHEMA}\n"
_STARTER = """\
budgetkit: 1
title: Power in a resistor            # the numbers here are made up: replace them with yours

quantities:
  U:
    description: voltage across the resistor
    unit: V
    readings: [10.012, 10.015, 10.011, 10.014, 10.013, 10.012]    # give the mean and a type A component
    uncertainty:
      - name: meter
        half_width: 0.005 % * value + 0.4 mV    # limits: rectangular, unless you name a `distribution`
        source: data sheet of the meter
      - name: display
        resolution: 1 mV
        source: last digit of the display
  R:
    description: resistance
    value: 100.02 Ω
    uncertainty:
      expanded: 0.03 Ω                # type what the certificate says, with its unit
      k: 2
      source: calibration certificate

# correlations:
#   - {between: [U.meter, R], r: 0.5}

model:
  P: U^2 / R

results:
  P: {unit: W}
"""


class Copied(NamedTuple):
    """`differing` are the files that were there already, with another content."""

    written: list[str]
    differing: list[str]


def catalogue() -> dict[str, str]:
    """The path of each shipped example, by its name."""
    paths = sorted(glob.glob(os.path.join(glob.escape(examples_folder()), "*", "*.yaml")))
    return {
        os.path.basename(path).removesuffix(".yaml"): path for path in paths if "library" not in os.path.basename(path)
    }


def by_field() -> dict[str, dict[str, str]]:
    """The catalogue in groups. Our own examples go by their folder and come first, and the published by their field."""
    groups: dict[str, dict[str, str]] = {folder: {} for folder in _OWN_FIRST}
    for name, path in sorted(catalogue().items()):
        cited = citation_of(path)
        groups.setdefault(cited.field if cited else os.path.basename(os.path.dirname(path)), {})[name] = path
    return {field: groups[field] for field in [*_OWN_FIRST, *sorted(groups, key=str.casefold)]}


def title_of(path: str) -> str:
    """Empty for a file that has been damaged, so that the others can still be listed."""
    with suppress(BudgetError), open(path, encoding="utf-8", errors="replace") as stream:
        title = YamlText(Source(path, stream.read())).get(["title"])
        return title if isinstance(title, str) else ""
    return ""


def _is_there(path: str, content: bytes) -> bool:
    return os.path.isfile(path) and Files().read(path, Position(path), 10**8) == content


def _write_all(contents: dict[str, bytes]) -> list[str]:
    """Beside the first, a file that is there already, byte for byte, is left alone."""
    budget, *others = contents
    fresh = [budget, *(path for path in others if not _is_there(path, contents[path]))]
    for path in fresh:
        refuse_to_replace(path)
    for path in fresh:
        write_new(path, contents[path])
    return fresh


def _with_suffix(path: str) -> str:
    return path if os.path.splitext(path)[1] else f"{path}.yaml"


def start(path: str) -> list[str]:
    """Writes the starter and its JSON Schema, or the example of this name. Gives the files written."""
    from budgetkit.document.schema import schema_text

    if path in catalogue():
        return copy(path, None)
    schema = os.path.join(os.path.dirname(path), SCHEMA)
    beside = {} if os.path.lexists(schema) else {schema: schema_text().encode()}
    return _write_all({_with_suffix(path): (_SCHEMA_LINE + _STARTER).encode(), **beside})


def _sample_job(procedure: str, copied_to: str) -> dict[str, bytes]:
    """That of a shipped procedure, by its new path. It names the copy."""
    folder, name = os.path.split(procedure)
    if not os.path.isfile(job := os.path.join(folder, "jobs", name)):
        return {}
    folder, name = os.path.split(copied_to)
    text = YamlText(Source(job, Files().read(job, Position(job), 10**8).decode()))
    return {os.path.join(folder, "jobs", name): text.after(text.set(["procedure"], f"../{name}")).source.text.encode()}


def _with_own_tables(contents: dict[str, bytes]) -> dict[str, bytes]:
    """Two copies must not read one file of readings. A table whose file is there already gets another name."""
    budget = next(iter(contents))
    text, home = YamlText(Source(budget, contents[budget].decode())), os.path.dirname(budget)
    renamed: dict[str, str] = {}
    for table, stated in (text.get(["tables"]) or {}).items():
        at = ["tables", table, "file"] if isinstance(stated, dict) else ["tables", table]
        if (name := text.get(at)) and os.path.lexists(taken := os.path.join(home, os.path.normpath(name))):
            renamed[taken] = free_name(taken)
            text = text.after(text.set(at, shown_path(renamed[taken], budget)))
    contents = contents | {budget: text.source.text.encode()}
    return {renamed.get(path, path): content for path, content in contents.items()}


def copy(name: str, path: str | None) -> list[str]:
    """Writes an example with its data files, to a file or into a folder. In a laboratory, it takes the lab file."""
    contents = _files_of(name, path)
    home = os.path.dirname(next(iter(contents)))
    root = os.path.dirname(home) if os.path.basename(home) == "procedures" else home
    if not os.path.isfile(lab_file := os.path.join(root, LAB_FILE)):
        return _write_all(contents)
    contents = _with_lab_file(contents, lab_file)
    return _write_beside_others(contents if root == home else _in_a_laboratory(contents, root)).written


def _in_a_laboratory(contents: dict[str, bytes], root: str) -> dict[str, bytes]:
    """For a copy in the folder `procedures`. The lab has one folder of standards and one of jobs, beside that."""
    budget, *others = contents
    moved = {budget: re.sub(rb"(\bfrom: *)standards/", rb"\1../standards/", contents[budget])}
    for path in others:
        inside = os.path.relpath(path, os.path.dirname(budget))
        folder = inside.partition(os.sep)[0]
        content = contents[path]
        if folder == "jobs":
            content = content.replace(b"procedure: ../", b"procedure: ../procedures/", 1)
        moved[os.path.join(root, inside) if folder in ("standards", "jobs") else path] = content
    return moved


def _with_lab_file(contents: dict[str, bytes], lab_file: str) -> dict[str, bytes]:
    """The copy names the lab's own. A lab that has none gets the example's, without its logo."""
    budget, place = next(iter(contents)), ["certificate", "laboratory"]
    text = YamlText(Source(budget, contents[budget].decode()))
    if not (name := text.get(place)):
        return contents
    contents = contents | {budget: text.after(text.set(place, shown_path(lab_file, budget))).source.text.encode()}
    home = os.path.dirname(budget)
    standing = YamlText(Source(lab_file, contents.pop(os.path.join(home, name)).decode()))
    if logo := standing.get(["logo"]):
        del contents[os.path.join(home, logo)]
        standing = standing.after(standing.remove(["logo"]))
    return contents if os.path.lexists(lab_file) else contents | {lab_file: standing.source.text.encode()}


def copy_beside_others(name: str, path: str, lab_file: str) -> Copied:
    """What copies share on purpose, such as the lab file and standards, is used as it is by now."""
    return _write_beside_others(_with_lab_file(_files_of(name, path), lab_file))


def _write_beside_others(contents: dict[str, bytes]) -> Copied:
    differing = [each for each in [*contents][1:] if os.path.lexists(each) and not _is_there(each, contents[each])]
    return Copied(_write_all({each: contents[each] for each in contents if each not in differing}), differing)


def _files_of(name: str, path: str | None) -> dict[str, bytes]:
    """By their new paths, with the budget first."""
    from budgetkit.rerun.budget import Rerun

    origin = catalogue().get(os.path.basename(name).removesuffix(".yaml"))
    if origin is None:
        suggestion = f"{did_you_mean(name, catalogue())} `budgetkit new --list` shows all."
        raise error("option", argument("--example", name), f"there is no example `{name}`", suggestion)
    folder, files = os.path.dirname(origin), Files()
    if laboratory := Rerun(origin, files).load().laboratory():
        laboratory.read_all()
    for pattern in re.findall(r"[\w*/-]+\.csv", files.contents[origin].decode()):  # also those of its batches
        for extra in sorted(glob.glob(os.path.join(glob.escape(folder), pattern))):
            files.read(os.path.normpath(extra), Position(extra), 10**8)
    for source in list(files.contents):  # a standard comes with all its certificates
        if os.path.basename(os.path.dirname(os.path.dirname(source))) == "standards":
            for certificate in sorted(glob.glob(os.path.join(glob.escape(os.path.dirname(source)), "*.*"))):
                files.read(certificate, Position(certificate), 10**8)
    if path is None or os.path.isdir(path):
        path = os.path.join(path or "", os.path.basename(origin))
    contents = {_with_suffix(path): files.contents.pop(origin)}
    for source, content in files.contents.items():
        if source.startswith(folder):
            contents[os.path.join(os.path.dirname(path), os.path.relpath(source, folder))] = content
    return _with_own_tables(contents | _sample_job(origin, _with_suffix(path)))
