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
    spelling: str
    passage: Passage


@dataclass
class Edit:
    """`expected` stood between `before` and `after`, where `found` stands now. `told` says so in Russian."""

    place: str
    expected: list[str]
    found: list[str]
    before: list[str]
    after: list[str]
    told: str
    in_table: bool = False
    is_new_passage: bool = False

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
        if self.found and self.found[-1].lower() in ("не", "ни") and self.after:
            return True
        return self._slips_in_a_number

    @property
    def _slips_in_a_number(self) -> bool:
        """A sentence that was added has words of its own; a bare number or sign joins the note's sentence."""
        figures = [token for token in self.found if not token.isalpha() and not _DATE.fullmatch(token)]
        letters = [token for token in self.found if token.isalpha() and not is_unit(token)]
        if not figures or not letters:
            return bool(figures)
        # A counter's value or a dotted number is a reference, and a sign among words is a hyphen.
        numbers = [item for item in figures if item[0].isdigit() and "." not in item and type(item) is str]
        if not numbers or self.in_table:
            return bool(numbers)
        return not self.is_new_passage and sum(len(word) > 2 for word in letters) < _FEW_WORDS

    def __str__(self) -> str:
        return self.told


def _carries_meaning(token: str, previous: str) -> bool:
    if not token.isalpha() or token.lower() in _NEGATIONS or VERDICT.fullmatch(token.lower()):
        return True
    # «с» and «м» may be a preposition and an index.
    return is_unit(token) and (len(token) > 1 or not previous.isalpha())


def _quoted(tokens: Sequence[_Token]) -> str:
    cut = "…" if len(tokens) > _LONGEST_QUOTATION else ""
    return (
        " ".join("".join(token.spelling for token in tokens[:_LONGEST_QUOTATION]).split()).rstrip(" .,;:([«")
        + cut
    )


def _told(expected: list[_Token], found: list[_Token], before: list[_Token], after: list[_Token]) -> str:
    if expected and found:
        return (
            f"стоит «{_quoted(found)}» вместо «{_quoted(expected)}» («{_quoted(before)} … {_quoted(after)}»)"
        )
    place = f" после слов «{_quoted(before)}»" if before else ""
    return f"{'добавлено' if found else 'удалено'} «{_quoted(found or expected)}»{place}"


def _flat(passages: Sequence[Passage]) -> list[_Token]:
    tokens = []
    for passage in passages:
        spellings = passage.spellings()
        spellings[-1:] = [f"{last} " for last in spellings[-1:]]
        tokens += [_Token(*pair, passage) for pair in zip(passage.tokens, spellings, strict=True)]
    return tokens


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
        before, after = (
            old[max(start - _CONTEXT, 0) : start] or _flat([near])[-_CONTEXT:],
            old[end : end + _CONTEXT],
        )
        edit = Edit(
            here.place,
            was,
            now,
            _texts(before),
            _texts(after),
            _told(old[start:end], new[new_start:new_end], before, after),
        )
        edit.in_table = here.is_row and (near.is_row or any(passage.is_row for passage in expected))
        edit.is_new_passage = not was and tuple(now[: len(here.tokens)]) == here.tokens
        yield edit


def edits(expected: Sequence[Passage], found: Sequence[Passage]) -> Iterator[Edit]:
    """Every difference in words, numbers or signs, in the order of the text."""
    expected, found = ([passage for passage in text if passage.tokens] for text in (expected, found))
    keys = [[passage.tokens for passage in text] for text in (expected, found)]
    for start, end, new_start, new_end in _stretches(*keys):
        near = found[new_start - 1] if new_start else Passage("", "начало документа")
        yield from _edits_within(expected[start:end], found[new_start:new_end], near)
