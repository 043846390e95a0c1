"""What must be true of any budget. Each invariant gives two outcomes that must be the same."""

import csv
import io
import json
import re
from collections.abc import Callable
from copy import deepcopy
from functools import partial

import yaml

import budgetkit
from tests.generated import chains, jobs, standards
from tests.generated.choices import Pick, Topic
from tests.generated.documents import faults_in
from tests.generated.draft import CASES, POINT, Draft, Keys, View, as_yaml
from tests.generated.outcomes import Bench, Outcome, command, factor_of, from_record, name_of, outcome_of
from tests.generated.pairs import Pair, is_simulated, with_other_draws
from tests.generated.recipes import Recipe

Invariant = Callable[[Bench, Recipe, Pick], Pair | None]  # None where it does not apply to this budget

_ABOUT_TEMPERATURE = frozenset({"temperature", "temperature-or-difference"})
# Kelvin has no offset to lose, so a correction that is not marked as a difference is unclear on the other scales alone.
_EXCUSED = {Topic.SCALES: _ABOUT_TEMPERATURE}


def _refusal(messages: str) -> Outcome:
    return Outcome({}, frozenset(re.findall(r"error: .*\[([\w-]+)\]", messages)), said=messages)


def _refuses_what_is_doubted(one: Outcome, other: Outcome) -> bool:
    """Both ask whether a value is a temperature. One that is unclear as a whole is refused, as is 1 / (0 °C)."""
    return one.refusals in ({"temperature"}, {"domain"}) and "temperature-or-difference" in other.doubts


def respelt(topic: Topic, bench: Bench, recipe: Recipe, pick: Pick) -> Pair | None:
    """The same budget in other words."""
    draft = recipe.draft()
    files, first_seed = draft.written(), pick(*range(256, 512))
    for seed in range(first_seed, first_seed + 3):
        twin = recipe.respelt(topic, seed).draft()
        if (twin_files := twin.written()) != files:
            one, other = bench.run("one", draft, files), bench.run("other", twin, twin_files)
            pair = Pair(one, other, _EXCUSED.get(topic, frozenset()))
            if _refuses_what_is_doubted(one, other) or _refuses_what_is_doubted(other, one):
                return None
            return pair if topic in (Topic.UNITS, Topic.BARE, Topic.SCALES) else with_other_draws(draft, pair)
    return None


def element(bench: Bench, recipe: Recipe, pick: Pick) -> Pair | None:
    """One test point of an array, or a budget for that point alone."""
    draft = recipe.draft()
    if POINT not in draft.tree.get("axes", ()) or draft.has_plain_lists:
        return None
    point = pick(*draft.points)
    whole, alone = bench.run("one", draft), bench.run("other", recipe.draft(View(point=point)))
    others = set(draft.points) - {point}
    kept = {(name, labels - {point}): each for (name, labels), each in whole.results.items() if not labels & others}
    if _refuses_what_is_doubted(alone, whole):
        return None
    if (whole.refusals or whole.doubts) and not alone.refusals:
        # The message may be about another point. Then that point, alone, must get it too.
        rest = [bench.run("rest", recipe.draft(View(point=other))) for other in sorted(others)]
        if any(whole.refusals & each.refusals or _refuses_what_is_doubted(each, whole) for each in rest):
            return None
        whole = whole._replace(doubts=whole.doubts.difference(*(each.doubts - alone.doubts for each in rest)))
    # An error that the points share cannot have another distribution at each. One point alone has no such trouble.
    return with_other_draws(draft, Pair(whole._replace(results=kept), alone, frozenset({"conflict", "divisors"})))


def batch_row(bench: Bench, recipe: Recipe, pick: Pick) -> Pair | None:
    """`run`, or a row of a batch among others. The file of the batch holds the numbers of another row."""
    drafts = [recipe.draft(View(case)) for case in range(CASES)]
    draft = drafts[0]
    paths = [path for path in draft.cells if not path.endswith(".readings") or pick.one_in(4)]
    if not paths:
        return None
    start = drafts[1] if len(paths) == len(draft.cells) else draft
    table = io.StringIO()
    rows = [[f"case {case}", *map(drafts[case].cells.get, paths)] for case in pick((1, 0, 2), (0, 1, 2), (2, 1, 0))]
    csv.writer(table).writerows([["name", *paths], *rows])
    alone = bench.run("one", draft)
    path = bench.save("other", {**start.written(), "cases.csv": table.getvalue()})
    form = pick("json", "csv")
    _, out, err = command("batch", path, path.with_name("cases.csv"), "--jobs", 1, "--format", form)
    row = (_row_of_json if form == "json" else _row_of_csv)(draft, out) if out else None
    if row is None:
        row = _refusal(err)
    elif form == "csv":
        alone = alone.only(lambda name, path: path in row.results.get(name, ()))
    # A batch prints each doubt once for all its rows, so it may have more than this row has.
    return Pair(alone, row._replace(doubts=frozenset(code for code in alone.doubts if f"[{code}]" in err)))


