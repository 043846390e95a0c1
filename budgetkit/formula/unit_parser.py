"""Text to a `Unit`, through the table of known units and a lab's own."""

import re
import unicodedata
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache, lru_cache

from budgetkit.diagnostics import BudgetError, Place, advising, error, nearest, shortened, suggesting
from budgetkit.formula import trade_units as trades
from budgetkit.formula import unit_table as table
from budgetkit.formula.names import SUPERSCRIPTS
from budgetkit.formula.numbers import FROM_SUPERSCRIPT, respelling, tidy
from budgetkit.formula.units import PLAIN, Exponent, Symbol, Unit, unit_of
from budgetkit.patterns import regex

OwnUnits = dict[str, Symbol]
_Factors = list[tuple[Symbol, Exponent]]

_LETTERS = rf"[^\W\d{SUPERSCRIPTS}]"
_SYMBOL = regex(
    rf"""dB(?:[ ]?\([^()]*\)|[ ](?:SPL|HL|A)\b|{_LETTERS}*)
    | (?:mm|cm|in)H[2₂]O | %[ ]?(?i:r\.?[ ]?[hf]\b\.?) | (?:U|r|rev)/min\b
    | m?[°º˚](?:[ ]?[CFKc](?!{_LETTERS}))? | deg[ ][CF]\b | [%‰′″'"℃℉] | {_LETTERS}+""",
    re.VERBOSE,
)
_EXPONENT = regex(
    rf"""(?:\^|\*\*)(?:\((?P<fraction>[-+]?[0-9]{{1,2}}(?:/[1-9]|\.[0-9])?)\)|(?P<power>[-+]?[0-9]{{1,2}}(?:\.[0-9])?))
    | (?P<raised>[⁻⁺]?[{SUPERSCRIPTS}]{{1,2}}) | (?P<attached>-?[1-9])(?![\w.])""",
    re.VERBOSE,
)
_TIMES = r" ?[·*×] ?|(?<![0-9]) ?\. ?|\.(?![0-9]) ?| |-(?![0-9])"
_RUN_TOGETHER = ("hK", "hm")  # after a `/`, more likely two symbols than a prefix
_LEVEL_PER = regex(r"/(?:m(?:\^2|2|²)?|[kM]?Hz)(?![\w^])")
SHARE_WORDS = ("of", "rdg", "reading", "value", "rel", "fs", "fsd", "range")
SHARE_HINT = "Name what it is a share of, as in `0.1 % * value`, or `0.1 % * 20 V` for one of the range."
_HINT_SPACES = "In a formula, put spaces around the operators."


def spelling(text: str) -> str:
    """NFC, not NFKC, which would turn ² into 2 and º into o."""
    return unicodedata.normalize("NFC", text).replace("\u00b5", "\u03bc")


def parse_unit(text: str, place: Place, own: OwnUnits | None = None) -> Unit:
    """`own` has the units that the budget defines. An error points at `place`."""
    typed = " ".join(tidy(text).split())
    if own and spelling(typed) in own:
        return unit_of([(own[spelling(typed)]._replace(text=typed), 1)], typed)
    try:
        return _Reader(typed, own).unit() if own else known_unit(typed)
    except _Refusal as refusal:
        propose = respelling(place, typed, refusal.readings) if refusal.readings else None
        raise error("unit", place, refusal.message, refusal.suggestion, propose) from None
    except OverflowError:
        raise error("unit", place, f"the powers in `{shortened(typed)}` are too high") from None


def try_unit(text: str, place: Place, own: OwnUnits | None = None) -> Unit | None:
    """`parse_unit`, but None for what is no unit."""
    if not own and not _is_known(str(text)):
        return None
    try:
        return parse_unit(text, place, own)
    except BudgetError:
        return None


@lru_cache(maxsize=1024)  # each cell of text in a table is tried as a unit
def _is_known(text: str) -> bool:
    try:
        known_unit(" ".join(tidy(text).split()))
    except (_Refusal, OverflowError):
        return False
    return True


