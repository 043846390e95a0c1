"""What a technician should know before a job is issued, though it does not stop that."""

import os
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from budgetkit.diagnostics import BudgetError
from budgetkit.editor.lab.records import RecordIndex
from budgetkit.editor.lab.standards import not_corrected
from budgetkit.editor.sheets.entries import label_of
from budgetkit.importers import examples
from budgetkit.lab.folder import STANDARDS
from budgetkit.model.model import Model
from budgetkit.model.sources import UsedSource
from budgetkit.reports.certificate.basis import Basis


@cache
def _shipped_certificates() -> frozenset[tuple[str, str]]:
    """The name of each one's standard, and its text."""
    homes = {Path(path).parent for path in examples.catalogue().values()}
    paths = (path for home in homes for path in home.glob(f"{STANDARDS}/*/*.yaml"))
    return frozenset((path.parent.name, path.read_text("utf-8")) for path in paths)


def is_synthetic(path: str) -> bool:
    """Whether it is a template's certificate of a standard, with nothing changed."""
    try:
        return (os.path.basename(os.path.dirname(path)), Path(path).read_text("utf-8")) in _shipped_certificates()
    except (OSError, UnicodeError):
        return False


def _is_made_up(source: UsedSource) -> bool:
    """A generated laboratory says so in the numbers of its certificates."""
    return source.id.startswith("SYNTHETIC-") or is_synthetic(source.file)


def of_addresses(records: RecordIndex, stated: dict[str, str]) -> list[str]:
    """For an address that stayed behind when the customer was changed."""
    if "amends" in stated:
        return []
    owners = ((key, records.owner_of(key, stated)) for key in ("customer_address", "site"))
    return [
        f"“{label_of(key)}” is that of {record.entries.get('customer')} on {record.id}. Is it right for this customer?"
        for key, record in owners
        if record
    ]


def _has_changed(used: Iterable[str], folder: str, day: str) -> bool:
    """Whether the certificate that the lab's standard has for that day is none of those in the `used` files."""
    with suppress(BudgetError, OSError, UnicodeError):
        known = (each for each in not_corrected(folder) if str(each.date) <= day)
        if holding := max(known, key=lambda each: each.date, default=None):
            return Path(holding.path).read_text("utf-8") not in (Path(path).read_text("utf-8") for path in used)
    return False


def of_changed_standards(model: Model, stated: dict[str, str], standards: Iterable[str]) -> list[str]:
    """An amendment reads the copies in the record that it replaces. `standards` are the folders of the lab's own."""
    found, direct = [], [source.file for source in model.sources if not source.through]
    for folder in standards if "amends" in stated else ():
        name = os.path.basename(folder)
        used = [path for path in direct if os.path.basename(os.path.dirname(path)) == name]
        if used and _has_changed(used, folder, stated.get("date", "")):
            found.append(
                f"The standard {name} has changed, and this amendment uses it as it was at the issue. "
                f"For today’s figures, choose “{name}” in its list. If this job has no such list, "
                "enter them as a new certificate of the same date, and start the amendment again."
            )
    return found


def of(basis: Basis) -> list[str]:
    found = []
    if synthetic := dict.fromkeys(source.id for source in basis.model.sources if _is_made_up(source)):
        found.append(
            f"This job rests on a template’s synthetic certificates: {', '.join(synthetic)}. "
            "Open the standard on Home, and enter your own certificates in their place."
        )
    if any(result.conformity for result in basis.results) and "specification" not in basis.entries.texts:
        found.append("The certificate states a decision. Say under More, in Specification, where its limits come from.")
    return found
