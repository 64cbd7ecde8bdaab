"""Symbols, values and short formulas inside a line of text."""

import re
from functools import lru_cache

from reportgen.core.log import quantity
from reportgen.core.numbers import DIGITS, NBSP, rounded, with_unit
from reportgen.core.units import convert, si_counterpart
from reportgen.note import math
from reportgen.note.document import Record, Run, Runs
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
                runs += [Run(node.pair[0]), *linear(node.body, script), Run(node.pair[1])]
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


def in_si(record: Record) -> tuple[str, str] | None:
    """The printed value and unit that follow a result in тс or кгс."""
    unit = si_counterpart(record["unit"])
    if unit is None or not record["value"]:
        return None
    value = convert(record["value"], record["unit"], unit)
    # Three digits even of a large number: more could not be checked from the printed result.
    return rounded(float(f"{value:.{DIGITS}g}") if abs(value) >= 1000 else value).text, unit


def value_runs(record: Record, with_symbol: bool) -> Runs:
    runs = [*symbol_runs(record["symbol"]), Run(f"{NBSP}={NBSP}")] if with_symbol and record["symbol"] else []
    si = in_si(record)
    return [*runs, Run(quantity(record), value=record["id"]), *([Run(f" ({with_unit(*si)})")] if si else [])]
