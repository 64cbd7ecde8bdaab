"""The marks in a log's texts: ⟦N_у⟧ is a symbol, ⟦=id⟧ a value with its symbol, ⟦#id⟧ a bare value.

Users' text may not contain these brackets, so it can never be taken for a mark.
"""

import re
from collections.abc import Callable, Sequence

MARK = re.compile(r"⟦([=#]?)([^⟦⟧]*)⟧")


def plain(text: str, resolve: Callable[[str], tuple[str, str]] | None = None) -> str:
    """The text for a terminal. `resolve` gives the symbol and the quantity of a record."""

    def replace(mark: re.Match[str]) -> str:
        if mark[2].startswith("$"):  # a formula, whose symbols are quoted
            formula = re.sub(r"unit\(([^,]*), '([^']*)'\)", r"\1 \2", mark[2][1:])
            formula = re.sub(r"radians\(([^()]*)\)", r"\1°", formula)
            return formula.replace("'", "").replace(" ** ", "^").replace("==", "=")
        if not mark[1] or resolve is None:
            return mark[2]
        symbol, quantity = resolve(mark[2])
        return f"{symbol} = {quantity}" if mark[1] == "=" and symbol else quantity

    return MARK.sub(replace, text)


def capitalised(text: str) -> str:
    """The text as it opens a sentence. A symbol or a Latin letter keeps its case."""
    return text[:1].upper() + text[1:] if re.match("[а-яё]", text) else text


def listed(names: Sequence[str], most: int = 12) -> str:
    """«А, Б, В и ещё 7»."""
    return ", ".join(names[:most]) + (f" и ещё {len(names) - most}" if len(names) > most else "")


def uncapitalised(text: str) -> str:
    """The text as it goes on after a comma. An abbreviation keeps its capitals."""
    return text[:1].lower() + text[1:] if re.match("[А-ЯЁ][а-яё ]", text) else text
