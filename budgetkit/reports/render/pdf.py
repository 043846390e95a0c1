"""Blocks as an A4 PDF, through Typst. All text goes in as string literals, so none of it is markup."""

import math
import re
import tempfile
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from budgetkit.diagnostics import printable
from budgetkit.language import Language
from budgetkit.reports.blocks import Block, Facts, Formula, Heading, Paragraph, Picture, Table, title_of
from budgetkit.reports.figures.drawing import drawn, label
from budgetkit.reports.figures.fonts import fonts_for
from budgetkit.reports.render.columns import Panel, ems, on_a_page
from budgetkit.reports.render.mathematics import FormulaNotation, typeset
from budgetkit.reports.typesetting import runs

DEFINITIONS = """
#let fitted(body) = layout(room => {
  let factor = calc.min(1, room.width / calc.max(measure(body).width, 1pt))
  scale(factor * 100%, reflow: true, box(width: measure(body).width, body))
})
#let shaded(colour, body) = block(fill: rgb(colour), inset: 6pt, width: 100%, spacing: 0.5em, body)
#let bar(share, body) = {
  place(left + top, dx: -2pt, dy: -1.5pt, rect(width: share + 4pt, height: 1em + 1pt, fill: rgb("c5d9ec")))
  body
}
"""
_PAGE = """
#set document(title: title, date: none)
#set page(paper: "a4", margin: (x: 17mm, top: 16mm, bottom: 19mm), footer: context text(7pt, fill: luma(80), grid(
  columns: (1fr, auto), gutter: 1em, short-title, page-text.replace("{page}", counter(page).display())
    .replace("{pages}", str(counter(page).final().first())))))
#set text(size: 8.5pt)
#set par(spacing: 0.9em, leading: 0.55em)
#show heading.where(level: 1): set text(14pt)
#show heading.where(level: 2): it => block(
  above: 1.5em, below: 0.8em, sticky: true, width: 100%, inset: (bottom: 4pt),
  stroke: (bottom: 1pt + rgb("1f5f99")), text(10.5pt, it.body))
#show heading.where(level: 3): set text(9pt)
#show math.equation: set text(10.5pt)
"""
_ROOM = 498  # points between the margins
_TEXT_SIZE = 8.5
_SHORT = 12  # lines of a table that is kept on one page
_SETTERS = {
    "plain": "%s",
    "italic": 'text(style: "italic", %s)',
    "sub": "sub(typographic: false, size: 0.75em, baseline: 0.22em, %s)",
    "sup": "super(typographic: false, size: 0.75em, baseline: -0.4em, %s)",
}


def literal(text: str) -> str:
    """A Typst string."""
    lines = (printable(line).replace("\\", "\\\\").replace('"', '\\"') for line in text.split("\n"))
    return '"' + "\\n".join(lines) + '"'


def content(text: str, room: float = 24) -> str:
    """A Typst expression for a text with its subscripts. A word that is wider than `room` ems may break anywhere."""
    pieces = []
    for word in re.split("( )", text) if ems(text) > room + 0.01 else [text]:
        is_long = ems(word) > room + 0.01
        for piece, kind in runs(word):
            written = f"{literal(piece)}.clusters().map(text).join(box())" if is_long else literal(piece)
            pieces.append(_SETTERS[kind] % written)
    joined = [pieces[0]] if pieces else ['""']
    for before, piece in pairwise(pieces):  # a long chain of additions would be nested too deeply for Typst
        is_one_string = before[-1] == piece[0] == piece[-1] == '"'
        joined[-1:] = [joined[-1][:-1] + piece[1:]] if is_one_string else [joined[-1], piece]
    return joined[0] if len(joined) == 1 else f"{{{'; '.join(joined)}}}"


_TYPST = FormulaNotation(
    variable=lambda name: f"italic({literal(name)})",
    upright=lambda text: f'class("normal", upright({literal(text)}))',
    operator=lambda sign: {",": "comma", ";": "semi", "·": "dot.op"}.get(sign, sign),
    group="%s",
    brackets="lr(( %s ))",
    fraction="frac(%s, %s)",
    power="attach(%s, tr: %s)",
    subscript="attach(%s, br: %s)",
    root="sqrt(%s)",
)


def _lines(row: Sequence[str], rooms: Sequence[float]) -> int:
    return max(cell.count("\n") + math.ceil(ems(cell) / room - 0.001) for cell, room in zip(row, rooms))


