"""The geometry of the formal sheet, in millimetres. Every writer draws from these figures."""

import datetime
from typing import Any, Literal, NamedTuple

from reportgen.fonts import text_width
from reportgen.note.document import Document, Figure
from reportgen.note.inline import bind_words

POINT = 25.4 / 72
FRAME_LEFT, FRAME_EDGE = 20, 5
MARGIN_LEFT, MARGIN_RIGHT, MARGIN_TOP = 25, 10, 16
FORM_WIDTH, FORM_5_HEIGHT, FORM_6_HEIGHT = 185, 40, 15
TEXT_GAP = 11  # between the text and a title block
INDENT = 12.5
TABLE_FONT = 11
CELL_PADDING = 1.5
NUMBER_ROOM = 15  # for a formula's number
STRIP = (("Инв. № подл.", 25, "inventory"), ("Подп. и дата", 35, ""), ("Взам. инв. №", 25, "replaces"))
STRIP_WIDTHS = (5, 7)
_CHANGE_COLUMNS = (("Изм.", 10), ("Кол.уч.", 10), ("Лист", 10), ("№ док.", 10), ("Подп.", 15), ("Дата", 10))
_USUAL_ROLES = ("Разраб.", "Пров.", "", "Н. контр.", "ГИП")
# Word sets Times New Roman, which runs a little wider than the font that is measured.
_SAFETY = 1.06


def page_size(landscape: bool) -> tuple[int, int]:
    return (297, 210) if landscape else (210, 297)


def text_room(landscape: bool = False) -> float:
    return page_size(landscape)[0] - MARGIN_LEFT - MARGIN_RIGHT


def bottom_margin(framed: bool) -> float:
    return FRAME_EDGE + FORM_6_HEIGHT + TEXT_GAP if framed else 22


class FormCell(NamedTuple):
    """A cell of a title block, from its top left corner. The text is already wrapped to fit."""

    x: float
    y: float
    width: float
    height: float
    lines: tuple[str, ...] = ()
    size: float = 8
    left: bool = False
    counter: Literal["", "page", "pages"] = ""


def wrap(text: str, room: float) -> list[str]:
    """Lines no wider than `room` ems; a longer word is cut."""
    lines = []
    for paragraph in text.split("\n"):
        line = ""
        for word in paragraph.split(" "):
            if line and text_width(f"{line} {word}") > room:
                lines.append(line)
                line = ""
            line = f"{line} {word}" if line else word
            while text_width(line) > room and len(line) > 1:
                cut = next(end for end in range(2, len(line) + 1) if text_width(line[:end]) > room) - 1
                lines.append(line[:cut])
                line = line[cut:]
        lines.append(line)
    return lines


def fit(text: str, width: float, height: float, size: float) -> tuple[tuple[str, ...], float]:
    """The lines and the largest font size, up to `size`, at which a text stays inside a box."""
    while text:
        room = (width - 0.8) / (size * POINT * _SAFETY)
        lines = wrap(bind_words(text), room)
        cuts_words = size > 6 and any(text_width(word) > room for word in text.split())
        if (len(lines) * size * POINT * 1.15 <= height - 0.4 and not cuts_words) or size <= 2:
            return tuple(lines), size
        size -= 0.5
    return (), size


def _cell(
    x: float, y: float, width: float, height: float, text: str = "", size: float = 8, left: bool = False
) -> FormCell:
    return FormCell(x, y, width, height, *fit(text, width, height, size), left)


def short_date(iso: str | None) -> str:
    return f"{datetime.date.fromisoformat(iso):%d.%m.%y}" if iso else ""


def _changes(revisions: list[dict[str, Any]]) -> list[FormCell]:
    """Two rows, filled from the bottom up, over the headings."""
    rows = [[str(own["number"]), "–", "Все", "", "", short_date(own["date"])] for own in revisions[-2:]]
    rows = [[""] * 6] * (2 - len(rows)) + rows[::-1] + [[title for title, _ in _CHANGE_COLUMNS]]
    cells = []
    for index, row in enumerate(rows):
        x = 0
        for text, (_, width) in zip(row, _CHANGE_COLUMNS, strict=True):
            cells.append(_cell(x, 5 * index, width, 5, text, 7.5))
            x += width
    return cells


