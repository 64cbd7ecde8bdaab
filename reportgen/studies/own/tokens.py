"""Splits the text of an engineer's formula into numbers, names and signs."""

import re
from collections.abc import Container
from typing import Literal, NamedTuple

from reportgen.core.errors import Unreadable
from reportgen.core.numbers import FROM_SUPERSCRIPT
from reportgen.core.units import is_unit
from reportgen.project import limits
from reportgen.project.quantities import parse_quantity
from reportgen.project.raw import shorten

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LETTER = rf"[^\W\d_{_RAISED}]"
_WORD = rf"{_LETTER}(?:[^\W{_RAISED}]|['′″\u0304])*"
NAME = re.compile(rf"{_WORD}(?:[,.](?:[^\W{_RAISED}]|['′″])+)*")
_ATOM = rf"{_LETTER}+(?:[⁻{_RAISED}]+|[2-4](?![0-9]))?"
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>[0-9]+(?:[.,][0-9]+)?(?:[eE][-+−]?[0-9]+)?)|(?P<name>{NAME.pattern})"
    rf"|(?P<raised>⁻?[{_RAISED}]+)|(?P<sign>\*\*|<=|>=|[-+−–*·⋅×/^()<>≤≥;,√]))"
)
_UNIT = re.compile(rf"\s*(?:\[(?P<bracketed>[^\]]*)\]|(?P<bare>°[CС]?|%|{_ATOM}(?:[/·*]{_ATOM})*)(?![\w(]))")
_SAME_SIGN = {"−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*", "**": "^", "≤": "<=", "≥": ">=", ",": ";"}
_JOINTS = {"и": "and", "and": "and", "или": "or", "or": "or"}


class Token(NamedTuple):
    kind: Literal["number", "name", "sign"]
    text: str
    value: float = 0.0
    unit: str = ""
    typed: str = ""  # a number with its unit, or a sign with the space after it, as it stands in the text


def _unit_after(text: str, position: int, names: Container[str]) -> tuple[str, int]:
    """The unit of a literal, and where it ends. A name of the calculation is never taken for a unit."""
    found = _UNIT.match(text, position)
    if not found or found["bare"] in _JOINTS:
        return "", position
    if found["bracketed"] is not None:
        return found["bracketed"], found.end()
    pieces = re.split("([/·*])", found["bare"])
    stems = [re.sub(f"[⁻{_RAISED}]+$", "", piece) for piece in pieces]
    units = next(
        (index for index in range(0, len(pieces), 2) if stems[index] in names or not is_unit(pieces[index])),
        None,
    )
    if units == 0:
        both = f"; если это единица, возьмите её в скобки: [{pieces[0]}]" if is_unit(pieces[0]) else ""
        raise Unreadable(f"между числом и «{shorten(pieces[0])}» нет знака действия{both}")
    if units and is_unit(pieces[units]):
        raise Unreadable(
            f"в «{shorten(found['bare'])}» имя «{stems[units]}» может быть и величиной, и единицей: "
            "возьмите единицу в квадратные скобки"
        )
    unit = "".join(pieces[: units - 1] if units else pieces)
    return unit, found.start("bare") + len(unit)


def _known_prefix(text: str, names: Container[str]) -> str:
    """In `max(E_a,h,b)` only the names of the calculation tell where the first one ends."""
    pieces = re.split("(?=[,.])", text)
    prefixes = ("".join(pieces[:end]) for end in range(len(pieces), 0, -1))
    return next((prefix for prefix in prefixes if prefix in names), text if "_" in pieces[0] else pieces[0])


def tokenise(text: str, names: Container[str]) -> list[Token]:
    text = text.strip()
    if len(text) > limits.EXPRESSION_LENGTH:
        raise Unreadable(
            f"выражение длиннее {limits.EXPRESSION_LENGTH} знаков; разбейте его на несколько формул"
        )
    tokens: list[Token] = []
    position = 0
    while position < len(text):
        found = _TOKEN.match(text, position)
        if not found:
            raise Unreadable(
                f"не удаётся прочитать выражение начиная с «{shorten(text[position:].strip()[:20])}»"
            )
        position = found.end()
        if number := found["number"]:
            unit, position = _unit_after(text, position, names)
            value, unit = parse_quantity(f"{number} {unit}")
            tokens.append(Token("number", number, value, unit, text[found.start("number") : position]))
        elif found["name"]:
            name = _known_prefix(found["name"], names)
            position = found.start("name") + len(name)
            tokens.append(
                Token("sign", _JOINTS[name]) if name in _JOINTS and name not in names else Token("name", name)
            )
        elif raised := found["raised"]:
            digits = raised.translate(FROM_SUPERSCRIPT)
            tokens += [Token("sign", "^"), *[Token("sign", "-")] * (digits[0] == "-")]
            tokens.append(Token("number", raised, parse_quantity(digits.lstrip("-"))[0]))
        elif found["sign"] == "," and re.match(
            r"[0-9]+[.,][0-9]" if tokens and tokens[-1].kind != "number" else "[0-9]", text[position:]
        ):
            raise Unreadable(
                "неясно, где запятая десятичная, а где разделяет аргументы; разделяйте аргументы знаком «;»"
            )
        else:
            sign = found["sign"]
            typed = sign + " " if text[position : position + 1].isspace() else sign
            tokens.append(Token("sign", _SAME_SIGN.get(sign, sign), typed=typed))
    return tokens
