"""Functions that a budget or a library defines: by a formula, or by a table of values."""

import re
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property, reduce
from operator import or_

import numpy as np

from budgetkit import limits
from budgetkit.compile import calls
from budgetkit.compile.addends import as_declared
from budgetkit.compile.complex.formulas import judged_pair, not_real, pair_of
from budgetkit.compile.complex.kinds import is_complex
from budgetkit.compile.context import Alias, Context, Names, Site, with_names
from budgetkit.compile.graph import Graph, at_call
from budgetkit.compile.numerical import expression_of, in_stated_unit, without_units
from budgetkit.compile.statements import Purpose
from budgetkit.compile.terms import converted, measured
from budgetkit.diagnostics import BudgetError, DiagnosticLog, Span, Text, already_reported, error, listing
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar
from budgetkit.document.tables.band_centres import are_bands, nominal_centre
from budgetkit.files import LIBRARIES
from budgetkit.formula.fields import Dialect, read_amount
from budgetkit.formula.names import fold, is_name
from budgetkit.formula.parser import parse, parse_requirement
from budgetkit.formula.syntax import Call, Expression, InUnits, Literal, Name, free_names, walk
from budgetkit.formula.unit_parser import parse_unit
from budgetkit.formula.units import PLAIN, TEMPERATURE
from budgetkit.model.axis_operations import whole_of
from budgetkit.model.complex import PARTS, Pair
from budgetkit.model.nodes import Axis, Node, OneCaseAtATime, mask_of
from budgetkit.model.term import Term
from budgetkit.stats.arrays import Array


