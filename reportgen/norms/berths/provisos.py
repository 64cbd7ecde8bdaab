"""What the conclusions must say of the inputs: departures from the norm's values, and limits by ship.

Each is said once for a fleet. `rows` are the sheets of its ships, or the one sheet of a ship by itself.
"""

import copy
import math
from collections import defaultdict
from collections.abc import Sequence
from typing import TypeVar

from reportgen.core import Origin, Source, Step, Symbol, Worksheet
from reportgen.core.annotations import JUSTIFICATION
from reportgen.core.formula import Definition
from reportgen.core.markup import listed
from reportgen.core.numbers import rounded

D = TypeVar("D", bound=Definition)
_MOST_VALUES = 8  # in one sentence


def ship_name(row: Worksheet) -> str:
    """Empty for a ship by itself."""
    return row.row[1] if row.row else ""


def named(rows: Sequence[Worksheet]) -> str:
    """The ships of a fleet in brackets, after a space; nothing for a ship by itself."""
    names = sorted(f"«{name}»" for row in rows if (name := ship_name(row)))
    return f" ({listed(names)})" if names else ""


def by_ship(values: Sequence[tuple[Worksheet, Step]], *, whole_fleet: bool = True) -> str:
    """A value that a whole fleet shares, or else each value with its ships. It follows «не более»."""
    groups: defaultdict[float, list[tuple[Worksheet, Step]]] = defaultdict(list)
    for row, step in sorted(values, key=lambda pair: (pair[1].value, ship_name(pair[0]))):
        groups[step.value].append((row, step))
    if len(groups) > _MOST_VALUES:
        ships = "" if whole_fleet else named([row for row, _ in values])
        return f"значений, приведённых в таблицах раздела для каждого судна{ships}"
    if len(groups) == 1 and whole_fleet:
        [group] = groups.values()
        return f"{group[0][1]:value}"
    return ", ".join(f"{group[0][1]:value}{named([row for row, _ in group])}" for group in groups.values())


def justification(sheet: Worksheet, origin: Origin | None) -> str:
    """The engineer's reason for the input at that place, or an empty text."""
    return sheet.journal.annotations.find(origin, JUSTIFICATION) if origin else ""


class NormValue:
    """A quantity that the norm's `rules` give, and that the engineer may give instead.

    The rule is then still applied, under a symbol of its own, and the two are compared by magnitude.
    `claim` opens the sentence about a given value that is the more favourable one.
    """

    def __init__(
        self, given: Symbol, claim: str, *rules: Definition, larger_is_favourable: bool = False
    ) -> None:
        self.given, self.claim, self.larger_is_favourable = given, claim, larger_is_favourable
        self.symbol = Symbol(
            f"{given.text}^норм", given.unit, f"{given.title} по нормам", name=f"{given.name}_norm"
        )
        self._for_comparison = {rule: self._renamed(rule) for rule in rules}

    def _renamed(self, rule: Definition) -> Definition:
        twin = copy.copy(rule)
        Definition.__init__(twin, self.symbol, rule.source)  # so that `verify` knows it too
        return twin

    def rule(self, sheet: Worksheet, rule: D) -> D:
        """The rule to apply: for the quantity itself or, if the sheet has that, for the comparison."""
        if self.given not in sheet:
            return rule
        twin = self._for_comparison[rule]
        assert isinstance(twin, type(rule))
        return twin

    def _gain(self, row: Worksheet) -> float:
        """By what share the given value is the more favourable; zero if it is not."""
        given, norm = abs(row[self.given].value), row[self.symbol].value
        if any(math.isclose(given, same) for same in (norm, rounded(norm).value)):
            return 0  # it may have been copied from a note
        gain = given / norm - 1 if self.larger_is_favourable else 1 - given / norm
        return max(gain, 0)

    def question(self, sheet: Worksheet, rows: Sequence[Worksheet] = (), caveat: str = "") -> None:
        """Report the favourable values among the rows, or that of the sheet itself, once for each reason."""
        compared = [row for row in rows or [sheet] if self.symbol in row]
        departing: defaultdict[tuple[str, Source], list[Worksheet]] = defaultdict(list)
        for row in sorted(compared, key=lambda row: (-self._gain(row), ship_name(row))):
            if self._gain(row) > 0:
                reason = justification(sheet, row[self.given].origin)
                departing[reason, row[self.symbol].source].append(row)
        for (_, source), group in departing.items():
            text = f"{self.claim}: {self._pairs(group)}. {caveat}".rstrip()
            sheet.depart(group[0][self.given], text, source)

    def _pairs(self, rows: Sequence[Worksheet]) -> str:
        alike: defaultdict[tuple[float, float], list[Worksheet]] = defaultdict(list)
        for row in rows:
            alike[row[self.given].value, row[self.symbol].value].append(row)
        groups = list(alike.values())
        texts = [
            f"{group[0][self.given]:value} вместо {group[0][self.symbol]:value}{named(group)}"
            for group in groups[:_MOST_VALUES]
        ]
        if others := [row for group in groups[_MOST_VALUES:] for row in group]:
            texts.append(f"в меньшей мере — у других судов{named(others)}")
        return "; ".join(texts)
