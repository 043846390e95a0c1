"""Matches the budgets of two files, two folders or two revisions."""

import os
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from pathlib import PurePath
from typing import NamedTuple

from budgetkit.diagnostics import Position, error
from budgetkit.files import RECORD_FILE, Files, from_here, is_yaml
from budgetkit.git import Revision
from budgetkit.git.repository import repository_of
from budgetkit.review.checking import is_budget, yaml_files
from budgetkit.review.versions.version import Pair, Version

_ALIKE = 0.5  # git's default too
_ALIKE_UNDER_ONE_NAME = 0.2
OLD, NEW = "the old version", "the new version"


def _pieces(version: Version) -> Counter[str]:
    """The characters in each line, or in each entry of a line. A move changes the folders of the files it names."""
    text = re.sub(r"(?m)(^|\s)#.*|(?<![\w.-])(?:[\w.-]+[/\\])+(?=[\w.-]+\.\w)", "", version.text())
    pieces: Counter[str] = Counter()
    for piece in re.split(r"[\n,{}]", text):
        pieces[piece.strip()] += len(piece.strip())
    return pieces


def renames(gone: Sequence[Version], come: Sequence[Version]) -> list[tuple[Version, Version]]:
    """Pairs of an old and a new version that share half of their text. The closest are matched first."""
    if not (gone and come):
        return []
    before, after, candidates = [*map(_pieces, gone)], [*map(_pieces, come)], []
    for old, was in zip(gone, before):
        for new, now in zip(come, after):
            likeness = (was & now).total() / max(was.total(), now.total(), 1)
            is_moved = os.path.basename(old.path) == os.path.basename(new.path)
            if likeness >= (_ALIKE_UNDER_ONE_NAME if is_moved else _ALIKE):
                candidates.append((likeness + is_moved * (_ALIKE - _ALIKE_UNDER_ONE_NAME), old, new))
    matched: list[tuple[Version, Version]] = []
    for _, old, new in sorted(candidates, key=lambda candidate: -candidate[0]):
        if not any(old is first or new is second for first, second in matched):
            matched.append((old, new))
    return matched


def _outside_records(paths: Sequence[str]) -> list[str]:
    """The files of an issued record never change, and are no budgets to review."""
    records = {PurePath(path).parent for path in paths if os.path.basename(path) == RECORD_FILE}
    return [path for path in paths if not records or records.isdisjoint(PurePath(path).parents)]


class _Side(NamedTuple):
    """The disk or a commit, and how a message calls it."""

    source: Files
    name: str

    def version(self, path: str) -> Version:
        return Version(path, self.source, self.name)

    def has_file(self, path: str) -> bool:
        if isinstance(self.source, Revision):
            return os.path.normpath(path) in self.source.listed(path, in_submodules=False)
        return os.path.isfile(path)

    def yaml_files(self, folder: str, *, in_submodules: bool = True) -> list[str]:
        if not isinstance(self.source, Revision):
            return list(yaml_files(folder))
        listed = self.source.listed(folder, in_submodules=in_submodules)
        found = filter(is_yaml, _outside_records(listed))
        return [path for path in found if f"{os.sep}." not in os.sep + os.path.relpath(path, folder)]

    def budgets(self, paths: Iterable[str]) -> list[Version]:
        """A file that git cannot give is kept, so that its error shows and it does not pass for a new budget."""
        is_commit, read = isinstance(self.source, Revision), self.source.contents
        return [
            self.version(path) for path in paths if is_budget(path, self.source) or (is_commit and path not in read)
        ]


def _place(path: str) -> str:
    """The same by a drive's letter as by its server's name, which git gives. A link is a file of its own."""
    folder, name = os.path.split(path)
    return os.path.join(os.path.realpath(folder), name)


def _only_in(side: _Side, other: _Side, top: str) -> list[Version]:
    """The budgets of a whole repository that the other side has no file for."""
    taken = set(other.yaml_files(top, in_submodules=False))
    own = (from_here(path) for path in side.yaml_files(top, in_submodules=False) if path not in taken)
    return side.budgets(path for path in own if not other.has_file(path))


def _in_folders(before: _Side, old: str, after: _Side, new: str, top: str | None = None) -> list[Pair]:
    """`top` is that of a repository, from anywhere in which a budget may have been moved here."""
    was, now = (
        {os.path.relpath(version.path, folder): version for version in side.budgets(side.yaml_files(folder))}
        for side, folder in ((before, old), (after, new))
    )
    gone, come = [was[name] for name in was if name not in now], [now[name] for name in now if name not in was]
    pairs = [Pair(was[name], now[name]) for name in now if name in was]
    elsewhere = partial(_only_in, before, after, top) if top else list
    pairs += _renamed_or_not(gone, come, elsewhere)
    return sorted(pairs, key=lambda pair: os.path.relpath(pair.path, new if pair.new else old))


def _renamed_or_not(gone: list[Version], come: list[Version], elsewhere: Callable[[], list[Version]]) -> list[Pair]:
    """`elsewhere` gives the budgets that are gone from the whole repository. It is asked only if one is left over."""

    def unmatched(versions: list[Version]) -> list[Version]:
        return [each for each in versions if not any(each is side for pair in matched for side in pair)]

    matched = renames(gone, come)
    if left := unmatched(come):
        here = {_place(each.path) for each in gone}
        matched += renames([each for each in elsewhere() if _place(each.path) not in here], left)
    return [
        *(Pair(first, second, is_renamed=True) for first, second in matched),
        *(Pair(each, None) for each in unmatched(gone)),
        *(Pair(None, each) for each in unmatched(come)),
    ]


def _of_one_file(before: _Side, after: _Side, path: str, top: str) -> Pair:
    """It is followed to its other name, whether `path` is the old one or the new."""
    was, now = before.has_file(path), after.has_file(path)
    if was != now:
        for old, new in renames(_only_in(before, after, top), _only_in(after, before, top)):
            if _place((old if was else new).path) == _place(path):
                return Pair(old, new, is_renamed=True)
    return Pair(before.version(path) if was else None, after.version(path) if now or not was else None)


def on_disk(old: str, new: str) -> list[Pair]:
    """The budgets of two files, or of two folders."""
    before, after = _Side(Files(), OLD), _Side(Files(), NEW)
    if os.path.isdir(old) != os.path.isdir(new):
        raise error(
            "option", Position(old), "a file cannot be compared with a folder", "Give two files, or two folders."
        )
    return (
        _in_folders(before, old, after, new) if os.path.isdir(old) else [Pair(before.version(old), after.version(new))]
    )


def in_git(path: str, revision: str, *, from_merge_base: bool = False) -> list[Pair]:
    """The budgets of a file or a folder in a revision and in the work tree. `OLD..NEW` names two revisions."""
    repository = repository_of(path, asked_from=os.curdir)
    old, is_range, new = revision.partition("..") if "..." not in revision else (revision, "", "")
    old, new = (old or "HEAD", new or "HEAD") if is_range else (old, "HEAD")
    commit = repository.merge_base(old, new) if from_merge_base else old
    before = _Side(Revision(path, commit, repository), f"{OLD} (at {commit[:10] if from_merge_base else old})")
    after = _Side(Revision(path, new, repository), f"{NEW} (at {new})") if is_range else _Side(Files(), NEW)
    is_file = before.has_file(path) or after.has_file(path)
    if os.path.isdir(path) or (not is_file and (before.yaml_files(path) or after.yaml_files(path))):
        return _in_folders(before, path, after, path, repository.top)
    return [_of_one_file(before, after, path, repository.top)]
