"""What the engineer says about inputs: where a value comes from, and why it departs from the norm's.

It may stand on a value, a row, a table, a group of fields or the whole calculation. The nearest applies.
"""

import re
from collections.abc import Callable, Iterator

from reportgen.core.errors import Origin
from reportgen.core.source import USER, Source

JUSTIFICATION = "обоснование"
SOURCE = "источник"
_LAST_NAME = re.compile(r"\[\d+\]$|(^|\.)[^.]*$")


class Annotations:
    """`cite` turns the text of a source into the document and the place that it names."""

    def __init__(self, cite: Callable[[str], Source] | None = None) -> None:
        self._cite = cite
        self._on_fields: dict[str, dict[str, str]] = {}
        self._on_rows: dict[Origin, dict[str, str]] = {}
        self._table_fields: dict[str, str] = {}

    def on_field(self, origin: Origin, key: str, text: str) -> None:
        """Annotate a field and everything inside it."""
        self._on_fields.setdefault(origin.field, {})[key] = text

    def on_row(self, origin: Origin, key: str, text: str) -> None:
        """Annotate the cells of one row of a table, or one of them."""
        self._on_rows.setdefault(origin, {})[key] = text

    def table_file(self, file: str, named_by: Origin) -> None:
        """Let the cells of a file inherit from the field that names it."""
        if file != named_by.file:
            self._table_fields[file] = named_by.field

    def find(self, origin: Origin, key: str) -> str:
        """The nearest annotation of that kind, or an empty text."""
        if not (self._on_fields or self._on_rows):
            return ""
        return next((texts[key] for texts in self._outwards(origin) if key in texts), "")

    def source(self, origin: Origin) -> Source:
        """The document that an input comes from; with none cited, the engineer."""
        text = self.find(origin, SOURCE)
        return self._cite(text) if text and self._cite else USER

    def _outwards(self, origin: Origin) -> Iterator[dict[str, str]]:
        yield self._on_rows.get(origin, {})
        yield self._on_rows.get(origin._replace(field=origin.field.rpartition(".")[0]), {})
        field = self._table_fields.get(origin.file, origin.field)
        while field:
            yield self._on_fields.get(field, {})
            field = _LAST_NAME.sub("", field, count=1)
