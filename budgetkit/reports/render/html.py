"""Blocks as one HTML page that needs nothing else, or as a fragment for a notebook."""

import base64
import math
from collections.abc import Iterable, Sequence
from html import escape

from budgetkit.diagnostics import printable
from budgetkit.language import Language
from budgetkit.reports.blocks import Block, Facts, Formula, Heading, Paragraph, Picture, Table, title_of
from budgetkit.reports.figures.drawing import drawn
from budgetkit.reports.render.columns import on_a_page
from budgetkit.reports.render.mathematics import FormulaNotation, typeset
from budgetkit.reports.typesetting import plain, runs

_ROOM = 504  # points between the margins of a printed page
_LONG_WORD = 24
_TAGS = {"plain": "%s", "italic": "<i>%s</i>", "sub": "<sub>%s</sub>", "sup": "<sup>%s</sup>"}
_STYLE = """
body { font: 16px/1.45 system-ui, sans-serif; color: #1b1f24; background: #fff; margin: 0 }
main { max-width: 64rem; margin: auto; padding: 1rem; overflow-wrap: anywhere }
h1 { font-size: 1.6rem; line-height: 1.2 }
h2 { font-size: 1.2rem; margin: 2rem 0 .6rem; padding-bottom: .2rem; border-bottom: 2px solid #1f5f99 }
h3 { font-size: 1rem; margin: 1.5rem 0 .4rem }
p { margin: .6rem 0; white-space: pre-line }
.statement { font-weight: 600; background: #eaf1f8; padding: .45rem .7rem; margin: .3rem 0 }
.warning { background: #fdf3e4; padding: .45rem .7rem }
sub, sup { line-height: 0 } .long { overflow-wrap: anywhere }
pre { white-space: pre-wrap }
.wide { overflow: auto hidden; margin: .7rem 0; padding: .2rem 0 }
math { font-size: 1.1rem; margin: .15rem 0 .15rem 1rem }
table { border-collapse: collapse; font-size: .8rem; font-variant-numeric: tabular-nums; overflow-wrap: normal }
caption { text-align: left; font-weight: 600; padding-bottom: .3rem; min-width: 18rem }
th, td { padding: .25rem .4rem; text-align: left; vertical-align: top; border-bottom: 1px solid #d5dae0 }
thead th { background: #eef1f4; vertical-align: bottom }
tbody th { font-weight: normal }
.r { text-align: right } td.r { white-space: nowrap }
dl { display: grid; grid-template-columns: fit-content(40%) 1fr; gap: .15rem 1rem; font-size: .92rem }
dt { color: #4b535c } dd { margin: 0 }
figure { margin: 1rem 0 } img { width: 100%; max-width: 50rem } figcaption { font-size: .85rem; color: #4b535c }
@page { size: A4; margin: 16mm }
@media print {
  html { font-size: 10pt } body { font-size: 10pt } main { padding: 0 } table { font-size: var(--printed) }
  th, td { padding: 2pt 3pt } td.r:has(.long) { white-space: normal } .wide { overflow: visible }
  h2, h3, caption { break-after: avoid } tr, figure { break-inside: avoid }
}
"""


def literal(text: str) -> str:
    """For an attribute or a title, where nothing can be typeset."""
    return "\n".join(escape(printable(line)) for line in plain(text).split("\n"))


def content(text: str) -> str:
    """With its italics and subscripts."""
    return "".join(_TAGS[kind] % literal(piece) for piece, kind in runs(text))


_MATHML = FormulaNotation(
    variable=lambda name: ("<mi>" if len(name) == 1 else '<mi style="font-style:italic">') + f"{literal(name)}</mi>",
    upright=lambda text: f"<mtext>{literal(text)}</mtext>",
    operator=lambda sign: f"<mo>{literal(sign)}</mo>",
    group="<mrow>%s</mrow>",
    brackets="<mrow><mo>(</mo>%s<mo>)</mo></mrow>",
    fraction="<mfrac>%s%s</mfrac>",
    power="<msup>%s%s</msup>",
    subscript="<msub>%s%s</msub>",
    root="<msqrt>%s</msqrt>",
)


