"""The blocks of a document as WordprocessingML, with fields for every number that can change on editing."""

from collections.abc import Callable, Iterator
from html import escape
from itertools import count

from reportgen.core.numbers import NBSP
from reportgen.note import sheet
from reportgen.note.document import (
    Block,
    Cell,
    Document,
    Equation,
    Figure,
    Heading,
    Paragraph,
    Runs,
    Table,
    text_of,
)
from reportgen.note.math import Row
from reportgen.note.math_breaking import break_lines
from reportgen.writers.common import contents_entry, dashed, has_short_rows
from reportgen.writers.word import xml
from reportgen.writers.word.equations import equation

# Cambria Math runs this much wider than the font that is measured.
_MATH_WIDTH = 1.2
_STYLES = {
    "body": "BodyText",
    "lead": "Lead",
    "item": "ListItem",
    "subitem": "ListSubitem",
    "where": "Where",
    "legend": "Legend",
    "footnote": "TableNote",
}
_CHANGE_BAR = '<w:pBdr><w:left w:val="single" w:sz="12" w:space="6" w:color="000000"/></w:pBdr>'
_CHANGED_CELL = '<w:tcBorders><w:left w:val="single" w:sz="24" w:space="0" w:color="000000"/></w:tcBorders>'
_KEEP = "<w:keepNext/>"
_PICTURE = "http://schemas.openxmlformats.org/drawingml/2006/picture"


