"""Finds where two texts differ, and tells an edited number or verdict from added prose."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from difflib import SequenceMatcher
from typing import NamedTuple

from reportgen.core.units import is_unit
from reportgen.review.visible.passages import Counter, Passage

VERDICT = re.compile(r"(не)?выполн(я[ею]тся|ен[оаы]?)|провер(ено|ены|ена)|обеспеч\w+|(не)?допустим\w*")
_NEGATIONS = ("не", "ни", "нет", "нельзя")
_DATE = re.compile(r"\d\d?\.\d\d\.\d\d(\d\d)?")
_CONTEXT = 4  # tokens
_LONGEST_QUOTATION = 24
_MOST_PAIRS = 4_000_000  # of tokens; matching is quadratic
_FEW_WORDS = 2


class _Token(NamedTuple):
    text: str
    passage: Passage


@dataclass
class Edit:
    """`expected` stood between `before` and `after`, where `found` stands now."""

    place: str
    expected: list[str]
    found: list[str]
    before: list[str]
    after: list[str]
    in_table: bool = False

    @property
    def is_renumbering(self) -> bool:
        """Whether only a word processor's counters differ."""
        return bool(self.expected and self.found) and all(
            isinstance(token, Counter) for token in self.expected + self.found
        )

    @property
    def is_grave(self) -> bool:
        """Whether it changes a number, a unit, a sign or a verdict."""
        if self.is_renumbering:
            return False
        previous = ["".join(self.before[-1:]), *self.expected]
        if any(map(_carries_meaning, self.expected, previous)):
            return True
        if self.found and self.found[-1].lower() in _NEGATIONS and self.after:
            return True
        # A sentence that was added has words of its own; a bare number slips into the note's sentence.
        figures = [token for token in self.found if not token.isalpha() and not _DATE.fullmatch(token)]
        words = [token for token in self.found if token.isalpha() and len(token) > 2 and not is_unit(token)]
        if words and all(isinstance(token, Counter) for token in figures):
            return False  # a new line of the contents, or a new caption
        return bool(figures) and (self.in_table or len(words) < _FEW_WORDS)

    def __str__(self) -> str:
        if not self.found:
            return f"удалено «{_quoted(self.expected)}» после слов «{_quoted(self.before)}»"
        if not self.expected:
            return f"добавлено «{_quoted(self.found)}» после слов «{_quoted(self.before)}»"
        context = _quoted([*self.before, "…", *self.after])
        return f"стоит «{_quoted(self.found)}» вместо «{_quoted(self.expected)}» («{context}»)"


def _carries_meaning(token: str, previous: str) -> bool:
    if not token.isalpha() or token.lower() in _NEGATIONS or VERDICT.fullmatch(token.lower()):
        return True
    # «с» and «м» may be a preposition and an index.
    return is_unit(token) and (len(token) > 1 or not previous.isalpha())


def _quoted(tokens: list[str]) -> str:
    cut = " …" if len(tokens) > _LONGEST_QUOTATION else ""
    return " ".join(tokens[:_LONGEST_QUOTATION]) + cut


def _flat(passages: Sequence[Passage]) -> list[_Token]:
    return [_Token(token, passage) for passage in passages for token in passage.tokens]


def _texts(tokens: Sequence[_Token]) -> list[str]:
    return [token.text for token in tokens]


def _stretches(old: Sequence[object], new: Sequence[object]) -> Iterator[tuple[int, int, int, int]]:
    """The ranges that differ. What the two begin and end with is set aside first, which is most of it."""
    shorter, head, tail = min(len(old), len(new)), 0, 0
    while head < shorter and old[head] == new[head]:
        head += 1
    while tail < shorter - head and old[-1 - tail] == new[-1 - tail]:
        tail += 1
    old, new = old[head : len(old) - tail], new[head : len(new) - tail]
    matcher = SequenceMatcher(None, old, new, autojunk=len(old) * len(new) > _MOST_PAIRS)
    for action, start, end, new_start, new_end in matcher.get_opcodes():
        if action != "equal":
            yield start + head, end + head, new_start + head, new_end + head


def _is_respelled(expected: list[str], found: list[str]) -> bool:
    """Formula editors join letters and part them."""
    if not all(token.isalpha() for token in expected + found):
        return False
    return "".join(expected) == "".join(found)


def _edits_within(expected: Sequence[Passage], found: Sequence[Passage], near: Passage) -> Iterator[Edit]:
    old, new = _flat(expected), _flat(found)
    for start, end, new_start, new_end in _stretches(_texts(old), _texts(new)):
        was, now = _texts(old[start:end]), _texts(new[new_start:new_end])
        if _is_respelled(was, now):
            continue
        here = new[min(new_start, len(new) - 1)].passage if new else near
        before = _texts(old[max(start - _CONTEXT, 0) : start]) or list(near.tokens[-_CONTEXT:])
        in_table = here.is_row and (near.is_row or any(passage.is_row for passage in expected))
        yield Edit(here.place, was, now, before, _texts(old[end : end + _CONTEXT]), in_table)


def edits(expected: Sequence[Passage], found: Sequence[Passage]) -> Iterator[Edit]:
    """Every difference in words, numbers or signs, in the order of the text."""
    expected, found = ([passage for passage in text if passage.tokens] for text in (expected, found))
    keys = [[passage.tokens for passage in text] for text in (expected, found)]
    for start, end, new_start, new_end in _stretches(*keys):
        near = found[new_start - 1] if new_start else Passage("", "начало документа")
        yield from _edits_within(expected[start:end], found[new_start:new_end], near)
