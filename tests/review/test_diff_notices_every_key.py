"""No key can change without `diff` noticing. A new key needs nothing here, unless it is declared `BY_EFFECT`."""

import copy
import json
import re
from dataclasses import replace

import pytest
import yaml

from budgetkit.diagnostics import DiagnosticLog, Source
from budgetkit.document import schema
from budgetkit.document.declarations import keys_of
from budgetkit.document.keys.budget import BUDGET
from budgetkit.document.loading import declare, read_tree
from budgetkit.document.marks import Compared, Kind
from budgetkit.document.yaml_reader import read_yaml
from budgetkit.files import Files
from budgetkit.rerun.budget import Rerun
from budgetkit.review.comparison import compare
from budgetkit.review.facts import BudgetFacts
from budgetkit.review.meaning_edits import differences
from budgetkit.review.written import as_written, is_record

FILES = {
    "a.csv": "i,p,q\n1,1,2\n2,3,7\n",
    "b.csv": "i,p,q\n1,4,2\n3,9,7\n",
    "marks.csv": 'p\n"1,250"\n"1,750"\n',
    "robin.csv": "lab,team,site,room,i,p,q\n"
    + "".join(f"{n % 4},{n % 3},{n // 4 % 2},{n // 12},{1 + n // 12},{n * n % 7},{n * n % 11}\n" for n in range(24)),
    "other.yaml": "quantities: {a: 1.0(1), b: 2.0(1)}\nresults: [a, b]",
    "third.yaml": "quantities: {a: 5.0(1)}",
    "sheets.yaml": "tables: {one: {rows: [[p], [1], [2]]}, two: {rows: [[p], [1], [5]]}}",
    "more.yaml": "tables: {one: {rows: [[p], [1], [7]]}}",
    "double.yaml": "functions: {f(a): 2 * a}",
    "triple.yaml": "functions: {f(a): 3 * a}",
}
TABLES = "tables: {a: a.csv, b: b.csv}\n"
LOOKED_UP = """
tables: {a: a.csv, b: b.csv, t: {rows: [[i, p], [1, 5], [2, 6], [3, 9]], @}}
quantities: {x: {readings: {table: t, column: p}}}
"""
AXES = "axes: {i: [1, 2], j: [1, 2]}\n"
LINE = """
axes: {i: [1, 2, 3, 4], j: [1, 2, 3]}
results: [c]
quantities:
  w: {over: i, value: [1, 2, 4, 4]}
"""
PAIR = "quantities: {x: {readings: [1, 2, 4]}, w: {readings: [2, 1, 5]}, v: 1.0(1)}\nmodel: {y: x + w + v}\n"
ARRAYS = AXES + "quantities: {x: &x {over: [i, j], value: 1, uncertainty: 1}, w: *x}\nresults: [x]\n"
ONE = "quantities: {x: 1.0(1) V}\n"
SIMULATED = ONE + "methods: [gum, monte-carlo]\n"