def is_reserved(text: str) -> bool:
    """Whether it is a unit that a file can neither redefine nor shadow. The units of the trades are not reserved."""
    try:
        _Reader(" ".join(tidy(text).split()), {}, with_trades=False).unit()
    except (_Refusal, OverflowError):
        return False
    return True


def symbols_in(text: str) -> list[str]:
    return _SYMBOL.findall(re.sub(r"(?<=%) ?\(?([mwvV])/\1\b\)?", "", text))  # the m/m of `% m/m` is no symbol


def spelled_out(symbol: str) -> str | None:
    """`volt` for `V`: a way to write a unit whose symbol is taken."""
    words = {short: word for word, short in reversed(table.WORDS.items())}
    if (key := spelling(symbol)) in words:
        return words[key]
    prefixes = {short: word for word, short in table.PREFIX_WORDS.items()}
    return prefixes[key[0]] + words[key[1:]] if key[0] in prefixes and key[1:] in words else None


def family_of(reference: str) -> str:
    """The kind of quantity that the reference of a level belongs to."""
    stem, _, per = reference.partition("/")
    return table.REFERENCES.get(reference) or table.REFERENCES.get(stem, "stated") + (" density" if per else "")


@cache
def known_unit(text: str) -> Unit:
    """For a unit that the program itself spells, which cannot be wrong."""
    return _Reader(text, {}).unit()


class _Refusal(Exception):
    """Carries an error up to where the place is known. `readings` has a title and a spelling for each meaning."""

    def __init__(self, message: str, suggestion: str, readings: Mapping[str, str] | None = None) -> None:
        self.message, self.suggestion, self.readings = message, suggestion, readings or {}


def _several(what: str, readings: Mapping[str, str]) -> _Refusal:
    spellings = " or ".join(f"`{text}` for {meaning}" for meaning, text in readings.items())
    return _Refusal(f"the unit `{what}` can mean more than one thing", f"Write {spellings}.", readings)


