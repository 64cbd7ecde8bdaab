"""Measures a formula from font metrics and places its glyphs and strokes. Lengths are in ems, y upwards."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import NamedTuple

from reportgen.fonts import text_width
from reportgen.note.math import Atom, Barred, Fenced, Fraction, Node, Root, Row, Script

_ASCENT, _DESCENT = 0.72, 0.22
_AXIS = 0.26  # the height of a fraction's rule
_SLANT = 0.07  # by which an italic letter leans out of its box
_SCRIPT, _SMALLEST = 0.72, 0.55  # the size of a script against its base, and its least size
_PADDING = {"relation": 0.28, "operator": 0.22}


class Glyphs(NamedTuple):
    x: float
    y: float
    size: float
    atom: Atom


class Stroke(NamedTuple):
    points: tuple[tuple[float, float], ...]
    curved: bool = False  # then the three points are a quadratic curve


@dataclass(slots=True)
class Box:
    width: float = 0.0
    ascent: float = 0.0
    descent: float = 0.0
    children: list[tuple[float, float, "Box"]] = field(default_factory=list)
    marks: list[Glyphs | Stroke] = field(default_factory=list)

    def put(self, box: "Box", x: float, y: float = 0.0) -> None:
        """Places a box inside this one, which grows to hold it."""
        self.children.append((x, y, box))
        if x + box.width > self.width:
            self.width = x + box.width
        if y + box.ascent > self.ascent:
            self.ascent = y + box.ascent
        if box.descent - y > self.descent:
            self.descent = box.descent - y


def lay_out(row: Row, size: float = 1.0) -> Box:
    """The nodes side by side on one baseline, in type of `size` ems."""
    box = Box()
    for node in row:
        box.put(_node(node, size), box.width)
    return box


class Size(NamedTuple):
    width: float
    height: float


@lru_cache(maxsize=16384)
def size_of(row: Row) -> Size:
    """In type of full size. Each writer asks for it, so it is remembered."""
    box = lay_out(row)
    return Size(box.width, box.ascent + box.descent)


def width_of(node: Node) -> float:
    """In type of full size."""
    return _node(node, 1.0).width


@lru_cache(maxsize=1024)
def _node(node: Node, size: float) -> Box:
    """Equal nodes share one box, so it must not be changed."""
    match node:
        case Atom():
            return _atom(node, size)
        case Script():
            return _script(node, size)
        case Fraction():
            return _fraction(node, size)
        case Root() | Barred():
            return _overlined(node, size)
        case Fenced():
            return _fenced(node, size)


def _atom(atom: Atom, size: float) -> Box:
    after = _PADDING.get(atom.role, 0.0) if size == 1 else 0.0  # scripts are set tight
    if atom.text == "/":
        after *= 0.4
    before = 0.0 if atom.text == ";" else after
    width = text_width(atom.text, "italic") + _SLANT if atom.role == "variable" else text_width(atom.text)
    return Box(
        before + width * size + after, _ASCENT * size, _DESCENT * size, marks=[Glyphs(before, 0, size, atom)]
    )


def _script(script: Script, size: float) -> Box:
    box = lay_out(script.base, size)
    right, top = box.width, box.ascent
    small = max(size * _SCRIPT, _SMALLEST)
    if script.sub:
        box.put(lay_out(script.sub, small), right - 0.03 * size, -0.22 * size)
    if script.sup:
        raised = lay_out(script.sup, small)
        box.put(raised, right, max(0.4 * size, top - 0.4 * size, raised.descent + 0.2 * size))
    box.width += 0.05 * size
    return box


def _fraction(fraction: Fraction, size: float) -> Box:
    above, below = lay_out(fraction.above, size), lay_out(fraction.below, size)
    width = max(above.width, below.width) + 0.3 * size
    axis = _AXIS * size
    box = Box()
    box.put(above, (width - above.width) / 2, axis + 0.12 * size + above.descent)
    box.put(below, (width - below.width) / 2, axis - 0.16 * size - below.ascent)
    box.width = width
    box.marks.append(Stroke(((0.08 * size, axis), (width - 0.08 * size, axis))))
    return box


def _overlined(node: Root | Barred, size: float) -> Box:
    """A rule over the body, which for a root starts with the radical sign."""
    body = lay_out(node.body, size)
    top, foot = body.ascent + 0.12 * size, -body.descent
    sign_width, sign = 0.0, []
    if isinstance(node, Root):
        sign_width = 0.8 * size
        sign = [(0.08 * size, foot + 0.42 * size), (0.2 * size, foot + 0.5 * size), (0.42 * size, foot)]
    box = Box()
    box.put(body, sign_width)
    box.marks.append(Stroke((*sign, (sign_width * 0.9 + 0.03, top), (box.width + 0.03, top))))
    box.width += 0.1 * size
    box.ascent = top + 0.06 * size
    return box


def _fenced(fenced: Fenced, size: float) -> Box:
    """Brackets come from the font while the body is low and the font has them; otherwise they are drawn."""
    body, box = lay_out(fenced.body, size), Box()
    if body.ascent + body.descent < 1.5 * size and fenced.pair in ("()", "{}", "||"):
        left, right = (_node(Atom(bracket, "bracket"), size) for bracket in fenced.pair)
        for part in (left, body, right):
            box.put(part, box.width)
        return box
    side = 0.55 * size
    box.put(body, side)
    box.width += side
    box.marks += [
        _drawn_bracket(fenced.pair, body, back=0.2 * size, tips=side - 0.1 * size),
        _drawn_bracket(fenced.pair, body, back=box.width - 0.2 * size, tips=box.width - side + 0.1 * size),
    ]
    return box


def _drawn_bracket(pair: str, body: Box, back: float, tips: float) -> Stroke:
    """One bracket as tall as the body. `back` and `tips` are the x of its outer side and of its ends."""
    top, foot = body.ascent, -body.descent
    upright = ((back, top), (back, foot))
    match pair:
        case "||":
            return Stroke(upright)
        case "⌈⌉":
            return Stroke(((tips, top), *upright))
        case "⌊⌋":
            return Stroke((*upright, (tips, foot)))
    return Stroke(((tips, top), (2.3 * back - 1.3 * tips, (top + foot) / 2), (tips, foot)), curved=True)
