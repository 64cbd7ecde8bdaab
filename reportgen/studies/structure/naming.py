"""The names of nodes, members and sections: their order, and finding them as people type them."""

import re
from collections.abc import Iterable
from typing import Protocol, TypeVar

from reportgen.core import Origin
from reportgen.core.errors import Fault, InputError
from reportgen.project import Names
from reportgen.project.spelling import match, suggestion

_MOST_FAULTS = 100
_MOST_SUGGESTED = 2000  # names among which the nearest is looked for


class _Named(Protocol):
    @property
    def name(self) -> str: ...


Item = TypeVar("Item", bound=_Named)


def natural(name: str) -> tuple[list[str | int], str]:
    """A key that sorts «А2» before «А10»."""
    parts = re.split("([0-9]{1,18})", name)
    return [int(part) if index % 2 else part for index, part in enumerate(parts)], name


def by_name(items: Iterable[Item] | None) -> list[Item]:
    """The rows of a table in natural order, so that the order in which they were typed changes no digit."""
    return sorted(items or (), key=lambda item: natural(item.name))


def quoted(names: Iterable[str], most: int = 8) -> str:
    """Names for a sentence, cut short after the first few."""
    listed = [f"«{name}»" for name in names]
    if len(listed) > most:
        listed[most:] = ["…"]
    return ", ".join(listed)


class Faults(list[Fault]):
    """Faults gathered so that the engineer sees many at once."""

    def raise_any(self) -> None:
        """Refuse the input if there are any."""
        if self:
            raise InputError(self[:_MOST_FAULTS])


class Index:
    """The number of each node, member or section. `what` is their noun in the genitive: «узла»."""

    def __init__(self, names: Iterable[str], what: str, faults: Faults) -> None:
        self.names = list(names)
        self._numbers = {name: number for number, name in enumerate(self.names)}
        self._alike = Names(self.names)
        self._what = what
        self._faults = faults

    def __getitem__(self, name: str) -> int:
        return self._numbers[name]

    def find(self, name: str, origin: Origin) -> int | None:
        """The number for a name, whatever its case and spacing; None, with a fault, if there is none."""
        if name in self._numbers:
            return self._numbers[name]
        if len(self._faults) >= _MOST_FAULTS:
            return None
        # Of two names that differ only in case, `match` tells which a Latin look-alike stands for.
        if known := self._alike.find(name) or match(name, self.names):
            return self._numbers[known]
        hint = suggestion(name, self.names[:_MOST_SUGGESTED])
        self._faults.append(Fault(f"{self._what} «{name}» нет в модели{hint}", origin))
        return None
