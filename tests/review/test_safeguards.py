"""A gate stops a change that makes a result easier to pass, though no U and no decision changes."""

import json

import pytest

BUDGET = """
methods: [gum]
coverage: {k: %(k)s}
quantities:
  x: {value: %(x)s V, uncertainty: 0.001 V}
  mpe: %(mpe)s V
model: {e: x - 10 V}
results: {e: {%(options)s}}
"""


@pytest.fixture
def loosened(cli, write):
    def loosened(old, new, gate=("--fail-above", "90%"), **changed):
        numbers = {"k": 2, "x": 10.001, "mpe": 0.1}
        before = write(BUDGET % (numbers | {"options": old}), "old.yaml")
        after = write(BUDGET % (numbers | changed | {"options": new}), "new.yaml")
        ran = cli("diff", before, after, *gate, "--format", "json")
        (budget,) = json.loads(ran.out)["budgets"]
        found = budget["results"][0]["loosened"]
        assert (ran.status, len(budget["reasons"])) == (int(bool(found)), len(found))
        return found

    return loosened


def requirement(limits="within: 0.1 V", rule="guarded"):
    return f"requirement: {{{limits}, rule: {rule}}}"


PAIRS = [
    (requirement(), requirement("within: 1 V"), "limits_widened"),
    (requirement(), requirement("within: 0.1001 V"), "limits_widened"),
    (requirement(), requirement("max: 0.1 V"), "limits_widened"),
    (requirement("min: -0.1 V"), requirement("min: -0.2 V"), "limits_widened"),
    (requirement(), requirement(rule="simple"), "rule_weakened"),
    (requirement(rule="guarded-acceptance"), requirement(), "rule_weakened"),
    (requirement(), requirement(rule="guarded, k: 1"), "rule_weakened"),
    (requirement(rule="guarded, k: 2"), requirement(rule="guarded, probability: 95 %"), "rule_weakened"),
    ("cmc: 1 mV", "", "cmc_removed"),
    ("cmc: 1 mV", "cmc: 0.999 mV", "cmc_lowered"),
    ("classes: {A: {within: 0.1 V}}", "classes: {A: {within: 1 V}}", "classes_widened"),
    ("compare_with: {value: 0 V, standard: 1 mV}", "", "comparison_removed"),
]


@pytest.mark.parametrize(("strict", "loose", "what"), PAIRS)
def test_loosening_fails_and_tightening_passes(loosened, strict, loose, what):
    assert loosened(strict, loose) == [what]
    assert loosened(strict, loose, ("--fail-shift", "9")) == [what]
    assert loosened(loose, strict) == []


def test_a_limit_that_is_a_quantity(loosened):
    assert loosened(requirement("within: mpe"), requirement("within: mpe"), mpe=1) == ["limits_widened"]


def test_a_smaller_coverage_narrows_the_guard_band(loosened):
    assert loosened(requirement(), requirement(), k=1) == ["rule_weakened"]
    assert loosened(requirement(rule="simple"), requirement(rule="simple"), k=1) == []


@pytest.mark.parametrize("options", [requirement("within: 0.01 * x"), "classes: {A: {within: 0.01 * x}}"])
def test_a_limit_may_follow_the_reading(loosened, options):
    assert loosened(options, options, x=10.002) == []


def test_another_unit_is_no_change(loosened):
    new = f"unit: mV, cmc: 1 mV, {requirement('within: 100 mV')}"
    assert loosened(f"cmc: 0.001 V, {requirement()}", new) == []


def test_a_comparison_that_flips(cli, write):
    numbers = {"k": 2, "mpe": 0.1, "options": "compare_with: {value: 0 V, standard: 0 V}"}
    old, new = (write(BUDGET % (numbers | {"x": x}), f"{x}.yaml") for x in (10.0019, 10.0021))  # En = 0.95 and 1.05
    ran = cli("diff", old, new, "--fail-shift", "1")
    assert (ran.status, "from agrees to differs" in " ".join(ran.out.split())) == (1, True)


@pytest.mark.parametrize(("limit", "status"), [("0.1 V", 0), ("0.0005 V", 1)])
def test_a_first_requirement_fails_only_where_it_is_not_met(cli, write, limit, status):
    numbers = {"k": 2, "x": 10.001, "mpe": 0.1}
    before = write(BUDGET % (numbers | {"options": ""}), "old.yaml")
    after = write(BUDGET % (numbers | {"options": requirement(f"within: {limit}", "simple")}), "new.yaml")
    assert cli("diff", before, after, "--fail-shift", "1").status == status
