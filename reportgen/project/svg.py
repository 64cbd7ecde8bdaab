"""Turns an engineer's SVG into pixels. Only shapes and text are drawn: nothing is run, fetched or opened."""

import base64
import io
import re
import tempfile
import warnings
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from reportgen.core.errors import Unreadable
from reportgen.fonts import font_path
from reportgen.project import limits

_SVG = "{http://www.w3.org/2000/svg}"
_DRAWN = frozenset((
    "svg", "g", "defs", "symbol", "use", "switch", "a", "path", "rect", "circle", "ellipse", "line",
    "polyline", "polygon", "text", "tspan", "textPath", "marker", "pattern", "clipPath", "mask",
    "linearGradient", "radialGradient", "stop", "style", "image",
))  # fmt: skip
_EMBEDDED = re.compile(r"data:image/(png|jpe?g);base64,")
_LOCAL_URL = re.compile(r"""url\(\s*["']?#([^\s"')]+)""")
# The note has its own font, and a style may name nothing outside the file.
_FOREIGN = re.compile(r"""font-family\s*:[^;}]*;?|@import[^;]*;?|url\((?!\s*["']?#)[^)]*\)?""", re.IGNORECASE)
_MM_IN = {"": 25.4 / 96, "px": 25.4 / 96, "pt": 25.4 / 72, "mm": 1, "cm": 10, "in": 25.4}
_MOST_BYTES, _MOST_SHAPES, _DEEPEST = 5_000_000, 100_000, 60
_LONGEST_SIDE, _SHORTEST_SIDE = 170, 5  # mm
_PIXELS_IN_INCH = 330


def is_svg(data: bytes) -> bool:
    """Whether the file begins as an SVG does."""
    return data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<") and b"<svg" in data[:4000]


def _parsed(data: bytes) -> Element:
    if len(data) > _MOST_BYTES or b"<!ENTITY" in data or b"\0" in data:
        raise Unreadable(f"он больше {_MOST_BYTES // 10**6} МБ или объявляет свои сущности XML")
    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError, LookupError):
        raise Unreadable("его разметка повреждена") from None
    if root.tag not in ("svg", _SVG + "svg"):
        raise Unreadable("это не SVG")
    return root


def _cleaned(element: Element, depth: int = 0) -> Element:
    """A copy with only what draws, and with references only to the file's own elements."""
    if depth > _DEEPEST:
        raise Unreadable("его элементы вложены слишком глубоко")
    copy = Element(element.tag.removeprefix(_SVG))
    copy.text, copy.tail = element.text, element.tail
    if copy.tag == "style":
        copy.text = _FOREIGN.sub("", element.text or "")
    for key, value in element.attrib.items():
        name = key.rpartition("}")[2]
        if name == "href" and copy.tag != "a":
            if not (_EMBEDDED.match(value) if copy.tag == "image" else value.startswith("#")):
                raise Unreadable("он ссылается на другой файл; внедрите в него всё, что он показывает")
            if copy.tag == "image":
                _vet_embedded(value.partition(",")[2])
            copy.set(name, value)
        elif name == key and name not in ("href", "font-family") and not name.startswith("on"):
            copy.set(name, _FOREIGN.sub("", value))
    for child in element:
        tag = child.tag.removeprefix(_SVG)
        if tag in _DRAWN:
            copy.append(_cleaned(child, depth + 1))
        elif (
            tag in ("foreignObject", "flowRoot")
            and copy.tag != "switch"
            and "".join(child.itertext()).strip()
        ):
            raise Unreadable(
                "часть его надписей не напечаталась бы; сохраните их обычным текстом или кривыми"
            )
    return copy


def _vet_embedded(encoded: str) -> None:
    from PIL import Image

    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(base64.b64decode(encoded)), formats=("PNG", "JPEG")) as image,
        ):
            pixels = image.width * image.height
    except (OSError, ValueError, SyntaxError, Image.DecompressionBombError):
        pixels = limits.PICTURE_PIXELS + 1
    if pixels > limits.PICTURE_PIXELS:
        raise Unreadable("внедрённое в него изображение повреждено или слишком велико")


def _vet_size(root: Element) -> None:
    """A few elements that use each other may stand for billions of shapes."""
    named = {element.get("id"): element for element in root.iter()}
    counts: dict[Element, int] = {}

    def count(element: Element, depth: int) -> int:
        if depth > 2 * _DEEPEST:
            raise Unreadable("его элементы ссылаются друг на друга по кругу")
        if element not in counts:
            values = " ".join(value for key, value in element.attrib.items() if key != "href")
            cited = [*_LOCAL_URL.findall(values), element.get("href", "")[1:100]]
            inner = [*element, *(named[name] for name in cited if name in named)]
            counts[element] = 1 + sum(count(other, depth + 1) for other in inner)
        return counts[element]

    if count(root, 0) > _MOST_SHAPES:
        raise Unreadable(f"в нём больше {_MOST_SHAPES} элементов")


def _size(root: Element) -> tuple[float, float]:
    """In millimetres, and no larger than a page."""
    sides = [
        re.fullmatch(r"\s*(\d+\.?\d*)\s*([a-z]*)\s*", root.get(side, "")) for side in ("width", "height")
    ]
    lengths = [float(side[1]) * _MM_IN[side[2]] for side in sides if side and side[2] in _MM_IN]
    if len(lengths) < 2:
        box = re.findall(r"-?\d+\.?\d*(?:[eE][-+]?\d\d?)?", root.get("viewBox", ""))
        lengths = [float(side) * _MM_IN["px"] for side in box[2:4]]
    if len(lengths) < 2 or not 0 < min(lengths) <= max(lengths) < 1e9:
        raise Unreadable("у него не указаны размеры")
    scale = min(_LONGEST_SIDE / max(lengths), 1) if max(lengths) > 4 * _SHORTEST_SIDE else 80 / max(lengths)
    return max(lengths[0] * scale, 1), max(lengths[1] * scale, 1)


def safe_svg(data: bytes) -> bytes:
    """The file with nothing but what draws."""
    root = _cleaned(_parsed(data))
    _vet_size(root)
    root.set("xmlns", _SVG.strip("{}"))
    return bytes(ElementTree.tostring(root, encoding="utf-8"))


def svg_as_png(data: bytes) -> tuple[bytes, float]:
    """The picture, and its width in millimetres. Its text is set in the note's font."""
    import typst

    safe = safe_svg(data)
    width, height = _size(_parsed(safe))
    size = f"width: {width:.3f}mm, height: {height:.3f}mm"
    page = f'#set page({size}, margin: 0pt)\n#image("a.svg", {size})'
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "a.svg").write_bytes(safe.replace(b"<svg", b'<svg font-family="STIXGeneral"', 1))
        Path(folder, "a.typ").write_text(page, encoding="utf-8")
        fonts = typst.Fonts(False, False, [font_path("regular").parent])
        try:
            pixels = typst.compile(
                str(Path(folder, "a.typ")), root=folder, font_paths=fonts, ignore_system_fonts=True,
                format="png", ppi=_PIXELS_IN_INCH,
            )  # fmt: skip
        except typst.TypstError:
            raise Unreadable("его не удаётся нарисовать") from None
    assert isinstance(pixels, bytes)
    return pixels, width
