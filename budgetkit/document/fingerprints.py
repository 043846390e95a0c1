"""Fingerprints of what a file means, with all that it reads. Comments, line ends and the names of files do not count.

Approvals and issued records store them. So whatever a released file declares must keep its fingerprint for good.
"""

import json
import os
import re
from collections.abc import Iterator, Mapping, Sequence
from enum import Enum
from hashlib import sha256
from typing import Any

from budgetkit import limits
from budgetkit.diagnostics import DiagnosticLog, Span, Text
from budgetkit.document.asks import asks_of, sample_parts, unit_of_sample
from budgetkit.document.declarations import keys_of
from budgetkit.document.entries import by_standard_key
from budgetkit.document.jobs import is_inherited
from budgetkit.document.keys.certificate import Certificate
from budgetkit.document.keys.quantities import Quantity
from budgetkit.document.keys.tables import Table
from budgetkit.document.loading import Document, declare, library_path, read_tree
from budgetkit.document.records import Record
from budgetkit.document.sources import Occasion, find_source
from budgetkit.files import Files, beside, is_yaml, with_plain_line_ends
from budgetkit.formula.names import fold

_NEVER = {"budgetkit", "expect", "scenarios", "approved", "procedure", "given", "amending"}
_PROSE = {"title", "description", "source", "reason", "symbol", "statements", "document", "certificate", "asks"}
_IN_ANY_ORDER = {
    "quantities", "model", "tables", "units", "fits", "studies", "consensus", "asks", "document", "numbers_in",
}  # fmt: skip
_LISTS_OF_ROWS = ("leave_out", "keep")  # only some of their items may belong to the sample
_SHORT_DIGITS = 12


class Aspect(Enum):
    """Each leaves out some keys."""

    NUMBERS = frozenset(_NEVER | _PROSE)
    WHOLE = frozenset(_NEVER)
    APPROVAL = frozenset(_NEVER | {"description", "document"})  # nor do its sample and its standards count


def digest_of(meaning: Any) -> str:
    return sha256(json.dumps(meaning, sort_keys=True, separators=(",", ":")).encode()).hexdigest()


def short(digest: str) -> str:
    """Short enough to compare by eye."""
    return "-".join(re.findall("....", digest[:_SHORT_DIGITS]))


class Fingerprints:
    """Reads each file once. What is wrong with one is raised, and no warning is kept."""

    def __init__(self, files: Files) -> None:
        self.files = files
        self._documents: dict[str, Document] = {}
        self._done: dict[tuple[Any, ...], str] = {}

    def document(self, path: str, place: Text | None = None) -> Document:
        if path not in self._documents:
            diagnostics = DiagnosticLog()
            with diagnostics.collecting():
                document = declare(path, read_tree(path, self.files, diagnostics, place), diagnostics)
            diagnostics.raise_errors()
            self._documents[path] = document
        return self._documents[path]

    def for_approval(self, procedure: Document) -> str:
        entries = by_standard_key(procedure.declared.document)
        inherited = {key: " ".join(text.split()) for key, text in entries.items() if is_inherited(key, text)}
        samples: dict[Span, str] = {}
        for asked in asks_of(procedure.tree):
            if not asked.is_optional:
                samples |= {part.span: unit_of_sample(part) for part in sample_parts(procedure.tree, asked)}
        reader = _Reader(self, procedure, Aspect.APPROVAL, Occasion(), samples, 0)
        return digest_of([inherited, reader.meaning()])[:32]

    def of(self, document: Document, aspect: Aspect, occasion: Occasion, depth: int = 0) -> str:
        limits.enforce(depth, limits.NESTING, "budgets in one chain", document.tree.span)
        key = document.tree.span, id(document), aspect, occasion.day, tuple(each.path for each in occasion.corrected)
        if key not in self._done:
            self._done[key] = digest_of(_Reader(self, document, aspect, occasion, {}, depth).meaning())
        return self._done[key]


