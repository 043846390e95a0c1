"""Blocks as a Word document, with real tables, equations and the built-in heading styles."""

import io
import re
import zipfile
from collections.abc import Sequence
from typing import Any
from xml.sax.saxutils import escape

from budgetkit.diagnostics import printable
from budgetkit.language import Language
from budgetkit.reports.blocks import Block, Facts, Formula, Heading, Paragraph, Picture, Table, title_of
from budgetkit.reports.figures.drawing import drawn, label
from budgetkit.reports.render.columns import PADDING, Panel, ems, on_a_page
from budgetkit.reports.render.mathematics import FormulaNotation, typeset
from budgetkit.reports.typesetting import plain, runs

_ROOM = 490  # points between the margins
_TEXT_SIZE = 8.5
_SHORT_ROW, _SHORT_TABLE = 300, 12  # characters and rows that are kept on one page
_RAISED = {"sub": '<w:vertAlign w:val="subscript"/>', "sup": '<w:vertAlign w:val="superscript"/>'}
_RULES = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="C8CDD3"/>' for side in ("top", "bottom", "insideH"))
_SHADES = {"statement": "EAF1F8", "warning": "FDF3E4", "heading": "E8ECF0"}


def _math_run(text: str, properties: str = "") -> str:
    return f'<m:r>{properties}<m:t xml:space="preserve">{escape(printable(text))}</m:t></m:r>'


_OFFICE = FormulaNotation(
    variable=_math_run,
    upright=lambda text: _math_run(text, "<m:rPr><m:nor/></m:rPr>"),
    operator=_math_run,
    group="%s",
    brackets="<m:d><m:e>%s</m:e></m:d>",
    fraction="<m:f><m:num>%s</m:num><m:den>%s</m:den></m:f>",
    power="<m:sSup><m:e>%s</m:e><m:sup>%s</m:sup></m:sSup>",
    subscript="<m:sSub><m:e>%s</m:e><m:sub>%s</m:sub></m:sSub>",
    root='<m:rad><m:radPr><m:degHide m:val="1"/></m:radPr><m:deg/><m:e>%s</m:e></m:rad>',
)


def element(tag: str, content: str = "", attributes: str = "") -> Any:
    """An XML element of the document. `content` is XML."""
    from docx.oxml import parse_xml
    from docx.oxml.ns import nsdecls

    return parse_xml(f"<{tag} {nsdecls('w', 'm')} {attributes}>{content}</{tag}>")


def _runs(text: str, size: float | None = None, style: str = "") -> str:
    written = []
    for piece, kind in runs(text):
        look = (f'<w:rStyle w:val="{style}"/>' if style else "") + ("<w:i/>" if kind == "italic" else "")
        look += (f'<w:sz w:val="{2 * size:.0f}"/>' if size else "") + _RAISED.get(kind, "")
        lines = (f'<w:t xml:space="preserve">{escape(printable(line))}</w:t>' for line in piece.split("\n"))
        written.append(f"<w:r><w:rPr>{look}</w:rPr>{'<w:br/>'.join(lines)}</w:r>")
    return "".join(written)


def add_text(paragraph: Any, text: str, size: float | None = None, style: str = "") -> Any:
    """Adds the text with its subscripts, and gives the paragraph back. `style` is a character style."""
    paragraph._p.extend(element("w:p", _runs(text, size, style)))
    return paragraph


