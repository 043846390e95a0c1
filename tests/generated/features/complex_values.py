"""Complex quantities: as typed, or as two real ones."""

from budgetkit.model.complex import PARTS, POLAR_PARTS
from tests.generated.choices import Pick, Topic
from tests.generated.draft import Draft
from tests.generated.features.components import SIZES


def _named(draft: Draft, stem: str, form: str = "cartesian") -> str:
    name = draft.name(stem)
    draft.parts[name] = [f"{name}.{part}" for part in (POLAR_PARTS if form == "polar" else PARTS)]
    return name


def complex_value(draft: Draft, pick: Pick) -> None:
    name, unit, size = _named(draft, "z"), draft.unit(), draft.amount(pick(*SIZES))
    re, im = unit.number(4.0), unit.number(3.0)
    typed = draft.spelling.one(Topic.NAMES, f"{re} + {im}j", f"{re}+j{im}", f"({re} + {im}j) {unit.symbol}")
    draft.quantity(name, {"unit": unit.symbol, "value": typed, "uncertainty": size})
    magnitudes = f"abs({name})", f"hypot(re({name}), im({name}))", f"re({name} * exp(-j * arg({name})))"
    draft.term(draft.spelling.one(Topic.FUNCTIONS, *magnitudes))


def mismatch(draft: Draft, pick: Pick) -> None:
    source, load, size = _named(draft, "Γ"), _named(draft, "Γ"), draft.name("x")
    draft.quantity(size, {"value": draft.amount(5.0)})
    for name, radius in ((source, 0.1), (load, 0.05)):
        draft.quantity(name, {"value": "0j", "uncertainty": {"radius": radius, "distribution": pick("ring", "disc")}})
    draft.term(f"{size} * abs(1 - {' * '.join(draft.spelling.shuffled(Topic.ORDER, [source, load]))})^2")


def complex_result(draft: Draft, pick: Pick) -> None:
    form = pick("polar", "cartesian")
    name = _named(draft, "Γ", form)
    draft.quantity(name, {"readings": draft.spelling.shuffled(Topic.ORDER, ["0.2+0.1j", "0.21+0.12j", "0.22+0.09j"])})
    draft.complex_results[name] = {"form": form}
