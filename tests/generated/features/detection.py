"""Characteristic limits, and results that are stated with no value."""

from tests.generated.choices import Pick, Topic
from tests.generated.draft import Draft, Term
from tests.generated.features.results import chosen


def counted(draft: Draft, pick: Pick) -> None:
    """A count less its blank, times a factor. Some are not detected, and the widest factor leaves no limit."""
    gross, blank, factor, over = draft.name("gross"), draft.name("blank"), draft.name("factor"), draft.axes(pick)
    size = {"standard": f"sqrt({draft.spelling.one(Topic.NAMES, 'value', gross)})"}
    size |= {"shared": "none"} if draft.shown(over) else {}
    counts = draft.varied(pick, gross, over, (400, 110, 135, 90))
    draft.quantity(gross, {**draft.over(over), "value": counts, "uncertainty": size})
    draft.quantity(blank, {"value": draft.varied(pick, blank, (), (100, 64)), "uncertainty": "sqrt(value)"})
    draft.quantity(factor, {"value": draft.amount(0.02), "uncertainty": draft.amount(pick(0.001, 0.004, 0.001, 0.014))})
    net = draft.line("net", f"({gross} - {blank}) * {factor}")
    draft.terms.append(Term(net, over))
    risks = pick({}, {"alpha": "1 %"}, {"alpha": 0.001, "beta": "10 %"}, {"gamma": "10 %"})
    rule = pick({}, {"rule": "iso-11929"}, {"rule": "din-32645"})
    draft.report(net, draft.kind, over).options["detection"] = {"gross": gross, **risks, **rule}


def quantified(draft: Draft, pick: Pick) -> None:
    result = chosen(draft, pick)
    path, write = f"results.{result.name}.quantification_limit", draft.writer(bare_in=result.unit)
    result.options["quantification_limit"] = draft.varied(pick, path, (), (0.43, 5.37, 13.1), write)