def _row_of_json(draft: Draft, out: str) -> Outcome | None:
    case = next(case for case in json.loads(out)["cases"] if case["name"] == "case 0")
    return from_record(draft, case) if "results" in case else None


def _row_of_csv(draft: Draft, out: str) -> Outcome | None:
    results = {}
    for row in csv.DictReader(io.StringIO(out)):
        if row["case"] == "case 0" and not row["error"]:
            results[name_of(row["result"])] = figures_of_row(draft, row)
            if "requirement" in draft.tree["results"][name_of(row["result"])[0]]:
                # It stands after the reason for a withheld value, and before the class.
                verdicts = re.sub("^not (detected|quantified), ", "", row["decision"])
                results[name_of(row["result"])]["/conformity/decision"] = verdicts.split(",")[0]
    return Outcome(results) if results else None


def figures_of_row(draft: Draft, row: dict[str, str]) -> Keys:
    factor = factor_of(draft, row["result"])
    figures = {"/value": float(row["value"]) * factor}
    for key in ("u", "U", "low", "high", "k"):
        is_finite = row[key] not in ("", "inf", "-inf")
        figures[f"/stated/{key}"] = float(row[key]) * (1 if key == "k" else factor) if is_finite else None
    return figures


def interface(bench: Bench, recipe: Recipe, pick: Pick) -> Pair | None:
    """The file, or the same numbers by another way in: the command, a dict, changes, a scenario or a case."""
    draft, start = recipe.draft(), recipe.draft(View(case=1))
    plain = bench.run("one", draft)
    way = pick("command", "dict", "changes", "scenario", "case")
    if way == "command":
        _, out, err = command("run", bench.save("other", draft.written()), "--format", "json")
        return Pair(plain, from_record(draft, json.loads(out)) if out else _refusal(err))
    if way == "dict":
        path = bench.save("other", draft.written())
        mapping = yaml.load(path.read_bytes(), yaml.CBaseLoader if yaml.__with_libyaml__ else yaml.BaseLoader)
        return Pair(plain, outcome_of(draft, lambda: budgetkit.from_dict(mapping, folder=path.parent).evaluate()))
    if not draft.cells:
        return None
    changes = {path: text[1:-1].split(", ") if text[0] == "[" else text for path, text in draft.cells.items()}
    if way == "changes":
        return Pair(plain, bench.run("other", draft, start.written(), changes=changes))
    if way == "scenario":
        files = start.written({**start.tree, "scenarios": {"tried": changes}})
        return Pair(plain, bench.run("other", draft, files, scenario="tried"))
    path = bench.save("other", draft.written())
    return Pair(plain, outcome_of(draft, lambda: budgetkit.load(path).batch([changes])[0]))


def handed_on(bench: Bench, recipe: Recipe, pick: Pick) -> Pair | None:
    """A result, or a file that only imports it and uses the GUM. U is the same, or there is a doubt."""
    draft = recipe.draft()
    measurand = next(result for result in draft.results if result.name == "y")
    if draft.tree["methods"][0] not in ("gum", "worst-case"):
        return None
    options = {key: each for key, each in measurand.options.items() if key in ("unit", "second_order")}
    first = {**draft.tree, "results": {"y": options}}
    first.pop("coverage", None)
    second = {key: draft.tree[key] for key in ("units", "use", "axes", "tables") if key in draft.tree}
    second |= {"methods": ["gum"], "quantities": chains.imports(draft, {"y": measurand.over})}
    second["results"] = {"y": {"unit": options["unit"]}}
    single = bench.run("one", draft, draft.written(first))
    chained = bench.run("other", draft, {**draft.written(second), "first.yaml": as_yaml(first)})
    one, other = (each.only(lambda _, path: path in ("/value", "/stated/u", "/stated/U")) for each in (single, chained))
    if single.refusals:
        return None
    if draft.tree["methods"][0] == "gum" and not options.get("second_order"):
        return Pair(one, other)
    # What changes u by less than 1 % gets no doubt.
    return Pair(one, other, frozenset({"worst-case-dropped", "second-order-dropped"}), tolerance=0.0101)


