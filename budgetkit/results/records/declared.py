"""The fields of the JSON result, from which `schemas/result.schema.json` is made. No run imports this module."""

import json
from typing import Any, Literal

from pydantic import BaseModel, ConfigDict, Field
from pydantic.json_schema import GenerateJsonSchema
from pydantic_core import core_schema

from budgetkit.document.schema import FORMAT

Figure = float | None  # None is infinite, or does not exist


def _where_it_applies(alias: str | None = None) -> Any:
    """A field that is left out otherwise."""
    return Field(default=None, alias=alias)


class _Fields(BaseModel):
    model_config = ConfigDict(extra="forbid", strict=True)


class BudgetRowFields(_Fields):
    """One error. `u` is in its own `unit`, and `contribution` in that of the result."""

    name: str
    quantity: str
    component: str | None
    value: Figure
    unit: str
    distribution: str
    u: Figure
    dof: Figure
    sensitivity: Figure
    contribution: Figure
    share: Figure
    from_: str = _where_it_applies("from")
    file: str = _where_it_applies()


class Shares(_Fields):
    """Fractions of the variance."""

    quantity: dict[str, Figure]
    group: dict[str, Figure]
    axis: dict[str, dict[str, Figure]]


class SecondOrderTerm(_Fields):
    name: str
    variance: Figure
    share: Figure


class GumFields(_Fields):
    """The law of propagation of uncertainty."""

    u: Figure
    dof: Figure
    k: Figure
    U: Figure
    probability: float
    u_second_order: Figure
    budget: list[BudgetRowFields]
    shares: Shares
    distribution: str = _where_it_applies()
    beta: Figure = _where_it_applies()
    u_first_order: Figure = _where_it_applies()
    second_order: list[SecondOrderTerm] = _where_it_applies()
    opened_budget: list[BudgetRowFields] = _where_it_applies()


class WorstCaseFields(_Fields):
    """The range of u over the correlations that are left open."""

    u_min: Figure
    u_max: Figure
    u_all_plus: Figure
    u_all_minus: Figure
    u_shifted: Figure
    bound: Figure


class MonteCarloFields(_Fields):
    """The trials, and their verdict on the GUM interval."""

    mean: Figure
    u: Figure
    low: Figure
    high: Figure
    shortest_low: Figure
    shortest_high: Figure
    skewness: Figure
    excess_kurtosis: Figure
    trials: int
    seed: int
    gum_validated: bool | None
    gum_coverage: Figure
    verdict: str | None


class ExposureFields(_Fields):
    plus: Figure
    minus: Figure


class StatedFields(_Fields):
    """What the statement says, unrounded: by the first method, and after any CMC.

    Under `uncertainty: none`, the method is `none` and the numbers are null.
    """

    method: str
    u: Figure
    k: Figure
    U: Figure
    low: Figure
    high: Figure
    probability: Figure
    raised_to_cmc: bool = _where_it_applies()
    relative_u: Figure = _where_it_applies("relative_U")
    distribution: str = _where_it_applies()


class PopulationFields(_Fields):
    mean: Figure
    standard: Figure
    in_tolerance: Figure


class ConformityFields(_Fields):
    """The decision on the requirement."""

    decision: str
    probability: Figure
    rule: str
    outcome: str
    min: Figure
    max: Figure
    acceptance_min: Figure
    acceptance_max: Figure
    tur: Figure
    false_accept: Figure = _where_it_applies()
    false_reject: Figure = _where_it_applies()
    population: PopulationFields = _where_it_applies()


class ReferenceFields(_Fields):
    name: str
    value: Figure
    u: Figure
    U: Figure


class DifferenceFields(_Fields):
    """`plus` and `minus` are the halves of its interval."""

    value: Figure
    u: Figure
    U: Figure
    plus: Figure
    minus: Figure


class ComparisonFields(_Fields):
    En: Figure
    zeta: Figure
    agrees: bool | None
    correlation: Figure
    reference: ReferenceFields
    difference: DifferenceFields
    z: Figure = _where_it_applies()
    z_prime: Figure = _where_it_applies()
    sigma_pt: Figure = _where_it_applies()


class DetectionFields(_Fields):
    """`limit` is null where no detection limit exists. `dof` are those of the quantiles."""

    threshold: Figure
    limit: Figure
    detected: bool
    best: Figure
    best_u: Figure
    low: Figure
    high: Figure
    quantification: Figure = _where_it_applies()
    rule: str
    dof: Figure


