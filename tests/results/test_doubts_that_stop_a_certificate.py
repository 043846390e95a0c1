"""Shared errors, extrapolation, unused rows, no uncertainty and due dates. All data are synthetic."""

from pathlib import Path

import pytest

import budgetkit
from tests.reports.certificate.support import budget, words_of
from tests.support import codes

WEIGHTS = """
axes: {piece: [a, b, c, d]}
quantities:
  m: {over: piece, unit: g, %s}
model: {y: "%s"}
"""
TABLE = """
axes: {point: {values: [0, 100, 200], unit: °C}, run: [1, 2]}
quantities:
  c: {over: point, unit: mK, value: [0, 10, 30], uncertainty: {standard: 5, shared: point}}
  t: %s
model: {y: "%s"}
"""
SOURCES = """
tables: {levels: levels.csv}
axes: {source: [fan, pump]}
quantities:
  p: {over: source, value: {table: levels, column: p}, uncertainty: {standard: 0.1, shared: none}}
model: {y: "sum(p, source)"}
"""
EXACT = "quantities: {shown: 10.2 V, applied: 10 V}\nmodel: {y: shown - applied}\n"
DUE = "quantities: {y: {value: 1, uncertainty: {standard: 0.1, source: S, valid_until: 2026-03-31}}}\n"
CHAINED = "quantities: {y: {from: standard.yaml}}\n"
TWO_DAYS = "end date: 2026-04-01"
GUILTY = {
    "unshared": budget(WEIGHTS % ("value: 100, uncertainty: 0.1", "sum(m, piece)")),
    "outside-table": budget(TABLE % ("300 °C", "interp(c, t, point)")),
    "unused-rows": budget(SOURCES),
    "no-uncertainty": budget(EXACT),
    "expired": budget(CHAINED, TWO_DAYS),
}


@pytest.fixture(autouse=True)
def _other_files(write):
    write("source,p\nfan,1\npump,2\npress,40\n", "levels.csv")
    write(DUE, "standard.yaml")


@pytest.fixture
def readings(objections, fixed, result):
    """The value and u that each fix of the one doubt leads to. None of them may leave a doubt."""

    def readings(text):
        (found,) = objections(text)
        stated = []
        for fix in found["fixes"]:
            path = fixed(fix)
            assert objections(path) == []
            record = result(path)
            stated.append(pytest.approx((record["value"], record["gum"]["u"])))
        return stated

    return readings


@pytest.mark.parametrize("code", GUILTY)
def test_no_certificate_is_written_in_any_way(code, cli, write):
    path = write(GUILTY[code])
    checked = cli("check", path, "--strict", "--on", "2026-03-01")
    assert checked.status == 1
    assert any("doubt:" in line and f"[{code}]" in line for line in checked.err.splitlines())
    write("document.id\nC-1\n", "cases.csv")
    for command in (
        ["certificate", path, "-o", "out.html"],
        ["report", path, "-o", "out.xml"],
        ["batch", path, "cases.csv", "--certificates", "out-{id}.html"],
    ):
        ran = cli(*command)
        assert ran.status != 0
        assert "while this doubt is open" in ran.err
    with pytest.raises(budgetkit.BudgetError, match="while this doubt is open"):
        budgetkit.load(path).evaluate().report("out.xml")
    assert list(Path().glob("out*")) == []
    assert cli("certificate", path, "-o", "out.html", "--draft").status == 0


@pytest.mark.parametrize(
    "stated",
    [
        "value: 100, uncertainty: 0.1",
        "value: 100, uncertainty: [0.1, 0.1, 0.1, 0.1]",
        "value: 100, uncertainty: [{name: certificate, expanded: 0.2, k: 2}]",
        "value: [100.0(1), 100.0(1), 100.0(1), 100.0(1)]",
    ],
)
def test_four_errors_add_up_as_one_or_in_quadrature(stated, readings):
    assert readings(WEIGHTS % (stated, "sum(m, piece)")) == [(400, 0.4), (400, 0.2)]


