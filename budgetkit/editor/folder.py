"""The folder that the editor was started for. Every path that is opened or written is checked here."""

import os
import re
from collections.abc import Callable
from pathlib import Path

from budgetkit.diagnostics import Position, error
from budgetkit.editor.refusal import Refusal
from budgetkit.files import examples_folder, is_yaml, record_around

_NOT_IN_A_NAME = re.compile(r'[\\:*?"<>|\x00-\x1f]|(?:^|/)(?:[./]|$)')
_IN_A_RECORD = "lies in an issued record, which never changes"
_AMEND = "To correct a certificate, run `budgetkit amend`."
_A_TEMPLATE = "belongs to budgetkit's own templates, which the editor does not change"


def is_data_file(path: str) -> bool:
    """A table that a grid can edit."""
    return path.lower().endswith((".csv", ".tsv"))


def _is_a_template(path: str) -> bool:
    return Path(os.path.realpath(path)).is_relative_to(os.path.realpath(examples_folder()))


class Folder:
    """`first` is the file that the command line names. It may have any name."""

    def __init__(self, root: str, first: str | None = None) -> None:
        self.root, self.first = os.path.realpath(root), first
        if record_around(place := os.path.join(root, first or "")):
            raise error("issued", Position(place), f"this {_IN_A_RECORD}", _AMEND)
        if _is_a_template(place):
            suggestion = "Start the editor in a folder of your own, and copy a template from its start page."
            raise error("file", Position(place), f"this {_A_TEMPLATE}", suggestion)

    def confined(self, path: str) -> str:
        """The path itself, if it lies in the folder once all links are followed, and in no issued record."""
        if not Path(os.path.realpath(path)).is_relative_to(self.root):
            raise Refusal(f"`{self.name_of(path)}` leads out of the folder that the editor was started for.")
        if record_around(path):
            raise Refusal(f"`{self.name_of(path)}` {_IN_A_RECORD}. To correct it, press Amend on the home page.")
        if _is_a_template(path):
            raise Refusal(f"`{self.name_of(path)}` {_A_TEMPLATE}. Copy it from the start page.")
        return path

    def has(self, path: str) -> bool:
        """Whether the editor may open it."""
        try:
            return bool(self.path_of(self.name_of(path)))
        except (Refusal, ValueError):
            return False

    def path_of(self, name: str, is_wanted: Callable[[str], bool] = bool, kind: str = "file") -> str:
        """From its name in the page. Hidden files, such as those of git, are out of reach."""
        path = os.path.normpath(os.path.join(self.root, name))
        if name == self.first:
            return self.confined(path)
        if _NOT_IN_A_NAME.search(name) or not is_wanted(name):
            raise Refusal(f"`{name}` cannot be the name of a {kind} in this folder. Write it like `gauge-2`.")
        target = self.name_of(os.path.realpath(self.confined(path)))
        if _NOT_IN_A_NAME.search(target) or not is_wanted(target):
            raise Refusal(f"`{name}` is a link to `{target}`, which is not a {kind}.")
        return path

    def budget(self, name: str) -> str:
        return self.path_of(name, is_yaml, "budget")

    def file(self, name: str) -> str:
        """The path of a budget, or of a data file."""
        return self.path_of(name, is_data_file, "table") if is_data_file(name) else self.budget(name)

    def record(self, name: str) -> str:
        """The folder of an issued record, which is only read."""
        path = os.path.normpath(os.path.join(self.root, name))
        real = os.path.realpath(path)
        if _NOT_IN_A_NAME.search(name) or not Path(real).is_relative_to(self.root) or record_around(path) != real:
            raise Refusal(f"`{name}` is no issued record in this folder.")
        return path

    def name_of(self, path: str) -> str:
        """As the page names it."""
        try:
            return os.path.relpath(path, self.root).replace(os.sep, "/")
        except ValueError:  # on another drive, or a device of Windows
            return path
