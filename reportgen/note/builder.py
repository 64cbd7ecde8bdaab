"""Turns the text that a template writes into blocks, and numbers them.

A template writes paragraphs with blank lines between them. Everything else stands in ⟦ ⟧, which users'
text cannot contain: ⟦!…⟧ starts a kind of paragraph, ⟦@n⟧ is a ready block or run, ⟦>key⟧ is the number
of a heading, table, figure or formula; the marks of `core.markup` are symbols and values.
"""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import Any

from reportgen.core.log import Log, calculation_of, printed
from reportgen.note.document import Block, Cell, Equation, Figure, Heading, Paragraph, Run, Runs, Table
from reportgen.note.inline import bind_words, symbol_runs, value_runs
from reportgen.note.table_layout import lay_out_table

_MARK = re.compile(r"⟦([=#%@>*]?)([^⟦⟧]*)⟧")
_DIRECTIVE = re.compile(r"⟦!(\w+)(?::([^⟦⟧]*))?⟧\s*")
_ANNEX_LETTERS = "АБВГДЕЖИКЛМНПРСТУФХЦШЩЭЮЯ"
_STYLES: dict[str, Any] = {name: name for name in ("item", "subitem", "where", "legend", "footnote", "lead")}


def annex_letter(index: int) -> str:
    """А, Б, В… and, when the letters run out, АА, АБ…"""
    laps, place = divmod(index, len(_ANNEX_LETTERS))
    return (annex_letter(laps - 1) if laps else "") + _ANNEX_LETTERS[place]


