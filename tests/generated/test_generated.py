import pytest

from tests.generated.choices import Pick, Topic
from tests.generated.draft import BUDGET
from tests.generated.invariants import INVARIANTS
from tests.generated.jobs import PROCEDURE, as_job
from tests.generated.keys import keys_in, numeric_keys
from tests.generated.outcomes import Bench
from tests.generated.survey import Tally, recipes, smallest, verdicts

# How many budgets are drawn for an invariant. Some topics come up in few budgets, and the others cost little.
USUAL = 70
DRAWN = {Topic.SCALES: 400, Topic.NAMES: 250, Topic.SOURCES: 150, "element": 150, "difference": 120}
DRAWN |= {"job": 40, "brought": 110, "record": 30, "standard": 25, "drift": 25}


@pytest.mark.parametrize("name", INVARIANTS)
def test_no_budget_contradicts_an_invariant(tmp_path, name):
    tally, seed = Tally(), int.from_bytes(name.encode())
    for recipe, verdict in verdicts(tmp_path, seed, DRAWN.get(name, USUAL), [name]):
        if verdict.contradiction:
            pytest.fail(str(smallest(tmp_path, recipe, verdict)), pytrace=False)
        tally.add(verdict)
    assert len(tally.budgets) >= 20, f"too few budgets were compared: {tally.messages}"


def test_every_key_that_can_change_a_number_is_drawn(tmp_path):
    """A key counts only in a budget that is accepted."""
    lacking = set(numeric_keys())
    for recipe in (recipe for seed in range(10) for recipe in recipes(seed)):
        draft = recipe.draft()
        for files in filter(None, (draft.written(), as_job(recipe, Pick(recipe.checking)))):
            texts = [files[name] for name in (BUDGET, PROCEDURE) if name in files]
            # Parsing is slow, so look for the word first.
            if any(f"{key.partition('.')[2]}:" in text for key in lacking for text in texts):
                found = lacking & {key for text in texts for key in keys_in(text)}
                if found and not Bench(tmp_path).run("one", draft, files).refusals:
                    lacking -= found
        if not lacking:
            break
    assert not lacking, f"draw these keys in tests/generated/features: {sorted(lacking)}"
