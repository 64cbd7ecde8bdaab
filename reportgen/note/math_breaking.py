"""Breaks a long formula at an operation sign, which is repeated on the next line."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.note.math import Atom, Fenced, Fraction, Node, Root, Row, Script, grouped, number, slashed
from reportgen.note.math_layout import size_of, width_of

_SIGN_ROOM = 1.4  # ems for a repeated sign
_CROSS = Atom("×", "operator")


class Line(NamedTuple):
    row: Row
    scale: float  # below 1 only where a single name or number is wider than the line


class _Piece(NamedTuple):
    node: Node
    width: float
    depth: int  # how many unfolded nodes it stands in


class _Unfolded(NamedTuple):
    """A tall node rewritten on one line, where it can break."""

    body: Row
    brackets: str = ""
    power: Row = ()


def break_lines(row: Row, room: float) -> list[Line]:
    """Lines no wider than `room` ems."""
    if size_of(row).width <= room:
        return [Line(row, 1.0)]
    pieces = list(_pieces(row, room - 3 * _SIGN_ROOM, 0))
    rows: list[Row] = []
    carried: Row = ()
    start = 0
    while (end := _break_at(pieces, start, _SIGN_ROOM * len(carried), room)) is not None:
        sign = pieces[end].node
        assert isinstance(sign, Atom)
        if sign.text == "·":
            sign = _CROSS
        rows.append((*carried, *(piece.node for piece in pieces[start:end]), sign))
        carried = () if sign.text == ";" else (sign,)
        start = end + 1
    rows.append((*carried, *(piece.node for piece in pieces[start:])))
    return [Line(line, min(1.0, room / max(size_of(line).width, 1))) for line in rows]


def _unfolded(node: Node) -> _Unfolded | None:
    match node:
        case Fenced():
            return _Unfolded(node.body, node.pair)
        case Fraction():
            return _Unfolded(slashed(node))
        case Root():
            return _Unfolded(node.body, "()", number("0,5"))
        case Script(base=(Fenced() as base,), sub=()):
            return _Unfolded(base.body, base.pair, node.sup)
        case Script(sub=()) if len(node.sup) >= 3:  # the exponent is an expression
            return _Unfolded((*node.base, Atom("^", "sign"), *grouped(node.sup)))
    return None


def _pieces(row: Row, room: float, depth: int) -> Iterator[_Piece]:
    """The nodes of a row, with each that is wider than `room` unfolded into its own."""
    for node in row:
        width = width_of(node)
        unfolded = _unfolded(node) if width > room else None
        if unfolded is None:
            yield _Piece(node, width, depth)
        elif not unfolded.brackets:
            yield from _pieces(unfolded.body, room, depth + 1)
        else:
            opening, closing = (Atom(bracket, "bracket") for bracket in unfolded.brackets)
            ending = Script((closing,), sup=unfolded.power) if unfolded.power else closing
            yield _Piece(opening, width_of(opening), depth)
            yield from _pieces(unfolded.body, room, depth + 1)
            yield from _pieces((ending,), room, depth)


def _reluctance(piece: _Piece) -> int | None:
    """How bad a break at this piece is: best at «=», then at «+», then at «·». None where it cannot be."""
    node = piece.node
    if not isinstance(node, Atom) or node.unbreakable or node.role not in ("operator", "relation"):
        return None
    if node.role == "relation":
        return 0
    return piece.depth + (3 if node.text in "·/" else 1)


def _break_at(pieces: list[_Piece], start: int, used: float, room: float) -> int | None:
    """The index of the sign that ends the line from `start`, or None if that is the last line."""
    costs: dict[int, int] = {}
    for index in range(start, len(pieces)):
        reluctance = _reluctance(pieces[index])
        needed = pieces[index].width if reluctance is None else _SIGN_ROOM
        if costs and used + needed > room:
            return min(reversed(costs), key=costs.__getitem__)  # of equal ones, the last
        if reluctance is not None and index > start:
            # A line that holds next to nothing is worse than a break at a weaker sign.
            nearly_empty = used < room * (0.4 if reluctance else 0.15)
            costs[index] = reluctance + 10 if nearly_empty else reluctance
        used += pieces[index].width
    return None