class Builder:
    def __init__(self, log: Log, changed: Collection[str] = ()) -> None:
        self.log = log
        self.changed = changed
        self._ready: list[Block | Runs] = []
        self._anchors: dict[str, str] = {}

    def anchor(self, key: str) -> str:
        """A name that is safe in every format."""
        return self._anchors.setdefault(key, f"a{len(self._anchors) + 1}")

    def place(self, block: Block, key: str = "") -> str:
        """The mark that puts a ready block into a template's output."""
        block.anchor = self.anchor(key or f"block {len(self._ready)}")
        self._ready.append(block)
        return f"\n\n⟦!block:{len(self._ready) - 1}⟧\n\n"

    def inline(self, runs: Runs) -> str:
        self._ready.append(runs)
        return f"⟦@{len(self._ready) - 1}⟧"

    def runs(self, text: str) -> Runs:
        runs: Runs = []
        for index, piece in enumerate(pieces := _MARK.split(text)):
            if index % 3 == 0 and piece:
                follows_word = index + 1 < len(pieces) and pieces[index + 1] == ">"
                runs.append(Run(bind_words(piece + "0")[:-1] if follows_word else bind_words(piece)))
            elif index % 3 == 2:
                runs += self._marked(pieces[index - 1], piece)
        return runs

    def _marked(self, sign: str, content: str) -> Sequence[Run]:
        if sign == "@":
            ready = self._ready[int(content)]
            return ready if isinstance(ready, list) else []
        if sign == ">":
            return [Run("", target=self.anchor(content))]
        if sign == "*":
            return [Run(content, bold=True)]
        if sign == "%":
            record = self.log.value(content)
            return [Run(printed(record), bold=record.get("holds") is False, value=content)]
        return value_runs(self.log.value(content), sign == "=") if sign else symbol_runs(content)

    def cell(self, content: str | Cell | None) -> Cell:
        return (
            content
            if isinstance(content, Cell)
            else Cell(self.runs("—" if content is None else str(content)))
        )

    def table(
        self,
        key: str,
        title: str,
        header: Iterable[str],
        rows: Iterable[Iterable[str | Cell | None]],
        **settings: Any,
    ) -> str:
        cells = [[self.cell(content) for content in row] for row in rows]
        return self.place(
            Table(self.runs(title), [self.cell(text) for text in header], cells, **settings), key
        )

    def blocks(self, output: str) -> list[Block]:
        blocks: list[Block] = []
        record = ""
        for chunk in re.split(r"\n\s*\n", output):
            text = re.sub(r"\s*\n\s*|  +", " ", chunk.strip(" \n"))
            directive = _DIRECTIVE.match(text)
            name, argument = (directive[1], directive[2] or "") if directive else ("body", "")
            if name == "record":
                record = argument
            elif text:
                block = self._block(name, argument, text[directive.end() :] if directive else text)
                block.record = record
                blocks += lay_out_table(block) if isinstance(block, Table) and not block.widths else [block]
        blocks = _without_empty_sections(blocks)
        self._resolve(blocks, self._number(blocks))
        return blocks

    def _block(self, name: str, argument: str, text: str) -> Block:
        if name == "block":
            ready = self._ready[int(argument)]
            assert isinstance(ready, Block)
            return ready
        if name in ("annex", "unnumbered") or re.fullmatch(r"h\d", name):
            self._ready.append([])
            heading = Heading(
                self.runs(text.rstrip(".")), anchor=self.anchor(argument or f"heading {len(self._ready)}")
            )
            if name[0] == "h":
                heading.level = min(int(name[1]), 4)
            else:
                heading.kind, heading.new_sheet = "annex" if name == "annex" else "unnumbered", True
            return heading
        return Paragraph(self.runs(text), _STYLES.get(name, "body"))

    def _number(self, blocks: list[Block]) -> dict[str, tuple[str, str]]:
        """Number the blocks. Returns, for each anchor referred to, the real anchor and its number."""
        found: dict[str, tuple[str, str]] = {}
        tabulated: dict[str, tuple[str, str]] = {}  # where a value first stands in a table
        path: list[str] = ["0"]
        sections, annexes, here = 0, 0, ("", "")
        counts: Counter[type] = Counter()
        for block in blocks:
            if isinstance(block, Heading):
                if block.level > 1:
                    block.level = min(block.level, len(path) + 1)
                    last = int(path[block.level - 1]) if len(path) >= block.level else 0
                    path = [*path[: block.level - 1], str(last + 1)]
                else:
                    sections, annexes = (
                        sections + (block.kind == "section"),
                        annexes + (block.kind == "annex"),
                    )
                    path = [annex_letter(annexes - 1) if block.kind == "annex" else str(sections)]
                    counts.clear()
                block.number = "" if block.kind == "unnumbered" else ".".join(path)
                here = (block.anchor, block.number)
            elif isinstance(block, Figure) or (isinstance(block, Table | Equation) and block.numbered):
                counts[type(block)] += 1
                block.number = f"{path[0]}.{counts[type(block)]}"
            found[block.anchor] = (block.anchor, block.number)
            if (place := self._anchors.get("place " + block.record)) and block.record:
                found.setdefault(place, here)
            if isinstance(block, Table):
                for run in (run for row in block.rows for cell in row for run in cell.runs if run.value):
                    tabulated.setdefault(run.value, here)
        for key, anchor in self._anchors.items():
            if key.startswith("place ") and key[6:] in tabulated:
                found.setdefault(anchor, tabulated[key[6:]])
            elif key.startswith("place ") and anchor not in found:
                found[anchor] = found.get(self._anchors.get("section " + calculation_of(key[6:]), ""), here)
        return found

    def _resolve(self, blocks: list[Block], numbers: dict[str, tuple[str, str]]) -> None:
        def finish(runs: Runs) -> bool:
            for index, run in enumerate(runs):
                if run.target and not run.text:
                    target, number = numbers[run.target]
                    runs[index] = run._replace(text=number, target=target)
            return bool(self.changed) and any(run.value in self.changed for run in runs)

        for block in blocks:
            block.changed = block.record in self.changed and not isinstance(block, Table)
            if isinstance(block, Paragraph | Heading):
                block.changed |= finish(block.runs)
            elif isinstance(block, Table | Figure):
                finish(block.title)
            if isinstance(block, Table):
                marked = [[finish(cell.runs) for cell in row] for row in block.rows]
                block.changed_rows = {index for index, cells in enumerate(marked) if any(cells)}


def _without_empty_sections(blocks: list[Block]) -> list[Block]:
    """A subheading with nothing under it is dropped, so that templates need not foresee every case."""
    kept: list[Block] = []
    for block in reversed(blocks):
        following = kept[-1] if kept else None
        empty = following is None or (
            isinstance(following, Heading) and isinstance(block, Heading) and following.level <= block.level
        )
        if not (isinstance(block, Heading) and block.level > 1 and empty):
            kept.append(block)
    return kept[::-1]