def difference(bench: Bench, recipe: Recipe, pick: Pick) -> Pair | None:
    """`compare_with` a value of the same budget, or a line that subtracts it."""
    draft = recipe.draft()
    measurand = next(result for result in draft.results if result.name == "y")
    others = [term.name for term in draft.terms if set(term.over) <= set(measurand.over)]
    if len(draft.terms) < 2 or not others:
        return None
    other = pick(*others)
    options = {key: each for key, each in measurand.options.items() if key in ("unit", "coverage", "second_order")}
    comparing, subtracting = deepcopy(draft.tree), deepcopy(draft.tree)
    comparing["results"] = {"y": {**options, "compare_with": other}}
    subtracting["model"] |= {"minuend": draft.tree["model"]["y"], "y": f"minuend - {other}"}
    subtracting["results"] = {"y": options}
    compared, line = (
        bench.run("one", draft, draft.written(comparing)),
        bench.run("other", draft, draft.written(subtracting)),
    )
    if compared.refusals or line.refusals:
        # A coverage distribution or a second order may exist for one of the two results alone.
        return Pair(compared, line, frozenset({"coverage", "method"}))
    paths = {"value": "/value"} if is_simulated(draft) else {"value": "/value", "u": "/stated/u", "U": "/stated/U"}
    found = {
        name: {path: figures.get(f"/comparison/difference/{key}") for key, path in paths.items()}
        for name, figures in compared.results.items()
    }
    return Pair(compared._replace(results=found), line.only(lambda _, path: path in paths.values()))


_FACTS = {
    "id": "K1", "date": "2026-03-31", "location": "laboratory", "country": "DE", "item": "I", "serial number": "S",
    "laboratory": "L", "laboratory address": "A", "customer": "C", "customer address": "B", "responsible": "R",
}  # fmt: skip
# A document with figures takes as long as twenty budgets.
_OUTPUTS = (*["statement", "csv", "txt", "md", "tex"] * 12, *["xml"] * 6, "xlsx", "xlsx", "html", "html", "docx", "pdf")


def output(bench: Bench, recipe: Recipe, pick: Pick) -> Pair | None:
    """The JSON record, or what is read back from a statement or from a file in another format and language."""
    draft, suffix, language = recipe.draft(), pick(*_OUTPUTS), pick("en", "de", "fr")
    path = bench.save("one", draft.written({**draft.tree, "document": _FACTS}))
    try:
        evaluation = budgetkit.load(path).evaluate()
    except budgetkit.BudgetError:
        return None
    record, saved = evaluation.to_dict(), path.with_name(f"out.{suffix}")
    whole = from_record(draft, record)
    saved.unlink(missing_ok=True)
    if suffix in ("csv", "txt", "md", "tex"):
        evaluation.report(saved)
        language = "en"
    elif suffix != "statement":
        _, _, err = command("report", path, "-o", saved, "--language", language)
        if not saved.exists():
            # A DCC is a certificate, so an open doubt stops it, and so does a unit that it cannot express.
            return None if suffix == "xml" else Pair(whole, _refusal(err))
    if suffix == "csv":
        rows = [row for row in csv.DictReader(io.StringIO(saved.read_text("utf-8-sig"))) if row["kind"] == "result"]
        read = {name_of(row["result"]): figures_of_row(draft, row) for row in rows}
        return Pair(whole.only(lambda name, path: path in read.get(name, path)), whole._replace(results=read))
    faults = {name_of(name): {f"/{suffix}": found} for name, found in faults_in(saved, language, draft, record)}
    return Pair(whole._replace(results={name: {f"/{suffix}": []} for name in faults}), whole._replace(results=faults))


def certificate(bench: Bench, recipe: Recipe, pick: Pick) -> Pair | None:
    """The JSON record, or what is read back from a certificate whose tables show all results and quantities."""
    draft, language = recipe.draft(), pick("en", "de", "fr")
    names = [*draft.tree["results"], *draft.tree.get("quantities", ()), *draft.tree.get("model", ())]
    names = [part for name in names for part in draft.parts.get(name, [name])]
    tables = [{"title": "All", "columns": {f"Column {at}": name for at, name in enumerate(dict.fromkeys(names))}}]
    entries = _FACTS | {"issued": "2026-04-01", "method": "M", "conditions": "C", "traceability": "T"}
    path = bench.save("one", draft.written({**draft.tree, "document": entries, "certificate": {"tables": tables}}))
    try:
        record = budgetkit.load(path).evaluate().to_dict()
    except budgetkit.BudgetError:
        return None
    whole, saved = from_record(draft, record), path.with_name("out.html")
    saved.unlink(missing_ok=True)
    _, _, err = command("certificate", path, "-o", saved, "--draft", "--language", language)
    if not saved.exists():
        return Pair(whole, _refusal(err))
    faults = {name_of(name): {"/html": found} for name, found in faults_in(saved, language, draft, record)}
    return Pair(whole._replace(results={name: {"/html": []} for name in faults}), whole._replace(results=faults))


INVARIANTS: dict[str, Invariant] = {
    **{str(topic): partial(respelt, topic) for topic in Topic},
    "element": element,
    "batch": batch_row,
    "interface": interface,
    "job": jobs.job,
    "chain": chains.chain,
    "brought": chains.brought,
    "record": chains.through_a_record,
    "standard": standards.in_force,
    "drift": standards.drift,
    "handed-on": handed_on,
    "difference": difference,
    "output": output,
    "certificate": certificate,
}
