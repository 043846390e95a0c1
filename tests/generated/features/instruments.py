"""An instrument under test, judged by its specification. So the limits meet the unit and the range of an input."""

from tests.generated.choices import Pick
from tests.generated.draft import Draft, Term
from tests.generated.features.components import Owner, components


def tested(draft: Draft, pick: Pick) -> None:
    shown, unit, over = draft.name("shown"), draft.unit(), draft.axes(pick)
    write = draft.writer(bare_in=unit)
    keys = {**draft.over(over), "unit": unit.symbol, "range": write(20)}
    keys["value"] = draft.varied(pick, shown, over, (5.02, 0, 10.3), write)
    keys["uncertainty"] = components(draft, pick, Owner(shown, unit, over, has_range=True))
    draft.quantity(shown, keys)
    draft.terms.append(Term(shown, over))
    if pick.one_in(3):
        result = draft.report(shown, draft.kind, over)
        within = pick("25.5 % of range", "60 % of span")
    else:
        applied, order = draft.name("applied"), pick(over, over[::-1])
        value = draft.varied(pick, applied, order, (5, 10.31), draft.writer())
        size = {"standard": draft.amount(0.01), **draft.shared(pick, over)}
        draft.quantity(applied, {**draft.over(order), "value": value, "uncertainty": size})
        result = draft.report(draft.line("error", f"{shown} - {applied}"), draft.kind, over)
        within = pick("0.5 % of reading", f"0.5 % of {shown} + {draft.amount(0.01)}")
        if len(over) == 2 and draft.has_plain_lists:
            within = draft.amounts([0.03, 6])
    result.options["requirement"] = {"within": within, "rule": pick("simple", "guarded")}
