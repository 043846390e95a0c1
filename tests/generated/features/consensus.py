"""What several laboratories say together: consensus values, the median, and z scores."""

from tests.generated.choices import Pick, Topic
from tests.generated.draft import POINT, Axes, Draft, Keys
from tests.generated.features.results import compared

LABS = ("A", "B", "C", "D", "E")
METHODS = ("weighted-mean", "dersimonian-laird", "paule-mandel", "mean", "algorithm-a")
SIZES = (0.05, 0.08, 0.11, 0.2)


def _reported(draft: Draft, pick: Pick, over: Axes, scatter: float, *, has_u: bool = True) -> tuple[str, str]:
    """The names of a quantity with a result from each laboratory, and of their axis."""
    name, axis, unit = draft.name("found"), draft.name("lab"), draft.unit()
    labs = draft.spelling.shuffled(Topic.AXES, LABS)
    draft.tree["axes"][axis] = labs
    random = pick.random()
    # No two are the same, so that a median has no kink and Algorithm A finds a spread.
    steps = {point: dict(zip(LABS, random.sample(range(-9, 10), len(LABS)))) for point in (None, *draft.points)}
    sizes, write = {lab: random.choice(SIZES) for lab in LABS}, draft.writer(bare_in=unit)

    def values(element: Keys) -> list[str]:
        own = steps[element[POINT] if over else None]
        return [write(round(5 + scatter * own[lab] / 5, 4)) for lab in labs]

    keys = {"over": [*draft.shown(over), axis], "unit": unit.symbol, "value": draft.grid(over, values)}
    if has_u:
        typed = draft.amounts([sizes[lab] for lab in labs])
        keys["uncertainty"] = {"standard": draft.grid(over, lambda _: typed), "shared": "none"}
    draft.quantity(name, keys)
    return name, axis


def _points(draft: Draft, pick: Pick) -> Axes:
    """The test points or no axis, for one value at each."""
    over = pick((), (POINT,))
    if draft.shown(over):
        draft.tree["axes"].setdefault(POINT, {"values": list(draft.labels[POINT]), "unit": "Hz"})
    return over


def combined(draft: Draft, pick: Pick) -> None:
    name, method, over, scatter = draft.name("agreed"), pick(*METHODS), _points(draft, pick), pick(0.02, 0.4)
    has_u = method not in ("mean", "algorithm-a") or pick.one_in(2)
    members, axis = _reported(draft, pick, over, scatter, has_u=has_u)
    if pick.one_in(3):
        members = draft.line("corrected", f"{members} + {draft.amount(0.3)}")
    keys: Keys = {"of": members, "along": axis, "method": method}
    if excluded := pick((), (), ("B",), ("B", "E")):
        keys["exclude"] = draft.spelling.shuffled(Topic.ORDER, excluded)
    if has_u and method in ("mean", "weighted-mean") and scatter > 0.1:
        keys["misfit"] = "accepted"
    draft.tree["consensus"][name] = keys
    lab = f"[{axis} = {pick('A', 'B')}]"
    formulas = name, f"{name}.deviation{lab}", f"{members}{lab} - 0.5 * {name}", f"{name} + {name}.tau - {name}.s"
    draft.term(pick(*formulas), over)


def middle(draft: Draft, pick: Pick) -> None:
    over = _points(draft, pick)
    members, axis = _reported(draft, pick, over, 4)
    draft.term(f"median({members}, {axis})", over)


def scored(draft: Draft, pick: Pick) -> None:
    """A comparison that also has z and z′."""
    before = {result.name: result.options.get("compare_with") for result in draft.results}
    compared(draft, pick)
    result = next((each for each in draft.results if each.options.get("compare_with") is not before[each.name]), None)
    if result:
        other = result.options["compare_with"]
        keys = other if isinstance(other, dict) else {"value": other}
        shares = ["10 %"] if isinstance(other, dict) else []  # a value from the budget may be zero
        result.options["compare_with"] = keys | {"sigma_pt": pick(draft.amount(0.25), *shares)}
