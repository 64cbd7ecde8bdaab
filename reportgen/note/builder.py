"""Turns the text that a template writes into numbered blocks.

A template writes paragraphs with blank lines between them. Everything else stands in ⟦ ⟧, which users'
text cannot contain: ⟦!…⟧ starts a kind of paragraph, ⟦@n⟧ is a ready block or run, ⟦>key⟧ is the number
of a heading, table, figure or formula; the marks of `core.markup` are symbols and values. docs/templates.md
lists them all.
"""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from reportgen.core.log import Log, calculation_of, printed, verdict_of
from reportgen.note.arranging import Chunk, arranged
from reportgen.note.document import Block, Cell, Figure, Heading, Paragraph, Run, Runs, Table
from reportgen.note.inline import bind_words, symbol_runs
from reportgen.note.numbering import number_blocks, without_empty_sections
from reportgen.note.table_layout import lay_out_table
from reportgen.note.values import Units, with_three_decimals

_MARK = re.compile(r"⟦([=#%@>*№]?)([^⟦⟧]*)⟧")
_STYLES: dict[str, Any] = {name: name for name in ("item", "subitem", "where", "legend", "footnote", "lead")}
_HEADING_OPTIONS = ("optional", "sheet", "status")  # each stands before the heading that it changes
Target = tuple[str, str]  # an anchor and its number


