"""A job and its procedure as one tree. Each node keeps its place, so a message points into the file that has it."""

import os
import re
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from contextlib import suppress

from budgetkit.diagnostics import (
    BudgetError,
    DiagnosticLog,
    Place,
    Proposal,
    Text,
    correcting,
    did_you_mean,
    error,
    listing,
    nearest,
    replacing,
    shortened,
)
from budgetkit.document import changes
from budgetkit.document.asks import Asked, Target, asks_of, is_of_the_sample, listed, target_of
from budgetkit.document.bare_answers import doubt_bare_answers
from budgetkit.document.changes import Change
from budgetkit.document.entries import by_standard_key, is_quoting, standard_key
from budgetkit.document.nodes import Map, Node, Scalar, Seq, is_null
from budgetkit.document.single_answers import doubt_single_answers
from budgetkit.formula.names import fold, keyword

_JOB_KEYS = ("budgetkit", "procedure", "amending", "document", "given", "certificate", "expect", "to_check")
INHERITED = ("method", "revision", "specification")  # of the procedure's `document`
_FIXED = INHERITED[:2]
_OF_THE_SAMPLE = ("document", "scenarios", "expect")
_WORKBOOKS = (".xlsx", ".xlsm", ".xls", ".ods")
_OF_A_FILE = ("encoding", "headings", "heading_row", "sheet")


def is_procedure(tree: Map) -> bool:
    return bool(tree.key_for("asks")) and not is_job(tree)


def is_job(tree: Map) -> bool:
    return bool(tree.key_for("procedure"))


def is_inherited(key: str, text: object) -> bool:
    """Whether a job takes this entry of its procedure's `document`."""
    return standard_key(key) in INHERITED or is_quoting(key, text) or is_outside_the_lab(key, text)


def is_outside_the_lab(key: str, text: object) -> bool:
    """The jobs of such a procedure must not fall back on the `location` of the lab file."""
    return standard_key(key) == "location" and str(text).strip().lower() in ("customer", "other")


def composed(job: Map, procedure: Map, diagnostics: DiagnosticLog) -> Map:
    """The procedure without its sample, and with the job's entries and answers."""
    _refuse_other_keys(job, diagnostics)
    tree = _without_sample(procedure, job)
    tree = _with_entries(tree, job.section("document").items(), diagnostics)
    tree = _with_translations(
        tree, job.section("certificate").section("translations"), job.section("given"), diagnostics
    )
    answers = [Change(path, value) for path, value in job.section("given").items()]
    tree = _answered(tree, answers, job.key_for("given") or job.span, diagnostics)
    diagnostics.raise_errors()
    return tree


def of_a_row(tree: Map, made: Sequence[Change], path: str) -> tuple[Map, list[Change]]:
    """A row of a batch as a job, and the changes that are no answers. Those of options may answer for all rows."""
    (row,) = (change.path for change in made if change.starts_job)
    made = [change for change in made if not change.starts_job]
    diagnostics, is_new = DiagnosticLog(), not is_job(tree)
    if is_new:
        tree = _without_sample(tree, Map([(Scalar("procedure", row.span), Scalar(path, row.span))], row.span))
    asked = {each.target.identity for each in asks_of(tree)}
    entries, answers, others = [], [], []
    for change in made:
        head, _, name = change.path.partition(".")
        if keyword(head) == "document" and name:
            entries.append((Scalar(name.strip(), change.path.span), change.value))
        elif change.is_answer or _is_among(tree, change.path, asked):
            answers.append(changes.located(change, tree, path))
        else:
            others.append(change)
    tree = _answered(_with_entries(tree, entries, diagnostics), answers, row if is_new else None, diagnostics)
    diagnostics.raise_errors()
    return tree, others


def _is_among(tree: Map, path: Text, asked: Container[tuple[str, ...]]) -> bool:
    with suppress(BudgetError):  # an option may set what no procedure can ask for
        return target_of(tree, path).identity in asked
    return False


