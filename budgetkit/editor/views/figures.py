"""An evaluation in the words and digits of the reports."""

import math
from typing import Any

from budgetkit.compile.usual_units import named
from budgetkit.model.sections import Sections
from budgetkit.reports.blocks import Facts
from budgetkit.reports.content.budget_table import Cells, budget_table
from budgetkit.reports.content.decision_lines import decision_lines
from budgetkit.reports.content.result_lines import result_lines
from budgetkit.reports.grouping import grouped, shown_parts
from budgetkit.reports.render.html import content, fragment
from budgetkit.reports.style import PLAIN, Style, size_unit
from budgetkit.results.evaluation import Evaluation
from budgetkit.results.result import Result

_MOST_RESULTS = 300


def _rows(result: Result, sections: Sections) -> list[dict[str, Any]]:
    """One for each component, with the elements of an array summed up, and then the second-order terms."""
    if not len(result.rows):
        return []
    style = Style(by="label")
    table = budget_table(result, style, size_unit(result.output.unit, result.gum.u))
    components = [parts[0].component for parts in grouped(result, shown_parts(result, style), "label", style).values()]
    rows = []
    for at, (texts, share) in enumerate(zip(table.rows, table.bars)):
        row: dict[str, Any] = Cells(*texts)._asdict() | {"bar": share if math.isfinite(share) else 0}
        if at < len(components):
            own = components[at]
            quantity = sections.declared_name(own.quantity.name)  # the table has the rows of the file
            row |= {"quantity": quantity, "component": own.name or "", "origin": own.origin}
        rows.append(row)
    return rows


def _listed(result: Result, style: Style) -> dict[str, str]:
    verdict = result.conformity.decision if result.conformity else ""
    return {
        "name": result.name,
        "nameHtml": content(style.name(result.name)),
        "numbers": style.numbers_of(result),
        "decision": verdict,
        "verdict": PLAIN.term("terms.decision", verdict) if verdict else (result.grading and result.grading.name) or "",
    }


def _named_unit(result: Result, evaluation: Evaluation) -> dict[str, str] | None:
    """For a line of the model that comes out as V²/Ω."""
    is_a_line = any(line.name == result.output.name for line in evaluation.model.lines)
    unit = named(result.output.unit) if is_a_line else ""
    return {"line": result.output.name, "unit": unit} if unit else None


def _findings(result: Result, style: Style) -> str:
    findings = result_lines(result, style) if result.output.node.uncertain else list(decision_lines(result, style))
    return fragment([Facts(findings)])


def of(evaluation: Evaluation, wanted: str | None, *, is_sheet: bool, is_listing: bool) -> dict[str, Any]:
    """A list of the results, and the statement, the findings and the rows of the `wanted` one or else the first."""
    style, results = PLAIN.typeset_for(evaluation.model), list(evaluation.results.values())
    result = evaluation.results.get(wanted or "", results[0])
    listed = results[:_MOST_RESULTS] if is_listing else []
    return {
        "results": [_listed(each, style) for each in listed],
        "notListed": len(results) - len(listed),
        "shown": _listed(result, style),
        "namedUnit": _named_unit(result, evaluation),
        "statementHtml": content(style.statement(result)),
        "findingsHtml": "" if is_sheet else _findings(result, style._replace(names_keys=False)),
        "offersConvolution": not is_sheet and math.isfinite(result.convolved_k),
        "rows": [] if is_sheet else _rows(result, evaluation.model.sections),
    }
