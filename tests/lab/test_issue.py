"""Approval, issue, verify and amend. A record is whole or absent, and never changes."""

import json
import math
import os
import shutil
import subprocess
import sys
from pathlib import Path

import jsonschema
import pypdf
import pytest

from budgetkit.document.issued import checksum_of_fields
from budgetkit.lab import folder as records
from tests.lab.small_lab import certificate, edit, job, put, snapshot, start
from tests.support import ROOT

GAUGE = "procedures/gauge.yaml"


@pytest.fixture(autouse=True)
def _lab(cli):
    start()
    assert cli("approve", GAUGE, "--by", "(approver)").status == 0


def record(folder):
    return json.loads(Path(folder, "record.json").read_text("utf-8"))


def rewrite(folder, change):
    """As somebody would who renews the checksum."""
    fields = record(folder)
    change(fields)
    put(f"{folder}/record.json", json.dumps(fields | {"checksum": checksum_of_fields(fields)}))


def is_approved(cli):
    return "[approval]" not in cli("issue", job(more=", country: nowhere")).err


@pytest.mark.parametrize(("old", "new", "stays"), [
    ("title:", "# A comment.\ntitle:", True),
    ("\n", "\r\n", True),
    ("10.001 bar", "9.5 bar", True),
    ("shown - ref - head", "shown-ref -head", True),
    ("Sample customer", "Another", True),
    ("The indication", "What it shows", True),
    ("  permitted: 10 mbar\n  head: 0 mbar", "  head: {value: 0 mbar}\n  permitted: 20 mbar", True),
    ("10.001 bar", "10001 mbar", False),
    ("head: 0 mbar", "head: 1 mbar", False),
    ("ref - head", "ref + head", False),
    ("resolution: 1 mbar", "resolution: 2 mbar", False),
    ("guarded", "simple", False),
    ("k: 2", "k: 3", False),
    ("revision: 3", "revision: 4", False),
    ("optional: true", "optional: false", False),
])  # fmt: skip
def test_what_ends_an_approval(cli, old, new, stays):
    edit(GAUGE, old, new)
    ran = cli("issue", job(given="{shown: 10.005 bar, permitted: 10 mbar, head: 0 mbar}", more=", country: nowhere"))
    assert ("[approval]" not in ran.err) == stays


@pytest.mark.parametrize(("name", "old", "new", "stays"), [
    ("lib.yaml", "2 * x", "3 * x", False),
    ("lib.yaml", "5 * x", "6 * x", True),
    ("part.yaml", "0.1(1)", "0.2(1)", False),
    ("t.csv", "0.3", "0.4", False),
    ("t.csv", "\n", "\r\n", True),
    ("../standards/P-01/2026.yaml", "10.002", "10.003", True),
])  # fmt: skip
def test_an_approval_covers_what_the_procedure_reads(cli, name, old, new, stays):
    put("procedures/lib.yaml", "functions:\n  twice(x): 2 * x\n  spare(x): 5 * x\n")
    put("procedures/part.yaml", "quantities: {a: 0.1(1) mbar}\n")
    put("procedures/t.csv", "b (mbar)\n0.1\n0.3\n")
    more = "  a: {from: part.yaml}\n  b: {readings: {table: t, column: b}}\n"
    edit(GAUGE, "model:\n  error: ", f"{more}use: lib.yaml\ntables: {{t: t.csv}}\nmodel:\n  error: twice(a) + b + ")
    assert not is_approved(cli)
    assert cli("approve", GAUGE, "--by", "(approver)").status == 0
    edit(f"procedures/{name}", old, new)
    assert is_approved(cli) == stays


def test_a_record_has_the_numbers_the_papers_and_its_sources(cli):
    assert cli("issue", job()).status == 0
    fields = record("issued/C-1")
    jsonschema.validate(fields, json.loads((ROOT / "schemas/record.schema.json").read_text("utf-8")))
    (result,) = fields["results"]
    assert (result["value"], result["U"], result["decision"]) == (5, pytest.approx(2 / 3**0.5), "pass")
    assert [each["id"] for each in fields["sources"]] == ["N-2025"]
    text = " ".join(pypdf.PdfReader("issued/C-1/certificate.pdf").pages[0].extract_text().split())
    assert "5.0 mbar" in text.replace("\xa0", " ") and fields["fingerprint"] in text.replace("- ", "-")
    assert fields["fingerprint"] in Path("issued/C-1/certificate.xml").read_text("utf-8")
    put("standards/P-01/2027.yaml", certificate(2027, "06-01", 10.02, 1))
    assert cli("certificate", job(), "-o", "again.pdf").status == 0
    assert Path("again.pdf").read_bytes() == Path("issued/C-1/certificate.pdf").read_bytes()


