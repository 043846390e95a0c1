"""A key that holds one day, which is written in one way only: year, month, day (ISO 8601)."""

import datetime
import re

from budgetkit.diagnostics import Text, error
from budgetkit.formula.dates import not_iso, possible_days


def date_of(text: Text) -> datetime.date:
    """Refuses all but 2026-06-30, and offers each day that another spelling can mean."""
    if not re.fullmatch(r"[0-9]{4}-[0-9]{2}-[0-9]{2}", text.strip()):
        raise not_iso(text.strip(), text)
    if days := possible_days(text.strip()):
        return days[0]
    raise error("date", text, f"there is no such day as `{text}`", "The order is year, month, day.")
