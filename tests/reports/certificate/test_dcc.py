"""The Digital Calibration Certificate, against PTB's Schematron and XSD, with its numbers read back."""

import os
import re
import string
from functools import cache
from itertools import product
from pathlib import Path

import pytest
from dcclib.validation import schematron
from lxml import etree
from scipy import stats

from budgetkit.formula.unit_parser import known_unit
from budgetkit.reports.certificate import entries
from budgetkit.reports.certificate.dcc.dsi import dsi_unit
from tests.reports.certificate.support import TORQUE, budget, words_of
from tests.reports.reading import CERTIFICATE_FACTS
from tests.support import IS_WINE, example, near

LIMITED = "results: {x: {requirement: {min: 0, max: 9, rule: guarded}}}"
BODIES = {
    "points": TORQUE,
    "monte carlo": TORQUE + "methods: [monte-carlo]\nmonte_carlo: {trials: 5000}",
    "labels": "axes: {way: [going up, down], p: [1]}\nquantities: {x: {over: [way, p], value: 1, uncertainty: 1}}",
    "none can pass": "quantities: {x: {value: 1, uncertainty: 9}}\n" + LIMITED,
    "exact, with classes": "quantities: {x: 2 V, y: 1.0(1)}\nresults: {x: {classes: {A: {max: 3 V}}}, y: {}}",
    "beyond D-SI": "axes: {i: [1, 2]}\nquantities: {x: 7.0(1) pH, y: {over: i, value: 45 %RH, uncertainty: 1 %RH}}\n"
    "results: [x, y]",
    "own unit": "units: {NTU: own}\nquantities: {x: 1.0(1) NTU}\n"
    "results: {x: {requirement: {max: 2 NTU, rule: simple}}}",
    "no lower end": "methods: [exposure]\nquantities: {L: {unit: dB, average: energy, readings: [60, 80, 61]}}",
    "converted, relative": "axes: {p: {values: [10, 20], unit: psi}}\nquantities: {x: {over: p, value: 9 psi, "
    "uncertainty: 0.1}, y: 2.0(1) in, z: 2.0(1) V}\n"
    "results: {x: {relative: true}, y: {relative_to: 5 in}, z: {relative: true}}",
    "no U": "quantities: {x: 1.0(1) V}\nmodel: {y: 2 * x}\nresults: {x: {}, y: {uncertainty: none}}",
    "k below 1": "coverage: {probability: 50 %}\nquantities: {x: 1.0(1)}",
}


@cache
def rules():
    if IS_WINE:
        pytest.skip("Saxon, which runs the Schematron, crashes under Wine")
    return schematron.SchematronValidator.for_dcc()


@cache
def schema(folder):
    return etree.XMLSchema(file=os.path.join(folder, "v3.3.0", "dcc.xsd"))


def complaints(path):
    """Errors and warnings. dcclib's own verdict passes over the errors that the rules raise as reports."""
    found = etree.fromstring(rules().xslt_processor.transform_str(Path(path).read_text("utf-8")).encode())
    raised = found.iter("{*}failed-assert", "{*}successful-report")
    return [" ".join("".join(each.itertext()).split()) for each in raised if each.get("role") != "information"]


@pytest.fixture(params=["schematron", "xsd"])
def validate(request):
    def by_the_rules(path):
        assert complaints(path) == []

    if request.param == "schematron":
        return by_the_rules
    folder = os.environ.get("BUDGETKIT_DCC_SCHEMAS") or pytest.skip("BUDGETKIT_DCC_SCHEMAS does not name the schemas")
    return lambda path: schema(folder).assertValid(etree.parse(path))


@pytest.mark.parametrize("body", BODIES.values(), ids=BODIES)
def test_a_certificate_and_a_report_with_few_entries_are_valid(certify, cli, write, validate, body):
    validate(certify(budget(body), "xml"))
    write(CERTIFICATE_FACTS + "methods: [gum]\n" * ("methods:" not in body) + body)
    assert cli("report", "budget.yaml", "-o", "report.xml").status == 0
    validate("report.xml")


