"""What a technician should know before a job is issued, though it does not stop that."""

import os
from functools import cache
from pathlib import Path

from budgetkit.editor.lab.records import RecordIndex
from budgetkit.editor.sheets.entries import label_of
from budgetkit.importers import examples
from budgetkit.lab.folder import STANDARDS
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


def of_addresses(records: RecordIndex, stated: dict[str, str]) -> list[str]:
    """For an address that stayed behind when the customer was changed."""
    owners = ((key, records.owner_of(key, stated)) for key in ("customer_address", "site"))
    return [
        f"“{label_of(key)}” is that of {record.entries.get('customer')} on {record.id}. Is it right for this customer?"
        for key, record in owners
        if record
    ]


def of(basis: Basis) -> list[str]:
    found = []
    if synthetic := dict.fromkeys(source.id for source in basis.model.sources if is_synthetic(source.file)):
        found.append(
            f"This job rests on a template’s synthetic certificates: {', '.join(synthetic)}. "
            "Open the standard on Home, and enter your own certificates in their place."
        )
    if any(result.conformity for result in basis.results) and "specification" not in basis.entries.texts:
        found.append("The certificate states a decision. Say under More, in Specification, where its limits come from.")
    return found
