"""An argument of the engineer's table, as its cells spell it: «5», «35 и более», «св. 10 до 20», «С245»."""

import math
import re
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, NamedTuple

from reportgen.core import Symbol
from reportgen.core.errors import Unreadable
from reportgen.core.point_table import BEYOND, Axis, Between
from reportgen.core.units import convert
from reportgen.project.quantities import parse_quantity

_NUMBER = r"[-−+]?\d.*?"
_INCLUDED = r"(?:\s+вкл(?:юч(?:ительно)?)?\.?)?"
_OVER = r"св\.?|свыше|более"
Form = Literal["node", "band", "and less", "and more", "over"]
_FORMS: tuple[tuple[Form, str], ...] = (
    ("band", rf"(?P<opens>{_OVER}|от)\s*(?P<low>{_NUMBER})\s*до\s*(?P<at>{_NUMBER}){_INCLUDED}"),
    ("and less", rf"(?:до|≤|<=|не более)\s*(?P<at>{_NUMBER}){_INCLUDED}"),
    ("and less", rf"(?P<at>{_NUMBER})\s+и\s+(?:менее|меньше|ниже)"),
    ("and more", rf"(?:≥|>=|не менее)\s*(?P<at>{_NUMBER})"),
    ("and more", rf"(?P<at>{_NUMBER})\s+и\s+(?:более|больше|выше)"),
    ("over", rf"(?:{_OVER}|>)\s*(?P<at>{_NUMBER})"),
)


class Label(NamedTuple):
    """One cell. `at` is the text of its number or, for a band, of the upper bound."""

    form: Form
    at: str
    low: str = ""
    includes_low: bool = False


def read_label(text: str) -> Label:
    for form, pattern in _FORMS:
        if found := re.fullmatch(pattern, text.strip(), re.IGNORECASE):
            parts = found.groupdict()
            return Label(form, found["at"], parts.get("low", ""), parts.get("opens", "").lower() == "от")
    return Label("node", text)


@dataclass
class Side:
    """`cells` are the texts of its column, and `nodes` what they stand for."""

    name: str
    symbol: Symbol
    cells: list[str]
    nodes: list[float] | list[str]
    axis: Axis | None = None  # a text has none
    labels: dict[float | str, str] = field(default_factory=dict)  # of the nodes that are not plain numbers

    @property
    def is_text(self) -> bool:
        return self.axis is None

    @property
    def is_interpolated(self) -> bool:
        return self.axis is not None and self.axis.between == "linear"

    @property
    def example(self) -> str:
        """A cell that makes it a text."""
        return next((cell for cell in self.cells if not cell[:1].isdigit()), self.cells[0])


def numeric_side(
    name: str, symbol: Symbol, cells: list[str], numbers: list[tuple[float, str]], between: Between
) -> Side:
    """`numbers` are those of the cells, in the symbol's unit, each with the unit that it was typed in."""
    labels = list(map(read_label, cells))
    nodes = [BEYOND if label.form == "over" else at for label, (at, _) in zip(labels, numbers, strict=True)]
    side = Side(name, symbol, cells, nodes)
    side.labels = {
        node: cell for node, cell, label in zip(nodes, cells, labels, strict=True) if label.form != "node"
    }
    low, high = min(nodes), max(nodes)
    starts: dict[float, float] = {}  # of each band, by its node
    for node, label, (at, unit), cell in zip(nodes, labels, numbers, cells, strict=True):
        if (label.form == "and less" and node != min(nodes)) or (
            label.form == "and more" and node != max(nodes)
        ):
            if label.form == "and more" or between != "up":
                raise Unreadable(
                    f"«{cell}» может стоять только с краю таблицы; интервал пишите как «св. 5 до 10»"
                )
        elif label.form == "and less":
            low = -BEYOND
        elif label.form == "and more":
            high = BEYOND
        elif label.form == "over":
            starts[node] = at
        elif label.form == "band":
            start, typed_unit = parse_quantity(label.low)
            starts[node] = convert(start, typed_unit or unit, symbol.unit)
            if node == min(nodes):
                low = starts[node] if label.includes_low else math.nextafter(starts[node], math.inf)
    if starts:
        _vet_bands(side, nodes, starts, between)
    side.axis = Axis(symbol.unit, "up" if starts else between, low, high)
    return side


def _vet_bands(side: Side, nodes: list[float], starts: dict[float, float], between: Between) -> None:
    if between == "down":
        raise Unreadable(f"аргумент «{side.name}» задан интервалами, и поле «ступени» ему не нужно")
    if between != "up" and len(side.labels) < len(set(nodes)):
        raise Unreadable(f"у аргумента «{side.name}» интервалы смешаны с отдельными значениями")
    for below, node in pairwise([None, *sorted(set(nodes))]):
        if node in starts and (starts[node] >= node or below not in (None, starts[node])):
            raise Unreadable(
                f"интервал «{side.labels[node]}» должен начинаться там, где кончается предыдущий"
            )
    if min(nodes) == BEYOND:
        raise Unreadable(f"у аргумента «{side.name}» только один интервал")