def _panel(table: Table) -> str:
    kinds = [' class="r"' if side == "r" else "" for side in table.align]

    def cell(text: str) -> str:
        is_long = any(len(word) > _LONG_WORD for word in text.split())
        return f'<span class="long">{content(text)}</span>' if is_long else content(text)

    head = "".join(f'<th scope="col"{kind}>{cell(text)}</th>' for text, kind in zip(table.headings, kinds))
    rows = []
    for at, row in enumerate(table.rows):
        own = list(kinds)
        if table.bars and math.isfinite(share := table.bars[at]):
            own[-1] += f' style="background:linear-gradient(90deg,#c5d9ec {100 * max(share, 0):.0f}%,#fff0 0)"'
        cells = "".join(f"<td{kind}>{cell(text)}</td>" for text, kind in zip(row[1:], own[1:]))
        link = table.links[at] if table.links else ""
        name = f'<a href="{escape(link)}">{cell(row[0])}</a>' if link else cell(row[0])
        rows.append(f'<tr><th scope="row"{own[0]}>{name}</th>{cells}</tr>\n')
    caption = (
        f"<caption{'' if table.caption else ' hidden'}>{content(table.caption or ', '.join(table.headings))}</caption>"
    )
    grid = f"<table>{caption}\n<thead><tr>{head}</tr></thead>\n<tbody>\n{''.join(rows)}</tbody></table>"
    return f'<div class="wide" tabindex="0">{grid}</div>'


def _table(table: Table) -> str:
    """In the panels that paper needs, since a printed page cannot be scrolled."""
    size, panels = on_a_page(table, _ROOM)
    return f'<div style="--printed:{size}pt">{"".join(_panel(panel.table) for panel in panels)}</div>'


def _block(block: Block, decimal_sign: str) -> str:
    match block:
        case Heading(text, level):
            return f"<h{level}>{content(text)}</h{level}>"
        case Paragraph(text, style):
            return f'<p class="{style}">{content(text)}</p>' if style else f"<p>{content(text)}</p>"
        case Formula(name, text):
            typed = literal(f"{name} = {text}" if name else text)
            set_out = typeset(block, _MATHML, decimal_sign)
            return (
                f'<div class="wide"><math displaystyle="true" alttext="{typed}">{set_out}</math></div>'
                if set_out
                else f"<pre>{typed}</pre>"
            )
        case Facts([]):
            return ""
        case Facts(pairs):
            return f"<dl>{''.join(f'<dt>{content(key)}</dt><dd>{content(text)}</dd>' for key, text in pairs)}</dl>"
        case Table():
            return _table(block)
        case Picture(caption):
            data = base64.b64encode(drawn(block, "svg", decimal_sign)).decode()
            image = f'<img alt="{literal(caption)}" src="data:image/svg+xml;base64,{data}">'
            return f"<figure>{image}<figcaption>{content(caption)}</figcaption></figure>"


def fragment(blocks: Iterable[Block], decimal_sign: str = ".") -> str:
    """Without a head or styles, for a notebook."""
    return "\n".join(_block(block, decimal_sign) for block in blocks)


def page(title: str, body: str, language_code: str = "en") -> bytes:
    """`title` is plain text, and `body` is HTML."""
    head = '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">\n'
    head += f'<link rel="icon" href="data:,">\n<title>{literal(title)}</title>\n<style>{_STYLE}</style>'
    return (
        f'<!doctype html>\n<html lang="{language_code}">\n<head>\n{head}\n</head>\n'
        f"<body><main>\n{body}\n</main></body>\n</html>\n"
    ).encode()


def render(blocks: Sequence[Block], language: Language) -> bytes:
    return page(title_of(blocks), fragment(blocks, language.decimal_sign), language.code)