class _Reader:
    def __init__(self, text: str, own: OwnUnits, with_trades: bool = True) -> None:
        self.with_trades = with_trades
        self.text = text
        self.own = own
        self.at = 0

    def unit(self) -> Unit:
        text = self.text
        if text in ("", "1", "-"):
            return PLAIN
        if len(text) > 100:
            raise self._not_a_unit()
        if text in table.MISLEADING:
            raise _several(text, table.MISLEADING[text])
        if self.with_trades and (torque := trades.TORQUE.fullmatch(text)) and not self.own.keys() & {"oz", "pound"}:
            length = torque["length"] or torque["last"] or torque["inch"]
            force = "ozf" if "oz" in text else "lbf"
            return known_unit(f"{length}·{force}")._replace(text=text)
        if match := re.fullmatch(r"dB ?\(?(re\.? [^()]+)\)?", text):
            return unit_of([(Symbol(text, Fraction(1), (), "level", match[1].replace(" ", "")), 1)], text)
        if self.with_trades and (logarithm := self._log_count()):
            return unit_of([(logarithm, 1)], text)
        if text[0] in "“”„‘«":
            raise _Refusal(
                f"`{text}` is in curly quotes", "Use straight quotes.", {"with straight quotes": f'"{text[1:-1]}"'}
            )
        factors = self._quotient(below=False)
        if self.at < len(text):
            raise self._not_a_unit()
        return unit_of(factors, text)

    def _log_count(self) -> Symbol | None:
        """A label on a plain number, as pH is. Its reference tells per g from per mL."""
        match = trades.LOG_COUNT.fullmatch(self.text)
        if not match or self.own.keys() & {match["log"], *symbols_in(self.text)[:1]}:
            return None
        counted = match["count"] or (match["inside"] or "") + (match["per"] or "")
        if not counted or counted in ("unit", "units"):
            return Symbol(self.text, Fraction(1), (), "log count")
        first = spelling(next(iter(symbols_in(counted)), ""))
        if first not in (*self.own, "IU") and not any(each.kind == "count" for each in _look_up_trade(first, {})):
            return None
        unit = _Reader(counted, self.own).unit()
        return Symbol(self.text, Fraction(1), (), "log count", f"{unit.scale} {unit.dimension}")

    def _not_a_unit(self) -> _Refusal:
        if "±" in self.text or "+/-" in self.text:
            return _Refusal(f"`{shortened(self.text)}` is not a unit", "Give the size under `uncertainty`.")
        if re.match("[°º] ?[0-9]", self.text):
            summed = re.sub("([0-9.]+) ?(?:''|[″\"])", r" + \1 arcsec", self.text)
            summed = " ".join(re.sub("([0-9.]+) ?['′]", r" + \1 arcmin", summed).split())
            return _Refusal("degrees and minutes cannot be joined", "Add them up.", {"as a sum": summed})
        spaced = {"with spaces around the operators": re.sub(r"(?<![\s^eE(])([+*])\s*", r" \1 ", self.text)}
        suggestion = f"Write it like `kg/m^3`. {_HINT_SPACES}"
        return _Refusal(f"`{shortened(self.text)}` is not a unit", suggestion, spaced if "+" in self.text else None)

    def _with(self, start: int, symbol: str) -> str:
        """The whole unit, with this in place of the symbol that has just been read."""
        return self.text[:start] + symbol + self.text[self.at :]

    def _take(self, pattern: str) -> bool:
        match = re.compile(pattern).match(self.text, self.at)
        self.at = match.end() if match else self.at
        return match is not None

    def _quotient(self, below: bool) -> _Factors:
        factors = [] if self._take(r"1? ?(?=/)") else self._power(below)
        divided_at = None
        while self.at < len(self.text) and self.text[self.at] != ")":
            if self._take(" ?/ ?"):
                divided_at = divided_at or self.at
                factors += [(symbol, -power) for symbol, power in self._divisor(bool(factors))]
            elif (start := self.at) and self._take(_TIMES):
                following = self._power(below)
                if divided_at:
                    head, tail = self.text[:divided_at], re.sub(_TIMES, "·", self.text[divided_at:])
                    apart = f"({self.text[:start]}){re.sub(_TIMES, '·', self.text[start:])}"
                    readings = {"one divisor": f"{head}({tail})", "a factor after the divisor": apart}
                    raise _several(self.text, readings)
                factors += following
            else:
                raise self._not_a_unit()
        return factors

    def _divisor(self, follows_unit: bool) -> _Factors:
        """It may have a round number, as in `cfu/100 mL`."""
        start = self.at
        if not (self.with_trades and follows_unit and self._take(r"10{1,3} ?(?=[^\W\d])")):
            return self._power(below=True)
        number = self.text[start : self.at]
        (symbol, power), *others = self._power(below=True)
        if others or power < 0 or symbol.kind:
            raise self._not_a_unit()
        whole = unit_of([(symbol, power)])
        return [(Symbol(self.text[start : self.at], int(number) * whole.scale, whole.dimension), 1)]

    def _power(self, below: bool) -> _Factors:
        if self._take(r"√|sqrt(?=\()"):
            return [(symbol, Fraction(power) / 2) for symbol, power in self._power(below)]
        joined, start = False, self.at
        if self._take(r"\("):
            factors = self._quotient(below)
            if not self._take(r"\)"):
                raise self._not_a_unit()
        else:
            factors = self._symbol(below)
            joined = len(factors) > 1
        if not (match := _EXPONENT.match(self.text, self.at)):
            return factors
        if joined:
            readings = {"a product": self._with(start, "·".join(symbol.text for symbol, _ in factors))}
            if self.text[start : self.at] == "Nm" and match[0][-1] in "3³":
                readings = {"normal cubic metres, taken as cubic metres": self._with(start, "m")} | readings
            raise _several(self.text, readings)
        self.at = match.end()
        exponent = Fraction(match[match.lastgroup or 0].translate(FROM_SUPERSCRIPT))
        return [(symbol, power * exponent) for symbol, power in factors]

    def _symbol(self, below: bool) -> _Factors:
        match, start = _SYMBOL.match(self.text, self.at), self.at
        is_own = match and spelling(match[0]) in self.own
        if self.with_trades and not is_own and (special := self._special()):
            return [(special, 1)]
        if not match:
            raise self._not_a_unit()
        typed, key, self.at = match[0], spelling(match[0]), match.end()
        if key in self.own:
            return [(self.own[key]._replace(text=typed), 1)]
        if key.startswith("dB"):
            return [(self._level(typed), 1)]
        self._refuse_unclear(typed, start, below)
        symbols = _look_up(standard_spelling(key))
        if not symbols and self.with_trades and not (below and key in _RUN_TOGETHER):
            symbols = _look_up_trade(key, self.own)
        if not symbols:
            raise self._unknown(typed, start)
        return [(symbols[0]._replace(text=typed), 1)] if len(symbols) == 1 else [(s, 1) for s in symbols]

    def _refuse_unclear(self, typed: str, start: int, below: bool) -> None:
        key = spelling(typed)
        if key in table.AMBIGUOUS and self.text not in table.CLEAR:
            raise _several(typed, {title: self._with(start, new) for title, new in table.AMBIGUOUS[key].items()})
        if key in table.UNCONVERTED:
            raise _Refusal(f"the unit `{typed}` is not converted", table.UNCONVERTED[key])
        if key == "mK" and below:
            meanings = {"metre and kelvin": "(m·K)", "millikelvin": "millikelvin"}
            raise _several(self.text, {title: self._with(start, new) for title, new in meanings.items()})

    def _special(self) -> Symbol | None:
        """A unit of the trades whose symbol has digits, spaces or signs in it."""
        if hardness := trades.HARDNESS.match(self.text, self.at):
            self.at = hardness.end()
            return _hardness(hardness)
        start = self.at
        key = next((key for pattern, key in trades.PATTERNS.items() if self._take(pattern)), None)
        return _look_up_trade(key, self.own)[0]._replace(text=self.text[start : self.at]) if key else None

    def _level(self, typed: str) -> Symbol:
        reference = re.sub("u(?=[VA])", "μ", spelling(typed)[2:].strip("() "))
        if reference and reference.partition("/")[0] not in (*table.REFERENCES, "1", "S"):
            raise _Refusal(f"unknown unit `{typed}`", "Name a reference, as in `dB re 20 µPa`.", {"plain dB": "dB"})
        per = _LEVEL_PER.match(self.text, self.at)
        if per and reference and family_of(reference) != "weighting":
            typed, reference, self.at = typed + per[0], reference + per[0], per.end()
        return Symbol(typed, Fraction(1), (), "level", "m" if reference == "mW" else reference)

    def _unknown(self, typed: str, start: int) -> _Refusal:
        key, message = spelling(typed), f"unknown unit `{typed}`"
        if key.casefold() in (*SHARE_WORDS, "v") and re.search("%|ppm", self.text):
            return _Refusal(message, SHARE_HINT)
        guesses = _guesses(key, tuple(self.own)) if self.with_trades else []
        asked = advising(f"Did you mean {' or '.join('{}' for _ in guesses)}?", *guesses) if guesses else ""
        suggestion = suggesting(asked, f"A unit of your own goes under `units`, as in `{key}: own` or `{key}: 0.1 mV`.")
        return _Refusal(message, suggestion, {f"it is {guess}": self._with(start, guess) for guess in guesses})


