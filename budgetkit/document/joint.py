"""The two ways to settle whether some correlations come from one sample."""

from collections.abc import Iterator, Sequence

from budgetkit.diagnostics import Proposal, Span


def joint_proposals(correlations: Sequence[Span]) -> Iterator[Proposal]:
    from budgetkit.document.editing import set_keys

    for answer, title in ((True, "they come from one sample"), (False, "they were estimated apart")):
        yield Proposal(title, [edit for span in correlations for edit in set_keys(span, {"joint": answer})])
