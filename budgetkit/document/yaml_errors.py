"""YAML's own errors, in a technician's words and with proposals that mend them."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import yaml

from budgetkit.diagnostics import BudgetError, Edit, Proposal, Source, Span, edited, error, replacing
from budgetkit.patterns import regex

LOADER = getattr(yaml, "CSafeLoader", yaml.SafeLoader)
ITEM_TOO_FAR = "this list item is indented too far"
_ODD = "\u00a0\u2007\u2009\u202f\u3000"
_ODD_SPACE = rf"^ *(?:- *)*[\t{_ODD}][ \t{_ODD}]*(?=[^\s#])|^[^#\"'\n:]*:[{_ODD}]|[{{,] *\w+:[{_ODD}]"
_BLOCK_TEXT = regex(r"^( *)[^\n#]*[:-] +[|>][-+0-9]* *(?:#.*)?\n(?:(?:\1 [^\n]*|[ \t]*)\n?)*", re.MULTILINE)
_ENTRY = r"^(\s*(?:- )?[^:#{}\n]+:\s+)"
_COMMENT = r"(\s+#.*)?"
_VALUE_IN_BRACES = regex(r"(?<=: )(?![\s\"'{])(?:\([^()]*\)|\[[^][{}]*\]|[^,{}:#])+?(?=\s*[,}])")
_MOST_ALIKE = 50  # lines with one slip that one proposal mends
_LONGEST_LINE = 2000


def quoted(text: str) -> str:
    """The text in the kind of quotes that needs the fewest changes to it."""
    text = text.strip()
    return "'" + text.replace("'", "''") + "'" if '"' in text or "\\" in text else f'"{text}"'


def _quoted_if_bracketed(value: re.Match[str]) -> str:
    is_list = re.fullmatch(r"\[[^][]*\]|\[\[.*\]\]", value[0])
    return quoted(value[0]) if not is_list and ("[" in value[0] or value[0][0] == "|") else value[0]


def _value_quoted(line: re.Match[str]) -> str:
    return line[1] + quoted(line[2]) + (line[3] or "")


class _Slip(NamedTuple):
    """A pattern for the faulty line, what is wrong with it, and how to mend it."""

    pattern: str
    cause: str
    remedy: str
    mend: Callable[[re.Match[str]], str]


_SLIPS = (
    _Slip(
        r".*[“”„].*", "curly quotes are not quotes here", "with straight quotes", lambda m: re.sub("[“”„]", '"', m[0])
    ),
    _Slip(
        r'(.*)"([^"]*\\[^"]*)"(.*)',
        "a backslash cannot stand in double quotes",
        "in single quotes",
        lambda m: m[1] + quoted(m[2]) + m[3],
    ),
    _Slip(
        r"(.*?(?::\s+|- |[\[,]\s*))([%@`][^,}\]#]*?)(\s*(?:[,}\]#].*)?)",
        "a value that starts with this sign needs quotes",
        "in quotes",
        _value_quoted,
    ),
    _Slip(
        _ENTRY + r"(\|[^#]*\|[^#]*?|[\[{][^#:]*[\]}]\s*[^\s#,\]}][^#:]*?)" + _COMMENT,
        "a formula that starts with a bracket or a bar needs quotes",
        "in quotes",
        _value_quoted,
    ),
    _Slip(
        r"(\s*(?:- )?[^\s:#{]+):([^\s/\\].*)",
        "a space is missing after the colon",
        "with the space",
        lambda m: f"{m[1]}: {m[2]}",
    ),
    _Slip(
        r"(\s*)-([^\W\d].*:.*|\{.*)", "a space is missing after the dash", "with the space", lambda m: f"{m[1]}- {m[2]}"
    ),
    _Slip(r"(\s*)[–—•]\s(.*)", "a list item starts with a plain hyphen", "with a hyphen", lambda m: f"{m[1]}- {m[2]}"),
    _Slip(
        r"(\s*[^\s:=#]+)\s*=\s*([^:]*)",
        "a name is followed by a colon, not by `=`",
        "with a colon",
        lambda m: f"{m[1]}: {m[2]}",
    ),
    _Slip(
        _ENTRY + r"([^\s\"'{\[#][^#]*:(?:\s[^#]*?)?)" + _COMMENT,
        "a text with a colon in it needs quotes",
        "in quotes",
        _value_quoted,
    ),
    _Slip(
        _ENTRY + r"([-*&?>|]\s.*?|[\"'\[].*[\"'\]]\s*[^\s#,\]}][^#]*?)" + _COMMENT,
        "this text needs quotes",
        "in quotes",
        _value_quoted,
    ),
    _Slip(
        r".*\{.*[\[|].*",
        "in braces, a value with square brackets or bars needs quotes",
        "in quotes",
        lambda m: _VALUE_IN_BRACES.sub(_quoted_if_bracketed, m[0]),
    ),
    _Slip(
        r"([^{]*\{)(.*)",
        "a comma is missing between two entries",
        "with the comma",
        lambda m: m[1] + re.sub(r"(?<=[^\s,;{:]);? +(?=\w+: )", ", ", m[2]),
    ),
)


def refuse_odd_spaces(source: Source) -> None:
    """The C and Python scanners disagree about tabs, and both take a no-break space for a letter."""
    if not any(space in source.text for space in f"\t{_ODD}"):
        return
    pasted = [match.span() for match in _BLOCK_TEXT.finditer(source.text)]
    spans = [
        span
        for match in re.finditer(_ODD_SPACE, source.text, re.MULTILINE)
        if not any(start < match.start() < end for start, end in pasted)
        and "#" not in (position := (span := Span(source, *match.span())).position()).excerpt[: position.caret]
    ]

    def propose() -> Iterator[Proposal]:
        for tab in ("  ", "    ", "        "):
            typed = (source.text[span.start : span.end].replace("\t", tab) for span in spans)
            edits = [Edit(span, re.sub(f"[{_ODD}]", " ", text)) for span, text in zip(spans, typed)]
            if _failure(edited(source.text, edits)) is None:
                yield Proposal("with plain spaces", edits)
                return

    if spans:
        what = "a tab" if "\t" in source.text[spans[0].start : spans[0].end] else "a no-break space"
        others = f", here and in {len(spans) - 1} more place(s)" if len(spans) > 1 else ""
        raise error("yaml", spans[0], f"{what} stands where plain spaces belong{others}", "Use the space bar.", propose)


def explain(failure: Any, source: Source) -> BudgetError:
    """The likely cause of a PyYAML error. A cause is named only if the parser gets past the line once it is mended."""
    if isinstance(failure, yaml.reader.ReaderError):
        at = max(0, source.text.find(chr(failure.character) if isinstance(failure.character, int) else "\0"))
        place = Span(source, at, at + 1)
        propose = replacing(place, {"without it": ""})
        return error("yaml", place, "an invisible control character stands here", "Delete it.", propose)
    if fences := [Span(source, *match.span()) for match in re.finditer(r"(?m)^```\w* *(?:\n|\Z)", source.text)]:
        proposals = [Proposal("without these lines", [Edit(fence, "") for fence in fences])]
        message = "this line of backticks was copied along with the budget"
        return error("yaml", fences[0], message, "Delete it.", lambda: proposals)
    lines = source.text.split("\n")
    mark, doing, here = failure.problem_mark, failure.context or "", _faulty_line(failure, lines)
    place = Span(source, at := source.offset(mark.line, mark.column), at + 1)
    place = _whole_line(source, here) if "simple key" in doing else place
    if "flow" not in doing and (misplaced := _misplaced_item(source, here)):
        return misplaced
    for number in _suspects(lines, here, failure.problem):
        for slip in _SLIPS:
            if _mended(lines, number, slip, mark.line):
                where = place if number == here else _whole_line(source, number)
                return error("yaml", where, slip.cause, f"Write it {slip.remedy}.", partial(_all_alike, source, slip))
    if "flow" in doing or "quoted" in doing:
        return _unclosed(failure, source, place)
    if "simple key" in doing:
        return error(
            "yaml", place, "this line has no colon", "A line is like `name: value`. A comment starts with `#`."
        )
    suggestion = "Check the indentation here and on the line above: entries of one level start in one column."
    if proposals := [each for number in _suspects(lines, here, failure.problem) for each in _moved(source, number)]:
        return error("yaml", place, "this line is not indented like its neighbours", suggestion, lambda: proposals)
    return error("yaml", place, f"this line cannot be read ({failure.problem})", suggestion)


def _faulty_line(failure: Any, lines: list[str]) -> int:
    here: int = min(failure.problem_mark.line, len(lines) - 1)
    return min(failure.context_mark.line, here) if "simple key" in (failure.context or "") else here


def _mended(lines: list[str], number: int, slip: _Slip, stuck_at: int) -> list[str] | None:
    """The lines with this slip mended on one of them, if the parser then gets past the line where it was stuck."""
    match = re.fullmatch(slip.pattern, lines[number]) if len(lines[number]) <= _LONGEST_LINE else None
    if not match:
        return None
    mended = [*lines[:number], slip.mend(match), *lines[number + 1 :]]
    return mended if _gets_past(mended, stuck_at) else None


def _all_alike(source: Source, slip: _Slip) -> Iterator[Proposal]:
    """Who makes a slip once makes it again, and the parser shows only the first."""
    lines = source.text.split("\n")
    for _ in range(_MOST_ALIKE):
        failure = _failure("\n".join(lines))
        if not isinstance(failure, yaml.MarkedYAMLError) or not failure.problem_mark:
            break
        suspects = _suspects(lines, _faulty_line(failure, lines), failure.problem or "")
        tries = (_mended(lines, number, slip, failure.problem_mark.line) for number in suspects)
        if not (mended := next(filter(None, tries), None)):
            break
        lines = mended
    yield _proposal(slip.remedy, source, lines)


def _proposal(title: str, source: Source, lines: list[str]) -> Proposal:
    pairs = enumerate(zip(source.text.split("\n"), lines))
    return Proposal(title, [Edit(_whole_line(source, number), new) for number, (old, new) in pairs if old != new])


def _unclosed(failure: Any, source: Source, place: Span) -> BudgetError:
    lines, context = source.text.split("\n"), failure.context_mark
    line = lines[min(context.line, len(lines) - 1)]
    sign = line[context.column : context.column + 1]
    closing = {"{": "}", "[": "]"}.get(sign, sign)
    rest = line[context.column + 1 :]
    if "node" in failure.context or rest.count(closing) > (rest.count(sign) if sign != closing else 0):
        suggestion = "Separate entries with commas, and put a text with `,` `:` `[` or `{` in quotes."
        return error("yaml", place, "a comma or a pair of quotes is missing here", suggestion)
    where = Span(source, at := source.offset(context.line, context.column), at + 1)
    end = source.offset(context.line, len(re.sub(r"\s+(#.*)?$", "", line)))
    propose = replacing(Span(source, end, end), {"closed at the end of the line": closing})
    return error("yaml", where, f"this `{sign}` is not closed", "Close it.", propose)


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip(" "))


def _is_item(line: str) -> bool:
    return line.lstrip().startswith("- ")


def _has_content(line: str) -> bool:
    return line.lstrip()[:1] not in ("", "#")


def _misplaced_item(source: Source, here: int) -> BudgetError | None:
    """The parser may notice an item that is out of line only at the item's second line."""
    lines = source.text.split("\n")
    for number in _suspects(lines, here, "expected"):
        above = [_indent(line) for line in lines[:number] if _is_item(line)]
        if _is_item(lines[number]) and above and _indent(lines[number]) not in above[-1:]:
            is_too_far = _indent(lines[number]) > above[-1]
            if proposals := list(_moved(source, number, list(dict.fromkeys(reversed(above)))[:3], here)):
                message = ITEM_TOO_FAR if is_too_far else "this list item is not indented far enough"
                at = source.offset(number, _indent(lines[number]))
                suggestion = "The dashes of one list stand in one column."
                return error("yaml", Span(source, at, at + 1), message, suggestion, partial(iter, proposals))
    return None


