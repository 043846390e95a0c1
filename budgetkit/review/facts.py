"""What a budget means, as facts that do not depend on how it is spelt or ordered.

Keys that are declared `BY_EFFECT` are read here, from the model. All others come from `written`.
"""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import combinations_with_replacement
from typing import Any, NamedTuple

import numpy as np

from budgetkit.build.assembly import LoadedBudget
from budgetkit.compile.functions import OwnFunction
from budgetkit.compile.numerical import expression_of
from budgetkit.diagnostics import BudgetError, shortened
from budgetkit.document.keys.functions import Formula, FunctionKeys
from budgetkit.document.marks import Compared, Kind
from budgetkit.document.nodes import Map, Node, Scalar, as_text
from budgetkit.document.replacing import components_of
from budgetkit.formula.dates import date_text, is_date
from budgetkit.formula.names import fold
from budgetkit.formula.parser import parse
from budgetkit.formula.prefixes import readable
from budgetkit.formula.units import PLAIN, Unit
from budgetkit.methods import Method
from budgetkit.model.inputs import Block, Component, Input
from budgetkit.model.model import Limits, Output
from budgetkit.model.nodes import Axes, Axis, flat, spread
from budgetkit.results.rows import imported_terms
from budgetkit.results.statement import uncertainty_unit
from budgetkit.review.formula_forms import FormulaForms, kind_of
from budgetkit.review.table_rows import rows_in
from budgetkit.review.written import Key, WrittenValue, as_written, written_values
from budgetkit.stats.arrays import Array

_INHERITED_TEXTS = ("description", "source", "group")  # a component may have them from its quantity


class Meaning(NamedTuple):
    """`content` is compared, in base units; `text` is shown. `values` are in the unit that is shown.

    `recipe` is how it is worked out from other facts. Where that stays, a change only follows from theirs.
    """

    content: Any
    text: str
    values: tuple[Array, Axes, Unit] | None = None
    recipe: object = None


class WrittenFact(NamedTuple):
    """`content` is compared, and `text` is shown. A note changes no number."""

    content: str
    text: str
    is_note: bool


def same(a: Any, b: Any) -> bool:
    """Whether two contents agree, but for the rounding of their numbers."""
    if isinstance(a, tuple | list) and isinstance(b, tuple | list):
        return len(a) == len(b) and all(map(same, a, b))
    if isinstance(a, np.ndarray | float) and isinstance(b, np.ndarray | float):
        tolerance = 1e-14 if isinstance(a, float) else 1e-9
        return np.shape(a) == np.shape(b) and bool(np.allclose(a, b, rtol=tolerance, atol=0, equal_nan=True))
    return type(a) is type(b) and bool(a == b)


class _Exact:
    """Estimates, in which the fifteenth digit counts."""

    def __init__(self, values: Array) -> None:
        self.values = values

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, _Exact) or self.values.shape != other.values.shape:
            return False
        return bool(np.allclose(self.values, other.values, rtol=2e-15, atol=0))


def _labels(axis: Axis) -> list[Any]:
    if axis.numbers is None:
        return list(axis.labels)
    return [float(f"{x:.14g}") for x in axis.numbers * float(axis.unit.scale)]


def _sorted(array: Array, axes: Axes) -> Array:
    """In the order of the axes' names. The order of labels counts, as `cumsum` follows it."""
    return flat(array, tuple(sorted(axes, key=lambda axis: axis.name)))[:, 0]


def _names(axes: Axes) -> list[str]:
    return sorted(axis.name for axis in axes)


def _range_text(values: Array, unit: Unit, digits: int = 4, prefixed: bool = True) -> str:
    if is_date(unit):
        return " to ".join(dict.fromkeys(map(date_text, (values.min(), values.max()))))
    shown = readable(unit, float(np.abs(values).max())) if prefixed else unit
    low, high = (f"{x * float(unit.scale / shown.scale):.{digits}g}" for x in (values.min(), values.max()))
    return f"{low if low == high else f'{low} to {high}'} {shown.text}".strip()


def _with_units(declared: Formula | FunctionKeys) -> str:
    """A formula on one line, with the keys of its long form."""
    notes = [f"{name} in {unit}" for name, unit in (declared.numbers_in or {}).items()]
    if declared.numbers_in == {}:
        notes.append("plain numbers")
    if declared.unit:
        notes.append(f"gives {declared.unit}")
    if declared.difference == "true":
        notes.append("a difference")
    return " ".join(str(declared.formula).split()) + (f" ({', '.join(notes)})" if notes else "")


