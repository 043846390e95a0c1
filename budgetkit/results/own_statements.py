"""The author's own statements, with their slots filled from the results."""

import math
from collections.abc import Iterator
from decimal import Decimal

from budgetkit.language import ENGLISH, Language
from budgetkit.methods import Method
from budgetkit.model.particulars import Label, Slot
from budgetkit.results import rounding
from budgetkit.results.detection import withheld_text
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result

_NOTHING = "–"


def own_statements(evaluation: Evaluation, language: Language = ENGLISH) -> Iterator[tuple[str, str]]:
    """The heading and the text of each."""
    for statement in evaluation.model.statements:
        heading, parts = statement.translations.get(language.code, statement.wording)
        yield heading, "".join(filled(part, evaluation, language) for part in parts)


def is_said_in_full(result: Result, evaluation: Evaluation) -> bool:
    """Whether it is a figure with no U and no decision, which an own statement gives already."""
    model, output = evaluation.model, result.output
    if not model.statements or not result.is_figure or output.axes or output.requirement or output.classes:
        return False
    slot = Slot(model.outputs.index(output), 0, "")
    return any(slot in statement.wording.parts for statement in model.statements)


def is_stated_by_one_limit(result: Result, evaluation: Evaluation) -> bool:
    """Whether the own statements give one end of its interval, and not the other."""
    model = evaluation.model
    parts = [part for statement in model.statements for part in statement.wording.parts]
    low, high = (Slot(model.outputs.index(result.output), result.element, end) in parts for end in ("low", "high"))
    return low != high


def filled(part: str | Slot | Label, evaluation: Evaluation, language: Language) -> str:
    if isinstance(part, str):
        return part
    if isinstance(part, Label):
        return _signed(part.text, language)
    result = evaluation.groups[part.output][part.element]
    if part.field == "unit":
        return result.unit
    if part.field == "decision":
        return language.term("terms.decision", result.conformity.decision) if result.conformity else _NOTHING
    if withheld := result.withheld:
        return _NOTHING if part.field else withheld_text(withheld, "", language)
    return _signed(_number(result, part.field), language)


def _signed(number: str, language: Language) -> str:
    return language.number(number).replace("-", "−")


def _number(result: Result, field: str) -> str:
    """With the digits of the result's statement. The ends of the interval add up from its printed numbers."""
    rounded, stated = result.rounded, result.stated
    if result.is_figure and not field:
        return rounding.parts(rounding.Rounded(result.figure, None, None))[0]
    if field == "U":
        return rounding.parts(rounded)[1]
    if field == "k":
        return f"{stated.k:.2f}" if math.isfinite(stated.k) else _NOTHING
    if field == "u":
        return rounding.parts(rounding.stated(0, stated.u, stated.u, result.output.rounding))[1]
    if field == "low" and rounded.minus is None and result.method == Method.EXPOSURE:
        return "-∞"  # the exposure can be zero
    if field == "low":
        return _NOTHING if rounded.minus is None else _value(rounded, rounded.value - rounded.minus)
    if field == "high":
        return _NOTHING if rounded.plus is None else _value(rounded, rounded.value + rounded.plus)
    return rounding.parts(rounded)[0]


def _value(rounded: rounding.Rounded, value: Decimal) -> str:
    return rounding.parts(rounded._replace(value=value))[0]