# For each record, budgets with a place `@` and what stands there. `<old|new>` is the edit.
EDITS = {
    "Budget": {"@": [
        "use: <double|triple>.yaml\nmodel: {y: f(1)}",
        "decimal: <comma|point>\nquantities: {x: '1,250'}",
        "units: {digit: <1|2> mV}\nquantities: {x: 5 digit}",
        "functions: {f(a): <2|3> * a}\nmodel: {y: f(1)}",
        "tables: {t: <a|b>.csv}\nquantities: {x: {readings: {table: t, column: p}}}",
        "axes: {i: [1, <2|3>]}\nquantities: {x: {over: i, value: 1}}",
        "quantities: {x: <1|2>}",
        LINE + "fits: {f: {model: w = c * i<|^2>, along: i, parameters: {c: 1}}}",
        "tables: {t: robin.csv}\nstudies: {s: {table: t, laboratory: lab, column: <p|q>}}\nmodel: {y: s.s_R}",
        LINE.replace("[c]", "[w]") + "<|consensus: {m: {of: w, along: i, method: mean}}>",
        PAIR + "<|correlations: {between: [x, v], r: 0.5}>",
        "model: {y: <1|2>}",
        PAIR + "results: [<x|y>]",
        ONE + "methods: <gum|worst-case>",
        ONE + "coverage: {k: <2|3>}",
        ONE + "rounding: {digits: <1|2>}",
        SIMULATED + "monte_carlo: {seed: <1|2>}",
    ]},
    "Component": {AXES + "quantities: {x: {over: i, value: 5, uncertainty: {@}}}": [
        "name: <a|b>, standard: 1", "standard: <1|2>", "expanded: <1|2>, k: 2", "half_width: <1|2>",
        "limits: [4, <6|7>]", "plus: <1|2>, minus: 1", "plus: 1, minus: <1|2>", "resolution: <1|2>",
        "radius: <1|2>, distribution: ring",
        "readings: [1, <2|3>], n: 1", "expanded: 1, k: <2|3>", "expanded: 1, probability: <95|99> %",
        "standard: 1, distribution: <normal|triangular>", "standard: 1, distribution: trapezoidal, beta: 0.<1|2>",
        "standard: 1, distribution: curvilinear-trapezoidal, inexact: 0.<1|2>", "standard: 1, dof: <5|6>",
        "standard: 1, reliability: <10|20> %", "standard: 1, n: <2|3>", "standard: 1, type: <A|B>",
        "standard: 1, sensitivity: <1|-1>", "standard: 1, shared: <i|none>", "standard: 1, group: <a|b>",
        "standard: 1, description: <a|b>", "standard: 1, source: <a|b>",
        "size: <1|2>, divisor: 2", "size: 1, divisor: <2|√3>",
        "standard: {formula: value / <2|3>, numbers_in: {}}",
    ]},
    "Quantity": {AXES + "quantities: {x: {@}}": [
        "value: <1|2>", "readings: [1, <2|3>]", "readings: [1, 2]<|, scatter: none>",
        "readings: [1, 2], unit: dB, average: <energy|arithmetic>",
        "from: <other|third>.yaml, result: a", "from: other.yaml, result: <a|b>", "value: 1, unit: <V|mV>",
        "value: 1, over: <i|j>", "value: 1, uncertainty: <1|2>", "value: 1, description: <a|b>",
        "value: 1, source: <a|b>", "value: 1, group: <a|b>",
        "value: 1, top_down: {relative: true, control: {s: <1|2> %}, calibrator: {standard: 1 %}}",
    ]},
    "TopDown": {"quantities: {x: {value: 10, unit: g, top_down: {relative: true, @}}}": [
        "control: {s: <1|2> %}, calibrator: {standard: 1 %}", "control: {s: 1 %}, calibrator: {standard: <1|2> %}",
        "control: {s: 1 %}, calibrator: {standard: 1 %}, duplicates: {s: <1|2> %}",
        "control: {s: 1 %}, proficiency_tests: {bias: [1 %, <2|3> %], standard: [1 %, 1 %]}",
        "control: {s: 1 %}, reference_materials: {certified: 10, standard: 1 %, readings: [10, <11|12>]}",
        "control: {s: 1 %}, recoveries: {values: [95 %, <96|97> %], standard: 1 %}",
    ]},
    "Column": {TABLES + "quantities: {x: {readings: {@}}}": ["table: <a|b>, column: p", "table: a, column: <p|q>"]},
    "Table": {"tables: {t: {@}}\nquantities: {x: {readings: {table: t, column: p}}}": [
        "file: <a|b>.csv", "file: book.xlsx, sheet: <one|two>", "file: marks.csv, decimal: <comma|point>",
        "rows: [[p], [1], [<2|3>]]", "from: <sheets|more>.yaml, table: one", "from: sheets.yaml, table: <one|two>",
    ], LOOKED_UP: ["look_up: {for: <a|b>, by: [i]}"]},
    "LookUp": {LOOKED_UP: ["look_up: {for: <a|b>, by: [i]}", "look_up: {for: a, by: {i: <i|p>}}"]},
    "Axis": {TABLES + "axes: {i: {@}}\nquantities: {x: {over: i, value: 1}}": [
        "values: [1, <2|3>]", "table: <a|b>", "table: a, column: <p|q>", "values: [1, 2], unit: <Hz|kHz>",
    ]},
    "Fit": {LINE + "  v: {over: [i, j], value: [[1, 2, 3], [2, 2, 5], [1, 7, 3], [4, 2, 3]]}\nfits: {f: {@}}": [
        "model: w = c * i<|^2>, along: i, parameters: {c: 1}",
        "model: v = c * i * j, along: <i|j>, parameters: {c: 1}",
        "model: w = c * i<| + d>, along: i, parameters: {c: 1<|, d: 0>}",
    ], LINE + "  v: {over: i, value: w, uncertainty: 1}\nfits: {f: {@}}": [
        "model: v = c * i, along: i, parameters: {c: 1}, scatter: <residuals|declared>",
    ]},
    "Study": {"tables: {t: robin.csv, u: robin2.csv}\naxes: {i: [1, 2]}\nstudies: {s: {@}}\nmodel: {y: s.s_R}": [
        "table: <t|u>, laboratory: lab, column: p", "table: t, laboratory: <lab|team>, column: p",
        "table: t, laboratory: lab, column: <p|q>", "table: t, laboratory: lab, column: p, unit: <V|mV>",
        "table: t, laboratory: lab, column: p<|, by: i>", "table: t, laboratory: lab, column: p, site: <site|room>",
        "table: t, laboratory: lab, column: p, exclude: <1|2>",
    ]},
    "Correlation": {
        PAIR + "correlations: {@}": [
            "between: [x, <w|v>], r: 0.5", "between: [x, v], r: 0.<5|6>",
            "between: [x, v], matrix: [[1, 0.<5|6>], [0.<5|6>, 1]]", "between: [x, w], <r: 0.5|from: readings>",
            "between: [x, v], r: 0.5, description: <a|b>", "between: [x, v], r: 0.5, source: <a|b>",
        ],
        PAIR + "correlations: {between: [x, w], r: 0.5@}": [", joint: <true|false>", "<|, joint: false>"],
        ARRAYS + "correlations: {@}": ["within: <x|w>, along: i, r: 0.5", "within: x, along: <i|j>, r: 0.5"],
    },
    "Formula": {"quantities: {t: 20.0(1) °C}\nmodel: {y: {@}}": [
        "formula: <t|t + 1 K>", "formula: t, numbers_in: {t: <K|°C>}", "formula: t, numbers_in: {t: K}, unit: <m|mm>",
        "formula: t, numbers_in: {t: K}, unit: K<|, difference: true>",
    ]},
    "Coverage": {ONE + "coverage: {@}": ["k: <2|3>", "probability: <95|99> %"]},
    "Rounding": {ONE + "rounding: {@}": [
        "digits: <1|2>", "step: 0.<1|5> V", "direction: <up|nearest>", "halves: <even|away>", "value_digits: <3|4>",
    ]},
    "MonteCarlo": {SIMULATED + "monte_carlo: {@}": [
        "trials: <20000|30000>", "seed: <1|2>", "interval: <symmetric|shortest>",
        "trials: adaptive, max_trials: <2|3>00000",
    ]},
    "Result": {ONE + "results: {x: {@}}": [
        "description: <a|b>", "coverage: {k: <2|3>}", "rounding: {digits: <1|2>}",
        "requirement: {rule: simple, max: <2|3> V}", "classes: {<a|b>: {max: 2 V}}", "cmc: <1|2> V",
        "relative_to: <1|2> V", "second_order: <true|false>", "tolerance: <1|2> mV",
    ]},
    "Requirement": {ONE + "results: {x: {requirement: {@}}}": [
        "rule: <simple|guarded>, max: 2 V", "rule: simple, min: -<1|2> V", "rule: simple, max: <2|3> V",
        "rule: simple, within: <2|3> V", "rule: guarded, max: 2 V, k: <1|3>",
        "rule: guarded, max: 2 V, probability: <95|99> %", "rule: guarded, max: 2 V, guard_band: <1|2> mV",
    ]},
    "Limits": {ONE + "results: {x: {classes: {a: {@}}}}": ["min: -<1|2> V", "max: <2|3> V", "within: <2|3> V"]},
    "Function": {"functions: {f(a): {@}}\nmodel: {y: f(1000 Hz)}": [
        "formula: <2|3> * a", "formula: b, with: {b: <2|3> * a}", "lookup: {1000: <1|2>}, argument_unit: Hz",
        "lookup: {1: 1, 1000: 2}, argument_unit: <Hz|kHz>", "lookup: {1000: 1}, argument_unit: Hz, unit: <V|mV>",
    ], "quantities: {t: 20.0(1) °C}\nmodel: {y: f(t)}\nfunctions: {f(a): {@}}": [
        "formula: a, numbers_in: {a: <K|°C>}", "formula: a, numbers_in: {a: K}, unit: K<|, difference: true>",
    ]},
}  # fmt: skip
CASES = [
    pytest.param(name, [re.sub(r"<(.*?)\|(.*?)>", side, budget.replace("@", edit)) for side in (r"\1", r"\2")], id=edit)
    for name, budgets in EDITS.items()
    for budget, edits in budgets.items()
    for edit in edits
]