def _refuse_other_keys(job: Map, diagnostics: DiagnosticLog) -> None:
    strays = [key for key in job if keyword(key) not in _JOB_KEYS]
    strays += [key for key in job.section("certificate") if keyword(key) != "translations"]
    for key in strays:
        suggestion = "A job has `procedure`, `document` and `given`. It can change only what the procedure asks for."
        diagnostics.add(error("job", key, f"a job cannot have `{key}`", suggestion, correcting(key, _JOB_KEYS[:5])))
    for word in ("document", "given", "certificate"):
        if not is_null(value := job.field(word)) and not isinstance(value, Map):
            assert value is not None
            message = f"lines of the form `name: …` must stand under `{word}`"
            diagnostics.add(error("shape", value.span, message, "Check the dashes and the indentation."))


def _with(entries: Map, word: str, value: Node, key: Scalar | None = None) -> Map:
    """A copy with one of the format's keys set."""
    kept = [(name, each) for name, each in entries.items() if keyword(name) != word]
    return Map([*kept, (key or entries.key_for(word) or Scalar(word, value.span), value)], entries.span)


def _without_sample(procedure: Map, job: Map) -> Map:
    items = [(key, value) for key, value in procedure.items() if keyword(key) not in _OF_THE_SAMPLE]
    items += [(key, value) for key, value in job.items() if keyword(key) in ("procedure", "amending", "expect")]
    if key := job.key_for("to_check"):
        both = Seq([*listed(procedure.field("to_check")), *listed(job[key])], job[key].span)
        items = [*(item for item in items if keyword(item[0]) != "to_check"), (key, both)]
    entries = procedure.section("document")
    inherited = Map([(key, text) for key, text in entries.items() if is_inherited(key, text)], job.span)
    tree = _with(Map(items, procedure.span), "document", inherited, job.key_for("document"))
    return _without_translations(tree, set(map(standard_key, entries)) - set(map(standard_key, inherited)))


def _without_translations(tree: Map, keys: set[str]) -> Map:
    """Those of these entries would outlive the texts that they translate."""
    certificate = tree.section("certificate")
    languages = certificate.section("translations")
    if not languages:
        return tree
    kept = Map(languages.items(), languages.span)
    for code, texts in languages.items():
        if isinstance(texts, Map):
            kept[code] = Map([(key, text) for key, text in texts.items() if standard_key(key) not in keys], texts.span)
    return _with(tree, "certificate", _with(certificate, "translations", kept))


def without_outlived_translations(before: Map, after: Map) -> Map:
    """For a tree in which an option or a row of a batch has changed entries of `document`."""
    old, new = (by_standard_key(tree.section("document")) for tree in (before, after))
    changed = {key for key, text in old.items() if new.get(key) != text}
    return _without_translations(after, changed) if changed else after


def _with_entries(tree: Map, entries: Iterable[tuple[Scalar, Node]], diagnostics: DiagnosticLog) -> Map:
    before = tree.section("document")
    by_key = {standard_key(key): (key, text) for key, text in before.items()}
    own = Map((), before.span)
    for key, text in entries:
        _, inherited = by_key.get(standard_key(key), (key, None))
        if is_null(text) or (isinstance(text, Scalar) and text.strip() == str(inherited).strip()):
            continue
        if standard_key(key) in _FIXED and inherited is not None:
            message = f"a job cannot change `{key}`, which is `{shortened(str(inherited))}` in its procedure"
            diagnostics.add(error("job", key, message, "Remove it, or use another procedure."))
        own[key] = text
    changed = set(map(standard_key, own))
    kept = [(key, text) for key, text in before.items() if standard_key(key) not in changed]
    return _without_translations(_with(tree, "document", Map([*own.items(), *kept], before.span)), changed)


def _cells(node: Node) -> set[str]:
    """The texts of the answers, with a pasted table taken apart."""
    if isinstance(node, Scalar):
        cells = re.findall(r'"([^"\n]*)"', node) + re.split(r"[;\t\n]", node) + re.split(r"[,;\t\n]", node)
        return {cell.strip() for cell in cells}
    return {cell for each in (node.values() if isinstance(node, Map) else node) for cell in _cells(each)}


