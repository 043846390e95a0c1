"""Least squares, with each kind of weight."""

from math import exp

from tests.generated.choices import Pick, Topic
from tests.generated.draft import Draft, Keys
from tests.generated.units import TIME, per

TIMES = (6, 12, 18, 30, 48, 60)


def fitted(draft: Draft, pick: Pick) -> None:
    fit, axis, signal, start, rate = map(draft.name, ("curve", "time", "signal", "start", "rate"))
    is_straight = not pick.one_in(3)
    noise = pick.series(len(TIMES), 0, 0.03)
    ideal = [2 + 0.05 * time if is_straight else 6 * exp(-time / 40) for time in TIMES]
    values = [round(value + error, 3) for value, error in zip(ideal, noise)]
    points = draft.spelling.shuffled(Topic.AXES, zip(TIMES, values))
    axis_unit, unit = draft.unit(TIME), draft.unit()
    draft.tree["axes"][axis] = {"values": [axis_unit.number(time) for time, _ in points], "unit": axis_unit.symbol}
    data: Keys = {"over": axis, "unit": unit.symbol, "value": draft.amounts([y for _, y in points], bare_in=unit)}
    weighting = pick(
        {},
        {"weights": f"1 s / {axis}"},
        {"scatter": "declared", "misfit": "accepted"},
        {"weights": "covariance", "misfit": "accepted"},
        {"scatter": "residuals"},
    )
    is_declared = "misfit" in weighting
    if is_declared or "scatter" in weighting:
        own = {"name": "noise", "standard": draft.amount(0.04, bare_in=unit), "shared": "none"}
        common = {"name": "zero", "standard": draft.amount(0.02, bare_in=unit), "shared": [axis]}
        data["uncertainty"] = draft.spelling.shuffled(Topic.ORDER, pick([own], [own, common]))
    draft.quantity(signal, data)
    if is_straight:
        curve, guesses = f"{start} + {rate} * {{x}}", {start: draft.amount(1), rate: per(draft.amount(0.1), "s")}
    else:
        curve, guesses = f"{start} * exp(-{{x}} / {rate})", {start: draft.amount(5), rate: draft.amount(30, TIME)}
    draft.tree["fits"][fit] = {
        "model": f"{signal} = {curve.format(x=axis)}",
        "along": axis,
        "parameters": dict(draft.spelling.shuffled(Topic.ORDER, guesses.items())),
        **weighting,
    }
    at = draft.name("at")
    draft.quantity(at, {"value": draft.varied(pick, at, (), (21, 9, 45), draft.writer(TIME))})
    draft.term(curve.format(x=at))
    if not is_declared and "weights" not in weighting and pick.one_in(2):
        reading = draft.name("x")
        draft.quantity(reading, {"value": draft.amount(3.3), "uncertainty": f"{fit}.s"})
        draft.term(reading)
