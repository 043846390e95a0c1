"""A size in the words of a data sheet, such as `±(0.5 % rdg + 2 digits)`, as a formula.

The words become reserved names, which the owner of the size gives their values. Every part of the formula keeps
its place in the typed text.
"""

import re
from collections.abc import Callable, Container, Iterator, Sequence

from budgetkit.diagnostics import BudgetError, Edit, Proposal, Span, Text, error
from budgetkit.formula.numbers import Notation, tidy
from budgetkit.formula.parser import parse
from budgetkit.formula.syntax import Expression
from budgetkit.formula.tokens import Vocabulary
from budgetkit.patterns import regex

READING, FULL_SCALE, SPAN, UPPER_END, DIGIT = "__reading", "__full_scale", "__span", "__upper_end", "__digit"

# In these words, a space stands for any run of spaces and full stops, or for none.
_BASES = {
    SPAN: r"span|calibrated span|fss|full scale span|spanne|messspanne|v\. s",
    UPPER_END: r"url|upper range limit|upper range value|urv|messbereichsendwert|endwert|v\. e|v ew|mbe",
    FULL_SCALE: r"full scale (?:range|value|output|deflection)|full scale|full range|f s [dor]|f s|o\. f s|"
    r"measuring range|measurement range|range|rng|rg|messbereich|bereich|v mb|pleine échelle",
    READING: r"readings?|rdg|rdng|rd|o\. r|m\. v|measured value|measurement|indicated value|indication|"
    r"displayed value|value|setting|set point|output|rate|relative|rel|messwert|anzeige|ablesung|"
    r"v m w|v\. m|vm|lecture",
}
_OF = r"(?:of(?:\s+the)?|vom|von|v\.|des|der|de\s+la)"
_SHARE = r"(?:%|‰|ppm|ppb|(?<=[0-9\s])[µμunm]?(?P<symbol>[^\W\d]{1,3})/(?P=symbol)(?=\s))"
_PER_DEGREE = r"\s*(?:/|per\s)\s*(°\s?[CF]|K)(?!\w)"
_DIGITS = r"(?<=[0-9])\s*(?P<word>(?i:digits?|dgts?|digs?|lsds?|stellen?)|{others})\.?(?![\w/·])"
_GREATER = r"(?:(?P<greater>greater|larger|higher|bigger|greatest)|smaller|less(?:er)?|lower)"
_WHICHEVER = rf"(?i)[\s,;]*(?P<open>\()?\s*which\s?ever(?:\s+(?:is|value\s+is))?(?:\s+the)?\s+{_GREATER}\.?(?(open)\))"
_GREATER_OF = rf"(?i)^\s*(?:the\s+)?{_GREATER}\s+of\b:?"
_PLUS_MINUS = r"±|\+\s?/\s?-"
_NAME_BEGUN = regex(r"(?<![\w.])[^\W\d]\w*$")
_MAY_HAVE_WORDS = regex(
    r"(?i)(?:%|‰|pp[mb]|/\w+\s)[\s/°(*×·]*[^\W\d]|\b(?:of|or)\b|[0-9]\s*(?:d|lsd|stel|co?u?n?t|√|sqrt)"
)


class _Reworded(Text):
    """Text after replacements. `places` has, for each of its characters, the part of `typed` that it came from."""

    typed: Text
    places: Sequence[tuple[int, int]]

    def part(self, start: int, end: int) -> Span:
        last = len(self.places) - 1
        first_place, last_place = self.places[min(start, last)], self.places[min(max(start, end - 1), last)]
        return self.typed.part(first_place[0], max(first_place[0], last_place[1]))


class _Wording:
    def __init__(self, typed: Text) -> None:
        self.typed, self.text = typed, tidy(typed)
        self.places = [(at, at + 1) for at in range(len(typed))]

    def splice(self, start: int, end: int, new: str) -> None:
        old = self.places[start:end] or [self.places[min(start, len(self.places) - 1)]]
        self.text = self.text[:start] + new + self.text[end:]
        self.places[start:end] = [(old[0][0], old[-1][1])] * len(new)

    def replace(self, pattern: str, new: str | Callable[[re.Match[str]], str | None], group: int | str = 0) -> bool:
        """Replaces this group of each match. Says whether there was one."""
        found = [(match, new if isinstance(new, str) else new(match)) for match in re.finditer(pattern, self.text)]
        kept = [(match, text) for match, text in found if text is not None and not self.is_in_name(match.start())]
        for match, text in reversed(kept):
            self.splice(*match.span(group), text)
        return bool(kept)

    def is_in_name(self, at: int) -> bool:
        """Whether a letter that stands here continues a name, as the `ppm` of `spec_ppm` does."""
        return self.text[at : at + 1].isalpha() and _NAME_BEGUN.search(self.text[:at]) is not None

    def parsed(self) -> Expression:
        text = _Reworded(self.text, self.typed.span)
        text.typed, text.places = self.typed, self.places
        try:
            return parse(text)
        except BudgetError as failure:  # the parser's advice is about a text that the author has never seen
            suggestion = "Each term is a number with its unit, or a share of the reading or the range."
            raise BudgetError(
                each._replace(suggestion=suggestion).proposing(None) for each in failure.diagnostics
            ) from None