class Body:
    def __init__(self, document: Document, add_image: Callable[[Figure], str]) -> None:
        self.document = document
        self.add_image = add_image
        self.identities = count(1)
        self._listed: set[str] = set()  # headings that Word numbers itself
        for block in document.blocks:
            if isinstance(block, Heading) and block.number[:1].isdigit():
                self._listed.add(block.anchor)

    def _bookmark(self, name: str, content: str) -> str:
        identity = next(self.identities)
        return (
            f'<w:bookmarkStart w:id="{identity}" w:name="{name}"/>{content}<w:bookmarkEnd w:id="{identity}"/>'
        )

    def runs(self, runs: Runs) -> str:
        parts = []
        for run in runs:
            if run.target:
                switch = "\\r " * (run.target in self._listed)
                parts.append(
                    xml.field(f"REF _Ref{run.target} {switch}\\h", run.text, xml.run_properties(run))
                )
            else:
                parts.append(xml.text(run.text, xml.run_properties(run)))
        return "".join(parts)

    def _number(self, block: Block, sequence: str) -> str:
        section, _, own = block.number.partition(".")
        prefix = xml.field("STYLEREF 1 \\s", section) if section.isdigit() else xml.text(section)
        # Word restarts at each heading by \s; LibreOffice and the annexes need the first number to say so.
        restart = "\\r 1" if own == "1" else "\\s 1" * section.isdigit()
        return self._bookmark(
            f"_Ref{block.anchor}",
            prefix + xml.text(".") + xml.field(f"SEQ {sequence} \\* ARABIC {restart}", own),
        )

    def contents(self, pages: dict[str, int]) -> Iterator[str]:
        yield xml.paragraph("TOCHeading", xml.text("Содержание"))
        entries = self.document.contents
        depth = max((heading.level for heading in entries), default=1)
        for heading in entries:
            page = xml.field(f"PAGEREF _Toc{heading.anchor} \\h", str(pages.get(heading.anchor, "")))
            line = self.runs(contents_entry(heading)) + xml.TAB + page
            link = f'<w:hyperlink w:anchor="_Toc{heading.anchor}">{line}</w:hyperlink>'
            # Inside a TOC field LibreOffice would never refresh the page numbers.
            start = xml.for_word_only(xml.field_start(f'TOC \\o "1-{depth}" \\h \\z \\u')) * (
                heading is entries[0]
            )
            yield xml.paragraph(
                f"TOC{heading.level}",
                start + link + xml.for_word_only(xml.FIELD_END) * (heading is entries[-1]),
            )

    def block(self, block: Block) -> Iterator[str]:
        """Whole elements, except that a table comes as its head and then its rows."""
        bar = _CHANGE_BAR * block.changed
        if isinstance(block, Heading):
            yield self._heading(block)
        elif isinstance(block, Paragraph):
            yield xml.paragraph(_STYLES[block.style], self.runs(block.runs), bar)
        elif isinstance(block, Equation):
            yield self._equation(block, bar)
        elif isinstance(block, Table):
            yield from self._table(block)
            yield xml.paragraph("Spacer")
        elif isinstance(block, Figure):
            yield self._figure(block, bar)

    def _heading(self, heading: Heading) -> str:
        content, properties = self.runs(heading.runs), "<w:pageBreakBefore/>" * heading.new_sheet
        style = {"annex": "AnnexHeading", "unnumbered": "UnnumberedHeading"}.get(
            heading.kind, f"Heading{heading.level}"
        )
        if heading.anchor in self._listed:
            content = self._bookmark(f"_Ref{heading.anchor}", content)
        elif heading.number:
            number = self._bookmark(f"_Ref{heading.anchor}", xml.text(heading.number))
            if heading.kind == "annex":
                content = xml.text("Приложение ") + number + xml.text(" ") + xml.LINE_BREAK + content
            else:
                content, style = number + xml.text(" ") + content, f"AnnexHeading{heading.level}"
        return xml.paragraph(style, self._bookmark(f"_Toc{heading.anchor}", content), properties)

    @staticmethod
    def _lines(row: Row, room: float, size: float) -> list[str]:
        return [equation(line.row) for line in break_lines(row, room / (size * sheet.POINT * _MATH_WIDTH))]

    def _equation(self, block: Equation, bar: str) -> str:
        side = sheet.NUMBER_ROOM + 3
        lines = self._lines(
            block.row, sheet.text_room() - (side + 4 if block.number else 0), self.document.font_size
        )
        if not block.number:
            return "".join(xml.paragraph("Formula", line, bar) for line in lines)
        # An equation shares its paragraph with nothing, or Word sets it small; so its number gets a cell.
        keep, widths = _KEEP * block.keep_with_next, [sheet.text_room() - side, side]
        number = xml.text("(") + self._number(block, "Формула") + xml.text(")")
        cells = xml.cell(widths[0], xml.paragraph("Formula", lines[-1], keep + bar))
        cells += xml.cell(widths[1], xml.paragraph("FormulaNumber", number, keep))
        above = "".join(xml.paragraph("Formula", line, _KEEP + bar) for line in lines[:-1])
        return above + xml.table_head("Layout", widths) + xml.row(cells, "<w:cantSplit/>") + "</w:tbl>"

    def _cell(self, cell: Cell, width: float, style: str, keep: str = "") -> str:
        if cell.math is None:
            return xml.paragraph(style, self.runs(cell.runs), keep)
        lines = self._lines(cell.math, width - 2 * sheet.CELL_PADDING, sheet.TABLE_FONT + 1)
        return "".join(xml.paragraph("TableCentre", line) for line in lines)

    def _table(self, table: Table) -> Iterator[str]:
        if table.number:
            caption = (
                xml.text(f"Таблица{NBSP}") + self._number(table, "Таблица") + self.runs(dashed(table.title))
            )
            yield xml.paragraph("TableCaption", caption)
        head = "".join(
            xml.cell(width, self._cell(cell, width, "TableHead"))
            for cell, width in zip(table.header, table.widths, strict=True)
        )
        yield (
            xml.table_head("DataTable", table.widths)
            + xml.row(head, "<w:cantSplit/><w:tblHeader/>")
            + "</w:tbl>"
        )
        settings = "<w:cantSplit/>" * has_short_rows(table) + xml.row_height(table.row_height or 5, "atLeast")
        styles = ["TableCentre" if centred else "TableText" for centred in table.centred]
        for index, row in enumerate(table.rows):
            if len(row) < len(styles):
                content, span = (
                    self._cell(row[0], 0, "TableText", _KEEP),
                    f'<w:gridSpan w:val="{len(styles)}"/>',
                )
                yield xml.row(xml.cell(sum(table.widths), content, span), settings)
                continue
            cells = (
                xml.cell(
                    width,
                    self._cell(cell, width, style),
                    _CHANGED_CELL * (column == 0 and index in table.changed_rows),
                )
                for column, (cell, width, style) in enumerate(zip(row, table.widths, styles, strict=True))
            )
            yield xml.row("".join(cells), settings)

    def image(self, figure: Figure) -> str:
        size, identity = f'cx="{xml.emu(figure.width)}" cy="{xml.emu(figure.height)}"', next(self.identities)
        named = f'id="{identity}" name="Рисунок {figure.number}" descr="{escape(text_of(figure.title))}"'
        return (
            f"<w:r><w:drawing><wp:inline><wp:extent {size}/><wp:docPr "
            f'{named}/><a:graphic><a:graphicData uri="{_PICTURE}">'
            f"<pic:pic><pic:nvPicPr><pic:cNvPr {named}/><pic:cNvPicPr/></pic:nvPicPr>"
            "<pic:blipFill><a:blip "
            f'r:embed="{self.add_image(figure)}"/><a:stretch><a:fillRect/></a:stretch></pic:blipFill>'
            f'<pic:spPr><a:xfrm><a:off x="0" y="0"/><a:ext {size}/></a:xfrm><a:prstGeom '
            'prst="rect"><a:avLst/></a:prstGeom>'
            "</pic:spPr></pic:pic></a:graphicData></a:graphic></wp:inline></w:drawing></w:r>"
        )

    def _figure(self, figure: Figure, bar: str) -> str:
        caption = (
            xml.text(f"Рисунок{NBSP}") + self._number(figure, "Рисунок") + self.runs(dashed(figure.title))
        )
        return xml.paragraph("Figure", self.image(figure), bar) + xml.paragraph("Caption", caption)
