"""The ticks of a horizontal axis whose numbers are dates."""

from typing import Any

from budgetkit.formula.dates import SECONDS_OF_A_DAY, date_text, moment_of
from budgetkit.stats.arrays import Array

_MOST_TICKS = 6


def mark_dates(plot: Any, seconds: Array) -> None:
    """Ticks at round days or hours between the first and the last of these dates, or else at these two."""
    from matplotlib.dates import AutoDateLocator, date2num

    first, last = float(seconds.min()), float(seconds.max())
    ticks = []
    if last - first >= 60:
        locator = AutoDateLocator(minticks=2, maxticks=_MOST_TICKS)
        days = locator.tick_values(moment_of(first), moment_of(last)) - date2num(moment_of(0))
        ticks = [tick for day in days if first <= (tick := round(day * SECONDS_OF_A_DAY)) <= last]
    shown = ticks if len(ticks) > 1 else sorted({first, last})
    plot.set_xticks(shown, [date_text(tick).replace(" ", "\n") for tick in shown])
