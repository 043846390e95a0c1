"""A file to a `Document`: its tree, and the declarations in it."""

import os
import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from budgetkit import limits
from budgetkit.diagnostics import DiagnosticLog, Place, Position, Source, Text, already_reported, error, replacing
from budgetkit.document import bound_translations, changes, jobs, schema
from budgetkit.document.asks import asks_of
from budgetkit.document.decoding import decode
from budgetkit.document.element_paths import ElementChange
from budgetkit.document.nodes import Map, Scalar, Seq
from budgetkit.document.unasked_lists import doubt_unasked_lists
from budgetkit.document.yaml_reader import read_yaml
from budgetkit.files import LIBRARIES, Files, beside, is_xml
from budgetkit.formula.names import keyword

LIBRARY_KEYS = ("budgetkit", "title", "description", "document", "use", "decimal", "units", "functions")


class Document(NamedTuple):
    """`tree` has the changes made. `kept_labels` has the labels that stay on each axis that a change narrows.

    `elements` has, for each quantity, the changes to single elements that are still to be made.
    `moved` has other estimates for some quantities, by their folded names. Their sizes follow from these.
    """

    path: str
    tree: Map
    declared: schema.BudgetKeys
    kept_labels: dict[str, Seq]
    elements: dict[str, list[ElementChange]]
    moved: Mapping[str, NDArray[np.float64]] = {}


def library_path(owner: str, entry: Text) -> str:
    """An entry of `use` without a dot or a slash names a bundled library."""
    if re.search(r"[./\\]", entry):
        return beside(owner, entry, entry)
    return os.path.join(LIBRARIES, f"{keyword(entry)}.yaml")


def read_tree(path: str, files: Files, diagnostics: DiagnosticLog, place: Place | None = None) -> Map:
    """That of a budget, or that of a job with its procedure. `place` is blamed if the file cannot be read."""
    tree = read_own_tree(path, files, diagnostics, place)
    if not jobs.is_job(tree):
        if stray := tree.key_for("given") or tree.key_for("amending"):
            raise error("job", stray, f"`{stray}` belongs to a job", "Name its procedure: `procedure: FILE`.")
        return tree
    name = tree.field("procedure")
    if not isinstance(name, Scalar) or name.is_null:
        raise error("job", tree.key_for("procedure") or tree.span, "the file of a procedure must stand here")
    diagnostics.raise_errors()
    procedure = read_own_tree(beside(path, name, name), files, diagnostics, name)
    if not jobs.is_procedure(procedure):
        suggestion = "A procedure is a budget with `asks`, which says what each job fills in."
        raise error("job", name, f"`{name}` is no procedure", suggestion)
    schema.validate(procedure, checked := DiagnosticLog())
    checked.raise_errors()
    return jobs.composed(tree, procedure, diagnostics)


def read_own_tree(path: str, files: Files, diagnostics: DiagnosticLog, place: Place | None = None) -> Map:
    """Reads one file, and checks its format version."""
    if is_xml(path):
        from budgetkit.document.dcc.translation import read_certificate

        translated = read_yaml(read_certificate(path, files, place).as_source(), diagnostics)
        assert isinstance(translated, Map)
        return translated
    content = files.read(path, place or Position(path), limits.BUDGET_BYTES)
    if content.startswith((b"PK\x03\x04", b"{\\rtf")):
        suggestion = "Save the budget as plain text. To convert a sheet, use `budgetkit import`."
        raise error("encoding", Position(path), "this is an Office document, not a text file", suggestion)
    tree = read_yaml(Source(path, decode(content, path, diagnostics), is_file=True), diagnostics)
    if not isinstance(tree, Map):
        suggestion = "A budget has at least `quantities:`. `budgetkit new` writes one to start from."
        raise error("shape", tree.span, "this file is not a budget", suggestion)
    version = tree.field("budgetkit")
    if isinstance(version, Scalar) and version not in (str(schema.FORMAT), f"{schema.FORMAT}.0"):
        if version[:9].replace(".", "", 1).isdecimal() and float(version[:9]) > schema.FORMAT:
            message = f"this file has format {version}, which is newer than this program: upgrade budgetkit"
            raise error("version", version, message, "Run `pip install --upgrade budgetkit`.")
        propose = replacing(version, {f"format {schema.FORMAT}": str(schema.FORMAT)})
        raise error("version", version, f"`{version}` is not a format version", "It is a whole number.", propose)
    bound_translations.resolve(tree)
    return tree


def declare(path: str, tree: Map, diagnostics: DiagnosticLog, changed: Iterable[changes.Change] = ()) -> Document:
    """Makes the changes, then checks the keys."""
    changed = list(changed)
    if any(change.starts_job for change in changed):
        tree, changed = jobs.of_a_row(tree, changed, path)
    changed_tree, kept_labels, elements = changes.apply(tree, changed, path)
    tree = jobs.without_outlived_translations(tree, changed_tree)
    declared = schema.validate(tree, diagnostics)
    if declared is None:
        raise already_reported()
    if declared.asks and not declared.procedure and not changed and not diagnostics.errors:
        doubt_unasked_lists(tree, asks_of(tree), diagnostics)
    return Document(path, tree, declared, kept_labels, elements)
