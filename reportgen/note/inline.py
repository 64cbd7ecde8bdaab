"""Symbols, values and short formulas inside a line of text."""

import re
from functools import lru_cache

from reportgen.core.numbers import NBSP
from reportgen.note import math
from reportgen.note.document import Run, Runs
from reportgen.note.math import Atom, Barred, Fenced, Fraction, Root, Row

_BOUND = re.compile(
    r"(\b(?:СН|ВСН|СП|СНиП|ГОСТ(?: "
    r"Р)?|пп?\.|№|[Тт]аблиц\w{1,2}|[Рр]исун\w{2,3}|[Фф]ормул\w{1,2}|[Рр]аздел\w?|"
    r"строк\w|пример|[Пп]риложени\w)) "
    r"(?=[(\dIА-Я])"
    r"|(\d) (?=(?:[кМ]?(?:Н|Па|Дж)|[смк]?м|тс?|кгс?|с|г\.|лет)(?![а-яё])|%|°)"
    r"|(\S) (?=—)"
)


def bind_words(text: str) -> str:
    """Keep «СН» with «144-60» and a number with its unit."""
    return _BOUND.sub(lambda found: found[0].replace(" ", NBSP), text)


def linear(row: Row, script: str = "") -> Runs:
    """A formula as runs of text, with fractions written through a slash."""
    runs: Runs = []
    for index, node in enumerate(row):
        match node:
            case Atom(text=text, role=role):
                if role in ("relation", "operator") and text not in "·/" and not script:
                    text = "; " if text == ";" else f"{NBSP}{text} "
                runs.append(Run(text, role == "variable", value=node.value))
            case Fraction():
                followed = index + 1 < len(row) and row[index + 1] == math.TIMES
                runs += linear((Fenced(math.slashed(node)),) if followed else math.slashed(node), script)
            case Root():
                runs += [Run("√"), *linear(math.grouped(node.body), script)]
            case Fenced():
                opening = (
                    "|\u2060" if node.pair[0] == "|" else node.pair[0]
                )  # a line may break after a bare bar
                runs += [Run(opening), *linear(node.body, script), Run(node.pair[1])]
            case Barred():
                *before, last = linear(node.body, script)
                runs += [*before, last._replace(text=last.text + math.MACRON, italic=False)]
            case _:
                runs += linear(node.base, script)
                runs += [run._replace(script="sub") for run in linear(node.sub, "sub")]
                runs += [run._replace(script="sup") for run in linear(node.sup, "sup")]
    return runs


@lru_cache(maxsize=8192)
def symbol_runs(text: str) -> tuple[Run, ...]:
    return tuple(linear(math.symbol(text)))
