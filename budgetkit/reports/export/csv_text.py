"""CSV for other programs: one table, with unrounded numbers."""

from collections.abc import Iterator, Mapping

from budgetkit.methods import Method
from budgetkit.model.detection import DetectionRule
from budgetkit.reports.grouping import description_of, divisor_of, grouped, is_by_type, row_name, shown_parts
from budgetkit.reports.render.csv_rows import Cell, lines
from budgetkit.reports.style import Style
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result
from budgetkit.results.totals import exposure_of, total_contribution, total_share

_COLUMNS = (
    "result", "kind", "name", "value", "unit", "stated", "type", "distribution", "divisor", "u", "dof",
    "sensitivity", "contribution", "share", "k", "U", "low", "high", "probability", "text",
)  # fmt: skip


def _inputs(result: Result, style: Style) -> Iterator[Mapping[str, Cell]]:
    parts = shown_parts(result, style)
    if style.by not in (None, "component"):
        for name, own in grouped(result, parts, style.by or "", style).items():
            sums: dict[str, Cell] = {"contribution": total_contribution(own), "share": total_share(own)}
            if result.exposure and is_by_type(result, style.by):
                alone = exposure_of(result.exposure, own)
                sums |= {"low": result.value - alone.minus, "high": result.value + alone.plus}
            yield {"kind": "sum", "name": name} | sums
        return
    for row in (row for part in parts for row in result.rows.of(part)):
        component = row.component
        yield row._asdict() | {
            "kind": "input",
            "name": row_name(row, result),
            "unit": component.unit.text,
            "stated": component.stated,
            "type": component.type,
            "divisor": divisor_of(component, row.element),
            "text": "; ".join(
                filter(None, [component.description or description_of(component.quantity, style), component.source])
            ),
        }
    for pair in result.rows.second_order():
        yield {"kind": "second-order", "name": pair.name, "contribution": pair.contribution, "share": pair.share}


def _findings(result: Result) -> Iterator[Mapping[str, Cell]]:
    value, stated, gum = result.value, result.stated, result.gum
    if result.omits_uncertainty:
        yield {"kind": "result", "value": value, "text": result.statement}
        return
    yield {
        "kind": "result", "value": value, "u": stated.u, "dof": gum.dof, "k": stated.k, "U": stated.expanded,
        "low": stated.low, "high": stated.high, "probability": stated.probability, "text": result.statement,
    }  # fmt: skip
    if Method.GUM in result.methods[1:]:
        yield {"kind": "gum", "u": gum.u, "dof": gum.dof, "k": gum.k, "U": gum.expanded}
    if worst := result.worst_case:
        yield from (
            {"kind": "worst-case", "name": key, "u": u} for key, u in worst._asdict().items() if key != "widest"
        )
    if trials := result.monte_carlo:
        yield {"kind": "monte-carlo", "value": trials.mean, "u": trials.u, "low": trials.low, "high": trials.high}
    if exposure := result.exposure:
        yield {"kind": "exposure", "low": value - exposure.minus, "high": value + exposure.plus}


def _limits(result: Result) -> Iterator[Mapping[str, Cell]]:
    """Under their names in the JSON result. One that does not exist has no value."""
    if (found := result.detection) and (wanted := result.output.detection):
        of_din = ["quantification"] if wanted.rule is DetectionRule.DIN_32645 else []
        for name in ("threshold", "limit", *of_din):
            yield {"kind": "detection", "name": name, "value": getattr(found, name), "text": wanted.rule.value}
        best = {"value": found.best, "u": found.best_u, "low": found.low, "high": found.high}
        yield {"kind": "detection", "name": "best", **best, "probability": 1 - wanted.gamma}


def _decisions(result: Result) -> Iterator[Mapping[str, Cell]]:
    if decided := result.conformity:
        yield {
            "kind": "decision",
            "name": decided.rule,
            "low": decided.low,
            "high": decided.high,
            "probability": decided.probability,
            "text": decided.decision,
        }
    for name, probability in result.grading.probabilities.items() if result.grading else ():
        is_met = result.grading and name == result.grading.name
        yield {
            "kind": "class",
            "name": name,
            "probability": probability,
            "text": "first met" if is_met else "",
        }


def export(evaluation: Evaluation, style: Style) -> Iterator[str]:
    """For each result its inputs and its findings. The last rows are the doubts."""
    yield lines([_COLUMNS])
    for result in evaluation.results_of(0):
        common = {"result": result.name, "name": result.name, "unit": result.unit}
        records = (
            {**common, **own}
            for rows in (_inputs(result, style), _findings(result), _limits(result), _decisions(result))
            for own in rows
        )
        yield lines([record.get(key) for key in _COLUMNS] for record in records)
    doubts = ({"kind": "doubt", "name": found.code, "text": found.message} for found in evaluation.doubts)
    yield lines([record.get(key) for key in _COLUMNS] for record in doubts)
