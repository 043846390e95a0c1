"""Reports what the rule on conversions has found, once a whole budget is built.

One mistake may show in several results, and stand in several lines. It gets one diagnostic, with a fix for all of it.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from budgetkit.compile.doubts import rewriting
from budgetkit.compile.doubts.statements import Statement, reading
from budgetkit.compile.doubts.trails import Constant, Shaft
from budgetkit.diagnostics import DiagnosticLog, Edit, Proposal, Span, error, listing, shortened

_KEEP_OR_REMOVE = "If the factor converts units, remove it. If it belongs to the model, make it a quantity."


class HandConversion(NamedTuple):
    """Constants that convert units. Without a `reason` they cancel, and matter only if one of them is found elsewhere.

    `turns` tells that they hold 2π, or its inverse. `gives` is the unit of a sum of which they convert only a part.
    `result` is one with no stated unit: its name, the unit that the constants aim at, and the unit that it has.
    """

    constants: tuple[Constant, ...]
    reason: str
    turns: int = 0
    is_refused: bool = False
    gives: str = ""
    result: tuple[Span, str, str] | None = None


class MissingAngle(NamedTuple):
    shaft: Shaft


def report(ledger: list[HandConversion | MissingAngle], diagnostics: DiagnosticLog) -> None:
    """Empties the ledger."""
    entries, ledger[:] = list(ledger), []
    for group in _overlapping([entry for entry in entries if isinstance(entry, HandConversion)]):
        if any(conversion.reason for conversion in group):
            _Mistake(group).report(diagnostics)
    for shaft in {entry.shaft.speed: entry.shaft for entry in entries if isinstance(entry, MissingAngle)}.values():
        _report_missing_angle(shaft, diagnostics)


def _overlapping(conversions: Sequence[HandConversion]) -> list[list[HandConversion]]:
    """Those that share a constant belong together, and so do those that are found in one formula."""
    group_of: dict[int, list[HandConversion]] = {}
    groups = []
    for conversion in conversions:
        own = [conversion]
        for other in {id(group): group for key in _keys(conversion) if (group := group_of.get(key))}.values():
            own, smaller = (other, own) if len(other) >= len(own) else (own, other)
            own += smaller
            group_of |= {key: own for member in smaller for key in _keys(member)}
            smaller.clear()
        group_of |= dict.fromkeys(_keys(conversion), own)
        groups.append(own)
    return list({id(group): group for group in groups if group}.values())


def _keys(conversion: HandConversion) -> list[int]:
    formulas = [id(each.statement.expression) for each in conversion.constants if conversion.reason]
    return [*(id(each.typed) for each in conversion.constants), *formulas]


class _Mistake:
    def __init__(self, conversions: Sequence[HandConversion]) -> None:
        self.found = sorted((each for each in conversions if each.reason), key=lambda each: not each.is_refused)
        distinct = {id(constant.typed): constant for each in conversions for constant in each.constants}
        self.constants = sorted(distinct.values(), key=lambda constant: constant.typed.span.start)
        self.typed = listing(dict.fromkeys(shortened(constant.typed.span.text) for constant in self.constants))

    def report(self, diagnostics: DiagnosticLog) -> None:
        first, verb = self.found[0], "seems" if " and " not in self.typed else "seem"
        place = min((constant.typed.span for constant in first.constants), key=lambda span: span.start)
        message = f"{self.typed} {verb} to convert units by hand, but {first.reason}: that would convert again"
        if first.result:
            message = f"{self.typed} {verb} to convert units by hand, but {first.reason} whatever the factor is"
        if first.is_refused:
            diagnostics.add(error("converted-twice", place, message, _KEEP_OR_REMOVE, self.propose))
        else:
            diagnostics.doubt("converted-twice", place, message, _KEEP_OR_REMOVE, self.propose)

    def propose(self) -> Iterator[Proposal]:
        results = list({each.result[0].text: each.result for each in self.found if each.result}.values())
        if partial := next((each for each in self.found if each.gives), None):
            statement = partial.constants[0].statement
            names = {name: found.unit.text for name, found in rewriting.measured_names(statement).items()}
            yield rewriting.as_numerical(statement, names, partial.gives)
        else:
            edits = _with_result_units(self._without_constants(), [(name, unit) for name, unit, _ in results])
            yield Proposal("the units do the conversion", edits)
        title = "the factor belongs to the model"
        if len(results) == len(self.found):
            yield Proposal(title, _with_result_units([], [(name, unit) for name, _, unit in results]))
        else:
            yield Proposal(title, self._with_named_constants())

    def _edits(self, replacements: rewriting.Replacements) -> list[Edit]:
        formulas = {id(each.statement.formula): each.statement.formula for each in self.constants}
        edits = [rewriting.with_factors(formula, replacements) for formula in formulas.values()]
        lone = [each for each in self.constants if each.product is None]
        if not lone:
            return edits
        # A bare summand is in no product, so the formula is edited in its parts.
        products = {id(each.product): each.product for each in self.constants if each.product}
        edits = [Edit(each.typed.span, (replacements[id(each.typed)] or (1, "1"))[1]) for each in lone]
        return edits + [rewriting.with_factors(product, replacements) for product in products.values()]

    def _without_constants(self) -> list[Edit]:
        replacements: dict[int, tuple[int, str] | None] = {id(each.typed): None for each in self.constants}
        for conversion in self.found:
            if conversion.turns:
                last = conversion.constants[-1]
                replacements[id(last.typed)] = (1 if last.exponent * conversion.turns > 0 else -1), "2 * pi"
        return self._edits(replacements)

    def _with_named_constants(self) -> list[Edit]:
        """The constants of each product become one quantity."""
        replacements: dict[int, tuple[int, str] | None] = {}
        by_product: dict[int, list[Constant]] = {}
        for constant in self.constants:
            by_product.setdefault(id(constant.product or constant.typed), []).append(constant)
        named: list[tuple[Statement, str, object]] = []
        for first, *others in by_product.values():
            name = rewriting.free_name(first.statement, "factor", [name for _, name, _ in named])
            value = first.value * math.prod(other.value ** (other.exponent / first.exponent) for other in others)
            named.append((first.statement, name, int(value) if value.is_integer() and value < 1e15 else value))
            replacements |= {id(first.typed): (1, name)} | {id(other.typed): None for other in others}
        return rewriting.with_constants(self._edits(replacements), named)


def _with_result_units(edits: list[Edit], units: Sequence[tuple[Span, str]]) -> list[Edit]:
    if not units:
        return edits
    from budgetkit.document.editing import YamlText, edits_between

    source = units[0][0].source
    text = YamlText(source).after(edits)
    for name, unit in units:
        if isinstance(text.get(("results",)), dict):
            text = text.after(text.set(("results", name.text, "unit"), unit))
        elif text.get(("model", name.text)) is not None:
            text = text.after(text.set(("model", name.text, "unit"), unit, short="formula"))
    return edits_between(source, text.source.text)


def _report_missing_angle(shaft: Shaft, diagnostics: DiagnosticLog) -> None:
    speed = rewriting.bracketed(shaft.speed.text)

    def propose() -> Iterator[Proposal]:
        form = (
            "{}"
            if shaft.sign > 0 and not shaft.speed.source.text[: shaft.speed.start].rstrip().endswith("/")
            else "({})"
        )
        yield reading("each turn is 2π rad", shaft.speed, form.format(f"2 * pi * {speed}"))
        yield reading("the work of one whole turn is meant", shaft.speed, form.format(f"{speed} * 1 rad"))

    message = (
        f"`{shortened(shaft.speed.text)}` counts turns, but the power of a shaft is torque times the angle per time"
    )
    diagnostics.doubt("missing-angle", shaft.speed, message, "Say how large the angle of one turn is here.", propose)
