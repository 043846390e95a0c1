"""One version of a budget, and a pair of them."""

import copy
from typing import NamedTuple

from budgetkit import limits
from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import BudgetError, DiagnosticLog, Position
from budgetkit.document.decoding import decode
from budgetkit.files import Files
from budgetkit.rerun.budget import Rerun
from budgetkit.review.comparison import BudgetDiff, compare


class Version(NamedTuple):
    """`name` is how a message calls it. `content` stands in for the file at `path`."""

    path: str
    source: Files
    name: str
    content: bytes | None = None

    def files(self) -> Files:
        """Its source, with nothing else read yet."""
        files = copy.copy(self.source)
        files.contents = {} if self.content is None else {self.path: self.content}
        return files

    def text(self) -> str:
        """Empty where it cannot be read."""
        try:
            content = self.files().read(self.path, Position(self.path), limits.BUDGET_BYTES)
            return decode(content, self.path, DiagnosticLog())
        except BudgetError:
            return ""

    def loaded(self) -> LoadedBudget:
        try:
            return Rerun(self.path, self.files(), takes_tables=True).load()
        except BudgetError as failure:
            raise BudgetError(
                found._replace(message=f"{self.name} does not load: {found.message}") for found in failure.diagnostics
            ) from None


class Pair(NamedTuple):
    """A version is None where that side has no such budget.

    `surroundings` names the commit that each side's other files are from, where it had to be looked for.
    """

    old: Version | None
    new: Version | None
    is_renamed: bool = False
    surroundings: tuple[str, str] | None = None

    @property
    def path(self) -> str:
        return next(version.path for version in (self.new, self.old) if version)

    def compared(self, read: set[str]) -> BudgetDiff:
        """Adds the files that it reads to `read`."""
        read |= {version.path for version in (self.old, self.new) if version}
        new, old = (version.loaded() if version else None for version in (self.new, self.old))
        read |= {path for budget in (old, new) if budget for path in budget.files.contents}
        comparison = compare(old, new)
        if old and new and len(old.files.contents) + len(new.files.contents) > 2:
            comparison = comparison._replace(surroundings=self.surroundings)
        return comparison._replace(former_path=old.path) if old and self.is_renamed else comparison
