"""`expect`: holds results to the digits that the file states, and writes the current ones into it."""

import math
import re
from collections.abc import Collection, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

import numpy as np

from budgetkit.compile.graph import times
from budgetkit.compile.terms import check_conversion, measured
from budgetkit.diagnostics import BudgetError, Diagnostic, DiagnosticLog, Source, Text, did_you_mean, error
from budgetkit.document.decoding import decode
from budgetkit.document.editing import Raw, YamlText, edited_bytes, flow_text
from budgetkit.document.nodes import Scalar
from budgetkit.formula.names import fold
from budgetkit.formula.numbers import leading_number
from budgetkit.formula.prefixes import readable
from budgetkit.formula.unit_parser import parse_unit
from budgetkit.formula.units import PLAIN, Unit
from budgetkit.methods import Method
from budgetkit.model.element_names import known_spelling
from budgetkit.model.nodes import Node
from budgetkit.patterns import regex
from budgetkit.rerun.run import Run
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.records.json_text import whole
from budgetkit.results.records.record import result_record
from budgetkit.results.result import Result
from budgetkit.results.rounding import at_place, exact

_POSITIONS = (
    "value",
    "mean",
    "threshold",
    "limit",
    "best",
    "quantification",
    "quantification_limit",
    "low",
    "high",
    "shortest_low",
    "shortest_high",
    "min",
    "max",
    "acceptance_min",
    "acceptance_max",
)
_SIZES = regex(r"[uU]|u_\w+|best_u|bound|plus|minus|contribution")
_FIRST_ELEMENTS = 12


class FoundFigure(NamedTuple):
    """What a path of `expect` leads to. A difference is converted without the offset of its unit."""

    value: Any
    unit: Unit = PLAIN
    is_difference: bool = True


def look_up(evaluation: Evaluation, path: Text) -> FoundFigure:
    """A path follows the JSON result: `y.gum.u`, `y.gum.budget(x).share`, `correlation.gum(a b)`."""
    names = {fold(name): at for at, name in enumerate(evaluation.results)}
    for typed in re.findall(r"[^\s(]+\[[^]]*\]", fold(path)):
        if (known := known_spelling(typed, names)) in names:
            names[typed] = names[known]
    pair = re.fullmatch(r"correlation\.(gum|monte[-_]carlo)\((\S+) +(\S+)\)", fold(path))
    if pair and pair[2] in names and pair[3] in names:
        method = Method(pair[1].replace("_", "-"))
        matrix = evaluation.correlation(method) if method in evaluation.methods else None
        return FoundFigure(None if matrix is None else float(matrix[names[pair[2]], names[pair[3]]]))
    dots = [match.start() for match in re.finditer(r"\.|$", path)]
    cut = next((cut for cut in reversed(dots) if fold(path[:cut]) in names), None)
    if cut is None:
        suggestion = did_you_mean(path.partition(".")[0], evaluation.results)
        raise error("expect", path, f"`{path}` names no result", suggestion)
    return _in_record(evaluation, list(evaluation.results.values())[names[fold(path[:cut])]], path, cut + 1)


def _in_record(evaluation: Evaluation, result: Result, path: Text, start: int) -> FoundFigure:
    """Follows the path, from its character `start`, through the result's JSON record."""
    node, rest, unit, key = whole(result_record(result)), path[start:] or "value", result.output.unit, ""
    while rest:
        if (row := re.match(r"budget\((.*)\)\.?", rest)) and "budget" in node:
            node, rest = {entry["name"]: entry for entry in node["budget"]}, f"{row[1]}.{rest[row.end() :]}"
        key = _leading_key(rest, node if isinstance(node, dict) else (), result, path)
        if "sensitivity" in node and key in ("u", "value"):
            unit = parse_unit(node["unit"], path, evaluation.model.dialect.units)
        parents = "." + path[start : len(path) - len(rest)]
        node, rest = node[key], rest[len(key) + 1 :]
    if isinstance(node, dict | list):
        suggestion = did_you_mean("", node if isinstance(node, dict) else ())
        raise error("expect", path, f"`{path}` is not one value", suggestion)
    has_unit = (key in _POSITIONS or _SIZES.fullmatch(key)) and not re.search(r"\.(shares|probabilities)\.", parents)
    is_difference = key not in _POSITIONS or result.output.term.role == "difference"
    return FoundFigure(node, unit if has_unit else PLAIN, is_difference)


def _leading_key(rest: str, keys: Collection[str], result: Result, path: Text) -> str:
    """The longest key that `rest` starts with. A key may itself hold a dot."""
    spelt = rest.replace("monte-carlo", "monte_carlo").replace("worst-case", "worst_case")
    fitting = [key for key in keys if fold(f"{spelt}.").startswith(fold(f"{key}."))]
    if not fitting:
        suggestion = f"{did_you_mean(rest.partition('.')[0], keys)} A method must be run to be expected."
        raise error("expect", path, f"`{result.name}` has no `{rest}`", suggestion.strip())
    return max(fitting, key=len)


