"""An input is used, or the user is told: finds what was given and never reached the calculation."""

from collections.abc import Iterator

from reportgen.core.errors import Fault, Origin
from reportgen.core.narration import Journal
from reportgen.project.model import Context

_UNUSED_VALUE = "значение задано, но в расчёте не используется"
_UNUSED_COLUMN = "столбец заполнен, но в расчёте не используется"


def start_watching(context: Context) -> None:
    """Validation has looked at the fields; only what the calculation looks at from here on counts."""
    for supplied in context.supplied:
        supplied.seen.clear()


def unused_inputs(context: Context, journal: Journal) -> list[Fault]:
    """A warning for each such input. Its record, if it has one, is marked for the note."""
    logged = [step for step in journal.steps.values() if step.origin]
    consulted = {_column(step.origin) for step in logged if step.origin and step.consulted}
    unused = {given.origin: _UNUSED_VALUE for given in context.numbers if not given.used}
    for place, message in _never_looked_at(context):
        if _column(place) not in consulted:
            unused[place] = message
    columns = set(map(_column, unused))
    for step in logged:
        if step.origin and _column(step.origin) in columns:
            step.details = (step.details or {}) | {"unused": True}
    groups = tuple(place.field + mark for place in unused for mark in ".[")
    return [Fault(message, place) for place, message in unused.items() if not place.field.startswith(groups)]


def _never_looked_at(context: Context) -> Iterator[tuple[Origin, str]]:
    for supplied in context.supplied:
        for name, place in supplied.places.items():
            if name not in supplied.seen:
                yield place, _UNUSED_COLUMN if supplied.is_table else _UNUSED_VALUE


def _column(origin: Origin) -> tuple[str, str]:
    """A place without its line, which is the same for all the cells of a column."""
    return origin.file, origin.field
