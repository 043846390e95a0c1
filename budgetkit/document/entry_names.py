"""The names of the entries under `document`, and their other spellings."""

from budgetkit.formula.names import keyword

_SPELLINGS = {
    "certificate": "id", "identifier": "id", "country_code": "country", "calibration_date": "date",
    "begin_date": "date", "performance_location": "location", "serial": "serial_number", "lab": "laboratory",
    "responsible_person": "responsible", "approved_by": "responsible", "issue_date": "issued",
    "date_of_issue": "issued", "replaces": "amends", "supersedes": "amends",
}  # fmt: skip


def standard_key(name: str) -> str:
    return _SPELLINGS.get(keyword(name), keyword(name))
