import pytest

from budgetkit.document import schema
from budgetkit.editor.views.live import LiveResults


def test_every_declared_key_of_a_result_and_a_correlation_has_a_field(client):
    editor = client("quantities: {x: 1.0(1)}\ncorrelations: [{r: 1, odd: [1]}]")
    (result,), (correlation,) = (editor.form(section)["children"] for section in ("results", "correlations"))
    assert {field["path"][-1] for field in result["children"]} == set(schema.keys_of(schema.ResultKeys))
    assert {field["path"][-1] for field in correlation["children"]} == {*schema.keys_of(schema.Correlation), "odd"}
    assert correlation["children"][-1]["control"] == "yaml"


def test_a_problem_has_the_path_of_its_field(client):
    editor = client("quantities:\n  x:\n    value: 1 m\n    Uncertainty:\n      - {name: a, Half-Width: 1 kgg}\n")
    assert editor.ask("evaluate")["problems"][0]["path"] == ["quantities", "x", "uncertainty", 0, "half_width"]


@pytest.mark.parametrize(("methods", "pending"), [("gum", ""), ("gum, monte-carlo", "check"), ("monte-carlo", "state")])
def test_monte_carlo_follows_the_first_answer(methods, pending, client):
    editor = client(f"methods: [{methods}]\nmonte_carlo: {{trials: 20000}}\nquantities: {{x: 1.0(1) m}}")
    quick, full = editor.ask("evaluate"), editor.ask("evaluate", full=True)
    assert (quick["pending"], full["pending"]) == (pending, "")
    assert "(1.00 ± 0.20) m" in quick["figures"]["statementHtml"]
    assert ["Monte Carlo" in each["figures"]["findingsHtml"] for each in (quick, full)] == [False, bool(pending)]


def test_trials_of_an_older_text_are_dropped(client):
    snapshot = client("quantities: {x: 1.0(1) m}").api.opened("budget.yaml").snapshot()
    assert LiveResults(lambda: snapshot.revision + 1).of(snapshot, None, in_full=True, is_listing=False) == {
        "isDropped": True
    }


def test_the_result_follows_a_table_on_the_disk(client, write):
    write("x\n1\n3\n", "log.csv")
    editor = client("tables: {log: log.csv}\nquantities: {x: {readings: {table: log, column: x}}}")
    assert editor.ask("evaluate")["figures"]["rows"][0]["u"] == "1.0"
    assert not editor.ask("watch")["inputsChanged"]
    write("x\n1\n11\n", "log.csv")
    assert editor.ask("watch")["inputsChanged"]
    assert editor.ask("evaluate")["figures"]["rows"][0]["u"] == "5.0"


def test_completion_knows_the_functions_of_a_library(client):
    editor = client("use: [acoustics]\nquantities: {x: 1.0(1)}")
    assert "level_sum" in [each["name"] for each in editor.ask("evaluate")["functions"]]
