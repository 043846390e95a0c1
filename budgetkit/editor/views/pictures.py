"""A budget's pictures, and the way in which any page of blocks reaches the browser."""

import base64
import re
from collections import OrderedDict
from collections.abc import Iterable
from hashlib import sha256
from threading import Lock
from typing import Any

from budgetkit.diagnostics import BudgetError
from budgetkit.editor.open_budget import Snapshot
from budgetkit.reports.blocks import Block
from budgetkit.reports.render.html import fragment
from budgetkit.reports.style import Style
from budgetkit.reports.themes import REPORT, Theme
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run
from budgetkit.results.ellipses import ellipses
from budgetkit.results.evaluation import Effort

_EMBEDDED = re.compile(r'(<img [^>]*?src=")data:(image/[a-z+]+);base64,([^"]*)"')
_MOST_KEPT = 200


class Gallery:
    """The page may load pictures only from the editor. So those in a page of blocks are kept, and served from here."""

    def __init__(self) -> None:
        self.address = ""  # that of the editor's routes
        self._kept: OrderedDict[str, tuple[bytes, str]] = OrderedDict()
        self._drawing = Lock()  # matplotlib's settings are global

    def get(self, route: str) -> tuple[bytes, str] | None:
        """The content and its type."""
        return self._kept.get(route)

    def _kept_apart(self, found: re.Match[str]) -> str:
        route = f"picture/{sha256(found[3].encode()).hexdigest()}"
        self._kept[route] = base64.b64decode(found[3]), found[2]
        self._kept.move_to_end(route)
        if len(self._kept) > _MOST_KEPT:
            self._kept.popitem(last=False)
        return f'{found[1]}{self.address}{route}"'

    def html_of(self, blocks: Iterable[Block], decimal_sign: str = ".", theme: Theme = REPORT) -> str:
        with self._drawing:
            return _EMBEDDED.sub(self._kept_apart, fragment(blocks, decimal_sign, theme))


def of(snapshot: Snapshot, wanted: str | None, gallery: Gallery) -> dict[str, Any]:
    """Those of the `wanted` result, and apart from them those of the fits and of the consensus values."""
    from budgetkit.reports.content.consensus_section import consensus_section
    from budgetkit.reports.content.document.fit_section import fit_section
    from budgetkit.reports.figures import pictures
    from budgetkit.reports.figures.ellipses import ellipse_pictures

    try:
        evaluation = Run.of(Rerun(snapshot.path, snapshot.files()).load(), effort=Effort(histograms=True))
    except BudgetError:
        return {"revision": snapshot.revision, "resultHtml": "", "fitsHtml": "", "consensusHtml": ""}
    style = Style(document=True).typeset_for(evaluation.model)
    result = evaluation.results.get(wanted or "") or evaluation.groups[0][0]
    group = next(group for group in evaluation.groups if result in group)
    blocks: list[Block] = [*pictures.contribution_pictures(result, style), *pictures.histograms(result, style)]
    blocks += (
        pictures.point_pictures(evaluation, group, style)
        if result.output.axes
        else pictures.limit_pictures(result, style)
    )
    for regions in ellipses(evaluation):
        if any(result in each.parts for each in regions):
            blocks += ellipse_pictures(regions, style)
    fits = [block for fit in evaluation.model.fits for block in fit_section(fit, style)]
    consensus = [block for found in evaluation.model.consensus for block in consensus_section(found, style)]
    return {
        "revision": snapshot.revision,
        "resultHtml": gallery.html_of(blocks),
        "fitsHtml": gallery.html_of(fits),
        "consensusHtml": gallery.html_of(consensus),
    }
