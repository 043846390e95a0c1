"""A record has its detection limit only in its statement, and `verify` and `impact` read it there."""

from budgetkit.files import Files
from budgetkit.lab.impact import MovedResult
from budgetkit.lab.numbers import differences, recorded_results
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run

BUDGET = "methods: [gum]\nquantities: {c: 0.30(1) mg/L}\nresults: {c: {quantification_limit: LIMIT mg/L}}"


def recorded(write, limit):
    return recorded_results(Run.of(Rerun(write(BUDGET.replace("LIMIT", limit)), Files()).load()))


def test_a_result_that_becomes_withheld(write):
    stated, withheld, higher = (recorded(write, limit) for limit in ("0.2", "0.4", "0.5"))
    assert list(differences(stated, recorded(write, "0.1"))) == []
    assert ["< 0.4" in line for line in differences(stated, withheld)] == [True]
    assert ["< 0.5" in line for line in differences(withheld, higher)] == [True]
    assert MovedResult(stated[0], withheld[0]).is_flipped
    assert not MovedResult(withheld[0], higher[0]).is_flipped


def test_a_gate_of_diff_sees_it(write, cli):
    old, new = (write(BUDGET.replace("LIMIT", limit), f"{limit}.yaml") for limit in ("0.2", "0.4"))
    ran = cli("diff", old, new, "--fail-above", "5%")
    assert (ran.status, "from stated to not quantified" in ran.out) == (1, True)
