"""Warns of nodes and members that touch in space and are not joined in the model."""

from collections.abc import Sequence

from reportgen.core import Worksheet
from reportgen.frame.contacts import contacts, twin_nodes
from reportgen.frame.model import Frame

_MOST_LISTED = 8
_TEXTS = {
    "overlap": (
        "«{}» и «{}»",
        "Стержни наложены друг на друга: {}. Жёсткость и прочность в этих местах учтены дважды.",
    ),
    "crossing": (
        "«{}» и «{}»",
        "Стержни пересекаются без общего узла: {}. Они работают порознь, и узел между ними не проверен.",
    ),
    "end": (
        "«{}» на «{}»",
        "Конец одного стержня лежит на оси другого, но с ним не связан: {}. Разделите второй в этом узле.",
    ),
}


def warn_of_contacts(sheet: Worksheet, frame: Frame, nodes: Sequence[str], members: Sequence[str]) -> None:
    """`nodes` and `members` are their names."""
    for first, second in twin_nodes(frame):
        sheet.warn(f"Узлы «{nodes[first]}» и «{nodes[second]}» совпадают, но между собой не связаны.")
    found = list(contacts(frame))
    for kind, (pair, sentence) in _TEXTS.items():
        listed = [pair.format(members[one.first], members[one.second]) for one in found if one.kind == kind]
        if len(listed) > _MOST_LISTED:
            listed[_MOST_LISTED:] = [f"всего таких пар {len(listed)}"]
        if listed:
            sheet.warn(sentence.format("; ".join(listed)))
