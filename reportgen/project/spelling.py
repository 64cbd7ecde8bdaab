"""Matches keys and choices as people type them, and suggests the nearest one."""

import difflib
import re
from collections.abc import Iterable
from functools import lru_cache

_ALIKE = str.maketrans("ёabcehkmoptxy–—−‑", "еавсенкмортху----")
_MOST_LISTED = 30


@lru_cache(maxsize=4096)
def fold(text: str) -> str:
    """Ignore case, ё, Latin look-alikes, kinds of dash, and spaces against underscores."""
    return re.sub(r"[\s_]+", "_", text.strip().casefold()).translate(_ALIKE)


def match(text: str, known: Iterable[str]) -> str | None:
    """The known spelling that the text stands for, if there is exactly one."""
    known = list(known)
    if text in known:
        return text
    alike = [name for name in known if fold(name) == fold(text)]
    same_case = [name for name in alike if name[:1].isupper() == text[:1].isupper()]
    found = alike if len(alike) == 1 else same_case
    return found[0] if len(found) == 1 else None


def nearest(text: str, known: Iterable[str], cutoff: float = 0.6) -> str | None:
    """The known spelling that is most like the text, if any is alike enough."""
    folded = {fold(name): name for name in known}
    close = difflib.get_close_matches(fold(text[:200]), folded, n=1, cutoff=cutoff)
    return folded[close[0]] if close else None


def suggestion(text: str, known: Iterable[str]) -> str:
    """The tail of a message about an unknown word."""
    known = list(known)
    if close := nearest(text, known):
        return f"; возможно, имелось в виду «{close}»"
    if not known:
        return ""
    listed = [f"«{name}»" for name in known[:_MOST_LISTED]]
    if len(known) > _MOST_LISTED:
        listed.append("…")
    return f"; допустимы: {', '.join(listed)}"