def form_5(document: Document) -> list[FormCell]:
    details, cells = document.details, _changes(document.revisions)
    blank: dict[str, str] = {}
    signatures = details.get("signatures") or [{"role": role} for role in _USUAL_ROLES]
    for index, own in enumerate([*signatures, *[blank] * (5 - len(signatures))]):
        y = 15 + 5 * index
        cells += [
            _cell(0, y, 20, 5, own.get("role", ""), 9, True),
            _cell(20, y, 20, 5, own.get("surname", ""), 9, True),
        ]
        cells += [_cell(40, y, 15, 5), _cell(55, y, 10, 5, short_date(own.get("date")), 7.5)]
    return [
        *cells,
        _cell(65, 0, 120, 15, details["designation"], 16),
        _cell(65, 15, 70, 25, f"{details['site']}\n{details['title']}", 11),
        *(
            _cell(x, 15, width, 5, text, 9)
            for x, width, text in ((135, 15, "Стадия"), (150, 15, "Лист"), (165, 20, "Листов"))
        ),
        _cell(135, 20, 15, 5, details.get("stage", ""), 9),
        FormCell(150, 20, 15, 5, size=9, counter="page"),
        FormCell(165, 20, 20, 5, size=9, counter="pages"),
        _cell(135, 25, 50, 15, details.get("organisation", ""), 11),
    ]


def form_6(document: Document) -> list[FormCell]:
    return [
        *_changes(document.revisions),
        _cell(65, 0, 110, 15, document.details["designation"], 16),
        _cell(175, 0, 10, 7, "Лист", 9),
        FormCell(175, 7, 10, 8, size=10, counter="page"),
    ]


def side_strip(document: Document) -> list[FormCell]:
    """Cells in page coordinates, with y counted up from the foot of the frame. Their text reads upwards."""
    cells, y = [], 0
    for title, length, key in STRIP:
        x = FRAME_LEFT - sum(STRIP_WIDTHS)
        for width, text in zip(STRIP_WIDTHS, (title, document.details.get(key, "")), strict=True):
            cells.append(FormCell(x, y, width, length, *fit(text, length, width, 9)))
            x += width
        y += length
    return cells


class TitleText(NamedTuple):
    top: float
    lines: tuple[str, ...]
    size: float
    bold: bool = False


class Signatory(NamedTuple):
    position: tuple[str, ...]
    name: tuple[str, ...]
    size: float


SIGNATURES_TOP, SIGNATURE_HEIGHT, SIGNATURE_COLUMNS = 188, 13, (75, 45, 55)


LOGO_TOP = 41


def logo(document: Document) -> Figure | None:
    picture = document.details.get("logo")
    return (
        Figure.of_picture([], picture, min(70 / picture["width"], 19 / picture["height"]))
        if picture
        else None
    )


def title_page(document: Document) -> tuple[list[TitleText], list[Signatory]]:
    details, room = document.details, text_room() / 1.12  # bold letters are wider
    revision = f"Изменение {document.revisions[-1]['number']}" if document.revisions else ""
    revision += " с невыпущенными правками" * bool(revision and details.get("draft"))
    slots = (
        (18, 22, details.get("organisation", ""), 14, False),
        (62, 44, details["site"], 16, True),
        (112, 10, document.kind.upper(), 18, True),
        (125, 34, details["title"], 16, False),
        (162, 12, details["designation"], 16, True),
        (175, 7, revision, 13, False),
        (272, 10, " ".join(filter(None, (details.get("city"), details.get("year")))), 13, False),
    )
    texts = [
        TitleText(top, *fit(text, room, height, size), bold)
        for top, height, text, size, bold in slots
        if text
    ]
    signatories = []
    for own in details.get("approvals") or [
        {"position": "Главный инженер проекта"},
        {"position": "Исполнитель"},
    ]:
        boxes = ((own["position"], SIGNATURE_COLUMNS[0] - 3), (own.get("name", ""), SIGNATURE_COLUMNS[2] - 5))
        size = min(fit(text, width, SIGNATURE_HEIGHT - 2, 13)[1] for text, width in boxes)
        position, name = (fit(text, width, SIGNATURE_HEIGHT - 2, size)[0] for text, width in boxes)
        signatories.append(Signatory(position, name, size))
    return texts, signatories


# What a style may know of this module.
FOR_STYLES = {name: value for name, value in globals().items() if name.isupper() and name[0] != "_"}
FOR_STYLES |= {"text_room": text_room, "bottom_margin": bottom_margin}
