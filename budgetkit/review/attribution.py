"""How much of a change in U each edit causes: the old budget is evaluated with that one edit made."""

import os
from collections.abc import Iterator, Mapping

from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import BudgetError
from budgetkit.document import schema
from budgetkit.document.marks import Compared
from budgetkit.document.nodes import Map, Node, Scalar, Seq
from budgetkit.document.replacing import components_of
from budgetkit.files import Files, beside
from budgetkit.formula.names import fold, keyword
from budgetkit.rerun.budget import Rerun
from budgetkit.review.facts import BudgetFacts, same
from budgetkit.review.written import Key

_NEW = f"{os.sep}(new version)"
_SUFFIX = "_of_the_new_version"
_SECTIONS = {
    "axis": "axes",
    "model": "model",
    "fit": "fits",
    "study": "studies",
    "consensus": "consensus",
    "value": "quantities",
    "component": "quantities",
}
# An edit of a value takes these keys with it.
_VALUE_KEYS = ["value", "readings", "average", "scatter"] + [
    name for name, key in schema.keys_of(schema.Quantity).items() if key.compared is Compared.AS_WRITTEN
]


class _BothVersions(Files):
    """The files of the old version at their own paths, and those of the new below another root."""

    def __init__(self, old: Files, new: Files) -> None:
        super().__init__(old.contents | {_moved(path): content for path, content in new.contents.items()})

    def _listed(self, folder: str) -> list[str]:
        return []

    def _fetch(self, path: str, most: int) -> bytes:
        raise OSError("No such file or directory")


def _word_below(word: str, key: str) -> str:
    """An entry of `tables` is short for its `file`. The `table` in it is a name in another file."""
    if word == "tables":
        return "file"
    return "" if (word, keyword(key)) == ("file", "table") else keyword(key)


def _moved(path: str) -> str:
    return _NEW + os.path.splitdrive(os.path.abspath(path))[1]


def _with(node: Node | None, word: str, value: Node | None, like: Map) -> Map:
    """A copy of a set of keys, with one of them replaced or removed."""
    copy = Map(node.items() if isinstance(node, Map) else (), like.span)
    key = copy.key_named(word) or (like is node and copy.key_for(word)) or Scalar(word, like.span)
    if value is None:
        copy.pop(key, None)
    else:
        copy[key] = value
    return copy


def _entry(tree: Map, section: str, name: str) -> Node | None:
    key = tree.section(section).key_named(name)
    return tree.section(section)[key] if key else None


def _put(tree: Map, section: str, name: str, value: Node | None) -> Map:
    return _with(tree, section, _with(tree.section(section), name, value, tree), tree)


def _long_form(quantity: Node) -> Map:
    return quantity if isinstance(quantity, Map) else Map([(Scalar("value", quantity.span), quantity)], quantity.span)


