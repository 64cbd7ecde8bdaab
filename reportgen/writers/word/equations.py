"""Formulas as native Word equations."""

from html import escape

from reportgen.note.math import Atom, Barred, Fenced, Fraction, Node, Root, Row, Script

_MATH_FONT = '<w:rFonts w:ascii="Cambria Math" w:hAnsi="Cambria Math"/>'
_SIGNS = ("operator", "relation")


def equation(row: Row) -> str:
    return f"<m:oMathPara><m:oMath>{_row(row)}</m:oMath></m:oMathPara>"


def _row(row: Row) -> str:
    return "".join(_node(node, index in (0, len(row) - 1)) for index, node in enumerate(row))


def _atom(atom: Atom, at_edge: bool) -> str:
    # LibreOffice parses the runs as a formula of its own. Words, lone brackets and a sign with an operand
    # missing would be syntax errors there, so they are marked as ordinary text.
    is_sign = atom.role in _SIGNS and atom.text not in ";/" and not at_edge
    plain = is_sign or atom.role == "number" or atom.text == "−" * (atom.role == "sign")
    content = f'<m:t xml:space="preserve">{escape("⋅" if atom.text == "·" else atom.text, quote=False)}</m:t>'
    if plain or (atom.role == "variable" and len(atom.text) == 1):
        return f"<m:r><w:rPr>{_MATH_FONT}</w:rPr>{content}</m:r>"
    if atom.text == ";":
        content = content.replace(";", "; ")
    style = "<w:rPr><w:i/></w:rPr>" if atom.role == "variable" else ""
    return f"<m:r><m:rPr><m:nor/></m:rPr>{style}{content}</m:r>"


def _node(node: Node, at_edge: bool) -> str:
    match node:
        case Atom():
            return _atom(node, at_edge)
        case Script():
            tag = "m:s" + "Sub" * bool(node.sub) + "Sup" * bool(node.sup)
            scripts = "".join(
                f"<m:{place}>{_row(row)}</m:{place}>"
                for place, row in (("sub", node.sub), ("sup", node.sup))
                if row
            )
            return f"<{tag}><m:e>{_row(node.base)}</m:e>{scripts}</{tag}>"
        case Fraction():
            return f"<m:f><m:num>{_row(node.above)}</m:num><m:den>{_row(node.below)}</m:den></m:f>"
        case Root():
            return (
                "<m:rad><m:radPr><m:degHide "
                f'm:val="1"/></m:radPr><m:deg/><m:e>{_row(node.body)}</m:e></m:rad>'
            )
        case Barred():
            return f'<m:bar><m:barPr><m:pos m:val="top"/></m:barPr><m:e>{_row(node.body)}</m:e></m:bar>'
        case Fenced(pair=pair):
            brackets = f'<m:dPr><m:begChr m:val="{pair[0]}"/><m:endChr m:val="{pair[1]}"/></m:dPr>'
            return f"<m:d>{brackets}<m:e>{_row(node.body)}</m:e></m:d>"
