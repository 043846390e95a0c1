"""`correlations`: statements about components, gathered into blocks that are checked to be possible."""

from collections.abc import Collection
from functools import partial

import numpy as np

from budgetkit import limits
from budgetkit.build.fields.readings import require_same_gaps
from budgetkit.build.scope import Scope
from budgetkit.build.sections.correlated_parts import correlations_of
from budgetkit.build.sections.correlation_blocks import (
    CorrelationStatement,
    block_of,
    clusters_of,
    members_of,
    pool_members,
)
from budgetkit.diagnostics import (
    BudgetError,
    Span,
    already_reported,
    correcting,
    did_you_mean,
    error,
    listing,
    replacing,
)
from budgetkit.document import schema
from budgetkit.document.nodes import Scalar, Seq
from budgetkit.formula.fields import read_amount
from budgetkit.formula.names import fold, keyword
from budgetkit.formula.units import PLAIN
from budgetkit.model.complex import PARTS
from budgetkit.model.inputs import Block, Component, Input, StatedCorrelation
from budgetkit.model.nodes import Axes, size_of
from budgetkit.stats.arrays import Array
from budgetkit.stats.distributions import CIRCULAR
from budgetkit.stats.factors import factor_of_rows


def declare_correlations(scope: Scope) -> None:
    statements = []
    for declared in correlations_of(scope):
        with scope.diagnostics.collecting():
            if scope.division and scope.division.is_within_sections(declared):
                statements += scope.division.in_each(partial(_statement, declared=declared))
            else:
                statements.append(_statement(scope, declared))
    for cluster in clusters_of(statements):
        with scope.diagnostics.collecting():
            block = block_of(scope.graph, cluster)
            if block.joint:
                pool_members(scope.graph, block)
            for component in block.components:
                component.dependence_stated = True
            scope.graph.blocks.append(block)


def blocks_among(scope: Scope, data: Collection[Component]) -> list[Block]:
    """The correlations between these components alone. A fit needs them before the other inputs exist."""
    behind = (name for name, quantity in scope.inputs.items() if any(c in data for c in quantity.components))
    quantities, statements = {name.partition(".")[0] for name in behind}, []
    for declared in correlations_of(scope):
        names = [declared.within] if declared.within else list(declared.between or ())
        kept = [at for at, name in enumerate(names) if fold(name.partition(".")[0].strip()) in quantities]
        if len(kept) >= (1 if declared.within else 2):
            statements.append(_statement(scope, declared, kept if declared.between else None))
    imported = [block for block in scope.graph.blocks if any(component in data for component in block.components)]
    return imported + [block_of(scope.graph, cluster) for cluster in clusters_of(statements)]


def _check_keys(declared: schema.Correlation) -> None:
    span = declared.span
    forms = [form for form in (declared.r, declared.matrix, declared.from_) if form is not None]
    if (declared.between is None) == (declared.within is None) or len(forms) != 1:
        suggestion = "It needs `between` or `within`, and one of `r`, `matrix` and `from: readings`."
        raise error("correlation", span, "this correlation is incomplete, or says too much", suggestion)
    if bool(declared.within) != bool(declared.along):
        message = "`within` and `along` go together"
        raise error("correlation", span, message, "Give both, as in `{within: L, along: band, r: 0.5}`.")
    if declared.joint == "true" and declared.r and keyword(declared.r) == "unknown":
        raise error("conflict", declared.joint, "one sample would give r, but it is `unknown`", "State `r`.")
    if declared.joint == "false" and declared.from_:
        raise error("conflict", declared.joint, "simultaneous readings are one sample", "Remove `joint`.")


def _statement(scope: Scope, declared: schema.Correlation, kept: list[int] | None = None) -> CorrelationStatement:
    """`kept` takes only these places of `between`."""
    _check_keys(declared)
    span, stated = declared.span, [declared.within] if declared.within else list(declared.between or ())
    names = [stated[at] for at in kept] if kept else stated
    components = [_component(scope, name, bool(declared.from_)) for name in names]
    along = tuple(dict.fromkeys(scope.axis(name) for name in declared.along))
    _check_members(components, names, along, span)
    count = size_of(along) if along else len(components)
    limits.enforce(count, limits.CORRELATION_BLOCK, "inputs in one correlation", span, "For r = 1 write `shared`.")
    inputs = [components[0].label] if along else [*map(str, names)]
    reasons = [str(reason) for reason in (declared.description, declared.source) if reason]
    shown = StatedCorrelation(inputs, [*map(str, declared.along)], "unknown", str(declared.r or ""), reasons)
    matrix = factor = None
    joint = None if declared.joint is None else declared.joint == "true"
    if declared.matrix is not None:
        matrix = _matrix(scope, declared.matrix, along, count if along else len(stated))
        shown = shown._replace(kind="matrix")
        matrix = matrix[:, kept][:, :, kept] if kept else matrix
    elif declared.from_:
        require_same_gaps(scope, components, span)
        factor, shown, joint = _from_readings(components, along, span), shown._replace(kind="readings"), True
        matrix = np.where(np.eye(count, dtype=bool), 1.0, (factor @ factor.mT).clip(-1, 1))
    elif declared.r and keyword(declared.r) != "unknown":
        matrix = np.where(np.eye(count, dtype=bool), 1.0, _coefficient(scope, declared.r))[None]
        shown = shown._replace(kind="number")
    return CorrelationStatement(components, along, matrix, factor, joint, span, shown)


def _labels(scope: Scope) -> list[str]:
    return [*scope.inputs, *(c.label for quantity in scope.inputs.values() for c in quantity.components if c.name)]


