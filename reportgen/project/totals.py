"""Finds the rows that total other rows, by their wording and by their numbers."""

import math
import re
from dataclasses import dataclass
from itertools import accumulate, chain

from reportgen.project.headers import BLANKS
from reportgen.project.quantities import number_in
from reportgen.project.raw import quotable
from reportgen.project.spreadsheets.flaws import is_flaw

SKIPPED, ABSENT = "пропустить", "нет"  # the values of `итоги`

_BARE = re.compile(r"(итого|всего)\W*", re.IGNORECASE)
_PHRASE = re.compile(r"\b(итого?|итоги|подытог|subtotal|grand total|сумма по)\b|^всего\b|\bвсего\W*$", re.I)
# These also name honest things, such as a load combination, so they count only at the start of a row.
_LEADING = re.compile(
    r"(сумма|в сумме|суммарно|total|sum|(?-i:[Σ∑]) ?\w?)\s*([:=,(].*)?|totals? (for|of) .*", re.I
)
_DERIVED = re.compile(r"в т\. ?ч\.|в том числе|(среднее( значение)?|в среднем|average)\W*$", re.IGNORECASE)
_HINT = re.compile(
    rf"итог|всего|сумм|общ[аеи]|полн[аоы]|целом|вместе|total|sum|(?-i:[Σ∑])|{_DERIVED.pattern}", re.I
)
_LOOK_ALIKES = str.maketrans("aceoyBCMOT", "асеоуВСМОТ")
_LONGEST_GROUP = 200  # rows that a subtotal is looked for in
_MOST_HINTS = 50  # more rows worded alike are a way of naming, and only the last is tried


@dataclass(frozen=True)
class Total:
    row: int
    label: str
    reason: str  # empty if the wording is enough
    is_certain: bool

    def __str__(self) -> str:
        reason = f" ({self.reason})" if self.reason else ""
        return f"строка «{quotable(self.label)}» похожа на итоговую{reason}"


def find_totals(rows: list[list[str]], read: list[int], summable: list[int], has_cases: bool) -> list[Total]:
    """The rows that look like totals. A column that is `read` is `summable` unless it holds names.

    A table that `has_cases` gives a thing several rows, and one of them may rightly sum the others.
    """
    words = {cell for cell in chain.from_iterable(rows) if cell[:1] not in "-0123456789"}
    hinted = {word for word in words if _HINT.search(_plain(word))}
    candidates = [index for index, row in enumerate(rows) if not hinted.isdisjoint(row)]
    totals: dict[int, Total] = {}
    for index in candidates:
        if label := _worded_as_total(rows[index], read):
            totals[index] = Total(index, label, "", True)
        elif _DERIVED.match(label := _label(rows[index])):
            totals[index] = Total(index, label, "", False)
    others = [index for index in candidates if index not in totals and _label(rows[index]) in hinted]
    for index in others if len(others) <= _MOST_HINTS else others[-1:]:
        is_case = has_cases and _continues_a_name(rows, index, read)
        if not is_case and _is_hinted_sum(rows, index, summable):
            totals[index] = Total(index, _label(rows[index]), "её числа равны сумме других строк", True)
    if not any(total.is_certain for total in totals.values()) and (
        last := _unworded_total(rows, read, summable)
    ):
        totals[last.row] = last
    return [totals[index] for index in sorted(totals)]


def _plain(text: str) -> str:
    """A Russian word without the spaces of «И Т О Г О» or Latin look-alikes."""
    if re.fullmatch(r"(\w )+\w\W*", text):
        text = text.replace(" ", "")
    return text.translate(_LOOK_ALIKES) if re.search("[А-я]", text) else text


def _label(row: list[str]) -> str:
    """The first words in a row."""
    return next((cell for cell in row if cell not in BLANKS and number_in(cell) is None), "")


def _worded_as_total(row: list[str], read: list[int]) -> str | None:
    label, used = _label(row), [row[index] for index in read if row[index] not in BLANKS]
    if bare := next((cell for cell in (label, *used) if _BARE.fullmatch(_plain(cell))), None):
        return bare
    if not label or not any(is_flaw(cell) or number_in(cell) is not None for cell in row[row.index(label) :]):
        return None
    leads_row = not any(row[index] not in BLANKS for index in read if index < row.index(label))
    wording = _plain(label)
    return label if _PHRASE.search(wording) or (leads_row and _LEADING.fullmatch(wording)) else None


def _numbers(rows: list[list[str]], column: int) -> list[float]:
    return [number_in(row[column]) or 0.0 for row in rows]


def _last_digit(text: str) -> float:
    fraction = re.search(r"[.,]([0-9]+)", text)
    return 10.0 ** -len(fraction[1]) if fraction else 1.0


def _is_sum(text: str, total: float, terms: int, share: float) -> bool:
    """A file may hold numbers as they were shown, so allow for rounding, up to a share of the value."""
    value = number_in(text)
    if not value or terms < 2:
        return False
    return abs(value - total) <= min(_last_digit(text) * math.sqrt(terms), share * abs(value))


def _is_hinted_sum(rows: list[list[str]], index: int, summable: list[int]) -> bool:
    """Whether a number in the row sums the rows just above it or, at the top of the table, just below."""
    neighbours = rows[:index][::-1] if index else rows[1:]
    if 0 < index < len(rows) - 1:
        neighbours = neighbours[:_LONGEST_GROUP]
    for column in summable:
        terms = [number for number in _numbers(neighbours, column) if number]
        for count, total in enumerate(accumulate(terms), 1):
            if _is_sum(rows[index][column], total, count, 0.02 if count == len(terms) else 0.001):
                return True
    return False


def _continues_a_name(rows: list[list[str]], index: int, read: list[int]) -> bool:
    """Whether the row is a further one of the same thing, such as a member's next load combination."""
    first = min(read)
    if _HINT.search(rows[index][first]) or rows[index][first] in BLANKS:
        return False
    return any(row[first] == rows[index][first] for row in rows[:index])


def _unworded_total(rows: list[list[str]], read: list[int], summable: list[int]) -> Total | None:
    """The last row, if it sums all the others and is not named as they are."""
    if len(rows) < 3 or not read or _continues_a_name(rows, len(rows) - 1, read):
        return None
    *others, last = rows
    label = _label(last)
    if not label or is_flaw(label) or label.startswith("="):
        return None
    patterns = {_pattern(row[last.index(label)]) for row in others}
    if _pattern(label) in patterns:
        return None
    summed = []
    for column in summable:
        terms = [number for number in _numbers(others, column) if number] if number_in(last[column]) else []
        if _is_sum(last[column], sum(terms), len(terms), 0.001):
            summed.append((last[column], len(terms)))
    if not summed:
        return None
    # Each of these makes a coincidence less likely.
    signs = (
        len(summed) > 1,
        any(terms > 2 for _, terms in summed),
        any(len(re.sub(r"\D", "", text).strip("0")) > 2 for text, _ in summed),
        len(patterns) == 1,
    )
    if not any(signs):
        return None
    return Total(len(others), label, "её числа равны сумме остальных строк", sum(signs) > 1)


def _pattern(name: str) -> str:
    """What the names of a series share: «Б» of «Б1» and «Б12а»."""
    return re.split(r"[0-9]", name.casefold())[0].strip()
