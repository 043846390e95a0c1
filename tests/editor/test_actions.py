import pytest
import yaml

from budgetkit.editor.refusal import Refusal


def data(text):
    return yaml.load(text, yaml.BaseLoader)


@pytest.mark.parametrize(
    ("before", "path", "typed", "after"),
    [
        ("x: 5 g  # c", "x/value", "6 g", "x: 6 g  # c"),
        ("x: {value: 5, uncertainty: 1}", "x/uncertainty/standard", "2", "x: {value: 5, uncertainty: 2}"),
        ("x: {uncertainty: 1}", "x/uncertainty/dof", "2", "x: {uncertainty: {standard: 1, dof: 2}}"),
        ("x: {uncertainty: {table: t}}", "x/uncertainty/dof", "2", "x: {uncertainty: {standard: {table: t}, dof: 2}}"),
        (
            "x: {uncertainty: {Half-Width: 1}}",
            "x/uncertainty/half_width",
            "0,5",
            'x: {uncertainty: {Half-Width: "0,5"}}',
        ),
        ("x: {uncertainty: {k: 2}}", "x/uncertainty/probability", "95 %", "x: {uncertainty: {probability: 95 %}}"),
        ("x: {value: 5, source: a}", "x/source", "", "x: {value: 5}"),
        ("x: {value: 5}", "x/source", "a: b; c # d", 'x: {value: 5, source: "a: b; c # d"}'),
        ("x: {value: 5}", "x/value", "max(a, b)", 'x: {value: "max(a, b)"}'),
        ("x: {readings: [1,  2,  3]}", "x/readings", "1; 2,5; 3", 'x: {readings: [1,  "2,5",  3]}'),
        ("x: {readings: [[1,  2], [3,  4]]}", "x/readings", "1; 2 | 3; 5", "x: {readings: [[1,  2], [3,  5]]}"),
        ("x:\n    readings:\n    - 1  # a\n    - 2", "x/readings", "1", "x:\n    readings: 1"),
        ("x:\n    readings:\n    - 1  # a", "x/readings", "1; 2", "x:\n    readings:\n    - 1  # a\n    - 2"),
    ],
)
def test_typing_changes_the_least(before, path, typed, after, client):
    assert client(f"quantities:\n  {before}\n").type(f"quantities/{path}", typed) == f"quantities:\n  {after}\n"


@pytest.mark.parametrize("results", ["", "results: [y, z]"])
def test_an_option_for_one_result_keeps_the_others(results, client):
    editor = client(f"quantities: {{x: 1.0(1) m}}\nmodel: {{w: 2 * x, y: w, z: x}}\n{results}")
    assert data(editor.type("results/y/unit", "mm"))["results"] == {"y": {"unit": "mm"}, "z": {}}
    editor.type("results/y/unit", "")
    assert [each["name"] for each in editor.ask("evaluate")["figures"]["results"]] == ["y", "z"]


def test_another_kind_of_size_takes_its_companions_along(client):
    editor = client("quantities: {x: {value: 1, uncertainty: {expanded: 2, k: 2, source: s}}}")
    text = editor.do("restate", "quantities/x/uncertainty", old="expanded", new="half_width")
    assert "{half_width: 2, source: s}" in text
    editor.do("restate", "quantities/x/uncertainty", old="half_width", new="expanded")
    assert "needs its coverage factor" in editor.ask("evaluate")["problems"][0]["message"]


@pytest.mark.parametrize("first", ["0.3 g", "{standard: 0.3 g}", "\n      standard: 0.3 g", "[{standard: 0.3 g}]"])
def test_a_second_component_joins_any_form_of_the_first(first, client):
    editor = client(f"quantities:\n  x:\n    value: 5 g\n    uncertainty: {first}\n")
    editor.do("addComponent", quantity="x", keys={"name": "more", "standard": "0.4 g", "source": ""})
    assert editor.ask("evaluate")["figures"]["shown"]["numbers"] == "(5.0 ± 1.0) g"


