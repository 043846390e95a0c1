"""How numbers are shown, and the reader's other choices."""

import math
import re
from collections.abc import Mapping
from decimal import Decimal
from typing import NamedTuple

from budgetkit.diagnostics import argument, did_you_mean, error
from budgetkit.formula.names import fold
from budgetkit.formula.prefixes import readable
from budgetkit.formula.units import Unit, unit_of
from budgetkit.language import ENGLISH, Language
from budgetkit.model.model import Model
from budgetkit.reports.typesetting import name_text, plain, runs, symbol_text, unit_text, with_subscripts
from budgetkit.results.result import Result
from budgetkit.results.rounding import at_place, exact, power_of_ten
from budgetkit.results.statement import uncertainty_unit

NOTHING = "–"


def joined(number: str, unit: str) -> str:
    """A number with its unit, if it has one."""
    return f"{number} {unit_text(unit)}" if unit and number not in (NOTHING, "∞") else number


def size_unit(unit: Unit, amount: float) -> Unit:
    """The unit in which an uncertainty of this amount is shown."""
    return uncertainty_unit(readable(unit, amount))


def ratio(unit: Unit, other: Unit) -> float:
    """The factor that takes a number in `unit` to one in `other`."""
    return float(unit.scale / other.scale)


def per(above: Unit, below: Unit) -> tuple[float, str]:
    """The unit of a sensitivity, and the factor that cancelling like units leaves."""
    if above.dimension == below.dimension and (above.dimension or above.same_as(below)):
        return ratio(above, below), ""
    powers = dict(above.factors)
    for symbol, power in below.factors:
        powers[symbol] = powers.get(symbol, 0) - power
    return 1.0, unit_of(powers.items()).text


