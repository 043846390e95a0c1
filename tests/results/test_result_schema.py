"""The published schema of the JSON result. The generated budgets hold their results to its declaration too."""

import json

import pytest
from jsonschema import Draft202012Validator
from pydantic import ValidationError

from budgetkit.results.records.declared import RunFields
from tests.support import ROOT, example

SCHEMA = json.loads((ROOT / "schemas" / "result.schema.json").read_text("utf-8"))
VALIDATOR = Draft202012Validator(SCHEMA)
EXAMPLES = ("gum-h3-thermometer", "ea-s4-gauge-block", "noise-exposure", "weights-comparison", "chain-3-customer")


@pytest.fixture
def record(cli):
    return lambda name: json.loads(cli("run", example(name), "--trials", 1000, "--format", "json").out)


def test_the_schema_is_one():
    Draft202012Validator.check_schema(SCHEMA)


@pytest.mark.parametrize("name", EXAMPLES)
def test_a_result_passes_the_schema_and_has_no_field_that_it_lacks(record, name):
    found = record(name)
    assert list(VALIDATOR.iter_errors(found)) == []
    assert RunFields.model_validate(found).model_dump(by_alias=True, exclude_unset=True) == found


@pytest.mark.parametrize("spoil", [lambda stated: stated.pop("U"), lambda stated: stated.update(U="0.1")])
def test_a_missing_or_mistyped_field_fails(record, spoil):
    found = record("gum-h3-thermometer")
    spoil(found["results"]["b30"]["stated"])
    assert not VALIDATOR.is_valid(found)


def test_a_new_field_passes_the_schema_but_must_be_declared(record):
    found = record("gum-h3-thermometer")
    found["results"]["b30"]["stated"]["later"] = 1
    assert VALIDATOR.is_valid(found)
    with pytest.raises(ValidationError):
        RunFields.model_validate(found)
