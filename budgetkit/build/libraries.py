"""`units` and `use`: what a file adds to the language before its own formulas are read."""

import os
import re
from collections.abc import Iterable
from fractions import Fraction

from budgetkit import limits
from budgetkit.compile.functions import OwnFunction, define
from budgetkit.diagnostics import (
    DiagnosticLog,
    Text,
    already_reported,
    correcting,
    did_you_mean,
    error,
    suggesting,
)
from budgetkit.document import schema
from budgetkit.document.loading import LIBRARY_KEYS, declare, library_path, read_tree
from budgetkit.files import LIBRARIES, Files
from budgetkit.formula.fields import Dialect, read_amount
from budgetkit.formula.names import keyword
from budgetkit.formula.numbers import UNDECIDED
from budgetkit.formula.unit_parser import OwnUnits, is_reserved, spelling, symbols_in
from budgetkit.formula.units import OFFSET_SCALES, PLAIN, Symbol
from budgetkit.model.nodes import Axis
from budgetkit.model.term import Term


def bundled() -> list[str]:
    return sorted(name.removesuffix(".yaml") for name in os.listdir(LIBRARIES) if name.endswith(".yaml"))


class Library:
    """The functions and units of one file, with those of the libraries that it uses."""

    def __init__(
        self, path: str, declared: schema.BudgetKeys, libraries: "LibraryCache", names: Iterable[str] = ()
    ) -> None:
        self.dialect = Dialect(UNDECIDED.with_sign(declared.decimal), {}, frozenset(names))
        self.functions: dict[str, OwnFunction] = {}
        diagnostics = libraries.diagnostics
        own = define(declared.functions, self, diagnostics)
        for entry in declared.use:
            library = libraries.library(path, entry)
            for name, function in library.functions.items():
                if self.functions.setdefault(name, function) is not function and name not in own:
                    message = f"two libraries define `{name}`"
                    diagnostics.add(error("repeated", entry, message, "Rename one, or define it in this file."))
            for name, symbol in library.dialect.units.items():
                if self.dialect.units.setdefault(name, symbol) != symbol:
                    diagnostics.add(error("repeated", entry, f"two libraries define the unit `{name}`", "Rename one."))
        self.functions |= own
        for symbol_text, meaning in declared.units.items():
            if meaning is None:
                raise already_reported()
            _define_unit(symbol_text, meaning, self.dialect)

    def look_up(self, name: str) -> Term | Axis | None:
        return None

    def is_complex(self, name: str) -> bool:
        return False

    def known_names(self) -> Iterable[str]:
        return ()

    def may_have_lost_axes(self) -> bool:
        """Whether an import has failed, so that nobody can tell which axes it was to bring."""
        return False


def _define_unit(name: Text, meaning: Text, dialect: Dialect) -> None:
    units: OwnUnits = dialect.units
    if symbols_in(name) != [name] and not re.fullmatch(r"[^\W\d][\w ]{0,20}|[%°]\S{1,12}", name):
        raise error("name", name, f"`{name}` cannot be the symbol of a unit", "Use letters, as in `digit`.")
    if is_reserved(name):
        suggestion = "Remove this line, or give your own unit another symbol."
        raise error("repeated", name, f"`{name}` is a unit already, and cannot be redefined", suggestion)
    if keyword(meaning) == "own":
        units[spelling(name)] = Symbol(name, Fraction(1), ((spelling(name), 1),))
        return
    amount = read_amount(meaning if meaning[:1] in "0123456789.-+" else f"1 {meaning}", meaning, dialect)
    unit = amount.unit or PLAIN
    if amount.value <= 0 or amount.concise is not None:
        raise error("unit", meaning, "a unit must be an exact, positive amount", "Write it like `digit: 0.1 mV`.")
    kind = "" if unit.kind in (*OFFSET_SCALES, "ratio") else unit.kind
    units[spelling(name)] = Symbol(name, Fraction(repr(amount.value)) * unit.scale, unit.dimension, kind)


class LibraryCache:
    """The libraries of one run, each read once."""

    def __init__(self, files: Files, diagnostics: DiagnosticLog) -> None:
        self.files, self.diagnostics = files, diagnostics
        self._read: dict[str, Library | None] = {}

    def library(self, owner: str, entry: Text) -> Library:
        is_path = re.search(r"[./\\]", entry)
        if not is_path and keyword(entry) not in bundled():
            suggestion = suggesting(did_you_mean(entry, bundled()), "A file of your own is named with its ending.")
            message = f"there is no bundled library `{entry}`"
            raise error("file", entry, message, suggestion, correcting(entry, bundled()))
        path = library_path(owner, entry)
        identity = self.files.identity(path)
        if identity not in self._read:
            limits.enforce(sum(not done for done in self._read.values()), limits.NESTING, "libraries in a chain", entry)
            self._read[identity] = None
            tree = read_tree(path, self.files, self.diagnostics, entry)
            if extra := next((key for key in tree if keyword(key) not in LIBRARY_KEYS), None):
                suggestion = "A library has `functions` and `units`. Take a result of another budget with `from`."
                raise error("unknown-key", extra, f"a library cannot have `{extra}`", suggestion).noting(
                    "used here", entry
                )
            self._read[identity] = Library(path, declare(path, tree, self.diagnostics).declared, self)
        library = self._read[identity]
        if library is None:
            raise error("cycle", entry, f"`{path}` uses itself, through `{owner}`", "Remove one `use`.")
        return library
