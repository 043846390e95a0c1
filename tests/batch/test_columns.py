"""A CSV of many cases is made from arrays. Its figures are held to closed forms. All data is synthetic."""

import csv
import io

import pytest

METER = """
methods: [gum]
coverage: {k: 2}
quantities:
  E: {value: 0 mV, uncertainty: 0.5 mV}
results:
  E: {cmc: %s mV, requirement: {within: 10 mV, %s}}
"""
ERRORS = [-13, -12, -11, -10, -9, -8, -7, 0, 7, 8, 8.5, 9, 10, 10.5, 11, 12, 13]


@pytest.fixture
def rows(cli, write):
    def rows(budget, cells):
        table = write("E\n" + "".join(f"{cell}\n" for cell in cells), "cases.csv")
        ran = cli("batch", write(budget), table, "--format", "csv")
        return list(csv.DictReader(io.StringIO(ran.out))), ran.err

    return rows


@pytest.mark.parametrize(("cmc", "rule", "band", "between"), [
    (0.5, "rule: guarded", 1, "undecided"),
    (2, "rule: guarded", 2, "undecided"),
    (2, "rule: guarded, k: 1", 1, "undecided"),
    (2, "rule: guarded-acceptance", 2, "fail"),
    (2, "rule: simple", 0, "fail"),
])  # fmt: skip
def test_each_case_is_raised_to_the_cmc_and_decided(rows, cmc, rule, band, between):
    found, summary = rows(METER % (cmc, rule), ERRORS)
    expected = ["pass" if abs(x) <= 10 - band else between if abs(x) <= 10 + band else "fail" for x in ERRORS]
    expanded = max(cmc, 1)
    assert [row["decision"] for row in found] == expected
    assert [[float(row[key]) for key in ("u", "U", "low", "high")] for row in found] == [
        [expanded / 2, expanded, x - expanded, x + expanded] for x in ERRORS
    ]
    for decision in set(expected):
        assert f"{decision}: {expected.count(decision)}" in summary


@pytest.mark.parametrize(("cells", "values"), [
    ([f"{x} V" for x in ERRORS], [1000 * x for x in ERRORS]),
    ([f"{x}e-3V" for x in ERRORS], ERRORS),
    ([*(f"{x} V" for x in ERRORS), "5 mV", "2 kV"], [*(1000 * x for x in ERRORS), 5, 2e6]),
    ([*(f"{x}V" for x in ERRORS), "5mV"], [*(1000 * x for x in ERRORS), 5]),
    ([*(f"{x} V" for x in ERRORS), "5"], [*(1000 * x for x in ERRORS), 5]),
])  # fmt: skip
def test_each_cell_keeps_its_own_unit(rows, cells, values):
    budget = "methods: [gum]\nquantities:\n  E: {unit: mV, value: 0, uncertainty: 0.5}\n"
    assert [float(row["value"]) for row in rows(budget, cells)[0]] == pytest.approx(values)
