"""Every number that can change on editing, as a field: captions, cross-references and the contents."""

from collections.abc import Iterator

from reportgen.core.numbers import NBSP
from reportgen.note.document import Block, Document, Figure, Heading, Runs, Table
from reportgen.writers.common import contents_entry, dashed
from reportgen.writers.word.runs import Look, field, field_end, field_start, for_word_only, text
from reportgen.writers.word.xml import Element, paragraph, w


class References:
    def __init__(self, document: Document, identities: Iterator[int]) -> None:
        self._document = document
        self._identities = identities
        self._in_list = {
            block.anchor
            for block in document.blocks
            if isinstance(block, Heading) and block.number[:1].isdigit()
        }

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

    def number(self, block: Block, sequence: str) -> list[Element]:
        """The number of a formula, a table or a figure, such as 3.1 or А.2."""
        section, _, ordinal = block.number.partition(".")
        prefix = field(r"STYLEREF 1 \s", section) if section.isdigit() else [text(section)]
        counter = field(rf"SEQ {sequence} \* ARABIC {_restart(section, ordinal)}", ordinal)
        return self.target(block, [*prefix, text("."), *counter])

    def caption(self, word: str, block: Table | Figure) -> list[Element]:
        """Such as «Таблица 3.1 — Название»."""
        return [text(word + NBSP), *self.number(block, word), *self.runs(dashed(block.title))]

    def contents(self, pages: dict[str, int]) -> Iterator[Element]:
        """The paragraphs of the contents. `pages` are shown until Word has paginated the file."""
        yield paragraph("TOCHeading", [text("Содержание")])
        entries = self._document.contents
        depth = max((heading.level for heading in entries), default=1)
        for heading in entries:
            page = field(rf"PAGEREF _Toc{heading.anchor} \h", str(pages.get(heading.anchor, "")))
            title = self.runs(contents_entry(heading))
            content = [w.hyperlink(*title, w.r(w.tab()), *page, anchor=f"_Toc{heading.anchor}")]
            # Inside a TOC field LibreOffice would never refresh the page numbers.
            if heading is entries[0]:
                content[:0] = map(for_word_only, field_start(rf'TOC \o "1-{depth}" \h \z \u'))
            if heading is entries[-1]:
                content.append(for_word_only(field_end()))
            yield paragraph(f"TOC{heading.level}", content)


def _restart(section: str, ordinal: str) -> str:
    r"""Word restarts at each heading by \s; LibreOffice and the annexes need the first number to say so."""
    if ordinal == "1":
        return r"\r 1"
    return r"\s 1" if section.isdigit() else ""
