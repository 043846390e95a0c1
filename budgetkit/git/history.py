"""Finds the commit that a copy of a file comes from. `git difftool` hands over copies, and names no revision."""

import os
from typing import NamedTuple

from budgetkit.git.repository import Repository

_MOST_COMMITS = 5000


class FileOrigin(NamedTuple):
    """`path` starts from the top of the repository."""

    commit: str
    path: str


def _paths_of(repository: Repository, blob: str) -> list[str]:
    fields = repository.git("log", "--all", "-z", "--format=", "--name-only", f"--find-object={blob}").fields
    return [path.lstrip("\n") for path in fields]


def origin_of(repository: Repository, copy: str, path: str, *, is_old: bool) -> FileOrigin | None:
    """The last commit with this text for the old side, and the first for the new. The current branch goes first.

    Between two neighbouring commits, those are the very two. `path` is tried before any other name of the file.
    """
    blob = repository.git("hash-object", f"--path={path}", "--", os.path.abspath(copy)).line

    def at(name: str) -> FileOrigin | None:
        for start in ("HEAD", "--all"):
            commits = repository.git(
                "rev-list", "--topo-order", f"--max-count={_MOST_COMMITS}", start, "--"
            ).line.split()
            asked = os.fsencode("".join(f"{commit}:{name}\n" for commit in commits))
            stored = repository.git("cat-file", "--batch-check=%(objectname)", given=asked).line.splitlines()
            if found := [commit for commit, each in zip(commits, stored) if each == blob]:
                return FileOrigin(found[0 if is_old else -1], name)
        return None

    return (at(path) or next(filter(None, map(at, _paths_of(repository, blob))), None)) if blob else None
