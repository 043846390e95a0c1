"""The drift of a standard. Each time is written as dates, or as the days that Python counts between them."""

from datetime import date, timedelta

from tests.generated.choices import Pick, Topic
from tests.generated.draft import Draft
from tests.generated.units import DAYS, per

ORIGINS = (date(2023, 10, 15), date(2024, 2, 28), date(2019, 12, 31))
CALIBRATED_AFTER = (0, 190, 401, 735, 1099)


def aged(draft: Draft, pick: Pick) -> None:
    origin, today = pick(*ORIGINS), draft.name("today")
    has_dates = draft.spelling.either(Topic.SOURCES)
    write = (lambda days: str(origin + timedelta(days))) if has_dates else draft.writer(DAYS)
    draft.quantity(today, {"value": draft.varied(pick, today, (), (401, 2, 366, 900), write)})
    start = write(0)
    use = pick("rate", "history", "fit")
    if use == "rate":
        rate = draft.name("rate")
        draft.quantity(rate, {"value": per(draft.amount(0.002), "d"), "uncertainty": per(draft.amount(0.0003), "d")})
        draft.term(draft.formula(f"{{rate}} * ({{day}} - {start})", {"rate": rate, "day": today}))
        return
    name, axis = draft.name("x"), draft.name("calibrated")
    found = [round(5 + days / 1000 + error, 4) for days, error in zip(CALIBRATED_AFTER, pick.series(5, 0, 0.03))]
    points = draft.spelling.shuffled(Topic.AXES, zip(CALIBRATED_AFTER, found))
    labels = [write(days) if has_dates else days for days, _ in points]
    draft.tree["axes"][axis] = labels if has_dates else {"values": labels, "unit": "d"}
    keys = {"over": axis, "value": draft.amounts([value for _, value in points])}
    if use == "history":
        draft.quantity(name, keys | {"uncertainty": {"standard": draft.amount(0.05), "shared": "none"}})
        draft.term(f"interp({name}, {today}, {axis})")
        return
    first, rate = draft.name("first"), draft.name("rate")
    draft.quantity(name, keys)
    draft.tree["fits"][draft.name("drift")] = {
        "model": f"{name} = {first} + {rate} * ({axis} - {start})",
        "along": axis,
        "parameters": {first: draft.amount(5), rate: per(draft.amount(0.001), "d")},
    }
    draft.term(f"{first} + {rate} * ({today} - {start})")