@pytest.mark.parametrize(("name", "code"), [("weight", "en"), ("pressure-gauge", "de"), ("environmental-noise", "fr")])
def test_the_examples_are_valid(certify, validate, name, code):
    dates = ["--set", "document.date=2026-03-30", "--set", "document.issued=2026-04-02"] * (
        name == "environmental-noise"
    )
    validate(certify(example(name), "xml", "--language", code, "--trials", 5000, *dates))


def test_tables_of_every_kind_are_valid(certify, validate):
    body = TORQUE.replace("model:", "  r: {over: torque, unit: V, readings: [[1, 2], [1, 2, 3], [2, 3]]}\nmodel:")
    columns = "{T: torque, Way: {text: [a b, c, d]}, R: {readings: r}, D: deviation}"
    tables = f"tables: [{{title: Main, note: Mind, columns: {columns}}}, {{columns: {{Seal: {{text: intact}}}}}}]"
    validate(path := certify(budget(body, "valid until: 2027-03-31", tables), "xml"))
    assert "NaN 3 NaN" in words_of(path)


def test_every_entry_has_its_place(certify, validate):
    given = {key: f"text of {key}" for key in (*entries.OPTIONAL, "own") if key not in entries.DATES}
    listed = ", ".join(f"{key}: {text}" for key, text in given.items()) + ", received: 2026-03-01"
    validate(path := certify(budget(TORQUE + "  as_found: {}", listed, "before adjustment: {F: as_found}"), "xml"))
    assert [text for text in given.values() if text not in words_of(path)] == []
    tree = etree.parse(path)
    assert [node.text for node in tree.iter("{*}status")] == ["beforeAdjustment"]
    assert (tree.findtext(".//{*}issueDate"), tree.findtext(".//{*}receiptDate")) == ("2026-04-02", "2026-03-01")


def test_the_rules_do_complain(certify):
    text = Path(certify(budget(), "xml")).read_text("utf-8")
    Path("bad.xml").write_text(re.sub("(?s)<dcc:usedMethods>.*</dcc:usedMethods>", "", text), "utf-8")
    assert ["methods" in each for each in complaints("bad.xml")] == [True]


def test_the_codes_of_countries_are_those_of_the_rules():
    text = Path(schematron.SVRL_PATH).with_suffix(".sch").read_text("utf-8")
    theirs = set(re.findall("'([A-Z]{2})'", text))
    ours = {a + b for a, b in product(string.ascii_uppercase, repeat=2) if entries.is_country(a + b)}
    assert (len(ours), theirs - ours) == (249, set())


def test_test_points_are_lists_with_their_limits(certify):
    table = "tables: [{columns: {Torque: {name: torque, role: reference}, Indication: shown, Deviation: deviation}}]"
    tree = etree.parse(certify(budget(certificate=table), "xml", "--language", "de"))
    found = {each.get("refType"): each.findtext("{*}*/{*}valueXMLList") for each in tree.iter("{*}quantity")}
    assert found == {
        "basic_referenceValue": "20 60 100",
        "basic_measuredValue": "20.213 60.95 101.5",
        "basic_measurementError": "0.21 0.95 1.50",
        "basic_toleranceLimitLower": "-1 -1 -1",
        "basic_toleranceLimitUpper": "1 1 1",
        "basic_acceptanceLimitLower": "-0.8800 -0.8800 -0.8800",
        "basic_acceptanceLimitUpper": "0.8800 0.8800 0.8800",
        None: "8.333 8.333 8.333",  # the TUR, 2/(2 × 0.12)
    }
    assert tree.findtext(".//{*}valueExpandedMUXMLList") == "0.12 0.12 0.12"
    assert tree.findtext(".//{*}conformityXMLList") == "pass conditionalPass fail"
    assert "shown -" not in words_of("out.xml")


@pytest.mark.parametrize(("method", "element"), [("gum", "expandedMU"), ("monte-carlo", "coverageIntervalMU")])
def test_a_single_result_has_the_rounded_figures(cli, method, element):
    cli("report", example("weight"), "-o", "out.xml", "--method", method, "--trials", 2000)
    real = etree.parse("out.xml").find(".//{*}real")
    assert (real.findtext("{*}value"), real.findtext("{*}unit")) == ("1000.00225", r"\gram")
    assert real.find(f".//{{*}}{element}") is not None


