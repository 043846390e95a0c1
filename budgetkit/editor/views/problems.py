"""Errors, doubts and warnings, each with the path of its field, its cell in a grid, and its tried fixes."""

import re
from collections.abc import Sequence
from typing import Any

from budgetkit.diagnostics import Diagnostic, Span
from budgetkit.document.editing import Path, YamlText
from budgetkit.editor.declared import standard_path
from budgetkit.editor.grids.grid import Grid
from budgetkit.editor.sheets.sheet import Sheet
from budgetkit.editor.views.remedies import advice_for, standards_for
from budgetkit.files import shown_path


def _path(found: Diagnostic, text: YamlText | None) -> list[str | int]:
    """One in another file stands at the line that brings that file in, if a note leads there."""
    places = [found.position, *(place for _, place in found.notes)]
    place = next((place for place in places if text and place.file == text.source.name and place.length), None)
    if text is None or place is None:
        return []
    start = text.source.offset(place.line - 1, place.column - 1)
    end = min(start + place.length, text.source.offset(place.line, 0) - 1)
    return standard_path(text.path_of(Span(text.source, start, max(start, end))))


def _cell_in(grid: Grid, found: Diagnostic, path: Path, *, is_here: bool) -> dict[str, Any] | None:
    """Row −1 has the headings. A problem of the whole grid has no row."""
    if is_here and found.line in grid.lines:
        return {"grid": grid.key, "row": grid.lines.index(found.line) - 1, "column": found.position.column - 1}
    if grid.path and list(path[: len(grid.path)]) == list(grid.path):
        return {"grid": grid.key}
    for at, column in enumerate(grid.columns):
        if column.path and list(path[: len(column.path)]) == list(column.path):
            rest = list(path[len(column.path) :])
            if not rest:
                return {"grid": grid.key}
            if rest[1:] == list(column.place[: len(rest) - 1]):
                return {"grid": grid.key, "row": rest[0], "column": at}
    return None


def _described(found: Diagnostic, sheet: Sheet) -> dict[str, Any]:
    text, path, is_here = sheet.text, sheet.path, found.file == sheet.path
    unknown = re.fullmatch("unknown name `(.+)`", found.message) if is_here else None
    is_job = bool(text and text.get(["procedure"]))  # it cannot have quantities of its own
    place = _path(found, text)
    own_fixes = any(fix.file == path for fix in found.fixes)
    advice = advice_for(found, text if is_here and not is_job else None, place, has_fixes=own_fixes)
    is_empty = found.code == "formula" and bool(text and text.get(place) == "")
    return {
        "kind": "doubt" if found.doubt else found.severity,
        "code": found.code,
        "message": "this is still empty" if is_empty else found.message,
        "suggestion": "" if is_empty else advice.text,
        "fields": advice.fields + (standards_for(sheet.path, place) if is_here and found.severity == "error" else []),
        "path": place,
        "cell": next(filter(None, (_cell_in(grid, found, place, is_here=is_here) for grid in sheet.grids)), None),
        "isScalar": bool(text and isinstance(text.get(place), str)),
        "line": found.line,
        "otherFile": "" if is_here else shown_path(found.file, path),
        "unknownName": unknown[1] if unknown and not is_job else "",
        "fixes": [
            fix._asdict() | {"file": "" if fix.file == path else shown_path(fix.file, path)} for fix in found.fixes
        ],
    }


def described(diagnostics: Sequence[Diagnostic], sheet: Sheet) -> list[dict[str, Any]]:
    """A fix has a `file` only if that is another one than the one in hand."""
    return [_described(found, sheet) for found in diagnostics]