class Style(NamedTuple):
    """`by` sums the table up by "quantity", "group" or an axis; "component" shows every row.

    `opened` shows the components of imported results. A `document` has room for longer tables than a terminal.
    `full` leaves nothing out. `symbols` is None unless names are typeset: see `typeset_for`.
    Without `names_keys`, no sentence tells its reader what to type into the file.
    """

    by: str | None = None
    opened: bool = False
    compact: bool = False
    language: Language = ENGLISH
    document: bool = False
    full: bool = False
    symbols: Mapping[str, str] | None = None
    names_keys: bool = True

    def typeset_for(self, model: Model) -> "Style":
        """For a format that has italics and subscripts."""
        symbols = {fold(each.name): each.symbol for each in model.inputs}
        return self._replace(symbols={name: symbol_text(symbol) for name, symbol in symbols.items() if symbol})

    def name(self, name: str) -> str:
        """The name of a quantity, a result or a row, such as `L_p[500].drift`. Only its first part is typeset."""
        if self.symbols is None:
            return name
        stem = re.split(r"[\[. ]", name, maxsplit=1)[0]
        return (self.symbols.get(fold(stem)) or name_text(stem)) + name[len(stem) :]

    def own(self, text: str) -> str:
        """A text of the author's, with its subscripts set if this style does that."""
        return plain(with_subscripts(text)) if self.symbols is None else with_subscripts(text)

    def statement(self, result: Result) -> str:
        """With its name and unit typeset, if this style does that."""
        if self.symbols is None:
            return result.statement_in(self.language)
        name = self.name(result.name)  # without a subscript or a symbol it stays upright, like the k beside it
        is_unchanged = "".join(run.text for run in runs(name)) == result.name
        return result.statement_in(self.language, result.name if is_unchanged else name, unit_text(result.unit))

    def say(self, key: str, /, **slots: str | int) -> str:
        """A sentence of the catalogue, in this style's language."""
        return self.language.say(key, **slots)

    def term(self, group: str, name: str) -> str:
        """See `Language.term`."""
        return self.language.term(group, name)

    def range(self, low: str, high: str) -> str:
        """Like "1 to 2"."""
        return self.say("grammar.range", low=low, high=high)

    def labelled(self, label: str, text: str) -> str:
        """Like "Class: A"."""
        return self.say("grammar.labelled", label=label, text=text)

    def local(self, text: str) -> str:
        """For a text that has nothing but numbers and units."""
        return self.language.number(text)

    def decimal(self, x: Decimal) -> str:
        is_long = x and (x.adjusted() < -4 or (x.adjusted() > 5 and int(x.as_tuple().exponent) > 2))
        exponent = x.adjusted() if is_long else 0
        return self.local(f"{x.scaleb(-exponent):f}" if x else f"{x:f}"[:12]) + power_of_ten(exponent).replace(" ", "")

    def digits(self, x: float, digits: int = 2) -> str:
        """To this many significant digits."""
        if not math.isfinite(x):
            return NOTHING if math.isnan(x) else "∞" if x > 0 else "-∞"
        return self.decimal(at_place(exact(x), Decimal(f"{x:.{digits - 1}e}").adjusted() - digits + 1)) if x else "0"

    def plain(self, x: float, digits: int = 12) -> str:
        """Without zeros at the end."""
        return self.decimal(exact(x + 0.0, digits).normalize()) if math.isfinite(x) else self.digits(x)

    def fixed(self, x: float, decimals: int = 2) -> str:
        """To this many decimals."""
        return self.local(f"{at_place(exact(x), -decimals):f}") if math.isfinite(x) else self.digits(x)

    def percent(self, share: float, decimals: int = 1) -> str:
        return joined(self.fixed(100 * share, decimals), "%")

    def probability(self, p: float) -> str:
        """Never 0 % or 100 %, which no measurement can show."""
        return self.local("> 99.99 %" if p > 0.9999 else "< 0.01 %") if p > 0.9999 or p < 0.0001 else self.percent(p, 2)

    def dof(self, dof: float) -> str:
        """With one decimal where it is below 100 and not whole. 3.96 is 3.9, because k is taken at 3."""
        if dof > 1e9:
            return "∞"
        if dof < 1:
            return self.plain(dof, 3)
        if not (dof < 100 and dof % 1 > 1e-6):
            return self.fixed(dof, 0)
        return self.fixed(min(dof, math.floor(dof + 1e-8) + 0.9), 1)

    def size(self, u: float, unit: Unit, digits: int = 2, shown: Unit | None = None) -> str:
        """An uncertainty in the unit `shown`, or else with the prefix that suits it."""
        shown = shown or size_unit(unit, abs(u))
        return joined(self.digits(u * ratio(unit, shown), digits), shown.text)

    def estimate(self, x: float, u: float, unit: str = "", digits: int = 2, typed: bool = False) -> str:
        """To the last digit of u. A `typed` number keeps a few more digits, and is filled only to the first."""
        if not (0 < u < math.inf and math.isfinite(x)):
            return joined(self.plain(x), unit)
        place = Decimal(f"{u:.{digits - 1}e}").adjusted() - digits + 1
        if typed and (last := int(exact(x).normalize().as_tuple().exponent)) >= min(place - 2, 0):
            place = min(last, 0, place + digits - 1) if x else 0
        place = max(place, math.floor(math.log10(math.ulp(x))) + 1)  # no digit that a double does not carry
        carried = exact(x) if exact(x).adjusted() - place < 15 else Decimal(repr(float(x)))
        return joined(self.decimal(at_place(carried, place)), unit)

    def interval(self, low: float, high: float, u: float, unit: str) -> str:
        """Both ends to the last digit of u."""
        return joined(self.range(self.estimate(low, u), self.estimate(high, u)), unit)

    def numbers_of(self, result: Result) -> str:
        """The value, the uncertainty and the unit, as in the statement."""
        return result.quantity_in(self.language, unit_text(result.unit))


PLAIN = Style()


def check_style(model: Model, style: Style) -> None:
    """Refuses a `by` that the model has no axis for."""
    axes = dict.fromkeys(axis.name for component in model.components for axis in component.quantity.axes)
    known = ["quantity", "group", "type", "component", *axes]
    if style.by is not None and style.by not in known:
        place = argument("--by", style.by)
        raise error("option", place, f"cannot sum up by `{style.by}`", did_you_mean(style.by, known))
