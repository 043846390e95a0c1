"""The order in which the declarations of a file are built, with its cycles named."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any

from budgetkit.build.scope import Scope
from budgetkit.compile.functions import OwnFunction, functions_called
from budgetkit.diagnostics import BudgetError, Diagnostic, Fact, Span, already_reported, error
from budgetkit.document import schema
from budgetkit.document.keys.functions import Formula
from budgetkit.document.nodes import Scalar, Seq
from budgetkit.formula.fields import Amount
from budgetkit.formula.names import fold, keyword
from budgetkit.formula.parser import parse
from budgetkit.formula.syntax import Expression, free_names

Step = tuple[str, str]  # a key of `_STEP_NAMES`, and a name
_STEP_NAMES = {"value": "{}", "sizes": "the uncertainty of {}", "stated": "the stated U of {}"}
_STEP_NAMES |= {"standard_uncertainty": "u of {}", "expanded_uncertainty": "U of {}"}  # of a line
_MOST_UNREADABLE = 200
_FORMULA_KEYS = [key.attribute for key in schema.keys_of(schema.ComponentKeys).values() if key.shape.holds_formula]


class Dependencies:
    """A size may use any estimate, its own included, so sizes are a step of their own."""

    def __init__(self, scope: Scope, lines: dict[str, Expression]) -> None:
        self.scope, declared = scope, scope.document.declared
        self._unreadable = 0
        self._path: dict[Step, Iterator[Step]] = {}  # each waits for the next, and has more to wait for
        self._held: list[Diagnostic | Fact] = []
        self._done: set[Step] = set()
        self._failed: set[Step] = set()
        self.functions: dict[OwnFunction, None] = {}
        self.needs: dict[Step, list[str]] = {("value", name): self.names_of([line]) for name, line in lines.items()}
        for name, quantity in declared.quantities.items():
            if quantity and scope.spellings.get(fold(name)) is name:
                parts = quantity.components()
                has_value = (quantity.value, quantity.readings, quantity.from_) != (None, None, None)
                value = [quantity.value] if has_value else [part.limits for part in parts]
                self.needs["value", fold(name)] = self.names_in(value, size=not has_value)
                sizes = self.names_in(getattr(part, key) for part in parts for key in _FORMULA_KEYS)
                self.needs["sizes", fold(name)] = [fold(name), *(used for used in sizes if used != "value")]
        for name, fit in declared.fits.items():
            if fit and scope.spellings.get(fold(name)) is name:
                self._add_fit(fold(name), fit)
        for name, consensus in declared.consensus.items():
            if consensus and scope.spellings.get(fold(name)) is name:
                self.needs["value", fold(name)] = [fold(consensus.of).partition(".")[0]]

    def _add_fit(self, name: str, fit: schema.Fit) -> None:
        parameters, used = [*map(fold, fit.parameters)], []
        formulas = [fit.model, *([fit.weights] if fit.weights and keyword(fit.weights) != "covariance" else [])]
        for formula in formulas:
            with suppress(BudgetError):  # reported when the fit is built
                used += self.names_of([parse(formula)])
        self.needs["value", name] = [other for other in dict.fromkeys(used) if other not in parameters]
        self.needs |= {
            ("value", parameter): [name] for parameter in parameters if self.scope.kinds.get(parameter) == "parameter"
        }

    def names_of(self, expressions: list[Expression]) -> list[str]:
        called = list(functions_called(expressions, self.scope.functions))
        self.functions |= dict.fromkeys(called)
        names = [name for expression in expressions for name in free_names(expression)]
        names += [name for function in called if function.names is self.scope for name in function.outer_names]
        return list(dict.fromkeys(fold(name.name).partition(".")[0] for name in names))

    def names_in(self, fields: Iterable[Any], size: bool = True) -> list[str]:
        """The folded names that these fields use, through functions too. `size` reads them as sizes."""
        return self.names_of([found for field in fields if field for found in self._formulas(field, size)])

    def _formulas(self, field: Any, size: bool) -> Iterator[Expression]:
        if isinstance(field, Seq):
            yield from (found for item in field for found in self._formulas(item, size))
        elif isinstance(field, Scalar | Formula):
            try:
                if not isinstance(found := self.scope.field(field, size), Amount):
                    yield found
            except BudgetError as failure:
                # It is reported when the field is read. A flood of them must not wait for that.
                self._unreadable += field not in ("∞", ".inf")
                if self._unreadable > _MOST_UNREADABLE:
                    self.scope.diagnostics.add(failure)

    @property
    def uses(self) -> dict[str, list[str]]:
        """For each name, those that its value is worked out from."""
        return {name: needed for (kind, name), needed in self.needs.items() if kind == "value"}

    def reached_from(self, names: Iterable[str], kinds: tuple[str, ...]) -> set[str]:
        """These names, and all that their steps of these kinds need, however indirectly."""
        reached, pending = set(), list(names)
        while pending:
            if (name := pending.pop()) not in reached:
                reached.add(name)
                pending += [other for kind in kinds for other in self.needs.get((kind, name), ())]
        return reached

    def _before(self, step: Step) -> list[Step]:
        steps = [("value", name) for name in self.needs[step]]
        if self.scope.kinds.get(step[1]) == "fit":
            steps += [("sizes", name) for name in sorted(self.reached_from(self.needs[step], ("value",)))]
        return [other for other in steps if other in self.needs]

    def build_all(self, build: Callable[[str, str], None]) -> None:
        """Hands each step to `build`, after those that it needs. Steps on a cycle are reported and left out."""
        self._build = build
        kinds = self.scope.kinds
        for root in sorted(self.needs, key=lambda step: (step[0] == "sizes", kinds.get(step[1]) != "quantity")):
            self._reach(root, None)
            self._log_what_was_held()

    def _log_what_was_held(self) -> None:
        diagnostics = self.scope.diagnostics
        for entry in self._held:
            if isinstance(entry, Diagnostic):
                diagnostics.warnings.append(entry)
            else:
                diagnostics.note(entry)
        self._held = []

    def finish(self, steps: Iterable[Step], asker: Span) -> None:
        """Builds these now, for a formula that asks for an uncertainty. Which they are shows only as it is compiled."""
        for step in steps:
            if step in self.needs:
                # The formula may only be on trial, with its warnings dropped. Those of these steps must stay.
                with self.scope.diagnostics.aside() as said:
                    self._reach(step, asker)
                self._held += said.in_order()
            if step in self._failed:
                raise already_reported()

    @contextmanager
    def waiting(self, step: Step, asker: Span) -> Iterator[None]:
        """Whatever needs this step in here is on a cycle."""
        self._refuse_waiting_for(step, asker)
        self._path[step] = iter(())
        try:
            yield
        finally:
            del self._path[step]

    def _reach(self, root: Step, asker: Span | None) -> None:
        """No recursion: a chain may be thousands long."""
        if root in self._done:
            return
        path, outer = self._path, set(self._path)
        if asker:
            self._refuse_waiting_for(root, asker)
        path[root] = iter(self._before(root))
        try:
            while len(path) > len(outer):
                step = next(reversed(path))
                following = next((other for other in path[step] if other not in self._done), None)
                if following is None:
                    self._take(step)
                    del path[step]
                elif following not in path:
                    path[following] = iter(self._before(following))
                elif asker and following in outer:
                    self._refuse_waiting_for(following, asker)
                elif step not in self._failed:
                    self._failed.update(self._cycle_from(following))
                    self.scope.diagnostics.add(self._cycle(following))
        finally:
            while len(path) > len(outer):
                path.popitem()

    def _take(self, step: Step) -> None:
        diagnostics = self.scope.diagnostics
        known = len(diagnostics.errors)
        try:
            if step not in self._failed:
                self._build(*step)
        except BudgetError as failure:
            diagnostics.add(failure)
            self._failed.add(step)
        if len(diagnostics.errors) > known:
            self._failed.add(step)
        self._done.add(step)

    def _cycle_from(self, step: Step) -> list[Step]:
        steps = list(self._path)
        return steps[steps.index(step) :]

    def _refuse_waiting_for(self, step: Step, asker: Span) -> None:
        if step in self._path:
            suggestion = "An uncertainty cannot rest on itself. Take that of a value which does not need this one."
            raise error("cycle", asker, self._cycle_text(step), suggestion)

    def _cycle(self, step: Step) -> BudgetError:
        suggestion = "Give one of them a value. For an implicit equation use `solve`."
        return error("cycle", self.scope.spellings[step[1]], self._cycle_text(step), suggestion)

    def _cycle_text(self, step: Step) -> str:
        shown = [
            _STEP_NAMES[kind].format(self.scope.spellings.get(name, name)) for kind, name in self._cycle_from(step)
        ]
        chain = " → ".join([*(shown if len(shown) < 20 else [*shown[:10], "…", *shown[-5:]]), shown[0]])
        return f"this is a cycle, in which each needs the next: {chain}"