@pytest.fixture
def document(write):
    def document(text):
        diagnostics, path = DiagnosticLog(), write(text, "read.yaml")
        read = declare(path, read_tree(path, Files(), diagnostics), diagnostics)
        diagnostics.raise_errors()
        return read

    return document


def _write_workbook():
    import xlsxwriter

    with xlsxwriter.Workbook("book.xlsx") as book:
        for sheet, last in (("one", 2), ("two", 5)):
            book.add_worksheet(sheet).write_column(0, 0, ["p", 1, last])


@pytest.mark.parametrize(("name", "texts"), CASES)
def test_an_edit_is_noticed_by_its_effect(write, name, texts):
    for file, text in {**FILES, "robin2.csv": FILES["robin.csv"].replace(",4,", ",5,")}.items():
        write(text, file)
    if "book.xlsx" in texts[0]:
        _write_workbook()
    old, new = (Rerun(write(text, f"{side}.yaml"), Files()).load() for side, text in zip(("old", "new"), texts))
    comparison = compare(old, new)
    assert comparison.edits or comparison.notes


def _stated(value):
    """Each key in use, as (record, key, text)."""
    if is_record(value):
        for key in keys_of(type(value)).values():
            yield type(value).__name__.removesuffix("Keys"), key.name, as_written(getattr(value, key.attribute))
            yield from _stated(getattr(value, key.attribute))
    elif isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _stated(inner)