@lru_cache(maxsize=1024)
def _guesses(key: str, own: tuple[str, ...]) -> Sequence[str]:
    """What an unknown symbol may be a slip for."""
    for cut in range(len(key) - 1, 0, -1):
        if key[:cut] in ("kg", "mol", "m", "g", "cm", "h") and key[cut:] in ("K", "s", "h", "m"):
            return [f"({key[:cut]}·{key[cut:]})"]
    units = table.UNITS | trades.UNITS
    prefixed = [prefix + stem for stem, (_, _, usual) in units.items() for prefix in ["", *usual.split()]]
    known = [name for name in (*prefixed, "dB", "dBm", "HRC", "HV", "HBW", *own) if name not in table.AMBIGUOUS]
    in_another_case = [name for name in known if name.casefold() == key.casefold()]
    return in_another_case or list(filter(None, [nearest(key, [*known, *table.WORDS], 0.8)] if len(key) > 2 else []))


def _respelt(key: str, prefix_words: Mapping[str, str], words: Mapping[str, str]) -> str | None:
    """The symbol of a unit that is spelled out, in any case, with or without a prefix word or a plural s."""
    if len(word := key.casefold()) > 1:
        for long, short in (("", ""), *prefix_words.items()):
            stem = word.removeprefix(long)
            if word.startswith(long) and (found := words.get(stem) or words.get(stem.removesuffix("s"))):
                return short + found
    return None


