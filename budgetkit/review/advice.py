"""What an assessor would ask about a budget that is valid."""

import re
from collections.abc import Iterator

from budgetkit.build.assembly import LoadedBudget
from budgetkit.diagnostics import Diagnostic, Span
from budgetkit.document.entries import by_standard_key
from budgetkit.formula.names import fold
from budgetkit.formula.syntax import Call, walk
from budgetkit.model.inputs import Component
from budgetkit.rerun.run import Run
from budgetkit.results.evaluation import Evaluation
from budgetkit.rules.repeats import once_each

_FEW_DOF = 4


def _advice(code: str, span: Span, message: str, suggestion: str) -> Diagnostic:
    return Diagnostic("advice", code, message, suggestion, span.position())


def advice(evaluation: Run) -> list[Diagnostic]:
    return once_each(evaluation.model.sections, _all_advice(evaluation))


def _all_advice(evaluation: Run) -> Iterator[Diagnostic]:
    model = evaluation.model
    used = {component for output in model.outputs for component in output.program.targets}
    own = [c for quantity in model.inputs for c in quantity.components if c in used and c.origin != "import"]
    is_certificate = {"id", "valid_until"} <= by_standard_key(evaluation.budget.declared.document).keys()
    for component in own:
        parts = [part for part in component.parts or (component,) if part in used and part.u.any()]
        if not (component.source or component.origin or is_certificate) and parts[:1] == [component]:
            label = component.label.replace(".re", "", 1) if parts[1:] else component.label
            message = f"`{label}` does not say where its size comes from"
            yield _advice("no-source", component.span, message, "Add `source`, such as the number of a certificate.")
        if component.type == "A" and (dof := component.dof.min()) < _FEW_DOF:
            message = f"`{component.label}` rests on very few readings: {dof:g} degree(s) of freedom"
            yield _advice(
                "few-readings",
                component.span,
                message,
                "Take more, or use a pooled standard deviation with `n`.",
            )
    yield from _same_certificate(evaluation, own)
    yield from forgotten_formula_uncertainties(evaluation.budget)


def _same_certificate(evaluation: Evaluation, components: list[Component]) -> Iterator[Diagnostic]:
    citing: dict[str, list[Component]] = {}
    for component in components:
        if not component.origin and re.search(r"cert|zert|schein|report|[0-9]{3}", component.source, re.IGNORECASE):
            citing.setdefault(re.sub(r"\W|\bno\b", "", component.source.casefold()), []).append(component)
    block_of = evaluation.errors.block_of
    for first, *others in (part for each in citing.values() for part in _by_section(evaluation, each)):
        if re.match(r"(ISO|IEC|EN|DIN|ASTM|OIML|JCGM|EA|EURACHEM)\b", first.source):  # a standard is no common cause
            continue
        for other in others:
            if other.quantity is not first.quantity and (
                first not in block_of or block_of[first] is not block_of.get(other)
            ):
                message = (
                    f"`{first.label}` and `{other.label}` cite the same source, `{first.source}`, but are uncorrelated"
                )
                yield _advice(
                    "same-source",
                    other.span,
                    message,
                    "State their correlation; `r: 0` says that there is none.",
                )
                break


def _by_section(evaluation: Evaluation, components: list[Component]) -> list[list[Component]]:
    """No result combines two sections, so it does not matter whether their errors are correlated."""
    sections = evaluation.model.sections
    homes = {each: sections.section_of(each.quantity.name) for each in components}
    parts = [[each for each in components if homes[each] in (None, section)] for section in sections or [None]]
    return [part for part in parts if part]


def forgotten_formula_uncertainties(budget: LoadedBudget) -> Iterator[Diagnostic]:
    """A function's `uncertainty` names another one. The budget calls that, or a `source` names the formula."""
    needs = {
        fold(f.name): str(f.declared.uncertainty) for f in budget.functions if f.declared and f.declared.uncertainty
    }
    settled = {fold(function.name) for function in budget.functions}
    sources = [component.source for component in budget.model.components]
    formulas = [line.expression for line in budget.model.lines]
    for function in budget.functions:
        if function.heading.span.source.name == budget.path and fold(function.name) not in needs:
            formulas += function.expressions()
    for call in (part for formula in formulas for part in walk(formula) if isinstance(part, Call)):
        name = call.function.name
        needed = needs.get(fold(name))
        if needed and fold(needed) not in settled and not any(name in source for source in sources):
            settled.add(fold(needed))
            message = f"the formula `{name}` has an uncertainty of its own, which this budget leaves out"
            suggestion = (
                f"Add a correction of zero whose standard uncertainty is `{needed}`. "
                f"For a figure of your own, name `{name}` in its `source`."
            )
            yield Diagnostic("advice", "formula-uncertainty", message, suggestion, call.span.position())
