"""What was taken from a table, kept so that a note can carry that and nothing more."""

from collections.abc import Callable
from typing import NamedTuple

from reportgen.project.raw import Raw


class ReadTable(NamedTuple):
    """The cells behind the `node` of a project, by column key, with the columns of annotations."""

    node: Raw
    lines: list[int]
    columns: dict[str, list[str]]
    units: dict[str, str]
    decimal: str | None
    recognise: Callable[[str], str | None]
