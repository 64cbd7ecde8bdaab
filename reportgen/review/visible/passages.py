"""The visible text of a document, in pieces that can be compared and pointed to."""

import re
import unicodedata
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

# A counter's value, such as the number of a table, stands between these. Word renews it when it likes.
COUNTER_START, COUNTER_END = "\ue000", "\ue001"
_UNSEEN = re.compile("[\u00ad\u200b-\u200f\u2060-\u2064\ufeff\ufffe]")
_RESPELLED = str.maketrans("⋅∙∗‑‐-⩽⩾∣", "···−−−≤≥|")
# Marks of direction count, for they can turn a number round.
_TOKEN = re.compile(r"\d+(?:[,.]\d+)*|[^\W\d_]+|[−+·×/=<>≤≥%°‰\u202a-\u202e\u2066-\u2069\ue000\ue001]")


class Counter(str):
    """A token that a word processor computes."""


def plain(text: str) -> str:
    """The same characters however a font or a formula editor spells them."""
    return "№".join(unicodedata.normalize("NFKC", piece) for piece in _UNSEEN.sub("", text).split("№"))


@dataclass
class Passage:
    """A paragraph, a row of a table, or a line of a PDF."""

    text: str
    place: str
    is_row: bool = False

    @cached_property
    def tokens(self) -> tuple[str, ...]:
        """Numbers, words and signs. Spaces and punctuation are left out."""
        tokens: list[str] = []
        in_counter = False
        for token in _TOKEN.findall(plain(self.text).translate(_RESPELLED)):
            if token in (COUNTER_START, COUNTER_END):
                in_counter = token == COUNTER_START
            else:
                tokens.append(Counter(token) if in_counter else token)
        return tuple(tokens)

    def spellings(self) -> list[str]:
        """Each token as it is written, with the spaces and the punctuation after it."""
        text = plain(self.text)
        found = _TOKEN.finditer(text.translate(_RESPELLED))
        starts = [token.start() for token in found if token[0] not in (COUNTER_START, COUNTER_END)]
        pieces = [text[start:end] for start, end in pairwise([*starts, len(text)])]
        return [piece.replace(COUNTER_START, "").replace(COUNTER_END, "") for piece in pieces]

    @property
    def words(self) -> str:
        """The text as a message quotes it."""
        return " ".join(plain(self.text).replace(COUNTER_START, "").replace(COUNTER_END, "").split())


@dataclass
class Visible:
    """`unread` holds a digest of each part that shows something and is not text, by what it is called."""

    passages: list[Passage]
    unread: dict[str, str] = field(default_factory=dict)