def test_a_common_error_would_cancel_in_a_difference(readings):
    text = WEIGHTS % ("value: [3, 1, 1, 1], uncertainty: 0.1", "m[piece = a] - m[piece = b]")
    assert readings(text) == [(2, 0), (2, 0.1 * 2**0.5)]


@pytest.mark.parametrize(
    ("stated", "formula"),
    [
        ("uncertainty: 0.1", "2 * m"),
        ("uncertainty: 0.1", "m[piece = b]"),
        ("uncertainty: [0.1, 0, 0, 0]", "sum(m, piece)"),
        ("uncertainty: [{name: a, standard: 0.001}, {name: b, standard: 0.1, shared: piece}]", "sum(m, piece)"),
    ],
)
def test_sharing_is_not_asked_about_where_u_stays(stated, formula, evaluate):
    assert codes(evaluate(WEIGHTS % (f"value: 100, {stated}", formula))) == []


def test_small_components_count_together(evaluate):
    """Sharing adds 12 × 0.03² to a variance of 1: 1.1 % for each of them, and 3.2 % for all."""
    small = ", ".join(f"{{name: {name}, standard: 0.03}}" for name in "abc")
    stated = f"value: 100, uncertainty: [{small}, {{name: d, standard: 0.25, shared: piece}}]"
    assert codes(evaluate(WEIGHTS % (stated, "sum(m, piece)"))) == ["unshared"] * 3


@pytest.mark.parametrize(("t", "extended", "held"), [("300 °C", 50, 30), ("-50 °C", -5, 0), ("573.15 K", 50, 30)])
def test_a_table_is_extended_or_its_end_holds(t, extended, held, readings):
    formula = "interp(c, celsius(t), point)"
    assert readings(TABLE % (t, formula)) == [(extended, 5), (held, 5)]


@pytest.mark.parametrize("function", ["interp", "spline"])
@pytest.mark.parametrize(
    ("t", "axis", "wanted"),
    [
        ("200 °C", "point", []),
        ("200.1 °C", "point", ["outside-table"]),
        ("150 °C", "extended(point, 250 °C)", []),
        ("250 °C", "extended(point, 250 °C)", ["extrapolated"]),
        ("251 °C", "extended(point, 250 °C)", ["outside-table"]),
        ("-1 °C", "extended(point, 250 °C)", ["outside-table"]),
        ("-1 °C", "extended(point, -5 °C, 250 °C)", ["extrapolated"]),
    ],
)
def test_extended_holds_only_as_far_as_it_says(function, t, axis, wanted, evaluate):
    assert codes(evaluate(TABLE % (t, f"{function}(c, t, {axis})"))) == wanted


@pytest.mark.parametrize(
    "formula",
    ["interp(c, t, extended(point))", "interp(c, t, extended(point, point))", "sum(c, point) * extended(point, t)"],
)
def test_extended_has_one_form(formula, refusal):
    assert "Its form is `interp(" in str(refusal(TABLE % ("50 °C", formula)))


def test_the_element_beyond_the_table_is_named(objections):
    (found,) = objections(TABLE % ("{over: run, unit: °C, value: [50, 260]}", "interp(c, t, point)"))
    assert "it is 260 °C for run = 2" in found["message"]


@pytest.mark.parametrize(("limit", "wanted"), [(200, []), (300, ["outside-table"])])
def test_a_value_that_where_drops_is_not_extrapolated(limit, wanted, evaluate):
    formula = f"where(t <= {limit} °C, interp(c, t, point), 40 mK)"
    assert codes(evaluate(TABLE % ("{over: run, unit: °C, value: [50, 260]}", formula))) == wanted


@pytest.mark.parametrize(("target", "wanted"), [("20 mK", []), ("50 mK", ["outside-table"])])
def test_the_root_of_an_equation_may_lie_beyond_the_table(target, wanted, evaluate):
    assert codes(evaluate(TABLE % (target, "solve(x, interp(c, x, point) = t, 1 °C, 500 °C)"))) == wanted