def _with_translations(tree: Map, own: Map, given: Map, diagnostics: DiagnosticLog) -> Map:
    if not own:
        return tree
    certificate = tree.section("certificate")
    languages = Map(certificate.section("translations").items(), own.span)
    entries = set(map(standard_key, tree.section("document"))) - set(_FIXED)
    approved = {key for texts in languages.values() if isinstance(texts, Map) for key in texts}
    labels = {cell for cell in _cells(given) - approved if standard_key(cell) not in (*_FIXED, "title")}
    for code, texts in own.items():
        for key in texts if isinstance(texts, Map) else ():
            if standard_key(key) not in entries and key not in labels:
                message = f"a job translates only its own entries and the labels that it types, and `{key}` is none"
                diagnostics.add(error("job", key, message, did_you_mean(key, entries)))
        inherited = languages.get(code)
        both = isinstance(inherited, Map) and isinstance(texts, Map)
        languages[code] = Map([*inherited.items(), *texts.items()], texts.span) if both else texts  # type: ignore[union-attr]
    return _with(tree, "certificate", _with(certificate, "translations", languages))


def _answered(tree: Map, answers: Sequence[Change], place: Place | None, diagnostics: DiagnosticLog) -> Map:
    """Missing answers are reported at `place`. Without one, they have been given before."""
    asks = {each.target.identity: each for each in asks_of(tree)}
    given: dict[tuple[str, ...], Change] = {}
    known = len(diagnostics.errors)
    for answer in _flattened(answers, [each.path for each in asks.values()]):
        with diagnostics.collecting():
            identity = _asked_for(tree, answer.path, asks).target.identity
            if identity in given and given[identity].path.span.source is answer.path.span.source:
                raise error("repeated", answer.path, f"`{given[identity].path}` is the same answer", "Remove one.")
            given[identity] = answer
    for identity, asked in asks.items() if place and len(diagnostics.errors) == known else ():
        if not asked.is_optional and (identity not in given or _is_blank(given[identity].value)):
            at = given[identity].path if identity in given else place
            assert at is not None
            suggestion = f"The procedure asks: {asked.description}"
            diagnostics.add(error("answer", at, f"this job has no answer for `{asked.path}`", suggestion))
    before = tree
    # A unit comes first, so that the bare numbers of the other answers get it.
    for identity, answer in sorted(given.items(), key=lambda item: item[0][-1] != "unit"):
        if not _is_blank(answer.value):
            with diagnostics.collecting():
                tree = _with_answer(tree, asks[identity].target, answer)
    if len(diagnostics.errors) == known:
        typed = _typed(asks, given)
        doubt_bare_answers(before, tree, typed, diagnostics)
        doubt_single_answers(before, typed, axes_of_the_job(tree), diagnostics)
    return tree


def _typed(
    asks: Mapping[tuple[str, ...], Asked], given: Mapping[tuple[str, ...], Change]
) -> list[tuple[Target, Change]]:
    """Without the cells of a batch, whose unit may stand in their heading."""
    return [(asks[key].target, each) for key, each in given.items() if not each.is_answer and not _is_blank(each.value)]


def _is_blank(value: Node) -> bool:
    return is_null(value) or not (value.strip() if isinstance(value, Scalar) else value)


def _flattened(answers: Iterable[Change], asked: Sequence[str]) -> Iterator[Change]:
    """`x: {readings: …}` is the answer to `x.readings`."""
    for answer in answers:
        is_asked = any(fold(path) == fold(answer.path) for path in asked)
        leads_on = any(fold(path).startswith(f"{fold(answer.path)}.") for path in asked)
        if isinstance(answer.value, Map) and leads_on and not is_asked:
            inner = (Change(Scalar(f"{answer.path}.{key}", key.span), each) for key, each in answer.value.items())
            yield from _flattened(inner, asked)
        else:
            yield answer


