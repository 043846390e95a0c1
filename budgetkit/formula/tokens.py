"""The text of a formula, cut into numbers with their units, names, signs and brackets."""

import re
from collections.abc import Callable, Container, Iterator
from typing import NamedTuple, Protocol

from budgetkit.formula.dates import DOTTED_DATE, ISO_DATE
from budgetkit.formula.names import NAME, SUPERSCRIPTS
from budgetkit.formula.numbers import FLOAT, POWER_OF_TEN, exponent_of
from budgetkit.formula.trade_units import LOGARITHM
from budgetkit.formula.unit_parser import OwnUnits
from budgetkit.patterns import regex

_TOKEN = regex(
    rf"""\s*(?: (?P<date>(?-x:{ISO_DATE}))
              | (?P<dotted_date>(?-x:{DOTTED_DATE}))
              | (?P<number>{FLOAT})
              | (?P<name>{NAME}(?:\.{NAME})?)
              | (?P<raised>[⁻⁺]?[{SUPERSCRIPTS}]+(?:[·.˙][{SUPERSCRIPTS}]+)?)
              | (?P<selection>\[\s*{NAME}\s*=[^][]*\])
              | (?P<bracket>[][(){{}}|])
              | (?P<operator>\*\*|<=|>=|[-+*/^·×÷,<>=≤≥√])
              | (?P<stray>\S) )""",
    re.VERBOSE,
)
# The `1` of `0.001 1/K` starts a unit, and is no group of digits.
_GROUPED = regex(
    r"""(?: [1-9][0-9]{0,2}(?:[ '][0-9]{3})+(?![0-9]) | [0-9]+ | (?=\.[0-9]) )
    (?: \.[0-9]{3}(?:[ ][0-9]{3})*[ ](?!1/[^\s0-9])[0-9]{1,4}(?![0-9.]) | \.[0-9]* )?
    (?: [eE][-+]?[0-9]+ )?""",
    re.VERBOSE,
)
_TIMES_TEN = regex(rf"\s*(?P<sign>[×·*x])\s*(?P<power>{POWER_OF_TEN})(?!\s*(?:\^|\*\*))")
_TEN_ALONE = regex(rf"{POWER_OF_TEN}(?=\s)|10[⁻⁺]?[{SUPERSCRIPTS}]+")
_UNIT_START = regex(rf"\s*(?=[^\W\d{SUPERSCRIPTS}]|[%‰°˚℃℉′″])|\s+(?=1/[^\s0-9])")
_DEGREES = rf"(?:[°˚] ?[CF](?![^\W{SUPERSCRIPTS}])|[℃℉])(?:[⁻⁺]?[{SUPERSCRIPTS}]|\^-?[0-9](?![0-9.]))?"
_PER_DEGREE = regex(rf"\s+(/{_DEGREES})")
_BARE_DEGREES = regex(rf"\s*({_DEGREES})")
_SPACED_UNIT = regex(
    rf"""(?: %[ ](?:[mwvV]/[mwvV]|\([mwvV]/[mwvV]\)|RH|vol)
           | (?:in\.?|mm)[ ]Hg
           | {LOGARITHM}[ ](?i:cfu|kbe|ufc|pfu|mpn|copies|IU)(?:/\w+)? )(?!\w)""",
    re.VERBOSE,
)
_OPERATORS = {"**": "^", "·": "*", "×": "*", "÷": "/", "≤": "<=", "≥": ">="}
_OPERAND_ENDS = ("number", "date", "name", "raised", "selection", ")")
CLOSING = {"(": ")", "[": "]", "{": "}", "|": "|"}
# Functions that print sets without round brackets, as in `sin x`, `exp[…]` and `ln|x|`.
PRINTED_FUNCTIONS = frozenset([
    "sqrt", "exp", "ln", "lg", "log", "log10", "log2", "abs", "erf",
    "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh",
])  # fmt: skip


class Vocabulary(Protocol):
    """The names and the units that a file adds."""

    @property
    def names(self) -> Container[str]: ...
    @property
    def units(self) -> OwnUnits: ...


