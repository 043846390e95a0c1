import json
from math import hypot
from pathlib import Path

import numpy as np
import pytest

from tests.support import BUDGETS, commit, git, near, program

OLD = """\
quantities:
  a:
    value: 3 V
    uncertainty:
      - {name: scale, standard: 0.3 V, source: certificate 1}
      - {name: noise, standard: 0 V}
  b: {value: 1 V, uncertainty: 0.4 V}
model:
  y: a + b
results:
  y: {requirement: {max: 5.1 V, rule: guarded}}
"""


@pytest.fixture
def diff(cli):
    def diff(*arguments):
        ran = cli("diff", *arguments, "--format", "json")
        return ran.status, json.loads(ran.out)["budgets"]

    return diff


@pytest.fixture
def edited(diff, write):
    def edited(*pairs, old=OLD):
        new = old
        for before, after in pairs:
            assert before in new
            new = new.replace(before, after)
        status, (budget,) = diff(write(old, "old.yaml"), write(new, "new.yaml"))
        return status, [(edit["action"], edit["name"]) for edit in budget["edits"]], budget

    return edited


@pytest.mark.parametrize("seed", range(25))
def test_a_respelling_differs_in_nothing(diff, write, seed):
    rng = np.random.default_rng(seed)

    def one(*spellings):
        return str(rng.choice(spellings))

    def shuffled(*parts, joint=""):
        return joint.join(rng.permutation(parts))

    def spelt():
        scale = one(
            "standard: 40 mV",
            "expanded: 0.08 V, k: 2",
            "Standard: 2 %",
            "standard: 4e-2 V, distribution: gaussian",
            "standard: 2 K, sensitivity: 20 mV/K",
        )
        step = one("resolution: 10 mV", "half-width: 5 mV", "plus: 0.005 V, minus: 5 mV", "limits: [1.995 V, 2005 mV]")
        parts = shuffled(f"{{name: scale, {scale}}}", f"{{{step}, name: step}}", joint=", ")
        quantities = shuffled(
            f"  U: {{value: {one('2 V', '2000 mV', '2.0 volt')}, uncertainty: [{parts}]}}\n",
            "  R: "
            + one("1.500(3) kΩ", "{value: 1500 Ohm, uncertainty: 3}", "{unit: Ω, value: 1 500, uncertainty: 0.2 %}")
            + "  # ok\n",
            f"  w: {{over: i, value: {one('[1, 2]', '[100 %, 200 %]')}, uncertainty: 0.1 * value}}\n",
        )
        pair = one("between: [R, U.scale], r: 0.5", "between: [U.scale, R], matrix: [[1, 0.5], [0.5, 1]]")
        return shuffled(
            f"quantities:\n{quantities}",
            f"correlations: [{{{pair}}}]\n",
            f"axes: {{i: {one('[1, 2]', '{values: [1, 2]}')}}}\n",
            "model:\n"
            + shuffled(
                f"  I: {one('U / R + 1 mA', '0.001 A + (U/R)')}\n", f"  y: {one('I * sum(w, i)', 'sum(w,i)·I')}\n"
            ),
            one("", "results: [y]\n", "results: {y: {unit: mA}}\n"),
            one("", "rounding: {digits: 2}\n", "methods: [GUM, Monte Carlo]\n"),
        )

    status, (budget,) = diff(write(spelt(), "old.yaml"), write(spelt(), "new.yaml"))
    assert (status, budget["edits"], budget["texts"]) == (0, [], [])


@pytest.mark.parametrize("path", sorted(BUDGETS.glob("[bm]*/*.yaml")), ids=lambda path: path.stem)
def test_an_example_equals_itself(diff, path):
    assert diff(path, path)[0] == 0


def test_each_edit_gets_its_part_of_the_change(edited):
    status, edits, budget = edited(("0.3 V", "0.6 V"), ("0.4 V", "0.8 V"))
    (y,) = budget["results"]
    causes = {cause["edit"]: cause["U_change"] for cause in y["causes"]}
    assert (status, edits) == (1, [("changed", "a.scale"), ("changed", "uncertainty of b")])
    assert causes == pytest.approx({"a.scale": 2 * hypot(0.6, 0.4) - 1, "uncertainty of b": 2 * hypot(0.3, 0.8) - 1})
    assert (y["U_change"], y["interaction"]) == pytest.approx((1, 1 - sum(causes.values())))
    assert y["flips"] == [{"what": "decision", "before": "pass", "after": "undecided"}]


