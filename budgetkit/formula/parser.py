"""Text to a syntax tree. A formula is data: nothing here can run it."""

import math
import re
from itertools import pairwise

from budgetkit import limits
from budgetkit.diagnostics import BudgetError, Proposal, Span, Text, error, replacing, shortened
from budgetkit.formula.dates import not_iso, read_date
from budgetkit.formula.mending import mended, run_together
from budgetkit.formula.names import NAME
from budgetkit.formula.numbers import FROM_SUPERSCRIPT, tidy
from budgetkit.formula.powers_of_ten import bracketed, refuse_lost_superscript, two_readings
from budgetkit.formula.syntax import Call, Date, Expression, Literal, Name, Power, Product, Relation, Select, Sum
from budgetkit.formula.tokens import CLOSING, Token, Vocabulary, tokens
from budgetkit.formula.unit_parser import SHARE_HINT, SHARE_WORDS
from budgetkit.patterns import regex

_SELECTOR = rf"\s*({NAME})\s*=\s*(\"[^\"]*\"|'[^']*'|[^,=]*[^\s,=])\s*(?:,|$)"
_FROM_A_SPREADSHEET = regex(r"^\s*=|\b(?:SQRT|POWER|EXP|LN|LOG10|ABS|PI|A?SIN|A?COS|A?TAN|SUM|SUMSQ|IF)\(")
_RELATIONS = ("<", "<=", ">", ">=", "=")
_STRAYS = {
    ";": "Separate arguments with a comma.",
    "%": "A percent sign follows a number, as in `2 % * value`.",
    "±": "An uncertainty goes under `uncertainty`.",
    "=": "The name stands before the colon and only the formula after it, as in `area: a * b`.",
    **dict.fromkeys("“”„‘’", "Replace the curly quotes by straight ones."),
    **dict.fromkeys(")]}|", "Check that the brackets pair up, and that nothing is missing before this one."),
}


def parse(text: Text, vocabulary: Vocabulary | None = None) -> Expression:
    """Each part of the tree has its span within the text. With the file's vocabulary, errors get better fixes."""
    return _Parser(text, vocabulary).whole()


def parse_requirement(text: Text, vocabulary: Vocabulary | None = None) -> list[Expression]:
    """As `parse`, but a range such as `18 <= t <= 25` gives its two comparisons. Each has the span of both."""
    return _Parser(text, vocabulary).requirement()


def _is_j_free(vocabulary: Vocabulary | None) -> bool:
    return vocabulary is not None and "j" not in vocabulary.names and "j" not in vocabulary.units


def _unit_or_j(word: str) -> str:
    """In `2j*pi*f`, no unit follows the number."""
    return "j" if word.startswith(("j*", "j/", "j+", "j-", "j^", "j·", "j×", "j²")) else word


