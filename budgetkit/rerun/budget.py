"""A budget that is built again and again: with more changes, or with an edited text."""

from collections.abc import Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace

from budgetkit import rules
from budgetkit.build.assembly import LoadedBudget
from budgetkit.build.chain import Corrections
from budgetkit.build.passes import build
from budgetkit.diagnostics import DiagnosticLog
from budgetkit.document.changes import Change, scenario
from budgetkit.document.loading import read_tree
from budgetkit.document.nodes import Map
from budgetkit.files import Files
from budgetkit.model.model import Model
from budgetkit.results.for_formulas import uncertainty_of
from budgetkit.stats.arrays import Array


@dataclass(frozen=True)
class Rerun:
    """`changes` hold for every run. `tree` is that of the file, where it has been read already.

    With `takes_tables`, a standard's certificate of tables alone loads too. Its model has no result.
    """

    path: str
    files: Files
    changes: Sequence[Change] = ()
    tree: Map | None = None
    corrections: Corrections | None = None
    takes_tables: bool = False

    def load(self, more: Sequence[Change] = (), diagnostics: DiagnosticLog | None = None) -> LoadedBudget:
        diagnostics = diagnostics or DiagnosticLog()
        with rules.proposing():
            changes = [*self.changes, *more]
            built = build(
                self.path,
                self.files,
                uncertainty_of,
                changes,
                self.tree,
                diagnostics,
                self.corrections,
                takes_tables=self.takes_tables,
            )
            return replace(built, model=replace(built.model, warnings=rules.judged(diagnostics)))

    def with_estimates(self, moved: Mapping[str, Array]) -> Model:
        """The model that it would have if these quantities had other estimates. No rule judges it."""
        log = DiagnosticLog()
        return build(
            self.path, self.files, uncertainty_of, self.changes, self.tree, log, self.corrections, moved=moved
        ).model

    def with_texts(self, texts: dict[str, str]) -> "Rerun":
        """A copy in which the files of these names have other texts. The disk is not touched."""
        files = copy(self.files)
        files.contents = self.files.contents | {name: text.encode() for name, text in texts.items()}
        files.asked = set()
        return Rerun(self.path, files, self._changes_in(files), takes_tables=self.takes_tables)

    def _changes_in(self, files: Files) -> Sequence[Change]:
        """The changes of a scenario are part of the file, so they are read again from the copy."""
        own = [change for change in self.changes if change.path.span.source.name == self.path]
        if not own:
            return self.changes
        old, new = (read_tree(self.path, each, DiagnosticLog()) for each in (self.files, files))
        for name, listed in old.section("scenarios").items():
            if isinstance(listed, Map) and any(key.span.start == own[0].path.span.start for key in listed):
                others = [change for change in self.changes if change.path.span.source.name != self.path]
                return [*scenario(new, name), *others]
        return self.changes