def test_a_quantity_moves_with_its_comments(client):
    first, second = "  # about a\n  a: 1  # one\n", "  b:\n    value: 2  # two\n"
    editor = client(f"quantities:\n{first}\n{second}model: {{y: a, z: b}}")
    assert editor.do("move", "quantities/b", by=-1) == f"quantities:\n{second}\n{first}model: {{y: a, z: b}}"
    assert editor.do("move", "quantities/b", by=-1).startswith(f"quantities:\n{second}")
    assert editor.do("move", "model/y", by=1).endswith("{z: b, y: a}")
    assert data(editor.do("copy", "quantities/b"))["quantities"]["b_2"] == {"value": "2"}


NAMED = """\
title: The m of a rod  # m
quantities:
  @: {value: 2 m, uncertainty: [{name: a, expanded: 1 % * value, k: 2, source: m}]}
  n: {value: 3 m, uncertainty: {half_width: 0.1 % of @}}
  p: {value: 1 m, uncertainty: [{standard: 1 % * @ + 0.001 m}]}
functions:
  twice(m): 2 * m
correlations: [{between: [@.a, n], r: 0.5}]
model:
  y: twice(@) + 5 m + n + p
  z: {formula: 2 * @, numbers_in: {@: m}, unit: m}
results: {@: {unit: m}, y: {cmc: 0.1 % * @}, z: }
scenarios: {long: {@: 9 m, @.uncertainty.a.k: 3}}
expect: {@.value: 2 m}
"""


def test_renaming_follows_the_name_and_leaves_units_keys_and_prose(client):
    editor = client(NAMED.replace("@", "m"))
    assert editor.do("rename", "quantities/m", name="k") == NAMED.replace("@", "k")
    assert editor.do("rename", "quantities/k", name="δl") == NAMED.replace("@", "δl")
    text = editor.do("renameComponent", "quantities/δl/uncertainty/0", name="b")
    assert text == NAMED.replace("@", "δl").replace(".a", ".b").replace("name: a", "name: b")
    for name, reason in (("n", "in use"), ("a b", "no spaces")):
        with pytest.raises(Refusal, match=reason):
            editor.do("rename", "quantities/δl", name=name)


def test_renaming_leaves_the_headings_and_the_source_of_a_look_up(client, write):
    write("tables: {band: {rows: [[band, size], [up to 2 V, 1 mV]]}}", "maker.yaml")
    text = """\
tables:
  @: {rows: [[band], [1 V]]}
  maker: {from: maker.yaml, table: band, look_up: {for: @, by: [band]}}
quantities:
  size: {value: {table: maker, column: size}}
"""
    editor = client(text.replace("@", "band"))
    assert editor.do("rename", "tables/band", name="sheet") == text.replace("@", "sheet")


def test_renaming_follows_slots_and_requirements(client):
    text = """\
document: {conditions: "t is {@[% = 1]}, not {{t}}"}
axes: {%: [1, 2]}
quantities:
  @: {over: %, unit: m, value: [1, 2], uncertainty: {standard: 0.1, shared: none}}
requires:
  "@ < 3 m": t is too large
  "-@ <= @ < 2 * @": t is odd
statements: {First: "{@[% = 1]} m"}
certificate:
  tables: [{title: "Up to {@}", columns: {t: @}, chart: {of: @}}]
  translations: {de: {"Up to {@}": "Bis {@}"}}
"""
    editor = client(text.replace("@", "t").replace("%", "n"))
    editor.do("rename", "quantities/t", name="x")
    assert editor.do("rename", "axes/n", name="i") == text.replace("@", "x").replace("%", "i")


@pytest.mark.parametrize("name", ["office-decay", "pressure-gauge", "shunt-current", "gum-h3-thermometer"])
def test_renaming_everything_changes_no_number(name, client, copy_of):
    def numbers():
        return [each["numbers"] for each in editor.ask("evaluate")["figures"]["results"]]

    editor = client(name=copy_of(name))
    before, budget = numbers(), data(editor.view["text"])
    for section in ("quantities", "model", "axes", "tables"):
        for old in budget.get(section, ()):
            editor.do("rename", f"{section}/{old}", name=f"{old}_new")
    assert numbers() == before


def test_a_function_is_added_with_its_formula(client):
    text = client("quantities: {a: 1}\n").do("addEntry", "functions", name="f(x) = 2*x")
    assert data(text)["functions"] == {"f(x)": "2*x"}
