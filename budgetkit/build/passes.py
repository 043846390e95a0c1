"""A document to a `Model`. `_Build.run` lists the passes. Those that few budgets need are imported on use."""

import os
from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, Any

import numpy as np

from budgetkit.build.assembly import LoadedBudget, numerical_units, particulars_of
from budgetkit.build.chain import Chain, Corrections
from budgetkit.build.complex.quantities import add_complex_components, declare_quantity
from budgetkit.build.complex.results import by_parts
from budgetkit.build.facts import StandardInUse, UsedSources
from budgetkit.build.fields.typed_labels import offer_labels
from budgetkit.build.ordering import Dependencies
from budgetkit.build.refinements import Refinements
from budgetkit.build.scope import Scope
from budgetkit.build.sections.certificate import declare_layout, shown_lines, shown_names
from budgetkit.build.sections.quantities import check_keys
from budgetkit.build.sections.quotes import declare_quotes, quoted_names
from budgetkit.build.sections.results import (
    declare_outputs,
    fields_of,
    nothing_to_evaluate,
    trials_of,
    wanted_results,
    wanted_units,
)
from budgetkit.build.sections.statements import declare_statements
from budgetkit.build.sizes.components import add_components
from budgetkit.compile import angles, levels
from budgetkit.compile.complex.formulas import whole_pair
from budgetkit.compile.complex.kinds import is_complex
from budgetkit.compile.conversions import report_conversions
from budgetkit.compile.numerical import expression_of, without_units
from budgetkit.compile.statements import Purpose
from budgetkit.diagnostics import BudgetError, DiagnosticLog, error
from budgetkit.document import schema
from budgetkit.document.changes import Change
from budgetkit.document.entries import by_standard_key, days_of_work
from budgetkit.document.keys.functions import Formula
from budgetkit.document.loading import Document, declare, read_tree
from budgetkit.document.nodes import Map, Scalar, Varying
from budgetkit.document.sources import Occasion
from budgetkit.files import Files
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Expression
from budgetkit.methods import Method
from budgetkit.model.consensus import Consensus
from budgetkit.model.model import Fitted, Inherited, Line, Model, Output, OwnReference, Study
from budgetkit.model.nodes import OneCaseAtATime
from budgetkit.model.sections import Sections
from budgetkit.model.sources import UsedSource
from budgetkit.model.uncertainty_kind import UncertaintyOf
from budgetkit.stats.arrays import Array

if TYPE_CHECKING:
    from budgetkit.build.importing import Importer
    from budgetkit.build.uncertainties import Uncertainties


def build(
    path: str,
    files: Files,
    uncertainty_of: UncertaintyOf,
    changes: Sequence[Change] = (),
    tree: Map | None = None,
    diagnostics: DiagnosticLog | None = None,
    corrections: Corrections | None = None,
    *,
    takes_tables: bool = False,
    moved: Mapping[str, Array] | None = None,
) -> LoadedBudget:
    """`tree` is the file's, where it has been read already; `diagnostics` has what that reading found.

    `uncertainty_of` is all that the build knows of the later stops. It serves formulas that use an uncertainty.
    With `takes_tables`, a standard's certificate that has only tables gives a model with no result.
    """
    diagnostics = diagnostics or DiagnosticLog()
    model = None
    with diagnostics.collecting(), np.errstate(all="ignore"):
        document = declare(path, tree or read_tree(path, files, diagnostics), diagnostics, changes)
        document = document._replace(moved=moved or {})
        top = Chain(files, diagnostics, partial(_built, uncertainty_of), corrections or {}).built(document, Occasion())
        if not top.outputs and not takes_tables:
            raise nothing_to_evaluate(document.declared)
        model = top.model()
        if any(id(change.value) not in top.scope.varied for change in changes if isinstance(change.value, Varying)):
            raise OneCaseAtATime
    diagnostics.raise_errors()
    assert model
    functions = list(top.dependencies.functions)
    return LoadedBudget(
        model=model, document=document, files=files, changes=changes, functions=functions, corrections=corrections
    )


def _built(uncertainty_of: UncertaintyOf, document: Document, chain: "Chain[Any]", occasion: Occasion) -> "_Build":
    return _Build(document, chain, occasion, uncertainty_of).run()