class Token(NamedTuple):
    """Every bracket has the kind `(` or `)`, and bars count as brackets.

    The text of a number is one that `float` reads. `times` is the offset of the × inside it, if it has one.
    """

    kind: str
    text: str
    start: int
    end: int
    unit: str = ""
    times: int = 0

    @property
    def ends_operand(self) -> bool:
        return self.kind in _OPERAND_ENDS

    @property
    def starts_operand(self) -> bool:
        return self.kind in ("number", "date", "name", "(", "√")

    @property
    def is_printed_function(self) -> bool:
        return self.kind == "name" and self.text.casefold() in PRINTED_FUNCTIONS


def tokens(text: str, unit_in: Callable[[str], str] = str) -> Iterator[Token]:
    """`text` must be tidy. `unit_in` gives the start of the word after a number that is its unit: by default, all."""
    last = operator = Token("", "", 0, 0)  # `operator` is the last token that is no plus or minus sign
    opened: list[str] = []
    while match := _TOKEN.match(text, last.end):
        kind = match.lastgroup or ""
        word, start = match[kind], match.start(kind)
        if kind == "number":
            token = _number(text, Token(kind, word, start, match.end()), operator.kind, unit_in)
        elif kind == "bracket":
            token = Token(_bracket(word, last, opened), word, start, match.end())
        elif last.kind in ("*", "/") and (degrees := _BARE_DEGREES.match(text, start)):
            token = Token("number", "1", start, degrees.end(), degrees[1])  # as in `t/°C`
        else:
            token = Token(_OPERATORS.get(word, word) if kind == "operator" else kind, word, start, match.end())
        yield (last := token)
        operator = operator if token.kind in ("+", "-") else token
    yield Token("end", "", len(text), len(text))


def _bracket(sign: str, last: Token, opened: list[str]) -> str:
    """Whether it opens or closes. A bar closes if it follows an operand and the innermost open bracket is a bar."""
    closes_bar = opened[-1:] == ["|"] and last.ends_operand and not last.is_printed_function
    if sign in CLOSING and not (sign == "|" and closes_bar):
        opened.append(sign)
        return "("
    del opened[-1:]
    return ")"


def _number(text: str, plain: Token, after: str, unit_in: Callable[[str], str]) -> Token:
    """The number with its groups of digits and its unit. A power of ten is part of it if a unit follows that."""
    if after == "^":
        return _with_unit(text, plain, unit_in, per_degree=False)
    if (ten := _TEN_ALONE.match(text, plain.start)) and after != "√":
        power = _with_unit(text, plain._replace(text=f"1e{exponent_of(ten[0])}", end=ten.end()), unit_in)
        if power.unit:
            return power
    digits = _GROUPED.match(text, plain.start)
    assert digits
    number = plain._replace(text=re.sub("[ ']", "", digits[0]), end=digits.end())
    times = _TIMES_TEN.match(text, number.end)
    if times and after != "√" and "e" not in number.text.lower():
        whole = f"{number.text}e{exponent_of(times['power'])}"
        joined = _with_unit(text, Token("number", whole, number.start, times.end(), "", times.start("sign")), unit_in)
        if joined.unit or times["sign"] == "x":
            return joined
    return _with_unit(text, number, unit_in)


def _with_unit(text: str, number: Token, unit_in: Callable[[str], str], per_degree: bool = True) -> Token:
    if per_degree and (per := _PER_DEGREE.match(text, number.end)):
        return number._replace(end=per.end(), unit=per[1])
    gap = _UNIT_START.match(text, number.end)
    unit = unit_in(text[gap.end() : _end_of_unit(text, gap.end())]) if gap else ""
    return number._replace(end=gap.end() + len(unit), unit=unit) if gap and unit else number


def _end_of_unit(text: str, start: int) -> int:
    if spaced := _SPACED_UNIT.match(text, start):
        return spaced.end()
    if text.startswith("j ", start) and (gap := _UNIT_START.match(text, start + 1)) and text[gap.end()] != "j":
        start = gap.end()  # as in `3j Ω`
    depth = 0
    for at in range(start, len(text)):
        depth += (text[at] == "(") - (text[at] == ")")
        if depth < 0 or text[at] in "[]{}|" or (depth == 0 and (text[at].isspace() or text[at] in ",;")):
            return at
    return len(text)
