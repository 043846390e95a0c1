"""Fuzzers for the readers. Each raises unless the outcome is a result or a diagnostic.

For a long run: `python -m tests.fuzzing loader 600`, with the name of a fuzzer and its seconds.
"""

import random
import re
import sys
import time
import traceback
import warnings
from contextlib import suppress
from functools import cache

import numpy as np

from budgetkit.compile.calls import SPECIAL
from budgetkit.diagnostics import BudgetError, argument, edited
from budgetkit.document.changes import run_options
from budgetkit.document.editing import fixed_bytes
from budgetkit.files import Bundle, Files
from budgetkit.formula import trade_units, unit_table
from budgetkit.formula.fields import Dialect, read_field
from budgetkit.formula.mending import mended
from budgetkit.formula.numbers import UNDECIDED, split_pasted
from budgetkit.formula.parser import parse
from budgetkit.formula.unit_parser import is_reserved, parse_unit
from budgetkit.model.operations import FUNCTIONS
from budgetkit.reports.content import sections
from budgetkit.reports.export import csv_text
from budgetkit.reports.render import html, text
from budgetkit.reports.style import Style
from budgetkit.rerun import fixes
from budgetkit.rerun.budget import Rerun
from budgetkit.rerun.run import Run
from budgetkit.results.evaluation import Effort
from budgetkit.results.records.json_text import pieces
from budgetkit.results.records.record import evaluation_record
from tests.support import BUDGETS, ROOT

DIGITS = [
    *"0123456789.,.,-+−eE ×·^()'±%⁻³/_\u00a0\t;٣",
    "10",
    "000",
    "999",
    "1e308",
    "+/-",
    " 000",
    "×10",
    "x10^",
    "/°C",
]
SYMBOLS = [
    *unit_table.UNITS,
    *trade_units.UNITS,
    *trade_units.ALL_PREFIXES,
    *["HV", "HRC", "HBW ", "Shore A", "10", "/100 ", "ft-lb", "% ", "w/w", "vol", "(V/V)", "'", "+"],
    *unit_table.AMBIGUOUS,
    *"////··* ()^²⁻¹-23√.",
    "dB",
    "dBm",
    "re ",
    "^(1/2)",
    "^99",
]
NUMBERS = [
    "0",
    "1",
    "-1",
    "2",
    "0.5",
    "1e300",
    "1e-300",
    "1e-160",
    "1e150",
    "3 m",
    "20 °C",
    "5 %",
    "3 dB",
    "2 K",
    "90 °",
    "1e9",
]
PRINTED = [
    *"aazxπe()[]{}||√²⁻¹^//*×·+--,;=.'½    ", "sin", "lg", "exp", "max", "SQRT", "2", "10", "0.5", " 000", "×10", "10^",
    "°C", "/°C", " m", "%", "[i = 2]", "ks", "R'",
]  # fmt: skip
VALUES = [
    *NUMBERS,
    "",
    "null",
    "[]",
    "{}",
    "[1, 2]",
    "[[1]]",
    "x",
    "none",
    "unknown",
    "true",
    "value",
    "1,250",
    "'a'",
    "∞",
    "1(2)",
    "{table: t}",
]
KEYS = [
    "dof",
    "n",
    "k",
    "shared",
    "over",
    "unit",
    "value",
    "readings",
    "sensitivity",
    "standard",
    "half_width",
    "limits",
    "plus",
    "minus",
    "difference",
    "cmc",
    "relative_to",
    "tolerance",
    "second_order",
    "min",
    "within",
    "step",
    "digits",
    "probability",
    "r",
    "from",
]
INPUTS = """
axes: {i: [1, 2, 4], j: {values: [10, 20], unit: Hz}}
quantities:
  a: 2.0(1)
  z: 0.0(1) m
  t: 23.0(1) °C
  L: {over: [i, j], value: 60 dB, uncertainty: {half_width: 1}}
  x: {over: i, value: [1, 1, 3], uncertainty: {standard: 5 %, dof: 2, shared: i}}
correlations: [{within: L, along: j, r: 0.3}]
"""


def _joined(rng, parts, most):
    return "".join(rng.choices(parts, k=rng.randint(1, most)))


def numbers(rng):
    typed = argument("fuzz", _joined(rng, DIGITS, 12))
    yield typed
    with suppress(BudgetError):
        split_pasted(typed, typed)
    read_field(typed, Dialect(UNDECIDED.with_sign(rng.choice([None, "comma", "point"])), {}, ()), rng.random() < 0.5)


def units(rng):
    typed = argument("fuzz", _joined(rng, SYMBOLS, 6))
    yield typed
    is_reserved(typed)
    parse_unit(typed, typed)


def notation(rng):
    """Text like a printed formula, and each way to mend it."""
    typed = argument("fuzz", _joined(rng, PRINTED, 10))
    yield typed
    dialect = rng.choice([None, Dialect(UNDECIDED, {}, {"a", "z", "x", "k", "s", "R'"})])
    for proposal in mended(typed.span, dialect):
        with suppress(BudgetError):
            parse(argument("fuzz", edited(typed, proposal.edits)), dialect)
    parse(typed, dialect)