class Builder:
    def __init__(self, log: Log, changed: Collection[str] = ()) -> None:
        self.log = log
        self.changed = changed
        self.units = Units(log.data["style"].get("old_units_first", False))
        self._ready: list[Block | Runs] = []
        self._anchors: dict[str, str] = {}
        self._instead: dict[str, str] = {}

    def anchor(self, key: str = "") -> str:
        """A name for the key that is safe in every format; without a key, a new one."""
        name = f"a{len(self._anchors) + 1}"
        return self._anchors.setdefault(key or name, name)

    def alias(self, key: str, other: str) -> None:
        """Let references to a key lead to the block of another."""
        self._anchors[key] = self.anchor(other)

    def place(self, block: Block, key: str = "") -> str:
        """The mark that puts a ready block into a template's output."""
        block.anchor = self.anchor(key)
        self._ready.append(block)
        return f"\n\n⟦!block:{len(self._ready) - 1}⟧\n\n"

    def inline(self, runs: Runs) -> str:
        """The mark that puts ready runs into a line of text."""
        self._ready.append(runs)
        return f"⟦@{len(self._ready) - 1}⟧"

    def runs(self, text: str) -> Runs:
        """A line of a template's output."""
        runs: Runs = []
        pieces = _MARK.split(text)
        for index in range(0, len(pieces), 3):
            words, (sign, content) = pieces[index], pieces[index + 1 : index + 3] or (None, "")
            if words:
                # A reference is a number, and binds to the word before it as one.
                runs.append(Run(bind_words(words + "0")[:-1] if sign in (">", "№") else bind_words(words)))
            if sign is not None:
                runs += self._marked(sign, content)
        return runs

    def _marked(self, sign: str, content: str) -> Sequence[Run]:
        if sign == "@":
            ready = self._ready[int(content)]
            return ready if isinstance(ready, list) else []
        if sign == ">":
            return [Run("", target=self.anchor(content))]
        if sign == "№":  # the engineer's reference, to what the note may have left without a number
            place = self.anchor("place " + content.removeprefix("formula ").removeprefix("inputs "))
            self._instead[self.anchor(content)] = place
            return [Run("", target=self.anchor(content))]
        if sign == "*":
            return [Run(content, bold=True)]
        if sign == "%":
            record = self.log.value(content)
            text = with_three_decimals(printed(record)) if record["kind"] == "check" else printed(record)
            return [Run(text, bold=verdict_of(record) is False, value=content)]
        return self.units.runs(self.log.value(content), sign == "=") if sign else symbol_runs(content)

    def cell(self, content: str | Cell | None) -> Cell:
        """A cell from a template's text; a dash from None."""
        if isinstance(content, Cell):
            return content
        return Cell(self.runs("—" if content is None else str(content)))

    def table(
        self,
        key: str,
        title: str,
        header: Iterable[str],
        rows: Iterable[Iterable[str | Cell | None]],
        notes: Iterable[str] = (),
        **settings: Any,
    ) -> str:
        """The mark that puts a table into a template's output."""
        cells = [[self.cell(content) for content in row] for row in rows]
        table = Table(self.runs(title), [self.cell(text) for text in header], cells, **settings)
        table.notes = [self.runs(note) for note in notes]
        return self.place(table, key)

    def blocks(self, output: str, foreign_formulas: Collection[str] = ()) -> list[Block]:
        """What a template wrote. Its formulas keep clear of the numbers in `foreign_formulas`."""
        blocks: list[Block] = []
        options: list[Chunk] = []
        conditions: dict[int, str] = {}
        for chunk in arranged(output):
            if chunk.name in _HEADING_OPTIONS:
                options.append(chunk)
            elif chunk.text or chunk.name == "block":
                block = self._block(chunk, options)
                block.record, options = chunk.record, []
                if chunk.name == "if":
                    conditions[id(block)] = self.anchor(chunk.argument)
                blocks += lay_out_table(block) if isinstance(block, Table) else [block]
        blocks = _with_conditions_met(without_empty_sections(blocks), conditions)
        number_blocks(blocks, foreign_formulas)
        self._resolve(blocks, self._targets(blocks))
        return blocks

    def _block(self, chunk: Chunk, options: list[Chunk]) -> Block:
        if chunk.name == "block":
            ready = self._ready[int(chunk.argument)]
            assert isinstance(ready, Block)
            return ready
        if chunk.name in ("annex", "unnumbered") or re.fullmatch(r"h\d", chunk.name):
            return self._heading(chunk, {option.name: option.argument for option in options})
        return Paragraph(self.runs(chunk.text), _STYLES.get(chunk.name, "body"))

    def _heading(self, chunk: Chunk, options: dict[str, str]) -> Heading:
        heading = Heading(self.runs(chunk.text.rstrip(".")), anchor=self.anchor(chunk.argument))
        heading.optional, heading.new_sheet = "optional" in options, "sheet" in options
        if chunk.name == "annex":
            heading.kind, heading.new_sheet, heading.status = (
                "annex",
                True,
                options.get("status", "обязательное"),
            )
        elif chunk.name == "unnumbered":
            heading.kind, heading.new_sheet = "unnumbered", True
        else:
            heading.level = min(int(chunk.name[1]), 4)
        return heading

    def _targets(self, blocks: list[Block]) -> dict[str, Target]:
        """Where each anchor leads. `place <id>` is the section that gives that value."""
        targets = {block.anchor: (block.anchor, block.number) for block in blocks}
        wanted = {
            key.removeprefix("place "): anchor
            for key, anchor in self._anchors.items()
            if key.startswith("place ")
        }
        worked: dict[str, Target] = {}
        mentioned: dict[str, Target] = {}
        here, conclusions = ("", ""), self._anchors.get("conclusions")
        for block in blocks if wanted else ():
            if isinstance(block, Heading):
                here = (block.anchor, block.number)
            worked.setdefault(block.record, here)
            for run in _runs_of(block) if block.record and here[0] != conclusions else ():
                if run.value in wanted:
                    mentioned.setdefault(run.value, here)
        for identity, anchor in wanted.items():
            section = targets.get(self._anchors.get("section " + calculation_of(identity), ""), here)
            targets[anchor] = (
                worked.get(identity) or mentioned.get(identity) or self._beside(identity, worked) or section
            )
        for anchor, place in self._instead.items():
            if not targets.get(anchor, ("", ""))[1]:
                targets[anchor] = (targets[place][0], f"см. {targets[place][1]}")
        return targets

    def _beside(self, identity: str, worked: dict[str, Target]) -> Target | None:
        """For a row that only the conclusions give, the section in which its group is worked."""
        record = self.log.find_value(identity)
        if record is None or "group" not in record:
            return None
        return next(
            (place for other, place in worked.items() if other.startswith(record["group"] + "/")), None
        )

    def _resolve(self, blocks: list[Block], targets: dict[str, Target]) -> None:
        def finish(runs: Runs) -> bool:
            """Fills in the references, and tells whether the runs print a changed value."""
            for index, run in enumerate(runs):
                if run.target and not run.text:
                    target, number = targets[run.target]
                    runs[index] = run._replace(text=number, target=target)
            return bool(self.changed) and any(run.value in self.changed for run in runs)

        for block in blocks:
            block.changed = block.record in self.changed and not isinstance(block, Table)
            if isinstance(block, Paragraph | Heading):
                block.changed |= finish(block.runs)
            elif isinstance(block, Table | Figure):
                finish(block.title)
            if isinstance(block, Table):
                for note in block.notes:
                    finish(note)
                marked = [[finish(cell.runs) for cell in row] for row in block.rows]
                block.changed_rows = {index for index, cells in enumerate(marked) if any(cells)}


def _runs_of(block: Block) -> Iterator[Run]:
    if isinstance(block, Paragraph):
        yield from block.runs
    elif isinstance(block, Table):
        yield from (run for row in block.rows for cell in row for run in cell.runs)


def _with_conditions_met(blocks: list[Block], conditions: dict[int, str]) -> list[Block]:
    """A sentence after ⟦!if:key⟧ stays only if the document has that key. Neighbours form one paragraph."""
    anchors = {block.anchor for block in blocks}
    kept: list[Block] = []
    for block in blocks:
        if id(block) not in conditions:
            kept.append(block)
        elif conditions[id(block)] in anchors:
            previous = kept[-1] if kept else None
            if (
                id(previous) in conditions
                and isinstance(previous, Paragraph)
                and isinstance(block, Paragraph)
            ):
                previous.runs += [Run(" "), *block.runs]
            else:
                kept.append(block)
    return kept
