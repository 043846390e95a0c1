"""The procedure `torque-wrench`, against its formulas in plain NumPy. All data are synthetic."""

import numpy as np
import pytest

from tests.procedures.answers import is_printed_as, job_with, number, sample_job
from tests.reports.certificate.support import words_of
from tests.reports.certificate.test_tables import tables_in

NAME = "torque-wrench"
# An indicating tool in other units, anticlockwise, with more points and readings. It fails at its lowest value.
OTHER = {
    "sheet": """target (lbf·ft), 1, 2, 3, 4, 5, 6
        -10, -9.61, -9.55, -9.70, -9.66, -9.58, -9.64
        -30, -29.71, -29.80, -29.66, -29.85, -29.74, -29.69
        -60, -60.12, -59.80, -60.05, -59.93, -60.21, -60.02
        -100, -100.85, -100.91, -100.80, -100.96, -100.88, -100.83
    """.replace("  ", ""),
    "run": [1, 2, 3, 4, 5, 6],
    "reference.unit": "lbf·ft",
    "tool_type": 1,
    "r": "0.1 lbf·ft",
    "b_rep": "0.09 lbf·ft",
    "b_od": "0 lbf·ft",
    "b_int": "0.02 lbf·ft",
    "b_l": "-0.05 lbf·ft",
    "expected": "5 %",
}
# The answers, with W_md and b_ep in % as they stand in the standard's file for each target value.
JOBS = {
    "sample": ({}, [0.25, 0.15, 0.15], [0.15, 0.10, 0.10]),
    "other": (OTHER, [0.30, 0.30, 0.18, 0.18], [-0.18, -0.18, -0.12, -0.12]),
}


def by_hand(given, W_md, b_ep):
    sheet = np.loadtxt(given["sheet"].strip().splitlines()[1:], delimiter=",")
    target, readings = sheet[:, :1], sheet[:, 1:]
    a, mean = 100 * (target - readings) / readings, readings.mean(1)
    widths = sum(number(given[name]) ** 2 for name in ("b_rep", "b_od", "b_int", "b_l"))
    widths += {1: 2, 2: 1}[given["tool_type"]] * number(given["r"]) ** 2
    variance = widths / 12 + readings.var(1, ddof=1) / readings.shape[1]
    W = np.hypot(W_md, 200 * np.sqrt(variance) / mean)
    step = np.where(W < 1, 0.01, 0.1)  # two digits, rounded up
    printed = np.ceil(np.maximum(W, 0.3) / step - 1e-9) * step
    largest = np.array([max(row, key=abs) for row in a])
    return target[:, 0], mean, a.mean(1), W, printed, largest, abs(a.mean(1)) + printed + np.abs(b_ep)


@pytest.mark.parametrize("which", JOBS)
def test_a_job_agrees_with_a_second_computation(cli, evaluate, which):
    answers, W_md, b_ep = JOBS[which]
    given, path = sample_job(NAME)["given"] | answers, job_with(NAME, answers)
    found = evaluate(path)["results"]
    assert cli("check", "--strict", path, "--on", "2026-06-01").status == 0
    assert cli("certificate", path, "-o", "out.html")[::2] == (0, "")
    *_, means, singles, intervals, properties = tables_in("out.html")
    for row, (target, mean, a, W, printed, largest, interval) in enumerate(zip(*by_hand(given, W_md, b_ep)), 1):
        at = f"[{target:g}]"
        assert (found["a_mean" + at]["value"], found["a_mean" + at]["gum"]["U"]) == pytest.approx((a, W))
        assert (found["a_largest" + at]["value"], found["interval" + at]["value"]) == pytest.approx((largest, interval))
        assert all(map(is_printed_as, (target, mean, a, printed), means[row]))
        assert all(map(is_printed_as, (target, largest), singles[row]))
        assert all(map(is_printed_as, (target, b_ep[row - 1], interval), intervals[row]))
        assert singles[row][-1] == ("pass" if abs(largest) <= 4 else "fail")
        assert intervals[row][-1] == ("pass" if interval <= number(given["expected"]) else "fail")
    assert [row[1] for row in properties[1:]] == [given[name] for name in ("r", "b_rep", "b_od", "b_int", "b_l")]


def test_a_column_of_readings_is_not_dropped_in_silence(objections):
    (found,) = objections(job_with(NAME, OTHER | {"run": [1, 2, 3, 4, 5]}))
    assert (found["code"], "no label `6`" in found["message"]) == ("unused-rows", True)


def test_a_bare_number_is_doubted_where_the_job_has_another_unit(objections, fixed):
    (found,) = objections(job_with(NAME, OTHER | {"r": 0.1, "permitted": 4}))
    assert [fix["text"].strip() for fix in found["fixes"]] == ["r: 0.1 lbf·ft", "r: 0.1 N·m"]
    assert objections(fixed(found["fixes"][0])) == []
    assert objections(job_with(NAME, {"r": 1})) == []


def test_a_single_target_value_has_no_chart(cli):
    assert cli("certificate", job_with(NAME, sheet((40, 40.1)) | {"r": 0}), "-o", "out.html").status == 0
    assert "The bars show" not in words_of("out.html")


def sheet(*rows):
    return {"sheet": "target (N·m), 1, 2, 3, 4, 5\n" + "".join(f"{target}{f', {x}' * 5}\n" for target, x in rows)}


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"sheet": "target (N·m), 1, 2, 3\n40, 40.1, 40.2, 40.3\n", "run": [1, 2, 3]}, "five readings"),
        ({"tool_type": 3}, "1 (indicating) or 2 (setting)"),
        (sheet((40, 40.1), (-40, -40.1)), "a job of its own"),
        (sheet((40, -40.1)), "its unit and its sign"),
        ({"reference.unit": "lbf·ft"}, "its unit and its sign"),
        (sheet((600, 601)), "no row"),
        (sheet((5, 5.1)), "no row"),
        ({"expected": "1.5 %"}, "a quarter"),
        ({"b_rep": "-0.3 N·m"}, "cannot be negative"),
        ({"t_air": "17.5 °C"}, "18 °C to 28 °C"),
        ({"t_air": "28.5 °C"}, "18 °C to 28 °C"),
        ({"humidity": "91 %"}, "90 %"),
    ],
)
def test_what_lies_outside_the_method_is_refused(cli, answers, message):
    ran = cli("run", job_with(NAME, answers))
    assert (ran.status, message in ran.err) == (2, True), ran.err
