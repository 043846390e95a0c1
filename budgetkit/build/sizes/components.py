"""A component of uncertainty: from its stated size to a standard uncertainty and a distribution."""

import math
from typing import Any

import numpy as np

from budgetkit.build.fields import amounts
from budgetkit.build.fields.amounts import Stated
from budgetkit.build.fields.readings import read_series, sample_of
from budgetkit.build.pools import pool_elements
from budgetkit.build.refusals import offering
from budgetkit.build.scope import Scope
from budgetkit.build.sizes import estimates, keys
from budgetkit.build.sizes.bases import range_of
from budgetkit.build.sizes.ends import with_half_width
from budgetkit.build.sizes.facts import (
    AddedComponent,
    DeclaredComponents,
    MixedDivisors,
    PlusAndMinus,
    RefusedComponent,
    RefusedInterval,
    StatedRange,
    TypedDivisor,
)
from budgetkit.build.sizes.keys import WIDTHS, conflict, limits_of
from budgetkit.build.sizes.reader import SizeReader
from budgetkit.build.sizes.sensitivity import read_sensitivity
from budgetkit.compile.cases import in_all_elements
from budgetkit.diagnostics import advising, error, suggesting
from budgetkit.document import schema
from budgetkit.document.entries import date_of
from budgetkit.document.keys.functions import Formula
from budgetkit.document.nodes import Scalar, Seq
from budgetkit.formula.fields import Amount
from budgetkit.formula.names import fold, keyword
from budgetkit.formula.unit_parser import parse_unit
from budgetkit.formula.units import Unit
from budgetkit.model.inputs import Component, Input
from budgetkit.model.nodes import Axes, padded, rows_of
from budgetkit.model.term import Term
from budgetkit.stats.arrays import Array
from budgetkit.stats.distributions import DISTRIBUTIONS
from budgetkit.stats.student import coverage_factors


def add_components(scope: Scope, quantity: Input, declared: list[schema.ComponentKeys]) -> None:
    term = scope.terms[fold(quantity.name)]
    assert isinstance(term, Term)
    add_sized(SizeReader(scope, quantity.name, term, quantity.axes), quantity, declared)


def add_sized(owner: SizeReader, quantity: Input, declared: list[schema.ComponentKeys]) -> None:
    """`owner` is what the sizes are shares of."""
    scope = owner.scope
    with scope.diagnostics.collecting():
        if (ends := range_of(owner)) and owner.declared and owner.declared.range:
            owner.note(StatedRange(owner, ends, owner.declared.range.span))
    owner.note(DeclaredComponents(owner, declared))
    names = {fold(other.name) for other in quantity.components if other.name}
    for part in declared:
        with scope.diagnostics.collecting():
            if not part.name and len(declared) > 1:
                raise error("missing", part.span, "each of several components needs a `name`", "Give it one.")
            if part.name and fold(part.name) in names:
                message = f"`{quantity.name}` has two components named `{part.name}`"
                raise error("repeated", part.name, message, "Rename one.")
            names.add(fold(part.name or ""))
            for draft in _drafts(owner, quantity, with_half_width(owner, part)):
                draft.add()


def _drafts(owner: SizeReader, quantity: Input, part: schema.ComponentKeys) -> list["_ComponentDraft"]:
    """One, unless the divisors of an array stand for several distributions. Each then has its own elements."""
    key = keys.size_key(part)
    keys.check_divisor_keys(part, key)
    if part.divisor is None or part.distribution:
        return [_ComponentDraft(owner, quantity, part)]
    implied = keys.implied_distributions(part, owner.number(part.divisor, "divisor"))
    if len(implied) == 1:
        return [_ComponentDraft(owner, quantity, part, next(iter(implied)))]
    whole = _ComponentDraft(owner, quantity, part)
    if whole.shared_axes() or _is_correlated(owner.scope, quantity, part):
        names = [keys.distribution_of(part, key, name) for name in implied]
        owner.note(MixedDivisors(part, names, whole.distribution))
        return [whole]
    return [_ComponentDraft(owner, quantity, part, name, elements) for name, elements in implied.items()]


def _is_correlated(scope: Scope, quantity: Input, part: schema.ComponentKeys) -> bool:
    own = (fold(quantity.name), fold(f"{quantity.name}.{part.name}"))
    for stated in scope.document.declared.correlations:
        names = [stated.within] if stated.within else stated.between or ()
        if any(fold(name) in own for name in names):
            return True
    return False


