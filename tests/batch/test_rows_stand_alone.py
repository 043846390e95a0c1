"""A row of a batch, or an element of an array, does not depend on its neighbours. All data are synthetic."""

import csv
import json
import math

import pytest
from pytest import approx

METER = """
methods: [gum]
quantities:
  reading: {value: 10 V, uncertainty: 1 mV}
  applied: {value: 10 V, uncertainty: 1 mV}
model: {E: reading - applied}
results: {E: {requirement: {within: 0.5 % of reading, rule: simple}}}
"""


@pytest.fixture
def rows(cli, write):
    def rows(budget, table):
        ran = cli("batch", write(budget), write(table, "cases.csv"), "--format", "csv", "--jobs", 1, "--carry", "id")
        assert ran.out, ran.err
        return list(csv.DictReader(ran.out.splitlines()))

    return rows


def test_a_meter_that_reads_zero_fails_no_other(rows):
    found = rows(METER, "id,reading [V]\ngood,10.01\ndead,0\nbad,10.1\nfine,9.99\n")
    assert [row["decision"] for row in found] == ["pass", "fail", "fail", "pass"]


def test_a_zero_in_one_row_does_not_change_what_reading_means_in_another(rows):
    text = """
    methods: [gum]
    quantities:
      reading: 10 V
      d: {value: 1 V, uncertainty: {standard: 1 % of reading}}
    results: [d]
    """
    found = rows(text, "id,d [V]\na,0\nb,2\nc,0\nd,3\n")
    assert [float(row["u"]) for row in found] == approx([0.1, 0.02, 0.1, 0.03])


def test_each_row_has_the_distribution_of_its_own_divisor(rows):
    text = """
    methods: [gum]
    quantities:
      x: {value: 0, uncertainty: {name: a, size: 1, divisor: 2}}
    results: {x: {coverage: {probability: 95 %, distribution: convolved}}}
    """
    found = rows(text, "id,x.uncertainty.a.divisor\na,2\nb,1.732\nc,2\nd,1.732\n")
    assert [float(row["k"]) for row in found] == approx([1.96, 0.95 * math.sqrt(3)] * 2, 1e-3)


def test_each_element_has_the_distribution_of_its_own_divisor(evaluate):
    text = """
    axes: {i: [1, 2]}
    quantities:
      x: {over: i, value: 0, uncertainty: {size: 1, divisor: [2, 1.732], shared: none}}
    """
    found = evaluate(text)["results"]
    acting = [[row for row in found[name]["gum"]["budget"] if row["u"]] for name in ("x[1]", "x[2]")]
    assert [(row["distribution"], row["u"]) for (row,) in acting] == [("normal", 0.5), ("rectangular", 1 / 1.732)]


def test_a_shared_error_with_divisors_of_two_distributions_is_a_doubt(objections):
    text = """
    axes: {i: [1, 2]}
    quantities:
      x: {over: i, value: 0, uncertainty: {size: 1, divisor: [2, 1.732], shared: i}}
    """
    (doubt,) = objections(text)
    assert (doubt["code"], len(doubt["fixes"])) == ("divisors", 2)


def test_a_first_row_with_the_fault_of_the_file_does_not_stop_the_others(cli, write):
    budget = write("methods: [gum]\nquantities: {x: {value: 0, uncertainty: 0.1}}\nmodel: {y: 1 / x}\n")
    ran = cli("batch", budget, write("name,x\na,0\nb,4\n", "cases.csv"), "--format", "json")
    first, second = json.loads(ran.out)["cases"]
    assert (ran.status, "results" in first, second["results"]["y"]["value"]) == (2, False, 0.25)
