"""The files of one commit, through its symbolic links and into its submodules."""

import os
import posixpath
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from budgetkit.git.filters import Filters
from budgetkit.git.repository import Repository

_LINK, _SUBMODULE = "120000", "160000"
_MOST_LINKS = 40


class _TreeEntry(NamedTuple):
    mode: str
    hash: str


class Commit:
    """Paths start from the top of the repository, and have `/`. A failure is an `OSError` with the reason."""

    def __init__(self, repository: Repository, hash_: str) -> None:
        self.repository, self.hash = repository, hash_
        self._submodules: dict[str, Commit] = {}
        self._contents: dict[str, bytes] = {}

    @cached_property
    def _entries(self) -> dict[str, _TreeEntry]:
        answer = self.repository.git("ls-tree", "-r", "-z", "--full-tree", self.hash)
        if answer.output is None:
            raise OSError(f"git cannot read the commit {self.hash[:10]}: {answer.complaint}")
        lines = (line.partition("\t") for line in answer.fields)
        return {path: _TreeEntry(*heading.split()[::2]) for heading, _, path in lines}

    @cached_property
    def _filters(self) -> Filters:
        return Filters(self.repository, self.hash, list(self._entries))

    def _stored(self, entry: _TreeEntry) -> bytes:
        if (content := self.repository.git("cat-file", "blob", entry.hash).output) is None:
            raise OSError(f"this clone lacks its content in the commit {self.hash[:10]}, and budgetkit fetches nothing")
        return content

    def _followed(self, path: str) -> tuple[str, str]:
        """The file or the submodule that a path leads to, and the rest of the path."""
        for _ in range(_MOST_LINKS):
            parts = path.split("/")
            heads = ("/".join(parts[:count]) for count in range(1, len(parts) + 1))
            if (head := next((head for head in heads if head in self._entries), None)) is None:
                break
            if self._entries[head].mode != _LINK:
                return head, path[len(head) + 1 :]
            target = os.fsdecode(self._stored(self._entries[head]))
            path = posixpath.normpath(posixpath.join(posixpath.dirname(head), target) + path[len(head) :])
        raise FileNotFoundError(f"it is not in the commit {self.hash[:10]}")

    def content(self, path: str) -> bytes:
        """As a checkout would write it."""
        if path not in self._contents:
            head, rest = self._followed(path)
            if self._entries[head].mode == _SUBMODULE:
                return self._submodule(head).content(rest)
            if rest:
                raise FileNotFoundError(f"it is not in the commit {self.hash[:10]}")
            self._contents[path] = self._filters.checked_out(head, self._stored(self._entries[head]))
        return self._contents[path]

    def paths(self, below: str = "", *, in_submodules: bool = True) -> Iterator[str]:
        """The files in a folder, or the one file of this name."""
        for path, entry in self._entries.items():
            is_within = not below or f"{path}/".startswith(f"{below}/")
            if entry.mode != _SUBMODULE:
                if is_within:
                    yield path
            elif below.startswith(f"{path}/") or (is_within and in_submodules):
                yield from (f"{path}/{inner}" for inner in self._submodule(path).paths(below[len(path) + 1 :]))

    def _homes(self, path: str) -> Iterator[Repository]:
        """Where a submodule's objects may be: in its checkout, or else where git keeps them by its name."""
        top, git = self.repository.top, self.repository.git
        if os.path.exists(os.path.join(top, path, ".git")):
            yield Repository(os.path.join(top, path))
        for setting in git("config", "-z", "--blob", f"{self.hash}:.gitmodules", "--get-regexp", r"\.path$").fields:
            key, _, value = setting.partition("\n")
            name = key.removeprefix("submodule.").removesuffix(".path")
            if value == path and ".." not in name.replace("\\", "/").split("/"):
                kept = os.path.join(top, git("rev-parse", "--git-path", f"modules/{name}").line)
                if os.path.isdir(kept):
                    yield Repository(kept, (f"--git-dir={kept}", f"--work-tree={kept}"))

    def _submodule(self, path: str) -> "Commit":
        """At the commit that this one records for it, whatever is checked out now."""
        if path not in self._submodules:
            wanted, reason = self._entries[path].hash, ""
            for home in self._homes(path):
                if (answer := home.git("cat-file", "-e", wanted)).output is not None:
                    self._submodules[path] = Commit(home, wanted)
                    break
                if not reason and "safe.directory" in answer.complaint:
                    reason = " ".join(answer.complaint.split())
            else:
                advice = "Run `git submodule update --init`, and fetch that commit in the submodule"
                raise OSError(reason or f"the submodule `{path}` lacks its commit {wanted[:10]}. {advice}")
        return self._submodules[path]