class _Reader:
    """The declarations of one file as plain data. `samples` has what stands in for the nodes at some spans."""

    def __init__(
        self,
        fingerprints: Fingerprints,
        document: Document,
        aspect: Aspect,
        occasion: Occasion,
        samples: Mapping[Span, str],
        depth: int,
    ) -> None:
        self.fingerprints, self.files, self.document = fingerprints, fingerprints.files, document
        self.aspect, self.samples, self.depth = aspect, samples, depth
        self.occasion = occasion if aspect is Aspect.APPROVAL else occasion.within(document, self.files)

    def meaning(self) -> dict[str, Any]:
        declared = self.document.declared
        meaning = self._record(declared.model_copy(update={"use": ()}))
        if declared.use:
            meaning["use"] = self._from_libraries(json.dumps(meaning, ensure_ascii=False))
        if self.occasion.day and any(each and each.drift for each in declared.quantities.values()):
            meaning["day"] = self.occasion.day
        return meaning

    def _record(self, record: Record) -> dict[str, Any]:
        meaning: dict[str, Any] = {}
        for key in keys_of(type(record)).values():
            value = getattr(record, key.attribute)
            if key.name in self.aspect.value or value is None or key.attribute not in record.model_fields_set:
                continue
            if getattr(value, "span", None) in self.samples and key.name not in _LISTS_OF_ROWS:
                if self.samples[value.span] and key.name not in ("file", "rows", "from"):
                    meaning[key.name] = self.samples[value.span]
            elif key.name == "file":
                content = self.files.read(beside(self.document.path, value, value), value, limits.TABLE_BYTES)
                meaning["file"] = sha256(with_plain_line_ends(content)).hexdigest()
            elif key.name == "from" and isinstance(record, Quantity | Table):
                meaning["from"] = self._source(value)
            elif key.name == "laboratory" and isinstance(record, Certificate):
                continue
            elif (plain := self._plain(value, key.name)) not in ([], {}) or key.name == "numbers_in":
                meaning[key.name] = plain
        return meaning

    def _plain(self, value: Any, key: str = "") -> Any:
        if isinstance(value, Record):
            return self._record(value)
        if isinstance(value, Mapping):
            pairs = [(" ".join(name.split()), self._plain(each)) for name, each in value.items()]
            return dict(pairs) if key in _IN_ANY_ORDER else pairs
        if isinstance(value, str) and key == "formula":
            return _without_spacing(_tidy(value))
        if isinstance(value, str):
            return [" ".join(line.split()) for line in value.strip().splitlines()] if key == "rows" else _tidy(value)
        if isinstance(value, Sequence):
            return [self._plain(each) for each in value if each.span not in self.samples]
        return None

    def _source(self, name: Text) -> Any:
        path = beside(self.document.path, name, name)
        if self.aspect is Aspect.APPROVAL and not is_yaml(path):
            return os.path.basename(path)
        if self.aspect is Aspect.APPROVAL:
            return self._of(path, name, Occasion())
        found = find_source(self.document.path, name, self.occasion, self.files)
        return self._of(found.budget, name, Occasion() if found.certificate else self.occasion)

    def _of(self, path: str, place: Text, occasion: Occasion) -> str:
        return self.fingerprints.of(self.fingerprints.document(path, place), self.aspect, occasion, self.depth + 1)

    def _libraries(self, user: Document, seen: set[str]) -> Iterator[Document]:
        for entry in user.declared.use:
            if (path := library_path(user.path, entry)) not in seen:
                seen.add(path)
                library = self.fingerprints.document(path, entry)
                yield library
                yield from self._libraries(library, seen)

    def _from_libraries(self, text: str) -> list[Any]:
        """Only the functions and units that the text names, however indirectly. A library may grow."""
        unused: list[Any] = []
        for library in self._libraries(self.document, set()):
            declared = library.declared
            for name, entry in [*declared.functions.items(), *declared.units.items()]:
                unused.append([_tidy(name), self._plain(entry), declared.decimal])
        used: list[Any] = []
        while found := [each for each in unused if _is_named_in(text, each[0])]:
            used += found
            unused = [each for each in unused if each not in found]
            text = json.dumps(found, ensure_ascii=False)
        return sorted(used, key=json.dumps)


def _is_named_in(text: str, heading: str) -> bool:
    """A unit may have a prefix before it."""
    name, bracket, _ = fold(heading).partition("(")
    return bool(re.search((r"(?<![^\W\d])" if bracket else "") + re.escape(name.strip()) + r"(?![^\W\d])", fold(text)))


def _without_spacing(formula: str) -> str:
    """Spaces count between digits, as in a date, and after a unit: `2 kg / m` divides, and `2 kg/m` does not."""
    signs = "-+()" if re.search(r"(?<![\w.])[0-9.]+ ?[^0-9\s.,+*/^()-]", formula) else "-+()*/^"

    def closed(match: re.Match[str]) -> str:
        is_in_a_number = re.search(r"[0-9][eE]?$", formula[: match.start()]) and formula[match.end() :][:1].isdigit()
        return match[0] if is_in_a_number and match[1] in "-+/" else match[1]

    return re.sub(rf" ?([{re.escape(signs)}]) ?", closed, formula)


def _tidy(text: str) -> str:
    return " ".join(text.split())
