"""An evaluation as plain data: the JSON result, format 1. Long lists are left as iterators, and NaN stands for null."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from budgetkit.document.schema import FORMAT
from budgetkit.files import shown_path
from budgetkit.methods import Method
from budgetkit.model.consensus import Consensus
from budgetkit.model.detection import DetectionRule, WantedDetection
from budgetkit.model.model import Fitted
from budgetkit.model.nodes import element_name
from budgetkit.results.capability import capability_records
from budgetkit.results.detection import Detection
from budgetkit.results.ellipses import ellipses
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.own_statements import own_statements
from budgetkit.results.parts import Comparison, Conformity, Estimate, GumCheck, MonteCarlo
from budgetkit.results.records.json_text import Pairs
from budgetkit.results.result import Result
from budgetkit.results.rows import Row, Rows
from budgetkit.stats.arrays import Array

Record = dict[str, Any]


def _row(row: Row) -> Record:
    component = row.component
    record = {
        "name": row.name, "quantity": component.quantity.name, "component": component.name,
        "value": row.value, "unit": component.unit.text, "distribution": row.distribution,
        "u": row.u, "dof": row.dof, "sensitivity": row.sensitivity,
        "contribution": row.contribution, "share": row.share,
    }  # fmt: skip
    return record | {"from": component.quantity.imported} if component.origin == "import" else record


def budget_record(rows: Rows) -> Record:
    """The rows and their shares. Where results are imported, also the rows with these opened up."""
    record: Record = {
        "budget": map(_row, rows),
        "shares": {
            "quantity": rows.by("quantity"),
            "group": rows.by("group"),
            "axis": rows.by_axis(),
        },
    }
    if any(part.component.origin == "import" for part in rows.parts):
        record["opened_budget"] = (
            _row(row) | {"file": shown_path(row.component.quantity.file, rows.imports.file)}
            for part in rows.opened
            for row in rows.of(part)
        )
    return record


def _gum(result: Result, budget: Record | None) -> Record:
    gum = result.gum
    record: Record = {
        "u": gum.u, "dof": gum.dof, "k": gum.k, "U": gum.expanded,
        "probability": gum.probability, "u_second_order": result.u_second_order,
    }  # fmt: skip
    if shape := result.assumed:
        record["distribution"] = result.output.coverage.distribution
        record |= {"beta": shape.beta} if record["distribution"] == "trapezoidal" else {}
    if result.output.second_order:
        record["u_first_order"] = gum.u_first_order
        pairs = result.rows.second_order()
        record["second_order"] = [{"name": p.name, "variance": p.variance, "share": p.share} for p in pairs]
    return record | (budget or budget_record(result.rows))


def _monte_carlo(found: MonteCarlo, check: GumCheck | None) -> Record:
    return {
        "mean": found.mean, "u": found.u, "low": found.low, "high": found.high,
        "shortest_low": found.shortest_low, "shortest_high": found.shortest_high,
        "skewness": found.skewness, "excess_kurtosis": found.excess_kurtosis,
        "trials": found.trials, "seed": found.seed,
        "gum_validated": check.validated if check else None,
        "gum_coverage": check.coverage if check else None,
        "verdict": check.verdict if check else None,
    }  # fmt: skip


def _stated(result: Result) -> Record:
    stated = result.stated
    record = {
        "method": stated.method.value, "u": stated.u, "k": stated.k, "U": stated.expanded,
        "low": stated.low, "high": stated.high, "probability": stated.probability,
    }  # fmt: skip
    if result.omits_uncertainty:
        record |= {"method": "none", "probability": math.nan}
    if result.output.cmc is not None:
        record["raised_to_cmc"] = stated.is_raised_to_cmc
    if result.output.relative_to or result.output.in_percent:
        record["relative_U"] = stated.relative
    if result.distribution:
        record["distribution"] = result.distribution
    return record


def _conformity(decided: Conformity) -> Record:
    record: Record = {
        "decision": decided.decision, "probability": decided.probability, "rule": decided.rule,
        "outcome": decided.outcome, "min": decided.low, "max": decided.high,
        "acceptance_min": decided.accept_low, "acceptance_max": decided.accept_high, "tur": decided.tur,
    }  # fmt: skip
    if risks := decided.risks:
        population = {"mean": risks.mean, "standard": risks.standard, "in_tolerance": risks.in_tolerance}
        record |= {"false_accept": risks.false_accept, "false_reject": risks.false_reject, "population": population}
    return record


def _comparison(found: Comparison) -> Record:
    def estimate(numbers: Estimate) -> Record:
        return {"value": numbers.value, "u": numbers.u, "U": numbers.expanded}

    return {
        "En": found.en, "zeta": found.zeta, "agrees": found.agrees, "correlation": found.correlation,
        "reference": {"name": found.name} | estimate(found.reference),
        "difference": estimate(found.difference) | {"plus": found.plus, "minus": found.minus},
        **({} if math.isnan(found.sigma_pt) else {"z": found.z, "z_prime": found.z_prime, "sigma_pt": found.sigma_pt}),
    }  # fmt: skip


def _detection(found: Detection, wanted: WantedDetection) -> Record:
    record = {key: getattr(found, key) for key in ("threshold", "limit", "detected", "best", "best_u", "low", "high")}
    if wanted.rule is DetectionRule.DIN_32645:
        record["quantification"] = found.quantification
    return record | {"rule": wanted.rule.value, "dof": found.dof}


def result_record(result: Result, budget: Record | None = None) -> Record:
    """`budget` stands in for its `budget_record`."""
    record: Record = {
        "value": result.value,
        "unit": result.unit,
        "statement": result.statement,
        "stated": _stated(result),
    }
    methods = () if result.omits_uncertainty else result.methods
    if Method.GUM in methods:
        record["gum"] = _gum(result, budget)
    if Method.WORST_CASE in methods and (worst := result.worst_case):
        record["worst_case"] = {key: number for key, number in worst._asdict().items() if key != "widest"}
    if Method.MONTE_CARLO in methods and (trials := result.monte_carlo):
        record["monte_carlo"] = _monte_carlo(trials, result.gum_check)
    if Method.EXPOSURE in methods and (exposure := result.exposure):
        record["exposure"] = {"plus": exposure.plus, "minus": exposure.minus}
    if decided := result.conformity:
        record["conformity"] = _conformity(decided)
    if comparison := result.comparison:
        record["comparison"] = _comparison(comparison)
    if (found := result.detection) and (wanted := result.output.detection):
        record["detection"] = _detection(found, wanted)
    if stated := result.output.quantification_limit:
        record["quantification_limit"] = result.at(stated.levels)
    if withheld := result.withheld:
        record["withheld"] = withheld.reason.value
    if graded := result.grading:
        record["class"] = {"name": graded.name, "probabilities": graded.probabilities}
    return record


def _matrix(matrix: Array | None) -> Iterator[list[float]] | None:
    return None if matrix is None else (row.tolist() for row in matrix)


def evaluation_record(evaluation: Evaluation) -> Record:
    """The whole JSON result. It can be written once, as its long lists are iterators."""
    methods = [method for method in (Method.GUM, Method.MONTE_CARLO) if method in evaluation.methods]
    return {
        "format": FORMAT,
        "title": evaluation.model.title,
        "results": Pairs((name, result_record(result)) for name, result in evaluation.results.items()),
        **({"statements": dict(own_statements(evaluation))} if evaluation.model.statements else {}),
        "correlation": {"names": list(evaluation.results)}
        | {method.replace("-", "_"): _matrix(evaluation.correlation(method)) for method in methods},
        "fits": dict(fit_records(evaluation.model.fits)),
        **({"consensus": values} if (values := dict(_consensus_records(evaluation.model.consensus))) else {}),
        **({"complex": regions} if (regions := dict(_ellipse_records(evaluation))) else {}),
        **({"top_down": [each.record() for each in ranges]} if (ranges := evaluation.model.data.top_down) else {}),
        **({"capability": formulas} if (formulas := dict(capability_records(evaluation.groups))) else {}),
        "warnings": [found.to_dict() for found in evaluation.warnings],
    }


def _ellipse_records(evaluation: Evaluation) -> Iterator[tuple[str, Record]]:
    for found in (each for group in ellipses(evaluation) for each in group):
        numbers = {key: getattr(found, key) for key in ("correlation", "dof", "probability", "k", "angle")}
        yield found.name, {"parts": [part.name for part in found.parts], **numbers, "semi_axes": [*found.semi_axes]}


def _consensus_records(values: Sequence[Consensus]) -> Iterator[tuple[str, Record]]:
    for found in values:
        about = {"method": found.method.value, "unit": found.unit.text, "dof": found.dof, "excluded": found.excluded}
        for element in range(len(found.value)):
            numbers = {key: getattr(found, key).item(element) for key in ("value", "u", "chi_squared", "tau", "s")}
            yield element_name(found.name, found.others, element), about | numbers


def fit_records(fits: Sequence[Fitted]) -> Iterator[tuple[str, dict[str, Any]]]:
    """Each fit by its name. Where there is one for each label of an axis, they are named like results."""
    for fit in fits:
        for element, birge_ratio in enumerate(fit.birge_ratio.tolist()):
            record = {
                "chi_squared": fit.chi_squared.item(element),
                "dof": fit.dof,
                "birge_ratio": birge_ratio,
                "s": fit.s.item(element),
                "s_unit": fit.s_unit.text,
                "points": list(fit.along.labels),
                "residuals": (fit.residuals[element] + 0.0).tolist(),
                "unit": fit.unit.text,
            }
            yield element_name(fit.name, fit.others, element), record