def standard_spelling(symbol: str) -> str:
    key = re.sub("[º˚]", "°", spelling(symbol)).replace(" ", "")
    if re.fullmatch(r"%(?i:r\.?[hf]\.?)", key):
        return "%RH"
    if key.endswith("/min"):
        return "rpm"
    if key in table.SPELLINGS:
        return table.SPELLINGS[key]
    key = re.sub("(?<=^[TGMkmμun])[Oo]hms?$", "Ω", key)
    return _respelt(key, table.PREFIX_WORDS, table.WORDS) or ("μ" + key[1:] if key.startswith("u") else key)


def _trade_spelling(symbol: str) -> str:
    key = trades.SPELLINGS.get(symbol) or _respelt(symbol, trades.ALL_PREFIX_WORDS, table.WORDS | trades.WORDS)
    return key or standard_spelling(symbol)


def _symbol_of(key: str, exponent: int, stem: str, entry: tuple[str | Fraction, str, str]) -> Symbol:
    size, definition, _ = entry
    scale = Fraction(size) * Fraction(10) ** exponent
    if definition == table.BASE:
        return Symbol(key, scale, ((stem, 1),))
    defined = known_unit(definition)
    return Symbol(key, scale * defined.scale, defined.dimension, (table.KINDS | trades.KINDS).get(stem, ""))


@cache
def _look_up(key: str, any_prefix: bool = False) -> tuple[Symbol, ...]:
    for prefix, exponent in (("", 0), *trades.ALL_PREFIXES.items()):
        if not key.startswith(prefix):
            continue
        stem = key[len(prefix) :]
        is_free = any_prefix and stem in trades.TAKE_ANY_PREFIX
        if stem in table.UNITS and (not prefix or is_free or prefix in table.UNITS[stem][2].split()):
            return (_symbol_of(key, exponent, stem, table.UNITS[stem]),)
        if stem in table.JOINED:
            first, second = table.JOINED[stem].split()
            if head := _look_up(prefix + first, any_prefix):
                return head + _look_up(second)
    return ()


def _look_up_trade(typed: str, own: OwnUnits) -> tuple[Symbol, ...]:
    """Where the file defines one of these units itself, a prefix multiplies the file's."""
    key = _trade_spelling(typed)
    for prefix, exponent in (("", 0), *trades.ALL_PREFIXES.items()):
        stem = trades.STEMS.get(key[len(prefix) :], key[len(prefix) :])
        if key.startswith(prefix) and stem in trades.UNITS and prefix in ("", *trades.UNITS[stem][2].split()):
            if stem in own:
                return (own[stem]._replace(scale=own[stem].scale * Fraction(10) ** exponent),)
            return (_symbol_of(key, exponent, stem, trades.UNITS[stem]),)
    return () if typed in trades.NOT_PREFIXED else _look_up(key) or _look_up(key, any_prefix=True)


def _hardness(match: re.Match[str]) -> Symbol:
    """Each scale is a dimension of its own. W only says that the ball is of carbide, which it is unless stated."""
    scale = (match["rockwell"] or match["method"] or f"Shore {match['shore']}").replace("HR ", "HR").replace("00", "OO")
    scale = re.sub("(?<=[A-Z]{2})(?<!HR)W$|(?<=[0-9][NT])W$", "", scale)
    return Symbol(match[0], Fraction(1), ((scale, 1),), "hardness", (match["load"] or "").replace(",", "."))
