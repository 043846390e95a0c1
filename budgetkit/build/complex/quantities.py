"""A complex quantity: its two parts, and the components of each."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

import numpy as np

from budgetkit.build.complex.typed import as_list, has_complex_formula, is_typed_complex, part_of
from budgetkit.build.fields.entries import Entries
from budgetkit.build.fields.table_uses import use_of
from budgetkit.build.scope import Scope
from budgetkit.build.sections.quantities import QuantityDraft
from budgetkit.build.sizes.components import add_sized
from budgetkit.build.sizes.keys import items_of
from budgetkit.build.sizes.reader import SizeReader
from budgetkit.compile.complex.arithmetic import refuse_scale
from budgetkit.compile.complex.formulas import whole_pair
from budgetkit.compile.terms import measured
from budgetkit.diagnostics import BudgetError, error
from budgetkit.document import schema
from budgetkit.document.element_paths import ElementChange
from budgetkit.document.nodes import Scalar, Seq
from budgetkit.formula.complex_numbers import is_polar
from budgetkit.formula.fields import Amount
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Expression
from budgetkit.model.complex import PARTS
from budgetkit.model.inputs import Component, Input
from budgetkit.model.term import Term
from budgetkit.stats.distributions import DISTRIBUTIONS

_SIZES_BY_PART = ("standard", "expanded", "half_width", "size", "resolution")


def _has_complex_size(scope: Scope, declared: schema.Quantity) -> bool:
    parts = declared.components()
    sizes = (getattr(part, key) for part in parts for key in _SIZES_BY_PART)
    return any(part.radius is not None for part in parts) or any(is_typed_complex(scope, size) for size in sizes)


def declare_quantity(scope: Scope, name: Scalar, declared: schema.Quantity) -> None:
    """As a real one, unless its numbers turn out to be complex."""
    if not _has_complex_size(scope, declared):
        try:
            return QuantityDraft(scope, name, declared).declare()
        except BudgetError as failure:
            if not _is_refused_as_complex(scope, declared, failure):
                raise
    return _declare_complex(scope, name, declared)


def _is_refused_as_complex(scope: Scope, declared: schema.Quantity, failure: BudgetError) -> bool:
    if isinstance(declared.value or declared.readings, schema.Column):
        return any(found.code == "complex" for found in failure.diagnostics)
    typed = (declared.value, as_list(declared.readings))
    return any(is_typed_complex(scope, each) for each in typed) or has_complex_formula(scope, declared.value)


class _PartDraft(QuantityDraft):
    def __init__(self, scope: Scope, name: Scalar, declared: schema.Quantity, part: str) -> None:
        has_no_value = declared.value is None and declared.readings is None
        own: dict[str, Any] = {
            "value": Scalar("0", name.span) if has_no_value else part_of(scope, declared.value, part),
            "readings": part_of(scope, as_list(declared.readings), part),
            "symbol": declared.symbol and Scalar(f"{part.title()} {declared.symbol}", declared.symbol.span),
        }
        super().__init__(scope, Scalar(f"{name}.{part}", name.span), declared.model_copy(update=own))
        self.whole_name, self.part = name, part

    def compiled(self, expression: Expression) -> Term:
        return whole_pair(self.scope.compiler, expression, self.unit)[PARTS.index(self.part)]

    def entries(self, stated: Any, purpose: str) -> Entries:
        if not isinstance(stated, schema.Column):
            return super().entries(stated, purpose)
        from budgetkit.build.fields.table_entries import from_table

        use = use_of(self.scope, stated, self.whole_name, purpose)._replace(part=self.part)
        return from_table(self.scope, stated, self.axes, self.whole_name, purpose, use).entries

    def changes(self) -> list[ElementChange]:
        stated = self.scope.document.elements.get(fold(self.whole_name), ())
        return [change._replace(value=part_of(self.scope, change.value, self.part)) for change in stated]


def _declare_complex(scope: Scope, name: Scalar, declared: schema.Quantity) -> None:
    refused = {"top_down": declared.top_down, "difference": declared.difference}
    refused |= {"average": declared.average if declared.average != "arithmetic" else None}
    for key, stated in refused.items():
        if stated is not None:
            raise error("complex", name, f"`{name}` is complex, and `{key}` is for real quantities", "Remove it.")
    if declared.value is None and declared.readings is None and not any(p.radius for p in declared.components()):
        raise error("missing", name, f"`{name}` has no value", "Add `value` (`0j` for a correction) or `readings`.")
    real, imaginary = (_PartDraft(scope, name, declared, part) for part in PARTS)
    real.declare()
    refuse_scale(measured(scope.inputs[fold(real.name)].node, scope.inputs[fold(real.name)].unit), name.span)
    imaginary.unit = real.unit
    imaginary.declare()
    _pair_up(*(quantity.components for quantity in scope.inputs_of(fold(name))))


def _pair_up(real: Sequence[Component], imaginary: Sequence[Component]) -> None:
    for first, second in zip(real, imaginary):
        first.parts = second.parts = first, second


def add_complex_components(scope: Scope, name: Scalar, declared: schema.Quantity) -> None:
    """In a size, `value` and a percentage stand for the magnitude."""
    re, im = scope.inputs_of(fold(name))
    magnitude = scope.graph.leaf(np.hypot(re.node.estimate, im.node.estimate), re.axes, name.span)
    owner = SizeReader(scope, name, measured(magnitude, re.unit), re.axes)
    stated = declared.components()
    for component in stated:
        _refuse_one_sided(name, component)
        _refuse_polar_sizes(scope, name, declared, component)
    known, errors = [len(each.components) for each in (re, im)], len(scope.diagnostics.errors)
    for part, quantity in zip(PARTS, (re, im)):
        add_sized(owner, quantity, [_for_part(scope, quantity, component, part) for component in stated])
        if len(scope.diagnostics.errors) > errors:
            return
    _pair_up(re.components[known[0] :], im.components[known[1] :])


def _refuse_polar_sizes(scope: Scope, name: Scalar, declared: schema.Quantity, component: schema.ComponentKeys) -> None:
    """Two sizes are those of the real and the imaginary part, whatever form the value has."""
    for size in (getattr(component, key) for key in (*_SIZES_BY_PART, "radius")):
        is_pair = isinstance(size, Seq) and not declared.over
        has_polar_value = isinstance(declared.value, Scalar) and is_polar(declared.value)
        if (is_pair and has_polar_value) or any(is_polar(text) or _is_angle(scope, text) for text in items_of(size)):
            message = f"the sizes of `{name}` are those of its real and imaginary part, and not of magnitude and phase"
            suggestion = "Make magnitude and phase two real quantities, and join them with `polar` in the model."
            raise error("complex", size.span, message, suggestion)


def _is_angle(scope: Scope, text: Scalar) -> bool:
    with suppress(BudgetError):  # reported when the size is read
        field = scope.field(text, True)
        return isinstance(field, Amount) and field.unit is not None and field.unit.kind == "angle"
    return False


def _refuse_one_sided(name: Scalar, component: schema.ComponentKeys) -> None:
    is_positive = component.distribution and DISTRIBUTIONS[component.distribution].positive
    if is_positive or component.limits is not None or component.plus is not None:
        message = f"`{name}` is complex, so its errors have no upper and lower side"
        raise error("complex", component.span, message, "Give `standard`, `expanded`, `half_width` or `radius`.")


def _for_part(scope: Scope, quantity: Input, component: schema.ComponentKeys, part: str) -> schema.ComponentKeys:
    own = {}
    for key in _SIZES_BY_PART:
        size = getattr(component, key)
        if isinstance(size, Seq) and len(size) == len(PARTS) and not quantity.axes:
            own[key] = size[PARTS.index(part)]
        elif is_typed_complex(scope, size):
            own[key] = part_of(scope, size, part, is_size=True)
    return component.model_copy(update=own) if own else component
