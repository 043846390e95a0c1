"""Uncertainty from the data of quality control."""

from tests.generated.choices import Pick, Topic
from tests.generated.draft import Axes, Draft, Keys
from tests.generated.features.quantities import POSITIVE, add_input
from tests.generated.units import PERCENT, Kind, Unit


def controlled(draft: Draft, pick: Pick) -> None:
    name, over = draft.name("c"), draft.axes(pick)
    kind = pick(draft.kind, draft.kind, PERCENT)
    unit = draft.unit(kind)
    data = _Data(draft, pick, kind, unit, over)
    relative = pick(True, False, {"above": data.size(3)})
    ranges = [data.range(relative)]
    if pick.one_in(4):
        ranges = [{"below": data.size(5), **data.range(False)}, data.range(True)]
    keys = {"value": draft.varied(pick, name, over, POSITIVE, draft.writer(kind, bare_in=unit)), "top_down": ranges}
    if kind is PERCENT:
        draft.quantity(name, {**draft.over(over), "unit": "%", **keys})
        draft.term(f"{name} * {draft.amount(70)}", over)
    else:
        add_input(draft, name, keys, unit, over)


class _Data:
    """The sections of one quantity. Every material has a level near 5."""

    def __init__(self, draft: Draft, pick: Pick, kind: Kind, unit: Unit, over: Axes) -> None:
        self.draft, self.pick, self.kind, self.unit, self.over = draft, pick, kind, unit, over
        self.shared = draft.shared(pick, over)

    def range(self, relative: object) -> Keys:
        pick = self.pick
        sections = {"control": self.control() | self.shared}
        if pick.one_in(2):
            sections["duplicates"] = self.duplicates()
        route = pick(self.calibrator, self.proficiency_tests, self.reference_materials, self.recoveries)
        sections[route.__name__] = route()
        if self.kind is PERCENT:
            for name, section in sections.items():
                section["percent"] = "relative" if name == "recoveries" else "absolute"
        return {"relative": relative, **sections}

    def level(self, amount: float) -> str:
        return self.draft.amount(amount, self.kind, bare_in=self.unit)

    def levels(self, count: int) -> list[str]:
        return self.draft.amounts(self.pick.series(count, 5, 0.1), self.kind, bare_in=self.unit)

    def size(self, amount: float) -> str:
        return self.draft.amount(amount, self.kind)

    def sizes(self, count: int, mean: float) -> list[str]:
        return self.draft.amounts(self.pick.series(count, mean, 0.01), self.kind)

    def certified_size(self) -> Keys:
        return self.pick({"standard": self.size(0.03)}, {"expanded": self.size(0.08), "k": 2})

    def control(self) -> Keys:
        form = self.pick("s", "warning_limit", "readings", "lots")
        if form == "readings":
            return {"readings": self.draft.spelling.shuffled(Topic.ORDER, self.levels(8))}
        if form != "lots":
            return {form: self.size(0.12), "mean": self.level(5), "n": self.pick(20, 9)}
        unit = self.draft.unit(self.kind)
        series = enumerate(self.pick.series(12, 5, 0.1))
        rows = [["AB"[at % 2], "PQ"[at // 6], unit.number(found)] for at, found in series]
        table = self.draft.table(["batch", "analyser", f"found ({unit.symbol})"], rows)
        return {"readings": {"table": table, "column": "found"}, "lot": "batch", "instrument": "analyser"}

    def duplicates(self) -> Keys:
        form = self.pick("s", "mean_range", "pairs")
        if form == "pairs":
            return {"first": self.levels(8), "second": self.draft.amounts([5.02] * 8, self.kind, bare_in=self.unit)}
        return {form: self.size(0.07), "mean": self.level(5), "n": 12}

    def calibrator(self) -> Keys:
        return {"value": self.level(5), **self.certified_size()}

    def proficiency_tests(self) -> Keys:
        own = self.pick({"measured": self.levels(6)}, {"bias": self.sizes(6, 0.04)})
        between = {"reproducibility": self.sizes(6, 0.3), "laboratories": [20] * 6, "robust": self.pick(False, True)}
        return {"assigned": self.levels(6), **own, **self.pick(between, self.certified_size())}

    def reference_materials(self) -> Keys:
        summary = {"s": self.size(0.1), "n": 9}
        own = self.pick(
            {"readings": self.levels(6)},
            {"mean": self.level(5.1), **summary},
            {"bias": self.size(0.06), **summary},
        )
        return {"certified": self.level(5), **own, **self.certified_size()}

    def recoveries(self) -> Keys:
        values = [f"{found} %" for found in self.pick.series(6, 98, 2)]
        added = self.pick({"standard": "1 %"}, {"expanded": "1.5 %", "k": 2})
        return {"values": values, "added": self.level(5), **added}
