"""The two copies of a file that `git difftool` hands over, each put back among the files that it reads."""

import os

from budgetkit import limits
from budgetkit.diagnostics import Position
from budgetkit.files import Files, from_here, is_yaml
from budgetkit.git import Revision
from budgetkit.git.history import origin_of
from budgetkit.git.repository import Repository, repository_of
from budgetkit.review.checking import is_budget
from budgetkit.review.versions.pairing import NEW, OLD
from budgetkit.review.versions.version import Pair, Version


def _version(repository: Repository, copy: str, path: str, name: str) -> tuple[Version | None, str]:
    """With the commit that its other files come from. That is empty for the work tree."""
    if copy.lower() in ("/dev/null", "nul"):  # the file is added or removed
        return None, ""
    if not os.path.isabs(copy) and repository.holds(os.path.realpath(copy)):  # git passes on the file itself
        return Version(copy, Files(), name), ""
    content = Files().read(copy, Position(copy), limits.BUDGET_BYTES)
    inside = os.path.relpath(os.path.realpath(path), repository.top).replace(os.sep, "/")
    if not (origin := origin_of(repository, copy, inside, is_old=name == OLD)):
        return Version(os.path.normpath(path), Files(), name, content), ""
    own_path = from_here(os.path.normpath(os.path.join(repository.top, origin.path)))
    return Version(own_path, Revision(path, origin.commit, repository), name, content), origin.commit[:10]


def handed_over(old_copy: str, new_copy: str, path: str) -> list[Pair]:
    """`path` is that of the file in the repository. There is no pair unless it is a budget."""
    if not is_yaml(path):
        return []
    repository = repository_of(path)
    (old, old_commit), (new, new_commit) = (
        _version(repository, copy, path, name) for copy, name in ((old_copy, OLD), (new_copy, NEW))
    )
    if not any(version and is_budget(version.path, version.files()) for version in (old, new)):
        return []
    is_renamed = bool(old and new and os.path.abspath(old.path) != os.path.abspath(new.path))
    return [Pair(old, new, is_renamed, (old_commit, new_commit))]
