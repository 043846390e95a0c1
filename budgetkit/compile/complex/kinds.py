"""Tells from its syntax and its names whether a formula has a complex value."""

from collections.abc import Mapping
from typing import Any

from budgetkit import limits
from budgetkit.compile.context import Context, Names
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Call, Expression, InUnits, Literal, Name, Power, Product, Select, Sum, children

ALWAYS_COMPLEX = ("polar", "conj")
BY_ARGUMENT = ("exp", "ln", "sqrt")
BY_PARTS = ("sum", "mean", "cumsum", "interp", "spline")  # linear in their first argument

_Locals = Mapping[str, bool]  # whether each is complex


def is_complex(context: Context, expression: Expression) -> bool:
    local = {name.partition(".")[0]: "." in name for name in context.local} if context.local else {}
    return _Kinds().of(expression, context.names, local)


def imaginary_unit(literal: Literal) -> str | None:
    """The unit after the j of `3j Ω`. None where the number has no j."""
    return literal.unit[1:].strip() if literal.unit == "j" or literal.unit.startswith("j ") else None


def has_own_j(names: Names) -> bool:
    return "j" in names.dialect.names or "j" in names.dialect.units or names.look_up("j") is not None


class _Kinds:
    def __init__(self) -> None:
        self._calls: dict[tuple[Any, tuple[bool, ...]], bool] = {}
        self._depth = 0

    def of(self, expression: Expression, names: Names, local: _Locals) -> bool:
        match expression:
            case Literal():
                return imaginary_unit(expression) is not None and "j" not in local and not has_own_j(names)
            case Name(name):
                if fold(name) in local:
                    return local[fold(name)]
                return names.is_complex(fold(name)) or (name == "j" and not has_own_j(names))
            case Sum() | Product() | Power():
                return any(self.of(part, names, local) for part in children(expression))
            case Select(inner) | InUnits(inner):
                return self.of(inner, names, local)
            case Call():
                return self._of_call(expression, names, local)
        return False

    def _of_call(self, call: Call, names: Names, local: _Locals) -> bool:
        name, arguments = call.function.name, call.arguments
        if own := names.functions.get(fold(name)):
            return self._of_own(own, tuple(self.of(each, names, local) for each in arguments))
        telling = arguments[1:] if name == "where" else arguments[:1] if name in BY_ARGUMENT + BY_PARTS else ()
        return name in ALWAYS_COMPLEX or any(self.of(each, names, local) for each in telling)

    def _of_own(self, function: Any, arguments: tuple[bool, ...]) -> bool:
        key = function, arguments
        if key not in self._calls and function.body and self._depth < limits.NESTING:
            self._calls[key] = False  # a cycle is reported where it is called
            self._depth += 1
            local = dict(zip(function.parameters, arguments))
            for name, step in function.steps.items():
                local[name] = self.of(step, function.names, local)
            self._calls[key] = self.of(function.body, function.names, local)
            self._depth -= 1
        return self._calls.get(key, False)