def test_each_key_that_is_compared_by_its_effect_has_an_edit(document):
    edited = set()
    for name, texts in (case.values for case in CASES):
        old, new = (set(_stated(document(text).declared)) for text in texts)
        edited |= {(record, key) for record, key, _ in old ^ new if record == name}
    claimed = {
        (record.__name__.removesuffix("Keys"), key.name)
        for record in schema.records()
        for key in keys_of(record).values()
        if key.compared is Compared.BY_EFFECT
    }
    assert claimed - edited == set(), "Add a line to EDITS, or take BY_EFFECT out of the declaration."


def _routes(record, above=()):
    """Every chain of keys from the top of a file, each key with its record."""
    for key in keys_of(record).values():
        yield (route := (*above, (record, key)))
        for inner in dict.fromkeys(key.shape.records):
            yield from _routes(inner, route)


def _sample(shape, variant):
    if shape.kind is Kind.CHOICE:
        return shape.choices[variant % len(shape.choices)]
    if shape.kind is Kind.RECORD:
        keys = list(keys_of(shape.declaration).values())
        return {key.name: _sample(key.shape, variant) for key in keys if key.required or key is keys[0]}
    inner = _sample(shape.parts[0], variant) if shape.parts else str(3 + variant)
    return {Kind.LIST: [inner], Kind.NAMED: {"n": inner}}.get(shape.kind, inner)


