"""What counts as a name, and when two spellings are one name."""

import unicodedata
from functools import lru_cache

from budgetkit.patterns import regex

SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹"
NAME = rf"(?:[^\W\d{SUPERSCRIPTS}]|∆)(?:[^\W{SUPERSCRIPTS}]|[\u0300-\u036f∆′″‴'’])*"

_PRIMES = str.maketrans({"′": "'", "’": "'", "″": "''", "‴": "'''"})
_NAME = regex(NAME)
# The micro and increment signs, then Greek and Cyrillic letters that are drawn like Latin ones.
_LOOKALIKES = str.maketrans(
    "\u00b5\u2206" + "ΑΒΕΖΗΙΚΜΝΟΡΤΥΧο" + "АВЕКМНОРСТХаеорсху",
    "\u03bc\u0394" + "ABEZHIKMNOPTYXo" + "ABEKMHOPCTXaeopcxy",
)


def is_name(text: str) -> bool:
    return _NAME.fullmatch(text) is not None


def fold(name: str) -> str:
    """The spelling under which a name is looked up."""
    if name.isascii():
        return str(name)
    return unicodedata.normalize("NFC", name).translate(_LOOKALIKES).translate(_PRIMES)


def keyword(text: str) -> str:
    """One of the format's own words, in which case, spaces and hyphens do not count."""
    return _keyword(str(text))  # a `Text` in the cache would keep its whole file


@lru_cache(maxsize=4096)
def _keyword(text: str) -> str:
    return "_".join(text.casefold().replace("-", " ").replace("_", " ").split())
