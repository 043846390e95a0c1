"""How proposals are tried."""

from pathlib import Path

from budgetkit.diagnostics import Source, Span, advising, error, replacing, suggesting
from budgetkit.files import Files
from budgetkit.rerun import budget
from budgetkit.rerun.fixes import with_fixes


def test_an_error_behind_another_is_mended_by_the_same_fix(objections):
    (found,) = objections("quantities:\n  x: {valeu: 5 mmm, uncertainty: 0.1}\n")
    assert [fix["text"] for fix in found["fixes"]] == ["  x: {value: 5 mm, uncertainty: 0.1}"]
    assert found["fixes"][0]["title"].endswith("x = (5.00 ± 0.20) mm")


def test_a_fix_says_so_if_an_error_is_left(objections):
    (found,) = objections("quantities:\n  x:\n    value: 5\n    unit: %\nmodel:\n  y: x + 1 m\n")
    assert found["fixes"][0]["title"] == "in quotes (another error follows)"


def test_advice_that_fails_is_withdrawn():
    source = Source("b.yaml", "quantities: {x: 1 qqq}\n")
    place = Span(source, 18, 21)
    suggestion = suggesting(advising("Write {}.", "zzz"), "Units are listed.")
    found = error("unit", place, "unknown unit `qqq`", suggestion, replacing(place, {"z": "m/"}))
    (tried,) = with_fixes(found.diagnostics, "b.yaml", Files({"b.yaml": source.text.encode()}))
    assert (tried.fixes, tried.suggestion) == ((), "Units are listed.")


def test_a_fix_in_a_chained_file_or_a_library(objections, write, cli):
    write("quantities:\n  r: 2.0(1) mmm\n", "up.yaml")
    write("functions:\n  f(a, b): (a + b)(2)\n", "lib.yaml")
    found = objections("use: [lib.yaml]\nquantities:\n  x: {from: up.yaml}\nmodel:\n  y: f(x, x)\n")
    assert {fix["file"]: fix["text"] for each in found for fix in each["fixes"]} == {
        "up.yaml": "  r: 2.0(1) mm",
        "lib.yaml": "  f(a, b): (a + b) * (2)",
    }


def test_a_fix_in_a_scenario_is_tried_in_that_scenario(objections):
    (found,) = objections("quantities:\n  x: {value: 1 mm, uncertainty: 0.1 mm}\nscenarios:\n  long: {x: 7 mmm}\n")
    assert found["fixes"][0]["title"] == "it is mm: x = (7.00 ± 0.20) mm"


def test_many_errors_cost_a_bounded_number_of_runs(objections, monkeypatch):
    runs, build = [], budget.build
    monkeypatch.setattr(budget, "build", lambda *given, **named: runs.append(1) or build(*given, **named))
    padding = "# " + "x" * 200_000 + "\n"
    found = objections(padding + "quantities:\n" + "".join(f"  x{n}: 1 mmm\n" for n in range(40)))
    assert len(runs) < 10
    assert found[0]["fixes"]
    assert "check again" in found[-1]["suggestion"]
    assert "Did you mean" not in found[-1]["suggestion"]


def test_a_long_simulation_is_tried_with_fewer_trials(objections):
    text = "methods: [monte-carlo]\nmonte_carlo: {trials: 1e9}\nquantities:\n  x: 5.0(1) mmm\n"
    assert "x ≈ " in objections(text)[0]["fixes"][0]["title"]
    assert "1e9" in Path("budget.yaml").read_text()


def test_of_many_doubts_alike_the_first_get_fixes(objections):
    corrections = "".join(f"  x{at}: {{value: 0 V, uncertainty: 0.1 % of reading + 1 mV}}\n" for at in range(11))
    total = " + ".join(f"x{at}" for at in range(11))
    found = objections(f"methods: [gum]\nquantities:\n  U: 10 V\n{corrections}model:\n  y: U + {total}\n")
    assert [bool(each["fixes"]) for each in found] == [True] * 4 + [False] * 7
    assert "check again" in found[-1]["suggestion"]
