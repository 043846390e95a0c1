"""What instruments write below and beside their readings. All data is synthetic."""

import pytest

BUDGET = "methods: [gum]\ntables: {t: t.csv}\nquantities: {x: {unit: %s, readings: {table: t, column: x}}}\n"
ROWS = "1,2.1\n2,2.4\n3,2.2\n4,2.5\n"


@pytest.mark.parametrize(
    "footer",
    [
        "Mean,2.3\nS.D.,0.18\nMean + 2 SD,2.67\nMedian,2.3\n",
        "-------\nn,4\nx,2.3\ns,0.18\n",
        "\n# Results over the whole period\nNo,x\n4,2.35\n",
    ],
)
def test_the_first_fix_leaves_out_all_of_a_footer(write, objections, fixed, result, footer):
    write(f"No,x\n{ROWS}{footer}", "t.csv")
    (found,) = objections(BUDGET % "g")
    stated = result(fixed(found["fixes"][0]))
    assert (stated["value"], stated["gum"]["dof"]) == pytest.approx((2.3, 3))


def test_a_minus_behind_the_digits(write, result):
    write("No,x\n1,12.31-\n2,12.35-\n", "t.csv")
    assert result(BUDGET % "g")["value"] == pytest.approx(-12.33)


@pytest.mark.parametrize("separator", ["\t", ", ", ";"])
def test_a_unit_behind_a_space_does_not_cut_the_headings(write, result, separator):
    write("Net mass (mg),x mg/L\n1,2.1\n2,2.5\n".replace(",", separator), "t.csv")
    assert result(BUDGET % "µg/L")["value"] == pytest.approx(2300)
