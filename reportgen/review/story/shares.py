"""How much each edit, made alone to the old project, moves each main result."""

import re
from dataclasses import dataclass, field
from typing import Any

from reportgen.core import progress
from reportgen.core.errors import InputError
from reportgen.core.log import Log
from reportgen.core.markup import listed
from reportgen.core.records import ValueRecord
from reportgen.project.raw import quotable
from reportgen.review.carried import calculate_files
from reportgen.review.diff import Difference, compare_logs
from reportgen.review.story.edits import Edits, Files, Place
from reportgen.review.story.inputs import edited_inputs
from reportgen.review.story.measures import Key, Measure, measures_of
from reportgen.review.story.wording import Line

MOST_VARIANTS = 8  # each is a whole calculation
_NAMED = 2


@dataclass
class Share:
    """One edit, or the upgrade of the program. `moves` is None if the project is refused with it alone."""

    name: str
    ids: list[str] = field(default_factory=list)  # of the inputs
    moves: dict[Key, float] | None = None  # in each measure's own unit


@dataclass
class Attribution:
    """`unlogged` are the edits that no record of an input shows, such as a force that does not govern."""

    shares: list[Share] = field(default_factory=list)
    unlogged: list[Line] = field(default_factory=list)


def _shown(content: Any, is_new: bool) -> str:
    if isinstance(content, str):
        return quotable(content)
    if content is None:
        return "не задано"
    if isinstance(content, dict) and all(isinstance(value, str) for value in content.values()):
        return quotable("; ".join(content.values()))
    return "изменено" if is_new else "задано"


def _line(difference: Difference, edits: Edits, place: Place) -> Line:
    """An edit in the words of the project's own fields."""
    steps = place[1:] if len(difference.new.calculations) == 1 and len(place) > 1 else place
    name = quotable(", ".join(steps).replace("_", " "))
    was, now = edits.found.get(place, ([], []))
    return Line(*(re.sub("[⟦⟧]", "", text) for text in (name, _shown(was, False), _shown(now, True))))


def _calculated(files: Files) -> Log | None:
    try:
        return calculate_files(files).log
    except InputError:
        return None


def _values(log: Log, measures: list[Measure]) -> dict[Key, float]:
    """How far each measure is from its old value."""
    present, found = measures_of(log), {}
    for measure in measures:
        record: ValueRecord | None = present.get(measure.key) or log.find_value(measure.new["id"])
        if record and (moved := measure.difference(record)) is not None:
            found[measure.key] = moved
    return found


def _is_in_words_only(difference: Difference) -> bool:
    return all(change.reason in ("text", "rename") for change in difference.changes)


def attribute(difference: Difference, old: Files, new: Files, measures: list[Measure]) -> Attribution:
    """Calculates the project once for each edit. One edit alone, under one program, needs no calculation."""
    edits, found = Edits(old, new, difference.renaming.names), Attribution()
    places = edits.groups(MOST_VARIANTS)
    if _is_in_words_only(difference):
        found.unlogged += [_line(difference, edits, place) for place in edits.certain()]
        return found
    if len(places) + difference.is_upgrade < 2:
        if places and not edited_inputs(difference):
            found.unlogged.append(_line(difference, edits, places[0]))
        return found
    base, start = difference.old, {measure.key: 0.0 for measure in measures}
    if difference.is_upgrade:
        if not places or (today := _calculated(edits.with_only(None))) is None:
            return found
        base, start = today, _values(today, measures)
        found.shares.append(Share("обновление программы", moves=start))
    for done, place in enumerate(places):
        progress.report("Вклад каждого изменения", done / len(places))
        line = _line(difference, edits, place)
        variant = _calculated(edits.with_only(place))
        if variant is None:
            found.shares.append(Share(line.name))
            continue
        alone = compare_logs(base, variant)
        if _is_in_words_only(alone):
            found.unlogged += [_line(difference, edits, inner) for inner in edits.certain(place)]
            continue
        inputs = edited_inputs(alone)
        if not inputs:
            found.unlogged.append(line)
        name = listed([item.line.name for item in inputs], _NAMED) if 0 < len(inputs) <= _NAMED else line.name
        moves = {key: moved - start[key] for key, moved in _values(variant, measures).items() if key in start}
        found.shares.append(Share(name, [identity for item in inputs for identity in item.ids], moves))
    if len(found.shares) < 2:
        found.shares = []
    return found
