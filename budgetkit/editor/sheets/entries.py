"""Who and what: a field for each entry under `document`, in a lab's words."""

from collections.abc import Collection, Iterable
from contextlib import suppress
from typing import Any

from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog, Position, Source
from budgetkit.document.editing import YamlText
from budgetkit.document.entries import NEEDED, OPTIONAL, by_standard_key, standard_key
from budgetkit.document.nodes import Map
from budgetkit.document.yaml_reader import read_yaml
from budgetkit.editor.declared import as_map
from budgetkit.editor.sheets.procedure import text_at
from budgetkit.editor.values import type_into
from budgetkit.files import beside
from budgetkit.formula.dates import is_iso_date
from budgetkit.reports.certificate.entries import DATES, faults_in

Field = dict[str, Any]
WHO_AND_WHAT = ("id", "date", "serial_number", "item", "customer", "customer_address")
OF_THE_LAB = (
    "laboratory", "laboratory_address", "country", "responsible", "role", "laboratory_contact", "accreditation",
)  # fmt: skip
ALL = tuple(dict.fromkeys([*WHO_AND_WHAT, *NEEDED, *OPTIONAL]))
_LABELS = {
    "id": "Certificate number",
    "date": "Date of the work",
    "issued": "Date of issue",
    "received": "Date of receipt",
    "end_date": "Last day of the work",
    "location": "Place of the work",
    "site": "Address of that place",
    "responsible": "Who signs",
    "role": "Their role",
    "order": "Order number",
    "amends": "Replaces the certificate",
    "amendment": "What has changed, and why",
}
_HINTS = {"country": NEEDED["country"], "method": NEEDED["method"], "conditions": NEEDED["conditions"]}
_PLACES = ("laboratory", "customer", "other")


def label_of(key: str) -> str:
    return _LABELS.get(key) or key.replace("_", " ").capitalize()


def stated_in(text: YamlText) -> dict[str, str]:
    """The entries that are filled in, by their standard keys."""
    entries = as_map(text.get(["document"])).items()
    return {standard_key(key): entry.strip() for key, entry in entries if isinstance(entry, str) and entry.strip()}


def of_the_lab_file(budget: YamlText) -> dict[str, str]:
    """Those that the budget takes from its lab file."""
    if isinstance(name := budget.get(["certificate", "laboratory"]), str):
        with suppress(BudgetError):
            path = beside(budget.source.name, name, Position(name))
            return stated_in(YamlText(Source(path, text_at(path))))
    return {}


def field_of(text: YamlText, key: str, *, is_needed: bool, usual: str = "") -> Field:
    """`usual` is what holds while the field is empty."""
    spelt = next((own for own in as_map(text.get(["document"])) if standard_key(own) == key), key.replace("_", " "))
    typed = stated_in(text).get(key, "")
    field = {
        "path": ["document", spelt],
        "label": label_of(key),
        "help": "",
        "text": typed,
        "default": usual or _HINTS.get(key, ""),
        "control": "prose" if "\n" in typed else "text",
        "isStated": bool(typed),
        "isRequired": is_needed,
        "isUsual": is_needed,
    }
    if key in (*DATES, "valid_until") and (not typed or is_iso_date(typed)):
        return field | {"control": "date"}
    return field | {"control": "choice", "options": _PLACES} if key == "location" else field


def with_entries(text: YamlText, typed: Iterable[tuple[str, str]]) -> YamlText:
    for key, entry in typed:
        text = type_into(text, field_of(text, key, is_needed=False)["path"], entry, keep=True)
    return text


def fields_of(text: YamlText, keys: Iterable[str], needed: Collection[str], usual: dict[str, str]) -> list[Field]:
    return [field_of(text, key, is_needed=key in needed, usual=usual.get(key, "")) for key in dict.fromkeys(keys)]


def faults_of(source: Source) -> list[Diagnostic]:
    """Those that would stop a certificate, such as a date that is none."""
    with suppress(BudgetError):
        if isinstance(tree := read_yaml(source, DiagnosticLog()), Map):
            entries = tree.section("document")
            typed = set(map(id, by_standard_key(entries).values()))
            return faults_in({key: text for key, text in entries.items() if id(text) in typed})  # type: ignore[misc]
    return []
