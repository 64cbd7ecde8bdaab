"""What Word shows of a DOCX: no hidden, deleted or struck text. Every page number reads as 0."""

import hashlib
import io
import re
import zipfile
from collections.abc import Iterator
from typing import Any

from lxml import etree

from reportgen.project import limits
from reportgen.review.visible.passages import COUNTER_END, COUNTER_START, Passage, Visible

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_M = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
_EMBED = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}embed"
_BLIP = "{http://schemas.openxmlformats.org/drawingml/2006/main}blip"
_FALLBACK = "{http://schemas.openxmlformats.org/markup-compatibility/2006}Fallback"
_SKIPPED = {_FALLBACK, *(_W + name for name in ("del", "moveFrom", "pPr", "rPr"))}
_SIGNS = {
    _W + "noBreakHyphen": "-",
    _W + "tab": " ",
    _W + "br": " ",
    _W + "cr": " ",
    _M + "den": "/",
    _W + "sym": "°",
}
_APART = {_W + "p", *(_M + name for name in ("e", "sub", "sup", "num", "den", "deg"))}
_PAGE_FIELDS = ("PAGE", "PAGEREF", "NUMPAGES", "SECTIONPAGES")
_COUNTER_FIELDS = ("REF", "SEQ", "STYLEREF", "TOC")
_MARGINS = re.compile(r"word/(header|footer)\d*\.xml")
_NEARLY_WHITE = re.compile("([EF].){3}", re.IGNORECASE)
_SMALLEST = 6  # half-points
_OFF = ("0", "false", "off")


def _hides(properties: Any) -> bool:
    for item in () if properties is None else properties:
        value = item.get(_W + "val", "")
        if item.tag in (_W + "vanish", _W + "strike", _W + "dstrike") and value not in _OFF:
            return True
        if item.tag == _W + "color" and _NEARLY_WHITE.fullmatch(value):
            return True
        if item.tag == _W + "sz" and value.isdecimal() and int(value) < _SMALLEST:
            return True
    return False


class _Reader:
    def __init__(self, styles: Any) -> None:
        self._hiding = {
            style.get(_W + "styleId") for style in styles.iter(_W + "style") if _hides(style.find(_W + "rPr"))
        }
        self._fields: list[str] = []  # the codes of those that are open

    def _is_hidden(self, element: Any) -> bool:
        if element.tag == _W + "p":
            style = element.find(f"{_W}pPr/{_W}pStyle")
        elif element.tag in (_W + "r", _M + "r"):
            # The marks of a hidden field still open and close it.
            if _hides(element.find(_W + "rPr")) and element.find("{*}t") is not None:
                return True
            style = element.find(f"{_W}rPr/{_W}rStyle")
        else:
            return element.tag in _SKIPPED
        return style is not None and style.get(_W + "val") in self._hiding

    def _in_field(self, text: str) -> str:
        names = [code.split()[0].upper() for code in self._fields if code.strip()]
        if any(name in _PAGE_FIELDS for name in names) and text.strip().isdigit():
            return f"{COUNTER_START}0{COUNTER_END}"
        if any(name in _COUNTER_FIELDS for name in names):
            return COUNTER_START + text + COUNTER_END
        return text

    def _pieces(self, element: Any) -> Iterator[str]:
        tag = element.tag
        if not isinstance(tag, str) or self._is_hidden(element):
            return
        if tag in (_W + "t", _M + "t"):
            yield self._in_field(element.text or "")
        elif tag == _W + "instrText" and self._fields:
            self._fields[-1] += element.text or ""
        elif tag == _W + "fldChar" and element.get(_W + "fldCharType") == "begin":
            self._fields.append("")
        elif tag == _W + "fldChar" and element.get(_W + "fldCharType") == "end":
            del self._fields[-1:]
        elif tag == _W + "fldSimple":
            self._fields.append(element.get(_W + "instr", ""))
        yield _SIGNS.get(tag, " " if tag in _APART else "")
        for child in element:
            yield from self._pieces(child)
        if tag in _APART:
            yield " "
        if tag == _W + "fldSimple":
            del self._fields[-1:]

    def blocks(self, parent: Any) -> Iterator[tuple[str, bool]]:
        """The text of each paragraph and row, and whether it is a row."""
        for element in parent:
            if element.tag in (_W + "p", _W + "tr"):
                text = "".join(self._pieces(element))
                # A counter is often made of several fields: «4», «.», «1».
                text = re.sub(f"{COUNTER_END}(\\.?){COUNTER_START}", r"\1", text)
                if text.strip():
                    yield text, element.tag == _W + "tr"
            elif element.tag not in _SKIPPED:
                yield from self.blocks(element)


def _pixels(content: bytes) -> str:
    from PIL import Image

    try:
        with Image.open(io.BytesIO(content), formats=("PNG", "JPEG")) as picture:
            if picture.width * picture.height <= limits.PICTURE_PIXELS:
                content = picture.convert("L").tobytes()
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        pass  # its bytes will do
    return hashlib.sha256(content).hexdigest()


def read_docx(content: bytes) -> Visible:
    """The body, then each different paragraph of the headers and footers."""
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        if sum(member.file_size for member in archive.infolist()) > limits.UNPACKED_BYTES * 4:
            raise ValueError("too large")

        def part(name: str) -> Any:
            return etree.fromstring(archive.read(name), etree.XMLParser(resolve_entities=False))

        reader, body = _Reader(part("word/styles.xml")), part("word/document.xml")
        visible = Visible([])
        for number, (text, is_row) in enumerate(reader.blocks(body), 1):
            visible.passages.append(Passage(text, f"абзац {number}", is_row))
        in_margins = {
            text
            for name in filter(_MARGINS.fullmatch, archive.namelist())
            for paragraph in part(name).iter(_W + "tc", _W + "hdr", _W + "ftr")
            for text, is_row in reader.blocks(paragraph)
            if not is_row
        }
        margins = {
            passage.tokens: passage for passage in (Passage(text, "колонтитул") for text in in_margins)
        }
        visible.passages += [margins[tokens] for tokens in sorted(margins)]
        if "word/footnotes.xml" in archive.namelist():
            visible.passages += [
                Passage(text, "сноска") for text, _ in reader.blocks(part("word/footnotes.xml"))
            ]
        if body.find(f".//{_W}altChunk") is not None:
            visible.unread["вставленный в документ файл"] = "altChunk"
        targets = {link.get("Id"): link.get("Target") for link in part("word/_rels/document.xml.rels")}
        for number, picture in enumerate(body.iter(_BLIP), 1):
            name = "word/" + targets.get(picture.get(_EMBED), "").removeprefix("/word/")
            if name in archive.namelist():
                visible.unread[f"изображение {number} по счёту"] = _pixels(archive.read(name))
    return visible
