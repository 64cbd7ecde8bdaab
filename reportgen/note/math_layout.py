"""Measures a formula from font metrics and places its glyphs and strokes. Lengths are in ems, y upwards."""

from dataclasses import dataclass, field
from typing import NamedTuple

from reportgen.fonts import text_width
from reportgen.note.math import Atom, Barred, Fenced, Fraction, Node, Root, Row, Script

_AXIS = 0.26
_SCRIPT = 0.72
_PADDING = {"relation": 0.28, "operator": 0.22}


class Glyphs(NamedTuple):
    x: float
    y: float
    size: float
    atom: Atom


class Stroke(NamedTuple):
    points: tuple[tuple[float, float], ...]
    curved: bool = False  # then the three points are a quadratic curve


@dataclass
class Box:
    width: float = 0.0
    ascent: float = 0.0
    descent: float = 0.0
    children: list[tuple[float, float, "Box"]] = field(default_factory=list)
    marks: list[Glyphs | Stroke] = field(default_factory=list)

    def put(self, box: "Box", x: float, y: float = 0.0) -> None:
        self.children.append((x, y, box))
        self.width = max(self.width, x + box.width)
        self.ascent, self.descent = max(self.ascent, y + box.ascent), max(self.descent, box.descent - y)


def lay_out(row: Row, size: float = 1.0) -> Box:
    box = Box()
    for node in row:
        box.put(_node(node, size), box.width)
    return box


def width_of(node: Node) -> float:
    return _node(node, 1.0).width


def _node(node: Node, size: float) -> Box:
    match node:
        case Atom(text=text, role=role):
            padding = _PADDING.get(role, 0.0) * (size if size == 1 else 0.0) * (0.4 if text == "/" else 1)
            before = 0.0 if text == ";" else padding
            width = text_width(text, "italic") + 0.07 if role == "variable" else text_width(text)
            return Box(
                before + width * size + padding,
                0.72 * size,
                0.22 * size,
                marks=[Glyphs(before, 0, size, node)],
            )
        case Script():
            box = lay_out(node.base, size)
            x, small, top = box.width, max(size * _SCRIPT, 0.55), box.ascent
            if node.sub:
                box.put(lay_out(node.sub, small), x - 0.03 * size, -0.22 * size)
            if node.sup:
                raised = lay_out(node.sup, small)
                box.put(raised, x, max(0.4 * size, top - 0.4 * size, raised.descent + 0.2 * size))
            box.width += 0.05 * size
            return box
        case Fraction():
            above, below = lay_out(node.above, size), lay_out(node.below, size)
            width, axis, box = max(above.width, below.width) + 0.3 * size, _AXIS * size, Box()
            box.put(above, (width - above.width) / 2, axis + 0.12 * size + above.descent)
            box.put(below, (width - below.width) / 2, axis - 0.16 * size - below.ascent)
            box.width = width
            box.marks.append(Stroke(((0.08 * size, axis), (width - 0.08 * size, axis))))
            return box
        case Root() | Barred():
            body, box = lay_out(node.body, size), Box()
            hook = 0.8 * size if isinstance(node, Root) else 0.0
            box.put(body, hook)
            top, foot = body.ascent + 0.12 * size, -body.descent
            tick = ((0.08 * size, foot + 0.42 * size), (0.2 * size, foot + 0.5 * size), (0.42 * size, foot))
            box.marks.append(
                Stroke((*(tick if hook else ()), (hook * 0.9 + 0.03, top), (box.width + 0.03, top)))
            )
            box.width, box.ascent = box.width + 0.1 * size, top + 0.06 * size
            return box
    return _fenced(node, size)


def _fenced(node: Fenced, size: float) -> Box:
    body = lay_out(node.body, size)
    if body.ascent + body.descent < 1.5 * size and node.pair in ("()", "{}", "||"):
        box = Box()
        for part in (
            _node(Atom(node.pair[0], "bracket"), size),
            body,
            _node(Atom(node.pair[1], "bracket"), size),
        ):
            box.put(part, box.width)
        return box
    side, box = 0.55 * size, Box()
    box.put(body, side)
    box.width += side
    top, foot = body.ascent, -body.descent
    for outer, inner in (
        (0.2 * size, side - 0.1 * size),
        (box.width - 0.2 * size, box.width - side + 0.1 * size),
    ):
        if node.pair in ("()", "{}"):
            box.marks.append(
                Stroke(((inner, top), (2.3 * outer - 1.3 * inner, (top + foot) / 2), (inner, foot)), True)
            )
        else:
            points = (
                [(inner, top)] * (node.pair == "⌈⌉")
                + [(outer, top), (outer, foot)]
                + [(inner, foot)] * (node.pair == "⌊⌋")
            )
            box.marks.append(Stroke(tuple(points)))
    return box