class ClassFields(_Fields):
    """`name` is null where no class is met."""

    name: str | None
    probabilities: dict[str, Figure]


class ResultFields(_Fields):
    """One result, or one element of an array. A method that was not run has no key."""

    value: Figure
    unit: str
    statement: str
    stated: StatedFields
    gum: GumFields = _where_it_applies()
    worst_case: WorstCaseFields = _where_it_applies()
    monte_carlo: MonteCarloFields = _where_it_applies()
    exposure: ExposureFields = _where_it_applies()
    conformity: ConformityFields = _where_it_applies()
    comparison: ComparisonFields = _where_it_applies()
    detection: DetectionFields = _where_it_applies()
    quantification_limit: Figure = _where_it_applies()
    withheld: Literal["not-detected", "not-quantified"] = _where_it_applies()
    class_: ClassFields = _where_it_applies("class")


class CorrelationFields(_Fields):
    """Between the results, in the order of `names`. A matrix is null where there are too many."""

    names: list[str]
    gum: list[list[Figure]] | None = _where_it_applies()
    monte_carlo: list[list[Figure]] | None = _where_it_applies()


class FitFields(_Fields):
    chi_squared: Figure
    dof: int
    birge_ratio: Figure
    s: Figure
    s_unit: str
    points: list[str]
    residuals: list[Figure]
    unit: str


class ConsensusFields(_Fields):
    """`u` is a standard uncertainty. `dof` are those of `chi_squared`."""

    method: str
    unit: str
    dof: int
    excluded: list[str]
    value: Figure
    u: Figure
    chi_squared: Figure
    tau: Figure
    s: Figure


class EllipseFields(_Fields):
    """`correlation` is that of the two `parts`. The rest describes the ellipse, whose `angle` is in degrees."""

    parts: list[str]
    correlation: Figure
    dof: Figure
    probability: Figure
    k: Figure
    semi_axes: list[Figure]
    angle: Figure


class TopDownFields(_Fields):
    """One range of a top-down estimate."""

    quantity: str
    unit: str
    below: Figure
    relative: bool
    u_rw: Figure = Field(alias="u_Rw")
    u_bias: Figure
    u_cal: Figure
    u: Figure


class CapabilityFields(_Fields):
    """`a` is in `unit`, and `b` in `unit` per `x_unit`."""

    form: str
    a: Figure
    b: Figure
    unit: str
    against: str
    x_unit: str
    x_min: Figure
    x_max: Figure


class FixFields(_Fields):
    """`text` replaces these whole lines."""

    title: str
    file: str
    first_line: int
    last_line: int
    text: str


class WarningFields(_Fields):
    code: str
    severity: str
    message: str
    suggestion: str
    file: str
    line: int
    column: int
    doubt: bool
    fixes: list[FixFields]


class RunFields(_Fields):
    """What `budgetkit run --format json` writes. A number is null where it is infinite, or does not exist."""

    model_config = ConfigDict(title=f"budgetkit result, format {FORMAT}")

    format: Literal[1]
    title: str
    results: dict[str, ResultFields]
    statements: dict[str, str] = _where_it_applies()
    correlation: CorrelationFields
    fits: dict[str, FitFields]
    consensus: dict[str, ConsensusFields] = _where_it_applies()
    complex: dict[str, EllipseFields] = _where_it_applies()
    top_down: list[TopDownFields] = _where_it_applies()
    capability: dict[str, CapabilityFields] = _where_it_applies()
    warnings: list[WarningFields]


class _OpenToAdditions(GenerateJsonSchema):
    """A later release may add fields, and its results must still pass this schema."""

    def model_schema(self, schema: core_schema.ModelSchema) -> dict[str, Any]:
        found = super().model_schema(schema)
        del found["additionalProperties"]
        return found

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> dict[str, Any]:
        return self.generate_inner(schema["schema"])

    def field_title_should_be_set(self, schema: object) -> bool:
        return False


def result_schema_text() -> str:
    schema = RunFields.model_json_schema(schema_generator=_OpenToAdditions)
    return json.dumps({"$schema": _OpenToAdditions.schema_dialect} | schema, indent=1, ensure_ascii=False) + "\n"