def _formula(rng, depth):
    if depth == 0 or rng.random() < 0.15:
        return rng.choice([*NUMBERS, *"aaazztLLxxij", "pi"])
    a, b, c = (_formula(rng, depth - 1) for _ in range(3))
    name, axis = rng.choice([*FUNCTIONS, *SPECIAL]), rng.choice("ij")
    return rng.choice(
        [
            f"{a} + {b}",
            f"({a} - {b})",
            f"{a} * {b}",
            f"{a} / {b}",
            f"({a})^{b}",
            f"-{a}",
            rng.choice([f"[{a}]", f"|{a}|", f"√{a}", f"{a}²", f"{a} / 6×10²", f"2 × 10⁻⁴ °C⁻¹ * {a}", f"{a} {b}"]),
            f"{name}({a})",
            f"{name}({a}, {b})",
            f"{name}({a}, {axis})",
            f"{name}({a}, {b}, {axis})",
            f"where({a} < {b}, {a}, {c})",
            f"({a})[i = 2]",
            f"solve(q, q * {a} = {b}, -99, 99)",
            f"sum({a}, {axis})",
        ]
    )


def _evaluate(path, files, rng):
    methods = (
        rng.sample(["gum", "worst-case", "monte-carlo", "gum", "exposure"], rng.randint(1, 3))
        if rng.random() < 0.5
        else None
    )
    evaluation = Run.of(Rerun(path, files, run_options(methods, 100, None)).load(), effort=Effort(1, None, True))
    style = Style(rng.choice([None, None, "component", "quantity"]), rng.random() < 0.5)
    blocks = list(sections.summary(evaluation, style))
    return (
        text.render(blocks),
        html.fragment(blocks),
        [*pieces(evaluation_record(evaluation)), *csv_text.export(evaluation, style)],
    )


def formulas(rng):
    typed = _formula(rng, rng.randint(1, 3))
    if rng.random() < 0.3:
        at = rng.randrange(len(typed))
        typed = typed[:at] + rng.choice([*"()[],=<^ .√²", ""]) + typed[at + rng.randint(0, 2) :]
    yield typed
    files = Files({"fuzz.yaml": f"{INPUTS}model:\n  y: '{typed}'\n".encode()})
    _apply_fixes("fuzz.yaml", files)
    _evaluate("fuzz.yaml", files, rng)


def _objections(path, files):
    try:
        return fixes.evaluate(fixes.load(path, files, run_options(["gum"], None, None))).warnings
    except BudgetError as failure:
        return failure.diagnostics


def _apply_fixes(path, files):
    """A fix whose title states a result must leave a budget that runs."""
    for found in _objections(path, files):
        for fix in found.fixes:
            copy = Files(files.contents | {fix.file: fixed_bytes(files.contents[fix.file], fix)})
            assert copy.contents != files.contents, fix
            if re.search(r": \S+ = [-(0-9][^`]*$", fix.title):
                assert not [each for each in _objections(path, copy) if each.severity == "error"], fix


@cache
def _examples():
    models = [
        Rerun(str(path), Files()).load() for path in sorted(BUDGETS.glob("*/*.yaml")) if "positioning" not in path.stem
    ]
    return [(model.path, model.files) for model in models]


def _mutated(rng, content):
    def replaced(pattern, by):
        found = list(re.finditer(pattern, content))
        match = rng.choice(found) if found else None
        return content[: match.start()] + by(match) + content[match.end() :] if match else content

    return rng.choice([
        lambda: replaced(r"(?<![\w.])[0-9][-0-9.e]*", lambda m: rng.choice(NUMBERS[:9])),
        lambda: replaced(r"(?<![\w.])[0-9][-0-9.e]*", lambda m: rng.choice(NUMBERS[:9])),
        lambda: replaced(r"(?<=: )[^,}\n]+", lambda m: rng.choice(VALUES)),
        lambda: replaced(r"\w+(?=:)", lambda m: rng.choice(KEYS)),
        lambda: replaced(r"\{", lambda m: f"{{{rng.choice(KEYS)}: {rng.choice(VALUES)}, "),
        lambda: replaced(r"\w+", lambda m: rng.choice(re.findall(r"\w+", content))),
        lambda: replaced(r".*\n", lambda m: m[0] * rng.choice([0, 2])),
        lambda: replaced(r"(?m)^ +", lambda m: rng.choice([m[0][1:], m[0] + " ", m[0] + "  ", "\t"])),
        lambda: replaced(r" \* |: |\.(?=[0-9])", lambda m: {" * ": " ", ": ": ":", ".": ","}[m[0]]),
        lambda: replaced(r"(?s).", lambda m: rng.choice([*"{}[]:,-#&*!|>'\"\t\n %\0;", ""])),
    ])()  # fmt: skip


