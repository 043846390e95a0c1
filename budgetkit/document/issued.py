"""The stored format of an issued record, and the checksums that guard it.

A record is a folder. It has `record.json`, the certificate, all results, and under `files` every file that was read.
"""

import datetime
import json
import os
import re
from hashlib import sha256
from typing import Annotated, Any

from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError

from budgetkit import limits
from budgetkit.diagnostics import Place, Position, error
from budgetkit.files import RECORD_FILE, Files, with_plain_line_ends

VERSION = 1


def _inside(name: str) -> str:
    if name.startswith("/") or ".." in name.split("/") or "\\" in name or name[1:2] == ":":
        raise ValueError("it leads out of the record")
    return name


StoredName = Annotated[str, AfterValidator(_inside)]


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True, use_attribute_docstrings=True)


class RecordedResult(_Stored):
    """One result as it was stated, before rounding. A number that does not exist is null."""

    name: str
    unit: str
    value: float
    u: float | None
    u_first_order: float | None
    k: float | None
    U: float | None
    low: float | None
    high: float | None
    probability: float
    method: str
    is_raised_to_cmc: bool
    decision: str | None
    min: float | None
    max: float | None
    grade: str | None
    """The class that it meets."""
    statement: str

    @property
    def limit_words(self) -> list[str]:
        """Its detection limit, and whether its value is withheld, stand only in its statement."""
        return re.findall(r"not detected|(?:<|detection limit) [^\s,;]+", self.statement)

    @property
    def withheld_as(self) -> str:
        return next((words.split()[0] for words in self.limit_words if not words.startswith("detection")), "")


class RecordedSource(_Stored):
    """A budget or a certificate that the results rest on."""

    file: StoredName
    standard: str
    """The name of the standard's folder, or nothing for a plain budget."""
    id: str
    date: datetime.date | None
    valid_until: datetime.date | None
    item: str
    serial_number: str
    content: str
    """The fingerprint by which a source without an id is known."""
    through: list[str]
    """The ids of the certificates between the job and this source. Empty where the job used it itself."""
    is_history: bool
    """It only shows how its standard drifts."""


class RecordedProcedure(_Stored):
    file: StoredName
    fingerprint: str
    approved_by: str
    approved_on: str


class IssuedRecord(_Stored):
    """What `budgetkit issue` writes to `record.json`. File names start from the record's folder."""

    record: int = Field(ge=1, le=VERSION)
    """The version of this format."""
    id: str
    date: datetime.date
    amends: str | None
    """The id of the record that this one replaces."""
    entries: dict[str, str]
    """Those of `document` and of the lab file, by their standard names."""
    language: str
    job: StoredName
    procedure: RecordedProcedure
    sources: list[RecordedSource]
    results: list[RecordedResult]
    fingerprint: str
    """Of the inputs and the results. The certificate shows it."""
    versions: dict[str, str]
    files: dict[StoredName, str]
    """The SHA-256 of every other file. In a text file, CR LF counts as LF."""
    checksum: str
    """The SHA-256 of all the other fields, as JSON with sorted keys and no spaces."""


def checksum_of(content: bytes) -> str:
    return sha256(with_plain_line_ends(content)).hexdigest()


def checksum_of_fields(fields: dict[str, Any]) -> str:
    others = {key: value for key, value in fields.items() if key != "checksum"}
    return sha256(json.dumps(others, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def parsed(content: bytes, place: Place) -> IssuedRecord:
    """Without a look at its checksum."""
    try:
        return IssuedRecord.model_validate_json(content)
    except ValidationError as failure:
        first = failure.errors()[0]
    if first["loc"] == ("record",) and first["type"] == "less_than_equal":
        message = f"this record has format {first['input']}, which is newer than this program: upgrade budgetkit"
        raise error("version", place, message, "Run `pip install --upgrade budgetkit`.")
    where = ".".join(map(str, first["loc"])) or RECORD_FILE
    raise error("record", place, f"this record is damaged: `{where}`: {first['msg']}", "Take it from git again.")


def read_record(folder: str, files: Files, place: Place | None = None) -> IssuedRecord:
    """Refuses one whose `record.json` has changed."""
    path = os.path.join(folder, RECORD_FILE)
    content = files.read(path, place or Position(folder), limits.TABLE_BYTES)
    record = parsed(content, Position(path))
    if checksum_of_fields(json.loads(content)) != record.checksum:
        raise error("record", Position(path), f"`{RECORD_FILE}` has changed since its issue", "Take it from git again.")
    return record


def path_in(folder: str, name: str) -> str:
    """The path of one of a record's files."""
    return os.path.normpath(os.path.join(folder, name))


def schema_text() -> str:
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **IssuedRecord.model_json_schema()}
    return json.dumps(schema, indent=1, ensure_ascii=False) + "\n"