class _Parser:
    def __init__(self, text: Text, vocabulary: Vocabulary | None) -> None:
        self.text, self.vocabulary = text, vocabulary
        self.tokens = tokens(tidy(text), _unit_or_j if _is_j_free(vocabulary) else str)
        self.last = self.token = next(self.tokens)
        self.depth = self.steps = 0

    def whole(self) -> Expression:
        expression = self._opening()
        self._expect_end()
        return expression

    def requirement(self) -> list[Expression]:
        first = self._opening()
        if not isinstance(first, Relation) or self.token.kind not in _RELATIONS:
            self._expect_end()
            return [first]
        sign = self._advance()
        if {first.operator[0], sign.kind[0]} not in ({"<"}, {">"}):
            message = "both signs of a range must point the same way"
            raise error("formula", self.text.part(sign.start, sign.end), message, "Write it like `18 <= t <= 25`.")
        last = self._sum()
        self._expect_end()
        span = first.span.to(self._since(self.last))
        return [Relation(first.operator, first.left, first.right, span), Relation(sign.kind, first.right, last, span)]

    def _opening(self) -> Expression:
        refuse_lost_superscript(self.text)
        if self.token.kind == "=":
            self._advance()
        return self._relation()

    def _expect_end(self) -> None:
        if self.token.kind != "end":
            raise self._unexpected()

    def _advance(self) -> Token:
        self.last, self.token = self.token, next(self.tokens, self.token)
        self.steps += 1
        limits.enforce(self.steps, limits.FORMULA_PARTS, "parts in one formula", self.text)
        return self.last

    def _since(self, first: Token) -> Span:
        return self.text.part(first.start, self.last.end)

    def _mended(self) -> list[Proposal]:
        return mended(self.text.part(0, len(self.text)), self.vocabulary)

    def _unexpected(self) -> BudgetError:
        token, last = self.token, self.last
        place = self.text.part(token.start, token.end)
        if not self.text.strip():
            return error("formula", place, "this is still empty", "Enter a number or a formula.")
        if token.kind == "end":
            return error("formula", place, "the formula ends too early", "Check its brackets and its last operator.")
        message = f"`{shortened(place.text)}` cannot stand here"
        suggestion = _STRAYS.get(token.text, "A formula has numbers, names, `+ - * / ^`, brackets and functions.")
        if token.kind == "," and last.kind == "number":
            message, suggestion = "a formula cannot have a decimal comma", "In a formula, the decimal sign is a point."
        elif last.kind == "date" and token.starts_operand:
            suggestion = "A date has no unit. With its time of day it is like `2026-06-30 14:30`."
        elif token.kind == "name" and token.text.casefold() in SHARE_WORDS and last.unit:
            suggestion = SHARE_HINT
        elif token.starts_operand and last.is_printed_function:
            message, suggestion = f"the argument of `{last.text}` needs brackets", "They show where it ends."
        elif token.starts_operand and token.text != "|":
            message = f"an operator is missing before `{shortened(place.text)}`"
            suggestion = "Every product needs its sign. Digits group in threes, and a unit has no spaces."
        return error("formula", place, message, suggestion, self._mended)

    def _relation(self) -> Expression:
        first = self.token
        left = self._sum()
        if self.token.kind not in _RELATIONS:
            return left
        return Relation(self._advance().kind, left, self._sum(), self._since(first))

    def _sum(self) -> Expression:
        first = self.token
        terms = [(1, self._product())]
        while self.token.kind in ("+", "-"):
            terms.append((1 if self._advance().kind == "+" else -1, self._product()))
        return terms[0][1] if len(terms) == 1 else Sum(tuple(terms), self._since(first))

    def _product(self) -> Expression:
        first = self.token
        factors = [(1, self._signed())]
        while self.token.kind in ("*", "/"):
            exponent, start = 1 if self._advance().kind == "*" else -1, self.token
            factors.append((exponent, self._signed()))
            if exponent < 0 and (times := self.last.times):
                places = self.text.part(first.start, times), self._since(start), self.text.part(times, times + 1)
                raise two_readings(*places)
        return factors[0][1] if len(factors) == 1 else Product(tuple(factors), self._since(first))

    def _signed(self, bound_by: Token | None = None) -> Expression:
        """`bound_by` is a minus sign before it, or the start of a power whose exponent it is."""
        first = self.token
        self.depth += 1
        limits.enforce(self.depth, limits.NESTING, "nested brackets", self.text, "Give a part its own model line.")
        expression: Expression
        if first.kind in ("+", "-"):
            self._advance()
            expression = self._signed(first if first.kind == "-" else bound_by)
            expression = Sum(((-1, expression),), self._since(first)) if first.kind == "-" else expression
        elif first.kind == "√":
            self._advance()
            expression = Call(Name("sqrt", self._since(first)), (self._signed(),), self._since(first))
        else:
            expression = self._power(bound_by)
        self.depth -= 1
        return expression

    def _power(self, bound_by: Token | None) -> Expression:
        first = self.token
        base = self._atom()
        while self.token.kind == "selection":
            base = self._selected(base, first)
        if self.token.kind == "raised":
            exponent = self._superscript()
            if first.is_printed_function and isinstance(base, Name) and self.token.kind == "(" and exponent.value > 1:
                base = Call(base, self._arguments(), self._since(first))  # sin²(x); but sin⁻¹(x) may be the inverse
            return Power(base, exponent, self._since(first))
        if self.token.kind != "^":
            return base
        base_end = self.last.end
        self._advance()
        power = Power(base, self._signed(first), self._since(first))
        if bound_by and _FROM_A_SPREADSHEET.search(self.text):
            raise _bound_otherwise(self.text.part(bound_by.start, base_end), power.span)
        return power

    def _superscript(self) -> Literal:
        token = self._advance()
        digits = re.sub("[·˙]", ".", token.text.translate(FROM_SUPERSCRIPT))
        return Literal(float(digits), digits, "", self._since(token))

    def _selected(self, array: Expression, first: Token) -> Expression:
        token = self._advance()
        inside, at = token.text[1:-1], 0
        for _ in range(limits.AXES):
            if not (match := re.compile(_SELECTOR).match(inside, at)):
                break
            axis = Name(match[1], self.text.part(token.start + 1 + match.start(1), token.start + 1 + match.end(1)))
            array, at = Select(array, axis, match[2].strip("\"'"), self._since(first)), match.end()
            if at == len(inside):
                return array
        suggestion = "Name the axis and the label, as in `L[band = 500]`."
        raise error("formula", self._since(token), f"`{shortened(token.text)}` selects nothing", suggestion)

    def _atom(self) -> Expression:
        first = self.token
        if first.kind == "dotted_date":
            raise not_iso(first.text, self.text.part(first.start, first.end))
        if first.kind not in ("number", "date", "name", "("):
            raise self._unexpected()
        if first.kind == "(":
            return self._bracketed()
        self._advance()
        if first.kind == "number":
            return self._literal(first)
        if first.kind == "date":
            return Date(read_date(first.text, self._since(first)), self._since(first))
        name = Name(first.text, self._since(first))
        if self.token.text == "(":
            return Call(name, self._arguments(), self._since(first))
        if self.token.kind == "(" and first.is_printed_function:
            return Call(name, (self._bracketed(),), self._since(first))
        if self.token.text == "[" and (label := re.compile(r"\[[\w. ]*\]").match(self.text, self.token.start)):
            suggestion = "Name the axis and the label, as in `L[band = 500]`."
            raise error("formula", self.text.part(*label.span()), f"`{label[0]}` selects nothing", suggestion)
        return name

    def _literal(self, token: Token) -> Literal:
        value, span = float(token.text), self._since(token)
        if not math.isfinite(value):
            raise error("number", span, "this number is too large", "Check the exponent.")
        if self.vocabulary and token.times and self.text[token.times] == "x" and "x" in self.vocabulary.names:
            readings = {"x is the times sign": "×", "x is the name": " * x * "}
            propose = replacing(self.text.part(token.times, token.times + 1), readings)
            raise error("ambiguous-number", span, "`x` can be the times sign, or your name `x`", "Say which.", propose)
        if self.vocabulary and run_together(token.unit, self.vocabulary):
            message = f"`{token.unit}` is a unit, and a product of names in this file"
            suggestion = "Every product needs its sign. Spell a unit out, as in `2 kilosecond`."
            raise error("unit-or-name", span, message, suggestion, self._mended)
        return Literal(value, token.text, token.unit, span)

    def _bracketed(self) -> Expression:
        opening = self._advance()
        inner = self._relation()
        self._close(opening)
        if opening.text != "|":
            return inner
        return Call(Name("abs", self.text.part(opening.start, opening.end)), (inner,), self._since(opening))

    def _arguments(self) -> tuple[Expression, ...]:
        opening = self._advance()
        arguments, commas = [] if self.token.kind == ")" else [self._relation()], []
        while self.token.kind == ",":
            before, comma = self.last, self._advance()
            tight = before.end == comma.start and comma.end == self.token.start
            commas.append((comma, tight, tight and before.text.isdigit() and self.token.text.isdigit()))
            arguments.append(self._relation())
        self._close(opening)
        for pair in pairwise(commas):
            for (comma, _, between_digits), (_, other_is_tight, _) in (pair, pair[::-1]):
                if between_digits and not other_is_tight:
                    message = "this can be a decimal comma, or separate two arguments"
                    place = self.text.part(comma.start, comma.end)
                    propose = replacing(place, {"a decimal sign": ".", "two arguments": ", "})
                    raise error("ambiguous-number", place, message, "Use a point, or a space after it.", propose)
        return tuple(arguments)

    def _close(self, opening: Token) -> None:
        if self.token.kind != ")":
            raise self._unexpected()
        if self.token.text != (closing := CLOSING[opening.text]):
            place = self.text.part(self.token.start, self.token.end)
            message = f"`{opening.text}` is closed by `{self.token.text}`"
            propose = replacing(place, {"the brackets are one pair": closing})
            raise error("formula", place, message, "Check that the brackets pair up.", propose)
        self._advance()


def _bound_otherwise(left: Span, power: Span) -> BudgetError:
    """A spreadsheet reads `-x^2` as (−x)², and `a^b^c` as (a^b)^c. `left` is what it would put in brackets."""
    whole = left.to(power)
    message = f"a spreadsheet reads `{shortened(whole.text)}` otherwise than mathematics does"
    readings = {"as in mathematics": power, "as a spreadsheet computes it": left}
    return error(
        "formula",
        whole,
        message,
        "Say with brackets which you mean.",
        lambda: [Proposal(title, bracketed(span)) for title, span in readings.items()],
    )
