"""What a browser shows of a note's page, with the labels of its figures and the values of its side panel."""

import base64
import hashlib
import json
import re
from html.parser import HTMLParser

from reportgen.review.visible.passages import Passage, Visible

_BLOCKS = {
    "p",
    "div",
    "tr",
    "li",
    "figcaption",
    "section",
    "nav",
    "aside",
    "h1",
    "h2",
    "h3",
    "h4",
    "h5",
    "h6",
}
_APART = {"td", "th", "br", "sub", "sup", "text"}
_VOID = {"br", "img", "meta", "col", "input", "link", "hr"}
_NOT_TEXT = {"style", "script", "title", "template"}
_HIDING = re.compile(r"display:\s*none|visibility:\s*hidden|(font-size|opacity):\s*0(?![.\d])", re.IGNORECASE)
_SVG = "data:image/svg+xml;base64,"


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.visible = Visible([])
        self.code: dict[str, list[str]] = {"style": [], "script": [], "graph": []}
        self._open: list[tuple[str, bool]] = []  # each element, and whether it is out of sight
        self._pieces: list[str] = []
        self.looks: list[str] = []
        self._rows = 0
        self._code = ""

    def end_passage(self, is_row: bool = False) -> None:
        text, self._pieces = "".join(self._pieces), []
        if text.strip():
            self.visible.passages.append(Passage(text, f"абзац {len(self.visible.passages) + 1}", is_row))

    def _boundary(self, tag: str) -> None:
        if tag in _BLOCKS and not self._rows:
            self.end_passage()
        elif tag in _BLOCKS or tag in _APART:
            self._pieces.append(" ")

    @property
    def _is_unseen(self) -> bool:
        return bool(self._open) and self._open[-1][1]

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        attributes = {name: value or "" for name, value in attrs}
        is_hidden = "hidden" in attributes or bool(_HIDING.search(attributes.get("style", "")))
        is_unseen = self._is_unseen or is_hidden or tag in _NOT_TEXT
        self.looks.append(f"{tag}.{attributes.get('class', '')}{{{attributes.get('style', '')}}}")
        self._boundary(tag)
        if tag == "img" and not is_unseen:
            self._picture(attributes.get("src", ""))
        if tag in self.code:
            self._code = "graph" if attributes.get("id") == "graph" else tag
        if tag not in _VOID:
            self._open.append((tag, is_unseen))
            self._rows += tag == "tr"

    def handle_endtag(self, tag: str) -> None:
        self._code = ""
        while any(name == tag for name, _ in self._open):
            closed, _ = self._open.pop()
            if closed == "tr":
                self._rows -= 1
                self.end_passage(is_row=True)
            if closed == tag:
                break
        self._boundary(tag)

    def handle_data(self, data: str) -> None:
        if self._code:
            self.code[self._code].append(data)
        elif not self._is_unseen:
            self._pieces.append(data)

    def _picture(self, source: str) -> None:
        unread = self.visible.unread
        unread[f"изображение {len(unread) + 1} по счёту"] = _digest(source)
        if source.startswith(_SVG):
            drawing = base64.b64decode(source.removeprefix(_SVG)).decode(errors="replace")
            self._pieces.append(re.sub("<[^<>]*>", " ", drawing))
            self.end_passage()


def _digest(text: str) -> str:
    return hashlib.sha256("".join(text.split()).encode()).hexdigest()


def read_html(content: bytes) -> Visible:
    """The page's text, in order."""
    reader = _Reader()
    reader.feed(content.decode("utf-8-sig"))
    reader.close()
    reader.end_passage()
    visible = reader.visible
    for symbol, title, quantity, *_ in json.loads("".join(reader.code["graph"]) or "[]"):
        visible.passages.append(Passage(f"{title} {symbol} = {quantity}", "боковая панель"))
    visible.unread["таблица стилей страницы"] = _digest("".join(reader.code["style"]))
    visible.unread["разметка страницы"] = _digest("".join(reader.looks))
    visible.unread["сценарий страницы"] = _digest("".join(reader.code["script"]))
    return visible