def _current(evaluation: Evaluation, path: Text, expected: Scalar) -> str | Raw | None:
    """What the file would have to say, in its own unit and digits. None where it says so already."""
    found, dialect = look_up(evaluation, path), evaluation.model.dialect
    if isinstance(found.value, bool) or found.value is None:
        word = flow_text(found.value)
        is_infinite = found.value is None and expected.lower() in ("inf", "∞", "", "~")
        return None if is_infinite or expected.lower() == word else Raw(word)
    if isinstance(found.value, str):
        return None if found.value == expected else found.value
    number = leading_number(expected, expected, dialect.notation)
    if number is None:
        return _first_text(found, abs(found.value), evaluation)
    unit = parse_unit(number.rest, expected, dialect.units) if number.rest else found.unit
    term = measured(Node(np.zeros(1), 0, expected.span), found.unit, found.is_difference)
    value = times(found.value, check_conversion(term, unit, expected.span))
    if abs(value - number.value) <= number.last_digit * 0.5 * (1 + 1e-9):
        return None
    place = min(
        exact(number.last_digit).adjusted(),
        exact(value).adjusted() - (len(exact(number.value).as_tuple().digits) > 1),
    )
    return _number_text(at_place(exact(value), place), number.rest, evaluation)


def _number_text(x: Decimal, unit: str, evaluation: Evaluation) -> str:
    text = f"{x:f}" if -7 < x.adjusted() < 15 and int(x.as_tuple().exponent) <= 0 else f"{x:e}"
    if evaluation.model.dialect.notation.point is None:
        text = text.replace(".", ",")
    return f"{text} {unit}".strip()


def _first_text(found: FoundFigure, scale: float, evaluation: Evaluation) -> str:
    """To the third digit of `scale`."""
    unit = readable(found.unit, abs(found.value)) if found.is_difference else found.unit
    factor = found.unit.scale / unit.scale
    value = exact(times(found.value, factor))
    place = (
        exact(times(scale, factor)).adjusted() - 2
        if scale > 0
        else int(exact(found.value, 6).normalize().as_tuple().exponent)
    )
    return _number_text(at_place(value, place), unit.text, evaluation)


def _differences(evaluation: Run) -> Iterator[tuple[Scalar, Scalar, str | Raw]]:
    for path, expected in evaluation.budget.declared.expect.items():
        if expected is not None and (current := _current(evaluation, path, expected)) is not None:
            yield path, expected, current


def _difference(path: str, expected: str, current: str | Raw) -> str:
    return f"`{path}` is {flow_text(current, in_brackets=True)}, but {expected or 'null'} is expected"


def unmet(evaluation: Run) -> Iterator[Diagnostic]:
    """An error for each entry of `expect` that the results do not meet."""
    for path, expected, current in _differences(evaluation):
        suggestion = "If the change is intended, run `budgetkit check --update`."
        yield from error("expect", expected, _difference(path, expected, current), suggestion).diagnostics


def _first_expectations(evaluation: Evaluation) -> Iterator[tuple[str, str]]:
    """Of a long array, evenly spaced elements."""
    for group in evaluation.groups:
        for result in group[:: math.ceil(len(group) / _FIRST_ELEMENTS)]:
            name, unit, expanded = result.name, result.output.unit, result.stated.expanded
            # Monte Carlo holds fewer digits when its random numbers change.
            scale = (expanded if expanded > 0 else 0) * (10 if result.method == Method.MONTE_CARLO else 1)
            yield f"{name}.value", _first_text(FoundFigure(result.value, unit, False), scale, evaluation)
            if expanded > 0:
                yield f"{name}.stated.U", _first_text(FoundFigure(expanded, unit), scale, evaluation)
            if result.conformity:
                yield f"{name}.conformity.decision", result.conformity.decision
            if result.grading and result.grading.name:
                yield f"{name}.class.name", result.grading.name


def updated(evaluation: Run) -> bytes:
    """The file with its `expect` brought up to date. Everything else stays byte for byte."""
    budget = evaluation.budget
    content = budget.files.contents[budget.path]
    text = YamlText(Source(budget.path, decode(content, budget.path, DiagnosticLog())))
    if budget.declared.expect:
        edits = text.update(["expect"], {path: current for path, _, current in _differences(evaluation)})
    else:
        edits = text.set(["expect"], dict(_first_expectations(evaluation)))
    return edited_bytes(content, edits)


def renewed(evaluation: Run, text: YamlText) -> tuple[list[str], YamlText]:
    """What differs, and the text in which nothing does. If an entry names no result, `expect` is written anew."""
    try:
        differences = list(_differences(evaluation))
    except BudgetError as failure:
        anew = text.set(["expect"], dict(_first_expectations(evaluation)))
        return [failure.diagnostics[0].message], text.after(anew)
    edits = text.update(["expect"], {path: current for path, _, current in differences})
    return [_difference(*each) for each in differences], text.after(edits)
