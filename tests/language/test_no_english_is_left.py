"""In the pseudo-language, a Latin word in a document is one that did not come from the catalogue.

The budgets are synthetic, and their own names have at most two letters.
"""

import re
from pathlib import Path
from textwrap import dedent

import pytest
from lxml import etree
from matplotlib.figure import Figure
from matplotlib.text import Text

from budgetkit.cli import batching, evaluating
from budgetkit.reports import formats
from budgetkit.reports.batches.stream import Stream
from budgetkit.reports.blocks import FormulaLine, Picture, TextTable
from budgetkit.reports.content.commands import precision_pages, selftest_pages
from budgetkit.reports.style import Style
from budgetkit.validation.selftest import Check
from tests.language.pseudo import PSEUDO
from tests.reports.certificate.support import words_of
from tests.reports.reading import CERTIFICATE_FACTS, text_of

STYLE = Style(language=PSEUDO)
NAMES = {"budgetkit", "yaml", "csv", "SHA", "ILAC", "situ", "readings"}  # the last is a path, as in `d.readings`
BUDGETS = {
    "methods": """
        methods: [gum, monte-carlo, worst-case]
        quantities:
          a: {value: 1 V, uncertainty: [{name: p, half_width: 0.9 V}, {name: q, standard: 0.01 V, dof: 3}]}
          b: {value: 2 V, uncertainty: 0.1 V}
          c: {value: 3 V, uncertainty: 0.1 V}
          d: {readings: [1, 2, 4]}
          e: {readings: [2, 3, 7]}
          g: 2
        correlations: [{between: [b, c], r: unknown}, {between: [d, e], from: readings}]
        model: {y: a + b + c, z: d * e * g}
        results:
          y: {cmc: 3 V, relative_to: b, requirement: {max: 7 V, rule: guarded}, classes: {A: {max: 1 V}}}
          z: {requirement: {min: 1, max: 99, rule: guarded-acceptance, k: 2}}
        """,
    "arrays and a fit": """
        axes: {i: [1, 2, 3, 4]}
        quantities:
          x: {over: i, value: [1, 2, 3, 4]}
          v: {over: i, value: [1.1, 1.9, 3.2, 3.9], uncertainty: {standard: 0.1, shared: none}}
          w: {value: 0, uncertainty: 1}
        fits: {f: {model: v = a + b * x, along: i, parameters: {a: 0, b: 1}, scatter: declared}}
        model: {y: v + a, z: w^2 + b}
        results: {y: {cmc: 0.4, requirement: {min: 0, max: 4, rule: guarded}}, z: {}}
        """,
    "levels": """
        methods: [exposure, gum]
        quantities: {L: {value: 80 dB, uncertainty: 1 dB}}
        """,
    "consensus values and z scores": """
        methods: [gum]
        axes: {i: [1, 2, 3, 4]}
        quantities:
          x: {over: i, value: [1, 2, 4, 9], uncertainty: {standard: 0.5, shared: none}}
          w: {over: i, value: [1, 2, 4, 9]}
        consensus:
          a: {of: x, along: i, method: paule-mandel, exclude: [4]}
          b: {of: w, along: i, method: algorithm-a}
        results: {a: {}, b: {}, w: {compare_with: {value: b, sigma_pt: 1}}}
    """,
    "an import and a study": """
        methods: [monte-carlo, gum]
        tables: {t: t.csv}
        studies: {s: {table: t, laboratory: l, column: x}}
        quantities: {a: {from: o.yaml, result: o}, b: {value: 1, uncertainty: {standard: s.s_R}}}
        model: {y: a * b}
        """,
}


def texts_in(block):
    if isinstance(block, Picture):
        block.draw(figure := Figure())
        return [block.caption, *(re.sub(r"\\math(it|rm)", "", text.get_text()) for text in figure.findobj(Text))]
    if isinstance(block, TextTable):
        return [block.caption, *block.headings, *(cell for row in block.rows for cell in row)]
    return (
        [block.text] if isinstance(block, FormulaLine) or isinstance(block[0], str) else [*map(" ".join, block.pairs)]
    )


