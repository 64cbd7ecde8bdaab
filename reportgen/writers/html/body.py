"""The blocks of a document as HTML. Offices' copies of the CSS rely on its tags and classes."""

from collections.abc import Collection
from functools import lru_cache
from itertools import groupby

from reportgen.note import sheet
from reportgen.note.document import (
    Block,
    Cell,
    Document,
    Equation,
    Figure,
    Heading,
    Paragraph,
    Run,
    Runs,
    Table,
    text_of,
)
from reportgen.note.math import Row
from reportgen.note.math_breaking import break_lines
from reportgen.writers.common import (
    HeadCell,
    by_orientation,
    caption,
    continuation,
    has_short_notes,
    has_short_rows,
    head_rows,
    is_subheading,
    table_caption,
)
from reportgen.writers.html import svg
from reportgen.writers.html.markup import classes, data_url, opening, tag, text

_FORMULA_MARGIN = 0.2  # ems
_BORDER = 0.2  # mm that a cell's rules take from its width


@lru_cache(maxsize=1024)
def _cell_opening(inset: float | None, centred: bool) -> str:
    if inset is None:
        return opening("td", class_="centred" if centred else "")
    padding = inset + sheet.CELL_PADDING - _BORDER
    return opening("td", class_="digits", style=f"text-align:right;padding-right:{padding:.2f}mm")


