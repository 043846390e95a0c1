"""A classic budget sheet, with a row for each source of uncertainty, as one quantity with its components."""

import math
import os
import re
from collections import Counter
from contextlib import suppress
from typing import Any, NamedTuple

from budgetkit.diagnostics import BudgetError, Findings, Position, error, listing
from budgetkit.document.grids import StoredNumber, Unusable
from budgetkit.document.nodes import Scalar
from budgetkit.document.tables import Table, View, split_heading
from budgetkit.files import Files
from budgetkit.formula.fields import Dialect
from budgetkit.formula.numbers import UNDECIDED, Notation, leading_number
from budgetkit.formula.unit_parser import try_unit
from budgetkit.formula.units import OFFSET_SCALES
from budgetkit.graph.student import coverage_factor
from budgetkit.importers.drafts import Draft, Total, amount
from budgetkit.importers.sheet_words import column_kind, distribution_of, total_kind

_NOWHERE = Position("")
_SQUARED_DIVISORS = {"rectangular": 3, "triangular": 6, "arcsine": 2}
_ROOT = re.compile(r"=?\s*([0-9]*)\s*[*·×]?\s*(?:√|sqrt|wurzel|root)\s*\(?\s*([0-9]+)\s*\)?", re.IGNORECASE)
_INFINITE = re.compile(r"∞|inf(inite|inity|\.)?|\.inf|unendl(ich|\.)?|oo|[-–—]?", re.IGNORECASE)


class Figure(NamedTuple):
    value: float
    unit: str
    last_digit: float


class _Unreadable(Exception):
    """A row that cannot become a component. It carries the reason."""