def test_a_converted_unit_converts_the_uncertainty_and_the_limits(certify):
    body = "quantities: {x: 1.234(6) bar}\nresults: {x: {requirement: {max: 2 bar, rule: simple}}}"
    tree = etree.parse(certify(budget(body), "xml"))
    numbers = [node.text for node in tree.iter("{*}value", "{*}valueExpandedMU") if "ptb.de/si" in node.tag]
    assert numbers == ["123400", "1200", "1.234", "0.012", "200000", "2", "200000", "2"]


@pytest.mark.parametrize("dof", [2, 5, 30])
def test_the_coverage_probability_of_a_fixed_k_follows_the_dof(certify, dof):
    body = f"coverage: {{k: 2}}\nquantities: {{x: {{value: 1, uncertainty: {{standard: 0.1, dof: {dof}}}}}}}"
    stated = etree.parse(certify(budget(body), "xml")).findtext(".//{*}coverageProbability")
    assert float(stated) == near(1 - 2 * stats.t.sf(2, dof), 1e-6)


@pytest.mark.parametrize(
    ("unit", "of_u", "in_dsi"), [("dBm", "dB", r"\decibel"), ("pH", "pH", r"\one"), ("%RH", "%RH", r"\percent")]
)
def test_a_unit_keeps_its_meaning(certify, unit, of_u, in_dsi):
    tree = etree.parse(certify(budget(f"quantities: {{x: {{value: 7 {unit}, uncertainty: 0.1 {of_u}}}}}"), "xml"))
    forms = [[real.findtext(f"{{*}}{tag}") for tag in ("label", "value", "unit")] for real in tree.iter("{*}real")]
    assert forms == [[f"x in {unit}", "7.00", in_dsi], [f"x in {unit}", "7.00", f"|{unit}"]]
    assert tree.findtext(".//{*}nonSIUnit") == f"|{unit}"


def test_a_draft_cannot_pass_for_the_certificate(certify):
    assert etree.parse(certify(budget(), "xml", "--draft")).findtext(".//{*}uniqueIdentifier") == "DRAFT C-17"


def test_a_report_takes_any_text_for_the_entries_that_it_does_not_need(cli, write):
    facts = CERTIFICATE_FACTS.replace("id: K1", "id: K1, issued: in spring, amends: K0")
    assert cli("report", write(facts + "methods: [gum]\nquantities: {x: 1.0(1)}"), "-o", "out.xml").status == 0
    assert complaints("out.xml") == []


def test_a_report_names_the_entries_that_it_lacks(cli):
    ran = cli("report", example("micrometer"), "-o", "out.xml", "--method", "gum")
    assert (ran.status, "`customer`" in ran.err, "`issued`" in ran.err) == (2, True, False)


@pytest.mark.parametrize(
    ("unit", "name", "factor"),
    [
        ("mm", r"\milli\metre", 1),
        ("um", r"\micro\metre", 1),
        ("Kg", r"\kilogram", 1),
        ("kOhm", r"\kilo\ohm", 1),
        ("", r"\one", 1),
        ("mg/L", r"\milli\gram\litre\tothe{-1}", 1),
        ("°C", r"\degreecelsius", 1),
        ("%", r"\percent", 1),
        ("dB(A)", r"\decibel", 1),
        ("V/√Hz", r"\volt\hertz\tothe{-0.5}", 1),
        ("min", r"\minute", 1),
        ("mbar", r"\pascal", 100),
        ("in", r"\metre", 0.0254),
        ("Nm", r"\newton\metre", 1),
        ("Pa", r"\pascal", 1),
        ("cd", r"\candela", 1),
        ("ppb", r"\one", 1e-9),
        ("mol", r"\mole", 1),
    ],
)
def test_units_in_d_si(unit, name, factor):
    found = dsi_unit(known_unit(unit))
    assert (found[0], float(found[1])) == (name, factor)