class OwnFunction:
    """`names` are those of the file that defines it: a library never sees the names of a budget."""

    def __init__(self, heading: Text, declared: schema.FunctionKeys | None, names: Names) -> None:
        match = re.fullmatch(r"\s*([^\s(]+)\s*\((.*)\)\s*", heading)
        self.parameters = [fold(part.strip()) for part in match[2].split(",") if match[2].strip()] if match else []
        if not match or not all(map(is_name, [match[1], *self.parameters])):
            message = f"`{heading}` is no heading of a function"
            raise error("name", heading, message, "Its form is `name(a, b): formula`.")
        if len(set(self.parameters)) < len(self.parameters):
            raise error("repeated", heading, "two arguments have the same name", "Rename one.")
        self.name, self.heading, self.declared, self.names = match[1], heading, declared, names
        self.body: Expression | None = None
        self.steps: dict[str, Expression] = {}
        self.requirements: list[tuple[Expression, str]] = []
        self.suspicions: list[tuple[Expression, str]] = []
        self.sound = False
        self._cost: int | None = None

    def parse(self) -> None:
        if not (declared := self.declared):
            return
        if bool(declared.formula) == bool(declared.lookup) or (declared.lookup and len(self.parameters) != 1):
            suggestion = "Give it a `formula`, or one argument and a `lookup`."
            raise error("missing", self.heading, f"`{self.name}` is not defined in one way", suggestion)
        if declared.formula and any([declared.argument_unit, declared.consecutive, declared.complete]):
            suggestion = "The units of a formula's arguments go under `numbers_in`."
            raise error("conflict", self.heading, "these keys belong to a `lookup`", suggestion)
        if declared.lookup and declared.numbers_in is not None:
            suggestion = "The unit of the keys of a `lookup` is its `argument_unit`."
            raise error("conflict", self.heading, "`numbers_in` belongs to a `formula`", suggestion)
        if any(
            None in part.values() for part in (declared.with_, declared.requires, declared.suspects, declared.lookup)
        ):
            raise already_reported()
        words = with_names(self.names.dialect, {*self.parameters, *map(fold, declared.with_)})
        self.body = expression_of(declared, words) if declared.formula else None
        self.steps = {fold(name): parse(text, words) for name, text in declared.with_.items() if text is not None}
        self.requirements, self.suspicions = (
            [(test, str(message)) for text, message in stated.items() for test in parse_requirement(text, words)]
            for stated in (declared.requires, declared.suspects)
        )
        self.sound = True

    def expressions(self) -> list[Expression]:
        tests = (test for test, _ in [*self.requirements, *self.suspicions])
        return [*self.steps.values(), *tests, *filter(None, [self.body])]

    @cached_property
    def outer_names(self) -> list[Name]:
        """The names in its formulas that are neither its parameters nor its steps."""
        own = {*self.parameters, *self.steps}
        return [name for part in self.expressions() for name in free_names(part) if fold(name.name) not in own]

    @cached_property
    def table(self) -> list[Array]:
        """The keys and the values of its `lookup`."""
        pairs = self.declared.lookup.items() if self.declared else ()
        return [np.array([_bare(text, self.names.dialect) for text in part]) for part in zip(*pairs)]

    def cost(self, depth: int = 0) -> int:
        """How many parts it has once all calls in it are written out, known before that work is done."""
        if self._cost is None and depth <= limits.NESTING:
            self._cost = 0  # a cycle is reported where it is called
            parts = [part for expression in self.expressions() for part in walk(expression)]
            called = (self.names.functions.get(fold(part.function.name)) for part in parts if isinstance(part, Call))
            self._cost = len(parts) + sum(function.cost(depth + 1) for function in called if function)
        return self._cost or 0

    def call(self, caller: Context, call: Call) -> Term:
        if isinstance(found := self.value(caller, call), Pair):
            raise not_real(call.span)
        return found

    def value(self, caller: Context, call: Call) -> Term | Pair:
        """Writes the function out in the caller's graph."""
        graph = caller.graph
        if not self.sound:
            raise already_reported()
        if len(call.arguments) != len(self.parameters):
            message = f"`{self.name}` takes {len(self.parameters)} argument(s), not {len(call.arguments)}"
            raise error("formula", call.span, message, f"Its form is `{self.heading}`.")
        if self in graph.active:
            raise error("cycle", call.span, f"`{self.name}` calls itself", "For an implicit equation use `solve`.")
        limits.enforce(len(graph.calls) + 1, limits.NESTING, "functions inside each other", call.span)
        graph.spend(0, 1, call.span)
        limits.enforce(
            graph.steps + self.cost(), limits.FORMULA_STEPS, "operations, with functions written out", call.span
        )
        arguments = _within_ranges(graph, [self._argument(caller, argument) for argument in call.arguments], call.span)
        if self.body is None:
            if isinstance(arguments[0], Pair):
                raise not_real(call.arguments[0].span)
            return self._looked_up(caller, arguments[0], call)
        site = (self.name, call.span, self.names is not caller.names)
        graph.calls.append(site)
        graph.active.append(self)
        inner = caller.within({}, self.names)
        for name, argument in zip(self.parameters, arguments):
            _bind(inner, name, argument)
        inner.aliases = {name: Alias(caller, typed) for name, typed in zip(self.parameters, call.arguments)}
        try:
            return self._evaluated(inner, self.body)
        except BudgetError as failure:
            raise at_call(failure, *site) from None
        finally:
            graph.calls.pop()
            graph.active.pop()

    def _argument(self, caller: Context, expression: Expression) -> Term | Axis | Pair:
        """A temperature keeps its place in the call, for messages. The bundled formulas want it with its sign."""
        if is_complex(caller, expression):
            return pair_of(caller, expression)
        found = caller.term_or_axis(expression)
        if isinstance(found, Axis) or found.unit.dimension != TEMPERATURE:
            return found
        if self.heading.span.source.name.startswith(LIBRARIES):
            found = found.signed or found
        return found if caller.graph.calls and found.argument else found._replace(argument=expression.span)

    def _evaluated(self, outer: Context, body: Expression) -> Term | Pair:
        compiler = outer.seeing(body) if isinstance(body, InUnits) else outer
        assert self.declared
        calling = compiler.graph.statement
        purpose = Purpose(
            function=self.declared.span,
            siblings=[*self.steps.values(), without_units(body)],
            steps=self.steps,
            serves_size=bool(calling and calling.purpose.takes_shares),
        )
        for name, step in self.steps.items():
            before = compiler.within({})  # the step may take the name of an argument
            is_pair = is_complex(before, step)
            _bind(compiler, name, judged_pair(before, step) if is_pair else before.judged(step, None, purpose))
            compiler.aliases[name] = Alias(before, step)
            if compiler.numbers:
                compiler.numbers.forget(name)
        for test, message in self.requirements:
            holds = self._tested(compiler, test)
            if not holds.unknowns and (holds.estimate == 0).any():
                at = np.unravel_index(int((holds.estimate == 0).argmax()), holds.estimate.shape)
                where = compiler.graph.labels_of(holds, at)
                message += f" ({where})" if where else ""
                raise error("domain", test.span, message, f"`{self.name}` needs `{test.span.text}`.")
        for test, message in self.suspicions:
            self._doubt_if_all(compiler, test, message)
        if is_complex(compiler, body):
            return judged_pair(compiler, body)
        term = compiler.judged(without_units(body), None, purpose)
        term = term._replace(argument=None)
        return in_stated_unit(compiler.graph, term, body, self.names.dialect) if isinstance(body, InUnits) else term

    def _tested(self, compiler: Context, test: Expression) -> Node:
        return calls.test(Site(_for_requirement(compiler, test), self.name, (), test.span, None), test)

    def _doubt_if_all(self, compiler: Context, test: Expression, message: str) -> None:
        """A single value is no evidence. The doubt stands at the outermost call, which is the author's own."""
        holds = self._tested(compiler, test)
        cases = holds.estimate.reshape(-1, holds.estimate.shape[-1])
        if holds.unknowns or len(cases) < 2 or not (cases == 1).all(axis=0).any():
            return
        if cases.shape[1] > 1:
            raise OneCaseAtATime
        assert self.declared
        suggestion = self.declared.description or f"`{test.span.text}` holds for all elements. Check the arguments."
        compiler.graph.diagnostics.doubt("suspect-arguments", compiler.graph.calls[0][1], message, suggestion.strip())

    def _looked_up(self, caller: Context, argument: Term | Axis, call: Call) -> Term:
        assert self.declared
        declared, dialect, span = self.declared, self.names.dialect, call.span
        key_unit, unit = (
            parse_unit(t, t, dialect.units) if t else PLAIN for t in (declared.argument_unit, declared.unit)
        )
        term = caller.labels(argument, span) if isinstance(argument, Axis) else argument
        node = converted(caller.graph, term, key_unit, call.arguments[0].span).node
        if node.uncertain:
            message = f"`{self.name}` is a table of nominal values, so its argument must be exact"
            raise error("domain", span, message, "Use an axis or a constant. To interpolate, use `interp`.")
        keys, values = self.table
        order = np.argsort(keys)
        sought = node.estimate
        if key_unit.text == "Hz" and are_bands(keys.tolist()):
            sought = _nominal_bands(sought, caller.graph.axes_of(node.mask))
        at = np.searchsorted(keys[order], sought - 1e-9 * np.abs(sought)).clip(0, len(keys) - 1)
        is_known = np.isclose(keys[order][at], sought, rtol=1e-9, atol=0)
        known = f"{declared.description or ''} It has {listing((f'{key:g}' for key in keys[order]), 40)}.".strip()
        fault = node.fault
        if not fault and not is_known.all():
            lacking = [f"{key:g}" for key in np.unique(node.estimate[~is_known])]
            shown = f"{listing(lacking).replace('`', '')} {key_unit.text}".strip()
            fault = error("lookup", span, f"`{self.name}` has no value for {shown}", known)
            if not node.mask or not is_known.any():
                raise fault
            fault = caller.graph.at_calls(fault)  # a range may yet leave these labels out
        if node.mask and node.estimate.shape[-1] > 1:
            raise OneCaseAtATime
        if node.mask and is_known.any():
            self._refuse_gaps(keys[order], np.unique(at[is_known]), span, known)
        node = caller.graph.leaf(np.where(is_known, values[order][at], np.nan), caller.graph.axes_of(node.mask), span)
        node.fault = fault
        return as_declared(measured(node, unit), declared.difference)

    def _refuse_gaps(self, keys: Array, used: Array, span: Span, suggestion: str) -> None:
        """`used` are the places of the sorted keys that an array looks up."""
        assert self.declared
        is_complete = self.declared.complete == "true"
        needed = range(len(keys)) if is_complete else range(used[0], used[-1] + 1)
        if len(used) < len(needed) and (is_complete or self.declared.consecutive == "true"):
            skipped = listing(f"{keys[i]:g}" for i in needed if i not in used)
            message = f"`{self.name}` needs an unbroken range of labels, and these lack {skipped}"
            raise error("lookup", span, message, suggestion)


