"""`uncertainty: none`: a result that is stated with no U, as a repeatability is."""

from dataclasses import replace

import numpy as np

from budgetkit.build.refusals import setting
from budgetkit.diagnostics import error
from budgetkit.document import schema
from budgetkit.model.model import Output
from budgetkit.model.nodes import Node, Operation

_NEED_U = ("cmc", "relative_to", "compare_with", "capability", "coverage", "tolerance", "detection")
_SWITCHES = ("relative", "second_order")
_UNCHANGED = Operation("range", np.asarray, lambda adjoint, *_: [adjoint], shape="linear")


def refuse_what_needs_u(options: schema.ResultKeys) -> None:
    keys = [key for key in _NEED_U if getattr(options, key) is not None]
    keys += [key for key in _SWITCHES if getattr(options, key) not in (None, "false")]
    with_u = {"state it with its U": {"uncertainty": None}}
    for key in keys:
        propose = setting(options.span, {"state it with no U": {key: None}, **with_u})
        message = f"`{key}` needs an uncertainty, and this result has `uncertainty: none`"
        raise error("conflict", getattr(options, key).span, message, "Remove one of them.", propose)
    if not (requirement := options.requirement):
        return
    if requirement.rule != "simple":
        message = "a guard band needs an uncertainty, and this result has `uncertainty: none`"
        propose = setting(requirement.span, {"the value alone decides": {"rule": "simple"}})
        raise error("conflict", requirement.rule, message, "Use the rule `simple`, or state it with its U.", propose)
    if requirement.population or requirement.false_accept:
        message = "a risk needs an uncertainty, and this result has `uncertainty: none`"
        raise error("conflict", requirement.span, message, "Remove one of them.", setting(options.span, with_u))


def without_uncertainty(output: Output) -> Output:
    """To the engines it is an exact number. All that uses its line, here or in a chain, still has the whole graph."""
    node = output.node
    exact = Node(node.estimate, node.mask, node.span, written=(_UNCHANGED, [node]))
    return replace(output, term=output.term._replace(node=exact), with_uncertainty=output)