class SingleEdits:
    """Builds the old budget with one edit of the new one. `wanted` has the facts of the new one."""

    def __init__(self, old: LoadedBudget, new: LoadedBudget, renamed: Mapping[str, str], wanted: BudgetFacts) -> None:
        self.old, self.new, self.renamed, self.wanted = old, new, renamed, wanted
        self.former = {after: before for before, after in renamed.items()}
        self.files = _BothVersions(old.files, new.files)
        self.new_tree = self._relocated(new.document.tree)
        self.base = self._with_additions(old.document.tree)

    def _relocated(self, node: Node, word: str = "") -> Map:
        """The new tree, in which files and tables are told apart from the old ones."""
        moved: Node = node
        if word in ("rows", "by"):  # their headings are no keys
            return node  # type: ignore[return-value]
        if isinstance(node, Map):
            entries = [(key, self._relocated(value, _word_below(word, key))) for key, value in node.items()]
            moved = Map(entries, node.span)
        elif isinstance(node, Seq):
            moved = Seq([self._relocated(item, word) for item in node], node.span)
        elif word in ("table", "for"):
            moved = Scalar(node + _SUFFIX, node.span)
        elif (word in ("from", "file") or (word == "use" and "." in node)) and keyword(node) != "readings":
            moved = Scalar(_moved(beside(self.new.path, node, node)), node.span)
        return moved  # type: ignore[return-value]

    def _with_additions(self, tree: Map) -> Map:
        """What the new version adds does nothing until an edit uses it."""
        taken = {fold(name) for section in {*_SECTIONS.values()} for name in tree.section(section)}
        if tree.field("results") is None:
            tree = _with(
                tree, "results", Seq([Scalar(o.name, tree.span) for o in self.old.model.outputs], tree.span), tree
            )
        for name, table in self.new_tree.section("tables").items():
            tree = _put(tree, "tables", name + _SUFFIX, table)
        for section in dict.fromkeys([*_SECTIONS.values(), "units"]):
            for name, entry in self.new_tree.section(section).items():
                if fold(name) in self.former:
                    tree = _put(tree, "model", name, Scalar(self.former[fold(name)], tree.span))
                elif fold(name) not in taken and not tree.section(section).key_named(name):
                    tree = _put(tree, section, name, entry)
        known = {heading.partition("(")[0].strip() for heading in tree.section("functions")}
        for heading, body in self.new_tree.section("functions").items():
            tree = tree if heading.partition("(")[0].strip() in known else _put(tree, "functions", heading, body)
        return tree if tree.field("use") else _with(tree, "use", self.new_tree.field("use"), tree)

    def _taking(self, *words: str) -> Map:
        """With these top-level keys from the new version."""
        tree = self.base
        for word in words:
            tree = _with(tree, word, self.new_tree.field(word), tree)
        return tree

    def _candidates(self, key: Key) -> Iterator[Map]:
        """Trees that may make this edit and no other, the narrowest first."""
        kind, name, base, new = key[0], key[1], self.base, self.new_tree
        if kind in ("value", "component", "import"):
            name = name.partition(".")[0]  # the edit of one part takes the other along
        former = self.former.get(name, name)
        if (
            kind in ("value", "component")
            and (before := _entry(base, "quantities", former))
            and (after := _entry(new, "quantities", name))
        ):
            for quantity in self._quantities(_long_form(before), _long_form(after), key):
                yield _put(base, "quantities", former, quantity)
        elif kind == "import":
            yield self._with_imports(name)
        elif kind in _SECTIONS and (edited := _entry(new, _SECTIONS[kind], name)):
            yield _put(
                _put(base, "quantities", former, None) if kind == "model" else base, _SECTIONS[kind], former, edited
            )
        elif kind == "result" and len(key) > 2:
            yield self._with_result_key(name, key[2])
        elif kind != "result":
            yield self._taking(*{"correlation": ["correlations"], "function": ["functions", "use"]}.get(kind, [name]))

    def _with_imports(self, name: str) -> Map:
        """All of them, so that a standard that two share stays one. The day of the work chooses its certificate."""
        tree = self._taking("document", "amending")
        for other, entry in self.new_tree.section("quantities").items():
            if fold(other) == name or (isinstance(entry, Map) and entry.key_for("from")):
                tree = _put(tree, "quantities", self.former.get(fold(other), other), entry)
        return tree

    def _with_result_key(self, name: str, word: str) -> Map:
        tree, former = self.base, self.former.get(name, name)
        options = _entry(self.new_tree, "results", name)
        stated = options.field(word) if isinstance(options, Map) else None
        results = tree.field("results")
        if not isinstance(results, Map):
            names = results if isinstance(results, Seq) else [results]
            empty = [(each, Map((), tree.span)) for each in names if isinstance(each, Scalar)]
            tree = _with(tree, "results", Map(empty, tree.span), tree)
        own = _entry(tree, "results", former)
        tree = _put(tree, "results", former, _with(own, word, stated, own if isinstance(own, Map) else tree))
        return _with(tree, word, self.new_tree.field(word), tree) if word in ("coverage", "rounding") else tree

    def _quantities(self, before: Map, after: Map, key: Key) -> Iterator[Map]:
        def name_of(component: Node) -> str:
            return fold(str(component.field("name") or "")) if isinstance(component, Map) else ""

        if key[0] == "value" or key[2] == "readings":
            mixed = before
            for word in _VALUE_KEYS:
                mixed = _with(mixed, word, after.field(word), mixed)
            yield mixed
        else:
            parts = [c for c in components_of(before) if name_of(c) != key[2]]
            parts += [c for c in components_of(after) if name_of(c) == key[2]]
            yield _with(before, "uncertainty", Seq(parts, before.span) if parts else None, before)
        yield after

    def budget_with(self, key: Key) -> LoadedBudget | None:
        """None where the edit cannot be made on its own."""
        for tree in self._candidates(key):
            try:
                budget = Rerun(self.old.path, self.files, tree=tree).load()
            except BudgetError:
                continue
            if key[0] not in ("value", "component"):
                return budget
            made, wanted = BudgetFacts(budget, self.renamed).facts.get(key), self.wanted.facts.get(key)
            if same(made and made.content, wanted and wanted.content) or (
                _entry(tree, "quantities", key[1]) is _entry(self.new_tree, "quantities", key[1])
            ):
                return budget
            if made and wanted and key[0] == "component" and "%" in str(_entry(tree, "quantities", key[1])):
                return budget  # a relative size follows the value, which is another edit
        return None
