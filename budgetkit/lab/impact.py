"""`impact`: the issued certificates that rest on a standard, and how far a correction of it moves them."""

import datetime
import os
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import NamedTuple

from budgetkit.diagnostics import BudgetError, Diagnostic, Position, error
from budgetkit.document.changes import Change
from budgetkit.document.issued import IssuedRecord, RecordedResult, RecordedSource, path_in
from budgetkit.files import Files
from budgetkit.lab.conversion import converted
from budgetkit.lab.folder import Damage, Issued, changes_to, standing_in
from budgetkit.lab.matching import WHAT_TO_NAME, Match, Standard
from budgetkit.lab.numbers import differences, recorded_results
from budgetkit.lab.verifying import stored_files, worked_out
from budgetkit.rerun.budget import Rerun

_NOISE = 1e-9  # of U


class Link(NamedTuple):
    """One way in which a certificate rests on the standard. `is_changed` where the correction went into it."""

    source: RecordedSource
    match: Match
    is_changed: bool = False

    @property
    def name(self) -> str:
        return self.source.id or os.path.basename(self.source.file)


class MovedResult(NamedTuple):
    """Both are in the unit that was stated."""

    stated: RecordedResult
    corrected: RecordedResult

    @property
    def shift(self) -> float | None:
        """In units of the stated U. None for a result that moves, and has no U."""
        step = self.corrected.value - self.stated.value
        if not self.stated.U:
            return None if step else 0.0
        return step / self.stated.U if abs(step) > _NOISE * self.stated.U else 0.0

    @property
    def is_flipped(self) -> bool:
        was, now = ((each.decision, each.grade, each.withheld_as) for each in (self.stated, self.corrected))
        return was != now


class Affected(NamedTuple):
    """It has no `results` without a correction, or where its record is too damaged to be worked out."""

    issued: Issued
    links: list[Link]
    results: Sequence[MovedResult] = ()

    @property
    def shift(self) -> float | None:
        """That of the result that moves most."""
        return max((each.shift for each in self.results if each.shift is not None), key=abs, default=None)

    @property
    def is_flipped(self) -> bool | None:
        return any(each.is_flipped for each in self.results) if self.results else None


class Impact(NamedTuple):
    """`searched` counts the records in `folder` that no amendment has replaced.

    `settings` are the corrections as they were typed, and `doubts` are those that they raised.
    """

    standard: Standard
    folder: str
    since: datetime.date | None
    searched: int
    certificates: list[Affected]
    damage: list[Damage]
    settings: Sequence[str] = ()
    doubts: Sequence[Diagnostic] = ()

    @property
    def changed(self) -> list[str]:
        """The names of the standard's certificates that the correction went into."""
        return list(dict.fromkeys(link.name for each in self.certificates for link in each.links if link.is_changed))


def _last_day(record: IssuedRecord) -> datetime.date:
    with suppress(ValueError):
        return max(record.date, datetime.date.fromisoformat(record.entries.get("end_date", "")))
    return record.date


def impact_of(standard: Standard, folder: str, since: datetime.date | None, others: Sequence[str] = ()) -> Impact:
    """It reads only the `record.json` of each record."""
    damage: list[Damage] = []
    standing = standing_in(folder, damage, others)
    matches: dict[tuple[object, ...], Match | None] = {}  # thousands of records share a few sources
    affected = []
    for issued in standing:
        links = []
        for source in issued.record.sources:
            key = source.file, source.standard, source.id, source.serial_number, source.date, source.content
            if key not in matches:
                matches[key] = standard.match(source)
            if match := matches[key]:
                links.append(Link(source, match))
        if links and not (since and _last_day(issued.record) < since):
            affected.append(Affected(issued, links))
    if not (standing or damage):  # "none rests on it" would be a false comfort
        raise error("file", Position(folder), "there is no record here", "Name the folder of the issued records.")
    if not (standard.suspects or any(matches.values())):
        raise error("standard", Position(standard.path), "this folder has no certificate", WHAT_TO_NAME)
    return Impact(standard, folder, since, len(standing), affected, damage)


def with_correction(impact: Impact, changes: Sequence[Change], progress: Callable[[int, int], None]) -> Impact:
    """Works each certificate out again from its own files. A change that one of them cannot take is raised."""
    standard = impact.standard
    if standard.suspects and not impact.certificates:  # a wrong path is an error all the same
        Rerun(standard.suspects[-1].budget, Files(), changes, takes_tables=True).load()
    certificates: list[Affected] = []
    damage = list(impact.damage)
    doubts: list[Diagnostic] = []
    for each in impact.certificates:
        marked = each._replace(links=_marked(each.links, standard))
        certificates.append(marked._replace(results=_moved(marked, changes, damage, doubts)))
        progress(len(certificates), len(impact.certificates))
    distinct = {found.message: found for found in doubts}
    return impact._replace(certificates=certificates, damage=damage, doubts=list(distinct.values()))


def _marked(links: Sequence[Link], standard: Standard) -> list[Link]:
    """Of a folder, only the certificates in force are changed. Such a one may also show the drift of a later one."""
    in_force = {(link.source.id, link.source.content) for link in links if not link.source.is_history}
    return [
        link._replace(is_changed=not standard.folder or (link.source.id, link.source.content) in in_force)
        for link in links
    ]


def _moved(
    affected: Affected, changes: Sequence[Change], damage: list[Damage], doubts: list[Diagnostic]
) -> list[MovedResult]:
    """Adds to `damage` and to `doubts`. A damaged record gives no numbers."""
    folder, record = affected.issued
    if changed := changes_to(affected.issued):
        damage += [each for each in changed if each not in damage]
        return []
    files, findings = stored_files(folder, record)
    damage += [Damage(folder, finding) for finding in findings]
    if any(finding.startswith("files/") for finding in findings):  # a lost PDF changes no number
        return []
    try:
        before = worked_out(folder, record.job, files)
    except BudgetError as failure:
        damage += [Damage(folder, f"it cannot be worked out: {found.message}") for found in failure.diagnostics]
        return []
    for line in differences(record.results, recorded_results(before)):
        damage.append(Damage(folder, f"it moves even without the correction: {line}"))
    corrections = {path_in(folder, link.source.file): changes for link in affected.links if link.is_changed}
    files.corrected.update(os.path.abspath(change.value) for change in changes if isinstance(change.value, str))
    try:
        after = worked_out(folder, record.job, files, corrections)
    except BudgetError as failure:
        raise failure.noting(f"`{record.id}` was being worked out again", Position(folder)) from None
    known = {found.message for found in before.warnings}
    doubts += [found for found in after.warnings if found.doubt and found.message not in known]
    return _paired(record, recorded_results(after), changes[0])


def _paired(record: IssuedRecord, results: Sequence[RecordedResult], change: Change) -> list[MovedResult]:
    by_name = {each.name: each for each in results}
    pairs = []
    for stated in record.results:
        if stated.name not in by_name:
            message = f"with this change, `{record.id}` no longer has the result `{stated.name}`"
            raise error("option", change.path, message, "Change only values and uncertainties.")
        if not (corrected := converted(by_name[stated.name], stated.unit)):
            message = f"with this change, `{stated.name}` of `{record.id}` is no longer in `{stated.unit}`"
            raise error("option", change.path, message, "Give the value in the unit that the standard has.")
        pairs.append(MovedResult(stated, corrected))
    return pairs
