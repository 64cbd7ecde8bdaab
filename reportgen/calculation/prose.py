"""Parses the engineer's Markdown into plain data for the log, pictures included."""

from __future__ import annotations

import re
from pathlib import PurePosixPath
from typing import TYPE_CHECKING, Any
from urllib.parse import unquote

from reportgen.core.errors import Origin
from reportgen.project.model import Context
from reportgen.project.pictures import read_picture
from reportgen.project.project_file import Markdown
from reportgen.project.raw import printable

if TYPE_CHECKING:
    from markdown_it.tree import SyntaxTreeNode

Block = dict[str, Any]
_LIVE = re.compile(r"\{(==?)\s*([^{}\n]{1,300}?)\s*\}")
_SLOT = re.compile("⟦(\\d+)⟧")
_CAPTION = re.compile(r"(?:Таблица|Table)\s*[:—–-]\s*")


def read_prose(markdown: Markdown, context: Context) -> list[Block]:
    from markdown_it import MarkdownIt
    from markdown_it.tree import SyntaxTreeNode

    reader = _Reader(markdown.origin, context)
    lines = [reader.with_slots(line, index) for index, line in enumerate(markdown.text.split("\n"))]
    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("entity")
    reader.blocks(SyntaxTreeNode(parser.parse("\n".join(lines))).children, 0)
    return reader.result


class _Reader:
    def __init__(self, origin: Origin, context: Context) -> None:
        self.origin, self.context = origin, context
        self.marks: list[str] = []
        self.result: list[Block] = []

    def with_slots(self, line: str, index: int) -> str:
        """Take live values out of the line, so that Markdown does not read their underscores."""

        def slot(found: re.Match[str]) -> str:
            self.marks.append(f"⟦{'=' if found[1] == '==' else '#'}{self.context.resolve(found[2]).id}⟧")
            return f"⟦{len(self.marks) - 1}⟧"

        place = self.origin._replace(line=self.origin.line + index)
        return self.context.attempt(place, _LIVE.sub, slot, printable(line)) or ""

    def _text(self, text: str) -> str:
        return _SLOT.sub(lambda found: self.marks[int(found[1])], text)

    def runs(self, node: SyntaxTreeNode, style: dict[str, bool]) -> list[Block]:
        if node.type in ("softbreak", "hardbreak"):
            return [{"text": " "}]
        if node.type in ("text", "code_inline"):
            return [{"text": self._text(node.content), **style}] if node.content else []
        if node.type == "image":
            return []
        style = style | {"strong": {"bold": True}, "em": {"italic": True}}.get(node.type, {})
        runs = [run for child in node.children for run in self.runs(child, style)]
        address = unquote(str(node.attrs.get("href", "")))
        if (
            node.type == "link"
            and address != "".join(run["text"] for run in runs)
            and address.isascii()
            and address.isprintable()
        ):
            runs.append({"text": f" ({address})"})
        return runs

    def blocks(self, nodes: list[SyntaxTreeNode], depth: int, marker: str = "") -> None:
        for node in nodes:
            if node.type in ("bullet_list", "ordered_list"):
                for number, item in enumerate(node.children, int(node.attrs.get("start", 1))):
                    self.blocks(item.children, depth + 1, "–" if node.type == "bullet_list" else f"{number})")
            elif node.type == "blockquote":
                self.blocks(node.children, depth)
            elif node.type in ("fence", "code_block"):
                self.result += [
                    {"type": "paragraph", "runs": [{"text": self._text(line)}]}
                    for line in node.content.splitlines()
                    if line
                ]
            elif node.type == "table":
                self._table(node)
            elif runs := self.runs(node, {}):
                kind = "heading" if node.type == "heading" else "item" if marker else "paragraph"
                extra: dict[str, Block] = {
                    "heading": {"level": int(node.tag[1:] or 0) if kind == "heading" else 0},
                    "item": {"marker": marker, "depth": depth},
                }
                self.result.append({"type": kind, "runs": runs, **extra.get(kind, {})})
            marker = ""
            if node.type in ("paragraph", "heading", "table"):
                self._pictures(node)

    def _table(self, node: SyntaxTreeNode) -> None:
        rows = [
            [self.runs(cell, {}) for cell in row.children]
            for section in node.children
            for row in section.children
        ]
        above = "".join(run["text"] for run in self.result[-1].get("runs", ())) if self.result else ""
        title = _CAPTION.sub("", above, count=1) if _CAPTION.match(above) else ""
        if title:
            self.result.pop()
        self.result.append({"type": "table", "title": title, "header": rows[0], "rows": rows[1:]})

    def _pictures(self, node: SyntaxTreeNode) -> None:
        place = self.origin._replace(line=self.origin.line + (node.map[0] if node.map else 0))
        beside = PurePosixPath("" if self.origin.field else self.origin.file.replace("\\", "/")).parent
        for image in (inner for inner in node.walk() if inner.type == "image"):
            picture = self.context.attempt(
                place,
                read_picture,
                self.context.folder,
                str(beside / unquote(str(image.attrs["src"]))),
            )
            if picture:
                self.result.append({"type": "picture", "title": self._text(image.content), **picture})
