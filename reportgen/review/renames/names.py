"""The names that changed, and what becomes of a text that holds them."""

import re
from dataclasses import dataclass
from itertools import islice, product

_PIECE = re.compile(r"[^\W_]+|.", re.DOTALL)
_NUMBER = re.compile(r"[-−+]?[\d.,]+")
_MOST_VARIANTS = 32


@dataclass(frozen=True)
class Rename:
    """`id` is the new path of the calculation or the row, and `label` says what kind of thing it is."""

    id: str
    label: str
    old: str
    new: str


class Names:
    """A node and a member may both have been «1», so an old name can have several new ones."""

    def __init__(self) -> None:
        self._new: dict[str, list[str]] = {}
        self._longest = 0  # in pieces

    def __bool__(self) -> bool:
        return bool(self._new)

    def add(self, old: str, new: str) -> None:
        """Remember that something called `old` is now called `new`."""
        if new not in self._new.setdefault(old, []):
            self._new[old].append(new)
            self._longest = max(self._longest, len(_PIECE.findall(old)))

    def whole(self, name: str) -> list[str]:
        """The new names of things that were called just so."""
        return self._new.get(name, [])

    def variants(self, text: str) -> list[str]:
        """What a text made of names, such as «А0, ГАБ0.1», may have become. The last is the text itself."""
        if not self._new:
            return [text]
        pieces, choices, at = _PIECE.findall(text), [], 0
        while at < len(pieces):
            ends = range(min(at + self._longest, len(pieces)), at, -1)
            end = next((end for end in ends if "".join(pieces[at:end]) in self._new), at + 1)
            name = "".join(pieces[at:end])
            choices.append([*self.whole(name), name])
            at = end
        found = ("".join(parts) for parts in islice(product(*choices), _MOST_VARIANTS))
        return [*dict.fromkeys(variant for variant in found if variant != text), text]

    def in_input(self, text: str) -> list[str]:
        """The same for what a user typed, in which «1» is more often a number than a part of a name."""
        if text.startswith("=") or not any(map(_NUMBER.fullmatch, text.split()[:1])):
            return self.variants(text)
        return [*self.whole(text), text]