def loader(rng, with_fixes=False):
    path, files = rng.choice(_examples())
    bundle, target = Bundle(files), rng.choice([path] * 4 + list(files.contents))
    content = re.sub(r"(?m)^#.*\n|(?s:\nexpect:.*)", "", files.contents[target].decode())
    for _ in range(rng.choice([1, 1, 2, 3])):
        content = _mutated(rng, content)
    bundle.contents[target] = content.encode()
    yield "\n".join([target, *(line for line in content.splitlines() if line.encode() not in files.contents[target])])
    if with_fixes:
        _apply_fixes(path, bundle)
    _evaluate(path, bundle, rng)


def tables(rng):
    headings = ["x", "x (mg)", "x mg/L", "x_mV", "x *F", "x [°C]", "Sign", "Unit", "No", "Status", "x - uS/cm - 1", "t"]
    cells = [
        "1.27",
        "-1.31",
        "1,29",
        "- 1.2",
        "1.3-",
        "12 mg",
        "+",
        "-",
        "g",
        "US",
        "Mean",
        "n",
        "x",
        "",
        "#N/A",
        "1e3",
    ]
    lines = ["# note", "------", "END", "Battery: 3.6", "Mean + 2 SD", "# Results over the whole period", "", "sep=;"]
    separator, width = rng.choice([",", ";", "\t", ", ", " ", "|"]), rng.randint(1, 4)
    head = separator.join(rng.sample([rng.choice(headings[:6]), *rng.sample(headings[6:], width - 1)], width))
    rows = [head]
    for _ in range(rng.randint(0, 9)):
        row = (rng.choice(cells[:2] if rng.random() < 0.85 else cells) for _ in range(width))
        rows.append(separator.join(row) if rng.random() < 0.8 else rng.choice([*lines, head]))
    content = "\n".join(rows) + "\n"
    content = _mutated(rng, content) if rng.random() < 0.2 else content
    unit = rng.choice(["g", "µg/L", "V", "K", "1"])
    budget = f"tables: {{t: t.csv}}\nquantities: {{x: {{unit: '{unit}', readings: {{table: t, column: x}}}}}}\n"
    yield f"{budget}{content}"
    bundle = Bundle(Files({"b.yaml": budget.encode(), "t.csv": content.encode()}))
    _apply_fixes("b.yaml", bundle)
    _evaluate("b.yaml", bundle, rng)


def fixing(rng):
    return loader(rng, with_fixes=True)


@cache
def _printed_sizes():
    lines = (ROOT / "tests" / "build" / "sizes" / "data_sheet_lines.txt").read_text("utf-8").splitlines()
    return [line.partition(" => ")[0] for line in lines if " => " in line and "&&" not in line and line[0] != "#"]


def sizes(rng):
    """The words of one line of a data sheet, mixed with those of another."""
    words, others = (re.findall(r"[\w.]+|.", line) for line in rng.sample(_printed_sizes(), 2))
    for _ in range(rng.randint(1, 3)):
        at, start = rng.randrange(len(words) // 2, len(words)), rng.randrange(len(others) // 2, len(others))
        words[at : at + rng.randint(0, 1)] = rng.choice(
            [others[start : start + rng.randint(0, 4)], [rng.choice(NUMBERS)]]
        )
    yield (text := f"quantities:\n  y: {{{''.join(words)}}}\n")
    bundle = Bundle(Files({"budget.yaml": text.encode()}))
    if rng.random() < 0.3:
        _apply_fixes("budget.yaml", bundle)
    _evaluate("budget.yaml", bundle, rng)


FUZZERS = {fuzzer.__name__: fuzzer for fuzzer in (numbers, units, notation, formulas, sizes, loader, tables, fixing)}


def accepts(name, seed):
    """Whether this input gave a result. Any error but a diagnostic is raised, with the input."""
    steps = FUZZERS[name](random.Random(seed))
    typed = next(steps)
    try:
        next(steps, None)
    except BudgetError as refusal:
        assert str(refusal), typed
        for found in refusal.diagnostics:
            with np.errstate(all="ignore"), suppress(BudgetError):
                list(found.proposals(lambda edits: None))
        return False
    except Exception as failure:
        failure.add_note(f"seed {seed}: {typed}")
        raise
    return True


if __name__ == "__main__":
    warnings.simplefilter("error", RuntimeWarning)
    first = seed = time.time_ns() // 1000
    end, faults = time.monotonic() + float(sys.argv[2]), set()
    while time.monotonic() < end:
        try:
            accepts(sys.argv[1], seed := seed + 1)
        except Exception as fault:
            if (place := traceback.extract_tb(fault.__traceback__)[-1][:2]) not in faults:
                faults.add(place)
                traceback.print_exc(limit=-3)
    print(f"{seed - first} inputs, {len(faults)} kinds of fault")
    sys.exit(bool(faults))