def _shade(kind: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{_SHADES[kind]}"/>'


def _row(cells: Sequence[str], panel: Panel, size: float, *, is_heading: bool, keeps_next: bool) -> str:
    """A row that may not break is cut off at the foot of the page, so only a short one is kept together."""
    is_short = max(map(len, cells)) <= _SHORT_ROW
    unbroken = "<w:cantSplit/>" if is_short else ""
    repeated = "<w:tblHeader/>" if is_heading and is_short else ""
    shade = _shade("heading") if is_heading else ""
    written = [f"<w:trPr>{unbroken}{repeated}</w:trPr>"]
    for text, width, side in zip(cells, panel.widths, panel.table.align):
        cell = f'<w:tcW w:w="{20 * (width + panel.padding) + 2:.0f}" w:type="dxa"/>{shade}'
        look = "<w:keepNext/>" if keeps_next and is_short else ""
        look += '<w:spacing w:before="20" w:after="20"/>' + ('<w:jc w:val="right"/>' if side == "r" else "")
        look += f'<w:rPr><w:sz w:val="{2 * size:.0f}"/></w:rPr>'
        written.append(f"<w:tc><w:tcPr>{cell}</w:tcPr><w:p><w:pPr>{look}</w:pPr>{_runs(text, size)}</w:p></w:tc>")
    return f"<w:tr>{''.join(written)}</w:tr>"


def _add_grid(document: Any, panel: Panel, size: float) -> None:
    """Written as XML, since python-docx takes the square of the time for each row more. Facts have no headings."""
    from docx.shared import Pt

    table, has_headings = panel.table, bool(panel.table.headings)
    rows = ([table.headings] if has_headings else []) + [*table.rows]
    kept = len(rows) - 1 if has_headings and len(rows) <= _SHORT_TABLE else int(has_headings)
    margins = "".join(f'<w:{side} w:w="{10 * panel.padding:.0f}" w:type="dxa"/>' for side in ("left", "right"))
    look = f'<w:tblInd w:w="{10 * panel.padding * has_headings:.0f}" w:type="dxa"/>'
    if has_headings:
        look += f"<w:tblBorders>{_RULES}</w:tblBorders>"
    look += f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
    columns = "".join(f'<w:gridCol w:w="{20 * (width + panel.padding) + 2:.0f}"/>' for width in panel.widths)
    body = "".join(
        _row(row, panel, size, is_heading=has_headings and not at, keeps_next=at < kept) for at, row in enumerate(rows)
    )
    below = document.add_paragraph()
    below.paragraph_format.space_after, below.paragraph_format.line_spacing = Pt(0), Pt(6)
    below._p.addprevious(element("w:tbl", f"<w:tblPr>{look}</w:tblPr><w:tblGrid>{columns}</w:tblGrid>{body}"))


def add_block(document: Any, block: Block, decimal_sign: str) -> None:
    """At the end of a document that has Word's built-in styles."""
    from docx.shared import Pt

    match block:
        case Heading(text, level):
            add_text(document.add_heading("", level), text)
        case Paragraph(text, style):
            paragraph = add_text(document.add_paragraph(), text, style="Strong" if style == "statement" else "")
            paragraph._p.get_or_add_pPr().extend(element("w:pPr", _shade(style) if style else ""))
            paragraph.paragraph_format.keep_with_next = style == "statement" or None
        case Formula(name, text):
            if set_out := typeset(block, _OFFICE, decimal_sign):
                document.add_paragraph()._p.append(element("m:oMathPara", f"<m:oMath>{set_out}</m:oMath>"))
            else:
                add_text(document.add_paragraph(), f"{name} = {text}" if name else text)
        case Facts(pairs) if pairs:
            width = min(max(ems(key) for key, _ in pairs) * _TEXT_SIZE, 0.34 * _ROOM)
            _add_grid(document, Panel(Table("", (), "ll", pairs), [width, _ROOM - width - 2 * PADDING]), _TEXT_SIZE)
        case Table(caption):
            if caption:
                add_text(document.add_paragraph(style="Caption"), caption).paragraph_format.keep_with_next = True
            size, panels = on_a_page(block, _ROOM)
            for panel in panels:
                _add_grid(document, panel, size)
        case Picture(caption):
            shape = document.add_picture(io.BytesIO(drawn(block, "png", decimal_sign)), width=Pt(_ROOM))
            shape._inline.docPr.set("descr", printable(plain(caption)))
            document.paragraphs[-1].paragraph_format.keep_with_next = True
            for run in add_text(document.add_paragraph(style="Caption"), caption).runs:
                run.bold = False


def without_clock(archive: bytes) -> bytes:
    """The same zip file, without the time at which it was written."""
    stream = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(archive)) as old, zipfile.ZipFile(stream, "w") as new:
        for name in old.namelist():
            new.writestr(zipfile.ZipInfo(name), old.read(name), zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _set_styles(document: Any, language: Language) -> None:
    from docx.shared import Pt, RGBColor

    looks = {
        "Normal": (_TEXT_SIZE, 0, 5), "Caption": (8.5, 4, 4), "Footer": (7.5, 0, 0),
        "Heading 1": (15, 0, 6), "Heading 2": (11.5, 10, 4), "Heading 3": (9.5, 8, 3),
    }  # fmt: skip
    for name, (size, above, below) in looks.items():
        style = document.styles[name]
        style.element.get_or_add_rPr()._remove_rFonts()  # those of the theme would win
        style.font.name, style.font.size, style.font.color.rgb = "Arial", Pt(size), RGBColor(0x1B, 0x1F, 0x24)
        spacing = style.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(above), Pt(below), 1
    document.styles["Heading 2"].font.color.rgb = RGBColor(0x1F, 0x5F, 0x99)
    for default in document.styles.element.xpath("w:docDefaults//w:lang"):
        default.set(f"{{{default.nsmap['w']}}}val", language.code)


def _add_footer(paragraph: Any, title: str, language: Language) -> None:
    add_text(paragraph, f"{label(title, width=90)} – ")
    for piece in re.split(r"(\{pages?\})", language.say("report.page")):
        if field := {"{page}": "PAGE", "{pages}": "NUMPAGES"}.get(piece):
            paragraph._p.append(element("w:fldSimple", _runs("1"), f'w:instr="{field}"'))
        else:
            add_text(paragraph, piece)


def render(blocks: Sequence[Block], language: Language) -> bytes:
    """The bytes of a .docx file."""
    from docx import Document
    from docx.shared import Mm

    document, title = Document(), title_of(blocks)
    section, properties = document.sections[0], document.core_properties
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = Mm(18)
    section.footer_distance = Mm(10)
    _set_styles(document, language)
    _add_footer(section.footer.paragraphs[0], title, language)
    properties.title, properties.author, properties.comments = title[:255], "", ""
    for block in blocks:
        add_block(document, block, language.decimal_sign)
    stream = io.BytesIO()
    document.save(stream)
    return without_clock(stream.getvalue())
