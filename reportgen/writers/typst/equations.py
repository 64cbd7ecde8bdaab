"""Formulas in Typst's syntax."""

import re
from functools import lru_cache
from typing import TypeGuard

from reportgen.note.math import Atom, Barred, Fenced, Fraction, Node, Root, Row, Script, words
from reportgen.note.math_breaking import break_lines
from reportgen.note.math_layout import size_of
from reportgen.note.sheet import POINT
from reportgen.writers.typst.syntax import call, quoted

_MATH_WIDTH = 1.07  # STIX Two Math, which sets the formulas, runs this much wider than the measured font
_SHRINK_MARGIN = 0.85  # for a line that fits only in smaller type
_TALL = 2.0  # ems; of a formula with fractions
_SIGNS = {"·": " dot.op ", "/": r"\/", ";": '";"thin ', "^": '"^"', "<": " lt ", ">": " gt "}
_ONE_TEXT = re.compile('"[^"]*"')
# Unicode's mathematical letters, which `italic(…)` would choose at a greater cost.
_ITALICS = {
    **{ord("A") + index: ord("𝐴") + index for index in range(26)},
    **{ord("a") + index: ord("𝑎") + index for index in range(26)},
    **{ord("α") + index: ord("𝛼") + index for index in range(25)},
    **str.maketrans("hϑϕ", "ℎ𝜗𝜙"),
}


def equation_lines(row: Row, room: float, size: float) -> list[str]:
    """An equation for each line of a formula broken to `room` millimetres, in type of `size` points."""
    equations, is_tall = [], size_of(row).height > _TALL
    for line in break_lines(row, room / (size * POINT * _MATH_WIDTH)):
        equation = f"$ {''.join(_outer(node, is_tall) for node in _joined_words(line.row))} $"
        if line.scale != 1:
            equation = f"text(size:{line.scale * _SHRINK_MARGIN:.3f}em,{equation})"
        equations.append(equation)
    return equations


def _joined_words(row: Row) -> list[Node]:
    """A number, its unit and a full stop as one text: Typst sets each text as a paragraph of its own."""
    nodes: list[Node] = []
    for node in row:
        if _is_text(node, "text") and nodes and _is_text(last := nodes[-1], "text", "number"):
            nodes[-1] = words(last.text + node.text)
        else:
            nodes.append(node)
    return nodes


def _is_text(node: Node, *roles: str) -> TypeGuard[Atom]:
    return isinstance(node, Atom) and node.role in roles and node.text != "∫"


def _outer(node: Node, is_tall: bool) -> str:
    """A bracket whose pair stands on another line does not grow by itself."""
    if is_tall and isinstance(node, Atom) and node.role == "bracket":
        return f"stretch(\\u{{{ord(node.text):x}}},size:#{_TALL + 0.3}em)"
    return _node(node, False)


def _row(row: Row, in_fraction: bool = False) -> str:
    if len(row) == 1:
        return _node(row[0], in_fraction)
    return "".join([_node(node, in_fraction) for node in _joined_words(row)]) or '""'


@lru_cache(maxsize=4096)
def _node(node: Node, in_fraction: bool) -> str:
    match node:
        case Atom(role="variable", text=text):
            return quoted(text.translate(_ITALICS))
        case Atom(role="operator" | "relation", text=text):
            return _SIGNS.get(text) or f" {text} "
        case Atom(role="sign", text="−"):
            return 'class("unary",−)'
        case Atom(text="∫"):
            return " integral "
        case Atom(text=text):
            return quoted(text)
        case Script():
            return _script(node, in_fraction)
        case Fraction():
            fraction = call("frac", _row(node.above, True), _row(node.below, True))
            return call("display", fraction) if in_fraction else fraction  # or it would be set small
        case Root():
            return call("sqrt", _row(node.body, in_fraction))
        case Barred():
            return call("overline", _row(node.body, in_fraction))
        case Fenced(pair=pair):
            left, right = (f"\\u{{{ord(bracket):x}}}" for bracket in pair)
            return call("lr", left + _row(node.body, in_fraction) + right)


def _script(script: Script, in_fraction: bool) -> str:
    base, sub, sup = _row(script.base, in_fraction), _row(script.sub), _row(script.sup)
    if all(map(_ONE_TEXT.fullmatch, (base, sub, sup))):  # the short form takes Typst less memory
        return base + (f"_{sub}" if script.sub else "") + (f"^{sup}" if script.sup else "")
    corners = {"br": script.sub, "tr": script.sup}
    return call("attach", base, **{corner: _row(row) for corner, row in corners.items() if row})
