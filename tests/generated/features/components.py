"""The components of a quantity's uncertainty."""

from typing import Any, NamedTuple

from tests.generated.choices import Pick, Topic
from tests.generated.draft import Axes, Draft, Keys
from tests.generated.units import INTERVAL, Unit, per

SIZES = (0.02, 0.05, 0.13, 0.3)


class Owner(NamedTuple):
    """The quantity of a component, and the path of that component."""

    name: str
    unit: Unit
    over: Axes = ()
    has_range: bool = False
    path: str = ""


def components(draft: Draft, pick: Pick, owner: Owner) -> list[Keys]:
    found = []
    for name in ("first", "second", "third")[: pick(1, 1, 2, 3)]:
        keys = pick(*_FORMS)(draft, pick, owner._replace(path=f"{owner.name}.uncertainty.{name}"))
        found.append({"name": name, **keys, **draft.shared(pick, owner.over)})
    return list(draft.spelling.shuffled(Topic.ORDER, found))


def _numbers(draft: Draft, pick: Pick, owner: Owner, key: str, options: tuple, write: Any = str) -> Keys:
    over = pick((), owner.over)
    return {key: draft.varied(pick, f"{owner.path}.{key}", over, options, write)}


def _amount(draft: Draft, pick: Pick, owner: Owner, key: str) -> Keys:
    return _numbers(draft, pick, owner, key, SIZES, draft.writer(bare_in=owner.unit))


def _size(draft: Draft, pick: Pick, owner: Owner, key: str) -> Keys:
    form = pick("amount", "amount", "amount", "share", "formula", "plain numbers", "range")
    itself = draft.spelling.one(Topic.NAMES, "value", owner.name)
    if form == "share":
        whole = "reading" if itself == "value" else itself
        return {key: f"0.5 % of {whole} + {draft.amount(0.01)}"}
    if form == "formula":
        return {key: draft.formula(f"0.004 * abs({{x}}) + {draft.amount(0.02)}", {"x": itself})}
    if form == "plain numbers":
        units = {"numbers_in": {"x": draft.kind[0].symbol}, "unit": draft.kind[1].symbol}
        return {key: draft.formula("15 + abs({x}) / 0.35", {"x": itself}, **units)}
    if form == "range" and owner.has_range:
        return {key: "0.1 % of span"}
    return _amount(draft, pick, owner, key)


def _freedom(draft: Draft, pick: Pick, owner: Owner) -> Keys:
    form = pick("infinite", "infinite", "dof", "reliability", "mean")
    if form == "dof":
        return _numbers(draft, pick, owner, "dof", (4, 9, 30))
    if form == "mean":
        return {"type": "A", "dof": 7, **_numbers(draft, pick, owner, "n", (1, 4, 10))}
    return {"reliability": "25 %"} if form == "reliability" else {}


def _standard(draft: Draft, pick: Pick, owner: Owner) -> Keys:
    return _size(draft, pick, owner, "standard") | _freedom(draft, pick, owner)


def _expanded(draft: Draft, pick: Pick, owner: Owner) -> Keys:
    keys = _size(draft, pick, owner, "expanded")
    if pick.one_in(3):
        return keys | {"probability": "95 %"} | _freedom(draft, pick, owner)
    return keys | _numbers(draft, pick, owner, "k", (2, 2.3, 3))


def _half_width(draft: Draft, pick: Pick, owner: Owner) -> Keys:
    shape = pick(
        {},
        {},
        {"distribution": "triangular"},
        {"distribution": "arcsine"},
        {"distribution": "trapezoidal", "beta": 0.4},
        {"distribution": "curvilinear-trapezoidal", "inexact": draft.amount(0.004, bare_in=owner.unit)},
    )
    return _size(draft, pick, owner, "half_width") | shape


def _resolution(draft: Draft, pick: Pick, owner: Owner) -> Keys:
    return _amount(draft, pick, owner, "resolution")


def _lopsided(draft: Draft, pick: Pick, owner: Owner) -> Keys:
    if owner.over:  # an error that elements share must have one shape
        write = draft.writer(bare_in=owner.unit)
        return {"plus": write(pick(*SIZES)), "minus": write(pick(*SIZES))}
    return _amount(draft, pick, owner, "plus") | _amount(draft, pick, owner, "minus")


def _divided(draft: Draft, pick: Pick, owner: Owner) -> Keys:
    return _size(draft, pick, owner, "size") | _numbers(draft, pick, owner, "divisor", (1.732, 2, 2.449, 1))


def _earlier_series(draft: Draft, pick: Pick, owner: Owner) -> Keys:
    readings = draft.amounts(pick.series(pick(3, 6), 5, 0.1), bare_in=owner.unit)
    return {"readings": draft.spelling.shuffled(Topic.ORDER, readings), "n": pick(1, 3)}


def _converted(draft: Draft, pick: Pick, owner: Owner) -> Keys:
    return {"half_width": draft.amount(pick(2, 0.5), INTERVAL), "sensitivity": per(draft.amount(0.03), "K")}


_FORMS = (_standard, _standard, _expanded, _half_width, _resolution, _lopsided, _divided, _earlier_series, _converted)
