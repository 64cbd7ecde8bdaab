"""Parses the engineer's Markdown into plain data for the log, pictures included."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from reportgen.calculation.insertions import DISPLAYED, Insertions
from reportgen.calculation.markdown import Slots, parse, with_plain_links
from reportgen.core.errors import Fault, Origin
from reportgen.project.pictures import read_picture
from reportgen.project.project_file import Markdown

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode

Block = dict[str, Any]
_WRAPPED_FORMULA = re.compile(r"^\$\$[^$]{1,2000}\$\$", re.MULTILINE)
_CAPTION = re.compile(r"(?:Таблица|Table)\s*[:—–-]\s*")
_RUSSIAN_WORD = re.compile(r"\W*[А-яЁё]{2}|[авиксуо] ")
_STYLES = {"strong": {"bold": True}, "em": {"italic": True}}
_HEADING_LEVELS = 3  # that the note tells apart
_DASH = "–"
_AS_TYPED = "разметку текста не удалось прочитать без потерь, и он напечатан как набран"


def read_prose(markdown: Markdown, insertions: Insertions) -> list[Block]:
    """The blocks of a text. Its faults and warnings go to the context."""
    return _Reader(markdown, insertions).read()


class _Reader:
    def __init__(self, markdown: Markdown, insertions: Insertions) -> None:
        self.origin, self.context, self.insertions = markdown.origin, insertions.context, insertions
        self.folder = markdown.folder or self.context.folder
        self.slots = Slots()
        self.labels: dict[int, str] = {}  # of pictures and tables, by the engineer's lines
        text = _WRAPPED_FORMULA.sub(lambda found: found[0].replace("\n", " "), markdown.text)
        lines = insertions.worded(text, self.origin).split("\n")
        typed = [self._with_insertions(line, index) for index, line in enumerate(lines)]
        self.lines = with_plain_links(typed, self.slots)
        self.parsed = parse(self.lines, self.slots)
        self.blocks: list[Block] = []
        self.markup: list[str] = []  # the words and numbers that were markup, and are not printed

    def read(self) -> list[Block]:
        self._add_blocks(self.parsed.tree().children, depth=0)
        typed = _letters(map(self.slots.restore, self.lines))
        if typed - _letters([*_texts(self.blocks), *self.markup]):
            self.context.warnings.append(Fault(_AS_TYPED, self.origin))
            self.blocks = []
            self._add_as_typed(self.lines)
        else:
            self.context.warnings += [Fault(text, self._place(line)) for line, text in self.parsed.warnings]
        return _with_lone_headings_kept([part for block in self.blocks for part in _displayed(block)])

    def _place(self, line: int) -> Origin:
        return self.origin._replace(line=self.origin.line + line)

    def _with_insertions(self, line: str, index: int) -> str:
        """Take values and formulas out of the line, so that Markdown does not read their underscores."""
        place = self._place(index)
        line, label = self.context.attempt(place, self.insertions.line, line, place, self.slots.hide) or (
            "",
            "",
        )
        if label:
            self.labels[index] = label
        return line

    def _label(self, node: SyntaxTreeNode, lines_above: int = 0) -> Block:
        """The label that stands in a block's lines, or just above them."""
        first, last = (
            self.parsed.typed_lines[line] for line in (_first_line(node), (node.map or (0, 1))[1] - 1)
        )
        line = next((line for line in range(first - lines_above, last + 1) if line in self.labels), None)
        return {} if line is None else {"label": self.labels.pop(line)}

    def _runs(self, node: SyntaxTreeNode, style: dict[str, bool]) -> list[Block]:
        if node.type in ("softbreak", "hardbreak"):
            return [{"text": " "}]
        if node.type in ("text", "code_inline"):
            return [{"text": self.slots.restore(node.content), **style}] if node.content else []
        if node.type == "image":
            return []
        style = style | _STYLES.get(node.type, {})
        return [run for child in node.children for run in self._runs(child, style)]

    def _add_blocks(self, nodes: list[SyntaxTreeNode], depth: int) -> None:
        for node in nodes:
            if node.type in ("bullet_list", "ordered_list"):
                for item, marker in zip(node.children, self._markers(node), strict=True):
                    self._add_item(item, marker, depth + 1)
            elif node.type in ("fence", "code_block"):
                self._add_code(node)
            else:
                self._add_text(node)
                self._add_pictures(node)

    def _add_text(self, node: SyntaxTreeNode) -> None:
        if node.type == "table":
            self._add_table(node)
        elif runs := self._runs(node, {}):
            level = {"level": int(node.tag[1:])} if node.type == "heading" else {}
            self.blocks.append({"type": node.type, "runs": runs, **level})
        elif node.type == "heading":
            self._add_as_typed([node.markup])

    def _markers(self, node: SyntaxTreeNode) -> list[str]:
        items = node.children
        if node.type == "bullet_list":
            # «+ 5 м» and a footnote's «*» are signs; a list has several items, and they are words.
            texts = ["".join(_texts(self._runs(item, {}))) for item in items]
            is_list = node.markup == "-" or (len(items) > 1 and all(map(_RUSSIAN_WORD.match, texts)))
            usual = _DASH if is_list else node.markup
            typed = (self.parsed.markers.get(_first_line(item), usual) for item in items)
            return [_DASH if marker == "•" else marker for marker in typed]
        numbers = [item.info for item in items]
        if len(items) == 1:
            return [numbers[0] + node.markup]  # it may be a year or a day, and no item at all
        if set(numbers) == {"1"}:
            self.markup += numbers
            numbers = [str(number) for number in range(1, len(items) + 1)]
        return [f"{number})" for number in numbers]

    def _add_item(self, item: SyntaxTreeNode, marker: str, depth: int) -> None:
        opening = [node for node in item.children[:1] if node.type == "paragraph"]
        runs = [run for node in opening for run in self._runs(node, {})]
        self.blocks.append({"type": "item", "runs": runs, "marker": marker, "depth": depth})
        for node in opening:
            self._add_pictures(node)
        self._add_blocks(item.children[len(opening) :], depth)

    def _add_code(self, node: SyntaxTreeNode) -> None:
        lines = node.content.splitlines()
        if node.type == "fence":
            last = self.parsed.lines[node.map[1] - 1].strip() if node.map else ""
            is_closed = bool(lines) and last.startswith(node.markup) and last != lines[-1].strip()
            if not is_closed or node.markup[0] == "~":
                lines = [node.markup + node.info, *lines, last if is_closed else ""]
            else:
                lines = [node.info, *lines]
        self._add_as_typed(lines)

    def _add_as_typed(self, lines: Iterable[str]) -> None:
        texts = (self.slots.restore(line) for line in lines if line.strip())
        self.blocks += [{"type": "paragraph", "runs": [{"text": text}]} for text in texts]

    def _add_table(self, node: SyntaxTreeNode) -> None:
        header, *rows = [
            [self._runs(cell, {}) for cell in row.children]
            for section in node.children
            for row in section.children
        ]
        self.blocks.append({"type": "table", "title": self._take_caption(), "header": header, "rows": rows})
        self.blocks[-1] |= self._label(node, lines_above=2)

    def _take_caption(self) -> str:
        if not self.blocks or self.blocks[-1]["type"] not in ("paragraph", "heading"):
            return ""
        above = "".join(_texts(self.blocks[-1]["runs"]))
        caption = _CAPTION.match(above)
        if caption is None or caption.end() == len(above):
            return ""
        self.blocks.pop()
        self.markup.append(caption[0])
        return above[caption.end() :]

    def _add_pictures(self, node: SyntaxTreeNode) -> None:
        place = self._place(self.parsed.typed_lines[_first_line(node)])
        beside = PurePosixPath("" if self.origin.field else self.origin.file.replace("\\", "/")).parent
        for image in (inner for inner in node.walk() if inner.type == "image"):
            name = self.slots.restore(str(image.attrs["src"]))
            self.markup.append(name)
            title = ". ".join(filter(None, (image.content, str(image.attrs.get("title", "")))))
            path = str(beside / unquote(name))
            if picture := self.context.attempt(place, read_picture, self.folder, path):
                self.blocks.append({"type": "picture", "title": self.slots.restore(title), **picture})
                self.blocks[-1] |= self._label(node)


