import pytest

from tests.fuzzing import accepts


@pytest.mark.parametrize(
    ("name", "count"),
    [
        ("numbers", 5000),
        ("units", 1500),
        ("notation", 2000),
        ("formulas", 300),
        ("sizes", 300),
        ("loader", 300),
        ("tables", 60),
        ("fixing", 60),
    ],
)
def test_the_outcome_is_a_result_or_a_diagnostic(name, count):
    assert {accepts(name, seed) for seed in range(count)} == {True, False}
