"""The folder as a whole: its files and its records as they are now."""

import os
from collections.abc import Iterator
from functools import lru_cache

from budgetkit.diagnostics import Source
from budgetkit.editor.declared import with_keys
from budgetkit.editor.folder import Folder
from budgetkit.editor.lab.records import Indexed, RecordIndex
from budgetkit.editor.lab.survey import Contents, Kind, Listed, Survey
from budgetkit.editor.sheets.standard import Figures, kinds_of_figures
from budgetkit.importers.examples import LAB_FILE


@lru_cache(maxsize=1024)
def _figures_of(certificate: Listed) -> Figures:
    text = with_keys(Source(certificate.path, certificate.text))
    return kinds_of_figures(text) if text else frozenset()


class Laboratory:
    def __init__(self, folder: Folder) -> None:
        self.folder, self._survey, self.records = folder, Survey(folder), RecordIndex()
        self._last: Contents | None = None

    def now(self) -> Contents:
        self._last = contents = self._survey.now()
        self.records.refresh(contents.archives)
        return contents

    def standards(self) -> dict[str, Figures]:
        """By its folder, what the newest typed certificate of each gives, as last seen."""
        contents = self._last or self.now()
        newest = {os.path.dirname(each.path): each for each in contents.of_kind(Kind.CERTIFICATE)}
        return {each: _figures_of(newest[each]) if each in newest else frozenset() for each in contents.standards}

    @property
    def file(self) -> str:
        """The path of the lab file, which may not exist yet."""
        paths = [os.path.join(self.folder.root, name) for name in (LAB_FILE, "lab.yml")]
        return next(filter(os.path.isfile, paths), paths[0])

    def _record_of(self, job: Listed) -> Indexed | None:
        record = self.records.by_id.get(job.id.casefold())
        return record if record and os.path.basename(record.job) == os.path.basename(job.path) else None

    def in_use(self, contents: Contents) -> Iterator[Listed]:
        """All files but the jobs that have been issued."""
        for each in contents.files:
            if each.kind is not Kind.JOB or each.path in contents.drafted or not self._record_of(each):
                yield each
