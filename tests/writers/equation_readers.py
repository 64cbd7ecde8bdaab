"""Reads the displayed formulas of each format into one notation, a string for each printed line.

A fraction is ⟦a⁄b⟧, a root √⟦a⟧, scripts are ↓⟦a⟧ and ↑⟦a⟧, and a bar is a combining macron. All else is the
text as it stands, so a missing bracket is missing here too.
"""

import io
import json
import re
import unicodedata
import zipfile
from typing import NamedTuple

import typst
from lxml import etree, html

from reportgen.fonts import font_path

MATH = "{http://schemas.openxmlformats.org/officeDocument/2006/math}"
MACRON = "\u0304"


def scripted(base, sub, sup):
    return base + (f"↓⟦{sub}⟧" if sub else "") + (f"↑⟦{sup}⟧" if sup else "")


def plain(line):
    return re.sub(r"\s", "", line).replace("⋅", "·")


def docx_lines(content):
    body = etree.fromstring(zipfile.ZipFile(io.BytesIO(content)).read("word/document.xml"))
    return [plain(_word_row(equation)) for equation in body.iter(MATH + "oMath")]


def _word_row(element):
    return "" if element is None else "".join(map(_word_node, element))


def _word_node(element):
    def part(name):
        return _word_row(element.find(MATH + name))

    def setting(name):
        return element.find(f"*/{MATH}{name}").get(MATH + "val")

    match element.tag.removeprefix(MATH):
        case "r":
            return element.findtext(MATH + "t")
        case "f":
            return f"⟦{part('num')}⁄{part('den')}⟧"
        case "rad" if setting("degHide") == "1" and not part("deg"):
            return f"√⟦{part('e')}⟧"
        case "sSub":
            return scripted(part("e"), part("sub"), "")
        case "sSup":
            return scripted(part("e"), "", part("sup"))
        case "sSubSup":
            return scripted(part("e"), part("sub"), part("sup"))
        case "bar" if setting("pos") == "top":
            return part("e") + MACRON
        case "d":
            return setting("begChr") + part("e") + setting("endChr")
    raise AssertionError(etree.tostring(element))


def typst_lines(source, folder):
    """As Typst itself parses the source that it is given."""
    (folder / "main.typ").write_text(source, encoding="utf-8")
    fonts = typst.Fonts(False, False, [font_path("regular").parent, font_path("math").parent])
    found = typst.query(str(folder / "main.typ"), "math.equation", field="body", font_paths=fonts)
    return [plain(_typst_node(body)) for body in json.loads(found)]


def _upright(character):
    """The letter that a mathematical italic one stands for."""
    kind, _, code = unicodedata.decomposition(character).partition(" ")
    return chr(int(code, 16)) if kind == "<font>" else character


def _typst_node(node):
    def part(name):
        return _typst_node(node[name]) if node.get(name) else ""

    match node["func"]:
        case "text" | "symbol":
            return "".join(map(_upright, node["text"]))
        case "space" | "h":
            return ""
        case "sequence":
            return "".join(map(_typst_node, node["children"]))
        case "styled":
            return part("child")
        case "class" | "lr" | "stretch":
            return part("body")
        case "frac":
            return f"⟦{part('num')}⁄{part('denom')}⟧"
        case "root" if not node.get("index"):
            return f"√⟦{part('radicand')}⟧"
        case "attach" if set(node) <= {"func", "base", "br", "tr"}:
            return scripted(part("base"), part("br"), part("tr"))
        case "attach" if set(node) <= {"func", "base", "b", "t"} and node["base"]["func"] == "text":
            return scripted(part("base"), part("b"), part("t"))
        case "overline":
            return part("body") + MACRON
    raise AssertionError(node)


class Mark(NamedTuple):
    """A text, or a stroke with its points. The y axis points down, and 100 is the size of the type."""

    x: float
    y: float
    text: str = ""
    size: float = 0
    points: tuple = ()


def html_lines(page):
    """From nothing but where the glyphs and the strokes stand, as the eye reads them."""
    drawings = html.fromstring(page).xpath('//svg[@class="math"]')
    return [plain(_seen([_mark(element) for element in svg.iter("text", "path")])) for svg in drawings]


def _mark(element):
    if element.tag == "text":
        return Mark(
            *(float(element.get(axis)) for axis in "xy"), element.text, float(element.get("font-size", 100))
        )
    numbers = list(map(float, re.findall(r"-?\d+", element.get("d"))))
    points = tuple(zip(numbers[::2], numbers[1::2], strict=True))
    if len(points) == 5 or (len(points) == 2 and points[0][1] == points[1][1]):
        return Mark(*points[0], points=points)  # a radical or a rule
    return Mark(points[0][0], max(y for _, y in points), _tall_bracket(points, "Q" in element.get("d")))


def _tall_bracket(points, curved):
    if len(points) == 2:
        return "|"
    if curved:
        return "(" if points[1][0] < points[0][0] else ")"
    if points[0][1] == points[1][1]:
        return "⌈" if points[0][0] > points[1][0] else "⌉"
    return "⌊" if points[2][0] > points[1][0] else "⌋"


def _gather(marks):
    """Turns each rule, the widest first, and what stands above and below it into one piece of text."""
    while rules := [mark for mark in marks if mark.points]:
        rule = max(rules, key=lambda mark: mark.points[-1][0] - mark.x)
        right, level = rule.points[-1]
        within = [mark for mark in marks if mark is not rule and rule.x - 4 <= mark.x < right - 4]
        above = [mark for mark in within if mark.y < level]
        below = [mark for mark in within if mark.y > level]
        size = max(mark.size for mark in within)
        if above:
            whole = Mark(rule.x, level + 0.26 * size, f"⟦{_seen(above)}⁄{_seen(below)}⟧", size)
        else:
            text = f"√⟦{_seen(below)}⟧" if len(rule.points) == 5 else _seen(below) + MACRON
            whole = Mark(rule.x, _leading(_gather(below)).y, text, size)
        marks = [whole, *(mark for mark in marks if mark is not rule and mark not in within)]
    return sorted(marks, key=lambda mark: mark.x)


def _leading(marks):
    return next(mark for mark in marks if mark.size)


def _seen(marks):
    if not marks:
        return ""
    marks = _gather(marks)
    baseline = _leading(marks).y
    text, lower, upper = "", [], []
    for mark in marks:
        # A tall bracket has no size, and its y is its foot.
        on_line = abs(mark.y - baseline) <= 2 if mark.size else mark.y > baseline
        if on_line:
            text = scripted(text, _seen(lower), _seen(upper)) + mark.text
            lower, upper = [], []
        else:
            (lower if mark.y > baseline else upper).append(mark)
    return scripted(text, _seen(lower), _seen(upper))
