"""Breaks a long formula at an operation sign, which is repeated on the next line."""

from collections.abc import Iterator
from typing import NamedTuple

from reportgen.note.math import Atom, Fenced, Fraction, Node, Root, Row, Script, grouped, number, slashed
from reportgen.note.math_layout import lay_out, width_of

_SIGN_ROOM = 1.4  # ems for a repeated sign
_CROSS = Atom("×", "operator")


class Line(NamedTuple):
    row: Row
    scale: float  # below 1 only where a single name or number is wider than the line


class _Piece(NamedTuple):
    node: Node
    width: float
    depth: int


def unfolded(node: Node) -> tuple[str, Row, str, Row] | None:
    """The node on one line: an opening bracket, what it holds, a closing one, and what follows."""
    match node:
        case Fenced(body=body, pair=pair):
            return pair[0], body, pair[1], ()
        case Fraction():
            return "", slashed(node), "", ()
        case Root(body=body):
            return "(", body, ")", number("0,5")
        case Script(base=(Fenced(body=body, pair=pair),), sub=()):
            return pair[0], body, pair[1], node.sup
        case Script(sup=(_, _, _, *_)) if not node.sub:
            return "", (*node.base, Atom("^", "sign"), *grouped(node.sup)), "", ()
    return None


def _pieces(row: Row, room: float, depth: int) -> Iterator[_Piece]:
    for node in row:
        width = width_of(node)
        opened = unfolded(node) if width > room else None
        if opened is None:
            yield _Piece(node, width, depth)
            continue
        left, body, right, power = opened
        closing = Atom(right, "bracket")
        yield from _pieces((Atom(left, "bracket"),) if left else (), room, depth)
        yield from _pieces(body, room, depth + 1)
        yield from _pieces(
            (Script((closing,), sup=power) if power else closing,) if right else (), room, depth
        )


def _reluctance(piece: _Piece) -> int | None:
    node = piece.node
    if not isinstance(node, Atom) or node.unbreakable or node.role not in ("operator", "relation"):
        return None
    return 0 if node.role == "relation" else piece.depth + (3 if node.text in "·/" else 1)


def break_lines(row: Row, room: float) -> list[Line]:
    """Lines no wider than `room` ems."""
    if lay_out(row).width <= room:
        return [Line(row, 1.0)]
    pieces = list(_pieces(row, room - 3 * _SIGN_ROOM, 0))
    rows: list[Row] = []
    start, carried = 0, tuple[Node, ...]()
    while True:
        used, options = _SIGN_ROOM * len(carried), list[tuple[int, int]]()
        for index in range(start, len(pieces)):
            reluctance = _reluctance(pieces[index])
            if options and used + (_SIGN_ROOM if reluctance is not None else pieces[index].width) > room:
                break
            if reluctance is not None and index > start:
                # A line that holds next to nothing is worse than a break at a weaker sign.
                options.append(
                    (reluctance + (10 if used < room * (0.4 if reluctance else 0.15) else 0), -index)
                )
            used += pieces[index].width
        else:
            rows.append((*carried, *(piece.node for piece in pieces[start:])))
            return [Line(line, min(1.0, room / max(lay_out(line).width, 1))) for line in rows]
        end = -min(options)[1]
        sign = pieces[end].node
        assert isinstance(sign, Atom)
        sign = _CROSS if sign.text == "·" else sign
        rows.append((*carried, *(piece.node for piece in pieces[start:end]), sign))
        start, carried = end + 1, () if sign.text == ";" else (sign,)