def test_an_issued_id_never_gets_other_numbers(cli):
    cli("issue", job())
    before = snapshot("issued")
    edit("standards/P-01/2025.yaml", "10.0000", "10.0018")
    refused = cli("certificate", job(), "-o", "c.pdf")
    assert refused.status == 2 and "5 mbar → 3.2 mbar" in refused.err
    assert "[issued]" in cli("issue", job("c-1", name="other")).err
    assert cli("report", job(), "-o", "issued/C-1/certificate.pdf").status == 2
    assert cli("approve", "issued/C-1/files/procedures/gauge.yaml", "--by", "(other)").status == 2
    assert cli("issue", "issued/C-1/files/jobs/C-1.yaml").status == 2
    assert snapshot("issued") == before
    for folder in ("standards", "procedures", "jobs"):
        shutil.rmtree(folder)
    assert cli("verify", "issued").status == 0


def test_what_is_not_issued(cli):
    assert "[job]" in cli("issue", GAUGE).err
    assert "this doubt is open" in cli("issue", job(date="2026-06-20", more=", end date: 2026-07-02")).err
    edit(GAUGE, "../standards/P-01", json.dumps(str(Path("standards/P-01").resolve())))
    assert "could not stand alone" in cli("issue", job()).err
    assert not Path("issued").exists()


def test_a_name_that_leaves_the_lab_and_comes_back(cli):
    edit(GAUGE, "../standards/P-01", f"../../{Path.cwd().name}/standards/P-01")
    assert cli("issue", job().resolve()).status == 0
    assert cli("verify", "issued").status == 0


@pytest.mark.parametrize(("id", "name"), [
    ("2026/0417", "2026-0417"), ("../x", "x"), ("CON", "_CON"), ("a:b?", "a-b"), ("..", "record"), ("Prüf 1", "Prüf-1"),
])  # fmt: skip
def test_safe_names(id, name):
    assert records.safe_name(id) == name


def test_two_ids_with_one_safe_name(cli):
    for id in ("2026/0417", "2026-0417"):
        assert cli("issue", job(id, name="j")).status == 0
    assert [record(f"issued/{name}")["id"] for name in sorted(os.listdir("issued"))] == ["2026/0417", "2026-0417"]
    assert "[issued]" in cli("issue", job("2026-0417", name="j")).err


def command(*arguments, before=""):
    script = f"import os, sys; {before}\nfrom budgetkit.cli import main; sys.exit(main(sys.argv[1:]))"
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    return subprocess.Popen([sys.executable, "-c", script, *map(str, arguments)], env=environment)


def test_of_two_runs_at_once_one_gets_the_id():
    slow = "import time; rename = os.rename; os.rename = lambda *paths: (time.sleep(1.5), rename(*paths))"
    runs = [command("issue", job(id, name=name), before=slow) for id, name in (("C-1", "a"), ("c-1", "b"))]
    assert sorted(run.wait() for run in runs) == [0, 2]
    assert len(os.listdir("issued")) == 1


def test_a_killed_run_leaves_no_record(cli):
    assert command("issue", job(), before="os.rename = lambda *_: os._exit(9)").wait() == 9
    assert not list(records.records_in("issued"))
    assert [cli("issue", job()).status, cli("verify", "issued").status] == [0, 0]


def verdict(cli):
    ran = cli("verify", "issued", "--format", "json")
    (found,) = json.loads(ran.out)["records"]
    assert ran.status == (found["status"] != "ok")
    return found["status"], "\n".join(found["findings"])


