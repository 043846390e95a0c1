"""The end of the road: the record of a budget, with what the rules say about it."""

from dataclasses import dataclass

import numpy as np

from budgetkit.build.assembly import LoadedBudget
from budgetkit.results.evaluation import Effort, Evaluation
from budgetkit.results.passes import evaluate
from budgetkit.rules.repeats import once_each
from budgetkit.rules.results import cautions_about


@dataclass(eq=False, repr=False, frozen=True, kw_only=True)
class Run(Evaluation):
    """It knows its `budget`, so that a document can cite the files that were read."""

    budget: LoadedBudget

    @classmethod
    def of(cls, budget: LoadedBudget, cases: int = 1, effort: Effort | None = None) -> "Run":
        evaluation = evaluate(budget.model, cases, effort)
        if any(output.detection for output in budget.model.outputs):
            from budgetkit.rerun.detection import with_detection

            evaluation = with_detection(evaluation, budget)
        run = cls(budget=budget, **vars(evaluation))
        with np.errstate(all="ignore"):
            found = [*run.warnings, *cautions_about(run, budget.document)]
        return run.with_warnings(once_each(budget.model.sections, found, budget.model.warnings))