def _asked_for(tree: Map, path: Text, asks: Mapping[tuple[str, ...], Asked]) -> Asked:
    paths = [str(each.path) for each in asks.values()]
    names_something = changes.names_something(tree, path)
    if (names_something or keyword(path.partition(".")[0]) in ("results", "statements")) and (
        asked := asks.get(target_of(tree, path).identity)
    ):
        return asked
    if same := next((each for each in asks.values() if fold(each.path) == fold(path)), None):
        return same
    suggestion = f"A job changes only what its procedure asks for: {listing(paths, 24) or 'nothing'}."

    def propose() -> Iterator[Proposal]:
        """The procedure may have renamed its question. A name that the job answers already does not work."""
        from budgetkit.document.editing import remove_at

        if not names_something:
            similar = [other for other in paths if other == nearest(path, paths)]
            others = [other for other in paths if other not in similar][:24]
            yield from replacing(path, {f"it is `{other}`": other for other in similar})()
            yield Proposal("remove this answer", remove_at(path.span))
            yield from replacing(path, {f"it is `{other}`": other for other in others})()

    raise error("job", path, f"the procedure does not ask for `{path}`", suggestion, propose)


def _with_answer(tree: Map, target: Target, answer: Change) -> Map:
    if target.section in ("axes", "tables"):
        entries = tree.section(target.section)
        entry = entries[target.name]
        if not isinstance(entry, Map):
            short = "values" if target.section == "axes" else "file"
            entry = Map([(Scalar(short, entry.span), entry)], entry.span)
        if target.section == "tables" and not target.keys:
            entry = _with_table(entry, answer.value)
        tree = _with(tree, target.section, Map((entries | {target.name: entry}).items(), entries.span))
        if not target.keys:
            return tree
    value = answer.value
    if target.keys == ("values",) and target.section == "axes" and isinstance(value, Scalar):
        value = Seq([value], value.span)
    return changes.apply(tree, [Change(Scalar(target.path, answer.path.span), value)], "").tree


def _key_for(answer: Node, sample: Map) -> str:
    """Where the procedure has a standard's table, a job names a standard too."""
    if not isinstance(answer, Scalar) or "\n" in answer:
        return "rows"
    return "from" if sample.key_for("from") else "file"


def _with_table(sample: Map, answer: Node) -> Map:
    """The procedure's way to read the table holds, but nothing that fits its own file alone."""
    if not isinstance(answer, Map):
        answer = Map([(Scalar(_key_for(answer, sample), answer.span), answer)], answer.span)
    if answer.key_for("from"):  # a standard says itself how its table is read
        own = [(key, value) for key, value in sample.items() if keyword(key) in ("table", "look_up")]
        return Map([*(item for item in own if not answer.key_for(keyword(item[0]))), *answer.items()], answer.span)
    dropped = {"file", "rows", "from", "table", "leave_out", "keep", *map(keyword, answer)}
    if answer.key_for("rows"):
        dropped.update(_OF_A_FILE)
    elif os.path.splitext(str(answer.field("file")))[1].lower() not in _WORKBOOKS:
        dropped.add("sheet")
    kept = [(key, value) for key, value in sample.items() if keyword(key) not in dropped]
    table = Map([*kept, *answer.items()], answer.span)
    for word in ("leave_out", "keep"):
        if rules := [rows for rows in listed(sample.field(word)) if not is_of_the_sample(rows)]:
            table = _with(table, word, Seq([*rules, *listed(answer.field(word))], answer.span))
    return table


def axes_of_the_job(tree: Map) -> frozenset[str]:
    """The folded names of those whose labels are not the procedure's own."""

    def is_given(entry: Node | None, *words: str) -> bool:
        parts = (entry.field(word) for word in words) if isinstance(entry, Map) else ()
        return any(part is not None and part.span.source is not tree.span.source for part in parts)

    found = set()
    tables = tree.section("tables")
    for name, axis in tree.section("axes").items():
        table = tables.key_named(str(axis.field("table"))) if isinstance(axis, Map) else None
        if is_given(axis, "values") or (table and is_given(tables[table], "file", "rows", "from")):
            found.add(fold(name))
    return frozenset(found)