def test_verify_names_what_differs(cli):
    cli("issue", job())
    shutil.copytree("issued", "kept")
    frozen = "files/standards/P-01/2025.yaml"
    for damage, words in (
        (
            lambda: edit(f"issued/C-1/{frozen}", "10.0000", "10.0018"),
            f"{frozen} has changed\nerror: value 5 mbar → 3.2",
        ),
        (lambda: os.remove("issued/C-1/certificate.pdf"), "certificate.pdf is missing"),
        (lambda: put("issued/C-1/files/standards/P-01/new.yaml", "x: 1"), "new.yaml has been added"),
        (lambda: edit("issued/C-1/record.json", '"pass"', '"fail"'), "`record.json` has changed"),
        (lambda: put("issued/C-1/record.json", "{"), "damaged"),
        (lambda: os.remove("issued/C-1/record.json"), "record.json"),
        (lambda: rewrite("issued/C-1", lambda fields: fields["files"].update({"../../lab.yaml": ""})), "leads out"),
    ):
        damage()
        status, findings = verdict(cli)
        assert status == "damaged" and words in findings
        shutil.rmtree("issued")
        shutil.copytree("kept", "issued")
    for path in Path("issued").rglob("*"):
        if path.suffix in (".yaml", ".json", ".xml"):
            path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))
    assert verdict(cli) == ("ok", "")
    rewrite("issued/C-1", lambda fields: fields["results"][0].update(value=5.5))
    assert verdict(cli) == ("differs", "error: value 5.5 mbar → 5 mbar")
    rewrite("issued/C-1", lambda fields: fields["versions"].update(budgetkit="1.1.0"))
    assert verdict(cli)[0] == "corrected"


def test_an_amendment_starts_from_the_frozen_files(cli):
    cli("issue", job())
    before = snapshot("issued/C-1")
    edit("standards/P-01/2025.yaml", "10.0000", "10.0018")
    edit(GAUGE, "ref - head", "ref * 2")
    assert cli("amend", "issued/C-1", "--id", "C-1a", "-o", "jobs/a.yaml").status == 0
    assert "`amendment`" in cli("issue", edit("jobs/a.yaml", "10.005", "10.015")).err
    os.remove("jobs/a.yaml")
    cli("amend", "issued/C-1", "--id", "C-1a", "-o", "jobs/a.yaml", "--reason", "A slip in typing.")
    issued = cli("issue", edit("jobs/a.yaml", "10.005", "10.015")).out
    assert "error: value 5 mbar → 15 mbar" in issued and "error: decision pass → fail" in issued
    assert [each.record.id for each in records.standing_in("issued")] == ["C-1a"]
    assert snapshot("issued/C-1") == before
    assert "replaced already" in cli("amend", "issued/C-1", "--id", "C-1b", "-o", "jobs/b.yaml").err
    assert "replaced already" in cli("issue", edit("jobs/a.yaml", "C-1a", "C-1c")).err
    assert cli("verify", "issued").status == 0


def test_corrections_last_through_further_amendments(cli):
    cli("issue", job())
    fixed = put("elsewhere/fixed.yaml", certificate(2025, "06-20", 10.0018, 1, "N-2025a", ", amends: N-2025"))
    assert (
        "corrects none"
        in cli("amend", "issued/C-1", "--id", "X", "-o", "x.yaml", "--use", "standards/P-01/2026.yaml").err
    )
    cli("amend", "issued/C-1", "--id", "C-1a", "-o", "a.yaml", "--use", fixed)
    cli("issue", "a.yaml")
    shutil.rmtree("elsewhere")
    cli("amend", "issued/C-1a", "--id", "C-1b", "-o", "b.yaml", "--use", edit(GAUGE, "head: 0 mbar", "head: 1 mbar"))
    assert "[approval]" in cli("issue", "b.yaml").err
    cli("approve", GAUGE, "--by", "(approver)")
    assert "value 3.2 mbar → 2.2 mbar" in cli("issue", "b.yaml").out
    assert cli("verify", "issued").status == 0


def test_an_amendment_that_passes_over_a_corrected_certificate_is_a_doubt(cli):
    cli("issue", job())
    put("standards/P-01/a.yaml", certificate(2025, "06-20", 10.0018, 1, "N-2025a", ", amends: N-2025"))
    cli("amend", "issued/C-1", "--id", "C-1a", "-o", "a.yaml", "--reason", "A slip in typing.")
    assert "N-2025 of a standard, which N-2025a has corrected" in cli("issue", "a.yaml").err
    cli("amend", "issued/C-1", "--id", "C-1a", "-o", "b.yaml", "--use", GAUGE)
    assert "corrected certificate N-2025a of a standard and the corrected procedure" in Path("b.yaml").read_text(
        "utf-8"
    )
    assert "value 5 mbar → 3.2 mbar" in cli("issue", "b.yaml").out


