"""`explain`: the reason for a message, with an example and its fix."""

from argparse import Namespace

from budgetkit import explanations
from budgetkit.cli.streams import deliver
from budgetkit.diagnostics import argument, error, nearest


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