class BudgetFacts:
    """One version of a budget: `facts` that bear on its numbers, and `notes` that do not.

    A key starts with the kind of fact, as in ("component", "x", "drift"). `renamed` gives other names to some of the
    model's, so that it can be held against a later version.
    `written` has what is compared as it is written, by the key of its owner and its path from there.
    """

    def __init__(self, budget: LoadedBudget, renamed: Mapping[str, str] | None = None) -> None:
        self.budget, self.model, self.renamed = budget, budget.model, renamed or {}
        self._forms = FormulaForms(self.model.dialect, self._spelt)
        self.facts: dict[Key, Meaning] = dict(self._facts())
        self.notes: dict[Key, str] = {key: " ".join(text.split()) for key, text in self._notes() if text}
        self.written = {(each.owner, each.path): self._written(each) for each in written_values(budget, self._name)}

    def _spelt(self, name: str) -> str:
        return "pi" if name == "π" else self._name(name)

    def _written(self, written: WrittenValue) -> WrittenFact:
        shape = written.key.shape
        kind = (shape.item or shape).kind

        def spell(value: Scalar) -> str:
            if kind is Kind.FORMULA:
                with suppress(BudgetError):
                    return self._forms.of(parse(value))
            return self._name(value) if kind is Kind.NAME else value

        is_note = written.key.compared is Compared.AS_NOTE
        return WrittenFact(as_written(written.value, spell), as_written(written.value), is_note)

    def _name(self, name: str) -> str:
        head, dot, rest = fold(name).partition(".")
        return self.renamed.get(fold(name)) or self.renamed.get(head, head) + dot + rest

    def _declared(self, section: str, name: str) -> Node | None:
        entries = self.budget.document.tree.section(section)
        return (
            entries[key]
            if (key := entries.key_named(self.model.sections.declared_name(name.partition(".")[0])))
            else None
        )

    def _recipe(self, stated: Node | None, unit: Unit, axes: Axes) -> object:
        if stated is None or "table" in (text := as_text(stated)).casefold():
            return None
        return text, unit, _names(axes), self.model.dialect[:2]

    def _facts(self) -> Iterator[tuple[Key, Meaning]]:
        model = self.model
        for axis in model.axes:
            text = shortened(f"{', '.join(axis.labels[:30])} {axis.unit.text}".strip())
            yield ("axis", fold(axis.name)), Meaning((_labels(axis), axis.unit.dimension), text)
        parameters = {fold(name) for fit in model.fits for name in fit.parameters}
        for quantity in model.inputs:
            if fold(quantity.name) not in parameters:
                yield from self._quantity(quantity)
        for block in model.blocks:
            if block.components[0].quantity.file == model.path and block.components[0].origin != "fit":
                yield from self._correlations(block)
        for name, line in self.budget.declared.model.items():
            assert line
            yield ("model", self._name(name)), Meaning(self._forms.of(expression_of(line)), _with_units(line))
        for function in self.budget.functions:
            yield ("function", fold(function.name)), self._function(function)
        yield from self._from_several_values()
        yield ("setting", "methods"), Meaning((model.methods[0], sorted(model.methods)), ", ".join(model.methods))
        if Method.MONTE_CARLO in model.methods:
            yield ("setting", "monte_carlo"), self._trials()
        for output in model.outputs:
            yield from self._output(output)
        for row, cells in () if model.outputs else rows_in(self.budget):
            yield ("table", row), Meaning(cells, cells)

    def _trials(self) -> Meaning:
        trials = self.model.trials._replace(stated=False)
        count = trials.number or f"adaptive, at most {trials.most}"
        return Meaning(tuple(trials), f"{count} trials, seed {trials.seed}" + (", shortest" if trials.shortest else ""))

    def _from_several_values(self) -> Iterator[tuple[Key, Meaning]]:
        """Fits, studies and consensus values."""
        for fit in self.model.fits:
            content = self._forms.of(fit.equation), fit.along.name, fit.weighted, sorted(map(fold, fit.parameters))
            text = fit.equation.span.text + (", weighted" if fit.weighted else "")
            yield ("fit", fold(fit.name)), Meaning(content, text)
        for study in self.model.studies:
            figures = np.array([level[2:] for level in study.levels])
            text = f"s_R = {_range_text(figures[:, 3], study.unit)}"
            yield ("study", fold(study.name)), Meaning(figures * float(study.unit.scale), text)
        for name, consensus in self.budget.declared.consensus.items():
            assert consensus  # its keys are compared as they are written
            yield ("consensus", fold(name)), Meaning(None, f"{consensus.method} of {consensus.of}")

    def _quantity(self, quantity: Input) -> Iterator[tuple[Key, Meaning]]:
        name, unit, scale = self._name(quantity.name), quantity.unit, float(quantity.unit.scale)
        values = flat(quantity.node.estimate, quantity.axes)[:, 0]
        content = _Exact(_sorted(quantity.node.estimate, quantity.axes) * scale), kind_of(unit), _names(quantity.axes)
        text = _range_text(values, unit, 12, prefixed=False)
        if quantity.imported_node:
            u, terms = imported_terms(self.model, quantity)
            parts = [(label, law, np.sort(np.abs(t), None) * scale, dof) for label, law, t, dof in terms]
            text += f", u = {_range_text(u, unit)}, from {quantity.imported}"
            yield ("import", name), Meaning((content, u * scale, parts), text)
        else:
            stated = self._declared("quantities", quantity.name)
            stated = stated.field("value") if isinstance(stated, Map) else stated
            recipe = self._recipe(stated, unit, quantity.axes)
            yield ("value", name), Meaning(content, text, (values, quantity.axes, unit), recipe)
        for component, weight in quantity.leaf.errors:
            if component.origin != "import" and component.u.any():
                label = self._name(component.label).removeprefix(name).lstrip(".")
                yield ("component", name, label), self._component(component, weight)

    def _component(self, component: Component, weight: Array) -> Meaning:
        quantity = component.quantity

        def everywhere(rows: Array, factor: Any = 1.0) -> Array:
            return _sorted(component.fixed(rows) * factor, quantity.axes)

        scale = float(quantity.unit.scale)
        shared = [axis for axis in quantity.axes if axis not in component.axes]
        u, dof = everywhere(component.u, weight), everywhere(component.dof)
        shift = np.round(everywhere(component.shift, weight) / np.where(u == 0, 1, u), 6) + 0.0
        law = component.distribution, dof, shift, everywhere(component.shape)
        content = u * scale, *law, _names(component.axes), component.energy
        details = [f"u = {_range_text(np.abs(u), quantity.unit)}", component.distribution]
        if np.isfinite(dof).any():
            details.append(f"dof {_range_text(dof, PLAIN)}")
        if shift.any():
            details.append("off centre")
        if shared:
            details.append(f"shared along {', '.join(_names(tuple(shared)))}")
        if (u < 0).any():
            details.append("negative sensitivity")
        stated = self._declared("quantities", quantity.name)
        parts = components_of(stated) if isinstance(stated, Map) and not component.origin else []
        own = next((part for part in parts if part.span == component.span), None)
        return Meaning(content, ", ".join(details), None, self._recipe(own, quantity.unit, quantity.axes))

    def _correlations(self, block: Block) -> Iterator[tuple[Key, Meaning]]:
        labels = [self._name(component.label) for component in block.components]
        width = block.members.shape[1] // len(labels)
        layout = (block.members[0, :width] - block.members[0, 0]).tolist()
        if block.matrix is None:
            yield ("correlation", *sorted(labels)), Meaning(("unknown", layout), "unknown")
            return
        for i, j in combinations_with_replacement(sorted(range(len(labels)), key=lambda at: labels[at]), 2):
            part = block.matrix[:, i * width : (i + 1) * width, j * width : (j + 1) * width]
            stated = part[:, ~np.eye(width, dtype=bool)] if i == j else part
            if stated.any():
                text = f"r = {_range_text(stated[stated != 0], PLAIN)}"
                if block.from_readings or block.joint:
                    text += ", from readings" if block.from_readings else ", joint"
                yield (
                    ("correlation", *dict.fromkeys([labels[i], labels[j]])),
                    Meaning((part, layout, block.joint), text),
                )

    def _function(self, function: OwnFunction) -> Meaning:
        declared, local = function.declared, {name: f"#{at}" for at, name in enumerate(function.parameters)}
        assert declared
        own = FormulaForms(function.names.dialect, lambda name: local.get(fold(name)) or self._spelt(name))
        forms = [own.of(part) for part in function.expressions()]
        table = sorted(zip(*(column.tolist() for column in function.table))) if declared.lookup else []
        if declared.formula:
            return Meaning(forms, _with_units(declared))
        units = str(declared.unit), str(declared.argument_unit), declared.difference == "true"
        return Meaning((forms, table, units), f"a table of {len(table)} values")

    def _output(self, output: Output) -> Iterator[tuple[Key, Meaning]]:
        name, unit, scale = self._name(output.name), output.unit, float(output.unit.scale)

        def numbers(rows: Array) -> Array:
            return _sorted(spread(rows, output.axes), output.axes) * scale

        def limits(stated: Limits) -> tuple[Any, str]:
            sides = [
                f"{word} {_range_text(side, unit, 12, False)}"
                for word, side in zip(("min", "max"), stated)
                if np.isfinite(side).all()
            ]
            return [_Exact(numbers(side)) for side in stated], ", ".join(sides)

        def recipe(key: str) -> object:
            options = self._declared("results", output.name)
            return self._recipe(options.field(key) if isinstance(options, Map) else None, unit, output.axes)

        yield ("result", name), Meaning(None, "reported")
        coverage = output.coverage
        text = f"k = {coverage.k:g}" if coverage.k else f"{100 * coverage.probability:.6g} %"
        yield ("result", name, "coverage"), Meaning((coverage.k, coverage.probability), text)
        yield ("result", name, "rounding"), _rounding(output)
        if requirement := output.requirement:
            content, text = limits(requirement.limits)
            guard = "".join(f", {key} {x:g}" for key, x in zip(("k", "probability"), requirement[2:4]) if x)
            band = None
            if requirement.guard_band is not None:
                band = _Exact(numbers(requirement.guard_band))
                guard += f", guard band {_range_text(requirement.guard_band, uncertainty_unit(unit), 12, False)}"
            text += f", {requirement.rule}{guard}"
            yield (
                ("result", name, "requirement"),
                Meaning((content, *requirement[1:4], band), text, None, recipe("requirement")),
            )
        if output.classes:
            classes = {grade: limits(stated) for grade, stated in output.classes.items()}
            content = [(grade, sides) for grade, (sides, _) in classes.items()]
            text = "; ".join(f"{grade}: {shown}" for grade, (_, shown) in classes.items())
            yield ("result", name, "classes"), Meaning(content, text, None, recipe("classes"))
        for key, rows in (("cmc", output.cmc), ("relative_to", output.relative_to and output.relative_to[1])):
            if rows is not None:
                yield ("result", name, key), Meaning(numbers(rows), _range_text(rows, unit), None, recipe(key))
        if output.second_order:
            yield ("result", name, "second_order"), Meaning(True, "true")
        if output.tolerance:
            text = _range_text(np.array(output.tolerance), unit)
            yield ("result", name, "tolerance"), Meaning(output.tolerance * scale, text)

    def _notes(self) -> Iterator[tuple[Key, str]]:
        for quantity in self.model.inputs:
            yield from self._quantity_notes(quantity)
        for block in self.model.blocks:
            reasons = "; ".join(sorted("; ".join(each.reasons) for each in block.stated if each.reasons))
            key = ("correlation of", *sorted(self._name(c.label) for c in block.components))
            yield key, reasons
            yield (*key, "joint"), "false" if block.joint_stated and not block.joint else ""  # it settles a doubt
        described = self.budget.declared.quantities, self.budget.declared.consensus
        declared = {fold(name): each for section in described for name, each in section.items()}
        for output in self.model.outputs:
            if not (own := declared.get(fold(self.model.sections.declared_name(output.name)))):
                yield (self._name(output.name), "description"), output.description
            elif output.description != own.description:
                yield ("result", self._name(output.name), "description"), output.description

    def _quantity_notes(self, quantity: Input) -> Iterator[tuple[Key, str]]:
        for key in _INHERITED_TEXTS:
            yield (self._name(quantity.name), key), getattr(quantity, key)
            for part in quantity.components:
                if getattr(part, key) not in (getattr(quantity, key), quantity.imported):
                    yield (self._name(part.label), "" if part.name else "uncertainty", key), getattr(part, key)
        yield from (((self._name(part.label), "type"), "A") for part in quantity.components if part.type == "A")


def _rounding(output: Output) -> Meaning:
    """A figure with no U obeys `digits: 2`, although that is the default for a U."""
    rounding, unit = output.rounding, output.unit
    stated_for = None if output.node.uncertain else rounding.digits_from
    if rounding.step:
        text = f"step {rounding.step:f} {unit.text}".strip()
    elif rounding.value_digits:
        text = f"{rounding.value_digits} digits of the value"
    else:
        text = f"{rounding.digits} digits"
    text += f", stated for the {stated_for.value}" if stated_for else ""
    text += ", up" if rounding.up else ""
    text += ", halves to even" if rounding.even else ""
    step = rounding.step and float(rounding.step) * float(unit.scale)
    content = rounding.digits, step, rounding.up, rounding.even, rounding.value_digits, stated_for and stated_for.value
    return Meaning(content, text)