WORKING = """\
methods: [gum]
document: {method: P-1}
asks: {step: The difference to the reference}
quantities:
  ref: {from: ../standards/P-01, unit: mbar}
  step: {value: 0 mbar, uncertainty: {standard: 0.3 mbar, dof: 4}}
model: {w: ref + step}
results: {w: {}}
certificate: {laboratory: ../lab.yaml}
"""
BOTH = "document: {date: 2026-03-01}\nquantities: {w: {from: W}, p: {from: standards/P-01}}\nmodel: {gap: w - p}\n"


def working_standard(cli, options="{}"):
    cli("approve", put("procedures/w.yaml", WORKING.replace("{w: {}}", f"{{w: {options}}}")), "--by", "(approver)")
    cli("issue", job("W-1", given="{step: 2 mbar}", more=", valid until: 2027-02-10", procedure="w"))
    shutil.copytree("issued/W-1", "W/W-1")


def test_a_working_standard_stays_correlated_with_its_reference(cli, result, objections):
    working_standard(cli)
    assert (result(BOTH)["value"], result(BOTH)["gum"]["u"]) == pytest.approx((2, 0.3))
    later = BOTH.replace("2026-03-01", "2026-12-01")
    assert result(later)["gum"]["u"] == pytest.approx(math.hypot(0.3, 0.5, 0.4))
    assert not objections(later)
    put("standards/P-01/a.yaml", certificate(2025, "06-20", 10.0018, 1, "N-2025a", ", amends: N-2025"))
    assert [found["code"] for found in objections(BOTH)] == ["replaced"]
    edit("W/W-1/files/jobs/W-1.yaml", "2 mbar", "3 mbar")
    assert [found["code"] for found in objections(BOTH)] == ["record"]


@pytest.mark.parametrize("source", ["W", "issued/W-1", "issued/W-1/record.json"])
def test_a_record_never_brings_less_than_it_stated(cli, result, source):
    working_standard(cli, "{cmc: 4 mbar}")
    found = result(f"quantities: {{w: {{from: {source}}}}}\n")
    assert found["gum"]["u"] == pytest.approx(2, rel=1e-4)
    assert found["stated"]["U"] >= 4 * (1 - 1e-9)
    assert result(BOTH)["gum"]["u"] == pytest.approx(math.sqrt(4 - 0.25), rel=1e-4)


def test_a_recall_finds_a_working_standard_and_the_work_that_took_its_drift(cli):
    cli("approve", put("procedures/w.yaml", WORKING), "--by", "(approver)")
    for id, date in (("W-1", "2026-02-10"), ("W-2", "2026-08-10")):
        cli("issue", job(id, date, "{step: 2 mbar}", procedure="w"), "--to", "standards/W")
    cli("approve", edit(GAUGE, "../standards/P-01}", "../standards/W, drift: largest}"), "--by", "(approver)")
    cli("issue", job(date="2026-09-10"))
    found = json.loads(cli("impact", "standards/P-01/2025.yaml", "--format", "json").out)["certificates"]
    assert [each["id"] for each in found] == ["W-1", "C-1"]


def test_the_folders_of_one_lab_share_their_ids_and_amendments(cli):
    cli("issue", job("W-1"), "--to", "standards/W")
    other = job("w-1", given="{shown: 10.007 bar, permitted: 10 mbar}", name="other")
    assert "[issued]" in cli("issue", other).err and "[issued]" in cli("certificate", other, "-o", "c.html").err
    shutil.copytree("standards/W/W-1", "issued/W-1")
    cli("amend", "issued/W-1", "--id", "W-1a", "-o", "a.yaml", "--reason", "A slip.")
    cli("issue", edit("a.yaml", "10.005", "10.006"))
    assert [each.record.id for each in records.standing_in("standards/W")] == ["W-1a"]
    assert cli("verify", "standards").status == 0


def test_no_fix_edits_a_frozen_file(cli, objections):
    cli("issue", job())
    cli("amend", "issued/C-1", "--id", "C-1a", "-o", "a.yaml")
    edit("issued/C-1/files/procedures/gauge.yaml", "ref - head", "ref - haed")
    (found,) = objections(Path("a.yaml"))
    assert not found["fixes"] and "frozen" in found["suggestion"]


def test_impact_of_a_correcting_certificate_points_to_the_old_one(cli):
    cli("issue", job())
    new = put("standards/P-01/a.yaml", certificate(2025, "06-20", 10.0018, 1, "N-2025a", ", amends: N-2025"))
    assert "amends `N-2025`" in cli("impact", new).err
    assert not cli("impact", "standards/P-01/2025.yaml").err
