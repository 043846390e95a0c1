"""Lists under a result, and the names of its elements, do not follow the order of the quantities."""

import pytest
from pytest import approx

import budgetkit

AXES = "axes: {load: [10, 100], way: [up, down]}\n"
REFERENCE = "  ref: {over: [load, way], value: [[10, 10], [100, 100]], unit: N}\n"
SHOWN = """\
  s: {over: [way, load], value: [[10.5, 100.5], [10.6, 100.7]], unit: N, uncertainty: {standard: 0.01, shared: none}}
"""
LIMITS = "requirement: {within: [0.1 N, 1 N], rule: simple}"
either_order = pytest.mark.parametrize("quantities", [REFERENCE + SHOWN, SHOWN + REFERENCE], ids=["ref", "shown"])


def force(quantities, options):
    return f"methods: [gum]\n{AXES}quantities:\n{quantities}model: {{e: s - ref}}\nresults:\n  e: {{{options}}}\n"


def limit_at(path, name):
    found = budgetkit.load(path).evaluate()
    return found.to_dict()["results"][found[name].name]["conformity"]["max"]


@either_order
def test_a_list_that_fits_two_axes_is_a_doubt_with_both_readings(objections, fixed, quantities):
    (doubt,) = objections(force(quantities, LIMITS))
    limits = [limit_at(fixed(fix), "e[10,down]") for fix in doubt["fixes"]]
    assert (doubt["code"], limits) == ("axis-order", approx([1, 0.1]))


@pytest.mark.parametrize(
    "options",
    [
        "cmc: [0.1 N, 1 N]",
        "relative_to: [10 N, 100 N]",
        "compare_with: {value: [0.1 N, 1 N], standard: 1 N}",
        "compare_with: {value: 0 N, standard: [0.1 N, 1 N]}",
        "requirement: {max: [[1 N, 2 N], [3 N, 4 N]], rule: simple}",
    ],
)
def test_every_list_under_a_result_is_asked_about(objections, options):
    assert [each["code"] for each in objections(force(REFERENCE + SHOWN, options))] == ["axis-order"]


@either_order
def test_over_settles_the_order(objections, write, quantities):
    text = force(quantities, f"over: [way, load], {LIMITS}")
    assert not objections(text)
    assert [limit_at(write(text), name) for name in ("e[down,10]", "e[up,100]")] == approx([0.1, 1])


@either_order
def test_an_element_is_found_by_its_labels_in_any_order(write, quantities):
    found = budgetkit.load(write(force(quantities, ""))).evaluate()
    assert [found[name].value for name in ("e[10,down]", "e[down,10]")] == approx([0.6, 0.6])


def test_a_list_that_fits_one_axis_goes_with_it(objections, write):
    text = """
    axes: {load: [10, 100], run: [a, b, c]}
    quantities:
      s: {over: load, value: [10, 100], unit: N, uncertainty: {standard: 0.01, shared: none}}
      h: {over: run, value: [0, 0.1, 0.2], unit: N}
    model: {e: s + h}
    results: {e: {requirement: {max: [11 N, 101 N], rule: simple}}}
    """
    assert not objections(text)
    assert limit_at(write(text), "e[10,c]") == approx(11)


def test_over_must_name_the_axes_of_the_result(refusal):
    assert refusal(force(REFERENCE + SHOWN, "over: load")).diagnostics[0].code == "axis"


def test_a_capability_over_a_range_of_labels(evaluate):
    text = """
    axes: {f: {values: [100, 200, 400, 800], unit: Hz}}
    quantities:
      x: {over: f, value: [1, 2, 3, 4], unit: V, uncertainty: {standard: 0.1, shared: none}}
    model: {y: "2 * x[f = 200 to 800]"}
    results: {y: {capability: linear}}
    """
    found = evaluate(text)["results"]
    assert [found[f"y[{f}]"]["stated"]["U"] for f in (200, 400, 800)] == approx([0.4] * 3)
