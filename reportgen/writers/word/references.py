"""Every number that can change on editing, as a field: captions, cross-references and the contents."""

from collections.abc import Iterator

from reportgen.core.numbers import NBSP
from reportgen.note.document import Block, Document, Equation, Figure, Heading, Run, Runs, Table
from reportgen.writers.common import contents_entry, dashed
from reportgen.writers.word.runs import Look, field, field_end, field_start, hidden_field, text
from reportgen.writers.word.xml import Element, paragraph, w

TABLES, FIGURES, FORMULAS = "Таблица", "Рисунок", "Формула"  # the names of Word's counters


class References:
    """Makes the fields of one document, and the bookmarks that they refer to."""

    def __init__(
        self, document: Document, identities: Iterator[int], pages: dict[str, int], total: int
    ) -> None:
        """`pages` of the headings and the `total` of sheets are shown until Word has paginated the file."""
        self._pages, self._total = pages, total
        self._document = document
        self._identities = identities
        self._in_list = {
            block.anchor
            for block in document.blocks
            if isinstance(block, Heading) and block.number[:1].isdigit()
        }
        self._formulas_run_on = any(
            isinstance(block, Equation) and block.number.isdigit() for block in document.blocks
        )

    def is_in_list(self, anchor: str) -> bool:
        """Whether this is a heading that Word numbers itself."""
        return anchor in self._in_list

    def _bookmark(self, name: str, content: list[Element]) -> list[Element]:
        identity = next(self._identities)
        return [w.bookmarkStart(id=identity, name=name), *content, w.bookmarkEnd(id=identity)]

    def target(self, block: Block, content: list[Element]) -> list[Element]:
        """Marks what a reference to the block shows."""
        return self._bookmark(f"_Ref{block.anchor}", content)

    def contents_target(self, heading: Heading, content: list[Element]) -> list[Element]:
        """Marks where a line of the contents leads."""
        return self._bookmark(f"_Toc{heading.anchor}", content)

    def runs(self, runs: Runs) -> list[Element]:
        """A line of text, with its references as fields."""
        elements = []
        for run in runs:
            look = Look(run.bold, run.italic, run.script)
            if run.target:
                switches = r"\r \h" if self.is_in_list(run.target) else r"\h"
                elements += field(f"REF _Ref{run.target} {switches}", run.text, look)
            else:
                elements.append(text(run.text, look))
        return elements

    def restarts(self, heading: Heading) -> list[Element]:
        r"""Hidden fields that start the counts anew, so that no caption has to be the first.

        The captions' own switch \s would do, but it knows nothing of annexes, and LibreOffice ignores it.
        It ignores \h too, but a Roman zero is nothing.
        """
        if heading.level > 1 or not heading.number:
            return []
        counters = [TABLES, FIGURES]
        if heading.kind == "annex" or not self._formulas_run_on:
            counters.append(FORMULAS)
        return [run for counter in counters for run in hidden_field(rf"SEQ {counter} \h \r 0 \* ROMAN")]

    def number(self, block: Block, counter: str) -> list[Element]:
        """The number of a formula, a table or a figure, such as 3.1, А.2 or 17."""
        section, _, ordinal = block.number.rpartition(".")
        code = rf"SEQ {counter} \* ARABIC"
        if section.isdigit():
            shown = [*field(r"STYLEREF 1 \s", section), text("."), *field(rf"{code} \s 1", ordinal)]
        elif section:
            shown = [text(f"{section}."), *field(code, ordinal)]
        else:
            shown = field(code, ordinal)
        return self.target(block, shown)

    def caption(self, word: str, block: Table | Figure) -> list[Element]:
        """Such as «Таблица 3.1 — Название»."""
        if isinstance(block, Table) and block.continues:
            return self.runs([Run("Продолжение таблицы "), Run(block.number, target=block.continues)])
        return [text(word + NBSP), *self.number(block, word), *self.runs(dashed(block.title))]

    def total(self) -> list[Element]:
        """The number of sheets."""
        return field("NUMPAGES", str(self._total))

    def contents(self) -> Iterator[Element]:
        """The paragraphs of the contents."""
        yield paragraph("TOCHeading", [text("Содержание")])
        entries = self._document.contents
        depth = max((heading.level for heading in entries), default=1)
        for heading in entries:
            page = field(rf"PAGEREF _Toc{heading.anchor} \h", str(self._pages.get(heading.anchor, "")))
            title = self.runs(contents_entry(heading))
            content = [w.hyperlink(*title, w.r(w.tab()), *page, anchor=f"_Toc{heading.anchor}")]
            if heading is entries[0]:
                content[:0] = field_start(rf'TOC \o "1-{depth}" \h \z \u')
            if heading is entries[-1]:
                content.append(field_end())
            yield paragraph(f"TOC{heading.level}", content)