class _Sheet:
    def __init__(self, view: View, unit: str | None) -> None:
        self.view, self.draft = view, Draft()
        self.columns = self._columns()
        self.names = [self.text(row, "name") or self.text(row, "symbol") for row in range(len(view.rows))]
        self.totals = {row: kind for row in range(len(view.rows)) if (kind := self._total_kind(row))}
        self.rows = [row for row in range(len(view.rows)) if row not in self.totals]
        self.own_units: dict[str, str] = {}
        self.unit = self._known(self._result_unit() if unit is None else unit, view.heading_place(0))

    def _columns(self) -> dict[str, int]:
        view, columns = self.view, {}
        for column in range(max(map(len, [view.headings, *view.rows]))):
            heading = "".join(view.headings[column : column + 1]).strip()
            kind = column_kind(heading)
            kind = (
                {"name": "reference", "standard": "contribution", "unit": "result unit"}.get(kind)
                if kind in columns
                else kind
            )
            if kind and kind not in columns:
                columns[kind] = column
            elif any(view.cells(column)):
                self.draft.leave_out(view.heading_place(column), f"the column `{heading or column + 1}`")
        if "value" in columns:
            is_estimate = "size" in columns or (
                "standard" in columns and not {"divisor", "estimate"} & {*columns}
            )
            columns.setdefault("estimate" if is_estimate else "size", columns["value"])
        if not {"name", "symbol"} & {*columns} and "description" in columns:
            columns["name"] = columns.pop("description")
        if "derived" in columns:
            self.draft.leave_out(
                view.heading_place(columns["derived"]), f"the column `{view.headings[columns['derived']]}`"
            )
        return columns

    def text(self, row: int, kind: str) -> str:
        cell = "".join(self.view.rows[row][self.columns[kind] :][:1]) if kind in self.columns else ""
        return " ".join(cell.split())

    def _total_kind(self, row: int) -> str | None:
        """A row with a divisor is a component, even if it is called "expanded uncertainty of the standard"."""
        label = self.names[row] or next(cell for cell in self.view.rows[row] if cell.strip())
        is_component = self.text(row, "size") and self.text(row, "divisor")
        return None if is_component else total_kind(label)

    def _figure_at(self, row: int, column: int) -> Figure | None:
        cells = self.view.rows[row]
        cell = cells[column] if column < len(cells) else ""
        if isinstance(cell, Unusable):
            raise _Unreadable(f"a cell holds {cell}")
        if root := _ROOT.fullmatch(cell.strip()):
            return Figure(int(root[1] or 1) * math.sqrt(int(root[2])), "", 0)
        if not cell.strip():
            return None
        notation = (
            Notation() if isinstance(cell, StoredNumber) else self.view.notation(self.view.cells(column))
        )
        try:
            number = leading_number(re.sub(r"^\s*'?(±|\+/-|k\s*=)", "", cell), _NOWHERE, notation)
        except BudgetError as failure:
            found = failure.diagnostics[0]
            raise self.view.fault(
                row, column, found.message, found.suggestion.partition(" Or ")[0], found.code
            ) from None
        if (
            number is None
            or number.concise is not None
            or re.match(r"[-+*/(.,0-9]", number.rest.removeprefix("1/"))
        ):
            raise _Unreadable(f"`{cell.strip()}` is not a number")
        return Figure(number.value, number.rest, number.last_digit)

    def figure(self, row: int, kind: str) -> Figure | None:
        found = self._figure_at(row, self.columns[kind]) if kind in self.columns else None
        if found is None or found.unit or kind not in ("size", "standard", "contribution", "estimate"):
            return found
        beside = self.text(row, "result unit" if kind == "contribution" else "unit")
        return found._replace(unit=beside.strip("-–") or self._heading_unit(kind))

    def _optional(self, row: int, kind: str) -> Figure | None:
        try:
            return self.figure(row, kind)
        except (_Unreadable, BudgetError):
            return None

    def _heading_unit(self, kind: str) -> str:
        if kind not in self.columns:
            return ""
        column = self.columns[kind]
        text = split_heading(self.view.headings[column])[1] or "".join(
            self.view.unit_row[column : column + 1]
        )
        return text.strip("±[]() ") if try_unit(text.strip("±[]() "), _NOWHERE) and text != "-" else ""

    def _result_unit(self) -> str:
        stated = [self._heading_unit("contribution")]
        stated += [found.unit for row in self.rows if (found := self._optional(row, "contribution"))]
        stated += [
            self._total(row).unit for row, kind in self.totals.items() if kind in "uU" and self._total(row)
        ]  # type: ignore[union-attr]
        direct: Counter[str] = Counter()
        for row in self.rows:
            size, c = (
                self._optional(row, "size") or self._optional(row, "standard"),
                self._optional(row, "sensitivity"),
            )
            if size and not (c and c.unit):
                direct[size.unit] += 100 if c is None or abs(c.value) == 1 else 1
        return next(filter(None, stated), "") or "".join(unit for unit, _ in direct.most_common(1))

    def _known(self, unit: str, place: Position) -> str:
        if unit and not try_unit(unit, place) and unit not in self.own_units:
            self.own_units[unit] = unit if unit.isalpha() else "".join(filter(str.isalpha, unit)) + "Unit"
            self.draft.remark(
                "unit", place, f"the unit `{unit}` is unknown or unclear, and is kept as a unit of your own"
            )
        return self.own_units.get(unit, unit)

    def _sized(
        self, row: int, size: Figure, law: str | None, is_standard: bool
    ) -> tuple[dict[str, Any], float]:
        """The keys that state the size, and the divisor."""
        place, typed, text = (
            self.view.place(row, self.columns.get("divisor", 0)),
            self.text(row, "divisor"),
            amount(size.value, size.unit),
        )
        found, square = None if is_standard else self.figure(row, "divisor"), _SQUARED_DIVISORS.get(law or "")
        said = re.search(
            r"k\s*=\s*([0-9]+(?:[.,][0-9]+)?)|(9[0-9](?:[.,][0-9]+)?)\s*%", self.text(row, "distribution")
        )
        number = float((said[1] or said[2]).replace(",", ".")) if said else 0
        stated_k = number if said and said[1] else round(coverage_factor(number / 100), 3) if said else None
        if is_standard:
            return {"standard": text}, 1
        if found is None and not square and not stated_k:
            self.draft.remark(
                "divisor",
                place,
                f"`{self.names[row]}` has no divisor, and is taken as a standard uncertainty",
            )
        divisor = found.value if found else math.sqrt(square) if square else stated_k or 1
        if divisor <= 0 or (found and found.unit):
            raise _Unreadable(f"`{typed}` is no divisor")

        def is_root(n: int) -> bool:
            return math.isclose(divisor, math.sqrt(n), rel_tol=0.005)

        if square and is_root(square):
            return {"half_width": text}, divisor
        if law == "rectangular" and is_root(12):
            return {"resolution": text}, divisor
        usual = next((name for name, n in _SQUARED_DIVISORS.items() if is_root(n)), None)
        if usual and law is None:
            return {"half_width": text, "distribution": usual}, divisor
        if square or usual or (stated_k and not math.isclose(stated_k, divisor, rel_tol=0.03)):
            fitting = (
                f"√{square} for a half-width"
                if square
                else f"{stated_k:g}"
                if stated_k
                else "1, or the k of a certificate"
            )
            message = f"the divisor {typed} of `{self.names[row]}` does not fit its {law or 'normal'} distribution, which has {fitting}"
            self.draft.remark(
                "divisor",
                place,
                message,
                "The sheet's divisor is kept. Correct it in the budget if it is wrong.",
            )
        if divisor == 1:
            return {"standard": text}, 1
        is_mean = not square and _ROOT.fullmatch(typed)
        return (
            {"standard": text, "n": round(divisor**2)}
            if is_mean
            else {"expanded": text, "k": amount(divisor)}
        ), divisor

    def _sensitivity(self, row: int, size: Figure, u: float) -> str | None:
        """A bare coefficient turns the size's number into the result's, as in the sheet's own arithmetic."""
        c = self.figure(row, "sensitivity") or Figure(1.0, "", 0)
        own, result = (try_unit(unit, _NOWHERE) for unit in (size.unit, self.unit))
        stated, place = (
            self._optional(row, "contribution"),
            self.view.place(row, self.columns.get("sensitivity", 0)),
        )
        agrees = stated and abs(abs(stated.value) - abs(c.value * u)) <= stated.last_digit + 0.02 * abs(
            stated.value
        )
        is_convertible = (
            own
            and result
            and own.dimension == result.dimension
            and (own.dimension or own.kind == result.kind)
        )
        if c.unit:
            if not try_unit(c.unit, _NOWHERE):
                raise _Unreadable(f"the unit `{c.unit}` of its sensitivity is unknown")
            return amount(c.value, c.unit)
        if (
            not size.unit
            or size.unit == self.unit
            or (is_convertible and abs(c.value) == 1 and (not agrees or own.scale == result.scale))
        ):  # type: ignore[union-attr]
            if stated and not agrees and size.unit in ("", self.unit):
                self.draft.remark(
                    "total",
                    place,
                    f"the sheet's contribution of `{self.names[row]}` is {stated.value:g}, but its row gives {abs(c.value * u):.3g}",
                )
            return None if c.value == 1 else amount(c.value)
        if abs(c.value) == 1 or (is_convertible and not agrees):
            message = f"`{self.names[row]}` is in `{size.unit}`, so its sensitivity is taken as {c.value:g} {self.unit or 1} per {size.unit}"
            self.draft.remark("unit", place, message, "Check it.")
        above, below = (
            f"({unit})" if re.search(r"[ /·*]", unit) else unit for unit in (self.unit or "1", size.unit)
        )
        return amount(c.value, f"{above}/{below}")

    def component(self, row: int) -> dict[str, Any] | None:
        is_standard = not self.text(row, "size")
        size = self.figure(row, "standard" if is_standard else "size")
        if size is None:
            return None
        size = size._replace(value=abs(size.value), unit=self._known(size.unit, self.view.place(row, 0)))
        typed = self.text(row, "distribution")
        law = distribution_of(typed)
        if typed.strip("-–") and not law:
            self.draft.leave_out(
                self.view.place(row, self.columns["distribution"]),
                f"the distribution `{typed}`; its divisor is kept",
                True,
            )
        keys, divisor = self._sized(row, size, law, is_standard)
        dof = None if _INFINITE.fullmatch(self.text(row, "dof")) else self.figure(row, "dof")
        law = "normal" if law == "t" and not dof else law
        is_default = law == (
            "rectangular" if {"half_width", "resolution"} & {*keys} else "t" if dof else "normal"
        )
        kind = re.fullmatch(r"(?:type?\s*)?([AB])", self.text(row, "type"), re.IGNORECASE)
        extras = [
            (self.text(row, "symbol") != self.names[row]) * self.text(row, "symbol"),
            self.text(row, "description"),
        ]
        extras += [f"estimate {estimate}" for estimate in [self.text(row, "estimate")] if estimate]
        extras += [self.text(row, "type")] * (not kind)
        return {
            "name": self.names[row] or f"row {self.view.place(row, 0).line}", **keys,
            "distribution": keys.get("distribution", None if is_default else law),
            "sensitivity": self._sensitivity(row, size, size.value / divisor), "dof": dof and amount(dof.value),
            "type": kind and kind[1].upper(), "description": "; ".join(filter(None, extras)),
            "source": self.text(row, "reference"),
        }  # fmt: skip

    def components(self) -> list[dict[str, Any]]:
        found: list[dict[str, Any]] = []
        names: Counter[str] = Counter()
        for row in self.rows:
            cells, place = (
                [cell.strip() for cell in self.view.rows[row] if cell.strip()],
                self.view.place(row, 0),
            )
            is_below = bool(self.totals) and row > max(self.totals)
            try:
                component = self.component(row)
            except _Unreadable as reason:
                self.draft.leave_out(
                    place, f"the row `{self.names[row] or cells[0]}`, as {reason}", not is_below
                )
                continue
            if component is None:
                self.draft.leave_out(
                    place,
                    f"the row `{' | '.join(cells)}`, which has no size",
                    len(cells) > 1 and not is_below,
                )
                continue
            names[component["name"]] += 1
            component["name"] += f" ({names[component['name']]})" * (names[component["name"]] > 1)
            found.append(component)
        return found

    def _total(self, row: int, kind: str = "") -> Figure | None:
        """The number of a row of totals: under the contributions if there is one, or else its last."""
        skipped = [
            self.columns.get(key)
            for key in ("name", "symbol", "derived", *["dof", "divisor"] * (kind not in ("k", "dof")))
        ]
        order = [
            self.columns.get(key)
            for key in (("estimate", "size") if kind == "result" else ("contribution", "standard", "size"))
        ]
        cells = self.view.rows[row]
        for column in [*order, *reversed(range(len(cells)))]:
            if (
                column is not None
                and column not in skipped
                and not (kind != "k" and re.match(r"\s*k\s*=", "".join(cells[column : column + 1])))
            ):
                with suppress(_Unreadable):
                    if found := self._figure_at(row, column):
                        beside = "".join(cells[column + 1 : column + 2]).strip() or self.text(row, "unit")
                        return found._replace(
                            unit=found.unit or (beside if try_unit(beside, _NOWHERE) else "").strip("-1")
                        )
        return None

    def read_totals(self) -> float | None:
        """Gives the estimate, where the sheet states one."""
        estimate, result = None, try_unit(self.unit, _NOWHERE)
        for row, kind in self.totals.items():
            found, place = self._total(row, kind), self.view.place(row, 0)
            said = re.search(r"\bk\s*=\s*([0-9]+(?:[.,][0-9]+)?)", " ".join(self.view.rows[row]))
            if (
                k := found.value
                if found and kind == "k"
                else float(said[1].replace(",", "."))
                if said
                else None
            ):
                self.draft.budget["coverage"] = {"k": amount(k)}
            own = try_unit(found.unit, _NOWHERE) if found and found.unit else result
            factor = float(own.scale / result.scale) if own and result else 1.0
            if kind in ("k", "dof"):
                continue
            if found is None or (own and result and own.dimension != result.dimension):
                self.draft.leave_out(
                    place, f"the row `{self.names[row]}`, which has no number in `{self.unit or 1}`"
                )
            elif kind == "result":
                estimate = found.value * factor
            else:
                self.draft.totals.append(Total(kind, found.value * factor, found.last_digit * factor, place))
        return estimate


