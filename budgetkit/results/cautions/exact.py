"""The doubt about a calibration that states no uncertainty at all. ISO/IEC 17025, 7.8.4.1 asks for one."""

from collections.abc import Iterable, Iterator, Sequence
from functools import partial

import numpy as np

from budgetkit.diagnostics import BudgetError, Diagnostic, Proposal, doubt, listing
from budgetkit.document.entry_names import standard_key
from budgetkit.formula.names import fold
from budgetkit.methods import Method
from budgetkit.model.model import Model
from budgetkit.results.propagation import Propagation
from budgetkit.stats.arrays import Array


def is_for_certificate(model: Model) -> bool:
    """Any other budget may be a plain calculation, until somebody asks for its certificate."""
    declared = model.document.declared
    return declared.certificate is not None or "customer" in map(standard_key, declared.document)


def exact_calibration(model: Model, propagations: Sequence[Propagation]) -> Iterator[Diagnostic]:
    """A doubt if no result in the certificate's table has a U, in any one case."""
    wanted = model.document.declared.certificate
    if wanted and wanted.kind == "test":
        return
    columns = _folded(wanted.table.values() if wanted else ())
    before = _folded(wanted.before_adjustment.values() if wanted else ())
    after = [each for each in propagations if fold(each.output.name) not in before - columns]
    shown = [each for each in after if not columns or fold(each.output.name) in columns]
    if not shown or np.any([_has_uncertainty(each) for each in shown], axis=0).all():
        return
    names = [each.output.name for each in shown]
    message = f"this calibration states no uncertainty: U is zero for {listing(names)}"
    suggestion = (
        "Give the quantities their `uncertainty`. For a test report that needs none, "
        "add `kind: test` under `certificate`."
    )
    not_shown = [each.output.name for each in after if each not in shown and _has_uncertainty(each).all()]
    yield doubt("no-uncertainty", shown[0].output.span, message, suggestion, partial(_proposals, model, not_shown))


def _folded(names: Iterable[str | None]) -> set[str]:
    return {fold(name) for name in names if name}


def _has_uncertainty(propagation: Propagation) -> Array:
    """For each case, whether any element is stated with a U above zero."""
    spread = np.nan_to_num(propagation.u)
    if propagation.methods[0] == Method.MONTE_CARLO and propagation.monte_carlo:
        low, high = propagation.monte_carlo.stated
        spread = (high - low)[:, None]
    elif propagation.methods[0] == Method.WORST_CASE and propagation.worst_case:
        spread = np.fmax(spread, propagation.worst_case.u_max[:, None])
    found = (spread > 0).any(0)
    if propagation.terms and not found.all() and propagation.methods[0] != Method.MONTE_CARLO:
        has_no_slope = propagation.terms.hidden.any(1) & (propagation.u == 0)  # which is a doubt of its own
        found = found | has_no_slope.any(0)
    if (cmc := propagation.output.cmc) is not None:
        found = found | (cmc > 0).any(0)
    return np.broadcast_to(found, propagation.cases)


def _proposals(model: Model, not_shown: Sequence[str]) -> Iterator[Proposal]:
    from budgetkit.document.editing import YamlText

    try:
        text = YamlText(model.document.tree.span.source)
        for name in not_shown:
            yield Proposal(f"the table also shows {name}", text.set(("certificate", "table", str(name)), str(name)))
        yield Proposal("it is a test report, and no calibration", text.set(("certificate", "kind"), "test"))
    except BudgetError:
        return
