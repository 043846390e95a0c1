"""The parts of a certificate as Word's paragraphs and tables. They need no style that a lab's template could lack."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any

from budgetkit.reports.blocks import Block, Facts, Heading, Paragraph, Table
from budgetkit.reports.certificate.content import Certificate
from budgetkit.reports.certificate.tables import INSET, across_the_page
from budgetkit.reports.render.word import add_text, element

INK, GREY, RED = "17365D", "4B4B4B", "B3261E"
_LABEL = 128  # points
_SHORT_ROW = 800  # characters. A row that may not break is cut off at the foot of the page
_SHORT_TABLE = 12  # rows


def border(side: str, colour: str, eighths: int = 4, space: int = 0) -> str:
    """The XML of one line, whose width is in eighths of a point."""
    return f'<w:{side} w:val="single" w:sz="{eighths}" w:space="{space}" w:color="{colour}"/>'


def paragraph(
    text: str,
    *,
    size: float | None = None,
    colour: str = "",
    is_bold: bool = False,
    around: tuple[float, float] = (0, 0),
    side: str = "left",
    borders: str = "",
    keeps_next: bool = False,
    level: int = 0,
) -> Any:
    """`around` is the space above and below, in points. A `level` makes it a heading in Word's outline."""
    from docx.shared import RGBColor
    from docx.text.paragraph import Paragraph as WordParagraph

    look = "<w:keepNext/>" * keeps_next + (f"<w:pBdr>{borders}</w:pBdr>" if borders else "")
    look += f'<w:spacing w:before="{20 * around[0]:.0f}" w:after="{20 * around[1]:.0f}"/><w:jc w:val="{side}"/>'
    look += f'<w:outlineLvl w:val="{level - 1}"/>' if level else ""
    made = add_text(WordParagraph(element("w:p", f"<w:pPr>{look}</w:pPr>"), None), text, size)  # type: ignore[arg-type]
    for run in made.runs if colour or is_bold else ():
        run.bold, run.font.color.rgb = is_bold or None, RGBColor.from_string(colour) if colour else None
    return made._p


def grid(rows: Iterable[Sequence[Sequence[Any]]], widths: Sequence[float], look: str = "", inset: float = 0) -> Any:
    """A table whose cells are lists of paragraphs. `look` is the XML of its borders."""
    sizes = [f'w:w="{20 * width:.0f}"' for width in widths]
    margins = "".join(f'<w:{side} w:w="{20 * inset:.0f}" w:type="dxa"/>' for side in ("left", "right"))
    table = element(
        "w:tbl",
        f'<w:tblPr><w:tblW w:w="{20 * sum(widths):.0f}" w:type="dxa"/><w:jc w:val="center"/>'
        f'<w:tblBorders>{look}</w:tblBorders><w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar>'
        f"</w:tblPr><w:tblGrid>{''.join(f'<w:gridCol {size}/>' for size in sizes)}</w:tblGrid>",
    )
    for cells in rows:
        is_short = all(sum(len(each.text) for each in cell) <= _SHORT_ROW for cell in cells)
        empty = "".join(f'<w:tc><w:tcPr><w:tcW {size} w:type="dxa"/></w:tcPr></w:tc>' for size in sizes)
        unbroken = "<w:cantSplit/>" if is_short else ""
        table.append(row := element("w:tr", f"<w:trPr>{unbroken}</w:trPr>{empty}"))
        for cell, paragraphs in zip(row.tc_lst, cells):
            cell.extend(paragraphs)
    return table


def _gap(keeps_next: bool = False) -> Any:
    """Word joins two tables that have no paragraph between them."""
    spacing = '<w:spacing w:before="0" w:after="0" w:line="140" w:lineRule="exact"/>'
    return element("w:p", f"<w:pPr>{'<w:keepNext/>' * keeps_next}{spacing}</w:pPr>")


def _table(table: Table, room: float) -> Iterator[Any]:
    size, panels = across_the_page(table, room)
    if table.caption:
        yield paragraph(table.caption, is_bold=True, around=(2, 4), keeps_next=True)
    for panel in panels:
        part, widths = panel.table, panel.widths
        sides = ["right" if side == "r" else "left" for side in part.align]
        kept = len(part.rows) if len(part.rows) <= _SHORT_TABLE else 1
        rows = (
            [
                [paragraph(text, size=size, around=(2, 2), side=side, keeps_next=at < kept)]
                for text, side in zip(row, sides)
            ]
            for at, row in enumerate([part.headings, *part.rows])
        )
        made = grid(rows, widths, "".join(border(side, "AAAAAA") for side in ("top", "bottom", "insideH")), INSET)
        made.tr_lst[0].trPr.append(element("w:tblHeader"))
        for cell in made.tr_lst[0].tc_lst:
            cell.tcPr.append(element("w:shd", attributes='w:val="clear" w:color="auto" w:fill="EEEEEE"'))
            cell.tcPr.append(element("w:vAlign", attributes='w:val="bottom"'))
        yield from (made, _gap())


def drawn(blocks: Iterable[Block], room: float) -> Iterator[Any]:
    """`room` is the width of the text, in points."""
    for block in blocks:
        match block:
            case Heading(text):
                line = border("bottom", INK, space=2)
                yield paragraph(
                    text, size=11, colour=INK, is_bold=True, around=(4, 6), borders=line, keeps_next=True, level=2
                )
            case Paragraph(text):
                frame = "".join(border(side, RED, 6, space=4) for side in ("top", "left", "bottom", "right"))
                yield paragraph(text, around=(4, 8), borders=frame)
            case Facts(pairs):
                rows = (
                    [[paragraph(label, colour=GREY, around=(0, 3))], [paragraph(text, around=(0, 3))]]
                    for label, text in pairs
                )
                yield from (grid(rows, [min(_LABEL, room / 3), room - min(_LABEL, room / 3)]), _gap())
            case Table():
                yield from _table(block, room)


def notes(certificate: Certificate) -> Any:
    return paragraph(" ".join(certificate.notes), size=8, colour=GREY, around=(0, 8), keeps_next=True)


def signature(certificate: Certificate, room: float) -> Iterator[Any]:
    """The date of issue, who approves, and a line to sign on."""
    label = certificate.language.say("certificate.signature")
    cells = [
        [paragraph(label, colour=GREY, keeps_next=True), paragraph(text, keeps_next=True)]
        for label, text in certificate.signature
    ]
    line = paragraph("", around=(16, 0), borders=border("bottom", "000000"), keeps_next=True)
    cells.append([paragraph(label, colour=GREY, keeps_next=True), line])
    first = min(_LABEL, room / 3)
    yield from (grid([cells], [first, 2 * room / 3 - first, room / 3]), _gap(keeps_next=True))


def end_mark(certificate: Certificate) -> Any:
    return paragraph(certificate.end, size=8, colour=GREY, side="center")