def _budget_view(table: Table) -> View:
    def heads(*kinds: str) -> Any:
        return lambda cell: column_kind(cell) in kinds

    if view := table.find([heads("size", "value", "standard"), heads("name", "symbol", "description")]):
        return view
    wanted = listing(["source", "value", "distribution", "divisor", "sensitivity", "dof"])
    raise error(
        "table", Position(table.path), "this is not a budget sheet", f"It needs headings such as {wanted}."
    )


def sheet_draft(path: str, files: Files, sheet: Scalar | None, unit: str | None) -> Draft:
    findings = Findings()
    table = Table(path, Position(path), files, Dialect(UNDECIDED, {}, ()), findings, sheet)
    table.has_totals = True
    view = _budget_view(table)
    reader = _Sheet(view, unit)
    draft, above = (
        reader.draft,
        [" ".join(" ".join(cells).split()) for cells in view.grid.rows[: view.heading_row]],
    )
    draft.budget |= {
        "title": "".join(above[:1]) or os.path.splitext(os.path.basename(path))[0],
        "description": "; ".join(above[1:]),
    }
    components, estimate = reader.components(), reader.read_totals()
    if not components:
        raise BudgetError(
            [
                *error("table", view.heading_place(0), "no row of this sheet has a size").diagnostics,
                *draft.remarks,
            ]
        )
    for grid in table.grids if view.grid.sheet else ():
        if grid is not view.grid and grid.rows:
            draft.leave_out(Position(path), f"the sheet `{grid.sheet}`")
    if "estimate" in reader.columns and estimate is None:
        draft.leave_out(
            view.heading_place(reader.columns["estimate"]),
            "the estimates, but as descriptions: a sheet has no model, so the value is 0",
        )
    own = try_unit(reader.unit, _NOWHERE)
    quantity = {
        "value": amount(estimate or 0, reader.unit),
        "difference": "true" if own and own.kind in OFFSET_SCALES and not estimate else None,
    }
    draft.budget |= {
        "units": dict.fromkeys(reader.own_units.values(), "own"),
        "quantities": {"y": quantity | {"uncertainty": components}},
    }
    draft.remarks[:0] = findings.warnings
    return draft
