"""Tables whose columns the engineer names. They are read once those names are known."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from reportgen.core import Given, Origin, Symbol
from reportgen.core.errors import Unreadable
from reportgen.core.given import Chosen
from reportgen.core.step import NotANumber
from reportgen.core.units import parse_unit
from reportgen.project import Model, Name, Number, TableRows
from reportgen.project.cells import Cells, read_cells
from reportgen.project.fields import Label
from reportgen.project.headers import BLANKS
from reportgen.project.model import Context, Field, descriptive
from reportgen.project.quantities import parse_quantity
from reportgen.project.raw import Raw
from reportgen.project.spelling import match

Column = list[Given | Chosen]


def unit_of(text: str, context: Context) -> str:
    """The unit of a typed quantity, or of the result that a link names."""
    if text.startswith("="):
        return context.resolve(text[1:].strip()).symbol.unit
    return parse_quantity(text)[1]


def is_word(text: str) -> bool:
    """Whether a value is a text by its look: it begins with a letter or a quote."""
    return bool(re.match(r'[^\W\d_]|["«]', text)) and text.casefold() not in ("nan", "inf")


@dataclass
class ReadColumns:
    names: list[tuple[str, ...]]  # of the rows, in as many parts as there are keys
    places: list[Origin]
    columns: dict[str, Column]


def read_columns(
    cells: Cells, context: Context, keys: list[str], names: list[str], texts: Collection[str]
) -> ReadColumns:
    """The columns of those keys: numbers, or words if they are among `texts`. `names` name the rows."""
    if not cells.lines:
        raise Unreadable("в таблице нет ни одной строки")
    naming = Name if len(names) == 1 else Label
    fields: dict[str, Field[Any]] = {f"name_{at}": naming(key, "имя строки") for at, key in enumerate(names)}
    for index, key in enumerate(keys):
        if key in texts:
            fields[f"column_{index}"] = descriptive(Label(key, key))  # it may only name a soil
            continue
        unit = ""
        with suppress(Unreadable, NotANumber):  # reading the column reports it, with its place
            unit = parse_unit(cells.units.get(key, "")).text or unit_of(
                cells.columns.get(key, [""])[0], context
            )
        fields[f"column_{index}"] = Number(key, Symbol(key, unit, key), sign="any")
    rows: list[Model] = list(TableRows(type("Row", (Model,), fields), cells, context))
    return ReadColumns(
        [tuple(str(getattr(row, f"name_{at}")) for at in range(len(names))) for row in rows],
        [cells.origin(index, names[0] if names else "") for index in range(len(rows))],
        {key: [getattr(row, f"column_{index}") for row in rows] for index, key in enumerate(keys)},
    )


@dataclass
class FreeTable:
    raw: Raw
    origin: Origin
    context: Context
    read: Any = field(default=None, repr=False)  # kept, since choosing a catalogue's row reads it again

    def cells(self, keys: list[str]) -> Cells:
        """The table as text."""
        keys = list(dict.fromkeys(keys))
        return read_cells(self.raw, self.origin, self.context, keys, lambda heading: match(heading, keys))

    def rows(self, names: list[str], are_texts: dict[str, bool | None]) -> ReadColumns:
        """A column that is not said to hold texts or numbers holds texts if all its cells look so."""
        if self.read is None:
            cells = self.cells([*names, *are_texts])
            texts = [
                key for key, said in are_texts.items() if said or (said is None and _has_words(cells, key))
            ]
            self.read = read_columns(cells, self.context, list(are_texts), names, texts)
        assert isinstance(self.read, ReadColumns)
        return self.read


def _has_words(cells: Cells, key: str) -> bool:
    filled = [text for text in cells.columns.get(key, ()) if text not in BLANKS]
    return bool(filled) and not cells.units.get(key) and all(map(is_word, filled))


class FreeTableField(Field[FreeTable]):
    def expects(self) -> str:
        return "таблица: имя файла или строки"

    def read(self, raw: Raw, origin: Origin, context: Context) -> FreeTable:
        return FreeTable(raw, origin, context)
