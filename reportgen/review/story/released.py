"""What an office's copy of the first release's `comparison.j2` expects."""

from typing import Any, NamedTuple

from reportgen.note.document import Cell
from reportgen.review.story.story import Story
from reportgen.review.story.wording import Line


class Entry(NamedTuple):
    name: str
    old: str
    new: str
    percent: str
    why: str
    holds: bool | None = None
    where: str = ""


def released_context(story: Story, steps: list[tuple[str, Cell, Cell]], steps_left: int) -> dict[str, Any]:
    """What it has no place for is told among the texts."""
    changes = {
        name: [item for item in story.value_changes if item.change == name and not item.flipped]
        for name in ("changed", "added", "removed")
    }
    ready = {
        "flipped": [Entry(*flip.line, flip.holds) for flip in story.flips if flip.line.old],
        "new_failures": [Entry(*flip.line, flip.holds) for flip in story.flips if not flip.line.old],
        "inputs": [Entry(*line) for line in story.inputs],
        "texts": [
            *(Entry(*Line("Внимание", "", text)) for text in (*story.warnings, *story.edited_by_hand)),
            *(Entry(*Line("Переименовано", "", text)) for text in story.renames),
            *(Entry(*Line("Теперь не проверено", "", text)) for text in story.unchecked),
            *(Entry(*line) for line in story.texts),
        ],
    }
    changes["results"] = changes.pop("changed")

    def entries(group: str, most: int) -> list[Entry]:
        if group in ready:
            return ready[group][:most]
        return [Entry(*story.line(change)) for change in changes[group][:most]]

    return {
        "entries": entries,
        "counts": {name: len(items) for groups in (ready, changes) for name, items in groups.items()},
        "added_calculations": story.added_calculations,
        "removed_calculations": story.removed_calculations,
        "governing": story.difference.governing,
        "substitutions": [(Entry(*Line(name, "", "")), old, new) for name, old, new in steps],
        "substitutions_left": steps_left,
    }
