"""`detection` and `quantification_limit` under a result. The limits themselves are found by running it again."""

import math
from collections.abc import Iterator

from budgetkit import limits
from budgetkit.build.fields import amounts
from budgetkit.build.scope import Scope
from budgetkit.build.sizes.reader import SizeReader
from budgetkit.diagnostics import Proposal, did_you_mean, error, listing, replacing
from budgetkit.document.keys.results import DetectionKeys
from budgetkit.document.nodes import Scalar
from budgetkit.formula.fields import Amount
from budgetkit.formula.names import fold
from budgetkit.model.detection import DetectionRule, QuantificationLimit, WantedDetection
from budgetkit.model.inputs import Input
from budgetkit.model.model import Output
from budgetkit.model.nodes import flat
from budgetkit.model.typed import decimal_shift

_USUAL_RISK = 0.05
_MOST_OFFERED = 4


def _can_be_gross(quantity: Input, output: Output) -> bool:
    return not (quantity.imported or quantity.fit) and quantity.leaf in output.program.nodes


def _gross(scope: Scope, output: Output, name: Scalar) -> Input:
    if (quantity := scope.inputs.get(fold(name))) and _can_be_gross(quantity, output):
        return quantity
    possible = [key for key, each in scope.inputs.items() if _can_be_gross(each, output)]
    names = [str(scope.spellings.get(key, key)) for key in possible]

    def propose() -> Iterator[Proposal]:
        yield from replacing(name, {f"it is {each}": each for each in names[:_MOST_OFFERED]})()

    if fold(name) not in scope.kinds:
        raise error("unknown-name", name, f"`{name}` is not a quantity", did_you_mean(name, names), propose)
    message = f"`{name}` is no measured quantity of this file that has an uncertainty and acts on `{output.name}`"
    suggestion = f"Name the gross count or the sample's signal: one of {listing(names)}." if names else ""
    raise error("detection", name, message, suggestion, propose)


def _risk(scope: Scope, text: Scalar | None, key: str) -> float:
    if text is None:
        return _USUAL_RISK
    risk = amounts.fraction(scope, text, "risk")
    if not 1e-9 <= risk < 0.5:
        propose = replacing(text, {"the risk is the rest": f"{100 * (1 - risk):.10g} %"}) if risk > 0.5 else None
        raise error("domain", text, f"`{key}` is a risk, so it lies below 50 %", "The usual one is 5 %.", propose)
    return risk


def detection_of(scope: Scope, output: Output, stated: DetectionKeys) -> WantedDetection:
    if output.term.on_offset_scale or output.unit.kind == "level":
        message = f"a value in `{output.unit.text}` has no true zero, and so no detection limit"
        raise error("detection", stated.span, message, "State the result in a linear unit.")
    limits.enforce(output.size, limits.DETECTION_LIMITS, "detection limits", stated.span, "Use a batch.")
    alpha, beta, gamma = (_risk(scope, getattr(stated, key), key) for key in ("alpha", "beta", "gamma"))
    rule = DetectionRule(stated.rule or DetectionRule.ISO_11929)
    return WantedDetection(_gross(scope, output, stated.gross), alpha, beta, gamma, rule, stated.gross.span)


def quantification_limit_of(owner: SizeReader, stated: amounts.Stated) -> QuantificationLimit:
    levels = flat(owner.level(stated), owner.axes)
    if (levels <= 0).any() and not owner.term.on_offset_scale and owner.unit.kind != "level":
        raise error("domain", stated.span, "a limit of quantification lies above zero", "Check the number.")
    field = owner.scope.field(stated, True) if isinstance(stated, Scalar) else None
    if isinstance(field, Amount) and (shift := decimal_shift(field.unit or owner.unit, owner.unit)) is not None:
        return QuantificationLimit(levels, round(math.log10(field.last_digit)) + shift)
    return QuantificationLimit(levels, None)
