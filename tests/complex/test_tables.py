"""Touchstone files, and complex cells in other tables. All data are synthetic."""

import pytest

from tests.support import near

SWEEP = """
    tables: {trace: FILE}
    axes: {f: {table: trace, column: frequency, unit: MHz}}
    quantities:
      Γ: {over: f, value: {table: trace, column: COLUMN}, uncertainty: {standard: 0.004, shared: none}}
    results: [Γ]
"""


def sweep(write, content, file="trace.s1p", column="S11"):
    write(content, file)
    return SWEEP.replace("FILE", file).replace("COLUMN", column)


def values_of(record):
    numbers = [each["value"] for each in record["results"].values()]
    return [complex(re, im) for re, im in zip(numbers, numbers[len(numbers) // 2 :])]


@pytest.mark.parametrize(
    "content",
    [
        "! made by hand\n# MHz S DB R 50\n100 -20 90\n! between the rows\n200 0 -180 ! after one\n",
        "#ghz s ma r 75\r\n0.1\t0.1\t90\r\n.2\t1\t180\r\n",
        "# S RI Hz\n! freq ReS11 ImS11\n1e8 0 0.1\n2.0E+08 -1.000 +0\n",
        "#\n! Frequency S11\n0.1 0.1 90\n0.2 1 180\n",
        b"! 23 \xb0C\n# MHz S RI R 50\n100 0 0.1\n200 -1 0\n",
    ],
)
@pytest.mark.parametrize("decimal", ["point", "comma"])
def test_each_form(write, evaluate, content, decimal):
    record = evaluate(sweep(write, content).replace("0.004", "4e-3") + f"    decimal: {decimal}")
    assert values_of(record) == pytest.approx([0.1j, -1])
    assert [each["gum"]["u"] for each in record["results"].values()] == [0.004] * 4
    assert not record["warnings"]


@pytest.mark.parametrize(("column", "expected"), [("S11", 1 + 2j), ("S21", 3 + 4j), ("S12", 5 + 6j), ("s22", 7 + 8j)])
def test_the_order_of_two_ports(write, evaluate, column, expected):
    content = "# MHz S RI R 50\n100 1 2 3 4 5 6 7 8\n200 1 2 3 4 5 6 7 8\n! noise\n100 0.7 0.6 69 0.38\n"
    assert values_of(evaluate(sweep(write, content, "trace.S2P", column))) == [expected] * 2


def test_the_magnitudes_of_a_sweep(write, evaluate):
    text = sweep(write, "# MHz S DB R 50\n100 -20 30\n200 -10 60\n")
    found = evaluate(text.replace("results: [Γ]", "model: {size: abs(Γ), part: re(Γ)}"))["results"]
    assert (found["size[100]"]["value"], found["part[200]"]["value"]) == (near(0.1, 1e-9), near(0.15811388, 1e-7))
    assert found["size[200]"]["gum"]["u"] == near(0.004, 1e-9)


@pytest.mark.parametrize(
    ("content", "table", "column"),
    [
        ("# MHz S DB R 50\n!f dB angle\n100 -20 30\n200 -10 60\n", "trace.s1p", "dB"),
        ("# MHz S DB R 50\n!f S11 angle\n100 -20 30\n200 -10 60\n", "trace.s1p", "S11"),
        ("100 -20 30\n200 -10 60\n", "{file: trace.s1p, headings: [f, S11, angle]}", "S11"),
    ],
)
def test_columns_under_headings_of_their_own_stay_readable(write, result, content, table, column):
    write(content, "trace.s1p")
    text = f"tables: {{t: {table}}}\nquantities: {{x: {{readings: {{table: t, column: {column}}}}}}}"
    assert result(text)["value"] == -15


@pytest.mark.parametrize(
    ("content", "line"),
    [
        ("# MHz Z RI R 50\n100 1 2\n", 1),
        ("# MHz S RI R 50\n100 1 2\n200 1\n", 3),
        ("# MHz S RI R 50\n100 1,5 2\n", 2),
        ("# MHz S DB R 50\n100 1e9 2\n", 2),
        ("[Version] 2.0\n# MHz S RI R 50\n100 1 2\n", 1),
    ],
)
def test_a_faulty_file_gets_an_error_at_its_line(write, refusal, content, line):
    (found,) = refusal(sweep(write, content)).diagnostics
    assert (found.file, found.line) == ("trace.s1p", line)


@pytest.mark.parametrize("content", ["Γ\n1+2j\n3-4j\n5\n", "run;Γ\n1;1,0+2i\n2;3,0-4i\n3;5\n"])
def test_complex_readings_in_a_table(write, evaluate, content):
    write(content, "data.csv")
    record = evaluate("tables: {t: data.csv}\nquantities: {Γ: {readings: {table: t, column: Γ}}}")
    assert values_of(record) == pytest.approx([3 - 2j / 3])
    assert not record["warnings"]