def _nominal_bands(frequencies: Array, axes: Iterable[Axis]) -> Array:
    """Not within a range: `100 to 3150` would lose the band at 3162 Hz in silence."""
    if any(whole_of(axis) is not axis for axis in axes):
        return frequencies
    distinct, places = np.unique(frequencies, return_inverse=True)
    return np.array([nominal_centre(each) for each in distinct.tolist()])[places].reshape(frequencies.shape)


def _bind(context: Context, name: str, value: Term | Axis | Pair) -> None:
    """A step may take the name of an argument of the other kind."""
    for key in (name, *(f"{name}.{part}" for part in PARTS)):
        context.local.pop(key, None)
    context.local.update(value.named(name) if isinstance(value, Pair) else {name: value})


def _within_ranges(graph: Graph, arguments: list[Term | Axis | Pair], span: Span) -> list[Term | Axis | Pair]:
    """In `rating(R[band = 100 to 3150], band)`, the function gets the range as its axis."""
    real = (each.re if isinstance(each, Pair) else each for each in arguments)
    mask = reduce(or_, (each.bit if isinstance(each, Axis) else each.node.mask for each in real), 0)

    def narrowest(axis: Axis) -> Axis:
        return graph.axes_of(graph.narrowest(mask_of(graph.parts_of(axis, mask)), span))[0]

    return [narrowest(each) if isinstance(each, Axis) else each for each in arguments]


