"""Names that join the rows of one table to another, or gather rows into groups, as people type them."""

from collections import defaultdict
from collections.abc import Iterable

from reportgen.project.spelling import fold


def _key(name: str) -> str:
    return fold(name).replace("_", "")


class Names:
    """Finds a name regardless of case, spacing and Latin look-alikes. An exact spelling always wins."""

    def __init__(self, known: Iterable[str] = ()) -> None:
        self._exact: dict[str, str] = {}
        self._alike: defaultdict[str, list[str]] = defaultdict(list)
        for name in known:
            self._add(str(name))

    def _add(self, name: str) -> None:
        if name not in self._exact:
            self._exact[name] = name
            self._alike[_key(name)].append(name)

    def find(self, name: str) -> str | None:
        """The known spelling of a name; None if there is none, or if several would do."""
        if name in self._exact:
            return self._exact[name]
        alike = self._alike.get(_key(name), ())
        return alike[0] if len(alike) == 1 else None

    def gather(self, name: str) -> str:
        """The spelling under which a group was first met; a new name starts a group."""
        if known := self.find(name):
            return known
        self._add(str(name))
        return str(name)