class Body:
    """`failed` holds the ids of the checks that fail."""

    def __init__(self, document: Document, failed: Collection[str]) -> None:
        self._document = document
        self._failed = failed
        self._worked = {block.record for block in document.blocks}
        self._placed: set[str] = set()
        self.numbers: dict[str, int] = {}  # of the values, by id, for short anchors

    def number(self, identity: str) -> int:
        """The number of a value, which it gets when it is first met."""
        return self.numbers.setdefault(identity, len(self.numbers))

    def _home(self, identity: str) -> str:
        """The anchor of a value, the first time that it is asked for."""
        if not identity or identity in self._placed:
            return ""
        self._placed.add(identity)
        return f"v{self.number(identity)}"

    def _link(self, identity: str, content: str, home: str = "") -> str:
        # Written out, since a long note has tens of thousands.
        anchor = f' id="{home}"' if home else ""
        return f'<a class="value" data-value="{self.number(identity)}"{anchor}>{content}</a>'

    def runs(self, runs: Runs, in_table: bool = False) -> str:
        """A line of text. A value that is worked out nowhere has its home in a table."""
        return "".join(self._run(run, in_table) for run in runs)

    def _run(self, run: Run, in_table: bool) -> str:
        html = text(run.text)
        if run.italic:
            html = tag("i", html)
        if run.bold:
            html = tag("b", html)
        if run.script:
            html = tag(run.script, html)
        if run.value:
            at_home = in_table and run.value not in self._worked
            html = self._link(run.value, html, self._home(run.value) if at_home else "")
        if run.target:
            html = tag("a", html, href=f"#{run.target}")
        return html

    def html(self) -> str:
        """All the blocks, with those of one record wrapped together as a step."""
        parts = []
        for landscape, blocks in by_orientation(self._document.blocks):
            parts.append(opening("section", class_="landscape" if landscape else "portrait"))
            for record, of_record in groupby(blocks, lambda block: block.record):
                content = "\n".join(map(self._block, of_record))
                if record:
                    style = classes("step", failed=record in self._failed)
                    content = tag("div", content, class_=style, id=self._home(record))
                parts.append(content)
            parts.append("</section>")
        return "\n".join(parts)

    def _block(self, block: Block) -> str:
        match block:
            case Heading():
                return self._heading(block)
            case Paragraph():
                return tag(
                    "p",
                    self.runs(block.runs),
                    class_=classes(block.style, changed=block.changed, small=block.in_annex),
                )
            case Equation():
                return self._equation(block)
            case Table():
                return self.table(block)
            case Figure():
                return self._figure(block)
        raise TypeError(type(block).__name__)

    def _heading(self, heading: Heading) -> str:
        title = self.runs(heading.runs)
        if heading.status:
            title = tag("span", f"({text(heading.status)})", class_="status") + " <br>" + title
        if heading.label:
            title = heading.label + (" <br>" if heading.kind == "annex" else " ") + title
        style = classes(
            heading.kind, new_sheet=heading.new_sheet, small=heading.in_annex and heading.level > 1
        )
        return tag(f"h{heading.level}", title, id=heading.anchor, class_=style)

    def _formula(self, row: Row, room: float, size: float, number: str = "") -> str:
        ems = room / (size * sheet.POINT) - _FORMULA_MARGIN
        lines = [svg.formula(line, self._link) for line in break_lines(row, ems)]
        if number:
            lines[-1] += tag("span", f"({number})", class_="number")
        return "".join(tag("div", line, class_="line") for line in lines)

    def _equation(self, equation: Equation) -> str:
        room = sheet.formula_room(numbered=bool(equation.number))
        content = self._formula(equation.row, room, self._document.size_of(equation), equation.number)
        style = classes(
            "equation", kept=equation.keep_with_next, changed=equation.changed, small=equation.in_annex
        )
        return tag("div", content, id=equation.anchor, class_=style)

    def _figure(self, figure: Figure) -> str:
        width = f"width:{figure.width:.1f}mm"
        image = opening("img", src=data_url(figure), alt=text_of(figure.title), style=width)
        title = tag("figcaption", self.runs(caption("Рисунок", figure.number, figure.title)))
        return tag(
            "figure",
            image + title,
            id=figure.anchor,
            class_=classes(changed=figure.changed, small=figure.in_annex),
        )

    def table(self, table: Table) -> str:
        """A table under its caption."""
        rows = [self._row(table, index) for index in range(len(table.rows))]
        if table.notes:
            notes = "".join(tag("p", self.runs(note)) for note in table.notes)
            style = classes("notes", short=has_short_notes(table))
            rows.append(tag("tr", tag("td", notes, colspan=len(table.widths)), class_=style))
        title = tag("p", self.runs(table_caption(table)), class_="caption") if table.number else ""
        shares = [100 * width / sum(table.widths) for width in table.widths]
        columns = "".join(opening("col", style=f"width:{share:.2f}%") for share in shares)
        head = "".join(tag("tr", "".join(map(self._head_cell, row))) for row in head_rows(table))
        grid = tag("colgroup", columns) + tag("thead", head) + tag("tbody", "\n".join(rows))
        style = classes("table", whole_rows=has_short_rows(table), small=table.in_annex)
        return tag("div", title + tag("table", grid), id=table.anchor, class_=style)

    def _head_cell(self, cell: HeadCell) -> str:
        spans = {
            name: count for name, count in (("colspan", cell.columns), ("rowspan", cell.rows)) if count > 1
        }
        return tag("th", self.runs(cell.runs), **spans)

    def _row(self, table: Table, index: int) -> str:
        row = table.rows[index]
        if is_subheading(row, table):
            cells = [tag("td", self._cell(row[0], sum(table.widths)), colspan=len(table.widths))]
        else:
            cells = [
                f"{_cell_opening(cell.inset, centred)}{self._cell(cell, width)}</td>"
                for cell, width, centred in zip(row, table.widths, table.centred, strict=False)
            ]
        failed = any(run.value in self._failed for cell in row for run in cell.runs)
        return tag(
            "tr",
            "".join(cells),
            class_=classes(failed=failed, changed=index in table.changed_rows),
            data_continued=continuation(table) if index == 0 else "",
            style=f"height:{table.row_height}mm" if table.row_height else "",
        )

    def _cell(self, cell: Cell, width: float) -> str:
        if cell.is_total:
            return tag("span", class_="total")
        if cell.math is None:
            return self.runs(cell.runs, in_table=True)
        return self._formula(cell.math, width - 2 * sheet.CELL_PADDING, sheet.TABLE_FONT)