def _component(scope: Scope, name: Scalar, readings: bool) -> Component:
    head, _, part = (text.strip() for text in name.partition("."))
    if scope.is_complex(fold(head)):
        which, _, part = part.partition(".")
        if which not in PARTS:
            suggestion = f"Name `{head}.re` or `{head}.im`. Each pair of parts has its own r."
            raise error("complex", name, f"`{head}` is complex", suggestion)
        head = f"{head}.{which}"
    quantity = scope.inputs.get(fold(head))
    if quantity is None:
        if scope.kinds.get(fold(head)) in ("quantity", "parameter"):
            raise already_reported()
        suggestion = did_you_mean(head, scope.inputs)
        if fold(head) in scope.kinds:
            suggestion = "Correlate the quantities that it comes from. Shared inputs are followed for you."
        raise error("unknown-name", name, f"`{head}` is not a quantity", suggestion, correcting(name, _labels(scope)))
    found = [c for c in quantity.components if not part or fold(c.name or "") == fold(part)]
    if readings:
        found = [c for c in found if c.origin == "readings"]
    if len(found) != 1:
        raise already_reported() if scope.diagnostics.errors else _not_one(name, quantity, len(found), readings)
    if found[0].origin in ("fit", "import"):
        message = f"`{name}` brings its own correlations, from its {'fit' if found[0].origin == 'fit' else 'budget'}"
        raise error("correlation", name, message, "Give what it shares with the others a quantity of its own.")
    if found[0].distribution in CIRCULAR:
        suggestion = "For one phase at all labels, write `shared`."
        raise error("correlation", name, f"`{name}` has an unknown phase, so it has no r", suggestion)
    return found[0]


def _not_one(name: Scalar, quantity: Input, count: int, readings: bool) -> BudgetError:
    """The name fits `count` components of its quantity."""
    known, part = [component.label for component in quantity.components], name.partition(".")[2].strip()
    if count > 1:
        choices = replacing(name, {f"it is `{label}`": label for label in known[:6]})
        return error("correlation", name, f"`{name}` has several components", f"Name one: {listing(known)}.", choices)
    what = "readings" if readings else f"component `{part}`" if part else "uncertainty"
    message = f"`{quantity.name}` has no {what}"
    return error("correlation", name, message, did_you_mean(name, known), correcting(name, known))


def _check_members(components: list[Component], names: list[Scalar], along: Axes, span: Span) -> None:
    first = components[0] if components else None
    if first is None or (not along and len(set(components)) < max(2, len(components))):
        raise error("correlation", span, "`between` needs two or more different inputs", "Check the names.")
    for axis in along:
        if axis in first.in_residuals:
            message = (
                f"a fit replaces `{first.label}` by the scatter of its residuals, so this correlation would be lost"
            )
            raise error(
                "correlation",
                span,
                message,
                "Weight the fit by the declared uncertainties, or state the common part with `shared`.",
            )
        if axis not in first.axes:
            message = f"`{first.label}` has no separate errors along `{axis.name}`"
            raise error("axis", span, message, "Check its `over` and its `shared`.")
    for name, other in zip(names, components):
        if set(other.axes) != set(first.axes):
            message = f"`{first.label}` and `{other.label}` do not run over the same axes"
            raise error("axis", name, message, "Arrays pair up element by element. Check `over` and `shared`.")


def _coefficient(scope: Scope, text: Scalar) -> float:
    notation = scope.dialect.notation._replace(comma="decimal", point="decimal")  # 1,000 can only be one
    amount = read_amount(text, text, scope.dialect._replace(notation=notation))
    unit = amount.unit or PLAIN
    value = amount.value * float(unit.scale)
    if (unit.factors and unit.kind != "ratio") or abs(value) > 1:
        raise error("correlation", text, f"`{text}` is no correlation coefficient", "It lies between -1 and 1.")
    return value


def _matrix(scope: Scope, rows: Seq, along: Axes, count: int) -> Array:
    origins = [scope.origins[axis] for axis in along]
    declared = size_of(origin.whole for origin in origins) if along else count
    if len(rows) != declared or any(len(row) != declared for row in rows):
        suggestion = "Give a row and a column for each input, with ones on the diagonal."
        raise error("correlation", rows.span, f"this matrix must have {declared} rows of {declared}", suggestion)
    matrix = np.array([[_coefficient(scope, cell) for cell in row] for row in rows])  # type: ignore[arg-type]
    if (matrix != matrix.T).any() or (matrix.diagonal() != 1).any():
        message = "a correlation matrix is symmetric, and has ones on its diagonal"
        raise error("correlation", rows.span, message, "Give coefficients, not covariances, in both halves.")
    used = np.ones(1 if along else count, bool)
    for origin in origins:
        used = np.outer(used, np.ones(origin.whole.size, bool) if origin.kept is None else origin.kept >= 0).ravel()
    return matrix[np.ix_(used, used)][None]


def _from_readings(components: list[Component], along: Axes, span: Span) -> Array:
    """JCGM 100, 5.2.3. The factor of one matrix for each label of the other axes."""
    first = components[0]
    others = tuple(axis for axis in first.axes if axis not in along)
    factors = []
    order = [members_of(c, others, along) - c.first_column for c in components]
    for group in range(size_of(others)):
        series = [c.readings[at] for c, elements in zip(components, order) for at in elements[group]]
        if len({len(readings) for readings in series}) > 1:
            counts = ", ".join(str(len(readings)) for readings in series[:12])
            message = f"simultaneous readings come in equal numbers, but here are {counts}"
            raise error("correlation", span, message, "Complete the readings, or state `r`.")
        norms = np.linalg.norm(series, axis=1, keepdims=True)
        factors.append(factor_of_rows(np.array(series) / np.where(norms > 0, norms, 1)))
    return np.array(factors)