def _for_requirement(compiler: Context, test: Expression) -> Context:
    """Under `numbers_in`, both `t < 40` and `t < 40 °C` are understood."""
    if not compiler.numbers or not any(isinstance(part, Literal) and part.unit for part in walk(test)):
        return compiler
    listed = {}
    for name in free_names(test):
        if unit := compiler.numbers.units.get(fold(name.name)):
            listed[fold(name.name)] = measured(compiler.term(name).node, unit)
    return compiler.within(compiler.local | listed, compiler.names)


def _bare(text: Text, dialect: Dialect) -> float:
    amount = read_amount(text, text, dialect)
    if amount.unit or amount.concise is not None:
        raise error("number", text, "a `lookup` holds bare numbers", "Give `unit` and `argument_unit` beside it.")
    return amount.value


def define(
    declared: Mapping[Scalar, schema.FunctionKeys | None], names: Names, diagnostics: DiagnosticLog
) -> dict[str, OwnFunction]:
    """The functions of one file, by their folded names."""
    functions: dict[str, OwnFunction] = {}
    for heading, definition in declared.items():
        with diagnostics.collecting():
            function = OwnFunction(heading, definition, names)
            if functions.setdefault(fold(function.name), function) is not function:
                raise error("repeated", heading, f"the function `{function.name}` is defined twice", "Rename one.")
            function.parse()
    return functions


def functions_called(expressions: Iterable[Expression], functions: Mapping[str, OwnFunction]) -> Iterator[OwnFunction]:
    """Directly, or through each other."""
    seen: set[OwnFunction] = set()
    pending = [(expression, functions) for expression in expressions] if functions else []
    while pending:
        expression, known = pending.pop()
        for part in walk(expression):
            function = known.get(fold(part.function.name)) if isinstance(part, Call) else None
            if function and function not in seen:
                seen.add(function)
                pending += [(inner, function.names.functions) for inner in function.expressions()]
                yield function