@pytest.mark.parametrize(
    ("pairs", "expected", "change"),
    [
        ([("  b:", "  c:"), ("+ b", "+ c")], [("renamed", "c")], 0),
        ([("name: scale", "name: gain")], [("renamed", "a.gain")], 0),
        ([("  y:", "  z:")], [("renamed", "z")], 0),
        ([("a + b", "a + 0 * b")], [("changed", "y")], -0.4),
        ([("standard: 0 V", "standard: 1.2 V")], [("added", "a.noise")], 1.6),
        ([(", uncertainty: 0.4 V", "")], [("removed", "uncertainty of b")], -0.4),
        ([("model:", "correlations: [{between: [a.scale, b], r: 1}]\nmodel:")], [("added", "a.scale and b")], 0.4),
        ([("model:", "coverage: {k: 3}\nmodel:")], [("changed", "coverage of y")], 0.5),
        ([("3 V\n", "3.0000000001 V\n")], [("changed", "a")], 0),
        (
            [("model:", "  c: 0(1.2) V\nmodel:"), ("+ b", "+ b + c")],
            [("changed", "y"), ("added", "c"), ("added", "uncertainty of c")],
            1.6,
        ),
    ],
)
def test_kinds_of_edit(edited, pairs, expected, change):
    status, edits, budget = edited(*pairs)
    (y,) = budget["results"]
    assert (status, edits, y["U_change"], y["interaction"], y["U_falls"]) == (
        1,
        expected,
        near(change, 1e-9),
        0,
        change < 0,
    )


def test_a_changed_source_is_listed_apart(edited):
    status, edits, budget = edited(("certificate 1", "certificate 2"))
    assert (status, edits, [note["after"] for note in budget["texts"]]) == (0, [], ["certificate 2"])


@pytest.mark.parametrize(("limit", "status"), [("5%", 0), ("1 %", 1)])
def test_the_threshold_for_ci(cli, write, limit, status):
    ran = cli(
        "diff",
        write(OLD, "old.yaml"),
        write(OLD.replace("0.4 V", "0.38 V")),
        "--fail-above",
        limit,
        "--format",
        "markdown",
    )
    assert (ran.status, "U FALLS" in ran.out) == (status, True)


def test_a_change_to_only_a_data_file(diff, write):
    write(
        "tables: {t: data/log.csv}\nquantities: {x: {readings: {table: t, column: x}}}\ncoverage: {k: 1}", "lab/b.yaml"
    )
    write("x\n1\n3\n", "lab/data/log.csv")
    commit()
    write("x\n1\n5\n", "lab/data/log.csv")
    before = git("status", "--porcelain"), Path(".git/index").read_bytes()
    status, (budget,) = diff("lab/b.yaml", "--rev", "HEAD")
    assert (status, budget["through"], budget["results"][0]["causes"][0]["U_change"]) == (
        1,
        ["data/log.csv"],
        near(1, 1e-9),
    )
    assert (git("status", "--porcelain"), Path(".git/index").read_bytes()) == before


def test_a_folder_finds_what_changed_through_a_standard(diff, write):
    write("quantities: {R: 100.0(3) Ω}", "standard.yaml")
    write("quantities: {R: {from: ../standard.yaml}, d: 0.0(4) Ω}\nmodel: {y: R + d}", "lab/user.yaml")
    for name in ("lab/same.yaml", "lab/gone.yaml"):
        write(OLD, name)
    write("on: push", "lab/ci.yml")
    commit()
    write("quantities: {R: 100 Ω}", "standard.yaml")
    Path("lab/gone.yaml").unlink()
    write("quantities: {other: 5.0(1) K}", "lab/-new.yaml")
    status, budgets = diff("lab", "--rev", "HEAD")
    assert {Path(b["file"]).stem: b["status"] for b in budgets} == {
        "-new": "added",
        "gone": "removed",
        "same": "same",
        "user": "changed",
    }
    assert (status, budgets[-1]["through"]) == (1, ["../standard.yaml"])
    assert budgets[-1]["results"][0]["causes"] == [{"edit": "R", "U_change": near(-0.2, 1e-9)}]


def test_what_git_cannot_give_is_said_plainly(cli, write, monkeypatch, tmp_path):
    program("git")
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path.parent))
    write("quantities: {x: 1 mmm}")
    assert "not in a git repository" in cli("diff", "budget.yaml", "--rev", "HEAD").err
    commit()
    write(OLD)
    for revision in ("nowhere", "--output=stolen"):
        assert "unknown revision" in cli("diff", "budget.yaml", f"--rev={revision}").err
    assert "(at HEAD) does not load: unknown unit" in cli("diff", "budget.yaml", "--rev", "HEAD").err
    assert not Path("stolen").exists()


def test_a_key_that_is_compared_as_written_gets_its_part_of_the_change(edited):
    old = """\
axes: {i: [1, 2]}
quantities: {w: {over: i, value: [1, 3]}}
fits: {f: {model: w = c, along: i, parameters: {c: 1}, weights: 1 + 0 * i}}
results: [c]
methods: gum
coverage: {k: 1}
"""
    assert edited(("1 + 0 * i", "i*0 + 1"), old=old)[:2] == (0, [])
    status, edits, budget = edited(("1 + 0 * i", "i^2"), old=old)
    assert (status, edits) == (1, [("changed", "weights of fit f")])
    # With weights 1 and 4 the mean is 2.6, and u² = (1.6² + 4 × 0.4²) / 5. With equal ones u is 1.
    assert budget["results"][0]["causes"] == [{"edit": "weights of fit f", "U_change": near(0.8 - 1, 1e-9)}]
