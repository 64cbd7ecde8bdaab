"""Splits the text of an engineer's formula into numbers, names and signs."""

import re
from collections.abc import Container
from typing import Literal, NamedTuple

from reportgen.core.errors import Unreadable
from reportgen.core.numbers import FROM_SUPERSCRIPT
from reportgen.core.units import is_unit
from reportgen.project import limits
from reportgen.project.quantities import SEXAGESIMAL, parse_quantity
from reportgen.project.raw import one_line, shorten

_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹"
_LETTER = rf"[^\W\d_{_RAISED}]"
_WORD = rf"{_LETTER}(?:[^\W{_RAISED}]|['′″\u0304])*"
NAME = re.compile(rf"{_WORD}(?:[,.](?:[^\W{_RAISED}]|['′″])+)*")
_ATOM = rf"{_LETTER}+(?:[⁻{_RAISED}]+|[2-4](?![0-9]))?"
_TOKEN = re.compile(
    rf"\s*(?:(?P<number>[0-9]+(?:[.,][0-9]+)?(?:[eE][-+−]?[0-9]+)?)|(?P<name>{NAME.pattern})"
    rf"|(?P<raised>⁻?[{_RAISED}]+)|(?P<sign>\*\*|<>|[<>=!]=|[-+−–*·⋅×/^()<>≤≥;,√=≠])"
    r'|(?P<text>"[^"]*"|«[^«»]*»|“[^“”]*”))'
)
_UNIT = re.compile(
    rf"\s*(?:\[(?P<bracketed>[^\]]*)\]|(?P<bare>°[CС]?|[%‰]|{_ATOM}(?:[/·*]{_ATOM})*)(?![\w(]))"
)
_SAME_SIGN = {"−": "-", "–": "-", "·": "*", "⋅": "*", "×": "*", "**": "^", "≤": "<=", "≥": ">=", ",": ";"}
_SAME_SIGN |= {"=": "==", "≠": "!=", "<>": "!="}
_LETTER_AFTER = re.compile(r"\s*[A-Za-zΑ-ω]")  # in a text's formula, «2 h» is a product and not two hours
_JOINTS = {"и": "and", "and": "and", "или": "or", "or": "or"}


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "text"]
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
    unit = _leading_unit(found["bare"], names)
    return unit, found.start("bare") + len(unit)


def _leading_unit(text: str, names: Container[str]) -> str:
    """The part of «кН/м*l» that is a unit."""
    pieces = re.split("([/·*])", text)  # words, with the signs between them
    for index in range(0, len(pieces), 2):
        word = pieces[index]
        stem = re.sub(f"[⁻{_RAISED}]+$", "", word)
        if is_unit(word) and stem not in names:
            continue
        if index == 0:
            advice = f"; если это единица, возьмите её в скобки: [{word}]" if is_unit(word) else ""
            raise Unreadable(f"между числом и «{shorten(word)}» нет знака действия{advice}")
        if is_unit(word):
            raise Unreadable(
                f"в «{shorten(text)}» имя «{stem}» может быть и величиной, и единицей: "
                "возьмите единицу в квадратные скобки"
            )
        return "".join(pieces[: index - 1])
    return text


def _known_prefix(text: str, names: Container[str]) -> str:
    """In `max(E_a,h,b)` only the names of the calculation tell where the first one ends."""
    if text in names:
        return text
    pieces = re.split("(?=[,.])", text)
    for end in range(len(pieces), 0, -1):
        if (prefix := "".join(pieces[:end])) in names:
            return prefix
    return text if "_" in pieces[0] else pieces[0]


def tokenise(text: str, names: Container[str], lenient: bool = False) -> list[Token]:
    """The tokens of an expression. `names` are those that it may use; if `lenient`, any word may be one."""
    text = text.strip()
    if len(text) > limits.EXPRESSION_LENGTH:
        raise Unreadable(
            f"выражение длиннее {limits.EXPRESSION_LENGTH} знаков; разбейте его на несколько формул"
        )
    scanner = _Scanner(text, names, lenient)
    while scanner.position < len(text):
        scanner.read_token()
    return scanner.tokens


class _Scanner:
    def __init__(self, text: str, names: Container[str], lenient: bool) -> None:
        self.text, self.names, self.lenient = text, names, lenient
        self.position = 0
        self.tokens: list[Token] = []

    def read_token(self) -> None:
        found = _TOKEN.match(self.text, self.position)
        if not found:
            rest = self.text[self.position :].strip()
            raise Unreadable(f"не удаётся прочитать выражение начиная с «{shorten(rest[:20])}»")
        self.position = found.end()
        if found["number"]:
            self._number(found["number"], found.start("number"))
        elif found["name"]:
            self._name(found["name"], found.start("name"))
        elif found["raised"]:
            self._superscript(found["raised"])
        elif found["text"]:
            self.tokens.append(Token("text", one_line(found["text"][1:-1]), typed=found["text"]))
        else:
            self._sign(found["sign"])

    def _number(self, digits: str, start: int) -> None:
        if angle := SEXAGESIMAL.match(self.text, start):
            self.position = angle.end()
            self.tokens.append(Token("number", angle[0], *parse_quantity(angle[0]), angle[0]))
            return
        typed_unit = ""
        if not (self.lenient and _LETTER_AFTER.match(self.text, self.position)):
            typed_unit, self.position = _unit_after(self.text, self.position, self.names)
        value, unit = parse_quantity(f"{digits} {typed_unit}")
        self.tokens.append(Token("number", digits, value, unit, self.text[start : self.position]))

    def _name(self, longest: str, start: int) -> None:
        name = _known_prefix(longest, self.names)
        self.position = start + len(name)
        if name in _JOINTS and name not in self.names:
            self.tokens.append(Token("sign", _JOINTS[name]))
        else:
            self.tokens.append(Token("name", name))

    def _superscript(self, raised: str) -> None:
        digits = raised.translate(FROM_SUPERSCRIPT)
        self.tokens.append(Token("sign", "^"))
        if digits.startswith("-"):
            self.tokens.append(Token("sign", "-"))
        self.tokens.append(Token("number", raised, parse_quantity(digits.lstrip("-"))[0]))

    def _sign(self, sign: str) -> None:
        rest = self.text[self.position :]
        if sign == "," and self._may_be_decimal_comma(rest):
            raise Unreadable(
                "неясно, где запятая десятичная, а где разделяет аргументы; разделяйте аргументы знаком «;»"
            )
        typed = sign + " " if rest[:1].isspace() else sign
        self.tokens.append(Token("sign", _SAME_SIGN.get(sign, sign), typed=typed))

    def _may_be_decimal_comma(self, rest: str) -> bool:
        """Whether the numbers around a comma can be parted in another way: 1,2,3 or a,1,5."""
        follows_number = not self.tokens or self.tokens[-1].kind == "number"
        return bool(re.match("[0-9]" if follows_number else "[0-9]+[.,][0-9]", rest))