class _Build:
    def __init__(
        self, document: Document, chain: "Chain[Any]", occasion: Occasion, uncertainty_of: UncertaintyOf
    ) -> None:
        self.document, self.declared, self.chain = document, document.declared, chain
        self.scope = Scope(document, chain.graph, chain.libraries)
        offer_labels(self.scope)
        self.diagnostics = self.scope.diagnostics
        self.lines: dict[str, Expression] = {}
        self.fits: list[Fitted] = []
        self.consensus: list[Consensus] = []
        self.sections = Sections()
        self.studies: list[Study] = []
        self.refinements = Refinements(self.declared)
        self.occasion = occasion
        self.as_stated: dict[Output, Output] = {}
        self._imported: set[str] = set()
        self._required: list[str] = []  # the names in `requires`
        self._sources: dict[tuple[str, ...], list[UsedSource]] = {}
        self._files_in_use: set[str] | None = None
        self.scope.import_all = self._import_all
        self.scope.import_table = lambda table: self._importer.table(table)
        self._uncertainty_of = uncertainty_of
        self._are_correlations_declared = False
        self._has_complex_quantities = False
        self._printed_in_formulas: set[str] = set()

    @cached_property
    def _importer(self) -> "Importer":
        from budgetkit.build.importing import Importer

        return Importer(self.scope, self.chain, self.occasion, self.refinements)

    def _uncertainties(self, scope: Scope) -> "Uncertainties":
        from budgetkit.build.uncertainties import Uncertainties

        return Uncertainties(
            scope=scope,
            dependencies=self.dependencies,
            refinements=self.refinements,
            results={fold(each[0]): each for each in wanted_results(self.scope, self.dependencies.uses)},
            bare=self._bare_model(),
            uncertainty_of=self._uncertainty_of,
            printed=self._printed_in_formulas,
            are_correlations_declared=lambda: self._are_correlations_declared,
        )

    def run(self) -> "_Build":
        self._read_axes_and_studies()
        self._parse_model()
        self.wanted_units = wanted_units(self.scope)
        self.dependencies = Dependencies(self.scope, self.lines)
        if self._has_only_tables() and (self.chain.is_importing or "date" in by_standard_key(self.declared.document)):
            return self._without_results()
        if division := self.scope.division:
            division.find_copies((name, needed) for (_, name), needed in self.dependencies.needs.items())
        for scope in [self.scope, *(division.scopes if division else ())]:
            scope.compiler.uncertainties = cache(partial(self._uncertainties, scope))
        self.dependencies.build_all(self._build_in_scopes)
        if self.declared.correlations or self._has_complex_quantities:
            from budgetkit.build.sections.correlations import declare_correlations

            declare_correlations(self.scope)
        self._are_correlations_declared = True
        if self.declared.requires and not self.document.moved:  # they hold of what was measured
            self._check_requirements()
        self._doubt_what_is_to_check()
        wanted = by_parts(self.scope, wanted_results(self.scope, self.dependencies.uses))
        with self.diagnostics.collecting():
            self.trials = trials_of(self.scope)
        try:
            self.outputs = declare_outputs(self.scope, wanted)
        finally:
            report_conversions(self.scope.graph)
        levels.report_quotients(self.scope.graph)
        angles.report_angles(self.scope.graph)
        self._in_use = self._names_in_use(options for _, options in wanted if options)
        if self.scope.division:
            from budgetkit.build.dividing.copies import named_sections

            self.sections = named_sections(self.scope.division, self.outputs)
        for output in self.outputs:
            output.has_own_trials = fold(self.sections.declared_name(output.name)) in self._printed_in_formulas
            if output.has_own_trials or self.sections.section_of(output.name):
                # The layout must not move what a formula works out, and the rows of a section lie in many ranges.
                output.rounding = output.rounding._replace(rows_alike=False)
        self.statements = declare_statements(self.scope, self.outputs)
        self.layout = declare_layout(self.scope)
        self.quotes = declare_quotes(self.scope, self.outputs)
        self._warn_of_unused()
        self._note_standards()
        return self

    def _without_results(self) -> "_Build":
        self._doubt_what_is_to_check()
        self.outputs = []
        self._in_use = set()
        self.trials = trials_of(self.scope)
        self.statements = declare_statements(self.scope, self.outputs)
        self.layout = declare_layout(self.scope)
        self.quotes = declare_quotes(self.scope, self.outputs)
        return self

    def _check_requirements(self) -> None:
        from budgetkit.build.sections import requirements

        for test, message in requirements.tests_of(self.scope):
            named = self.dependencies.names_of([test])
            self._required += named
            behind = self.dependencies.reached_from(named, ("value",))
            requirements.check(self.scope, test, message, [*named, *sorted(behind - {*named})])

    def _doubt_what_is_to_check(self) -> None:
        if self.declared.to_check:
            from budgetkit.build.sections import to_check

            to_check.doubt_each(self.scope)

    def _has_only_tables(self) -> bool:
        """As a certificate may, which gives a standard's specifications."""
        return {*self.scope.kinds.values()} == {"table"}

    def _read_axes_and_studies(self) -> None:
        for name in self.declared.tables:
            with self.diagnostics.collecting():
                self.scope.table(name)
        for name, axis in self.declared.axes.items():
            with self.diagnostics.collecting():
                if axis:
                    from budgetkit.build.sections.axes import declare_axis

                    declare_axis(self.scope, name, axis)
        for name, study in self.declared.studies.items():
            with self.diagnostics.collecting():
                if study:
                    from budgetkit.build.sections.studies import declare_study

                    self.studies.append(declare_study(self.scope, name, study))

    def _parse_model(self) -> None:
        for name, line in self.declared.model.items():
            with self.diagnostics.collecting():
                if line is not None and self.scope.spellings.get(fold(name)) is name:
                    self.lines[fold(name)] = expression_of(line, self.scope.dialect)

    def _build_in_scopes(self, kind: str, key: str) -> None:
        self.scope.in_scopes_of(key, partial(self._build_step, kind, key))

    def _build_step(self, kind: str, key: str, scope: Scope) -> None:
        name = scope.spellings[key]
        if scope.kinds[key] == "model line" and is_complex(scope.compiler, self.lines[key]):
            scope.terms.update(whole_pair(scope.compiler, self.lines[key]).named(key))
        elif scope.kinds[key] == "model line":
            scope.terms[key] = scope.compiler.whole(self.lines[key], None, Purpose(self.wanted_units.get(key)))
        elif scope.kinds[key] == "fit" and (fit := self.declared.fits[name]):
            from budgetkit.build.sections.fits import declare_fit

            self.fits.append(declare_fit(scope, name, fit))
        elif scope.kinds[key] == "consensus value" and (consensus := self.declared.consensus[name]):
            from budgetkit.build.sections.consensus import declare_consensus

            self.consensus.append(declare_consensus(scope, name, consensus))
        elif scope.kinds[key] == "quantity" and (quantity := self.declared.quantities[name]):
            if kind == "sizes":
                self._add_sizes(scope, name, quantity)
            elif key not in self._imported:
                self._declare(scope, name, quantity)

    def _add_sizes(self, scope: Scope, name: Scalar, quantity: schema.Quantity) -> None:
        if scope.is_complex(key := fold(name)):
            add_complex_components(scope, name, quantity)
        elif key in scope.inputs:
            if quantity.top_down is not None:
                from budgetkit.build.top_down.components import add_top_down

                add_top_down(scope, scope.inputs[key], quantity)
            add_components(scope, scope.inputs[key], quantity.components())
            if quantity.drift:
                self._importer.add_drift(key)

    def _declare(self, scope: Scope, name: Scalar, quantity: schema.Quantity) -> None:
        key = fold(name)
        check_keys(name, quantity)
        if quantity.from_:
            self._imported.add(key)
            try:
                self._importer.declare(name, quantity)
            except BudgetError:
                scope.lost_axes.update(map(fold, quantity.over))
                raise
        else:
            declare_quantity(scope, name, quantity)
        if scope.is_complex(key):
            self._has_complex_quantities = True
            return
        scope.graph.declarations[scope.inputs[key].node] = name, quantity
        if (unit := scope.inputs[key].unit).dimension and unit.text not in scope.graph.units_in_use:
            scope.graph.units_in_use.append(unit.text)

    def _import_all(self) -> None:
        for name, quantity in self.declared.quantities.items():
            if quantity and quantity.from_ and fold(name) not in self._imported:
                with self.diagnostics.collecting():
                    self._declare(self.scope, name, quantity)

    def _names_in_use(self, results: Iterable[schema.ResultKeys]) -> set[str]:
        fields = [field for options in results for field in fields_of(options)]
        others = [*shown_names(self.scope), *quoted_names(self.scope), *self._required]
        return self._behind([*(output.name for output in self.outputs), *self.dependencies.names_in(fields), *others])

    def _behind(self, names: Iterable[str]) -> set[str]:
        keys = (fold(self.sections.declared_name(name)).partition(".")[0] for name in names)
        return self.dependencies.reached_from(keys, ("value", "sizes"))

    def _warn_of_unused(self) -> None:
        for name in self.declared.quantities:
            if fold(name) not in self._in_use:
                self.diagnostics.warn("unused", name, f"no result uses `{name}`", "Add it to the model, or remove it.")

    def sources_behind(self, names: Iterable[str]) -> list[UsedSource]:
        if (key := tuple(names)) not in self._sources:
            has_imports = self._imported or any(table and table.from_ for table in self.declared.tables.values())
            self._sources[key] = self._importer.sources_of(self._behind(key)) if has_imports else []
        return self._sources[key]

    def files_in_use(self) -> set[str]:
        if self._files_in_use is None:
            self._files_in_use = {self.document.path, *(self._importer.files_in_use() if self._imported else ())}
        return self._files_in_use

    def _note_standards(self) -> None:
        """Each budget with a date answers for the standards that its own work used."""
        standards = [each for each in self.sources_behind(self._in_use) if each.is_standard_in_use]
        entries = by_standard_key(self.declared.document)
        if standards and "date" in entries and (work := days_of_work(entries)):
            for source in standards:
                self.diagnostics.note(StandardInUse(source, work, entries["date"]))

    def _used_sources(self) -> list[UsedSource]:
        """The due date of a certificate stands for all that lies behind it."""
        if sources := self.sources_behind(self._in_use):
            self.diagnostics.note(UsedSources(sources))
        for component in self.scope.graph.components:
            if component.valid_until and component.quantity.file not in self.files_in_use():
                component.valid_until = None
        return sources

    def _methods(self) -> list[Method]:
        if self.declared.methods is not None:
            if not self.declared.methods:
                raise error("empty", self.declared.span, "`methods` is empty", "Name a method, or remove the key.")
            return list(dict.fromkeys(map(Method, self.declared.methods)))
        is_open = any(block.matrix is None for block in self.scope.graph.blocks)
        return [Method.GUM, Method.MONTE_CARLO, Method.WORST_CASE] if is_open else [Method.GUM, Method.MONTE_CARLO]

    def _inherited(self, output: Output) -> list[Inherited]:
        reference = output.reference
        return self.refinements.left_open(
            output, reference.difference if isinstance(reference, OwnReference) else output
        )

    def _line(self, name: str, line: Formula) -> Line:
        text = " ".join(line.formula.lstrip("= ").split())
        return Line(str(name), text, without_units(self.lines[fold(name)]), numerical_units(name, line))

    def _bare_model(self) -> Model:
        """Nothing but the settings, and of the methods only the one that states a result."""
        methods = self._methods()
        return Model(
            path=self.document.path,
            particulars=particulars_of(self.document, []),
            dialect=self.scope.dialect,
            title="",
            axes=[],
            inputs=[],
            lines=[],
            fits=[],
            studies=[],
            uses={},
            components=[],
            blocks=[],
            outputs=[],
            methods=methods[: 2 if methods[0] == Method.EXPOSURE else 1],
            are_methods_stated=True,
            trials=trials_of(self.scope),
            warnings=[],
        )

    def model(self) -> Model:
        scope, declared = self.scope, self.declared
        lines = [self._line(name, line) for name, line in declared.model.items() if line]
        title = declared.title or os.path.splitext(os.path.basename(self.document.path))[0]
        inputs = [found for name in scope.kinds for each in scope.scopes_of(name) for found in each.inputs_of(name)]
        particulars = particulars_of(self.document, list(self.dependencies.functions))
        uses = self.dependencies.uses
        if self.sections:
            from budgetkit.build.dividing.copies import copied_lines, copied_uses

            lines, uses = copied_lines(lines, self.sections), copied_uses(uses, self.sections)
        return Model(
            path=self.document.path,
            particulars=particulars._replace(certificate=self.layout, quotes=self.quotes),
            dialect=scope.dialect,
            title=str(title),
            axes=list(scope.origins),
            inputs=inputs,
            lines=lines,
            shown_lines=list(shown_lines(scope)),
            fits=self.fits,
            consensus=self.consensus,
            polar_nodes=scope.graph.polar_nodes,
            studies=self.studies,
            uses=uses,
            sections=self.sections,
            components=scope.graph.components,
            blocks=scope.graph.blocks,
            outputs=self.outputs,
            inherited={output: self._inherited(output) for output in self.outputs},
            methods=self._methods(),
            are_methods_stated=declared.methods is not None,
            trials=self.trials,
            data=scope.data,
            sources=self._used_sources(),
            statements=self.statements,
            warnings=[],  # `rules` finds them in the log
        )