@pytest.fixture
def english_in(cli, write, monkeypatch):
    """Runs a command in the pseudo-language, and gives the Latin words of its output. Diagnostics do not count."""
    write("l,x\nA,1\nA,1.1\nB,1\nB,1.2\nC,1.1\nC,1.2\nD,1\nD,1.1\nE,9\nE,7\n", "t.csv")
    write("quantities: {o: 1.0(1)}", "o.yaml")
    monkeypatch.setattr(evaluating, "ENGLISH", PSEUDO)
    monkeypatch.setattr("budgetkit.document.laboratory.language_for", lambda *_: PSEUDO)
    monkeypatch.setattr(evaluating, "PLAIN", STYLE)
    monkeypatch.setattr(batching, "Stream", lambda *arguments, **options: Stream(*arguments, **options, style=STYLE))
    monkeypatch.setattr(precision_pages.precision_blocks, "__defaults__", (STYLE,))
    html = formats.FORMATS["html"].load()
    render = html.render

    def texts_alone(printout):
        """Those inside the pictures too. A certificate has none, and is drawn as it is."""
        if printout.running_title:
            return render(printout)
        return " ".join(text for block in printout.blocks for text in texts_in(block)).encode()

    monkeypatch.setattr(html, "render", texts_alone)

    def english_in(*arguments):
        ran, path = cli(*arguments), arguments[-1]
        assert ran.status in (0, 1), ran.err
        if path.endswith(".xml"):
            text = " ".join(node.text for node in etree.parse(path).iter("{*}content", "{*}label"))
        elif path == "sign.html":
            text = words_of(path)
        else:
            text = text_of(path) if path.endswith(".xlsx") else Path(path).read_text("utf-8")
        text = " ".join(text.split())
        said = re.findall(r"warning: (?:doubt: )?(.*) \[[a-z-]+\]$|^   (\S.*)$", ran.err, re.MULTILINE)
        for diagnostic in sorted(map("".join, said), key=len, reverse=True):
            text = text.replace(diagnostic, "").replace(diagnostic.replace("`", ""), "")
        assert re.search("[а-я]{5}", text)
        return set(re.findall(r"[A-Za-z]{3,}", re.sub(r"\b[0-9a-f]{40,}\b", "", text))) - NAMES

    return english_in


@pytest.mark.parametrize("suffix", ["html", "xlsx"])
@pytest.mark.parametrize("budget", BUDGETS.values(), ids=BUDGETS)
def test_a_report(english_in, write, budget, suffix):
    options = "--trials", 2000, "--timestamp", "--by", "group" if suffix == "xlsx" else "component"
    assert english_in("report", write(budget, "b.yaml"), *options, "-o", f"out.{suffix}") == set()


def test_a_certificate(english_in, write):
    write(CERTIFICATE_FACTS + "quantities: {y: 1.0(1)}\nresults: {y: {requirement: {max: 2, rule: simple}}}", "b.yaml")
    assert english_in("report", "b.yaml", "--trials", 2000, "-o", "out.xml") == set()


@pytest.mark.parametrize("suffix", ["html", "xml"])
@pytest.mark.parametrize("name", ["methods", "arrays and a fit", "levels"])
def test_a_certificate_to_sign(english_in, write, name, suffix):
    entries = "id: K1, issued: 2026-04-02, method: M, conditions: T, traceability: N, amends: K0, amendment: F"
    write(CERTIFICATE_FACTS.replace("id: K1", entries) + dedent(BUDGETS[name]), "b.yaml")
    assert english_in("certificate", "b.yaml", "--trials", 2000, "--draft", "-o", f"sign.{suffix}") == set()


@pytest.mark.parametrize(
    "arguments",
    [
        ["run", "b.yaml", "--set", "y=2", "-o", "out.txt"],
        ["batch", "b.yaml", "c.csv", "--jobs", 1, "-o", "out.html"],
        ["batch", "b.yaml", "--sweep", "y=1:9:3", "--capability", "linear", "--jobs", 1, "-o", "out.html"],
        ["target", "b.yaml", "--vary", "y", "-o", "out.txt"],
        ["precision", "t.csv", "--laboratory", "l", "--column", "x", "-o", "out.html"],
    ],
    ids=lambda arguments: arguments[0],
)
def test_the_other_commands(english_in, write, arguments):
    options = "requirement: {min: 0, max: 2, rule: guarded}, classes: {A: {max: 1}}"
    write(f"methods: [gum]\nquantities: {{y: {{value: 1, uncertainty: 0.1}}}}\nresults: {{y: {{{options}}}}}", "b.yaml")
    write("name,y\nA,1\nB,3\n", "c.csv")
    assert english_in(*arguments) == set()


def test_the_record_of_validation(monkeypatch):
    monkeypatch.setattr(selftest_pages, "_versions", lambda: {"system": "1"})
    checks = [Check("H", "y", "", "published", 1, ours, 0.1) for ours in (1, None)]
    texts = [text for block in selftest_pages.selftest_blocks(checks, STYLE) for text in texts_in(block)]
    assert re.findall("[A-Za-z]{2,}", " ".join(texts)) == []
