"""Formulas as native Word equations."""

from reportgen.note.math import Atom, Barred, Fenced, Fraction, Node, Root, Row, Script
from reportgen.note.math_breaking import break_lines
from reportgen.note.sheet import POINT
from reportgen.writers.word.xml import WITH_SPACES, Element, m, remembered, w

_MATH_FONT = "Cambria Math"
_MATH_WIDTH = 1.2  # it runs this much wider than the font that is measured
_RESPELLED = {"·": "⋅", ";": "; "}
_UPRIGHT = w.rPr(w.rFonts(ascii=_MATH_FONT, hAnsi=_MATH_FONT))
_ITALIC = w.rPr(w.rFonts(ascii=_MATH_FONT, hAnsi=_MATH_FONT), w.i())
_AS_TEXT = m.rPr(m.nor())
_NO_DEGREE = (m.radPr(m.degHide(val=1)), m.deg())


def equation_lines(row: Row, room: float, size: float) -> list[Element]:
    """An equation for each line of a formula broken to `room` millimetres, in type of `size` points."""
    lines = break_lines(row, room / (size * POINT * _MATH_WIDTH))
    return [m.oMathPara(m.oMath(*_row(line.row))) for line in lines]


def _row(row: Row) -> list[Element]:
    """Neighbouring numbers, letters and signs share a run, as they do when Word saves a formula."""
    elements: list[Element] = []
    shared = ""  # the text of such a run
    edges = (0, len(row) - 1)
    for index, node in enumerate(row):
        if isinstance(node, Atom) and _is_mathematics(node, at_edge=index in edges):
            shared += _RESPELLED.get(node.text, node.text)
            continue
        if shared:
            elements.append(_math_run(shared))
            shared = ""
        elements.append(_node(node))
    if shared:
        elements.append(_math_run(shared))
    return elements


@remembered
def _node(node: Node) -> Element:
    match node:
        case Atom():
            return _text_run(_RESPELLED.get(node.text, node.text), node.role == "variable")
        case Script():
            return _script(node)
        case Fraction():
            return m.f(m.num(*_row(node.above)), m.den(*_row(node.below)))
        case Root():
            return m.rad(*_NO_DEGREE, m.e(*_row(node.body)))
        case Barred():
            return m.bar(m.barPr(m.pos(val="top")), m.e(*_row(node.body)))
        case Fenced(pair=pair):
            return m.d(m.dPr(m.begChr(val=pair[0]), m.endChr(val=pair[1])), m.e(*_row(node.body)))


def _script(script: Script) -> Element:
    base = m.e(*_row(script.base))
    if script.sub and script.sup:
        return m.sSubSup(base, m.sub(*_row(script.sub)), m.sup(*_row(script.sup)))
    if script.sub:
        return m.sSub(base, m.sub(*_row(script.sub)))
    return m.sSup(base, m.sup(*_row(script.sup)))


def _is_mathematics(atom: Atom, at_edge: bool) -> bool:
    """LibreOffice parses the runs as a formula of its own.

    Words, lone brackets and a sign with an operand missing would be syntax errors there, so they must be
    marked as ordinary text.
    """
    match atom.role:
        case "number":
            return True
        case "variable":
            return len(atom.text) == 1
        case "sign":
            return atom.text == "−"
        case "operator" | "relation":
            return atom.text not in ";/" and not at_edge
    return False


@remembered
def _math_run(text: str) -> Element:
    return m.r(_UPRIGHT, m.t(text, **WITH_SPACES))


def _text_run(text: str, italic: bool) -> Element:
    return m.r(_AS_TEXT, _ITALIC if italic else _UPRIGHT, m.t(text, **WITH_SPACES))