def _placed(shape, present, route, value):
    """`present` with `value` at the end of the route. What is missing on the way is made up."""
    record, key = route[0]
    if shape.kind is Kind.EITHER:
        return _placed(next(part for part in shape.parts if record in part.records), present, route, value)
    if shape.kind is Kind.LIST:
        return [_placed(shape.item, present[0] if isinstance(present, list) else present, route, value)]
    entries = dict(present) if isinstance(present, dict) else _sample(shape, 0)
    if shape.kind is Kind.NAMED:
        first = next(iter(entries))
        return entries | {first: _placed(shape.item, entries[first], route, value)}
    inner = _placed(key.shape, entries.get(key.name), route[1:], value) if route[1:] else value
    return {name: x for name, x in (entries | {key.name: inner}).items() if x is not None}


WHOLE = """
functions: {f(a): {formula: 2 * a}}
axes: {i: {values: [1, 2, 3]}}
quantities: {x: {value: 1, uncertainty: [{standard: 1}]}, v: 1.0(1), w: {over: i, value: [1, 2, 4]}}
fits: {line: {model: w = c * i, along: i, parameters: {c: 1}}}
correlations: [{between: [x, v], r: 0.5}]
model: {y: f(x) + v + c}
results: {y: {unit: "1"}}
"""
WRITTEN = [
    pytest.param(route, id=".".join(key.name for _, key in route))
    for route in _routes(schema.BudgetKeys)
    if {key.compared for _, key in route} != {Compared.BY_EFFECT} and route[-1][1].compared is not Compared.NEVER
]


@pytest.mark.parametrize("route", WRITTEN)
def test_any_other_key_is_noticed_as_it_is_written(write, route):
    """A sample need not make sense to the builder: the model stays, and only its declarations are swapped."""
    model, key = Rerun(write(WHOLE), Files()).load(), route[-1][1]

    def facts(value):
        log, text = DiagnosticLog(), json.dumps(_placed(BUDGET, yaml.safe_load(WHOLE), route, value))
        tree = read_yaml(Source("read.yaml", text), log)
        read = model.document._replace(tree=tree, declared=schema.validate(tree, log))
        log.raise_errors()
        function = copy.copy(model.functions[0])
        (function.declared,) = read.declared.functions.values()
        return BudgetFacts(replace(model, document=read, functions=[function]))

    first, second = _sample(key.shape, 0), _sample(key.shape, 1)
    pairs = [(first, second)] * (first != second)
    pairs += [(None, value) for value in (first, second) if value != key.default and not key.required]
    for old, new in pairs:
        edits, notes = differences(facts(old), facts(new))
        is_reworded = key.name == "asks" and old  # the samples of a question differ in their words alone
        assert notes if is_reworded or any(each.compared is Compared.AS_NOTE for _, each in route) else edits
    assert differences(facts(first), facts(first)) == ([], [])
    assert key.default is None or differences(facts(None), facts(key.default)) == ([], [])


def test_only_these_keys_are_never_compared():
    """The answers under `given` are compared at the places that they fill in."""
    ignored = [route for route in _routes(schema.BudgetKeys) if route[-1][1].compared is Compared.NEVER]
    assert [[key.name for _, key in route] for route in ignored] == [["budgetkit"], ["given"], ["results", "unit"]]