def test_only_the_case_beyond_the_table_loses_its_certificate(cli, write):
    path = write(budget(TABLE % ("50 °C", "interp(c, t, point)")))
    write("document.id,t\nA,60\nB,260\nC,70\n", "cases.csv")
    cli("batch", path, "cases.csv", "--certificates", "out/{id}.html")
    assert sorted(each.stem for each in Path("out").iterdir()) == ["A", "C"]
    write("t\n60\n260\n70\n", "cases.csv")
    assert "doubt: `t` lies outside the table over `point`: it is 260 °C" in cli("batch", path, "cases.csv").err


def test_a_row_is_added_or_left_out(readings):
    assert readings(SOURCES) == [(43, 0.1 * 3**0.5), (3, 0.1 * 2**0.5)]


@pytest.mark.parametrize("path", ["source", "source.values"])
def test_labels_that_a_scenario_leaves_out_are_meant(path, evaluate):
    text = SOURCES.replace("pump]", "pump, press]") + f"scenarios: {{quiet: {{{path}: [fan, pump]}}}}\n"
    if path == "source.values":
        text = text.replace("[fan, pump, press]", "{values: [fan, pump, press]}")
    record = evaluate(text, scenario="quiet")
    assert (record["results"]["y"]["value"], codes(record)) == (3, [])


def test_two_axes_may_divide_a_table(evaluate, write):
    write("inside,outside,p\nfan,fan,1\npump,pump,2\npress,press,40\n", "levels.csv")
    record = evaluate("""
        tables: {levels: levels.csv}
        axes: {inside: [fan, pump], outside: [press]}
        quantities:
          a: {over: inside, value: {table: levels, column: p}}
          b: {over: outside, value: {table: levels, column: p}}
        model: {y: "sum(a, inside) + sum(b, outside)"}
    """)
    assert (record["results"]["y"]["value"], codes(record)) == (43, [])


def test_a_test_report_needs_no_uncertainty(objections, fixed, cli):
    (found,) = objections(budget(EXACT))
    (fix,) = found["fixes"]
    assert cli("certificate", fixed(fix), "-o", "out.html").status == 0
    assert "Test report" in words_of("out.html")


def test_a_table_that_shows_only_the_exact_result(objections, fixed):
    body = "quantities: {x: 1.0(1), n: 3}\nresults: [x, n]\n"
    assert objections(budget(body)) == []
    (found,) = objections(budget(body, certificate="table: {Count: n}"))
    assert "x: x" in found["fixes"][0]["text"]
    assert objections(fixed(found["fixes"][0])) == []


def test_a_plain_calculation_and_a_cmc_are_innocent(objections):
    assert objections(EXACT) == []
    assert objections(budget(EXACT + "results: {y: {cmc: 0.1 V}}\n")) == []


def test_a_calibration_needs_no_key_certificate_to_be_stopped(cli, write):
    ran = cli("certificate", write(budget(EXACT).replace("certificate: {}\n", "")), "-o", "out.html")
    assert (ran.status, ran.err.count("states no uncertainty")) == (2, 1)


@pytest.mark.parametrize("body", [DUE, CHAINED])
def test_a_standard_must_last_until_its_last_use(body, cli, write):
    def status(entries):
        return cli("certificate", write(budget(body, entries)), "-o", "out.html").status

    assert status("end date: 2026-03-31") == 0
    assert status(TWO_DAYS) == 2
    assert status(f"{TWO_DAYS}, standards used until: 2026-04-01") == 2
    assert status(f"{TWO_DAYS}, standards used until: 2026-03-30") == 2  # before the work began
    assert status(f"{TWO_DAYS}, standards used until: 2026-03-31") == 0
    assert "standards used until 2026-03-31" in words_of("out.html").lower()


def test_the_fix_names_the_last_day_of_use(cli, write):
    ran = cli("check", write(budget(DUE, TWO_DAYS)), "--on", "2026-03-31")
    assert "standards used until: 2026-03-31" in ran.err
