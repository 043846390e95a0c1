"""Copying, renaming and deleting a file. A deleted one goes into a hidden folder, from which it can be taken back."""

import os
from collections.abc import Callable
from contextlib import suppress

from budgetkit import files, limits
from budgetkit.diagnostics import Position, Source
from budgetkit.document.editing import YamlText, edited_bytes, edits_between
from budgetkit.editor.declared import with_keys
from budgetkit.editor.drafts import drafted_in
from budgetkit.editor.lab import references
from budgetkit.editor.lab.laboratory import Laboratory
from budgetkit.editor.refusal import Refusal
from budgetkit.editor.sheets.procedure import text_at
from budgetkit.editor.sheets.sheet import Sheet
from budgetkit.files import Files, is_yaml, shown_path

DELETED = ".budgetkit-deleted"


def _bytes_at(path: str) -> bytes:
    return Files().read(path, Position(path), limits.TABLE_BYTES)


def _has_unsaved_work(path: str) -> bool:
    return path in drafted_in(os.path.dirname(path))


def new_path(lab: Laboratory, home: str, name: str) -> str:
    """For a budget of this name in the folder `home`. The unsaved work on a deleted file keeps its name taken."""
    name = name.strip()
    if not name or "/" in name:
        raise Refusal("Type a name such as `gauge-2`, with no folder in it.")
    if files.names_a_device(name):  # on any system, since a colleague's clone may be on Windows
        raise Refusal(f"Windows keeps the name `{name}` for a device. Choose another name.")
    inside = os.path.join(home, name if is_yaml(name) else f"{name}.yaml")
    path = lab.folder.budget(lab.folder.name_of(inside))
    files.refuse_to_replace(path)
    if _has_unsaved_work(path):
        raise Refusal(f"A deleted `{lab.folder.name_of(path)}` has unsaved work. Open that, or choose another name.")
    return path


def free_path(lab: Laboratory, home: str, stem: str) -> str:
    stem = f"_{stem}" if files.names_a_device(stem) else stem
    path, number = os.path.join(home, f"{stem}.yaml"), 1
    while os.path.lexists(path) or _has_unsaved_work(path):
        number += 1
        path = os.path.join(home, f"{stem}-{number}.yaml")
    return lab.folder.budget(lab.folder.name_of(path))


def _changed(path: str, before: Source, after: YamlText) -> bytes:
    return edited_bytes(_bytes_at(path), edits_between(before, after.source.text))


def copy(lab: Laboratory, path: str, name: str, renewed: Callable[[YamlText], YamlText]) -> str:
    """With data files of its own, and without an approval. `renewed` changes what else no copy may share."""
    if _has_unsaved_work(path):
        raise Refusal(f"`{lab.folder.name_of(path)}` has unsaved work. Save that first.")
    target, source = new_path(lab, os.path.dirname(path), name), Source(path, text_at(path))
    if (text := with_keys(source)) is None:
        files.write_new(target, _bytes_at(path))
        return target
    for data in set(Sheet(path, source.text).data_files().values()):
        own = lab.folder.confined(files.free_name(data))
        files.write_new(own, _bytes_at(data))
        for place in references.places_naming(text, data):
            text = text.after(text.set(place, shown_path(own, target)))
    if text.get(["approved"]):
        text = text.after(text.remove(["approved"]))
    files.write_new(target, _changed(path, source, renewed(text)))
    return target


def rename(lab: Laboratory, path: str, name: str) -> str:
    """The files that name it follow."""
    target = new_path(lab, os.path.dirname(path), name)
    contents = {}
    for text, places in references.naming(lab.now().files, path):
        user, before = text.source.name, text.source
        for place in places:
            text = text.after(text.set(place, shown_path(target, user)))
        contents[user] = _changed(user, before, text)
    if unsaved := next(filter(_has_unsaved_work, [path, *contents]), None):
        raise Refusal(f"`{lab.folder.name_of(unsaved)}` has unsaved work. Save that first.")
    files.write_new(target, _bytes_at(path))  # both are there until all have followed
    for user, content in contents.items():
        files.write(user, content)
    _remove(path)
    return target


def _remove(path: str) -> None:
    try:
        files.patiently(os.remove, path)
    except OSError as failure:
        raise files.cannot_write(path, failure) from None


def delete(lab: Laboratory, path: str) -> None:
    home = os.path.join(lab.folder.root, DELETED)
    kept = os.path.join(home, os.path.basename(path))
    if os.path.lexists(path):
        files.write_new(lab.folder.confined(files.free_name(kept) if os.path.lexists(kept) else kept), _bytes_at(path))
        with suppress(OSError), open(os.path.join(home, ".gitignore"), "x", encoding="ascii") as ignored:
            ignored.write("*\n")
        _remove(path)