def _columns_above(lines: list[str], number: int) -> list[int]:
    """Where the keys of the nearest lines start, and where a key below the last of them would."""
    above = [line for line in reversed(lines[max(0, number - 30) : number]) if _has_content(line)]
    columns = list(dict.fromkeys(len(line) - len(line.lstrip(" -")) for line in above))[:4]
    return columns + [_indent(line) + 2 for line in above[:1] if line.rstrip().endswith(":")]


def _moved(source: Source, number: int, indents: list[int] | None = None, stuck_at: int = 0) -> Iterator[Proposal]:
    """The line in each column of the lines above it: with the lines that are as deep or deeper, or else alone."""
    lines = source.text.split("\n")
    own = _indent(lines[number])
    indents = indents or _columns_above(lines, number)
    below = [(at, _indent(line)) for at, line in enumerate(lines) if at > number and _has_content(line)]
    ends = [next((at for at, indent in below if indent < least), len(lines)) for least in (own, own + 1)]
    for indent in indents:
        for end in dict.fromkeys([*ends, number + 1]) if indent != own else ():
            shifted = [" " * (_indent(line) + indent - own) + line.lstrip(" ") for line in lines[number:end]]
            mended = [*lines[:number], *(line if line.strip() else "" for line in shifted), *lines[end:]]
            following = next((at for at, _ in below if at >= end), end)
            if _gets_past(mended, max(stuck_at, following)):
                yield _proposal(f"starting in column {indent + 1}", source, mended)
                break


def _whole_line(source: Source, number: int) -> Span:
    return Span(source, source.offset(number, 0), source.line_starts[number + 1] - 1)


def _suspects(lines: list[str], here: int, problem: str) -> Iterator[int]:
    """The parser may notice a fault only on the line after it."""
    yield here
    if "mapping values" in problem or "expected" in problem:
        yield from [n for n in range(here) if _has_content(lines[n])][-1:]


def _failure(text: str) -> yaml.YAMLError | None:
    try:
        for _ in yaml.parse(text, LOADER):
            pass
    except yaml.YAMLError as failure:
        return failure
    return None


def _gets_past(lines: list[str], number: int) -> bool:
    failure = _failure("\n".join(lines[: number + 1]))
    later = getattr(failure, "problem_mark", None)
    return failure is None or (later is not None and later.line > number)