def read_specification(text: Text, notation: Notation, vocabulary: Vocabulary) -> Expression | None:
    """The formula of a size that has a data sheet's words in it. None for any other text."""
    if len(text) > 1000 or not _MAY_HAVE_WORDS.search(text):
        return None
    wording = _Wording(text)
    wording.replace(r"(?<=[0-9])\s*per\s?cent(?=\s+of\s)", " %")
    has_bases, has_digits = _name_bases(wording, vocabulary.names), _name_digits(wording, vocabulary.units)
    wording.replace(r"^\s*(?:<=?|≤|(?i:max\.|better than))", " ")  # a bound, which the key of the size says already
    if not any([has_bases, has_digits, _name_choice(wording), _times_root(wording)]):
        return None
    wording.replace(rf"(?:^|[(\[,])\s*({_PLUS_MINUS})", " ", 1)
    wording.replace(rf"{_PLUS_MINUS}|(?<![0-9][eE])\+", " + ")  # the terms of `±0.5 % ±2 digits` add up
    if not re.search(r"\w\(", text):  # with no function, a comma between digits cannot separate arguments
        wording.replace(r"(?<![0-9])([0-9]+)(,)([0-9]+)", lambda match: _decimal_point(match, notation), 2)
    return wording.parsed()


def _decimal_point(match: re.Match[str], notation: Notation) -> str | None:
    may_be_thousands = len(match[3]) == 3 and len(match[1]) <= 3 and not match[1].startswith("0")
    return None if may_be_thousands and notation.comma != "decimal" else "."


def _name_bases(wording: _Wording, names: Container[str]) -> bool:
    """`% of reading` and its like, and `% of` anything else."""
    found = False
    for name, spellings in _BASES.items():
        base = spellings.replace(" ", r"[\s.-]*")
        words = rf"(?i:(?:{_OF}\s*)?(?:{base}))\.?(?![\w(])"
        phrase = rf"(?:{_SHARE}(?:/°?[CFK])?|[0-9](?=\s+of\s))(?P<base>(?:\s*|\s*/\s*(?=F\.?S)){words}|\s*\({words}\))"
        found |= wording.replace(phrase, f" * {name} ", "base")
    for name, words in ((READING, "reading|rdg"), (FULL_SCALE, "range|FS"), (SPAN, "span")):
        factor = rf"(?:%|\w*ppm)(?P<base>\s*[*×·]\s*(?P<word>{words})\b)"  # unless the file has such a name
        if not any(word in names for word in words.split("|")):
            found |= wording.replace(factor, f" * {name} ", "base")
    if found:
        wording.replace(rf"(?:__[a-z_]+ |\))({_PER_DEGREE})", lambda match: f" / 1 {match[2].replace(' ', '')}", 1)
    for match in reversed([*re.finditer(rf"{_SHARE}(?P<of>\s+of\s+)(?P<name>[^\W\d]\w*(?![\w(.[]))?", wording.text)]):
        if match["name"]:
            wording.splice(match.end() - 1, match.end(), f"{match['name'][-1]})")
        wording.splice(*match.span("of"), " * abs(" if match["name"] else " * ")
        found = True
    return found


def _name_digits(wording: _Wording, own_units: Container[str]) -> bool:
    """`d` and `counts` are units too, so they are digits only beside a share."""
    has_share = any(not wording.is_in_name(match.start()) for match in re.finditer("%|ppm", wording.text))
    others = r"(?i:counts?|cts?)" if has_share else "(?!)"
    if has_share and ("__" in wording.text or not re.search(r"[*×·]", wording.text)):
        others += "|[dD]"

    def digit(match: re.Match[str]) -> str | None:
        word = match["word"]
        if word in own_units:
            return None
        own = next((unit for unit in (word.casefold().removesuffix("s"), "digit") if unit in own_units), None)
        return f" {own} " if own else f" * {DIGIT} "

    return wording.replace(_DIGITS.format(others=others), digit)


def _name_choice(wording: _Wording) -> bool:
    """`A or B, whichever is greater`, and `the greater of A and B`."""
    choice = re.search(_WHICHEVER, wording.text) or re.search(_GREATER_OF, wording.text)
    if not choice:
        if re.search(r"[0-9].*\sor\s.*[0-9]", wording.text):
            message = "`or` does not say which of the two sizes holds"
            raise error("formula", wording.typed, message, "Say which.", lambda: _choices(wording.typed))
        return False
    wording.splice(*choice.span(), " ")
    if brackets := re.fullmatch(rf"\s*(?:{_PLUS_MINUS})?\s*(\()[^()]*(\))\s*", wording.text):
        for start, end in (brackets.span(2), brackets.span(1)):
            wording.splice(start, end, " ")
    wording.replace(r",?\s(?:or|and)\s", " , ")
    wording.splice(0, 0, "max(" if choice["greater"] else "min(")
    wording.splice(len(wording.text), len(wording.text), " )")
    return True


def _choices(text: Text) -> Iterator[Proposal]:
    end = text.part(len(text) - 1, len(text))
    for word in ("greater", "smaller"):
        yield Proposal(f"the {word} one", [Edit(end, f"{text[-1]} whichever is {word}")])


def _times_root(wording: _Wording) -> bool:
    """The divisor `2√3`."""
    return wording.replace(r"^\s*[0-9]+()\s*(?:√\s*[0-9]+|sqrt\([0-9]+\))\s*$", " * ", 1)