def _panel(panel: Panel, size: float) -> str:
    """What cannot break runs off the page in silence. So only what is surely short is kept together."""
    table, rooms = panel.table, [width / size for width in panel.widths]
    columns = "".join(f"{width + panel.padding + 0.1:.2f}pt, " for width in panel.widths)
    align = "".join("right, " if side == "r" else "left, " for side in table.align)
    head = ", ".join(f"table.cell(fill: luma(236), {content(*cell)})" for cell in zip(table.headings, rooms))
    heights = [_lines(row, rooms) for row in (table.headings, *table.rows)]
    rows = []
    for at, row in enumerate(table.rows):
        cells = [*map(content, row, rooms)]
        if table.bars and table.bars[at] >= 0.005:
            cells[-1] = f"bar({min(table.bars[at], 1):.0%}, {cells[-1]})"
        if 1 < heights[at + 1] <= _SHORT:
            cells[0] = f"table.cell(breakable: false, {cells[0]})"
        rows.append(", ".join(cells) + ",\n")
    caption = f"#block(sticky: true, above: 1.3em, below: 0.6em, strong({content(table.caption)}))\n"
    return (
        f"{caption if table.caption else ''}#block(breakable: {str(sum(heights) > _SHORT).lower()}, "
        f"text({size:.1f}pt, table(columns: ({columns}), align: ({align}), "
        f"inset: (x: {panel.padding / 2:.2f}pt, y: 3pt), stroke: (x: none, y: 0.4pt + luma(200)),\n"
        f"table.header(repeat: {str(heights[0] <= _SHORT).lower()}, {head}),\n{''.join(rows)})))"
    )


def _facts(facts: Facts) -> str:
    room = min(max(ems(key) for key, _ in facts.pairs), 0.36 * _ROOM / _TEXT_SIZE)
    cells = "".join(f"text(fill: luma(70), {content(key, room)}), {content(text)},\n" for key, text in facts.pairs)
    return f"#block(above: 1.1em, grid(columns: ({room + 0.1:.1f}em, 1fr), gutter: 0.6em, column-gutter: 1em, {cells}))"


def _block(block: Block, decimal_sign: str) -> str:
    match block:
        case Heading(text, level):
            return f"#heading(level: {level}, {content(text)})"
        case Paragraph(text, "statement"):
            return f'#shaded("eaf1f8", strong({content(text)}))'
        case Paragraph(text, style):
            return f'#shaded("fdf3e4", {content(text)})' if style else f"#par({content(text)})"
        case Formula(name, text):
            set_out = typeset(block, _TYPST, decimal_sign)
            typed = content(f"{name} = {text}" if name else text)
            return f"#pad(left: 1em, y: 2pt, fitted($ {set_out} $))" if set_out else f"#par({typed})"
        case Facts(pairs):
            return _facts(block) if pairs else ""
        case Table():
            size, panels = on_a_page(block, _ROOM)
            return "\n".join(_panel(panel, size) for panel in panels)
        case Picture(caption):
            image = (
                f"image(bytes({literal(drawn(block, 'svg', decimal_sign).decode())}), "
                f'format: "svg", width: 100%, alt: {literal(title_of([Heading(caption)]))})'
            )
            return (
                f"#block(sticky: true, above: 1.2em, below: 0.4em, {image})\n"
                f"#block(above: 0.4em, below: 1.3em, text(7.5pt, fill: luma(70), {content(caption)}))"
            )


def markup(blocks: Sequence[Block], decimal_sign: str) -> str:
    """Typst source for a page with margins of 17 mm. It needs `DEFINITIONS` in front of it."""
    parts = [_block(block, decimal_sign) for block in blocks]
    for at, (block, following) in enumerate(pairwise(blocks)):
        if isinstance(block, Paragraph) and block.style == "statement" and isinstance(following, Table):
            parts[at] = f"#block(sticky: true, width: 100%)[{parts[at]}]"
    return "\n\n".join(parts)


def compiled(source: str) -> bytes:
    """Set in the font that matplotlib brings, so it looks the same on every machine. The system's fonts fill gaps."""
    import typst

    fonts = fonts_for(source)
    families = "".join(f"{literal(family)}, " for family in fonts.families)
    source = f"#set text(font: ({families}), hyphenate: false, ligatures: false)\n{source}"
    with tempfile.TemporaryDirectory() as empty:
        options: dict[str, Any] = {"root": empty, "font_paths": fonts.folders, "ignore_system_fonts": True}
        return typst.compile(source.encode(), **options)


def render(blocks: Sequence[Block], language: Language) -> bytes:
    title = title_of(blocks)
    names = {
        "title": title,
        "short-title": label(title, width=100),
        "page-text": language.say("report.page"),  # Typst fills its slots
    }
    lines = [f"#let {name} = {literal(text)}" for name, text in names.items()]
    lines += [DEFINITIONS, _PAGE, f"#set text(lang: {literal(language.code)})", markup(blocks, language.decimal_sign)]
    return compiled("\n".join(lines))
