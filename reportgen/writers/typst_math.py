"""Formulas in Typst's syntax. Every text is a quoted string, so nothing in it is markup."""

from reportgen.note.math import Atom, Barred, Fenced, Fraction, Node, Root, Row, Script

_SIGNS = {"·": " dot.op ", "/": r"\/", ";": '";"thin ', "^": '"^"', "<": " lt ", ">": " gt "}


def quoted(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("\n", " ") + '"'


def math_source(row: Row, nested: bool = False) -> str:
    return "".join(_node(node, nested) for node in row) or '""'


def _node(node: Node, nested: bool) -> str:
    match node:
        case Atom(role="variable", text=text):
            return f"italic({quoted(text)})"
        case Atom(role="operator" | "relation", text=text):
            return _SIGNS.get(text) or f" {text} "
        case Atom(role="sign", text="−"):
            return 'class("unary",−)'
        case Atom(text=text):
            return quoted(text)
        case Script():
            scripts = (
                f",{place}:{math_source(row)}" for place, row in (("br", node.sub), ("tr", node.sup)) if row
            )
            return f"attach({math_source(node.base, nested)}{''.join(scripts)})"
        case Fraction():
            fraction = f"frac({math_source(node.above, True)},{math_source(node.below, True)})"
            return f"display({fraction})" if nested else fraction
        case Root():
            return f"sqrt({math_source(node.body, nested)})"
        case Barred():
            return f"overline({math_source(node.body, nested)})"
        case Fenced(pair=pair):
            left, right = (f"\\u{{{ord(bracket):x}}}" for bracket in pair)
            return f"lr({left}{math_source(node.body, nested)}{right})"
