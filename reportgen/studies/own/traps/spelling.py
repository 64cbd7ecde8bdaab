"""Spellings that are read in one way and may be meant in another."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass

from reportgen.core.units import DEGREE
from reportgen.project.spelling import match, nearest
from reportgen.studies.own.functions import is_built_in
from reportgen.studies.own.items import Item
from reportgen.studies.own.tokens import Token
from reportgen.studies.own.traps.doubts import Doubt, Weight

# Cyrillic and Greek letters that print like Latin ones.
_TO_LATIN = str.maketrans("АВСЕНКМОРТХУаеорсухкΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABCEHKMOPTXYaeopcyxkABEZHIKMNOPTYXo")
_NOTHING = Token("sign", "")
_COMMAS = "запятая и отделяет дробную часть, и разделяет аргументы; разделяйте аргументы знаком «;»"


def _shape(name: str) -> str:
    return unicodedata.normalize("NFKC", name).translate(_TO_LATIN)


def look_alikes(items: Iterable[Item]) -> Iterator[tuple[Item, Doubt]]:
    """The quantities whose names differ from an earlier one's only in their alphabet."""
    seen: dict[str, list[Item]] = {}
    for item in items:
        if item.is_check or (item.symbol is None and not item.is_callable):
            continue
        earlier = seen.setdefault(_shape(item.name), [])
        for twin in earlier:
            if twin.name != item.name and (twin.rows is None or twin.rows is item.rows):
                text = (
                    f"имя выглядит так же, как у другой величины, «{twin.name}», но набрано буквами другого "
                    "алфавита; проверьте, какая из них стоит в формулах, и переименуйте одну"
                )
                yield item, Doubt(text, Weight.WARNING)
        earlier.append(item)


def spelling_doubts(tokens: list[Token], names: Collection[str]) -> Iterator[Doubt]:
    """The doubts about the text of one expression."""
    padded = [_NOTHING, _NOTHING, *tokens, _NOTHING, _NOTHING]
    for index in range(2, len(padded) - 2):
        before, token, after = padded[index - 2 : index], padded[index], padded[index + 1 : index + 3]
        if token.kind == "number":
            yield from _precedence(before, token, after)
            yield from _unit_like_a_name(token, names)
        elif (
            token.kind == "name" and token.text in names and after[0].text == "(" and is_built_in(token.text)
        ):
            yield Doubt(
                f"«{token.text}» перед скобкой прочитано как функция, хотя есть и величина с таким именем; "
                "если это умножение, поставьте его знак"
            )
    yield from _commas(tokens, names)


def _precedence(before: list[Token], number: Token, after: list[Token]) -> Iterator[Doubt]:
    raised = before[1].text == "^" or [token.text for token in before] == ["^", "-"]
    if raised and number.text == "1" and after[0].text == "/":
        yield Doubt("в запись «^1/n» вошла степень 1 и деление на n; дробную степень пишите как «^(1/n)»")
    if number.unit and after[0].typed.strip() in ("^", "**") and not number.typed.endswith("]"):
        yield Doubt(
            f"в степень возводится всё значение «{number.typed}», а не только его единица; "
            "пишите «10 м²» или «(10 м)^2»"
        )
    after_bare_number = before[0].kind == "number" and not before[0].unit
    is_fraction = before[1].text == "/" and after_bare_number and after[0].text not in ("*", "/")
    if number.unit in (DEGREE, "%") and (raised or is_fraction):
        yield Doubt(
            f"знак «{number.unit}» относится только к числу {number.text}, а не ко всей дроби или степени; "
            "запишите значение одним числом"
        )


def _unit_like_a_name(number: Token, names: Collection[str]) -> Iterator[Doubt]:
    typed_unit = number.typed.removeprefix(number.text).strip()
    if typed_unit.isalpha() and (twins := [name for name in names if _shape(name) == _shape(typed_unit)]):
        yield Doubt(
            f"«{number.typed}» прочитано как число с единицей, хотя есть похожая величина «{twins[0]}»; "
            "поставьте знак умножения или возьмите единицу в квадратные скобки",
            Weight.WARNING,
        )


@dataclass
class _Brackets:
    separates: bool = False  # a comma with no space after it stands between arguments
    joins: bool = False  # a comma stands inside a number, or inside a name that could be two


def _commas(tokens: list[Token], names: Collection[str]) -> Iterator[Doubt]:
    opened = [_Brackets()]
    for token in tokens:
        if token.kind == "text":
            continue
        if token.text == "(":
            opened.append(_Brackets())
        elif token.text == ")" and opened[1:]:
            closed = opened.pop()
            if closed.separates and closed.joins:
                yield Doubt(_COMMAS, Weight.WARNING)
        elif token.typed == ",":
            opened[-1].separates = True
        elif token.kind == "number":
            opened[-1].joins |= bool(re.fullmatch("[0-9]+,[0-9]+", token.text))
        elif "," in token.text:
            opened[-1].joins |= all(piece in names for piece in token.text.split(",", 1))


def misspelt_words(items: list[Item]) -> Iterator[tuple[Item, Doubt]]:
    """The texts that equal none of those they are compared with, and differ from one by a letter or two."""
    compared: dict[Item, dict[str, None]] = {}
    for item in items:
        for tokens in (item.tokens, *item.more.values()):
            for left, sign, right in zip(tokens, tokens[1:], tokens[2:], strict=False):
                name, word = (left, right) if right.kind == "text" else (right, left)
                if sign.text in ("==", "!=") and word.kind == "text" and name.text in item.uses:
                    compared.setdefault(item.uses[name.text], {})[word.text] = None
    for item, words in compared.items():
        for value in dict.fromkeys(str(step.value) for step in item.steps):
            close = nearest(value, words, 0.7)
            if close and not match(value, words) and re.findall(r"\d", close) == re.findall(r"\d", value):
                yield (
                    item,
                    Doubt(f"значение «{value}» похоже на «{close}», с которым сравнивается, но не равно ему"),
                )
