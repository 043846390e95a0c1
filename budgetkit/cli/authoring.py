"""`new`, `import`, `functions`, `schema` and `explain`: the commands that help to write a budget."""

import os
from argparse import Namespace
from collections import Counter
from typing import TYPE_CHECKING

from budgetkit import explanations
from budgetkit.cli import BAD_INPUT, DONE, FOUND
from budgetkit.cli.streams import deliver, deliver_blocks, say
from budgetkit.diagnostics import Position, argument, error, nearest
from budgetkit.files import refuse_to_replace, write_new

if TYPE_CHECKING:
    from budgetkit.importers.sheets.budget import SheetOptions


def schema(options: Namespace) -> None:
    from budgetkit.document.schema import schema_text

    deliver([schema_text()], options.output, "json")


def functions(options: Namespace) -> None:
    from budgetkit.reports.content.commands.function_list import function_blocks

    deliver_blocks(function_blocks(options.file), None, "text")


def _new_laboratory(options: Namespace) -> None:
    import datetime

    from budgetkit.importers.laboratory import NEXT_STEPS, start_laboratory

    if options.file or options.example or options.list or options.procedure or not options.laboratory:
        suggestion = "Write only `budgetkit new --laboratory FOLDER`."
        raise error(
            "option", Position(options.laboratory), "`--laboratory` takes a folder, and nothing else", suggestion
        )
    written = start_laboratory(options.laboratory, datetime.date.today())
    deliver(["Wrote\n", *(f"  {path}\n" for path in written), NEXT_STEPS], None, "text")


def _new_job(options: Namespace) -> None:
    from budgetkit.document.entries import NEEDED
    from budgetkit.lab.new_job import empty_job

    if not options.file or options.example or options.list:
        suggestion = "Write only `budgetkit new JOB --procedure FILE`."
        raise error("option", Position(options.procedure), "`--procedure` needs the name of the new job", suggestion)
    write_new(options.file, empty_job(options.procedure, options.file, NEEDED).encode())
    deliver([f"Wrote {options.file}.\nNext: fill it in, and run `budgetkit run {options.file}`.\n"], None, "text")


def new(options: Namespace) -> None:
    """Writes a starting budget or a copy of an example, or lists the examples."""
    from budgetkit.importers import examples
    from budgetkit.reports.blocks import TextTable

    if options.laboratory is not None:
        _new_laboratory(options)
        return
    if options.procedure:
        _new_job(options)
        return
    if options.list:
        rows = [
            [name, field, examples.title_of(path)]
            for field, paths in examples.by_field().items()
            for name, path in paths.items()
        ]
        caption = "Copy one with `budgetkit new --example NAME`."
        deliver_blocks([TextTable(caption, ("Name", "Field", "Title"), "lll", rows)], None, "text")
        return
    written = (
        examples.copy(options.example, options.file)
        if options.example
        else examples.start(options.file or "budget.yaml")
    )
    deliver([f"Wrote {', '.join(written)}.\nNext: budgetkit run {written[0]}\n"], None, "text")


def _is_for_a_folder(options: Namespace, wishes: "SheetOptions") -> bool:
    """Whether `-o` names a folder, or the sources can only go into one."""
    from budgetkit.importers.conversion import budgets_in

    output = options.output or ""
    if len(options.files) > 1 or os.path.isdir(options.files[0]):
        return True
    if output.endswith(("/", os.sep)) or os.path.isdir(output):
        return True
    has_no_suffix = bool(output) and not os.path.splitext(output)[1]
    return has_no_suffix and len({found.part for found in budgets_in(options.files[0], wishes)[0]}) > 1


def convert(options: Namespace) -> int:
    """`import`. The status is 1 where our result disagrees with the sheet's."""
    from budgetkit.batch.cases import matching_files
    from budgetkit.importers.conversion import converted
    from budgetkit.importers.sheets.budget import SheetOptions

    options.files = [path for pattern in options.files for path in matching_files(pattern) or [pattern]]
    columns = {name: kind for kind, name in options.column}
    wishes = SheetOptions(options.sheet, options.unit, columns)
    if _is_for_a_folder(options, wishes):
        return _convert_all(options, wishes)
    if options.output:
        refuse_to_replace(options.output)
    (path,) = options.files
    conversion = converted(path, options.sheet, options.unit, options.output or os.path.splitext(path)[0], columns)
    deliver([conversion.text], options.output, "yaml", [path])
    for found in conversion.remarks:
        say(str(found))
    for line in conversion.summary:
        say(line)
    return FOUND if conversion.disagrees else DONE


def _convert_all(options: Namespace, wishes: "SheetOptions") -> int:
    from budgetkit.importers.folders import import_all
    from budgetkit.reports.blocks import TextTable

    output = options.output
    if output and not os.path.isdir(output) and (os.path.lexists(output) or output.lower().endswith((".yaml", ".yml"))):
        raise error("output", Position(output), "several budgets cannot go into one file", "Give `-o` a folder.")
    outcomes = []
    for outcome in import_all(options.files, output, wishes):
        outcomes.append(outcome)
        for remark in outcome.remarks if outcome.state != "ok" else ():
            say(str(remark))
    states = Counter(outcome.state for outcome in outcomes)
    if not outcomes:
        raise error("file", Position(options.files[0]), "this folder has no files", "Check the name.")
    counts = ", ".join(f"{count} {state}" for state, count in states.items())
    caption = f"Import: {counts}." if output else f"Trial: {counts}. Nothing is written without `-o FOLDER`."
    rows = [[each.source, each.state, each.target.replace(os.sep, "/"), each.detail] for each in outcomes]
    deliver_blocks([TextTable(caption, ("Source", "State", "Budget", "Result or reason"), "llll", rows)], None, "text")
    if not states["ok"] + states["check"]:
        return BAD_INPUT
    return FOUND if states.keys() - {"ok", "skipped"} else DONE


def explain(options: Namespace) -> None:
    entries = explanations.entries()
    if options.code is None:
        deliver(["\n".join(sorted({entry.code for entry in entries})), "\n"], None, "text")
        return
    code = options.code.strip("[] ").casefold().replace("_", "-")
    if not (found := [str(entry) for entry in entries if entry.code == code]):
        meant = nearest(code, (entry.code for entry in entries))
        suggestion = (f"The nearest is `{meant}`. " if meant else "") + "`budgetkit explain` lists them all."
        raise error("option", argument("CODE", options.code), f"no message has the code `{options.code}`", suggestion)
    deliver(["\n\n".join(found), "\n"], None, "text")