class _ComponentDraft:
    """All arrays are in the fixed dimensions until `add` makes rows of them.

    `implied` is the distribution that the divisor stands for, and `elements` says where, if not everywhere.
    """

    def __init__(
        self,
        owner: SizeReader,
        quantity: Input,
        part: schema.ComponentKeys,
        implied: str = "",
        elements: Array | None = None,
    ) -> None:
        self.owner, self.quantity, self.part, self.scope = owner, quantity, part, owner.scope
        self.key, self.elements = keys.size_key(part), elements
        self.divisor = None if part.divisor is None else owner.number(part.divisor, "divisor")
        self.distribution = keys.distribution_of(part, self.key, implied)
        keys.check_options(part, self.key, self.distribution)
        keys.check_radius(part, self.key, self.distribution)
        if self.key == "radius" and not self.scope.is_complex(fold(owner.name)):
            raise error("complex", part.span, f"`{owner.name}` is real, so it has no `radius`", "Give `half_width`.")
        self.unit, self.stated_unit = quantity.unit, quantity.unit
        self.weight, self.shift, self.dof = np.ones(1), np.zeros(1), np.full(1, math.inf)
        self.averaged = np.ones(1)
        self.series_axes: Axes = ()
        if part.dof is not None:
            self.dof = owner.number(part.dof, "dof")
        elif part.reliability is not None:
            reliability = amounts.fraction(self.scope, part.reliability, "reliability")
            self.dof = np.full(1, float(f"{0.5 / max(reliability, 1e-100) ** 2:.13g}"))  # JCGM 100, G.4.2
        self.sensitivity = None if part.sensitivity is None else read_sensitivity(owner, part.sensitivity)

    def _size(self, stated: Stated) -> Array:
        typed = self.owner.sizes(stated, self.owner.formula) if self.sensitivity else None
        if typed is None or self._is_like_quantity(typed.typed_unit):
            size, unit = self.owner.size(stated)
            self.stated_unit = unit or self.unit
            self._convert_from(self.quantity.unit)
            return size
        if self.unit is self.quantity.unit:
            self._convert_from(typed.typed_unit or self.unit)
        return typed.arranged(amounts.in_unit(typed, self.unit, True))

    def _is_like_quantity(self, unit: Unit | None) -> bool:
        """A bare number, or a percentage that a plain sensitivity leaves relative."""
        return unit is None or (unit.kind == "ratio" and not (self.sensitivity and self.sensitivity.unit.factors))

    def _convert_from(self, unit: Unit) -> None:
        if self.sensitivity:
            self.weight = self.sensitivity.weight(unit)
            if unit is not self.quantity.unit:
                self.unit = self.stated_unit = unit

    def _half_width_of(self, limits: Seq) -> Array:
        estimate = self.owner.estimate
        low, high = (self.owner.level(end) for end in limits_of(limits))
        margin = 1e-14 * np.abs(estimate)
        refused = RefusedInterval(self.owner, self.part, low, high)
        if (low > high).any():
            raise error("domain", limits.span, "the lower limit is above the upper one", "Swap them.", refused)
        if ((estimate < low - margin) | (estimate > high + margin)).any():
            advice = advising("For distances from it write {} and {}.", "plus", "minus")
            suggestion = suggesting("`limits` are those of the quantity.", advice)
            raise error("domain", limits.span, "the value lies outside its limits", suggestion, refused)
        self.shift = (low + high) / 2 - estimate
        self.shift = np.where(np.abs(self.shift) <= margin, 0.0, self.shift)
        return (high - low) / 2

    def _stated_size(self) -> Array:
        part, estimate = self.part, self.owner.estimate
        if part.limits is not None:
            return self._half_width_of(part.limits)
        if part.plus is not None and part.minus is not None:
            plus, unit = self._size(part.plus), self.unit
            minus = self._size(part.minus)
            if self.unit is not unit:
                raise conflict(part, "only one of `plus` and `minus` has a unit", "Give both their unit.")
            self.owner.note(PlusAndMinus(self.owner, part))
            self.shift = (plus - minus) / 2
            return (plus + minus) / 2
        if part.readings is not None:
            return self._scatter(part.readings)
        if self.key:
            return self._size(getattr(part, self.key))
        if self.distribution == "exponential":
            return np.abs(estimate)
        counts_things = all(
            (symbol.kind == "count" or symbol.dimension == ((symbol.text, 1),)) and power == 1
            for symbol, power in self.unit.factors
        )
        if self.unit.scale != 1 or not counts_things or self.unit.text in ("m", "s", "A", "K", "mol", "cd", "Sv"):
            suggestion = "Give the counts as a plain number and divide in the model, or add `standard`."
            raise conflict(part, f"a Poisson distribution is for counts, not for `{self.unit.text}`", suggestion)
        return np.sqrt(np.abs(estimate))

    def _scatter(self, stated: Stated) -> Array:
        axes = self.quantity.axes
        if isinstance(stated, schema.Column):
            from budgetkit.build.fields.table_entries import view_of

            view = view_of(self.scope, stated)
            axes = tuple(a for a in axes if not view or view.column_for(self.scope.origins[a].column) is not None)
        elif isinstance(stated, Scalar) or not any(isinstance(item, Seq) for item in stated):
            axes = ()
        entries = read_series(self.scope, stated, axes, self.quantity.name)
        self._convert_from((self.sensitivity and entries.typed_unit) or self.unit)
        sample = sample_of(entries, amounts.in_unit(entries, self.unit, True), self.quantity.name, False)
        self.dof, self.series_axes = sample.n - 1, entries.axes
        return sample.s

    def _shape(self, size: Array) -> Array:
        part = self.part
        if part.beta is not None:
            shape = self.owner.number(part.beta, "beta")
        elif part.inexact is not None:
            stated_unit, inexact = self.stated_unit, self._size(part.inexact)
            self.stated_unit = stated_unit
            if self.key not in WIDTHS:  # u² = a²/3 + d²/9
                size = np.sqrt(np.maximum(3 * (size / self._factor()) ** 2 - inexact**2 / 3, 0))
            shape = np.where(inexact == 0, 0.0, inexact / (size / 2 if self.key == "resolution" else size))
        else:
            return np.minimum(self.dof, 1e15) if self.distribution == "t" else np.zeros(1)
        if (shape > 1).any():
            message = "`beta` lies between 0 and 1" if part.beta else "`inexact` is larger than the half-width"
            raise error("domain", part.span, message, "Check the number.")
        return shape

    def _factor(self) -> Array:
        if self.divisor is not None:
            return self.divisor
        if self.part.k is not None:
            return self.owner.number(self.part.k, "k")
        if self.part.probability is None:
            return np.ones(1)
        probability = amounts.fraction(self.scope, self.part.probability, "probability")
        dof = self.dof if self.part.dof is not None else np.full(1, math.inf)
        return coverage_factors(probability, dof)

    def shared_axes(self) -> Axes:
        names = self.part.shared or ()
        if [*map(keyword, names)] == ["none"] and "none" not in self.scope.kinds:
            return ()
        axes = tuple(self.scope.axis(name) for name in names)
        for name, axis in zip(names, axes):
            if axis not in self.quantity.axes:
                message = f"`{self.quantity.name}` does not run over `{name}`"
                raise error("axis", name, message, "Remove it: one value is common to all elements anyway.")
        return axes

    def add(self) -> None:
        part, law = self.part, DISTRIBUTIONS[self.distribution]
        with offering(RefusedComponent(self.owner, part, self.key or "standard")):
            size = self._stated_size()
        shape, divisor = self._shape(size), self._factor()
        if self.divisor is not None:
            self.owner.note(TypedDivisor(part, divisor, self.distribution, shape))
        if self.key in WIDTHS and law.divisor:
            divisor = divisor * law.divisor(shape) * (2 if self.key == "resolution" else 1)
        if part.n is not None:
            count = self.owner.number(part.n, "n")
            divisor = divisor * np.sqrt(count)
            self.averaged = count if law.reach else self.averaged
        u = size / divisor
        if self.elements is not None:
            u = np.where(self.elements, u, 0.0)
        if not (np.isfinite(u * u).all() and np.isfinite(self.weight).all()):
            raise error("number", part.span, "this size is too large", "Check its exponent.")
        if law.positive:
            if (self.owner.term.node.estimate <= 0).any():
                message = f"a {self.distribution} distribution needs an estimate above zero"
                raise error("domain", part.span, message, "Check the value, or choose another distribution.")
            shape = np.maximum(u / self.owner.term.node.estimate, 1e-9)
        self._register(u, shape, divisor)

    def _made_common(self, u: Array, arrays: dict[str, Array], shared: Axes) -> tuple[Array, Array]:
        """The largest u along the shared axes, and each size over it. `arrays` lose those axes."""
        dims, ndim = tuple(axis.dim for axis in shared), self.quantity.leaf.estimate.ndim
        largest = padded(u, ndim).max(dims, keepdims=True)
        scale = np.where(largest > 0, u / largest, 1.0)
        arrays["shift"] = np.where(scale > 0, self.shift / scale, np.nan)
        for key, array in arrays.items():
            low, arrays[key] = (f.reduce(padded(array, ndim), dims, keepdims=True) for f in (np.fmin, np.fmax))
            if key not in ("divisor", "averaged") and not np.allclose(low, arrays[key], 1e-9, 0):
                message = "a shared error has one distribution, but this one differs between the elements"
                raise conflict(self.part, message, "Make it a quantity of its own, and apply it in the model.")
        return largest, scale

    def _register(self, u: Array, shape: Array, divisor: Array) -> None:
        part, quantity, shared = self.part, self.quantity, self.shared_axes()
        axes = tuple(axis for axis in quantity.axes if axis not in shared)
        arrays = {"dof": self.dof, "shift": self.shift, "shape": shape, "divisor": divisor, "averaged": self.averaged}
        u, scale = self._made_common(u, arrays, shared) if shared else (u, None)
        stated = getattr(part, self.key) if self.key else None
        is_normal = self.distribution == "t" and in_all_elements(np.isinf(self.dof))
        component = Component(
            quantity=quantity,
            name=self._name(),
            axes=axes,
            u=rows_of(u, axes),
            unit=self.unit,
            span=part.span,
            distribution="normal" if is_normal else self.distribution,
            type=str(part.type or ("A" if self.key == "readings" else "B")),
            scale=scale,
            stated=self._stated_text(stated),
            stated_unit=self._unit_of_formula(stated) or self.stated_unit,
            is_formula=self._is_formula(stated),
            converted=self.sensitivity is not None,
            dependence_stated=part.shared is not None or self.key == "readings",
            group=str(part.group or quantity.group),
            description=str(part.description or ""),
            source=str(part.source or quantity.source),
            valid_until=None if part.valid_until is None else date_of(part.valid_until),
        )
        for key, array in arrays.items():
            setattr(component, key, rows_of(array, axes))
        self._add_to_graph(component, stated)

    def _name(self) -> str | None:
        name = str(self.part.name) if self.part.name else None
        if self.elements is None:
            return name
        return f"{name}_{self.distribution}" if name else self.distribution

    def _add_to_graph(self, component: Component, stated: Any) -> None:
        graph, scale = self.scope.graph, component.scale
        if graph.pools and self.key != "readings" and isinstance(stated, Scalar):
            estimates.rest_on_fit(self.owner, component, self.part, stated)
        if component.pool is None and component.size > 1 and keys.has_dof(self.part):
            pool_elements(graph, component, self._axes_of_estimates())
        weight = self.weight if self.elements is None else self.weight * self.elements
        graph.add_component(component, weight if scale is None else weight * scale)
        self.owner.note(AddedComponent(self.owner, self.part, self.key, component, component.pool is not None))

    def _axes_of_estimates(self) -> Axes:
        """Along these, each element has a size that was estimated by itself."""
        if self.key == "readings":
            return self.series_axes
        stated = [getattr(self.part, key) for key in (*schema.SIZES, "dof")]
        return estimates.axes_of(self.owner, stated)

    def _is_formula(self, stated: Any) -> bool:
        is_field = isinstance(stated, Scalar | Formula) and self.key != "readings"
        return is_field and not isinstance(self.scope.field(stated, True), Amount)

    def _unit_of_formula(self, stated: Any) -> Unit | None:
        text = stated.unit if isinstance(stated, Formula) else None
        return parse_unit(text, text, self.scope.dialect.units) if text else None

    def _stated_text(self, stated: Any) -> str:
        """The size as typed, where one text serves all elements."""
        if isinstance(stated, Formula):
            formula = " ".join(stated.formula.split())
            units = "".join(f", {name} in {unit}" for name, unit in (stated.numbers_in or {}).items())
            return (f"({formula}) {stated.unit}" if stated.unit else formula) + units
        if self.key == "plus" and isinstance(stated, Scalar) and isinstance(self.part.minus, Scalar):
            return f"+{stated.lstrip('+')} / −{self.part.minus.lstrip('+')}"
        if self.key == "limits" and all(isinstance(end, Scalar) for end in stated):
            return f"{stated[0]} to {stated[1]}"
        return " ".join(stated.split()) if isinstance(stated, Scalar) and self.key != "readings" else ""
