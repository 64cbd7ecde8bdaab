"""The cells of the title blocks and of the side strip, with their text. Lengths are in millimetres."""

import datetime
from typing import Literal, NamedTuple

from reportgen.note.document import Document
from reportgen.note.fitting import fit
from reportgen.note.sheet import FRAME_LEFT, STRIP, STRIP_WIDTHS

_ROW = 5
_CHANGE_COLUMNS = {"Изм.": 10, "Кол.уч.": 10, "Лист": 10, "№ док.": 10, "Подп.": 15, "Дата": 10}
_CHANGE_ROWS = 2
_SIGNATURE_ROWS = 5
_USUAL_ROLES = ("Разраб.", "Пров.", "", "Н. контр.", "ГИП")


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


def form_5(document: Document) -> list[FormCell]:
    """The title block of the first sheet after the title page."""
    details = document.details
    return [
        *_changes(document),
        *_signatures(document),
        _cell(65, 0, 120, 15, details["designation"], size=16),
        _cell(65, 15, 70, 25, f"{details['site']}\n{details['title']}", size=11),
        _cell(135, 15, 15, 5, "Стадия", size=9),
        _cell(150, 15, 15, 5, "Лист", size=9),
        _cell(165, 15, 20, 5, "Листов", size=9),
        _cell(135, 20, 15, 5, details.get("stage", ""), size=9),
        FormCell(150, 20, 15, 5, size=9, counter="page"),
        FormCell(165, 20, 20, 5, size=9, counter="pages"),
        _cell(135, 25, 50, 15, details.get("organisation", ""), size=11),
    ]


def form_6(document: Document) -> list[FormCell]:
    """The title block of the later sheets."""
    return [
        *_changes(document),
        _cell(65, 0, 110, 15, document.details["designation"], size=16),
        _cell(175, 0, 10, 7, "Лист", size=9),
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


def _cell(
    x: float, y: float, width: float, height: float, text: str = "", size: float = 8, left: bool = False
) -> FormCell:
    return FormCell(x, y, width, height, *fit(text, width, height, size), left)


def _short_date(iso: str | None) -> str:
    return f"{datetime.date.fromisoformat(iso):%d.%m.%y}" if iso else ""


def _changes(document: Document) -> list[FormCell]:
    """The latest revisions, filled in from the bottom up, over the headings."""
    rows = [list(_CHANGE_COLUMNS)]
    for revision in document.revisions[-_CHANGE_ROWS:]:
        rows.append([str(revision["number"]), "–", "Все", "", "", _short_date(revision["date"])])
    while len(rows) <= _CHANGE_ROWS:
        rows.append(["" for _ in _CHANGE_COLUMNS])
    cells = []
    for index, row in enumerate(reversed(rows)):
        x = 0
        for text, width in zip(row, _CHANGE_COLUMNS.values(), strict=True):
            cells.append(_cell(x, _ROW * index, width, _ROW, text, size=7.5))
            x += width
    return cells


def _signatures(document: Document) -> list[FormCell]:
    """Role, surname, signature and date, under the changes."""
    signers = list(document.details.get("signatures") or [{"role": role} for role in _USUAL_ROLES])
    while len(signers) < _SIGNATURE_ROWS:
        signers.append({})
    cells = []
    for index, signer in enumerate(signers, _CHANGE_ROWS + 1):
        y = _ROW * index
        cells += [
            _cell(0, y, 20, _ROW, signer.get("role", ""), size=9, left=True),
            _cell(20, y, 20, _ROW, signer.get("surname", ""), size=9, left=True),
            _cell(40, y, 15, _ROW),
            _cell(55, y, 10, _ROW, _short_date(signer.get("date")), size=7.5),
        ]
    return cells