def _first_line(node: SyntaxTreeNode) -> int:
    return node.map[0] if node.map else 0


def _texts(blocks: list[Block]) -> Iterator[str]:
    """Everything that these blocks or runs print."""
    for block in blocks:
        yield from (block[key] for key in ("marker", "title", "text") if key in block)
        yield from _texts(block.get("runs", []))
        for row in (block.get("header", []), *block.get("rows", [])):
            for cell in row:
                yield from _texts(cell)


def _letters(texts: Iterable[str]) -> Counter[str]:
    return Counter(filter(str.isalnum, "".join(texts)))


def _displayed(block: Block) -> list[Block]:
    """A paragraph cut at its numbered formulas. In anything else they stay within the line."""
    if block["type"] != "paragraph":
        cells = (cell for row in (block.get("header", ()), *block.get("rows", ())) for cell in row)
        for run in (*block.get("runs", ()), *(run for cell in cells for run in cell)):
            run["text"] = DISPLAYED.sub(r"⟦$\2⟧", run["text"])
        return [block]
    parts: list[Block] = [{"type": "paragraph", "runs": []}]
    for run in block["runs"]:
        first, *rest = DISPLAYED.split(run["text"])
        parts[-1]["runs"].append(run | {"text": first})
        for label, formula, text in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
            parts[-1]["leads"] = True
            named = {"label": label} if label else {}
            parts.append(
                {"type": "paragraph", "runs": [{"text": f"⟦${formula}⟧"}], "formula": formula, **named}
            )
            parts.append({"type": "paragraph", "runs": [run | {"text": text}]})
    if len(parts) == 1:
        return [block]
    for part in parts:
        part["runs"] = _trimmed(part["runs"])
    return [part for part in parts if part["runs"]]


def _trimmed(runs: list[Block]) -> list[Block]:
    filled = [index for index, run in enumerate(runs) if run["text"].strip()]
    return runs[filled[0] : filled[-1] + 1] if filled else []


def _with_lone_headings_kept(blocks: list[Block]) -> list[Block]:
    """The note drops a heading with nothing under it, so such a one becomes a bold paragraph."""
    top = min((block["level"] for block in blocks if block["type"] == "heading"), default=1)

    def level(heading: Block) -> int:
        return int(min(heading["level"], top + _HEADING_LEVELS - 1))

    kept = []
    for block, following in zip(blocks, [*blocks[1:], None], strict=False):
        is_lone = block["type"] == "heading" and (
            following is None or (following["type"] == "heading" and level(following) <= level(block))
        )
        if is_lone:
            kept.append({"type": "paragraph", "runs": [run | {"bold": True} for run in block["runs"]]})
        else:
            kept.append(block)
    return kept
